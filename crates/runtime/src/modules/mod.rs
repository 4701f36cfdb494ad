//! Modules: their scopes, and how they are found, run once and bound.

mod scope;

pub use scope::Scope;

use crate::{Trace, Tracer};

/// The modules and loaders of one engine.
#[derive(Default)]
pub struct Modules {}

impl Trace for Modules {
    fn trace(&self, _tracer: &mut Tracer) {}
}
