//! A case: a program, and what it must do.

mod directive;
mod parse;
mod rewrite;
mod write;

use std::fmt;
use std::path::PathBuf;

pub(crate) use directive::has_directives;
pub(crate) use parse::{Directives, parse_error};
pub(crate) use rewrite::with_expectations;
pub use write::case_text;

use crate::{Files, Program};

#[derive(Clone, Debug)]
pub struct Case {
    /// Its lasting name in reports and lists: `expressions/mod_sign.sop`, or for an example
    /// `spec/expressions.md#expr.mod.sign`.
    pub id: String,
    pub chapter: String,
    pub path: PathBuf,
    pub origin: Origin,
    pub rules: Vec<String>,
    pub program: Program,
    pub expected: Expectation,
    /// The program ends well, but holds a fault that `soplang check` may report.
    pub holds_fault: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Origin {
    SelfContained,
    /// Its expected stdout is in this `NAME.out` or `NAME.expected`.
    WithOutputFile(PathBuf),
    /// An example that starts on this line of a Markdown page.
    Example {
        line: usize,
    },
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Expectation {
    pub stdout: String,
    pub error: Option<ExpectedError>,
    pub files: Files,
}

#[derive(Clone, Debug, PartialEq)]
pub struct ExpectedError {
    pub kind: String,
    pub code: String,
    pub place: Place,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Place {
    Anywhere,
    /// In the main file, unless `file` names a helper.
    At {
        line: u32,
        column: u32,
        file: Option<String>,
    },
}

impl Case {
    pub fn is_example(&self) -> bool {
        matches!(self.origin, Origin::Example { .. })
    }
}

impl fmt::Display for ExpectedError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "error {} {} ", self.kind, self.code)?;
        match &self.place {
            Place::Anywhere => f.write_str("*"),
            Place::At { line, column, file: None } => write!(f, "{line}:{column}"),
            Place::At { line, column, file: Some(file) } => write!(f, "{line}:{column} {file}"),
        }
    }
}
