//! Running one whole program.

use std::path::{Path, PathBuf};

use soplang::{Engine, Result};

use crate::ctrl_c::CtrlC;
use crate::report::{self, Status};
use crate::settings::Settings;
use crate::source::{Source, has_source_ending};
use crate::wording::{DID_YOU_MEAN, NO_JIT};

pub fn run(source: &Source, settings: &Settings) -> Status {
    let mut engine = settings.engine(settings.host());
    let interrupt = engine.interrupt();
    let listen = || [CtrlC::exits_if_pending(&interrupt), CtrlC::requests(&interrupt)];
    let status = match run_program(&mut engine, source, listen) {
        Ok(()) => Status::Success,
        Err(error) => report::error(&error, settings.language),
    };
    if let (Status::Failure, Source::File(path)) = (status, source)
        && let Some(meant) = file_meant(path, &settings.program_arguments)
    {
        report::note(&DID_YOU_MEAN.about(&meant.to_string_lossy(), settings.language));
    }
    report_jit(&engine, settings);
    // The process is about to end, and the system frees a large heap faster than we can.
    std::mem::forget(engine);
    status
}

/// Calls `listen` once the source is at hand, so that Ctrl-C still ends a wait for it.
pub fn run_program<Listener>(
    engine: &mut Engine,
    source: &Source,
    listen: impl FnOnce() -> Listener,
) -> Result<()> {
    if let Source::File(path) = source {
        let _listener = listen();
        return engine.run_program(path);
    }
    let bytes = source.bytes()?;
    let _listener = listen();
    engine.run_program_source(&source.name(), bytes)
}

pub fn report_jit(engine: &Engine, settings: &Settings) {
    if settings.jit_stats {
        let report = engine.jit_report();
        report::note(report.as_deref().unwrap_or(NO_JIT.text(settings.language)).trim_end());
    }
}

/// For a path with nothing at it: the ending was left off, Notepad added its own, or a word such
/// as `run` was put before the file.
fn file_meant(path: &Path, arguments: &[String]) -> Option<PathBuf> {
    if path.exists() {
        return None;
    }
    let with_ending = ["sop", "so", "txt", "sop.txt"].map(|it| path.with_added_extension(it));
    let next = arguments.first().map(PathBuf::from).filter(|next| has_source_ending(next));
    with_ending.into_iter().chain(next).find(|candidate| candidate.is_file())
}
