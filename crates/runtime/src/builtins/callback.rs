//! Walking a list with a callback, which may change the list and collect garbage.

use std::ops::ControlFlow::{self, Break, Continue};

use soplang_syntax::ErrorCode;

use super::arguments::{Args, shorten};
use crate::{List, Machine, Outcome, Raise, Value};

/// The function that an argument is, or names (`builtin.argument.callback`).
pub(super) fn find(machine: &mut dyn Machine, args: Args, at: usize) -> Outcome<Value> {
    let value = args.value(at);
    if value.is_callable() {
        return Ok(value);
    }
    let name = value.as_string().ok_or_else(|| args.wrong_type(at, "hawl"))?;
    let function = machine.top_level_value(name.as_str()).filter(|found| found.is_callable());
    function.ok_or_else(|| Raise::new(ErrorCode::UNDEFINED_VARIABLE, &[&shorten(name.as_str())]))
}

/// Keeps `values` alive while `work` runs.
#[inline(always)]
pub(super) fn holding<T>(
    machine: &mut dyn Machine,
    values: &[Value],
    work: impl FnOnce(&mut dyn Machine) -> T,
) -> T {
    let heap = &mut machine.runtime().heap;
    let mark = heap.root_mark();
    for &value in values {
        heap.push_root(value);
    }
    let result = work(machine);
    machine.runtime().heap.release_roots(mark);
    result
}

/// Visits the items as `list.walk` says, and keeps `held` alive meanwhile.
#[inline(always)]
fn walk(
    machine: &mut dyn Machine,
    list: List,
    held: &[Value],
    mut visit: impl FnMut(&mut dyn Machine, Value) -> Outcome<ControlFlow<()>>,
) -> Outcome<ControlFlow<()>> {
    holding(machine, held, |machine| {
        for index in 0..list.len() {
            let Some(item) = list.get(index) else { break };
            // A callback that is itself a builtin never looks at the interrupt.
            if index % 256 == 255 {
                machine.runtime().check_interrupt()?;
            }
            if visit(machine, item)?.is_break() {
                return Ok(Break(()));
            }
        }
        Ok(Continue(()))
    })
}

pub(super) fn map(machine: &mut dyn Machine, list: List, function: Value) -> Outcome<Value> {
    let results = List::with_capacity(&mut machine.runtime().heap, list.len())?;
    walk(machine, list, &[function, results.into()], |machine, item| {
        let result = machine.call(function, &[item])?;
        results.push(&mut machine.runtime().heap, result).map(Continue)
    })
    .map(|_| results.into())
}

pub(super) fn filter(machine: &mut dyn Machine, list: List, function: Value) -> Outcome<Value> {
    let kept = List::with_capacity(&mut machine.runtime().heap, list.len().min(4))?;
    walk(machine, list, &[function, kept.into()], |machine, item| {
        // Kept first, so that it stays alive even if the callback takes it out of the list.
        kept.push(&mut machine.runtime().heap, item)?;
        if !machine.call(function, &[item])?.is_truthy() {
            kept.pop(&mut machine.runtime().heap);
        }
        Ok(Continue(()))
    })
    .map(|_| kept.into())
}

pub(super) fn fold(
    machine: &mut dyn Machine,
    list: List,
    function: Value,
    mut so_far: Value,
) -> Outcome<Value> {
    walk(machine, list, &[function], |machine, item| {
        so_far = machine.call(function, &[so_far, item])?;
        Ok(Continue(()))
    })
    .map(|_| so_far)
}

/// Whether the truth of some item's result is `wanted`.
pub(super) fn finds(
    machine: &mut dyn Machine,
    list: List,
    function: Value,
    wanted: bool,
) -> Outcome<bool> {
    walk(machine, list, &[function], |machine, item| {
        let found = machine.call(function, &[item])?.is_truthy() == wanted;
        Ok(if found { Break(()) } else { Continue(()) })
    })
    .map(|flow| flow.is_break())
}
