//! A turtle's drawing, kept as the lines of an SVG file (`turtle.svg`).

use std::fmt::{self, Display, Write};

use crate::builtins::work;
use crate::{Outcome, Runtime};

const MARGIN: f64 = 10.0;

/// A place on the turtle's plane, where `y` grows upward.
#[derive(Clone, Copy, Default)]
pub(super) struct Point {
    pub x: f64,
    pub y: f64,
}

#[derive(Default)]
pub(super) struct Drawing {
    elements: String,
    /// `None` while nothing is drawn.
    bounds: Option<Bounds>,
}

/// One line of SVG, and the box that it covers.
pub(super) struct Element {
    markup: String,
    bounds: Bounds,
}

/// The place of an element in the order of drawing.
#[derive(Clone, Copy)]
pub(super) struct Layer(usize);

#[derive(Clone, Copy, Default)]
struct Bounds {
    low: Point,
    high: Point,
}

impl Drawing {
    /// Above all that is drawn so far.
    pub fn top(&self) -> Layer {
        Layer(self.elements.len())
    }

    pub fn bytes(&self) -> usize {
        self.elements.len()
    }

    pub fn add(&mut self, layer: Layer, element: &Element) {
        self.elements.insert_str(layer.0, &element.markup);
        self.bounds = Some(self.bounds.map_or(element.bounds, |own| own.with(element.bounds)));
    }

    pub fn write_svg(&self, out: &mut String) {
        let Bounds { low, high } = self.bounds.unwrap_or_default().widened(MARGIN);
        let (left, top) = (Number(low.x), Number(-high.y));
        let (width, height) = (Number(high.x - low.x), Number(high.y - low.y));
        let _ = writeln!(
            out,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"{left} {top} {width} {height}\" \
             width=\"{width}\" height=\"{height}\">\n{}</svg>",
            self.elements
        );
    }
}

/// Colours and texts are given as [`escape`] made them.
impl Element {
    pub fn line(from: Point, to: Point, colour: &str, width: f64) -> Element {
        let [x1, y1, x2, y2, stroke] = [from.x, -from.y, to.x, -to.y, width].map(Number);
        let markup = format!(
            "<line x1=\"{x1}\" y1=\"{y1}\" x2=\"{x2}\" y2=\"{y2}\" stroke=\"{colour}\" \
             stroke-width=\"{stroke}\" stroke-linecap=\"round\"/>\n"
        );
        Element { markup, bounds: Bounds::at(from).with(Bounds::at(to)).widened(width / 2.0) }
    }

    /// `None` if there are too few corners to fill anything.
    pub fn shape(corners: &[Point], colour: &str) -> Option<Element> {
        let [first, _, _, ..] = *corners else { return None };
        let (mut markup, mut bounds) = (String::from("<polygon points=\""), Bounds::at(first));
        for &corner in corners {
            let _ = write!(markup, "{},{} ", Number(corner.x), Number(-corner.y));
            bounds = bounds.with(Bounds::at(corner));
        }
        markup.pop();
        let _ = writeln!(markup, "\" fill=\"{colour}\"/>");
        Some(Element { markup, bounds })
    }

    pub fn text(start: Point, text: &str, characters: usize, colour: &str, size: f64) -> Element {
        let [x, y, font_size] = [start.x, -start.y, size].map(Number);
        let markup = format!(
            "<text x=\"{x}\" y=\"{y}\" font-family=\"monospace\" font-size=\"{font_size}\" \
             fill=\"{colour}\">{text}</text>\n"
        );
        let low = Point { x: start.x, y: start.y - 0.3 * size };
        let high = Point { x: start.x + 0.6 * size * characters as f64, y: start.y + size };
        Element { markup, bounds: Bounds { low, high } }
    }

    pub fn bytes(&self) -> usize {
        self.markup.len()
    }
}

impl Bounds {
    fn at(point: Point) -> Bounds {
        Bounds { low: point, high: point }
    }

    fn with(self, other: Bounds) -> Bounds {
        Bounds {
            low: Point { x: self.low.x.min(other.low.x), y: self.low.y.min(other.low.y) },
            high: Point { x: self.high.x.max(other.high.x), y: self.high.y.max(other.high.y) },
        }
    }

    fn widened(self, by: f64) -> Bounds {
        Bounds {
            low: Point { x: self.low.x - by, y: self.low.y - by },
            high: Point { x: self.high.x + by, y: self.high.y + by },
        }
    }
}

/// Shows at most two decimals.
struct Number(f64);

impl Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match format!("{:.2}", self.0).trim_end_matches('0').trim_end_matches('.') {
            "-0" => f.write_str("0"),
            digits => f.write_str(digits),
        }
    }
}

/// A program's text, made safe for an attribute or an element's content (`turtle.svg.escape`).
pub(super) fn escape(rt: &Runtime, text: &str) -> Outcome<String> {
    let mut escaped = String::new();
    for (turn, character) in text.chars().enumerate() {
        work::pace(rt, turn)?;
        work::reserve_text(rt, escaped.len())?;
        match character {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            '\'' => escaped.push_str("&#39;"),
            '\t' | '\n' | '\r' => escaped.push(' '),
            ..' ' | '\u{fffe}' | '\u{ffff}' => escaped.push(char::REPLACEMENT_CHARACTER),
            _ => escaped.push(character),
        }
    }
    Ok(escaped)
}
