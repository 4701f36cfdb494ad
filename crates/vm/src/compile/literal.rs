//! Constants, and the literals that make lists, objects and text.

use num_bigint::BigInt;
use soplang_runtime::heap::{Field, Shape};
use soplang_runtime::{Gc, KeyOrigin, Value};
use soplang_syntax::Span;
use soplang_syntax::ast::{BasicType, Entry, ExprId, ExprKind, List, TemplatePart, UnaryOp};

use super::Compiler;
use crate::bytecode::{Op, Register, Word};

/// A longer list literal is built in parts, so that it does not make the frame large.
const ITEMS_AT_ONCE: usize = 64;

pub(super) fn small_int(value: Value) -> Option<i32> {
    value.as_int()?.try_into().ok()
}

impl Compiler<'_> {
    /// The value of an expression that is known now.
    #[inline]
    pub(super) fn constant(&mut self, expr: ExprId) -> Option<Value> {
        Some(match self.ast[expr].kind {
            ExprKind::Null => Value::NULL,
            ExprKind::Bool(value) => Value::bool(value),
            ExprKind::Int(value) => Value::int(value),
            ExprKind::Float(value) => Value::float(value),
            ExprKind::String(symbol) => self.string(symbol).into(),
            ExprKind::Variable { .. } => self.fixed_meaning(expr)?,
            ExprKind::Unary { op: UnaryOp::Negate, operand, .. } => match self.ast[operand].kind {
                ExprKind::Int(value) => Value::int(-value),
                ExprKind::Float(value) => Value::float(-value),
                _ => return None,
            },
            _ => return None,
        })
    }

    pub(super) fn big_integer(&mut self, digits: &str, target: Register, span: Span) {
        let value = Value::integer(self.heap, parse_digits(digits));
        self.load(target, value, span);
    }

    pub(super) fn list(&mut self, items: List<ExprId>, target: Register, span: Span) {
        let ast = self.ast;
        let (first, rest) = ast[items].split_at(ITEMS_AT_ONCE.min(items.len as usize));
        let list = if rest.is_empty() { target } else { self.scratch(target) };
        for (index, part) in [first].into_iter().chain(rest.chunks(ITEMS_AT_ONCE)).enumerate() {
            let window = self.first_free();
            part.iter().for_each(|&item| _ = self.pushed(item));
            let op = if index == 0 { Op::NewList } else { Op::ExtendList };
            self.emit(op, (list, window, part.len() as u32), span);
            self.free_from(window);
        }
        self.copy(target, list, span);
    }

    pub(super) fn object(&mut self, entries: &[Entry], target: Register, span: Span) {
        let (shape, shaped) = self.longest_shape(entries);
        let (first, rest) = entries.split_at(shaped);
        let object = if rest.is_empty() { target } else { self.scratch(target) };
        let window = self.first_free();
        first.iter().for_each(|entry| _ = self.pushed(entry.value));
        self.keep(Value::internal(shape));
        self.emit(Op::NewObject, (object, window, shaped as u32), span)[1] =
            Word::with_value(0, Value::internal(shape));
        for entry in rest {
            self.free_from(window);
            let (value, key) = (self.operand(entry.value), self.name_constant(entry.key.symbol));
            self.emit(Op::SetField, (object, value, key), entry.key.span);
        }
        self.copy(target, object, span);
    }

    /// The shape of the first keys, up to one that is repeated or one too many, and their number.
    fn longest_shape(&mut self, entries: &[Entry]) -> (Gc<Shape>, usize) {
        let mut shape = Shape::empty(self.heap, None);
        for (index, entry) in entries.iter().enumerate() {
            let field = Field { key: self.string(entry.key.symbol), declared: None };
            let is_new = shape.slot_of(field.key).is_none();
            match is_new.then(|| shape.with_field(self.heap, field, KeyOrigin::Source)).flatten() {
                Some(longer) => shape = longer,
                None => return (shape, index),
            }
        }
        (shape, entries.len())
    }

    pub(super) fn template(&mut self, parts: &[TemplatePart], target: Register, span: Span) {
        let window = self.first_free();
        for part in parts {
            let register = self.temporary();
            match *part {
                TemplatePart::Text(symbol) => {
                    let text = self.string(symbol);
                    self.load(register, text.into(), span);
                }
                TemplatePart::Value { value, format } => {
                    let (span, source) = (self.ast[value].span, self.operand_in(value, register));
                    match format.map(|format| self.name_constant(format)) {
                        Some(format) => _ = self.emit(Op::Format, (register, source, format), span),
                        None if self.known_type(value) == Some(BasicType::String) => {
                            self.copy(register, source, span);
                        }
                        None => _ = self.emit(Op::ToText, (register, source, ()), span),
                    }
                }
            }
        }
        self.emit(Op::Join, (target, window, parts.len() as u32), span);
    }
}

/// By halves, as reading digit by digit takes quadratic time.
fn parse_digits(digits: &str) -> BigInt {
    if digits.len() <= 2000 {
        return digits.parse().expect("the lexer saw only digits");
    }
    let (high, low) = digits.split_at(digits.len() / 2);
    parse_digits(high) * BigInt::from(10).pow(low.len() as u32) + parse_digits(low)
}
