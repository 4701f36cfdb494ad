//! Marking, with a work list in place of recursion.

use super::space::Space;
use super::{
    Erased, Function, Gc, Header, Heap, Home, Kind, List, MIN_GROWTH, Object, SharedCell, Str,
    Trace,
};
use crate::Value;

pub struct Tracer {
    epoch: u8,
    /// Marked cells whose contents are not marked yet.
    pending: Vec<*mut Header>,
    /// Memory that the managed cells reached so far own outside the heap.
    owned_bytes: usize,
}

impl Tracer {
    pub(super) fn new() -> Tracer {
        Tracer { epoch: 0, pending: Vec::new(), owned_bytes: 0 }
    }

    #[inline(always)]
    pub fn value(&mut self, value: Value) {
        if let Some(header) = value.header() {
            self.cell(header);
        }
    }

    #[inline]
    pub fn values(&mut self, values: &[Value]) {
        values.iter().for_each(|&value| self.value(value));
    }

    #[inline]
    pub fn managed<T>(&mut self, managed: Gc<T>) {
        self.cell(managed.address() as *mut Header);
    }

    #[inline(always)]
    pub(super) fn cell(&mut self, cell: *mut Header) {
        // SAFETY: only live cells are reachable, and nothing else runs during a collection.
        unsafe {
            if (*cell).mark == self.epoch {
                return;
            }
            (*cell).mark = self.epoch;
            if (*cell).home == Home::Page {
                Space::count_live(cell);
            }
            match (*cell).kind {
                Kind::Storage => {}
                Kind::String if (*cell).flags & super::string::SHARED == 0 => {}
                _ => self.pending.push(cell),
            }
        }
    }

    fn drain(&mut self) {
        while let Some(cell) = self.pending.pop() {
            let address = cell as usize;
            // SAFETY: the kind in a header names the layout of its cell.
            unsafe {
                match (*cell).kind {
                    Kind::Storage => {}
                    Kind::String => Str::from_address(address).trace(self),
                    Kind::List => List::from_address(address).trace(self),
                    Kind::Object => Object::from_address(address).trace(self),
                    Kind::Function => Function::from_address(address).trace(self),
                    Kind::Cell => self.value(SharedCell::from_address(address).get()),
                    Kind::Managed => self.owned_bytes += Erased::from_address(address).trace(self),
                }
            }
        }
    }
}

impl Heap {
    pub(crate) fn collect(&mut self, other_roots: impl FnOnce(&mut Tracer)) {
        let epoch = self.space.begin_collection();
        let tracer = &mut self.tracer;
        tracer.epoch = epoch;
        tracer.owned_bytes = 0;
        tracer.values(&self.roots);
        self.pins.retain(|pin| pin.upgrade().map(|value| tracer.value(*value)).is_some());
        self.shapes.trace(tracer);
        other_roots(tracer);
        tracer.drain();
        tracer.pending.shrink_to(1 << 16);

        self.strings.forget_offsets();
        self.finalizers.retain(|cell| {
            // SAFETY: a listed cell is not freed until below; an unreached one is never used again.
            unsafe {
                let reached = (*(cell.address() as *const Header)).mark == epoch;
                if !reached {
                    cell.drop_contents();
                }
                reached
            }
        });
        self.space.end_collection();
        self.space.allocated += tracer.owned_bytes;
        self.threshold = self.size() + self.allowed_growth();
    }

    /// As much again as is live, so that marking costs a fixed share of allocating; less near the limit.
    fn allowed_growth(&self) -> usize {
        if self.space.stress {
            return 1;
        }
        let room = (self.limit.saturating_sub(self.size()) / 4 * 3).max(self.limit / 16);
        self.size().max(MIN_GROWTH).min(room).max(1)
    }
}
