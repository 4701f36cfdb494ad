//! `sop-conform bless`

use std::path::{Path, PathBuf};

use super::selection::{Filters, SpecOptions};
use super::{Status, print};
use crate::case::{Directives, with_expectations};
use crate::report::terminal::{GREEN, RED, describe_differences, paint};
use crate::text::{self, count, visible};
use crate::{
    Case, Difference, ImplementationOptions, Origin, Outcome, Problem, Program, Purpose, Result,
    Runner, Suite, describe_outcomes, judge, load_program, parallel, suite,
};

/// New lines move the positions that a case expects, so it is run again until it settles.
const MOST_ROUNDS: usize = 5;

#[derive(clap::Args)]
pub struct Options {
    /// Folders or cases. A program that expects nothing yet must be named itself
    #[arg(value_name = "PATH", default_value = suite::FOLDER)]
    paths: Vec<PathBuf>,
    /// Show the changes, and write nothing
    #[arg(long)]
    dry_run: bool,
    #[command(flatten)]
    spec: SpecOptions,
    #[command(flatten)]
    filters: Filters,
    #[command(flatten)]
    implementations: ImplementationOptions,
}

enum Plan {
    /// No edits where the case passes as it is.
    Write(Vec<Edit>),
    /// With the reason, in indented lines.
    Refuse(String),
}

struct Edit {
    path: PathBuf,
    bytes: Vec<u8>,
    change: Difference,
}

pub fn run(options: Options) -> Result<Status> {
    if !options.implementations.backends.is_empty() {
        return Err(Problem::new("bless needs every backend to agree, so it takes no --backend"));
    }
    let runner = options.implementations.runner(Purpose::Compare)?;
    let mut suite = Suite::load(&options.paths, &options.spec.choice())?;
    for path in suite.unchecked.iter().filter(|path| options.paths.contains(path)) {
        suite.cases.push(new_case(path, &runner)?);
    }
    options.filters.apply(&mut suite)?;
    suite.check()?;
    if suite.cases.is_empty() {
        return Err(Problem::new("no cases found"));
    }
    let plans = parallel::try_map(&suite.cases, options.implementations.jobs(), |case| {
        plan(case, &runner)
    })?;
    let (mut blessed, mut refused) = (0, 0);
    let verb = if options.dry_run { "to bless" } else { "blessed" };
    for (case, plan) in suite.cases.iter().zip(plans) {
        match plan {
            Plan::Write(edits) if edits.is_empty() => {}
            Plan::Write(edits) => {
                blessed += 1;
                for edit in edits.iter().filter(|_| !options.dry_run) {
                    text::replace_file(&edit.path, &edit.bytes)?;
                }
                let changes: Vec<Difference> = edits.into_iter().map(|edit| edit.change).collect();
                let changes = describe_differences(&changes, "old", "new");
                print(&format!("{} {}\n{changes}\n", paint(GREEN, verb), visible(&case.id)))?;
            }
            Plan::Refuse(reason) => {
                refused += 1;
                print(&format!(
                    "{} {}\n{reason}\n",
                    paint(RED.bold(), "REFUSED"),
                    visible(&case.id)
                ))?;
            }
        }
    }
    print(&format!("{}: {blessed} {verb}, {refused} refused\n", count(suite.cases.len(), "case")))?;
    Ok(Status::failed_if(refused > 0))
}

/// It is self-contained, unless it needs the files beside it.
fn new_case(path: &Path, runner: &Runner) -> Result<Case> {
    let (accompanied, alone) = (load_program(path)?, Program::new(text::read_bytes(path)?));
    let run = |program| runner.run_one(program, &runner.implementations()[0]);
    let (with, without) = (run(&accompanied)?, run(&alone)?);
    let code = |outcome: &Outcome| outcome.error().map(|error| error.code.clone());
    let (program, origin) = match with.stdout == without.stdout && code(&with) == code(&without) {
        true => (alone, Origin::SelfContained),
        false => (accompanied, Origin::WithOutputFile(path.with_extension("out"))),
    };
    let case = reparse(path, &program.source, &origin)?;
    Ok(Case { program, ..case })
}

fn plan(old: &Case, runner: &Runner) -> Result<Plan> {
    let refuse = |reason: &str| Ok(Plan::Refuse(format!("  {}\n", visible(reason))));
    let mut implementations = runner.implementations().to_vec();
    implementations.retain(|implementation| implementation.accepts(&old.program));
    let mut case = old.clone();
    for _ in 0..MOST_ROUNDS {
        let outcomes = runner.run_on(&case.program, &implementations)?;
        let outcome = &outcomes[0];
        if outcomes.iter().all(|outcome| judge(&case, outcome).is_empty()) {
            return Ok(edits(old, &case).map_or_else(
                |problem| Plan::Refuse(format!("  {}\n", visible(&problem.to_string()))),
                Plan::Write,
            ));
        } else if !outcomes.iter().all(|other| other.same_as(outcome)) {
            let outcomes = describe_outcomes(&implementations, &outcomes);
            return Ok(Plan::Refuse(format!("  the implementations disagree\n{outcomes}")));
        } else if case.is_example() {
            return refuse("an example is part of its page, and is changed there");
        }
        case = match rewritten(&case, outcome) {
            Ok(case) => case,
            Err(problem) => return refuse(&problem.to_string()),
        };
    }
    refuse("its outcome changes each time that its expectations are written")
}

fn rewritten(case: &Case, outcome: &Outcome) -> Result<Case> {
    let old = text::decode_lines(&case.program.source);
    let new = with_expectations(case, &old, outcome)?;
    let source = match new.lines().eq(old.lines()) {
        true => case.program.source.clone(),
        false => encode(&case.path, &case.program.source, &new)?,
    };
    let mut expected = reparse(&case.path, &source, &case.origin)?.expected;
    if case.origin != Origin::SelfContained {
        expected.stdout = outcome.stdout.replace("\r\n", "\n");
    }
    Ok(Case { expected, program: Program { source, ..case.program.clone() }, ..case.clone() })
}

fn reparse(path: &Path, source: &[u8], origin: &Origin) -> Result<Case> {
    let directives = Directives::parse(source, origin)
        .map_err(|(line, cause)| Problem::at_line(path, line, cause))?;
    Ok(directives.into_case(text::slashed(path), String::new(), path, origin.clone()))
}

fn edits(old: &Case, new: &Case) -> Result<Vec<Edit>> {
    let edit = |path: &Path, before: &[u8], bytes: Vec<u8>| {
        let change = Difference::of_texts(
            path.to_string_lossy(),
            &text::decode(before),
            &text::decode(&bytes),
        );
        Edit { path: path.into(), bytes, change }
    };
    let mut edits = Vec::new();
    if new.program.source != old.program.source {
        edits.push(edit(&old.path, &old.program.source, new.program.source.clone()));
    }
    if let Origin::WithOutputFile(path) = &old.origin
        && (new.expected.stdout != old.expected.stdout || !path.exists())
    {
        let before = if path.exists() { text::read_bytes(path)? } else { Vec::new() };
        edits.push(edit(path, &before, encode(path, &before, &new.expected.stdout)?));
    }
    Ok(edits)
}

fn encode(path: &Path, original: &[u8], text: &str) -> Result<Vec<u8>> {
    let cause = "its encoding or its line ends could not be kept; save it as UTF-8 first";
    text::encode_like(original, text).ok_or_else(|| Problem::in_file(path, cause))
}
