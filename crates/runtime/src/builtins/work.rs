//! Keeping long or large work within the limits.

use soplang_syntax::ErrorCode;

use crate::{List, Outcome, Raise, Runtime, Str, Value};

/// A larger scratch buffer is given back to the system after use.
const MAX_SCRATCH: usize = 64 << 10;

/// For each turn of a long loop. Now and then it looks at the interrupt, and at the heap limit,
/// which small allocations do not check.
#[inline(always)]
pub(crate) fn pace(rt: &Runtime, turn: usize) -> Outcome<()> {
    if turn % 1024 == 1023 { check(rt) } else { Ok(()) }
}

pub(crate) fn check(rt: &Runtime) -> Outcome<()> {
    rt.check_interrupt()?;
    rt.heap.check_limit()
}

/// Checks that a string of this many bytes could be made.
#[inline(always)]
pub(crate) fn reserve_text(rt: &Runtime, bytes: usize) -> Outcome<()> {
    if u32::try_from(bytes).is_ok() { rt.heap.reserve(bytes) } else { Err(rt.heap.limit_error()) }
}

/// Appends to text that is to become a string.
#[inline(always)]
pub(crate) fn push_text(rt: &Runtime, out: &mut String, text: &str) -> Outcome<()> {
    reserve_text(rt, out.len() + text.len())?;
    match *text.as_bytes() {
        // Spares a call of `memcpy` for the commonest separators.
        [ascii] => out.push(char::from(ascii & 0x7F)),
        _ => out.push_str(text),
    }
    Ok(())
}

/// Lends `work` an empty buffer.
#[inline(always)]
pub(crate) fn with_scratch<T>(
    rt: &mut Runtime,
    work: impl FnOnce(&mut Runtime, &mut String) -> T,
) -> T {
    let mut scratch = std::mem::take(&mut rt.library.scratch);
    scratch.clear();
    let result = work(rt, &mut scratch);
    if scratch.capacity() <= MAX_SCRATCH {
        rt.library.scratch = scratch;
    }
    result
}

/// The string that `write` puts together.
#[inline(always)]
pub(crate) fn build_text(
    rt: &mut Runtime,
    write: impl FnOnce(&mut Runtime, &mut String) -> Outcome<()>,
) -> Outcome<Str> {
    with_scratch(rt, |rt, out| {
        write(rt, out)?;
        Str::new(&mut rt.heap, out)
    })
}

#[inline]
pub(crate) fn new_text(rt: &mut Runtime, text: &str) -> Outcome<Value> {
    Str::new(&mut rt.heap, text).map(Value::from)
}

/// A list of `item(0)` to `item(count - 1)`.
#[inline(always)]
pub(crate) fn build_list(
    rt: &mut Runtime,
    count: usize,
    mut item: impl FnMut(&mut Runtime, usize) -> Outcome<Value>,
) -> Outcome<Value> {
    let list = List::with_capacity(&mut rt.heap, count)?;
    for index in 0..count {
        pace(rt, index)?;
        let item = item(rt, index)?;
        list.push(&mut rt.heap, item)?;
    }
    Ok(list.into())
}

#[inline]
pub(crate) fn pair(rt: &mut Runtime, first: Value, second: Value) -> Outcome<Value> {
    List::from_slice(&mut rt.heap, &[first, second]).map(Value::from)
}

/// Checks that one more container may be entered from inside `depth` of them (`limit.data`).
#[inline]
pub(crate) fn descend(rt: &Runtime, depth: usize) -> Outcome<()> {
    let limit = rt.limits().max_data_depth;
    if depth >= limit as usize {
        return Err(Raise::new(ErrorCode::DATA_TOO_DEEP, &[&limit]));
    }
    rt.check_interrupt()
}

#[inline(always)]
pub(crate) fn count(count: usize) -> Value {
    Value::int(count as i64)
}
