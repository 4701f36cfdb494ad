//! Errors about values, where the file shows what was declared or meant.

use soplang_runtime::builtins::{self, Builtin, Receiver};
use soplang_syntax::ast::{ExprKind, Function, Mutability};
use soplang_syntax::{ErrorCode, Span};

use super::outline::{Outline, Role, contains};
use super::{Edit, Hint, phrases};

pub(super) fn hint(outline: &Outline) -> Option<Hint> {
    if outline.is(ErrorCode::CONSTANT_WRITE) {
        constant(outline)
    } else if outline.is(ErrorCode::ARGUMENT_COUNT) {
        definition(outline)
    } else if outline.is(ErrorCode::NOT_CALLABLE) {
        not_callable(outline)
    } else {
        None
    }
}

fn constant(outline: &Outline) -> Option<Hint> {
    let name = outline.argument(0);
    let is_field =
        outline.text[..outline.span.start as usize].ends_with('.') || outline.written() != name;
    let declared = if is_field {
        let mut fields = outline.classes().flat_map(|(class, _)| &class.fields);
        fields
            .find(|field| {
                field.mutability == Mutability::Constant && &outline.ast[field.name] == name
            })?
            .name
    } else {
        let constants = outline.named(name).filter(|found| {
            matches!(found.role, Role::Variable(variable) if variable.mutability == Mutability::Constant)
                && contains(found.scope, outline.span)
                && found.name.span != outline.span
        });
        match constants.min_by_key(|found| found.scope.end - found.scope.start) {
            Some(found) => found.name,
            None => {
                return builtins::predeclared(name)
                    .map(|_| Hint::new(phrases::PREDECLARED, &[&name]));
            }
        }
    };
    let line = outline.line_number(declared.span);
    Some(Hint::new(phrases::CONSTANT, &[&name, &line]).place(declared.span))
}

/// Shows the parameters of the function that was called, if there is no doubt which it is.
fn definition(outline: &Outline) -> Option<Hint> {
    let (ast, name) = (outline.ast, outline.argument(0));
    let is_named = |function: &&Function| function.name.is_some_and(|own| &ast[own] == name);
    let mut functions = ast.functions.iter().filter(is_named);
    match (functions.next(), functions.next()) {
        (Some(function), None) if builtins::all().all(|builtin| !builtin.names.contains(&name)) => {
            let span = function.name?.span;
            Some(Hint::new(phrases::DEFINED_AT, &[&name, &outline.line_number(span)]).place(span))
        }
        (None, _) => {
            let is_method = outline.text[..outline.span.start as usize].ends_with('.');
            let fits = |builtin: &&Builtin| {
                builtin.name() == name && (builtin.receiver != Receiver::None) == is_method
            };
            let mut forms: Vec<&str> = builtins::all().filter(fits).map(|b| b.signature).collect();
            forms.dedup();
            (!forms.is_empty())
                .then(|| Hint::new(phrases::FORM, &[&name]).example(forms.join("\n")))
        }
        _ => None,
    }
}

fn not_callable(outline: &Outline) -> Option<Hint> {
    let callee = outline.expressions().find_map(|kind| match *kind {
        ExprKind::Call { callee, position, .. } if position == outline.span => Some(callee),
        _ => None,
    })?;
    let start = outline.ast[callee].span.start;
    let after = if outline.written() == "(" { outline.span.start } else { outline.span.end };
    let parenthesis = after + outline.text[after as usize..].find('(')? as u32;
    let gap = Span::new(outline.text[..parenthesis as usize].trim_end().len() as u32, parenthesis);
    let (phrase, edit) = match outline.argument(0) {
        "fasalka" => (phrases::NEEDS_NEW, Edit::insert(start, "cusub ")),
        "abn" | "jajab" => (phrases::MISSING_TIMES, Edit::replace(gap, " * ")),
        "qoraal" if outline.written() == "(" => (phrases::MISSING_PLUS, Edit::replace(gap, " + ")),
        "teed" | "walax" => return Some(Hint::new(phrases::INDEX_WITH_BRACKETS, &[])),
        _ => return None,
    };
    Some(Hint::new(phrase, &[]).fix(outline.text, [edit]))
}
