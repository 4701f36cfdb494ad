//! The walk over a file's blocks, statements and functions.

use rustc_hash::FxHashMap;
use soplang_syntax::ast::{
    Ast, Block, Branch, Class, Declaration, ExprKind, Function, Loop, LoopHeader, Mutability, Name,
    Stmt, StmtKind, Type,
};
use soplang_syntax::{ErrorCode, Span, with_stack};

use super::Report;
use super::facts::{Facts, Known, Wanted};
use super::imports::{Imports, Interfaces};
use super::scopes::{Scopes, declared_name};
use super::writes::Written;

pub(super) struct Walk<'a, 'w> {
    pub ast: &'a Ast,
    pub scopes: Scopes<'a, 'w>,
    pub interfaces: &'w Interfaces<'a>,
    pub report: &'w mut Report<'a>,
    pub in_class: bool,
    pub constructors: FxHashMap<*const Class, Option<&'a Function>>,
    written: Written<'w>,
    function: Option<&'a Function>,
    /// The loops around the present statement, inside its function.
    loops: u32,
}

/// Checks a file, and gives its top-level variables as they are once it has run.
pub(super) fn file<'a, 'w>(
    ast: &'a Ast,
    imports: &'w Imports<'a>,
    interfaces: &'w Interfaces<'a>,
    written: Written<'w>,
    report: &'w mut Report<'a>,
) -> Vec<(&'a str, Facts<'a>)> {
    let scopes = Scopes::new(ast, imports);
    let mut walk = Walk {
        ast,
        scopes,
        interfaces,
        report,
        in_class: false,
        constructors: FxHashMap::default(),
        written,
        function: None,
        loops: 0,
    };
    let stmts = &ast[ast.top_level.stmts];
    walk.open(Vec::new(), stmts);
    for stmt in stmts.iter().filter(|stmt| matches!(stmt.kind, StmtKind::Function(_))) {
        if let Some((name, facts)) = walk.declaration_in(stmt) {
            walk.scopes.hoist(name, facts);
        }
    }
    stmts.iter().for_each(|stmt| walk.statement(stmt));
    walk.scopes.declared()
}

impl<'a> Walk<'a, '_> {
    pub fn function(&mut self, function: &'a Function) {
        let ast = self.ast;
        let outer = (self.scopes.enter_function(), self.function.replace(function), self.loops);
        self.loops = 0;
        self.look_up_type(function.result);
        let facts = |ty| Facts { ty: Wanted::of(ast, ty), ..Facts::NONE };
        let parameters = function.parameters.iter().map(|one| (one.name, facts(one.ty))).collect();
        self.open(parameters, &ast[function.body.stmts]);
        for parameter in &function.parameters {
            let wanted = self.look_up_type(parameter.ty);
            let default = parameter.default.map_or(Known::Nothing, |value| self.expression(value));
            self.store(&ast[parameter.name], parameter.name.span, wanted, default);
            self.scopes.declare(parameter.name, facts(parameter.ty));
        }
        self.finish(function.body);
        self.scopes.leave_function(outer.0);
        (self.function, self.loops) = (outer.1, outer.2);
    }

    /// Reports a value that the variable `name` refuses.
    pub fn store(&mut self, name: &str, span: Span, wanted: Option<Wanted>, value: Known) {
        if let Some((wanted, found)) = wanted.and_then(|wanted| wanted.refuses(value)) {
            self.report.add(ErrorCode::TYPE_MISMATCH, span, &[&name, &wanted, &found]);
        }
    }

    fn open(&mut self, mut declarations: Vec<(Name, Facts<'a>)>, stmts: &'a [Stmt]) {
        declarations.extend(stmts.iter().filter_map(|stmt| self.declaration_in(stmt)));
        self.scopes.open(declarations);
    }

    fn finish(&mut self, block: Block) {
        let ast = self.ast;
        with_stack(|| ast[block.stmts].iter().for_each(|stmt| self.statement(stmt)));
        self.scopes.close();
    }

    /// A block that starts with `names` declared.
    fn block(&mut self, names: &[Name], block: Block) {
        let ast = self.ast;
        self.open(names.iter().map(|&name| (name, Facts::NONE)).collect(), &ast[block.stmts]);
        for &name in names {
            self.scopes.declare(name, Facts::NONE);
        }
        self.finish(block);
    }

    fn declaration_in(&self, stmt: &'a Stmt) -> Option<(Name, Facts<'a>)> {
        let ast = self.ast;
        let name = declared_name(ast, stmt)?;
        let mut facts = match &stmt.kind {
            StmtKind::Function(function) => Facts::variable(Known::Function(ast, &ast[*function])),
            StmtKind::Class(class) => Facts::variable(Known::Class(ast, class)),
            StmtKind::Declare(Declaration { mutability, ty, value, .. }) => {
                let holds = match ast[*value].kind {
                    ExprKind::Function(function) => Known::Function(ast, &ast[function]),
                    _ => Known::Nothing,
                };
                Facts { mutability: *mutability, ty: Wanted::of(ast, *ty), holds }
            }
            _ => Facts::NONE,
        };
        if facts.mutability == Mutability::Variable && self.written.contains(&ast[name]) {
            facts.holds = Known::Nothing;
        }
        Some((name, facts))
    }

    fn statement(&mut self, stmt: &'a Stmt) {
        let ast = self.ast;
        match &stmt.kind {
            StmtKind::Expr(value)
            | StmtKind::Print { value, .. }
            | StmtKind::Throw { value, .. } => {
                self.expression(*value);
            }
            StmtKind::Increment { target, .. } => self.assign(*target, Known::Nothing),
            StmtKind::Declare(declaration) => self.initializer(declaration),
            StmtKind::Function(function) => self.function(&ast[*function]),
            StmtKind::Class(class) => self.class(class),
            StmtKind::Block(block) => self.block(&[], *block),
            StmtKind::If { branches, otherwise } => self.branches(branches, *otherwise),
            StmtKind::Switch(switch) => {
                self.expression(switch.subject);
                self.branches(&switch.cases, switch.otherwise);
            }
            StmtKind::Loop(repeat) => self.repeat(repeat),
            StmtKind::Jump { kind, keyword, count } if *count > self.loops => {
                self.report.add(ErrorCode::JUMP_OUTSIDE_LOOP, *keyword, &[&kind.keyword(), count]);
            }
            StmtKind::Return { keyword, value } => {
                let result = value.map_or(Known::Null, |value| self.expression(value));
                self.give_back(*keyword, result);
            }
            StmtKind::Try(attempt) => {
                self.block(&[], attempt.body);
                if let Some(catch) = attempt.catch {
                    let names: Vec<Name> = [catch.error].into_iter().chain(catch.details).collect();
                    self.block(&names, catch.body);
                }
                attempt.finally.into_iter().for_each(|block| self.block(&[], block));
            }
            StmtKind::Jump { .. } | StmtKind::Import(_) | StmtKind::Export(_) => {}
        }
        if let Some((name, facts)) = self.declaration_in(stmt)
            && let Some(earlier) = self.scopes.declare(name, facts)
            && earlier.mutability == Mutability::Constant
        {
            self.report.add(ErrorCode::CONSTANT_WRITE, name.span, &[&&ast[name]]);
        }
    }

    fn initializer(&mut self, declaration: &Declaration) {
        let wanted = self.look_up_type(declaration.ty);
        let value = self.expression(declaration.value);
        self.store(&self.ast[declaration.name], declaration.name.span, wanted, value);
    }

    /// `class.type.lookup`
    fn look_up_type(&mut self, ty: Option<Type>) -> Option<Wanted<'a>> {
        if let Some(Type::Class(class)) = ty
            && let ExprKind::Variable { name, .. } = self.ast[class].kind
            && !matches!(
                self.scopes.meaning(name, 0).map(|facts| facts.holds),
                Some(Known::Nothing | Known::Class(..))
            )
        {
            self.report.add(ErrorCode::UNKNOWN_TYPE, name.span, &[&&self.ast[name]]);
            return None;
        }
        Wanted::of(self.ast, ty)
    }

    fn branches(&mut self, branches: &[Branch], otherwise: Option<Block>) {
        for branch in branches {
            self.expression(branch.test);
            self.block(&[], branch.body);
        }
        otherwise.into_iter().for_each(|block| self.block(&[], block));
    }

    fn repeat(&mut self, repeat: &'a Loop) {
        match &repeat.header {
            LoopHeader::While { condition } => {
                self.expression(*condition);
                self.turn(&[], repeat.body);
            }
            LoopHeader::Count { counter, start, end, step } => {
                for bound in [*start, *end].into_iter().chain(*step) {
                    self.expression(bound);
                }
                self.turn(&[*counter], repeat.body);
            }
            LoopHeader::Each { names, source } => {
                self.expression(*source);
                self.turn(names, repeat.body);
            }
            LoopHeader::Stepped { init, condition, update } => {
                self.open(Vec::new(), std::slice::from_ref(init));
                self.statement(init);
                self.expression(*condition);
                self.statement(update);
                self.turn(&[], repeat.body);
                self.scopes.close();
            }
        }
    }

    fn turn(&mut self, names: &[Name], body: Block) {
        self.loops += 1;
        self.block(names, body);
        self.loops -= 1;
    }

    /// `func.return.outside`, `func.return.type`
    fn give_back(&mut self, keyword: Span, result: Known) {
        let Some(function) = self.function else {
            return self.report.add(ErrorCode::RETURN_OUTSIDE_FUNCTION, keyword, &[]);
        };
        let wanted = Wanted::of(self.ast, function.result);
        if let Some((wanted, found)) = wanted.and_then(|wanted| wanted.refuses(result)) {
            let name = function.name.map_or("hawl", |name| &self.ast[name]);
            self.report.add(ErrorCode::RESULT_MISMATCH, keyword, &[&name, &wanted, &found]);
        }
    }

    /// The field initializers are one block, which looks outward as a function does.
    fn class(&mut self, class: &'a Class) {
        let ast = self.ast;
        if let Some(parent) = class.parent {
            self.expression(parent);
        }
        let was_in_class = std::mem::replace(&mut self.in_class, true);
        let outer = self.scopes.enter_function();
        self.scopes.open(Vec::new());
        class.fields.iter().for_each(|field| self.initializer(field));
        self.scopes.close();
        self.scopes.leave_function(outer);
        class.methods.iter().for_each(|&method| self.function(&ast[method]));
        self.in_class = was_in_class;
    }
}
