//! How an outside implementation reports an error.

use std::process::ExitStatus;

use regex_lite::{Captures, Regex};
use serde::Deserialize;

use super::process::crash;
use crate::{Ending, ErrorReport};

/// The first line of `error.uncaught`. A thrown message may hold line ends.
const STANDARD_PATTERN: &str =
    r"(?mR)^Khalad (?<kind>\w+): (?<message>(?s:.*?)) sadar (?<line>\d+), goobta (?<column>\d+)$";
const GROUPS: [&str; 6] = ["kind", "code", "message", "line", "column", "file"];

#[derive(Debug, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct ErrorStyle {
    stream: Stream,
    status: i32,
    pattern: Pattern,
}

#[derive(Debug, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Stream {
    Stdout,
    Stderr,
}

#[derive(Debug, Deserialize)]
#[serde(try_from = "String")]
struct Pattern(Regex);

impl Default for ErrorStyle {
    fn default() -> ErrorStyle {
        let pattern = Pattern(Regex::new(STANDARD_PATTERN).expect("a valid pattern"));
        ErrorStyle { stream: Stream::Stderr, status: 1, pattern }
    }
}

impl ErrorStyle {
    /// An error needs both its status and its report. One on stdout is cut off `stdout`.
    pub fn ending(&self, status: ExitStatus, stdout: &mut String, stderr: &[u8]) -> Ending {
        let Pattern(regex) = &self.pattern;
        let errors = String::from_utf8_lossy(stderr);
        let found = match self.stream {
            _ if status.code() != Some(self.status) => None,
            Stream::Stderr => regex.captures(&errors),
            Stream::Stdout => regex.captures_iter(stdout).last(),
        };
        let Some(found) = found else {
            return if status.success() { Ending::Finished } else { crash(status, stderr) };
        };
        let report = self.pattern.report(&found);
        if let (Stream::Stdout, Some(start)) = (&self.stream, found.get(0).map(|all| all.start())) {
            stdout.truncate(start);
        }
        Ending::Error(report)
    }
}

impl Pattern {
    fn has(&self, group: &str) -> bool {
        self.0.capture_names().flatten().any(|name| name == group)
    }

    fn report(&self, found: &Captures) -> ErrorReport {
        let text = |group| found.name(group).map(|part| part.as_str().to_owned());
        let number = |group| text(group)?.parse().ok();
        let position = number("line").zip(number("column")).unwrap_or(ErrorReport::NO_POSITION);
        ErrorReport {
            kind: text("kind"),
            code: text("code"),
            message: text("message"),
            position: self.has("line").then_some(position),
            file: text("file"),
        }
    }
}

impl TryFrom<String> for Pattern {
    type Error = String;

    fn try_from(text: String) -> Result<Pattern, String> {
        let pattern = Pattern(Regex::new(&text).map_err(|error| error.to_string())?);
        if let Some(name) = pattern.0.capture_names().flatten().find(|name| !GROUPS.contains(name))
        {
            return Err(format!("unknown group `{name}`; the groups are {}", GROUPS.join(", ")));
        }
        if pattern.has("line") != pattern.has("column") {
            return Err("the groups `line` and `column` go together".into());
        }
        if pattern.0.is_match("") {
            return Err("this pattern fits empty text, so a crash would pass for an error".into());
        }
        Ok(pattern)
    }
}
