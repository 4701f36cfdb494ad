//! Tokens and trees as text, for `soplang --dump` and for comparing trees.

use crate::ast::{
    Ast, BinaryOp, Block, Branch, Class, Declaration, ExprId, ExprKind, FunctionId, Import,
    ImportBinding, List, LogicalOp, LoopHeader, Mutability, Name, Stmt, StmtKind, Symbol,
    TemplatePart, Try, Type,
};
use crate::lexer::{Lexer, Strings, Tokens};
use crate::writer::Writer;
use crate::{DEFAULT_MAX_NESTING, SourceFile, parse, with_stack};

/// One line for each token, comments included: its position, its kind and its text.
pub fn dump_tokens(file: &SourceFile) -> String {
    let text = file.text();
    let is_raw = text.contains('\\')
        && parse(&SourceFile::new("", text), DEFAULT_MAX_NESTING)
            .is_ok_and(|parsed| !parsed.warnings.is_empty());
    let lexer = Lexer::new(text, if is_raw { Strings::Raw } else { Strings::Escaped });
    let mut out = String::new();
    let (mut line, mut column, mut counted) = (1, 1, 0);
    for token in Tokens::new(lexer, 0) {
        for character in text[counted..token.span.start as usize].chars() {
            (line, column) = if character == '\n' { (line + 1, 1) } else { (line, column + 1) };
        }
        counted = token.span.start as usize;
        let (position, kind) = (format!("{line}:{column}"), format!("{:?}", token.kind));
        out += &format!("{position:<7} {kind:<13} ");
        for character in lexer.slice(token.span).chars() {
            match character.is_control() {
                true => out.extend(character.escape_default()),
                false => out.push(character),
            }
        }
        out.push('\n');
    }
    out
}

/// The tree as S-expressions, a statement on each line. Equal trees give equal text.
pub fn dump_ast(ast: &Ast) -> String {
    let mut dumper = Dumper { ast, out: Writer::default(), indent: 0, at_line_start: true };
    dumper.statements(ast.top_level);
    dumper.out.finish()
}

struct Dumper<'a> {
    ast: &'a Ast,
    out: Writer,
    indent: usize,
    at_line_start: bool,
}

impl Dumper<'_> {
    fn atom(&mut self, text: &str) {
        if !std::mem::take(&mut self.at_line_start) {
            self.out.push(" ");
        }
        self.out.push(text);
    }

    fn node(&mut self, head: &str, children: impl FnOnce(&mut Self)) {
        self.atom("(");
        self.out.push(head);
        with_stack(|| children(self));
        self.out.push(")");
    }

    fn new_line(&mut self) {
        self.out.new_line(self.indent);
        self.at_line_start = true;
    }

    /// A node on a line of its own, one level in.
    fn clause(&mut self, head: &str, children: impl FnOnce(&mut Self)) {
        self.indent += 1;
        self.new_line();
        self.node(head, children);
        self.indent -= 1;
    }

    fn name(&mut self, name: Name) {
        self.atom(&self.ast[name]);
    }

    fn names(&mut self, names: impl IntoIterator<Item = Name>) {
        names.into_iter().for_each(|name| self.name(name));
    }

    fn string(&mut self, symbol: Symbol) {
        self.atom(&format!("{:?}", &self.ast[symbol]));
    }

    fn statements(&mut self, block: Block) {
        for stmt in &self.ast[block.stmts] {
            self.new_line();
            self.statement(stmt);
        }
    }

    fn body(&mut self, block: Block) {
        self.indent += 1;
        self.statements(block);
        self.indent -= 1;
    }

    fn statement(&mut self, stmt: &Stmt) {
        match &stmt.kind {
            StmtKind::Expr(value) => self.operation("do", [*value]),
            StmtKind::Print { value, .. } => self.operation("print", [*value]),
            StmtKind::Increment { target, op, .. } => {
                self.operation(if *op == BinaryOp::Add { "++" } else { "--" }, [*target]);
            }
            StmtKind::Declare(declaration) => self.declaration(declaration),
            StmtKind::Function(function) => self.function(*function),
            StmtKind::Class(class) => self.class(class),
            StmtKind::Block(block) => self.node("block", |d| d.body(*block)),
            StmtKind::If { branches, otherwise } => {
                self.node("if", |d| d.branches(branches, *otherwise));
            }
            StmtKind::Switch(switch) => self.node("switch", |d| {
                d.expression(switch.subject);
                d.branches(&switch.cases, switch.otherwise);
            }),
            StmtKind::Loop(repeated) => self.node("loop", |d| {
                d.loop_header(&repeated.header);
                d.body(repeated.body);
            }),
            StmtKind::Jump { kind, count, .. } => {
                self.node(kind.keyword(), |d| d.atom(&count.to_string()));
            }
            StmtKind::Return { value, .. } => self.operation("return", *value),
            StmtKind::Throw { value, .. } => self.operation("throw", [*value]),
            StmtKind::Try(attempt) => self.try_statement(attempt),
            StmtKind::Import(import) => self.import(import),
            StmtKind::Export(names) => self.node("export", |d| d.names(names.iter().copied())),
        }
    }

    fn declaration(&mut self, declaration: &Declaration) {
        let is_constant = declaration.mutability == Mutability::Constant;
        self.node(if is_constant { "constant" } else { "variable" }, |d| {
            d.name(declaration.name);
            d.annotation("type", declaration.ty);
            d.expression(declaration.value);
        });
    }

    fn annotation(&mut self, head: &str, ty: Option<Type>) {
        match ty {
            Some(Type::Basic(basic, _)) => self.node(head, |d| d.atom(basic.name())),
            Some(Type::Class(class)) => self.operation(head, [class]),
            None => {}
        }
    }

    fn function(&mut self, id: FunctionId) {
        let function = &self.ast[id];
        self.node("function", |d| {
            d.names(function.name);
            for parameter in &function.parameters {
                d.node("parameter", |d| {
                    d.name(parameter.name);
                    d.annotation("type", parameter.ty);
                    parameter.default.into_iter().for_each(|default| d.expression(default));
                });
            }
            d.annotation("result", function.result);
            d.body(function.body);
        });
    }

    fn class(&mut self, class: &Class) {
        self.node("class", |d| {
            d.name(class.name);
            class.parent.into_iter().for_each(|parent| d.operation("parent", [parent]));
            d.indent += 1;
            for field in &class.fields {
                d.new_line();
                d.declaration(field);
            }
            for &method in &class.methods {
                d.new_line();
                d.function(method);
            }
            d.indent -= 1;
        });
    }

    fn branches(&mut self, branches: &[Branch], otherwise: Option<Block>) {
        for branch in branches {
            self.clause("when", |d| {
                d.expression(branch.test);
                d.body(branch.body);
            });
        }
        if let Some(block) = otherwise {
            self.clause("otherwise", |d| d.body(block));
        }
    }

    fn loop_header(&mut self, header: &LoopHeader) {
        match header {
            LoopHeader::While { condition } => self.operation("while", [*condition]),
            LoopHeader::Count { counter, start, end, step } => self.node("count", |d| {
                d.name(*counter);
                [*start, *end].into_iter().chain(*step).for_each(|bound| d.expression(bound));
            }),
            LoopHeader::Each { names, source } => self.node("each", |d| {
                d.names(names.iter().copied());
                d.expression(*source);
            }),
            LoopHeader::Stepped { init, condition, update } => self.node("stepped", |d| {
                d.statement(init);
                d.expression(*condition);
                d.statement(update);
            }),
        }
    }

    fn try_statement(&mut self, attempt: &Try) {
        self.node("try", |d| {
            d.body(attempt.body);
            if let Some(catch) = attempt.catch {
                d.clause("catch", |d| {
                    d.names([catch.error].into_iter().chain(catch.details));
                    d.body(catch.body);
                });
            }
            if let Some(block) = attempt.finally {
                d.clause("finally", |d| d.body(block));
            }
        });
    }

    fn import(&mut self, import: &Import) {
        self.node("import", |d| {
            d.string(import.path.symbol);
            match &import.binding {
                ImportBinding::All => {}
                ImportBinding::Namespace(name) => d.node("as", |d| d.name(*name)),
                ImportBinding::Chosen(names) => names.iter().for_each(|chosen| {
                    d.node("name", |d| d.names([chosen.name].into_iter().chain(chosen.alias)));
                }),
            }
        });
    }

    fn operation(&mut self, head: &str, operands: impl IntoIterator<Item = ExprId>) {
        self.node(head, |d| operands.into_iter().for_each(|operand| d.expression(operand)));
    }

    fn call(&mut self, head: &str, on: Option<ExprId>, name: Option<Name>, list: List<ExprId>) {
        self.node(head, |d| {
            on.into_iter().for_each(|on| d.expression(on));
            d.names(name);
            d.ast[list].iter().for_each(|&argument| d.expression(argument));
        });
    }

    fn expression(&mut self, id: ExprId) {
        match self.ast[id].kind {
            ExprKind::Null => self.atom("null"),
            ExprKind::Bool(value) => self.atom(if value { "run" } else { "been" }),
            ExprKind::Int(value) => self.atom(&value.to_string()),
            ExprKind::BigInt(digits) => self.atom(&self.ast[digits]),
            // With its sign, `inf` cannot be taken for a variable.
            ExprKind::Float(f64::INFINITY) => self.atom("+inf"),
            ExprKind::Float(value) => self.atom(&format!("{value:?}")),
            ExprKind::String(text) => self.string(text),
            ExprKind::Template(ref parts) => {
                self.node("template", |d| parts.iter().for_each(|&part| d.template_part(part)));
            }
            ExprKind::List(items) => self.call("list", None, None, items),
            ExprKind::Object(ref entries) => self.node("object", |d| {
                for entry in entries {
                    d.string(entry.key.symbol);
                    d.expression(entry.value);
                }
            }),
            ExprKind::Function(function) => self.function(function),
            ExprKind::Variable { name, outward } => {
                self.atom(&("waalid::".repeat(outward as usize) + &self.ast[name]));
            }
            ExprKind::Receiver => self.atom("nafta"),
            ExprKind::Unary { op, operand, .. } => self.operation(op.symbol(), [operand]),
            ExprKind::Binary { op, left, right, .. } => self.operation(op.symbol(), [left, right]),
            ExprKind::Logical { op, left, right } => {
                self.operation(if op == LogicalOp::And { "&&" } else { "||" }, [left, right]);
            }
            ExprKind::Conditional { condition, then, otherwise } => {
                self.operation("?", [condition, then, otherwise]);
            }
            ExprKind::Assign { op, target, value, .. } => {
                self.operation(&format!("{}=", op.map_or("", BinaryOp::symbol)), [target, value]);
            }
            ExprKind::Index { object, index, .. } => self.operation("index", [object, index]),
            ExprKind::Field { object, name } => {
                self.call("field", Some(object), Some(name), List::new(0, 0));
            }
            ExprKind::Call { callee, arguments, .. } => {
                self.call("call", Some(callee), None, arguments);
            }
            ExprKind::MethodCall { object, name, arguments } => {
                self.call("method", Some(object), Some(name), arguments);
            }
            ExprKind::ParentCall { name, arguments } => {
                self.call("parent-method", None, Some(name), arguments);
            }
            ExprKind::New { class, arguments } => self.call("new", Some(class), None, arguments),
        }
    }

    fn template_part(&mut self, part: TemplatePart) {
        match part {
            TemplatePart::Text(text) => self.string(text),
            TemplatePart::Value { value, format } => self.node("value", |d| {
                d.expression(value);
                format.into_iter().for_each(|format| d.string(format));
            }),
        }
    }
}
