//! Assignment, in all its forms.

use soplang_runtime::{Outcome, Value, ops};
use soplang_syntax::Span;
use soplang_syntax::ast::{BinaryOp, ExprId, ExprKind, Name};

use crate::Reference;
use crate::environment::{At, Environment};

/// A target whose container and index are evaluated. Nothing about it is checked yet.
#[derive(Clone, Copy)]
enum Place {
    Variable { name: Name, outward: u32 },
    Item { container: Value, index: Value, brackets: Span },
    Field { container: Value, name: Name },
}

impl Reference {
    /// `expr.assign`, `expr.assign.order`, `expr.assign.compound`
    pub(crate) fn assign(
        &mut self,
        env: &Environment,
        target: ExprId,
        op: Option<BinaryOp>,
        op_span: Span,
        value: ExprId,
    ) -> Outcome<Value> {
        let place = self.place(env, target)?;
        let value = match op {
            None => self.evaluate(env, value)?,
            Some(op) => {
                let old = self.load(env, place)?;
                let operand = self.evaluate(env, value)?;
                ops::binary(&mut self.runtime, op, old, operand).at(env, op_span)?
            }
        };
        self.store(env, place, value)
    }

    /// `expr.increment`
    pub(crate) fn increment(
        &mut self,
        env: &Environment,
        target: ExprId,
        op: BinaryOp,
        op_span: Span,
    ) -> Outcome<()> {
        let place = self.place(env, target)?;
        let old = self.load(env, place)?;
        let new = ops::binary(&mut self.runtime, op, old, Value::int(1)).at(env, op_span)?;
        self.store(env, place, new).map(drop)
    }

    fn place(&mut self, env: &Environment, target: ExprId) -> Outcome<Place> {
        Ok(match env.ast()[target].kind {
            ExprKind::Variable { name, outward } => Place::Variable { name, outward },
            ExprKind::Index { object, index, brackets } => {
                let container = self.evaluate(env, object)?;
                Place::Item { container, index: self.evaluate(env, index)?, brackets }
            }
            ExprKind::Field { object, name } => {
                Place::Field { container: self.evaluate(env, object)?, name }
            }
            _ => unreachable!("the parser refuses any other target"),
        })
    }

    fn load(&mut self, env: &Environment, place: Place) -> Outcome<Value> {
        match place {
            Place::Variable { name, outward } => self.read(env, name, outward),
            Place::Item { container, index, brackets } => {
                ops::get_index(&mut self.runtime, container, index).at(env, brackets)
            }
            Place::Field { container, name } => {
                let key = env.string(name.symbol);
                ops::get_field(&mut self.runtime, container, key).at(env, name.span)
            }
        }
    }

    /// `expr.index.write`, `expr.field.write`
    fn store(&mut self, env: &Environment, place: Place, value: Value) -> Outcome<Value> {
        match place {
            Place::Variable { name, outward } => self.write(env, name, outward, value),
            Place::Item { container, index, brackets } => {
                ops::set_index(&mut self.runtime, container, index, value).at(env, brackets)
            }
            Place::Field { container, name } => {
                let key = env.string(name.symbol);
                ops::set_field(&mut self.runtime, container, key, value).at(env, name.span)
            }
        }
    }
}
