//! Text on its way to a terminal: colour, and characters that must not act.

/// Whether a report carries ANSI colour codes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Colour {
    Plain,
    Ansi,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Style {
    Fault,
    Fix,
    Note,
    Frame,
}

impl Colour {
    pub(super) fn paint(self, style: Style, text: &str) -> String {
        let code = match style {
            Style::Fault => "1;31",
            Style::Fix => "1;32",
            Style::Note => "1;36",
            Style::Frame => "2",
        };
        match self {
            Colour::Ansi if !text.is_empty() => format!("\x1b[{code}m{text}\x1b[0m"),
            _ => text.to_owned(),
        }
    }
}

/// One line that shows as it is written: what a terminal would obey becomes an escape.
pub(super) fn harmless(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for character in text.chars() {
        let breaks_or_reorders = matches!(
            character,
            '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}'
        );
        if character.is_control() || breaks_or_reorders {
            shown.extend(character.escape_default());
        } else {
            shown.push(character);
        }
    }
    shown
}
