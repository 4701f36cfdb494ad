//! The command line, as clap reads it.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::error::ErrorKind;
use clap::{ArgAction, Args, CommandFactory, Parser, Subcommand, ValueEnum, ValueHint};
use soplang::Backend;

use crate::examples::{EXAMPLES, Example};
use crate::source::Source;

const USAGE: &str = "soplang [OPTIONS] [FILE [ARGS]...]
       soplang [OPTIONS] -c CODE [ARGS]...
       soplang <COMMAND>";

const HELP_EXAMPLES: &str = "Examples:
  soplang salaan.sop              Run a program
  soplang -c 'qor(2 ^ 100)'       Run one line
  soplang -e 1                    Run the first built-in example
  soplang                         Open the shell
  soplang -i salaan.sop           Run a program, then explore its variables
  soplang check .                 Find mistakes without running anything
  soplang explain missing_key     Learn what an error means
  soplang --lang en salaan.sop    Show errors in English";

/// Runs programs in Soplang, the programming language with Somali keywords.
#[derive(Parser)]
#[command(name = "soplang", version, disable_version_flag = true)]
#[command(override_usage = USAGE, after_help = HELP_EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    tool: Option<Tool>,

    /// The program (`-` for standard input), then the arguments that `amarro()` gives it
    #[arg(value_name = "FILE", trailing_var_arg = true, value_hint = ValueHint::FilePath)]
    pub rest: Vec<OsString>,

    /// Run FILE
    #[arg(short, long, visible_alias = "run", group = "source")]
    file: Option<PathBuf>,

    /// Run CODE
    #[arg(short, long, value_name = "CODE", group = "source", allow_hyphen_values = true)]
    command: Option<String>,

    /// Run built-in example N
    #[arg(short, long, value_name = "N", group = "source", value_parser = example)]
    example: Option<&'static Example>,

    /// Open the shell; after a program, with its variables
    #[arg(short, long, visible_alias = "shell")]
    pub interactive: bool,

    /// The language of messages [default: SOPLANG_LANG, or so]
    #[arg(long, global = true, ignore_case = true)]
    pub lang: Option<Lang>,

    /// Search FOLDER for "lib:" imports, before those in SOPLANG_PATH
    #[arg(long, value_name = "FOLDER", global = true, value_hint = ValueHint::DirPath)]
    pub lib: Vec<PathBuf>,

    /// Make the random numbers the same on every run
    #[arg(long, value_name = "N")]
    pub seed: Option<u64>,

    /// Print the version
    #[arg(short, short_alias = 'V', long, action = ArgAction::Version)]
    version: (),

    /// What runs the program
    #[arg(long, default_value_t, value_parser = backend(), help_heading = "Internals")]
    pub backend: Backend,

    /// Print a stage of the compiler, and run nothing
    #[arg(long, value_name = "STAGE", conflicts_with = "interactive", help_heading = "Internals")]
    pub dump: Option<Stage>,

    /// Afterwards, tell what the JIT compiled, what left native code, and why
    #[arg(long, help_heading = "Internals")]
    pub jit_stats: bool,

    #[command(flatten)]
    pub limits: LimitFlags,
}

#[derive(Args)]
#[command(next_help_heading = "Limits")]
pub struct LimitFlags {
    /// Calls, one inside another [default: 200000]
    #[arg(long, value_name = "N")]
    pub max_depth: Option<u32>,

    /// Loop turns plus calls [default: no limit]
    #[arg(long, value_name = "N")]
    pub max_steps: Option<u64>,

    /// The heap, in MiB [default: 4096]
    #[arg(long, value_name = "MIB")]
    pub max_memory: Option<u64>,

    /// Builtins calling back, one inside another [default: 2000]
    #[arg(long, value_name = "N")]
    pub max_callbacks: Option<u32>,

    /// Tail calls in a row [default: 100000000]
    #[arg(long, value_name = "N")]
    pub max_tail_calls: Option<u64>,

    /// Nesting in data that is printed, compared or written as JSON [default: 10000]
    #[arg(long, value_name = "N")]
    pub max_data_depth: Option<u32>,

    /// Bits in an integer [default: 16777216]
    #[arg(long, value_name = "N")]
    pub max_int_bits: Option<u64>,

    /// Nesting in source [default: 1000]
    #[arg(long, value_name = "N")]
    pub max_nesting: Option<u32>,
}

#[derive(Subcommand)]
pub enum Tool {
    /// Report syntax errors and what is certain to fail, without running anything
    #[command(
        after_help = "Examples:\n  soplang check .\n  soplang check --format json salaan.sop"
    )]
    Check {
        /// Files, or folders to search for .sop and .so files
        #[arg(value_name = "PATH", required = true)]
        paths: Vec<PathBuf>,

        /// `json` is for editors
        #[arg(long, default_value = "text")]
        format: Format,
    },
    /// Rewrite files in the one style
    #[command(after_help = "Examples:\n  soplang fmt salaan.sop\n  soplang fmt --check .")]
    Fmt {
        /// Files, folders to search, or `-` to format standard input onto standard output
        #[arg(value_name = "PATH", required = true)]
        paths: Vec<PathBuf>,

        /// Change nothing; list the files that would change, and fail if there are any
        #[arg(long)]
        check: bool,
    },
    /// Show what an error means, with a wrong and a right example
    #[command(after_help = "Example:\n  soplang explain undefined_variable")]
    Explain {
        /// An error's code; leave it out to list them all
        code: Option<String>,
    },
    /// Print a script that completes this program's options in your shell
    #[command(after_help = "Example:\n  source <(soplang completions bash)")]
    Completions { shell: clap_complete::Shell },
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Lang {
    So,
    En,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Stage {
    Tokens,
    Ast,
    Bytecode,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Format {
    Text,
    Json,
}

impl Arguments {
    pub fn take_tool(&mut self) -> Option<Tool> {
        let has_source = self.file.is_some() || self.command.is_some() || self.example.is_some();
        if self.tool.is_some() && has_source {
            misuse(
                "a program and a command cannot be combined; put `--` before the program's arguments",
            );
        }
        self.tool.take()
    }

    /// The program to run. What stays in `rest` is its arguments.
    pub fn take_source(&mut self) -> Option<Source> {
        let source = (self.command.take().map(Source::Code))
            .or_else(|| self.example.map(Source::Example))
            .or_else(|| self.file.take().map(Source::at))
            .or_else(|| (!self.rest.is_empty()).then(|| Source::at(self.rest.remove(0).into())));
        if source.is_none() && self.dump.is_some() {
            misuse("--dump needs a FILE or -c CODE");
        }
        source
    }
}

/// Ends the process as clap does for its own complaints.
pub fn misuse(message: &str) -> ! {
    Arguments::command().error(ErrorKind::InvalidValue, message).exit()
}

fn backend() -> impl TypedValueParser<Value = Backend> {
    let names = Backend::ALL.iter().map(|backend| backend.name());
    PossibleValuesParser::new(names).try_map(|name| name.parse::<Backend>())
}

fn example(number: &str) -> Result<&'static Example, String> {
    Example::numbered(number).ok_or_else(|| format!("the examples are 1 to {}", EXAMPLES.len()))
}
