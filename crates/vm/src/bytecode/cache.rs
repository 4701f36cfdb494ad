//! The data words of instructions: constants, and inline caches that start out as zeros.

use std::cell::Cell;

use soplang_runtime::builtins::Builtin;
use soplang_runtime::heap::Shape;
use soplang_runtime::modules::Scope;
use soplang_runtime::{Class, Function, Gc, Tag, TagSet, Tracer, Value, Variable};

use super::{Ip, Op, ProtoRef};

/// Where objects of one shape keep a field.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Slot {
    pub shape: Option<Gc<Shape>>,
    pub index: u32,
    /// What may be stored there with no further check.
    pub writable: TagSet,
}

#[repr(C)]
pub struct FieldCache {
    pub slots: [Cell<Slot>; 2],
}

#[repr(C)]
pub struct StoreCache {
    pub slots: [Cell<Slot>; 2],
    /// For each slot that adds the field, the shape that the object then has.
    pub next_shapes: [Cell<Option<Gc<Shape>>>; 2],
}

#[repr(C)]
pub struct MethodCache {
    pub entries: [Cell<MethodEntry>; 2],
}

#[derive(Clone, Copy, Default)]
#[repr(C)]
pub struct MethodEntry {
    /// See [`MethodEntry::key_of`]. 0 if the entry is empty.
    pub key: usize,
    /// A [`Method`], with its kind in the three low bits.
    target: usize,
}

#[derive(Clone, Copy)]
pub enum Method {
    Class(Function),
    Builtin(&'static Builtin),
    /// The field in this slot, if it holds a function.
    Field(usize),
    /// The object is a hash table, whose shape does not rule out a field of that name.
    BuiltinUnlessField(&'static Builtin),
    /// A module's public variable, if it holds a function.
    Public(Gc<Variable>),
}

/// What all the receivers of a [`MethodEntry`] have in common.
#[derive(Clone, Copy)]
pub enum MethodKey {
    Shape(Gc<Shape>),
    Module(Gc<Scope>),
    Tag(Tag),
}

#[repr(C)]
pub struct CallCache {
    /// The last Soplang callee, if it takes exactly the arguments given.
    pub body: Cell<Option<ProtoRef>>,
    pub builtin: Cell<Option<&'static Builtin>>,
}

impl MethodEntry {
    /// An object's shape, a module's address, or else one more than the value's tag.
    #[inline(always)]
    pub fn key_of(receiver: Value) -> usize {
        match receiver.as_object() {
            Some(object) => object.shape().address(),
            None => receiver.as_namespace().map_or(receiver.tag() as usize + 1, Gc::address),
        }
    }

    pub fn new(key: usize, method: Method) -> MethodEntry {
        let target = match method {
            Method::Class(function) => function.address(),
            Method::Builtin(builtin) => std::ptr::from_ref(builtin) as usize | 1,
            Method::Field(slot) => slot << 3 | 2,
            Method::BuiltinUnlessField(builtin) => std::ptr::from_ref(builtin) as usize | 3,
            Method::Public(variable) => variable.address() | 4,
        };
        MethodEntry { key, target }
    }

    /// Only for an entry that is not empty.
    #[inline(always)]
    pub fn method(self) -> Method {
        let (address, kind) = (self.target & !7, self.target & 7);
        // SAFETY: `new` packed it, and the function that holds the cache keeps it alive.
        unsafe {
            if kind == 0 {
                return Method::Class(Function::from_address(address));
            }
            match kind {
                1 => Method::Builtin(&*(address as *const Builtin)),
                2 => Method::Field(self.target >> 3),
                3 => Method::BuiltinUnlessField(&*(address as *const Builtin)),
                _ => Method::Public(Gc::from_address(address)),
            }
        }
    }

    /// Only for an entry of `FindMethod`. `None` if it is empty.
    pub fn receiver(self) -> Option<MethodKey> {
        if !self.is_keyed_by_address() {
            return self.key.checked_sub(1).map(|tag| MethodKey::Tag(Tag::ALL[tag]));
        }
        // SAFETY: the method tells what the key is, and the cache keeps it alive.
        Some(unsafe {
            match self.method() {
                Method::Public(_) => MethodKey::Module(Gc::from_address(self.key)),
                _ => MethodKey::Shape(Gc::from_address(self.key)),
            }
        })
    }

    /// Whether the key is the address of a shape, a module or a class.
    fn is_keyed_by_address(self) -> bool {
        self.key > Tag::Internal as usize + 1
    }

    fn trace(self, tracer: &mut Tracer) {
        if self.is_keyed_by_address() {
            // SAFETY: the key is a live managed cell, and marking does not look at its type.
            tracer.managed(unsafe { Gc::<()>::from_address(self.key) });
            if let Method::Class(function) = self.method() {
                tracer.value(function.into());
            }
        }
    }
}

/// Declares an accessor for the data words of some opcodes.
macro_rules! data {
    ($($name:ident -> $type:ty, for $($op:ident)|+;)*) => {$(
        #[inline(always)]
        pub fn $name<'a>(self) -> &'a $type {
            debug_assert!(matches!(self.op(), $(Op::$op)|+));
            debug_assert!(size_of::<$type>() <= (self.op().words() - 1) * super::WORD_SIZE);
            // SAFETY: these opcodes have room for the type, for which zeros are valid.
            unsafe { &*(self.skip(1).address() as *const $type) }
        }
    )*};
}

impl Ip {
    data! {
        field_cache -> FieldCache, for GetField;
        store_cache -> StoreCache, for SetField | DeclareField;
        method_cache -> MethodCache, for FindMethod | FindParentMethod;
        call_cache -> CallCache,
            for Call | CallMethod | TailCall | TailCallMethod | InitFields | Construct;
        class_cache -> Cell<Option<Gc<Class>>>, for New;
    }

    #[inline(always)]
    pub fn variable(self) -> Gc<Variable> {
        debug_assert!(matches!(self.op(), Op::GetGlobal | Op::SetGlobal | Op::Outermost));
        // SAFETY: the payload is a variable of the function's scope.
        unsafe { Gc::from_address(self.payload() as usize) }
    }

    #[inline(always)]
    pub fn body(self) -> ProtoRef {
        debug_assert!(self.op() == Op::Closure);
        // SAFETY: the payload is among the function's constants.
        unsafe { Gc::from_address(self.payload() as usize) }
    }

    #[inline(always)]
    pub fn shape(self) -> Gc<Shape> {
        debug_assert!(self.op() == Op::NewObject);
        // SAFETY: the data word's payload is among the function's constants.
        unsafe { Gc::from_address(self.skip(1).payload() as usize) }
    }

    /// The parent class that `FindParentMethod` last saw, and the method that it found.
    pub fn parent_method(self) -> Option<(Gc<Class>, Function)> {
        debug_assert!(self.op() == Op::FindParentMethod);
        let entry = Some(self.method_cache().entries[0].get()).filter(|entry| entry.key != 0)?;
        let Method::Class(method) = entry.method() else { return None };
        // SAFETY: the key is a class, which the function that holds the cache keeps alive.
        Some((unsafe { Gc::from_address(entry.key) }, method))
    }

    /// The builtin that `OrBuiltin`, `CallBuiltin` or one of its short forms names.
    #[inline(always)]
    pub fn builtin(self) -> &'static Builtin {
        let word = if self.op() == Op::OrBuiltin { self } else { self.skip(1) };
        // SAFETY: the compiler wrote the address of a builtin there.
        unsafe { &*(word.payload() as *const Builtin) }
    }

    pub(super) fn trace_cache(self, tracer: &mut Tracer) {
        let mut shape =
            |shape: Option<Gc<Shape>>| shape.into_iter().for_each(|s| tracer.managed(s));
        match self.op() {
            Op::GetField => {
                self.field_cache().slots.iter().for_each(|slot| shape(slot.get().shape))
            }
            Op::SetField | Op::DeclareField => {
                self.store_cache().slots.iter().for_each(|slot| shape(slot.get().shape));
                self.store_cache().next_shapes.iter().for_each(|next| shape(next.get()));
            }
            Op::FindMethod | Op::FindParentMethod => {
                self.method_cache().entries.iter().for_each(|entry| entry.get().trace(tracer));
            }
            Op::Call
            | Op::CallMethod
            | Op::TailCall
            | Op::TailCallMethod
            | Op::InitFields
            | Op::Construct => {
                self.call_cache().body.get().into_iter().for_each(|body| tracer.managed(body));
            }
            Op::New => self.class_cache().get().into_iter().for_each(|class| tracer.managed(class)),
            _ => {}
        }
    }
}
