//! The flags that say where the rules are, and which cases to take.

use std::path::PathBuf;
use std::str::FromStr;

use crate::{Problem, Result, SpecChoice, Suite};

#[derive(clap::Args)]
pub struct SpecOptions {
    /// The folder of the specification [default: the nearest spec/]
    #[arg(long, value_name = "DIR")]
    spec: Option<PathBuf>,
    /// Do not check the rule ids that cases cite
    #[arg(long, conflicts_with = "spec")]
    no_spec: bool,
}

// A case must fit one value of each flag that is given.
#[derive(clap::Args)]
#[command(next_help_heading = "Filters")]
pub struct Filters {
    /// Cases whose id holds this text
    #[arg(long = "filter", value_name = "TEXT")]
    texts: Vec<String>,
    /// The case with exactly this id
    #[arg(long = "case", value_name = "ID")]
    ids: Vec<String>,
    /// Cases of these chapters
    #[arg(long = "chapter", value_name = "NAME,…", value_delimiter = ',')]
    chapters: Vec<String>,
    /// Cases that cite these rules; expr.mod also takes expr.mod.sign
    #[arg(long = "rule", value_name = "ID,…", value_delimiter = ',')]
    rules: Vec<String>,
    /// The Kth of N even shares of the cases, counted from 1
    #[arg(long, value_name = "K/N")]
    shard: Option<Shard>,
}

#[derive(Clone, Copy)]
struct Shard {
    index: usize,
    count: usize,
}

impl SpecOptions {
    pub fn choice(&self) -> SpecChoice {
        match &self.spec {
            Some(folder) => SpecChoice::Folder(folder.clone()),
            None if self.no_spec => SpecChoice::Without,
            None => SpecChoice::Nearest,
        }
    }

    pub fn flags(&self) -> Vec<String> {
        let folder = self.spec.iter().map(|folder| format!("--spec={}", folder.display()));
        folder.chain(self.no_spec.then(|| "--no-spec".into())).collect()
    }
}

impl Filters {
    /// A value that fits no case is refused: it is likely a slip, and would leave cases unrun.
    pub fn apply(&self, suite: &mut Suite) -> Result<()> {
        let valid =
            suite.cases.iter().map(|case| Subject::new(&case.id, &case.chapter, Some(&case.rules)));
        let invalid = suite.invalid.iter().map(|case| Subject::new(&case.id, &case.chapter, None));
        let subjects: Vec<Subject> = valid.chain(invalid).collect();
        for (flag, values, fits) in self.tests() {
            if let Some(value) =
                values.iter().find(|value| !subjects.iter().any(|subject| fits(subject, value)))
            {
                return Err(Problem::new(format!("no cases found: none fits --{flag} {value}")));
            }
        }
        suite
            .cases
            .retain(|case| self.take(&Subject::new(&case.id, &case.chapter, Some(&case.rules))));
        suite.invalid.retain(|case| self.take(&Subject::new(&case.id, &case.chapter, None)));
        if let Some(Shard { index, count }) = self.shard {
            suite.cases = suite.cases.drain(..).skip(index - 1).step_by(count).collect();
        }
        Ok(())
    }

    fn take(&self, subject: &Subject) -> bool {
        let passes = |(_, values, fits): Test| {
            values.is_empty() || values.iter().any(|value| fits(subject, value))
        };
        self.tests().into_iter().all(passes)
    }

    fn tests(&self) -> [Test<'_>; 4] {
        [
            ("filter", &self.texts, |subject, text| subject.id.contains(text)),
            ("case", &self.ids, |subject, id| subject.id == id),
            ("chapter", &self.chapters, |subject, name| subject.chapter == name),
            ("rule", &self.rules, |subject, id| subject.may_cite(id)),
        ]
    }
}

/// A flag's name, its values, and whether a case fits one.
type Test<'a> = (&'static str, &'a [String], fn(&Subject, &str) -> bool);

struct Subject<'a> {
    id: &'a str,
    chapter: &'a str,
    /// Unknown for a case that could not be read.
    rules: Option<&'a [String]>,
}

impl<'a> Subject<'a> {
    fn new(id: &'a str, chapter: &'a str, rules: Option<&'a [String]>) -> Subject<'a> {
        Subject { id, chapter, rules }
    }

    fn may_cite(&self, wanted: &str) -> bool {
        let is_under = |id: &String| {
            let rest = id.strip_prefix(wanted.trim_end_matches('.'));
            rest.is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
        };
        self.rules.is_none_or(|rules| rules.iter().any(is_under))
    }
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> std::result::Result<Shard, &'static str> {
        match text.split_once('/').map(|(index, count)| (index.parse(), count.parse())) {
            Some((Ok(index @ 1..), Ok(count))) if index <= count => Ok(Shard { index, count }),
            _ => Err("a shard is written K/N, with K from 1 to N"),
        }
    }
}
