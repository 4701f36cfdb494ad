//! Integers across the edge of `i64`, and floats as text.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};
use soplang_runtime::{Value, ops};
use soplang_syntax::ErrorCode;
use soplang_syntax::ast::{BinaryOp, UnaryOp};

use crate::support::{Model, call, check, code, finite_float, integer, printed, runtime};

fn apply(op: BinaryOp, a: &BigInt, b: &BigInt) -> Result<Model, ErrorCode> {
    let rt = &mut runtime();
    let (a, b) = (Model::int(a.clone()).make(rt), Model::int(b.clone()).make(rt));
    code(ops::binary(rt, op, a, b)).map(|result| Model::of(rt, result))
}

fn format(value: Model, format: &str) -> String {
    match call("qaabee", &[value, Model::text(format)]) {
        Ok(Model::Text(text)) => text,
        other => panic!("{other:?}"),
    }
}

#[test]
fn integer_arithmetic_is_exact() {
    check(1000, (integer(), integer(), 0u32..5), |(a, b, power)| {
        assert_eq!(apply(BinaryOp::Add, &a, &b), Ok(Model::Int(&a + &b)));
        assert_eq!(apply(BinaryOp::Subtract, &a, &b), Ok(Model::Int(&a - &b)));
        assert_eq!(apply(BinaryOp::Multiply, &a, &b), Ok(Model::Int(&a * &b)));
        assert_eq!(apply(BinaryOp::Power, &a, &power.into()), Ok(Model::Int(a.pow(power))));
        assert_eq!(apply(BinaryOp::Less, &a, &b), Ok(Model::Bool(a < b)));
        assert_eq!(apply(BinaryOp::Equal, &a, &b), Ok(Model::Bool(a == b)));
        assert_eq!(call("sugan", &[Model::int(a.clone())]), Ok(Model::Int(a.abs())));
        let rt = &mut runtime();
        let operand = Model::int(a.clone()).make(rt);
        let negated = ops::unary(rt, UnaryOp::Negate, operand).unwrap();
        assert_eq!(Model::of(rt, negated), Model::Int(-a));
    });
}

#[test]
fn a_quotient_and_its_remainder_give_the_dividend_back() {
    check(1000, (integer(), integer()), |(a, b)| {
        let quotient = call("qeybi", &[Model::int(a.clone()), Model::int(b.clone())]);
        match (quotient, apply(BinaryOp::Modulo, &a, &b)) {
            (Ok(Model::Int(quotient)), Ok(Model::Int(remainder))) => {
                assert_eq!(quotient * &b + &remainder, a);
                assert!(remainder.abs() < b.abs());
                assert!(remainder.is_zero() || remainder.sign() == b.sign());
            }
            (Err(ErrorCode::DIVISION_BY_ZERO), Err(ErrorCode::DIVISION_BY_ZERO)) => {
                assert!(b.is_zero());
            }
            other => panic!("{other:?}"),
        }
    });
}

#[test]
fn integers_print_and_read_back() {
    check(500, integer(), |integer| {
        let model = Model::Int(integer.clone());
        let text = call("qoraal", std::slice::from_ref(&model)).unwrap();
        assert_eq!(text, Model::text(integer.to_string()));
        assert_eq!(call("abn", &[text]).as_ref(), Ok(&model));
        for (letter, radix) in [("d", 10), ("x", 16), ("o", 8), ("b", 2)] {
            assert_eq!(format(model.clone(), letter), integer.to_str_radix(radix));
        }
        let grouped = format(model, ",");
        assert_eq!(grouped.replace(',', ""), integer.to_string());
        assert!(grouped.split(',').skip(1).all(|group| group.len() == 3), "{grouped}");
    });
}

#[test]
fn floats_print_in_the_fewest_digits_and_read_back() {
    let significant = |text: &str| {
        let digits = text.split('e').next().unwrap().replace(['-', '.'], "");
        digits.trim_matches('0').len()
    };
    check(2000, finite_float(), |float| {
        let text = printed(&runtime(), Value::float(float));
        assert_eq!(call("jajab", &[Model::text(&text)]), Ok(Model::Float(float)));
        assert_eq!(significant(&text), significant(&format!("{float:e}")), "{text}");
        let is_plain = float == 0.0 || (1e-4..1e16).contains(&float.abs());
        assert_eq!(text.contains('e'), !is_plain, "{text}");
    });
}

#[test]
fn the_fixed_format_rounds_as_rust_does() {
    check(3000, (finite_float(), 0usize..22), |(float, precision)| {
        let text = format(Model::Float(float), &format!(".{precision}f"));
        assert_eq!(text, format!("{float:.precision$}"));
    });
}

#[test]
fn a_decimal_rounds_as_its_digits_do() {
    check(1000, (-99_999_999i64..99_999_999, 1u32..9, -5i32..12), |(digits, dropped, places)| {
        let unit = 10i64.pow(dropped);
        let kept = digits.abs() / unit + i64::from(digits.abs() % unit * 2 >= unit);
        let decimal = |size: i64, places: i32| {
            let float: f64 = format!("{size}e{}", -places).parse().unwrap();
            Model::Float(float.copysign(digits as f64))
        };
        let float = decimal(digits.abs(), places + dropped as i32);
        assert_eq!(call("duub", &[float, Model::int(places)]), Ok(decimal(kept, places)));
        let rounded = call("duub", &[Model::int(digits), Model::int(-i64::from(dropped))]);
        assert_eq!(rounded, Ok(Model::int(kept * unit * digits.signum())));
    });
}

#[test]
fn a_range_holds_what_counting_gives() {
    check(500, (integer(), integer(), -4..6, -2..3), |(start, step, steps, beyond)| {
        let end: BigInt = &start + &step * steps + beyond;
        let is_inside = |item: &BigInt| if step.is_positive() { *item < end } else { *item > end };
        let counted = std::iter::successors(Some(start.clone()), |item| Some(item + &step));
        let expected = match step.is_zero() {
            true => Err(ErrorCode::ZERO_STEP),
            false => Ok(Model::list(counted.take_while(is_inside).map(Model::Int))),
        };
        assert_eq!(call("baaxad", &[start, end, step].map(Model::Int)), expected);
    });
}
