//! What a piece of code can see: its file, the blocks around it, and `nafta`.

use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;
use soplang_runtime::modules::Scope;
use soplang_runtime::{Class, Constraint, Gc, Heap, Object, Outcome, Str, Value};
use soplang_syntax::Span;
use soplang_syntax::ast::{Ast, FunctionId, Symbol};

#[derive(Clone)]
pub(crate) struct Environment {
    pub file: Rc<File>,
    /// The innermost block, or `None` at the top level.
    pub block: Option<Rc<BlockScope>>,
    pub receiver: Option<Receiver>,
}

pub(crate) struct File {
    pub ast: Rc<Ast>,
    pub top_level: Gc<Scope>,
    /// The functions that `func.hoist` has made.
    pub hoisted: RefCell<FxHashMap<FunctionId, Value>>,
    /// The tree's symbols, as values.
    strings: Vec<Str>,
}

/// One entry into a block (`var.scope.block`).
pub(crate) struct BlockScope {
    pub outer: Option<Rc<BlockScope>>,
    pub kind: BlockKind,
    /// Every name that the block declares anywhere. `None` until a declaration of it has run.
    pub variables: RefCell<FxHashMap<Symbol, Option<Local>>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum BlockKind {
    /// A function's body, or a class's field initializers.
    Function,
    Inner,
}

#[derive(Clone, Copy)]
pub(crate) struct Local {
    pub value: Value,
    pub constraint: Constraint,
}

/// What a method gives to all the code inside it.
#[derive(Clone, Copy)]
pub(crate) struct Receiver {
    /// `class.self`
    pub instance: Object,
    /// The parent of the class where the method is written (`class.parent`).
    pub parent: Option<Gc<Class>>,
}

impl Environment {
    pub fn top_level(heap: &mut Heap, ast: Rc<Ast>, top_level: Gc<Scope>) -> Outcome<Environment> {
        let strings = ast.symbols.iter().map(|text| Str::new(heap, text)).collect::<Outcome<_>>();
        let strings = strings.map_err(|raise| raise.at(ast.site(ast.top_level.span)))?;
        let file = Rc::new(File { ast, top_level, hoisted: RefCell::default(), strings });
        Ok(Environment { file, block: None, receiver: None })
    }

    /// Enters a block that declares `names`. Its variables are fresh (`control.fresh`).
    pub fn enter(&self, kind: BlockKind, names: impl IntoIterator<Item = Symbol>) -> Environment {
        let variables = RefCell::new(names.into_iter().map(|name| (name, None)).collect());
        let block = Rc::new(BlockScope { outer: self.block.clone(), kind, variables });
        Environment { file: Rc::clone(&self.file), block: Some(block), receiver: self.receiver }
    }

    /// From the innermost outward.
    pub fn blocks(&self) -> impl Iterator<Item = &BlockScope> {
        std::iter::successors(self.block.as_deref(), |block| block.outer.as_deref())
    }

    pub fn ast(&self) -> &Ast {
        &self.file.ast
    }

    pub fn string(&self, symbol: Symbol) -> Str {
        self.file.strings[symbol.0 as usize]
    }
}

impl Drop for BlockScope {
    /// In a loop, because blocks may nest deeper than the native stack could follow.
    fn drop(&mut self) {
        let mut next = self.outer.take();
        while let Some(mut block) = next.and_then(Rc::into_inner) {
            next = block.outer.take();
        }
    }
}

pub(crate) trait At {
    /// Places an error at `span`, unless it has a place already.
    fn at(self, env: &Environment, span: Span) -> Self;
}

impl<T> At for Outcome<T> {
    fn at(self, env: &Environment, span: Span) -> Self {
        self.map_err(|raise| raise.at(env.ast().site(span)))
    }
}
