//! Expressions. Their parts are evaluated from left to right (`expr.order`).

use soplang_runtime::builtins::{self, CallUse};
use soplang_runtime::{KeyOrigin, List, Object, Outcome, Raise, Str, Value, ops};
use soplang_syntax::ast::{self, BinaryOp, Entry, ExprId, ExprKind, LogicalOp, Name};
use soplang_syntax::ast::{TemplatePart, UnaryOp};
use soplang_syntax::{ErrorCode, Span};

use crate::Reference;
use crate::environment::{At, Environment};

impl Reference {
    pub(crate) fn evaluate(&mut self, env: &Environment, expr: ExprId) -> Outcome<Value> {
        self.evaluate_as(env, expr, CallUse::Value)
    }

    /// `call_use` says whether the expression is a whole statement, which a list's `kudar` heeds.
    pub(crate) fn evaluate_as(
        &mut self,
        env: &Environment,
        id: ExprId,
        call_use: CallUse,
    ) -> Outcome<Value> {
        let expr = &env.ast()[id];
        self.note_expression(expr);
        self.descend(|this| match expr.kind {
            ExprKind::Null => Ok(Value::NULL),
            ExprKind::Bool(truth) => Ok(Value::bool(truth)),
            ExprKind::Int(int) => Ok(Value::int(int)),
            ExprKind::BigInt(digits) => Ok(this.big_integer(&env.ast()[digits])),
            ExprKind::Float(float) => Ok(Value::float(float)),
            ExprKind::String(text) => Ok(env.string(text).into()),
            ExprKind::Template(ref parts) => this.template(env, parts).at(env, expr.span),
            ExprKind::List(items) => this.list(env, items).at(env, expr.span),
            ExprKind::Object(ref entries) => this.object(env, entries).at(env, expr.span),
            ExprKind::Function(function) => Ok(this.make_function(env, function)),
            ExprKind::Variable { name, outward } => this.read(env, name, outward),
            ExprKind::Receiver => receiver(env, expr.span),
            ExprKind::Unary { op, op_span, operand } => this.unary(env, op, op_span, operand),
            ExprKind::Binary { op, op_span, left, right } => {
                this.binary(env, op, op_span, left, right)
            }
            ExprKind::Logical { op, left, right } => this.logical(env, op, left, right),
            ExprKind::Conditional { condition, then, otherwise } => {
                this.conditional(env, condition, then, otherwise)
            }
            ExprKind::Assign { op, op_span, target, value } => {
                this.assign(env, target, op, op_span, value)
            }
            ExprKind::Index { object, index, brackets } => this.index(env, object, index, brackets),
            ExprKind::Field { object, name } => this.field(env, object, name),
            ExprKind::Call { .. } | ExprKind::MethodCall { .. } | ExprKind::ParentCall { .. } => {
                this.call_expression(env, expr, call_use)
            }
            ExprKind::New { class, arguments } => this.instantiate(env, class, arguments),
        })
    }

    pub(crate) fn evaluate_all(
        &mut self,
        env: &Environment,
        exprs: ast::List<ExprId>,
    ) -> Outcome<Vec<Value>> {
        let mut values = Vec::new();
        for &expr in &env.ast()[exprs] {
            values.push(self.evaluate(env, expr)?);
        }
        Ok(values)
    }

    /// `value.truth`
    pub(crate) fn is_true(&mut self, env: &Environment, condition: ExprId) -> Outcome<bool> {
        Ok(self.evaluate(env, condition)?.is_truthy())
    }

    /// `value.int`
    fn big_integer(&mut self, digits: &str) -> Value {
        Value::integer(&mut self.runtime.heap, digits.parse().expect("the lexer gives digits"))
    }

    /// `expr.template`
    fn template(&mut self, env: &Environment, parts: &[TemplatePart]) -> Outcome<Value> {
        let ast = env.ast();
        let mut text = String::new();
        for part in parts {
            let piece = match *part {
                TemplatePart::Text(piece) => env.string(piece),
                TemplatePart::Value { value: hole, format } => {
                    let value = self.evaluate(env, hole)?;
                    let rt = &mut self.runtime;
                    let piece = match format {
                        Some(format) => builtins::format_value(rt, value, &ast[format]),
                        None => ops::to_text(rt, value),
                    };
                    piece.at(env, ast[hole].span)?
                }
            };
            self.runtime.heap.reserve(text.len() + piece.byte_len())?;
            text.push_str(piece.as_str());
        }
        Ok(Str::new(&mut self.runtime.heap, &text)?.into())
    }

    /// `value.list`
    fn list(&mut self, env: &Environment, items: ast::List<ExprId>) -> Outcome<Value> {
        let items = self.evaluate_all(env, items)?;
        Ok(List::from_slice(&mut self.runtime.heap, &items)?.into())
    }

    /// `value.object`
    fn object(&mut self, env: &Environment, entries: &[Entry]) -> Outcome<Value> {
        let object = Object::new(&mut self.runtime.heap);
        for entry in entries {
            let value = self.evaluate(env, entry.value)?;
            let key = env.string(entry.key.symbol);
            object.set(&mut self.runtime.heap, key, value, KeyOrigin::Source)?;
        }
        Ok(object.into())
    }

    /// `expr.unary`, `expr.not`
    fn unary(
        &mut self,
        env: &Environment,
        op: UnaryOp,
        op_span: Span,
        operand: ExprId,
    ) -> Outcome<Value> {
        let operand = self.evaluate(env, operand)?;
        ops::unary(&mut self.runtime, op, operand).at(env, op_span)
    }

    fn binary(
        &mut self,
        env: &Environment,
        op: BinaryOp,
        op_span: Span,
        left: ExprId,
        right: ExprId,
    ) -> Outcome<Value> {
        let left = self.evaluate(env, left)?;
        let right = self.evaluate(env, right)?;
        ops::binary(&mut self.runtime, op, left, right).at(env, op_span)
    }

    /// `expr.logic`
    fn logical(
        &mut self,
        env: &Environment,
        op: LogicalOp,
        left: ExprId,
        right: ExprId,
    ) -> Outcome<Value> {
        Ok(Value::bool(match op {
            LogicalOp::And => self.is_true(env, left)? && self.is_true(env, right)?,
            LogicalOp::Or => self.is_true(env, left)? || self.is_true(env, right)?,
        }))
    }

    /// `expr.conditional`
    fn conditional(
        &mut self,
        env: &Environment,
        condition: ExprId,
        then: ExprId,
        otherwise: ExprId,
    ) -> Outcome<Value> {
        let chosen = if self.is_true(env, condition)? { then } else { otherwise };
        self.evaluate(env, chosen)
    }

    /// `expr.index.read`, `expr.key`
    fn index(
        &mut self,
        env: &Environment,
        container: ExprId,
        index: ExprId,
        brackets: Span,
    ) -> Outcome<Value> {
        let container = self.evaluate(env, container)?;
        let index = self.evaluate(env, index)?;
        ops::get_index(&mut self.runtime, container, index).at(env, brackets)
    }

    /// `expr.field.read`
    fn field(&mut self, env: &Environment, container: ExprId, name: Name) -> Outcome<Value> {
        let container = self.evaluate(env, container)?;
        ops::get_field(&mut self.runtime, container, env.string(name.symbol)).at(env, name.span)
    }
}

/// `class.self`
fn receiver(env: &Environment, keyword: Span) -> Outcome<Value> {
    let instance = env.receiver.map(|receiver| receiver.instance.into());
    instance.ok_or_else(|| Raise::new(ErrorCode::SELF_OUTSIDE_CLASS, &[])).at(env, keyword)
}
