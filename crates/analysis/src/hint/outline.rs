//! The tree around an error that was raised while running, and the names that its file declares.
//!
//! All nodes lie in flat vectors, so nothing here recurses.

use soplang_syntax::ast::{
    Ast, Block, Class, Declaration, Expr, ExprKind, FunctionId, ImportBinding, LoopHeader, Name,
    Stmt, StmtKind,
};
use soplang_syntax::{Error, ErrorCode, Span};

use super::{Edit, Hint, argument, slice};

pub(super) struct Outline<'a> {
    pub error: &'a Error,
    pub span: Span,
    pub ast: &'a Ast,
    pub text: &'a str,
    /// In the order of the text.
    pub definitions: Vec<Definition>,
}

pub(super) struct Definition {
    pub name: Name,
    /// The text in which the name can be seen.
    pub scope: Span,
    pub role: Role,
}

#[derive(Clone, Copy)]
pub(super) enum Role {
    Variable(Declaration),
    Function(FunctionId),
    Class,
    Parameter { function: FunctionId, index: usize },
    LoopName,
    Other,
}

pub(super) fn contains(outer: Span, inner: Span) -> bool {
    outer.start <= inner.start && inner.end <= outer.end
}

impl<'a> Outline<'a> {
    pub fn new(error: &'a Error, span: Span, ast: &'a Ast) -> Outline<'a> {
        let mut outline = Outline { error, span, ast, text: ast.file.text(), definitions: vec![] };
        outline.add_block(ast.top_level);
        for (id, function) in ast.functions.iter().enumerate() {
            outline.add_block(function.body);
            for (index, parameter) in function.parameters.iter().enumerate() {
                let role = Role::Parameter { function: FunctionId(id as u32), index };
                outline.add(parameter.name, function.span, role);
            }
        }
        ast.stmts.iter().for_each(|stmt| outline.add_blocks_of(stmt));
        outline.definitions.sort_by_key(|definition| definition.name.span.start);
        outline
    }

    pub fn is(&self, code: ErrorCode) -> bool {
        self.error.code == code
    }

    pub fn argument(&self, index: usize) -> &'a str {
        argument(self.error, index)
    }

    /// The text at the error.
    pub fn written(&self) -> &'a str {
        slice(self.text, self.span)
    }

    /// Whether a `(` follows the text at the error.
    pub fn is_called(&self) -> bool {
        self.text[self.span.end as usize..].trim_start_matches([' ', '\t']).starts_with('(')
    }

    pub fn line_number(&self, span: Span) -> u32 {
        self.ast.file.position(span.start).line
    }

    /// The hint, showing `meant` in the place of `word` if that is what stands at the error.
    pub fn replace(&self, hint: Hint, word: &str, meant: impl Into<String>) -> Hint {
        if self.written() == word {
            hint.fix(self.text, [Edit::replace(self.span, meant)])
        } else {
            hint
        }
    }

    pub fn named(&self, name: &'a str) -> impl DoubleEndedIterator<Item = &Definition> {
        self.definitions.iter().filter(move |definition| &self.ast[definition.name] == name)
    }

    /// What `name` most likely means at `span`: the last definition above it, else one below.
    pub fn meaning(&self, name: &'a str, span: Span) -> Option<&Definition> {
        let visible = || self.named(name).filter(move |found| contains(found.scope, span));
        visible().rfind(|found| found.name.span.start <= span.start).or_else(|| visible().next())
    }

    pub fn expressions(&self) -> impl Iterator<Item = &'a ExprKind> + use<'a> {
        self.ast.exprs.iter().map(|Expr { kind, .. }| kind)
    }

    pub fn classes(&self) -> impl Iterator<Item = (&'a Class, Span)> + use<'a> {
        self.ast.stmts.iter().filter_map(|stmt| match &stmt.kind {
            StmtKind::Class(class) => Some((&**class, stmt.span)),
            _ => None,
        })
    }

    fn add(&mut self, name: Name, scope: Span, role: Role) {
        self.definitions.push(Definition { name, scope, role });
    }

    fn add_block(&mut self, block: Block) {
        let ast = self.ast;
        ast[block.stmts].iter().for_each(|stmt| self.add_declared(stmt, block.span));
    }

    fn add_declared(&mut self, stmt: &Stmt, scope: Span) {
        match &stmt.kind {
            StmtKind::Declare(variable) => {
                self.add(variable.name, scope, Role::Variable(*variable))
            }
            StmtKind::Function(id) => {
                self.ast[*id]
                    .name
                    .into_iter()
                    .for_each(|name| self.add(name, scope, Role::Function(*id)));
            }
            StmtKind::Class(class) => self.add(class.name, scope, Role::Class),
            StmtKind::Import(import) => {
                let names = match &import.binding {
                    ImportBinding::All => Vec::new(),
                    ImportBinding::Namespace(name) => vec![*name],
                    ImportBinding::Chosen(chosen) => {
                        chosen.iter().map(|one| one.alias.unwrap_or(one.name)).collect()
                    }
                };
                let file = self.ast.top_level.span;
                names.into_iter().for_each(|name| self.add(name, file, Role::Other));
            }
            _ => {}
        }
    }

    fn add_blocks_of(&mut self, stmt: &Stmt) {
        let blocks: Vec<Block> = match &stmt.kind {
            StmtKind::Block(block) => vec![*block],
            StmtKind::If { branches, otherwise } => {
                branches.iter().map(|branch| branch.body).chain(*otherwise).collect()
            }
            StmtKind::Switch(switch) => {
                switch.cases.iter().map(|case| case.body).chain(switch.otherwise).collect()
            }
            StmtKind::Loop(repeat) => {
                let body = repeat.body.span;
                match &repeat.header {
                    LoopHeader::While { .. } => {}
                    LoopHeader::Count { counter, .. } => self.add(*counter, body, Role::LoopName),
                    LoopHeader::Each { names, .. } => {
                        names.iter().for_each(|&name| self.add(name, body, Role::LoopName));
                    }
                    LoopHeader::Stepped { init, .. } => self.add_declared(init, stmt.span),
                }
                vec![repeat.body]
            }
            StmtKind::Try(attempt) => {
                if let Some(catch) = attempt.catch {
                    for name in [catch.error].into_iter().chain(catch.details) {
                        self.add(name, catch.body.span, Role::Other);
                    }
                }
                let catch = attempt.catch.map(|catch| catch.body);
                [attempt.body].into_iter().chain(catch).chain(attempt.finally).collect()
            }
            _ => return,
        };
        blocks.into_iter().for_each(|block| self.add_block(block));
    }
}
