//! Templates: Soplang text with holes.
//!
//! `«a¦b»` is one of its alternatives, and may nest. `@a` to `@z` are names that are new at each use
//! of the template. `$` and a letter is a hole: see [`Writer::hole`].

use crate::Feature;
use crate::idiom::hot;
use crate::scope::Name;
use crate::types::{Members, Type};
use crate::writer::{Context, Writer};

/// What some holes stand for, throughout one use of a template.
#[derive(Clone, Copy)]
pub struct Bindings {
    /// The type of `$t`, of `$x` and of the items of `$l`.
    pub item: &'static Type,
    /// The index of the variable `$V`.
    pub subject: usize,
    /// The number in the names `@a` to `@z`.
    pub names: u32,
}

impl Default for Bindings {
    fn default() -> Bindings {
        Bindings { item: &Type::Int, subject: 0, names: 0 }
    }
}

impl Writer<'_> {
    pub fn fill(&mut self, template: &'static str) {
        self.fill_with(template, Bindings::default());
    }

    pub fn fill_with(&mut self, template: &'static str, bindings: Bindings) {
        let mut rest = template;
        while let Some(at) = rest.find(['$', '@', '«', '\n']) {
            self.put(&rest[..at]);
            rest = &rest[at..];
            match rest.as_bytes()[0] {
                b'$' => {
                    let start = self.out.len();
                    let stands_alone = self.opens_operand() && closes_operand(&rest[2..]);
                    let letter = rest.as_bytes()[1];
                    self.hole(letter, bindings);
                    if !stands_alone && !b"ACEHLOST".contains(&letter) {
                        self.parenthesise(start);
                    }
                    rest = &rest[2..];
                }
                b'@' => {
                    self.show(Name { stem: &rest[1..2], number: bindings.names });
                    rest = &rest[2..];
                }
                b'\n' => {
                    self.line();
                    rest = &rest[1..];
                }
                _ => {
                    let (alternatives, after) = split_alternatives(rest);
                    let chosen = self.choices.pick(&alternatives);
                    self.fill_with(chosen, bindings);
                    rest = after;
                }
            }
        }
        self.put(rest);
    }

    fn hole(&mut self, letter: u8, bindings: Bindings) {
        let item = *bindings.item;
        match letter {
            // Expressions.
            b'i' => self.expression(Type::Int),
            b'f' => self.expression(Type::Float),
            b'n' if self.uses(Type::Number) || self.uses(Type::Float) => {
                self.expression(Type::Number)
            }
            b'n' => self.expression(Type::Int),
            b's' => self.expression(Type::Text),
            b'q' => self.expression(Type::Scalar),
            b'a' => self.expression(Type::Any),
            b't' => self.expression(item),
            b'l' => self.expression(Type::List(bindings.item)),
            b'I' => self.expression(Type::List(&Type::Int)),
            b'W' => self.expression(Type::List(&Type::Text)),
            b'o' => self.expression(Type::Object(Members::default())),
            b'c' => self.condition(),
            b'm' => self.midway(),
            b'V' => self.mention(bindings.subject),
            // An integer that is not zero, and a float that is finite and small.
            b'd' => self.fill("«$D¦$D¦$D¦sugan($i) + 1¦$i % 5 + 1¦$i % -3 - 1»"),
            b'F' => self.fill("«$G¦$i % 100 / 8¦$i % 9 - 4.5¦$i % 50 * $G»"),
            // Callbacks.
            b'P' => self.callback(&[item], Type::Bool),
            b'M' => self.callback(&[item], item),
            b'Y' => self.callback(&[item], Type::Int),
            b'R' => self.callback(&[Type::Int, item], Type::Int),
            // Operators.
            b'C' => self.put_one_of(&["<", "<=", ">", ">=", "==", "!="]),
            b'O' => self
                .put_one_of(&["+", "+", "-", "-", "/", "%", "%", "<", "<=", ">", ">=", "==", "!="]),
            // A statement, a declared type, and a `qabo` that prints what it caught.
            b'S' => self.simple_statement(),
            b'T' => self
                .put_one_of(&["door", "door", "abn", "jajab", "qoraal", "madoor", "teed", "bool"]),
            b'E' => {
                self.put("qabo (e, xog) { ");
                self.print_error();
                self.put(" }");
            }
            // The parts of a hot loop.
            b'L' => self.fill_with(hot::STATE, bindings),
            b'N' => self.fill_with(hot::OPERAND, bindings),
            b'B' => self.fill_with(hot::NUMBER, bindings),
            b'A' => self.fill_with(hot::STEP, bindings),
            b'H' => self.fill_with(hot::SURPRISE, bindings),
            b'x' => self.within(Context { depth: 0, ..self.context }, |w| w.literal(item)),
            _ => self.constant(letter),
        }
    }

    /// Prints something of the error in `e` and `xog`.
    pub fn print_error(&mut self) {
        if self.has(Feature::Messages) {
            self.put("qor(xog.fariin); ");
        }
        self.fill(if self.has(Feature::Positions) {
            "qor(xog.summad, «xog.saf, xog.tiir¦xog.saf, xog.tiir, xog.raad¦xog.raad, xog.fayl¦\
             xog.summad == \"thrown\" ? e : xog.tiir»)"
        } else {
            "qor(xog.summad == \"thrown\" ? e : xog.summad)"
        });
    }

    fn opens_operand(&self) -> bool {
        ["(", "[", ", ", " = ", "celi "].iter().any(|opening| self.out.ends_with(opening))
    }

    /// Puts the text from `start` on in parentheses, unless it is safe beside any operator.
    pub fn parenthesise(&mut self, start: usize) {
        if !is_primary(&self.out[start..]) {
            self.out.insert(start, '(');
            self.put(")");
        }
    }
}

fn closes_operand(rest: &str) -> bool {
    rest.starts_with([')', ']', ',', '\n']) || rest.starts_with(" }")
}

/// The generator puts spaces around every binary operator, and its strings in double quotes.
fn is_primary(text: &str) -> bool {
    let (mut depth, mut in_string) = (0, false);
    let mut bytes = text.bytes();
    while let Some(byte) = bytes.next() {
        match byte {
            b'\\' => drop(bytes.next()),
            b'"' => in_string = !in_string,
            _ if in_string => {}
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' => depth -= 1,
            b' ' if depth == 0 => return false,
            _ => {}
        }
    }
    !text.starts_with(['-', '+', '!'])
}

/// Splits `«a¦b»rest` into its alternatives and the rest.
fn split_alternatives(text: &str) -> (Vec<&str>, &str) {
    let mut alternatives = Vec::new();
    let (mut depth, mut start) = (0, '«'.len_utf8());
    for (at, mark) in text.match_indices(['«', '¦', '»']) {
        if depth == 1 && mark != "«" {
            alternatives.push(&text[start..at]);
            start = at + mark.len();
        }
        depth += i32::from(mark == "«") - i32::from(mark == "»");
        if depth == 0 {
            return (alternatives, &text[start..]);
        }
    }
    panic!("a template leaves « open: {text}")
}
