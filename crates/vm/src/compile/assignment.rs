//! Assignments, and the places that can be read and assigned.

use soplang_syntax::Span;
use soplang_syntax::ast::{BasicType, BinaryOp, ExprId, ExprKind, Mutability, Name};

use super::Compiler;
use super::literal::small_int;
use crate::bytecode::{Op, Register};

/// The right side of an assignment.
#[derive(Clone, Copy)]
pub(super) enum Source {
    Expr(ExprId),
    /// That of `++` and `--`.
    One,
}

/// A target whose container and index have been evaluated.
#[derive(Clone, Copy)]
pub(super) enum Place {
    Name(ExprId, Name),
    Index { container: Register, index: Register, span: Span },
    Item { container: Register, index: u32, span: Span },
    Field { container: Register, name: Name },
}

impl Compiler<'_> {
    /// `result` takes the value stored.
    pub(super) fn assignment(
        &mut self,
        target: ExprId,
        op: Option<BinaryOp>,
        op_span: Span,
        source: Source,
        result: Option<Register>,
    ) {
        let place = self.evaluate_place(target, None);
        let known = match (op, source) {
            _ if !matches!(place, Place::Name(..)) => None,
            (None, Source::Expr(value)) => self.known_type(value),
            (Some(op), Source::Expr(value)) => self.infer_binary(op, target, value),
            (_, Source::One) => {
                self.known_type(target).filter(|it| matches!(it, BasicType::Int | BasicType::Float))
            }
        };
        let direct = self
            .register_variable(target)
            .map(|(_, local)| local)
            .filter(|local| local.mutability == Mutability::Variable && local.check.passes(known));
        let value = match (op, source, direct) {
            (None, Source::Expr(value), Some(local)) => {
                self.expression(value, local.register);
                local.register
            }
            (None, Source::Expr(value), None) => self.operand(value),
            _ => {
                let value = direct.map_or_else(|| self.temporary(), |local| local.register);
                let old = if let Place::Name(..) = place {
                    self.operand_in(target, value)
                } else {
                    self.read_place(place, value);
                    value
                };
                self.arithmetic(op.unwrap_or(BinaryOp::Add), value, old, source, op_span);
                value
            }
        };
        match place {
            Place::Name(expr, name) => self.write_name(expr, name, value, known),
            Place::Index { container, index, span } => {
                self.emit(Op::SetIndex, (container, index, value), span);
            }
            Place::Item { container, index, span } => {
                self.emit(Op::SetItem, (container, index, value), span);
            }
            Place::Field { container, name } => {
                let key = self.name_constant(name.symbol);
                self.emit(Op::SetField, (container, value, key), name.span);
            }
        }
        // The store may have converted the value, and reading it back has no effect.
        result.into_iter().for_each(|result| self.read_place(place, result));
    }

    /// `spare` may be used for the container.
    pub(super) fn evaluate_place(&mut self, expr: ExprId, spare: Option<Register>) -> Place {
        let ast = self.ast;
        let mut container = |object| match spare {
            Some(spare) => self.operand_in(object, spare),
            None => self.operand(object),
        };
        match ast[expr].kind {
            ExprKind::Variable { name, .. } => Place::Name(expr, name),
            ExprKind::Field { object, name } => Place::Field { container: container(object), name },
            ExprKind::Index { object, index, brackets: span } => {
                let container = container(object);
                match self.constant(index).and_then(small_int).map(u32::try_from) {
                    Some(Ok(index)) => Place::Item { container, index, span },
                    _ => Place::Index { container, index: self.operand(index), span },
                }
            }
            _ => unreachable!("the parser allows no other target"),
        }
    }

    pub(super) fn read_place(&mut self, place: Place, target: Register) {
        match place {
            Place::Name(expr, name) => self.read_name(expr, name, target),
            Place::Index { container, index, span } => {
                self.emit(Op::GetIndex, (target, container, index), span);
            }
            Place::Item { container, index, span } => {
                self.emit(Op::GetItem, (target, container, index), span);
            }
            Place::Field { container, name } => {
                let key = self.name_constant(name.symbol);
                self.emit(Op::GetField, (target, container, key), name.span);
            }
        }
    }
}
