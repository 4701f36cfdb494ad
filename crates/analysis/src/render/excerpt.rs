//! One line of source, with marks under parts of it.

use soplang_syntax::{SourceFile, Span};
use unicode_width::UnicodeWidthStr;

use super::text::{Colour, Style, harmless};
use crate::hint::{Edit, line_around};

/// A line of more characters than this is cut around its marks.
const LONGEST_LINE: usize = 110;
/// How many characters of each piece stay when a line is cut.
const KEPT: usize = 36;

pub(super) struct Excerpt<'a> {
    pub line: u32,
    style: Style,
    /// Unmarked and marked text in turn, starting and ending with unmarked.
    pieces: Vec<&'a str>,
}

impl<'a> Excerpt<'a> {
    /// The line where `span` starts.
    pub fn marking(file: &'a SourceFile, span: Span, style: Style) -> Excerpt<'a> {
        let text = file.text();
        let start = text.floor_char_boundary(span.start as usize);
        let line = line_around(text, start);
        let end = text.floor_char_boundary(span.end as usize).clamp(start, line.end);
        let pieces = vec![&text[line.start..start], &text[start..end], &text[end..line.end]];
        Excerpt { line: file.position(start as u32).line, style, pieces }
    }

    /// A line as it is after `edits`, which are in order and all on that line.
    pub fn edited(file: &'a SourceFile, edits: &'a [Edit]) -> Excerpt<'a> {
        let (text, first) = (file.text(), edits[0].span.start);
        let line = line_around(text, first as usize);
        let mut pieces = Vec::new();
        let mut done = line.start;
        for edit in edits {
            pieces.extend([&text[done..edit.span.start as usize], &edit.text]);
            done = edit.span.end as usize;
        }
        pieces.push(&text[done..line.end]);
        Excerpt { line: file.position(first).line, style: Style::Fix, pieces }
    }

    /// The line and its marks, behind a margin with room for `digits` digits.
    pub fn write(&self, out: &mut String, digits: usize, colour: Colour) {
        let mark = match self.style {
            Style::Fault => "^",
            Style::Fix => "~",
            Style::Note | Style::Frame => "-",
        };
        let (mut code, mut marks) = (String::new(), String::new());
        for (index, piece) in self.shown_pieces().iter().enumerate() {
            code += piece;
            marks += &match index % 2 {
                0 => " ".repeat(piece.width()),
                _ if piece.is_empty() && self.style == Style::Fix => String::new(),
                _ => colour.paint(self.style, &mark.repeat(piece.width().max(1))),
            };
        }
        let margin = |label: &str| colour.paint(Style::Frame, &format!(" {label:>digits$} |"));
        *out += format!("{} {code}", margin(&self.line.to_string())).trim_end();
        out.push('\n');
        if !marks.trim_end().is_empty() {
            *out += &format!("{} {}\n", margin(""), marks.trim_end());
        }
    }

    /// The line alone, without its indentation.
    pub fn code(&self) -> String {
        self.shown_pieces().concat().trim().to_owned()
    }

    fn shown_pieces(&self) -> Vec<String> {
        let is_long =
            self.pieces.iter().flat_map(|piece| piece.chars()).nth(LONGEST_LINE).is_some();
        let last = self.pieces.len() - 1;
        let show = |(index, piece): (usize, &&str)| {
            let head = piece.char_indices().nth(KEPT).map(|(end, _)| &piece[..end]);
            let tail = piece.char_indices().nth_back(KEPT - 1).map(|(start, _)| &piece[start..]);
            let cut = match head.zip(tail).filter(|_| is_long) {
                Some((_, tail)) if index == 0 => format!("…{tail}"),
                Some((head, _)) if index == last || index % 2 == 1 => format!("{head}…"),
                Some((head, tail)) if head.len() + tail.len() < piece.len() => {
                    format!("{head}…{tail}")
                }
                _ => (*piece).to_owned(),
            };
            // Terminals disagree on tab stops, and a margin shifts them.
            harmless(&cut.replace('\t', "    "))
        };
        self.pieces.iter().enumerate().map(show).collect()
    }
}
