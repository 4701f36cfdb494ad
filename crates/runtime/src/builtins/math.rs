//! Powers, logarithms and angles.

use std::f64::consts;

use num_traits::{Signed, ToPrimitive};

use super::arguments::Args;
use crate::{Outcome, Runtime, Value, ops};

table! { "Powers and angles", "math", None;
    "jibbaar" | "awood" ("a, b") Plain(power)
        "Wuxuu celiyaa a oo lagu jibbaaray b."
        "Gives a to the power b.";
    "xidid" ("x") Plain(square_root)
        "Wuxuu celiyaa xididka labajibbaaran ee x."
        "Gives the square root.";
    "loog" ("x, sal?") Plain(logarithm)
        "Wuxuu celiyaa logardamka x; salku waa e haddii aan la sheegin."
        "Gives the natural logarithm, or the logarithm to a base.";
    "sin" ("x, \"rogan\"?") Plain(sine)
        "Wuxuu celiyaa saynka x (radiyaan), ama rogaalkiisa."
        "Gives the sine of x radians, or with \"rogan\" the inverse.";
    "cos" ("x, \"rogan\"?") Plain(cosine)
        "Wuxuu celiyaa kosaynka x (radiyaan), ama rogaalkiisa."
        "Gives the cosine of x radians, or with \"rogan\" the inverse.";
    "tan" ("x, \"rogan\"?") Plain(tangent)
        "Wuxuu celiyaa taanjentka x (radiyaan), ama rogaalkiisa."
        "Gives the tangent of x radians, or with \"rogan\" the inverse.";
    "cot" ("x, \"rogan\"?") Plain(cotangent)
        "Wuxuu celiyaa kotaanjentka x (radiyaan), ama rogaalkiisa."
        "Gives the cotangent of x radians, or with \"rogan\" the inverse.";
    "xagal" ("y, x") Plain(angle)
        "Wuxuu celiyaa xagasha barta (x, y), oo radiyaan ah."
        "Gives the angle of the point (x, y), in radians.";
    "joogto" ("magac") Plain(constant)
        "Wuxuu celiyaa tirada \"pi\" ama \"e\"."
        "Gives the constant \"pi\" or \"e\".";
}

/// The second argument that asks for an inverse function.
const INVERSE: &str = "rogan";

fn power(rt: &mut Runtime, args: Args) -> Outcome<Value> {
    ops::power(rt, args.number(0)?, args.number(1)?)
}

fn square_root(_: &mut Runtime, args: Args) -> Outcome<Value> {
    let x = args.float(0)?;
    if x < 0.0 { Err(args.outside_domain(0)) } else { Ok(Value::float(x.sqrt())) }
}

fn logarithm(_: &mut Runtime, args: Args) -> Outcome<Value> {
    args.number(0)?;
    let Some(base) = args.optional(1, Args::number)? else {
        return log_of(args, 0, f64::ln).map(Value::float);
    };
    let base = base.as_float().or(base.as_int().map(|base| base as f64));
    Ok(Value::float(match base {
        Some(1.0) => return Err(args.outside_domain(1)),
        Some(2.0) => log_of(args, 0, f64::log2)?,
        Some(10.0) => log_of(args, 0, f64::log10)?,
        _ => log_of(args, 0, f64::ln)? / log_of(args, 1, f64::ln)?,
    }))
}

fn log_of(args: Args, at: usize, log: fn(f64) -> f64) -> Outcome<f64> {
    // An integer too large for a float is taken as its highest bits times a power of two.
    let (x, shift) = match args.value(at).as_big_int() {
        Some(big) if big.is_negative() => return Err(args.outside_domain(at)),
        Some(big) => {
            let shift = big.bits().saturating_sub(f64::MAX_EXP as u64 - 1);
            ((&*big >> shift).to_f64().unwrap_or(f64::MAX), shift)
        }
        None => (args.float(at)?, 0),
    };
    match shift {
        _ if x <= 0.0 => Err(args.outside_domain(at)),
        0 => Ok(log(x)),
        _ => Ok(log(x) + shift as f64 * log(2.0)),
    }
}

fn sine(_: &mut Runtime, args: Args) -> Outcome<Value> {
    trigonometry(args, f64::sin, f64::asin)
}

fn cosine(_: &mut Runtime, args: Args) -> Outcome<Value> {
    trigonometry(args, f64::cos, f64::acos)
}

fn tangent(_: &mut Runtime, args: Args) -> Outcome<Value> {
    trigonometry(args, f64::tan, f64::atan)
}

fn cotangent(_: &mut Runtime, args: Args) -> Outcome<Value> {
    trigonometry(
        args,
        |x| if x == 0.0 { f64::NAN } else { 1.0 / x.tan() },
        |x| if x == 0.0 { consts::FRAC_PI_2 } else { (1.0 / x).atan() },
    )
}

/// Each function gives `nan` for a number outside its domain.
#[inline(always)]
fn trigonometry(
    args: Args,
    forward: impl Fn(f64) -> f64,
    inverse: impl Fn(f64) -> f64,
) -> Outcome<Value> {
    let x = args.float(0)?;
    let result = if args.has(1) && args.flag(1, INVERSE)? { inverse(x) } else { forward(x) };
    if result.is_nan() && !x.is_nan() {
        return Err(args.outside_domain(0));
    }
    Ok(Value::float(result))
}

fn angle(_: &mut Runtime, args: Args) -> Outcome<Value> {
    Ok(Value::float(args.float(0)?.atan2(args.float(1)?)))
}

fn constant(_: &mut Runtime, args: Args) -> Outcome<Value> {
    match args.string(0)?.as_str() {
        "pi" => Ok(Value::float(consts::PI)),
        "e" => Ok(Value::float(consts::E)),
        _ => Err(args.wrong_value(0, "\"pi\"/\"e\"")),
    }
}
