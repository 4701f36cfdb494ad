//! Findings as JSON, for editors.

use serde_json::{Value, json};
use soplang_syntax::{Error, Language, Warning, WarningKind};

use super::Findings;
use crate::hint;

/// One JSON object, and a line end. Later releases may add keys, but keep these.
///
/// - `errors`: each has `file`, `line`, `column`, `end_line`, `end_column`, `kind`, `code`,
///   `message` and `hint` (or null). Positions count characters from 1, and the end is exclusive.
/// - `warnings`: each has `file`, `code` and `message`.
pub fn findings_json(findings: &Findings, language: Language) -> String {
    let errors: Vec<Value> = findings.errors.iter().map(|one| error(one, language)).collect();
    let warnings: Vec<Value> = findings.warnings.iter().map(|one| warning(one, language)).collect();
    format!("{:#}\n", json!({ "errors": errors, "warnings": warnings }))
}

// Keys stand in alphabetical order, so that the text is the same whether or not they get sorted.
fn error(error: &Error, language: Language) -> Value {
    let site = error.site.as_ref();
    let start = site.map(|site| site.position());
    let end = site.map(|site| site.file.position(site.span.end));
    json!({
        "code": error.code.name(),
        "column": start.map(|at| at.column),
        "end_column": end.map(|at| at.column),
        "end_line": end.map(|at| at.line),
        "file": site.map(|site| site.file.name()),
        "hint": hint(error, language),
        "kind": error.code.kind().name(),
        "line": start.map(|at| at.line),
        "message": error.message(language),
    })
}

fn warning(warning: &Warning, language: Language) -> Value {
    let code = match warning.kind {
        WarningKind::Windows1252 => "windows_1252",
        WarningKind::RawStrings => "raw_strings",
    };
    json!({ "code": code, "file": warning.file, "message": warning.line(language) })
}
