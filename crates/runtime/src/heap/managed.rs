//! Any Rust value, owned by the heap.

use std::any::TypeId;
use std::ops::Deref;
use std::ptr::NonNull;

use num_bigint::BigInt;

use super::{Header, Heap, Kind, Tracer};

/// Tells the collector what a managed value keeps alive. Dropping one must not use its handles.
pub trait Trace: 'static {
    fn trace(&self, tracer: &mut Tracer);

    /// Memory that it owns outside the heap, which counts toward the heap limit.
    fn owned_bytes(&self) -> usize {
        0
    }
}

impl Trace for BigInt {
    fn trace(&self, _: &mut Tracer) {}

    fn owned_bytes(&self) -> usize {
        self.bits().div_ceil(8) as usize
    }
}

#[repr(C)]
pub(super) struct ManagedCell<T> {
    header: Header,
    table: &'static TypeTable,
    pub(super) contents: T,
}

struct TypeTable {
    id: TypeId,
    trace: unsafe fn(usize, &mut Tracer) -> usize,
    drop: unsafe fn(usize),
}

/// A handle to a managed value. Two are equal if they point to the same one.
#[repr(transparent)]
pub struct Gc<T>(NonNull<ManagedCell<T>>);

handle! {
    /// A [`Gc`] of any type.
    Erased, ManagedCell<()>
}

impl Heap {
    pub fn manage<T: Trace>(&mut self, contents: T) -> Gc<T> {
        const { assert!(align_of::<T>() <= 8) };
        self.charge(contents.owned_bytes());
        let cell = self.allocate::<ManagedCell<T>>(Kind::Managed, size_of::<ManagedCell<T>>(), 0);
        let table = const {
            &TypeTable {
                id: TypeId::of::<T>(),
                // SAFETY: a table is only ever used on the cell that holds it.
                trace: |address, tracer| unsafe {
                    let contents = Gc::<T>::from_address(address);
                    contents.trace(tracer);
                    contents.owned_bytes()
                },
                // SAFETY: as above.
                drop: |address| unsafe {
                    (&raw mut (*(address as *mut ManagedCell<T>)).contents).drop_in_place();
                },
            }
        };
        // SAFETY: the cell is fresh, and large enough.
        unsafe {
            (&raw mut (*cell.as_ptr()).table).write(table);
            (&raw mut (*cell.as_ptr()).contents).write(contents);
        }
        if std::mem::needs_drop::<T>() {
            self.finalizers.push(Gc(cell).erase());
        }
        Gc(cell)
    }
}

impl<T> Gc<T> {
    #[inline(always)]
    pub fn address(self) -> usize {
        self.0.as_ptr() as usize
    }

    /// # Safety
    /// `address` must come from a live `Gc<T>`.
    #[inline(always)]
    pub unsafe fn from_address(address: usize) -> Gc<T> {
        // SAFETY: a handle's address is never null.
        Gc(unsafe { NonNull::new_unchecked(address as *mut ManagedCell<T>) })
    }

    pub fn erase(self) -> Erased {
        Erased(self.0.cast())
    }

    #[inline(always)]
    pub(super) fn as_ptr(self) -> *mut T {
        // SAFETY: the cell is live.
        unsafe { &raw mut (*self.0.as_ptr()).contents }
    }
}

impl Erased {
    pub fn downcast<T: Trace>(self) -> Option<Gc<T>> {
        (self.table().id == TypeId::of::<T>()).then_some(Gc(self.0.cast()))
    }

    fn table(self) -> &'static TypeTable {
        // SAFETY: the cell is live, and the table's place does not depend on the type.
        unsafe { (*self.0.as_ptr()).table }
    }

    /// Marks the contents, and gives the bytes that they own.
    pub(super) fn trace(self, tracer: &mut Tracer) -> usize {
        // SAFETY: the table is this cell's own.
        unsafe { (self.table().trace)(self.address(), tracer) }
    }

    /// # Safety
    /// The contents must never be used again.
    pub(super) unsafe fn drop_contents(self) {
        // SAFETY: the table is this cell's own.
        unsafe { (self.table().drop)(self.address()) }
    }
}

impl<T> Deref for Gc<T> {
    type Target = T;

    #[inline(always)]
    fn deref(&self) -> &T {
        // SAFETY: the cell is live.
        unsafe { &*self.as_ptr() }
    }
}

impl<T> Clone for Gc<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Gc<T> {}

impl<T> PartialEq for Gc<T> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}
