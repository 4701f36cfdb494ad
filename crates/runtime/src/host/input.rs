//! Lines of input.

use std::io::{self, BufRead, ErrorKind, IsTerminal};

use crate::Interrupt;

/// Input with no line end, such as a device's, must not fill the memory.
const MAX_LINE_BYTES: usize = 256 << 20;

/// Standard input, read through the buffer that the whole process shares.
#[derive(Default)]
pub(super) struct StandardInput {
    pub(super) interrupt: Option<Interrupt>,
    pub(super) is_sole_reader: bool,
    /// Whether the last read left bytes in that buffer, where waiting cannot see them.
    has_buffered: bool,
}

impl StandardInput {
    pub(super) fn read_line(&mut self) -> io::Result<Option<String>> {
        let mut stdin = io::stdin().lock();
        let mut line = Vec::new();
        // A terminal gives a line at a time, so no other reader leaves bytes in the buffer.
        let interrupt =
            self.interrupt.as_ref().filter(|_| self.is_sole_reader || stdin.is_terminal());
        while line.last() != Some(&b'\n') {
            if let Some(interrupt) = interrupt.filter(|_| !self.has_buffered) {
                wait_for_input(interrupt)?;
            }
            let bytes = match stdin.fill_buf() {
                Ok([]) => break,
                Ok(bytes) => bytes,
                Err(error) if error.kind() == ErrorKind::Interrupted => continue,
                Err(error) => return Err(error),
            };
            let length = first_line_length(bytes);
            self.has_buffered = length < bytes.len();
            line.extend_from_slice(&bytes[..length]);
            stdin.consume(length);
            if line.len() > MAX_LINE_BYTES {
                return Err(ErrorKind::FileTooLarge.into());
            }
        }
        Ok(line_text(&line))
    }
}

/// Counts the line end.
pub(super) fn first_line_length(bytes: &[u8]) -> usize {
    bytes.iter().position(|&byte| byte == b'\n').map_or(bytes.len(), |end| end + 1)
}

/// The text of a line without its line end, or `None` if no byte was left to read.
pub(super) fn line_text(line: &[u8]) -> Option<String> {
    let bytes = match line {
        [] => return None,
        [text @ .., b'\r', b'\n'] | [text @ .., b'\n'] | text => text,
    };
    Some(match str::from_utf8(bytes) {
        // PowerShell starts what it pipes with a byte-order mark.
        Ok(text) => text.strip_prefix('\u{feff}').unwrap_or(text).to_owned(),
        Err(_) => soplang_syntax::decode_text(bytes)
            .unwrap_or_else(|| String::from_utf8_lossy(bytes).into_owned()),
    })
}

/// A blocked `read` is restarted after a signal and never sees another thread's request; `poll` is not.
#[cfg(unix)]
fn wait_for_input(interrupt: &Interrupt) -> io::Result<()> {
    use rustix::event::{PollFd, PollFlags, Timespec, poll};
    const PAUSE: Timespec = Timespec { tv_sec: 0, tv_nsec: 100_000_000 };
    let stdin = io::stdin();
    while !interrupt.is_requested() {
        match poll(&mut [PollFd::new(&stdin, PollFlags::IN)], Some(&PAUSE)) {
            Ok(0) | Err(rustix::io::Errno::INTR) => {}
            // Any trouble is for the read to report.
            Ok(_) | Err(_) => return Ok(()),
        }
    }
    Err(ErrorKind::Interrupted.into())
}

/// Elsewhere a request takes effect when the line has been read.
#[cfg(not(unix))]
fn wait_for_input(interrupt: &Interrupt) -> io::Result<()> {
    if interrupt.is_requested() { Err(ErrorKind::Interrupted.into()) } else { Ok(()) }
}
