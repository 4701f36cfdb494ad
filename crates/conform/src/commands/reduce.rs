//! `sop-conform reduce`

use std::path::{Path, PathBuf};
use std::time::Duration;

use super::{Status, print};
use crate::implementation::seconds;
use crate::reduce::{code_lines, reduce};
use crate::text::{count, read_bytes, replace_file, visible};
use crate::{
    Agreement, Ending, ImplementationOptions, Outcome, Problem, Program, Purpose, Result, Runner,
    case_text, compare_strictly, describe_outcomes, load_program,
};

#[derive(clap::Args)]
pub struct Options {
    /// A program or a case on which implementations disagree
    #[arg(value_name = "FILE")]
    path: PathBuf,
    /// Where to save the shrunk program [default: NAME.reduced.sop, beside FILE]
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    /// The program's input, if it gives none in its comments
    #[arg(long, value_name = "FILE")]
    stdin: Option<PathBuf>,
    #[command(flatten)]
    shrinking: ShrinkOptions,
    #[command(flatten)]
    implementations: ImplementationOptions,
}

#[derive(clap::Args)]
#[command(about = None, long_about = None)]
pub struct ShrinkOptions {
    /// The longest that shrinking one program may take
    #[arg(long, value_name = "SECONDS", value_parser = seconds, default_value = "120")]
    shrink_time: Duration,
}

pub fn run(options: Options) -> Result<Status> {
    let runner = options.implementations.runner(Purpose::Compare)?;
    let implementations = runner.implementations();
    let mut program = load_program(&options.path)?;
    if let Some(path) = options.stdin.filter(|_| program.stdin.is_empty()) {
        program.stdin = read_bytes(&path)?;
    }
    if let Some(unfit) = implementations.iter().find(|one| !one.accepts(&program)) {
        return Err(Problem::new(format!("{} needs `{{flags}}` in its command", unfit.name())));
    }
    let outcomes = runner.run(&program)?;
    let cause = match compare_strictly(implementations, &outcomes) {
        Agreement::Agree => "the implementations agree",
        Agreement::Inconclusive => "a limit ends the run",
        Agreement::Disagree => {
            let out = options.out.unwrap_or_else(|| options.path.with_extension("reduced.sop"));
            options.shrinking.shrink_and_save(&runner, &program, &outcomes, &out)?;
            return Ok(Status::Passed);
        }
    };
    Err(Problem::in_file(&options.path, format!("nothing to shrink: {cause}")))
}

impl ShrinkOptions {
    /// Shows the shrunk program, and saves it as a case that expects what the first implementation
    /// that ends in order does.
    pub(super) fn shrink_and_save(
        &self,
        runner: &Runner,
        program: &Program,
        outcomes: &[Outcome],
        path: &Path,
    ) -> Result<()> {
        let small = reduce(runner, program, outcomes, self.shrink_time)?;
        let outcomes = runner.run(&small)?;
        let unknown = Outcome::ended(Ending::Finished);
        let case = outcomes.iter().find_map(|outcome| case_text(&small, outcome).ok());
        let case = case.map_or_else(|| case_text(&small, &unknown), Ok)?;
        // Shown first, so that it is not lost if it cannot be saved.
        let shown: String = case.lines().map(|line| format!("    {}\n", visible(line))).collect();
        print(&format!("{shown}{}", describe_outcomes(runner.implementations(), &outcomes)))?;
        replace_file(path, case.as_bytes())?;
        let (before, after) = (code_lines(program), count(code_lines(&small), "line"));
        print(&format!(
            "Shrunk from {before} to {after}, and saved as {}\n",
            visible(&path.to_string_lossy())
        ))
    }
}
