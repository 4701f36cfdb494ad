//! The Soplang VM: names are resolved to registers, the tree is compiled to bytecode, and one loop
//! runs it.
//!
//! Programs that embed Soplang use the crate `soplang`. The modules that are public here are the
//! contract with the JIT, and change with it.

#[allow(unsafe_code)]
#[doc(hidden)]
pub mod bytecode;
mod compile;
#[allow(unsafe_code)]
#[doc(hidden)]
pub mod interpreter;
mod resolve;

use std::rc::Rc;

use soplang_runtime::modules::Scope;
use soplang_runtime::{Heap, RunMode};
use soplang_syntax::ast::Ast;

pub use interpreter::Vm;

/// The bytecode of a whole program, as text.
pub fn listing(ast: Rc<Ast>) -> String {
    let mut heap = Heap::new(u64::MAX);
    let scope = Scope::new(&mut heap, ast.file.name());
    match compile::file(&mut heap, ast, scope, RunMode::Program) {
        Ok(file) => bytecode::listing(file.top_level),
        Err(raise) => raise.error.first_line(Default::default()),
    }
}

/// The name of every opcode that the VM can run without a JIT.
pub fn opcode_names() -> &'static [&'static str] {
    &bytecode::Op::NAMES[1..]
}
