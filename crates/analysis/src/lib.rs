//! What Soplang can say about a program without running it.
//!
//! - [`render`] turns an error into the report that a learner reads, with its [`hint`].
//! - [`explain`] describes an error code, with a wrong and a right example.
//! - [`check`] finds what is certain to fail, and [`findings_json`] hands that to an editor.
//!
//! Reports and hints are made from an error and its source file alone, so they are the same on
//! every backend.

#[macro_use]
mod wording;

mod check;
mod explain;
mod hint;
mod render;

pub use check::{Findings, MAX_ERRORS_PER_FILE, check, findings_json};
pub use explain::{Examples, examples, explain};
pub use hint::hint;
pub use render::{Colour, render};
