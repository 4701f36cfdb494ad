//! A scratch folder to run the program in.

use std::fs;
use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Output, Stdio};

use tempfile::TempDir;

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_soplang");
/// What could change a result if the user's own environment has it.
pub const VARIABLES: [&str; 5] =
    ["SOPLANG_LANG", "SOPLANG_PATH", "NO_COLOR", "CLICOLOR", "CLICOLOR_FORCE"];

pub struct Sandbox(TempDir);

#[derive(Debug, PartialEq)]
pub struct Ran {
    /// `None` after a signal.
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

pub fn run(arguments: &[&str]) -> Ran {
    Sandbox::new().run(arguments)
}

impl Sandbox {
    pub fn new() -> Sandbox {
        Sandbox(TempDir::new().unwrap())
    }

    pub fn with(self, name: &str, contents: impl AsRef<[u8]>) -> Sandbox {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
        self
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(PROGRAM);
        command.args(arguments).current_dir(&self.0).env("HOME", self.0.path());
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        for variable in VARIABLES {
            command.env_remove(variable);
        }
        command
    }

    pub fn run(&self, arguments: &[&str]) -> Ran {
        self.feed(arguments, "")
    }

    /// `input` must fit in a pipe's buffer.
    pub fn feed(&self, arguments: &[&str], input: &str) -> Ran {
        let mut child = self.command(arguments).spawn().unwrap();
        // The program may end without reading it.
        let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
        child.wait_with_output().into()
    }
}

impl From<std::io::Result<Output>> for Ran {
    fn from(output: std::io::Result<Output>) -> Ran {
        let Output { status, stdout, stderr } = output.unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Ran { status: status.code(), stdout: text(stdout), stderr: text(stderr) }
    }
}

impl Ran {
    /// Asserts that it ended well, having printed exactly this and nothing on standard error.
    #[track_caller]
    pub fn prints(&self, stdout: &str) {
        assert_eq!((self.status, &*self.stdout, &*self.stderr), (Some(0), stdout, ""));
    }

    /// Asserts the exit status, and that standard error holds `part`.
    #[track_caller]
    pub fn fails(&self, status: i32, part: &str) -> &Ran {
        assert!(self.status == Some(status) && self.stderr.contains(part), "no {part:?}: {self:?}");
        self
    }

    /// Asserts that it ended with exit status 1 and the Somali report of this error.
    #[track_caller]
    pub fn raises(&self, code: soplang::ErrorCode) -> &Ran {
        let start = format!("Khalad {}: ", code.kind().name());
        assert!(self.stderr.starts_with(&start), "not {code:?}: {self:?}");
        let wording = code.template(soplang::Language::Somali).split(['{', '}']);
        self.fails(1, wording.max_by_key(|part| part.len()).unwrap())
    }

    pub fn first_error_line(&self) -> &str {
        self.stderr.lines().next().unwrap_or_default()
    }
}
