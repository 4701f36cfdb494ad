//! Lists. A short one keeps its items in its own cell until it outgrows it.

use std::ptr::{self, NonNull};

use super::{Header, Heap, Home, Kind, Tracer};
use crate::{Outcome, Value};

/// The items are in a storage cell, not in the list's own.
const OUTSIDE: u8 = 1;
pub(super) const MAX_INLINE: usize = 16;

/// The header's `extra` is the capacity, counted from `items`.
#[repr(C)]
pub(super) struct ListCell {
    header: Header,
    pub(super) items: *mut Value,
    pub(super) len: u32,
    /// Places before `items`, left by taking from the front.
    skipped: u32,
}

handle! {
    /// A `teed`.
    List, ListCell
}

impl List {
    #[inline(always)]
    pub fn with_capacity(heap: &mut Heap, capacity: usize) -> Outcome<List> {
        let inline = if capacity <= MAX_INLINE { capacity } else { 0 };
        let bytes = size_of::<ListCell>() + inline * size_of::<Value>();
        let list = List(heap.allocate(Kind::List, bytes, inline as u32));
        let cell = list.0.as_ptr();
        // SAFETY: the cell is fresh.
        unsafe {
            (*cell).items = cell.add(1).cast();
            (*cell).len = 0;
            (*cell).skipped = 0;
        }
        if capacity > inline {
            list.relocate(heap, capacity, 0)?;
        }
        Ok(list)
    }

    #[inline(always)]
    pub fn from_slice(heap: &mut Heap, items: &[Value]) -> Outcome<List> {
        let list = List::with_capacity(heap, items.len())?;
        // SAFETY: the list is fresh, and has room for them all.
        unsafe {
            for (index, &item) in items.iter().enumerate() {
                list.start().add(index).write(item);
            }
            list.set_len(items.len());
        }
        Ok(list)
    }

    #[inline(always)]
    pub fn len(self) -> usize {
        // SAFETY: the cell is live.
        unsafe { (*self.0.as_ptr()).len as usize }
    }

    #[inline(always)]
    pub fn is_empty(self) -> bool {
        self.len() == 0
    }

    #[inline(always)]
    pub fn get(self, index: usize) -> Option<Value> {
        // SAFETY: the first `len` items are written.
        (index < self.len()).then(|| unsafe { *self.start().add(index) })
    }

    #[inline(always)]
    pub fn items(self, _heap: &Heap) -> &[Value] {
        // SAFETY: nothing can change or free the items while the heap is borrowed.
        unsafe { std::slice::from_raw_parts(self.start(), self.len()) }
    }

    #[inline(always)]
    pub fn items_mut(self, _heap: &mut Heap) -> &mut [Value] {
        // SAFETY: no other borrow of the items can exist while the heap is borrowed.
        unsafe { std::slice::from_raw_parts_mut(self.start(), self.len()) }
    }

    /// Appends `item` if there is room for it.
    #[inline(always)]
    pub fn try_push(self, _heap: &mut Heap, item: Value) -> bool {
        let len = self.len();
        let fits = len < self.capacity();
        if fits {
            // SAFETY: the place is within the capacity.
            unsafe {
                self.start().add(len).write(item);
                self.set_len(len + 1);
            }
        }
        fits
    }

    #[inline]
    pub fn push(self, heap: &mut Heap, item: Value) -> Outcome<()> {
        while !self.try_push(heap, item) {
            self.reserve(heap, 1)?;
        }
        Ok(())
    }

    #[inline(always)]
    pub fn pop(self, heap: &mut Heap) -> Option<Value> {
        let last = self.get(self.len().wrapping_sub(1))?;
        self.truncate(heap, self.len() - 1);
        Some(last)
    }

    #[inline(always)]
    pub fn truncate(self, _heap: &mut Heap, len: usize) {
        // SAFETY: the list only gets shorter.
        unsafe { self.set_len(len.min(self.len())) };
    }

    /// Empties the list and gives up its storage.
    pub fn clear(self, _heap: &mut Heap) {
        let cell = self.0.as_ptr();
        // SAFETY: the cell is live, and is left as `with_capacity(0)` makes one.
        unsafe {
            ((*cell).header.flags, (*cell).header.extra) = (0, 0);
            ((*cell).items, (*cell).len, (*cell).skipped) = (cell.add(1).cast(), 0, 0);
        }
    }

    /// Appends a range of `source`, which may be this list. Panics if the range is outside it.
    pub fn extend_from(
        self,
        heap: &mut Heap,
        source: List,
        range: std::ops::Range<usize>,
    ) -> Outcome<()> {
        let count = source.items(heap)[range.clone()].len();
        self.reserve(heap, count)?;
        // SAFETY: there is room past our last item, and the range lies before `source`'s.
        unsafe {
            ptr::copy_nonoverlapping(
                source.start().add(range.start),
                self.start().add(self.len()),
                count,
            );
            self.set_len(self.len() + count);
        }
        Ok(())
    }

    /// Moves the shorter side, so either end is amortised O(1). Panics if `index` is past the end.
    pub fn insert(self, heap: &mut Heap, index: usize, item: Value) -> Outcome<()> {
        let (cell, len) = (self.0.as_ptr(), self.len());
        assert!(index <= len);
        // SAFETY: each branch first makes room for one more on its side.
        unsafe {
            if index < len / 2 {
                if (*cell).skipped == 0 {
                    self.relocate(heap, self.capacity().min(2 * len), len / 2 + 1)?;
                }
                (*cell).items = self.start().sub(1);
                (*cell).skipped -= 1;
                (*cell).header.extra += 1;
                ptr::copy(self.start().add(1), self.start(), index);
            } else {
                self.reserve(heap, 1)?;
                ptr::copy(self.start().add(index), self.start().add(index + 1), len - index);
            }
            self.start().add(index).write(item);
            self.set_len(len + 1);
        }
        Ok(())
    }

    /// Moves the shorter side, so either end is O(1).
    pub fn remove(self, _heap: &mut Heap, index: usize) -> Option<Value> {
        let (cell, len, removed) = (self.0.as_ptr(), self.len(), self.get(index)?);
        // SAFETY: `index` is within the list.
        unsafe {
            if index < len / 2 {
                ptr::copy(self.start(), self.start().add(1), index);
                (*cell).items = self.start().add(1);
                (*cell).skipped += 1;
                (*cell).header.extra -= 1;
            } else {
                ptr::copy(self.start().add(index + 1), self.start().add(index), len - index - 1);
            }
            self.set_len(len - 1);
        }
        Some(removed)
    }

    /// Makes room for `more` items at the end.
    #[inline(never)]
    pub fn reserve(self, heap: &mut Heap, more: usize) -> Outcome<()> {
        let needed = self.len().saturating_add(more);
        if needed <= self.capacity() {
            return Ok(());
        }
        // Near the heap limit, doubling may not fit where a smaller step does.
        let doubled = needed.max(2 * self.len()).max(4);
        self.relocate(heap, doubled, 0)
            .or_else(|_| self.relocate(heap, needed.max(self.len() / 8 * 9), 0))
    }

    /// Moves the items to storage with `skipped` places before them and `capacity` from them on.
    fn relocate(self, heap: &mut Heap, capacity: usize, skipped: usize) -> Outcome<()> {
        let places =
            u32::try_from(capacity.saturating_add(skipped)).map_err(|_| heap.limit_error())?;
        let bytes = (places as usize)
            .saturating_mul(size_of::<Value>())
            .saturating_add(size_of::<Header>());
        let cell = self.0.as_ptr();
        // SAFETY: a list is the only owner of its storage, and the new one has room for its items.
        unsafe {
            let grows_in_place = skipped == 0 && (*cell).skipped == 0 && capacity > self.capacity();
            let storage: NonNull<Header> = match self.storage() {
                Some(old) if grows_in_place && (*old).home == Home::Alone => {
                    heap.reserve((capacity - self.capacity()).saturating_mul(size_of::<Value>()))?;
                    heap.space.grow_alone(old, bytes).ok_or_else(|| heap.limit_error())?
                }
                _ => {
                    let new = heap.try_allocate::<Header>(Kind::Storage, bytes, 0)?;
                    ptr::copy_nonoverlapping(
                        self.start(),
                        new.as_ptr().add(1).cast::<Value>().add(skipped),
                        self.len(),
                    );
                    new
                }
            };
            (*cell).items = storage.as_ptr().add(1).cast::<Value>().add(skipped);
            (*cell).skipped = skipped as u32;
            (*cell).header.extra = capacity as u32;
            (*cell).header.flags = OUTSIDE;
        }
        Ok(())
    }

    #[inline(always)]
    fn capacity(self) -> usize {
        // SAFETY: the cell is live.
        unsafe { (*self.0.as_ptr()).header.extra as usize }
    }

    #[inline(always)]
    fn start(self) -> *mut Value {
        // SAFETY: the cell is live.
        unsafe { (*self.0.as_ptr()).items }
    }

    /// # Safety
    /// The first `len` items must be written.
    #[inline(always)]
    unsafe fn set_len(self, len: usize) {
        // SAFETY: the cell is live.
        unsafe { (*self.0.as_ptr()).len = len as u32 };
    }

    #[inline(always)]
    fn storage(self) -> Option<*mut Header> {
        let cell = self.0.as_ptr();
        // SAFETY: outside storage is a header, the skipped places, then the items.
        unsafe {
            ((*cell).header.flags & OUTSIDE != 0)
                .then(|| self.start().sub((*cell).skipped as usize).cast::<Header>().sub(1))
        }
    }

    #[inline]
    pub(super) fn trace(self, tracer: &mut Tracer) {
        self.storage().into_iter().for_each(|storage| tracer.cell(storage));
        // SAFETY: the first `len` items are written.
        tracer.values(unsafe { std::slice::from_raw_parts(self.start(), self.len()) });
    }
}
