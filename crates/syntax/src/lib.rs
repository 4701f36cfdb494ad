//! Soplang source text: files, the syntax tree, and errors as data.

pub mod ast;
mod catalogue;
mod decode;
mod dump;
mod error;
mod format;
mod lexer;
mod parser;
mod print;
mod source;
mod warning;
mod writer;

pub use catalogue::{ErrorCode, ErrorKind, Language, Recovery};
pub use decode::{Decoded, MAX_SOURCE_BYTES, decode, decode_owned, decode_text, file_error};
pub use dump::{dump_ast, dump_tokens};
pub use error::{Error, TraceEntry, TraceKind};
pub use format::format;
pub use lexer::{CONTEXTUAL_WORDS, KEYWORDS, Token, TokenKind, is_word, tokenize};
pub use parser::{
    DEFAULT_MAX_NESTING, Parsed, is_unfinished, parse, parse_all_errors, parse_expression,
};
pub use print::print;
pub use source::{Position, Site, SourceFile, Span};
pub use warning::{Warning, WarningKind};

/// Runs `work`, first moving to a fresh stack segment if little stack is left.
///
/// Flat chains such as `1 + 1 + …` make trees of any depth, so every recursive walk calls this.
#[inline]
pub fn with_stack<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(256 * 1024, 4 * 1024 * 1024, work)
}
