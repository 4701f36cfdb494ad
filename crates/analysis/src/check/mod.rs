//! The checker: what is certain to fail if it is reached.
//!
//! It never guesses. Where a name could mean two things, or a value could be of two types, it says
//! nothing. Files are loaded first, and then walked once each, modules before their importers.

mod expressions;
mod facts;
mod imports;
mod json;
mod program;
mod scopes;
mod walk;
mod writes;

use std::fmt::Display;
use std::path::PathBuf;

use soplang_runtime::host::Host;
use soplang_syntax::ast::Ast;
use soplang_syntax::{Error, ErrorCode, Span, Warning};

use self::imports::{Imports, Interfaces};
pub use self::json::findings_json;
use self::program::Program;
use self::writes::Writes;

/// Past this many, a file's errors are mostly echoes, and each hint reads the file again.
pub const MAX_ERRORS_PER_FILE: usize = 100;

#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Findings {
    /// File by file, in the order in which the files were met, and then by position.
    pub errors: Vec<Error>,
    pub warnings: Vec<Warning>,
}

/// Checks the files at `paths` and all that they import, each once. Runs nothing.
pub fn check(host: &mut dyn Host, paths: &[PathBuf], library_paths: &[PathBuf]) -> Findings {
    let program = Program::load(host, paths, library_paths);
    let writes = Writes::of(&program);
    let mut interfaces = Interfaces::new(&program);
    let mut found = vec![Vec::new(); program.files.len()];
    for &id in &program.finished {
        let file = &program.files[id];
        let Some(ast) = &file.ast else { continue };
        let mut report = Report { ast, errors: Vec::new() };
        let imports = Imports::bind(ast, &file.links, &interfaces, &mut report);
        let declared = walk::file(ast, &imports, &interfaces, writes.to(id), &mut report);
        if file.is_imported {
            interfaces.publish(id, ast, imports, declared, &mut report);
        }
        found[id] = report.errors;
    }
    let mut errors = Vec::new();
    for (id, mut own) in found.into_iter().enumerate() {
        own.extend(program.files[id].errors.iter().cloned());
        own.sort_by_key(|error| error.site.as_ref().map(|site| site.span.start));
        own.truncate(MAX_ERRORS_PER_FILE);
        errors.extend(own.into_iter().map(|error| Error { trace: program.trace(id), ..error }));
    }
    Findings { errors, warnings: program.warnings.clone() }
}

/// The errors of one file.
struct Report<'a> {
    ast: &'a Ast,
    errors: Vec<Error>,
}

impl Report<'_> {
    fn add(&mut self, code: ErrorCode, span: Span, arguments: &[&dyn Display]) {
        self.add_with(code, span, arguments, std::iter::empty());
    }

    /// `candidates` are the names that would have been found.
    fn add_with<'n>(
        &mut self,
        code: ErrorCode,
        span: Span,
        arguments: &[&dyn Display],
        candidates: impl Iterator<Item = &'n str>,
    ) {
        if self.errors.len() < MAX_ERRORS_PER_FILE {
            let mut error = Error::new(code, arguments).at(self.ast.site(span));
            error.candidates = candidates.map(str::to_owned).collect();
            self.errors.push(error);
        }
    }
}
