//! Printed forms, and writing them to the output.

use std::fmt::Write;
use std::io;

use num_bigint::BigInt;
use num_traits::Signed;
use rustc_hash::FxHashSet;
use soplang_syntax::ErrorCode;

use super::Depth;
use crate::{List, Object, Outcome, Raise, Runtime, Str, Value, View};

/// Appends the printed form of `value`. After an error, `out` may hold a part of it.
pub fn display(rt: &Runtime, value: Value, out: &mut String) -> Outcome<()> {
    Printer { rt, out, open: FxHashSet::default() }.value(value, Depth::default())
}

/// The printed form, as a string value.
#[inline]
pub fn to_text(rt: &mut Runtime, value: Value) -> Outcome<Str> {
    match value.as_string() {
        Some(text) => Ok(text),
        None => print_to_heap(rt, value),
    }
}

/// `control.print`
pub fn print_line(rt: &mut Runtime, value: Value) -> Outcome<()> {
    let mut line = String::with_capacity(64);
    display(rt, value, &mut line)?;
    line.push('\n');
    write_output(rt, &line)
}

pub fn write_output(rt: &mut Runtime, text: &str) -> Outcome<()> {
    rt.host.write_output(text).map_err(output_error)
}

/// The fatal error for output that could not be written or flushed.
pub fn output_error(error: io::Error) -> Raise {
    match error.kind() {
        io::ErrorKind::BrokenPipe => Raise::new(ErrorCode::OUTPUT_CLOSED, &[]),
        _ => Raise::new(ErrorCode::OUTPUT_FAILED, &[]),
    }
}

/// `value.print.float`
pub fn write_float(float: f64, out: &mut String) {
    if !float.is_finite() {
        return out.push_str(match float {
            f64::INFINITY => "inf",
            f64::NEG_INFINITY => "-inf",
            _ => "nan",
        });
    }
    // Where two shortest texts are equally near, zmij takes the even one, as Python does.
    let mut buffer = zmij::Buffer::new();
    if float == 0.0 || (1e-4..1e16).contains(&float.abs()) {
        return out.push_str(buffer.format_finite(float));
    }
    let shortest = buffer.format_finite(float.abs());
    if float < 0.0 {
        out.push('-');
    }
    let exponent = match shortest.split_once('e') {
        Some((mantissa, exponent)) => {
            out.push_str(mantissa);
            exponent.parse().unwrap_or(0)
        }
        // zmij spells out one more leading zero than we do: `0.0000123`.
        None => {
            let digits = shortest.trim_start_matches(['0', '.']);
            let (first, rest) = digits.split_at(1);
            out.extend([first, if rest.is_empty() { "" } else { "." }, rest]);
            digits.len() as i32 - shortest.len() as i32 + 1
        }
    };
    let _ = write!(out, "e{exponent:+03}");
}

/// Appends the decimal digits, if the heap limit has room for them.
pub fn write_integer(rt: &Runtime, big: &BigInt, out: &mut String) -> Outcome<()> {
    rt.check_interrupt()?;
    rt.heap.reserve(out.len().saturating_add((big.bits() / 3) as usize))?;
    out.push_str(&big.to_str_radix(10));
    Ok(())
}

/// A number as a message shows it: a very long integer goes by its size.
pub(super) fn describe_number(number: Value) -> String {
    match number.view() {
        View::Int(int) => int.to_string(),
        View::BigInt(big) if big.bits() <= 256 => big.to_string(),
        View::BigInt(big) => {
            format!("~{}2^{}", if big.is_negative() { "-" } else { "" }, big.bits() - 1)
        }
        View::Float(float) => {
            let mut text = String::new();
            write_float(float, &mut text);
            text
        }
        _ => number.type_label(),
    }
}

fn print_to_heap(rt: &mut Runtime, value: Value) -> Outcome<Str> {
    if let Some(int) = value.as_int() {
        return Str::new(&mut rt.heap, itoa::Buffer::new().format(int));
    }
    let mut text = String::new();
    display(rt, value, &mut text)?;
    Str::new(&mut rt.heap, &text)
}

struct Printer<'a> {
    rt: &'a Runtime,
    out: &'a mut String,
    /// The addresses of the containers being printed (`value.print.cycle`).
    open: FxHashSet<usize>,
}

impl Printer<'_> {
    fn value(&mut self, value: Value, depth: Depth) -> Outcome<()> {
        match value.view() {
            View::Null => self.text("maran"),
            View::Bool(truth) => self.text(if truth { "run" } else { "been" }),
            View::Int(int) => self.text(itoa::Buffer::new().format(int)),
            View::BigInt(big) => write_integer(self.rt, &big, self.out),
            View::Float(float) => {
                write_float(float, self.out);
                Ok(())
            }
            View::String(text) => self.text(text.as_str()),
            View::List(list) if !self.open.insert(list.address()) => self.text("[...]"),
            View::List(list) => depth.inside(self.rt, |depth| self.list(list, depth)),
            View::Object(object) if !self.open.insert(object.address()) => self.text("{...}"),
            View::Object(object) => depth.inside(self.rt, |depth| self.object(object, depth)),
            View::Function(function) => self.label("hawl", function.name()),
            View::Builtin(builtin) => self.label("hawl", builtin.name()),
            View::Native(native) => self.label("hawl", &native.name),
            View::Bound(bound) => self.label("hawl", bound.method.name()),
            View::Class(class) => self.label("fasalka", &class.name),
            View::Namespace(scope) => self.label("walax", &scope.name),
        }
    }

    fn list(&mut self, list: List, depth: Depth) -> Outcome<()> {
        self.out.push('[');
        for (index, &item) in list.items(&self.rt.heap).iter().enumerate() {
            if index > 0 {
                self.text(", ")?;
            }
            self.value(item, depth)?;
        }
        self.open.remove(&list.address());
        self.text("]")
    }

    fn object(&mut self, object: Object, depth: Depth) -> Outcome<()> {
        if let Some(class) = object.class() {
            self.out.extend([&class.name, " "]);
        }
        self.out.push('{');
        for (index, (key, value)) in object.entries(&self.rt.heap).enumerate() {
            self.out.push_str(if index > 0 { ", '" } else { "'" });
            self.text(key.as_str())?;
            self.out.push_str("': ");
            self.value(value, depth)?;
        }
        self.open.remove(&object.address());
        self.text("}")
    }

    fn label(&mut self, kind: &str, name: &str) -> Outcome<()> {
        self.out.extend(["<", kind, if name.is_empty() { "" } else { " " }, name]);
        self.text(">")
    }

    /// Shared parts can print far larger than they are, so the text counts toward the heap limit.
    #[inline]
    fn text(&mut self, text: &str) -> Outcome<()> {
        self.rt.heap.reserve(self.out.len() + text.len())?;
        self.out.push_str(text);
        Ok(())
    }
}
