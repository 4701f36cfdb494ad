//! The state that one engine's backend and builtins share.

use std::collections::BTreeSet;

use soplang_syntax::{ErrorCode, Language};

use crate::builtins::LibraryState;
use crate::host::Host;
use crate::modules::Modules;
use crate::{Heap, Interrupt, Limits, Outcome, Raise, Trace, Tracer};

pub struct Runtime {
    pub heap: Heap,
    pub host: Box<dyn Host>,
    pub language: Language,
    /// What `amarro()` gives.
    pub arguments: Vec<String>,
    pub interrupt: Interrupt,
    pub modules: Modules,
    pub library: LibraryState,
    /// Steps that this run may still take.
    pub steps_left: u64,
    /// Callbacks and `qiimee` calls running now.
    pub callbacks: u32,
    /// Present if someone asked what really ran.
    pub statistics: Option<Statistics>,
    limits: Limits,
}

/// What really ran. Each backend fills in the parts that concern it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Statistics {
    pub statements: u64,
    /// Kinds of statement and expression that the reference ran.
    pub constructs: BTreeSet<&'static str>,
    pub opcodes: BTreeSet<&'static str>,
    /// By [`crate::builtins::Builtin::qualified_name`]. The VM leaves out those that it inlines.
    pub builtins: BTreeSet<String>,
    pub native_entries: u64,
    /// How often native code handed a call back to the VM because a guess had failed.
    pub native_exits: u64,
}

impl Runtime {
    pub fn new(host: Box<dyn Host>, limits: Limits) -> Runtime {
        Runtime {
            heap: Heap::new(limits.max_memory),
            host,
            language: Language::default(),
            arguments: Vec::new(),
            interrupt: Interrupt::default(),
            modules: Modules::default(),
            library: LibraryState::default(),
            steps_left: limits.max_steps.unwrap_or(u64::MAX),
            callbacks: 0,
            statistics: None,
            limits,
        }
    }

    #[inline]
    pub fn limits(&self) -> &Limits {
        &self.limits
    }

    /// Gives a new run its full allowance of steps.
    pub fn reset_steps(&mut self) {
        self.steps_left = self.limits.max_steps.unwrap_or(u64::MAX);
    }

    /// For backends and for builtins that can run long.
    #[inline]
    pub fn check_interrupt(&self) -> Outcome<()> {
        if self.interrupt.is_requested() {
            Err(Raise::new(ErrorCode::INTERRUPTED, &[]))
        } else {
            Ok(())
        }
    }

    /// Counts a callback as running. The caller lowers `callbacks` again when it ends.
    #[inline]
    pub fn enter_callback(&mut self) -> Outcome<()> {
        if self.callbacks >= self.limits.max_callbacks {
            return Err(Raise::new(ErrorCode::CALLBACK_LIMIT, &[&self.limits.max_callbacks]));
        }
        self.callbacks += 1;
        Ok(())
    }

    /// Frees all that neither the runtime nor `backend_roots` can reach, then checks the heap limit.
    pub fn collect(&mut self, backend_roots: impl FnOnce(&mut Tracer)) -> Outcome<()> {
        let modules = &self.modules;
        self.heap.collect(|tracer| {
            modules.trace(tracer);
            backend_roots(tracer);
        });
        self.heap.check_limit()
    }
}
