//! Edits that need no syntax tree. They reach what the tree's edits leave, such as an argument, a
//! type or a branch, and they shrink a text that does not parse.

use std::ops::Range;

use super::edits::{Edit, range, remove_runs};

/// The longest run that is removed at once, where a pair of brackets and all in it count as one.
const LONGEST_RUN: usize = 4;

pub fn remove_lines(text: &str) -> Vec<Edit> {
    let offset = |line: &str| line.as_ptr().addr() - text.as_ptr().addr();
    let lines = text.lines().filter(|line| !line.trim().is_empty());
    remove_runs(&Vec::from_iter(lines.map(|line| offset(line)..offset(line) + line.len())))
}

pub fn remove_tokens(text: &str) -> Vec<Edit> {
    let tokens = soplang_syntax::tokenize(text).into_iter().map(|token| range(token.span));
    let tokens: Vec<Range<usize>> = tokens.filter(|token| !token.is_empty()).collect();
    // The index of the last token of the group that starts at each token.
    let mut group_ends = Vec::from_iter(0..tokens.len());
    let mut open = Vec::new();
    for (index, token) in tokens.iter().enumerate() {
        match &text[token.clone()] {
            "(" | "[" | "{" => open.push(index),
            ")" | "]" | "}" => open.pop().into_iter().for_each(|first| group_ends[first] = index),
            _ => {}
        }
    }
    let mut edits = Vec::new();
    for (first, token) in tokens.iter().enumerate() {
        let ends = std::iter::successors(Some(group_ends[first]), |last| {
            group_ends.get(last + 1).copied()
        });
        let ends = Vec::from_iter(ends.take(LONGEST_RUN));
        edits.extend(ends.iter().rev().map(|&last| Edit::remove(token.start..tokens[last].end)));
        if ends[0] > first {
            edits.push(Edit(vec![
                (token.clone(), " ".into()),
                (tokens[ends[0]].clone(), " ".into()),
            ]));
        }
    }
    edits
}
