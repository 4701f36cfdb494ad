//! Compiles a resolved tree to bytecode in one pass.
//!
//! Registers are a stack: the variables of the open blocks, then the temporaries of the current
//! statement. Code that computes into a variable's register writes it last, so that an error
//! leaves the old value.

mod assignment;
mod call;
mod class;
mod condition;
mod emit;
mod exits;
mod expression;
mod function;
mod literal;
mod loops;
mod statement;
mod types;
mod variable;

use std::rc::Rc;

use bumpalo::Bump;
use rustc_hash::FxHashMap;
use soplang_runtime::modules::Scope;
use soplang_runtime::{Function, Gc, Heap, Outcome, Raise, RunMode, Str, Value, Variable};
use soplang_syntax::Span;
use soplang_syntax::ast::{Ast, BasicType, Mutability};

use crate::bytecode::{Capture, Handler, ProtoRef, Register, TopLevelRegister, Word};
use crate::resolve::{Resolution, VariableId, resolve};

/// About what most programs need. One large block takes far fewer page faults than many small.
const CODE_BYTES_PER_EXPRESSION: usize = 40;

pub struct CompiledFile {
    pub top_level: ProtoRef,
    /// To be bound before the file runs.
    pub hoisted: Vec<(Gc<Variable>, Function)>,
}

/// Nothing is collected while this runs. The result must be rooted before anything is.
pub fn file(
    heap: &mut Heap,
    ast: Rc<Ast>,
    scope: Gc<Scope>,
    mode: RunMode,
) -> Outcome<CompiledFile> {
    let resolution = resolve(&ast, mode);
    let mut compiler = Compiler {
        ast: &ast,
        resolution: &resolution,
        heap,
        scope,
        arena: Rc::new(Bump::with_capacity(ast.exprs.len() * CODE_BYTES_PER_EXPRESSION)),
        words: Vec::new(),
        spans: Vec::new(),
        constants: Vec::new(),
        labels: Vec::new(),
        function: FunctionState::default(),
        outer_functions: Vec::new(),
        locals: vec![None; resolution.variable_count()],
        symbols: vec![SymbolFacts::default(); ast.symbols.len()],
        receiver: None,
        hoisted: Vec::new(),
        failure: None,
    };
    let top_level = compiler.top_level();
    match compiler.failure {
        Some(raise) => Err(raise.at(ast.site(Span::default()))),
        None => Ok(CompiledFile { top_level, hoisted: compiler.hoisted }),
    }
}

struct Compiler<'a> {
    ast: &'a Rc<Ast>,
    resolution: &'a Resolution,
    heap: &'a mut Heap,
    scope: Gc<Scope>,
    arena: Rc<Bump>,
    /// These three hold the open functions' parts, the innermost last.
    words: Vec<Word>,
    spans: Vec<Span>,
    constants: Vec<Value>,
    labels: Vec<emit::LabelState>,
    function: FunctionState,
    outer_functions: Vec<FunctionState>,
    /// By variable, once it has a register.
    locals: Vec<Option<Local>>,
    symbols: Vec<SymbolFacts>,
    /// The nearest `nafta`.
    receiver: Option<VariableId>,
    hoisted: Vec<(Gc<Variable>, Function)>,
    /// The heap was too small. Compiling goes on, and the result is dropped.
    failure: Option<Raise>,
}

#[derive(Default)]
struct FunctionState {
    first_word: usize,
    first_constant: usize,
    /// Registers from here on are temporaries.
    first_temporary: u32,
    first_free: u32,
    registers: u32,
    result: TypeCheck,
    captures: Vec<Capture>,
    capture_indexes: FxHashMap<VariableId, u32>,
    handlers: Vec<Handler>,
    /// The loops and `isku_day` statements around the current place.
    regions: Vec<exits::Region>,
    top_level_registers: Vec<TopLevelRegister>,
    imports: Vec<u32>,
}

/// A variable as its latest declaration left it.
#[derive(Clone, Copy)]
struct Local {
    register: Register,
    check: TypeCheck,
    mutability: Mutability,
    /// The type that its value is sure to have.
    known: Option<BasicType>,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum TypeCheck {
    #[default]
    Any,
    Basic(BasicType),
    /// The class is in this register.
    Class(Register),
}

/// What is worked out once for each name or string.
#[derive(Clone, Copy, Default)]
struct SymbolFacts {
    string: Option<Str>,
    global: Option<Gc<Variable>>,
    predeclared: Option<Option<Value>>,
    is_hoisted: bool,
}
