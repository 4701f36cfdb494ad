//! The flags that say what runs the programs, and how.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use super::{process, settings_file};
use crate::{Column, Implementation, Outside, Problem, Result, Runner};

#[derive(Clone, Debug, Default, clap::Args)]
#[command(next_help_heading = "Implementations", about = None, long_about = None)]
pub struct ImplementationOptions {
    /// Use only these: built-in columns, or names from --settings
    #[arg(long = "backend", value_name = "NAME,…", value_delimiter = ',')]
    pub(crate) backends: Vec<String>,
    /// An outside implementation, such as 'prog {}'; {} becomes the program's file
    #[arg(long = "command", value_name = "COMMAND")]
    commands: Vec<String>,
    /// A TOML file that names outside implementations
    #[arg(long, value_name = "FILE", visible_alias = "config")]
    settings: Option<PathBuf>,
    /// The time for one program on one implementation [default: 10]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
    /// The most that one program may print, or write to files [default: 16777216]
    #[arg(long, value_name = "BYTES")]
    max_output: Option<usize>,
    /// How many programs run at once [default: the number of cores]
    #[arg(long, short, value_name = "N")]
    jobs: Option<NonZeroUsize>,
}

/// Decides whether the built-in columns run beside outside implementations unasked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// Each is held to expectations, so an outside one can run alone.
    Judge,
    /// They are held to each other.
    Compare,
}

impl ImplementationOptions {
    pub(crate) fn only(column: Column) -> ImplementationOptions {
        ImplementationOptions { backends: vec![column.name().into()], ..Default::default() }
    }

    pub fn runner(&self, purpose: Purpose) -> Result<Runner> {
        let implementations = self.choose(purpose)?;
        if implementations.iter().any(|chosen| chosen.outside().is_some()) {
            process::end_groups_when_interrupted();
        }
        let harness = std::env::current_exe().map_err(|error| {
            Problem::new(format!("cannot find this program's own file: {error}"))
        })?;
        let mut runner = Runner::new(implementations, harness);
        if let Some(timeout) = self.timeout {
            runner = runner.timeout(timeout);
        }
        if let Some(max_output) = self.max_output {
            runner = runner.max_output(max_output);
        }
        Ok(runner)
    }

    pub fn jobs(&self) -> NonZeroUsize {
        self.jobs.or_else(|| std::thread::available_parallelism().ok()).unwrap_or(NonZeroUsize::MIN)
    }

    /// Those of the flags given that can change an outcome.
    pub(crate) fn bounds(&self) -> Vec<String> {
        let timeout = self.timeout.map(|time| format!("--timeout={}", time.as_secs_f64()));
        timeout
            .into_iter()
            .chain(self.max_output.map(|size| format!("--max-output={size}")))
            .collect()
    }

    fn choose(&self, purpose: Purpose) -> Result<Vec<Implementation>> {
        let mut named: Vec<Implementation> = Implementation::built_in().collect();
        for outside in
            self.settings.as_deref().map(settings_file::load).transpose()?.unwrap_or_default()
        {
            if find(&named, &outside.name).is_some() {
                return Err(Problem::new(format!(
                    "`{}` is the name of a built-in column",
                    outside.name
                )));
            }
            named.push(Implementation::Outside(Arc::new(outside)));
        }
        let mut chosen = Vec::new();
        for name in &self.backends {
            let found = find(&named, name).ok_or_else(|| {
                let names: Vec<&str> = named.iter().map(Implementation::name).collect();
                Problem::new(format!("unknown backend `{name}`; there are: {}", names.join(", ")))
            })?;
            if find(&chosen, name).is_none() {
                chosen.push(found.clone());
            }
        }
        if chosen.is_empty() {
            let has_outside = self.settings.is_some() || !self.commands.is_empty();
            chosen = named;
            chosen.retain(|one| {
                one.outside().is_some() || !has_outside || purpose == Purpose::Compare
            });
        }
        for command in &self.commands {
            let mut outside = Outside::from_command(command)?;
            let (stem, mut nth) = (outside.name.clone(), 1);
            while find(&chosen, &outside.name).is_some() {
                nth += 1;
                outside.name = format!("{stem}-{nth}");
            }
            chosen.push(Implementation::Outside(Arc::new(outside)));
        }
        Ok(chosen)
    }
}

fn find<'a>(among: &'a [Implementation], name: &str) -> Option<&'a Implementation> {
    among.iter().find(|implementation| implementation.name() == name)
}

pub(crate) fn seconds(text: &str) -> std::result::Result<Duration, &'static str> {
    let time = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    time.filter(|time| !time.is_zero()).ok_or("a number of seconds above 0 is needed")
}
