//! Decides which variable each name means, and where each variable lives.
//!
//! The statements of a block run in order, so within one function it is known at each use which
//! declarations have run. Only top-level variables, and those that a function captures before
//! their declaration, need a check at run time.

mod walk;

use std::cell::Cell;

use rustc_hash::FxHashMap;
use soplang_runtime::RunMode;
use soplang_syntax::Span;
use soplang_syntax::ast::{Ast, ExprId, Mutability, Name, Symbol, Type};

use crate::bytecode::Declared;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct VariableId(pub u32);

/// What a name, a `nafta` or the `waalid` of a parent call means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meaning {
    Variable(VariableId),
    /// Whatever the file's scope has under that name when it is used. For `nafta`: nothing.
    Free,
    /// An imported or predeclared name, even if the top level declares one.
    Outermost,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Storage {
    /// A closure that uses it takes a copy.
    Register,
    /// The register holds a cell that closures share.
    Cell,
    /// The register holds a `Variable`, as its type at a write is known only at run time.
    Dynamic,
    /// A `Variable` of the file's scope.
    Global,
}

#[derive(Clone, Debug)]
pub struct VariableInfo {
    pub name: Name,
    /// How many functions are around its block.
    pub function_depth: u32,
    /// Its first declaration's type and constness.
    pub declared: Declared,
    /// An inner function uses it at a place before its declaration.
    pub captured_early: bool,
    /// An assignment inside a larger expression may change it after its register was chosen as an
    /// operand.
    pub assigned_in_expression: bool,
    /// Its declarations differ in type or constness, or name a class.
    pub has_varying_type: bool,
    block_depth: u32,
    /// Names the block, for [`Resolution::early_in`].
    block: u32,
    hides: Option<VariableId>,
    declarations: u32,
    is_captured: bool,
    is_assigned: bool,
    is_global: bool,
}

pub struct Resolution {
    variables: Vec<VariableInfo>,
    meanings: Vec<Meaning>,
    /// By the start of the name in a declaration. Sorted.
    declared_at: Vec<(u32, VariableId)>,
    /// The place there after the last one asked for, which is nearly always the next.
    next_declared: Cell<usize>,
    /// `nafta` by the start of its method, and a parent by the end of its class's name.
    hidden_at: FxHashMap<u32, VariableId>,
    early: FxHashMap<u32, Vec<VariableId>>,
    /// By symbol: the top level declares or imports it.
    bound_at_top: Vec<bool>,
    /// Code that we do not see can bind names at the top level.
    is_open: bool,
}

pub fn resolve(ast: &Ast, mode: RunMode) -> Resolution {
    let mut resolver = Resolver {
        ast,
        mode,
        result: Resolution {
            variables: Vec::new(),
            meanings: vec![Meaning::Free; ast.exprs.len()],
            declared_at: Vec::new(),
            next_declared: Cell::new(0),
            hidden_at: FxHashMap::default(),
            early: FxHashMap::default(),
            bound_at_top: vec![false; ast.symbols.len()],
            is_open: mode == RunMode::Session,
        },
        innermost: vec![None; ast.symbols.len()],
        open_variables: Vec::new(),
        block: 0,
        block_depth: 0,
        function_depth: 0,
        receiver: None,
        parent: None,
        before_last_import: 0,
    };
    resolver.file();
    resolver.result.declared_at.sort_by_key(|&(start, _)| start);
    resolver.result
}

impl VariableInfo {
    pub fn storage(&self) -> Storage {
        if self.is_global {
            Storage::Global
        } else if !self.is_captured || !(self.changes() || self.captured_early) {
            Storage::Register
        } else if self.is_assigned && self.has_varying_type {
            Storage::Dynamic
        } else {
            Storage::Cell
        }
    }

    pub fn changes(&self) -> bool {
        self.is_assigned || self.declarations > 1
    }

    pub fn is_top_level(&self) -> bool {
        self.block_depth == TOP_LEVEL
    }
}

impl Resolution {
    pub fn variable_count(&self) -> usize {
        self.variables.len()
    }

    pub fn info(&self, variable: VariableId) -> &VariableInfo {
        &self.variables[variable.0 as usize]
    }

    pub fn meaning(&self, expr: ExprId) -> Meaning {
        self.meanings[expr.0 as usize]
    }

    pub fn declared_by(&self, name: Name) -> VariableId {
        let mut place = self.next_declared.get();
        if self.declared_at.get(place).is_none_or(|&(start, _)| start != name.span.start) {
            place = self.declared_at.partition_point(|&(start, _)| start < name.span.start);
        }
        self.next_declared.set(place + 1);
        debug_assert_eq!(self.declared_at[place].0, name.span.start);
        self.declared_at[place].1
    }

    /// The `nafta` of the method at `span`; for a class's name, that of its field initializers.
    pub fn receiver_of(&self, span: Span) -> VariableId {
        self.hidden_at[&span.start]
    }

    pub fn parent_of(&self, class_name: Name) -> VariableId {
        self.hidden_at[&class_name.span.end]
    }

    /// The variables of the block at `span` that must exist from its start.
    pub fn early_in(&self, span: Span) -> &[VariableId] {
        self.early.get(&span.start).map_or(&[], Vec::as_slice)
    }

    /// Whether a free use of this name is sure to mean the predeclared one, if there is any.
    pub fn is_never_bound(&self, symbol: Symbol) -> bool {
        !self.is_open && !self.bound_at_top[symbol.0 as usize]
    }
}

pub fn declared(ty: Option<Type>, mutability: Mutability) -> Declared {
    match ty {
        None => Declared::plain(None, mutability),
        Some(Type::Basic(basic, _)) => Declared::plain(Some(basic), mutability),
        Some(Type::Class(_)) => Declared::class(mutability),
    }
}

const TOP_LEVEL: u32 = 1;

struct Resolver<'a> {
    ast: &'a Ast,
    mode: RunMode,
    result: Resolution,
    /// By symbol: the variable of the innermost open block that declares it anywhere.
    innermost: Vec<Option<VariableId>>,
    open_variables: Vec<VariableId>,
    block: u32,
    block_depth: u32,
    function_depth: u32,
    receiver: Option<VariableId>,
    parent: Option<VariableId>,
    /// The start of the last import.
    before_last_import: u32,
}

impl Resolver<'_> {
    fn info(&mut self, variable: VariableId) -> &mut VariableInfo {
        &mut self.result.variables[variable.0 as usize]
    }

    fn in_block(&mut self, span: Span, work: impl FnOnce(&mut Self)) {
        let (outer, height) = (self.block, self.open_variables.len());
        self.block = span.start;
        self.block_depth += 1;
        work(self);
        for variable in self.open_variables.drain(height..) {
            let info = &self.result.variables[variable.0 as usize];
            self.innermost[info.name.symbol.0 as usize] = info.hides;
        }
        self.block_depth -= 1;
        self.block = outer;
    }

    fn new_variable(&mut self, name: Name, declared: Declared, block_depth: u32) -> VariableId {
        self.result.variables.push(VariableInfo {
            name,
            function_depth: self.function_depth,
            declared,
            captured_early: false,
            assigned_in_expression: false,
            block_depth,
            block: self.block,
            hides: None,
            declarations: 0,
            is_captured: false,
            is_assigned: false,
            has_varying_type: declared.is_class(),
            is_global: block_depth == TOP_LEVEL && self.mode != RunMode::Program,
        });
        VariableId(self.result.variables.len() as u32 - 1)
    }

    /// Notes, on entering a block, that it declares `name` somewhere.
    fn announce(&mut self, name: Name, declared: Declared) -> VariableId {
        let (symbol, depth) = (name.symbol.0 as usize, self.block_depth);
        let hides = self.innermost[symbol];
        let variable = match hides.filter(|&known| self.info(known).block_depth == depth) {
            Some(known) => known,
            None => {
                let variable = self.new_variable(name, declared, depth);
                self.info(variable).hides = hides;
                self.innermost[symbol] = Some(variable);
                self.open_variables.push(variable);
                variable
            }
        };
        let info = self.info(variable);
        info.has_varying_type |= info.declared != declared;
        self.result.bound_at_top[symbol] |= depth == TOP_LEVEL;
        self.result.declared_at.push((name.span.start, variable));
        variable
    }

    /// Notes that an announced declaration has run.
    fn declare(&mut self, name: Name) {
        let variable = self.innermost[name.symbol.0 as usize].expect("it was announced");
        self.info(variable).declarations += 1;
    }

    fn hidden_variable(&mut self, name: Name, key: u32) -> VariableId {
        let variable = self.new_variable(name, declared(None, Mutability::Constant), u32::MAX);
        self.info(variable).declarations = 1;
        self.result.hidden_at.insert(key, variable);
        variable
    }

    fn look_up(&mut self, name: Name, outward: u32) -> Meaning {
        let deepest = self.block_depth.saturating_sub(outward);
        if deepest < TOP_LEVEL {
            return Meaning::Outermost;
        }
        let mut candidate = self.innermost[name.symbol.0 as usize];
        while let Some(variable) = candidate {
            let info = &self.result.variables[variable.0 as usize];
            let is_outer = info.function_depth < self.function_depth;
            if info.block_depth <= deepest && (is_outer || info.declarations > 0) {
                return self.use_variable(variable);
            }
            candidate = info.hides;
        }
        Meaning::Free
    }

    fn use_variable(&mut self, variable: VariableId) -> Meaning {
        let info = &mut self.result.variables[variable.0 as usize];
        if info.function_depth < self.function_depth {
            info.is_captured = true;
            info.is_global |= info.is_top_level();
            if info.declarations == 0 && !info.is_global && !info.captured_early {
                info.captured_early = true;
                self.result.early.entry(info.block).or_default().push(variable);
            }
        }
        Meaning::Variable(variable)
    }
}
