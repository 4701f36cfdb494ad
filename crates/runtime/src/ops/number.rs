//! Integers of any size, and how they meet floats.

use std::borrow::Cow;
use std::cmp::Ordering;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{FromPrimitive, Pow, Signed, ToPrimitive, Zero};
use soplang_syntax::ErrorCode;

use crate::{Gc, Outcome, Raise, Runtime, Value, View};

/// An `abn` operand, however it is stored.
#[derive(Clone, Copy)]
pub(super) enum Whole {
    Small(i64),
    Big(Gc<BigInt>),
}

impl Whole {
    #[inline]
    pub(super) fn of(value: Value) -> Option<Whole> {
        value.as_int().map(Whole::Small).or_else(|| value.as_big_int().map(Whole::Big))
    }

    pub(super) fn widen(&self) -> Cow<'_, BigInt> {
        match self {
            Whole::Small(small) => Cow::Owned(BigInt::from(*small)),
            Whole::Big(big) => Cow::Borrowed(big),
        }
    }

    /// By exact value, with no conversion (`expr.equal.number`).
    pub(super) fn order_with_float(self, float: f64) -> Option<Ordering> {
        match self {
            Whole::Small(small) if is_exact_as_float(small) => (small as f64).partial_cmp(&float),
            _ if !float.is_finite() => 0.0.partial_cmp(&float),
            // The integer is past 2^53, where every float is whole, so a lost fraction cannot matter.
            _ => Some(self.widen().as_ref().cmp(&BigInt::from_f64(float)?)),
        }
    }
}

/// `None` for a value that is no `abn`.
pub fn to_big(value: Value) -> Option<BigInt> {
    Whole::of(value).map(|whole| whole.widen().into_owned())
}

/// The nearest `jajab` (`value.float.convert`), or `None` for a value that is no number.
#[inline]
pub fn to_float(value: Value) -> Outcome<Option<f64>> {
    Ok(match value.view() {
        View::Float(float) => Some(float),
        View::Int(int) => Some(int as f64),
        View::BigInt(big) => Some(finite(big.to_f64().unwrap_or(f64::INFINITY))?),
        _ => None,
    })
}

/// The value of an integer result, if `limit.integer` allows it.
pub fn checked_integer(rt: &mut Runtime, big: BigInt) -> Outcome<Value> {
    if let Some(small) = big.to_i64() {
        return Ok(Value::int(small));
    }
    make_room(rt, big.bits())?;
    Ok(Value::integer(&mut rt.heap, big))
}

/// `a % b` for a `b` that is not zero (`expr.mod.sign`).
#[inline]
pub fn float_modulo(a: f64, b: f64) -> f64 {
    // `n / 2` is a float, so whole ones are common, and the machine divides integers much faster.
    let (whole_a, whole_b) = (a as i64, b as i64);
    let are_whole = whole_a as f64 == a && whole_b as f64 == b;
    if are_whole && whole_b > 0 && is_exact_as_float(whole_a) && is_exact_as_float(whole_b) {
        return whole_a.rem_euclid(whole_b) as f64;
    }
    let remainder = a % b;
    if remainder == 0.0 {
        0.0_f64.copysign(b)
    } else if (remainder < 0.0) != (b < 0.0) {
        remainder + b
    } else {
        remainder
    }
}

pub(super) fn is_exact_as_float(int: i64) -> bool {
    int.unsigned_abs() <= 1 << f64::MANTISSA_DIGITS
}

pub(super) fn exact_product(rt: &mut Runtime, a: &BigInt, b: &BigInt) -> Outcome<Value> {
    if a.is_zero() || b.is_zero() {
        return Ok(Value::int(0));
    }
    refuse_early(rt, a.bits() + b.bits() - 1)?;
    checked_integer(rt, a * b)
}

/// `base ^ exponent` for an exponent that is not negative.
pub(super) fn exact_power(rt: &mut Runtime, base: &BigInt, exponent: &BigInt) -> Outcome<Value> {
    if exponent.is_zero() {
        return Ok(Value::int(1));
    }
    let sign = if base.is_negative() && exponent.is_odd() { -1 } else { 1 };
    if base.bits() <= 1 {
        return Ok(Value::int(if base.is_zero() { 0 } else { sign }));
    }
    let exponent = exponent.to_u64().ok_or_else(|| too_large(rt))?;
    // The cast saturates, and the factor keeps rounding from raising the estimate.
    refuse_early(rt, (log2(base.magnitude()) * exponent as f64 * (1.0 - 1e-9)) as u64)?;
    // Factors of two need only a shift.
    let twos = base.trailing_zeros().unwrap_or(0);
    let odd_part: BigUint = Pow::pow(base.magnitude() >> twos, exponent);
    let magnitude = BigInt::from(odd_part << (twos * exponent));
    checked_integer(rt, if sign < 0 { -magnitude } else { magnitude })
}

/// `a / b`, rounded once, for a `b` that is not zero (`expr.div.float`).
pub(crate) fn exact_quotient(a: &BigInt, b: &BigInt) -> Outcome<f64> {
    let magnitude = finite(rounded_ratio(a.magnitude(), b.magnitude()))?;
    Ok(if a.is_negative() == b.is_negative() { magnitude } else { -magnitude })
}

fn rounded_ratio(a: &BigUint, b: &BigUint) -> f64 {
    const DIGITS: i64 = f64::MANTISSA_DIGITS as i64;
    const MIN_EXPONENT: i64 = f64::MIN_EXP as i64;
    // The ratio lies between 2^(size - 1) and 2^(size + 1).
    let size = a.bits() as i64 - b.bits() as i64;
    if a.is_zero() || size < MIN_EXPONENT - DIGITS - 1 {
        return 0.0;
    }
    if size > i64::from(f64::MAX_EXP) {
        return f64::INFINITY;
    }
    // Divide to two or three bits more than the result keeps, which is fewer if it is subnormal.
    let scale = size.max(MIN_EXPONENT) - DIGITS - 2;
    let (quotient, remainder) =
        if scale >= 0 { a.div_rem(&(b << scale)) } else { (a << -scale).div_rem(b) };
    let spare_bits = (quotient.bits() as i64 - DIGITS).max(2);
    let quotient = quotient.iter_u64_digits().next().unwrap_or(0);
    let (kept, dropped) = (quotient >> spare_bits, quotient & ((1 << spare_bits) - 1));
    let rounds_up = match dropped.cmp(&(1 << (spare_bits - 1))) {
        Ordering::Equal => !remainder.is_zero() || kept.is_odd(),
        ordering => ordering.is_gt(),
    };
    // In two steps, as the whole power may not be a normal float.
    let power_of_two = |exponent: i64| f64::from_bits(((exponent + 1023) as u64) << 52);
    let exponent = scale + spare_bits;
    (kept + u64::from(rounds_up)) as f64
        * power_of_two(exponent / 2)
        * power_of_two(exponent - exponent / 2)
}

fn log2(number: &BigUint) -> f64 {
    let dropped = number.bits().saturating_sub(64);
    (number >> dropped).to_f64().map_or(0.0, f64::log2) + dropped as f64
}

/// Refuses a result that is known to need at least this many bits, before it is worked out.
fn refuse_early(rt: &Runtime, least_bits: u64) -> Outcome<()> {
    if least_bits <= u64::from(i64::BITS) { Ok(()) } else { make_room(rt, least_bits) }
}

fn make_room(rt: &Runtime, bits: u64) -> Outcome<()> {
    if bits > rt.limits().max_int_bits {
        return Err(too_large(rt));
    }
    rt.heap.reserve(usize::try_from(bits / 8).unwrap_or(usize::MAX))
}

fn too_large(rt: &Runtime) -> Raise {
    Raise::new(ErrorCode::INTEGER_TOO_LARGE, &[&rt.limits().max_int_bits])
}

fn finite(float: f64) -> Outcome<f64> {
    if float.is_finite() { Ok(float) } else { Err(Raise::new(ErrorCode::FLOAT_OVERFLOW, &[])) }
}
