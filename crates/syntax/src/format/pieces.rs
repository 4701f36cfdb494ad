//! The tokens to write, each with what the layout needs to know about it.

use rustc_hash::FxHashMap;

use crate::Span;
use crate::ast::ExprKind;
use crate::lexer::{Lexer, TokenKind};
use crate::parser::{Outline, Role};

/// A token, a comment or a whole f-string.
#[derive(Clone, Copy)]
pub(super) struct Piece<'a> {
    pub kind: TokenKind,
    pub text: &'a str,
    /// The space that the writer left before it.
    pub gap: Gap,
    pub starts_item: bool,
    pub is_attached: bool,
    /// Set on the `{` of a block.
    pub block: Option<BlockKind>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Gap {
    Inline,
    LineEnd,
    BlankLine,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum BlockKind {
    /// Part of a statement.
    Statement,
    /// The body of a function without a name.
    Value,
    /// Either of them, to be written on one line.
    OneLine,
}

/// The last piece has the kind `End`.
pub(super) fn pieces(outline: &Outline) -> Vec<Piece<'_>> {
    let mut pieces = without_needless_semicolons(&read(outline));
    find_one_line_blocks(&mut pieces);
    pieces
}

fn read(outline: &Outline) -> Vec<Piece<'_>> {
    let lexer = Lexer::new(outline.ast.file.text(), outline.strings);
    let templates = outline.ast.exprs.iter().filter(|e| matches!(e.kind, ExprKind::Template(_)));
    let template_ends: FxHashMap<u32, u32> =
        templates.map(|e| (e.span.start, e.span.end)).collect();
    let mut pieces = Vec::new();
    let mut offset = 0;
    loop {
        let token = lexer.token_or_comment(offset);
        let start = token.span.start;
        let has = |role| outline.has(start, role);
        let gap = match lexer.slice(Span::new(offset, start)).matches('\n').count() {
            0 => Gap::Inline,
            1 => Gap::LineEnd,
            _ => Gap::BlankLine,
        };
        let block = (token.kind == TokenKind::OpenBrace && has(Role::Block))
            .then(|| if has(Role::ValueBody) { BlockKind::Value } else { BlockKind::Statement });
        offset = match token.kind {
            TokenKind::TemplateStart => template_ends[&start],
            _ => token.span.end,
        };
        let text = lexer.slice(Span::new(start, offset));
        let (starts_item, is_attached) = (has(Role::Item), has(Role::Attached));
        let piece = Piece { kind: token.kind, text, gap, starts_item, is_attached, block };
        if text.len() == 2 && has(Role::TwoSigns) && !(text == "++" && ends_in_ilaa(&pieces)) {
            let kind = if text == "++" { TokenKind::Plus } else { TokenKind::Minus };
            let sign = Piece { kind, text: &text[..1], ..piece };
            pieces.extend([sign, Piece { gap: Gap::Inline, is_attached: false, ..sign }]);
        } else {
            pieces.push(piece);
        }
        if token.kind == TokenKind::End {
            return pieces;
        }
    }
}

fn without_needless_semicolons<'a>(pieces: &[Piece<'a>]) -> Vec<Piece<'a>> {
    let is_code = |piece: &&Piece| !matches!(piece.kind, TokenKind::Comment | TokenKind::Semicolon);
    let mut kept = Vec::with_capacity(pieces.len());
    // The last code, until a `;` after it has been judged.
    let mut before: Option<&Piece> = None;
    let mut dropped_gap = Gap::Inline;
    for (index, piece) in pieces.iter().enumerate() {
        if piece.kind == TokenKind::Semicolon {
            let is_needed = before.take().is_some_and(|before| {
                pieces[index..]
                    .iter()
                    .find(is_code)
                    .is_some_and(|after| needs_semicolon(before, after))
            });
            if !is_needed {
                dropped_gap = dropped_gap.max(piece.gap);
                continue;
            }
        } else if is_code(&piece) {
            before = Some(piece);
        }
        let gap = piece.gap.max(std::mem::replace(&mut dropped_gap, Gap::Inline));
        kept.push(Piece { gap, ..*piece });
    }
    kept
}

/// Whether a line end between two pieces might parse otherwise than the `;` that stands there.
fn needs_semicolon(before: &Piece, after: &Piece) -> bool {
    use TokenKind::*;
    match (before.kind, after.kind) {
        (_, CloseBrace | End) => false,
        // In the header of a loop.
        _ if !after.starts_item => true,
        (OpenBrace, _) => false,
        (_, Plus | Minus) | (Comma, Name) => true,
        // As in `tijaabi {` or `kale (x) {`.
        (Name | CloseParen, OpenBrace) => true,
        (Name, OpenParen) => before.text == "kale",
        (CloseBrace, Name) => matches!(after.text, "kale" | "dhammee"),
        _ => false,
    }
}

fn find_one_line_blocks(pieces: &mut [Piece]) {
    struct Open {
        index: usize,
        items: usize,
        has_break: bool,
    }
    let mut open: Vec<Open> = Vec::new();
    for index in 0..pieces.len() {
        let piece = pieces[index];
        if let Some(inner) = open.last_mut() {
            inner.items += usize::from(piece.starts_item);
            inner.has_break |= piece.gap != Gap::Inline;
        }
        if piece.kind == TokenKind::OpenBrace {
            open.push(Open { index, items: 0, has_break: false });
        } else if piece.kind == TokenKind::CloseBrace
            && let Some(Open { index: start, items, mut has_break }) = open.pop()
        {
            if let Some(kind) = &mut pieces[start].block {
                let most_items = usize::from(*kind == BlockKind::Value);
                has_break = index > start + 1 && (has_break || items > most_items);
                if !has_break {
                    *kind = BlockKind::OneLine;
                }
            }
            if let Some(outer) = open.last_mut() {
                outer.has_break |= has_break;
            }
        }
    }
}

/// After `ku ilaa`, a `+` would begin the end of a count, where a `++` adds to a variable `ilaa`.
fn ends_in_ilaa(pieces: &[Piece]) -> bool {
    let last = pieces.iter().rfind(|piece| piece.kind != TokenKind::Comment);
    last.is_some_and(|piece| piece.text == "ilaa")
}
