//! Soplang source text: files, the syntax tree, and errors as data.

pub mod ast;
mod catalogue;
mod error;
mod source;

pub use catalogue::{ErrorCode, ErrorKind, Language, Recovery};
pub use error::{Error, TraceEntry, TraceKind};
pub use source::{Position, Site, SourceFile, Span};

/// Runs `work`, first moving to a fresh stack segment if little stack is left.
///
/// Flat chains such as `1 + 1 + …` make trees of any depth, so every recursive walk calls this.
#[inline]
pub fn with_stack<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(256 * 1024, 4 * 1024 * 1024, work)
}
