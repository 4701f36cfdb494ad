//! The bytecode: 16-byte words, each an instruction or data that belongs to the one before it.
//!
//! Constants and inline caches sit in the code itself, so the dispatch loop needs only two
//! pointers: the instruction and the frame. Registers are stored as byte offsets into the frame,
//! and jumps as byte offsets from the jump. Every jump backward begins a turn of a loop.

mod cache;
mod effects;
mod listing;
mod op;
mod proto;
mod verify;

use soplang_runtime::{Constraint, DeclaredType, Tag, Value};
use soplang_syntax::ast::{BasicType, Mutability};

pub use cache::{
    CallCache, FieldCache, Method, MethodCache, MethodEntry, MethodKey, Slot, StoreCache,
};
pub use effects::{Access, Operand};
pub use listing::listing;
pub use op::{Failure, Op, Role};
pub use proto::{Capture, Code, Handler, Proto, ProtoKind, ProtoRef, TopLevelRegister};
pub use verify::verify;

pub const WORD_SIZE: usize = size_of::<Word>();

#[derive(Clone, Copy, Default)]
#[repr(C, align(16))]
pub struct Word {
    pub op: u8,
    /// Set by the fast path for integers. A byte of its own, so that it takes one plain store.
    pub saw_ints: u8,
    pub saw_floats: u8,
    /// Bits of [`note`]. `Load` keeps a tag here, and a declaration its [`Declared`].
    pub note: u8,
    pub a: u32,
    pub b: u32,
    pub c: u32,
}

/// What the rarer paths of an instruction have seen, for the JIT; and one bit from the compiler.
pub mod note {
    pub const INT_FLOAT: u8 = 1;
    pub const FLOAT_INT: u8 = 2;
    /// It has needed the general path.
    pub const OTHER: u8 = 4;
    /// Its cache has been too small.
    pub const VARIED: u8 = 8;
    /// It has worked on a string.
    pub const TEXT: u8 = 16;
    /// It has taken a negative index, a `jajab` as a bound, or a hash table that holds functions.
    pub const UNUSUAL: u8 = 32;
    /// For a call: it has left out arguments.
    pub const DEFAULTS: u8 = 1;
    /// For a method call: it has found a plain function.
    pub const NO_RECEIVER: u8 = 2;
    /// Its meaning depends on the opcode.
    pub const FLAG: u8 = 128;
}

/// A place in a frame. A function finds itself just before its register 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Register(pub u32);

impl Register {
    pub fn from_operand(operand: u32) -> Register {
        Register(operand / size_of::<Value>() as u32)
    }

    pub fn operand(self) -> u32 {
        self.0 * size_of::<Value>() as u32
    }

    pub fn plus(self, count: u32) -> Register {
        Register(self.0 + count)
    }
}

/// A declaration's type and constness in one byte. A class is in the register before the value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Declared(pub u8);

impl Declared {
    const ANY: u8 = 6;
    const CLASS: u8 = 7;
    const CONSTANT: u8 = 8;

    pub fn plain(ty: Option<BasicType>, mutability: Mutability) -> Declared {
        Declared(ty.map_or(Self::ANY, |basic| basic as u8)).with(mutability)
    }

    pub fn class(mutability: Mutability) -> Declared {
        Declared(Self::CLASS).with(mutability)
    }

    pub fn is_class(self) -> bool {
        self.0 & 7 == Self::CLASS
    }

    pub fn basic(self) -> Option<BasicType> {
        BasicType::ALL.get(usize::from(self.0 & 7)).copied()
    }

    pub fn mutability(self) -> Mutability {
        if self.0 & Self::CONSTANT == 0 { Mutability::Variable } else { Mutability::Constant }
    }

    pub fn constraint(self, class: impl FnOnce() -> Value) -> Constraint {
        let ty = match self.is_class().then(class).and_then(Value::as_class) {
            Some(class) => DeclaredType::Class(class),
            None => self.basic().map_or(DeclaredType::Any, DeclaredType::Basic),
        };
        Constraint { ty, mutability: self.mutability() }
    }

    fn with(self, mutability: Mutability) -> Declared {
        Declared(self.0 | if mutability == Mutability::Constant { Self::CONSTANT } else { 0 })
    }
}

/// The tag that most values of a type have.
pub fn usual_tag(ty: BasicType) -> Tag {
    match ty {
        BasicType::Int => Tag::Int,
        BasicType::Float => Tag::Float,
        BasicType::String => Tag::String,
        BasicType::Bool => Tag::Bool,
        BasicType::List => Tag::List,
        BasicType::Object => Tag::Object,
    }
}

impl Word {
    pub fn new(op: Op, a: u32, b: u32, c: u32) -> Word {
        Word { op: op as u8, a, b, c, ..Word::default() }
    }

    /// A word whose `b` and `c` together hold eight bytes.
    pub fn with_payload(op: Op, a: u32, payload: u64) -> Word {
        let [b0, b1, b2, b3, c0, c1, c2, c3] = payload.to_ne_bytes();
        Word::new(op, a, u32::from_ne_bytes([b0, b1, b2, b3]), u32::from_ne_bytes([c0, c1, c2, c3]))
    }

    /// A word that holds a value, as `Load` and some data words do.
    pub fn with_value(a: u32, value: Value) -> Word {
        Word { note: value.tag() as u8, ..Word::with_payload(Op::Load, a, value.bits()) }
    }
}

/// Points to an instruction of a live function. Only [`Code`] gives out the first one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(transparent)]
pub struct Ip(*mut Word);

impl Ip {
    #[inline(always)]
    fn word(self) -> Word {
        // SAFETY: an `Ip` points into live code.
        unsafe { *self.0 }
    }

    #[inline(always)]
    fn change(self, change: impl FnOnce(&mut Word)) {
        // SAFETY: code is reached only by raw pointers, and no reference to a word outlives a call like this.
        change(unsafe { &mut *self.0 });
    }

    #[inline(always)]
    pub fn op(self) -> Op {
        // SAFETY: an `Ip` points to an instruction, whose first byte the compiler took from an `Op`.
        unsafe { *self.0.cast::<Op>() }
    }

    #[inline(always)]
    pub fn a(self) -> u32 {
        self.word().a
    }

    #[inline(always)]
    pub fn b(self) -> u32 {
        self.word().b
    }

    #[inline(always)]
    pub fn c(self) -> u32 {
        self.word().c
    }

    #[inline(always)]
    pub fn payload(self) -> u64 {
        // SAFETY: `b` and `c` are the word's second eight bytes.
        unsafe { *self.0.cast::<u64>().add(1) }
    }

    pub fn set_payload(self, payload: u64) {
        self.change(|word| {
            let Word { b, c, .. } = Word::with_payload(Op::Head, 0, payload);
            (word.b, word.c) = (b, c);
        });
    }

    /// What [`Word::with_value`] stored.
    #[inline(always)]
    pub fn value(self) -> Value {
        // SAFETY: the compiler wrote both parts from one value, which the function keeps alive.
        unsafe { Value::from_parts(std::mem::transmute::<u8, Tag>(self.notes()), self.payload()) }
    }

    /// The value in the first data word.
    #[inline(always)]
    pub fn constant(self) -> Value {
        self.skip(1).value()
    }

    #[inline(always)]
    pub fn notes(self) -> u8 {
        self.word().note
    }

    #[inline(always)]
    pub fn has(self, note: u8) -> bool {
        self.notes() & note != 0
    }

    #[inline(always)]
    pub fn add_note(self, note: u8) {
        self.change(|word| word.note |= note);
    }

    #[inline(always)]
    pub fn note_ints(self) {
        self.change(|word| word.saw_ints = 1);
    }

    #[inline(always)]
    pub fn note_floats(self) {
        self.change(|word| word.saw_floats = 1);
    }

    pub fn saw_ints(self) -> bool {
        self.word().saw_ints != 0
    }

    pub fn saw_floats(self) -> bool {
        self.word().saw_floats != 0
    }

    #[inline(always)]
    pub fn skip(self, words: usize) -> Ip {
        Ip(self.0.wrapping_add(words))
    }

    #[inline(always)]
    pub fn back(self, words: usize) -> Ip {
        Ip(self.0.wrapping_sub(words))
    }

    #[inline]
    pub fn next(self) -> Ip {
        self.skip(self.op().words())
    }

    #[inline(always)]
    pub fn jumps_back(self) -> bool {
        (self.c() as i32) <= 0
    }

    #[inline(always)]
    pub fn target(self) -> Ip {
        Ip(self.0.wrapping_byte_offset(self.c() as i32 as isize))
    }

    fn set_target(self, target: Ip) {
        self.change(|word| word.c = target.address().wrapping_sub(self.address()) as u32);
    }

    /// The `Head` of the loop or function that a jump or call to `self` enters.
    pub fn head(self) -> Ip {
        if self.op() == Op::Head { self } else { self.back(1) }
    }

    #[inline(always)]
    pub fn address(self) -> usize {
        self.0 as usize
    }

    /// # Safety
    /// `address` must come from an `Ip` whose function is still alive.
    #[inline(always)]
    pub unsafe fn from_address(address: usize) -> Ip {
        Ip(address as *mut Word)
    }
}
