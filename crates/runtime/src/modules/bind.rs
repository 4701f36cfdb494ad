//! Binding a module's names in the file that imports it.

use std::sync::Arc;

use soplang_syntax::ast::{Ast, Import, ImportBinding, ImportedName};
use soplang_syntax::{ErrorCode, Span};

use super::Scope;
use super::public::constant;
use super::scope::Variables;
use crate::{Gc, Outcome, Raise, Runtime, Variable, VariableState};

/// Checks every name in order, and only then binds them (`module.atomic`).
pub(super) fn bind(
    rt: &mut Runtime,
    importer: Gc<Scope>,
    module: Gc<Scope>,
    ast: &Ast,
    import: &Import,
) -> Outcome<()> {
    let mut plan = Plan { importer, ast, path: &ast[import.path], names: Variables::default() };
    match &import.binding {
        ImportBinding::All => {
            for (name, variable) in module.public_variables() {
                plan.add(name, variable, import.path.span)?;
            }
        }
        ImportBinding::Namespace(name) => {
            plan.add(&ast[*name], namespace_constant(rt, module, &ast[*name]), name.span)?;
        }
        ImportBinding::Chosen(chosen) => {
            chosen.iter().try_for_each(|&chosen| plan.add_chosen(&module, chosen))?;
        }
    }
    for (name, origin) in plan.names {
        importer.variable(&mut rt.heap, &name).bind_import(origin);
        if let Some(file) = rt.modules.running.last_mut() {
            file.imported.push((import.path.span.start, name));
        }
    }
    Ok(())
}

/// The names that an import is about to bind.
struct Plan<'a> {
    importer: Gc<Scope>,
    ast: &'a Ast,
    path: &'a str,
    names: Variables,
}

impl Plan<'_> {
    /// `module.import.chosen`
    fn add_chosen(&mut self, module: &Scope, chosen: ImportedName) -> Outcome<()> {
        let (ast, bound) = (self.ast, chosen.alias.unwrap_or(chosen.name));
        let Some(variable) = module.public_variable(&ast[chosen.name]) else {
            let mut raise =
                Raise::new(ErrorCode::NAME_NOT_PUBLIC, &[&&ast[chosen.name], &self.path]);
            raise.error.candidates = module.public_names();
            return Err(raise.at(ast.site(chosen.name.span)));
        };
        self.add(&ast[bound], variable, bound.span)
    }

    /// `module.clash`
    fn add(&mut self, name: &str, origin: Gc<Variable>, span: Span) -> Outcome<()> {
        let present = self.importer.find(name);
        let declared = present.is_some_and(|variable| variable.state() == VariableState::Declared);
        let earlier = self.names.insert(name.into(), origin).or_else(|| present?.imported());
        if declared || earlier.is_some_and(|earlier| earlier != origin) {
            let raise = Raise::new(ErrorCode::IMPORT_CLASH, &[&name, &self.path]);
            return Err(raise.at(self.ast.site(span)));
        }
        Ok(())
    }
}

/// `module.import.namespace`
fn namespace_constant(rt: &mut Runtime, module: Gc<Scope>, name: &str) -> Gc<Variable> {
    let entry = rt.modules.namespaces.entry((module.address(), Arc::from(name)));
    *entry.or_insert_with(|| constant(&mut rt.heap, name, module.into()))
}
