//! The `soplang` program.

mod arguments;
mod check;
mod ctrl_c;
mod dump;
mod examples;
mod explain;
mod fmt;
mod report;
mod run;
mod settings;
mod shell;
mod source;
mod wording;

use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use arguments::{Arguments, Tool};
use report::{Status, print};
use settings::Settings;

#[global_allocator]
static ALLOCATOR: soplang::HugePages = soplang::HugePages;

fn main() -> ExitCode {
    let mut arguments = Arguments::parse();
    let tool = arguments.take_tool();
    let source = arguments.take_source();
    let settings = Settings::new(&arguments);
    let language = settings.language;
    let status = match (tool, source) {
        (Some(Tool::Check { paths, format }), _) => check::check(&paths, format, &settings),
        (Some(Tool::Fmt { paths, check }), _) => fmt::format(&paths, check, language),
        (Some(Tool::Explain { code }), _) => explain::explain(code.as_deref(), language),
        (Some(Tool::Completions { shell }), _) => completions(shell, &settings),
        (None, Some(source)) => match arguments.dump {
            Some(stage) => dump::dump(&source, stage, &settings),
            None if arguments.interactive => shell::start(Some(&source), &settings),
            None => run::run(&source, &settings),
        },
        (None, None) => shell::start(None, &settings),
    };
    ExitCode::from(status as u8)
}

fn completions(shell: clap_complete::Shell, settings: &Settings) -> Status {
    // The generator panics if it cannot write, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "soplang", &mut script);
    print(&String::from_utf8_lossy(&script), settings.language)
}
