//! Wording in both languages. All of it sits in tables declared with `phrases!`.

use std::fmt::Display;

use soplang_syntax::Language;

/// Declares a table. Each row is `CONSTANT "Somali" "English";`, with `{0}`, `{1}`, … for values.
macro_rules! phrases {
    ($($constant:ident $somali:literal $english:literal;)*) => {
        $(pub(crate) const $constant: $crate::wording::Phrase =
            $crate::wording::Phrase { somali: $somali, english: $english };)*

        #[test]
        fn both_languages_are_complete() {
            $($constant.assert_complete();)*
        }
    };
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Phrase {
    pub somali: &'static str,
    pub english: &'static str,
}

impl Phrase {
    pub fn text(self, language: Language) -> &'static str {
        match language {
            Language::Somali => self.somali,
            Language::English => self.english,
        }
    }

    /// Fills in one pass, so that braces in a user's text stay text.
    pub fn fill(self, language: Language, values: &[impl Display]) -> String {
        let mut pieces = self.text(language).split('{');
        let mut filled = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            filled += &match placeholder(piece).and_then(|index| values.get(index)) {
                Some(value) => format!("{value}{}", &piece[2..]),
                None => format!("{{{piece}"),
            };
        }
        filled
    }

    #[cfg(test)]
    pub fn assert_complete(self) {
        let placeholders = |text: &str| -> std::collections::BTreeSet<usize> {
            text.split('{').skip(1).filter_map(placeholder).collect()
        };
        assert!(!self.somali.is_empty() && !self.english.is_empty(), "{self:?} lacks a language");
        assert_eq!(placeholders(self.somali), placeholders(self.english), "{self:?}");
        let has_words = self.english.contains(char::is_alphabetic);
        assert!(!has_words || self.somali != self.english, "{self:?} is not translated");
    }
}

/// The number of the placeholder, if the text after a `{` is one.
fn placeholder(after_brace: &str) -> Option<usize> {
    match after_brace.as_bytes() {
        [digit @ b'0'..=b'9', b'}', ..] => Some(usize::from(digit - b'0')),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use soplang_syntax::ErrorCode;

    use super::*;

    #[test]
    fn the_error_catalogue_is_complete_in_both_languages() {
        for code in ErrorCode::all() {
            let [somali, english] = [Language::Somali, Language::English].map(|l| code.template(l));
            Phrase { somali, english }.assert_complete();
        }
    }

    #[test]
    fn braces_that_are_no_placeholders_stay() {
        let phrase = Phrase { somali: "", english: "{ {0} } {1}{" };
        assert_eq!(phrase.fill(Language::English, &["{1}", "b"]), "{ {1} } b{");
    }
}
