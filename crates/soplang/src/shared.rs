//! What an engine shares with its values and closures, and how it stays sound through a panic.
//!
//! A closure's panic never unwinds through a backend. It is parked here, the script ends with an
//! error that it cannot catch, and the panic goes on where Rust last called in. Any other panic,
//! such as a host's, leaves the backend halfway through its work, so it is never entered again.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::panic::{self, AssertUnwindSafe};
use std::rc::Rc;

use soplang_runtime::heap::Pin;
use soplang_runtime::modules::Scope;
use soplang_runtime::{Gc, Heap, Outcome, Raise};

use crate::ErrorCode;

/// Its address is the engine's identity: a value keeps it allocated, so no later engine has it.
pub(crate) struct Shared {
    scope: Pin,
    /// Closures live as long as the engine, so that the collector never runs an embedder's `Drop`.
    closures: RefCell<Vec<Pin>>,
    parked_panic: Cell<Option<Box<dyn Any + Send>>>,
    poisoned: Cell<bool>,
}

impl Shared {
    pub(crate) fn new(heap: &mut Heap) -> Rc<Shared> {
        let scope = Scope::new(heap, "");
        Rc::new(Shared {
            scope: heap.pin(scope.into()),
            closures: RefCell::default(),
            parked_panic: Cell::new(None),
            poisoned: Cell::new(false),
        })
    }

    pub(crate) fn scope(&self) -> Gc<Scope> {
        self.scope.value().as_namespace().expect("`new` pinned a scope")
    }

    pub(crate) fn keep_closure(&self, closure: Pin) {
        self.closures.borrow_mut().push(closure);
    }

    pub(crate) fn assert_sound(&self) {
        assert!(!self.poisoned.get(), "this engine is unusable: a panic unwound through it");
    }

    /// Calls from Rust into the backend.
    pub(crate) fn enter<T>(&self, work: impl FnOnce() -> T) -> T {
        self.assert_sound();
        let result = panic::catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|payload| {
            self.poisoned.set(true);
            panic::resume_unwind(payload)
        });
        match self.parked_panic.take() {
            Some(payload) => panic::resume_unwind(payload),
            None => result,
        }
    }

    /// Calls from the backend out to an embedder's code.
    pub(crate) fn leave<T>(&self, work: impl FnOnce() -> Outcome<T>) -> Outcome<T> {
        match panic::catch_unwind(AssertUnwindSafe(work)) {
            Ok(outcome) => {
                // The closure may have caught the panic that poisoned the backend.
                self.assert_sound();
                outcome
            }
            Err(payload) if self.poisoned.get() => panic::resume_unwind(payload),
            Err(payload) => {
                self.parked_panic.set(Some(payload));
                Err(Raise::new(ErrorCode::INTERRUPTED, &[]))
            }
        }
    }
}
