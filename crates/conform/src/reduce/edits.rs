//! Changes to a text.

use std::ops::Range;

use soplang_syntax::Span;

/// Replaces some parts of a text, which are in order and do not overlap.
pub struct Edit(pub Vec<(Range<usize>, String)>);

impl Edit {
    pub fn replace(part: Range<usize>, text: impl Into<String>) -> Edit {
        Edit(vec![(part, text.into())])
    }

    pub fn remove(part: Range<usize>) -> Edit {
        Edit::replace(part, " ")
    }

    pub fn apply(&self, text: &str) -> String {
        let (mut changed, mut done) = (String::with_capacity(text.len()), 0);
        for (part, replacement) in &self.0 {
            changed.push_str(&text[done..part.start]);
            changed.push_str(replacement);
            done = part.end;
        }
        changed + &text[done..]
    }
}

pub fn range(span: Span) -> Range<usize> {
    span.start as usize..span.end as usize
}

/// Removes runs of neighbouring parts: all of them, then halves, and so on down to each alone.
/// Later runs go first, since what comes earlier cannot depend on them.
pub fn remove_runs(parts: &[Range<usize>]) -> Vec<Edit> {
    let lengths =
        std::iter::successors(Some(parts.len().max(1)), |&n| (n > 1).then(|| n.div_ceil(2)));
    let runs = lengths.flat_map(|length| parts.rchunks(length));
    runs.map(|run| Edit::remove(run[0].start..run[run.len() - 1].end)).collect()
}
