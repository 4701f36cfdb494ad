//! An error as `qabo` sees it, and as it leaves the program.

use soplang_syntax::{Error, Site, TraceEntry};

use super::display;
use crate::{Heap, KeyOrigin, List, Object, Outcome, Raise, Raised, Runtime, Str, Value};

/// The `e` of `qabo (e)` (`error.catch.value`).
pub fn caught_value(rt: &mut Runtime, raise: &Raise) -> Outcome<Value> {
    match raise.thrown {
        Some(value) => Ok(value),
        None => text(&mut rt.heap, &raise.error.first_line(rt.language)),
    }
}

/// The `xog` of `qabo (e, xog)` (`error.details`).
pub fn error_details(rt: &mut Runtime, raise: &Raise) -> Outcome<Value> {
    let error = &raise.error;
    let message = match raise.thrown {
        Some(value) => thrown_message(rt, value)?,
        None => error.message(rt.language),
    };
    let heap = &mut rt.heap;
    let trace = List::with_capacity(heap, error.trace.len())?;
    for entry in &error.trace {
        let entry = trace_entry(heap, entry)?;
        trace.push(heap, entry)?;
    }
    let (message, code) = (text(heap, &message)?, text(heap, error.code.name())?);
    let [file, line, column] = place(heap, error.site.as_ref())?;
    record(
        heap,
        &[("fariin", message), ("summad", code), file, line, column, ("raad", trace.into())],
    )
}

/// An error that nothing caught, with no value of the heap left in it.
pub fn into_error(rt: &Runtime, raise: Raise) -> Error {
    let Raised { mut error, thrown } = raise.into_inner();
    if let Some(value) = thrown {
        error.arguments = vec![thrown_message(rt, value).unwrap_or_else(|_| value.type_label())];
    }
    error
}

/// A value that is too deep to print goes by its type, so that the first error is not lost.
fn thrown_message(rt: &Runtime, value: Value) -> Outcome<String> {
    let mut message = String::new();
    match display(rt, value, &mut message) {
        Ok(()) => Ok(message),
        Err(raise) if raise.is_catchable() => Ok(value.type_label()),
        Err(fatal) => Err(fatal),
    }
}

/// `error.trace`
fn trace_entry(heap: &mut Heap, entry: &TraceEntry) -> Outcome<Value> {
    let name = text(heap, &entry.name)?;
    let [file, line, column] = place(heap, entry.site.as_ref())?;
    record(heap, &[("hawl", name), file, line, column, ("jeer", Value::int(entry.count.into()))])
}

/// All `maran` for a call that an embedding program made.
fn place(heap: &mut Heap, site: Option<&Site>) -> Outcome<[(&'static str, Value); 3]> {
    let file = site.map_or(Ok(Value::NULL), |site| text(heap, site.file.name()))?;
    let [line, column] = site.map(Site::position).map_or([Value::NULL; 2], |position| {
        [position.line, position.column].map(|number| Value::int(number.into()))
    });
    Ok([("fayl", file), ("saf", line), ("tiir", column)])
}

fn record(heap: &mut Heap, fields: &[(&str, Value)]) -> Outcome<Value> {
    let object = Object::with_capacity(heap, fields.len());
    for &(key, value) in fields {
        let key = Str::new(heap, key)?;
        object.set(heap, key, value, KeyOrigin::Source)?;
    }
    Ok(object.into())
}

fn text(heap: &mut Heap, text: &str) -> Outcome<Value> {
    Str::new(heap, text).map(Value::from)
}
