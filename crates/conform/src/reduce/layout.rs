//! Lays a shrunk text out for people to read.

use super::edits::Edit;
use super::syntax::{blocks, contents, parse};

/// Forms of `text` to try in its place, the tidiest first. A fault may depend on the layout.
pub fn tidier_forms(text: &str) -> Vec<String> {
    let lines = text.lines().map(str::trim_end).filter(|line| !line.is_empty());
    let trimmed: String = lines.flat_map(|line| [line, "\n"]).collect();
    let printed = parse(text).map(|ast| soplang_syntax::print(&ast));
    let joined = printed.as_deref().and_then(join_short_blocks);
    let mut forms = Vec::from_iter(joined.into_iter().chain([trimmed]));
    forms.truncate(forms.iter().position(|form| form == text).unwrap_or(forms.len()));
    forms
}

/// Puts each block that holds one line on the line of its header.
fn join_short_blocks(text: &str) -> Option<String> {
    let inner = blocks(&parse(text)?).into_iter().map(|block| contents(block.span));
    let short = inner.filter(|part| {
        text[part.clone()].contains('\n') && text[part.clone()].trim().lines().count() == 1
    });
    Some(
        Edit(short.map(|part| (part.clone(), format!(" {} ", text[part].trim()))).collect())
            .apply(text),
    )
}
