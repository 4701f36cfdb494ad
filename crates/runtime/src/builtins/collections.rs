//! Functions that measure, make and transform collections.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};
use soplang_syntax::ErrorCode;

use super::arguments::Args;
use super::{callback, list, numbers, object, sort, work};
use crate::{List, Machine, Outcome, Raise, Runtime, Value, View, ops};

table! { "Collections", "builtins", None;
    "dherer" ("x") Plain(length)
        "Wuxuu tiriyaa waxa ku jira teed, qoraal ama walax."
        "Counts the items of a list, the characters of a string or the keys of an object.";
    "baaxad" | "xid" ("bilow?, dhammaad, tallaabo?") Plain(range)
        "Wuxuu sameeyaa teed tirooyin ah; dhammaadku kuma jiro."
        "Makes a list of integers from the start up to, but without, the end.";
    "ururso" ("teed") Plain(sorted)
        "Wuxuu celiyaa nuqul habaysan oo teedka ah."
        "Gives a sorted copy of a list.";
    "badal" ("teed, hawl") Calling(map)
        "Wuxuu celiyaa teed ah natiijada hawsha ee shay kasta."
        "Gives a list of the function's result for each item.";
    "shaandhee" ("teed, hawl") Calling(filter)
        "Wuxuu celiyaa teed ah shayada ay hawshu run u celiso."
        "Gives a list of the items that the function accepts.";
    "tirso" ("teed, bilow?") Plain(enumerate)
        "Wuxuu shay kasta u sameeyaa lammaane [lambar, shay]."
        "Gives a pair [number, item] for each item.";
}

fn length(rt: &mut Runtime, args: Args) -> Outcome<Value> {
    Ok(work::count(match args.value(0).view() {
        View::List(list) => list.len(),
        View::String(text) => text.len(),
        View::Object(_) | View::Namespace(_) => object::readable(rt, args.value(0))?.len(),
        _ => return Err(args.wrong_type(0, "teed/qoraal/walax")),
    }))
}

fn range(rt: &mut Runtime, args: Args) -> Outcome<Value> {
    let mut bounds = [Value::int(0), Value::int(0), Value::int(1)];
    let first = usize::from(!args.has(1));
    for at in 0..args.values.len() {
        bounds[first + at] = numbers::cut(args.finite(at)?);
    }
    if let [Some(start), Some(end), Some(step)] = bounds.map(Value::as_int)
        && step != 0
    {
        let distance = if (step > 0) == (end > start) { end.abs_diff(start) } else { 0 };
        let count = distance.div_ceil(step.unsigned_abs()).to_usize().unwrap_or(usize::MAX);
        // Each item lies between the bounds, so wrapping on the way does no harm.
        let item = |index: usize| start.wrapping_add(step.wrapping_mul(index as i64));
        return work::build_list(rt, count, |_, index| Ok(Value::int(item(index))));
    }
    let [start, end, step] = bounds.map(|bound| numbers::exact_whole(bound).unwrap_or_default());
    if step.is_zero() {
        return Err(Raise::new(ErrorCode::ZERO_STEP, &[]));
    }
    let count = Integer::div_ceil(&(end - &start), &step);
    let count = if count.is_negative() { 0 } else { count.to_usize().unwrap_or(usize::MAX) };
    work::build_list(rt, count, |rt, index| large_item(rt, &start + &step * index))
}

/// One of many integers, each of which may be large.
fn large_item(rt: &mut Runtime, item: BigInt) -> Outcome<Value> {
    work::check(rt)?;
    ops::checked_integer(rt, item)
}

fn sorted(rt: &mut Runtime, args: Args) -> Outcome<Value> {
    let copy = list::copy_of(rt, args.list(0)?)?;
    sort::sort(rt, copy)?;
    Ok(copy.into())
}

fn map(machine: &mut dyn Machine, args: Args) -> Outcome<Value> {
    let (list, function) = list_and_callback(machine, args)?;
    callback::map(machine, list, function)
}

fn filter(machine: &mut dyn Machine, args: Args) -> Outcome<Value> {
    let (list, function) = list_and_callback(machine, args)?;
    callback::filter(machine, list, function)
}

/// The two may come in either order (`builtin.map_filter`).
fn list_and_callback(machine: &mut dyn Machine, args: Args) -> Outcome<(List, Value)> {
    match (args.value(0).as_list(), args.value(1).as_list()) {
        (None, Some(list)) => Ok((list, callback::find(machine, args, 0)?)),
        _ => Ok((args.list(0)?, callback::find(machine, args, 1)?)),
    }
}

fn enumerate(rt: &mut Runtime, args: Args) -> Outcome<Value> {
    let list = args.list(0)?;
    let start = args.optional(1, Args::exact_whole)?.unwrap_or_default();
    let small_start = start.to_i64();
    work::build_list(rt, list.len(), |rt, index| {
        let number = match small_start.and_then(|start| start.checked_add(index as i64)) {
            Some(number) => Value::int(number),
            None => large_item(rt, &start + index)?,
        };
        work::pair(rt, number, list.items(&rt.heap)[index])
    })
}
