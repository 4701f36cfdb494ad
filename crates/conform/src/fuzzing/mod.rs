//! Generated programs, and what it means for implementations to agree on one.

mod tally;

use soplang_generate::Limit as Exact;
pub(crate) use tally::Tally;

use crate::{Agreement, Implementation, Limit, Outcome, Program, compare};

impl From<soplang_generate::Program> for Program {
    fn from(generated: soplang_generate::Program) -> Program {
        let mut program = Program::new(generated.source);
        program.files =
            generated.modules.into_iter().map(|(path, text)| (path, text.into())).collect();
        program.stdin = generated.stdin.into();
        for (limit, value) in generated.limits {
            let limit = match limit {
                Exact::Depth => Limit::Depth,
                Exact::Steps => Limit::Steps,
                Exact::Callbacks => Limit::Callbacks,
                Exact::TailCalls => Limit::TailCalls,
                Exact::DataDepth => Limit::DataDepth,
                Exact::IntBits => Limit::IntBits,
            };
            program.settings.limits.insert(limit, value);
        }
        program
    }
}

/// Like [`compare`], but built-in columns must also meet each exact limit at the same place.
/// Where they do, the run is still inconclusive, since the rest of the program never ran.
pub fn compare_strictly(implementations: &[Implementation], outcomes: &[Outcome]) -> Agreement {
    let is_exact = |(implementation, outcome): &(&Implementation, &Outcome)| {
        implementation.outside().is_none()
            && outcome.ending.is_orderly()
            && outcome.error().is_none_or(|error| error.has_stable_place())
    };
    let mut exact =
        implementations.iter().zip(outcomes).filter(is_exact).map(|(_, outcome)| outcome);
    match exact.next() {
        Some(first) if exact.any(|other| !first.same_as(other)) => Agreement::Disagree,
        _ => compare(outcomes),
    }
}

/// Runs a program on every built-in column in this process, for proptest and libFuzzer.
///
/// # Errors
///
/// If the columns disagree: the program as a case, and how they differ.
pub fn check_columns(program: &Program) -> Result<Agreement, String> {
    let columns: Vec<Implementation> = Implementation::built_in().collect();
    let run = |column: &crate::Column| column.run_here(program, crate::RunOptions::default());
    let outcomes: Vec<Outcome> = crate::Column::ALL.iter().map(run).collect();
    match compare_strictly(&columns, &outcomes) {
        Agreement::Disagree => {
            let case = crate::case_text(program, &outcomes[0])
                .unwrap_or_else(|problem| problem.to_string());
            let differences = crate::describe_outcomes(&columns, &outcomes);
            Err(format!("{case}\n{}", anstream::adapter::strip_str(&differences)))
        }
        agreement => Ok(agreement),
    }
}

impl Program {
    /// The program with limits under which it must end soon, whatever it does. Those that it
    /// already has stay.
    #[must_use]
    pub fn bounded(mut self, steps: u64) -> Program {
        for (limit, value) in
            [(Limit::Steps, steps), (Limit::Memory, 64), (Limit::IntBits, 1 << 16)]
        {
            self.settings.limits.entry(limit).or_insert(value);
        }
        self
    }
}
