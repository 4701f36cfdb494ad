//! What is known to be in memory, so that a load and the guards on it are made once.

use cranelift_codegen::ir::{self, InstBuilder};
use soplang_runtime::Tag;
use soplang_runtime::heap::layout::VALUE_BITS;

use super::Translator;
use super::emit::TRUSTED;
use super::state::Val;

/// More would only crowd the machine's registers.
const MAX_FACTS: usize = 64;

/// A store to one kind of place never changes another.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Kind {
    /// At this offset in a closure, a shape or a string, which never change.
    Fixed(usize),
    Global(usize),
    /// Which tags a global takes, or where it is imported from: at this offset.
    Binding(usize),
    Cell,
    Length,
    Items,
    Item,
    Shape,
    Slots,
    Capacity,
    Field(usize),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Place {
    pub kind: Kind,
    pub base: ir::Value,
    pub index: Option<ir::Value>,
}

#[derive(Clone, Copy)]
pub(super) struct Fact {
    pub id: u32,
    pub place: Place,
    pub value: Val,
    /// Before any guard refined it.
    original: Val,
}

/// What a helper or a call may change.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Effects {
    None,
    Lists,
    Objects,
    Containers,
    Anything,
}

impl Kind {
    pub(super) fn of(self, base: ir::Value) -> Place {
        Place { kind: self, base, index: None }
    }

    fn survives(self, effects: Effects) -> bool {
        match (self, effects) {
            (Kind::Fixed(_), _) | (_, Effects::None) => true,
            (_, Effects::Anything) => false,
            (Kind::Global(_) | Kind::Binding(_) | Kind::Cell, _) => true,
            (Kind::Length | Kind::Items | Kind::Item, _) => effects == Effects::Objects,
            (Kind::Shape | Kind::Slots | Kind::Capacity | Kind::Field(_), _) => {
                effects == Effects::Lists
            }
        }
    }
}

impl Fact {
    /// Weakens it to what also holds on another path. Gives whether anything does.
    pub(super) fn meet(&mut self, others: &[Fact]) -> bool {
        let other = others.iter().find(|other| other.id == self.id);
        if other.is_some_and(|other| other.value != self.value) {
            self.value = self.original;
        }
        other.is_some()
    }
}

impl Translator<'_> {
    pub(super) fn recall(&self, place: Place) -> Option<Val> {
        self.state.facts.iter().find(|fact| fact.place == place).map(|fact| fact.value)
    }

    pub(super) fn remember(&mut self, place: Place, value: Val) {
        if self.state.facts.len() < MAX_FACTS {
            self.facts_made += 1;
            self.state.facts.push(Fact { id: self.facts_made, place, value, original: value });
        }
    }

    pub(super) fn remember_word(&mut self, place: Place, word: ir::Value) {
        let word = self.typed(Tag::Int, word);
        self.remember(place, word);
    }

    pub(super) fn forget(&mut self, kind: Kind) {
        self.state.facts.retain(|fact| fact.place.kind != kind);
    }

    pub(super) fn allow_for(&mut self, effects: Effects) {
        self.state.facts.retain(|fact| fact.place.kind.survives(effects));
    }

    pub(super) fn read(&mut self, place: Place, load: impl FnOnce(&mut Self) -> Val) -> Val {
        self.recall(place).unwrap_or_else(|| {
            let value = load(self);
            self.remember(place, value);
            value
        })
    }

    /// A pointer in a cell. It passes for an integer.
    pub(super) fn read_word(&mut self, kind: Kind, cell: ir::Value, offset: usize) -> Val {
        self.read(kind.of(cell), |this| {
            let word = this.load_word(cell, offset as i32);
            this.typed(Tag::Int, word)
        })
    }

    /// A `u32` in a cell.
    pub(super) fn read_count(&mut self, kind: Kind, cell: ir::Value, offset: usize) -> ir::Value {
        let count = self.read(kind.of(cell), |this| {
            let count = this.load_count(cell, offset);
            this.typed(Tag::Int, count)
        });
        count.payload
    }

    pub(super) fn write(&mut self, place: Place, value: Val, address: ir::Value, offset: usize) {
        if self.recall(place).is_none_or(|old| old.tag != value.tag) {
            self.ins().istore8(TRUSTED, value.tag, address, offset as i32);
        }
        self.store_word(value.payload, address, offset + VALUE_BITS);
        self.forget(place.kind);
        self.remember(place, value);
    }
}
