//! Lets an [`Error`] travel through Rust code like any other.

use crate::{Error, Language};

/// The first line, in Somali.
impl std::fmt::Display for Error {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.first_line(Language::default()))
    }
}

impl std::error::Error for Error {}
