//! Loops. Each has its test at the bottom, so that a turn takes one jump.

use soplang_runtime::Value;
use soplang_syntax::ast::{BasicType, ExprId, ExprKind, Loop, LoopHeader, Mutability, Name, Stmt};

use super::emit::Label;
use super::exits::Region;
use super::{Compiler, TypeCheck};
use crate::bytecode::{Op, Register};

impl Compiler<'_> {
    pub(super) fn loop_statement(&mut self, it: &Loop) {
        let end = self.label();
        match &it.header {
            LoopHeader::While { condition } => self.conditional_loop(it, *condition, None, end),
            LoopHeader::Stepped { init, condition, update } => {
                self.open_early_variables(it.keyword);
                self.statement(init);
                self.conditional_loop(it, *condition, Some(update), end);
            }
            LoopHeader::Count { counter, start, end: last, step } => {
                self.counting_loop(it, *counter, [*start, *last], *step, end);
            }
            LoopHeader::Each { names, source } => self.each_loop(it, names, *source, end),
        }
        self.place(end);
    }

    /// Compiles the body, and gives the label that a jump takes to begin a turn. The registers
    /// from `first_own` on are the loop's.
    fn turn(
        &mut self,
        it: &Loop,
        first_own: Register,
        end: Label,
        prologue: impl FnOnce(&mut Self),
    ) -> Label {
        let (body, next) = (self.label(), self.label());
        self.emit(Op::Head, (first_own, (), ()), it.keyword);
        self.place(body);
        self.function.regions.push(Region::Loop { next, end });
        self.block_with(it.body, prologue);
        self.function.regions.pop();
        self.place(next);
        body
    }

    fn conditional_loop(
        &mut self,
        it: &Loop,
        condition: ExprId,
        update: Option<&Stmt>,
        end: Label,
    ) {
        let test = self.label();
        self.jump(test, it.keyword);
        let body = self.turn(it, self.first_free(), end, |_| {});
        update.into_iter().for_each(|update| self.statement(update));
        self.place(test);
        self.branch(condition, true, body);
    }

    fn counting_loop(
        &mut self,
        it: &Loop,
        counter: Name,
        [start, last]: [ExprId; 2],
        step: Option<ExprId>,
        end: Label,
    ) {
        let ast = self.ast;
        let is_int = |expr| self.known_type(expr) == Some(BasicType::Int);
        let known = (is_int(start) && step.is_none_or(is_int)).then_some(BasicType::Int);
        let state = self.pushed(start);
        self.pushed(last);
        let step_register = self.temporary();
        match step {
            Some(step) => self.expression(step, step_register),
            None => self.load(step_register, Value::int(1), it.keyword),
        }
        let count = self.temporary();
        self.keep_temporaries();

        let first_span = self.spans.len();
        self.emit_jump(Op::CountStart, (state, count), end, it.keyword);
        for (span, bound) in
            self.spans[first_span..].iter_mut().zip([start, last].into_iter().chain(step))
        {
            *span = ast[bound].span;
        }
        let body = self.turn(it, state, end, |this| {
            this.declare(counter, count, TypeCheck::Any, Mutability::Variable, known);
        });
        let steps_by_one = step.is_none_or(|step| matches!(ast[step].kind, ExprKind::Int(1)));
        let op = if steps_by_one { Op::CountUp } else { Op::CountBy };
        self.emit_jump(op, (state, count), body, it.keyword);
    }

    fn each_loop(&mut self, it: &Loop, names: &[Name], source: ExprId, end: Label) {
        let state = self.pushed(source);
        self.temporaries(2);
        let item = self.temporary();
        self.keep_temporaries();
        self.emit(Op::EachStart, (state, (), ()), self.ast[source].span);
        let test = self.label();
        self.jump(test, it.keyword);
        let body = self.turn(it, state, end, |this| {
            let mut first = item;
            if names.len() > 1 {
                first = this.temporaries(names.len() as u32);
                this.keep_temporaries();
                this.emit(Op::Unpack, (first, item, names.len() as u32), names[0].span);
            }
            for (index, &name) in (0..).zip(names) {
                this.declare(name, first.plus(index), TypeCheck::Any, Mutability::Variable, None);
            }
        });
        self.place(test);
        self.emit_jump(Op::EachNext, (state, item), body, it.keyword);
    }
}
