//! The command line of `sop-conform`: a module for each subcommand.

mod bless;
mod coverage;
mod diff;
mod fuzz;
mod reduce;
mod run;
mod selection;

use std::io::{ErrorKind, Write};
use std::process::ExitCode;

use clap::{ColorChoice, Parser, Subcommand};

use crate::report::terminal::{RED, YELLOW, paint};
use crate::text::visible;
use crate::{Problem, Result};

const PROGRAM: &str = "sop-conform";

/// Holds implementations of Soplang to its specification, and to each other.
#[derive(Parser)]
#[command(name = PROGRAM, version, after_help = "Exit status: 0 all passed, 1 a failure, 2 misuse.")]
struct CommandLine {
    #[command(subcommand)]
    command: Command,
    /// When to use colour
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto", alias = "colour")]
    color: ColorChoice,
}

#[derive(Subcommand)]
enum Command {
    /// Run cases, and show a table of chapters by implementations
    Run(run::Options),
    /// Run programs that have no expectations, and show where implementations disagree
    Diff(diff::Options),
    /// Run generated programs, and shrink the first on which implementations disagree
    Fuzz(fuzz::Options),
    /// Shrink a program on which implementations disagree
    Reduce(reduce::Options),
    /// Check that every rule, builtin and error code has a case
    Coverage(coverage::Options),
    /// Rewrite the expectations of cases to what every backend does
    Bless(bless::Options),
    #[command(hide = true)]
    Worker,
}

/// How a command ended, unless it was misused.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Status {
    Passed,
    Failed,
}

pub fn main() -> ExitCode {
    let CommandLine { command, color } = CommandLine::parse();
    match color {
        ColorChoice::Always => anstream::ColorChoice::Always.write_global(),
        ColorChoice::Never => anstream::ColorChoice::Never.write_global(),
        ColorChoice::Auto => {}
    }
    let result = match command {
        Command::Run(options) => run::run(options),
        Command::Diff(options) => diff::run(options),
        Command::Fuzz(options) => fuzz::run(options),
        Command::Reduce(options) => reduce::run(options),
        Command::Coverage(options) => coverage::run(options),
        Command::Bless(options) => bless::run(options),
        Command::Worker => crate::implementation::serve().map(|()| Status::Passed),
    };
    match result {
        Ok(Status::Passed) => ExitCode::SUCCESS,
        Ok(Status::Failed) => ExitCode::FAILURE,
        Err(problem) => {
            let _ = writeln!(
                anstream::stderr(),
                "{} {}",
                paint(RED.bold(), "error:"),
                visible(&problem.to_string())
            );
            ExitCode::from(2)
        }
    }
}

impl Status {
    pub(crate) fn failed_if(has_failure: bool) -> Status {
        if has_failure { Status::Failed } else { Status::Passed }
    }
}

/// Writes to stdout, with colour only where it is wanted. A closed pipe is no fault.
pub(crate) fn print(text: &str) -> Result<()> {
    let mut stdout = anstream::stdout().lock();
    match stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Problem::new(format!("cannot write the report: {}", error.kind())))
        }
        _ => Ok(()),
    }
}

pub(crate) fn warn(message: &str) {
    let _ = writeln!(anstream::stderr(), "{} {}", paint(YELLOW, "warning:"), visible(message));
}
