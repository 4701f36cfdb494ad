//! Runs a program on several implementations, none of which can take the harness down.

use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::worker::Worker;
use crate::{Column, Implementation, Outcome, Program, Result};

/// Share one between threads: each takes a worker process from its pool, and returns it.
pub struct Runner {
    implementations: Vec<Implementation>,
    harness: PathBuf,
    timeout: Duration,
    options: RunOptions,
    idle: Mutex<Vec<Worker>>,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct RunOptions {
    pub recording: Recording,
    /// The most bytes of stdout, and of files written.
    pub max_output: usize,
}

/// Whether a built-in backend fills in [`Outcome::statistics`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Recording {
    Off,
    Statistics,
    /// Recording takes a backend off some of its fast paths. So this spares the columns that stand
    /// for a fast backend as it is shipped, and leaves the recording to their variants.
    BesideShipped,
}

impl Default for RunOptions {
    fn default() -> RunOptions {
        RunOptions { recording: Recording::Off, max_output: 16 << 20 }
    }
}

impl RunOptions {
    pub fn recording(self, recording: Recording) -> RunOptions {
        RunOptions { recording, ..self }
    }
}

impl Runner {
    const DEFAULT_TIMEOUT: Duration = Duration::from_secs(10);

    /// `harness` is the program `sop-conform`, whose processes run the built-in backends.
    pub fn new(implementations: Vec<Implementation>, harness: impl Into<PathBuf>) -> Runner {
        Runner {
            implementations,
            harness: harness.into(),
            timeout: Runner::DEFAULT_TIMEOUT,
            options: RunOptions::default(),
            idle: Mutex::default(),
        }
    }

    /// The time that one program may take on one implementation.
    pub fn timeout(self, timeout: Duration) -> Runner {
        Runner { timeout, ..self }
    }

    pub fn max_output(self, max_output: usize) -> Runner {
        Runner { options: RunOptions { max_output, ..self.options }, ..self }
    }

    pub fn recording(self, recording: Recording) -> Runner {
        Runner { options: self.options.recording(recording), ..self }
    }

    pub fn implementations(&self) -> &[Implementation] {
        &self.implementations
    }

    /// An outcome for each of [`Runner::implementations`]. Fails only if one cannot be started.
    pub fn run(&self, program: &Program) -> Result<Vec<Outcome>> {
        self.run_on(program, &self.implementations)
    }

    pub fn run_one(&self, program: &Program, implementation: &Implementation) -> Result<Outcome> {
        Ok(self.run_on(program, std::slice::from_ref(implementation))?.remove(0))
    }

    pub fn run_on(&self, program: &Program, chosen: &[Implementation]) -> Result<Vec<Outcome>> {
        let mut outcomes = Vec::with_capacity(chosen.len());
        // A worker that dies answers for one column only. The next takes up the rest.
        while let rest @ [next, ..] = &chosen[outcomes.len()..] {
            match next.outside() {
                Some(outside) => {
                    outcomes.push(outside.run(program, self.timeout, self.options.max_output)?);
                }
                None => outcomes.extend(self.run_in_worker(program, &leading_columns(rest))?),
            }
        }
        Ok(outcomes)
    }

    fn run_in_worker(&self, program: &Program, columns: &[Column]) -> Result<Vec<Outcome>> {
        let pool = || self.idle.lock().unwrap_or_else(PoisonError::into_inner);
        let idle = pool().pop();
        let mut worker = idle.map_or_else(|| Worker::start(&self.harness), Ok)?;
        let outcomes = worker.run(program, columns, self.options, self.timeout);
        if worker.is_fit() {
            pool().push(worker);
        }
        Ok(outcomes)
    }
}

fn leading_columns(implementations: &[Implementation]) -> Vec<Column> {
    let column = |implementation: &Implementation| match implementation {
        Implementation::BuiltIn(column) => Some(*column),
        Implementation::Outside(_) => None,
    };
    implementations.iter().map_while(column).collect()
}
