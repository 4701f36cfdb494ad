//! Types and conversions.

use num_bigint::Sign;
use soplang_syntax::ErrorCode;

use super::arguments::{Args, brief};
use super::{numbers, work};
use crate::{List, Object, Outcome, Raise, Runtime, Str, Value, View, ops};

table! { "Types and conversions", "builtins", None;
    "nooc" ("x") Plain(type_name)
        "Wuxuu celiyaa magaca nooca x."
        "Gives the name of the type of x.";
    "abn" ("x") Plain(to_integer)
        "Wuxuu x u beddelaa abn; jajabka wuu ka jaraa."
        "Turns x into an integer, cutting off any fraction.";
    "jajab" ("x") Plain(to_float)
        "Wuxuu x u beddelaa jajab."
        "Turns x into a floating-point number.";
    "qoraal" ("x") Plain(to_text)
        "Wuxuu x u beddelaa qoraal."
        "Gives the text that x prints as.";
    "bool" ("x") Plain(to_bool)
        "Wuxuu sheegaa in x run loo tiriyo."
        "Tells whether x counts as true.";
    "teed" ("…") Plain(new_list)
        "Wuxuu qiimayaasha ka sameeyaa teed cusub."
        "Makes a list of the values.";
    "walax" ("") Plain(new_object)
        "Wuxuu sameeyaa walax madhan."
        "Makes an empty object.";
    "waa" ("x, Fasal") Plain(is_instance)
        "Wuxuu sheegaa in x laga sameeyay fasalkan ama mid ka dhaxlay."
        "Tells whether x is an instance of the class or of a subclass.";
    "lambar" ("xaraf") Plain(character_code)
        "Wuxuu celiyaa lambarka Unicode ee xarafka."
        "Gives the Unicode code of a character.";
    "xaraf" ("lambar") Plain(character)
        "Wuxuu celiyaa xarafka leh lambarkan Unicode."
        "Gives the character that has this Unicode code.";
}

fn type_name(rt: &mut Runtime, args: Args) -> Outcome<Value> {
    work::new_text(rt, args.value(0).type_name())
}

fn to_integer(rt: &mut Runtime, args: Args) -> Outcome<Value> {
    let value = args.value(0);
    let integer = match value.view() {
        View::Int(_) | View::BigInt(_) => Some(value),
        View::Bool(truth) => Some(Value::int(truth.into())),
        View::Float(float) => numbers::float_to_integer(rt, float)?,
        View::String(text) => read_integer(rt, text.as_str().trim())?,
        _ => None,
    };
    integer.ok_or_else(|| invalid_conversion(value, "abn"))
}

fn read_integer(rt: &mut Runtime, text: &str) -> Outcome<Option<Value>> {
    let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
    if !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit()) {
        let sign = if text.starts_with('-') { Sign::Minus } else { Sign::Plus };
        return numbers::parse_integer(rt, sign, digits).map(Some);
    }
    text.parse().map_or(Ok(None), |float| numbers::float_to_integer(rt, float))
}

fn to_float(_: &mut Runtime, args: Args) -> Outcome<Value> {
    let value = args.value(0);
    let float = match value.view() {
        View::Bool(truth) => Some(f64::from(truth)),
        // Rust's grammar for floats is that of `builtin.to_float`.
        View::String(text) => text.as_str().trim().parse().ok(),
        _ => ops::to_float(value)?,
    };
    float.map(Value::float).ok_or_else(|| invalid_conversion(value, "jajab"))
}

fn invalid_conversion(value: Value, target: &str) -> Raise {
    Raise::new(ErrorCode::INVALID_CONVERSION, &[&brief(value), &target])
}

fn to_text(rt: &mut Runtime, args: Args) -> Outcome<Value> {
    ops::to_text(rt, args.value(0)).map(Value::from)
}

fn to_bool(_: &mut Runtime, args: Args) -> Outcome<Value> {
    Ok(Value::bool(args.value(0).is_truthy()))
}

fn new_list(rt: &mut Runtime, args: Args) -> Outcome<Value> {
    List::from_slice(&mut rt.heap, args.values).map(Value::from)
}

fn new_object(rt: &mut Runtime, _: Args) -> Outcome<Value> {
    Ok(Object::new(&mut rt.heap).into())
}

fn is_instance(_: &mut Runtime, args: Args) -> Outcome<Value> {
    let class = args.value(1).as_class().ok_or_else(|| args.wrong_type(1, "fasalka"))?;
    Ok(Value::bool(args.value(0).as_object().is_some_and(|object| object.is_instance_of(class))))
}

fn character_code(_: &mut Runtime, args: Args) -> Outcome<Value> {
    let text = args.string(0)?;
    match text.as_str().chars().next() {
        Some(character) if text.len() == 1 => Ok(Value::int(u32::from(character).into())),
        _ => Err(args.wrong_value(0, "dherer(x) == 1")),
    }
}

fn character(rt: &mut Runtime, args: Args) -> Outcome<Value> {
    let character = u32::try_from(args.whole(0)?).ok().and_then(char::from_u32);
    let character = character.ok_or_else(|| args.wrong_value(0, "0..55295, 57344..1114111"))?;
    Ok(Str::from_char(&mut rt.heap, character).into())
}
