//! The parser: recursive descent, with precedence climbing for operators.
//!
//! It holds one token and never goes back. `spec/grammar.md` has the grammar.

mod control;
mod cursor;
mod declaration;
mod expression;
mod failure;
mod literal;
mod lookahead;
mod outline;
mod quotes;
mod recovery;
mod statement;

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::ast::{Ast, Block, ExprId, List, Stmt, StmtKind, Symbol};
use crate::lexer::{Lexer, Strings, Token, TokenKind};
use crate::{
    Error, ErrorCode, MAX_SOURCE_BYTES, SourceFile, Span, Warning, WarningKind, file_error,
};

/// The tree starts with the room that most source of its size needs, as growing it is slow.
const BYTES_PER_EXPRESSION: usize = 8;
const BYTES_PER_STATEMENT: usize = 32;
const MAX_EXPECTED_BYTES: usize = 4 << 20;

pub(crate) use outline::{Outline, Role, outline};

/// How deep source text may nest, unless a flag says otherwise.
pub const DEFAULT_MAX_NESTING: u32 = 1000;

#[derive(Debug)]
pub struct Parsed {
    pub ast: Ast,
    pub warnings: Vec<Warning>,
}

/// Parses a file, and stops at its first error.
pub fn parse(file: &Arc<SourceFile>, max_nesting: u32) -> Result<Parsed, Error> {
    let (ast, strings) =
        either_way(file, |strings| Parser::new(file, strings, max_nesting).file())?;
    let mut warnings = Vec::new();
    if strings == Strings::Raw {
        warnings.push(Warning { kind: WarningKind::RawStrings, file: file.name().to_owned() });
    }
    Ok(Parsed { ast, warnings })
}

/// Parses text that is one expression. The tree's top level holds one [`StmtKind::Expr`].
pub fn parse_expression(file: &Arc<SourceFile>, max_nesting: u32) -> Result<Ast, Error> {
    check_size(file)?;
    Parser::new(file, Strings::Escaped, max_nesting).lone_expression().map_err(|error| *error)
}

/// The syntax errors of a file, at most 100. The first is the one that [`parse`] gives.
pub fn parse_all_errors(file: &Arc<SourceFile>, max_nesting: u32) -> Vec<Error> {
    match parse(file, max_nesting) {
        Ok(_) => Vec::new(),
        Err(error) if error.code == ErrorCode::SOURCE_TOO_LARGE => vec![error],
        Err(_) => {
            let mut errors = Parser::new(file, Strings::Escaped, max_nesting).all_errors();
            quotes::blame_missing_quote(file, &mut errors);
            errors
        }
    }
}

/// Whether `text` fails to parse only because it stops too early, so that a shell should read on.
pub fn is_unfinished(text: &str) -> bool {
    let file = SourceFile::new("", text);
    if check_size(&file).is_err() {
        return false;
    }
    let mut parser = Parser::new(&file, Strings::Escaped, DEFAULT_MAX_NESTING);
    let Err(error) = parser.statements(statement::Place::TopLevel) else { return false };
    let ran_out = match error.code {
        ErrorCode::UNCLOSED_STRING | ErrorCode::UNCLOSED_COMMENT => true,
        ErrorCode::UNCLOSED_BRACKET | ErrorCode::UNEXPECTED_END | ErrorCode::MISSING_HANDLER => {
            parser.at(TokenKind::End)
        }
        _ => false,
    };
    ran_out && parse(&file, DEFAULT_MAX_NESTING).is_err()
}

/// Parses with escapes, or else with plain strings raw (`lex.string.fallback`).
fn either_way<T>(
    file: &Arc<SourceFile>,
    attempt: impl Fn(Strings) -> Parse<T>,
) -> Result<(T, Strings), Error> {
    check_size(file)?;
    let mut errors = match attempt(Strings::Escaped) {
        Ok(parsed) => return Ok((parsed, Strings::Escaped)),
        Err(error) => vec![*error],
    };
    if file.text().contains('\\')
        && let Ok(parsed) = attempt(Strings::Raw)
    {
        return Ok((parsed, Strings::Raw));
    }
    quotes::blame_missing_quote(file, &mut errors);
    Err(errors.remove(0))
}

/// Offsets have 32 bits, and text need not come through the decoder, which can triple its size.
fn check_size(file: &SourceFile) -> Result<(), Error> {
    if file.text().len() > 3 * MAX_SOURCE_BYTES {
        return Err(file_error(ErrorCode::SOURCE_TOO_LARGE, file.name()));
    }
    Ok(())
}

/// The error is boxed so that results fit in registers.
type Parse<T> = Result<T, Box<Error>>;

struct Parser<'a> {
    lexer: Lexer<'a>,
    token: Token,
    previous: Token,
    ast: Ast,
    symbols: FxHashMap<Arc<str>, Symbol>,
    /// Short words that were met lately, which saves most look-ups in `symbols`.
    recent_words: [(u64, Symbol); 256],
    /// The items of unfinished lists, which move into the tree together when their list ends.
    pending_exprs: Vec<ExprId>,
    pending_stmts: Vec<Stmt>,
    /// Reused for the value of each string with escapes.
    buffer: String,
    /// One entry for each level of nesting, innermost last.
    open: Vec<cursor::Level>,
    max_nesting: u32,
    in_subclass: bool,
    /// What looking ahead has found out about the `(` at an offset.
    groups: FxHashMap<u32, lookahead::Group>,
    /// The errors so far, if the parser is to go on after one.
    errors: Option<recovery::Errors>,
    /// The roles of tokens so far, if the formatter has asked for them.
    roles: Option<outline::Roles>,
}

impl<'a> Parser<'a> {
    fn new(file: &'a Arc<SourceFile>, strings: Strings, max_nesting: u32) -> Parser<'a> {
        let lexer = Lexer::new(file.text(), strings);
        let top_level =
            Block { stmts: List::new(0, 0), span: Span::new(0, file.text().len() as u32) };
        let expected_bytes = file.text().len().min(MAX_EXPECTED_BYTES);
        Parser {
            lexer,
            token: lexer.token(0),
            previous: Token {
                kind: TokenKind::Semicolon,
                starts_line: true,
                span: Span::default(),
            },
            ast: Ast {
                file: Arc::clone(file),
                top_level,
                symbols: Vec::new(),
                exprs: Vec::with_capacity(expected_bytes / BYTES_PER_EXPRESSION),
                expr_lists: Vec::new(),
                stmts: Vec::with_capacity(expected_bytes / BYTES_PER_STATEMENT),
                functions: Vec::new(),
            },
            symbols: FxHashMap::default(),
            recent_words: [(0, Symbol(0)); 256],
            pending_exprs: Vec::new(),
            pending_stmts: Vec::new(),
            buffer: String::new(),
            open: Vec::new(),
            max_nesting,
            in_subclass: false,
            groups: FxHashMap::default(),
            errors: None,
            roles: None,
        }
    }

    fn file(mut self) -> Parse<Ast> {
        self.ast.top_level.stmts = self.statements(statement::Place::TopLevel)?;
        Ok(self.ast)
    }

    fn lone_expression(mut self) -> Parse<Ast> {
        let start = self.token.span;
        let kind = StmtKind::Expr(self.expression()?);
        if !self.at(TokenKind::End) {
            return Err(self.unexpected(ErrorCode::EXPECTED_END, ""));
        }
        self.ast.top_level.stmts = List::new(self.ast.stmts.len() as u32, 1);
        self.ast.stmts.push(Stmt { kind, span: start.to(self.previous.span) });
        Ok(self.ast)
    }
}
