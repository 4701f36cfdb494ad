//! A function or a loop that has become hot.

use std::cell::RefCell;
use std::rc::{Rc, Weak};
use std::time::Instant;

use rustc_hash::FxHashSet;
use soplang_runtime::{Tag, Value};
use soplang_vm::Vm;
use soplang_vm::bytecode::{Ip, ProtoRef};

use super::report::Label;
use crate::native::Entry;
use crate::region::is_function_head;
use crate::translate::Exits;

pub struct Unit {
    /// These two dangle unless [`Self::is_alive`].
    pub body: ProtoRef,
    pub head: Ip,
    /// Weak, so that compiling a function does not keep it, and all that it can reach, alive.
    kept: Weak<RefCell<Vec<Value>>>,
    pub label: Label,
    pub phase: Phase,
    /// The version in use, which stays while the next is made.
    code: Option<(Entry, Exits)>,
    pub versions: u32,
    /// If not, only native code calls it.
    pub is_worth_entering: bool,
    pub entry_tags: Vec<Option<Tag>>,
    /// How often this version has guessed wrong or met new code, and where it guessed wrong.
    pub misses: u32,
    pub missed_at: FxHashSet<Ip>,
    /// Exits that no new version would avoid, and when the first of them was.
    pub handovers: Option<(usize, Instant)>,
}

pub enum Phase {
    Wanted,
    Compiling(Exits),
    Ready,
    Abandoned,
}

/// What a `Head` holds in its payload.
#[derive(Clone, Copy)]
pub enum Mark {
    Samples(u32),
    Unit(usize),
}

impl Mark {
    #[inline]
    pub fn of(head: Ip) -> Mark {
        match head.payload() >> 32 {
            0 => Mark::Samples(head.payload() as u32),
            number => Mark::Unit(number as usize - 1),
        }
    }

    pub fn put_on(self, head: Ip) {
        head.set_payload(match self {
            Mark::Samples(samples) => samples.into(),
            Mark::Unit(number) => (number as u64 + 1) << 32,
        });
    }
}

impl Unit {
    pub fn new(body: ProtoRef, head: Ip) -> Unit {
        Unit {
            body,
            head,
            kept: Rc::downgrade(body.code.native_values.get_or_init(Rc::default)),
            label: Label::of_unit(body, head),
            phase: Phase::Wanted,
            code: None,
            versions: 0,
            is_worth_entering: false,
            entry_tags: Vec::new(),
            misses: 0,
            missed_at: FxHashSet::default(),
            handovers: None,
        }
    }

    pub fn is_alive(&self) -> bool {
        self.kept.strong_count() > 0
    }

    pub fn keep(&self, values: &[Value]) {
        self.kept.upgrade().into_iter().for_each(|kept| kept.borrow_mut().extend(values));
    }

    pub fn is_loop(&self) -> bool {
        !is_function_head(self.body, self.head)
    }

    #[inline]
    pub fn entry(&self) -> Option<Entry> {
        self.code.as_ref().map(|&(entry, _)| entry)
    }

    /// For a loop that the VM's top frame is about to turn. Keeps the tags that have never varied.
    pub fn note_entry_tags(&mut self, vm: &Vm) {
        if self.is_loop() {
            let values = vm.stack.registers().values(self.body.code.registers() as u32);
            let earlier = |register: usize, tag: Tag| {
                self.entry_tags.get(register).copied().unwrap_or(Some(tag))
            };
            let tags = values.iter().map(|value| value.tag()).enumerate();
            self.entry_tags = tags
                .map(|(register, tag)| earlier(register, tag).filter(|&it| it == tag))
                .collect();
        }
    }

    /// No native code may be running. `None` if the version could not be compiled or loaded.
    pub fn install(&mut self, entry: Option<Entry>) {
        let (Phase::Compiling(exits), Some(entry)) =
            (std::mem::replace(&mut self.phase, Phase::Ready), entry)
        else {
            return self.abandon();
        };
        if let Entry::Function { code, .. } = entry {
            self.body.code.native_entry.set(code.get());
        }
        self.body.code.route_through(self.head, self.is_worth_entering);
        (self.code, self.misses, self.handovers) = (Some((entry, exits)), 0, None);
        self.missed_at.clear();
    }

    /// Leaves it to the VM for good. No native code may be running.
    pub fn abandon(&mut self) {
        if !self.is_loop() {
            self.body.code.native_entry.set(0);
        }
        self.body.code.route_through(self.head, false);
        (self.phase, self.code) = (Phase::Abandoned, None);
    }
}
