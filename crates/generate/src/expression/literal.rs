//! Values written out.

use crate::Feature;
use crate::types::{MEMBERS, Members, Type};
use crate::writer::{Context, Writer};

/// Where immediate operands, machine words and exact floats end.
const EDGE_INTEGERS: &[&str] = &[
    "9223372036854775807",
    "9223372036854775807",
    "9223372036854775803",
    "9223372036854775808",
    "-9223372036854775807",
    "-9223372036854775804",
    "-9223372036854775808",
    "-9223372036854775808",
    "-9223372036854775809",
    "4611686018427387904",
    "-4611686018427387904",
    "2305843009213693952",
    "18446744073709551616",
    "9007199254740992",
    "9007199254740993",
    "-9007199254740993",
    "3037000500",
    "4294967296",
    "2147483647",
    "2147483648",
    "-2147483648",
    "-2147483649",
    "65536",
    "32767",
    "32768",
    "-32769",
    "127",
    "128",
    "-129",
    "256",
    "-1",
];
const FLOATS: &[&str] = &["0.5", "1.5", "2.0", "-2.5", "0.1", "3.0", "-1.0", "0.25", "7.75", "1.0"];
const ODD_FLOATS: &[&str] = &[
    "0.0",
    "-0.0",
    "jajab(\"nan\")",
    "jajab(\"nan\")",
    "jajab(\"inf\")",
    "jajab(\"-inf\")",
    "1.7976931348623157e308",
    "5e-324",
    "1e16",
    "1e-5",
    "9007199254740992.0",
    "9223372036854775808.0",
    "-9223372036854775808.0",
    "0.49999999999999994",
];
const TEXTS: &[&str] =
    &["a", "b", "ab", "kow", "Laba", "a,b", " x ", "0", "12", "soomaaliya waa dal", "\\n", "\\\""];
const UNICODE_TEXTS: &[&str] = &["é", "aé😀", "ß", "e\\u{301}", "𐒖𐒆", "صومال", "İi", "日本語 abc"];
/// One of each type, all small.
const SMALL_VALUES: &str =
    "«0¦1¦2¦-1¦3¦0.0¦1.0¦2.5¦\"\"¦\"a\"¦\"é1\"¦run¦been¦null¦[]¦[1, 2]¦[0.5]¦{}¦{a: 1}¦dherer»";

impl Writer<'_> {
    pub fn literal(&mut self, ty: Type) {
        match ty {
            Type::Int => self.constant(b'K'),
            Type::Float if self.sometimes(Feature::OddFloats, 30) => self.put_one_of(ODD_FLOATS),
            Type::Float => self.put_one_of(FLOATS),
            Type::Text => self.constant(b'z'),
            Type::Bool => self.put_one_of(&["run", "been", "run", "been", "true", "false"]),
            Type::Scalar | Type::Any if self.choices.chance(25) => {
                self.put_one_of(&["null", "maran", "\"\""])
            }
            Type::Any if self.choices.chance(15) => self.put_one_of(&["[]", "{}", "qor"]),
            Type::Number | Type::Scalar | Type::Any => {
                let ty = self.narrowed(ty);
                self.literal(ty);
            }
            Type::List(item) => {
                // Most lists of a mixed type start out with items of one kind.
                let item = if self.choices.chance(50) { self.narrowed(*item) } else { *item };
                let length = self.choices.between(2, if item.fits(Type::Scalar) { 5 } else { 2 });
                self.put("[");
                self.separated(0..length, |w, _| w.expression(item));
                self.put("]");
            }
            Type::Object(members) => {
                if !(self.choices.chance(60) && self.instance(members).is_some()) {
                    self.plain_object(members);
                }
            }
            Type::Function(signature, cost) => {
                self.lambda(signature.parameters, signature.result, cost)
            }
            Type::Class(_) => unreachable!("nothing asks for a class by its type"),
        }
    }

    /// Objects of one type differ in the order of their keys, and in keys that nobody needs.
    fn plain_object(&mut self, members: Members) {
        let mut entries: Vec<_> = members.indexes().map(|index| MEMBERS[index]).collect();
        if entries.is_empty() || self.choices.chance(20) {
            entries.push(self.choices.pick(&[
                ("x", Type::Int),
                ("a", Type::Int),
                ("\"y z\"", Type::Scalar),
            ]));
        }
        if self.choices.chance(40) {
            self.choices.shuffle(&mut entries);
        }
        self.put("{");
        self.separated(entries, |w, (key, ty)| {
            w.show(format_args!("{key}: "));
            w.expression(ty);
        });
        self.put("}");
    }

    /// The holes of a template that depend on no variable.
    pub fn constant(&mut self, letter: u8) {
        match letter {
            // Any integer; one that is not zero; a count; an index into any list.
            b'K' | b'D' if self.sometimes(Feature::EdgeIntegers, 22) => {
                self.put_one_of(EDGE_INTEGERS)
            }
            b'K' => {
                self.put_one_of(&["1", "0", "2", "3", "1", "4", "5", "7", "10", "-1", "-3", "100"])
            }
            b'D' => self.put_one_of(&["2", "3", "4", "7", "8", "10", "1", "-1", "-2", "-5"]),
            b'k' => self.put_one_of(&["0", "1", "2", "3", "4"]),
            b'j' => self.put_one_of(&["0", "1", "0", "1", "-1", "-2"]),
            b'G' => self.put_one_of(FLOATS),
            b'z' => {
                let texts =
                    if self.sometimes(Feature::Unicode, 50) { UNICODE_TEXTS } else { TEXTS };
                let text = self.choices.pick(texts);
                self.show(format_args!("\"{text}\""));
            }
            // A key that no type relies on.
            b'y' if self.choices.chance(40) => {
                self.within(Context { depth: 0, ..self.context }, |w| w.fill("\"k\" + $i % 12"));
            }
            b'y' => self.put_one_of(&["\"x\"", "\"y\"", "\"y z\""]),
            // An awkward number; a small value of any type; either.
            b'u' => {
                let numbers = self.choices.pick(&[
                    EDGE_INTEGERS,
                    EDGE_INTEGERS,
                    ODD_FLOATS,
                    FLOATS,
                    &["0", "-1", "-7"],
                ]);
                self.put_one_of(numbers);
            }
            b'v' => self.fill(SMALL_VALUES),
            b'w' => self.fill("«$u¦$u¦$v»"),
            _ => panic!("a template has the unknown hole ${}", char::from(letter)),
        }
    }
}
