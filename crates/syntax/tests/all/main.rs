mod bad_source;
mod dumps;
mod files;
mod formatter;
mod large;
mod printer;
mod recovery;
mod round_trips;
mod unfinished;

use std::sync::Arc;

use soplang_syntax::{DEFAULT_MAX_NESTING, Error, SourceFile, dump_ast, format, parse, print};

fn file(text: &str) -> Arc<SourceFile> {
    SourceFile::new("main.sop", text)
}

#[track_caller]
fn tree(text: &str) -> String {
    match parse(&file(text), DEFAULT_MAX_NESTING) {
        Ok(parsed) => dump_ast(&parsed.ast),
        Err(error) => panic!("{} in:\n{text}", summary(&error)),
    }
}

#[track_caller]
fn printed(text: &str) -> String {
    print(&parse(&file(text), DEFAULT_MAX_NESTING).unwrap().ast)
}

#[track_caller]
fn formatted(text: &str) -> String {
    format(&file(text)).unwrap()
}

#[track_caller]
fn failure(text: &str) -> String {
    summary(&parse(&file(text), DEFAULT_MAX_NESTING).unwrap_err())
}

/// `code line:column`
fn summary(error: &Error) -> String {
    let at = error.site.as_ref().expect("a syntax error has a site").position();
    format!("{} {}:{}", error.code.name(), at.line, at.column)
}
