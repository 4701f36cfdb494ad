//! A host with its files refused or its output diverted.

use std::io;
use std::path::{Path, PathBuf};

use crate::{Host, Interrupt};

type Receiver = Box<dyn FnMut(&str)>;

#[derive(Default)]
pub(crate) struct Filter {
    pub(crate) refuses_files: bool,
    pub(crate) output: Option<Receiver>,
}

impl Filter {
    pub(crate) fn around(self, host: Box<dyn Host>) -> Box<dyn Host> {
        if self.refuses_files || self.output.is_some() {
            Box::new(FilteredHost { filter: self, host })
        } else {
            host
        }
    }
}

struct FilteredHost {
    filter: Filter,
    host: Box<dyn Host>,
}

impl FilteredHost {
    fn files(&mut self) -> io::Result<&mut dyn Host> {
        if self.filter.refuses_files {
            return Err(io::ErrorKind::PermissionDenied.into());
        }
        Ok(&mut *self.host)
    }
}

impl Host for FilteredHost {
    fn write_output(&mut self, text: &str) -> io::Result<()> {
        let Some(receive) = &mut self.filter.output else { return self.host.write_output(text) };
        receive(text);
        Ok(())
    }

    fn flush_output(&mut self) -> io::Result<()> {
        self.host.flush_output()
    }

    fn read_line(&mut self) -> io::Result<Option<String>> {
        self.host.read_line()
    }

    fn warn(&mut self, line: &str) {
        self.host.warn(line);
    }

    fn read_file(&mut self, path: &Path, max_bytes: u64) -> io::Result<Vec<u8>> {
        self.files()?.read_file(path, max_bytes)
    }

    fn replace_file(&mut self, path: &Path, contents: &[u8]) -> io::Result<()> {
        self.files()?.replace_file(path, contents)
    }

    fn append_file(&mut self, path: &Path, contents: &[u8]) -> io::Result<()> {
        self.files()?.append_file(path, contents)
    }

    fn canonical_path(&mut self, path: &Path) -> io::Result<PathBuf> {
        self.files()?.canonical_path(path)
    }

    fn is_file(&mut self, path: &Path) -> bool {
        self.files().is_ok_and(|host| host.is_file(path))
    }

    fn now(&mut self) -> f64 {
        self.host.now()
    }

    fn random_seed(&mut self) -> u64 {
        self.host.random_seed()
    }

    fn watch_interrupt(&mut self, interrupt: &Interrupt) {
        self.host.watch_interrupt(interrupt);
    }
}
