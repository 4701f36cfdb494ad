//! The one host that the shell and all its engines share.

use std::cell::RefCell;
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};
use std::rc::Rc;

use soplang::{Host, Interrupt, SystemHost};

#[derive(Clone)]
pub struct Console(Rc<RefCell<State>>);

struct State {
    system: SystemHost,
    /// A line that the shell has read too early. It may be meant for `gelin`.
    unread: Option<String>,
    is_mid_line: bool,
}

impl Console {
    pub fn new(system: SystemHost) -> Console {
        Console(Rc::new(RefCell::new(State { system, unread: None, is_mid_line: false })))
    }

    pub fn unread(&self, line: String) {
        self.0.borrow_mut().unread = Some(line);
    }

    /// Whether the output so far lacks a last line end.
    pub fn is_mid_line(&self) -> bool {
        self.0.borrow().is_mid_line
    }

    fn system<T>(&self, work: impl FnOnce(&mut SystemHost) -> T) -> T {
        work(&mut self.0.borrow_mut().system)
    }
}

impl Host for Console {
    fn write_output(&mut self, text: &str) -> io::Result<()> {
        if !text.is_empty() {
            self.0.borrow_mut().is_mid_line = !text.ends_with('\n');
        }
        self.system(|system| system.write_output(text))
    }

    fn flush_output(&mut self) -> io::Result<()> {
        self.system(SystemHost::flush_output)
    }

    fn read_line(&mut self) -> io::Result<Option<String>> {
        let mut state = self.0.borrow_mut();
        if let Some(line) = state.unread.take() {
            return Ok(Some(line));
        }
        let line = state.system.read_line()?;
        if line.is_some() && io::stdin().is_terminal() {
            // The terminal has echoed the line end.
            state.is_mid_line = false;
        }
        Ok(line)
    }

    fn warn(&mut self, line: &str) {
        self.system(|system| system.warn(line));
    }

    fn read_file(&mut self, path: &Path, max_bytes: u64) -> io::Result<Vec<u8>> {
        self.system(|system| system.read_file(path, max_bytes))
    }

    fn replace_file(&mut self, path: &Path, contents: &[u8]) -> io::Result<()> {
        self.system(|system| system.replace_file(path, contents))
    }

    fn append_file(&mut self, path: &Path, contents: &[u8]) -> io::Result<()> {
        self.system(|system| system.append_file(path, contents))
    }

    fn canonical_path(&mut self, path: &Path) -> io::Result<PathBuf> {
        self.system(|system| system.canonical_path(path))
    }

    fn is_file(&mut self, path: &Path) -> bool {
        self.system(|system| system.is_file(path))
    }

    fn now(&mut self) -> f64 {
        self.system(SystemHost::now)
    }

    fn random_seed(&mut self) -> u64 {
        self.system(SystemHost::random_seed)
    }

    fn watch_interrupt(&mut self, interrupt: &Interrupt) {
        self.system(|system| system.watch_interrupt(interrupt));
    }
}
