//! A function or a loop that has become hot.

use std::time::Instant;

use rustc_hash::FxHashSet;
use soplang_runtime::{Tag, Tracer};
use soplang_vm::Vm;
use soplang_vm::bytecode::{Ip, ProtoRef};

use crate::native::Entry;
use crate::region::{Region, is_function_head};
use crate::translate::References;

/// The VM runs a shorter function in less time than it takes to enter native code.
const MIN_INSTRUCTIONS: usize = 20;

pub struct Unit {
    pub body: ProtoRef,
    pub head: Ip,
    pub phase: Phase,
    /// The version in use, which stays while the next is made.
    code: Option<(Entry, References)>,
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
    Compiling(References),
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

pub fn is_worth_entering(region: &Region) -> bool {
    region.has_loops() || region.makes_calls || region.instructions >= MIN_INSTRUCTIONS
}

impl Unit {
    pub fn new(body: ProtoRef, head: Ip) -> Unit {
        Unit {
            body,
            head,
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
        let (Phase::Compiling(references), Some(entry)) =
            (std::mem::replace(&mut self.phase, Phase::Ready), entry)
        else {
            return self.abandon();
        };
        if let Entry::Function { code, .. } = entry {
            self.body.code.native_entry.set(code.get());
        }
        self.body.code.route_through(self.head, self.is_worth_entering);
        (self.code, self.misses, self.handovers) = (Some((entry, references)), 0, None);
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

    pub fn trace(&self, tracer: &mut Tracer) {
        tracer.managed(self.body);
        self.code.iter().for_each(|(_, references)| tracer.values(&references.values));
        if let Phase::Compiling(references) = &self.phase {
            tracer.values(&references.values);
        }
    }
}
