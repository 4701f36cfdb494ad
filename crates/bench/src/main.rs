//! Measures Soplang's time and peak memory as ratios to other languages, all in one run.

mod cases;
mod compare;
mod compile;
mod launcher;
mod measure;
mod programs;
mod report;
mod runners;
mod scaling;
mod statistics;

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;
use clap::{Args, Parser, Subcommand};

use crate::measure::Clock;
use crate::programs::Size;
use crate::runners::Language;

/// Measures Soplang against Lua, LuaJIT, Node.js and Python, and prints Markdown tables.
///
/// Without a subcommand it runs the benchmark programs.
#[derive(Parser)]
struct Arguments {
    #[command(subcommand)]
    job: Option<Job>,
    #[command(flatten)]
    options: Options,
}

#[derive(Subcommand)]
enum Job {
    /// Time to start and print one number
    Startup,
    /// Time to read and compile generated programs, against `luac5.4 -p`
    Compile,
    /// Growth of time and memory when a job becomes ten times as large
    Scaling,
    /// Rewrite conformance/benchmarks from the programs and their Python twins
    Cases,
}

#[derive(Args)]
struct Options {
    /// The soplang program to measure [default: build it in release mode]
    #[arg(long, global = true, value_name = "PATH")]
    soplang: Option<PathBuf>,
    /// Only these programs, or these jobs of `scaling`
    #[arg(long, global = true, value_delimiter = ',', value_name = "NAMES")]
    programs: Vec<String>,
    /// Only these runners
    #[arg(long, global = true, value_delimiter = ',', value_name = "NAMES")]
    runners: Vec<Language>,
    /// How often to run each program [default: 5; 100 for `startup`]
    #[arg(long, global = true, value_parser = clap::value_parser!(u32).range(1..))]
    rounds: Option<u32>,
    /// Which time to report
    #[arg(long, global = true, default_value = "wall")]
    clock: Clock,
    /// How large the programs' inputs are
    #[arg(long, global = true, default_value = "full")]
    size: Size,
}

impl Options {
    fn plan(&self, usual_rounds: u32) -> measure::Plan {
        measure::Plan { rounds: self.rounds.unwrap_or(usual_rounds), clock: self.clock }
    }

    fn runners(&self, usual: &[Language]) -> Result<Vec<runners::Runner>> {
        let wanted = if self.runners.is_empty() { usual } else { &self.runners };
        runners::find(wanted, self.soplang.as_deref())
    }
}

fn main() -> ExitCode {
    // The launcher must stay small, so it is recognised before clap builds anything.
    let outcome = launcher::serve().unwrap_or_else(|| run(Arguments::parse()));
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

fn run(Arguments { job, options }: Arguments) -> Result<()> {
    let report = match job {
        None => compare::programs(&options)?,
        Some(Job::Startup) => compare::startup(&options)?,
        Some(Job::Compile) => compile::run(&options)?,
        Some(Job::Scaling) => scaling::run(&options)?,
        Some(Job::Cases) => cases::rewrite(&options)?,
    };
    print!("{report}");
    Ok(())
}
