//! Stable sorting (`list.sort.order`).
//!
//! Keys that are all small integers, all floats or all strings have a total order, and go to the
//! standard library's sort as plain numbers. Any other comparison can fail, which that sort does
//! not allow for, so those get a merge sort.

use std::cmp::Ordering;

use soplang_syntax::with_stack;

use super::arguments::is_number;
use super::work;
use crate::{List, Outcome, Runtime, Tag, Value, ops};

/// The most that sorting takes outside the heap for one item.
const BYTES_PER_ITEM: usize = 24;
const SIGN_BIT: u64 = 1 << 63;

/// Sorts in place, or fails and changes nothing.
pub(super) fn sort(rt: &mut Runtime, list: List) -> Outcome<()> {
    if common_tag(list.items(&rt.heap)) != Some(Tag::Int) {
        return sort_by_keys(rt, list, list);
    }
    // Equal integers cannot be told apart, so their places need not be carried along.
    rt.heap.reserve(list.len() * size_of::<i64>())?;
    let items = list.items_mut(&mut rt.heap);
    let mut integers: Vec<i64> = items.iter().map(|item| item.bits() as i64).collect();
    integers.sort_unstable();
    items.iter_mut().zip(integers).for_each(|(item, integer)| *item = Value::int(integer));
    Ok(())
}

/// As `sort`, by a list that has one key for each item.
pub(super) fn sort_by_keys(rt: &mut Runtime, list: List, keys: List) -> Outcome<()> {
    if list.len() < 2 {
        return Ok(());
    }
    rt.heap.reserve(list.len().saturating_mul(BYTES_PER_ITEM))?;
    let keys = keys.items(&rt.heap);
    let places = match common_tag(keys) {
        Some(Tag::Int) => places_of(ranked(keys, |key| key.bits() ^ SIGN_BIT)),
        Some(Tag::Float) => places_of(ranked(keys, |key| float_rank(f64::from_bits(key.bits())))),
        Some(Tag::String) => places_of(ranked_strings(keys)),
        _ => merge_sort(rt, keys)?,
    };
    let items = list.items_mut(&mut rt.heap);
    let unsorted = items.to_vec();
    items.iter_mut().zip(places).for_each(|(item, place)| *item = unsorted[place as usize]);
    Ok(())
}

fn common_tag(values: &[Value]) -> Option<Tag> {
    let tag = values.first()?.tag();
    values.iter().all(|value| value.tag() == tag).then_some(tag)
}

/// Each key's rank in the high half and its place in the low, sorted. The place breaks ties.
fn ranked(keys: &[Value], rank: impl Fn(Value) -> u64) -> Vec<u128> {
    let entry = |(place, &key): (usize, &Value)| u128::from(rank(key)) << 64 | place as u128;
    let mut entries: Vec<u128> = keys.iter().enumerate().map(entry).collect();
    entries.sort_unstable();
    entries
}

fn places_of(entries: Vec<u128>) -> Vec<u32> {
    entries.iter().map(|&entry| entry as u32).collect()
}

/// Rises with the float. The two zeros tie, and every `nan` is last.
fn float_rank(float: f64) -> u64 {
    let bits = (float + 0.0).to_bits();
    match float {
        _ if float.is_nan() => u64::MAX,
        ..0.0 => !bits,
        _ => bits | SIGN_BIT,
    }
}

/// Sorts by the first eight bytes, so that only strings which share them are read again. The
/// order of UTF-8 bytes is that of code points.
fn ranked_strings(keys: &[Value]) -> Vec<u128> {
    let mut entries = ranked(keys, |key| {
        let Some(text) = key.as_string() else { return 0 };
        let mut head = [0; 8];
        head.iter_mut().zip(text.as_str().bytes()).for_each(|(place, byte)| *place = byte);
        u64::from_be_bytes(head)
    });
    let text = |entry: &u128| keys[*entry as u32 as usize].as_string();
    for alike in entries.chunk_by_mut(|a, b| a >> 64 == b >> 64) {
        alike.sort_by(|a, b| match (text(a), text(b)) {
            (Some(a), Some(b)) => a.as_str().cmp(b.as_str()),
            _ => Ordering::Equal,
        });
    }
    entries
}

/// The places of the keys, in sorted order.
fn merge_sort(rt: &Runtime, keys: &[Value]) -> Outcome<Vec<u32>> {
    let mut places: Vec<u32> = (0..keys.len() as u32).collect();
    let comes_first = |a: u32, b: u32| {
        rt.check_interrupt()?;
        Ok(order(rt, keys[a as usize], keys[b as usize], 0)?.is_lt())
    };
    sort_places(&mut places, &mut Vec::new(), &comes_first)?;
    Ok(places)
}

fn sort_places(
    places: &mut [u32],
    left: &mut Vec<u32>,
    comes_first: &impl Fn(u32, u32) -> Outcome<bool>,
) -> Outcome<()> {
    if places.len() < 2 {
        return Ok(());
    }
    let middle = places.len() / 2;
    sort_places(&mut places[..middle], left, comes_first)?;
    sort_places(&mut places[middle..], left, comes_first)?;
    // Input that is in order already takes one comparison here.
    if places.len() > 8 && !comes_first(places[middle], places[middle - 1])? {
        return Ok(());
    }
    left.clear();
    left.extend_from_slice(&places[..middle]);
    let (mut right, mut filled) = (middle, 0);
    for &waiting in left.iter() {
        while right < places.len() && comes_first(places[right], waiting)? {
            places[filled] = places[right];
            (right, filled) = (right + 1, filled + 1);
        }
        places[filled] = waiting;
        filled += 1;
    }
    Ok(())
}

/// As `<` orders, but with `nan` after every other number. `depth` lists are open around the two.
fn order(rt: &Runtime, a: Value, b: Value, depth: usize) -> Outcome<Ordering> {
    if let (Some(a), Some(b)) = (a.as_int(), b.as_int()) {
        return Ok(a.cmp(&b));
    }
    if let (Some(first), Some(second)) = (a.as_list(), b.as_list()) {
        if a.is_identical(b) {
            return Ok(Ordering::Equal);
        }
        work::descend(rt, depth)?;
        let (first, second) = (first.items(&rt.heap), second.items(&rt.heap));
        let compare = || order_items(rt, first, second, depth + 1);
        return if depth == 0 { compare() } else { with_stack(compare) };
    }
    // Inside lists, equal items need not have an order (`expr.compare.list`).
    if depth > 0 && !is_number(a) && a.tag() != Tag::String && ops::equal(rt, a, b)? {
        return Ok(Ordering::Equal);
    }
    let is_nan = |value: Value| value.as_float().is_some_and(f64::is_nan);
    Ok(ops::order(rt, a, b)?.unwrap_or_else(|| is_nan(a).cmp(&is_nan(b))))
}

fn order_items(rt: &Runtime, first: &[Value], second: &[Value], depth: usize) -> Outcome<Ordering> {
    for (&a, &b) in first.iter().zip(second) {
        let ordering = order(rt, a, b, depth)?;
        if ordering.is_ne() {
            return Ok(ordering);
        }
    }
    Ok(first.len().cmp(&second.len()))
}
