//! What the shell needs to know about a piece of code before it runs it.

use soplang_syntax::ast::{Ast, ExprKind, StmtKind};
use soplang_syntax::{DEFAULT_MAX_NESTING, SourceFile};

pub struct Entry {
    pub code: String,
    pub echo: Echo,
}

/// Whether the value of an entry is printed.
#[derive(Clone, Copy)]
pub enum Echo {
    Always,
    /// For a call, which may be made only for its effect.
    UnlessNull,
    Never,
}

impl Entry {
    pub fn new(text: &str) -> Entry {
        if let Some(ast) = parse(text) {
            return Entry { code: text.to_owned(), echo: echo(&ast) };
        }
        // In a file `{` opens a block, but here `{a: 1}` is surely an object.
        let wrapped = format!("({text}\n)");
        if text.trim_start().starts_with('{') && parse(&wrapped).is_some() {
            return Entry { code: wrapped, echo: Echo::Always };
        }
        Entry { code: text.to_owned(), echo: Echo::Never }
    }
}

pub fn parse(text: &str) -> Option<Ast> {
    let parsed = soplang_syntax::parse(&SourceFile::new("", text), DEFAULT_MAX_NESTING);
    parsed.ok().map(|parsed| parsed.ast)
}

/// Whether complete code ends in a statement that can take one more part, such as an `ugudambeyn`.
pub fn can_take_another_part(text: &str) -> bool {
    parse(text).is_some_and(|ast| match last_statement(&ast) {
        Some(StmtKind::If { otherwise, .. }) => otherwise.is_none(),
        Some(StmtKind::Try(statement)) => statement.finally.is_none(),
        _ => false,
    })
}

/// Whether a line starts such a part.
pub fn starts_another_part(line: &str) -> bool {
    let line = line.trim_start();
    let word_end = line.find(|next: char| !next.is_alphanumeric() && next != '_');
    let (word, _) = line.split_at(word_end.unwrap_or(line.len()));
    ["haddii_kale", "ugudambeyn", "kale", "dhammee"].contains(&word)
}

fn last_statement(ast: &Ast) -> Option<&StmtKind> {
    ast[ast.top_level.stmts].last().map(|statement| &statement.kind)
}

fn echo(ast: &Ast) -> Echo {
    let Some(&StmtKind::Expr(last)) = last_statement(ast) else { return Echo::Never };
    match &ast[last].kind {
        ExprKind::Assign { .. } => Echo::Never,
        ExprKind::Call { callee, .. } => match &ast[*callee].kind {
            // These give back the text that they have just printed.
            ExprKind::Variable { name, .. } if matches!(&ast[*name], "qor" | "daabac") => {
                Echo::Never
            }
            _ => Echo::UnlessNull,
        },
        ExprKind::MethodCall { .. } => Echo::UnlessNull,
        _ => Echo::Always,
    }
}
