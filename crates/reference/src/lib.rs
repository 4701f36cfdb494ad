//! The reference interpreter: the specification, in code.
//!
//! It walks the syntax tree and looks each name up in a chain of scopes. It has no caches and no
//! fast paths, and it never collects garbage, so that where another backend disagrees with it, the
//! fault is likely the other's. Comments cite the rules of `spec/` by their ids.
//!
//! | Module | Chapters |
//! |---|---|
//! | `expression`, `assignment` | expressions |
//! | `environment`, `variable` | variables |
//! | `statement`, `loops` | control flow, errors |
//! | `call`, `function` | functions |
//! | `class` | classes |
//! | `limits` | limits |
//!
//! What the operators do to values, the builtins and the loading of modules are shared with the
//! other backends, in `soplang_runtime`.

mod assignment;
mod call;
mod class;
mod environment;
mod expression;
mod function;
mod limits;
mod loops;
mod statement;
mod statistics;
mod variable;

use std::rc::Rc;

use soplang_runtime::modules::Scope;
use soplang_runtime::{Gc, Machine, Outcome, RunMode, Runtime, Value, builtins};
use soplang_syntax::ast::Ast;

pub use statistics::construct_names;

use call::{Call, Caller};
use environment::Environment;

pub struct Reference {
    runtime: Runtime,
    /// The Soplang functions that are running (`limit.depth`).
    depth: u32,
    /// The statements and expressions that have begun and not ended.
    open_nodes: usize,
    /// Where the innermost running builtin was called.
    builtin_caller: Option<Caller>,
}

impl Reference {
    pub fn new(runtime: Runtime) -> Box<Reference> {
        Box::new(Reference { runtime, depth: 0, open_nodes: 0, builtin_caller: None })
    }
}

impl Machine for Reference {
    fn runtime(&mut self) -> &mut Runtime {
        &mut self.runtime
    }

    fn run(&mut self, ast: Rc<Ast>, scope: Gc<Scope>, _mode: RunMode) -> Outcome<Value> {
        let env = Environment::top_level(&mut self.runtime.heap, ast, scope)?;
        self.run_file(&env)
    }

    /// `func.callback`, `limit.callbacks`
    fn call(&mut self, callee: Value, arguments: &[Value]) -> Outcome<Value> {
        self.runtime.enter_callback()?;
        let caller = self.builtin_caller.clone();
        let result =
            self.perform(Call { callee, receiver: None, arguments: arguments.to_vec(), caller });
        self.runtime.callbacks -= 1;
        result
    }

    /// `func.callback.name`
    fn top_level_value(&mut self, name: &str) -> Option<Value> {
        match self.builtin_caller.as_ref().and_then(|caller| caller.top_level.find(name)) {
            Some(variable) => variable.read().ok(),
            None => builtins::predeclared(name),
        }
    }
}
