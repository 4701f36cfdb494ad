//! Words, labels, constants and registers.

use soplang_runtime::{Outcome, Str, Value};
use soplang_syntax::Span;
use soplang_syntax::ast::Symbol;

use super::Compiler;
use crate::bytecode::{Failure, Op, Register, WORD_SIZE, Word};

#[derive(Clone, Copy)]
pub(super) struct Label(usize);

pub(super) enum LabelState {
    /// The last jump to it, or 0. Each jump's `c` holds the one before.
    Awaited(u32),
    Placed(usize),
}

/// A register or a number, as an instruction stores it.
pub(super) trait Operand {
    fn encode(self) -> u32;
}

impl Operand for Register {
    fn encode(self) -> u32 {
        self.operand()
    }
}

impl Operand for u32 {
    fn encode(self) -> u32 {
        self
    }
}

impl Operand for () {
    fn encode(self) -> u32 {
        0
    }
}

impl Compiler<'_> {
    /// The number of the next word in the current function.
    pub(super) fn pc(&self) -> usize {
        self.words.len() - self.function.first_word
    }

    /// Adds an instruction, with its data words zeroed. Gives all its words.
    #[inline]
    pub(super) fn emit(
        &mut self,
        op: Op,
        (a, b, c): (impl Operand, impl Operand, impl Operand),
        span: Span,
    ) -> &mut [Word] {
        self.emit_word(op, Word::new(op, a.encode(), b.encode(), c.encode()), span)
    }

    pub(super) fn emit_payload(&mut self, op: Op, a: Register, address: usize, span: Span) {
        self.emit_word(op, Word::with_payload(op, a.operand(), address as u64), span);
    }

    fn emit_word(&mut self, op: Op, word: Word, span: Span) -> &mut [Word] {
        let start = self.words.len();
        self.words.push(word);
        self.spans.push(span);
        for _ in 1..op.words() {
            self.words.push(Word::default());
            self.spans.push(span);
        }
        &mut self.words[start..]
    }

    pub(super) fn load(&mut self, target: Register, value: Value, span: Span) {
        self.keep(value);
        self.emit_word(Op::Load, Word::with_value(target.operand(), value), span);
    }

    pub(super) fn copy(&mut self, target: Register, source: Register, span: Span) {
        if target != source {
            self.emit(Op::Move, (target, source, ()), span);
        }
    }

    pub(super) fn fail(&mut self, failure: Failure, detail: u32, span: Span) {
        self.emit(Op::Fail, (failure as u32, detail, ()), span);
    }

    pub(super) fn label(&mut self) -> Label {
        self.labels.push(LabelState::Awaited(0));
        Label(self.labels.len() - 1)
    }

    /// Adds an instruction whose `c` is a jump to `label`.
    pub(super) fn emit_jump(
        &mut self,
        op: Op,
        (a, b): (impl Operand, impl Operand),
        label: Label,
        span: Span,
    ) -> &mut [Word] {
        let here = self.words.len();
        let c = match &mut self.labels[label.0] {
            LabelState::Placed(target) => distance(here, *target),
            LabelState::Awaited(last) => std::mem::replace(last, here as u32),
        };
        self.emit(op, (a, b, c), span)
    }

    pub(super) fn jump(&mut self, label: Label, span: Span) {
        self.emit_jump(Op::Jump, ((), ()), label, span);
    }

    pub(super) fn place(&mut self, label: Label) {
        let here = self.words.len();
        let state = std::mem::replace(&mut self.labels[label.0], LabelState::Placed(here));
        let LabelState::Awaited(mut jump) = state else { unreachable!("a label is placed once") };
        while jump != 0 {
            let at = jump as usize;
            jump = std::mem::replace(&mut self.words[at].c, distance(at, here));
        }
    }

    /// Keeps a value alive as long as the current function.
    pub(super) fn keep(&mut self, value: Value) {
        if value.tag() as u8 >= soplang_runtime::Tag::BigInt as u8 {
            self.constants.push(value);
        }
    }

    /// The index of a name among the current function's constants.
    pub(super) fn name_constant(&mut self, symbol: Symbol) -> u32 {
        let name = self.string(symbol);
        self.constants.push(name.into());
        (self.constants.len() - 1 - self.function.first_constant) as u32
    }

    /// One string for each symbol, so that equal keys are mostly the same pointer.
    pub(super) fn string(&mut self, symbol: Symbol) -> Str {
        self.symbols[symbol.0 as usize].string.unwrap_or_else(|| {
            let made = Str::new(self.heap, &self.ast[symbol]);
            let string = self.unless_failed(made).unwrap_or_else(|| Str::from_char(self.heap, '?'));
            self.symbols[symbol.0 as usize].string = Some(string);
            string
        })
    }

    pub(super) fn unless_failed<T>(&mut self, outcome: Outcome<T>) -> Option<T> {
        outcome.map_err(|raise| self.failure = Some(raise)).ok()
    }

    pub(super) fn temporary(&mut self) -> Register {
        self.temporaries(1)
    }

    pub(super) fn temporaries(&mut self, count: u32) -> Register {
        let function = &mut self.function;
        function.first_free += count;
        function.registers = function.registers.max(function.first_free);
        Register(function.first_free - count)
    }

    pub(super) fn first_free(&self) -> Register {
        Register(self.function.first_free)
    }

    pub(super) fn free_from(&mut self, register: Register) {
        self.function.first_free = register.0;
    }

    /// Frees the temporaries that `work` takes.
    #[inline]
    pub(super) fn scoped<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let (first_temporary, first_free) = (self.function.first_temporary, self.first_free());
        let result = work(self);
        self.function.first_temporary = first_temporary;
        self.free_from(first_free);
        result
    }

    /// Makes the temporaries taken so far last until the end of the block.
    pub(super) fn keep_temporaries(&mut self) {
        self.function.first_temporary = self.function.first_free;
    }

    pub(super) fn is_temporary(&self, register: Register) -> bool {
        register.0 >= self.function.first_temporary
    }

    /// `target` if it may hold a partial result, and else a new temporary.
    pub(super) fn scratch(&mut self, target: Register) -> Register {
        if self.is_temporary(target) { target } else { self.temporary() }
    }

    /// The last register in use, where a run of values can start: `target`, if that is possible.
    pub(super) fn window(&mut self, target: Register) -> Register {
        let is_last = target.plus(1) == self.first_free();
        if is_last && self.is_temporary(target) { target } else { self.temporary() }
    }
}

fn distance(from: usize, to: usize) -> u32 {
    to.wrapping_sub(from).wrapping_mul(WORD_SIZE) as u32
}
