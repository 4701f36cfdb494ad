//! Indexes, fields and methods.

use soplang_syntax::ErrorCode;

use super::print::describe_number;
use crate::builtins::{self, Builtin, CallUse, Receiver};
use crate::{
    BoundMethod, Class, Function, Gc, KeyOrigin, Object, Outcome, Raise, Runtime, Str, Value, View,
};

/// An error offers at most this many keys for "did you mean", so that catching it stays cheap.
const MAX_CANDIDATE_KEYS: usize = 100;

/// What `o.m(…)` calls.
#[derive(Clone, Copy)]
pub enum Method {
    /// A field's function, which is called with the arguments alone.
    Plain(Value),
    Class(Function),
    Builtin(&'static Builtin),
}

/// `container[index]`
#[inline]
pub fn get_index(rt: &mut Runtime, container: Value, index: Value) -> Outcome<Value> {
    match container.view() {
        View::List(list) => Ok(list.items(&rt.heap)[position(index, list.len())?]),
        View::String(text) => {
            let character = text.char_at(&mut rt.heap, position(index, text.len())?);
            character.map(Value::from).ok_or_else(|| bad_index(index, text.len()))
        }
        View::Object(_) | View::Namespace(_) => get_field(rt, container, key_of(index)?),
        _ => Err(not_indexable(container)),
    }
}

/// `container[index] = value`. Gives the value stored.
#[inline]
pub fn set_index(rt: &mut Runtime, container: Value, index: Value, value: Value) -> Outcome<Value> {
    match container.view() {
        View::List(list) => {
            list.items_mut(&mut rt.heap)[position(index, list.len())?] = value;
            Ok(value)
        }
        View::Object(object) => {
            object.set(&mut rt.heap, key_of(index)?, value, KeyOrigin::Computed)
        }
        View::Namespace(_) => set_field(rt, container, key_of(index)?, value),
        View::String(_) => Err(Raise::new(ErrorCode::STRING_IMMUTABLE, &[])),
        _ => Err(not_indexable(container)),
    }
}

/// `container.name`
#[inline]
pub fn get_field(rt: &mut Runtime, container: Value, name: Str) -> Outcome<Value> {
    let found = match container.view() {
        View::Object(object) => object.get(name).or_else(|| bind_method(rt, object, name)),
        View::Namespace(scope) => scope.public_value(name.as_str()),
        _ => return Err(not_an_object(container, name)),
    };
    found.ok_or_else(|| missing_key(rt, container, name))
}

/// `container.name = value`. Gives the value stored.
#[inline]
pub fn set_field(rt: &mut Runtime, container: Value, name: Str, value: Value) -> Outcome<Value> {
    match container.view() {
        View::Object(object) => object.set(&mut rt.heap, name, value, KeyOrigin::Source),
        View::Namespace(scope) => Err(scope.read_only()),
        _ => Err(not_an_object(container, name)),
    }
}

/// `func.call.method`
pub fn find_method(
    rt: &mut Runtime,
    receiver: Value,
    name: Str,
    call_use: CallUse,
) -> Outcome<Method> {
    let (field, class) = match receiver.view() {
        View::Object(object) => (object.get(name), object.class()),
        View::Namespace(scope) => (scope.public_value(name.as_str()), None),
        _ => (None, None),
    };
    if let Some(function) = field.filter(|field| field.is_callable()) {
        return Ok(Method::Plain(function));
    }
    if let Some(method) = class.and_then(|class| class.method(name.as_str())) {
        return Ok(Method::Class(method));
    }
    let table = method_table(receiver);
    if let Some(builtin) = table.and_then(|table| builtins::method(table, name.as_str(), call_use))
    {
        return Ok(Method::Builtin(builtin));
    }
    if let Some(field) = field {
        return Err(Raise::new(ErrorCode::NOT_CALLABLE, &[&field.type_label()]));
    }
    let mut candidates = own_names(rt, receiver);
    let methods = builtins::all().filter(|builtin| Some(builtin.receiver) == table);
    candidates.extend(methods.flat_map(|builtin| builtin.names).map(|&name| name.to_owned()));
    Err(unknown_method(name.as_str(), &receiver.type_label(), candidates))
}

/// What `waalid.name(…)` calls (`class.parent`).
pub fn parent_method(parent: Gc<Class>, name: &str) -> Outcome<Function> {
    let method = parent.method_for_child(name);
    method.ok_or_else(|| unknown_method(name, &parent.name, method_names(&parent)))
}

/// The place that `index` means among `len` items (`expr.index.read`, `expr.index.type`).
#[inline]
pub fn position(index: Value, len: usize) -> Outcome<usize> {
    // The cast saturates, which leaves a huge float out of range.
    let whole_float = || index.as_float().filter(|float| float.fract() == 0.0).map(|f| f as i64);
    let from_start = |int: i64| if int < 0 { int + len as i64 } else { int };
    match index.as_int().or_else(whole_float).map(from_start) {
        Some(place) if (place as u64) < len as u64 => Ok(place as usize),
        _ => Err(bad_index(index, len)),
    }
}

/// `expr.key`
#[inline]
pub fn key_of(key: Value) -> Outcome<Str> {
    key.as_string().ok_or_else(|| Raise::new(ErrorCode::KEY_TYPE, &[&key.type_label()]))
}

/// `class.method.bound`
fn bind_method(rt: &mut Runtime, receiver: Object, name: Str) -> Option<Value> {
    let method = receiver.class()?.method(name.as_str())?;
    Some(rt.heap.manage(BoundMethod { receiver, method }).into())
}

fn method_table(receiver: Value) -> Option<Receiver> {
    match receiver.view() {
        View::List(_) => Some(Receiver::List),
        View::String(_) => Some(Receiver::String),
        View::Object(_) | View::Namespace(_) => Some(Receiver::Object),
        _ => None,
    }
}

/// The names that may follow `container.` without a call.
fn own_names(rt: &Runtime, container: Value) -> Vec<String> {
    match container.view() {
        View::Object(object) => {
            let entries = object.entries(&rt.heap).take(MAX_CANDIDATE_KEYS);
            let methods = object.class().into_iter().flat_map(|class| method_names(&class));
            entries.map(|(key, _)| key.as_str().to_owned()).chain(methods).collect()
        }
        View::Namespace(scope) => scope.public_names(),
        _ => Vec::new(),
    }
}

fn method_names(class: &Class) -> Vec<String> {
    let mut names: Vec<String> = class.method_names().map(str::to_owned).collect();
    names.sort_unstable();
    names
}

#[cold]
fn bad_index(index: Value, len: usize) -> Raise {
    match index.view() {
        View::Float(float) if float.fract() != 0.0 => {
            Raise::new(ErrorCode::FRACTIONAL_INDEX, &[&describe_number(index)])
        }
        View::Int(_) | View::BigInt(_) | View::Float(_) => {
            Raise::new(ErrorCode::INDEX_OUT_OF_RANGE, &[&describe_number(index), &len])
        }
        _ => Raise::new(ErrorCode::INDEX_TYPE, &[&index.type_label()]),
    }
}

#[cold]
fn not_indexable(container: Value) -> Raise {
    Raise::new(ErrorCode::NOT_INDEXABLE, &[&container.type_label()])
}

#[cold]
fn not_an_object(container: Value, name: Str) -> Raise {
    Raise::new(ErrorCode::NOT_AN_OBJECT, &[&name.as_str(), &container.type_label()])
}

#[cold]
fn missing_key(rt: &Runtime, container: Value, name: Str) -> Raise {
    let mut raise = Raise::new(ErrorCode::MISSING_KEY, &[&name.as_str()]);
    raise.error.candidates = own_names(rt, container);
    raise
}

fn unknown_method(name: &str, owner: &str, candidates: Vec<String>) -> Raise {
    let mut raise = Raise::new(ErrorCode::UNKNOWN_METHOD, &[&name, &owner]);
    raise.error.candidates = candidates;
    raise
}
