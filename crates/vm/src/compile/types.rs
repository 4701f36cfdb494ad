//! Type checks, and enough inference to leave out those that cannot fail.

use soplang_syntax::Span;
use soplang_syntax::ast::{BasicType, BinaryOp, ExprId, ExprKind, Type, UnaryOp};

use super::{Compiler, TypeCheck};
use crate::bytecode::{Op, Register, usual_tag};
use crate::resolve::Meaning;

/// Inference looks no deeper than this, which keeps compiling linear.
const INFERENCE_DEPTH: u32 = 5;

impl TypeCheck {
    pub(super) fn passes(self, known: Option<BasicType>) -> bool {
        self == TypeCheck::Any || known.map(TypeCheck::Basic) == Some(self)
    }
}

impl Compiler<'_> {
    /// A class is looked up into a new temporary.
    pub(super) fn type_check(&mut self, ty: Option<Type>) -> TypeCheck {
        match ty {
            None => TypeCheck::Any,
            Some(Type::Basic(basic, _)) => TypeCheck::Basic(basic),
            Some(Type::Class(name)) => {
                let class = self.pushed(name);
                self.emit(Op::ExpectType, (class, class, ()), self.ast[name].span);
                TypeCheck::Class(class)
            }
        }
    }

    /// Copies `value` to `target`, checking and converting it.
    pub(super) fn admit(
        &mut self,
        target: Register,
        value: Register,
        check: TypeCheck,
        known: Option<BasicType>,
        span: Span,
    ) {
        match check {
            TypeCheck::Basic(basic) if !check.passes(known) => {
                let ty = usual_tag(basic) as u32 | (basic as u32) << 8;
                self.emit(Op::Admit, (target, value, ty), span);
            }
            TypeCheck::Class(class) => {
                _ = self.emit(Op::AdmitInstance, (target, value, class), span)
            }
            _ => self.copy(target, value, span),
        }
    }

    /// The type that `expr` has if it gives a value at all.
    pub(super) fn known_type(&self, expr: ExprId) -> Option<BasicType> {
        self.infer(expr, INFERENCE_DEPTH)
    }

    pub(super) fn infer_binary(
        &self,
        op: BinaryOp,
        left: ExprId,
        right: ExprId,
    ) -> Option<BasicType> {
        self.infer_operation(op, left, right, INFERENCE_DEPTH)
    }

    fn infer(&self, expr: ExprId, depth: u32) -> Option<BasicType> {
        let depth = depth.checked_sub(1)?;
        Some(match self.ast[expr].kind {
            ExprKind::Int(_) | ExprKind::BigInt(_) => BasicType::Int,
            ExprKind::Float(_) => BasicType::Float,
            ExprKind::String(_) | ExprKind::Template(_) => BasicType::String,
            ExprKind::List(_) => BasicType::List,
            ExprKind::Object(_) | ExprKind::New { .. } => BasicType::Object,
            ExprKind::Bool(_)
            | ExprKind::Logical { .. }
            | ExprKind::Unary { op: UnaryOp::Not, .. } => BasicType::Bool,
            ExprKind::Unary { operand, .. } => self.infer(operand, depth)?,
            ExprKind::Binary { op, left, right, .. } => {
                self.infer_operation(op, left, right, depth)?
            }
            ExprKind::Variable { .. } => {
                let Meaning::Variable(variable) = self.resolution.meaning(expr) else {
                    return None;
                };
                self.own_local(variable)?.known?
            }
            _ => return None,
        })
    }

    fn infer_operation(
        &self,
        op: BinaryOp,
        left: ExprId,
        right: ExprId,
        depth: u32,
    ) -> Option<BasicType> {
        use BasicType::{Bool, Float, Int, String};
        use BinaryOp::{Add, Divide, Modulo, Multiply, Power, Subtract};
        match op {
            Divide => Some(Float),
            Power => None,
            Add | Subtract | Multiply | Modulo => {
                match (self.infer(left, depth), self.infer(right, depth)) {
                    (Some(Int), Some(Int)) => Some(Int),
                    (Some(Int | Float), Some(Int | Float)) => Some(Float),
                    (Some(String), _) | (_, Some(String)) => Some(String),
                    _ => None,
                }
            }
            _ => Some(Bool),
        }
    }
}
