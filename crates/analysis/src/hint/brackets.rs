//! Brackets that do not pair up.

use soplang_syntax::{ErrorCode, TokenKind};

use super::cursor::Cursor;
use super::{Edit, Hint, argument, line_around, phrases};

const PAIRS: [(&str, &str); 3] = [("(", ")"), ("[", "]"), ("{", "}")];

pub(super) fn hint(cursor: &Cursor) -> Option<Hint> {
    let word = cursor.word(0);
    if cursor.is(ErrorCode::UNCLOSED_BRACKET) {
        let &(_, closer) = PAIRS.iter().find(|&&(opener, _)| opener == word)?;
        Some(unclosed_block(cursor).unwrap_or_else(|| close_on_line(cursor, closer)))
    } else if cursor.is(ErrorCode::MISPLACED_KEYWORD) {
        let follows_block = matches!(argument(cursor.error, 1), "haddii" | "isku_day");
        follows_block.then(|| Hint::new(phrases::CLOSE_BEFORE, &[&word]))
    } else if cursor.is(ErrorCode::UNMATCHED_BRACKET) || cursor.wanted("{") {
        let &(opener, _) = PAIRS.iter().find(|&&(_, closer)| closer == word)?;
        let hint = Hint::new(phrases::EXTRA_BRACKET, &[&opener]);
        let is_alone = cursor.line().len() == 1;
        Some(if is_alone { hint } else { cursor.offer(hint, [Edit::replace(cursor.span(0), "")]) })
    } else {
        None
    }
}

/// A block without its `}` takes that of the block around it, and the parser blames the outer one.
/// The indentation shows which was meant.
fn unclosed_block(cursor: &Cursor) -> Option<Hint> {
    let mut open = Vec::new();
    let mut indent = indentation(cursor, 0);
    let culprit = (0..cursor.file().end).find_map(|at| {
        let token = cursor.token(at);
        if token.starts_line {
            indent = indentation(cursor, at);
        }
        match token.kind {
            TokenKind::OpenBrace => open.push((at, indent)),
            TokenKind::CloseBrace => {
                let (opener, opener_indent) = open.pop()?;
                return (token.starts_line && indent < opener_indent).then_some(opener);
            }
            _ => {}
        }
        None
    });
    let span = cursor.span(culprit.filter(|_| cursor.kind(0) == TokenKind::OpenBrace)?);
    Some(Hint::new(phrases::CLOSE_BLOCK, &[&cursor.line_number(span)]).place(span))
}

fn indentation(cursor: &Cursor, at: isize) -> usize {
    let line = &cursor.text[line_around(cursor.text, cursor.span(at).start as usize)];
    line.chars().take_while(|c| c.is_whitespace()).map(|c| if c == '\t' { 4 } else { 1 }).sum()
}

/// Tries the closing bracket at the last few places of the opener's line.
fn close_on_line(cursor: &Cursor, closer: &str) -> Hint {
    let hint = Hint::new(phrases::CLOSE_BRACKET, &[&closer]);
    let last = cursor.line().end - 1;
    // What opens at the end of a line, or goes on after a comma, is closed on a later line.
    if last == 0 || cursor.kind(last) == TokenKind::Comma {
        return hint;
    }
    let places = (1..=last).rev().take(3);
    let inserted = places.map(|at| Edit::insert(cursor.span(at).end, closer));
    let wrong_closer = (cursor.kind(last).is_closer() && cursor.opener_around(last) == Some(0))
        .then(|| Edit::replace(cursor.span(last), closer));
    cursor.offer_first(hint, inserted.chain(wrong_closer))
}
