//! Ways out of a block: `jooji`, `soco`, `celi`, and errors with `isku_day`.
//!
//! Entering an `isku_day` runs no code: a table says where its errors go. A `dhammee` block is
//! compiled once. Each way into it stores its own number, and tests after the block go on with it.

use std::ops::Range;

use soplang_runtime::Value;
use soplang_syntax::Span;
use soplang_syntax::ast::{Catch, ExprId, ExprKind, JumpKind, Mutability, Try};

use super::call::CallPlace;
use super::emit::Label;
use super::{Compiler, TypeCheck};
use crate::bytecode::{Failure, Handler, Op, Register, note};

pub(super) enum Region {
    Loop {
        next: Label,
        end: Label,
    },
    /// Some block of an `isku_day`, where no call is a tail call.
    Try,
    Finally(Finally),
}

pub(super) struct Finally {
    block: Label,
    /// Holds the way in: 0 for the normal end, else one more than its place in `pending`. The
    /// register after it holds a result or an error.
    way: Register,
    pending: Vec<Exit>,
}

#[derive(Clone, Copy, PartialEq)]
enum Exit {
    /// To the loop that is this region.
    Jump(usize, JumpKind),
    Return,
    Error,
}

impl Compiler<'_> {
    pub(super) fn jump_statement(&mut self, kind: JumpKind, count: u32, keyword: Span) {
        let regions = self.function.regions.iter().enumerate().rev();
        let mut loops = regions.filter(|(_, region)| matches!(region, Region::Loop { .. }));
        match loops.nth(count as usize - 1) {
            Some((index, _)) => self.leave(Exit::Jump(index, kind), Register(0), keyword),
            None => self.fail(Failure::JumpOutsideLoop, count, keyword),
        }
    }

    pub(super) fn return_statement(&mut self, value: Option<ExprId>, keyword: Span) {
        if self.outer_functions.is_empty() {
            return self.fail(Failure::ReturnOutsideFunction, 0, keyword);
        }
        let check = self.function.result;
        let is_plain = check == TypeCheck::Any
            && self.function.regions.iter().all(|region| matches!(region, Region::Loop { .. }));
        let mut result = match value.map(|value| (value, &self.ast[value].kind)) {
            None if is_plain => {
                self.emit(Op::ReturnNull, ((), (), ()), keyword);
                return;
            }
            None => {
                let null = self.temporary();
                self.load(null, Value::NULL, keyword);
                null
            }
            Some((
                call,
                ExprKind::Call { .. } | ExprKind::MethodCall { .. } | ExprKind::ParentCall { .. },
            )) if is_plain => {
                let result = self.temporary();
                self.call(call, result, CallPlace::Tail);
                result
            }
            Some((value, _)) => self.operand(value),
        };
        if check != TypeCheck::Any && !check.passes(value.and_then(|it| self.known_type(it))) {
            let (checked, instruction) = (self.scratch(result), self.words.len());
            self.admit(checked, result, check, None, keyword);
            self.words[instruction].note = note::FLAG;
            result = checked;
        }
        self.leave(Exit::Return, result, keyword);
    }

    /// Takes `exit`, or enters the nearest `dhammee` on its way. `value` is its result or error.
    fn leave(&mut self, exit: Exit, value: Register, span: Span) {
        let outermost = if let Exit::Jump(index, _) = exit { index } else { 0 };
        let nearest = self.function.regions[outermost..].iter_mut().rev().find_map(|region| {
            if let Region::Finally(finally) = region { Some(finally) } else { None }
        });
        if let Some(finally) = nearest {
            let (number, way, block) = (finally.number_of(exit), finally.way, finally.block);
            if !matches!(exit, Exit::Jump(..)) {
                self.copy(way.plus(1), value, span);
            }
            self.load(way, Value::int(number.into()), span);
            return self.jump(block, span);
        }
        match (exit, self.function.regions.get(outermost)) {
            (Exit::Jump(_, kind), Some(&Region::Loop { next, end })) => {
                self.jump(if kind == JumpKind::Break { end } else { next }, span);
            }
            _ => _ = self.emit(Op::Return, (value, (), ()), span),
        }
    }

    pub(super) fn try_statement(&mut self, it: &Try, span: Span) {
        self.function.regions.push(Region::Try);
        match it.finally {
            None => self.guarded_blocks(it),
            Some(block) => {
                let (way, entry) = (self.temporaries(2), self.label());
                self.keep_temporaries();
                let finally = Finally { block: entry, way, pending: vec![Exit::Error] };
                self.function.regions.push(Region::Finally(finally));
                let start = self.pc();
                self.guarded_blocks(it);
                let guarded = start..self.pc();
                self.load(way, Value::int(0), span);
                self.jump(entry, span);
                self.handle(guarded, way.plus(1));
                self.load(way, Value::int(1), span);
                let Some(Region::Finally(finally)) = self.function.regions.pop() else {
                    unreachable!("regions nest")
                };
                self.place(entry);
                self.block(block);
                self.resume(&finally, span);
            }
        }
        self.function.regions.pop();
    }

    fn guarded_blocks(&mut self, it: &Try) {
        let start = self.pc();
        self.block(it.body);
        if let Some(catch) = it.catch {
            let (guarded, end) = (start..self.pc(), self.label());
            self.jump(end, it.body.span);
            self.scoped(|this| this.catch_block(catch, guarded));
            self.place(end);
        }
    }

    fn catch_block(&mut self, catch: Catch, guarded: Range<usize>) {
        let (error, details) =
            (self.temporary(), catch.details.map(|name| (name, self.temporary())));
        self.keep_temporaries();
        self.handle(guarded, error);
        if let Some((name, register)) = details {
            self.emit(Op::CaughtDetails, (register, error, ()), name.span);
        }
        self.emit(Op::CaughtValue, (error, error, ()), catch.error.span);
        self.block_with(catch.body, |this| {
            for (name, register) in [(catch.error, error)].into_iter().chain(details) {
                this.declare(name, register, TypeCheck::Any, Mutability::Variable, None);
            }
        });
    }

    /// Sends the errors of `range` here.
    fn handle(&mut self, range: Range<usize>, register: Register) {
        let target = self.pc();
        self.function.handlers.push(Handler { range, target, register });
    }

    /// After a `dhammee` block, goes on with what was pending.
    fn resume(&mut self, finally: &Finally, span: Span) {
        let (end, value) = (self.label(), finally.way.plus(1));
        self.emit_jump(Op::IfEqualInt, (finally.way, 0), end, span)[0].note = note::FLAG;
        for (index, &exit) in finally.pending.iter().enumerate().skip(1) {
            let other = self.label();
            self.emit_jump(Op::IfEqualInt, (finally.way, index as u32 + 1), other, span);
            self.leave(exit, value, span);
            self.place(other);
        }
        self.emit(Op::Rethrow, (value, (), ()), span);
        self.place(end);
    }
}

impl Finally {
    fn number_of(&mut self, exit: Exit) -> u32 {
        let place = self.pending.iter().position(|&known| known == exit).unwrap_or_else(|| {
            self.pending.push(exit);
            self.pending.len() - 1
        });
        place as u32 + 1
    }
}
