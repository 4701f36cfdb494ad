//! What a run did, in a form that any two implementations can be compared in.

use std::collections::BTreeSet;
use std::fmt;

use serde::{Deserialize, Serialize};
use soplang_syntax::{ErrorCode, Language};

use crate::{Difference, Files};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Outcome {
    pub stdout: String,
    /// The files that the run made or changed.
    pub files: Files,
    pub ending: Ending,
    /// Empty unless a built-in backend was asked to record them.
    pub statistics: Statistics,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Ending {
    Finished,
    /// A Soplang error, properly reported.
    Error(ErrorReport),
    /// A panic, a signal, or an exit that is no Soplang error; with what is known of the cause.
    Crash(String),
    Timeout,
    TooMuchOutput,
}

/// A part is `None` where the implementation does not report it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct ErrorReport {
    pub kind: Option<String>,
    pub code: Option<String>,
    pub message: Option<String>,
    /// Line and column. `(0, 0)` is an error without a place, from one that should give it.
    pub position: Option<(u32, u32)>,
    pub file: Option<String>,
}

/// How much of a backend a run reached.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Statistics {
    /// Statements run by the reference.
    pub statements: u64,
    /// Kinds of statement and expression run by the reference.
    pub constructs: BTreeSet<String>,
    /// Opcodes run by the VM.
    pub opcodes: BTreeSet<String>,
    /// Builtins called, named as in [`crate::builtin_names`].
    pub builtins: BTreeSet<String>,
    pub native_entries: u64,
    pub native_exits: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Agreement {
    Agree,
    /// A run met a resource limit, and the others do not contradict each other.
    Inconclusive,
    /// Two runs differ, or one crashed.
    Disagree,
}

/// Holds the outcomes of one program against each other.
pub fn compare(outcomes: &[Outcome]) -> Agreement {
    let whole: Vec<&Outcome> = outcomes.iter().filter(|outcome| !outcome.hit_limit()).collect();
    let differ = |(index, a): (usize, &&Outcome)| whole[..index].iter().any(|b| !a.same_as(b));
    if outcomes.iter().any(Outcome::crashed) || whole.iter().enumerate().any(differ) {
        Agreement::Disagree
    } else if whole.len() < outcomes.len() {
        Agreement::Inconclusive
    } else {
        Agreement::Agree
    }
}

impl Outcome {
    /// An outcome of which only the ending is known.
    pub fn ended(ending: Ending) -> Outcome {
        Outcome {
            stdout: String::new(),
            files: Files::new(),
            ending,
            statistics: Statistics::default(),
        }
    }

    pub fn error(&self) -> Option<&ErrorReport> {
        match &self.ending {
            Ending::Error(error) => Some(error),
            _ => None,
        }
    }

    pub fn crashed(&self) -> bool {
        matches!(self.ending, Ending::Crash(_))
    }

    /// Whether a limit of the language or of the harness ended the run.
    pub fn hit_limit(&self) -> bool {
        matches!(self.ending, Ending::Timeout | Ending::TooMuchOutput)
            || self.error().is_some_and(ErrorReport::is_limit)
    }

    /// Compares stdout, files, and those parts of an error that both report.
    pub fn same_as(&self, other: &Outcome) -> bool {
        self.stdout == other.stdout
            && self.files == other.files
            && self.ending.same_as(&other.ending)
    }

    /// How `other` departs from this outcome.
    pub fn differences(&self, other: &Outcome) -> Vec<Difference> {
        let mut found = Vec::new();
        if !self.ending.same_as(&other.ending) {
            found.push(Difference::of_lines("the ending differs", &self.ending, &other.ending));
        }
        if !other.ending.is_orderly() || !self.ending.is_orderly() {
            return found;
        }
        if self.stdout != other.stdout {
            found.push(Difference::of_texts("stdout differs", &self.stdout, &other.stdout));
        }
        for path in self.files.keys().chain(other.files.keys()).collect::<BTreeSet<_>>() {
            found.extend(match (self.files.get(path), other.files.get(path)) {
                (Some(a), Some(b)) if a == b => None,
                (Some(a), Some(b)) => Some(Difference::of_bytes(format!("{path} differs"), a, b)),
                (Some(_), None) => Some(Difference::new(format!("{path} was not written"))),
                (None, _) => Some(Difference::new(format!("{path} was also written"))),
            });
        }
        found
    }
}

impl Ending {
    /// Whether the program ended by the language's own rules.
    pub fn is_orderly(&self) -> bool {
        matches!(self, Ending::Finished | Ending::Error(_))
    }

    fn same_as(&self, other: &Ending) -> bool {
        match (self, other) {
            (Ending::Error(a), Ending::Error(b)) => a.same_as(b),
            _ => self == other,
        }
    }
}

impl ErrorReport {
    pub const NO_POSITION: (u32, u32) = (0, 0);

    /// Backends meet the heap limit at different places.
    pub(crate) fn has_stable_place(&self) -> bool {
        self.code.as_deref() != Some(ErrorCode::MEMORY_LIMIT.name())
    }

    fn is_limit(&self) -> bool {
        let is_limit = |code: &str| LIMIT_CODES.iter().any(|limit| limit.name() == code);
        match &self.code {
            Some(code) => is_limit(code),
            None => self.codes_by_wording().iter().any(|code| is_limit(code.name())),
        }
    }

    pub(crate) fn may_have_code(&self, wanted: &str) -> bool {
        if let Some(code) = &self.code {
            return code == wanted;
        }
        // Wording is free, so a message tells only where it is the catalogue's for another code.
        // Some codes, such as `thrown`, may have any message at all.
        let fits_anything = |code: &ErrorCode| code.template(Language::Somali) == "{0}";
        let codes = self.codes_by_wording();
        codes.iter().any(|code| code.name() == wanted) || codes.iter().all(fits_anything)
    }

    /// The codes whose wording in the catalogue fits the message. The first line of an error
    /// holds no code, so this is all that can be known of an outside program's.
    fn codes_by_wording(&self) -> Vec<ErrorCode> {
        let Some(message) = &self.message else { return Vec::new() };
        let fits = |code: &ErrorCode| {
            [Language::Somali, Language::English].iter().any(|&l| fits(code.template(l), message))
        };
        ErrorCode::all().filter(fits).collect()
    }

    fn same_as(&self, other: &ErrorReport) -> bool {
        fn agree<T: PartialEq>(a: &Option<T>, b: &Option<T>) -> bool {
            a.is_none() || b.is_none() || a == b
        }
        let same_place = agree(&self.position, &other.position) && agree(&self.file, &other.file);
        let same_cause = match (&self.code, &other.code) {
            (Some(a), Some(b)) => a == b && agree(&self.message, &other.message),
            (Some(code), None) => other.may_have_code(code),
            (None, Some(code)) => self.may_have_code(code),
            (None, None) => true,
        };
        agree(&self.kind, &other.kind) && same_cause && (same_place || !self.has_stable_place())
    }
}

const LIMIT_CODES: [ErrorCode; 8] = [
    ErrorCode::DEPTH_LIMIT,
    ErrorCode::STEP_LIMIT,
    ErrorCode::MEMORY_LIMIT,
    ErrorCode::CALLBACK_LIMIT,
    ErrorCode::TAIL_CALL_LIMIT,
    ErrorCode::DATA_TOO_DEEP,
    ErrorCode::INTEGER_TOO_LARGE,
    ErrorCode::NESTING_TOO_DEEP,
];

/// Whether `message` is `template` with something in place of each `{0}`, `{1}`, ….
fn fits(template: &str, message: &str) -> bool {
    let is_hole = |at: &usize| matches!(template.as_bytes()[*at..], [b'{', b'0'..=b'9', b'}', ..]);
    let Some(hole) = (0..template.len()).find(is_hole) else { return template == message };
    let Some(rest) = message.strip_prefix(&template[..hole]) else { return false };
    let after = &template[hole + 3..];
    (0..=rest.len()).filter_map(|at| rest.get(at..)).any(|tail| fits(after, tail))
}

impl fmt::Display for Ending {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Ending::Finished => f.write_str("no error"),
            Ending::Error(error) => error.fmt(f),
            Ending::Crash(cause) => write!(f, "crash: {cause}"),
            Ending::Timeout => f.write_str("stopped at the time limit"),
            Ending::TooMuchOutput => f.write_str("stopped at the cap on output"),
        }
    }
}

impl fmt::Display for ErrorReport {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("error")?;
        for word in self.kind.iter().chain(&self.code) {
            write!(f, " {word}")?;
        }
        match self.position {
            Some(ErrorReport::NO_POSITION) => f.write_str(" without a position")?,
            Some((line, column)) => write!(f, " {line}:{column}")?,
            None => {}
        }
        if let Some(file) = self.file.as_ref().filter(|file| *file != crate::Program::MAIN) {
            write!(f, " {file}")?;
        }
        self.message.iter().try_for_each(|message| write!(f, " ({message})"))
    }
}
