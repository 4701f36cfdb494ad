//! From bytes, as people save them, to text.

use std::borrow::Cow;
use std::sync::Arc;

use crate::{Error, ErrorCode, Site, SourceFile, Span, Warning, WarningKind};

/// The largest source file. Check a file's size against it before reading the file.
pub const MAX_SOURCE_BYTES: usize = 256 << 20;

#[derive(Debug)]
pub struct Decoded {
    pub file: Arc<SourceFile>,
    pub warnings: Vec<Warning>,
}

/// Decodes a program or a module. All line ends become `\n`.
pub fn decode(name: &str, bytes: &[u8]) -> Result<Decoded, Error> {
    decode_bytes(name, bytes.into())
}

/// As [`decode`], but plain UTF-8 is not copied.
pub fn decode_owned(name: &str, bytes: Vec<u8>) -> Result<Decoded, Error> {
    decode_bytes(name, bytes.into())
}

fn decode_bytes(name: &str, bytes: Cow<[u8]>) -> Result<Decoded, Error> {
    if bytes.len() > MAX_SOURCE_BYTES {
        return Err(file_error(ErrorCode::SOURCE_TOO_LARGE, name));
    }
    if is_document(&bytes) {
        return Err(file_error(ErrorCode::WORD_DOCUMENT, name));
    }
    let (mut text, encoding) = match to_text(bytes) {
        Ok(decoded) => decoded,
        Err(NotText::Binary) => return Err(file_error(ErrorCode::BINARY_FILE, name)),
        Err(NotText::BrokenAfter(good)) => {
            let file = SourceFile::new(name, good);
            let end = file.text().len() as u32;
            let site = Site::new(&file, Span::new(end, end));
            return Err(Error::new(ErrorCode::INVALID_ENCODING, &[&name]).at(site));
        }
    };
    let last_line_end = text.trim_end_matches(['\r', '\n']);
    if last_line_end.ends_with(CTRL_Z) {
        text.truncate(last_line_end.trim_end_matches(CTRL_Z).len());
    }
    let mut warnings = Vec::new();
    if encoding == Encoding::Windows1252 {
        warnings.push(Warning { kind: WarningKind::Windows1252, file: name.to_owned() });
    }
    Ok(Decoded { file: SourceFile::new(name, text), warnings })
}

/// Decodes a data file, turning CRLF into `\n`. Gives `None` if it is not text.
pub fn decode_text(bytes: &[u8]) -> Option<String> {
    let (text, _) = to_text(bytes.into()).ok()?;
    Some(if text.contains('\r') { text.replace("\r\n", "\n") } else { text })
}

/// An error about a whole file, such as `file_not_found`. It stands at line 1, column 1.
pub fn file_error(code: ErrorCode, name: &str) -> Error {
    Error::new(code, &[&name]).at(Site::new(&SourceFile::new(name, ""), Span::default()))
}

const CTRL_Z: char = '\u{1a}';

#[derive(Clone, Copy, PartialEq, Eq)]
enum Encoding {
    Unicode,
    Windows1252,
}

enum NotText {
    Binary,
    /// Holds the text before the first bad byte.
    BrokenAfter(String),
}

fn is_document(bytes: &[u8]) -> bool {
    let holds = |part: &[u8]| bytes.windows(part.len()).any(|window| window == part);
    let zipped_parts: [&[u8]; 3] = [b"word/", b"opendocument", b"Document.iwa"];
    let signatures: [&[u8]; 3] = [b"\xD0\xCF\x11\xE0", b"{\\rtf", b"%PDF-"];
    signatures.iter().any(|signature| bytes.starts_with(signature))
        || bytes.starts_with(b"PK\x03\x04") && zipped_parts.into_iter().any(holds)
}

fn to_text(bytes: Cow<[u8]>) -> Result<(String, Encoding), NotText> {
    let text = match &*bytes {
        [0xEF, 0xBB, 0xBF, rest @ ..] => from_utf8(rest)?,
        [0xFF, 0xFE, 0, 0, rest @ ..] => from_utf32(rest, u32::from_le_bytes)?,
        [0, 0, 0xFE, 0xFF, rest @ ..] => from_utf32(rest, u32::from_be_bytes)?,
        [0xFF, 0xFE, rest @ ..] => from_utf16(rest, u16::from_le_bytes)?,
        [0xFE, 0xFF, rest @ ..] => from_utf16(rest, u16::from_be_bytes)?,
        _ if bytes.contains(&0) => from_unmarked_utf16(&bytes).ok_or(NotText::Binary)?,
        _ => return from_unmarked(bytes.into_owned()),
    };
    if text.contains('\0') { Err(NotText::Binary) } else { Ok((text, Encoding::Unicode)) }
}

fn from_unmarked(bytes: Vec<u8>) -> Result<(String, Encoding), NotText> {
    let bytes = match String::from_utf8(bytes) {
        Ok(text) => return Ok((text, Encoding::Unicode)),
        Err(error) => error.into_bytes(),
    };
    if bytes.iter().any(|&byte| marks_binary(byte.into())) {
        Err(NotText::Binary)
    } else if is_mostly_utf8(&bytes) {
        Ok((from_utf8(&bytes)?, Encoding::Unicode))
    } else {
        Ok((from_windows_1252(&bytes)?, Encoding::Windows1252))
    }
}

/// Damaged UTF-8 must not pass for Windows-1252, which would garble its sound letters.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let (mut sound, mut broken) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        sound += chunk.valid().chars().filter(|character| !character.is_ascii()).count();
        broken += usize::from(!chunk.invalid().is_empty());
    }
    sound >= broken
}

fn from_utf8(bytes: &[u8]) -> Result<String, NotText> {
    match bytes.utf8_chunks().next() {
        Some(chunk) if chunk.invalid().is_empty() => Ok(chunk.valid().to_owned()),
        Some(chunk) => Err(NotText::BrokenAfter(chunk.valid().to_owned())),
        None => Ok(String::new()),
    }
}

fn from_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, NotText> {
    let (pairs, rest) = bytes.as_chunks();
    let characters = char::decode_utf16(pairs.iter().map(|&pair| unit(pair))).map(Result::ok);
    // `copy` on Windows ends even a UTF-16 file with a Ctrl-Z of one byte.
    let broken_end = rest.iter().filter(|&&byte| char::from(byte) != CTRL_Z).map(|_| None);
    collect(characters.chain(broken_end))
}

fn from_utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Result<String, NotText> {
    let (quads, rest) = bytes.as_chunks();
    collect(quads.iter().map(|&quad| char::from_u32(unit(quad))).chain(rest.iter().map(|_| None)))
}

/// Without a mark, UTF-16 shows in its ASCII characters: every second byte is zero.
fn from_unmarked_utf16(bytes: &[u8]) -> Option<String> {
    let zeros = |first: usize| bytes.iter().skip(first).step_by(2).filter(|&&b| b == 0).count();
    let (even, odd) = (zeros(0), zeros(1));
    if even.max(odd) * 4 < bytes.len() {
        return None;
    }
    let unit = if odd > even { u16::from_le_bytes } else { u16::from_be_bytes };
    from_utf16(bytes, unit).ok().filter(|text| !text.contains(marks_binary))
}

fn from_windows_1252(bytes: &[u8]) -> Result<String, NotText> {
    // Bytes 0x80 to 0x9F, with `?` for the five that mean nothing. The others are Latin-1.
    const HIGH: &str = "€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž??‘’“”•–—˜™š›œ?žŸ";
    collect(bytes.iter().map(|&byte| match byte {
        0x80..=0x9F => HIGH.chars().nth(usize::from(byte - 0x80)).filter(|&c| c != '?'),
        _ => Some(char::from(byte)),
    }))
}

/// The control characters that no text file holds.
fn marks_binary(character: char) -> bool {
    matches!(character, '\0'..='\u{6}' | '\u{e}'..='\u{19}' | '\u{1c}'..='\u{1f}')
}

fn collect(characters: impl Iterator<Item = Option<char>>) -> Result<String, NotText> {
    let mut text = String::new();
    for character in characters {
        match character {
            Some(character) => text.push(character),
            None => return Err(NotText::BrokenAfter(text)),
        }
    }
    Ok(text)
}
