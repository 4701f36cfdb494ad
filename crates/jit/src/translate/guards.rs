//! Guesses: the cases that an instruction is compiled for, and the guards that choose one.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{self, Block};
use soplang_runtime::{Tag, Value};
use soplang_vm::bytecode::note;

use super::emit::payload_type;
use super::state::Val;
use super::{Boldness, Ended, Step, Translator};
use crate::native::Reason;

/// After this many wrong guesses an instruction gets its general path.
const STRIKES_TO_GIVE_IN: u8 = 2;

/// Where a guard goes when it fails.
#[derive(Clone, Copy)]
pub(super) enum Miss {
    Exit,
    /// The next case. It has a block once some guard needs it.
    NextCase(Option<Block>),
}

/// What happens when no case fits.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Otherwise {
    Exit,
    GeneralPath,
}

impl Translator<'_> {
    pub(super) fn strikes(&self) -> u8 {
        self.request.strikes.get(&self.site.ip).copied().unwrap_or(0)
    }

    /// Whether guessing has failed too often, here or in the whole unit.
    pub(super) fn is_wary(&self) -> bool {
        self.strikes() >= STRIKES_TO_GIVE_IN || self.request.boldness == Boldness::Cautious
    }

    /// The general path if the VM has taken it, for any of these reasons or for `OTHER`.
    pub(super) fn otherwise(&self, notes: u8) -> Otherwise {
        self.general_if(self.site.ip.has(notes | note::OTHER))
    }

    pub(super) fn general_if(&self, is_needed: bool) -> Otherwise {
        if is_needed || self.is_wary() { Otherwise::GeneralPath } else { Otherwise::Exit }
    }

    /// Tries the cases that have been seen, in order.
    pub(super) fn specialise<C: Copy>(
        &mut self,
        cases: impl IntoIterator<Item = (bool, C)>,
        otherwise: Otherwise,
        emit: impl Fn(&mut Self, C) -> Step,
    ) -> Step {
        let seen = cases.into_iter().filter(|&(is_seen, _)| is_seen).map(|(_, case)| Some(case));
        let cases: Vec<_> =
            seen.chain((otherwise == Otherwise::GeneralPath).then_some(None)).collect();
        self.try_cases(&cases, |this, case| match case {
            Some(case) => emit(this, case),
            None => this.general(),
        })
    }

    /// One case, then the general path or an exit.
    pub(super) fn try_first(
        &mut self,
        otherwise: Otherwise,
        emit: impl Fn(&mut Self) -> Step,
    ) -> Step {
        self.specialise([(true, ())], otherwise, |this, ()| emit(this))
    }

    /// A case must change nothing until its last guard has passed.
    pub(super) fn try_cases<C: Copy>(
        &mut self,
        cases: &[C],
        emit: impl Fn(&mut Self, C) -> Step,
    ) -> Step {
        let Some((&last, earlier)) = cases.split_last() else {
            return Err(self.exit(Reason::NewCode));
        };
        if earlier.is_empty() {
            return emit(self, last);
        }
        // All the cases share the exit, so it must not depend on any one of them.
        self.exit_block();
        let (before, mut ends) = (self.state.clone(), Vec::new());
        for (number, &case) in cases.iter().enumerate() {
            self.site.miss = if number < earlier.len() { Miss::NextCase(None) } else { Miss::Exit };
            if emit(self, case).is_ok() {
                ends.push(self.edge());
            }
            let Miss::NextCase(Some(next)) = self.site.miss else { break };
            self.switch_to(next);
            self.state = before.clone();
        }
        self.join(ends, self.site.ip.next())
    }

    pub(super) fn miss(&mut self) -> Ended {
        let (block, arguments) = self.miss_target();
        self.jump(block, arguments.as_slice());
        Ended
    }

    pub(super) fn guard(&mut self, condition: ir::Value) -> Step {
        match self.known_bits(condition) {
            Some(0) => return Err(self.miss()),
            Some(_) => {}
            None => {
                let (block, arguments) = self.miss_target();
                self.unless(condition, block, arguments.as_slice());
            }
        }
        Ok(())
    }

    pub(super) fn guard_that(&mut self, value: ir::Value, test: IntCC, constant: i64) -> Step {
        let condition = self.compare_with(test, value, constant);
        self.guard(condition)
    }

    /// Gives the payload of a value that must have this tag.
    pub(super) fn expect(&mut self, value: Val, tag: Tag) -> Step<ir::Value> {
        self.guard_that(value.tag, IntCC::Equal, tag as i64)?;
        Ok(self.assume(value, tag))
    }

    /// Gives the payload of a value that is sure to have this tag.
    pub(super) fn assume(&mut self, value: Val, tag: Tag) -> ir::Value {
        let payload = self.reinterpret(value.payload, payload_type(Some(tag)));
        if self.known_tag(value).is_none() {
            let refined = self.typed(tag, payload);
            self.state.refine(value, refined);
        }
        payload
    }

    /// For a value that is no number.
    pub(super) fn expect_value(&mut self, value: Val, expected: Value) -> Step<Val> {
        let payload = self.expect(value, expected.tag())?;
        let (typed, constant) = (self.typed(expected.tag(), payload), self.constant(expected));
        self.expect_word(typed, expected.bits() as usize).map(|()| constant)
    }

    pub(super) fn expect_word(&mut self, value: Val, word: usize) -> Step {
        self.guard_that(value.payload, IntCC::Equal, word as i64)?;
        let refined = Val { payload: self.word(word), ..value };
        self.state.refine(value, refined);
        Ok(())
    }

    fn miss_target(&mut self) -> (Block, Option<ir::Value>) {
        match self.site.miss {
            Miss::Exit => (self.exit_block(), Some(self.int(Reason::WrongGuess as i64))),
            Miss::NextCase(Some(block)) => (block, None),
            Miss::NextCase(None) => {
                let block = self.new_block();
                self.site.miss = Miss::NextCase(Some(block));
                (block, None)
            }
        }
    }
}
