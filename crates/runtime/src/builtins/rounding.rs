//! Rounding, dividing and choosing among numbers.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};
use soplang_syntax::ErrorCode;
use soplang_syntax::ast::BinaryOp;

use super::arguments::Args;
use super::{numbers, work};
use crate::{Outcome, Raise, Runtime, Value, View, ops};

table! { "Rounding and dividing", "math", None;
    "daji" ("x") Plain(floor)
        "Wuxuu x hoos ugu soo dhoweeyaa abn."
        "Rounds down to an integer.";
    "kor" ("x") Plain(ceiling)
        "Wuxuu x kor ugu soo dhoweeyaa abn."
        "Rounds up to an integer.";
    "duub" ("x, god?") Plain(round)
        "Wuxuu x u soo dhoweeyaa abn, ama inta god ee la sheego."
        "Rounds to the nearest integer, or to a number of decimal places.";
    "sugan" ("x") Plain(absolute)
        "Wuxuu celiyaa x oo aan calaamad lahayn."
        "Gives x without its sign.";
    "yar" | "ugu_yar" ("x, …") Plain(least)
        "Wuxuu celiyaa kan ugu yar qiimayaasha ama teedka."
        "Gives the smallest of the values, or of one list.";
    "weyn" | "ugu_weyn" ("x, …") Plain(greatest)
        "Wuxuu celiyaa kan ugu weyn qiimayaasha ama teedka."
        "Gives the largest of the values, or of one list.";
    "qeybi" ("a, b") Plain(floor_divide)
        "Wuxuu a u qeybiyaa b, hoosna wuu u soo dhoweeyaa."
        "Divides a by b, and rounds down.";
}

fn floor(rt: &mut Runtime, args: Args) -> Outcome<Value> {
    to_integer(rt, args, f64::floor)
}

fn ceiling(rt: &mut Runtime, args: Args) -> Outcome<Value> {
    to_integer(rt, args, f64::ceil)
}

#[inline(always)]
fn to_integer(rt: &mut Runtime, args: Args, round: impl Fn(f64) -> f64) -> Outcome<Value> {
    match args.number(0)?.as_float() {
        Some(float) => {
            numbers::float_to_integer(rt, round(float))?.ok_or_else(|| args.outside_domain(0))
        }
        None => Ok(args.value(0)),
    }
}

fn round(rt: &mut Runtime, args: Args) -> Outcome<Value> {
    if !args.has(1) {
        return to_integer(rt, args, f64::round);
    }
    let (number, places) = (args.number(0)?, args.whole(1)?);
    match number.as_float() {
        Some(float) if float.is_finite() => round_float(rt, float, places).map(Value::float),
        None if places < 0 => {
            ops::checked_integer(rt, round_integer(args.exact_whole(0)?, places.unsigned_abs()))
        }
        _ => Ok(number),
    }
}

/// To a multiple of ten to the power `zeros`, with a half going away from zero.
fn round_integer(integer: BigInt, zeros: u64) -> BigInt {
    // A digit is worth more than three bits, so this many zeros leave nothing.
    let Some(zeros) = u32::try_from(zeros).ok().filter(|_| zeros <= integer.bits() / 3 + 1) else {
        return BigInt::ZERO;
    };
    let unit = BigInt::from(10).pow(zeros);
    (integer.abs() + &unit / 2) / &unit * unit * integer.signum()
}

/// Rounds the digits that `float` prints as, so that 2.675 goes up as a learner expects.
fn round_float(rt: &mut Runtime, float: f64, places: i64) -> Outcome<f64> {
    use std::fmt::Write;
    work::with_scratch(rt, |_, text| {
        ops::write_float(float.abs(), text);
        let (digits, exponent) = decimal_parts(text);
        let dropped = (-exponent).saturating_sub(places);
        if dropped <= 0 {
            return Ok(float);
        }
        let Some(unit) = u32::try_from(dropped).ok().and_then(|count| 10u64.checked_pow(count))
        else {
            return Ok(0f64.copysign(float));
        };
        text.clear();
        let _ = write!(text, "{}e{}", (digits + unit / 2) / unit, exponent + dropped);
        let rounded = text.parse::<f64>().ok().filter(|rounded| rounded.is_finite());
        let rounded = rounded.ok_or_else(|| Raise::new(ErrorCode::FLOAT_OVERFLOW, &[]))?;
        Ok(rounded.copysign(float))
    })
}

/// The digits of a printed float as one integer, and the power of ten that scales them.
fn decimal_parts(printed: &str) -> (u64, i64) {
    let (mantissa, exponent) = printed.split_once('e').unwrap_or((printed, "0"));
    let fraction = mantissa.split_once('.').map_or(0, |(_, fraction)| fraction.len());
    let digits = mantissa.bytes().filter(u8::is_ascii_digit);
    let digits = digits.fold(0, |so_far, digit| so_far * 10 + u64::from(digit - b'0'));
    (digits, exponent.parse::<i64>().unwrap_or(0) - fraction as i64)
}

fn absolute(rt: &mut Runtime, args: Args) -> Outcome<Value> {
    match args.number(0)?.view() {
        View::Float(float) => Ok(Value::float(float.abs())),
        View::Int(int) if int != i64::MIN => Ok(Value::int(int.abs())),
        _ => ops::checked_integer(rt, args.exact_whole(0)?.abs()),
    }
}

fn least(rt: &mut Runtime, args: Args) -> Outcome<Value> {
    choose(rt, args, BinaryOp::Less, |new, held| new < held)
}

fn greatest(rt: &mut Runtime, args: Args) -> Outcome<Value> {
    choose(rt, args, BinaryOp::Greater, |new, held| new > held)
}

/// `beats` is `op` on two small integers.
#[inline(always)]
fn choose(
    rt: &Runtime,
    args: Args,
    op: BinaryOp,
    beats: impl Fn(i64, i64) -> bool,
) -> Outcome<Value> {
    let values = if args.has(1) { args.values } else { args.list(0)?.items(&rt.heap) };
    let (&first, others) = values.split_first().ok_or_else(|| args.empty_list())?;
    others.iter().try_fold(first, |held, &new| {
        let replaces = match (new.as_int(), held.as_int()) {
            (Some(new), Some(held)) => beats(new, held),
            _ => rt.check_interrupt().and_then(|()| ops::compare(rt, op, new, held))?,
        };
        Ok(if replaces { new } else { held })
    })
}

fn floor_divide(rt: &mut Runtime, args: Args) -> Outcome<Value> {
    let (a, b) = (args.number(0)?, args.number(1)?);
    if let (Some(a), Some(b)) = (a.as_int(), b.as_int())
        && !matches!((a, b), (_, 0) | (i64::MIN, -1))
    {
        return Ok(Value::int(Integer::div_floor(&a, &b)));
    }
    let by_zero = || Err(Raise::new(ErrorCode::DIVISION_BY_ZERO, &[]));
    if a.as_float().is_some() || b.as_float().is_some() {
        let (a, b) = (args.float(0)?, args.float(1)?);
        return if b == 0.0 { by_zero() } else { Ok(Value::float(floor_divide_floats(a, b))) };
    }
    let (a, b) = (args.exact_whole(0)?, args.exact_whole(1)?);
    if b.is_zero() { by_zero() } else { ops::checked_integer(rt, a.div_floor(&b)) }
}

fn floor_divide_floats(a: f64, b: f64) -> f64 {
    // The remainder toward zero is exact, and taking it from `a` cannot overflow.
    let remainder = a % b;
    let overshot = remainder != 0.0 && (remainder < 0.0) != (b < 0.0);
    let quotient = (a - remainder) / b - f64::from(overshot);
    if quotient == 0.0 {
        return 0f64.copysign(a / b);
    }
    let below = quotient.floor();
    below + f64::from(quotient - below > 0.5)
}
