//! Finding, reading, writing and declaring variables.

use soplang_runtime::{Constraint, DeclaredType, Gc, Outcome, Raise, Value, Variable, builtins};
use soplang_syntax::ErrorCode;
use soplang_syntax::ast::{Ast, Block, Declaration, ExprKind, Mutability, Name};
use soplang_syntax::ast::{Stmt, StmtKind, Symbol, Type};

use crate::Reference;
use crate::environment::{At, BlockKind, BlockScope, Environment, Local};

/// What a name means.
enum Binding<'a> {
    Local(&'a BlockScope, Local),
    /// Of this file's top level or an imported one's.
    TopLevel(Gc<Variable>),
    Predeclared(Value),
}

impl Reference {
    /// The value of `name`, behind `outward` times `waalid::`.
    pub(crate) fn read(&self, env: &Environment, name: Name, outward: u32) -> Outcome<Value> {
        let value = look_up(env, name, outward).and_then(|binding| match binding {
            Binding::Local(_, local) => Ok(local.value),
            Binding::TopLevel(variable) => variable.read(),
            Binding::Predeclared(value) => Ok(value),
        });
        value.at(env, name.span)
    }

    /// Gives the value as stored (`var.constant`, `var.type.write`).
    pub(crate) fn write(
        &mut self,
        env: &Environment,
        name: Name,
        outward: u32,
        value: Value,
    ) -> Outcome<Value> {
        let (heap, text) = (&mut self.runtime.heap, &env.ast()[name]);
        let stored = look_up(env, name, outward).and_then(|binding| match binding {
            Binding::Local(block, Local { constraint, .. }) => {
                let value = constraint.admit_write(heap, text, value)?;
                block.variables.borrow_mut().insert(name.symbol, Some(Local { value, constraint }));
                Ok(value)
            }
            Binding::TopLevel(variable) => variable.write(heap, value),
            // `var.predeclared`
            Binding::Predeclared(_) => Err(Raise::new(ErrorCode::CONSTANT_WRITE, &[&text])),
        });
        stored.at(env, name.span)
    }

    /// `var.declare.order`
    pub(crate) fn declaration(&mut self, env: &Environment, source: &Declaration) -> Outcome<()> {
        let constraint = self.constraint(env, source.ty, source.mutability)?;
        let value = self.evaluate(env, source.value)?;
        self.declare(env, source.name, constraint, value)
    }

    /// Declares `name` in the current block, or gives it a new value and type (`var.redeclare`).
    pub(crate) fn declare(
        &mut self,
        env: &Environment,
        name: Name,
        constraint: Constraint,
        value: Value,
    ) -> Outcome<()> {
        let (heap, text) = (&mut self.runtime.heap, &env.ast()[name]);
        let Some(block) = &env.block else {
            let variable = env.file.top_level.variable(heap, text);
            return variable.declare(heap, constraint, value).at(env, name.span);
        };
        let mut variables = block.variables.borrow_mut();
        let local = variables.entry(name.symbol).or_default();
        if local.is_some_and(|local| local.constraint.mutability == Mutability::Constant) {
            return Err(Raise::new(ErrorCode::CONSTANT_WRITE, &[&text])).at(env, name.span);
        }
        let value = constraint.ty.admit(heap, text, value).at(env, name.span)?;
        *local = Some(Local { value, constraint });
        Ok(())
    }

    pub(crate) fn constraint(
        &self,
        env: &Environment,
        ty: Option<Type>,
        mutability: Mutability,
    ) -> Outcome<Constraint> {
        let ty = ty.map_or(Ok(DeclaredType::Any), |ty| self.declared_type(env, ty))?;
        Ok(Constraint { ty, mutability })
    }

    /// `var.type`, `class.type.lookup`
    pub(crate) fn declared_type(&self, env: &Environment, ty: Type) -> Outcome<DeclaredType> {
        match ty {
            Type::Basic(basic, _) => Ok(DeclaredType::Basic(basic)),
            Type::Class(class) => {
                let ExprKind::Variable { name, outward } = env.ast()[class].kind else {
                    unreachable!("the parser takes only a name as a type")
                };
                let value = self.read(env, name, outward).ok();
                DeclaredType::class_named(&env.ast()[name], value).at(env, name.span)
            }
        }
    }
}

/// The names that the statements of `block` declare, whether or not they will be reached.
pub(crate) fn names_declared_in(ast: &Ast, block: Block) -> impl Iterator<Item = Symbol> {
    ast[block.stmts].iter().filter_map(|statement| name_declared_by(ast, statement))
}

/// `var.declare`
pub(crate) fn name_declared_by(ast: &Ast, statement: &Stmt) -> Option<Symbol> {
    let name = match &statement.kind {
        StmtKind::Declare(declaration) => declaration.name,
        StmtKind::Function(function) => ast[*function].name?,
        StmtKind::Class(class) => class.name,
        _ => return None,
    };
    Some(name.symbol)
}

fn look_up(env: &Environment, name: Name, outward: u32) -> Outcome<Binding<'_>> {
    let text = &env.ast()[name];
    let undefined = || Raise::new(ErrorCode::UNDEFINED_VARIABLE, &[&text]);
    let mut to_skip = outward;
    let mut outside_function = false;
    for block in env.blocks() {
        if to_skip > 0 {
            // `var.scope.parent`
            to_skip -= 1;
        } else {
            match block.variables.borrow().get(&name.symbol) {
                Some(Some(local)) => return Ok(Binding::Local(block, *local)),
                // `var.scope.outer`: this is the variable, though its declaration has not run.
                Some(None) if outside_function => return Err(undefined()),
                // `var.scope.local`: only a declaration that has run counts.
                Some(None) | None => {}
            }
        }
        outside_function |= block.kind == BlockKind::Function;
    }
    // `var.scope.top`: until it is declared, a top-level variable falls back by itself.
    let own = env.file.top_level.find(text);
    let variable = if to_skip == 0 { own } else { own.and_then(|own| own.imported()) };
    match variable {
        Some(variable) => Ok(Binding::TopLevel(variable)),
        // `var.predeclared`, `var.undefined`
        None => builtins::predeclared(text).map(Binding::Predeclared).ok_or_else(undefined),
    }
}
