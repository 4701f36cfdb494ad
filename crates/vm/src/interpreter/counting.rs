//! Counting loops in general: floats, big integers, and the checks of the header.

use std::cell::Cell;

use soplang_runtime::{Outcome, Raise, Runtime, Tag, Trace, Tracer, Value, ops};
use soplang_syntax::ErrorCode;
use soplang_syntax::ast::BinaryOp;

use super::Registers;
use crate::bytecode::{Ip, note};

/// The state of a loop that does not count in small integers.
struct Counting {
    start: Value,
    end: Value,
    step: Value,
    /// The count stays on this side of the end.
    within: BinaryOp,
    turns: Cell<u64>,
}

impl Trace for Counting {
    fn trace(&self, tracer: &mut Tracer) {
        tracer.values(&[self.start, self.end, self.step]);
    }
}

/// Runs `CountStart`, and gives whether there is a turn.
pub(super) fn start(rt: &mut Runtime, ip: Ip, registers: Registers) -> Outcome<bool> {
    let state = registers.from(ip.a());
    let mut bounds = [state.nth(0), state.nth(1), state.nth(2)];
    let at = |raise: Raise, word: usize| raise.at(registers.body().code.site(ip.skip(word)));
    for (word, bound) in bounds.iter().enumerate() {
        if !matches!(bound.tag(), Tag::Int | Tag::BigInt | Tag::Float) {
            return Err(at(Raise::new(ErrorCode::LOOP_BOUND_TYPE, &[&bound.type_label()]), word));
        }
    }
    let [start, end, step] = bounds;
    if !step.is_truthy() {
        return Err(at(Raise::new(ErrorCode::ZERO_STEP, &[]), 2));
    }
    let rises = ops::compare(rt, BinaryOp::Greater, step, Value::int(0))?;
    let within = if rises { BinaryOp::LessEqual } else { BinaryOp::GreaterEqual };
    if start.tag() == Tag::Float || step.tag() == Tag::Float {
        for (word, bound) in bounds.iter_mut().enumerate() {
            let float = ops::to_float(*bound).map_err(|raise| at(raise, word))?;
            *bound = float.map_or(*bound, Value::float);
        }
    }
    let [start, _, step] = bounds;
    let small_end = match end.as_float() {
        Some(end) if end.abs() < 9e18 => Some(if rises { end.floor() } else { end.ceil() } as i64),
        _ => end.as_int(),
    };
    let end = match small_end.filter(|_| start.tag() == Tag::Int && step.tag() == Tag::Int) {
        Some(end) => {
            ip.add_note(note::UNUSUAL);
            state.set_nth(1, Value::int(end));
            Value::int(end)
        }
        None => {
            ip.add_note(note::OTHER);
            let counting = Counting { start, end: bounds[1], step, within, turns: Cell::new(0) };
            state.set_nth(1, Value::internal(rt.heap.manage(counting)));
            bounds[1]
        }
    };
    let first = first_count(start, step);
    state.set(0, first);
    registers.set(ip.b(), first);
    ops::compare(rt, within, first, end)
}

fn first_count(start: Value, step: Value) -> Value {
    start
        .as_float()
        .zip(step.as_float())
        .map_or(start, |(start, step)| Value::float(start + 0.0 * step))
}

/// Runs `CountUp` or `CountBy`, and gives whether there is another turn.
pub(super) fn next(rt: &mut Runtime, ip: Ip, registers: Registers) -> Outcome<bool> {
    let state = registers.from(ip.a());
    let Some(counting) = state.nth(1).as_internal::<Counting>() else {
        return Ok(super::fast::count_by(ip, registers, step_of(ip, state)));
    };
    ip.add_note(note::OTHER);
    let turns = counting.turns.get() + 1;
    let count = match counting.start.as_float().zip(counting.step.as_float()) {
        Some((start, step)) => Value::float(start + turns as f64 * step),
        None => {
            let sum = ops::to_big(state.get(0)).zip(ops::to_big(counting.step));
            let (count, step) = sum.expect("the count and the step are integers");
            Value::integer(&mut rt.heap, count + step)
        }
    };
    counting.turns.set(turns);
    state.set(0, count);
    registers.set(ip.b(), count);
    match count.as_float().zip(counting.end.as_float()) {
        Some((count, end)) if counting.within == BinaryOp::LessEqual => Ok(count <= end),
        _ => ops::compare(rt, counting.within, count, counting.end),
    }
}

fn step_of(ip: Ip, state: Registers) -> i64 {
    if ip.op() == crate::bytecode::Op::CountUp { 1 } else { state.nth(2).bits() as i64 }
}
