//! Hints: from an error and its source file to the slip behind it.
//!
//! One slip can surface in many ways. `let x` is a parser error, `let x = 1` an unknown type and
//! `let(x)` an undefined variable, so the rules for all three consult the same tables of words.

mod brackets;
mod characters;
mod cursor;
mod foreign;
mod general;
mod input;
mod keywords;
mod members;
mod names;
mod outline;
mod phrases;
mod punctuation;
mod spelling;
mod values;

use std::fmt::Display;
use std::ops::Range;

use soplang_syntax::{DEFAULT_MAX_NESTING, Error, ErrorKind, Language, Site, Span, parse};

use self::cursor::Cursor;
use self::outline::Outline;
use crate::wording::Phrase;

/// A larger file is not read again for a hint: no learner wrote it, and the report must be quick.
const LARGEST_STUDIED_FILE: usize = 256 << 10;

/// What probably went wrong and what to do about it. An example may follow on further lines.
pub fn hint(error: &Error, language: Language) -> Option<String> {
    let hint = find(error)?;
    Some(match &hint.show {
        Show::Example(example) => format!("{}\n{example}", hint.sentence(language)),
        _ => hint.sentence(language),
    })
}

pub(crate) fn find(error: &Error) -> Option<Hint> {
    let site = error.site.as_ref().filter(|site| is_worth_studying(site));
    let from_source = site.and_then(|site| {
        let is_syntax = matches!(error.code.kind(), ErrorKind::Lexer | ErrorKind::Parser);
        match (parse(&site.file, DEFAULT_MAX_NESTING), is_syntax) {
            (Err(_), true) => for_syntax(&Cursor::new(error, site)),
            (Ok(parsed), false) => for_run(&Outline::new(error, site.span, &parsed.ast)),
            // Such as a syntax error in the text given to `qiimee`, which is not this file's.
            _ => None,
        }
    });
    from_source.or_else(|| general::hint(error))
}

fn is_worth_studying(site: &Site) -> bool {
    let text = site.file.text();
    let span = site.span.start as usize..site.span.end as usize;
    text.len() <= LARGEST_STUDIED_FILE && text.get(span).is_some()
}

/// The rules go from the surest to the most general.
fn for_syntax(cursor: &Cursor) -> Option<Hint> {
    characters::hint(cursor)
        .or_else(|| keywords::hint(cursor))
        .or_else(|| punctuation::hint(cursor))
        .or_else(|| brackets::hint(cursor))
}

fn for_run(outline: &Outline) -> Option<Hint> {
    names::hint(outline)
        .or_else(|| members::hint(outline))
        .or_else(|| input::hint(outline))
        .or_else(|| values::hint(outline))
}

pub(crate) struct Hint {
    phrase: Phrase,
    values: Vec<String>,
    pub show: Show,
}

/// What a report shows below the hint's sentence.
pub(crate) enum Show {
    Nothing,
    /// A line of the error's file, mended. There is at least one edit, and they are in order.
    Fix(Vec<Edit>),
    /// Another place in the error's file.
    Place(Span),
    Example(String),
}

#[derive(Clone)]
pub(crate) struct Edit {
    pub span: Span,
    pub text: String,
}

impl Hint {
    fn new(phrase: Phrase, values: &[&dyn Display]) -> Hint {
        let values = values.iter().map(ToString::to_string).collect();
        Hint { phrase, values, show: Show::Nothing }
    }

    pub fn sentence(&self, language: Language) -> String {
        self.phrase.fill(language, &self.values)
    }

    /// Shows the line after `edits`, provided that they are in order and on one line of `text`.
    fn fix(self, text: &str, edits: impl Into<Vec<Edit>>) -> Hint {
        let edits = edits.into();
        let Some((first, last)) = edits.first().zip(edits.last()) else { return self };
        let in_order = edits.windows(2).all(|pair| pair[0].span.end <= pair[1].span.start);
        let covered = text.get(first.span.start as usize..last.span.end as usize);
        if in_order && covered.is_some_and(|covered| !covered.contains('\n')) {
            Hint { show: Show::Fix(edits), ..self }
        } else {
            self
        }
    }

    fn place(self, span: Span) -> Hint {
        Hint { show: Show::Place(span), ..self }
    }

    fn example(self, example: impl Into<String>) -> Hint {
        Hint { show: Show::Example(example.into()), ..self }
    }
}

impl Edit {
    fn replace(span: Span, text: impl Into<String>) -> Edit {
        Edit { span, text: text.into() }
    }

    fn insert(offset: u32, text: impl Into<String>) -> Edit {
        Edit::replace(Span::new(offset, offset), text)
    }
}

/// The line that holds `offset`, without its line end.
pub(crate) fn line_around(text: &str, offset: usize) -> Range<usize> {
    let start = text[..offset].rfind('\n').map_or(0, |before| before + 1);
    start..text[offset..].find('\n').map_or(text.len(), |length| offset + length)
}

fn slice(text: &str, span: Span) -> &str {
    &text[span.start as usize..span.end as usize]
}

fn argument(error: &Error, index: usize) -> &str {
    error.arguments.get(index).map_or("", String::as_str)
}
