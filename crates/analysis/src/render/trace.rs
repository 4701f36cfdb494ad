//! The calls and imports that led to an error, folded so that runaway recursion fits on a screen.

use soplang_syntax::{Language, TraceEntry, TraceKind};

use super::excerpt::Excerpt;
use super::text::{Colour, Style, harmless};
use super::{location, phrases};

/// The longest cycle of calls that is folded.
const LONGEST_CYCLE: usize = 8;
/// How many rows stay at each end of a trace that is long even when folded.
const INNERMOST_ROWS: usize = 10;
const OUTERMOST_ROWS: usize = 4;

enum Row<'a> {
    Entry(&'a TraceEntry),
    /// The `length` rows above come `repeats` more times, which stands for `calls` calls.
    Cycle {
        length: usize,
        repeats: usize,
        calls: u64,
    },
    Omitted {
        calls: u64,
    },
}

pub(super) fn write(out: &mut String, trace: &[TraceEntry], language: Language, colour: Colour) {
    *out += &colour.paint(Style::Note, phrases::TRACE.text(language));
    out.push('\n');
    for row in shorten(fold(trace)) {
        let text = match row {
            Row::Entry(entry) => describe(entry, language, colour),
            Row::Cycle { length, repeats, .. } => phrases::CYCLE.fill(language, &[length, repeats]),
            Row::Omitted { calls } => phrases::OMITTED.fill(language, &[calls]),
        };
        *out += &format!("  {text}\n");
    }
}

fn describe(entry: &TraceEntry, language: Language, colour: Colour) -> String {
    let name = if entry.name.is_empty() { "hawl(…)".to_owned() } else { harmless(&entry.name) };
    let mut text = match (&entry.site, entry.kind) {
        (None, _) => phrases::CALL_BY_HOST.fill(language, &[name]),
        (Some(site), TraceKind::Call) => phrases::CALL.fill(language, &[name, location(site)]),
        (Some(site), TraceKind::Import) => phrases::IMPORT.fill(language, &[name, location(site)]),
    };
    if entry.count > 1 {
        text = format!("{text} {}", phrases::TIMES.fill(language, &[entry.count]));
    }
    if let Some(site) = &entry.site {
        let code = Excerpt::marking(&site.file, site.span, Style::Frame).code();
        text = format!("{text}\n      {}", colour.paint(Style::Frame, &code));
    }
    text
}

fn fold(mut rest: &[TraceEntry]) -> Vec<Row<'_>> {
    let mut rows = Vec::new();
    while !rest.is_empty() {
        let repeats_of = |length: usize| {
            rest.chunks_exact(length).skip(1).take_while(|&chunk| *chunk == rest[..length]).count()
        };
        let mut cycles = (2..=LONGEST_CYCLE).map(|length| (length, repeats_of(length)));
        let (length, repeats) = cycles.find(|&(_, repeats)| repeats >= 2).unwrap_or((1, 0));
        let (covered, after) = rest.split_at(length * (repeats + 1));
        rows.extend(covered[..length].iter().map(Row::Entry));
        if repeats > 0 {
            let calls = covered[length..].iter().map(|entry| u64::from(entry.count)).sum();
            rows.push(Row::Cycle { length, repeats, calls });
        }
        rest = after;
    }
    rows
}

fn shorten(mut rows: Vec<Row<'_>>) -> Vec<Row<'_>> {
    if rows.len() <= INNERMOST_ROWS + OUTERMOST_ROWS + 1 {
        return rows;
    }
    // A cycle's row means nothing without the rows above it.
    let mut end = rows.len() - OUTERMOST_ROWS;
    for (index, row) in rows.iter().enumerate().skip(end) {
        if let Row::Cycle { length, .. } = row {
            end = end.min(index - length);
        }
    }
    if end > INNERMOST_ROWS {
        let calls_of = |row: &Row| match *row {
            Row::Entry(entry) => u64::from(entry.count),
            Row::Cycle { calls, .. } | Row::Omitted { calls } => calls,
        };
        let calls = rows[INNERMOST_ROWS..end].iter().map(calls_of).sum();
        rows.splice(INNERMOST_ROWS..end, [Row::Omitted { calls }]);
    }
    rows
}
