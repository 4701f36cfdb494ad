//! Changes the expectations in a case's text, and as little else as it can.

use similar::{Algorithm, capture_diff_slices};

use super::directive::Line;
use super::write::{expected_error, stdout_lines, wrote_lines};
use crate::text::normalise;
use crate::{Case, Origin, Outcome, Place, Result};

/// `text`, which is the source of `case`, with the expectations that `outcome` meets.
pub fn with_expectations(case: &Case, text: &str, outcome: &Outcome) -> Result<String> {
    let lines: Vec<&str> = text.lines().collect();
    // What each old line becomes. The last slot takes what goes at the end.
    let mut slots: Vec<Vec<String>> = lines.iter().map(|line| vec![(*line).to_owned()]).collect();
    slots.push(Vec::new());
    if case.origin == Origin::SelfContained && case.expected.stdout != outcome.stdout {
        rewrite_stdout(&lines, &mut slots, &outcome.stdout);
    }
    rewrite_files(&lines, &mut slots, case, outcome);

    let mut error = expected_error(outcome, &case.program.name)?;
    if let (Some(new), Some(old)) = (&mut error, &case.expected.error)
        && old.place == Place::Anywhere
        && old.code == new.code
    {
        new.place = Place::Anywhere;
    }
    let new_line = error.map(|error| format!("//@ {error}"));
    let old_line = lines.iter().position(|line| matches!(Line::of(line), Line::Named("error", _)));
    match old_line {
        Some(index) => slots[index] = new_line.into_iter().collect(),
        None => slots[lines.len()].extend(new_line),
    }
    Ok(slots.iter().flatten().flat_map(|line| [line, "\n"]).collect())
}

/// Keeps each line of output beside the code where it stood.
fn rewrite_stdout(lines: &[&str], slots: &mut [Vec<String>], stdout: &str) {
    let is_stdout = |index: &usize| {
        let line = Line::of(lines[*index]);
        matches!(line, Line::Stdout(_) | Line::Named("stdout-hex" | "no-final-newline", _))
    };
    let places: Vec<usize> = (0..lines.len()).filter(is_stdout).collect();
    let new = stdout_lines(stdout);
    if places.is_empty() {
        let last = lines.len().checked_sub(1);
        match last.filter(|&last| matches!(Line::of(lines[last]), Line::Named("error", _))) {
            Some(last) => slots[last.saturating_sub(1).max(usize::from(last == 0))].extend(new),
            None => slots[lines.len()].extend(new),
        }
        return;
    }
    let old: Vec<String> = places.iter().map(|&index| lines[index].trim_start().into()).collect();
    places.iter().for_each(|&index| slots[index].clear());
    for change in capture_diff_slices(Algorithm::Myers, &old, &new) {
        let replaced = change.old_range();
        for (offset, line) in new[change.new_range()].iter().enumerate() {
            let place = places[(replaced.start + offset).min(replaced.end.saturating_sub(1))];
            let indent = &lines[place][..lines[place].len() - lines[place].trim_start().len()];
            slots[place].push(format!("{indent}{line}"));
        }
    }
}

/// Only the files that the case already names are kept up to date.
fn rewrite_files(lines: &[&str], slots: &mut [Vec<String>], case: &Case, outcome: &Outcome) {
    let mut in_wrote = false;
    for (line, slot) in lines.iter().zip(slots) {
        match Line::of(line) {
            Line::Named(name @ ("wrote" | "wrote-hex"), value) => {
                in_wrote = true;
                let value = value.trim();
                let split = value.rsplit_once(' ').filter(|_| name == "wrote-hex");
                let path = normalise(split.map_or(value, |(path, _)| path.trim_end()));
                let content = outcome.files.get(&path).or(case.program.files.get(&path));
                let new = content.map(|content| wrote_lines(&path, content));
                slot.splice(..1, new.unwrap_or_default());
            }
            Line::Named(..) => in_wrote = false,
            Line::Content(_) if in_wrote => drop(slot.remove(0)),
            _ => {}
        }
    }
}
