//! Running programs on the reference, to get the errors that a learner would get.

use std::path::Path;

use soplang_analysis::{Colour, render};
use soplang_reference::Reference;
use soplang_runtime::host::{MemoryHost, read_source};
use soplang_runtime::modules::{Scope, parse_bytes, run_main};
use soplang_runtime::{Limits, Machine, RunMode, Runtime, ops};
use soplang_syntax::{Error, Language};

pub const LANGUAGES: [Language; 2] = [Language::Somali, Language::English];

pub fn run_file(runtime: Runtime, path: &str) -> Result<(), Error> {
    let mut machine = Reference::new(runtime);
    let bytes = read_source(&mut *machine.runtime().host, Path::new(path))?;
    let outcome = parse_bytes(machine.runtime(), path, bytes).and_then(|ast| {
        let scope = Scope::new(&mut machine.runtime().heap, path);
        run_main(&mut *machine, ast, scope, Some(Path::new(path)), RunMode::Program)
    });
    outcome.map(drop).map_err(|raise| ops::into_error(machine.runtime(), raise))
}

/// Runs `source` as `main.sop` beside the files of `host`, and gives its output.
pub fn run_on(host: MemoryHost, source: &str) -> Result<String, Error> {
    let host = host.with_file("main.sop", source).with_input("20\n30\n");
    let mut limits = Limits::default();
    (limits.max_depth, limits.max_steps) = (100, Some(500));
    run_file(Runtime::new(Box::new(host.clone()), limits), "main.sop").map(|()| host.output())
}

pub fn run(source: &str) -> Result<String, Error> {
    run_on(MemoryHost::new(), source)
}

#[track_caller]
pub fn error_of(source: &str) -> Error {
    run(source).expect_err(source)
}

pub fn english(error: &Error) -> String {
    render(error, Language::English, Colour::Plain)
}

pub fn in_both_languages(error: &Error) -> String {
    LANGUAGES.map(|language| render(error, language, Colour::Plain)).join("\n")
}
