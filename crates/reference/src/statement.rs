//! Statements, and the ways in which they end.

use soplang_runtime::builtins::CallUse;
use soplang_runtime::{Constraint, Outcome, Raise, Value, modules, ops};
use soplang_syntax::ast::{Block, Branch, Catch, ExprId, JumpKind, Name};
use soplang_syntax::ast::{Stmt, StmtKind, Switch, Try};
use soplang_syntax::{ErrorCode, Span};

use crate::Reference;
use crate::call::Call;
use crate::environment::{At, BlockKind, Environment};
use crate::function::Activation;
use crate::variable::names_declared_in;

/// `Ok` if the next statement runs.
pub(crate) type Flow = Result<(), Exit>;

/// Why a block is left before its end (`control.sequence`).
pub(crate) enum Exit {
    /// Acts on the loop that is this many loops out, where 1 is the innermost.
    Jump(JumpKind, u32),
    Return(Value),
    /// A call that has passed its checks, and is to take the running function's place.
    TailCall(Box<Call>),
    Error(Raise),
}

impl From<Raise> for Exit {
    fn from(raise: Raise) -> Exit {
        Exit::Error(raise)
    }
}

/// What stands around a statement, as far out as its own function or file.
#[derive(Clone, Copy, Default)]
pub(crate) struct Around<'a> {
    pub function: Option<&'a Activation>,
    pub loops: u32,
    /// Whether it is in any block of an `isku_day` statement.
    pub in_try: bool,
}

impl Reference {
    /// Gives the value of the last statement, if that is an expression.
    pub(crate) fn run_file(&mut self, env: &Environment) -> Outcome<Value> {
        let ast = env.ast();
        self.hoist(env);
        let mut last = Value::NULL;
        for statement in &ast[ast.top_level.stmts] {
            last = Value::NULL;
            if let StmtKind::Expr(expr) = statement.kind {
                self.note_statement(statement);
                last = self.evaluate_as(env, expr, CallUse::Statement)?;
            } else if let Err(exit) = self.execute(env, Around::default(), statement) {
                let Exit::Error(raise) = exit else {
                    unreachable!("a jump or a `celi` with nowhere to go is an error")
                };
                return Err(raise);
            }
        }
        Ok(last)
    }

    pub(crate) fn execute(&mut self, env: &Environment, around: Around, statement: &Stmt) -> Flow {
        self.note_statement(statement);
        self.descend(|this| match statement.kind {
            StmtKind::Expr(expr) => plain(this.evaluate_as(env, expr, CallUse::Statement)),
            StmtKind::Print { keyword, value } => plain(this.print(env, keyword, value)),
            StmtKind::Increment { target, op, op_span } => {
                plain(this.increment(env, target, op, op_span))
            }
            StmtKind::Declare(ref declaration) => plain(this.declaration(env, declaration)),
            StmtKind::Function(function) => plain(this.declare_function(env, function)),
            StmtKind::Class(ref class) => plain(this.declare_class(env, class)),
            StmtKind::Block(block) => this.block(env, around, block, &[]),
            StmtKind::If { ref branches, otherwise } => {
                this.if_statement(env, around, branches, otherwise)
            }
            StmtKind::Switch(ref switch) => this.switch(env, around, switch),
            StmtKind::Loop(ref repetition) => this.loop_statement(env, around, repetition),
            StmtKind::Jump { kind, keyword, count } => jump(env, around, kind, keyword, count),
            StmtKind::Return { keyword, value } => {
                this.return_statement(env, around, keyword, value)
            }
            StmtKind::Throw { keyword, value } => plain(this.throw(env, keyword, value)),
            StmtKind::Try(ref attempt) => this.try_statement(env, around, attempt),
            StmtKind::Import(ref import) => {
                plain(modules::import(this, env.file.top_level, env.ast(), import))
            }
            // `module.export`: the importer reads it, once the module has run.
            StmtKind::Export(_) => Ok(()),
        })
    }

    /// Runs a block with fresh variables. `given` are those that its loop or `qabo` declares.
    pub(crate) fn block(
        &mut self,
        outer: &Environment,
        around: Around,
        block: Block,
        given: &[(Name, Value)],
    ) -> Flow {
        let env = outer.enter(BlockKind::Inner, names_declared_in(outer.ast(), block));
        for &(name, value) in given {
            self.declare(&env, name, Constraint::FREE, value)?;
        }
        self.statements(&env, around, block)
    }

    /// `control.sequence`
    pub(crate) fn statements(&mut self, env: &Environment, around: Around, block: Block) -> Flow {
        for statement in &env.ast()[block.stmts] {
            self.execute(env, around, statement)?;
        }
        Ok(())
    }

    /// `control.print`
    fn print(&mut self, env: &Environment, keyword: Span, value: ExprId) -> Outcome<()> {
        let value = self.evaluate(env, value)?;
        ops::print_line(&mut self.runtime, value).at(env, keyword)
    }

    /// `control.if`
    fn if_statement(
        &mut self,
        env: &Environment,
        around: Around,
        branches: &[Branch],
        otherwise: Option<Block>,
    ) -> Flow {
        for branch in branches {
            if self.is_true(env, branch.test)? {
                return self.block(env, around, branch.body, &[]);
            }
        }
        otherwise.map_or(Ok(()), |block| self.block(env, around, block, &[]))
    }

    /// `control.switch`
    fn switch(&mut self, env: &Environment, around: Around, switch: &Switch) -> Flow {
        let subject = self.evaluate(env, switch.subject)?;
        for case in &switch.cases {
            let value = self.evaluate(env, case.test)?;
            if ops::equal(&self.runtime, subject, value).at(env, env.ast()[case.test].span)? {
                return self.block(env, around, case.body, &[]);
            }
        }
        switch.otherwise.map_or(Ok(()), |block| self.block(env, around, block, &[]))
    }

    /// `error.throw`
    fn throw(&mut self, env: &Environment, keyword: Span, value: ExprId) -> Outcome<()> {
        Err(Raise::thrown(self.evaluate(env, value)?)).at(env, keyword)
    }

    fn try_statement(&mut self, env: &Environment, around: Around, attempt: &Try) -> Flow {
        let around = Around { in_try: true, ..around };
        let mut pending = self.block(env, around, attempt.body, &[]);
        // `error.catch`
        if let (Err(Exit::Error(raise)), Some(catch)) = (&pending, attempt.catch)
            && raise.is_catchable()
        {
            pending = self.catch(env, around, catch, raise);
        }
        // `error.fatal`
        if matches!(&pending, Err(Exit::Error(raise)) if !raise.is_catchable()) {
            return pending;
        }
        // `error.finally`. An exit from this block drops what was pending (`error.finally.replace`).
        if let Some(finally) = attempt.finally {
            self.block(env, around, finally, &[])?;
        }
        pending
    }

    /// `error.catch.value`, `error.details`
    fn catch(&mut self, env: &Environment, around: Around, catch: Catch, raise: &Raise) -> Flow {
        let rt = &mut self.runtime;
        let error = ops::caught_value(rt, raise).at(env, catch.error.span)?;
        let mut given = vec![(catch.error, error)];
        if let Some(name) = catch.details {
            given.push((name, ops::error_details(rt, raise).at(env, name.span)?));
        }
        self.block(env, around, catch.body, &given)
    }
}

/// `control.jump.count`, `control.jump.outside`
fn jump(env: &Environment, around: Around, kind: JumpKind, keyword: Span, count: u32) -> Flow {
    if count > around.loops {
        let raise = Raise::new(ErrorCode::JUMP_OUTSIDE_LOOP, &[&kind.keyword(), &count]);
        return Err(raise.at(env.ast().site(keyword)).into());
    }
    Err(Exit::Jump(kind, count))
}

/// A statement that only an error can cut short.
fn plain<T>(outcome: Outcome<T>) -> Flow {
    outcome.map(drop).map_err(Exit::Error)
}
