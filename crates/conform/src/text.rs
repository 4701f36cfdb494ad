//! Text on its way in from files, and out to files, terminals and shells.

use std::io::Write;
use std::path::Path;

use crate::{Problem, Result};

pub fn read_bytes(path: &Path) -> Result<Vec<u8>> {
    std::fs::read(path).map_err(|error| Problem::in_file(path, error))
}

pub fn read(path: &Path) -> Result<String> {
    Ok(decode(&read_bytes(path)?))
}

pub fn read_lines(path: &Path) -> Result<String> {
    Ok(decode_lines(&read_bytes(path)?))
}

/// Reads a program or a list as the language reads source, where a lone CR also ends a line.
pub fn decode_lines(bytes: &[u8]) -> String {
    match soplang_syntax::decode("", bytes) {
        Ok(decoded) => decoded.file.text().into(),
        Err(_) => decode(bytes),
    }
}

/// Reads text as people save it. A case about stray bytes still yields its directives.
pub fn decode(bytes: &[u8]) -> String {
    soplang_syntax::decode_text(bytes)
        .unwrap_or_else(|| String::from_utf8_lossy(bytes).replace("\r\n", "\n"))
}

/// Encodes `text` in the form of `original`, if that form can be reproduced exactly.
pub fn encode_like(original: &[u8], text: &str) -> Option<Vec<u8>> {
    type Encoder = fn(&str) -> Vec<u8>;
    let encoders: [Encoder; 3] = [
        |text| text.into(),
        |text| text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ];
    let old = decode_lines(original);
    for encoder in encoders {
        for (mark, line_end) in ["", "\u{feff}"]
            .into_iter()
            .flat_map(|mark| ["\n", "\r\n", "\r"].map(|end| (mark, end)))
        {
            let encode = |text: &str| encoder(&format!("{mark}{}", text.replace('\n', line_end)));
            if encode(&old) == original {
                return Some(encode(text));
            }
        }
    }
    None
}

/// Replaces a file whole, or leaves it untouched.
pub fn replace_file(path: &Path, bytes: &[u8]) -> Result<()> {
    let write = || -> std::io::Result<()> {
        let target = path.canonicalize().or_else(|_| std::path::absolute(path))?;
        let old = target.metadata().ok();
        if old.as_ref().is_some_and(|old| !old.is_file()) {
            // A device or a pipe cannot be replaced, only written to.
            return std::fs::write(path, bytes);
        }
        let create = |path: &Path| std::fs::File::create_new(path);
        let folder = target.parent().unwrap_or(&target);
        let mut file = tempfile::Builder::new().make_in(folder, create)?;
        file.write_all(bytes)?;
        if let Some(old) = old {
            file.as_file().set_permissions(old.permissions())?;
        }
        file.persist(&target)?;
        Ok(())
    };
    write().map_err(|error| Problem::in_file(path, format!("cannot write: {}", error.kind())))
}

/// Spells out control characters, so that a program's text cannot steer a terminal or break XML.
pub fn visible(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        let is_hidden = c.is_control() || matches!(c, '\u{feff}' | '\u{fffe}' | '\u{ffff}');
        if is_hidden && c != '\n' && c != '\t' {
            shown.extend(c.escape_default());
        } else {
            shown.push(c);
        }
    }
    shown
}

/// One word of a command that the user may paste into a shell.
pub fn shell_word(word: &str) -> String {
    if !word.is_empty() && word.chars().all(|c| c.is_ascii_alphanumeric() || "-_./=".contains(c)) {
        return word.into();
    }
    shlex::try_quote(word).map_or_else(|_| visible(word), Into::into)
}

/// `1 case`, `2 cases`.
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// A relative path with `/` between its parts on every platform.
pub fn slashed(path: &Path) -> String {
    path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
}

/// Resolves `.` and `..` in a relative path, keeping any `..` at its start.
pub fn normalise(path: &str) -> String {
    let mut parts: Vec<&str> = Vec::new();
    for part in path.split('/') {
        match part {
            "" | "." => {}
            ".." if parts.last().is_some_and(|last| *last != "..") => drop(parts.pop()),
            _ => parts.push(part),
        }
    }
    parts.join("/")
}

/// The way from `folder`, which is empty or ends in `/`, to `path`. Both start at one root.
pub fn relative(path: &str, folder: &str) -> String {
    let shared =
        path.split_inclusive('/').zip(folder.split_inclusive('/')).take_while(|(a, b)| a == b);
    let shared: usize = shared.map(|(part, _)| part.len()).sum();
    "../".repeat(folder[shared..].matches('/').count()) + &path[shared..]
}

/// The lines of a list file that are neither empty nor `#` comments, with their numbers.
pub fn entries(text: &str) -> impl Iterator<Item = (usize, &str)> {
    (1..)
        .zip(text.lines().map(str::trim))
        .filter(|(_, line)| !line.is_empty() && !line.starts_with('#'))
}
