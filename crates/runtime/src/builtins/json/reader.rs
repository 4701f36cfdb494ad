//! From JSON text to a value (`json.read`).

use num_bigint::Sign;
use soplang_syntax::{ErrorCode, with_stack};

use crate::builtins::{numbers, work};
use crate::{KeyOrigin, List, Object, Outcome, Raise, Runtime, Str, Value};

// What was expected is given in symbols, as it stands in a message of either language.
const A_VALUE: &str = "{…}, […], \"…\", 0-9, true, false, null";
const AN_ESCAPE: &str = r#"\" \\ \/ \b \f \n \r \t \uXXXX"#;

/// The value of `text`, which is one JSON value.
pub fn read(rt: &mut Runtime, text: &str) -> Outcome<Value> {
    let mut reader = Reader { rt, text, at: 0, values_read: 0, unescaped: String::new() };
    let value = reader.value(0)?;
    match reader.next_token() {
        None => Ok(value),
        Some(_) => Err(reader.expected("EOF")),
    }
}

struct Reader<'a> {
    rt: &'a mut Runtime,
    text: &'a str,
    at: usize,
    values_read: usize,
    unescaped: String,
}

impl Reader<'_> {
    /// `depth` containers are open around it.
    fn value(&mut self, depth: usize) -> Outcome<Value> {
        self.values_read += 1;
        work::pace(self.rt, self.values_read)?;
        match self.next_token() {
            Some(opening @ (b'[' | b'{')) => {
                work::descend(self.rt, depth)?;
                self.at += 1;
                with_stack(|| match opening {
                    b'[' => self.list(depth + 1),
                    _ => self.object(depth + 1),
                })
            }
            Some(b'"') => self.string().map(Value::from),
            Some(b'-' | b'0'..=b'9') => self.number(),
            _ if self.take("true") => Ok(Value::bool(true)),
            _ if self.take("false") => Ok(Value::bool(false)),
            _ if self.take("null") => Ok(Value::NULL),
            _ => Err(self.expected(A_VALUE)),
        }
    }

    fn list(&mut self, depth: usize) -> Outcome<Value> {
        let list = List::with_capacity(&mut self.rt.heap, 4)?;
        let mut more = !self.take_token(b']');
        while more {
            let item = self.value(depth)?;
            list.push(&mut self.rt.heap, item)?;
            more = self.continues(b']')?;
        }
        Ok(list.into())
    }

    fn object(&mut self, depth: usize) -> Outcome<Value> {
        let object = Object::new(&mut self.rt.heap);
        let mut more = !self.take_token(b'}');
        while more {
            if self.next_token() != Some(b'"') {
                return Err(self.expected("\"…\""));
            }
            let key = self.string()?;
            if !self.take_token(b':') {
                return Err(self.expected("':'"));
            }
            let value = self.value(depth)?;
            object.set(&mut self.rt.heap, key, value, KeyOrigin::Record)?;
            more = self.continues(b'}')?;
        }
        Ok(object.into())
    }

    /// Takes the comma or the closing bracket after an item.
    fn continues(&mut self, closing: u8) -> Outcome<bool> {
        let more = self.take_token(b',');
        if more || self.take_token(closing) {
            return Ok(more);
        }
        Err(self.expected(&format!("',' / '{}'", char::from(closing))))
    }

    fn number(&mut self) -> Outcome<Value> {
        let start = self.at;
        let sign = if self.take("-") { Sign::Minus } else { Sign::Plus };
        let digits_start = self.at;
        if !self.take("0") {
            self.digits()?;
        }
        let digits_end = self.at;
        if self.take(".") {
            self.digits()?;
        }
        if self.take("e") || self.take("E") {
            self.at += usize::from(matches!(self.peek(), Some(b'+' | b'-')));
            self.digits()?;
        }
        if self.at == digits_end {
            return numbers::parse_integer(self.rt, sign, &self.text[digits_start..digits_end]);
        }
        let float = self.text[start..self.at].parse::<f64>().ok().filter(|float| float.is_finite());
        float.map(Value::float).ok_or_else(|| Raise::new(ErrorCode::FLOAT_OVERFLOW, &[]))
    }

    fn digits(&mut self) -> Outcome<()> {
        match self.skip(|byte| byte.is_ascii_digit()) {
            0 => Err(self.expected("0-9")),
            _ => Ok(()),
        }
    }

    /// Starts at the opening quote.
    fn string(&mut self) -> Outcome<Str> {
        self.at += 1;
        self.unescaped.clear();
        loop {
            let start = self.at;
            self.skip(|byte| !matches!(byte, b'"' | b'\\' | ..b' '));
            let plain = &self.text[start..self.at];
            if self.take("\"") {
                if self.unescaped.is_empty() {
                    return Str::new(&mut self.rt.heap, plain);
                }
                self.unescaped.push_str(plain);
                return Str::new(&mut self.rt.heap, &self.unescaped);
            }
            if !self.take("\\") {
                return Err(self.expected(if self.peek().is_some() { AN_ESCAPE } else { "'\"'" }));
            }
            let escaped = self.escape()?;
            self.unescaped.push_str(plain);
            self.unescaped.push(escaped);
        }
    }

    /// Starts after the backslash.
    fn escape(&mut self) -> Outcome<char> {
        let escaped = match self.peek() {
            Some(same @ (b'"' | b'\\' | b'/')) => char::from(same),
            Some(b'b') => '\u{8}',
            Some(b'f') => '\u{c}',
            Some(b'n') => '\n',
            Some(b'r') => '\r',
            Some(b't') => '\t',
            _ if self.take("u") => return self.unicode_escape(),
            _ => return Err(self.expected(AN_ESCAPE)),
        };
        self.at += 1;
        Ok(escaped)
    }

    fn unicode_escape(&mut self) -> Outcome<char> {
        let start = self.at - 2;
        let first = self.code_unit()?;
        let is_high_half = (0xD800..0xDC00).contains(&first);
        let second = if is_high_half && self.take("\\u") { Some(self.code_unit()?) } else { None };
        match char::decode_utf16([first].into_iter().chain(second)).next() {
            Some(Ok(character)) => Ok(character),
            _ => {
                self.at = start;
                Err(self.expected(r"\uD800-\uDBFF + \uDC00-\uDFFF"))
            }
        }
    }

    fn code_unit(&mut self) -> Outcome<u16> {
        (0..4).try_fold(0, |unit, _| {
            let digit = self.peek().and_then(|byte| char::from(byte).to_digit(16));
            let digit = digit.ok_or_else(|| self.expected("0-9, a-f"))?;
            self.at += 1;
            Ok(unit << 4 | digit as u16)
        })
    }

    #[inline(always)]
    fn rest(&self) -> &[u8] {
        &self.text.as_bytes()[self.at..]
    }

    #[inline(always)]
    fn peek(&self) -> Option<u8> {
        self.rest().first().copied()
    }

    #[inline(always)]
    fn skip(&mut self, skipped: impl Fn(u8) -> bool) -> usize {
        let count = self.rest().iter().take_while(|&&byte| skipped(byte)).count();
        self.at += count;
        count
    }

    #[inline(always)]
    fn take(&mut self, word: &str) -> bool {
        let found = self.rest().starts_with(word.as_bytes());
        self.at += if found { word.len() } else { 0 };
        found
    }

    /// The first byte after any white space.
    #[inline(always)]
    fn next_token(&mut self) -> Option<u8> {
        self.skip(|byte| matches!(byte, b' ' | b'\t' | b'\n' | b'\r'));
        self.peek()
    }

    #[inline(always)]
    fn take_token(&mut self, token: u8) -> bool {
        let found = self.next_token() == Some(token);
        self.at += usize::from(found);
        found
    }

    #[cold]
    fn expected(&self, what: &str) -> Raise {
        let before = &self.text[..self.at];
        let line = before.matches('\n').count() + 1;
        let column = before.chars().rev().take_while(|&character| character != '\n').count() + 1;
        Raise::new(ErrorCode::JSON_INVALID, &[&line, &column, &what])
    }
}
