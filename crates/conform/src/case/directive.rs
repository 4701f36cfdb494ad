//! Tells the lines of a case apart.

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Line<'a> {
    Code,
    /// `//> text`
    Stdout(&'a str),
    /// `//< text`
    Stdin(&'a str),
    /// `//| text`
    Content(&'a str),
    /// `//@ name value`
    Named(&'a str, &'a str),
    /// One of the four markers, without the space after it.
    Unspaced(char),
}

impl Line<'_> {
    pub fn of(line: &str) -> Line<'_> {
        let Some(comment) = line.trim_start().strip_prefix("//") else { return Line::Code };
        let Some(marker @ ('>' | '<' | '|' | '@')) = comment.chars().next() else {
            return Line::Code;
        };
        let text = match comment[1..].strip_prefix(' ') {
            Some(text) => text,
            None if comment.len() == 1 => "",
            None => return Line::Unspaced(marker),
        };
        match marker {
            '>' => Line::Stdout(text),
            '<' => Line::Stdin(text),
            '|' => Line::Content(text),
            _ => {
                let text = text.trim_start();
                let (name, value) = text.split_once([' ', '\t']).unwrap_or((text, ""));
                Line::Named(name, value)
            }
        }
    }
}

pub fn has_directives(text: &str) -> bool {
    text.lines().any(|line| Line::of(line) != Line::Code)
}
