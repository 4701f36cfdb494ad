//! The examples of a Markdown page, as cases.

use std::collections::BTreeMap;
use std::path::Path;

use super::markdown::{self, Kind};
use super::{Invalid, spec::page_blocks};
use crate::case::{Directives, parse_error};
use crate::{Case, Origin, Problem, Result, text};

struct Example {
    line: usize,
    anchor: String,
    rule: Option<String>,
    source: String,
    output: Option<String>,
    error: Option<String>,
}

/// An example is named after its rule or heading, so that one added elsewhere renames no other.
pub fn load(path: &Path) -> Vec<std::result::Result<Case, Invalid>> {
    let absolute = path.canonicalize().unwrap_or_else(|_| path.into());
    let folder = absolute.parent().and_then(Path::file_name).unwrap_or_default();
    let page = text::slashed(&Path::new(folder).join(absolute.file_name().unwrap_or_default()));
    let chapter = match super::stem(path).to_lowercase() {
        name if name == "readme" => folder.to_string_lossy().into(),
        name => name,
    };
    let invalid = |id, problem| Invalid { id, chapter: chapter.clone(), problem };
    let examples = match find(path) {
        Ok(examples) => examples,
        Err(problem) => return vec![Err(invalid(page, problem))],
    };
    let mut seen: BTreeMap<String, usize> = BTreeMap::new();
    let to_case = |example: Example| {
        let id = match seen.entry(example.anchor.clone()).and_modify(|n| *n += 1).or_insert(1) {
            1 => format!("{page}#{}", example.anchor),
            nth => format!("{page}#{}/{nth}", example.anchor),
        };
        let origin = Origin::Example { line: example.line };
        match example.directives(path, &origin) {
            Ok(directives) => Ok(directives.into_case(id, chapter.clone(), path, origin)),
            Err(problem) => Err(invalid(id, problem)),
        }
    };
    examples.into_iter().map(to_case).collect()
}

fn find(path: &Path) -> Result<Vec<Example>> {
    let page = text::read_lines(path)?;
    let mut examples: Vec<Example> = Vec::new();
    let (mut anchor, mut rule) = ("top".to_owned(), None);
    // The examples from this index on stand under the present heading.
    let mut section = 0;
    for block in page_blocks(path, &page)? {
        match block.kind {
            Kind::Heading { level: 4.., .. } if rule.is_some() => {}
            Kind::Heading { level, title } => {
                rule = markdown::rule_id(level, title).map(String::from);
                anchor = rule.clone().unwrap_or_else(|| slug(title));
                section = examples.len();
            }
            Kind::Fence { language: "sop", body } => examples.push(Example {
                line: block.line,
                anchor: anchor.clone(),
                rule: rule.clone(),
                source: body,
                output: None,
                error: None,
            }),
            Kind::Fence { language: language @ ("output" | "error"), body } => {
                let slot = examples[section..].last_mut().map(|example| match language {
                    "output" => &mut example.output,
                    _ => &mut example.error,
                });
                let Some(slot @ None) = slot else {
                    let cause =
                        format!("this `{language}` fence follows no `sop` fence of its own");
                    return Err(Problem::at_line(path, block.line, cause));
                };
                *slot = Some(body);
            }
            _ => {}
        }
    }
    Ok(examples)
}

impl Example {
    fn directives(self, path: &Path, origin: &Origin) -> Result<Directives> {
        let problem = |offset, cause| Problem::at_line(path, self.line + offset, cause);
        let mut directives = Directives::parse(self.source.as_bytes(), origin)
            .map_err(|(line, cause)| problem(line, cause))?;
        if self.output.is_none() && self.error.is_none() {
            return Err(problem(
                0,
                "an example needs an `output` or an `error` fence after it".into(),
            ));
        }
        if let Some(output) = self.output {
            if !directives.expected.stdout.is_empty() {
                return Err(problem(
                    0,
                    "this example has both `//>` lines and an `output` fence".into(),
                ));
            }
            directives.expected.stdout = output;
            directives.end_stdout();
        }
        if let Some(error) = self.error {
            directives.expected.error =
                Some(parse_error(error.trim()).map_err(|cause| problem(0, cause))?);
        }
        directives.rules.splice(..0, self.rule);
        Ok(directives)
    }
}

fn slug(title: &str) -> String {
    let words =
        title.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty());
    words.collect::<Vec<_>>().join("-").to_lowercase()
}
