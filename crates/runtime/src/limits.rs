//! What a program may use, and how to stop it.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// Start from `Limits::default()` and change the fields that you need.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// Nesting in source.
    pub max_nesting: u32,
    /// Soplang functions running at once.
    pub max_depth: u32,
    /// Builtins calling back, one inside another.
    pub max_callbacks: u32,
    /// Tail calls in a row.
    pub max_tail_calls: u64,
    /// Nesting when printing, comparing or writing JSON.
    pub max_data_depth: u32,
    /// Size of an integer, in bits.
    pub max_int_bits: u64,
    /// Size of the heap, in MiB.
    pub max_memory: u64,
    /// Loop turns plus calls of Soplang functions, in one run.
    pub max_steps: Option<u64>,
}

impl Default for Limits {
    fn default() -> Limits {
        Limits {
            max_nesting: 1_000,
            max_depth: 200_000,
            max_callbacks: 2_000,
            max_tail_calls: 100_000_000,
            max_data_depth: 10_000,
            max_int_bits: 1 << 24,
            max_memory: 4_096,
            max_steps: None,
        }
    }
}

/// Stops a running program from another thread or a signal handler.
#[derive(Clone, Debug, Default)]
pub struct Interrupt(Arc<AtomicBool>);

impl Interrupt {
    pub fn request(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    #[inline]
    pub fn is_requested(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }

    pub fn clear(&self) {
        self.0.store(false, Ordering::Relaxed);
    }

    /// The flag itself, for signal handlers and native code.
    pub fn flag(&self) -> &Arc<AtomicBool> {
        &self.0
    }
}
