//! A value: a tag and eight bytes of payload.

use std::fmt;

use num_bigint::BigInt;

use crate::builtins::Builtin;
use crate::heap::{
    BoundMethod, Class, Erased, Function, Gc, Header, Heap, List, NativeFunction, Object,
    SharedCell, Str, Trace,
};
use crate::modules::Scope;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(u8)]
pub enum Tag {
    Null,
    Bool,
    Int,
    Float,
    Builtin,
    /// No value yet: an undeclared variable or a missing argument. Programs never see it.
    Undefined,
    // From here on, the payload points into the heap.
    BigInt,
    String,
    List,
    Object,
    Function,
    Native,
    Bound,
    Class,
    Namespace,
    /// A backend's box for a captured variable.
    Cell,
    /// Any other thing that a backend keeps where the collector looks.
    Internal,
}

impl Tag {
    /// Each at the place of its number.
    pub const ALL: [Tag; 17] = {
        use Tag::*;
        [
            Null, Bool, Int, Float, Builtin, Undefined, BigInt, String, List, Object, Function,
            Native, Bound, Class, Namespace, Cell, Internal,
        ]
    };
}

/// A struct rather than an enum, so that it travels in two machine registers and is never copied
/// as one wide load, which would stall on the two narrow stores that wrote it.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Value {
    tag: Tag,
    bits: u64,
}

/// A value unpacked for matching.
#[derive(Clone, Copy)]
pub enum View {
    Null,
    Bool(bool),
    Int(i64),
    /// Never within the range of `i64`.
    BigInt(Gc<BigInt>),
    Float(f64),
    String(Str),
    List(List),
    /// A plain object or an instance.
    Object(Object),
    Function(Function),
    Builtin(&'static Builtin),
    Native(Gc<NativeFunction>),
    Bound(Gc<BoundMethod>),
    Class(Gc<Class>),
    Namespace(Gc<Scope>),
}

/// For each pointer type: `From`, and an accessor that checks the tag.
macro_rules! pointer_values {
    ($($tag:ident $accessor:ident $type:ty;)*) => {$(
        impl From<$type> for Value {
            #[inline(always)]
            fn from(pointer: $type) -> Value {
                Value { tag: Tag::$tag, bits: pointer.address() as u64 }
            }
        }

        impl Value {
            #[inline(always)]
            pub fn $accessor(self) -> Option<$type> {
                // SAFETY: only `From` pairs this tag with a payload.
                (self.tag == Tag::$tag).then(|| unsafe { <$type>::from_address(self.bits as usize) })
            }
        }
    )*};
}

pointer_values! {
    BigInt as_big_int Gc<BigInt>;
    String as_string Str;
    List as_list List;
    Object as_object Object;
    Function as_function Function;
    Native as_native Gc<NativeFunction>;
    Bound as_bound Gc<BoundMethod>;
    Class as_class Gc<Class>;
    Namespace as_namespace Gc<Scope>;
    Cell as_cell SharedCell;
}

impl Value {
    pub const NULL: Value = Value { tag: Tag::Null, bits: 0 };
    pub const UNDEFINED: Value = Value { tag: Tag::Undefined, bits: 0 };

    #[inline(always)]
    pub const fn bool(value: bool) -> Value {
        Value { tag: Tag::Bool, bits: value as u64 }
    }

    #[inline(always)]
    pub const fn int(value: i64) -> Value {
        Value { tag: Tag::Int, bits: value as u64 }
    }

    #[inline(always)]
    pub const fn float(value: f64) -> Value {
        Value { tag: Tag::Float, bits: value.to_bits() }
    }

    /// An integer of any size, unboxed if it fits. The caller checks the limit on its size.
    pub fn integer(heap: &mut Heap, value: BigInt) -> Value {
        match i64::try_from(&value) {
            Ok(small) => Value::int(small),
            Err(_) => heap.manage(value).into(),
        }
    }

    pub fn builtin(builtin: &'static Builtin) -> Value {
        Value { tag: Tag::Builtin, bits: std::ptr::from_ref(builtin) as u64 }
    }

    pub fn internal<T: Trace>(managed: Gc<T>) -> Value {
        Value { tag: Tag::Internal, bits: managed.address() as u64 }
    }

    /// # Safety
    /// `tag` and `bits` must come from one live value.
    #[inline(always)]
    pub const unsafe fn from_parts(tag: Tag, bits: u64) -> Value {
        Value { tag, bits }
    }

    #[inline(always)]
    pub fn tag(self) -> Tag {
        self.tag
    }

    #[inline(always)]
    pub fn bits(self) -> u64 {
        self.bits
    }

    #[inline(always)]
    pub fn is_null(self) -> bool {
        self.tag == Tag::Null
    }

    #[inline(always)]
    pub fn is_undefined(self) -> bool {
        self.tag == Tag::Undefined
    }

    /// The same tag and payload: for containers and functions, the same one.
    #[inline(always)]
    pub fn is_identical(self, other: Value) -> bool {
        self.tag == other.tag && self.bits == other.bits
    }

    #[inline(always)]
    pub fn is_callable(self) -> bool {
        matches!(self.tag, Tag::Function | Tag::Builtin | Tag::Native | Tag::Bound)
    }

    #[inline(always)]
    pub fn as_bool(self) -> Option<bool> {
        (self.tag == Tag::Bool).then_some(self.bits != 0)
    }

    #[inline(always)]
    pub fn as_int(self) -> Option<i64> {
        (self.tag == Tag::Int).then_some(self.bits as i64)
    }

    #[inline(always)]
    pub fn as_float(self) -> Option<f64> {
        (self.tag == Tag::Float).then_some(f64::from_bits(self.bits))
    }

    #[inline(always)]
    pub fn as_builtin(self) -> Option<&'static Builtin> {
        // SAFETY: only `Value::builtin` pairs this tag with a payload.
        (self.tag == Tag::Builtin).then(|| unsafe { &*(self.bits as *const Builtin) })
    }

    pub fn as_internal<T: Trace>(self) -> Option<Gc<T>> {
        // SAFETY: only `Value::internal` pairs this tag with a payload.
        let erased = (self.tag == Tag::Internal)
            .then(|| unsafe { Erased::from_address(self.bits as usize) });
        erased?.downcast()
    }

    #[inline(always)]
    pub(crate) fn header(self) -> Option<*mut Header> {
        (self.tag as u8 >= Tag::BigInt as u8).then_some(self.bits as *mut Header)
    }

    #[inline(always)]
    pub fn view(self) -> View {
        let address = self.bits as usize;
        // SAFETY: each constructor pairs its tag with a payload of the matching type.
        unsafe {
            match self.tag {
                Tag::Null => View::Null,
                Tag::Bool => View::Bool(self.bits != 0),
                Tag::Int => View::Int(self.bits as i64),
                Tag::Float => View::Float(f64::from_bits(self.bits)),
                Tag::Builtin => View::Builtin(&*(address as *const Builtin)),
                Tag::BigInt => View::BigInt(Gc::from_address(address)),
                Tag::String => View::String(Str::from_address(address)),
                Tag::List => View::List(List::from_address(address)),
                Tag::Object => View::Object(Object::from_address(address)),
                Tag::Function => View::Function(Function::from_address(address)),
                Tag::Native => View::Native(Gc::from_address(address)),
                Tag::Bound => View::Bound(Gc::from_address(address)),
                Tag::Class => View::Class(Gc::from_address(address)),
                Tag::Namespace => View::Namespace(Gc::from_address(address)),
                Tag::Undefined | Tag::Cell | Tag::Internal => {
                    unreachable!("a backend's own value reached the program")
                }
            }
        }
    }

    #[inline]
    pub fn is_truthy(self) -> bool {
        match self.view() {
            View::Null => false,
            View::Bool(value) => value,
            View::Int(value) => value != 0,
            View::Float(value) => value != 0.0,
            View::String(text) => !text.is_empty(),
            View::List(list) => !list.is_empty(),
            View::Object(object) => object.class().is_some() || !object.is_empty(),
            _ => true,
        }
    }

    /// What `nooc` gives.
    pub fn type_name(self) -> &'static str {
        match self.view() {
            View::Null => "maran",
            View::Bool(_) => "bool",
            View::Int(_) | View::BigInt(_) => "abn",
            View::Float(_) => "jajab",
            View::String(_) => "qoraal",
            View::List(_) => "teed",
            View::Object(_) | View::Namespace(_) => "walax",
            View::Function(_) | View::Builtin(_) | View::Native(_) | View::Bound(_) => "hawl",
            View::Class(_) => "fasalka",
        }
    }

    /// The type as an error names it: an instance goes by its class.
    pub fn type_label(self) -> String {
        match self.as_object().and_then(Object::class) {
            Some(class) => class.name.to_string(),
            None => self.type_name().to_owned(),
        }
    }
}

impl fmt::Debug for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.tag, self.as_string(), self.as_big_int()) {
            (_, Some(text), _) => write!(f, "{:?}", text.as_str()),
            (_, _, Some(big)) => write!(f, "{}", *big),
            (Tag::Null, ..) => f.write_str("maran"),
            (Tag::Bool, ..) => f.write_str(if self.bits == 0 { "been" } else { "run" }),
            (Tag::Int, ..) => write!(f, "{}", self.bits as i64),
            (Tag::Float, ..) => write!(f, "{:?}", f64::from_bits(self.bits)),
            (tag, ..) => write!(f, "<{tag:?}>"),
        }
    }
}
