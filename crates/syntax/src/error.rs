//! Errors as data. Wording is applied when one is shown.

use std::sync::Arc;

use crate::{ErrorCode, Language, Site};

#[derive(Clone, Debug)]
pub struct Error {
    pub code: ErrorCode,
    /// Fills `{0}`, `{1}`, … in the code's message.
    pub arguments: Vec<String>,
    /// Operators and builtins leave this empty, and the backend that ran them fills it in.
    pub site: Option<Site>,
    /// Names that would have been found, for "did you mean".
    pub candidates: Vec<String>,
    /// The calls and imports that the error has left so far, innermost first.
    pub trace: Vec<TraceEntry>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct TraceEntry {
    pub kind: TraceKind,
    /// The function's name (empty if it has none), or the import's path.
    pub name: Arc<str>,
    /// Where the call or import is written. Empty for a call made by an embedding program.
    pub site: Option<Site>,
    /// How many equal entries in a row this one stands for.
    pub count: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TraceKind {
    Call,
    Import,
}

impl Error {
    pub fn new(code: ErrorCode, arguments: &[&dyn std::fmt::Display]) -> Error {
        let arguments = arguments.iter().map(ToString::to_string).collect();
        Error { code, arguments, site: None, candidates: Vec::new(), trace: Vec::new() }
    }

    /// Gives the error a place, unless it has one.
    pub fn at(mut self, site: Site) -> Error {
        self.site.get_or_insert(site);
        self
    }

    /// Records that the error has left a call or an import.
    pub fn leave(&mut self, kind: TraceKind, name: &Arc<str>, site: Option<Site>) {
        match self.trace.last_mut() {
            Some(last) if last.kind == kind && last.site == site && last.name == *name => {
                last.count = last.count.saturating_add(1);
            }
            _ => self.trace.push(TraceEntry { kind, name: Arc::clone(name), site, count: 1 }),
        }
    }

    pub fn message(&self, language: Language) -> String {
        self.code.message(language, &self.arguments)
    }

    /// `Khalad <kind>: <message> sadar <line>, goobta <column>`
    pub fn first_line(&self, language: Language) -> String {
        let head = format!("Khalad {}: {}", self.code.kind().name(), self.message(language));
        match self.site.as_ref().map(Site::position) {
            Some(at) => format!("{head} sadar {}, goobta {}", at.line, at.column),
            None => head,
        }
    }
}

/// The first line, in Somali.
impl std::fmt::Display for Error {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.first_line(Language::default()))
    }
}

impl std::error::Error for Error {}
