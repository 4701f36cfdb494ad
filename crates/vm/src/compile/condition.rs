//! Conditions, compiled to jumps.

use soplang_runtime::{Tag, Value};
use soplang_syntax::ast::{BinaryOp, ExprId, ExprKind, LogicalOp, UnaryOp};
use soplang_syntax::{Span, with_stack};

use super::Compiler;
use super::emit::Label;
use super::literal::small_int;
use crate::bytecode::{Op, Register, Word, note};

impl Compiler<'_> {
    /// Jumps to `label` if the truth of `expr` is `when`.
    pub(super) fn branch(&mut self, expr: ExprId, when: bool, label: Label) {
        with_stack(|| self.scoped(|this| this.branch_unscoped(expr, when, label, None)));
    }

    /// Gives a condition's truth as a bool.
    pub(super) fn truth(&mut self, expr: ExprId, target: Register) {
        let span = self.ast[expr].span;
        let (is_false, end) = (self.label(), self.label());
        let spare = Some(target).filter(|&target| self.is_temporary(target));
        self.branch_unscoped(expr, false, is_false, spare);
        self.load(target, Value::bool(true), span);
        self.jump(end, span);
        self.place(is_false);
        self.load(target, Value::bool(false), span);
        self.place(end);
    }

    fn branch_unscoped(&mut self, expr: ExprId, when: bool, label: Label, spare: Option<Register>) {
        let span = self.ast[expr].span;
        match self.ast[expr].kind {
            ExprKind::Unary { op: UnaryOp::Not, operand, .. } => self.branch(operand, !when, label),
            ExprKind::Logical { op, left, right } => {
                let decides = op == LogicalOp::Or;
                let end = self.label();
                self.branch(left, decides, if decides == when { label } else { end });
                self.branch(right, when, label);
                self.place(end);
            }
            ExprKind::Binary { op, op_span, left, right } if is_comparison(op) => {
                let left = match spare {
                    Some(spare) => self.operand_in(left, spare),
                    None => self.operand(left),
                };
                self.compare(op, left, right, (when, label), op_span);
            }
            _ => match self.constant(expr) {
                Some(value) if value.is_truthy() == when => self.jump(label, span),
                Some(_) => {}
                None => {
                    let value = self.operand(expr);
                    self.emit_jump(Op::IfTrue, (value, ()), label, span)[0].note = flag(when);
                }
            },
        }
    }

    pub(super) fn compare(
        &mut self,
        op: BinaryOp,
        left: Register,
        right: ExprId,
        (when, label): (bool, Label),
        span: Span,
    ) {
        let [with_register, with_int, with_constant] = match op {
            BinaryOp::Less => [Op::IfLess, Op::IfLessInt, Op::IfLessFloat],
            BinaryOp::LessEqual => [Op::IfAtMost, Op::IfAtMostInt, Op::IfAtMostFloat],
            BinaryOp::Greater => [Op::IfGreater, Op::IfGreaterInt, Op::IfGreaterFloat],
            BinaryOp::GreaterEqual => [Op::IfAtLeast, Op::IfAtLeastInt, Op::IfAtLeastFloat],
            _ => [Op::IfEqual, Op::IfEqualInt, Op::IfEqualConstant],
        };
        let fits_data_word = |value: &Value| match with_constant {
            Op::IfEqualConstant => matches!(value.tag(), Tag::Null | Tag::Bool | Tag::String),
            _ => value.tag() == Tag::Float,
        };
        let constant = self.constant(right);
        let words = if let Some(small) = constant.and_then(small_int) {
            self.emit_jump(with_int, (left, small as u32), label, span)
        } else if let Some(value) = constant.filter(fits_data_word) {
            self.keep(value);
            let words = self.emit_jump(with_constant, (left, ()), label, span);
            words[1] = Word::with_value(0, value);
            words
        } else {
            let right = self.operand(right);
            self.emit_jump(with_register, (left, right), label, span)
        };
        words[0].note = flag(when != (op == BinaryOp::NotEqual));
    }
}

pub(super) fn is_comparison(op: BinaryOp) -> bool {
    use BinaryOp::*;
    matches!(op, Equal | NotEqual | Less | LessEqual | Greater | GreaterEqual)
}

fn flag(is_set: bool) -> u8 {
    if is_set { note::FLAG } else { 0 }
}
