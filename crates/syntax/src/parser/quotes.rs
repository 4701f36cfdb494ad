//! Finding a forgotten closing quote (`lex.string.runaway`).
//!
//! Strings may span lines, so such a string runs on to the next quote, and the parser stumbles
//! only there, over text that it takes for code.

use std::sync::Arc;

use crate::lexer::{Lexer, Strings, TokenKind, Tokens};
use crate::{Error, ErrorCode, Site, SourceFile, Span};

/// Replaces the first error that a runaway string explains, and drops those after it.
pub(super) fn blame_missing_quote(file: &Arc<SourceFile>, errors: &mut Vec<Error>) {
    let suspects = suspects(file.text());
    let culprit = errors.iter().enumerate().find_map(|(index, error)| {
        let at = error.site.as_ref().filter(|_| error.code != ErrorCode::NESTING_TOO_DEEP)?;
        let suspect = suspects[..suspects.partition_point(|s| s.end <= at.span.start)].last()?;
        let between = &file.text()[suspect.end as usize..at.span.start as usize];
        (!between.contains('\n')).then_some((index, suspect.start))
    });
    if let Some((index, start)) = culprit {
        errors.truncate(index);
        let site = Site::new(file, Span::new(start, start + 1));
        errors.push(Error::new(ErrorCode::UNCLOSED_STRING, &[]).at(site));
    }
}

/// The strings that span lines: all if the file ends in a string, else those that a word touches.
fn suspects(text: &str) -> Vec<Span> {
    let lexer = Lexer::new(text, Strings::Escaped);
    let mut strings = Vec::new();
    let mut open_templates = Vec::new();
    let mut ends_in_string = false;
    for token in Tokens::new(lexer, 0) {
        match token.kind {
            TokenKind::String | TokenKind::EscapedString => strings.push(token.span),
            TokenKind::TemplateStart => open_templates.push(token.span),
            TokenKind::TemplateEnd => {
                strings.extend(open_templates.pop().map(|s| s.to(token.span)))
            }
            TokenKind::UnclosedString => ends_in_string = true,
            _ => {}
        }
    }
    let line_ends: Vec<u32> = text.match_indices('\n').map(|(at, _)| at as u32).collect();
    let line = |offset: u32| line_ends.partition_point(|&end| end < offset);
    strings.retain(|span| {
        let touched = text[span.end as usize..].starts_with(char::is_alphanumeric);
        (ends_in_string || touched) && line(span.start) != line(span.end)
    });
    strings
}
