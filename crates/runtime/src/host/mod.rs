//! Every effect of a program goes through a [`Host`].

mod disk;
mod input;
mod memory;
mod system;

use std::io;
use std::path::{Path, PathBuf};

use soplang_syntax::{Error, ErrorCode, MAX_SOURCE_BYTES, file_error};

pub use memory::MemoryHost;
pub use system::SystemHost;

use crate::Interrupt;

/// The world outside a program: output, input, files, the clock and the random seed.
///
/// Errors are told apart by [`io::ErrorKind`]; their text is never shown. A missing file is
/// `NotFound`, a folder in place of a file `IsADirectory`, and closed output `BrokenPipe`.
pub trait Host {
    fn write_output(&mut self, text: &str) -> io::Result<()>;

    fn flush_output(&mut self) -> io::Result<()>;

    /// A line of input without its line end, or `None` at the end of input. Flushes output first.
    /// Fails with `Interrupted` if the run is stopped while it waits.
    fn read_line(&mut self) -> io::Result<Option<String>>;

    /// Shows one line of warning, apart from the output.
    fn warn(&mut self, line: &str);

    /// The whole file. Fails with `FileTooLarge`, before reading it all, if it has more than `max_bytes`.
    fn read_file(&mut self, path: &Path, max_bytes: u64) -> io::Result<Vec<u8>>;

    /// Replaces the file whole, or leaves it untouched.
    fn replace_file(&mut self, path: &Path, contents: &[u8]) -> io::Result<()>;

    fn append_file(&mut self, path: &Path, contents: &[u8]) -> io::Result<()>;

    /// The one spelling of an existing file or folder.
    fn canonical_path(&mut self, path: &Path) -> io::Result<PathBuf>;

    /// Whether a file, not a folder, has this path.
    fn is_file(&mut self, path: &Path) -> bool {
        self.read_file(path, 0).err().is_none_or(|e| e.kind() == io::ErrorKind::FileTooLarge)
    }

    /// Seconds since 1970.
    fn now(&mut self) -> f64;

    /// Seeds the random numbers of a program that does not call `abuur`.
    fn random_seed(&mut self) -> u64;

    /// Tells a host that can block how to see that the run should stop.
    fn watch_interrupt(&mut self, _interrupt: &Interrupt) {}
}

/// The bytes of a file that a user has named as a program.
pub fn read_source(host: &mut dyn Host, path: &Path) -> Result<Vec<u8>, Error> {
    host.read_file(path, MAX_SOURCE_BYTES as u64).map_err(|error| {
        let code = match error.kind() {
            io::ErrorKind::NotFound => ErrorCode::FILE_NOT_FOUND,
            io::ErrorKind::IsADirectory => ErrorCode::FILE_IS_FOLDER,
            io::ErrorKind::FileTooLarge => ErrorCode::SOURCE_TOO_LARGE,
            _ => ErrorCode::FILE_UNREADABLE,
        };
        file_error(code, &path.to_string_lossy())
    })
}
