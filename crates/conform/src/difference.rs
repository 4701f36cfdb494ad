//! One way in which a run departs from what was wanted.

use std::fmt::Display;
use std::time::Duration;

use serde::Serialize;
use similar::{ChangeTag, TextDiff};

use crate::text::visible;

const MOST_LINES: usize = 80;
const MOST_CHARACTERS: usize = 400;

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Difference {
    pub summary: String,
    /// Lines that start with `-` (wanted), `+` (found), a space (both), `@` or `\` (remarks).
    pub diff: String,
}

impl Difference {
    pub(crate) fn new(summary: impl Into<String>) -> Difference {
        Difference { summary: visible(&summary.into()), diff: String::new() }
    }

    pub(crate) fn of_lines(summary: &str, wanted: &dyn Display, found: &dyn Display) -> Difference {
        let mut diff = String::new();
        for (sign, side) in [('-', wanted), ('+', found)] {
            side.to_string()
                .lines()
                .take(MOST_LINES)
                .for_each(|line| push_line(&mut diff, sign, line));
        }
        Difference { diff, ..Difference::new(summary) }
    }

    pub(crate) fn of_bytes(summary: String, wanted: &[u8], found: &[u8]) -> Difference {
        Difference::of_texts(
            summary,
            &String::from_utf8_lossy(wanted),
            &String::from_utf8_lossy(found),
        )
    }

    pub(crate) fn of_texts(summary: impl Into<String>, wanted: &str, found: &str) -> Difference {
        let [wanted, found] =
            [wanted, found].map(|text| text.split_inclusive('\n').collect::<Vec<_>>());
        let changes =
            TextDiff::configure().timeout(Duration::from_secs(1)).diff_slices(&wanted, &found);
        let mut diff = String::new();
        let mut shown = 0;
        'groups: for group in changes.grouped_ops(3) {
            let first_line = group.first().map_or(0, |op| op.old_range().start) + 1;
            if first_line > 1 {
                diff += &format!("@ line {first_line}\n");
            }
            for change in group.iter().flat_map(|op| changes.iter_changes(op)) {
                shown += 1;
                if shown > MOST_LINES {
                    diff += "\\ the rest is left out\n";
                    break 'groups;
                }
                let sign = match change.tag() {
                    ChangeTag::Delete => '-',
                    ChangeTag::Insert => '+',
                    ChangeTag::Equal => ' ',
                };
                let line: &str = change.value();
                push_line(&mut diff, sign, line.strip_suffix('\n').unwrap_or(line));
                if !line.ends_with('\n') {
                    diff += "\\ no line end\n";
                }
            }
        }
        Difference { diff, ..Difference::new(summary) }
    }
}

fn push_line(diff: &mut String, sign: char, line: &str) {
    let kept = &line[..line.floor_char_boundary(MOST_CHARACTERS)];
    let trimmed = kept.trim_end_matches(' ');
    let trailing_spaces = "·".repeat(kept.len() - trimmed.len());
    let cut = if kept.len() < line.len() { "…" } else { "" };
    *diff += &format!("{sign} {}{trailing_spaces}{cut}\n", visible(trimmed));
}
