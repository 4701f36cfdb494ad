//! Line editing on a terminal: history, completion and highlighting.

use std::borrow::Cow;
use std::io;
use std::path::PathBuf;

use rustyline::completion::{Completer, FilenameCompleter, Pair};
use rustyline::error::ReadlineError;
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::Hinter;
use rustyline::history::FileHistory;
use rustyline::validate::Validator;
use rustyline::{Behavior, ColorMode, CompletionType, Config, Context, Editor, Helper};
use soplang_runtime::builtins::{self, Receiver};
use soplang_syntax::{CONTEXTUAL_WORDS, KEYWORDS, TokenKind, tokenize};

use super::command::Command;
use super::input::Stop;
use crate::report::wants_colour;

const HISTORY_ENTRIES: usize = 1_000;

pub struct LineEditor {
    editor: Editor<Assistant, FileHistory>,
    /// `None` with no home folder. The shell also goes on if the file cannot be read or written.
    history: Option<PathBuf>,
}

impl LineEditor {
    pub fn new() -> Option<LineEditor> {
        let redirected = !io::IsTerminal::is_terminal(&io::stdout());
        let colour = wants_colour(&io::stdout());
        let config = Config::builder()
            .max_history_size(HISTORY_ENTRIES)
            .ok()?
            .completion_type(CompletionType::List)
            .color_mode(if colour { ColorMode::Enabled } else { ColorMode::Disabled })
            .behavior(if redirected { Behavior::PreferTerm } else { Behavior::Stdio });
        let mut editor = Editor::with_config(config.build()).ok()?;
        editor.set_helper(Some(Assistant::default()));
        let home = std::env::home_dir().filter(|home| home.is_absolute());
        let history = home.map(|home| home.join(".soplang_history"));
        if let Some(path) = &history {
            let _ = editor.load_history(path);
        }
        Some(LineEditor { editor, history })
    }

    /// Sets the variables that Tab completes.
    pub fn offer(&mut self, variables: &[String]) {
        self.editor.set_helper(Some(Assistant { variables: variables.to_vec() }));
    }

    pub fn read_line(&mut self, prompt: &str) -> Result<Option<String>, Stop> {
        match self.editor.readline(prompt) {
            Ok(line) => Ok(Some(line)),
            Err(ReadlineError::Eof) => Ok(None),
            Err(ReadlineError::Interrupted) => Err(Stop::Cancelled),
            // A key that is not UTF-8 costs the line, not the session.
            Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {
                crate::report::note("");
                Err(Stop::Cancelled)
            }
            Err(_) => Err(Stop::Unreadable),
        }
    }

    /// Saves at once, so that a closed window loses nothing.
    pub fn remember(&mut self, entry: &str) {
        let _ = self.editor.add_history_entry(entry);
        if let Some(path) = &self.history {
            let _ = self.editor.append_history(path);
        }
    }

    pub fn clear_screen(&mut self) {
        let _ = self.editor.clear_screen();
    }
}

#[derive(Default)]
struct Assistant {
    variables: Vec<String>,
}

impl Assistant {
    /// The words that could stand after `before`.
    fn words(&self, before: &str) -> Vec<&str> {
        let before = before.trim();
        let is_method = before.ends_with('.');
        let builtins = builtins::all().filter(|it| (it.receiver != Receiver::None) == is_method);
        let mut words: Vec<&str> = builtins.flat_map(|builtin| builtin.names).copied().collect();
        if before == ":" {
            words.clear();
        } else if !is_method {
            words.extend(KEYWORDS.iter().chain(CONTEXTUAL_WORDS).chain(&["maran"]));
            words.extend(self.variables.iter().map(String::as_str));
        }
        if matches!(before, "" | ":") {
            words.extend(
                Command::ALL.into_iter().flat_map(Command::names).map(|name| -> &str { name }),
            );
        }
        words.sort_unstable();
        words.dedup();
        words
    }
}

impl Completer for Assistant {
    type Candidate = Pair;

    fn complete(
        &self,
        line: &str,
        at: usize,
        _: &Context,
    ) -> rustyline::Result<(usize, Vec<Pair>)> {
        let typed = &line[..at];
        let first_word = typed.trim_start_matches([':', ' ']).split_once(' ');
        if first_word.and_then(|(word, _)| Command::named(word)).is_some_and(Command::takes_file) {
            return FilenameCompleter::new().complete_path(line, at);
        }
        let pair = |word: &str| Pair { display: word.to_owned(), replacement: word.to_owned() };
        if typed.trim().is_empty() {
            return Ok((at, vec![pair("    ")]));
        }
        let before = typed.trim_end_matches(|last: char| last.is_alphanumeric() || last == '_');
        let words = self.words(before).into_iter();
        Ok((
            before.len(),
            words.filter(|it| it.starts_with(&typed[before.len()..])).map(pair).collect(),
        ))
    }
}

impl Highlighter for Assistant {
    fn highlight<'l>(&self, line: &'l str, _: usize) -> Cow<'l, str> {
        let (mut painted, mut done) = (String::new(), 0);
        for token in tokenize(line) {
            let (start, end) = (token.span.start as usize, token.span.end as usize);
            if let Some(colour) = colour_of(token.kind, &line[start..end]) {
                painted.extend([
                    &line[done..start],
                    "\x1b[",
                    colour,
                    "m",
                    &line[start..end],
                    "\x1b[0m",
                ]);
                done = end;
            }
        }
        Cow::Owned(painted + &line[done..])
    }

    fn highlight_prompt<'b, 's: 'b, 'p: 'b>(&'s self, prompt: &'p str, _: bool) -> Cow<'b, str> {
        Cow::Owned(format!("\x1b[1;36m{prompt}\x1b[0m"))
    }

    fn highlight_char(&self, _: &str, _: usize, kind: CmdKind) -> bool {
        kind != CmdKind::MoveCursor
    }
}

/// An ANSI colour code.
fn colour_of(kind: TokenKind, text: &str) -> Option<&'static str> {
    match kind {
        TokenKind::Int | TokenKind::Float => Some("33"),
        TokenKind::Comment | TokenKind::UnclosedComment => Some("2"),
        TokenKind::UnexpectedCharacter => Some("31"),
        TokenKind::Name if builtins::predeclared(text).is_some() => Some("36"),
        _ if kind.is_text() || kind == TokenKind::UnclosedString => Some("32"),
        _ if kind.is_keyword() => Some("35"),
        _ => None,
    }
}

impl Hinter for Assistant {
    type Hint = String;
}

impl Validator for Assistant {}

impl Helper for Assistant {}
