//! Expressions, and the choice among the forms of an arithmetic instruction.

use soplang_runtime::{Tag, Value};
use soplang_syntax::ast::{BinaryOp, ExprId, ExprKind, List, UnaryOp};
use soplang_syntax::{Span, with_stack};

use super::Compiler;
use super::assignment::Source;
use super::call::CallPlace;
use super::condition::is_comparison;
use super::literal::small_int;
use crate::bytecode::{Failure, Op, ProtoKind, Register, Word, note};
use crate::resolve::Meaning;

impl Compiler<'_> {
    pub(super) fn expression(&mut self, expr: ExprId, target: Register) {
        match self.constant(expr) {
            Some(value) => self.load(target, value, self.ast[expr].span),
            None => with_stack(|| self.scoped(|this| this.computed(expr, target))),
        }
    }

    /// Evaluates into a new temporary.
    pub(super) fn pushed(&mut self, expr: ExprId) -> Register {
        let register = self.temporary();
        self.expression(expr, register);
        register
    }

    pub(super) fn push_all(&mut self, list: List<ExprId>) {
        let ast = self.ast;
        ast[list].iter().for_each(|&item| _ = self.pushed(item));
    }

    /// A register that holds the value, and keeps it while the rest of the statement is evaluated.
    pub(super) fn operand(&mut self, expr: ExprId) -> Register {
        self.steady_register(expr).unwrap_or_else(|| self.pushed(expr))
    }

    /// As `operand`, but uses `target` if that may hold a partial result.
    pub(super) fn operand_in(&mut self, expr: ExprId, target: Register) -> Register {
        self.steady_register(expr).unwrap_or_else(|| {
            let register = self.scratch(target);
            self.expression(expr, register);
            register
        })
    }

    #[inline]
    fn steady_register(&self, expr: ExprId) -> Option<Register> {
        let (variable, local) = self.register_variable(expr)?;
        (!self.resolution.info(variable).assigned_in_expression).then_some(local.register)
    }

    fn computed(&mut self, expr: ExprId, target: Register) {
        let ast = self.ast;
        let span = ast[expr].span;
        match ast[expr].kind {
            ExprKind::Null
            | ExprKind::Bool(_)
            | ExprKind::Int(_)
            | ExprKind::Float(_)
            | ExprKind::String(_) => unreachable!("a constant is loaded"),
            ExprKind::BigInt(digits) => self.big_integer(&ast[digits], target, span),
            ExprKind::Template(ref parts) => self.template(parts, target, span),
            ExprKind::List(items) => self.list(items, target, span),
            ExprKind::Object(ref entries) => self.object(entries, target, span),
            ExprKind::Function(function) => {
                self.closure(&ast[function], ProtoKind::Function, target)
            }
            ExprKind::Variable { name, .. } => self.read_name(expr, name, target),
            ExprKind::Receiver => match self.resolution.meaning(expr) {
                Meaning::Variable(receiver) => self.read_local(receiver, target, span),
                _ => self.fail(Failure::SelfOutsideClass, 0, span),
            },
            ExprKind::Unary { op: UnaryOp::Not, .. } | ExprKind::Logical { .. } => {
                self.truth(expr, target);
            }
            ExprKind::Unary { op, op_span, operand } => {
                let op = if op == UnaryOp::Negate { Op::Negate } else { Op::Plus };
                let operand = self.operand_in(operand, target);
                self.emit(op, (target, operand, ()), op_span);
            }
            ExprKind::Binary { op, .. } if is_comparison(op) => self.truth(expr, target),
            ExprKind::Binary { op, op_span, left, right } => {
                self.binary(op, left, right, target, op_span);
            }
            ExprKind::Conditional { condition, then, otherwise } => {
                let (is_false, end) = (self.label(), self.label());
                self.branch(condition, false, is_false);
                self.expression(then, target);
                self.jump(end, span);
                self.place(is_false);
                self.expression(otherwise, target);
                self.place(end);
            }
            ExprKind::Assign { op, op_span, target: place, value } => {
                self.assignment(place, op, op_span, Source::Expr(value), Some(target));
            }
            ExprKind::Index { .. } | ExprKind::Field { .. } => {
                let place = self.evaluate_place(expr, Some(target));
                self.read_place(place, target);
            }
            ExprKind::Call { .. } | ExprKind::MethodCall { .. } | ExprKind::ParentCall { .. } => {
                self.call(expr, target, CallPlace::Value);
            }
            ExprKind::New { class, arguments } => self.new_instance(class, arguments, target),
        }
    }

    fn binary(&mut self, op: BinaryOp, left: ExprId, right: ExprId, target: Register, span: Span) {
        if let Some(constant) = self.constant(left)
            && let Some(form) = form_with_left(op, constant)
        {
            let right = self.operand_in(right, target);
            self.with_constant(form, target, right, constant, span)[0].note = note::FLAG;
        } else {
            let left = self.operand_in(left, target);
            self.arithmetic(op, target, left, Source::Expr(right), span);
        }
    }

    pub(super) fn arithmetic(
        &mut self,
        op: BinaryOp,
        target: Register,
        left: Register,
        right: Source,
        span: Span,
    ) {
        let constant = match right {
            Source::One => Some(Value::int(1)),
            Source::Expr(right) => self.constant(right),
        };
        if let Some((constant, form)) =
            constant.zip(constant.and_then(|it| form_with_right(op, it)))
        {
            self.with_constant(form, target, left, constant, span);
        } else if let Source::Expr(right) = right {
            let right = self.operand(right);
            let form = match op {
                BinaryOp::Add => Op::Add,
                BinaryOp::Subtract => Op::Subtract,
                BinaryOp::Multiply => Op::Multiply,
                BinaryOp::Divide => Op::Divide,
                BinaryOp::Modulo => Op::Modulo,
                _ => Op::Power,
            };
            self.emit(form, (target, left, right), span);
        }
    }

    fn with_constant(
        &mut self,
        form: Op,
        target: Register,
        other: Register,
        constant: Value,
        span: Span,
    ) -> &mut [Word] {
        let words = self.emit(form, (target, other, small_int(constant).unwrap_or(0) as u32), span);
        if let Some(data) = words.get_mut(1) {
            *data = Word::with_value(0, constant);
        }
        words
    }
}

fn form_with_right(op: BinaryOp, constant: Value) -> Option<Op> {
    Some(match (op, small_int(constant), constant.tag()) {
        (BinaryOp::Add, Some(_), _) => Op::AddInt,
        (BinaryOp::Subtract, Some(_), _) => Op::SubtractInt,
        (BinaryOp::Multiply, Some(_), _) => Op::MultiplyInt,
        (BinaryOp::Divide, Some(1..), _) => Op::DivideInt,
        (BinaryOp::Modulo, Some(1..), _) => Op::ModuloInt,
        (BinaryOp::Add, _, Tag::Float) => Op::AddFloat,
        (BinaryOp::Subtract, _, Tag::Float) => Op::SubtractFloat,
        (BinaryOp::Multiply, _, Tag::Float) => Op::MultiplyFloat,
        (BinaryOp::Divide, _, Tag::Float) => Op::DivideFloat,
        _ => return None,
    })
}

fn form_with_left(op: BinaryOp, constant: Value) -> Option<Op> {
    match (op, constant.tag()) {
        (BinaryOp::Add | BinaryOp::Multiply, _) => form_with_right(op, constant),
        (BinaryOp::Subtract, Tag::Float) => Some(Op::FloatSubtract),
        (BinaryOp::Divide, Tag::Float) => Some(Op::FloatDivide),
        _ => None,
    }
}
