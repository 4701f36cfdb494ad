//! Conversions between Rust values and Soplang values.

use std::collections::{BTreeMap, HashMap};
use std::hash::BuildHasher;

use soplang_runtime::ops;

use crate::{BigInt, Context, Error, ErrorCode, Result, Value};

/// A Rust value that a script can be given.
///
/// ```
/// use soplang::{Context, Engine, IntoValue, Result, Value};
///
/// struct Point(f64, f64);
///
/// impl IntoValue for Point {
///     fn into_value(self, context: &mut Context) -> Result<Value> {
///         context.object([("x", self.0), ("y", self.1)])
///     }
/// }
///
/// let mut engine = Engine::new();
/// engine.set("bar", Point(3.0, 4.0))?;
/// assert_eq!(engine.eval::<f64>("xidid(bar.x ^ 2 + bar.y ^ 2)")?, 5.0);
/// # Ok::<(), soplang::Error>(())
/// ```
pub trait IntoValue {
    fn into_value(self, context: &mut Context) -> Result<Value>;
}

/// A Rust value that can be read from a script's.
///
/// Numbers convert as in a typed variable: a whole `jajab` is an integer, and an `abn` is a float.
/// Anything that does not fit is an `invalid_conversion`.
pub trait FromValue: Sized {
    fn from_value(value: &Value, context: &mut Context) -> Result<Self>;
}

/// The arguments of a call: a tuple of up to eight values, or a `Vec` of any number.
pub trait IntoArguments {
    fn into_arguments(self, context: &mut Context) -> Result<Vec<Value>>;
}

pub(crate) fn mismatch(value: &Value, wanted: &str) -> Error {
    Error::new(ErrorCode::INVALID_CONVERSION, &[&value.type_name(), &wanted])
}

macro_rules! into_value_by_from {
    ($($type:ty),*) => {$(
        impl IntoValue for $type {
            fn into_value(self, _: &mut Context) -> Result<Value> {
                Ok(self.into())
            }
        }
    )*};
}

into_value_by_from!(Value, bool, f64, BigInt, &str, String);

impl IntoValue for &Value {
    fn into_value(self, _: &mut Context) -> Result<Value> {
        Ok(self.clone())
    }
}

impl FromValue for Value {
    fn from_value(value: &Value, _: &mut Context) -> Result<Value> {
        Ok(value.clone())
    }
}

impl IntoValue for () {
    fn into_value(self, _: &mut Context) -> Result<Value> {
        Ok(Value::NULL)
    }
}

/// Ignores the value.
impl FromValue for () {
    fn from_value(_: &Value, _: &mut Context) -> Result<()> {
        Ok(())
    }
}

impl FromValue for bool {
    fn from_value(value: &Value, _: &mut Context) -> Result<bool> {
        value.as_bool().ok_or_else(|| mismatch(value, "bool"))
    }
}

impl FromValue for String {
    fn from_value(value: &Value, _: &mut Context) -> Result<String> {
        value.as_str().map(str::to_owned).ok_or_else(|| mismatch(value, "qoraal"))
    }
}

impl FromValue for f64 {
    fn from_value(value: &Value, context: &mut Context) -> Result<f64> {
        let float = ops::to_float(context.raw(value)?);
        context.settle(float)?.ok_or_else(|| mismatch(value, "jajab"))
    }
}

impl FromValue for BigInt {
    fn from_value(value: &Value, _: &mut Context) -> Result<BigInt> {
        let whole = || value.as_f64().filter(|float| float.fract() == 0.0);
        let integer = value.to_big_int().or_else(|| num_bigint::ToBigInt::to_bigint(&whole()?));
        integer.ok_or_else(|| mismatch(value, "abn"))
    }
}

macro_rules! integers {
    ($($type:ty),*) => {$(
        impl IntoValue for $type {
            fn into_value(self, _: &mut Context) -> Result<Value> {
                Ok(i64::try_from(self).map_or_else(|_| BigInt::from(self).into(), Value::from))
            }
        }

        impl FromValue for $type {
            fn from_value(value: &Value, context: &mut Context) -> Result<$type> {
                if let Some(small) = value.as_i64().and_then(|small| small.try_into().ok()) {
                    return Ok(small);
                }
                let big = BigInt::from_value(value, context)?;
                <$type>::try_from(big).map_err(|_| {
                    mismatch(value, &format!("abn ({} … {})", <$type>::MIN, <$type>::MAX))
                })
            }
        }
    )*};
}

integers!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);

/// `None` is `maran`.
impl<T: IntoValue> IntoValue for Option<T> {
    fn into_value(self, context: &mut Context) -> Result<Value> {
        self.map_or(Ok(Value::NULL), |value| value.into_value(context))
    }
}

/// `maran` is `None`.
impl<T: FromValue> FromValue for Option<T> {
    fn from_value(value: &Value, context: &mut Context) -> Result<Option<T>> {
        if value.is_null() { Ok(None) } else { context.convert(value).map(Some) }
    }
}

/// Lets a closure fail.
impl<T: IntoValue> IntoValue for Result<T> {
    fn into_value(self, context: &mut Context) -> Result<Value> {
        self?.into_value(context)
    }
}

impl<T: IntoValue> IntoValue for Vec<T> {
    fn into_value(self, context: &mut Context) -> Result<Value> {
        context.list(self)
    }
}

impl<T: IntoValue, const N: usize> IntoValue for [T; N] {
    fn into_value(self, context: &mut Context) -> Result<Value> {
        context.list(self)
    }
}

impl<T: FromValue> FromValue for Vec<T> {
    fn from_value(value: &Value, context: &mut Context) -> Result<Vec<T>> {
        context.items(value)?.iter().map(|item| context.convert(item)).collect()
    }
}

impl<K: AsRef<str>, T: IntoValue> IntoValue for BTreeMap<K, T> {
    fn into_value(self, context: &mut Context) -> Result<Value> {
        context.object(self)
    }
}

/// The keys are sorted, so that a script's output does not change from run to run.
impl<K: AsRef<str> + Ord, T: IntoValue, S> IntoValue for HashMap<K, T, S> {
    fn into_value(self, context: &mut Context) -> Result<Value> {
        context.object(BTreeMap::from_iter(self))
    }
}

impl<T: FromValue> FromValue for BTreeMap<String, T> {
    fn from_value(value: &Value, context: &mut Context) -> Result<Self> {
        map_from(value, context)
    }
}

impl<T: FromValue, S: BuildHasher + Default> FromValue for HashMap<String, T, S> {
    fn from_value(value: &Value, context: &mut Context) -> Result<Self> {
        map_from(value, context)
    }
}

fn map_from<T: FromValue, Map: FromIterator<(String, T)>>(
    object: &Value,
    context: &mut Context,
) -> Result<Map> {
    let entries = context.entries(object)?.into_iter();
    entries.map(|(key, value)| Ok((key, context.convert(&value)?))).collect()
}

impl<T: IntoValue> IntoArguments for Vec<T> {
    fn into_arguments(self, context: &mut Context) -> Result<Vec<Value>> {
        self.into_iter().map(|argument| context.value(argument)).collect()
    }
}

macro_rules! tuple_arguments {
    ($($type:ident $index:tt)*) => {
        impl<$($type: IntoValue),*> IntoArguments for ($($type,)*) {
            fn into_arguments(self, _context: &mut Context) -> Result<Vec<Value>> {
                Ok(vec![$(_context.value(self.$index)?),*])
            }
        }
    };
}

/// Gives `$implement` each list of up to eight type names, with their places.
macro_rules! for_each_arity {
    ($implement:ident) => {
        $implement!();
        $implement!(A 0);
        $implement!(A 0 B 1);
        $implement!(A 0 B 1 C 2);
        $implement!(A 0 B 1 C 2 D 3);
        $implement!(A 0 B 1 C 2 D 3 E 4);
        $implement!(A 0 B 1 C 2 D 3 E 4 F 5);
        $implement!(A 0 B 1 C 2 D 3 E 4 F 5 G 6);
        $implement!(A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7);
    };
}

pub(crate) use for_each_arity;

for_each_arity!(tuple_arguments);
