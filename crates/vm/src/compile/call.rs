//! Calls of functions, methods and builtins.

use soplang_runtime::Value;
use soplang_runtime::builtins::{Builtin, BuiltinBody};
use soplang_syntax::Span;
use soplang_syntax::ast::{ExprId, ExprKind, List};

use super::Compiler;
use crate::bytecode::{Op, Register, Word, note};
use crate::resolve::Meaning;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum CallPlace {
    Value,
    Statement,
    Tail,
}

impl Compiler<'_> {
    pub(super) fn call(&mut self, expr: ExprId, target: Register, place: CallPlace) {
        let (call, call_method) = match place {
            CallPlace::Tail => (Op::TailCall, Op::TailCallMethod),
            _ => (Op::Call, Op::CallMethod),
        };
        match self.ast[expr].kind {
            ExprKind::Call { callee, arguments, position } => {
                let builtin = self.fixed_meaning(callee).and_then(Value::as_builtin);
                if let Some(builtin) = builtin.filter(|it| is_direct(it, arguments)) {
                    return self.call_builtin(builtin, arguments, target, position);
                }
                let window = self.window(target);
                self.callee(callee, window);
                self.finish_call(call, target, window, arguments, position);
            }
            ExprKind::MethodCall { object, name, arguments } => {
                let window = self.window(target);
                let receiver = self.operand_in(object, window);
                let key = self.name_constant(name.symbol);
                self.temporary();
                let find = self.emit(Op::FindMethod, (window, receiver, key), name.span);
                find[0].note = if place == CallPlace::Statement { note::FLAG } else { 0 };
                self.finish_call(call_method, target, window, arguments, name.span);
            }
            ExprKind::ParentCall { name, arguments } => {
                let (Meaning::Variable(parent), Some(receiver)) =
                    (self.resolution.meaning(expr), self.receiver)
                else {
                    unreachable!("a parent call stands in a class")
                };
                let (window, key) = (self.window(target), self.name_constant(name.symbol));
                self.read_local(parent, window, name.span);
                self.emit(Op::FindParentMethod, (window, window, key), name.span);
                let first = self.temporary();
                self.read_local(receiver, first, name.span);
                self.finish_call(call_method, target, window, arguments, name.span);
            }
            _ => unreachable!("not a call"),
        }
    }

    fn callee(&mut self, callee: ExprId, window: Register) {
        self.expression(callee, window);
        if let ExprKind::Variable { name, .. } = self.ast[callee].kind
            && let Some(builtin) = self.predeclared(name).and_then(Value::as_builtin)
            && self.fixed_meaning(callee).is_none()
        {
            self.emit_payload(
                Op::OrBuiltin,
                window,
                std::ptr::from_ref(builtin) as usize,
                name.span,
            );
        }
    }

    fn finish_call(
        &mut self,
        op: Op,
        target: Register,
        window: Register,
        arguments: List<ExprId>,
        span: Span,
    ) {
        self.push_all(arguments);
        let count = self.first_free().0 - window.0 - 1;
        // A bound method needs room to put its receiver before the arguments.
        self.temporary();
        self.emit(op, (target, window, count), span);
    }

    fn call_builtin(
        &mut self,
        builtin: &'static Builtin,
        arguments: List<ExprId>,
        target: Register,
        span: Span,
    ) {
        let ast = self.ast;
        let words = match (builtin.name(), &ast[arguments]) {
            (name, &[only]) => {
                let only = self.operand_in(only, target);
                match name {
                    "dherer" => self.emit(Op::Length, (target, only, ()), span),
                    "xidid" => self.emit(Op::SquareRoot, (target, only, ()), span),
                    _ => self.emit(Op::CallBuiltin, (target, only, 1), span),
                }
            }
            ("qeybi", &[dividend, divisor]) => {
                let (dividend, divisor) =
                    (self.operand_in(dividend, target), self.operand(divisor));
                self.emit(Op::FloorDivide, (target, dividend, divisor), span)
            }
            _ => {
                let window = self.first_free();
                self.push_all(arguments);
                self.emit(Op::CallBuiltin, (target, window, arguments.len), span)
            }
        };
        words[1] = Word::with_value(0, Value::builtin(builtin));
    }
}

fn is_direct(builtin: &Builtin, arguments: List<ExprId>) -> bool {
    matches!(builtin.body, BuiltinBody::Plain(_)) && builtin.accepts(arguments.len as usize)
}
