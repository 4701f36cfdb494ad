//! The ordered hash table behind an object with many or computed keys.

use hashbrown::HashTable;

use super::{Field, Heap, Str, Trace, Tracer};
use crate::{Constraint, Outcome, Value};

#[derive(Clone, Default)]
pub(super) struct Table {
    /// In insertion order. Removing leaves a hole, until holes outnumber entries.
    entries: Vec<Option<(Str, Value)>>,
    /// A key's hash and its place in `entries`, so that growing reads no string.
    index: HashTable<(u32, u32)>,
    pub(super) declared: Vec<Field>,
    /// If not, a method call need not look for a field of its name.
    pub(super) has_held_function: bool,
}

/// The index picks a bucket by the low bits of a hash, and filters by the high ones.
#[inline(always)]
pub(super) fn spread(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl Table {
    #[inline]
    pub(super) fn len(&self) -> usize {
        self.index.len()
    }

    pub(super) fn entries(&self) -> &[Option<(Str, Value)>] {
        &self.entries
    }

    #[inline(always)]
    pub(super) fn get(&self, key: Str) -> Option<Value> {
        self.entries[self.place_of(key)?].map(|(_, value)| value)
    }

    #[inline]
    pub(super) fn constraint_of(&self, key: Str) -> Option<Constraint> {
        self.declared.iter().find(|field| field.key == key)?.declared
    }

    #[inline]
    pub(super) fn set(&mut self, heap: &mut Heap, key: Str, value: Value) -> Outcome<()> {
        match self.place_of(key).and_then(|place| self.entries[place].as_mut()) {
            Some(entry) => {
                entry.1 = value;
                self.has_held_function |= value.is_callable();
            }
            None => self.append(heap, key, value)?,
        }
        Ok(())
    }

    /// Adds a key that is not there.
    pub(super) fn append(&mut self, heap: &mut Heap, key: Str, value: Value) -> Outcome<()> {
        let place = u32::try_from(self.entries.len()).map_err(|_| heap.limit_error())?;
        let rehash = |&(hash, _): &(u32, u32)| spread(hash);
        if self.entries.len() == self.entries.capacity()
            || self.index.len() == self.index.capacity()
        {
            let before = self.owned_bytes();
            heap.reserve(before)?;
            self.entries.try_reserve(1).map_err(|_| heap.limit_error())?;
            self.index.try_reserve(1, rehash).map_err(|_| heap.limit_error())?;
            heap.charge(self.owned_bytes().saturating_sub(before));
        }
        self.index.insert_unique(spread(key.hash()), (key.hash(), place), rehash);
        self.entries.push(Some((key, value)));
        self.has_held_function |= value.is_callable();
        Ok(())
    }

    pub(super) fn remove(&mut self, key: Str) -> Option<Value> {
        let place = self.place_of(key)?;
        self.index.find_entry(spread(key.hash()), |entry| entry.1 as usize == place).ok()?.remove();
        let (_, value) = self.entries[place].take()?;
        if self.entries.len() > 2 * self.len() + 8 {
            self.close_holes();
        }
        Some(value)
    }

    fn close_holes(&mut self) {
        let mut next = 0;
        let mut place_after = |entry: &Option<_>| {
            next += u32::from(entry.is_some());
            next.wrapping_sub(1)
        };
        let new_places: Vec<u32> = self.entries.iter().map(&mut place_after).collect();
        self.index.iter_mut().for_each(|entry| entry.1 = new_places[entry.1 as usize]);
        self.entries.retain(Option::is_some);
        let room = 2 * self.len() + 16;
        self.entries.shrink_to(room);
        self.index.shrink_to(room, |&(hash, _)| spread(hash));
    }

    #[inline(always)]
    fn place_of(&self, key: Str) -> Option<usize> {
        let hash = key.hash();
        let holds_key =
            |place: u32| self.entries[place as usize].is_some_and(|(found, _)| found == key);
        let entry =
            self.index.find(spread(hash), |&(found, place)| found == hash && holds_key(place))?;
        Some(entry.1 as usize)
    }
}

impl Trace for Table {
    fn trace(&self, tracer: &mut Tracer) {
        for &(key, value) in self.entries.iter().flatten() {
            tracer.value(key.into());
            tracer.value(value);
        }
        self.declared.iter().for_each(|field| field.trace(tracer));
    }

    fn owned_bytes(&self) -> usize {
        self.entries.capacity() * size_of::<Option<(Str, Value)>>() + self.index.allocation_size()
    }
}
