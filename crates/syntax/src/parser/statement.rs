//! Blocks, and deciding which statement a token starts.

use super::cursor::Holds;
use super::{Parse, Parser, Role};
use crate::ErrorCode;
use crate::ast::{BinaryOp, Block, ExprId, ExprKind, JumpKind, List, Stmt, StmtKind};
use crate::lexer::{Token, TokenKind};

/// Where a statement stands, which decides whether it may import or export.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Place {
    TopLevel,
    TopLevelTry,
    Inner,
}

impl Parser<'_> {
    pub(super) fn block(&mut self, place: Place) -> Parse<Block> {
        let start = self.token.span.start;
        let stmts = self.braced(|parser| parser.statements(place))?;
        Ok(Block { stmts, span: self.since(start) })
    }

    pub(super) fn braced<T>(&mut self, inside: impl FnOnce(&mut Self) -> Parse<T>) -> Parse<T> {
        self.mark(Role::Block);
        self.enclosed(TokenKind::OpenBrace, Holds::Statements, inside)
    }

    /// Parses statements, class members or cases, up to the end of their braces or of the file.
    #[inline]
    pub(super) fn items(&mut self, mut item: impl FnMut(&mut Self) -> Parse<()>) -> Parse<()> {
        loop {
            match self.token.kind {
                TokenKind::Semicolon => drop(self.advance()),
                TokenKind::CloseBrace if !self.open.is_empty() => return Ok(()),
                TokenKind::End => return Ok(()),
                _ => self.item(&mut item)?,
            }
        }
    }

    pub(super) fn statements(&mut self, place: Place) -> Parse<List<Stmt>> {
        let first = self.pending_stmts.len();
        self.items(|parser| {
            let start = parser.token.span.start;
            let kind = parser.statement(place)?;
            parser.pending_stmts.push(Stmt { kind, span: parser.since(start) });
            Ok(())
        })?;
        let count = self.pending_stmts.len() - first;
        let list = List::new(self.ast.stmts.len() as u32, count as u32);
        self.ast.stmts.extend(self.pending_stmts.drain(first..));
        Ok(list)
    }

    fn statement(&mut self, place: Place) -> Parse<StmtKind> {
        use TokenKind::*;
        match self.token.kind {
            Name => self.named_statement(place),
            Door | Madoor => Ok(StmtKind::Declare(self.declaration()?)),
            Hawl if self.peek().kind != OpenParen => {
                let start = self.advance().start;
                let name = self.name()?;
                Ok(StmtKind::Function(self.function(Some(name), start)?))
            }
            Fasalka => self.class(),
            OpenBrace => Ok(StmtKind::Block(self.block(Place::Inner)?)),
            Haddii => self.if_chain(),
            Dooro => self.switch(),
            Intay | Kuceli => self.loop_statement(),
            Jooji => self.jump(JumpKind::Break),
            Soco => self.jump(JumpKind::Continue),
            IskuDay => self.try_statement(place),
            KaKeen => self.import(place),
            Celi => {
                let keyword = self.advance();
                let has_value = self.starts_operand(self.token);
                let value = if has_value { Some(self.expression()?) } else { None };
                Ok(StmtKind::Return { keyword, value })
            }
            HaddiiKale | Ugudambeyn => Err(self.misplaced_keyword("haddii")),
            Xaalad => Err(self.misplaced_keyword("dooro")),
            Qabo => Err(self.misplaced_keyword("isku_day")),
            KaDhaxal => Err(self.misplaced_keyword("fasalka")),
            CloseParen | CloseBracket | CloseBrace => {
                Err(self.error_about(ErrorCode::UNMATCHED_BRACKET, self.token.span))
            }
            _ => self.expression_statement(),
        }
    }

    fn misplaced_keyword(&self, owner: &str) -> Box<crate::Error> {
        let word = self.lexer.slice(self.token.span);
        self.error(ErrorCode::MISPLACED_KEYWORD, self.token.span, &[&word, &owner])
    }

    /// A statement that starts with a word that is not reserved.
    fn named_statement(&mut self, place: Place) -> Parse<StmtKind> {
        let word = self.lexer.bytes(self.token.span);
        let next = self.peek();
        let name_follows = next.kind == TokenKind::Name && !next.starts_line;
        let string_follows =
            matches!(next.kind, TokenKind::String | TokenKind::EscapedString) && !next.starts_line;
        match word {
            b"qor" if self.starts_operand(next) => self.print(),
            b"tuur" if self.starts_operand(next) => {
                Ok(StmtKind::Throw { keyword: self.advance(), value: self.expression()? })
            }
            _ if name_follows && self.after(next).kind == TokenKind::Equal => {
                Ok(StmtKind::Declare(self.declaration()?))
            }
            b"qaab" if name_follows => self.class(),
            b"soosaar" if name_follows => self.export(place),
            b"keen" if string_follows => self.import(place),
            b"tijaabi" | b"fasax" if next.kind == TokenKind::OpenBrace => self.try_statement(place),
            _ => self.expression_statement(),
        }
    }

    /// `qor e`, or a call of `qor`. Which it is shows only after the first parentheses.
    fn print(&mut self) -> Parse<StmtKind> {
        let (before, first) = (self.previous, self.token);
        let keyword = first.span;
        self.advance();
        if !self.at(TokenKind::OpenParen) {
            return Ok(StmtKind::Print { keyword, value: self.expression()? });
        }
        let start = self.token.span.start;
        let arguments = self.arguments()?;
        if let [only] = self.ast[arguments]
            && self.continues_expression()
        {
            self.ast.expr_lists.pop();
            self.unmark(start, Role::Attached);
            let operand = self.postfix_from(only, start)?;
            return Ok(StmtKind::Print { keyword, value: self.expression_from(operand, start)? });
        }
        let name = crate::ast::Name { symbol: self.intern("qor"), span: keyword };
        let callee = self.add(ExprKind::Variable { name, outward: 0 }, keyword.start);
        self.ast.exprs[callee.0 as usize].span = keyword;
        let call = self.add(ExprKind::Call { callee, arguments, position: keyword }, keyword.start);
        let operand = self.postfix_from(call, keyword.start)?;
        let kind = self.effect_from(operand, keyword.start)?;
        self.check_alone(kind, before, first)
    }

    fn continues_expression(&self) -> bool {
        use TokenKind::*;
        match self.token.kind {
            OpenParen | OpenBracket | PlusPlus | MinusMinus => !self.token.starts_line,
            Dot | Question | Plus | Minus | Star | Slash | Percent | Caret | AndAnd | OrOr => true,
            EqualEqual | BangEqual | Less | LessEqual | Greater | GreaterEqual => true,
            Equal | PlusEqual | MinusEqual | StarEqual | SlashEqual | PercentEqual => true,
            _ => false,
        }
    }

    fn expression_statement(&mut self) -> Parse<StmtKind> {
        let (before, first) = (self.previous, self.token);
        let kind = self.effect()?;
        self.check_alone(kind, before, first)
    }

    /// An expression, or a target with `++` or `--`.
    pub(super) fn effect(&mut self) -> Parse<StmtKind> {
        let start = self.token.span.start;
        match self.token.kind {
            TokenKind::PlusPlus | TokenKind::MinusMinus => Err(self.misplaced_increment()),
            TokenKind::Plus | TokenKind::Minus | TokenKind::Bang => {
                Ok(StmtKind::Expr(self.expression()?))
            }
            _ => {
                let operand = self.postfix()?;
                self.effect_from(operand, start)
            }
        }
    }

    fn effect_from(&mut self, target: ExprId, start: u32) -> Parse<StmtKind> {
        let op = match self.token.kind {
            TokenKind::PlusPlus => Some(BinaryOp::Add),
            TokenKind::MinusMinus => Some(BinaryOp::Subtract),
            _ => None,
        };
        match op.filter(|_| !self.token.starts_line && self.is_target(target)) {
            Some(op) => {
                self.mark(Role::Attached);
                Ok(StmtKind::Increment { target, op, op_span: self.advance() })
            }
            None => Ok(StmtKind::Expr(self.expression_from(target, start)?)),
        }
    }

    /// An expression without an effect may not share its line: it is nearly always a slip.
    #[inline]
    fn check_alone(&mut self, kind: StmtKind, before: Token, first: Token) -> Parse<StmtKind> {
        use ExprKind::{Assign, Call, MethodCall, New, ParentCall};
        let StmtKind::Expr(id) = kind else { return Ok(kind) };
        let has_effect = matches!(
            self.ast[id].kind,
            Assign { .. } | Call { .. } | MethodCall { .. } | ParentCall { .. } | New { .. }
        );
        let parts = |kind| {
            use TokenKind::{CloseBrace, End, OpenBrace, Semicolon};
            matches!(kind, Semicolon | OpenBrace | CloseBrace | End)
        };
        let free_before = first.starts_line || parts(before.kind);
        // A stray closing bracket is the better error, and the next statement raises it.
        let free_after =
            self.token.starts_line || parts(self.token.kind) || self.token.kind.is_closer();
        if has_effect || free_before && free_after {
            return Ok(kind);
        }
        let stray = self.error_about(ErrorCode::STRAY_EXPRESSION, self.since(first.span.start));
        Err(self.lexer_error(self.token).filter(|_| !free_after).unwrap_or(stray))
    }
}
