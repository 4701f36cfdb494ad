//! Gathers lines into entries, from a terminal or a pipe.

use std::io::{self, ErrorKind, IsTerminal};

use soplang::Host;
use soplang_syntax::is_unfinished;

use super::command::Request;
use super::console::Console;
use super::editor::LineEditor;
use super::entry::{can_take_another_part, starts_another_part};

const PROMPT: &str = "soplang> ";
const CONTINUATION_PROMPT: &str = "     ... ";

pub struct Input {
    /// `None` if the input is no terminal. There are then no prompts and no history.
    editor: Option<LineEditor>,
    console: Console,
}

/// What ends an entry.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ending {
    WhenComplete,
    /// An empty line after complete code, or `:end`.
    WhenTold,
}

pub enum Stop {
    /// Ctrl-C
    Cancelled,
    EndOfInput,
    Unreadable,
}

impl Input {
    pub fn new(console: &Console) -> Input {
        let editor = io::stdin().is_terminal().then(LineEditor::new).flatten();
        Input { editor, console: console.clone() }
    }

    pub fn is_interactive(&self) -> bool {
        self.editor.is_some()
    }

    pub fn clear_screen(&mut self) {
        if let Some(editor) = &mut self.editor {
            editor.clear_screen();
        }
    }

    pub fn read(&mut self, ending: Ending, variables: &[String]) -> Result<String, Stop> {
        if let Some(editor) = &mut self.editor {
            editor.offer(variables);
        }
        let text = match ending {
            Ending::WhenComplete => self.read_until_complete(variables)?,
            Ending::WhenTold => self.read_until_told()?,
        };
        if let Some(editor) = &mut self.editor {
            editor.remember(&text);
        }
        Ok(text)
    }

    fn read_until_complete(&mut self, variables: &[String]) -> Result<String, Stop> {
        let mut text = self.line(PROMPT)?.ok_or(Stop::EndOfInput)?;
        if !matches!(Request::of(&text, variables), Request::Code) {
            return Ok(text);
        }
        while let Some(line) = self.continuation(&text)? {
            text.push('\n');
            text.push_str(&line);
        }
        Ok(text)
    }

    fn continuation(&mut self, text: &str) -> Result<Option<String>, Stop> {
        if is_unfinished(text) {
            return self.line(CONTINUATION_PROMPT);
        }
        // Piped code may have `ugudambeyn` on a line of its own. A person is not kept waiting for that.
        if self.is_interactive() || !can_take_another_part(text) {
            return Ok(None);
        }
        match self.line(CONTINUATION_PROMPT)? {
            Some(line) if !starts_another_part(&line) => {
                self.console.unread(line);
                Ok(None)
            }
            line => Ok(line),
        }
    }

    fn read_until_told(&mut self) -> Result<String, Stop> {
        let mut text = String::new();
        while let Some(line) = self.line(CONTINUATION_PROMPT)? {
            match line.trim() {
                ":end" | ":multiline" | "multiline" => break,
                "" if !is_unfinished(&text) => break,
                _ => text.extend([&line, "\n"]),
            }
        }
        Ok(text.trim_end().to_owned())
    }

    fn line(&mut self, prompt: &str) -> Result<Option<String>, Stop> {
        match &mut self.editor {
            Some(editor) => editor.read_line(prompt),
            None => self.console.read_line().map_err(|error| match error.kind() {
                ErrorKind::Interrupted => Stop::Cancelled,
                _ => Stop::Unreadable,
            }),
        }
    }
}
