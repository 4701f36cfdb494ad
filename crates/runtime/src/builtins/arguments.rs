//! Reading and checking the arguments of a builtin (`builtin.argument.*`).

use std::ops::Range;

use num_bigint::BigInt;
use soplang_syntax::ErrorCode;

use super::numbers;
use crate::{List, Outcome, Raise, Str, Tag, Value, View, ops};

/// How errors name the two types of number.
pub(crate) const NUMBER: &str = "abn/jajab";

/// The arguments of one call, without its receiver. Their count has been checked.
#[derive(Clone, Copy)]
pub(crate) struct Args<'a> {
    pub name: &'static str,
    pub values: &'a [Value],
}

impl<'a> Args<'a> {
    #[inline(always)]
    pub fn new(name: &'static str, values: &'a [Value]) -> Args<'a> {
        Args { name, values }
    }

    #[inline(always)]
    pub fn value(self, at: usize) -> Value {
        self.values[at]
    }

    #[inline(always)]
    pub fn has(self, at: usize) -> bool {
        at < self.values.len()
    }

    #[inline(always)]
    pub fn value_or_null(self, at: usize) -> Value {
        self.values.get(at).copied().unwrap_or(Value::NULL)
    }

    /// Reads an argument with `read`, if it was given.
    #[inline(always)]
    pub fn optional<T>(
        self,
        at: usize,
        read: impl FnOnce(Self, usize) -> Outcome<T>,
    ) -> Outcome<Option<T>> {
        self.has(at).then(|| read(self, at)).transpose()
    }

    #[inline(always)]
    pub fn string(self, at: usize) -> Outcome<Str> {
        self.value(at).as_string().ok_or_else(|| self.wrong_type(at, "qoraal"))
    }

    #[inline(always)]
    pub fn list(self, at: usize) -> Outcome<List> {
        self.value(at).as_list().ok_or_else(|| self.wrong_type(at, "teed"))
    }

    #[inline(always)]
    pub fn number(self, at: usize) -> Outcome<Value> {
        let value = self.value(at);
        if is_number(value) { Ok(value) } else { Err(self.wrong_type(at, NUMBER)) }
    }

    #[inline(always)]
    pub fn float(self, at: usize) -> Outcome<f64> {
        let value = self.value(at);
        match value.tag() {
            Tag::Float => Ok(f64::from_bits(value.bits())),
            Tag::Int => Ok(value.bits() as i64 as f64),
            _ => ops::to_float(value)?.ok_or_else(|| self.wrong_type(at, NUMBER)),
        }
    }

    /// A whole number, moved to the nearest edge of `i64` if it lies beyond.
    #[inline]
    pub fn whole(self, at: usize) -> Outcome<i64> {
        numbers::clamped_whole(self.value(at)).ok_or_else(|| self.wrong_type(at, "abn"))
    }

    pub fn exact_whole(self, at: usize) -> Outcome<BigInt> {
        numbers::exact_whole(self.value(at)).ok_or_else(|| self.wrong_type(at, "abn"))
    }

    /// A number that is neither infinite nor `nan`.
    pub fn finite(self, at: usize) -> Outcome<Value> {
        match self.number(at)?.as_float() {
            Some(float) if !float.is_finite() => Err(self.wrong_value(at, "-inf < x < inf")),
            _ => Ok(self.value(at)),
        }
    }

    /// Whether the optional argument was given. It may only be the string `word`.
    pub fn flag(self, at: usize, word: &str) -> Outcome<bool> {
        match self.optional(at, Args::string)? {
            Some(given) if given.as_str() != word => {
                Err(self.wrong_value(at, &format!("\"{word}\"")))
            }
            given => Ok(given.is_some()),
        }
    }

    /// An index into `len` items (`list.index`), or `None` if it lies before the first. It may lie
    /// past the last.
    #[inline(always)]
    pub fn index(self, at: usize, len: usize) -> Outcome<Option<usize>> {
        let value = self.value(at);
        let index = numbers::clamped_whole(value).ok_or_else(|| not_an_index(value))?;
        Ok(usize::try_from(if index < 0 { index + len as i64 } else { index }).ok())
    }

    /// The part of `len` items that the first two arguments bound (`list.slice`).
    #[inline]
    pub fn slice(self, len: usize) -> Outcome<Range<usize>> {
        let start = self.bound(0, len)?.unwrap_or(0);
        let end = self.bound(1, len)?.unwrap_or(len);
        Ok(start..end.max(start))
    }

    #[inline]
    fn bound(self, at: usize, len: usize) -> Outcome<Option<usize>> {
        let bound = match self.value_or_null(at).view() {
            View::Null => return Ok(None),
            View::Int(int) => int,
            _ => Args::new(self.name, &[numbers::cut(self.finite(at)?)]).whole(0)?,
        };
        let from_start = if bound < 0 { bound + len as i64 } else { bound };
        Ok(Some(from_start.clamp(0, len as i64) as usize))
    }

    #[inline(always)]
    pub fn key(self, at: usize) -> Outcome<Str> {
        ops::key_of(self.value(at))
    }

    #[cold]
    pub fn wrong_type(self, at: usize, expected: &str) -> Raise {
        self.wrong_part(at, expected, &self.value(at).type_label())
    }

    /// As `wrong_type`, for a fault inside the argument.
    #[cold]
    pub fn wrong_part(self, at: usize, expected: &str, found: &str) -> Raise {
        Raise::new(ErrorCode::ARGUMENT_TYPE, &[&self.name, &(at + 1), &expected, &found])
    }

    /// `needed` is in symbols, as it stands in a message of either language.
    #[cold]
    pub fn wrong_value(self, at: usize, needed: &str) -> Raise {
        let found = brief(self.value(at));
        Raise::new(ErrorCode::ARGUMENT_VALUE, &[&self.name, &(at + 1), &found, &needed])
    }

    #[cold]
    pub fn outside_domain(self, at: usize) -> Raise {
        Raise::new(ErrorCode::MATH_DOMAIN, &[&self.name, &brief(self.value(at))])
    }

    #[cold]
    pub fn empty_list(self) -> Raise {
        Raise::new(ErrorCode::EMPTY_LIST, &[&self.name])
    }

    #[cold]
    pub fn out_of_range(self, at: usize, len: usize) -> Raise {
        Raise::new(ErrorCode::INDEX_OUT_OF_RANGE, &[&brief(self.value(at)), &len])
    }
}

/// The type in which a method takes its receiver.
pub(crate) trait FromReceiver {
    fn from_receiver(receiver: Value) -> Self;
}

impl FromReceiver for List {
    #[inline(always)]
    fn from_receiver(receiver: Value) -> List {
        receiver.as_list().expect("a list method is found only on a list")
    }
}

impl FromReceiver for Str {
    #[inline(always)]
    fn from_receiver(receiver: Value) -> Str {
        receiver.as_string().expect("a string method is found only on a string")
    }
}

/// An object or a namespace.
impl FromReceiver for Value {
    #[inline(always)]
    fn from_receiver(receiver: Value) -> Value {
        receiver
    }
}

#[inline(always)]
pub(crate) fn is_number(value: Value) -> bool {
    matches!(value.tag(), Tag::Int | Tag::Float | Tag::BigInt)
}

/// A value as a message shows it: a short number or string as written, and all else by its type.
pub(crate) fn brief(value: Value) -> String {
    match value.view() {
        View::Int(int) => int.to_string(),
        View::BigInt(big) if big.bits() <= 128 => big.to_string(),
        View::BigInt(big) => format!("abn ({} bit)", big.bits()),
        View::Float(float) => {
            let mut text = String::new();
            ops::write_float(float, &mut text);
            text
        }
        View::String(text) => format!("\"{}\"", shorten(text.as_str())),
        _ => value.type_label(),
    }
}

pub(crate) fn shorten(text: &str) -> String {
    const MAX_CHARACTERS: usize = 200;
    match text.char_indices().nth(MAX_CHARACTERS) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

#[cold]
fn not_an_index(value: Value) -> Raise {
    match value.tag() {
        Tag::Float => Raise::new(ErrorCode::FRACTIONAL_INDEX, &[&brief(value)]),
        _ => Raise::new(ErrorCode::INDEX_TYPE, &[&value.type_label()]),
    }
}
