//! Which names of a module are public, and in what order.

use std::sync::Arc;

use soplang_syntax::ErrorCode;
use soplang_syntax::ast::{Ast, Name, StmtKind};

use super::Scope;
use super::scope::Variables;
use crate::{Constraint, Gc, Heap, Outcome, Raise, Value, Variable, VariableState};

/// For a module that has run to its end. `imported` holds the names that its imports bound, each
/// with the offset of its import. The order comes from the text, so it is the same on any backend.
pub(super) fn public_variables(
    ast: &Ast,
    scope: &Scope,
    imported: Vec<(u32, Arc<str>)>,
) -> Outcome<Variables> {
    let text = |name: Name| Arc::clone(&ast.symbols[name.symbol.0 as usize]);
    let mut exported: Vec<Name> = Vec::new();
    let mut bound = imported;
    for statement in &ast[ast.top_level.stmts] {
        let declared = match &statement.kind {
            StmtKind::Declare(declaration) => Some(declaration.name),
            StmtKind::Function(function) => ast[*function].name,
            StmtKind::Class(class) => Some(class.name),
            StmtKind::Export(names) => {
                exported.extend(names);
                None
            }
            _ => None,
        };
        bound.extend(declared.map(|name| (name.span.start, text(name))));
    }
    bound.sort_by_key(|&(offset, _)| offset);
    let bound = bound.into_iter().map(|(_, name)| name);

    // `module.public`
    if exported.is_empty() {
        let public = bound.filter(|name| !name.starts_with('_'));
        return Ok(public.filter_map(|name| origin(scope, &name).map(|at| (name, at))).collect());
    }
    // `module.export`
    let mut public = Variables::default();
    for name in exported {
        let Some(variable) = origin(scope, &ast[name]) else {
            let mut raise = Raise::new(ErrorCode::EXPORT_UNDEFINED, &[&&ast[name]]);
            raise.error.candidates = bound.map(|name| name.to_string()).collect();
            return Err(raise.at(ast.site(name.span)));
        };
        public.insert(text(name), variable);
    }
    Ok(public)
}

/// A declared constant that belongs to no file's top level.
pub(super) fn constant(heap: &mut Heap, name: &str, value: Value) -> Gc<Variable> {
    let variable = Variable::undeclared(heap, name.into(), None);
    variable.declare(heap, Constraint::CONSTANT, value).expect("a new variable takes any value");
    variable
}

/// The variable that the module has declared under `name`, or else the one that it has imported.
fn origin(scope: &Scope, name: &str) -> Option<Gc<Variable>> {
    let variable = scope.find(name)?;
    match variable.state() {
        VariableState::Undeclared => variable.imported(),
        VariableState::Hoisted | VariableState::Declared => Some(variable),
    }
}
