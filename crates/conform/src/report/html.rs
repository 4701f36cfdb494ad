//! A run as one page of rules by implementations. It holds no script and fetches nothing.

use std::collections::BTreeMap;

use super::markup::escape;
use super::{Report, Row, Standing, Tally, Verdict};
use crate::suite::markdown::{self, Kind};
use crate::{Case, Origin, text};

const HEAD: &str = r#"<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Soplang conformance</title>
"#;
const MOST_LISTING_BYTES: usize = 20_000;

/// A line of the grid: a rule and its cases, or a case that cites none.
struct Entry<'a> {
    title: &'a str,
    rule_text: &'a str,
    rows: Vec<&'a Row<'a>>,
}

pub fn render(report: &Report) -> String {
    let (style, columns) = (include_str!("page.css"), report.implementations.len());
    let mut out =
        format!("{HEAD}<style>\n{style}</style>\n<body style=\"--columns: {columns}\">\n");
    out += "<h1>Soplang conformance</h1>\n";
    for problem in report.suite.problems() {
        out += &format!("<p class=\"problem\">{}</p>\n", escape(&problem.to_string()));
    }
    out += "<p>Each cell counts the cases that passed: <span class=\"passed\">all</span> \
        <span class=\"failed\">a failure</span> <span class=\"excused\">known failures or skipped cases</span>. \
        Click a rule to see its text, its cases and how they failed.</p>\n\
        <p><label><input type=\"checkbox\" id=\"only-failures\"> Hide what passes everywhere</label></p>\n";
    let heads = report.implementations.iter().map(|name| format!("<span>{}</span>", escape(name)));
    out +=
        &format!("<div class=\"line head\"><span>Rule</span>{}</div>\n", heads.collect::<String>());
    out += &format!(
        "<div class=\"line total\"><span>All cases</span>{}</div>\n",
        cells(&report.tallies(&report.rows))
    );
    let chapters = report.chapters();
    for (chapter, entries) in entries(report) {
        let tallies = report.tallies(entries.iter().flat_map(|entry| entry.rows.iter().copied()));
        let own = chapters.get(chapter).map(|own| cells(own)).unwrap_or_default();
        out += &format!(
            "<section{}>\n<h2 class=\"line\"><span>{}</span>{own}</h2>\n",
            clean(&tallies),
            escape(chapter)
        );
        out.extend(entries.iter().map(|entry| entry_markup(report, entry)));
        out += "</section>\n";
    }
    out + "</body>\n</html>\n"
}

/// By chapter, with the rules in the order of the spec.
fn entries<'a>(report: &'a Report) -> BTreeMap<&'a str, Vec<Entry<'a>>> {
    let mut by_rule: BTreeMap<&str, Vec<&Row>> = BTreeMap::new();
    for row in &report.rows {
        let mut ids: Vec<&String> = row.case.rules.iter().collect();
        ids.sort();
        ids.dedup();
        ids.into_iter().for_each(|id| by_rule.entry(id).or_default().push(row));
    }
    let mut chapters: BTreeMap<&str, Vec<Entry>> = BTreeMap::new();
    let mut add = |chapter, title, rule_text, rows| {
        chapters.entry(chapter).or_default().push(Entry { title, rule_text, rows });
    };
    for rule in report.suite.spec.iter().flat_map(|spec| spec.rules()) {
        if let Some(rows) = by_rule.remove(rule.id.as_str()) {
            add(&rule.chapter, &rule.id, &rule.text, rows);
        }
    }
    // These are left only where the spec is not at hand.
    by_rule.into_iter().for_each(|(id, rows)| add(&rows[0].case.chapter, id, "", rows));
    for row in report.rows.iter().filter(|row| row.case.rules.is_empty()) {
        add(&row.case.chapter, &row.case.id, "", vec![row]);
    }
    chapters
}

fn entry_markup(report: &Report, entry: &Entry) -> String {
    let tallies = report.tallies(entry.rows.iter().copied());
    let mut out = format!("<details{}>", clean(&tallies));
    out += &format!(
        "<summary class=\"line\"><code>{}</code>{}</summary>\n",
        escape(entry.title),
        cells(&tallies)
    );
    out += &format!("<div class=\"rule\">{}</div>\n", rule_markup(entry.rule_text));
    for row in &entry.rows {
        let tallies = report.tallies([*row]);
        let findings = report.findings(row);
        let open = if findings.is_empty() && entry.rows.len() > 1 { "" } else { " open" };
        out += &format!("<details{}{open}>", clean(&tallies));
        out += &format!(
            "<summary class=\"line\"><span>{}</span>{}</summary>\n",
            escape(&row.case.id),
            cells(&tallies)
        );
        out += &format!("<div class=\"case\"><div>{}</div><div>", case_markup(row.case));
        out.extend(findings.iter().map(|(names, verdict)| verdict_markup(names, verdict)));
        out += "</div></div></details>\n";
    }
    out + "</details>\n"
}

/// A rule's prose. Its examples are among its cases.
fn rule_markup(text: &str) -> String {
    let mut prose = String::new();
    for block in markdown::blocks(text).unwrap_or_default() {
        match &block.kind {
            Kind::Fence { language: "sop" | "output" | "error", .. } => {}
            Kind::Fence { body, .. } => {
                prose.extend(body.lines().map(|line| format!("    {line}\n")))
            }
            _ => prose += &block.raw,
        }
    }
    let paragraph = |text: &str| {
        if text.starts_with(['|', ' ']) {
            return format!("<pre>{}</pre>", escape(text));
        }
        let wrap = |(index, part): (usize, &str)| match index % 2 {
            0 => escape(part).replace("\n- ", "<br>- "),
            _ => format!("<code>{}</code>", escape(part)),
        };
        format!("<p>{}</p>", text.split('`').enumerate().map(wrap).collect::<String>())
    };
    prose
        .split("\n\n")
        .map(|text| text.trim_matches('\n'))
        .filter(|text| !text.is_empty())
        .map(paragraph)
        .collect()
}

fn case_markup(case: &Case) -> String {
    let mut out = listing("source", &text::decode_lines(&case.program.source));
    if case.origin != Origin::SelfContained {
        let error = case.expected.error.iter().map(ToString::to_string);
        out += "<h3>Expected</h3>";
        out += &listing("expected", &(case.expected.stdout.clone() + &error.collect::<String>()));
    }
    out
}

fn listing(class: &str, text: &str) -> String {
    let shown = &text[..text.floor_char_boundary(MOST_LISTING_BYTES)];
    let lines = shown.lines().chain((shown.len() < text.len()).then_some("…"));
    let lines: String = lines.map(|line| format!("<span>{}</span>\n", escape(line))).collect();
    format!("<pre class=\"{class}\">{lines}</pre>")
}

fn verdict_markup(names: &[&str], verdict: &Verdict) -> String {
    let mut out = format!("<h3>{}: {}</h3>", escape(&names.join(", ")), verdict.standing.words());
    for difference in &verdict.differences {
        let line = |line: &str| match line.as_bytes().first() {
            Some(b'-') => format!("<del>{}</del>\n", escape(line)),
            Some(b'+') => format!("<ins>{}</ins>\n", escape(line)),
            _ => escape(line) + "\n",
        };
        out += &format!("<p>{}", escape(&difference.summary));
        out += &match difference.diff.lines().map(line).collect::<String>().as_str() {
            "" => "</p>".into(),
            diff => format!(
                " (<del>- expected</del> <ins>+ found</ins>)</p><pre class=\"diff\">{diff}</pre>"
            ),
        };
    }
    out + &format!("<p class=\"rerun\"><code>{}</code></p>", escape(&verdict.rerun))
}

fn cells(tallies: &[Tally]) -> String {
    let cell = |tally: &Tally| {
        let class = match tally.standing() {
            Standing::Passed => "passed",
            Standing::Failed | Standing::UnexpectedPass => "failed",
            Standing::KnownFailure | Standing::Skipped => "excused",
        };
        format!("<span class=\"{class}\">{}</span>", tally.score())
    };
    tallies.iter().map(cell).collect()
}

/// Marks what the checkbox hides.
fn clean(tallies: &[Tally]) -> &'static str {
    if tallies.iter().all(|tally| tally.standing() == Standing::Passed) {
        " class=\"clean\""
    } else {
        ""
    }
}
