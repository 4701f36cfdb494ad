//! The rules of the language, read from `spec/`.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde::Serialize;

use super::markdown::{self, Kind};
use crate::{Problem, Result, text};

#[derive(Clone, Debug, Serialize)]
pub struct Rule {
    pub id: String,
    pub chapter: String,
    /// The Markdown under its heading.
    pub text: String,
}

#[derive(Clone, Debug, Default)]
pub struct Spec {
    rules: Vec<Rule>,
    indexes: BTreeMap<String, usize>,
}

/// Where the rules come from.
#[derive(Clone, Debug, Default)]
pub enum SpecChoice {
    /// The nearest `spec/` above the cases, the working directory or the running program.
    #[default]
    Nearest,
    Folder(PathBuf),
    /// Rule ids are not checked.
    Without,
}

impl Spec {
    pub fn load(folder: &Path) -> Result<Spec> {
        let mut spec = Spec::default();
        for path in pages(folder)? {
            spec.add_page(&path)?;
        }
        Ok(spec)
    }

    pub(super) fn choose(choice: &SpecChoice, paths: &[PathBuf]) -> Result<Option<Spec>> {
        match choice {
            SpecChoice::Without => return Ok(None),
            SpecChoice::Folder(folder) => {
                let spec = Some(Spec::load(folder)?).filter(|spec| !spec.rules.is_empty());
                return spec.map(Some).ok_or_else(|| Problem::in_file(folder, "it holds no rules"));
            }
            SpecChoice::Nearest => {}
        }
        let starts = paths.iter().cloned().chain([".".into()]).chain(std::env::current_exe());
        for start in starts.filter_map(|path| path.canonicalize().ok()) {
            for folder in start.ancestors().map(|folder| folder.join("spec")).filter(|f| f.is_dir())
            {
                let spec = Spec::load(&folder)?;
                if !spec.rules.is_empty() {
                    return Ok(Some(spec));
                }
            }
        }
        Ok(None)
    }

    /// In the order of the chapters' names, then as written.
    pub fn rules(&self) -> &[Rule] {
        &self.rules
    }

    pub fn rule(&self, id: &str) -> Option<&Rule> {
        self.indexes.get(id).map(|&index| &self.rules[index])
    }

    fn add_page(&mut self, path: &Path) -> Result<()> {
        let page = text::read_lines(path)?;
        let mut open: Option<usize> = None;
        for block in page_blocks(path, &page)? {
            if let Kind::Heading { level: level @ ..=3, title } = block.kind {
                open = None;
                let Some(id) = markdown::rule_id(level, title) else { continue };
                if self.indexes.insert(id.into(), self.rules.len()).is_some() {
                    return Err(Problem::at_line(
                        path,
                        block.line,
                        format!("a second rule `{id}`"),
                    ));
                }
                open = Some(self.rules.len());
                self.rules.push(Rule {
                    id: id.into(),
                    chapter: super::stem(path),
                    text: String::new(),
                });
            } else if let Some(rule) = open.map(|index| &mut self.rules[index])
                && (!rule.text.is_empty() || block.raw != "\n")
            {
                rule.text += &block.raw;
            }
        }
        Ok(())
    }
}

impl Rule {
    /// Its first paragraph, on one line.
    pub fn summary(&self) -> String {
        let paragraph =
            self.text.lines().take_while(|line| !line.is_empty() && !line.starts_with("```"));
        paragraph.map(str::trim).collect::<Vec<_>>().join(" ")
    }
}

pub(super) fn page_blocks<'a>(path: &Path, page: &'a str) -> Result<Vec<markdown::Block<'a>>> {
    markdown::blocks(page)
        .map_err(|line| Problem::at_line(path, line, "this fence is never closed"))
}

/// The Markdown files directly in a folder.
pub(super) fn pages(folder: &Path) -> Result<Vec<PathBuf>> {
    let entries = folder.read_dir().map_err(|error| Problem::in_file(folder, error))?;
    let mut paths: Vec<PathBuf> = entries.flatten().map(|entry| entry.path()).collect();
    paths.retain(|path| super::has_ending(path, "md"));
    paths.sort();
    Ok(paths)
}
