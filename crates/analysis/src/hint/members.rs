//! Keys, methods and public names that are not there.

use soplang_runtime::builtins::{self, Receiver};
use soplang_syntax::{ErrorCode, Span, is_word};

use super::outline::Outline;
use super::{Edit, Hint, foreign, phrases, spelling};
use crate::wording::Phrase;

/// How many names a hint lists.
const LISTED: usize = 30;

pub(super) fn hint(outline: &Outline) -> Option<Hint> {
    let name = outline.argument(0);
    let given = || outline.error.candidates.iter().map(String::as_str);
    if outline.is(ErrorCode::MISSING_KEY) {
        let as_method =
            || builtin_method(outline, name, "walax").filter(|_| outline.written() == name);
        misspelt(outline, name, given()).or_else(as_method).or_else(|| list(phrases::KEYS, given()))
    } else if outline.is(ErrorCode::NAME_NOT_PUBLIC) && !name.starts_with('_') {
        misspelt(outline, name, given()).or_else(|| list(phrases::PUBLIC_NAMES, given()))
    } else if outline.is(ErrorCode::UNKNOWN_METHOD) || outline.is(ErrorCode::NOT_AN_OBJECT) {
        let type_name = outline.argument(1);
        let builtin = || methods_of(type_name).flat_map(|names| names.iter().copied());
        let own = given().filter(|name| builtin().all(|method| method != *name));
        let main_names = methods_of(type_name).map(|names| names[0]);
        builtin_method(outline, name, type_name)
            .or_else(|| misspelt(outline, name, given().chain(builtin())))
            .or_else(|| function_as_method(name))
            .or_else(|| list(phrases::METHODS, own.chain(main_names)))
    } else {
        None
    }
}

/// The names of each builtin method of a type. Any other label than a basic type's is a class.
fn methods_of<'a>(type_name: &str) -> impl Iterator<Item = &'a [&'a str]> + use<'a> {
    let receiver = match type_name {
        "teed" => Some(Receiver::List),
        "qoraal" => Some(Receiver::String),
        "abn" | "jajab" | "bool" | "maran" | "hawl" | "fasalka" => None,
        _ => Some(Receiver::Object),
    };
    builtins::all()
        .filter(move |method| Some(method.receiver) == receiver)
        .map(|method| method.names)
}

/// A builtin method under its English name, or without its `( )`.
fn builtin_method(outline: &Outline, name: &str, type_name: &str) -> Option<Hint> {
    let exists = |method: &str| methods_of(type_name).any(|names| names.contains(&method));
    let call = if outline.is_called() { "" } else { "()" };
    if exists(name) && !outline.is_called() {
        return Some(outline.replace(
            Hint::new(phrases::NEEDS_CALL, &[&name]),
            name,
            format!("{name}()"),
        ));
    }
    let ours = foreign::methods(name).find(|ours| exists(ours))?;
    let hint = Hint::new(phrases::FOREIGN_WORD, &[&format!(".{name}"), &format!(".{ours}()")]);
    Some(outline.replace(hint, name, format!("{ours}{call}")))
}

fn function_as_method(name: &str) -> Option<Hint> {
    let function = foreign::method_as_function(name).or(builtins::function(name).map(|_| name))?;
    Some(Hint::new(phrases::NO_RECEIVER, &[&function]))
}

fn misspelt<'a>(
    outline: &Outline,
    name: &str,
    names: impl Iterator<Item = &'a str>,
) -> Option<Hint> {
    let meant = spelling::nearest(name, names)?;
    let hint = spelling::suggest(name, meant);
    // In `o["magac"]` the error is at the brackets.
    let written = outline.written();
    let is_literal = written.strip_prefix('[').is_some_and(|key| key.starts_with(['"', '\'']));
    Some(match written.get(2..).filter(|key| is_literal && key.starts_with(name)) {
        Some(_) => {
            let start = outline.span.start + 2;
            let key = Span::new(start, start + name.len() as u32);
            hint.fix(outline.text, [Edit::replace(key, meant)])
        }
        None if is_word(meant) => outline.replace(hint, name, meant),
        None => hint,
    })
}

fn list<'a>(phrase: Phrase, names: impl Iterator<Item = &'a str>) -> Option<Hint> {
    let shorten = |name: &str| match name.char_indices().nth(30) {
        Some((end, _)) => format!("{}…", &name[..end]),
        None => name.to_owned(),
    };
    let mut shown: Vec<String> = names.take(LISTED + 1).map(shorten).collect();
    if let Some(beyond) = shown.get_mut(LISTED) {
        *beyond = "…".to_owned();
    }
    (!shown.is_empty()).then(|| Hint::new(phrase, &[&shown.join(", ")]))
}
