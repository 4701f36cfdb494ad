//! The value of a string literal.

use std::ops::Range;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Braces {
    Single,
    /// As in an f-string, where `{{` stands for `{`.
    Doubled,
}

/// Appends the value of `text`. An error is the range of a `\u{…}` that names no character.
pub(crate) fn unescape(text: &str, braces: Braces, value: &mut String) -> Result<(), Range<usize>> {
    let is_special = |byte| byte == b'\\' || braces == Braces::Doubled && b"{}".contains(&byte);
    let mut rest = text;
    while let Some(at) = rest.bytes().position(is_special) {
        value.push_str(&rest[..at]);
        rest = &rest[at..];
        let (character, length) = match rest.as_bytes() {
            [brace @ (b'{' | b'}'), ..] => (char::from(*brace), 2),
            [_, b'n', ..] => ('\n', 2),
            [_, b't', ..] => ('\t', 2),
            [_, b'r', ..] => ('\r', 2),
            [_, same @ (b'\\' | b'"' | b'\''), ..] => (char::from(*same), 2),
            _ => match unicode_length(rest) {
                Some(length) => {
                    let start = text.len() - rest.len();
                    let number = u32::from_str_radix(&rest[3..length - 1], 16).ok();
                    (number.and_then(char::from_u32).ok_or(start..start + length)?, length)
                }
                None => ('\\', 1),
            },
        };
        value.push(character);
        rest = &rest[length..];
    }
    value.push_str(rest);
    Ok(())
}

/// The length of the `\u{HEX}` that `text` starts with, if it does.
pub(super) fn unicode_length(text: &str) -> Option<usize> {
    let rest = text.strip_prefix("\\u{")?;
    let digits = rest.bytes().take_while(u8::is_ascii_hexdigit).count();
    (digits > 0 && rest[digits..].starts_with('}')).then_some(digits + 4)
}
