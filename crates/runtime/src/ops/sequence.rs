//! Joining, repeating and walking strings and lists.

use soplang_syntax::ErrorCode;
use soplang_syntax::ast::BinaryOp;

use super::arithmetic::invalid_operands;
use super::{display, to_text};
use crate::{List, Outcome, Raise, Runtime, Str, Value, View};

/// `expr.add.string`
#[inline]
pub(super) fn join_printed(rt: &mut Runtime, a: Value, b: Value) -> Outcome<Str> {
    let head = to_text(rt, a)?;
    if let Some(tail) = b.as_string() {
        return head.concat(&mut rt.heap, tail);
    }
    if let Some(int) = b.as_int() {
        return head.append(&mut rt.heap, itoa::Buffer::new().format(int));
    }
    let mut tail = String::new();
    display(rt, b, &mut tail)?;
    head.append(&mut rt.heap, &tail)
}

/// `expr.add.list`
pub fn concat_lists(rt: &mut Runtime, a: List, b: List) -> Outcome<List> {
    let joined = List::with_capacity(&mut rt.heap, a.len() + b.len())?;
    joined.extend_from(&mut rt.heap, a, 0..a.len())?;
    joined.extend_from(&mut rt.heap, b, 0..b.len())?;
    Ok(joined)
}

/// A string or list, `count` times over (`expr.repeat`).
pub fn repeat(rt: &mut Runtime, sequence: Value, count: usize) -> Outcome<Value> {
    let heap = &mut rt.heap;
    match sequence.view() {
        View::String(text) => {
            let bytes = text.byte_len().saturating_mul(count);
            u32::try_from(bytes).map_err(|_| heap.limit_error())?;
            heap.reserve(bytes)?;
            let count = if bytes == 0 { 0 } else { count };
            Ok(Str::new(heap, &text.as_str().repeat(count))?.into())
        }
        View::List(list) => {
            let len = list.len().saturating_mul(count);
            let repeated = List::with_capacity(heap, len)?;
            repeated.extend_from(heap, list, 0..list.len().min(len))?;
            while repeated.len() < len {
                let more = repeated.len().min(len - repeated.len());
                repeated.extend_from(heap, repeated, 0..more)?;
            }
            Ok(repeated.into())
        }
        _ => Err(invalid_operands(BinaryOp::Multiply, sequence, Value::int(0))),
    }
}

/// What `kuceli (x ku source)` walks: a list or string itself, or a list of an object's keys.
pub fn walked(rt: &mut Runtime, source: Value) -> Outcome<Value> {
    let object = match source.view() {
        View::List(_) | View::String(_) => return Ok(source),
        View::Object(object) => object,
        View::Namespace(scope) => scope.to_object(&mut rt.heap)?,
        _ => return Err(Raise::new(ErrorCode::NOT_ITERABLE, &[&source.type_label()])),
    };
    let keys: Vec<Value> = object.entries(&rt.heap).map(|(key, _)| key.into()).collect();
    Ok(List::from_slice(&mut rt.heap, &keys)?.into())
}

/// An item that must be a list of exactly `count` values (`control.each.unpack`).
#[inline]
pub fn unpack(_rt: &mut Runtime, item: Value, count: usize) -> Outcome<List> {
    item.as_list().filter(|list| list.len() == count).ok_or_else(|| unpack_mismatch(item, count))
}

#[cold]
fn unpack_mismatch(item: Value, count: usize) -> Raise {
    let found = match item.as_list() {
        Some(list) => format!("teed (dherer {})", list.len()),
        None => item.type_label(),
    };
    Raise::new(ErrorCode::UNPACK_MISMATCH, &[&count, &found])
}
