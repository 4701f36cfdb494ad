//! Tokens, and the words of the language.

use crate::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    pub kind: TokenKind,
    /// Whether a line end lies between the token before and this one.
    pub starts_line: bool,
    pub span: Span,
}

/// The reserved words.
pub const KEYWORDS: &[&str] = &[
    "door",
    "madoor",
    "hawl",
    "celi",
    "haddii",
    "haddii_kale",
    "ugudambeyn",
    "dooro",
    "xaalad",
    "kuceli",
    "intay",
    "jooji",
    "soco",
    "isku_day",
    "qabo",
    "ka_keen",
    "fasalka",
    "ka_dhaxal",
    "cusub",
    "nafta",
    "run",
    "been",
    "null",
];

/// Words that are special only where the grammar needs them, and names elsewhere.
pub const CONTEXTUAL_WORDS: &[&str] = &[
    "qor", "tuur", "kale", "ilaa", "ku", "qaab", "dhaxal", "waalid", "tijaabi", "fasax", "dhammee",
    "keen", "sida", "ka", "soosaar",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    /// A word that is not reserved.
    Name,
    Door,
    Madoor,
    Hawl,
    Celi,
    Haddii,
    HaddiiKale,
    Ugudambeyn,
    Dooro,
    Xaalad,
    Kuceli,
    Intay,
    Jooji,
    Soco,
    IskuDay,
    Qabo,
    KaKeen,
    Fasalka,
    KaDhaxal,
    Cusub,
    Nafta,
    Run,
    Been,
    Null,

    Int,
    Float,
    /// A string whose value is the text between its quotes.
    String,
    /// A string that holds a backslash which may start an escape.
    EscapedString,
    /// `f"`
    TemplateStart,
    TemplateText,
    /// The `{` that starts a value in an f-string.
    HoleStart,
    /// From the `:` of a value in an f-string to just before its `}`.
    HoleFormat,
    HoleEnd,
    /// The closing quote of an f-string.
    TemplateEnd,

    OpenParen,
    CloseParen,
    OpenBracket,
    CloseBracket,
    OpenBrace,
    CloseBrace,
    Comma,
    Semicolon,
    Colon,
    ColonColon,
    Dot,
    Question,
    Plus,
    Minus,
    Star,
    Slash,
    Percent,
    Caret,
    PlusPlus,
    MinusMinus,
    Bang,
    AndAnd,
    OrOr,
    EqualEqual,
    BangEqual,
    Less,
    LessEqual,
    Greater,
    GreaterEqual,
    Equal,
    PlusEqual,
    MinusEqual,
    StarEqual,
    SlashEqual,
    PercentEqual,

    /// A comment, or a first line that starts with `#!`.
    Comment,
    UnexpectedCharacter,
    UnclosedString,
    UnclosedComment,
    /// A single `}` in the text of an f-string.
    LoneBrace,
    End,
}

impl TokenKind {
    pub fn is_keyword(self) -> bool {
        (Self::Door as u8..=Self::Null as u8).contains(&(self as u8))
    }

    /// A name or a reserved word.
    pub fn is_word(self) -> bool {
        self == Self::Name || self.is_keyword()
    }

    /// A whole string, or a piece of an f-string other than its values.
    pub fn is_text(self) -> bool {
        (Self::String as u8..=Self::TemplateEnd as u8).contains(&(self as u8))
    }

    pub fn is_invalid(self) -> bool {
        use TokenKind::*;
        matches!(self, UnexpectedCharacter | UnclosedString | UnclosedComment | LoneBrace)
    }

    pub fn starts_expression(self) -> bool {
        use TokenKind::*;
        self.is_atom()
            || matches!(self, TemplateStart | OpenParen | OpenBracket | OpenBrace | Hawl | Cusub)
            || matches!(self, Plus | Minus | Bang)
    }

    pub fn ends_expression(self) -> bool {
        use TokenKind::*;
        self.is_atom() || self == TemplateEnd || self.is_closer()
    }

    pub fn is_opener(self) -> bool {
        self.closer().is_some()
    }

    pub fn is_closer(self) -> bool {
        matches!(self, Self::CloseParen | Self::CloseBracket | Self::CloseBrace)
    }

    /// The bracket that closes this one.
    pub fn closer(self) -> Option<TokenKind> {
        match self {
            Self::OpenParen => Some(Self::CloseParen),
            Self::OpenBracket => Some(Self::CloseBracket),
            Self::OpenBrace => Some(Self::CloseBrace),
            _ => None,
        }
    }

    fn is_atom(self) -> bool {
        use TokenKind::*;
        matches!(self, Name | Int | Float | String | EscapedString | Nafta | Run | Been | Null)
    }

    #[inline]
    pub(crate) fn of_word(word: &[u8]) -> TokenKind {
        match word {
            b"door" => Self::Door,
            b"madoor" => Self::Madoor,
            b"hawl" => Self::Hawl,
            b"celi" => Self::Celi,
            b"haddii" => Self::Haddii,
            b"haddii_kale" => Self::HaddiiKale,
            b"ugudambeyn" => Self::Ugudambeyn,
            b"dooro" => Self::Dooro,
            b"xaalad" => Self::Xaalad,
            b"kuceli" => Self::Kuceli,
            b"intay" => Self::Intay,
            b"jooji" => Self::Jooji,
            b"soco" => Self::Soco,
            b"isku_day" => Self::IskuDay,
            b"qabo" => Self::Qabo,
            b"ka_keen" => Self::KaKeen,
            b"fasalka" => Self::Fasalka,
            b"ka_dhaxal" => Self::KaDhaxal,
            b"cusub" => Self::Cusub,
            b"nafta" => Self::Nafta,
            b"run" => Self::Run,
            b"been" => Self::Been,
            b"null" => Self::Null,
            _ => Self::Name,
        }
    }
}
