//! Reports for a person at a terminal. The colours are taken out where the output is not one.

use anstyle::{AnsiColor, Style};

use super::{Report, Standing, Tally};
use crate::text::{count, visible};
use crate::{Case, Difference, Implementation, Origin, Outcome, Spec};

pub const RED: Style = AnsiColor::Red.on_default();
pub const GREEN: Style = AnsiColor::Green.on_default();
pub const YELLOW: Style = AnsiColor::Yellow.on_default();
const BOLD: Style = Style::new().bold();
const DIM: Style = Style::new().dimmed();
const MOST_RULE_CHARACTERS: usize = 240;

pub fn paint(style: Style, text: &str) -> String {
    format!("{style}{}{style:#}", visible(text))
}

pub(crate) fn render(report: &Report) -> String {
    let mut out = String::new();
    for row in &report.rows {
        for (names, verdict) in report.findings(row) {
            if verdict.standing.fails_the_run() {
                let title = format!("{} on {}", row.case.id, names.join(", "));
                out += &format!("{} {}\n", paint(RED.bold(), "FAIL"), paint(BOLD, &title));
                out +=
                    &describe_failure(row.case, report.suite.spec.as_ref(), &verdict.differences);
                out += &format!("  rerun: {}\n\n", visible(&verdict.rerun));
            }
        }
    }
    out + &table(report) + "\n" + &summary(report)
}

/// The rules that a case cites, and how a run departed from it. Holds colour codes.
pub fn describe_failure(case: &Case, spec: Option<&Spec>, differences: &[Difference]) -> String {
    let mut out = String::new();
    if let Origin::Example { line } = case.origin {
        out += &visible(&format!("  at {}:{line}\n", case.path.display()));
    }
    for id in &case.rules {
        let mut summary =
            spec.and_then(|spec| spec.rule(id)).map(|rule| rule.summary()).unwrap_or_default();
        if summary.len() > MOST_RULE_CHARACTERS {
            summary.replace_range(summary.floor_char_boundary(MOST_RULE_CHARACTERS).., "…");
        }
        out += &format!("  rule {} {}\n", paint(BOLD, id), paint(DIM, &summary));
    }
    out + &describe_differences(differences, "expected", "found")
}

/// Which implementations agree, and how each other group departs from the first. Holds colour codes.
pub fn describe_outcomes(implementations: &[Implementation], outcomes: &[Outcome]) -> String {
    let mut groups: Vec<(String, &Outcome)> = Vec::new();
    for (implementation, outcome) in implementations.iter().zip(outcomes) {
        match groups.iter_mut().find(|(_, other)| other.same_as(outcome)) {
            Some((names, _)) => *names += &format!(", {}", implementation.name()),
            None => groups.push((implementation.name().into(), outcome)),
        }
    }
    match groups.as_slice() {
        [(names, only)] => format!("  {}: {}\n", visible(names), visible(&only.ending.to_string())),
        [(first_names, first), others @ ..] => {
            let describe = |(names, other): &(String, &Outcome)| {
                describe_differences(&first.differences(other), first_names, names)
            };
            others.iter().map(describe).collect()
        }
        [] => String::new(),
    }
}

pub fn describe_differences(differences: &[Difference], minus: &str, plus: &str) -> String {
    let mut out = String::new();
    for Difference { summary, diff } in differences {
        out += &format!("  {summary}");
        if !diff.is_empty() {
            out += &format!(
                " ({}; {})",
                paint(RED, &format!("- {minus}")),
                paint(GREEN, &format!("+ {plus}"))
            );
        }
        out.push('\n');
        for line in diff.lines() {
            let style = match line.as_bytes().first() {
                Some(b'-') => RED,
                Some(b'+') => GREEN,
                Some(b'@' | b'\\') => DIM,
                _ => Style::new(),
            };
            out += &format!("    {}\n", paint(style, line));
        }
    }
    out
}

fn table(report: &Report) -> String {
    let scores = |tallies: &[Tally]| -> Vec<(Style, String)> {
        tallies.iter().map(|tally| (colour(tally.standing()), tally.score())).collect()
    };
    let heads = report.implementations.iter().map(|name| (BOLD, visible(name))).collect();
    let mut lines = vec![((BOLD, "chapter".to_owned()), heads)];
    lines.extend(
        report
            .chapters()
            .iter()
            .map(|(name, tallies)| ((Style::new(), visible(name)), scores(tallies))),
    );
    lines.push(((BOLD, "total".into()), scores(&report.tallies(&report.rows))));

    let width = |(_, text): &(Style, String)| text.chars().count();
    let label_width = lines.iter().map(|(label, _)| width(label)).max().unwrap_or(0);
    let mut out = String::new();
    for ((style, label), cells) in &lines {
        out += &paint(*style, &format!("{label:label_width$}"));
        for (index, (style, cell)) in cells.iter().enumerate() {
            let cell_width = lines.iter().map(|(_, cells)| width(&cells[index])).max().unwrap_or(0);
            out += &paint(*style, &format!("  {cell:>cell_width$}"));
        }
        out.push('\n');
    }
    out
}

fn summary(report: &Report) -> String {
    let examples = report.rows.iter().filter(|row| row.case.is_example()).count();
    let sizes = [(report.rows.len() - examples, "case"), (examples, "example")];
    let sizes: Vec<String> =
        sizes.iter().filter(|(n, _)| *n > 0).map(|(n, noun)| count(*n, noun)).collect();
    let tallies = report.tallies(&report.rows);
    let sum = |part: fn(&Tally) -> usize| tallies.iter().map(part).sum::<usize>();
    let parts = [
        (sum(|tally| tally.passed), "passed", GREEN),
        (sum(|tally| tally.failed), "failed", RED),
        (sum(|tally| tally.unexpected_passes), "passed though listed as failing", RED),
        (sum(|tally| tally.known_failures), "failed as listed", YELLOW),
        (sum(|tally| tally.skipped), "skipped for want of {flags} in the command", YELLOW),
        (report.suite.invalid.len(), "could not be read", RED),
    ];
    let shown = parts.iter().filter(|(number, ..)| *number > 0);
    let parts: Vec<String> =
        shown.map(|(number, words, style)| paint(*style, &format!("{number} {words}"))).collect();
    let implementations = count(tallies.len(), "implementation");
    format!("{} on {implementations}: {}\n", sizes.join(" and "), parts.join(", "))
}

fn colour(standing: Standing) -> Style {
    match standing {
        Standing::Passed => GREEN,
        Standing::Failed | Standing::UnexpectedPass => RED,
        Standing::KnownFailure | Standing::Skipped => YELLOW,
    }
}
