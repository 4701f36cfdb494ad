//! Choosing the error that names the cause.

use std::fmt::Display;

use super::cursor::{Holds, Level};
use super::{Parse, Parser};
use crate::lexer::{Token, TokenKind, Tokens};
use crate::{Error, ErrorCode, Span};

impl Parser<'_> {
    #[cold]
    pub(super) fn error(&self, code: ErrorCode, span: Span, values: &[&dyn Display]) -> Box<Error> {
        Box::new(Error::new(code, values).at(self.ast.site(span)))
    }

    /// An error whose argument is the text at `span`.
    #[cold]
    pub(super) fn error_about(&self, code: ErrorCode, span: Span) -> Box<Error> {
        self.error(code, span, &[&self.excerpt(span)])
    }

    /// Raises an error after which the parser still knows where it is, and could go on.
    #[cold]
    pub(super) fn report(&mut self, error: Box<Error>) -> Parse<()> {
        if self.record(&error) { Ok(()) } else { Err(error) }
    }

    #[cold]
    pub(super) fn expected(&self, wanted: &str) -> Box<Error> {
        self.unexpected(ErrorCode::EXPECTED_TOKEN, wanted)
    }

    /// The error for a current token that does not fit: `code`, unless there is a deeper cause.
    #[cold]
    pub(super) fn unexpected(&self, code: ErrorCode, wanted: &str) -> Box<Error> {
        if let Some(error) = self.lexer_error(self.token) {
            return error;
        }
        if let Some(opener) = self.unclosed_bracket() {
            return self.error_about(ErrorCode::UNCLOSED_BRACKET, opener.span);
        }
        if self.at(TokenKind::End) {
            let end = self.previous.span.end;
            return self.error(ErrorCode::UNEXPECTED_END, Span::new(end, end), &[]);
        }
        match wanted {
            "" => self.error_about(code, self.token.span),
            _ => self.error(code, self.token.span, &[&self.excerpt(self.token.span), &wanted]),
        }
    }

    pub(super) fn lexer_error(&self, token: Token) -> Option<Box<Error>> {
        let opening = |length| Span::new(token.span.start, token.span.start + length);
        Some(match token.kind {
            TokenKind::UnexpectedCharacter => {
                let text = self.lexer.slice(token.span);
                let is_invisible = |c: &char| !c.is_ascii_graphic() && c.escape_debug().len() > 1;
                let shown = match text.chars().find(is_invisible) {
                    Some(character) => format!("U+{:04X}", u32::from(character)),
                    None => text.to_owned(),
                };
                self.error(ErrorCode::UNEXPECTED_CHARACTER, token.span, &[&shown])
            }
            TokenKind::UnclosedString => self.error(ErrorCode::UNCLOSED_STRING, opening(1), &[]),
            TokenKind::UnclosedComment => self.error(ErrorCode::UNCLOSED_COMMENT, opening(2), &[]),
            TokenKind::LoneBrace => self.error(ErrorCode::LONE_BRACE, token.span, &[]),
            _ => return None,
        })
    }

    /// The innermost open bracket, if it is never closed. A block is blamed only at the end.
    fn unclosed_bracket(&self) -> Option<Token> {
        let &Level { opener, holds } =
            self.open.iter().rfind(|level| level.holds != Holds::Operand)?;
        if self.at(TokenKind::End) {
            return Some(opener);
        }
        let closer = opener.kind.closer().filter(|_| holds == Holds::Values)?;
        let mut depth = 0u32;
        for token in Tokens::new(self.lexer, self.token.span.start) {
            match token.kind {
                kind if kind.is_opener() => depth += 1,
                kind if kind.is_closer() && depth > 0 => depth -= 1,
                kind if kind.is_closer() => return (kind != closer).then_some(opener),
                // The closing bracket may well lie inside it.
                TokenKind::UnclosedString | TokenKind::UnclosedComment => return None,
                _ => {}
            }
        }
        Some(opener)
    }

    /// The start of the text at `span`, short enough for a message of one line.
    fn excerpt(&self, span: Span) -> String {
        let text = self.lexer.slice(span);
        let mut shown: String = text.chars().take(40).take_while(|&c| c != '\n').collect();
        if shown.len() < text.len() {
            shown.push('…');
        }
        shown
    }
}
