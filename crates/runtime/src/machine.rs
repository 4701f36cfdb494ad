//! A backend, as builtins, the module loader and the engine see it.

use std::rc::Rc;

use soplang_syntax::ast::Ast;

use crate::modules::Scope;
use crate::{Gc, Outcome, Runtime, Value};

/// `run` and `call` may collect garbage. They keep their own arguments alive; whatever else the
/// caller still needs must be held by [`crate::Heap::push_root`] or [`crate::Heap::pin`].
pub trait Machine {
    fn runtime(&mut self) -> &mut Runtime;

    /// Runs a file with `scope` as its top level. Gives the value of its last statement if that is
    /// an expression, and else `maran`.
    fn run(&mut self, ast: Rc<Ast>, scope: Gc<Scope>, mode: RunMode) -> Outcome<Value>;

    /// Calls any value. While it runs, it counts toward the limit on callbacks.
    fn call(&mut self, callee: Value, arguments: &[Value]) -> Outcome<Value>;

    /// What `name` means at the top level of the file whose code is running: a variable, an
    /// imported name or a builtin.
    fn top_level_value(&mut self, name: &str) -> Option<Value>;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RunMode {
    /// A whole program in a fresh scope that nobody looks at afterwards. A backend need not leave
    /// the top-level variables in it.
    Program,
    /// A module in a fresh scope. Its variables stay, but no other code declares any there.
    Module,
    /// One of many pieces of code that share a scope, as in the shell.
    Session,
}
