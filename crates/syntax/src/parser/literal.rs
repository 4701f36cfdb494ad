//! Numbers, strings, f-strings and objects.

use super::cursor::Holds;
use super::{Parse, Parser, Role};
use crate::ast::{Entry, ExprId, ExprKind, Name, Symbol, TemplatePart};
use crate::lexer::{Braces, Token, TokenKind, unescape};
use crate::{ErrorCode, Span};

impl Parser<'_> {
    pub(super) fn integer(&mut self) -> ExprId {
        let span = self.advance();
        let digits = self.lexer.slice(span);
        match digits.parse() {
            Ok(value) => self.add(ExprKind::Int(value), span.start),
            Err(_) => {
                let digits = self.intern(digits.trim_start_matches('0'));
                self.add(ExprKind::BigInt(digits), span.start)
            }
        }
    }

    pub(super) fn float(&mut self) -> ExprKind {
        let span = self.advance();
        ExprKind::Float(self.lexer.slice(span).parse().expect("the lexer read a float"))
    }

    pub(super) fn at_string(&self) -> bool {
        self.at(TokenKind::String) || self.at(TokenKind::EscapedString)
    }

    pub(super) fn string(&mut self) -> Parse<Name> {
        let kind = self.token.kind;
        let span = self.advance();
        let prefix = u32::from(self.lexer.byte(span.start as usize).is_ascii_alphabetic());
        let inside = Span::new(span.start + prefix + 1, span.end - 1);
        let symbol = match kind {
            TokenKind::String => self.intern(self.lexer.slice(inside)),
            _ => self.unescaped(inside, Braces::Single)?,
        };
        Ok(Name { symbol, span })
    }

    pub(super) fn template(&mut self) -> Parse<ExprKind> {
        let opening = self.token.span;
        let quote = self.lexer.byte(opening.start as usize + 1);
        let mut parts = Vec::new();
        loop {
            self.token = self.lexer.template_piece(self.token.span.end, quote);
            match self.token.kind {
                TokenKind::TemplateText => {
                    let text = self.unescaped(self.token.span, Braces::Doubled)?;
                    parts.push(TemplatePart::Text(text));
                }
                TokenKind::HoleStart => {
                    let opener = self.token;
                    parts.push(self.nested(opener, Holds::Values, |p| p.hole(opener, quote))?);
                }
                TokenKind::TemplateEnd => break,
                TokenKind::LoneBrace => {
                    self.report(self.error(ErrorCode::LONE_BRACE, self.token.span, &[]))?;
                }
                _ => return Err(self.error(ErrorCode::UNCLOSED_STRING, opening, &[])),
            }
        }
        self.advance();
        Ok(ExprKind::Template(parts.into()))
    }

    pub(super) fn object(&mut self) -> Parse<ExprKind> {
        let mut entries = Vec::new();
        self.separated(TokenKind::OpenBrace, |parser| {
            let key = if parser.at_string() { parser.string()? } else { parser.word()? };
            parser.mark(Role::Attached);
            parser.expect(TokenKind::Colon, ":")?;
            entries.push(Entry { key, value: parser.expression()? });
            Ok(())
        })?;
        Ok(ExprKind::Object(entries.into()))
    }

    /// Parses a value in an f-string, and stops on its `}`: what follows is text, not a token.
    fn hole(&mut self, opener: Token, quote: u8) -> Parse<TemplatePart> {
        let unclosed = |p: &Self| p.error_about(ErrorCode::UNCLOSED_BRACKET, opener.span);
        self.advance();
        let value = self.expression()?;
        let start = self.token.span.start;
        let format = match self.token.kind {
            TokenKind::CloseBrace => None,
            TokenKind::Colon | TokenKind::ColonColon => {
                let end = self.lexer.format_end(start, quote);
                if self.lexer.byte(end as usize) != b'}' {
                    return Err(unclosed(self));
                }
                self.token.span = Span::new(end, end + 1);
                Some(self.intern(self.lexer.slice(Span::new(start + 1, end))))
            }
            _ if self.lexer.byte(start as usize) == quote => return Err(unclosed(self)),
            _ => return Err(self.expected("}")),
        };
        Ok(TemplatePart::Value { value, format })
    }

    fn unescaped(&mut self, span: Span, braces: Braces) -> Parse<Symbol> {
        let mut value = std::mem::take(&mut self.buffer);
        value.clear();
        if let Err(bad) = unescape(self.lexer.slice(span), braces, &mut value) {
            let escape = Span::new(span.start + bad.start as u32, span.start + bad.end as u32);
            self.report(self.error_about(ErrorCode::INVALID_ESCAPE, escape))?;
        }
        let symbol = self.intern(&value);
        self.buffer = value;
        Ok(symbol)
    }
}
