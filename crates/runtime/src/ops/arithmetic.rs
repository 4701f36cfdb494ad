//! The arithmetic operators. Each tries its common operands first.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive};
use soplang_syntax::ErrorCode;
use soplang_syntax::ast::{BinaryOp, UnaryOp};

use super::number::{Whole, exact_power, exact_product, exact_quotient, is_exact_as_float};
use super::print::describe_number;
use super::sequence::join_printed;
use super::{checked_integer, compare, concat_lists, float_modulo, repeat, to_float};
use crate::{Outcome, Raise, Runtime, Tag, Value, View};

pub fn binary(rt: &mut Runtime, op: BinaryOp, a: Value, b: Value) -> Outcome<Value> {
    match op {
        BinaryOp::Add => add(rt, a, b),
        BinaryOp::Subtract => subtract(rt, a, b),
        BinaryOp::Multiply => multiply(rt, a, b),
        BinaryOp::Divide => divide(rt, a, b),
        BinaryOp::Modulo => modulo(rt, a, b),
        BinaryOp::Power => power(rt, a, b),
        _ => compare(rt, op, a, b).map(Value::bool),
    }
}

pub fn unary(rt: &mut Runtime, op: UnaryOp, value: Value) -> Outcome<Value> {
    match (op, value.view()) {
        (UnaryOp::Not, _) => Ok(Value::bool(!value.is_truthy())),
        (UnaryOp::Plus, _) if is_number(value) => Ok(value),
        (UnaryOp::Negate, View::Float(float)) => Ok(Value::float(-float)),
        (UnaryOp::Negate, View::Int(int)) => narrow(rt, -i128::from(int)),
        (UnaryOp::Negate, View::BigInt(big)) => checked_integer(rt, -&*big),
        _ => Err(Raise::new(ErrorCode::INVALID_OPERAND, &[&op.symbol(), &value.type_label()])),
    }
}

pub fn add(rt: &mut Runtime, a: Value, b: Value) -> Outcome<Value> {
    if a.tag() == Tag::String || b.tag() == Tag::String {
        return join_printed(rt, a, b).map(Value::from);
    }
    if let (Some(a), Some(b)) = (a.as_list(), b.as_list()) {
        return concat_lists(rt, a, b).map(Value::from);
    }
    match operands(BinaryOp::Add, a, b)? {
        Operands::Small(a, b) => narrow(rt, i128::from(a) + i128::from(b)),
        Operands::Big(a, b) => checked_integer(rt, &*a.widen() + &*b.widen()),
        Operands::Float(a, b) => Ok(Value::float(a + b)),
    }
}

pub fn subtract(rt: &mut Runtime, a: Value, b: Value) -> Outcome<Value> {
    match operands(BinaryOp::Subtract, a, b)? {
        Operands::Small(a, b) => narrow(rt, i128::from(a) - i128::from(b)),
        Operands::Big(a, b) => checked_integer(rt, &*a.widen() - &*b.widen()),
        Operands::Float(a, b) => Ok(Value::float(a - b)),
    }
}

pub fn multiply(rt: &mut Runtime, a: Value, b: Value) -> Outcome<Value> {
    for (sequence, count) in [(a, b), (b, a)] {
        if let (Tag::String | Tag::List, Some(count)) = (sequence.tag(), Whole::of(count)) {
            let count = count.widen();
            let count =
                if count.is_negative() { 0 } else { count.to_usize().unwrap_or(usize::MAX) };
            return repeat(rt, sequence, count);
        }
    }
    match operands(BinaryOp::Multiply, a, b)? {
        Operands::Small(a, b) => narrow(rt, i128::from(a) * i128::from(b)),
        Operands::Big(a, b) => exact_product(rt, &a.widen(), &b.widen()),
        Operands::Float(a, b) => Ok(Value::float(a * b)),
    }
}

pub fn divide(_rt: &mut Runtime, a: Value, b: Value) -> Outcome<Value> {
    refuse_zero_divisor(a, b)?;
    Ok(Value::float(match operands(BinaryOp::Divide, a, b)? {
        Operands::Small(a, b) if is_exact_as_float(a) && is_exact_as_float(b) => {
            a as f64 / b as f64
        }
        Operands::Small(a, b) => exact_quotient(&a.into(), &b.into())?,
        Operands::Big(a, b) => exact_quotient(&a.widen(), &b.widen())?,
        Operands::Float(a, b) => a / b,
    }))
}

pub fn modulo(rt: &mut Runtime, a: Value, b: Value) -> Outcome<Value> {
    refuse_zero_divisor(a, b)?;
    match operands(BinaryOp::Modulo, a, b)? {
        // The quotient of the smallest integer and -1 overflows.
        Operands::Small(_, -1) => Ok(Value::int(0)),
        Operands::Small(a, b) => Ok(Value::int(a.mod_floor(&b))),
        Operands::Big(a, b) => checked_integer(rt, a.widen().mod_floor(&b.widen())),
        Operands::Float(a, b) => Ok(Value::float(float_modulo(a, b))),
    }
}

pub fn power(rt: &mut Runtime, a: Value, b: Value) -> Outcome<Value> {
    if let (Some(base), Some(exponent)) = (a.as_int(), b.as_int())
        && let Ok(exponent) = u32::try_from(exponent)
        && let Some(result) = base.checked_pow(exponent)
    {
        return Ok(Value::int(result));
    }
    if let (Some(base), Some(exponent)) = (Whole::of(a), Whole::of(b))
        && !exponent.widen().is_negative()
    {
        return exact_power(rt, &base.widen(), &exponent.widen());
    }
    let (base, exponent) = floats(BinaryOp::Power, a, b)?;
    if base == 0.0 && exponent < 0.0 && exponent.is_finite() {
        return Err(Raise::new(ErrorCode::DIVISION_BY_ZERO, &[]));
    }
    if base < 0.0 && base.is_finite() && exponent.is_finite() && exponent.fract() != 0.0 {
        let question = format!("({}) ^ {}", describe_number(a), describe_number(b));
        return Err(Raise::new(ErrorCode::MATH_DOMAIN, &[&"^", &question]));
    }
    // A product is rounded once, so it is the exact `pow`, and native code can make it too.
    Ok(Value::float(if exponent == 2.0 { base * base } else { base.powf(exponent) }))
}

/// Two numbers, in the form that an operator works on.
enum Operands {
    Small(i64, i64),
    Big(Whole, Whole),
    Float(f64, f64),
}

#[inline(always)]
fn operands(op: BinaryOp, a: Value, b: Value) -> Outcome<Operands> {
    match (Whole::of(a), Whole::of(b)) {
        (Some(Whole::Small(a)), Some(Whole::Small(b))) => Ok(Operands::Small(a, b)),
        (Some(a), Some(b)) => Ok(Operands::Big(a, b)),
        _ => floats(op, a, b).map(|(a, b)| Operands::Float(a, b)),
    }
}

#[inline]
fn floats(op: BinaryOp, a: Value, b: Value) -> Outcome<(f64, f64)> {
    // A wrong type comes before an integer that is too large to convert.
    if is_number(a)
        && is_number(b)
        && let (Some(a), Some(b)) = (to_float(a)?, to_float(b)?)
    {
        return Ok((a, b));
    }
    Err(invalid_operands(op, a, b))
}

#[inline]
fn narrow(rt: &mut Runtime, wide: i128) -> Outcome<Value> {
    match i64::try_from(wide) {
        Ok(small) => Ok(Value::int(small)),
        Err(_) => checked_integer(rt, BigInt::from(wide)),
    }
}

#[inline]
fn refuse_zero_divisor(a: Value, b: Value) -> Outcome<()> {
    if (b.as_int() == Some(0) || b.as_float() == Some(0.0)) && is_number(a) {
        return Err(Raise::new(ErrorCode::DIVISION_BY_ZERO, &[]));
    }
    Ok(())
}

#[inline]
fn is_number(value: Value) -> bool {
    matches!(value.tag(), Tag::Int | Tag::Float | Tag::BigInt)
}

#[cold]
pub(super) fn invalid_operands(op: BinaryOp, a: Value, b: Value) -> Raise {
    Raise::new(ErrorCode::INVALID_OPERANDS, &[&op.symbol(), &a.type_label(), &b.type_label()])
}
