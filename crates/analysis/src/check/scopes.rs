//! What a name means at each point of a walk through a file (`var.scope.*`).
//!
//! A block starts fresh and its statements run in order, so inside the running function it is known
//! exactly which declarations have run. A function may be called at any time, so of the blocks
//! around it only what holds for a name's one and only declaration is known.

use soplang_syntax::ast::{Ast, Name, Stmt, StmtKind, Symbol};

use super::facts::Facts;
use super::imports::{Imports, Moment};

/// The depth of a file's top level.
const TOP: u32 = 1;

pub(super) struct Scopes<'a, 'i> {
    ast: &'a Ast,
    imports: &'i Imports<'a>,
    /// For each symbol, its variables in the open blocks, innermost last.
    variables: Vec<Vec<Variable<'a>>>,
    /// The symbols of each open block.
    blocks: Vec<Vec<Symbol>>,
    /// The depth of the running function's outermost block.
    function_depth: u32,
}

struct Variable<'a> {
    depth: u32,
    /// Of the last declaration that has run.
    present: Option<Facts<'a>>,
    /// What holds at any time.
    lasting: Facts<'a>,
    is_hoisted: bool,
}

/// The name that a statement declares in its block.
pub(super) fn declared_name(ast: &Ast, stmt: &Stmt) -> Option<Name> {
    match &stmt.kind {
        StmtKind::Declare(declaration) => Some(declaration.name),
        StmtKind::Function(function) => ast[*function].name,
        StmtKind::Class(class) => Some(class.name),
        _ => None,
    }
}

impl<'a, 'i> Scopes<'a, 'i> {
    pub fn new(ast: &'a Ast, imports: &'i Imports<'a>) -> Scopes<'a, 'i> {
        let variables = ast.symbols.iter().map(|_| Vec::new()).collect();
        Scopes { ast, imports, variables, blocks: Vec::new(), function_depth: TOP }
    }

    /// Opens a block, given all that it will declare.
    pub fn open(&mut self, declarations: Vec<(Name, Facts<'a>)>) {
        let depth = self.depth() + 1;
        let mut symbols = Vec::new();
        for (Name { symbol, .. }, lasting) in declarations {
            let variables = &mut self.variables[symbol.0 as usize];
            match variables.last_mut().filter(|variable| variable.depth == depth) {
                Some(again) => again.lasting = Facts::NONE,
                None => {
                    variables.push(Variable { depth, present: None, lasting, is_hoisted: false });
                    symbols.push(symbol);
                }
            }
        }
        self.blocks.push(symbols);
    }

    pub fn close(&mut self) {
        for symbol in self.blocks.pop().unwrap_or_default() {
            self.variables[symbol.0 as usize].pop();
        }
    }

    /// Gives what [`Self::leave_function`] needs.
    pub fn enter_function(&mut self) -> u32 {
        let depth = self.depth() + 1;
        std::mem::replace(&mut self.function_depth, depth)
    }

    pub fn leave_function(&mut self, outer: u32) {
        self.function_depth = outer;
    }

    /// `func.hoist`
    pub fn hoist(&mut self, name: Name, facts: Facts<'a>) {
        if let Some(variable) = self.innermost(name).filter(|variable| !variable.is_hoisted) {
            (variable.present, variable.is_hoisted) = (Some(facts), true);
        }
    }

    /// Runs a declaration of the current block, and gives the one that it replaces.
    pub fn declare(&mut self, name: Name, facts: Facts<'a>) -> Option<Facts<'a>> {
        self.innermost(name)?.present.replace(facts)
    }

    /// The variables that the current block has declared.
    pub fn declared(&self) -> Vec<(&'a str, Facts<'a>)> {
        let present = |&symbol: &Symbol| {
            Some((&self.ast[symbol], self.variables[symbol.0 as usize].last()?.present?))
        };
        self.blocks.last().into_iter().flatten().filter_map(present).collect()
    }

    /// `None` if the name, behind `outward` times `waalid::`, is certain to mean nothing.
    pub fn meaning(&self, name: Name, outward: u32) -> Option<Facts<'a>> {
        let moment =
            if self.function_depth == TOP { Moment::At(name.span.start) } else { Moment::Any };
        let outermost = || self.imports.meaning(&self.ast[name], moment);
        let deepest = self.depth().saturating_sub(outward);
        let variables = self.variables[name.symbol.0 as usize].iter().rev();
        for variable in variables.filter(|variable| variable.depth <= deepest) {
            if variable.depth < self.function_depth {
                let falls_back =
                    variable.depth == TOP && !variable.is_hoisted && outermost().is_some();
                return Some(if falls_back { Facts::NONE } else { variable.lasting });
            } else if variable.present.is_some() {
                return variable.present;
            }
        }
        outermost()
    }

    pub fn imported_names(&self) -> impl Iterator<Item = &'a str> {
        self.imports.names()
    }

    fn depth(&self) -> u32 {
        self.blocks.len() as u32
    }

    fn innermost(&mut self, name: Name) -> Option<&mut Variable<'a>> {
        self.variables[name.symbol.0 as usize].last_mut()
    }
}
