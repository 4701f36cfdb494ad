//! Shrinks a program for as long as two implementations still disagree on it.

mod edits;
mod layout;
mod oracle;
mod syntax;
mod tokens;

use std::time::Duration;

use edits::Edit;
use oracle::Oracle;

use crate::text::decode_lines;
use crate::{Outcome, Program, Result, Runner};

/// Gives the edits to try on a text, in the order to try them.
type Pass = fn(&str) -> Vec<Edit>;

/// Those that remove most come first, so that the finer ones have little left to try.
const PASSES: [Pass; 7] = [
    syntax::remove_statements,
    syntax::unwrap_statements,
    syntax::remove_statements,
    syntax::simplify_expressions,
    syntax::inline_variables,
    tokens::remove_lines,
    tokens::remove_tokens,
];

/// `outcomes` are those of `program` on the runner's implementations, and must disagree.
pub fn reduce(
    runner: &Runner,
    program: &Program,
    outcomes: &[Outcome],
    time: Duration,
) -> Result<Program> {
    let mut oracle = Oracle::new(runner, program, outcomes, time)?;
    loop {
        let before = oracle.best().clone();
        shrink_surroundings(&mut oracle)?;
        for pass in PASSES {
            for path in source_paths(oracle.best()) {
                apply(&mut oracle, &path, pass)?;
            }
        }
        if *oracle.best() == before {
            break;
        }
    }
    for path in source_paths(oracle.best()) {
        for text in layout::tidier_forms(&text_of(oracle.best(), &path)) {
            if oracle.offer(with_text(oracle.best(), &path, text))? {
                break;
            }
        }
    }
    oracle.finish()
}

/// The lines of code in the main file and its modules.
pub fn code_lines(program: &Program) -> usize {
    let is_code = |line: &&str| !line.trim().is_empty() && !line.trim().starts_with("//");
    source_paths(program)
        .iter()
        .map(|path| text_of(program, path).lines().filter(is_code).count())
        .sum()
}

fn apply(oracle: &mut Oracle, path: &str, pass: Pass) -> Result<()> {
    let size = |text: &str| text.bytes().filter(|byte| !byte.is_ascii_whitespace()).count();
    let mut text = text_of(oracle.best(), path);
    let (mut edits, mut next) = (pass(&text), 0);
    // A slip into a syntax error would show some other disagreement, or none.
    let must_parse = syntax::parse(&text).is_some();
    while let Some(edit) = edits.get(next).filter(|_| oracle.has_time()) {
        let smaller = edit.apply(&text);
        let is_worth_a_run =
            size(&smaller) < size(&text) && (!must_parse || syntax::parse(&smaller).is_some());
        if is_worth_a_run && oracle.offer(with_text(oracle.best(), path, smaller.clone()))? {
            text = smaller;
            edits = pass(&text);
        } else {
            next += 1;
        }
    }
    Ok(())
}

/// Drops files, input and arguments, and moves modules into the main file.
fn shrink_surroundings(oracle: &mut Oracle) -> Result<()> {
    for path in Vec::from_iter(oracle.best().files.keys().cloned()) {
        let mut without = oracle.best().clone();
        let module =
            without.files.remove(&path).map(|bytes| decode_lines(&bytes)).unwrap_or_default();
        let merged = syntax::inline_module(&text_of(&without, &without.name), &path, &module);
        let merged = merged.map(|text| with_text(&without, &without.name, text));
        for candidate in [without].into_iter().chain(merged) {
            if oracle.has_time() && oracle.offer(candidate)? {
                break;
            }
        }
    }
    let changes: [fn(&mut Program); 3] = [
        |program| program.stdin.clear(),
        |program| program.settings.arguments.clear(),
        |program| program.name = Program::MAIN.into(),
    ];
    for change in changes {
        let mut candidate = oracle.best().clone();
        change(&mut candidate);
        oracle.offer(candidate)?;
    }
    Ok(())
}

fn source_paths(program: &Program) -> Vec<String> {
    let modules =
        program.files.keys().filter(|path| path.ends_with(".sop") || path.ends_with(".so"));
    [&program.name].into_iter().chain(modules).cloned().collect()
}

fn text_of(program: &Program, path: &str) -> String {
    decode_lines(if path == program.name { &program.source } else { &program.files[path] })
}

fn with_text(program: &Program, path: &str, text: String) -> Program {
    let mut changed = program.clone();
    if path == program.name {
        changed.source = text.into();
    } else {
        changed.files.insert(path.into(), text.into());
    }
    changed
}
