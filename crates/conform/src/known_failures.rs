//! The cases that an implementation is known to fail: one id to a line.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use crate::{Problem, Result, Suite, text};

#[derive(Default)]
pub struct KnownFailures {
    path: PathBuf,
    lines: BTreeMap<String, usize>,
}

impl KnownFailures {
    /// An id that names no case is refused, where the whole suite is at hand to tell.
    pub fn load(path: &Path, suite: &Suite) -> Result<KnownFailures> {
        let list = text::read_lines(path)?;
        let mut lines = BTreeMap::new();
        for (line, entry) in text::entries(&list) {
            let id = entry.split_once(" # ").map_or(entry, |(id, _reason)| id.trim_end());
            let id = if suite.has(id) { id.into() } else { id.replace('\\', "/") };
            if suite.is_whole && !suite.has(&id) {
                return Err(Problem::at_line(path, line, format!("there is no case `{id}`")));
            }
            lines.insert(id, line);
        }
        Ok(KnownFailures { path: path.into(), lines })
    }

    /// The file and line that list a case.
    pub fn place(&self, id: &str) -> Option<String> {
        self.lines.get(id).map(|line| format!("{}:{line}", self.path.display()))
    }
}
