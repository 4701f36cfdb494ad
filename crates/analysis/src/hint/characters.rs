//! Slips in single characters: curly quotes, signs of other languages, strings that end wrongly.

use soplang_syntax::{ErrorCode, Span, TokenKind};

use super::cursor::Cursor;
use super::{Edit, Hint, argument, phrases};

const CURLY_DOUBLE: [char; 6] = ['“', '”', '„', '«', '»', '″'];
const CURLY_SINGLE: [char; 5] = ['‘', '’', '‚', '´', '′'];

/// Our sign, and the characters that are typed or pasted for it.
const LOOKALIKES: &[(&str, &str)] = &[
    ("*", "×·∗"),
    ("/", "÷\\"),
    ("-", "−–—‐‑"),
    ("<=", "≤"),
    (">=", "≥"),
    ("!=", "≠"),
    ("&&", "&"),
    ("||", "|"),
    (",", "،，"),
    (";", "؛；\u{37e}"),
    (":", "："),
    ("(", "（"),
    (")", "）"),
    ("^ 2", "²"),
];

pub(super) fn hint(cursor: &Cursor) -> Option<Hint> {
    apostrophe(cursor).or_else(|| unexpected_character(cursor)).or_else(|| unclosed_string(cursor))
}

/// Somali writes a consonant as `'`, as in `da'da`, and the lexer takes it for a quote.
fn apostrophe(cursor: &Cursor) -> Option<Hint> {
    let follows_name =
        |at: isize| cursor.kind(at - 1) == TokenKind::Name && cursor.touches_previous(at);
    let start = cursor.span(0).start;
    let text_before = (-1..=0).find(|&at| {
        let text = cursor.word(at - 1).strip_prefix('\'').and_then(|text| text.strip_suffix('\''));
        text.is_some_and(|text| text.ends_with(char::is_alphabetic) && !text.contains('\n'))
            && cursor.kind(at).is_word()
            && cursor.touches_previous(at)
    });
    if let Some(at) = text_before {
        let opening = cursor.span(at - 1).start;
        let closing = opening + cursor.rest_of_line(opening).rfind('\'')? as u32;
        let edits = [opening, closing].map(|at| Edit::replace(Span::new(at, at + 1), "\""));
        if let Some(hint) = cursor.prove(Hint::new(phrases::APOSTROPHE_IN_TEXT, &[]), edits) {
            return Some(hint);
        }
    }
    let mark = cursor.word(0).chars().next().filter(|mark| matches!(mark, '\'' | '’'))?;
    // In `print'a'` the quote does open a string.
    let opens_string =
        cursor.kind(0) == TokenKind::String && cursor.is(ErrorCode::STRAY_EXPRESSION);
    let edit = Edit::replace(Span::new(start, start + mark.len_utf8() as u32), "");
    (follows_name(0) && !opens_string)
        .then(|| cursor.offer(Hint::new(phrases::APOSTROPHE_IN_NAME, &[]), [edit]))
}

/// Tries to end the string on its own line.
fn unclosed_string(cursor: &Cursor) -> Option<Hint> {
    let quote = cursor.word(0).chars().find(|quote| matches!(quote, '"' | '\''));
    let quote = quote.filter(|_| cursor.is(ErrorCode::UNCLOSED_STRING))?;
    let start = cursor.span(0).start;
    let line = cursor.rest_of_line(start).trim_end();
    if line.contains(CURLY_DOUBLE) || quote == '\'' && line.contains(CURLY_SINGLE) {
        return Some(curly_quotes(cursor, start));
    }
    let text_end = line.trim_end_matches([')', ']', '}', '{', ';', ',', ' ']).len();
    let has_other_quote = line[..text_end].ends_with(['"', '\'']) && text_end > 2;
    let replaced = has_other_quote.then(|| (text_end - 1, text_end));
    let inserted = (text_end..=line.len()).take(6).map(|at| (at, at));
    let span = |(from, to): (usize, usize)| Span::new(start + from as u32, start + to as u32);
    let edits = replaced.into_iter().chain(inserted).map(|at| Edit::replace(span(at), quote));
    Some(cursor.offer_first(Hint::new(phrases::CLOSE_STRING, &[&quote]), edits))
}

fn unexpected_character(cursor: &Cursor) -> Option<Hint> {
    let character = cursor.word(0).chars().next();
    let character = character.filter(|_| cursor.is(ErrorCode::UNEXPECTED_CHARACTER))?;
    let span = cursor.span(0);
    let lookalike = LOOKALIKES.iter().find(|(_, others)| others.contains(character));
    Some(match (character, lookalike) {
        _ if straight(character).is_some() => curly_quotes(cursor, span.start),
        (_, Some(&(ours, _))) => {
            cursor.offer(Hint::new(phrases::LOOKALIKE, &[&ours]), [Edit::replace(span, ours)])
        }
        ('#', _) => cursor.offer(Hint::new(phrases::COMMENT, &[]), [Edit::replace(span, "//")]),
        ('`', _) => Hint::new(phrases::TEMPLATE, &[]).example("f\"Salaan, {magac}!\""),
        _ if argument(cursor.error, 0).starts_with("U+") => Hint::new(phrases::INVISIBLE, &[]),
        _ => Hint::new(phrases::OUTSIDE_TEXT, &[]),
    })
}

/// Straightens the quotes from `start` to the end of the line, but for apostrophes inside them.
fn curly_quotes(cursor: &Cursor, start: u32) -> Hint {
    let rest = cursor.rest_of_line(start);
    let first = rest.chars().find_map(|c| straight(c).or(Some(c).filter(|c| "\"'".contains(*c))));
    let edit = |(at, character): (usize, char)| {
        let from = start + at as u32;
        let quote = straight(character).filter(|&quote| Some(quote) == first)?;
        Some(Edit::replace(Span::new(from, from + character.len_utf8() as u32), quote))
    };
    let edits: Vec<Edit> = rest.char_indices().filter_map(edit).take(16).collect();
    cursor.offer(Hint::new(phrases::CURLY_QUOTES, &[]), edits)
}

fn straight(character: char) -> Option<char> {
    let double = CURLY_DOUBLE.contains(&character).then_some('"');
    double.or(CURLY_SINGLE.contains(&character).then_some('\''))
}
