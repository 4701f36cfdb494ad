//! Every effect of a program goes through a [`Host`].

use std::io;
use std::path::{Path, PathBuf};

/// Errors are told apart by [`io::ErrorKind`]; their text is never shown.
pub trait Host {
    fn write_output(&mut self, text: &str) -> io::Result<()>;

    fn flush_output(&mut self) -> io::Result<()>;

    /// A line of input without its line end, or `None` at the end of input. Flushes output first.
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

    /// Seconds since 1970.
    fn now(&mut self) -> f64;

    /// Seeds the random numbers of a program that does not call `abuur`.
    fn random_seed(&mut self) -> u64;
}
