//! The report of an error.

mod excerpt;
mod phrases;
mod text;
mod trace;

use soplang_syntax::{Error, ErrorCode, Language, Site};

use self::excerpt::Excerpt;
pub use self::text::Colour;
use self::text::{Style, harmless};
use crate::hint::{self, Show};

/// Errors that are no mistake in the program, so that there is nothing to look up.
const SELF_EXPLANATORY: [ErrorCode; 3] =
    [ErrorCode::THROWN, ErrorCode::HOST_ERROR, ErrorCode::INTERRUPTED];

/// The first line, the source line with a caret, a hint, and the calls. Ends in a line end.
pub fn render(error: &Error, language: Language, colour: Colour) -> String {
    let mut out = colour.paint(Style::Fault, &harmless(&error.first_line(language))) + "\n";
    // An error about a whole file has no text to show.
    let site = error.site.as_ref().filter(|site| !site.file.text().is_empty());
    let hint = hint::find(error);
    let shown = hint.as_ref().zip(site).and_then(|(hint, site)| match &hint.show {
        Show::Fix(edits) => Some(Excerpt::edited(&site.file, edits)),
        Show::Place(span) => Some(Excerpt::marking(&site.file, *span, Style::Note)),
        Show::Nothing | Show::Example(_) => None,
    });
    let fault = site.map(|site| Excerpt::marking(&site.file, site.span, Style::Fault));
    let last_line = fault.iter().chain(&shown).map(|excerpt| excerpt.line).max().unwrap_or(1);
    let digits = last_line.to_string().len();

    if let Some((site, fault)) = site.zip(fault) {
        let arrow = colour.paint(Style::Frame, "-->");
        out += &format!(" {:digits$}{arrow} {}\n", "", location(site));
        fault.write(&mut out, digits, colour);
    }
    if let Some(hint) = &hint {
        let label = colour.paint(Style::Note, phrases::HINT.text(language));
        out += &format!("{label} {}\n", harmless(&hint.sentence(language)));
        if let Show::Example(example) = &hint.show {
            for line in example.lines() {
                out += &format!("      {}\n", colour.paint(Style::Fix, &harmless(line)));
            }
        }
    }
    if let Some(shown) = shown {
        shown.write(&mut out, digits, colour);
    }
    if !error.trace.is_empty() {
        trace::write(&mut out, &error.trace, language, colour);
    }
    if !SELF_EXPLANATORY.contains(&error.code) {
        out += &colour.paint(Style::Frame, &phrases::MORE.fill(language, &[error.code.name()]));
        out.push('\n');
    }
    out
}

/// `file:line:column`, which editors and terminals turn into a link.
fn location(site: &Site) -> String {
    let position = site.position();
    format!("{}:{}:{}", harmless(site.file.name()), position.line, position.column)
}
