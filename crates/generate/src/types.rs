//! What the generator knows about a value. It is finer than Soplang's own types.

use crate::Feature;
use crate::writer::Writer;
use Type::{Any, Bool, Float, Function, Int, List, Number, Object, Scalar, Text};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Type {
    Int,
    Float,
    Number,
    /// A string of one character or more.
    Text,
    Bool,
    /// A number, any string, a bool or `maran`.
    Scalar,
    /// Never stored in a container, so that data cannot nest without bound.
    Any,
    /// A list of two items or more.
    List(&'static Type),
    /// A plain object or an instance that has at least these members.
    Object(Members),
    /// A function whose call takes at most this many steps.
    Function(&'static Signature, u32),
    /// The class at this index of `Writer::classes`.
    Class(usize),
}

#[derive(Debug, PartialEq)]
pub struct Signature {
    pub parameters: &'static [Type],
    pub result: Type,
}

/// A set of [`MEMBERS`].
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Members(u16);

/// A member's name fixes its type. So unrelated classes and plain objects can meet at one site.
pub const MEMBERS: [(&str, Type); 12] = [
    ("a", Int),
    ("b", Int),
    ("c", Float),
    ("n", Number),
    ("s", Text),
    ("l", List(&Int)),
    ("w", Scalar),
    ("p", Object(Members(1))),
    ("tiri", Function(&GIVES_INT, 3)),
    ("beddel", Function(&INT_TO_INT, 6)),
    ("sheeg", Function(&Signature { parameters: &[Scalar], result: Text }, 6)),
    ("isugee", Function(&NUMBERS_TO_NUMBER, 12)),
];

const GIVES_INT: Signature = Signature { parameters: &[], result: Int };
const INT_TO_INT: Signature = Signature { parameters: &[Int], result: Int };
const NUMBERS_TO_NUMBER: Signature = Signature { parameters: &[Number, Number], result: Number };

/// Few enough that one function can often stand in for another.
const SIGNATURES: &[Signature] = &[
    INT_TO_INT,
    INT_TO_INT,
    GIVES_INT,
    GIVES_INT,
    NUMBERS_TO_NUMBER,
    Signature { parameters: &[Int, Int], result: Int },
    Signature { parameters: &[Int, Int, Int], result: Int },
    Signature { parameters: &[Int], result: Bool },
    Signature { parameters: &[Int, Float], result: Float },
    Signature { parameters: &[Number], result: Number },
    Signature { parameters: &[Int, Text], result: Text },
    Signature { parameters: &[], result: Text },
    Signature { parameters: &[Int], result: Scalar },
    Signature { parameters: &[Int, Any], result: Any },
    Signature { parameters: &[], result: Any },
    Signature { parameters: &[Int, List(&Int)], result: Int },
    Signature { parameters: &[List(&Number), Int], result: Number },
    Signature { parameters: &[Int], result: List(&Int) },
    Signature { parameters: &[Object(Members(0b11))], result: Int },
    Signature { parameters: &[Int, Object(Members(0b10_0000_0001))], result: Int },
    Signature { parameters: &[Int], result: Object(Members(0b1001)) },
    Signature { parameters: &[Int, Function(&INT_TO_INT, 3)], result: Int },
    Signature { parameters: &[Int], result: Function(&GIVES_INT, 3) },
];

const ITEMS: &[Type] = &[
    Int,
    Int,
    Int,
    Float,
    Number,
    Text,
    Scalar,
    Bool,
    List(&Int),
    Object(Members(0b11)),
    Function(&GIVES_INT, 3),
    Function(&GIVES_INT, 3),
];

impl Type {
    /// Whether every value of this type is also one of `wanted`.
    pub fn fits(self, wanted: Type) -> bool {
        match (self, wanted) {
            (_, Any) | (Int | Float, Number) | (Int | Float | Number | Text | Bool, Scalar) => true,
            (Object(has), Object(needs)) => has.with(needs) == has,
            (Function(a, cost), Function(b, most)) => cost <= most && a == b,
            _ => self == wanted,
        }
    }

    /// A declared type that accepts every value of this one.
    pub fn annotation(self) -> Option<&'static str> {
        match self {
            Int => Some("abn"),
            Float | Number => Some("jajab"),
            Text => Some("qoraal"),
            Bool => Some("bool"),
            List(_) => Some("teed"),
            Object(_) => Some("walax"),
            Scalar | Any | Function(..) | Type::Class(_) => None,
        }
    }
}

impl Members {
    pub fn one(index: usize) -> Members {
        Members(1 << index)
    }

    pub fn with(self, other: Members) -> Members {
        Members(self.0 | other.0)
    }

    pub fn has(self, index: usize) -> bool {
        self.0 & 1 << index != 0
    }

    pub fn indexes(self) -> impl Iterator<Item = usize> {
        (0..MEMBERS.len()).filter(move |&index| self.has(index))
    }
}

impl Writer<'_> {
    /// Whether the program's features cover `ty`.
    pub fn uses(&self, ty: Type) -> bool {
        match ty {
            Int | Bool => true,
            Float => self.has(Feature::Floats),
            Number | Scalar | Any => self.has(Feature::MixedTypes),
            Text => self.has(Feature::Strings),
            List(item) => self.has(Feature::Lists) && self.uses(*item),
            Object(_) | Type::Class(_) => self.has(Feature::Objects) || self.has(Feature::Classes),
            Function(..) => self.has(Feature::Closures),
        }
    }

    pub fn random_type(&mut self) -> Type {
        for _ in 0..3 {
            let ty = match self.choices.below(12) {
                0..=6 => self
                    .choices
                    .pick(&[Int, Int, Float, Float, Number, Text, Text, Scalar, Any, Bool]),
                7 | 8 => List(self.random_item()),
                9 | 10 => Object(self.random_members()),
                _ => Function(self.random_signature(), self.choices.pick(&[3, 6])),
            };
            if self.uses(ty) {
                return ty;
            }
        }
        Int
    }

    pub fn random_item(&mut self) -> &'static Type {
        let item = &ITEMS[self.choices.below(ITEMS.len())];
        if self.uses(*item) { item } else { &Int }
    }

    /// The items of some list from which a `wanted` can be read.
    pub fn item_for(&mut self, wanted: Type) -> Option<&'static Type> {
        let start = self.choices.below(ITEMS.len());
        ITEMS[start..].iter().chain(ITEMS).find(|item| item.fits(wanted) && self.uses(**item))
    }

    pub fn random_members(&mut self) -> Members {
        let mut members = Members::one(0);
        for _ in 0..self.choices.below(4) {
            let index = self.choices.below(MEMBERS.len());
            if self.uses(MEMBERS[index].1) {
                members = members.with(Members::one(index));
            }
        }
        members
    }

    pub fn random_signature(&mut self) -> &'static Signature {
        for _ in 0..4 {
            let signature = &SIGNATURES[self.choices.below(SIGNATURES.len())];
            if signature.parameters.iter().chain([&signature.result]).all(|ty| self.uses(*ty)) {
                return signature;
            }
        }
        &INT_TO_INT
    }

    /// One of the types that make up a mixed type.
    pub fn narrowed(&mut self, ty: Type) -> Type {
        match ty {
            Number => self.choices.pick(&[Int, Float]),
            Scalar => self.choices.pick(&[Int, Float, Text, Bool]),
            Any => {
                let other = self.random_type();
                self.narrowed(if other == Any { Scalar } else { other })
            }
            _ => ty,
        }
    }
}
