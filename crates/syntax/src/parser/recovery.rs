//! Going on after an error, so that one pass finds all the errors of a file.

use super::cursor::Holds;
use super::statement::Place;
use super::{Parse, Parser, Role};
use crate::lexer::{Token, TokenKind, Tokens};
use crate::{Error, ErrorCode};

const MAX_ERRORS: usize = 100;
/// Naming the cause of an error may read the rest of the file, so even echoes are bounded.
const MAX_ECHOES: usize = 100;

#[derive(Default)]
pub(super) struct Errors {
    kept: Vec<Error>,
    echoes: usize,
}

impl Parser<'_> {
    pub(super) fn all_errors(mut self) -> Vec<Error> {
        self.errors = Some(Errors::default());
        let last = self.statements(Place::TopLevel).err();
        let mut errors = self.errors.unwrap_or_default().kept;
        if let Some(last) = last.filter(|last| !is_echo(&errors, last)) {
            errors.push(*last);
        }
        errors
    }

    /// Keeps the error and says so, if the parser is to go on.
    pub(super) fn record(&mut self, error: &Error) -> bool {
        let Some(errors) = &mut self.errors else { return false };
        let is_last = errors.kept.len() + 1 >= MAX_ERRORS
            || errors.echoes >= MAX_ECHOES
            || [
                ErrorCode::NESTING_TOO_DEEP,
                ErrorCode::UNCLOSED_STRING,
                ErrorCode::UNCLOSED_COMMENT,
            ]
            .contains(&error.code);
        if is_last {
            return false;
        }
        if is_echo(&errors.kept, error) {
            errors.echoes += 1;
        } else {
            errors.kept.push(error.clone());
        }
        true
    }

    /// Parses one statement, class member or case. After an error, perhaps skips to the next.
    #[inline]
    pub(super) fn item(&mut self, item: impl FnOnce(&mut Self) -> Parse<()>) -> Parse<()> {
        let (first, depth) = (self.token, self.open.len());
        self.mark(Role::Item);
        item(self).or_else(|error| self.recover(error, first, depth))
    }

    #[cold]
    fn recover(&mut self, error: Box<Error>, first: Token, depth: usize) -> Parse<()> {
        let unclosed = error.code == ErrorCode::UNCLOSED_BRACKET;
        self.report(error)?;
        let levels = self.open.split_off(depth);
        let brackets = levels.iter().filter(|level| level.holds != Holds::Operand);
        let mut open: Vec<TokenKind> = brackets.map(|level| level.opener.kind).collect();
        // The rest of an f-string is no code, so the rest of its line is skipped.
        if let Some(hole) = open.iter().position(|&kind| kind == TokenKind::HoleStart) {
            open.truncate(hole);
            let line = &self.ast.file.text()[self.token.span.start as usize..];
            let end = self.token.span.start + line.find('\n').unwrap_or(line.len()) as u32;
            self.token = self.lexer.token(end);
        } else if unclosed {
            open.pop();
        }
        if self.token == first && !self.at(TokenKind::End) {
            open.extend(Some(first.kind).filter(|kind| kind.is_opener()));
            self.skip_token();
        }
        self.skip_rest(first, open)
    }

    /// Skips to the next line that starts an item, and parses the blocks on the way.
    fn skip_rest(&mut self, first: Token, mut open: Vec<TokenKind>) -> Parse<()> {
        use TokenKind::*;
        let indent = self.indent(first).unwrap_or(0);
        loop {
            let kind = self.token.kind;
            let goes_on = kind.is_closer() && !(kind == CloseBrace && open.is_empty())
                || matches!(kind, OpenBrace | HaddiiKale | Ugudambeyn | Qabo | Dot | AndAnd | OrOr);
            if self.token.starts_line && !goes_on {
                let is_inside = self.indent(self.token).is_some_and(|own| own > indent);
                if open.is_empty() || !is_inside && !open.contains(&OpenBrace) {
                    return Ok(());
                }
            }
            match kind {
                End => return Ok(()),
                Semicolon if open.is_empty() => return Ok(()),
                CloseBrace if !open.contains(&OpenBrace) && !self.open.is_empty() => return Ok(()),
                OpenBrace if self.previous.kind == CloseParen && first.kind != Dooro => {
                    self.block(Place::Inner)?;
                    continue;
                }
                _ if kind.is_opener() => open.push(kind),
                _ if kind.is_closer() => {
                    let opener = open.iter().rposition(|opener| opener.closer() == Some(kind));
                    open.truncate(opener.unwrap_or(open.len()));
                }
                _ => {}
            }
            self.skip_token();
        }
    }

    /// Skips one token, or a whole f-string.
    fn skip_token(&mut self) {
        let mut depth = 0u32;
        for token in Tokens::new(self.lexer, self.token.span.start) {
            self.token = token;
            match token.kind {
                TokenKind::TemplateStart => depth += 1,
                TokenKind::TemplateEnd => depth -= 1,
                _ => {}
            }
            if depth == 0 {
                break;
            }
        }
        self.advance();
    }

    /// The number of spaces and tabs before a token, if nothing else is on its line before it.
    fn indent(&self, token: Token) -> Option<usize> {
        let before = &self.ast.file.text()[..token.span.start as usize];
        let code = before.trim_end_matches([' ', '\t', '\u{a0}']);
        (code.is_empty() || code.ends_with('\n')).then_some(before.len() - code.len())
    }
}

/// A second error on a line mostly follows from the first.
fn is_echo(earlier: &[Error], error: &Error) -> bool {
    let line = |error: &Error| error.site.as_ref().map(|site| site.position().line);
    earlier.last().is_some_and(|last| line(last) == line(error))
        || earlier.iter().any(|other| other.site == error.site)
}
