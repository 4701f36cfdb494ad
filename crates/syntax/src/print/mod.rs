//! From a tree back to source. Comments and spellings are lost: [`crate::format`] keeps them.

mod expression;

use crate::ast::{
    Ast, Block, Branch, Class, Declaration, ExprId, ExprKind, FunctionId, Import, ImportBinding,
    LoopHeader, Mutability, Name, Stmt, StmtKind, Switch, Try, Type,
};
use crate::with_stack;
use crate::writer::Writer;
use expression::{Level, Start};

/// Source that parses to the same tree.
pub fn print(ast: &Ast) -> String {
    let mut printer = Printer { ast, out: Writer::default(), indent: 0 };
    printer.statements(ast.top_level);
    printer.out.finish()
}

struct Printer<'a> {
    ast: &'a Ast,
    out: Writer,
    indent: usize,
}

impl Printer<'_> {
    fn text(&mut self, text: &str) -> &mut Self {
        self.out.push(text);
        self
    }

    fn name(&mut self, name: Name) -> &mut Self {
        self.text(&self.ast[name])
    }

    fn line(&mut self) -> &mut Self {
        self.out.new_line(self.indent);
        self
    }

    fn commas<T: Copy>(
        &mut self,
        items: &[T],
        each: impl Fn(&mut Self, T) -> &mut Self,
    ) -> &mut Self {
        for (index, &item) in items.iter().enumerate() {
            each(self.text(if index > 0 { ", " } else { "" }), item);
        }
        self
    }

    fn braces(&mut self, count: usize, items: impl FnOnce(&mut Self)) -> &mut Self {
        if count == 0 {
            return self.text("{}");
        }
        self.text("{").indent += 1;
        with_stack(|| items(self));
        self.indent -= 1;
        self.line().text("}")
    }

    fn block(&mut self, block: Block) -> &mut Self {
        self.braces(block.stmts.len as usize, |printer| printer.statements(block))
    }

    fn statements(&mut self, block: Block) {
        let stmts = &self.ast[block.stmts];
        for (index, stmt) in stmts.iter().enumerate() {
            self.line().statement(stmt);
            if stmts.get(index + 1).is_some_and(|next| self.would_merge(stmt, next)) {
                self.text(";");
            }
        }
    }

    /// Whether a line end may not be enough to part two statements.
    fn would_merge(&self, first: &Stmt, second: &Stmt) -> bool {
        match second.kind {
            StmtKind::Expr(value) => self.start(value) == Start::Sign,
            // As in `tijaabi {` or `kale (x) {`.
            StmtKind::Block(_) => matches!(first.kind, StmtKind::Expr(_)),
            _ => false,
        }
    }

    fn statement(&mut self, stmt: &Stmt) -> &mut Self {
        match &stmt.kind {
            StmtKind::Expr(value) => self.leading(*value),
            StmtKind::Print { value, .. } => self.text("qor ").expression(*value),
            StmtKind::Increment { target, op, .. } => {
                self.leading(*target).text(op.symbol()).text(op.symbol())
            }
            StmtKind::Declare(declaration) => self.declaration(declaration),
            StmtKind::Function(function) => self.function(*function),
            StmtKind::Class(class) => self.class(class),
            StmtKind::Block(block) => self.block(*block),
            StmtKind::If { branches, otherwise } => self.if_chain(branches, *otherwise),
            StmtKind::Switch(switch) => self.switch(switch),
            StmtKind::Loop(repeated) => {
                self.loop_header(&repeated.header).text(") ").block(repeated.body)
            }
            StmtKind::Jump { kind, count: 1, .. } => self.text(kind.keyword()),
            StmtKind::Jump { kind, count, .. } => self.text(&format!("{} {count}", kind.keyword())),
            StmtKind::Return { value: None, .. } => self.text("celi"),
            StmtKind::Return { value: Some(value), .. } => self.text("celi ").expression(*value),
            StmtKind::Throw { value, .. } => self.text("tuur ").expression(*value),
            StmtKind::Try(attempt) => self.try_statement(attempt),
            StmtKind::Import(import) => self.import(import),
            StmtKind::Export(names) => self.text("soosaar ").commas(names, Self::name),
        }
    }

    /// An expression at the start of a statement, where a few tokens mean something else.
    fn leading(&mut self, id: ExprId) -> &mut Self {
        let is_plain_call = matches!(self.ast[id].kind, ExprKind::Call { callee, .. }
            if matches!(self.ast[callee].kind, ExprKind::Variable { .. }));
        let misleads = match self.start(id) {
            Start::Brace | Start::Word("tuur") => true,
            Start::Word("qor") => !is_plain_call,
            _ => false,
        };
        self.wrapped_if(misleads, id)
    }

    fn declaration(&mut self, declaration: &Declaration) -> &mut Self {
        match (declaration.mutability, declaration.ty) {
            (Mutability::Constant, _) => self.text("madoor "),
            (Mutability::Variable, None) => self.text("door "),
            (Mutability::Variable, Some(_)) => self,
        };
        self.typed_name(declaration.ty, declaration.name).text(" = ").expression(declaration.value)
    }

    fn typed_name(&mut self, ty: Option<Type>, name: Name) -> &mut Self {
        if let Some(ty) = ty {
            self.type_name(ty).text(" ");
        }
        self.name(name)
    }

    fn type_name(&mut self, ty: Type) -> &mut Self {
        match ty {
            Type::Basic(basic, _) => self.text(basic.name()),
            Type::Class(class) => self.expression(class),
        }
    }

    fn function(&mut self, id: FunctionId) -> &mut Self {
        let function = &self.ast[id];
        self.text("hawl");
        if let Some(name) = function.name {
            self.text(" ").name(name);
        }
        self.text("(").commas(&function.parameters, |printer, parameter| {
            printer.typed_name(parameter.ty, parameter.name);
            match parameter.default {
                Some(default) => printer.text(" = ").expression(default),
                None => printer,
            }
        });
        self.text(")");
        if let Some(result) = function.result {
            self.text(": ").type_name(result);
        }
        self.text(" ").block(function.body)
    }

    fn class(&mut self, class: &Class) -> &mut Self {
        self.text("fasalka ").name(class.name);
        if let Some(parent) = class.parent {
            self.text(" ka_dhaxal ").expression(parent);
        }
        self.text(" ").braces(class.fields.len() + class.methods.len(), |printer| {
            for field in &class.fields {
                printer.line().declaration(field);
            }
            for &method in &class.methods {
                printer.line().function(method);
            }
        })
    }

    fn if_chain(&mut self, branches: &[Branch], otherwise: Option<Block>) -> &mut Self {
        for (index, branch) in branches.iter().enumerate() {
            self.text(if index == 0 { "haddii (" } else { " haddii_kale (" });
            self.expression(branch.test).text(") ").block(branch.body);
        }
        match otherwise {
            Some(block) => self.text(" ugudambeyn ").block(block),
            None => self,
        }
    }

    fn switch(&mut self, switch: &Switch) -> &mut Self {
        self.text("dooro (").expression(switch.subject).text(") ");
        self.braces(switch.cases.len() + usize::from(switch.otherwise.is_some()), |printer| {
            for case in &switch.cases {
                printer.line().text("xaalad ").expression(case.test).text(" ").block(case.body);
            }
            if let Some(block) = switch.otherwise {
                printer.line().text("ugudambeyn ").block(block);
            }
        })
    }

    /// The header, up to its `)`.
    fn loop_header(&mut self, header: &LoopHeader) -> &mut Self {
        match *header {
            LoopHeader::While { condition } => self.text("intay (").expression(condition),
            LoopHeader::Count { counter, start, end, step } => {
                self.text("kuceli (").name(counter).text(" ");
                match self.start(start) {
                    Start::Word("ku") => self.wrapped_if(true, start),
                    _ => self.operand(start, Level::Conditional),
                };
                self.text(" ilaa ");
                match step {
                    Some(step) => self.before_colons(end).text(" :: ").expression(step),
                    None => self.expression(end),
                }
            }
            LoopHeader::Each { ref names, source } => {
                let misleads = self.start(source) == Start::Word("ilaa");
                self.text("kuceli (").commas(names, Self::name).text(" ku ");
                self.wrapped_if(misleads, source)
            }
            LoopHeader::Stepped { ref init, condition, ref update } => {
                self.text("kuceli (").statement(init).text("; ");
                self.expression(condition).text("; ").statement(update)
            }
        }
    }

    fn try_statement(&mut self, attempt: &Try) -> &mut Self {
        self.text("isku_day ").block(attempt.body);
        if let Some(catch) = attempt.catch {
            self.text(" qabo (").name(catch.error);
            if let Some(details) = catch.details {
                self.text(", ").name(details);
            }
            self.text(") ").block(catch.body);
        }
        match attempt.finally {
            Some(block) => self.text(" dhammee ").block(block),
            None => self,
        }
    }

    fn import(&mut self, import: &Import) -> &mut Self {
        self.text("ka_keen ").string(import.path.symbol);
        match &import.binding {
            ImportBinding::All => self,
            ImportBinding::Namespace(name) => self.text(" sida ").name(*name),
            ImportBinding::Chosen(names) => {
                self.text(" ka ").commas(names, |printer, chosen| match chosen.alias {
                    Some(alias) => printer.name(chosen.name).text(" sida ").name(alias),
                    None => printer.name(chosen.name),
                })
            }
        }
    }
}
