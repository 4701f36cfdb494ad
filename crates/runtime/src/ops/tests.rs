//! The edges that a conformance case cannot reach quickly.

use std::cmp::Ordering;

use num_bigint::BigInt;
use soplang_syntax::ErrorCode;

use super::*;
use crate::host::MemoryHost;
use crate::{Limits, List, Str, Value};

fn runtime(limits: Limits) -> Runtime {
    Runtime::new(Box::new(MemoryHost::default()), limits)
}

fn code<T>(outcome: Outcome<T>) -> Option<ErrorCode> {
    outcome.err().map(|raise| raise.error.code)
}

/// `levels` lists, each holding the one before it `width` times.
fn nest(rt: &mut Runtime, levels: usize, width: usize) -> Value {
    (0..levels).fold(Value::int(1), |inner, _| {
        List::from_slice(&mut rt.heap, &vec![inner; width]).unwrap().into()
    })
}

#[test]
fn floats_print_as_python_prints_them() {
    let cases = [
        (-0.0, "-0.0"),
        (0.0001, "0.0001"),
        (0.00001, "1e-05"),
        (-0.0000123, "-1.23e-05"),
        (0.000001, "1e-06"),
        (9999999999999998.0, "9999999999999998.0"),
        (1e16, "1e+16"),
        (1.5e300, "1.5e+300"),
        (5e-324, "5e-324"),
        (1.0 / 33554432.0, "2.9802322387695312e-08"),
        (f64::NEG_INFINITY, "-inf"),
        (-f64::NAN, "nan"),
    ];
    for (float, expected) in cases {
        let mut text = String::new();
        write_float(float, &mut text);
        assert_eq!(text, expected);
    }
}

#[test]
fn an_integer_quotient_is_rounded_once() {
    let quotient = |a: &BigInt, b: &BigInt| number::exact_quotient(a, b).ok();
    let two_to = |exponent: u32| BigInt::from(1) << exponent;
    // Scaling both sides changes nothing, and the processor rounds the small pair correctly.
    let scale = BigInt::from(3).pow(200);
    for a in (-300..300_i64).map(|n| n * n * n * 7919 + 1) {
        for b in [1_i64, -3, 7, 10, 12345, (1 << 53) - 1] {
            assert_eq!(quotient(&(&scale * a), &(&scale * b)), Some(a as f64 / b as f64));
        }
    }
    assert_eq!(quotient(&(two_to(53) + 1), &1.into()), Some(9007199254740992.0));
    assert_eq!(quotient(&(two_to(53) + 3), &1.into()), Some(9007199254740996.0));
    assert_eq!(quotient(&1.into(), &two_to(1074)), Some(5e-324));
    assert_eq!(quotient(&1.into(), &two_to(1075)), Some(0.0));
    assert_eq!(quotient(&1.into(), &(two_to(1075) - 1)), Some(5e-324));
    assert_eq!(quotient(&3.into(), &two_to(1075)), Some(1e-323));
    assert_eq!(quotient(&(two_to(1024) - two_to(970) - 1), &1.into()), Some(f64::MAX));
    assert_eq!(quotient(&(two_to(1024) - two_to(970)), &1.into()), None);
}

#[test]
fn huge_results_are_refused_before_the_work() {
    let rt = &mut runtime(Limits::default());
    let huge = Value::int(i64::MAX);
    let text = Str::new(&mut rt.heap, "ab").unwrap().into();
    let list = nest(rt, 1, 2);
    assert_eq!(code(power(rt, Value::int(3), huge)), Some(ErrorCode::INTEGER_TOO_LARGE));
    assert_eq!(code(multiply(rt, text, huge)), Some(ErrorCode::MEMORY_LIMIT));
    assert_eq!(code(multiply(rt, huge, list)), Some(ErrorCode::MEMORY_LIMIT));
    assert_eq!(power(rt, Value::int(-1), huge).unwrap().as_int(), Some(-1));
}

#[test]
fn deep_data_does_not_overflow_the_stack() {
    let rt = &mut runtime(Limits { max_data_depth: 100_000, ..Limits::default() });
    let (a, b) = (nest(rt, 100_000, 1), nest(rt, 100_000, 1));
    assert!(equal(rt, a, b).unwrap());
    assert_eq!(order(rt, a, b).unwrap(), Some(Ordering::Equal));
    assert_eq!(to_text(rt, a).unwrap().len(), 200_001);
    let deeper = nest(rt, 100_001, 1);
    assert_eq!(code(to_text(rt, deeper)), Some(ErrorCode::DATA_TOO_DEEP));
}

#[test]
fn a_walk_over_shared_parts_can_be_stopped() {
    let rt = &mut runtime(Limits { max_memory: 1, ..Limits::default() });
    let (a, b) = (nest(rt, 20, 16), nest(rt, 20, 16));
    assert_eq!(code(to_text(rt, a)), Some(ErrorCode::MEMORY_LIMIT));
    rt.interrupt.request();
    assert_eq!(code(equal(rt, a, b)), Some(ErrorCode::INTERRUPTED));
}
