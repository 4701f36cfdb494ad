//! Statements, blocks and branches.

use soplang_syntax::ast::{BinaryOp, Block, Branch, ExprId, ExprKind, Stmt, StmtKind, Switch};
use soplang_syntax::{Span, with_stack};

use super::Compiler;
use super::assignment::Source;
use super::call::CallPlace;
use crate::bytecode::{Op, Register};

impl Compiler<'_> {
    pub(super) fn block(&mut self, block: Block) {
        self.block_with(block, |_| {});
    }

    /// `prologue` declares the names that the block starts with.
    pub(super) fn block_with(&mut self, block: Block, prologue: impl FnOnce(&mut Self)) {
        self.scoped(|this| {
            this.open_early_variables(block.span);
            prologue(this);
            this.statements(block);
        });
    }

    pub(super) fn statements(&mut self, block: Block) {
        let ast = self.ast;
        with_stack(|| ast[block.stmts].iter().for_each(|stmt| self.statement(stmt)));
    }

    pub(super) fn statement(&mut self, stmt: &Stmt) {
        let ast = self.ast;
        match &stmt.kind {
            StmtKind::Expr(expr) => match ast[*expr].kind {
                ExprKind::Assign { op, op_span, target, value } => {
                    self.assignment(target, op, op_span, Source::Expr(value), None);
                }
                _ => {
                    let ignored = self.temporary();
                    self.whole_statement_into(*expr, ignored);
                }
            },
            StmtKind::Increment { target, op, op_span } => {
                self.assignment(*target, Some(*op), *op_span, Source::One, None);
            }
            StmtKind::Print { keyword, value } => self.consume(Op::Print, *value, *keyword),
            StmtKind::Throw { keyword, value } => self.consume(Op::Throw, *value, *keyword),
            StmtKind::Declare(declaration) => self.declaration(declaration),
            StmtKind::Function(id) => {
                let function = &ast[*id];
                let variable = function.name.map(|name| self.resolution.declared_by(name));
                let is_top_level =
                    variable.is_some_and(|it| self.resolution.info(it).is_top_level());
                self.function_statement(function, is_top_level);
            }
            StmtKind::Class(class) => self.class_statement(class),
            StmtKind::Block(block) => self.block(*block),
            StmtKind::If { branches, otherwise } => self.if_statement(branches, *otherwise),
            StmtKind::Switch(switch) => self.scoped(|this| this.switch_statement(switch)),
            StmtKind::Loop(it) => self.scoped(|this| this.loop_statement(it)),
            StmtKind::Jump { kind, keyword, count } => self.jump_statement(*kind, *count, *keyword),
            StmtKind::Return { keyword, value } => self.return_statement(*value, *keyword),
            StmtKind::Try(it) => self.scoped(|this| this.try_statement(it, stmt.span)),
            StmtKind::Import(import) => {
                let place = ast.stmts.element_offset(stmt).expect("the statement is the tree's");
                self.function.imports.push(place as u32);
                let number = self.function.imports.len() as u32 - 1;
                self.emit(Op::Import, (number, (), ()), import.path.span);
            }
            StmtKind::Export(_) => {}
        }
        self.free_from(Register(self.function.first_temporary));
    }

    pub(super) fn whole_statement_into(&mut self, expr: ExprId, target: Register) {
        match self.ast[expr].kind {
            ExprKind::MethodCall { .. } => self.call(expr, target, CallPlace::Statement),
            _ => self.expression(expr, target),
        }
    }

    fn consume(&mut self, op: Op, value: ExprId, span: Span) {
        let value = self.operand(value);
        self.emit(op, (value, (), ()), span);
    }

    fn if_statement(&mut self, branches: &[Branch], otherwise: Option<Block>) {
        self.first_of(branches, otherwise, |this, test, next| this.branch(test, false, next));
    }

    fn switch_statement(&mut self, switch: &Switch) {
        let subject = self.pushed(switch.subject);
        self.keep_temporaries();
        self.first_of(&switch.cases, switch.otherwise, |this, test, next| {
            let span = this.ast[test].span;
            this.scoped(|this| this.compare(BinaryOp::Equal, subject, test, (false, next), span));
        });
    }

    /// Runs the first block whose test does not jump.
    fn first_of(
        &mut self,
        branches: &[Branch],
        otherwise: Option<Block>,
        skip_unless: impl Fn(&mut Self, ExprId, super::emit::Label),
    ) {
        let end = self.label();
        for (index, branch) in branches.iter().enumerate() {
            let next = self.label();
            skip_unless(self, branch.test, next);
            self.block(branch.body);
            if index + 1 < branches.len() || otherwise.is_some() {
                self.jump(end, branch.body.span);
            }
            self.place(next);
        }
        otherwise.into_iter().for_each(|block| self.block(block));
        self.place(end);
    }
}
