//! An implementation that is a command. Each program runs in a scratch folder of its own.

use std::io;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use walkdir::WalkDir;

use super::error_style::ErrorStyle;
use super::process::{Captured, capture};
use crate::{Ending, Files, Outcome, Problem, Program, Result, text};

const PROGRAM: &str = "{}";
const FLAGS: &str = "{flags}";

#[derive(Debug)]
pub struct Outside {
    pub(crate) name: String,
    pub(crate) known_failures: Option<PathBuf>,
    /// The flags of `sop-conform` that choose it.
    pub(crate) chosen_by: Vec<String>,
    pub(super) errors: ErrorStyle,
    words: Vec<String>,
}

impl Outside {
    /// An implementation that reports errors as the spec says, named after its program.
    pub fn from_command(command: &str) -> Result<Outside> {
        let problem = |cause| Problem::new(format!("the command `{command}` {cause}"));
        let outside =
            Outside::new(split(command).map_err(problem)?, Path::new("")).map_err(problem)?;
        Ok(Outside { chosen_by: vec!["--command".into(), command.into()], ..outside })
    }

    /// Relative paths in `words` start at `base`.
    pub(super) fn new(
        words: Vec<String>,
        base: &Path,
    ) -> std::result::Result<Outside, &'static str> {
        let [program, arguments @ ..] = words.as_slice() else { return Err("is empty") };
        if !arguments.iter().any(|word| word.contains(PROGRAM)) {
            return Err("needs `{}` where the program's file goes");
        }
        if program.contains(PROGRAM)
            || words.iter().any(|word| word.contains(FLAGS) && word != FLAGS)
        {
            return Err("must start with a program, and have `{flags}` only as a whole word");
        }
        // The command runs elsewhere, so what it names from here must be made absolute.
        let anchor = |(index, word): (usize, &String)| {
            let (path, has_folder) = (base.join(word), word.contains(std::path::is_separator));
            let is_path = if has_folder { path.exists() } else { index > 0 && path.is_file() };
            let absolute = std::path::absolute(path).ok().filter(|_| is_path);
            absolute
                .and_then(|path| path.to_str().map(String::from))
                .unwrap_or_else(|| word.clone())
        };
        Ok(Outside {
            name: Path::new(program).file_stem().unwrap_or_default().to_string_lossy().into(),
            known_failures: None,
            chosen_by: Vec::new(),
            errors: ErrorStyle::default(),
            words: words.iter().enumerate().map(anchor).collect(),
        })
    }

    pub(super) fn takes_flags(&self) -> bool {
        self.words.iter().any(|word| word == FLAGS)
    }

    pub(super) fn run(
        &self,
        program: &Program,
        timeout: Duration,
        max_output: usize,
    ) -> Result<Outcome> {
        let no_folder = |error| Problem::new(format!("cannot fill a scratch folder: {error}"));
        let scratch =
            tempfile::Builder::new().prefix("sop-conform-").tempdir().map_err(no_folder)?;
        // One level down, so that a file written to `../` is also cleared away.
        let root = scratch.path().join("work");
        let folder = lay_out(program, &root).map_err(no_folder)?;
        let mut command = self.command(program, &folder);
        let Captured { stdout, stderr, exit } =
            capture(&mut command, scratch.path(), program.stdin.clone(), timeout, max_output)
                .map_err(|error| {
                    Problem::new(format!("cannot run `{}`: {error}", self.words[0]))
                })?;
        let status = match exit {
            Ok(status) => status,
            Err(stopped) => return Ok(Outcome::ended(stopped)),
        };
        let Some(files) = files_written(program, &root, max_output) else {
            return Ok(Outcome::ended(Ending::TooMuchOutput));
        };
        let mut stdout = String::from_utf8_lossy(&stdout).into_owned();
        let ending = self.errors.ending(status, &mut stdout, &stderr);
        Ok(Outcome { stdout, files, ..Outcome::ended(ending) })
    }

    fn command(&self, program: &Program, folder: &Path) -> Command {
        let mut command = Command::new(&self.words[0]);
        for word in &self.words[1..] {
            match word.as_str() {
                FLAGS => command.args(program.settings.flags()),
                word => command.arg(word.replace(PROGRAM, &program.name)),
            };
        }
        command.args(&program.settings.arguments).current_dir(folder).env_remove("SOPLANG_LANG");
        match std::env::join_paths(&program.settings.library_paths)
            .ok()
            .filter(|all| !all.is_empty())
        {
            Some(paths) => command.env("SOPLANG_PATH", paths),
            None => command.env_remove("SOPLANG_PATH"),
        };
        command
    }
}

/// Splits a command at spaces, heeding quotes. Nothing is expanded.
pub(super) fn split(command: &str) -> std::result::Result<Vec<String>, &'static str> {
    // On Windows a backslash belongs to a path.
    let command = if cfg!(windows) { command.replace('\\', "/") } else { command.into() };
    shlex::split(&command).ok_or("has a quote that is never closed")
}

/// Gives the working directory.
fn lay_out(program: &Program, root: &Path) -> io::Result<PathBuf> {
    let folder = root.join(program.working_directory());
    std::fs::create_dir_all(&folder)?;
    for (path, content) in program.all_files() {
        let file = folder.join(text::normalise(path));
        std::fs::create_dir_all(file.parent().unwrap_or(&folder))?;
        std::fs::write(file, content)?;
    }
    Ok(folder)
}

/// `None` if they are larger than the cap.
fn files_written(program: &Program, root: &Path, max_output: usize) -> Option<Files> {
    let given: usize = program.all_files().map(|(_, content)| content.len()).sum();
    let mut room = given.saturating_add(max_output) as u64;
    let mut found = Vec::new();
    for entry in
        WalkDir::new(root).into_iter().flatten().filter(|entry| entry.file_type().is_file())
    {
        room = room.checked_sub(entry.metadata().map_or(0, |about| about.len()))?;
        if let (Ok(path), Ok(content)) =
            (entry.path().strip_prefix(root), std::fs::read(entry.path()))
        {
            found.push((
                text::relative(&text::slashed(path), &program.working_directory()),
                content,
            ));
        }
    }
    Some(program.changed(found))
}
