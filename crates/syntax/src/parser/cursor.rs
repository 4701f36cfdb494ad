//! Moving over tokens, nesting, and adding to the tree.

use std::sync::Arc;

use super::{Parse, Parser};
use crate::ast::{Expr, ExprId, ExprKind, Name, Symbol};
use crate::lexer::{Token, TokenKind};
use crate::{ErrorCode, Span, with_stack};

/// One level of nesting, and the token that opened it.
#[derive(Clone, Copy)]
pub(super) struct Level {
    pub opener: Token,
    pub holds: Holds,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Holds {
    /// Statements, class members or cases, in braces.
    Statements,
    /// Values or parameters, in any brackets.
    Values,
    /// The operand of a sign or a `!`, or the middle of `? :`.
    Operand,
}

impl Parser<'_> {
    #[inline]
    pub(super) fn at(&self, kind: TokenKind) -> bool {
        self.token.kind == kind
    }

    #[inline]
    pub(super) fn at_on_line(&self, kind: TokenKind) -> bool {
        self.at(kind) && !self.token.starts_line
    }

    #[inline]
    pub(super) fn at_word(&self, word: &str) -> bool {
        self.is_word(self.token, word)
    }

    #[inline]
    pub(super) fn is_word(&self, token: Token, word: &str) -> bool {
        token.kind == TokenKind::Name && self.lexer.bytes(token.span) == word.as_bytes()
    }

    pub(super) fn after(&self, token: Token) -> Token {
        self.lexer.token(token.span.end)
    }

    #[inline]
    pub(super) fn peek(&self) -> Token {
        self.after(self.token)
    }

    /// Moves on, and gives the span of the token that it leaves.
    #[inline(never)]
    pub(super) fn advance(&mut self) -> Span {
        self.previous = self.token;
        self.token = self.lexer.token(self.token.span.end);
        self.previous.span
    }

    #[inline]
    pub(super) fn eat(&mut self, kind: TokenKind) -> bool {
        let found = self.at(kind);
        if found {
            self.advance();
        }
        found
    }

    #[inline]
    pub(super) fn expect(&mut self, kind: TokenKind, text: &str) -> Parse<()> {
        if self.eat(kind) { Ok(()) } else { Err(self.expected(text)) }
    }

    /// Parses `inside` one level deeper than `opener`.
    #[inline]
    pub(super) fn nested<T>(
        &mut self,
        opener: Token,
        holds: Holds,
        inside: impl FnOnce(&mut Self) -> Parse<T>,
    ) -> Parse<T> {
        if self.open.len() >= self.max_nesting as usize {
            return Err(self.error(ErrorCode::NESTING_TOO_DEEP, opener.span, &[&self.max_nesting]));
        }
        self.open.push(Level { opener, holds });
        // A few levels fit well inside the room that one check of the stack leaves.
        let checks_stack = self.open.len().is_multiple_of(4);
        let parsed = if checks_stack { with_stack(|| inside(self)) } else { inside(self) }?;
        self.open.pop();
        Ok(parsed)
    }

    /// Parses an opening bracket, `inside`, and the closing bracket.
    #[inline]
    pub(super) fn enclosed<T>(
        &mut self,
        opener: TokenKind,
        holds: Holds,
        inside: impl FnOnce(&mut Self) -> Parse<T>,
    ) -> Parse<T> {
        let (open_text, closer, close_text) = match opener {
            TokenKind::OpenParen => ("(", TokenKind::CloseParen, ")"),
            TokenKind::OpenBracket => ("[", TokenKind::CloseBracket, "]"),
            _ => ("{", TokenKind::CloseBrace, "}"),
        };
        self.expect(opener, open_text)?;
        self.nested(self.previous, holds, |parser| {
            let parsed = inside(parser)?;
            parser.expect(closer, close_text)?;
            Ok(parsed)
        })
    }

    pub(super) fn parenthesized<T>(
        &mut self,
        inside: impl FnOnce(&mut Self) -> Parse<T>,
    ) -> Parse<T> {
        self.enclosed(TokenKind::OpenParen, Holds::Values, inside)
    }

    /// Parses brackets that hold items with commas between, and perhaps one after the last.
    #[inline]
    pub(super) fn separated(
        &mut self,
        opener: TokenKind,
        mut item: impl FnMut(&mut Self) -> Parse<()>,
    ) -> Parse<()> {
        let closer = opener.closer();
        self.enclosed(opener, Holds::Values, |parser| {
            while Some(parser.token.kind) != closer {
                item(parser)?;
                if Some(parser.token.kind) != closer {
                    parser.expect(TokenKind::Comma, ",")?;
                }
            }
            Ok(())
        })
    }

    /// A name that is not reserved.
    #[inline]
    pub(super) fn name(&mut self) -> Parse<Name> {
        if self.token.kind.is_keyword() {
            return Err(self.unexpected(ErrorCode::RESERVED_WORD, ""));
        }
        self.word()
    }

    /// Any word, as after a `.`.
    #[inline]
    pub(super) fn word(&mut self) -> Parse<Name> {
        if !self.token.kind.is_word() {
            return Err(self.unexpected(ErrorCode::EXPECTED_NAME, ""));
        }
        let span = self.advance();
        Ok(Name { symbol: self.intern_word(span), span })
    }

    #[inline]
    fn intern_word(&mut self, span: Span) -> Symbol {
        let Some(word) = self.lexer.short_word(span) else {
            return self.intern(self.lexer.slice(span));
        };
        let slot = ((word ^ word >> 32).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 56) as usize;
        if self.recent_words[slot].0 != word {
            self.recent_words[slot] = (word, self.intern(self.lexer.slice(span)));
        }
        self.recent_words[slot].1
    }

    pub(super) fn intern(&mut self, text: &str) -> Symbol {
        if let Some(&symbol) = self.symbols.get(text) {
            return symbol;
        }
        let symbol = Symbol(self.ast.symbols.len() as u32);
        let text = Arc::<str>::from(text);
        self.symbols.insert(Arc::clone(&text), symbol);
        self.ast.symbols.push(text);
        symbol
    }

    /// The span from `start` to the end of the last token that was read.
    #[inline]
    pub(super) fn since(&self, start: u32) -> Span {
        Span::new(start, self.previous.span.end)
    }

    /// Adds an expression that began at `start` and has just ended.
    #[inline(always)]
    pub(super) fn add(&mut self, kind: ExprKind, start: u32) -> ExprId {
        let id = ExprId(self.ast.exprs.len() as u32);
        self.ast.exprs.push(Expr { kind, span: self.since(start) });
        id
    }
}
