//! A program together with everything that its run depends on.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

/// Contents by path. Paths are relative to the working directory, with `/` between their parts.
pub type Files = BTreeMap<String, Vec<u8>>;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Program {
    /// The main file's name in the working directory.
    pub name: String,
    pub source: Vec<u8>,
    /// Helper modules and data files.
    pub files: Files,
    pub stdin: Vec<u8>,
    pub settings: Settings,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Settings {
    pub arguments: Vec<String>,
    pub seed: u64,
    /// The folders that `lib:` searches.
    pub library_paths: Vec<String>,
    /// `so` or `en`.
    pub language: Option<String>,
    pub limits: BTreeMap<Limit, u64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Limit {
    Depth,
    Steps,
    /// In MiB.
    Memory,
    Callbacks,
    TailCalls,
    DataDepth,
    IntBits,
    Nesting,
}

impl Program {
    pub const MAIN: &str = "main.sop";
    /// What the clock reads on every built-in backend.
    pub const CLOCK: f64 = 1_700_000_000.0;

    pub fn new(source: impl Into<Vec<u8>>) -> Program {
        Program {
            name: Program::MAIN.into(),
            source: source.into(),
            files: Files::new(),
            stdin: Vec::new(),
            settings: Settings::default(),
        }
    }

    /// The main file and its helpers.
    pub fn all_files(&self) -> impl Iterator<Item = (&String, &Vec<u8>)> {
        self.files.iter().chain([(&self.name, &self.source)])
    }

    /// A folder, ending in `/` unless it is the root, deep enough for each `../` in the files.
    pub(crate) fn working_directory(&self) -> String {
        let ups = |path: &String| path.split('/').filter(|part| *part == "..").count();
        "case/".repeat(self.files.keys().map(ups).max().unwrap_or(0))
    }

    /// Those of the files found after a run that are new or changed.
    pub(crate) fn changed(&self, after: impl IntoIterator<Item = (String, Vec<u8>)>) -> Files {
        let before = |path: &String| match *path == self.name {
            true => Some(&self.source),
            false => self.files.get(path),
        };
        after.into_iter().filter(|(path, content)| before(path) != Some(content)).collect()
    }
}

impl Settings {
    pub(crate) fn needs_flags(&self) -> bool {
        self.seed != 0 || self.language.is_some() || !self.limits.is_empty()
    }

    /// The seed, the language and the limits, as flags of the `soplang` program.
    pub(crate) fn flags(&self) -> Vec<String> {
        let language = self.language.iter().map(|name| ["--lang".to_owned(), name.clone()]);
        let limits =
            self.limits.iter().map(|(limit, n)| [format!("--{}", limit.name()), n.to_string()]);
        let seed = [["--seed".to_owned(), self.seed.to_string()]];
        seed.into_iter().chain(language).chain(limits).flatten().collect()
    }
}

impl Limit {
    pub const ALL: [Limit; 8] = [
        Limit::Depth,
        Limit::Steps,
        Limit::Memory,
        Limit::Callbacks,
        Limit::TailCalls,
        Limit::DataDepth,
        Limit::IntBits,
        Limit::Nesting,
    ];

    /// The name of its directive and of its flag.
    pub fn name(self) -> &'static str {
        match self {
            Limit::Depth => "max-depth",
            Limit::Steps => "max-steps",
            Limit::Memory => "max-memory",
            Limit::Callbacks => "max-callbacks",
            Limit::TailCalls => "max-tail-calls",
            Limit::DataDepth => "max-data-depth",
            Limit::IntBits => "max-int-bits",
            Limit::Nesting => "max-nesting",
        }
    }
}
