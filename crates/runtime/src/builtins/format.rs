//! `qaabee` and the holes of f-strings (`builtin.format.*`).

use std::fmt::Write;
use std::iter::repeat_n;

use num_traits::{Float, Signed};
use soplang_syntax::ErrorCode;

use super::arguments::{brief, is_number, shorten};
use super::{numbers, work};
use crate::{Outcome, Raise, Runtime, Str, Value, View, ops};

const MAX_WIDTH: usize = 1_000_000;
const DEFAULT_PRECISION: usize = 6;
/// Past this many, every digit of a float is zero. Rust refuses a very large precision.
const MAX_FLOAT_DIGITS: usize = 1_100;

/// `value` as text, laid out by `format`.
pub fn format_value(rt: &mut Runtime, value: Value, format: &str) -> Outcome<Str> {
    if format.is_empty() {
        return ops::to_text(rt, value);
    }
    let layout = Format::parse(format)
        .ok_or_else(|| Raise::new(ErrorCode::INVALID_FORMAT, &[&shorten(format)]))?;
    if !layout.accepts(value) {
        let found = if is_number(value) { brief(value) } else { value.type_label() };
        return Err(Raise::new(ErrorCode::FORMAT_TYPE, &[&shorten(format), &found]));
    }
    work::build_text(rt, |rt, out| {
        if is_number(value) && layout.kind != Kind::Text {
            layout.write_number(rt, value, out)
        } else {
            layout.write_text(rt, value, out)
        }
    })
}

#[derive(Default)]
struct Format {
    fill: Option<char>,
    align: Option<Align>,
    sign: Option<char>,
    zero: bool,
    width: usize,
    comma: bool,
    precision: Option<usize>,
    kind: Kind,
}

#[derive(Clone, Copy)]
enum Align {
    Left,
    Right,
    Centre,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Kind {
    #[default]
    Printed,
    Text,
    Integer {
        radix: u32,
        capitals: bool,
    },
    Fixed,
    Exponent,
    Percent,
}

impl Format {
    fn parse(text: &str) -> Option<Format> {
        let (mut format, mut rest) = (Format::default(), text);
        let mut characters = text.chars();
        let first = characters.next()?;
        if let Some(align) = characters.next().and_then(Align::of) {
            (format.fill, format.align, rest) = (Some(first), Some(align), characters.as_str());
        } else if let Some(align) = Align::of(first) {
            (format.align, rest) = (Some(align), &text[1..]);
        }
        format.sign = ['+', '-', ' '].into_iter().find(|&sign| take(&mut rest, sign));
        format.zero = take(&mut rest, '0');
        if rest.starts_with(|next: char| next.is_ascii_digit()) {
            format.width = take_number(&mut rest)?;
        }
        format.comma = take(&mut rest, ',');
        if take(&mut rest, '.') {
            format.precision = Some(take_number(&mut rest)?);
        }
        format.kind = Kind::of(rest)?;
        let valid = match format.kind {
            Kind::Integer { radix, .. } => {
                format.precision.is_none() && (radix == 10 || !format.comma)
            }
            Kind::Text => !format.is_for_numbers(),
            _ => true,
        };
        valid.then_some(format)
    }

    fn is_for_numbers(&self) -> bool {
        self.sign.is_some() || self.zero || self.comma
    }

    fn accepts(&self, value: Value) -> bool {
        match self.kind {
            Kind::Text => true,
            Kind::Printed if is_number(value) => self.precision.is_none(),
            Kind::Printed => !self.is_for_numbers(),
            Kind::Integer { .. } => numbers::clamped_whole(value).is_some(),
            Kind::Fixed | Kind::Exponent | Kind::Percent => is_number(value),
        }
    }

    fn write_text(&self, rt: &Runtime, value: Value, out: &mut String) -> Outcome<()> {
        ops::display(rt, value, out)?;
        if let Some((end, _)) = self.precision.and_then(|most| out.char_indices().nth(most)) {
            out.truncate(end);
        }
        self.pad(out, Align::Left);
        Ok(())
    }

    fn write_number(&self, rt: &Runtime, number: Value, out: &mut String) -> Outcome<()> {
        self.write_digits(rt, number, out)?;
        if let Some(sign @ ('+' | ' ')) = self.sign.filter(|_| !out.starts_with('-')) {
            out.insert(0, sign);
        }
        let digits_start = usize::from(out.starts_with(['-', '+', ' ']));
        if self.comma {
            group_in_threes(out, digits_start);
        }
        if self.zero && self.align.is_none() {
            insert_repeated(out, digits_start, '0', self.width.saturating_sub(out.len()));
        } else {
            self.pad(out, Align::Right);
        }
        Ok(())
    }

    /// The number with its `-`, if it has one.
    fn write_digits(&self, rt: &Runtime, number: Value, out: &mut String) -> Outcome<()> {
        let precision = self.precision.unwrap_or(DEFAULT_PRECISION);
        match (self.kind, number.view()) {
            (Kind::Printed | Kind::Text, _) => ops::display(rt, number, out)?,
            (Kind::Integer { radix, capitals }, _) => {
                write_integer(number, radix, out);
                if capitals {
                    out.make_ascii_uppercase();
                }
            }
            (Kind::Exponent, _) => {
                write_exponent(ops::to_float(number)?.unwrap_or_default(), precision, out);
            }
            (Kind::Fixed, View::Float(float)) => write_fixed(float, precision, out),
            (Kind::Percent, View::Float(float)) => write_fixed(float * 100.0, precision, out),
            (Kind::Fixed | Kind::Percent, _) => {
                ops::display(rt, number, out)?;
                if self.kind == Kind::Percent && number.is_truthy() {
                    out.push_str("00");
                }
                if precision > 0 {
                    out.push('.');
                    out.extend(repeat_n('0', precision));
                }
            }
        }
        if self.kind == Kind::Percent {
            out.push('%');
        }
        Ok(())
    }

    fn pad(&self, out: &mut String, usual: Align) {
        let missing = self.width - out.chars().take(self.width).count();
        let fill = self.fill.unwrap_or(if self.zero { '0' } else { ' ' });
        let before = match self.align.unwrap_or(usual) {
            Align::Left => 0,
            Align::Right => missing,
            Align::Centre => missing / 2,
        };
        insert_repeated(out, 0, fill, before);
        out.extend(repeat_n(fill, missing - before));
    }
}

impl Align {
    fn of(symbol: char) -> Option<Align> {
        match symbol {
            '<' => Some(Align::Left),
            '>' => Some(Align::Right),
            '^' => Some(Align::Centre),
            _ => None,
        }
    }
}

impl Kind {
    fn of(letter: &str) -> Option<Kind> {
        Some(match letter {
            "" => Kind::Printed,
            "s" => Kind::Text,
            "d" => Kind::Integer { radix: 10, capitals: false },
            "x" | "X" => Kind::Integer { radix: 16, capitals: letter == "X" },
            "o" => Kind::Integer { radix: 8, capitals: false },
            "b" => Kind::Integer { radix: 2, capitals: false },
            "f" => Kind::Fixed,
            "e" => Kind::Exponent,
            "%" => Kind::Percent,
            _ => return None,
        })
    }
}

fn take(rest: &mut &str, symbol: char) -> bool {
    rest.strip_prefix(symbol).map(|after| *rest = after).is_some()
}

fn take_number(rest: &mut &str) -> Option<usize> {
    let (digits, after) = rest.split_at(rest.bytes().take_while(u8::is_ascii_digit).count());
    *rest = after;
    digits.parse().ok().filter(|&number| number <= MAX_WIDTH)
}

/// A whole `jajab` counts as the `abn` that it equals, so `-0.0` has no sign here.
fn write_integer(number: Value, radix: u32, out: &mut String) {
    match (number.as_int(), radix) {
        (Some(int), 10) => out.push_str(itoa::Buffer::new().format(int)),
        (Some(int @ 0..), 16) => drop(write!(out, "{int:x}")),
        _ => {
            let integer = numbers::exact_whole(number).unwrap_or_default();
            out.extend(integer.is_negative().then_some('-'));
            out.push_str(&integer.magnitude().to_str_radix(radix));
        }
    }
}

fn write_fixed(float: f64, precision: usize, out: &mut String) {
    if !float.is_finite() {
        return ops::write_float(float, out);
    }
    if let Some(scaled) = scaled_to_integer(float, precision) {
        let mut buffer = itoa::Buffer::new();
        let digits = buffer.format(scaled);
        let (whole, fraction) = digits.split_at(digits.len().saturating_sub(precision));
        out.extend(float.is_sign_negative().then_some('-'));
        out.push_str(if whole.is_empty() { "0" } else { whole });
        out.extend((precision > 0).then_some('.'));
        out.extend(repeat_n('0', precision - fraction.len()));
        return out.push_str(fraction);
    }
    let exact = precision.min(MAX_FLOAT_DIGITS);
    let _ = write!(out, "{float:.exact$}");
    out.extend(repeat_n('0', precision - exact));
}

/// The size of `float` times ten to the `precision`, rounded exactly, if machine integers can do
/// that. They can for most numbers that programs show, and far faster than Rust's formatting.
fn scaled_to_integer(float: f64, precision: usize) -> Option<u64> {
    let (mantissa, exponent, _) = Float::integer_decode(float);
    let shift = u32::try_from(-exponent).ok().filter(|shift| (1..128).contains(shift))?;
    let exact = u128::from(mantissa) * u128::from(10u64.checked_pow(precision as u32)?);
    // Just under a half, unless the digit that is kept is odd: so a tie goes to the even one.
    let bias = (1 << (shift - 1)) - 1 + (exact >> shift & 1);
    u64::try_from((exact + bias) >> shift).ok()
}

fn write_exponent(float: f64, precision: usize, out: &mut String) {
    if !float.is_finite() {
        return ops::write_float(float, out);
    }
    let exact = precision.min(MAX_FLOAT_DIGITS);
    let _ = write!(out, "{float:.exact$e}");
    let (mantissa, exponent) = out.split_once('e').expect("Rust writes an exponent");
    let exponent: i32 = exponent.parse().expect("an exponent is a small integer");
    out.truncate(mantissa.len());
    out.extend(repeat_n('0', precision - exact));
    let _ = write!(out, "e{exponent:+03}");
}

/// Puts commas into the run of digits that starts at `start`.
fn group_in_threes(out: &mut String, start: usize) {
    let digits = out[start..].bytes().take_while(u8::is_ascii_digit).count();
    if digits <= 3 {
        return;
    }
    let rest = out.split_off(start);
    for (index, character) in rest.char_indices() {
        if (1..digits).contains(&index) && (digits - index).is_multiple_of(3) {
            out.push(',');
        }
        out.push(character);
    }
}

fn insert_repeated(out: &mut String, at: usize, fill: char, count: usize) {
    if count == 0 {
        return;
    }
    // The text moves by way of the buffer's own end, which needs no second buffer.
    let end = out.len();
    out.extend_from_within(..at);
    out.extend(repeat_n(fill, count));
    out.extend_from_within(at..end);
    out.drain(..end);
}
