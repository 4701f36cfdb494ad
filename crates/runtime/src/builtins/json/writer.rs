//! From a value to JSON text (`json.write`).

use std::fmt::Write;

use rustc_hash::FxHashSet;
use soplang_syntax::{ErrorCode, with_stack};

use crate::builtins::arguments::brief;
use crate::builtins::{object, work};
use crate::{List, Outcome, Raise, Runtime, Str, Value, View, ops};

/// `value` as JSON: on one line, or with `indent` spaces for each level.
pub fn write(rt: &mut Runtime, value: Value, indent: Option<u8>) -> Outcome<Str> {
    work::build_text(rt, |rt, out| {
        Writer { rt, out, indent, open: FxHashSet::default(), entries: Vec::new() }.value(value)
    })
}

struct Writer<'a> {
    rt: &'a mut Runtime,
    out: &'a mut String,
    indent: Option<u8>,
    /// The addresses of the containers being written.
    open: FxHashSet<u64>,
    /// The entries of the objects being written, the innermost last.
    entries: Vec<(Str, Value)>,
}

impl Writer<'_> {
    fn value(&mut self, value: Value) -> Outcome<()> {
        work::reserve_text(self.rt, self.out.len())?;
        self.rt.check_interrupt()?;
        match value.view() {
            View::Null => self.out.push_str("null"),
            View::Bool(truth) => self.out.push_str(if truth { "true" } else { "false" }),
            View::Int(int) => self.out.push_str(itoa::Buffer::new().format(int)),
            View::BigInt(_) => ops::display(self.rt, value, self.out)?,
            View::Float(float) if float.is_finite() => ops::write_float(float, self.out),
            View::String(text) => self.string(text.as_str())?,
            View::List(_) | View::Object(_) | View::Namespace(_) => self.container(value)?,
            _ => return Err(Raise::new(ErrorCode::JSON_UNSUPPORTED, &[&brief(value)])),
        }
        Ok(())
    }

    fn container(&mut self, container: Value) -> Outcome<()> {
        let depth = self.open.len();
        if !self.open.insert(container.bits()) {
            return Err(Raise::new(ErrorCode::JSON_CYCLE, &[]));
        }
        work::descend(self.rt, depth)?;
        let list = container.as_list();
        self.out.push(if list.is_some() { '[' } else { '{' });
        let inside = self.out.len();
        with_stack(|| match list {
            Some(list) => self.items(list),
            None => self.fields(container),
        })?;
        self.open.remove(&container.bits());
        if self.out.len() > inside {
            self.new_line()?;
        }
        self.out.push(if list.is_some() { ']' } else { '}' });
        Ok(())
    }

    fn items(&mut self, list: List) -> Outcome<()> {
        for index in 0..list.len() {
            self.start_item(index)?;
            self.value(list.items(&self.rt.heap)[index])?;
        }
        Ok(())
    }

    fn fields(&mut self, container: Value) -> Outcome<()> {
        let object = object::readable(self.rt, container)?;
        let first = self.entries.len();
        self.entries.extend(object.entries(&self.rt.heap));
        for index in 0..object.len() {
            let (key, value) = self.entries[first + index];
            self.start_item(index)?;
            self.string(key.as_str())?;
            self.out.push_str(if self.indent.is_some() { ": " } else { ":" });
            self.value(value)?;
        }
        self.entries.truncate(first);
        Ok(())
    }

    fn start_item(&mut self, index: usize) -> Outcome<()> {
        if index > 0 {
            self.out.push(',');
        }
        self.new_line()
    }

    fn new_line(&mut self) -> Outcome<()> {
        if let Some(indent) = self.indent {
            let spaces = usize::from(indent) * self.open.len();
            work::reserve_text(self.rt, self.out.len() + spaces)?;
            self.out.push('\n');
            self.out.extend(std::iter::repeat_n(' ', spaces));
        }
        Ok(())
    }

    fn string(&mut self, text: &str) -> Outcome<()> {
        self.out.push('"');
        let mut rest = text;
        while let Some(at) = rest.bytes().position(|byte| matches!(byte, b'"' | b'\\' | ..b' ')) {
            work::push_text(self.rt, self.out, &rest[..at])?;
            self.out.push('\\');
            match rest.as_bytes()[at] {
                0x8 => self.out.push('b'),
                0xC => self.out.push('f'),
                b'\n' => self.out.push('n'),
                b'\r' => self.out.push('r'),
                b'\t' => self.out.push('t'),
                same @ (b'"' | b'\\') => self.out.push(char::from(same)),
                control => drop(write!(self.out, "u{control:04x}")),
            }
            rest = &rest[at + 1..];
        }
        work::push_text(self.rt, self.out, rest)?;
        self.out.push('"');
        Ok(())
    }
}
