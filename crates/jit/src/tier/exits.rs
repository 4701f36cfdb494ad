//! What follows an exit: a collection, a new version, or giving the unit up.

use std::time::{Duration, Instant};

use soplang_runtime::Outcome;
use soplang_vm::Vm;
use soplang_vm::bytecode::Ip;

use super::unit::{Mark, Phase, Unit};
use super::{Books, Jit, MAX_VERSIONS};
use crate::Eagerness;
use crate::native::{Left, Reason};

/// A unit that hands over this often within this time loses more by leaving than it gains.
const HANDOVERS: u32 = 256;
const HANDOVER_TIME: Duration = Duration::from_micros(400);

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
            Reason::Collection | Reason::Limit => {}
            _ if self.eagerness == Eagerness::Eager => {}
            _ => count_handover(&mut books.units[left.unit]),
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

fn count_handover(unit: &mut Unit) {
    let (count, since) = unit.handovers.get_or_insert_with(|| (0, Instant::now()));
    *count += 1;
    if *count == HANDOVERS {
        let is_too_often = since.elapsed() < HANDOVER_TIME;
        unit.handovers = None;
        if is_too_often && matches!(unit.phase, Phase::Ready) {
            unit.abandon();
        }
    }
}
