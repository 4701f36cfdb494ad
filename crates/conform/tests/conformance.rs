//! A trial for each case and example on each column, named as in `lists/sort.sop::vm`.

use std::path::PathBuf;
use std::process::{Command, ExitCode};
use std::sync::Arc;
use std::time::Duration;

use libtest_mimic::{Arguments, Failed, Trial};
use soplang_conform::{Case, Implementation, Runner, SpecChoice, Suite, describe_failure, judge};

const HARNESS: &str = env!("CARGO_BIN_EXE_sop-conform");
const CASES: &str = "conformance";
/// Only a hang should meet this, even in a debug build on a busy machine.
const TIMEOUT: Duration = Duration::from_secs(120);

fn main() -> ExitCode {
    let arguments = Arguments::from_args();
    std::env::set_current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../..")).expect("a checkout");
    let mut trials = vec![Trial::test("coverage", coverage)];
    match Suite::load(&[needed_by(&arguments)], &SpecChoice::Folder("spec".into())) {
        Ok(suite) => trials.extend(suite_trials(Arc::new(suite))),
        Err(problem) => {
            eprintln!("{problem}");
            return ExitCode::FAILURE;
        }
    }
    libtest_mimic::run(&arguments, trials).exit_code()
}

/// nextest starts a process for each trial, which then reads only that trial's file.
fn needed_by(arguments: &Arguments) -> PathBuf {
    let name = arguments.filter.as_deref().filter(|_| arguments.exact);
    let file =
        name.and_then(|name| name.rsplit_once("::")).map(|(id, _)| match id.split_once('#') {
            Some((page, _)) => page.into(),
            None => PathBuf::from(CASES).join(id),
        });
    file.filter(|file| file.is_file()).unwrap_or(CASES.into())
}

fn suite_trials(suite: Arc<Suite>) -> Vec<Trial> {
    let runner =
        Arc::new(Runner::new(Implementation::built_in().collect(), HARNESS).timeout(TIMEOUT));
    let mut trials = Vec::new();
    for (index, case) in suite.cases.iter().enumerate() {
        for column in Implementation::built_in() {
            let (suite, runner) = (Arc::clone(&suite), Arc::clone(&runner));
            let name = format!("{}::{}", case.id, column.name());
            trials.push(Trial::test(name, move || {
                pass(&suite, &suite.cases[index], &runner, &column)
            }));
        }
    }
    trials.push(Trial::test("every_case_is_well_formed", move || match suite.cases.is_empty() {
        true => Err("no cases found".into()),
        false => Ok(suite.check()?),
    }));
    trials
}

fn pass(
    suite: &Suite,
    case: &Case,
    runner: &Runner,
    column: &Implementation,
) -> Result<(), Failed> {
    let differences = judge(case, &runner.run_one(&case.program, column)?);
    if differences.is_empty() {
        return Ok(());
    }
    let description = describe_failure(case, suite.spec.as_ref(), &differences);
    let rerun = format!(
        "cargo test -p soplang-conform --test conformance -- --exact '{}::{}'",
        case.id,
        column.name()
    );
    Err(format!("{}  rerun: {rerun}", anstream::adapter::strip_str(&description)).into())
}

fn coverage() -> Result<(), Failed> {
    let output = Command::new(HARNESS).arg("coverage").output()?;
    match output.status.success() {
        true => Ok(()),
        false => Err(String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into()),
    }
}
