//! Text from `gelin` used as a number: following a value back to where it was read.

use soplang_syntax::ErrorCode;
use soplang_syntax::ast::{
    BasicType, BinaryOp, ExprId, ExprKind, FunctionId, LoopHeader, Name, Stmt, StmtKind, Type,
};

use super::outline::{Outline, Role, contains};
use super::{Edit, Hint, phrases};

/// How many expressions are followed. Each may cost a pass over the file.
const BUDGET: usize = 32;

/// The errors that text raises where a number belongs.
const CODES: [ErrorCode; 9] = [
    ErrorCode::INVALID_OPERANDS,
    ErrorCode::INVALID_OPERAND,
    ErrorCode::NOT_COMPARABLE,
    ErrorCode::LOOP_BOUND_TYPE,
    ErrorCode::INDEX_TYPE,
    ErrorCode::ARGUMENT_TYPE,
    ErrorCode::FORMAT_TYPE,
    ErrorCode::TYPE_MISMATCH,
    ErrorCode::RESULT_MISMATCH,
];

pub(super) fn hint(outline: &Outline) -> Option<Hint> {
    let mentions = |word| outline.error.arguments.iter().any(|argument| argument == word);
    let wants_other = |index| !["abn", "jajab"].iter().any(|n| outline.argument(index).contains(n));
    let wants_no_number = outline.is(ErrorCode::ARGUMENT_TYPE) && wants_other(2)
        || (outline.is(ErrorCode::TYPE_MISMATCH) || outline.is(ErrorCode::RESULT_MISMATCH))
            && wants_other(1);
    if !CODES.contains(&outline.error.code) || !mentions("qoraal") || wants_no_number {
        return None;
    }
    let mut suspects = operands(outline);
    let mut next = 0;
    while let Some(&suspect) = suspects.get(next).filter(|_| next < BUDGET) {
        if let ExprKind::Call { callee, .. } = outline.ast[suspect].kind
            && variable(outline, callee).is_some_and(|name| &outline.ast[name] == "gelin")
        {
            return Some(convert(
                outline,
                suspect,
                if mentions("jajab") { "jajab(" } else { "abn(" },
            ));
        }
        suspects.extend(sources(outline, suspect).into_iter().take(BUDGET));
        next += 1;
    }
    None
}

fn convert(outline: &Outline, call: ExprId, conversion: &str) -> Hint {
    let span = outline.ast[call].span;
    let hint = Hint::new(phrases::INPUT_IS_TEXT, &[]).place(span);
    let mut edits = vec![Edit::insert(span.start, conversion), Edit::insert(span.end, ")")];
    for definition in &outline.definitions {
        if let Role::Variable(variable) = definition.role
            && let Some(Type::Basic(BasicType::String, ty)) = variable.ty
            && variable.value == call
        {
            edits.insert(0, Edit::replace(ty, conversion.trim_end_matches('(')));
        }
    }
    // A string method may follow, which a number does not have.
    let goes_on = outline.text[span.end as usize..].starts_with('.');
    if goes_on { hint } else { hint.fix(outline.text, edits) }
}

/// The expressions whose values the failing operation was given.
fn operands(outline: &Outline) -> Vec<ExprId> {
    let (ast, at) = (outline.ast, outline.span);
    let mut found = Vec::new();
    for (id, expr) in ast.exprs.iter().enumerate() {
        match expr.kind {
            ExprKind::Binary { op_span, left, right, .. } if op_span == at => {
                found.extend([left, right])
            }
            ExprKind::Unary { op_span, operand, .. } if op_span == at => found.push(operand),
            ExprKind::Assign { op_span, target, value, .. } if op_span == at => {
                found.extend([target, value])
            }
            ExprKind::Assign { target, value, .. } if ast[target].span.end == at.end => {
                found.push(value)
            }
            ExprKind::Index { brackets, index, .. } if brackets.start == at.start => {
                found.push(index)
            }
            ExprKind::Call { position, arguments, .. } if position == at => {
                found.extend(&ast[arguments])
            }
            ExprKind::MethodCall { name, arguments, .. } if name.span == at => {
                found.extend(&ast[arguments])
            }
            _ if expr.span == at => found.push(ExprId(id as u32)),
            _ => {}
        }
    }
    for stmt in &ast.stmts {
        match &stmt.kind {
            StmtKind::Increment { target, op_span, .. } if *op_span == at => found.push(*target),
            StmtKind::Return { keyword, value } if *keyword == at => found.extend(value),
            StmtKind::Loop(repeat) => {
                if let LoopHeader::Count { start, end, step, .. } = repeat.header {
                    let bounds = [start, end].into_iter().chain(step);
                    found.extend(bounds.filter(|&bound| ast[bound].span.start == at.start));
                }
            }
            _ => {}
        }
    }
    for definition in outline.definitions.iter().filter(|found| found.name.span == at) {
        found.extend(given_values(outline, definition.role));
    }
    found
}

/// The expressions from which `id` may have got its text.
fn sources(outline: &Outline, id: ExprId) -> Vec<ExprId> {
    let ast = outline.ast;
    match ast[id].kind {
        // These two work on text too, so the slip shows only at a later operator.
        ExprKind::Binary { op: BinaryOp::Add | BinaryOp::Multiply, left, right, .. } => {
            vec![left, right]
        }
        ExprKind::MethodCall { object, name, .. } if &ast[name] == "masax" => vec![object],
        ExprKind::Variable { name, .. } => {
            let Some(definition) = outline.meaning(&ast[name], name.span) else { return vec![] };
            let assigned = outline.expressions().filter_map(|kind| match *kind {
                ExprKind::Assign { target, value, .. } => variable(outline, target)
                    .filter(|to| to.symbol == name.symbol && contains(definition.scope, to.span))
                    .map(|_| value),
                _ => None,
            });
            let assigned: Vec<ExprId> = assigned.collect();
            if assigned.iter().any(|&value| is_conversion(outline, value)) {
                return assigned;
            }
            [given_values(outline, definition.role), assigned].concat()
        }
        ExprKind::Call { callee, .. } => {
            let meaning =
                variable(outline, callee).and_then(|name| outline.meaning(&ast[name], name.span));
            match meaning.map(|definition| definition.role) {
                Some(Role::Function(function)) => results(outline, function),
                _ => Vec::new(),
            }
        }
        _ => Vec::new(),
    }
}

/// A variable's first value, or the arguments that a parameter is given.
fn given_values(outline: &Outline, role: Role) -> Vec<ExprId> {
    let ast = outline.ast;
    match role {
        Role::Variable(variable) => vec![variable.value],
        Role::Parameter { function, index } => {
            let name = ast[function].name.map(|name| name.symbol);
            let argument = |kind: &ExprKind| match *kind {
                ExprKind::Call { callee, arguments, .. } => {
                    let is_it = Some(variable(outline, callee)?.symbol) == name;
                    ast[arguments].get(index).copied().filter(|_| is_it)
                }
                _ => None,
            };
            outline.expressions().filter_map(argument).collect()
        }
        _ => Vec::new(),
    }
}

fn results(outline: &Outline, function: FunctionId) -> Vec<ExprId> {
    let body = outline.ast[function].body.span;
    let result = |stmt: &Stmt| match stmt.kind {
        StmtKind::Return { value, .. } if contains(body, stmt.span) => value,
        _ => None,
    };
    outline.ast.stmts.iter().filter_map(result).collect()
}

fn is_conversion(outline: &Outline, id: ExprId) -> bool {
    let ExprKind::Call { callee, .. } = outline.ast[id].kind else { return false };
    variable(outline, callee).is_some_and(|name| matches!(&outline.ast[name], "abn" | "jajab"))
}

fn variable(outline: &Outline, id: ExprId) -> Option<Name> {
    match outline.ast[id].kind {
        ExprKind::Variable { name, .. } => Some(name),
        _ => None,
    }
}
