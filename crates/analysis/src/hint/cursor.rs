//! The tokens around a syntax error.

use std::ops::Range;

use soplang_syntax::{
    DEFAULT_MAX_NESTING, Error, ErrorCode, Site, SourceFile, Span, Token, TokenKind,
    parse_all_errors, tokenize,
};

use super::{Edit, Hint, argument, line_around, slice};

/// How far along a line the rules look, in tokens on either side of the error.
const REACH: isize = 64;

/// Tokens are named by their distance from the one at the error: -1 is the one before it.
pub(super) struct Cursor<'a> {
    pub error: &'a Error,
    pub text: &'a str,
    site: &'a Site,
    tokens: Vec<Token>,
    at: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(error: &'a Error, site: &'a Site) -> Cursor<'a> {
        let text = site.file.text();
        let mut tokens = tokenize(text);
        tokens.retain(|token| token.kind != TokenKind::Comment);
        let mut previous_end = 0;
        for token in &mut tokens {
            token.starts_line |=
                slice(text, Span::new(previous_end, token.span.start)).contains('\n');
            previous_end = token.span.end;
        }
        if let Some(first) = tokens.first_mut() {
            first.starts_line = true;
        }
        let at = tokens.partition_point(|token| token.span.end <= site.span.start);
        Cursor { error, text, site, tokens, at }
    }

    pub fn is(&self, code: ErrorCode) -> bool {
        self.error.code == code
    }

    /// Whether the error is that the parser wanted this token.
    pub fn wanted(&self, token: &str) -> bool {
        self.is(ErrorCode::EXPECTED_TOKEN) && argument(self.error, 1) == token
    }

    /// Past either end of the file, an `End` token.
    pub fn token(&self, distance: isize) -> Token {
        let edge = if distance < 0 { 0 } else { self.text.len() as u32 };
        let end = Token { kind: TokenKind::End, starts_line: true, span: Span::new(edge, edge) };
        let index = self.at.checked_add_signed(distance);
        index.and_then(|index| self.tokens.get(index)).copied().unwrap_or(end)
    }

    pub fn kind(&self, distance: isize) -> TokenKind {
        self.token(distance).kind
    }

    pub fn span(&self, distance: isize) -> Span {
        self.token(distance).span
    }

    pub fn word(&self, distance: isize) -> &'a str {
        slice(self.text, self.span(distance))
    }

    /// Whether no space parts this token from the one before it.
    pub fn touches_previous(&self, distance: isize) -> bool {
        self.span(distance - 1).end == self.span(distance).start
    }

    /// The tokens on the error's line.
    pub fn line(&self) -> Range<isize> {
        let first = (-REACH..=0).rev().find(|&at| self.token(at).starts_line).unwrap_or(-REACH);
        first..(1..REACH).find(|&at| self.token(at).starts_line).unwrap_or(REACH)
    }

    /// All the tokens of the file.
    pub fn file(&self) -> Range<isize> {
        -(self.at as isize)..(self.tokens.len() - self.at) as isize
    }

    pub fn line_number(&self, span: Span) -> u32 {
        self.site.file.position(span.start).line
    }

    /// The token just past the error's span.
    pub fn after_error(&self) -> isize {
        self.tokens[self.at..].partition_point(|token| token.span.start < self.site.span.end)
            as isize
    }

    /// The innermost bracket that is open at a token.
    pub fn opener_around(&self, distance: isize) -> Option<isize> {
        let mut depth = 0;
        (self.file().start..distance).rev().find(|&at| {
            depth += i32::from(self.kind(at).is_closer()) - i32::from(self.kind(at).is_opener());
            depth < 0
        })
    }

    /// Whether the file seems to declare `name`. It does not parse, so its tokens must tell.
    pub fn declares(&self, name: &str) -> bool {
        use TokenKind::*;
        let mut in_header = false;
        self.file().any(|at| {
            match self.kind(at) {
                Hawl | Qabo => in_header = true,
                CloseParen | OpenBrace => in_header = false,
                _ => {}
            }
            self.word(at) == name
                && (in_header && matches!(self.kind(at + 1), Comma | CloseParen)
                    || self.kind(at + 1) == Equal
                    || matches!(self.kind(at - 1), Hawl | Fasalka)
                    || self.kind(at - 2) == Kuceli && self.kind(at - 1) == OpenParen)
        })
    }

    /// Whether, after `edits`, no syntax error is left on their lines or on the error's.
    pub fn is_mended_by(&self, edits: &[Edit]) -> bool {
        let mut mended = self.text.to_owned();
        let mut limit = u32::MAX;
        for edit in edits.iter().rev() {
            if edit.span.end > limit {
                return false;
            }
            mended.replace_range(edit.span.start as usize..edit.span.end as usize, &edit.text);
            limit = edit.span.start;
        }
        let spans = edits.iter().map(|edit| edit.span).chain([self.site.span]);
        let lines: Vec<u32> = spans.map(|span| self.line_number(span)).collect();
        let errors = parse_all_errors(&SourceFile::new("", mended), DEFAULT_MAX_NESTING);
        let mut sites = errors.iter().filter_map(|error| error.site.as_ref());
        sites.all(|site| !lines.contains(&site.position().line))
    }

    /// The hint, showing `edits` only if they work.
    pub fn offer(&self, hint: Hint, edits: impl Into<Vec<Edit>>) -> Hint {
        let edits = edits.into();
        if self.is_mended_by(&edits) { hint.fix(self.text, edits) } else { hint }
    }

    /// The hint, showing the first of these edits that works by itself.
    pub fn offer_first(&self, hint: Hint, edits: impl Iterator<Item = Edit>) -> Hint {
        match edits.map(|edit| [edit]).find(|edit| self.is_mended_by(edit)) {
            Some(edit) => hint.fix(self.text, edit),
            None => hint,
        }
    }

    /// The hint, but only if `edits` work: for guesses that nothing else bears out.
    pub fn prove(&self, hint: Hint, edits: impl Into<Vec<Edit>>) -> Option<Hint> {
        let edits = edits.into();
        self.is_mended_by(&edits).then(|| hint.fix(self.text, edits))
    }

    /// The text from `offset` to the end of its line.
    pub fn rest_of_line(&self, offset: u32) -> &'a str {
        &self.text[offset as usize..line_around(self.text, offset as usize).end]
    }
}
