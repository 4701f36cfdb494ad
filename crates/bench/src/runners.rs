//! Finds the interpreters to measure.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use clap::ValueEnum;

use crate::programs::in_crate;

/// A language together with the way it is run.
#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Language {
    /// lua5.4, the base of the ratios
    Lua,
    /// soplang --backend vm
    Vm,
    /// soplang with its default backend
    Default,
    /// luajit
    Luajit,
    /// node
    Node,
    /// python3
    Python,
}

/// An interpreter that is present on this machine.
pub struct Runner {
    pub language: Language,
    pub label: &'static str,
    pub version: String,
    /// The program and the flags that go before a source file.
    pub prefix: Vec<OsString>,
}

impl Language {
    pub fn file_ending(self) -> &'static str {
        match self {
            Self::Vm | Self::Default => "sop",
            Self::Lua | Self::Luajit => "lua",
            Self::Node => "js",
            Self::Python => "py",
        }
    }

    pub fn is_soplang(self) -> bool {
        matches!(self, Self::Vm | Self::Default)
    }

    fn label(self) -> &'static str {
        match self {
            Self::Vm => "Soplang VM",
            Self::Default => "Soplang default",
            Self::Lua => "Lua 5.4",
            Self::Luajit => "LuaJIT",
            Self::Node => "Node.js",
            Self::Python => "CPython",
        }
    }
}

impl Runner {
    pub fn command(&self, source: &Path, size: Option<u32>) -> Vec<OsString> {
        let mut command = self.prefix.clone();
        command.push(source.into());
        command.extend(size.map(|size| size.to_string().into()));
        command
    }
}

/// The wanted runners, Lua first. A missing peer is named and left out.
pub fn find(wanted: &[Language], soplang: Option<&Path>) -> Result<Vec<Runner>> {
    let soplang = match soplang {
        None if wanted.iter().any(|language| language.is_soplang()) => build_soplang()?,
        given => given.map(Path::to_path_buf).unwrap_or_default(),
    };
    let mut runners = Vec::new();
    for &language in Language::value_variants().iter().filter(|l| wanted.contains(l)) {
        let (prefix, version_flag): (Vec<OsString>, _) = match language {
            Language::Vm => (vec![(&soplang).into(), "--backend".into(), "vm".into()], "--version"),
            Language::Default => (vec![(&soplang).into()], "--version"),
            Language::Lua => (vec!["lua5.4".into()], "-v"),
            Language::Luajit => (vec!["luajit".into()], "-v"),
            Language::Node => (vec!["node".into()], "--version"),
            Language::Python => (vec![real_python()], "--version"),
        };
        let runner = probe(language, language.label(), prefix, version_flag);
        ensure!(runner.is_some() || !language.is_soplang(), "cannot run {}", soplang.display());
        runners.extend(runner);
    }
    ensure!(!runners.is_empty(), "none of the chosen runners is installed");
    Ok(runners)
}

/// The runner with this command, if it answers when asked for its version.
pub fn probe(
    language: Language,
    label: &'static str,
    prefix: Vec<OsString>,
    version_flag: &str,
) -> Option<Runner> {
    let Some(banner) = ask(Command::new(&prefix[0]).arg(version_flag)) else {
        eprintln!("{label} is missing: cannot run {}", prefix[0].display());
        return None;
    };
    let version = banner.split_whitespace().find(|word| word.contains('.')).unwrap_or("?");
    Some(Runner { language, label, version: version.to_owned(), prefix })
}

/// `python3` is often a version manager's script, whose own start would be timed too.
fn real_python() -> OsString {
    let path = ask(Command::new("python3").args(["-c", "import sys; print(sys.executable)"]));
    path.unwrap_or_else(|| "python3".to_owned()).into()
}

fn ask(command: &mut Command) -> Option<String> {
    let ended = command.stdin(Stdio::null()).output().ok()?;
    ended.status.success().then(|| String::from_utf8_lossy(&ended.stdout).trim().to_owned())
}

fn build_soplang() -> Result<PathBuf> {
    let ended = Command::new(std::env::var_os("CARGO").unwrap_or_else(|| "cargo".into()))
        .args(["build", "--release", "--package", "soplang-cli", "--bin", "soplang"])
        .arg("--message-format=json-render-diagnostics")
        .current_dir(in_crate("."))
        .stderr(Stdio::inherit())
        .output()
        .context("cannot run cargo; name a built program with --soplang")?;
    ensure!(ended.status.success(), "soplang did not build");
    String::from_utf8_lossy(&ended.stdout)
        .lines()
        .filter_map(|line| serde_json::from_str::<serde_json::Value>(line).ok())
        .find_map(|message| message["executable"].as_str().map(PathBuf::from))
        .context("cargo built no program")
}
