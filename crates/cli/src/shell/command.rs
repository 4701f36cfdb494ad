//! The shell's commands, and how they are told from code.

use std::path::PathBuf;

use super::entry::parse;
use crate::source::has_source_ending;
use crate::wording::Wording;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Command {
    Help,
    Exit,
    Clear,
    Load,
    Run,
    Examples,
    Example,
    Reset,
    Vars,
    Multiline,
}

impl Command {
    pub const ALL: [Command; 10] = {
        use Command::*;
        [Help, Exit, Clear, Load, Run, Examples, Example, Reset, Vars, Multiline]
    };

    pub fn named(word: &str) -> Option<Command> {
        Command::ALL.into_iter().find(|command| command.names().any(|name| name == word))
    }

    pub fn names(self) -> impl Iterator<Item = &'static str> {
        self.usage().split([',', ' ']).filter(|word| word.starts_with(char::is_lowercase))
    }

    pub fn usage(self) -> &'static str {
        match self {
            Command::Help => "help [NAME]",
            Command::Exit => "exit, quit",
            Command::Clear => "clear",
            Command::Load => "load FILE",
            Command::Run => "run FILE",
            Command::Examples => "examples",
            Command::Example => "example N",
            Command::Reset => "reset",
            Command::Vars => "vars",
            Command::Multiline => "multiline",
        }
    }

    pub fn summary(self) -> Wording {
        match self {
            Command::Help => Wording(
                "Caawimadan, ama tan hawl, erey ama khalad",
                "This help, or that on a builtin, a keyword or an error",
            ),
            Command::Exit => Wording("Ka bax", "Leave"),
            Command::Clear => Wording("Nadiifi shaashadda", "Clear the screen"),
            Command::Load => Wording(
                "Socodsii fayl, oo hay doorsamayaashiisa",
                "Run a file, and keep its variables",
            ),
            Command::Run => Wording("Fayl gooni u socodsii", "Run a file on its own"),
            Command::Examples => Wording("Tus tusaalooyinka", "List the examples"),
            Command::Example => Wording("Tus oo socodsii tusaale", "Show and run an example"),
            Command::Reset => Wording("Tirtir doorsamayaasha", "Forget all variables"),
            Command::Vars => Wording("Tus doorsamayaasha", "List the variables"),
            Command::Multiline => {
                Wording("Qor dhowr sadar, kadib socodsii", "Type several lines, then run them")
            }
        }
    }

    pub fn takes_file(self) -> bool {
        matches!(self, Command::Load | Command::Run)
    }

    pub fn accepts(self, argument: &str) -> bool {
        let needs_one = self.takes_file() || self == Command::Example;
        self == Command::Help || needs_one != argument.is_empty()
    }
}

pub enum Request<'a> {
    Code,
    Command(Command, &'a str),
    /// A word after a `:` that is no command.
    Unknown(&'a str),
}

impl<'a> Request<'a> {
    /// With a `:` it is a command. Without, it is one unless it makes sense as code.
    pub fn of(entry: &'a str, variables: &[String]) -> Request<'a> {
        let line = entry.trim();
        let bare = line.strip_prefix(':').map_or(line, str::trim_start);
        let (word, argument) = bare.split_once(char::is_whitespace).unwrap_or((bare, ""));
        let argument = argument.trim_start();
        if line.starts_with(':') {
            let command = Command::named(&word.to_lowercase());
            return command.map_or(Request::Unknown(word), |it| Request::Command(it, argument));
        }
        // `exit()`, as in Python.
        let word = word.strip_suffix("()").filter(|_| argument.is_empty()).unwrap_or(word);
        let Some(command) = Command::named(word) else { return Request::Code };
        let is_command = if argument.is_empty() {
            command != Command::Run && !variables.iter().any(|name| name == word)
        } else if argument.starts_with(['/', '.', '~', '\\']) {
            // `run /tmp/a.sop` would also parse, as two divisions.
            let path = path(argument);
            command.takes_file() && (has_source_ending(&path) || path.is_file())
        } else {
            let starts_word = |first: char| first.is_alphanumeric() || "_\"'".contains(first);
            argument.starts_with(starts_word) && parse(line).is_none()
        };
        if is_command { Request::Command(command, argument) } else { Request::Code }
    }
}

/// A path as people type it: perhaps in quotes, perhaps from `~`.
pub fn path(argument: &str) -> PathBuf {
    let unquote = |quote| argument.strip_prefix(quote)?.strip_suffix(quote);
    let path = unquote('"').or_else(|| unquote('\'')).unwrap_or(argument);
    let from_home = || Some(std::env::home_dir()?.join(path.strip_prefix("~/")?));
    from_home().unwrap_or_else(|| path.into())
}
