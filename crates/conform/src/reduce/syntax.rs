//! Edits that follow the syntax tree. A text that does not parse has none.

use std::cmp::Reverse;
use std::ops::Range;

use soplang_syntax::ast::{
    Ast, Block, ExprId, ExprKind, ImportBinding, LoopHeader, Stmt, StmtKind,
};
use soplang_syntax::{DEFAULT_MAX_NESTING, SourceFile, Span};

use super::edits::{Edit, range, remove_runs};

/// How many of the things inside a statement or an expression are tried in its place.
const MOST_PARTS: usize = 8;

pub fn parse(text: &str) -> Option<Ast> {
    soplang_syntax::parse(&SourceFile::new("", text), DEFAULT_MAX_NESTING)
        .ok()
        .map(|parsed| parsed.ast)
}

pub fn remove_statements(text: &str) -> Vec<Edit> {
    let Some(ast) = parse(text) else { return Vec::new() };
    let parts = |block: Block| Vec::from_iter(ast[block.stmts].iter().map(|stmt| range(stmt.span)));
    [ast.top_level]
        .into_iter()
        .chain(blocks(&ast))
        .flat_map(|block| remove_runs(&parts(block)))
        .collect()
}

/// Puts a block or an expression from inside a statement in the statement's place.
pub fn unwrap_statements(text: &str) -> Vec<Edit> {
    let Some(ast) = parse(text) else { return Vec::new() };
    let (blocks, expressions) = (blocks(&ast), expression_spans(&ast));
    let mut statements = Vec::from_iter(&ast.stmts);
    statements.sort_by_key(|stmt| outermost_first(stmt.span));
    let mut edits = Vec::new();
    for stmt in statements {
        let mut offer =
            |replacement: String| edits.push(Edit::replace(range(stmt.span), replacement));
        let inner = inside(&blocks, |block| block.span, stmt.span);
        let bodies = Vec::from_iter(inner.iter().map(|block| &text[contents(block.span)]));
        for body in &bodies {
            offer((*body).into());
        }
        if let [first, .., last] = bodies[..] {
            offer(format!("{first}\n{last}"));
        }
        for turn in single_turns(&ast, text, stmt) {
            offer(turn);
        }
        for &span in inside(&expressions, |span| *span, stmt.span) {
            offer(text[range(span)].into());
            offer(format!("qor({})", &text[range(span)]));
        }
    }
    edits
}

/// Puts a constant, or one of its own parts, in an expression's place.
pub fn simplify_expressions(text: &str) -> Vec<Edit> {
    let Some(ast) = parse(text) else { return Vec::new() };
    let spans = expression_spans(&ast);
    let mut edits = Vec::new();
    for (index, &span) in spans.iter().enumerate() {
        let parts =
            inside(&spans[index + 1..], |span| *span, span).iter().map(|&part| &text[range(part)]);
        let simpler =
            ["0", "1"].into_iter().chain(parts).chain(["[]", "{}", "\"a\"", "0.5", "[0,1]"]);
        edits.extend(simpler.map(|replacement| Edit::replace(range(span), replacement)));
    }
    edits
}

/// Removes a declaration, and puts its value, or a constant, wherever its name is used later.
pub fn inline_variables(text: &str) -> Vec<Edit> {
    let Some(ast) = parse(text) else { return Vec::new() };
    let mut edits = Vec::new();
    for stmt in &ast.stmts {
        let StmtKind::Declare(declaration) = &stmt.kind else { continue };
        let is_use = |kind: &ExprKind| matches!(kind, ExprKind::Variable { name, .. } if name.symbol == declaration.name.symbol);
        let uses =
            ast.exprs.iter().filter(|expr| is_use(&expr.kind) && expr.span.start >= stmt.span.end);
        let mut uses = Vec::from_iter(uses.map(|expr| range(expr.span)));
        uses.sort_by_key(|part| part.start);
        uses.dedup();
        let value = &text[range(ast[declaration.value].span)];
        for replacement in [value, &format!("({value})"), "1"] {
            let parts = uses.iter().map(|part| (part.clone(), replacement.to_owned()));
            edits
                .push(Edit([(range(stmt.span), String::new())].into_iter().chain(parts).collect()));
        }
    }
    edits
}

/// `text` with the code of a module in place of its import.
pub fn inline_module(text: &str, path: &str, module: &str) -> Option<String> {
    let ast = parse(text)?;
    let (span, import) = ast.stmts.iter().find_map(|stmt| match &stmt.kind {
        StmtKind::Import(import) if crate::text::normalise(&ast[import.path]) == path => {
            Some((stmt.span, import))
        }
        _ => None,
    })?;
    let mut module = module.to_owned();
    if let ImportBinding::Chosen(names) = &import.binding {
        for (name, alias) in names.iter().filter_map(|chosen| Some((chosen.name, chosen.alias?))) {
            module += &format!("\ndoor {} = {}", &ast[alias], &ast[name]);
        }
    }
    let merged = Edit::replace(range(span), module).apply(text);
    Some(match &import.binding {
        ImportBinding::Namespace(name) => merged.replace(&format!("{}.", &ast[*name]), ""),
        _ => merged,
    })
}

/// A loop's body, run once with its variable declared before it.
fn single_turns(ast: &Ast, text: &str, stmt: &Stmt) -> Vec<String> {
    let source = |span: Span| &text[range(span)];
    let StmtKind::Loop(repetition) = &stmt.kind else { return Vec::new() };
    let declarations = match &repetition.header {
        LoopHeader::While { .. } => Vec::new(),
        LoopHeader::Stepped { init, .. } => vec![source(init.span).to_owned()],
        LoopHeader::Count { counter, start, end, .. } => {
            let values = [source(ast[*start].span), source(ast[*end].span)];
            values.map(|value| format!("door {} = {value}", &ast[*counter])).into()
        }
        LoopHeader::Each { names, source: walked } => {
            let ExprKind::List(items) = ast[*walked].kind else { return Vec::new() };
            let declare =
                |&item: &ExprId| format!("door {} = {}", &ast[names[0]], source(ast[item].span));
            ast[items].iter().take(MOST_PARTS).map(declare).collect()
        }
    };
    let body = &text[contents(repetition.body.span)];
    declarations.iter().map(|declaration| format!("{declaration}\n{body}")).collect()
}

/// Every block in braces, outermost first.
pub fn blocks(ast: &Ast) -> Vec<Block> {
    let mut blocks = Vec::from_iter(ast.functions.iter().map(|function| function.body));
    for stmt in &ast.stmts {
        match &stmt.kind {
            StmtKind::Block(block) => blocks.push(*block),
            StmtKind::If { branches, otherwise } => {
                blocks.extend(branches.iter().map(|branch| branch.body).chain(*otherwise));
            }
            StmtKind::Switch(switch) => {
                blocks.extend(switch.cases.iter().map(|case| case.body).chain(switch.otherwise));
            }
            StmtKind::Loop(repetition) => blocks.push(repetition.body),
            StmtKind::Try(attempt) => {
                let catch = attempt.catch.map(|catch| catch.body);
                blocks.extend([attempt.body].into_iter().chain(catch).chain(attempt.finally));
            }
            _ => {}
        }
    }
    blocks.sort_by_key(|block| outermost_first(block.span));
    blocks
}

/// What lies between a block's braces.
pub fn contents(block: Span) -> Range<usize> {
    block.start as usize + 1..block.end as usize - 1
}

fn expression_spans(ast: &Ast) -> Vec<Span> {
    let mut spans = Vec::from_iter(ast.exprs.iter().map(|expr| expr.span));
    spans.sort_by_key(|&span| outermost_first(span));
    spans
}

fn outermost_first(span: Span) -> (u32, Reverse<u32>) {
    (span.start, Reverse(span.end))
}

/// The first of the `sorted` things that start within `outer`.
fn inside<T>(sorted: &[T], span: impl Fn(&T) -> Span, outer: Span) -> &[T] {
    let rest = &sorted[sorted.partition_point(|item| span(item).start < outer.start)..];
    &rest[..rest.partition_point(|item| span(item).start < outer.end).min(MOST_PARTS)]
}
