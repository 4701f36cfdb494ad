//! A host that touches nothing outside itself.

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::io::{self, ErrorKind};
use std::path::{Component, Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::Host;
use super::input::{first_line_length, line_text};

/// Captures output, and serves input and files from memory, with a fixed clock and seed.
///
/// Clones share one state: give one to an engine and keep another to look at the result. The
/// working directory is the root of its file system, and a folder exists if a file is in it.
#[derive(Clone, Debug, Default)]
pub struct MemoryHost(Arc<Mutex<State>>);

#[derive(Debug)]
struct State {
    output: String,
    max_output_bytes: usize,
    warnings: Vec<String>,
    input: VecDeque<u8>,
    /// By path from the root, with `/` between the parts.
    files: BTreeMap<String, Vec<u8>>,
    written: BTreeSet<String>,
    clock: f64,
    seed: u64,
}

impl Default for State {
    fn default() -> State {
        State {
            output: String::new(),
            max_output_bytes: usize::MAX,
            warnings: Vec::new(),
            input: VecDeque::new(),
            files: BTreeMap::new(),
            written: BTreeSet::new(),
            clock: 1_700_000_000.0,
            seed: 0,
        }
    }
}

impl MemoryHost {
    /// No files and no input; the clock stands at 1,700,000,000 and the seed is 0.
    pub fn new() -> MemoryHost {
        MemoryHost::default()
    }

    /// Adds a file, and the folders that lead to it.
    pub fn with_file(self, path: impl AsRef<Path>, contents: impl Into<Vec<u8>>) -> MemoryHost {
        self.state().files.insert(key(path.as_ref()), contents.into());
        self
    }

    /// Adds to what `gelin` reads.
    pub fn with_input(self, input: impl AsRef<[u8]>) -> MemoryHost {
        self.state().input.extend(input.as_ref());
        self
    }

    pub fn with_seed(self, seed: u64) -> MemoryHost {
        self.state().seed = seed;
        self
    }

    /// Sets what `wakhtiga` gives.
    pub fn with_clock(self, seconds: f64) -> MemoryHost {
        self.state().clock = seconds;
        self
    }

    /// A write that would make the captured output longer than this ends the run with `output_failed`.
    pub fn with_output_limit(self, bytes: usize) -> MemoryHost {
        self.state().max_output_bytes = bytes;
        self
    }

    pub fn output(&self) -> String {
        self.state().output.clone()
    }

    /// Gives the output so far, and forgets it.
    pub fn take_output(&self) -> String {
        std::mem::take(&mut self.state().output)
    }

    pub fn warnings(&self) -> Vec<String> {
        self.state().warnings.clone()
    }

    pub fn file(&self, path: impl AsRef<Path>) -> Option<Vec<u8>> {
        self.state().files.get(&key(path.as_ref())).cloned()
    }

    /// The files that programs have written or appended to, by paths such as `xog/a.txt`.
    pub fn written_files(&self) -> BTreeMap<String, Vec<u8>> {
        let state = self.state();
        state.written.iter().map(|key| (key.clone(), state.files[key].clone())).collect()
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl State {
    fn is_folder(&self, key: &str) -> bool {
        let prefix = format!("{key}/");
        let next = self.files.range(prefix.clone()..).next();
        key.is_empty() || next.is_some_and(|(file, _)| file.starts_with(&prefix))
    }

    /// The key of a path. As on a disk, each folder on the way must exist, also before a `..`.
    fn locate(&self, path: &Path) -> io::Result<String> {
        let text = path.to_string_lossy();
        let ends_as_folder = text.ends_with('/') || text.ends_with("/.");
        let mut folders = path.ancestors().skip(usize::from(!ends_as_folder));
        let reachable = folders.all(|folder| self.is_folder(&key(folder)));
        if !reachable || text.is_empty() || text.contains('\0') {
            return Err(ErrorKind::NotFound.into());
        }
        Ok(key(path))
    }

    fn locate_file(&self, path: &Path) -> io::Result<String> {
        let key = self.locate(path)?;
        if self.is_folder(&key) { Err(ErrorKind::IsADirectory.into()) } else { Ok(key) }
    }

    fn open_for_writing(&mut self, path: &Path) -> io::Result<&mut Vec<u8>> {
        let key = self.locate_file(path)?;
        self.written.insert(key.clone());
        Ok(self.files.entry(key).or_default())
    }
}

fn key(path: &Path) -> String {
    let mut parts = Vec::new();
    for component in path.components() {
        match component {
            Component::Normal(part) => parts.push(part.to_string_lossy()),
            Component::ParentDir => drop(parts.pop()),
            Component::Prefix(_) | Component::RootDir | Component::CurDir => {}
        }
    }
    parts.join("/")
}

impl Host for MemoryHost {
    fn write_output(&mut self, text: &str) -> io::Result<()> {
        let mut state = self.state();
        if state.output.len() + text.len() > state.max_output_bytes {
            return Err(ErrorKind::StorageFull.into());
        }
        state.output.push_str(text);
        Ok(())
    }

    fn flush_output(&mut self) -> io::Result<()> {
        Ok(())
    }

    fn read_line(&mut self) -> io::Result<Option<String>> {
        let input = &mut self.state().input;
        let length = first_line_length(input.make_contiguous());
        Ok(line_text(&input.drain(..length).collect::<Vec<u8>>()))
    }

    fn warn(&mut self, line: &str) {
        self.state().warnings.push(line.to_owned());
    }

    fn read_file(&mut self, path: &Path, max_bytes: u64) -> io::Result<Vec<u8>> {
        let state = self.state();
        match state.files.get(&state.locate_file(path)?) {
            None => Err(ErrorKind::NotFound.into()),
            Some(bytes) if bytes.len() as u64 > max_bytes => Err(ErrorKind::FileTooLarge.into()),
            Some(bytes) => Ok(bytes.clone()),
        }
    }

    fn replace_file(&mut self, path: &Path, contents: &[u8]) -> io::Result<()> {
        self.state().open_for_writing(path).map(|file| *file = contents.to_vec())
    }

    fn append_file(&mut self, path: &Path, contents: &[u8]) -> io::Result<()> {
        self.state().open_for_writing(path).map(|file| file.extend_from_slice(contents))
    }

    fn canonical_path(&mut self, path: &Path) -> io::Result<PathBuf> {
        let state = self.state();
        let key = state.locate(path)?;
        if !state.files.contains_key(&key) && !state.is_folder(&key) {
            return Err(ErrorKind::NotFound.into());
        }
        Ok(PathBuf::from(format!("/{key}")))
    }

    fn now(&mut self) -> f64 {
        self.state().clock
    }

    fn random_seed(&mut self) -> u64 {
        self.state().seed
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_lose_their_ends_and_are_read_as_people_type_them() {
        let mut host = MemoryHost::new().with_input(b"\xEF\xBB\xBFa\r\n\ncaf\xE9\nlast");
        let lines: Vec<String> = std::iter::from_fn(|| host.read_line().unwrap()).collect();
        assert_eq!(lines, ["a", "", "café", "last"]);
    }

    #[test]
    fn paths_behave_as_on_a_disk() {
        let mut host = MemoryHost::new().with_file("lib/a.sop", "abc");
        let canonical = host.canonical_path(Path::new("./lib/../lib/a.sop")).unwrap();
        assert_eq!(host.read_file(&canonical, 3).unwrap(), b"abc");
        let mut failure = |path: &str| host.read_file(Path::new(path), 2).unwrap_err().kind();
        assert_eq!(failure("lib/a.sop"), ErrorKind::FileTooLarge);
        assert_eq!(failure("lib"), ErrorKind::IsADirectory);
        for missing in ["", "li", "no/../lib/a.sop", "lib/a.sop/", "lib/a.sop/b"] {
            assert_eq!(failure(missing), ErrorKind::NotFound, "{missing}");
        }
        assert!(host.is_file(Path::new("lib/a.sop")) && !host.is_file(Path::new("lib")));
    }

    #[test]
    fn writing_makes_files_but_no_folders() {
        let mut host = MemoryHost::new().with_file("lib/a.sop", "");
        host.replace_file(Path::new("lib/b"), b"1").unwrap();
        host.append_file(Path::new("./lib/b"), b"2").unwrap();
        assert!(host.replace_file(Path::new("lib"), b"").is_err());
        assert!(host.append_file(Path::new("no/b"), b"").is_err());
        assert_eq!(host.written_files(), [("lib/b".to_owned(), b"12".to_vec())].into());
    }

    #[test]
    fn output_stops_at_its_limit() {
        let mut host = MemoryHost::new().with_output_limit(3);
        host.write_output("abc").unwrap();
        assert!(host.write_output("d").is_err());
        assert_eq!(host.output(), "abc");
    }
}
