//! The TOML file that names outside implementations.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde::Deserialize;

use super::error_style::ErrorStyle;
use super::outside::split;
use crate::{Outside, Problem, Result, text};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct SettingsFile {
    implementation: BTreeMap<String, Entry>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
struct Entry {
    command: Words,
    known_failures: Option<PathBuf>,
    #[serde(default)]
    errors: ErrorStyle,
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "a command is a string, or a list of strings")]
enum Words {
    Line(String),
    List(Vec<String>),
}

pub fn load(path: &Path) -> Result<Vec<Outside>> {
    let file: SettingsFile = toml::from_str(&text::read_lines(path)?)
        .map_err(|error| Problem::in_file(path, error.to_string().trim_end()))?;
    if file.implementation.is_empty() {
        return Err(Problem::in_file(path, "it names no implementation"));
    }
    let base = path.parent().unwrap_or(Path::new(""));
    let to_outside = |(name, entry): (String, Entry)| {
        if name.is_empty() || name.contains(',') {
            return Err(Problem::in_file(path, format!("`{name}` cannot be given to --backend")));
        }
        let words = match entry.command {
            Words::Line(line) => split(&line),
            Words::List(words) => Ok(words),
        };
        let mut outside = words
            .and_then(|words| Outside::new(words, base))
            .map_err(|cause| Problem::in_file(path, format!("the command of `{name}` {cause}")))?;
        let chosen_by = ["--settings", &path.to_string_lossy(), "--backend", &name];
        outside.chosen_by = chosen_by.map(String::from).into();
        outside.name = name;
        outside.known_failures = entry.known_failures.map(|list| base.join(list));
        outside.errors = entry.errors;
        Ok(outside)
    };
    file.implementation.into_iter().map(to_outside).collect()
}
