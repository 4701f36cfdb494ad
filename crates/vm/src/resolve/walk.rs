//! The resolver's walk over the tree, in the order in which things run.

use soplang_syntax::ast::{
    Block, Class, Declaration, ExprId, ExprKind, Function, Import, ImportBinding, List, Loop,
    LoopHeader, Mutability, Name, Stmt, StmtKind, TemplatePart, Type,
};
use soplang_syntax::with_stack;

use super::{Meaning, Resolver, TOP_LEVEL, declared};

#[derive(Clone, Copy, PartialEq)]
enum Context {
    WholeStatement,
    Inner,
}

impl Resolver<'_> {
    pub(super) fn file(&mut self) {
        self.block(self.ast.top_level, &[]);
        // An import must see what the file has declared, to report a clash.
        for info in &mut self.result.variables {
            info.is_global |= info.is_top_level() && info.name.span.start < self.before_last_import;
        }
    }

    /// A block that starts by declaring `names`.
    fn block(&mut self, block: Block, names: &[Name]) {
        self.in_block(block.span, |this| {
            for &name in names {
                this.announce(name, declared(None, Mutability::Variable));
                this.declare(name);
            }
            this.announce_all(block);
            this.statements(block);
        });
    }

    fn announce_all(&mut self, block: Block) {
        self.ast[block.stmts].iter().for_each(|stmt| self.announce_statement(stmt));
    }

    fn announce_statement(&mut self, stmt: &Stmt) {
        let untyped = declared(None, Mutability::Variable);
        match &stmt.kind {
            StmtKind::Declare(it) => _ = self.announce(it.name, declared(it.ty, it.mutability)),
            StmtKind::Class(class) => _ = self.announce(class.name, untyped),
            StmtKind::Function(function) => {
                let name = self.ast[*function].name.expect("a declared function has a name");
                let variable = self.announce(name, untyped);
                self.info(variable).is_global |= self.block_depth == TOP_LEVEL;
            }
            _ => {}
        }
    }

    fn statements(&mut self, block: Block) {
        with_stack(|| self.ast[block.stmts].iter().for_each(|stmt| self.statement(stmt)));
    }

    fn statement(&mut self, stmt: &Stmt) {
        match &stmt.kind {
            StmtKind::Expr(expr) => self.expression_in(*expr, Context::WholeStatement),
            StmtKind::Print { value, .. } | StmtKind::Throw { value, .. } => {
                self.expression(*value)
            }
            StmtKind::Increment { target, .. } => self.target(*target, Context::WholeStatement),
            StmtKind::Declare(declaration) => {
                self.initializer(declaration);
                self.declare(declaration.name);
            }
            StmtKind::Function(id) => {
                let function = &self.ast[*id];
                self.function(function);
                function.name.into_iter().for_each(|name| self.declare(name));
            }
            StmtKind::Class(class) => self.class(class),
            StmtKind::Block(block) => self.block(*block, &[]),
            StmtKind::If { branches, otherwise } => {
                for branch in branches {
                    self.expression(branch.test);
                    self.block(branch.body, &[]);
                }
                otherwise.iter().for_each(|&block| self.block(block, &[]));
            }
            StmtKind::Switch(switch) => {
                self.expression(switch.subject);
                for case in &switch.cases {
                    self.expression(case.test);
                    self.block(case.body, &[]);
                }
                switch.otherwise.iter().for_each(|&block| self.block(block, &[]));
            }
            StmtKind::Loop(it) => self.repetition(it),
            StmtKind::Return { value, .. } => value.iter().for_each(|&it| self.expression(it)),
            StmtKind::Try(it) => {
                self.block(it.body, &[]);
                if let Some(catch) = it.catch {
                    let names: Vec<_> = [catch.error].into_iter().chain(catch.details).collect();
                    self.block(catch.body, &names);
                }
                it.finally.iter().for_each(|&block| self.block(block, &[]));
            }
            StmtKind::Import(import) => self.import(import),
            StmtKind::Jump { .. } | StmtKind::Export(_) => {}
        }
    }

    fn initializer(&mut self, declaration: &Declaration) {
        self.type_name(declaration.ty);
        self.expression(declaration.value);
    }

    fn type_name(&mut self, ty: Option<Type>) {
        if let Some(Type::Class(name)) = ty {
            self.expression(name);
        }
    }

    fn import(&mut self, import: &Import) {
        self.before_last_import = import.path.span.start;
        let bound = &mut self.result.bound_at_top;
        match &import.binding {
            ImportBinding::All => self.result.is_open = true,
            ImportBinding::Namespace(name) => bound[name.symbol.0 as usize] = true,
            ImportBinding::Chosen(names) => {
                names
                    .iter()
                    .for_each(|it| bound[it.alias.unwrap_or(it.name).symbol.0 as usize] = true);
            }
        }
    }

    fn repetition(&mut self, it: &Loop) {
        match &it.header {
            LoopHeader::While { condition } => {
                self.expression(*condition);
                self.block(it.body, &[]);
            }
            LoopHeader::Count { counter, start, end, step } => {
                [*start, *end].into_iter().chain(*step).for_each(|bound| self.expression(bound));
                self.block(it.body, &[*counter]);
            }
            LoopHeader::Each { names, source } => {
                self.expression(*source);
                self.block(it.body, names);
            }
            LoopHeader::Stepped { init, condition, update } => self.in_block(it.keyword, |this| {
                this.announce_statement(init);
                this.statement(init);
                this.expression(*condition);
                this.block(it.body, &[]);
                this.statement(update);
            }),
        }
    }

    fn function(&mut self, function: &Function) {
        self.function_depth += 1;
        self.function_body(function);
        self.function_depth -= 1;
    }

    fn function_body(&mut self, function: &Function) {
        self.in_block(function.body.span, |this| {
            this.type_name(function.result);
            for parameter in &function.parameters {
                this.announce(parameter.name, declared(parameter.ty, Mutability::Variable));
            }
            this.announce_all(function.body);
            for parameter in &function.parameters {
                this.type_name(parameter.ty);
                parameter.default.iter().for_each(|&default| this.expression(default));
                this.declare(parameter.name);
            }
            this.statements(function.body);
        });
    }

    fn class(&mut self, class: &Class) {
        let (name, outer) = (class.name, (self.receiver, self.parent));
        class.parent.iter().for_each(|&parent| self.expression(parent));
        self.parent = class.parent.map(|_| self.hidden_variable(name, name.span.end));
        self.function_depth += 1;
        self.receiver = Some(self.hidden_variable(name, name.span.start));
        self.in_block(name.span, |this| class.fields.iter().for_each(|it| this.initializer(it)));
        for &method in &class.methods {
            let method = &self.ast[method];
            self.receiver = Some(self.hidden_variable(name, method.span.start));
            self.function_body(method);
        }
        self.function_depth -= 1;
        (self.receiver, self.parent) = outer;
        self.declare(name);
    }

    fn target(&mut self, target: ExprId, context: Context) {
        self.expression(target);
        if let Meaning::Variable(variable) = self.result.meaning(target) {
            let info = self.info(variable);
            info.is_assigned = true;
            info.assigned_in_expression |= context == Context::Inner;
        }
    }

    #[inline]
    fn expression(&mut self, id: ExprId) {
        match self.ast[id].kind {
            ExprKind::Int(_) | ExprKind::Float(_) | ExprKind::String(_) => {}
            ExprKind::Variable { name, outward } => {
                self.result.meanings[id.0 as usize] = self.look_up(name, outward);
            }
            _ => with_stack(|| self.expression_in(id, Context::Inner)),
        }
    }

    fn expressions(&mut self, list: List<ExprId>) {
        self.ast[list].iter().for_each(|&item| self.expression(item));
    }

    fn expression_in(&mut self, id: ExprId, context: Context) {
        match &self.ast[id].kind {
            ExprKind::Null
            | ExprKind::Bool(_)
            | ExprKind::Int(_)
            | ExprKind::BigInt(_)
            | ExprKind::Float(_)
            | ExprKind::String(_) => {}
            ExprKind::Variable { .. } => self.expression(id),
            ExprKind::Template(parts) => {
                for part in parts {
                    if let TemplatePart::Value { value, .. } = part {
                        self.expression(*value);
                    }
                }
            }
            ExprKind::List(items) => self.expressions(*items),
            ExprKind::Object(entries) => entries.iter().for_each(|it| self.expression(it.value)),
            ExprKind::Function(function) => self.function(&self.ast[*function]),
            ExprKind::Receiver => {
                let meaning = self.receiver.map_or(Meaning::Free, |it| self.use_variable(it));
                self.result.meanings[id.0 as usize] = meaning;
            }
            ExprKind::Unary { operand: object, .. } | ExprKind::Field { object, .. } => {
                self.expression(*object);
            }
            ExprKind::Binary { left, right, .. }
            | ExprKind::Logical { left, right, .. }
            | ExprKind::Index { object: left, index: right, .. } => {
                self.expression(*left);
                self.expression(*right);
            }
            ExprKind::Conditional { condition, then, otherwise } => {
                [*condition, *then, *otherwise].into_iter().for_each(|it| self.expression(it));
            }
            ExprKind::Assign { target, value, .. } => {
                self.target(*target, context);
                self.expression(*value);
            }
            ExprKind::Call { callee, arguments, .. }
            | ExprKind::MethodCall { object: callee, arguments, .. }
            | ExprKind::New { class: callee, arguments } => {
                self.expression(*callee);
                self.expressions(*arguments);
            }
            ExprKind::ParentCall { arguments, .. } => {
                let parent = self.parent.expect("the parser saw a class with a parent");
                self.result.meanings[id.0 as usize] = self.use_variable(parent);
                self.expressions(*arguments);
            }
        }
    }
}
