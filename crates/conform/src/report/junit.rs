//! A run as JUnit XML: a suite for each implementation, and a class for each chapter.

use super::markup::escape;
use super::{Report, Standing, Verdict};
use crate::Case;

pub fn render(report: &Report) -> String {
    let invalid = &report.suite.invalid;
    let mut out = String::from(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"sop-conform\">\n",
    );
    for (index, tally) in report.tallies(&report.rows).iter().enumerate() {
        let name = escape(report.implementations[index]);
        out += &format!(
            "  <testsuite name=\"{name}\" tests=\"{}\" failures=\"{}\" errors=\"{}\" skipped=\"{}\">\n",
            tally.total() + invalid.len(),
            tally.failures(),
            invalid.len(),
            tally.known_failures + tally.skipped,
        );
        let test = |id: &str, chapter: &str, body: &str| {
            format!(
                "    <testcase classname=\"{name}.{}\" name=\"{}\">{body}</testcase>\n",
                escape(chapter),
                escape(id)
            )
        };
        for row in &report.rows {
            out += &test(&row.case.id, &row.case.chapter, &body(row.case, &row.verdicts[index]));
        }
        for case in invalid {
            let error = format!("<error message=\"{}\"/>", escape(&case.problem.to_string()));
            out += &test(&case.id, &case.chapter, &error);
        }
        out += "  </testsuite>\n";
    }
    out + "</testsuites>\n"
}

fn body(case: &Case, verdict: &Verdict) -> String {
    let summaries: Vec<&str> =
        verdict.differences.iter().map(|found| found.summary.as_str()).collect();
    let message = escape(&summaries.join("; "));
    match verdict.standing {
        Standing::Passed => String::new(),
        Standing::KnownFailure => format!("<skipped message=\"known failure: {message}\"/>"),
        Standing::Skipped => format!("<skipped message=\"{message}\"/>"),
        Standing::Failed | Standing::UnexpectedPass => {
            let rules = case.rules.iter().map(|id| format!("rule {id}\n"));
            let diffs = verdict
                .differences
                .iter()
                .map(|found| format!("{}\n{}", found.summary, found.diff));
            let text: String =
                rules.chain(diffs).chain([format!("rerun: {}", verdict.rerun)]).collect();
            format!("<failure message=\"{message}\">{}</failure>", escape(&text))
        }
    }
}
