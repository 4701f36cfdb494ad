//! What follows an exit: a collection, a new version, or giving the unit up.

use std::time::{Duration, Instant};

use soplang_runtime::Outcome;
use soplang_vm::Vm;
use soplang_vm::bytecode::Ip;

use super::unit::{Mark, Phase, Unit};
use super::{Books, Jit, MAX_VERSIONS};
use crate::Eagerness;
use crate::native::{Left, Reason};

/// A unit that hands over more often than this loses more by leaving than it gains.
const MIN_TIME_PER_HANDOVER: Duration = Duration::from_micros(2);
const HANDOVERS_BETWEEN_CHECKS: usize = 256;
/// Building this many frames counts as one more handover, so very deep recursion goes to the VM.
const FRAMES_PER_HANDOVER: usize = 8;

impl Jit {
    #[cold]
    pub(super) fn after_exit(&self, vm: &mut Vm, left: Left) -> Outcome<Ip> {
        self.learn_from(&mut self.books.borrow_mut(), vm, &left);
        let next = left.next?;
        match left.reason {
            Reason::Collection if vm.runtime.heap.wants_collection() => vm.collect()?,
            // The next step then looks at the interrupt.
            Reason::Limit => vm.return_fuel(),
            _ => {}
        }
        Ok(next)
    }

    fn learn_from(&self, books: &mut Books, vm: &mut Vm, left: &Left) {
        books.tally.count(left);
        let can_improve = books.units[left.unit].versions < MAX_VERSIONS;
        match left.reason {
            Reason::WrongGuess | Reason::NewCode if can_improve => self.count_miss(books, vm, left),
            Reason::CalleeNotCompiled if self.callee_is_coming(books) => {}
            Reason::Collection => {}
            Reason::Limit if left.native_frames < FRAMES_PER_HANDOVER => {}
            _ if self.eagerness == Eagerness::Eager => {}
            _ => count_handovers(
                &mut books.units[left.unit],
                1 + left.native_frames / FRAMES_PER_HANDOVER,
            ),
        }
    }

    fn count_miss(&self, books: &mut Books, vm: &mut Vm, left: &Left) {
        let unit = &mut books.units[left.unit];
        if let Some(statistics) = &mut vm.runtime.statistics {
            statistics.native_exits += 1;
        }
        if left.ip == unit.head {
            unit.note_entry_tags(vm);
        } else if left.reason == Reason::WrongGuess {
            unit.missed_at.insert(left.ip);
        }
        unit.misses = unit.misses.saturating_add(1);
        if matches!(unit.phase, Phase::Ready)
            && unit.misses >= self.thresholds.misses << (unit.versions - 1)
        {
            unit.phase = Phase::Wanted;
            books.wanted.push(left.unit);
        }
    }

    /// Asks for the function that a call found no code for. Gives whether it will get some.
    fn callee_is_coming(&self, books: &mut Books) -> bool {
        let callee = self.bridge.get().and_then(|bridge| bridge.missing_callee.take());
        let callee = callee.expect("the exit names its callee");
        let head = callee.code.code.at(0);
        let opened = books.open_unit(callee, head);
        books.wanted.extend(opened);
        !matches!(Mark::of(head), Mark::Unit(number) if matches!(books.units[number].phase, Phase::Abandoned))
    }
}

fn count_handovers(unit: &mut Unit, more: usize) {
    let Some((count, since)) = &mut unit.handovers else {
        return unit.handovers = Some((0, Instant::now()));
    };
    *count += more;
    if *count >= HANDOVERS_BETWEEN_CHECKS {
        let is_too_often = since.elapsed().div_f64(*count as f64) < MIN_TIME_PER_HANDOVER;
        unit.handovers = None;
        if is_too_often && matches!(unit.phase, Phase::Ready) {
            unit.abandon();
        }
    }
}
