//! A value in the hands of an embedding program.

use std::fmt;
use std::rc::Rc;

use soplang_runtime::heap::Pin;
use soplang_runtime::{self as raw, Outcome, Runtime, Str, View};

use crate::shared::Shared;
use crate::{BigInt, Language, host_error};

/// Any Soplang value. It is cheap to clone, and safe to hold for as long as you like.
///
/// `maran`, bools, numbers and strings are copies, good in any engine. Any other value is a
/// reference that keeps its target from being collected. Only its own engine can look inside it:
/// another answers with a `host_error`. `==` compares copies by type and content, and references
/// by identity.
///
/// ```
/// let mut engine = soplang::Engine::new();
/// let list = engine.run("door l = [1, 2]; l")?;
/// engine.run("l.geli(3); l = maran")?;
/// assert_eq!(engine.convert::<Vec<u8>>(&list)?, [1, 2, 3]);
/// assert_eq!(engine.display(&list)?, "[1, 2, 3]");
/// # Ok::<(), soplang::Error>(())
/// ```
#[derive(Clone, Default, PartialEq)]
pub struct Value(Form);

#[derive(Clone, Default, PartialEq)]
enum Form {
    #[default]
    Null,
    Bool(bool),
    Int(i64),
    /// Never within the range of `i64`.
    BigInt(Rc<BigInt>),
    Float(f64),
    String(Rc<str>),
    Reference(Reference),
}

#[derive(Clone)]
struct Reference {
    /// Points into freed memory once the engine is gone, so only `to_raw` may follow it.
    pin: Pin,
    engine: Rc<Shared>,
    type_name: &'static str,
}

impl PartialEq for Reference {
    fn eq(&self, other: &Reference) -> bool {
        Rc::ptr_eq(&self.engine, &other.engine) && self.pin.value().is_identical(other.pin.value())
    }
}

impl Value {
    pub const NULL: Value = Value(Form::Null);

    /// What `nooc` gives.
    pub fn type_name(&self) -> &'static str {
        match &self.0 {
            Form::Null => "maran",
            Form::Bool(_) => "bool",
            Form::Int(_) | Form::BigInt(_) => "abn",
            Form::Float(_) => "jajab",
            Form::String(_) => "qoraal",
            Form::Reference(reference) => reference.type_name,
        }
    }

    pub fn is_null(&self) -> bool {
        matches!(self.0, Form::Null)
    }

    pub fn as_bool(&self) -> Option<bool> {
        if let Form::Bool(value) = self.0 { Some(value) } else { None }
    }

    /// An `abn` that fits.
    pub fn as_i64(&self) -> Option<i64> {
        if let Form::Int(value) = self.0 { Some(value) } else { None }
    }

    /// Any `abn`.
    pub fn to_big_int(&self) -> Option<BigInt> {
        match &self.0 {
            Form::BigInt(big) => Some(BigInt::clone(big)),
            _ => self.as_i64().map(BigInt::from),
        }
    }

    /// A `jajab`.
    pub fn as_f64(&self) -> Option<f64> {
        if let Form::Float(value) = self.0 { Some(value) } else { None }
    }

    pub fn as_str(&self) -> Option<&str> {
        if let Form::String(text) = &self.0 { Some(text) } else { None }
    }

    pub(crate) fn from_raw(runtime: &mut Runtime, engine: &Rc<Shared>, value: raw::Value) -> Value {
        Value(match value.view() {
            View::Null => Form::Null,
            View::Bool(value) => Form::Bool(value),
            View::Int(value) => Form::Int(value),
            View::BigInt(big) => Form::BigInt(Rc::new(BigInt::clone(&big))),
            View::Float(value) => Form::Float(value),
            View::String(text) => Form::String(text.as_str().into()),
            _ => Form::Reference(Reference {
                pin: runtime.heap.pin(value),
                engine: Rc::clone(engine),
                type_name: value.type_name(),
            }),
        })
    }

    /// The result is not pinned: use it before any script or embedder's code runs.
    pub(crate) fn to_raw(&self, runtime: &mut Runtime, engine: &Rc<Shared>) -> Outcome<raw::Value> {
        Ok(match &self.0 {
            Form::Null => raw::Value::NULL,
            Form::Bool(value) => raw::Value::bool(*value),
            Form::Int(value) => raw::Value::int(*value),
            Form::BigInt(big) => raw::ops::checked_integer(runtime, BigInt::clone(big))?,
            Form::Float(value) => raw::Value::float(*value),
            Form::String(text) => Str::new(&mut runtime.heap, text)?.into(),
            Form::Reference(own) if Rc::ptr_eq(&own.engine, engine) => own.pin.value(),
            Form::Reference(_) => {
                let message = match runtime.language {
                    Language::Somali => "Qiimahan waxaa leh Engine kale",
                    Language::English => "This value belongs to another engine",
                };
                return Err(host_error(message).into());
            }
        })
    }
}

impl fmt::Debug for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Form::Null => f.write_str("maran"),
            Form::Bool(value) => f.write_str(if *value { "run" } else { "been" }),
            Form::Int(value) => value.fmt(f),
            Form::BigInt(value) => value.fmt(f),
            Form::Float(value) => value.fmt(f),
            Form::String(text) => text.fmt(f),
            Form::Reference(reference) => write!(f, "<{}>", reference.type_name),
        }
    }
}

impl From<bool> for Value {
    fn from(value: bool) -> Value {
        Value(Form::Bool(value))
    }
}

impl From<i64> for Value {
    fn from(value: i64) -> Value {
        Value(Form::Int(value))
    }
}

impl From<BigInt> for Value {
    fn from(value: BigInt) -> Value {
        Value(i64::try_from(&value).map_or_else(|_| Form::BigInt(Rc::new(value)), Form::Int))
    }
}

impl From<f64> for Value {
    fn from(value: f64) -> Value {
        Value(Form::Float(value))
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Value {
        Value(Form::String(text.into()))
    }
}

impl From<String> for Value {
    fn from(text: String) -> Value {
        Value(Form::String(text.into()))
    }
}
