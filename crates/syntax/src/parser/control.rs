//! Branches, loops, jumps and `isku_day`.

use super::statement::Place;
use super::{Parse, Parser};
use crate::ErrorCode;
use crate::ast::{Branch, Catch, JumpKind, Loop, LoopHeader, Stmt, StmtKind, Switch, Try};
use crate::lexer::{Token, TokenKind};

impl Parser<'_> {
    pub(super) fn if_chain(&mut self) -> Parse<StmtKind> {
        let mut branches = Vec::with_capacity(1);
        let otherwise = loop {
            self.advance();
            let test = self.parenthesized(Self::condition)?;
            branches.push(Branch { test, body: self.block(Place::Inner)? });
            match self.branch_keyword() {
                TokenKind::HaddiiKale => {}
                TokenKind::Ugudambeyn => {
                    self.advance();
                    break Some(self.block(Place::Inner)?);
                }
                _ => break None,
            }
        };
        Ok(StmtKind::If { branches: branches.into(), otherwise })
    }

    /// The kind of the current token, or of the keyword that a `kale` stands for.
    fn branch_keyword(&mut self) -> TokenKind {
        if !self.at_word("kale") {
            return self.token.kind;
        }
        let next = self.peek();
        match next.kind {
            TokenKind::OpenBrace => TokenKind::Ugudambeyn,
            TokenKind::OpenParen if self.group(next).before_block => TokenKind::HaddiiKale,
            _ => TokenKind::Name,
        }
    }

    pub(super) fn switch(&mut self) -> Parse<StmtKind> {
        self.advance();
        let subject = self.parenthesized(Self::expression)?;
        let (mut cases, mut otherwise) = (Vec::new(), None);
        let case = |parser: &mut Self| {
            if parser.at(TokenKind::Ugudambeyn) {
                let keyword = parser.advance();
                if otherwise.is_some() {
                    parser.report(parser.error(ErrorCode::DUPLICATE_DEFAULT, keyword, &[]))?;
                }
                otherwise = Some(parser.block(Place::Inner)?);
            } else {
                parser.expect(TokenKind::Xaalad, "xaalad")?;
                cases
                    .push(Branch { test: parser.expression()?, body: parser.block(Place::Inner)? });
            }
            Ok(())
        };
        self.braced(|parser| parser.items(case))?;
        Ok(StmtKind::Switch(Box::new(Switch { subject, cases: cases.into(), otherwise })))
    }

    pub(super) fn loop_statement(&mut self) -> Parse<StmtKind> {
        let is_while = self.at(TokenKind::Intay);
        let keyword = self.advance();
        let header = match is_while {
            true => LoopHeader::While { condition: self.parenthesized(Self::condition)? },
            false => self.parenthesized(Self::loop_header)?,
        };
        Ok(StmtKind::Loop(Box::new(Loop { keyword, header, body: self.block(Place::Inner)? })))
    }

    fn loop_header(&mut self) -> Parse<LoopHeader> {
        let opener = self.previous;
        if self.at_declaration() {
            return self.stepped_header();
        }
        let counter = self.name()?;
        if self.at(TokenKind::Comma) || self.at_word("ku") && !self.ku_is_start_value(opener) {
            let mut names = vec![counter];
            while self.eat(TokenKind::Comma) {
                // After a trailing comma, `ku` is the keyword unless it is one more name.
                let next = self.peek();
                if !self.at_word("ku") || next.kind == TokenKind::Comma || self.is_word(next, "ku")
                {
                    names.push(self.name()?);
                }
            }
            self.expect_word("ku")?;
            return Ok(LoopHeader::Each { names: names.into(), source: self.expression()? });
        }
        let start = self.expression()?;
        self.expect_word("ilaa")?;
        let end = self.expression()?;
        let step = if self.eat(TokenKind::ColonColon) { Some(self.expression()?) } else { None };
        Ok(LoopHeader::Count { counter, start, end, step })
    }

    fn ku_is_start_value(&mut self, opener: Token) -> bool {
        let next = self.peek();
        match next.kind {
            TokenKind::Name if self.is_word(next, "ilaa") => {
                let end = self.after(next).kind;
                end.starts_expression() || end == TokenKind::MinusMinus
            }
            // None of these can continue a value that starts with `ku`.
            kind if kind.starts_expression() && kind.ends_expression() => false,
            _ => self.group(opener).holds_ilaa,
        }
    }

    fn stepped_header(&mut self) -> Parse<LoopHeader> {
        let start = self.token.span.start;
        let init = Stmt { kind: StmtKind::Declare(self.declaration()?), span: self.since(start) };
        self.expect(TokenKind::Semicolon, ";")?;
        let condition = self.condition()?;
        self.expect(TokenKind::Semicolon, ";")?;
        let start = self.token.span.start;
        let update = Stmt { kind: self.effect()?, span: self.since(start) };
        Ok(LoopHeader::Stepped { init, condition, update })
    }

    fn expect_word(&mut self, word: &str) -> Parse<()> {
        if self.at_word(word) {
            self.expect(TokenKind::Name, word)
        } else {
            Err(self.expected(word))
        }
    }

    pub(super) fn jump(&mut self, kind: JumpKind) -> Parse<StmtKind> {
        let keyword = self.advance();
        let span = self.token.span;
        let count = match self.token.kind {
            _ if self.token.starts_line => 1,
            // No function has as many loops as a count that overflows.
            TokenKind::Int => {
                self.advance();
                self.lexer.slice(span).parse().unwrap_or(u32::MAX)
            }
            TokenKind::Float | TokenKind::Minus => 0,
            _ => 1,
        };
        if count == 0 {
            return Err(self.error(ErrorCode::INVALID_JUMP_COUNT, span, &[&kind.keyword()]));
        }
        Ok(StmtKind::Jump { kind, keyword, count })
    }

    pub(super) fn try_statement(&mut self, place: Place) -> Parse<StmtKind> {
        let inside = if place == Place::TopLevel { Place::TopLevelTry } else { Place::Inner };
        let keyword = self.advance();
        let body = self.block(inside)?;
        let catch = if self.eat(TokenKind::Qabo) { Some(self.catch(inside)?) } else { None };
        let mut finally = None;
        if self.at_word("dhammee") && self.peek().kind == TokenKind::OpenBrace {
            self.advance();
            finally = Some(self.block(inside)?);
        }
        if catch.is_none() && finally.is_none() {
            self.report(self.error_about(ErrorCode::MISSING_HANDLER, keyword))?;
        }
        Ok(StmtKind::Try(Box::new(Try { body, catch, finally })))
    }

    fn catch(&mut self, place: Place) -> Parse<Catch> {
        let (error, details) = self.parenthesized(|parser| {
            let error = parser.name()?;
            if !parser.eat(TokenKind::Comma) || parser.at(TokenKind::CloseParen) {
                return Ok((error, None));
            }
            let details = parser.name()?;
            parser.eat(TokenKind::Comma);
            Ok((error, Some(details)))
        })?;
        Ok(Catch { error, details, body: self.block(place)? })
    }
}
