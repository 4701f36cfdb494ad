//! `sop-conform diff`

use std::path::PathBuf;

use super::{Status, print};
use crate::report::terminal::{RED, YELLOW, paint};
use crate::suite::programs_under;
use crate::text::{count, read_bytes, visible};
use crate::{
    Agreement, ImplementationOptions, Problem, Purpose, Result, compare, describe_outcomes,
    load_program, parallel,
};

#[derive(clap::Args)]
pub struct Options {
    /// Programs, or folders of them
    #[arg(value_name = "PATH", required = true)]
    paths: Vec<PathBuf>,
    /// The input of each program that gives none in its comments
    #[arg(long, value_name = "FILE")]
    stdin: Option<PathBuf>,
    #[command(flatten)]
    implementations: ImplementationOptions,
}

pub fn run(options: Options) -> Result<Status> {
    let runner = options.implementations.runner(Purpose::Compare)?;
    let implementations = runner.implementations();
    if implementations.len() < 2 {
        return Err(Problem::new("a comparison needs two implementations or more"));
    }
    let stdin = options.stdin.as_deref().map(read_bytes).transpose()?.unwrap_or_default();
    let paths =
        options.paths.iter().map(|path| programs_under(path)).collect::<Result<Vec<_>>>()?.concat();
    if paths.is_empty() {
        return Err(Problem::new("no programs found"));
    }
    let results = parallel::try_map(&paths, options.implementations.jobs(), |path| {
        let mut program = load_program(path)?;
        if program.stdin.is_empty() {
            program.stdin.clone_from(&stdin);
        }
        if let Some(unfit) = implementations.iter().find(|one| !one.accepts(&program)) {
            let cause = format!("  {} needs `{{flags}}` in its command\n", visible(unfit.name()));
            return Ok((Agreement::Inconclusive, cause, false));
        }
        let outcomes = runner.run(&program)?;
        let ends_in_error = outcomes[0].error().is_some();
        Ok((compare(&outcomes), describe_outcomes(implementations, &outcomes), ends_in_error))
    })?;

    let mut out = String::new();
    for (path, (agreement, description, ends_in_error)) in paths.iter().zip(&results) {
        let label = match agreement {
            Agreement::Disagree => paint(RED.bold(), "DISAGREE"),
            Agreement::Inconclusive => paint(YELLOW, "INCONCLUSIVE"),
            // Agreeing on an early error shows little, so it is not passed over in silence.
            Agreement::Agree if *ends_in_error => "same error".into(),
            Agreement::Agree => continue,
        };
        out += &format!("{label} {}\n{description}\n", visible(&path.to_string_lossy()));
    }
    let number = |wanted| results.iter().filter(|(agreement, ..)| *agreement == wanted).count();
    let names: Vec<&str> = implementations.iter().map(|one| one.name()).collect();
    out += &format!(
        "{} on {}: {} agree, {} disagree, {} inconclusive\n",
        count(paths.len(), "program"),
        visible(&names.join(", ")),
        number(Agreement::Agree),
        number(Agreement::Disagree),
        number(Agreement::Inconclusive),
    );
    print(&out)?;
    Ok(Status::failed_if(number(Agreement::Disagree) > 0))
}
