//! Expressions.
//!
//! A function named `…_from` continues an expression whose first operand, which began at `start`,
//! has been read. That lets a statement look at an operand before it decides what it is.

use super::cursor::Holds;
use super::{Parse, Parser, Role};
use crate::ast::{BinaryOp, ExprId, ExprKind, List, LogicalOp, UnaryOp};
use crate::lexer::{Token, TokenKind};
use crate::{ErrorCode, Span, with_stack};

#[derive(Clone, Copy)]
enum Infix {
    Binary(BinaryOp),
    Logical(LogicalOp),
}

/// The operators that group left to right, with how tightly each binds.
#[inline]
fn infix(token: Token) -> Option<(Infix, u8)> {
    use {BinaryOp as Op, Infix::*};
    Some(match token.kind {
        TokenKind::OrOr => (Logical(LogicalOp::Or), 1),
        TokenKind::AndAnd => (Logical(LogicalOp::And), 2),
        TokenKind::EqualEqual => (Binary(Op::Equal), 3),
        TokenKind::BangEqual => (Binary(Op::NotEqual), 3),
        TokenKind::Less => (Binary(Op::Less), 4),
        TokenKind::LessEqual => (Binary(Op::LessEqual), 4),
        TokenKind::Greater => (Binary(Op::Greater), 4),
        TokenKind::GreaterEqual => (Binary(Op::GreaterEqual), 4),
        TokenKind::Plus => (Binary(Op::Add), 5),
        TokenKind::Minus => (Binary(Op::Subtract), 5),
        TokenKind::PlusPlus if !token.starts_line => (Binary(Op::Add), 5),
        TokenKind::MinusMinus if !token.starts_line => (Binary(Op::Subtract), 5),
        TokenKind::Star => (Binary(Op::Multiply), 6),
        TokenKind::Slash => (Binary(Op::Divide), 6),
        TokenKind::Percent => (Binary(Op::Modulo), 6),
        _ => return None,
    })
}

impl Parser<'_> {
    pub(super) fn expression(&mut self) -> Parse<ExprId> {
        let start = self.token.span.start;
        let first = self.unary()?;
        self.assignment_from(first, start)
    }

    /// An expression whose truth is tested.
    pub(super) fn condition(&mut self) -> Parse<ExprId> {
        let condition = self.expression()?;
        self.refuse_assignment(condition)?;
        Ok(condition)
    }

    /// Continues after an operand that has no sign before it.
    pub(super) fn expression_from(&mut self, first: ExprId, start: u32) -> Parse<ExprId> {
        let first = self.power_from(first, start)?;
        self.assignment_from(first, start)
    }

    /// Whether `token` can begin an operand on the line of the token before it.
    pub(super) fn starts_operand(&self, token: Token) -> bool {
        let doubled = matches!(token.kind, TokenKind::PlusPlus | TokenKind::MinusMinus);
        let first = if doubled { self.after(token) } else { token };
        !token.starts_line && !first.starts_line && first.kind.starts_expression()
    }

    pub(super) fn is_target(&self, id: ExprId) -> bool {
        use ExprKind::{Field, Index, Variable};
        matches!(self.ast[id].kind, Variable { .. } | Index { .. } | Field { .. })
    }

    fn refuse_assignment(&mut self, condition: ExprId) -> Parse<()> {
        if let ExprKind::Assign { op_span, .. } = self.ast[condition].kind {
            self.report(self.error_about(ErrorCode::ASSIGNMENT_IN_CONDITION, op_span))?;
        }
        Ok(())
    }

    #[inline]
    fn assignment_from(&mut self, first: ExprId, start: u32) -> Parse<ExprId> {
        let target = self.conditional_from(first, start)?;
        let op = match self.token.kind {
            TokenKind::Equal => None,
            TokenKind::PlusEqual => Some(BinaryOp::Add),
            TokenKind::MinusEqual => Some(BinaryOp::Subtract),
            TokenKind::StarEqual => Some(BinaryOp::Multiply),
            TokenKind::SlashEqual => Some(BinaryOp::Divide),
            TokenKind::PercentEqual => Some(BinaryOp::Modulo),
            _ => return Ok(target),
        };
        let op_span = self.advance();
        if !self.is_target(target) {
            self.report(self.error_about(ErrorCode::INVALID_TARGET, op_span))?;
        }
        let value = with_stack(|| self.expression())?;
        Ok(self.add(ExprKind::Assign { op, op_span, target, value }, start))
    }

    #[inline]
    fn conditional_from(&mut self, first: ExprId, start: u32) -> Parse<ExprId> {
        let has_operator = infix(self.token).is_some();
        let value = if has_operator { self.binary_from(first, start, 0)? } else { first };
        if self.at(TokenKind::Question) { self.choices(value, start) } else { Ok(value) }
    }

    fn choices(&mut self, condition: ExprId, start: u32) -> Parse<ExprId> {
        self.refuse_assignment(condition)?;
        self.advance();
        let then = self.nested(self.previous, Holds::Operand, Self::expression)?;
        self.expect(TokenKind::Colon, ":")?;
        let otherwise = with_stack(|| {
            let start = self.token.span.start;
            let first = self.unary()?;
            self.conditional_from(first, start)
        })?;
        Ok(self.add(ExprKind::Conditional { condition, then, otherwise }, start))
    }

    /// Takes every operator that binds more tightly than `floor`.
    fn binary_from(&mut self, mut left: ExprId, start: u32, floor: u8) -> Parse<ExprId> {
        while let Some((operator, level)) = infix(self.token).filter(|&(_, level)| level > floor) {
            let op_span = self.operator()?;
            let right_start = self.token.span.start;
            let mut right = self.unary()?;
            if infix(self.token).is_some_and(|(_, next)| next > level) {
                right = self.binary_from(right, right_start, level)?;
            }
            let kind = match operator {
                Infix::Binary(op) => ExprKind::Binary { op, op_span, left, right },
                Infix::Logical(op) => ExprKind::Logical { op, left, right },
            };
            left = self.add(kind, start);
        }
        Ok(left)
    }

    /// Moves past an operator. Of `++` or `--` it takes one half, so that `5--3` is `5 - -3`.
    #[inline]
    fn operator(&mut self) -> Parse<Span> {
        let kind = match self.token.kind {
            TokenKind::PlusPlus => TokenKind::Plus,
            TokenKind::MinusMinus => TokenKind::Minus,
            _ => return Ok(self.advance()),
        };
        if !self.starts_operand(self.peek()) {
            return Err(self.misplaced_increment());
        }
        self.mark(Role::TwoSigns);
        let Span { start, end } = self.token.span;
        self.previous = Token { kind, starts_line: false, span: Span::new(start, start + 1) };
        self.token = Token { kind, starts_line: false, span: Span::new(start + 1, end) };
        Ok(self.previous.span)
    }

    #[cold]
    pub(super) fn misplaced_increment(&self) -> Box<crate::Error> {
        self.error_about(ErrorCode::MISPLACED_INCREMENT, self.token.span)
    }

    fn unary(&mut self) -> Parse<ExprId> {
        let start = self.token.span.start;
        let op = match self.token.kind {
            TokenKind::Bang => UnaryOp::Not,
            TokenKind::Minus | TokenKind::MinusMinus => UnaryOp::Negate,
            TokenKind::Plus => UnaryOp::Plus,
            TokenKind::PlusPlus => return Err(self.misplaced_increment()),
            _ => {
                let base = self.postfix()?;
                return self.power_from(base, start);
            }
        };
        let op_span = self.operator()?;
        self.mark(Role::Attached);
        let operand = self.nested(self.previous, Holds::Operand, Self::unary)?;
        Ok(self.add(ExprKind::Unary { op, op_span, operand }, start))
    }

    #[inline]
    fn power_from(&mut self, left: ExprId, start: u32) -> Parse<ExprId> {
        if !self.at(TokenKind::Caret) {
            return Ok(left);
        }
        let op_span = self.advance();
        let right = with_stack(|| self.unary())?;
        Ok(self.add(ExprKind::Binary { op: BinaryOp::Power, op_span, left, right }, start))
    }

    #[inline]
    pub(super) fn postfix(&mut self) -> Parse<ExprId> {
        let start = self.token.span.start;
        let first = if self.at(TokenKind::Name) { self.variable()? } else { self.primary()? };
        match self.token.kind {
            TokenKind::Dot | TokenKind::OpenParen | TokenKind::OpenBracket => {
                self.postfix_from(first, start)
            }
            _ => Ok(first),
        }
    }

    pub(super) fn postfix_from(&mut self, mut object: ExprId, start: u32) -> Parse<ExprId> {
        loop {
            let opener = self.token.span;
            let kind = match self.token.kind {
                TokenKind::Dot => self.member(object)?,
                TokenKind::OpenParen if !self.token.starts_line => {
                    let position = match self.ast[object].kind {
                        ExprKind::Variable { name, .. } => name.span,
                        _ => opener,
                    };
                    ExprKind::Call { callee: object, arguments: self.arguments()?, position }
                }
                TokenKind::OpenBracket if !self.token.starts_line => {
                    self.mark(Role::Attached);
                    let index =
                        self.enclosed(TokenKind::OpenBracket, Holds::Values, Self::expression)?;
                    ExprKind::Index { object, index, brackets: self.since(opener.start) }
                }
                _ => return Ok(object),
            };
            object = self.add(kind, start);
        }
    }

    fn member(&mut self, object: ExprId) -> Parse<ExprKind> {
        let on_parent = self.in_subclass
            && self.is_word(self.previous, "waalid")
            && matches!(self.ast[object].kind, ExprKind::Variable { outward: 0, .. });
        self.advance();
        let name = self.word()?;
        if !self.at_on_line(TokenKind::OpenParen) {
            return Ok(ExprKind::Field { object, name });
        }
        if on_parent {
            // The word was no variable after all.
            self.ast.exprs.pop();
            return Ok(ExprKind::ParentCall { name, arguments: self.arguments()? });
        }
        Ok(ExprKind::MethodCall { object, name, arguments: self.arguments()? })
    }

    pub(super) fn arguments(&mut self) -> Parse<List<ExprId>> {
        self.mark(Role::Attached);
        self.values(TokenKind::OpenParen)
    }

    fn values(&mut self, opener: TokenKind) -> Parse<List<ExprId>> {
        let first = self.pending_exprs.len();
        self.separated(opener, |parser| {
            let value = parser.expression()?;
            parser.pending_exprs.push(value);
            Ok(())
        })?;
        let values = &self.pending_exprs[first..];
        let list = List::new(self.ast.expr_lists.len() as u32, values.len() as u32);
        self.ast.expr_lists.extend_from_slice(values);
        self.pending_exprs.truncate(first);
        Ok(list)
    }

    /// Any `primary` of the grammar but a variable.
    fn primary(&mut self) -> Parse<ExprId> {
        let start = self.token.span.start;
        let kind = match self.token.kind {
            TokenKind::OpenParen => return self.parenthesized(Self::expression),
            TokenKind::Int => return Ok(self.integer()),
            TokenKind::Float => self.float(),
            TokenKind::String | TokenKind::EscapedString => ExprKind::String(self.string()?.symbol),
            TokenKind::TemplateStart => self.template()?,
            TokenKind::OpenBracket => ExprKind::List(self.values(TokenKind::OpenBracket)?),
            TokenKind::OpenBrace => self.object()?,
            TokenKind::Run => self.keyword_value(ExprKind::Bool(true)),
            TokenKind::Been => self.keyword_value(ExprKind::Bool(false)),
            TokenKind::Null => self.keyword_value(ExprKind::Null),
            TokenKind::Nafta => self.keyword_value(ExprKind::Receiver),
            TokenKind::Hawl => {
                self.advance();
                ExprKind::Function(self.function(None, start)?)
            }
            TokenKind::Cusub => {
                self.advance();
                ExprKind::New { class: self.class_path()?, arguments: self.arguments()? }
            }
            _ => return Err(self.unexpected(ErrorCode::EXPECTED_EXPRESSION, "")),
        };
        Ok(self.add(kind, start))
    }

    fn keyword_value(&mut self, kind: ExprKind) -> ExprKind {
        self.advance();
        kind
    }

    #[inline]
    pub(super) fn variable(&mut self) -> Parse<ExprId> {
        let start = self.token.span.start;
        let mut name = self.name()?;
        let mut outward = 0;
        while self.at(TokenKind::ColonColon)
            && self.is_word(self.previous, "waalid")
            && self.peek().kind == TokenKind::Name
        {
            self.mark(Role::Attached);
            self.advance();
            self.mark(Role::Attached);
            name = self.name()?;
            outward += 1;
        }
        Ok(self.add(ExprKind::Variable { name, outward }, start))
    }

    /// A variable, or fields of one.
    pub(super) fn class_path(&mut self) -> Parse<ExprId> {
        let start = self.token.span.start;
        let mut object = self.variable()?;
        while self.eat(TokenKind::Dot) {
            let name = self.word()?;
            object = self.add(ExprKind::Field { object, name }, start);
        }
        Ok(object)
    }
}
