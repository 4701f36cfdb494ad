//! Runs commands in turn, round after round, and checks that they print the same.

use std::ffi::OsString;

use anyhow::{Result, ensure};
use clap::ValueEnum;

use crate::launcher::{launch, show};

pub const MIB: f64 = 1024.0 * 1024.0;

#[derive(Clone, Copy, ValueEnum)]
pub enum Clock {
    /// Time from start to exit
    Wall,
    /// User and system time of all threads; steadier on a busy machine
    Cpu,
}

#[derive(Clone, Copy)]
pub struct Plan {
    pub rounds: u32,
    pub clock: Clock,
}

/// A command to measure.
pub struct Trial {
    pub command: Vec<OsString>,
    pub output: Output,
}

/// What a trial must print.
pub enum Output {
    Exactly(String),
    /// The same as every other trial of this kind, in every round.
    LikeTheOthers,
}

/// One trial's figures, one of each per round.
#[derive(Clone, Default)]
pub struct Samples {
    pub milliseconds: Vec<f64>,
    pub mebibytes: Vec<f64>,
}

impl Plan {
    /// Measures the trials, interleaved so that a slow spell of the machine falls on all alike.
    pub fn measure(self, trials: &[Trial]) -> Result<Vec<Samples>> {
        let mut samples = vec![Samples::default(); trials.len()];
        let mut first_output: Option<(String, String)> = None;
        for round in 0..self.rounds as usize {
            // Each round starts one further on, so that no trial always runs first.
            for index in (0..trials.len()).map(|turn| (round + turn) % trials.len()) {
                let Trial { command, output } = &trials[index];
                let usage = launch(command)?;
                let (source, expected) = match output {
                    Output::Exactly(text) => ("it should print", text),
                    Output::LikeTheOthers => {
                        let (source, text) = &*first_output.get_or_insert_with(|| {
                            (format!("`{}` printed", show(command)), usage.output.clone())
                        });
                        (source.as_str(), text)
                    }
                };
                ensure!(
                    usage.output == *expected,
                    "the outputs differ: `{}` printed\n{}but {source}\n{expected}",
                    show(command),
                    usage.output,
                );
                let time = match self.clock {
                    Clock::Wall => usage.wall,
                    Clock::Cpu => usage.cpu,
                };
                samples[index].milliseconds.push(time.as_secs_f64() * 1000.0);
                samples[index].mebibytes.push(usage.peak_bytes as f64 / MIB);
            }
        }
        Ok(samples)
    }

    /// One sentence on the method, to stand under a table.
    pub fn describe(self) -> String {
        let clock = match self.clock {
            Clock::Wall => "wall-clock",
            Clock::Cpu => "CPU",
        };
        format!("Medians of {} interleaved round(s), in {clock} time.", self.rounds)
    }
}
