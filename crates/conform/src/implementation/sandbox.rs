//! The world of a program on a built-in backend: files in memory, a fixed clock, and caps.

use std::cell::Cell;
use std::io;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use soplang_runtime::host::{Host, MemoryHost};

use crate::{Files, Program, text};

/// Clones share one state.
#[derive(Clone)]
pub struct Sandbox {
    memory: MemoryHost,
    /// The working directory.
    folder: String,
    max_output: usize,
    printed: Rc<Cell<usize>>,
    appended: Rc<Cell<usize>>,
}

impl Sandbox {
    pub fn new(program: &Program, max_output: usize) -> Sandbox {
        let folder = program.working_directory();
        let memory = MemoryHost::new().with_clock(Program::CLOCK).with_seed(program.settings.seed);
        let memory = program.all_files().fold(
            memory.with_input(&program.stdin),
            |memory, (path, content)| {
                memory.with_file(format!("{folder}{path}"), content.as_slice())
            },
        );
        Sandbox { memory, folder, max_output, printed: Rc::default(), appended: Rc::default() }
    }

    /// What was printed and written, or `None` if either passed the cap.
    pub fn results(&self, program: &Program) -> Option<(String, Files)> {
        let written = self.memory.written_files().into_iter();
        let files = program
            .changed(written.map(|(path, content)| (text::relative(&path, &self.folder), content)));
        let stored = files.values().map(Vec::len).sum();
        let largest = self.printed.get().max(self.appended.get()).max(stored);
        (largest <= self.max_output).then(|| (self.memory.take_output(), files))
    }

    fn locate(&self, path: &Path) -> PathBuf {
        // An empty path names nothing, not the working directory.
        if path.as_os_str().is_empty() { path.into() } else { Path::new(&self.folder).join(path) }
    }

    fn spend(&self, total: &Cell<usize>, bytes: usize) -> io::Result<()> {
        total.set(total.get().saturating_add(bytes));
        if total.get() > self.max_output { Err(io::ErrorKind::StorageFull.into()) } else { Ok(()) }
    }
}

impl Host for Sandbox {
    fn write_output(&mut self, text: &str) -> io::Result<()> {
        self.spend(&self.printed, text.len())?;
        self.memory.write_output(text)
    }

    fn flush_output(&mut self) -> io::Result<()> {
        Ok(())
    }

    fn read_line(&mut self) -> io::Result<Option<String>> {
        self.memory.read_line()
    }

    fn warn(&mut self, _line: &str) {}

    fn read_file(&mut self, path: &Path, max_bytes: u64) -> io::Result<Vec<u8>> {
        self.memory.read_file(&self.locate(path), max_bytes)
    }

    fn replace_file(&mut self, path: &Path, contents: &[u8]) -> io::Result<()> {
        self.memory.replace_file(&self.locate(path), contents)
    }

    fn append_file(&mut self, path: &Path, contents: &[u8]) -> io::Result<()> {
        self.spend(&self.appended, contents.len())?;
        self.memory.append_file(&self.locate(path), contents)
    }

    fn canonical_path(&mut self, path: &Path) -> io::Result<PathBuf> {
        self.memory.canonical_path(&self.locate(path))
    }

    fn is_file(&mut self, path: &Path) -> bool {
        self.memory.is_file(&self.locate(path))
    }

    fn now(&mut self) -> f64 {
        self.memory.now()
    }

    fn random_seed(&mut self) -> u64 {
        self.memory.random_seed()
    }
}
