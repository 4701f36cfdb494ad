//! The catalogue: every error code, with its kind and its wording in both languages.

use std::fmt;

/// Declares a table of codes. Each row is `CONSTANT name Kind Recovery "Somali" "English";`.
macro_rules! codes {
    ($($constant:ident $name:ident $kind:ident $recovery:ident $somali:literal $english:literal;)*) => {
        impl super::ErrorCode {
            $(#[doc = concat!("`", $english, "`")]
            pub const $constant: super::ErrorCode = super::ErrorCode(&super::Entry {
                name: stringify!($name),
                kind: super::ErrorKind::$kind,
                recovery: super::Recovery::$recovery,
                somali: $somali,
                english: $english,
            });)*
        }
        pub(super) const TABLE: &[super::ErrorCode] = &[$(super::ErrorCode::$constant),*];
    };
}

mod import;
mod language;
mod library;
mod source;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Language {
    #[default]
    Somali,
    English,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ErrorKind {
    Lexer,
    Parser,
    Type,
    Runtime,
    Import,
}

impl ErrorKind {
    pub const ALL: [ErrorKind; 5] =
        [Self::Lexer, Self::Parser, Self::Type, Self::Runtime, Self::Import];

    pub fn name(self) -> &'static str {
        match self {
            Self::Lexer => "lexer",
            Self::Parser => "parser",
            Self::Type => "type",
            Self::Runtime => "runtime",
            Self::Import => "import",
        }
    }
}

/// Whether `qabo` and `dhammee` see an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Recovery {
    Catchable,
    Fatal,
}

/// The stable identity of an error, such as `undefined_variable`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct ErrorCode(&'static Entry);

#[derive(PartialEq, Eq)]
struct Entry {
    name: &'static str,
    kind: ErrorKind,
    recovery: Recovery,
    somali: &'static str,
    english: &'static str,
}

impl ErrorCode {
    pub fn all() -> impl Iterator<Item = ErrorCode> {
        [source::TABLE, language::TABLE, import::TABLE, library::TABLE]
            .into_iter()
            .flatten()
            .copied()
    }

    pub fn from_name(name: &str) -> Option<ErrorCode> {
        Self::all().find(|code| code.name() == name)
    }

    pub fn name(self) -> &'static str {
        self.0.name
    }

    pub fn kind(self) -> ErrorKind {
        self.0.kind
    }

    pub fn recovery(self) -> Recovery {
        self.0.recovery
    }

    /// The wording, with `{0}`, `{1}`, … where the arguments go.
    pub fn template(self, language: Language) -> &'static str {
        match language {
            Language::Somali => self.0.somali,
            Language::English => self.0.english,
        }
    }

    pub fn message(self, language: Language, arguments: &[String]) -> String {
        fill(self.template(language), arguments)
    }
}

impl fmt::Debug for ErrorCode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// Fills in one pass, so that braces in a user's text stay text.
pub(crate) fn fill(template: &str, arguments: &[String]) -> String {
    let mut message = String::new();
    let mut rest = template;
    while let Some(open) = rest.find('{') {
        message.push_str(&rest[..open]);
        rest = &rest[open..];
        if let [_, digit @ b'0'..=b'9', b'}', ..] = rest.as_bytes() {
            message.push_str(arguments.get(usize::from(digit - b'0')).map_or("?", String::as_str));
            rest = &rest[3..];
        } else {
            message.push('{');
            rest = &rest[1..];
        }
    }
    message + rest
}
