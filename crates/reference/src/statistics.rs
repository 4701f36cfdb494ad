//! Which kinds of statement and expression really ran, for those who test with random programs.

use soplang_syntax::ast::{Expr, ExprKind, JumpKind, Loop, LoopHeader, Stmt, StmtKind};

use crate::Reference;

/// Declares a function that names a node, and the list of all the names that it can give.
macro_rules! names {
    ($list:ident, $function:ident($node:ty) { $($pattern:pat => $name:literal,)* }) => {
        const $list: &[&str] = &[$($name),*];

        fn $function(node: $node) -> &'static str {
            match node { $($pattern => $name,)* }
        }
    };
}

names!(STATEMENTS, statement_name(&StmtKind) {
    StmtKind::Expr(_) => "expression",
    StmtKind::Print { .. } => "print",
    StmtKind::Increment { .. } => "increment",
    StmtKind::Declare(_) => "declare",
    StmtKind::Function(_) => "function",
    StmtKind::Class(_) => "class",
    StmtKind::Block(_) => "block",
    StmtKind::If { .. } => "if",
    StmtKind::Switch(_) => "switch",
    StmtKind::Loop(_) => "loop",
    StmtKind::Jump { kind: JumpKind::Break, .. } => "break",
    StmtKind::Jump { kind: JumpKind::Continue, .. } => "continue",
    StmtKind::Return { .. } => "return",
    StmtKind::Throw { .. } => "throw",
    StmtKind::Try(_) => "try",
    StmtKind::Import(_) => "import",
    StmtKind::Export(_) => "export",
});

names!(LOOPS, loop_name(&Loop) {
    Loop { header: LoopHeader::While { .. }, .. } => "while_loop",
    Loop { header: LoopHeader::Count { .. }, .. } => "count_loop",
    Loop { header: LoopHeader::Each { .. }, .. } => "each_loop",
    Loop { header: LoopHeader::Stepped { .. }, .. } => "stepped_loop",
});

names!(EXPRESSIONS, expression_name(&ExprKind) {
    ExprKind::Null => "null",
    ExprKind::Bool(_) => "bool",
    ExprKind::Int(_) => "int",
    ExprKind::BigInt(_) => "big_int",
    ExprKind::Float(_) => "float",
    ExprKind::String(_) => "string",
    ExprKind::Template(_) => "template",
    ExprKind::List(_) => "list",
    ExprKind::Object(_) => "object",
    ExprKind::Function(_) => "function_value",
    ExprKind::Variable { outward: 0, .. } => "variable",
    ExprKind::Variable { .. } => "outer_variable",
    ExprKind::Receiver => "receiver",
    ExprKind::Unary { .. } => "unary",
    ExprKind::Binary { .. } => "binary",
    ExprKind::Logical { .. } => "logical",
    ExprKind::Conditional { .. } => "conditional",
    ExprKind::Assign { op: None, .. } => "assign",
    ExprKind::Assign { .. } => "compound_assign",
    ExprKind::Index { .. } => "index",
    ExprKind::Field { .. } => "field",
    ExprKind::Call { .. } => "call",
    ExprKind::MethodCall { .. } => "method_call",
    ExprKind::ParentCall { .. } => "parent_call",
    ExprKind::New { .. } => "new",
});

/// Every name that can appear in [`soplang_runtime::Statistics::constructs`].
pub fn construct_names() -> &'static [&'static str] {
    static NAMES: std::sync::LazyLock<Vec<&str>> =
        std::sync::LazyLock::new(|| [STATEMENTS, LOOPS, EXPRESSIONS].concat());
    &NAMES
}

impl Reference {
    pub(crate) fn note_statement(&mut self, statement: &Stmt) {
        if let Some(statistics) = &mut self.runtime.statistics {
            statistics.statements += 1;
            statistics.constructs.insert(statement_name(&statement.kind));
            if let StmtKind::Loop(repetition) = &statement.kind {
                statistics.constructs.insert(loop_name(repetition));
            }
        }
    }

    pub(crate) fn note_expression(&mut self, expr: &Expr) {
        if let Some(statistics) = &mut self.runtime.statistics {
            statistics.constructs.insert(expression_name(&expr.kind));
        }
    }
}
