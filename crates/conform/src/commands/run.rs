//! `sop-conform run`

use std::path::{Path, PathBuf};

use super::selection::{Filters, SpecOptions};
use super::{PROGRAM, Status, print, warn};
use crate::known_failures::KnownFailures;
use crate::report::{Report, Row, Standing, Verdict, html, json, junit, terminal};
use crate::{
    Case, Difference, Implementation, ImplementationOptions, Problem, Purpose, Result, Runner,
    Suite, judge, parallel, suite, text,
};

#[derive(clap::Args)]
pub struct Options {
    /// Folders, cases, or Markdown pages with examples
    #[arg(value_name = "PATH", default_value = suite::FOLDER)]
    paths: Vec<PathBuf>,
    /// The form of the report on stdout
    #[arg(long, default_value = "text")]
    format: Format,
    /// Also write a page of rules by implementations
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,
    /// The cases that the one implementation is known to fail; each must still fail
    #[arg(long, value_name = "FILE")]
    known_failures: Option<PathBuf>,
    /// Start a list of known failures from the cases that the one implementation fails
    #[arg(long, value_name = "FILE")]
    save_failures: Option<PathBuf>,
    #[command(flatten)]
    spec: SpecOptions,
    #[command(flatten)]
    filters: Filters,
    #[command(flatten)]
    implementations: ImplementationOptions,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Text,
    Json,
    Junit,
}

pub fn run(options: Options) -> Result<Status> {
    let runner = options.implementations.runner(Purpose::Judge)?;
    let mut suite = Suite::load(&options.paths, &options.spec.choice())?;
    let lists = options.known_failures(runner.implementations(), &suite)?;
    options.filters.apply(&mut suite)?;
    for path in &suite.unchecked {
        warn(&format!("{} expects nothing, and was not run", path.display()));
    }
    if suite.cases.is_empty() {
        suite.check()?;
        return Err(Problem::new("no cases found"));
    }
    let jobs = options.implementations.jobs();
    let rows = parallel::try_map(&suite.cases, jobs, |case| options.row(case, &runner, &lists))?;
    let implementations = runner.implementations().iter().map(Implementation::name).collect();
    let report = Report { suite: &suite, implementations, rows };
    options.publish(&report)?;
    suite.check()?;
    let tallies = report.tallies(&report.rows);
    if let Some(index) = tallies.iter().position(|tally| tally.skipped == tally.total()) {
        let name = report.implementations[index];
        return Err(Problem::new(format!(
            "no case ran on {name}: each needs `{{flags}}` in the command"
        )));
    }
    Ok(Status::failed_if(report.has_failure()))
}

impl Options {
    /// A list for each implementation.
    fn known_failures(
        &self,
        implementations: &[Implementation],
        suite: &Suite,
    ) -> Result<Vec<KnownFailures>> {
        if implementations.len() > 1
            && (self.known_failures.is_some() || self.save_failures.is_some())
        {
            return Err(Problem::new(
                "a list of failures belongs to one implementation; choose it with --backend",
            ));
        }
        if let Some(path) = self.save_failures.as_ref().filter(|path| path.is_file()) {
            return Err(Problem::in_file(
                path,
                "--save-failures starts a list, and this one exists",
            ));
        }
        let load = |implementation: &Implementation| {
            let own = implementation.outside().and_then(|outside| outside.known_failures.as_ref());
            match self.known_failures.as_ref().or(own) {
                // The list is about to be made.
                Some(path)
                    if self
                        .save_failures
                        .as_ref()
                        .is_some_and(|saved| is_same_path(saved, path)) =>
                {
                    Ok(KnownFailures::default())
                }
                Some(path) => KnownFailures::load(path, suite),
                None => Ok(KnownFailures::default()),
            }
        };
        implementations.iter().map(load).collect()
    }

    fn row<'a>(&self, case: &'a Case, runner: &Runner, lists: &[KnownFailures]) -> Result<Row<'a>> {
        let verdict = |(implementation, list): (&Implementation, &KnownFailures)| {
            let rerun = self.rerun(case, implementation);
            if !implementation.accepts(&case.program) {
                let cause = Difference::new("the case needs `{flags}` in the command");
                return Ok(Verdict {
                    standing: Standing::Skipped,
                    differences: vec![cause],
                    rerun,
                });
            }
            let mut differences = judge(case, &runner.run_one(&case.program, implementation)?);
            let standing = match (differences.is_empty(), list.place(&case.id)) {
                (true, None) => Standing::Passed,
                (false, None) => Standing::Failed,
                (false, Some(_)) => Standing::KnownFailure,
                (true, Some(place)) => {
                    differences.push(Difference::new(format!(
                        "it passes now: take it off the known failures at {place}"
                    )));
                    Standing::UnexpectedPass
                }
            };
            Ok(Verdict { standing, differences, rerun })
        };
        let verdicts = runner.implementations().iter().zip(lists).map(verdict);
        Ok(Row { case, verdicts: verdicts.collect::<Result<_>>()? })
    }

    fn rerun(&self, case: &Case, implementation: &Implementation) -> String {
        let path = case.path.to_string_lossy();
        let path = if path.starts_with('-') { format!("./{path}") } else { path.into() };
        let mut words = vec![PROGRAM.into(), "run".into(), path];
        if case.is_example() {
            words.extend(["--case".into(), case.id.clone()]);
        }
        words.extend(match implementation.outside() {
            Some(outside) => outside.chosen_by.clone(),
            None => vec!["--backend".into(), implementation.name().into()],
        });
        words.extend(self.spec.flags().into_iter().chain(self.implementations.bounds()));
        words.iter().map(|word| text::shell_word(word)).collect::<Vec<_>>().join(" ")
    }

    fn publish(&self, report: &Report) -> Result<()> {
        print(&match self.format {
            Format::Text => terminal::render(report),
            Format::Json => json::render(report),
            Format::Junit => junit::render(report),
        })?;
        if let Some(path) = &self.html {
            text::replace_file(path, html::render(report).as_bytes())?;
        }
        if let Some(path) = &self.save_failures {
            let fails = |row: &&Row| {
                matches!(row.verdicts[0].standing, Standing::Failed | Standing::KnownFailure)
            };
            let ids: String =
                report.rows.iter().filter(fails).flat_map(|row| [&row.case.id, "\n"]).collect();
            text::replace_file(path, ids.as_bytes())?;
        }
        Ok(())
    }
}

fn is_same_path(a: &Path, b: &Path) -> bool {
    suite::located(a) == suite::located(b)
}
