//! What every Soplang backend shares: values, the heap, operators, builtins and modules.
//!
//! A [`Value`] is a plain copy of a pointer, and stays valid only while the collector can reach it.
//! That makes this crate a toolkit for backends. Programs that embed Soplang use the crate
//! `soplang`, whose values are always safe to hold.

#[macro_use]
pub mod builtins;

#[allow(unsafe_code)]
mod allocator;
mod constraint;
#[allow(unsafe_code)]
pub mod heap;

pub mod host;

mod limits;
mod machine;

pub mod modules;
pub mod ops;

mod raise;
mod runtime;
pub mod stdlib;
#[allow(unsafe_code)]
mod value;
mod variable;

pub use allocator::HugePages;
pub use constraint::{Constraint, DeclaredType, TagSet};
pub use heap::{
    Body, BoundMethod, Class, Function, Gc, Heap, KeyOrigin, List, NativeFunction, Object, Str,
    Trace, Tracer,
};
pub use limits::{Interrupt, Limits};
pub use machine::{Machine, RunMode};
pub use raise::{Outcome, Raise, Raised};
pub use runtime::{Runtime, Statistics};
pub use value::{Tag, Value, View};
pub use variable::{Variable, VariableState};
