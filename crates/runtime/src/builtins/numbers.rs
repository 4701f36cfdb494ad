//! Moving between floats, integers and digits.

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::{FromPrimitive, Signed};
use soplang_syntax::ErrorCode;

use crate::{Outcome, Raise, Runtime, Value, View, ops};

/// A whole number, moved to the nearest edge of `i64` if it lies beyond.
#[inline(always)]
pub(crate) fn clamped_whole(value: Value) -> Option<i64> {
    value.as_int().or_else(|| match value.view() {
        View::BigInt(big) => Some(if big.is_negative() { i64::MIN } else { i64::MAX }),
        View::Float(float) if float.fract() == 0.0 => Some(float as i64),
        _ => None,
    })
}

pub(crate) fn exact_whole(value: Value) -> Option<BigInt> {
    match value.view() {
        View::Int(int) => Some(int.into()),
        View::BigInt(big) => Some(BigInt::clone(&big)),
        View::Float(float) if float.fract() == 0.0 => BigInt::from_f64(float),
        _ => None,
    }
}

/// A number without its fraction, of the same type.
pub(crate) fn cut(number: Value) -> Value {
    number.as_float().map_or(number, |float| Value::float(float.trunc()))
}

/// The `abn` of a float cut toward zero, or `None` if it is not finite.
#[inline(always)]
pub(crate) fn float_to_integer(rt: &mut Runtime, float: f64) -> Outcome<Option<Value>> {
    if float.abs() < i64::MAX as f64 {
        return Ok(Some(Value::int(float as i64)));
    }
    BigInt::from_f64(float).map(|big| ops::checked_integer(rt, big)).transpose()
}

/// Reads one or more ASCII digits.
pub(crate) fn parse_integer(rt: &mut Runtime, sign: Sign, digits: &str) -> Outcome<Value> {
    if let Ok(small) = digits.parse::<i64>() {
        return Ok(Value::int(if sign == Sign::Minus { -small } else { small }));
    }
    let digits = digits.trim_start_matches('0');
    let max_bits = rt.limits().max_int_bits;
    let least_bits = (digits.len() - 1) as f64 * std::f64::consts::LOG2_10;
    if least_bits > max_bits.max(64) as f64 + 1.0 {
        return Err(Raise::new(ErrorCode::INTEGER_TOO_LARGE, &[&max_bits]));
    }
    let magnitude = parse_digits(rt, digits.as_bytes())?;
    ops::checked_integer(rt, BigInt::from_biguint(sign, magnitude))
}

/// By halves, since reading digit after digit takes quadratic time.
fn parse_digits(rt: &Runtime, digits: &[u8]) -> Outcome<BigUint> {
    if digits.len() <= 4096 {
        return Ok(BigUint::parse_bytes(digits, 10).expect("the caller passes digits only"));
    }
    rt.check_interrupt()?;
    let (high, low) = digits.split_at(digits.len() / 2);
    let scale = BigUint::from(10u8).pow(low.len() as u32);
    Ok(parse_digits(rt, high)? * scale + parse_digits(rt, low)?)
}
