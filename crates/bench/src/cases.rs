//! Keeps the small sizes of the programs as cases in conformance/benchmarks.
//!
//! A case is its `//@ rule` lines, its size, the program, and what the Python twin prints.

use std::path::PathBuf;

use anyhow::{Context, Result};

use crate::Options;
use crate::launcher::launch;
use crate::programs::{PROGRAMS, Program, Size, choose, in_crate};
use crate::runners::{self, Language};

pub fn rewrite(options: &Options) -> Result<String> {
    let python = &runners::find(&[Language::Python], None)?[0];
    let programs = choose(&PROGRAMS, |program| program.name, &options.programs)?;
    for program in &programs {
        let size = program.argument(Size::Small);
        let output = launch(&python.command(&program.source("py"), Some(size)))?.output;
        let expected: String = output.lines().map(|line| format!("//> {line}\n")).collect();
        std::fs::write(case_path(program), before_output(program)? + &expected)?;
    }
    Ok(format!("Wrote {} case(s).\n", programs.len()))
}

fn case_path(program: &Program) -> PathBuf {
    in_crate(&format!("../../conformance/benchmarks/{}.sop", program.name))
}

/// The case as it should be, up to its expected output. It keeps the rules that it cites now.
fn before_output(program: &Program) -> Result<String> {
    let path = case_path(program);
    let case = std::fs::read_to_string(&path)
        .with_context(|| format!("first write the `//@ rule` line of {}", path.display()))?;
    let rules: String = case.split_inclusive('\n').filter(|l| l.starts_with("//@ rule ")).collect();
    let source = std::fs::read_to_string(program.source("sop"))?;
    Ok(format!("{rules}//@ arg {}\n{source}\n", program.argument(Size::Small)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_cases_are_in_step_with_the_programs() {
        for program in &PROGRAMS {
            let case = std::fs::read_to_string(case_path(program)).unwrap();
            let expected = case.strip_prefix(&before_output(program).unwrap()).unwrap_or_default();
            assert!(
                !expected.is_empty() && expected.lines().all(|line| line.starts_with("//> ")),
                "{} is out of step: run `cargo run -p soplang-bench -- cases`",
                program.name
            );
        }
    }

    #[test]
    fn every_program_is_listed_and_has_its_three_twins() {
        let endings = ["sop", "lua", "js", "py"];
        let mut listed: Vec<_> =
            PROGRAMS.iter().flat_map(|p| endings.map(|ending| p.source(ending))).collect();
        let folder = std::fs::read_dir(in_crate("programs")).unwrap();
        let mut found: Vec<_> = folder.map(|entry| entry.unwrap().path()).collect();
        listed.sort();
        found.sort();
        assert_eq!(found, listed);
    }
}
