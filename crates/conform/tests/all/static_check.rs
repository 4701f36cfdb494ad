//! `soplang check` against the whole suite.

use std::path::{Path, PathBuf};

use soplang_analysis::{Colour, check, render};
use soplang_conform::{Case, Place, SpecChoice, Suite};
use soplang_runtime::host::MemoryHost;
use soplang_syntax::{Error, Language};

fn cases() -> Vec<Case> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let spec = SpecChoice::Folder(root.join("spec"));
    let suite = Suite::load(&[root.join("conformance")], &spec).expect("the suite");
    assert!(!suite.cases.is_empty());
    suite.cases
}

fn findings(case: &Case) -> Vec<Error> {
    let program = &case.program;
    let add = |host: MemoryHost, (path, bytes): (&String, &Vec<u8>)| host.with_file(path, &**bytes);
    let mut host = program.all_files().fold(MemoryHost::new(), add);
    let libraries: Vec<PathBuf> = program.settings.library_paths.iter().map(Into::into).collect();
    check(&mut host, &[program.name.as_str().into()], &libraries).errors
}

#[test]
fn reports_nothing_on_a_case_that_ends_well_unless_it_holds_a_fault() {
    let mut alarms = String::new();
    for case in cases().iter().filter(|case| case.expected.error.is_none() && !case.holds_fault) {
        for error in findings(case) {
            alarms += &format!("{}\n{}", case.id, render(&error, Language::English, Colour::Plain));
        }
    }
    assert!(alarms.is_empty(), "{alarms}");
}

#[test]
fn finds_the_syntax_error_of_every_case_that_has_one() {
    let mut missed = Vec::new();
    for case in cases() {
        let Some(expected) = &case.expected.error else { continue };
        let Place::At { line, column, .. } = expected.place else { continue };
        // A lowered limit, and the text given to `qiimee`, belong to a run.
        let needs_a_run = !case.program.settings.limits.is_empty()
            || String::from_utf8_lossy(&case.program.source).contains("qiimee");
        let is_it = |error: &Error| {
            let at = error.site.as_ref().expect("a site").position();
            error.code.name() == expected.code && (at.line, at.column) == (line, column)
        };
        let is_syntax = matches!(expected.kind.as_str(), "lexer" | "parser");
        if is_syntax && !needs_a_run && !findings(&case).iter().any(is_it) {
            missed.push(case.id);
        }
    }
    assert_eq!(missed, [""; 0]);
}
