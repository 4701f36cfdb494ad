//! Writing to the user, and the exit status. A stream that is closed never causes a panic.

use std::io::{self, ErrorKind, IsTerminal, Write};

use anstream::stream::RawStream;
use anstream::{AutoStream, ColorChoice};
use soplang::{Error, ErrorCode, Language};
use soplang_analysis::Colour;
use soplang_syntax::Warning;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Success = 0,
    Failure = 1,
    Misuse = 2,
    /// What shells report for a program that Ctrl-C has ended.
    Interrupted = 130,
}

/// Only on a terminal, and not under `NO_COLOR`.
pub fn wants_colour(stream: &(impl RawStream + IsTerminal)) -> bool {
    IsTerminal::is_terminal(stream) && AutoStream::choice(stream) != ColorChoice::Never
}

/// Shows an error, unless it only says that nobody reads the output any more.
pub fn error(error: &Error, language: Language) -> Status {
    if error.code == ErrorCode::OUTPUT_CLOSED {
        return Status::Success;
    }
    let _ = if wants_colour(&io::stderr()) {
        // This stream also makes an old Windows console show the colours.
        let text = soplang_analysis::render(error, language, Colour::Ansi);
        anstream::stderr().write_all(text.as_bytes())
    } else {
        io::stderr().write_all(soplang_analysis::render(error, language, Colour::Plain).as_bytes())
    };
    if error.code == ErrorCode::INTERRUPTED { Status::Interrupted } else { Status::Failure }
}

/// Shows errors with an empty line between them.
pub fn errors(errors: &[Error], language: Language) -> Status {
    let mut status = Status::Success;
    for (index, each) in errors.iter().enumerate() {
        if index > 0 {
            note("");
        }
        status = status.max(error(each, language));
    }
    status
}

pub fn warnings(warnings: &[Warning], language: Language) {
    warnings.iter().for_each(|warning| note(&warning.line(language)));
}

/// A line on standard error.
pub fn note(line: &str) {
    let _ = writeln!(io::stderr(), "{line}");
}

/// Text on standard output.
pub fn print(text: &str, language: Language) -> Status {
    let mut stdout = io::stdout().lock();
    let written = stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush());
    written.map_or_else(|failure| write_failure(&failure, language), |()| Status::Success)
}

pub fn write_failure(failure: &io::Error, language: Language) -> Status {
    match failure.kind() {
        ErrorKind::BrokenPipe => Status::Success,
        _ => error(&Error::new(ErrorCode::OUTPUT_FAILED, &[]), language),
    }
}
