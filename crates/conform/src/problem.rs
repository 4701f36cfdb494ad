//! What keeps the harness from judging: a bad flag, a malformed case, a missing file.

use std::fmt;
use std::path::Path;

pub type Result<T> = std::result::Result<T, Problem>;

/// A misuse, in words for the user. It leads to exit status 2.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem(String);

impl Problem {
    pub fn new(message: impl Into<String>) -> Problem {
        Problem(message.into())
    }

    pub fn in_file(path: &Path, message: impl fmt::Display) -> Problem {
        Problem(format!("{}: {message}", path.display()))
    }

    pub fn at_line(path: &Path, line: usize, message: impl fmt::Display) -> Problem {
        Problem(format!("{}:{line}: {message}", path.display()))
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Problem {}
