//! Writes a program and its outcome as a case.

use super::directive::Line;
use crate::{Ending, ErrorReport, ExpectedError, Outcome, Place, Problem, Program, Result};

/// A self-contained case that runs `program` and expects `outcome`.
///
/// Directives follow the code, and any that the source held become empty lines, so that no
/// position moves. Only an error at the very end of the file does: `bless` settles that one.
pub fn case_text(program: &Program, outcome: &Outcome) -> Result<String> {
    let source = crate::text::decode_lines(&program.source);
    let code = source.lines().map(|line| if Line::of(line) == Line::Code { line } else { "" });
    let mut lines: Vec<String> = code.map(String::from).collect();
    while lines.last().is_some_and(String::is_empty) {
        lines.pop();
    }
    let settings = &program.settings;
    if settings.arguments.iter().any(|argument| argument.contains(['\n', '\r'])) {
        return Err(Problem::new("a case cannot hold an argument with a line end"));
    }
    lines.extend(settings.arguments.iter().map(|argument| format!("//@ arg {argument}")));
    lines.extend((settings.seed != 0).then(|| format!("//@ seed {}", settings.seed)));
    lines.extend(settings.library_paths.iter().map(|path| format!("//@ lib {path}")));
    lines.extend(settings.language.iter().map(|name| format!("//@ lang {name}")));
    lines.extend(settings.limits.iter().map(|(limit, n)| format!("//@ {} {n}", limit.name())));
    match as_lines(&program.stdin) {
        Some(text) => lines.extend(marked('<', text)),
        None => lines.push(format!("//@ stdin-hex {}", hex(&program.stdin))),
    }
    for (path, content) in &program.files {
        lines.extend(file_lines("file", path, content));
    }
    lines.extend(stdout_lines(&outcome.stdout));
    for (path, content) in &outcome.files {
        lines.extend(wrote_lines(path, content));
    }
    lines.extend(expected_error(outcome, &program.name)?.map(|error| format!("//@ {error}")));
    Ok(lines.iter().flat_map(|line| [line, "\n"]).collect())
}

pub(super) fn stdout_lines(stdout: &str) -> Vec<String> {
    let mut lines = Vec::new();
    for line in stdout.split_inclusive('\n') {
        if is_plain(line) {
            lines.extend(marked('>', line));
            lines.extend((!line.ends_with('\n')).then(|| "//@ no-final-newline".into()));
        } else {
            lines.push(format!("//@ stdout-hex {}", hex(line.as_bytes())));
        }
    }
    lines
}

pub(super) fn wrote_lines(path: &str, content: &[u8]) -> Vec<String> {
    let line_end: &[u8] = if content.is_empty() || content.ends_with(b"\n") { b"" } else { b"\n" };
    file_lines("wrote", path, &[content, line_end].concat())
}

pub(super) fn expected_error(outcome: &Outcome, main: &str) -> Result<Option<ExpectedError>> {
    match &outcome.ending {
        Ending::Finished => Ok(None),
        Ending::Error(error @ ErrorReport { kind: Some(kind), code: Some(code), .. }) => {
            let place = match error.position {
                Some((line @ 1.., column)) if error.has_stable_place() => {
                    Place::At { line, column, file: error.file.clone().filter(|file| file != main) }
                }
                _ => Place::Anywhere,
            };
            Ok(Some(ExpectedError { kind: kind.clone(), code: code.clone(), place }))
        }
        Ending::Error(_) => {
            Err(Problem::new("a case cannot expect an error without its kind and code"))
        }
        ending => Err(Problem::new(format!("a case cannot expect this: {ending}"))),
    }
}

fn file_lines(directive: &str, path: &str, content: &[u8]) -> Vec<String> {
    match as_lines(content) {
        Some(text) => {
            std::iter::once(format!("//@ {directive} {path}")).chain(marked('|', text)).collect()
        }
        None => vec![format!("//@ {directive}-hex {path} {}", hex(content))],
    }
}

/// The bytes as text, if whole comment lines can hold them.
fn as_lines(bytes: &[u8]) -> Option<&str> {
    str::from_utf8(bytes)
        .ok()
        .filter(|text| is_plain(text) && (text.is_empty() || text.ends_with('\n')))
}

fn is_plain(text: &str) -> bool {
    text.chars().all(|c| !c.is_control() || c == '\n' || c == '\t')
}

fn marked(marker: char, text: &str) -> impl Iterator<Item = String> {
    text.lines()
        .map(move |line| format!("//{marker}{}{line}", if line.is_empty() { "" } else { " " }))
}

fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02X}")).collect()
}
