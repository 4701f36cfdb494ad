//! Decides whether a candidate still shows the disagreement, and keeps the last that did.

use std::collections::HashSet;
use std::hash::{BuildHasher, RandomState};
use std::time::{Duration, Instant};

use crate::{
    Agreement, Column, Implementation, Outcome, Program, Result, Runner, compare_strictly,
};

/// Step limits to shrink under. The lowest that keeps the disagreement is used.
const STEP_BOUNDS: [u64; 3] = [3_000, 300_000, 30_000_000];

pub struct Oracle<'a> {
    runner: &'a Runner,
    /// Two that disagree, or one that crashes.
    witnesses: Vec<Implementation>,
    /// The step limit under which the reference must finish a candidate before it is run. It is
    /// set if the candidates cannot carry one themselves.
    screen: Option<u64>,
    /// Whether the first witness met a limit in the original program.
    may_hit_limit: bool,
    best: Program,
    refused: HashSet<u64>,
    hasher: RandomState,
    deadline: Option<Instant>,
}

impl<'a> Oracle<'a> {
    pub fn new(
        runner: &'a Runner,
        program: &Program,
        outcomes: &[Outcome],
        time: Duration,
    ) -> Result<Oracle<'a>> {
        let all = runner.implementations();
        let chosen = witnesses(all, outcomes);
        let mut oracle = Oracle {
            runner,
            witnesses: chosen.iter().map(|&index| all[index].clone()).collect(),
            screen: None,
            may_hit_limit: outcomes[chosen[0]].hit_limit(),
            best: program.clone(),
            refused: HashSet::new(),
            hasher: RandomState::new(),
            deadline: Instant::now().checked_add(time),
        };
        // Many an edit makes a loop endless, and a time-out for each would be slow.
        for steps in STEP_BOUNDS {
            if !oracle.runs_away(program, steps)? || oracle.may_hit_limit {
                let bounded = program.clone().bounded(steps);
                if bounded != *program && !oracle.offer(bounded)? {
                    oracle.screen = Some(steps).filter(|_| !oracle.may_hit_limit);
                }
                break;
            }
        }
        Ok(oracle)
    }

    pub fn best(&self) -> &Program {
        &self.best
    }

    pub fn has_time(&self) -> bool {
        self.deadline.is_none_or(|deadline| Instant::now() < deadline)
    }

    /// Takes the candidate as the best if it differs from that, and still shows the disagreement.
    pub fn offer(&mut self, candidate: Program) -> Result<bool> {
        let key = self.hasher.hash_one(postcard::to_stdvec(&candidate).ok());
        if candidate == self.best || self.refused.contains(&key) {
            return Ok(false);
        }
        let is_taken = self.shows_disagreement(&candidate)?;
        if is_taken {
            self.best = candidate;
        } else {
            self.refused.insert(key);
        }
        Ok(is_taken)
    }

    /// The best program, with only the limits that it needs.
    pub fn finish(mut self) -> Result<Program> {
        for limit in Vec::from_iter(self.best.settings.limits.keys().copied()) {
            let mut candidate = self.best.clone();
            candidate.settings.limits.remove(&limit);
            if !self.runs_away(&candidate, STEP_BOUNDS[1])? {
                self.offer(candidate)?;
            }
        }
        Ok(self.best)
    }

    fn shows_disagreement(&self, candidate: &Program) -> Result<bool> {
        if !self.witnesses.iter().all(|witness| witness.accepts(candidate)) {
            return Ok(false);
        }
        if let Some(steps) = self.screen
            && self.runs_away(candidate, steps)?
        {
            return Ok(false);
        }
        let outcomes = self.runner.run_on(candidate, &self.witnesses)?;
        Ok(compare_strictly(&self.witnesses, &outcomes) == Agreement::Disagree
            && (self.may_hit_limit || !outcomes[0].hit_limit()))
    }

    fn runs_away(&self, program: &Program, steps: u64) -> Result<bool> {
        let reference = Implementation::BuiltIn(Column::REFERENCE);
        Ok(self.runner.run_one(&program.clone().bounded(steps), &reference)?.hit_limit())
    }
}

/// The indexes of the fewest implementations that show the disagreement.
fn witnesses(all: &[Implementation], outcomes: &[Outcome]) -> Vec<usize> {
    if let Some(index) = outcomes.iter().position(Outcome::crashed) {
        return vec![index];
    }
    let pairs = (0..all.len()).flat_map(|a| (a + 1..all.len()).map(move |b| [a, b]));
    let disagree = |pair: &[usize; 2]| {
        let (two, outcomes) =
            (pair.map(|index| all[index].clone()), pair.map(|index| outcomes[index].clone()));
        compare_strictly(&two, &outcomes) == Agreement::Disagree
    };
    pairs.into_iter().find(disagree).map_or_else(|| (0..all.len()).collect(), Vec::from)
}
