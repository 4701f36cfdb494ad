//! The result of a run, and the forms that it is written in.

pub(crate) mod html;
pub(crate) mod json;
pub(crate) mod junit;
mod markup;
pub(crate) mod terminal;

use std::collections::BTreeMap;

use serde::Serialize;
pub use terminal::{describe_failure, describe_outcomes};

use crate::{Case, Difference, Suite};

pub(crate) struct Report<'a> {
    pub suite: &'a Suite,
    pub implementations: Vec<&'a str>,
    pub rows: Vec<Row<'a>>,
}

/// A case, and a verdict for each implementation.
pub(crate) struct Row<'a> {
    pub case: &'a Case,
    pub verdicts: Vec<Verdict>,
}

pub(crate) struct Verdict {
    pub standing: Standing,
    pub differences: Vec<Difference>,
    /// The command that runs this case alone on this implementation.
    pub rerun: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Standing {
    Passed,
    Failed,
    KnownFailure,
    /// Listed as a known failure, yet it passed.
    UnexpectedPass,
    /// The case needs flags that the command has no place for.
    Skipped,
}

#[derive(Clone, Copy, Debug, Default, Serialize)]
pub(crate) struct Tally {
    pub passed: usize,
    pub failed: usize,
    pub known_failures: usize,
    pub unexpected_passes: usize,
    pub skipped: usize,
}

impl<'a> Report<'a> {
    pub fn has_failure(&self) -> bool {
        self.tallies(&self.rows).iter().any(|tally| tally.failures() > 0)
    }

    /// One for each implementation.
    pub fn tallies<'r>(&self, rows: impl IntoIterator<Item = &'r Row<'r>>) -> Vec<Tally> {
        let mut tallies = vec![Tally::default(); self.implementations.len()];
        for row in rows {
            tallies
                .iter_mut()
                .zip(&row.verdicts)
                .for_each(|(tally, verdict)| tally.add(verdict.standing));
        }
        tallies
    }

    pub fn chapters(&self) -> BTreeMap<&'a str, Vec<Tally>> {
        let mut rows: BTreeMap<&str, Vec<&Row>> = BTreeMap::new();
        self.rows.iter().for_each(|row| rows.entry(&row.case.chapter).or_default().push(row));
        rows.into_iter().map(|(chapter, rows)| (chapter, self.tallies(rows))).collect()
    }

    /// The verdicts other than a pass, each once, with the implementations that share it.
    pub fn findings<'r>(&self, row: &'r Row) -> Vec<(Vec<&'a str>, &'r Verdict)> {
        let mut findings: Vec<(Vec<&str>, &Verdict)> = Vec::new();
        let named = self.implementations.iter().zip(&row.verdicts);
        for (name, verdict) in named.filter(|(_, verdict)| verdict.standing != Standing::Passed) {
            let is_same = |other: &Verdict| {
                other.standing == verdict.standing && other.differences == verdict.differences
            };
            match findings.iter_mut().find(|(_, other)| is_same(other)) {
                Some((names, _)) => names.push(name),
                None => findings.push((vec![name], verdict)),
            }
        }
        findings
    }
}

impl Standing {
    pub fn fails_the_run(self) -> bool {
        matches!(self, Standing::Failed | Standing::UnexpectedPass)
    }

    pub fn words(self) -> &'static str {
        match self {
            Standing::Passed => "passed",
            Standing::Failed => "failed",
            Standing::KnownFailure => "known failure",
            Standing::UnexpectedPass => "unexpected pass",
            Standing::Skipped => "skipped",
        }
    }
}

impl Tally {
    fn add(&mut self, standing: Standing) {
        *match standing {
            Standing::Passed => &mut self.passed,
            Standing::Failed => &mut self.failed,
            Standing::KnownFailure => &mut self.known_failures,
            Standing::UnexpectedPass => &mut self.unexpected_passes,
            Standing::Skipped => &mut self.skipped,
        } += 1;
    }

    pub fn failures(&self) -> usize {
        self.failed + self.unexpected_passes
    }

    pub fn total(&self) -> usize {
        self.passed + self.failures() + self.known_failures + self.skipped
    }

    /// The worst standing counted.
    pub fn standing(&self) -> Standing {
        match self {
            Tally { failed: 1.., .. } => Standing::Failed,
            Tally { unexpected_passes: 1.., .. } => Standing::UnexpectedPass,
            Tally { known_failures: 1.., .. } => Standing::KnownFailure,
            Tally { skipped: 1.., .. } => Standing::Skipped,
            _ => Standing::Passed,
        }
    }

    /// `12/14`: the cases whose expectations were met, of all.
    pub fn score(&self) -> String {
        format!("{}/{}", self.passed + self.unexpected_passes, self.total())
    }
}
