//! `sop-conform coverage`

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use soplang_syntax::ErrorCode;

use super::{Status, print};
use crate::report::terminal::{GREEN, RED, paint};
use crate::{
    Case, Column, ImplementationOptions, Problem, Purpose, Recording, Result, SpecChoice, Suite,
    builtin_names, judge, parallel, suite, text,
};

/// Lies in the suite's folder. Each line is `CODE FILE TEST`, with FILE from the folder above.
const TESTED_ELSEWHERE: &str = "codes-tested-elsewhere.txt";

#[derive(clap::Args)]
pub struct Options {
    /// The folder of cases
    #[arg(value_name = "DIR", default_value = suite::FOLDER)]
    folder: PathBuf,
    /// The folder of the specification [default: the nearest spec/]
    #[arg(long, value_name = "DIR")]
    spec: Option<PathBuf>,
}

pub fn run(options: Options) -> Result<Status> {
    let choice = options.spec.map_or(SpecChoice::Nearest, SpecChoice::Folder);
    let mut suite = Suite::load(std::slice::from_ref(&options.folder), &choice)?;
    suite.check()?;
    // Every rule has an example, which would make the check one that cannot fail.
    suite.cases.retain(|case| !case.is_example());
    if suite.cases.is_empty() {
        return Err(Problem::new("no cases found"));
    }
    let spec =
        suite.spec.as_ref().ok_or_else(|| Problem::new("no spec/ was found; give --spec DIR"))?;
    let cited = suite.cases.iter().flat_map(|case| case.rules.iter().cloned()).collect();
    let mut codes: BTreeSet<String> = suite.cases.iter().flat_map(expected_codes).collect();
    let mut faults = add_tested_elsewhere(&options.folder, &mut codes)?;
    let subjects: [(&str, BTreeSet<String>, BTreeSet<String>); 3] = [
        ("rule", spec.rules().iter().map(|rule| rule.id.clone()).collect(), cited),
        ("builtin", builtin_names(), called_builtins(&suite.cases)?),
        ("error code", ErrorCode::all().map(|code| code.name().into()).collect(), codes),
    ];
    let mut totals = String::new();
    for (noun, all, covered) in &subjects {
        faults.extend(all.difference(covered).map(|name| format!("no case for the {noun} {name}")));
        let score = format!("{}/{}", all.intersection(covered).count(), all.len());
        let colour = if all.is_subset(covered) { GREEN } else { RED };
        totals += &format!("{:12} {}\n", format!("{noun}s"), paint(colour, &score));
    }
    print(&(faults.iter().map(|fault| text::visible(fault) + "\n").collect::<String>() + &totals))?;
    Ok(Status::failed_if(!faults.is_empty()))
}

/// The builtins that passing cases really call on the reference.
fn called_builtins(cases: &[Case]) -> Result<BTreeSet<String>> {
    let options = ImplementationOptions::only(Column::REFERENCE);
    let runner = options.runner(Purpose::Judge)?.recording(Recording::Statistics);
    let called = parallel::try_map(cases, options.jobs(), |case| {
        let outcome = runner.run_one(&case.program, &runner.implementations()[0])?;
        Ok(judge(case, &outcome).is_empty().then_some(outcome.statistics.builtins))
    })?;
    Ok(called.into_iter().flatten().flatten().collect())
}

/// The code that ends a case, and those that it catches and prints.
fn expected_codes(case: &Case) -> Vec<String> {
    let source = text::decode_lines(&case.program.source);
    let is_caught = |word: &&str| ErrorCode::from_name(word).is_some() && source.contains("summad");
    let printed =
        case.expected.stdout.split(|c: char| !c.is_alphanumeric() && c != '_').filter(is_caught);
    case.expected
        .error
        .iter()
        .map(|error| error.code.as_str())
        .chain(printed)
        .map(String::from)
        .collect()
}

/// Adds the codes that no case can raise and a named test does. Gives the lines that are untrue.
fn add_tested_elsewhere(folder: &Path, codes: &mut BTreeSet<String>) -> Result<Vec<String>> {
    let list = folder.join(TESTED_ELSEWHERE);
    let content = if list.exists() { text::read_lines(&list)? } else { String::new() };
    let mut faults = Vec::new();
    for (line, entry) in text::entries(&content) {
        let [code, file, test] = entry.split_whitespace().collect::<Vec<_>>()[..] else {
            return Err(Problem::at_line(&list, line, "a line is written `CODE FILE TEST`"));
        };
        let source = text::read(&folder.join("..").join(file)).unwrap_or_default();
        let fault = if ErrorCode::from_name(code).is_none() {
            format!("there is no code {code}")
        } else if !source.contains(&format!("fn {test}(")) {
            format!("{file} has no test {test}")
        } else if !codes.insert(code.into()) {
            format!("{code} has a case, or an earlier line")
        } else {
            continue;
        };
        faults.push(Problem::at_line(&list, line, fault).to_string());
    }
    Ok(faults)
}
