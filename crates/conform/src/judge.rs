//! Holds an outcome against a case's expectation.

use crate::{Case, Difference, Ending, ErrorReport, ExpectedError, Origin, Outcome, Place};

/// Every way in which `outcome` fails `case`. None means a pass.
pub fn judge(case: &Case, outcome: &Outcome) -> Vec<Difference> {
    let mut found = Vec::from_iter(judge_ending(case, &outcome.ending));
    if !outcome.ending.is_orderly() {
        return found;
    }
    let (wanted, stdout) = (&case.expected.stdout, &outcome.stdout);
    match case.origin {
        // Editors choose the line ends of such a file, and whether its last line has one.
        Origin::WithOutputFile(_) => {
            let [wanted, stdout] =
                [wanted, stdout].map(|text| ended(text.replace("\r\n", "\n").as_bytes()));
            found.extend(
                (wanted != stdout)
                    .then(|| Difference::of_bytes("wrong output".into(), &wanted, &stdout)),
            );
        }
        _ => found.extend(
            (wanted != stdout).then(|| Difference::of_texts("wrong output", wanted, stdout)),
        ),
    }
    for (path, wanted) in &case.expected.files {
        match outcome.files.get(path).or(case.program.files.get(path)) {
            None => found.push(Difference::new(format!("{path} was not written"))),
            Some(content) if ended(content) == ended(wanted) => {}
            Some(content) => {
                let summary = format!("wrong content in {path}");
                found.push(Difference::of_bytes(summary, &ended(wanted), &ended(content)));
            }
        }
    }
    found
}

/// Files are compared without regard to one last line end.
fn ended(content: &[u8]) -> Vec<u8> {
    match content.strip_suffix(b"\n").unwrap_or(content) {
        [] => Vec::new(),
        lines => [lines, b"\n"].concat(),
    }
}

fn judge_ending(case: &Case, ending: &Ending) -> Option<Difference> {
    let summary = match (&case.expected.error, ending) {
        (None, Ending::Finished) => return None,
        (None, Ending::Error(_)) => "unexpected error",
        (Some(_), Ending::Finished) => "missing error",
        (Some(wanted), Ending::Error(error)) => judge_error(wanted, error, &case.program.name)?,
        (_, Ending::Crash(_)) => "crash",
        (_, Ending::Timeout) => "time-out",
        (_, Ending::TooMuchOutput) => "too much output",
    };
    Some(match &case.expected.error {
        Some(wanted) => Difference::of_lines(summary, wanted, ending),
        None => Difference::of_lines(summary, &Ending::Finished, ending),
    })
}

fn judge_error(wanted: &ExpectedError, error: &ErrorReport, main: &str) -> Option<&'static str> {
    if error.kind.as_ref().is_some_and(|kind| *kind != wanted.kind) {
        return Some("wrong error kind");
    }
    if !error.may_have_code(&wanted.code) {
        return Some("wrong error code");
    }
    let Place::At { line, column, file } = &wanted.place else { return None };
    let wrong_file =
        error.file.as_ref().is_some_and(|name| name != file.as_deref().unwrap_or(main));
    let wrong_position = error.position.is_some_and(|position| position != (*line, *column));
    (wrong_file || wrong_position).then_some("wrong error position")
}
