//! `sop-conform fuzz`

use std::hash::{BuildHasher, RandomState};
use std::io::{IsTerminal, Write};
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::{Duration, Instant};

use soplang_generate::{Feature, Generator};

use super::reduce::ShrinkOptions;
use super::{Status, print, warn};
use crate::fuzzing::Tally;
use crate::implementation::seconds;
use crate::report::terminal::{RED, paint};
use crate::text::{count, visible};
use crate::{
    Agreement, Column, Implementation, ImplementationOptions, Limit, Outcome, Problem, Program,
    Purpose, Recording, Result, Runner, compare_strictly, parallel,
};

const DEFAULT_CASES: usize = 10_000;
/// The programs of each job between two looks at the results, which are taken in order.
const BATCH: usize = 100;
/// Between the seeds of two programs in a row, so that runs from near seeds share none.
const STRIDE: u64 = 0xD134_2543_DE82_EF95;
/// Far more steps than any generated program takes.
const AMPLE_STEPS: u64 = 100_000;
/// In MiB. It keeps a faulty backend from filling the machine.
const AMPLE_MEMORY: u64 = 256;

#[derive(clap::Args)]
pub struct Options {
    /// The seed of the first program, which decides all the others [default: a random one]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// How many programs to run [default: 10000]
    #[arg(long, value_name = "N", conflicts_with = "time")]
    cases: Option<NonZeroUsize>,
    /// Run programs for this long instead
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    time: Option<Duration>,
    /// Stop after this many disagreements
    #[arg(long, value_name = "N", default_value = "1")]
    findings: NonZeroUsize,
    /// Where to save each shrunk program, as fuzz-SEED.sop
    #[arg(long, value_name = "FOLDER", default_value = ".")]
    out: PathBuf,
    #[command(flatten)]
    shrinking: ShrinkOptions,
    #[command(flatten)]
    implementations: ImplementationOptions,
}

struct Trial {
    seed: u64,
    program: Program,
    outcomes: Vec<Outcome>,
    agreement: Agreement,
}

pub fn run(options: Options) -> Result<Status> {
    let runner = options.implementations.runner(Purpose::Compare)?;
    let recording = recording_for(runner.implementations());
    let runner = runner.recording(recording);
    let implementations = runner.implementations();
    if implementations.len() < 2 {
        warn("with one implementation, only a crash can be found");
    }
    std::fs::create_dir_all(&options.out).map_err(|error| Problem::in_file(&options.out, error))?;
    let first_seed = options.seed.unwrap_or_else(|| RandomState::new().hash_one(0) >> 32);
    let names: Vec<&str> = implementations.iter().map(Implementation::name).collect();
    print(&format!("Seed {first_seed}, on {}\n", visible(&names.join(", "))))?;

    let unless_given = if options.time.is_some() { usize::MAX } else { DEFAULT_CASES };
    let cases = options.cases.map_or(unless_given, NonZeroUsize::get);
    let (generator, jobs) = (generator_for(implementations), options.implementations.jobs());
    let mut progress = Progress::start();
    let started = progress.started;
    let has_time = || options.time.is_none_or(|time| started.elapsed() < time);
    let mut tally = Tally::default();
    while tally.programs < cases && tally.disagreements < options.findings.get() && has_time() {
        let batch = Vec::from_iter((tally.programs..cases).take(BATCH.saturating_mul(jobs.get())));
        // A batch ends at its first disagreement, however the threads take their turns.
        let last_needed = AtomicUsize::new(usize::MAX);
        let batch_started = Instant::now();
        let trials = parallel::try_map(&batch, jobs, |&index| {
            let is_late = !has_time() || batch_started.elapsed() > Progress::ON_TERMINAL * 4;
            if index > last_needed.load(Ordering::Relaxed) || is_late && index > batch[0] {
                return Ok(None);
            }
            let seed = first_seed.wrapping_add(STRIDE.wrapping_mul(index as u64));
            let trial = Trial::run(&runner, generator, seed)?;
            if trial.agreement == Agreement::Disagree {
                last_needed.fetch_min(index, Ordering::Relaxed);
            }
            Ok(Some(trial))
        })?;
        for trial in trials.into_iter().map_while(|trial| trial) {
            trial.report(&runner, &options, tally.programs + 1, &mut progress)?;
            tally.add(trial.agreement, trial.outcomes);
            if trial.agreement == Agreement::Disagree {
                break;
            }
        }
        progress.show(tally.programs);
    }
    progress.clear();
    let (programs, time) = (count(tally.programs, "program"), started.elapsed().as_secs_f64());
    print(&format!("{programs} in {time:.1} s\n{}", tally.summary(implementations)))?;
    Ok(Status::failed_if(tally.disagreements > 0))
}

/// With every column there, others can measure for those that stand for a backend as shipped.
fn recording_for(implementations: &[Implementation]) -> Recording {
    let built_in = implementations.iter().filter(|one| one.outside().is_none()).count();
    if built_in == Column::ALL.len() { Recording::BesideShipped } else { Recording::Statistics }
}

/// Leaves out what one of the implementations cannot be set up for.
fn generator_for(implementations: &[Implementation]) -> Generator {
    let mut generator = Generator::default();
    if implementations.iter().any(|one| !one.accepts(&Program::new("").bounded(1))) {
        generator = generator.without(Feature::Limits);
    }
    if implementations.iter().any(|one| one.outside().is_some()) {
        generator = generator.without(Feature::Chance).without(Feature::Messages);
    }
    generator
}

impl Trial {
    fn run(runner: &Runner, generator: Generator, seed: u64) -> Result<Trial> {
        let run = |program: Program| {
            let outcomes = runner.run(&program)?;
            let agreement = compare_strictly(runner.implementations(), &outcomes);
            Ok(Trial { seed, program, outcomes, agreement })
        };
        let mut program = Program::from(generator.seeded(seed));
        if runner.implementations().iter().any(|one| one.outside().is_some()) {
            return run(program);
        }
        program.settings.limits.insert(Limit::Memory, AMPLE_MEMORY);
        let trial = run(program)?;
        if trial.is_lopsided() {
            // A backend that loops for ever meets a limit on steps, and that is exact.
            let bounded = run(trial.program.clone().bounded(AMPLE_STEPS))?;
            if bounded.agreement == Agreement::Disagree {
                return Ok(bounded);
            }
        }
        Ok(trial)
    }

    /// Whether a limit stopped some implementations, but not all.
    fn is_lopsided(&self) -> bool {
        self.agreement == Agreement::Inconclusive && !self.outcomes.iter().all(Outcome::hit_limit)
    }

    fn report(
        &self,
        runner: &Runner,
        options: &Options,
        nth: usize,
        progress: &mut Progress,
    ) -> Result<()> {
        let seed = self.seed;
        if self.agreement == Agreement::Disagree {
            progress.clear();
            let (label, time) =
                (paint(RED.bold(), "DISAGREE"), progress.started.elapsed().as_secs_f64());
            print(&format!(
                "{label} program {nth}, after {time:.1} s; alone it is --seed {seed} --cases 1\n"
            ))?;
            let path = options.out.join(format!("fuzz-{seed}.sop"));
            options.shrinking.shrink_and_save(runner, &self.program, &self.outcomes, &path)?;
        } else if self.is_lopsided() {
            progress.clear();
            let stopped = runner
                .implementations()
                .iter()
                .zip(&self.outcomes)
                .find(|(_, one)| one.hit_limit());
            if let Some((implementation, Outcome { ending, .. })) = stopped {
                warn(&format!(
                    "--seed {seed} is inconclusive on {}: {ending}",
                    implementation.name()
                ));
            }
        }
        Ok(())
    }
}

/// One line that a terminal overwrites, or a line now and then in a log.
struct Progress {
    started: Instant,
    shown: Instant,
    is_terminal: bool,
}

impl Progress {
    const ON_TERMINAL: Duration = Duration::from_millis(250);
    const IN_LOG: Duration = Duration::from_secs(10);

    fn start() -> Progress {
        let now = Instant::now();
        Progress { started: now, shown: now, is_terminal: std::io::stderr().is_terminal() }
    }

    fn show(&mut self, programs: usize) {
        let (interval, end) =
            if self.is_terminal { (Self::ON_TERMINAL, '\r') } else { (Self::IN_LOG, '\n') };
        if self.shown.elapsed() >= interval {
            self.shown = Instant::now();
            let rate = programs as f64 / self.started.elapsed().as_secs_f64();
            let _ = write!(std::io::stderr(), "{programs} programs, {rate:.0} a second {end}");
        }
    }

    fn clear(&mut self) {
        if self.is_terminal {
            let _ = write!(std::io::stderr(), "{:50}\r", "");
        }
    }
}
