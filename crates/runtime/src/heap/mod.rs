//! The heap: cells that never move, freed by a tracing collector.
//!
//! Nothing is collected until a backend asks at a safepoint, so code between safepoints may hold
//! any handle freely. A borrow of a cell's contents takes `&Heap`, and a change takes `&mut Heap`,
//! so the borrow checker keeps the two apart.

/// Declares a `Copy` handle to a cell of the given layout.
macro_rules! handle {
    ($(#[$doc:meta])* $name:ident, $cell:ty) => {
        $(#[$doc])*
        #[derive(Clone, Copy)]
        #[repr(transparent)]
        pub struct $name(std::ptr::NonNull<$cell>);

        impl $name {
            #[inline(always)]
            pub fn address(self) -> usize {
                self.0.as_ptr() as usize
            }

            /// # Safety
            /// `address` must come from a live handle of this type.
            #[inline(always)]
            pub unsafe fn from_address(address: usize) -> $name {
                // SAFETY: a handle's address is never null.
                $name(unsafe { std::ptr::NonNull::new_unchecked(address as *mut $cell) })
            }
        }
    };
}

mod class;
mod collector;
mod function;
pub mod layout;
mod list;
mod managed;
mod object;
mod shape;
mod space;
mod string;
mod table;

use std::ptr::NonNull;
use std::rc::{Rc, Weak};

use soplang_syntax::ErrorCode;

pub use class::Class;
pub use collector::Tracer;
pub use function::{Body, BoundMethod, Function, NativeFunction, SharedCell};
pub use list::List;
pub use managed::{Erased, Gc, Trace};
pub use object::{KeyOrigin, Object};
pub use shape::{Field, Shape};
pub use string::Str;

use crate::{Outcome, Raise, Value};

/// The heap may grow this much between collections, however little is live.
const MIN_GROWTH: usize = 768 << 10;
/// Allocations below this are checked against the limit only at the next safepoint.
const LARGE_REQUEST: usize = 16 << 10;

#[repr(C)]
pub struct Heap {
    space: space::Space,
    /// `space.allocated` at which the next collection is due.
    threshold: usize,
    limit: usize,
    tracer: Tracer,
    roots: Vec<Value>,
    pins: Vec<Weak<Value>>,
    /// Managed cells whose contents must be dropped.
    finalizers: Vec<Erased>,
    strings: string::StringCaches,
    shapes: shape::PlainShapes,
}

/// The first eight bytes of every cell.
#[repr(C)]
pub(crate) struct Header {
    kind: Kind,
    /// The number of the last collection that reached it; 0 if none has.
    mark: u8,
    home: Home,
    flags: u8,
    /// A hash, a capacity or a count, as the kind decides.
    extra: u32,
}

#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(u8)]
enum Kind {
    /// Storage that belongs to another cell, which traces its contents.
    Storage,
    String,
    List,
    Object,
    Function,
    Cell,
    Managed,
}

#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(u8)]
enum Home {
    Page,
    /// An allocation of its own.
    Alone,
}

/// Keeps a value alive until the last clone is dropped.
#[derive(Clone)]
pub struct Pin(Rc<Value>);

impl Pin {
    pub fn value(&self) -> Value {
        *self.0
    }
}

/// A height of the stack of roots.
#[derive(Clone, Copy)]
pub struct RootMark(usize);

impl Heap {
    pub fn new(limit_in_mib: u64) -> Heap {
        let limit = usize::try_from(limit_in_mib.saturating_mul(1 << 20)).unwrap_or(usize::MAX);
        let mut heap = Heap {
            space: space::Space::new(),
            threshold: MIN_GROWTH,
            limit,
            tracer: Tracer::new(),
            roots: Vec::new(),
            pins: Vec::new(),
            finalizers: Vec::new(),
            strings: string::StringCaches::new(),
            shapes: shape::PlainShapes::default(),
        };
        heap.shapes = shape::PlainShapes::new(&mut heap);
        heap
    }

    /// From now on a collection is due after every allocation, and each cell is an allocation of
    /// its own, poisoned when freed, so that a missing root shows at once.
    pub fn enable_stress(&mut self) {
        self.space.stress = true;
        self.space.drop_runs();
        self.threshold = 0;
    }

    pub fn is_stressed(&self) -> bool {
        self.space.stress
    }

    /// Bytes in use, garbage included.
    pub fn size(&self) -> usize {
        self.space.allocated
    }

    #[inline(always)]
    pub fn wants_collection(&self) -> bool {
        self.space.allocated >= self.threshold
    }

    /// Keeps what has been made since the heap had that size from bringing a collection nearer.
    pub fn expect_no_garbage_since(&mut self, size: usize) {
        if !self.space.stress {
            self.threshold += (self.size() - size).min(self.limit / 16);
        }
    }

    #[inline]
    pub fn check_limit(&self) -> Outcome<()> {
        if self.size() > self.limit { Err(self.limit_error()) } else { Ok(()) }
    }

    /// Checks that `bytes` more would fit. Call it before making anything large, also off the heap.
    #[inline]
    pub fn reserve(&self, bytes: usize) -> Outcome<()> {
        let fits = bytes < LARGE_REQUEST || bytes <= self.limit.saturating_sub(self.size());
        if fits { Ok(()) } else { Err(self.limit_error()) }
    }

    #[cold]
    pub fn limit_error(&self) -> Raise {
        Raise::new(ErrorCode::MEMORY_LIMIT, &[&(self.limit >> 20)])
    }

    /// Counts memory that a managed cell has taken since it was made.
    pub fn charge(&mut self, bytes: usize) {
        self.space.allocated += bytes;
    }

    /// Keeps `value` alive until [`Self::release_roots`] is given the result, or an earlier mark.
    #[inline]
    pub fn push_root(&mut self, value: Value) -> RootMark {
        let mark = self.root_mark();
        self.roots.push(value);
        mark
    }

    #[inline]
    pub fn root_mark(&self) -> RootMark {
        RootMark(self.roots.len())
    }

    #[inline]
    pub fn release_roots(&mut self, mark: RootMark) {
        self.roots.truncate(mark.0);
    }

    pub fn pin(&mut self, value: Value) -> Pin {
        if self.pins.len() == self.pins.capacity() {
            self.pins.retain(|pin| pin.strong_count() > 0);
            self.pins.reserve(self.pins.len());
        }
        let pin = Rc::new(value);
        self.pins.push(Rc::downgrade(&pin));
        Pin(pin)
    }

    /// A cell with its header written. If the system refuses the memory, the process ends.
    #[inline(always)]
    fn allocate<T>(&mut self, kind: Kind, bytes: usize, extra: u32) -> NonNull<T> {
        let cell = self.space.allocate(kind, bytes, extra);
        cell.unwrap_or_else(|| std::alloc::handle_alloc_error(std::alloc::Layout::new::<T>()))
            .cast()
    }

    /// As `allocate`, for a size that the program chooses.
    #[inline(always)]
    fn try_allocate<T>(&mut self, kind: Kind, bytes: usize, extra: u32) -> Outcome<NonNull<T>> {
        self.reserve(bytes)?;
        self.space.allocate(kind, bytes, extra).map(NonNull::cast).ok_or_else(|| self.limit_error())
    }
}

impl Drop for Heap {
    fn drop(&mut self) {
        for cell in self.finalizers.drain(..) {
            // SAFETY: each cell is listed once, and its memory goes only when `space` drops.
            unsafe { cell.drop_contents() };
        }
    }
}
