//! Runs one program in several languages: the benchmark programs, or the smallest one.

use anyhow::Result;
use clap::ValueEnum;

use crate::Options;
use crate::measure::{Output, Trial};
use crate::programs::{PROGRAMS, choose, in_crate};
use crate::report::{Row, comparison};
use crate::runners::{Language, Runner};

pub fn programs(options: &Options) -> Result<String> {
    let programs = choose(&PROGRAMS, |program| program.name, &options.programs)?;
    let runners = options.runners(Language::value_variants())?;
    let plan = options.plan(5);
    let mut rows = Vec::new();
    for program in programs {
        let size = program.argument(options.size);
        eprintln!("measuring {} {size}", program.name);
        let trial = |runner: &Runner| Trial {
            command: runner.command(&program.source(runner.language.file_ending()), Some(size)),
            output: Output::LikeTheOthers,
        };
        let samples = plan.measure(&runners.iter().map(trial).collect::<Vec<_>>())?;
        rows.push(Row { name: program.name.to_owned(), samples });
    }
    Ok(comparison(&runners, &rows, plan))
}

pub fn startup(options: &Options) -> Result<String> {
    let runners = options.runners(&[Language::Lua, Language::Vm, Language::Default])?;
    let plan = options.plan(100);
    let trial = |runner: &Runner| {
        let source = in_crate("startup/one").with_extension(runner.language.file_ending());
        Trial { command: runner.command(&source, None), output: Output::Exactly("1\n".into()) }
    };
    let samples = plan.measure(&runners.iter().map(trial).collect::<Vec<_>>())?;
    Ok(comparison(&runners, &[Row { name: "qor(1)".to_owned(), samples }], plan))
}
