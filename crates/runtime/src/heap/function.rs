//! The kinds of function that live on the heap, and the cells that closures share.

use std::sync::Arc;

use super::{Erased, Gc, Header, Heap, Kind, Object, Trace, Tracer};
use crate::{Machine, Outcome, Value};

/// The header's `extra` is the number of captured values, which follow.
#[repr(C)]
pub(super) struct FunctionCell {
    header: Header,
    pub(super) body: Erased,
}

/// What closures made from one piece of source have in common. `T` is the backend's form of it.
#[repr(C)]
pub struct Body<T> {
    /// Empty for a function with no name.
    pub name: Arc<str>,
    pub code: T,
}

impl<T: Trace> Trace for Body<T> {
    fn trace(&self, tracer: &mut Tracer) {
        self.code.trace(tracer);
    }

    fn owned_bytes(&self) -> usize {
        self.code.owned_bytes()
    }
}

handle! {
    /// A function written in Soplang.
    Function, FunctionCell
}

impl Function {
    #[inline(always)]
    pub fn new<T: Trace>(
        heap: &mut Heap,
        body: Gc<Body<T>>,
        captures: impl ExactSizeIterator<Item = Value>,
    ) -> Function {
        let count = captures.len();
        let bytes = size_of::<FunctionCell>() + count * size_of::<Value>();
        let function = Function(heap.allocate(Kind::Function, bytes, 0));
        let cell = function.0.as_ptr();
        // SAFETY: the cell is fresh, has room for `count` values, and counts only those written.
        unsafe {
            (*cell).body = body.erase();
            for value in captures.take(count) {
                function.first_capture().add((*cell).header.extra as usize).write(value);
                (*cell).header.extra += 1;
            }
        }
        function
    }

    pub fn name(&self) -> &Arc<str> {
        // SAFETY: every body is a `Body<T>`, whose name comes first whatever `T` is.
        unsafe { &(*Gc::<Body<()>>::from_address(self.erased_body().address()).as_ptr()).name }
    }

    /// `None` if another backend made the function.
    pub fn body<T: Trace>(self) -> Option<Gc<Body<T>>> {
        self.erased_body().downcast()
    }

    #[inline(always)]
    pub fn erased_body(self) -> Erased {
        // SAFETY: the cell is live.
        unsafe { (*self.0.as_ptr()).body }
    }

    #[inline(always)]
    pub fn captures(&self) -> &[Value] {
        // SAFETY: `new` wrote that many, and they never change.
        unsafe {
            std::slice::from_raw_parts(
                self.first_capture(),
                (*self.0.as_ptr()).header.extra as usize,
            )
        }
    }

    #[inline(always)]
    fn first_capture(self) -> *mut Value {
        self.0.as_ptr().wrapping_add(1).cast()
    }

    pub(super) fn trace(self, tracer: &mut Tracer) {
        tracer.cell(self.erased_body().address() as *mut Header);
        tracer.values(self.captures());
    }
}

/// A class method read from an instance without a call.
pub struct BoundMethod {
    pub receiver: Object,
    pub method: Function,
}

impl Trace for BoundMethod {
    fn trace(&self, tracer: &mut Tracer) {
        tracer.values(&[self.receiver.into(), self.method.into()]);
    }
}

/// A Rust closure: from an embedding program, or a standard module. It checks its own arguments.
pub struct NativeFunction {
    pub name: Arc<str>,
    #[expect(clippy::type_complexity, reason = "the signature reads best in place")]
    pub body: Box<dyn Fn(&mut dyn Machine, &[Value]) -> Outcome<Value>>,
}

impl Trace for NativeFunction {
    /// A closure keeps a value by pinning it.
    fn trace(&self, _: &mut Tracer) {}
}

#[repr(C)]
pub(super) struct SharedCellLayout {
    header: Header,
    pub(super) value: Value,
}

handle! {
    /// A captured variable that changes, shared by the functions that use it.
    SharedCell, SharedCellLayout
}

impl SharedCell {
    #[inline(always)]
    pub fn new(heap: &mut Heap, value: Value) -> SharedCell {
        let cell = SharedCell(heap.allocate(Kind::Cell, size_of::<SharedCellLayout>(), 0));
        cell.set(value);
        cell
    }

    #[inline(always)]
    pub fn get(self) -> Value {
        // SAFETY: the cell is live.
        unsafe { (*self.0.as_ptr()).value }
    }

    #[inline(always)]
    pub fn set(self, value: Value) {
        // SAFETY: the cell is live, and no reference to its value is ever given out.
        unsafe { (&raw mut (*self.0.as_ptr()).value).write(value) };
    }
}
