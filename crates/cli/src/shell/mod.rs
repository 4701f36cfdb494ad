//! The shell: reads an entry, runs it, shows its value.

mod command;
mod console;
mod editor;
mod entry;
mod help;
mod input;

use std::io::{self, IsTerminal};

use soplang::{Engine, ErrorCode, Host, Result};

use crate::ctrl_c::CtrlC;
use crate::examples::{EXAMPLES, Example};
use crate::report::{self, Status};
use crate::run::{report_jit, run_program};
use crate::settings::Settings;
use crate::source::Source;
use crate::wording::{self, Wording, table};
use command::{Command, Request};
use console::Console;
use entry::{Echo, Entry};
use input::{Ending, Input, Stop};

/// `vars` cuts a value off after this many characters.
const VALUE_WIDTH: usize = 70;

struct Shell<'a> {
    settings: &'a Settings,
    engine: Engine,
    console: Console,
    input: Input,
    /// Set when the shell is to end.
    exit: Option<Status>,
}

/// Runs `first`, if there is one, among the shell's variables. An error in an entry does not change
/// the exit status.
pub fn start(first: Option<&Source>, settings: &Settings) -> Status {
    let console = Console::new(settings.host());
    let engine = settings.engine(console.clone());
    let mut shell = Shell { settings, engine, input: Input::new(&console), console, exit: None };
    match first {
        Some(source) => shell.load(source),
        None if shell.input.is_interactive() => {
            shell.say(&wording::WELCOME.about(env!("CARGO_PKG_VERSION"), settings.language));
        }
        None => {}
    }
    loop {
        if let Some(status) = shell.exit {
            report_jit(&shell.engine, settings);
            return status;
        }
        if let Some(text) = shell.read(Ending::WhenComplete) {
            match Request::of(&text, &shell.engine.variable_names()) {
                Request::Code => shell.evaluate(&text),
                Request::Command(command, argument) => shell.obey(command, argument),
                Request::Unknown(word) => shell.complain(wording::UNKNOWN_COMMAND, word),
            }
        }
    }
}

impl Shell<'_> {
    fn read(&mut self, ending: Ending) -> Option<String> {
        let interrupt = self.engine.interrupt();
        self.console.watch_interrupt(&interrupt);
        let _listener = CtrlC::requests(&interrupt);
        let read = self.input.read(ending, &self.engine.variable_names());
        interrupt.clear();
        match read {
            Ok(text) => return Some(text),
            Err(Stop::Cancelled) if self.input.is_interactive() => {}
            Err(Stop::Cancelled) => self.exit = Some(Status::Interrupted),
            Err(Stop::EndOfInput) => self.exit = Some(Status::Success),
            Err(Stop::Unreadable) => {
                self.complain(wording::INPUT_FAILED, "");
                self.exit = Some(Status::Failure);
            }
        }
        None
    }

    fn evaluate(&mut self, text: &str) {
        let Entry { code, echo } = Entry::new(text);
        let _listener = CtrlC::requests(&self.engine.interrupt());
        let shown = self.engine.run_named("<shell>", code).and_then(|value| match echo {
            Echo::Never => Ok(None),
            Echo::UnlessNull if value.is_null() => Ok(None),
            _ => self.engine.display(&value).map(Some),
        });
        let shown = shown.map_err(|mut error| {
            // A hint looks for names in the error's source, which holds only one entry.
            if error.code == ErrorCode::UNDEFINED_VARIABLE {
                error.candidates.extend(self.engine.variable_names());
            }
            error
        });
        if let Some(Some(text)) = self.settle(shown) {
            self.say(&text);
        }
    }

    fn obey(&mut self, command: Command, argument: &str) {
        let language = self.settings.language;
        if !command.accepts(argument) {
            return self.complain(wording::USAGE, command.usage());
        }
        match command {
            Command::Help if argument.is_empty() => self.write(&help::overview(language)),
            Command::Help => match help::about(argument, language) {
                Some(text) => self.write(&text),
                None => self.complain(wording::NO_HELP, argument),
            },
            Command::Exit => self.exit = Some(Status::Success),
            Command::Clear => self.input.clear_screen(),
            Command::Load => self.load(&Source::File(command::path(argument))),
            Command::Run => self.run_apart(&Source::File(command::path(argument))),
            Command::Examples => self.write(&help::examples(language)),
            Command::Example => match Example::numbered(argument) {
                Some(example) => {
                    self.say(example.text);
                    self.run_apart(&Source::Example(example));
                }
                None => self.complain(wording::NO_SUCH_EXAMPLE, &EXAMPLES.len().to_string()),
            },
            Command::Reset => {
                self.engine = self.settings.engine(self.console.clone());
                self.remark(wording::WAS_RESET);
            }
            Command::Vars => self.show_variables(),
            Command::Multiline => {
                self.remark(wording::MULTILINE);
                if let Some(text) = self.read(Ending::WhenTold) {
                    self.evaluate(&text);
                }
            }
        }
    }

    fn load(&mut self, source: &Source) {
        let _listener = CtrlC::requests(&self.engine.interrupt());
        let result = match source {
            Source::File(path) => self.engine.run_file(path),
            _ => source.bytes().and_then(|bytes| self.engine.run_named(&source.name(), bytes)),
        };
        self.settle(result);
    }

    /// In an engine of its own, so that its modules are read afresh too.
    fn run_apart(&mut self, source: &Source) {
        let mut engine = self.settings.engine(self.console.clone());
        let interrupt = engine.interrupt();
        let result = run_program(&mut engine, source, || CtrlC::requests(&interrupt));
        self.settle(result);
    }

    fn show_variables(&mut self) {
        let _listener = CtrlC::requests(&self.engine.interrupt());
        let names = self.engine.variable_names();
        let row = |name: &String| {
            let value = self.engine.get(name).unwrap_or_default();
            let text = self.engine.display(&value).unwrap_or_else(|_| "…".to_owned());
            (format!("{name}: {}", value.type_name()), format!("= {}", shortened(&text)))
        };
        let rows: Vec<_> = names.iter().map(row).collect();
        self.engine.interrupt().clear();
        if rows.is_empty() {
            self.say(wording::NO_VARIABLES.text(self.settings.language));
        } else {
            self.write(&table(&rows));
        }
    }

    fn settle<T>(&mut self, result: Result<T>) -> Option<T> {
        self.engine.interrupt().clear();
        let interrupted = result.as_ref().is_err_and(|error| error.code == ErrorCode::INTERRUPTED);
        // A prompt would wipe out an unfinished line, such as the terminal's own `^C`.
        if io::stdout().is_terminal() && (interrupted || self.console.is_mid_line()) {
            self.say("");
        }
        let report = |error: &soplang::Error| {
            let status = report::error(error, self.settings.language);
            if [ErrorCode::OUTPUT_CLOSED, ErrorCode::OUTPUT_FAILED].contains(&error.code) {
                self.exit = Some(status);
            }
        };
        result.inspect_err(report).ok()
    }

    /// Says what only a person at a terminal needs.
    fn remark(&mut self, wording: Wording) {
        if self.input.is_interactive() {
            self.say(wording.text(self.settings.language));
        }
    }

    fn complain(&self, wording: Wording, subject: &str) {
        report::note(&wording.about(subject, self.settings.language));
    }

    fn say(&mut self, line: &str) {
        self.write(&format!("{line}\n"));
    }

    fn write(&mut self, text: &str) {
        let written = self.console.write_output(text).and_then(|()| self.console.flush_output());
        if let Err(failure) = written {
            self.exit = Some(report::write_failure(&failure, self.settings.language));
        }
    }
}

fn shortened(text: &str) -> String {
    let shown = |character: char| if character.is_control() { ' ' } else { character };
    let mut line: String = text.chars().take(VALUE_WIDTH).map(shown).collect();
    if text.chars().nth(VALUE_WIDTH).is_some() {
        line.push('…');
    }
    line
}
