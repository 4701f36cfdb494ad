//! The lexer. It keeps no state: it reads one token at a given offset, so looking ahead is free.
//!
//! Bad input becomes a token too, and is an error only once the parser meets it.

mod escape;
mod stream;
mod token;

pub(crate) use escape::{Braces, unescape};
pub(crate) use stream::Tokens;
pub use stream::tokenize;
pub use token::{CONTEXTUAL_WORDS, KEYWORDS, Token, TokenKind};

use crate::Span;

/// How a string without a prefix is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Strings {
    Escaped,
    Raw,
}

#[derive(Clone, Copy)]
pub(crate) struct Lexer<'a> {
    text: &'a str,
    pub strings: Strings,
}

/// Whether `text` is one name or reserved word.
pub fn is_word(text: &str) -> bool {
    let token = Lexer::new(text, Strings::Escaped).token_or_comment(0);
    token.kind.is_word() && token.span == Span::new(0, text.len() as u32)
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str, strings: Strings) -> Lexer<'a> {
        Lexer { text, strings }
    }

    #[inline]
    pub fn slice(&self, span: Span) -> &'a str {
        &self.text[span.start as usize..span.end as usize]
    }

    #[inline]
    pub fn bytes(&self, span: Span) -> &'a [u8] {
        &self.text.as_bytes()[span.start as usize..span.end as usize]
    }

    /// The bytes of a word of at most eight, as one number that is never 0.
    #[inline]
    pub fn short_word(&self, span: Span) -> Option<u64> {
        let unused = 8u32.checked_sub(span.end - span.start)?;
        let bytes = self.text.as_bytes().get(span.start as usize..)?.first_chunk()?;
        Some(u64::from_le_bytes(*bytes) << (8 * unused))
    }

    /// The first token at or after `offset` that is not a comment.
    #[inline(always)]
    pub fn token(&self, offset: u32) -> Token {
        // Plain spaces and then a word or a lone mark are the bulk of a program.
        let mut start = offset as usize;
        start += usize::from(self.byte(start) == b' ');
        let mut starts_line = offset == 0;
        if self.byte(start) == b'\n' {
            starts_line = true;
            start = self.skip(start + 1, |byte| byte == b' ');
        }
        let (kind, end) = match FIRST_BYTES[usize::from(self.byte(start))] {
            Some(TokenKind::Name) if !matches!(self.byte(start + 1), b'"' | b'\'') => {
                self.word(start)
            }
            Some(TokenKind::Name) | None => {
                let Token { kind, starts_line: later, span } = self.any_token(start as u32);
                return Token { kind, starts_line: starts_line | later, span };
            }
            Some(mark) => (mark, start + 1),
        };
        Token { kind, starts_line, span: Span::new(start as u32, end as u32) }
    }

    #[inline(never)]
    fn any_token(&self, offset: u32) -> Token {
        let mut token = self.token_or_comment(offset);
        while token.kind == TokenKind::Comment {
            let broke_line = token.starts_line || self.bytes(token.span).contains(&b'\n');
            token = self.token_or_comment(token.span.end);
            token.starts_line |= broke_line;
        }
        token
    }

    #[inline(always)]
    pub fn token_or_comment(&self, offset: u32) -> Token {
        let mut start = offset as usize;
        let mut starts_line = start == 0;
        loop {
            match self.byte(start) {
                b' ' | b'\t' | 0x0B | 0x0C => start += 1,
                b'\n' | b'\r' => {
                    starts_line = true;
                    start += 1;
                }
                0x80.. if is_space(self.character(start)) => {
                    start += self.character(start).len_utf8();
                }
                _ => break,
            }
        }
        let (kind, end) = self.scan(start);
        Token { kind, starts_line, span: Span::new(start as u32, end as u32) }
    }

    /// The piece of an f-string that starts at `offset`, outside its values.
    pub fn template_piece(&self, offset: u32, quote: u8) -> Token {
        let start = offset as usize;
        let mut end = start;
        let stop = loop {
            match (self.byte(end), self.byte(end + 1)) {
                _ if end >= self.text.len() => break TokenKind::End,
                (b'\\', b'\\' | b'"' | b'\'') | (b'{', b'{') | (b'}', b'}') => end += 2,
                (b'\\', b'u') => end += escape::unicode_length(&self.text[end..]).unwrap_or(1),
                (b'{', _) => break TokenKind::HoleStart,
                (b'}', _) => break TokenKind::LoneBrace,
                (byte, _) if byte == quote => break TokenKind::TemplateEnd,
                _ => end += 1,
            }
        };
        let (kind, end) = match stop {
            _ if end > start => (TokenKind::TemplateText, end),
            TokenKind::End => (stop, end),
            _ => (stop, end + 1),
        };
        Token { kind, starts_line: false, span: Span::new(offset, end as u32) }
    }

    /// Where the format that starts at `offset` stops. It is closed if a `}` stands there.
    pub fn format_end(&self, offset: u32, quote: u8) -> u32 {
        self.skip(offset as usize, |byte| !matches!(byte, b'{' | b'}' | b'\n') && byte != quote)
            as u32
    }

    /// The byte at `offset`, or 0 past the end.
    #[inline]
    pub fn byte(&self, offset: usize) -> u8 {
        self.text.as_bytes().get(offset).copied().unwrap_or(0)
    }

    fn character(&self, offset: usize) -> char {
        self.text[offset..].chars().next().unwrap_or('\0')
    }

    #[inline]
    fn skip(&self, mut offset: usize, wanted: impl Fn(u8) -> bool) -> usize {
        let bytes = self.text.as_bytes();
        while offset < bytes.len() && wanted(bytes[offset]) {
            offset += 1;
        }
        offset
    }

    #[inline]
    fn scan(&self, start: usize) -> (TokenKind, usize) {
        use TokenKind::*;
        let (kind, length) = match (self.byte(start), self.byte(start + 1)) {
            (b'f', b'"' | b'\'') => (TemplateStart, 2),
            (b'r', b'"' | b'\'') => return self.string(start + 1, Strings::Raw),
            (b'e', b'"' | b'\'') => return self.string(start + 1, Strings::Escaped),
            (b'"' | b'\'', _) => return self.string(start, self.strings),
            (b'a'..=b'z' | b'A'..=b'Z' | b'_', _) => return self.word(start),
            (b'0'..=b'9', _) => return self.number(start),
            (b'/', b'/') => return (Comment, self.line_end(start)),
            (b'#', b'!') if start == 0 => return (Comment, self.line_end(start)),
            (b'/', b'*') => match self.text[start + 2..].find("*/") {
                Some(inside) => (Comment, inside + 4),
                None => return (UnclosedComment, self.text.len()),
            },
            (b':', b':') => (ColonColon, 2),
            (b':', _) => (Colon, 1),
            (b'+', b'+') => (PlusPlus, 2),
            (b'+', b'=') => (PlusEqual, 2),
            (b'+', _) => (Plus, 1),
            (b'-', b'-') => (MinusMinus, 2),
            (b'-', b'=') => (MinusEqual, 2),
            (b'-', _) => (Minus, 1),
            (b'*', b'=') => (StarEqual, 2),
            (b'*', _) => (Star, 1),
            (b'/', b'=') => (SlashEqual, 2),
            (b'/', _) => (Slash, 1),
            (b'%', b'=') => (PercentEqual, 2),
            (b'%', _) => (Percent, 1),
            (b'=', b'=') => (EqualEqual, 2),
            (b'=', _) => (Equal, 1),
            (b'!', b'=') => (BangEqual, 2),
            (b'!', _) => (Bang, 1),
            (b'<', b'=') => (LessEqual, 2),
            (b'<', _) => (Less, 1),
            (b'>', b'=') => (GreaterEqual, 2),
            (b'>', _) => (Greater, 1),
            (b'&', b'&') => (AndAnd, 2),
            (b'|', b'|') => (OrOr, 2),
            (byte, _) if let Some(mark) = FIRST_BYTES[usize::from(byte)] => (mark, 1),
            _ if start >= self.text.len() => (End, 0),
            _ if unicode_ident::is_xid_start(self.character(start)) => return self.word(start),
            _ => (UnexpectedCharacter, self.character(start).len_utf8()),
        };
        (kind, start + length)
    }

    fn line_end(&self, start: usize) -> usize {
        self.text[start..].find('\n').map_or(self.text.len(), |length| start + length)
    }

    #[inline(always)]
    fn word(&self, start: usize) -> (TokenKind, usize) {
        let mut end = self.skip(start, |byte| IS_ASCII_WORD[usize::from(byte)]);
        if self.byte(end) >= 0x80 {
            end = self.unicode_word_end(end);
        }
        (TokenKind::of_word(&self.text.as_bytes()[start..end]), end)
    }

    #[cold]
    fn unicode_word_end(&self, offset: usize) -> usize {
        let rest = &self.text[offset..];
        offset + rest.find(|c| !unicode_ident::is_xid_continue(c)).unwrap_or(rest.len())
    }

    fn number(&self, start: usize) -> (TokenKind, usize) {
        let digits = |from| self.skip(from, |byte| byte.is_ascii_digit());
        let whole = digits(start);
        let mut end = whole;
        if self.byte(end) == b'.' && self.byte(end + 1).is_ascii_digit() {
            end = digits(end + 1);
        }
        if matches!(self.byte(end), b'e' | b'E') {
            let first = end + 1 + usize::from(matches!(self.byte(end + 1), b'+' | b'-'));
            if self.byte(first).is_ascii_digit() {
                end = digits(first);
            }
        }
        (if end == whole { TokenKind::Int } else { TokenKind::Float }, end)
    }

    fn string(&self, opening: usize, strings: Strings) -> (TokenKind, usize) {
        let quote = self.byte(opening);
        let mut kind = TokenKind::String;
        let mut at = opening + 1;
        loop {
            at = self.skip(at, |byte| byte != quote && byte != b'\\');
            if at >= self.text.len() {
                return (TokenKind::UnclosedString, self.text.len());
            } else if self.byte(at) == quote {
                return (kind, at + 1);
            } else if strings == Strings::Escaped {
                kind = TokenKind::EscapedString;
                at += 1;
            }
            at += 1;
        }
    }
}

/// `Name` for the bytes that start a word, and the marks that are a token whatever follows.
static FIRST_BYTES: [Option<TokenKind>; 256] = {
    let mut table = [None; 256];
    let mut byte = 0u8;
    while byte < 128 {
        table[byte as usize] = match byte {
            b'a'..=b'z' | b'A'..=b'Z' | b'_' => Some(TokenKind::Name),
            b'(' => Some(TokenKind::OpenParen),
            b')' => Some(TokenKind::CloseParen),
            b'[' => Some(TokenKind::OpenBracket),
            b']' => Some(TokenKind::CloseBracket),
            b'{' => Some(TokenKind::OpenBrace),
            b'}' => Some(TokenKind::CloseBrace),
            b',' => Some(TokenKind::Comma),
            b';' => Some(TokenKind::Semicolon),
            b'.' => Some(TokenKind::Dot),
            b'?' => Some(TokenKind::Question),
            b'^' => Some(TokenKind::Caret),
            _ => None,
        };
        byte += 1;
    }
    table
};

static IS_ASCII_WORD: [bool; 256] = {
    let mut table = [false; 256];
    let mut byte = 0u8;
    while byte < 128 {
        table[byte as usize] = byte.is_ascii_alphanumeric() || byte == b'_';
        byte += 1;
    }
    table
};

/// Text copied from a web page brings no-break and zero-width spaces with it.
fn is_space(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{200b}' | '\u{2060}' | '\u{feff}')
}
