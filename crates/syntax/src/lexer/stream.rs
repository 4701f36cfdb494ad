//! Tokens in sequence without a parser, for tools and for looking far ahead.

use super::{Lexer, Strings, Token, TokenKind};
use crate::Span;

/// All tokens of `text`, comments and invalid ones included. Only spaces lie between them.
pub fn tokenize(text: &str) -> Vec<Token> {
    Tokens::new(Lexer::new(text, Strings::Escaped), 0).collect()
}

pub(crate) struct Tokens<'a> {
    lexer: Lexer<'a>,
    offset: u32,
    /// The f-strings that are open, innermost last.
    templates: Vec<Template>,
}

struct Template {
    quote: u8,
    hole: Option<Hole>,
}

/// What is open in a value of an f-string, and so may claim a `}` or a `:`.
#[derive(Default)]
struct Hole {
    brackets: u32,
    questions: u32,
    previous: Option<Token>,
    in_function_header: bool,
}

impl<'a> Tokens<'a> {
    pub fn new(lexer: Lexer<'a>, offset: u32) -> Tokens<'a> {
        Tokens { lexer, offset, templates: Vec::new() }
    }

    fn read(&mut self) -> Token {
        let Some(template) = self.templates.last_mut() else {
            return self.lexer.token_or_comment(self.offset);
        };
        let Some(hole) = &mut template.hole else {
            return self.lexer.template_piece(self.offset, template.quote);
        };
        let mut token = self.lexer.token_or_comment(self.offset);
        match token.kind {
            TokenKind::Comment => return token,
            TokenKind::CloseBrace if hole.brackets == 0 => token.kind = TokenKind::HoleEnd,
            kind if kind.is_opener() => {
                hole.in_function_header &= hole.brackets > 0 || kind != TokenKind::OpenBrace;
                hole.brackets += 1;
            }
            kind if kind.is_closer() => hole.brackets = hole.brackets.saturating_sub(1),
            _ if hole.brackets > 0 => {}
            TokenKind::Hawl => {
                hole.in_function_header = hole.previous.is_none_or(|t| t.kind != TokenKind::Dot);
            }
            TokenKind::Question => hole.questions += 1,
            TokenKind::Colon if hole.in_function_header => {}
            TokenKind::Colon if hole.questions > 0 => hole.questions -= 1,
            TokenKind::ColonColon
                if hole.previous.is_some_and(|t| self.lexer.slice(t.span) == "waalid")
                    && self.lexer.token(token.span.end).kind == TokenKind::Name => {}
            TokenKind::Colon | TokenKind::ColonColon => {
                let end = self.lexer.format_end(token.span.start, template.quote);
                token.kind = TokenKind::HoleFormat;
                token.span = Span::new(token.span.start, end);
            }
            _ => {}
        }
        hole.previous = Some(token);
        token
    }
}

impl Iterator for Tokens<'_> {
    type Item = Token;

    fn next(&mut self) -> Option<Token> {
        let token = self.read();
        self.offset = token.span.end;
        match (token.kind, self.templates.last_mut()) {
            (TokenKind::End, _) => return None,
            (TokenKind::TemplateStart, _) => {
                let quote = self.lexer.byte(token.span.start as usize + 1);
                self.templates.push(Template { quote, hole: None });
            }
            (TokenKind::TemplateEnd, _) => drop(self.templates.pop()),
            (TokenKind::HoleStart, Some(template)) => template.hole = Some(Hole::default()),
            (TokenKind::HoleEnd, Some(template)) => template.hole = None,
            _ => {}
        }
        Some(token)
    }
}
