//! Why a name means nothing: `undefined_variable` and `unknown_type`.

use soplang_runtime::builtins::{self, Receiver};
use soplang_runtime::stdlib;
use soplang_syntax::ast::{BasicType, ExprKind, Type};
use soplang_syntax::{ErrorCode, KEYWORDS, Span};

use super::foreign::Translation;
use super::outline::{Definition, Outline, Role, contains};
use super::{Edit, Hint, phrases, slice, spelling};
use crate::wording::Phrase;

/// The words that are special only in some places, but likely to be meant by an undefined name.
const STATEMENT_WORDS: [&str; 4] = ["tuur", "kale", "tijaabi", "dhammee"];
const VALUE_WORDS: [&str; 6] = ["run", "been", "maran", "null", "nafta", "cusub"];

pub(super) fn hint(outline: &Outline) -> Option<Hint> {
    let name = outline.argument(0);
    // The name may be in the text given to `qiimee`, which sees nothing of this file.
    if outline.written() != name {
        None
    } else if outline.is(ErrorCode::UNDEFINED_VARIABLE) {
        Some(undefined_variable(outline, name))
    } else if outline.is(ErrorCode::UNKNOWN_TYPE) {
        unknown_type(outline, name)
    } else {
        None
    }
}

fn undefined_variable<'a>(outline: &Outline<'a>, name: &'a str) -> Hint {
    let is_assigned = outline.expressions().any(|kind| {
        matches!(*kind, ExprKind::Assign { op: None, target, .. } if outline.ast[target].span == outline.span)
    });
    let known = declared_later(outline, name)
        .or_else(|| class_member(outline, name))
        .or_else(|| block_ended(outline, name, is_assigned));
    if is_assigned {
        let declare =
            || outline.replace(Hint::new(phrases::NEEDS_DOOR, &[]), name, format!("door {name}"));
        return known.or_else(|| misspelt(outline, name, visible(outline))).unwrap_or_else(declare);
    }
    let own_in_other_case =
        visible(outline).filter(|own| spelling::differs_in_case_only(name, own));
    known
        .or_else(|| misspelt(outline, name, own_in_other_case))
        .or_else(|| foreign_word(outline))
        .or_else(|| other_block(outline, name).filter(|_| !outline.is_called()))
        .or_else(|| in_standard_module(outline, name))
        .or_else(|| method_called_alone(outline, name))
        .or_else(|| misspelt(outline, name, visible(outline).chain(words_that_fit(outline))))
        .or_else(|| other_block(outline, name))
        .unwrap_or_else(|| match outline.is_called() {
            true => Hint::new(phrases::DEFINE_FUNCTION, &[&name]),
            false => Hint::new(phrases::DECLARE_OR_QUOTE, &[&name]),
        })
}

fn unknown_type<'a>(outline: &Outline<'a>, name: &'a str) -> Option<Hint> {
    let is_class = |definition: &&Definition| matches!(definition.role, Role::Class);
    if outline.named(name).any(|definition| is_class(&definition)) {
        return declared_later(outline, name).or_else(|| other_block(outline, name));
    }
    if let Some(translation) = Translation::of(name) {
        let is_fraction = translation.ours == "abn" && declares_fraction(outline);
        let meant = if is_fraction { "jajab" } else { translation.ours };
        return Some(outline.replace(translation.hint(name), name, meant));
    }
    let classes = outline.definitions.iter().filter(is_class).map(|class| &outline.ast[class.name]);
    let basic = BasicType::ALL.map(BasicType::name).into_iter().chain(["door", "madoor"]);
    misspelt(outline, name, classes.chain(basic)).or_else(|| parameters_run_together(outline, name))
}

/// In `hawl f(a b)`, `a` is read as the type of `b`. The body gives it away by using `a`.
fn parameters_run_together(outline: &Outline, name: &str) -> Option<Hint> {
    let ast = outline.ast;
    let is_here = |ty| matches!(ty, Some(Type::Class(ty)) if ast[ty].span == outline.span);
    let function =
        ast.functions.iter().find(|found| found.parameters.iter().any(|one| is_here(one.ty)))?;
    let is_used = outline.expressions().any(|kind| {
        matches!(*kind, ExprKind::Variable { name: used, .. } if &ast[used] == name && contains(function.body.span, used.span))
    });
    let edit = Edit::insert(outline.span.end, ",");
    is_used.then(|| Hint::new(phrases::PARAMETER_COMMA, &[]).fix(outline.text, [edit]))
}

/// Whether the type at the error is that of a variable whose first value is a fraction.
fn declares_fraction(outline: &Outline) -> bool {
    outline.definitions.iter().any(|definition| match definition.role {
        Role::Variable(variable) => {
            matches!(variable.ty, Some(Type::Class(ty)) if outline.ast[ty].span == outline.span)
                && matches!(outline.ast[variable.value].kind, ExprKind::Float(_))
        }
        _ => false,
    })
}

/// The program's own names at the error, the nearest first.
fn visible<'a>(outline: &Outline<'a>) -> impl Iterator<Item = &'a str> {
    let in_scope =
        outline.definitions.iter().rev().filter(|found| contains(found.scope, outline.span));
    let given = outline.error.candidates.iter().map(String::as_str);
    in_scope.map(|definition| &outline.ast[definition.name]).chain(given)
}

/// The words of the language that could stand where the error is.
fn words_that_fit<'a>(outline: &Outline) -> impl Iterator<Item = &'a str> {
    let heads_statement =
        outline.ast.stmts.iter().any(|stmt| stmt.span.start == outline.span.start);
    let keywords = KEYWORDS.iter().chain(&STATEMENT_WORDS).filter(move |_| heads_statement);
    let is_called = outline.is_called();
    let functions =
        builtins::all().filter(move |builtin| is_called && builtin.receiver == Receiver::None);
    functions
        .flat_map(|builtin| builtin.names)
        .chain(keywords)
        .chain(&VALUE_WORDS)
        .copied()
        .chain(is_called.then_some("hawl"))
}

fn misspelt<'a>(
    outline: &Outline,
    name: &str,
    words: impl Iterator<Item = &'a str>,
) -> Option<Hint> {
    let meant = spelling::nearest(name, words)?;
    Some(outline.replace(spelling::suggest(name, meant), name, meant))
}

fn pointing(outline: &Outline, phrase: Phrase, found: &Definition) -> Hint {
    let span = found.name.span;
    Hint::new(phrase, &[&&outline.ast[found.name], &outline.line_number(span)]).place(span)
}

fn declared_later<'a>(outline: &Outline<'a>, name: &'a str) -> Option<Hint> {
    // With `waalid::` the name may be declared, and yet be skipped.
    let is_skipped = outline.text[..outline.span.start as usize].trim_end().ends_with("::");
    let found = outline.meaning(name, outline.span).filter(|_| !is_skipped)?;
    Some(pointing(outline, phrases::DECLARED_LATER, found))
}

fn block_ended<'a>(outline: &Outline<'a>, name: &'a str, is_assigned: bool) -> Option<Hint> {
    let found = outline.named(name).rfind(|found| found.scope.end <= outline.span.start)?;
    let is_left =
        |function: Span| contains(function, found.scope) && !contains(function, outline.span);
    let phrase = match found.role {
        // Storing under the name of another function's variable is a wish for a new one.
        _ if outline.ast.functions.iter().any(|function| is_left(function.span)) => {
            (!is_assigned && !outline.is_called()).then_some(phrases::FUNCTION_ENDED)?
        }
        Role::LoopName => phrases::LOOP_ENDED,
        _ => phrases::BLOCK_ENDED,
    };
    Some(pointing(outline, phrase, found))
}

fn other_block<'a>(outline: &Outline<'a>, name: &'a str) -> Option<Hint> {
    let found = outline.named(name).find(|found| !contains(found.scope, outline.span))?;
    Some(pointing(outline, phrases::OTHER_BLOCK, found))
}

/// A field or a method used without `nafta.`.
fn class_member(outline: &Outline, name: &str) -> Option<Hint> {
    let ast = outline.ast;
    let (class, body) = outline.classes().find(|&(_, span)| contains(span, outline.span))?;
    let fields = class.fields.iter().map(|field| field.name);
    let methods = class.methods.iter().filter_map(|&method| ast[method].name);
    let used = outline.expressions().filter_map(|kind| match *kind {
        ExprKind::Field { object, name } if matches!(ast[object].kind, ExprKind::Receiver) => {
            Some(name).filter(|name| contains(body, name.span))
        }
        _ => None,
    });
    let edit = Edit::insert(outline.span.start, "nafta.");
    let is_member = fields.chain(methods).chain(used).any(|member| &ast[member] == name);
    is_member.then(|| Hint::new(phrases::NEEDS_SELF, &[&name]).fix(outline.text, [edit]))
}

/// The name, or the longest run of fields that starts with it, as in `console.log`.
fn foreign_word(outline: &Outline) -> Option<Hint> {
    let paths = outline.expressions().filter_map(|kind| match *kind {
        ExprKind::Field { object, name } | ExprKind::MethodCall { object, name, .. } => {
            Some(outline.ast[object].span.to(name.span))
        }
        _ => None,
    });
    let spans = paths.filter(|path| path.start == outline.span.start).chain([outline.span]);
    let translate = |span| Some((span, Translation::of(slice(outline.text, span))?));
    let (span, translation) = spans.filter_map(translate).max_by_key(|(span, _)| span.end)?;
    // `tiro`, `liis` and `max` are far more often meant as variables than as functions to pass on.
    let is_function = builtins::function(translation.ours).is_some();
    if is_function && span == outline.span && !outline.is_called() {
        return None;
    }
    let edit = translation.edit(outline.text, span);
    Some(translation.hint(slice(outline.text, span)).fix(outline.text, [edit]))
}

fn method_called_alone(outline: &Outline, name: &str) -> Option<Hint> {
    let is_method = builtins::all().any(|builtin| builtin.names.contains(&name));
    (is_method && outline.is_called()).then(|| Hint::new(phrases::NEEDS_RECEIVER, &[&name]))
}

fn in_standard_module(outline: &Outline, name: &str) -> Option<Hint> {
    let has_it =
        |module: &&&str| stdlib::public_names(module).is_some_and(|all| all.contains(&name));
    let module = format!("std:{}", stdlib::MODULES.iter().find(has_it)?);
    let hint = Hint::new(phrases::NEEDS_IMPORT, &[&name, &module]);
    outline.is_called().then(|| hint.example(format!("ka_keen \"{module}\"")))
}
