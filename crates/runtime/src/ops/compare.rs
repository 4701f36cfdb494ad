//! Equality and order.

use std::cmp::Ordering;

use soplang_syntax::ErrorCode;
use soplang_syntax::ast::BinaryOp;

use super::Depth;
use super::number::Whole;
use crate::{List, Object, Outcome, Raise, Runtime, Tag, Value, View};

/// One of the six comparisons. Panics on any other operator.
#[inline]
pub fn compare(rt: &Runtime, op: BinaryOp, a: Value, b: Value) -> Outcome<bool> {
    let holds: fn(Ordering) -> bool = match op {
        BinaryOp::Equal => return equal(rt, a, b),
        BinaryOp::NotEqual => return equal(rt, a, b).map(|equal| !equal),
        BinaryOp::Less => Ordering::is_lt,
        BinaryOp::LessEqual => Ordering::is_le,
        BinaryOp::Greater => Ordering::is_gt,
        BinaryOp::GreaterEqual => Ordering::is_ge,
        _ => unreachable!("{op:?} is no comparison"),
    };
    Ok(order(rt, a, b)?.is_some_and(holds))
}

/// `expr.equal`
#[inline]
pub fn equal(rt: &Runtime, a: Value, b: Value) -> Outcome<bool> {
    equal_at(rt, a, b, Depth::default())
}

/// `expr.compare`. Gives `None` where `nan` decides.
#[inline]
pub fn order(rt: &Runtime, a: Value, b: Value) -> Outcome<Option<Ordering>> {
    if let (Some(a), Some(b)) = (a.as_int(), b.as_int()) {
        return Ok(Some(a.cmp(&b)));
    }
    order_at(rt, a, b, Depth::default())
}

#[inline]
fn equal_at(rt: &Runtime, a: Value, b: Value, depth: Depth) -> Outcome<bool> {
    match (a.tag(), b.tag()) {
        (Tag::Int, Tag::Int) => Ok(a.bits() == b.bits()),
        (Tag::String, Tag::String) => Ok(a.as_string() == b.as_string()),
        (Tag::Float, Tag::Float) => Ok(a.as_float() == b.as_float()),
        (Tag::Null | Tag::Bool, _) | (_, Tag::Null | Tag::Bool) => Ok(a.is_identical(b)),
        _ if a.is_identical(b) => Ok(true),
        _ => equal_contents(rt, a, b, depth),
    }
}

fn equal_contents(rt: &Runtime, a: Value, b: Value, depth: Depth) -> Outcome<bool> {
    match (a.view(), b.view()) {
        (View::List(a), View::List(b)) => depth.inside(rt, |depth| equal_lists(rt, a, b, depth)),
        (View::Object(a), View::Object(b)) if a.class().is_none() && b.class().is_none() => {
            depth.inside(rt, |depth| equal_objects(rt, a, b, depth))
        }
        (View::Bound(a), View::Bound(b)) => Ok(a.receiver.address() == b.receiver.address()
            && a.method.address() == b.method.address()),
        _ => Ok(order_numbers(a, b) == Some(Some(Ordering::Equal))),
    }
}

fn equal_lists(rt: &Runtime, a: List, b: List, depth: Depth) -> Outcome<bool> {
    if a.len() != b.len() {
        return Ok(false);
    }
    for (&a, &b) in a.items(&rt.heap).iter().zip(b.items(&rt.heap)) {
        if !equal_at(rt, a, b, depth)? {
            return Ok(false);
        }
    }
    Ok(true)
}

fn equal_objects(rt: &Runtime, a: Object, b: Object, depth: Depth) -> Outcome<bool> {
    if a.len() != b.len() {
        return Ok(false);
    }
    for (key, value) in a.entries(&rt.heap) {
        match b.get(key) {
            Some(other) if equal_at(rt, value, other, depth)? => {}
            _ => return Ok(false),
        }
    }
    Ok(true)
}

fn order_at(rt: &Runtime, a: Value, b: Value, depth: Depth) -> Outcome<Option<Ordering>> {
    match (a.view(), b.view()) {
        // UTF-8 sorts as its code points do.
        (View::String(a), View::String(b)) => Ok(Some(a.as_str().cmp(b.as_str()))),
        (View::List(a), View::List(b)) => depth.inside(rt, |depth| order_lists(rt, a, b, depth)),
        _ => order_numbers(a, b).ok_or_else(|| {
            Raise::new(ErrorCode::NOT_COMPARABLE, &[&a.type_label(), &b.type_label()])
        }),
    }
}

/// `expr.compare.list`
fn order_lists(rt: &Runtime, a: List, b: List, depth: Depth) -> Outcome<Option<Ordering>> {
    for (&a, &b) in a.items(&rt.heap).iter().zip(b.items(&rt.heap)) {
        // Ordering two inner lists also tells whether they are equal, so each is walked only once.
        let inner_lists = a.tag() == Tag::List && b.tag() == Tag::List && !a.is_identical(b);
        if inner_lists || !equal_at(rt, a, b, depth)? {
            let ordering = order_at(rt, a, b, depth)?;
            if ordering != Some(Ordering::Equal) {
                return Ok(ordering);
            }
        }
    }
    Ok(Some(a.len().cmp(&b.len())))
}

/// `None` unless both are numbers.
#[inline]
fn order_numbers(a: Value, b: Value) -> Option<Option<Ordering>> {
    Some(match (Whole::of(a), Whole::of(b)) {
        (Some(Whole::Small(a)), Some(Whole::Small(b))) => Some(a.cmp(&b)),
        (Some(a), Some(b)) => Some(a.widen().cmp(&b.widen())),
        (Some(a), None) => a.order_with_float(b.as_float()?),
        (None, Some(b)) => b.order_with_float(a.as_float()?).map(Ordering::reverse),
        (None, None) => a.as_float()?.partial_cmp(&b.as_float()?),
    })
}
