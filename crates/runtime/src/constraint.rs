//! What a typed or constant variable, field or result lets in.

use num_bigint::BigInt;
use num_traits::{FromPrimitive, ToPrimitive};
use soplang_syntax::ErrorCode;
use soplang_syntax::ast::{BasicType, Mutability};

use crate::raise::function_label;
use crate::{Class, Gc, Heap, Outcome, Raise, Tag, Tracer, Value, View};

#[derive(Clone, Copy, PartialEq)]
pub enum DeclaredType {
    Any,
    Basic(BasicType),
    Class(Gc<Class>),
}

#[derive(Clone, Copy, PartialEq)]
pub struct Constraint {
    pub ty: DeclaredType,
    pub mutability: Mutability,
}

/// A set of tags, one bit each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(transparent)]
pub struct TagSet(pub u32);

impl TagSet {
    pub const NONE: TagSet = TagSet(0);
    pub const ALL: TagSet = TagSet(u32::MAX);

    pub const fn of(tag: Tag) -> TagSet {
        TagSet(1 << tag as u32)
    }

    pub const fn with(self, tag: Tag) -> TagSet {
        TagSet(self.0 | 1 << tag as u32)
    }

    #[inline(always)]
    pub const fn contains(self, tag: Tag) -> bool {
        self.0 >> tag as u32 & 1 != 0
    }
}

impl DeclaredType {
    /// The class that a type's name stands for, given the value of that name if it has one.
    pub fn class_named(name: &str, value: Option<Value>) -> Outcome<DeclaredType> {
        let class = value.and_then(Value::as_class);
        class.map(DeclaredType::Class).ok_or_else(|| Raise::new(ErrorCode::UNKNOWN_TYPE, &[&name]))
    }

    /// Tags whose values are always let in unchanged.
    pub fn plain_tags(self) -> TagSet {
        match self {
            Self::Any => TagSet::ALL,
            Self::Basic(BasicType::Int) => TagSet::of(Tag::Int).with(Tag::BigInt),
            Self::Basic(BasicType::Float) => TagSet::of(Tag::Float),
            Self::Basic(BasicType::String) => TagSet::of(Tag::String),
            Self::Basic(BasicType::Bool) => TagSet::of(Tag::Bool),
            Self::Basic(BasicType::List) => TagSet::of(Tag::List),
            Self::Basic(BasicType::Object) => TagSet::of(Tag::Object).with(Tag::Namespace),
            Self::Class(_) => TagSet::of(Tag::Null),
        }
    }

    /// The value as the variable or field `name` stores it.
    pub fn admit(self, heap: &mut Heap, name: &str, value: Value) -> Outcome<Value> {
        self.convert(heap, value)?
            .ok_or_else(|| self.mismatch(ErrorCode::TYPE_MISMATCH, name, value))
    }

    /// The value as the function `name` returns it.
    pub fn admit_result(self, heap: &mut Heap, name: &str, value: Value) -> Outcome<Value> {
        self.convert(heap, value)?
            .ok_or_else(|| self.mismatch(ErrorCode::RESULT_MISMATCH, function_label(name), value))
    }

    pub fn trace(self, tracer: &mut Tracer) {
        if let Self::Class(class) = self {
            tracer.managed(class);
        }
    }

    fn convert(self, heap: &mut Heap, value: Value) -> Outcome<Option<Value>> {
        if self.plain_tags().contains(value.tag()) {
            return Ok(Some(value));
        }
        Ok(match (self, value.view()) {
            (Self::Basic(BasicType::Int), View::Float(float)) if float.fract() == 0.0 => {
                match float.to_i64() {
                    Some(small) => Some(Value::int(small)),
                    None => BigInt::from_f64(float).map(|big| Value::integer(heap, big)),
                }
            }
            (Self::Basic(BasicType::Float), View::Int(int)) => Some(Value::float(int as f64)),
            (Self::Basic(BasicType::Float), View::BigInt(big)) => {
                let float = big.to_f64().filter(|float| float.is_finite());
                Some(Value::float(float.ok_or_else(|| Raise::new(ErrorCode::FLOAT_OVERFLOW, &[]))?))
            }
            (Self::Class(class), View::Object(object)) => {
                object.is_instance_of(class).then_some(value)
            }
            _ => None,
        })
    }

    fn mismatch(self, code: ErrorCode, name: &str, value: Value) -> Raise {
        let expected = match &self {
            Self::Any => "door",
            Self::Basic(basic) => basic.name(),
            Self::Class(class) => &class.name,
        };
        Raise::new(code, &[&name, &expected, &value.type_label()])
    }
}

impl Constraint {
    pub const FREE: Constraint =
        Constraint { ty: DeclaredType::Any, mutability: Mutability::Variable };
    pub const CONSTANT: Constraint =
        Constraint { ty: DeclaredType::Any, mutability: Mutability::Constant };

    /// Checks a write that is not the declaration, and gives the value to store.
    pub fn admit_write(self, heap: &mut Heap, name: &str, value: Value) -> Outcome<Value> {
        match self.mutability {
            Mutability::Constant => Err(Raise::new(ErrorCode::CONSTANT_WRITE, &[&name])),
            Mutability::Variable => self.ty.admit(heap, name, value),
        }
    }

    /// Tags whose values may be written with no further check.
    pub fn writable_tags(self) -> TagSet {
        match self.mutability {
            Mutability::Constant => TagSet::NONE,
            Mutability::Variable => self.ty.plain_tags(),
        }
    }
}
