//! How much of the language and of the backends a fuzz run really reached.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;

use crate::{Agreement, Column, Ending, Implementation, Outcome, builtin_names};

#[derive(Default)]
pub struct Tally {
    pub programs: usize,
    pub disagreements: usize,
    inconclusive: usize,
    /// The programs that the first implementation ran to their end.
    finished: usize,
    /// How it ended the others.
    endings: BTreeMap<String, usize>,
    statements: u64,
    constructs: BTreeSet<String>,
    opcodes: BTreeSet<String>,
    builtins: BTreeSet<String>,
    ran_native: usize,
    left_native: usize,
}

impl Tally {
    pub fn add(&mut self, agreement: Agreement, outcomes: Vec<Outcome>) {
        self.programs += 1;
        self.disagreements += usize::from(agreement == Agreement::Disagree);
        self.inconclusive += usize::from(agreement == Agreement::Inconclusive);
        self.ran_native +=
            usize::from(outcomes.iter().any(|one| one.statistics.native_entries > 0));
        self.left_native += usize::from(outcomes.iter().any(|one| one.statistics.native_exits > 0));
        match ending_name(&outcomes[0].ending) {
            None => self.finished += 1,
            Some(name) => *self.endings.entry(name.into()).or_default() += 1,
        }
        for Outcome { statistics, .. } in outcomes {
            self.statements += statistics.statements;
            self.constructs.extend(statistics.constructs);
            self.opcodes.extend(statistics.opcodes);
            self.builtins.extend(statistics.builtins);
        }
    }

    /// Leaves out what none of the implementations can measure.
    pub fn summary(&self, implementations: &[Implementation]) -> String {
        let has_column = |wanted: fn(&str) -> bool| {
            implementations.iter().any(|one| one.outside().is_none() && wanted(one.name()))
        };
        let agreements = self.programs - self.disagreements - self.inconclusive;
        let mut rows = vec![
            ("agree", self.share(agreements)),
            ("disagree", self.share(self.disagreements)),
            ("inconclusive", self.share(self.inconclusive)),
            ("finished", self.share(self.finished)),
            ("ended early", self.commonest_endings()),
        ];
        if has_column(|name| name == Column::REFERENCE.name()) {
            let each = self.statements / self.programs.max(1) as u64;
            rows.push(("statements run", format!("{} ({each} a program)", self.statements)));
            rows.push((
                "constructs",
                reach(soplang_reference::construct_names(), &self.constructs),
            ));
        }
        if has_column(|_| true) {
            rows.push(("builtins", reach(&Vec::from_iter(builtin_names()), &self.builtins)));
        }
        if has_column(|name| name != Column::REFERENCE.name()) {
            rows.push(("opcodes", reach(soplang_vm::opcode_names(), &self.opcodes)));
        }
        if has_column(|name| name.contains("jit")) {
            rows.push(("ran native code", self.share(self.ran_native)));
            rows.push(("left native code", self.share(self.left_native)));
        }
        rows.iter().fold(String::new(), |mut out, (label, value)| {
            let _ = writeln!(out, "  {label:<17}{value}");
            out
        })
    }

    fn share(&self, part: usize) -> String {
        format!("{part} ({:.1}%)", 100.0 * part as f64 / self.programs.max(1) as f64)
    }

    fn commonest_endings(&self) -> String {
        const SHOWN: usize = 5;
        let mut endings = Vec::from_iter(&self.endings);
        endings.sort_by_key(|(_, count)| std::cmp::Reverse(**count));
        let mut parts: Vec<_> =
            endings.iter().take(SHOWN).map(|(name, count)| format!("{name} {count}")).collect();
        parts.extend(
            (endings.len() > SHOWN).then(|| format!("{} other ways", endings.len() - SHOWN)),
        );
        let total = self.share(self.programs - self.finished);
        if parts.is_empty() {
            total
        } else {
            format!("{total}: {}", crate::text::visible(&parts.join(", ")))
        }
    }
}

fn ending_name(ending: &Ending) -> Option<&str> {
    match ending {
        Ending::Finished => None,
        Ending::Error(error) => Some(error.code.as_deref().unwrap_or("error")),
        Ending::Crash(_) => Some("crash"),
        Ending::Timeout => Some("time-out"),
        Ending::TooMuchOutput => Some("too much output"),
    }
}

fn reach(all: &[impl AsRef<str>], reached: &BTreeSet<String>) -> String {
    let missed: Vec<&str> =
        all.iter().map(AsRef::as_ref).filter(|name| !reached.contains(*name)).collect();
    let share = format!("{} of {}", all.len() - missed.len(), all.len());
    if missed.is_empty() { share } else { format!("{share}; never reached: {}", missed.join(" ")) }
}
