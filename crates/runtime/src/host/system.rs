//! The host of a program run from the command line.

use std::hash::{BuildHasher, RandomState};
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::time::{SystemTime, UNIX_EPOCH};

use super::input::StandardInput;
use super::{Host, disk};
use crate::Interrupt;

const BUFFER_BYTES: usize = 32 << 10;

/// The process's own standard streams, files and clock.
///
/// Output is buffered. It is flushed before input or a warning, after each line on a terminal, and
/// when the host is dropped.
pub struct SystemHost {
    pending: String,
    on_terminal: bool,
    input: StandardInput,
    seed: Option<u64>,
}

impl SystemHost {
    pub fn new() -> SystemHost {
        SystemHost {
            pending: String::new(),
            on_terminal: io::stdout().is_terminal(),
            input: StandardInput::default(),
            seed: None,
        }
    }

    /// Makes the random numbers the same on every run.
    pub fn with_seed(mut self, seed: u64) -> SystemHost {
        self.seed = Some(seed);
        self
    }

    /// Promises that nothing else reads standard input. On Unix, an interrupt can then end a wait
    /// for input from a pipe, as it always can from a terminal.
    pub fn with_sole_input(mut self) -> SystemHost {
        self.input.is_sole_reader = true;
        self
    }

    /// Writes what is pending, then `more`. What fails is dropped, so nothing is written twice.
    fn write_through(&mut self, more: &str) -> io::Result<()> {
        let mut stdout = io::stdout().lock();
        let written = stdout.write_all(self.pending.as_bytes());
        self.pending.clear();
        written?;
        stdout.write_all(more.as_bytes())?;
        stdout.flush()
    }
}

impl Default for SystemHost {
    fn default() -> SystemHost {
        SystemHost::new()
    }
}

impl Drop for SystemHost {
    fn drop(&mut self) {
        let _ = self.flush_output();
    }
}

impl Host for SystemHost {
    fn write_output(&mut self, text: &str) -> io::Result<()> {
        if text.len() >= BUFFER_BYTES {
            return self.write_through(text);
        }
        self.pending.push_str(text);
        if self.pending.len() >= BUFFER_BYTES || self.on_terminal && text.contains('\n') {
            return self.flush_output();
        }
        Ok(())
    }

    fn flush_output(&mut self) -> io::Result<()> {
        if self.pending.is_empty() { Ok(()) } else { self.write_through("") }
    }

    fn read_line(&mut self) -> io::Result<Option<String>> {
        self.flush_output()?;
        self.input.read_line()
    }

    fn warn(&mut self, line: &str) {
        // A warning that cannot be shown is no reason to stop the program.
        let _ = self.flush_output();
        let _ = writeln!(io::stderr(), "{line}");
    }

    fn read_file(&mut self, path: &Path, max_bytes: u64) -> io::Result<Vec<u8>> {
        disk::read(path, max_bytes)
    }

    fn replace_file(&mut self, path: &Path, contents: &[u8]) -> io::Result<()> {
        disk::replace(path, contents)
    }

    fn append_file(&mut self, path: &Path, contents: &[u8]) -> io::Result<()> {
        disk::append(path, contents)
    }

    fn canonical_path(&mut self, path: &Path) -> io::Result<PathBuf> {
        disk::canonical(path)
    }

    fn is_file(&mut self, path: &Path) -> bool {
        path.metadata().is_ok_and(|metadata| !metadata.is_dir())
    }

    fn now(&mut self) -> f64 {
        match SystemTime::now().duration_since(UNIX_EPOCH) {
            Ok(since) => since.as_secs_f64(),
            Err(before) => -before.duration().as_secs_f64(),
        }
    }

    fn random_seed(&mut self) -> u64 {
        // The standard library keys its hashers from the system's randomness.
        self.seed.unwrap_or_else(|| RandomState::new().hash_one(()))
    }

    fn watch_interrupt(&mut self, interrupt: &Interrupt) {
        self.input.interrupt = Some(interrupt.clone());
    }
}
