//! Spaces, line ends and indentation between pieces.

use super::pieces::{BlockKind, Gap, Piece};
use crate::lexer::TokenKind;
use crate::writer::Writer;

pub(super) fn lay_out(pieces: &[Piece]) -> String {
    let file = Frame { block: Some(BlockKind::Statement), outer: 0, inner: 0, hangs: true };
    let mut layout = Layout {
        out: Writer::default(),
        frame: file,
        outer_frames: Vec::new(),
        indent: 0,
        previous: None,
        previous_code: TokenKind::End,
        after_block: false,
    };
    for group in pieces.split_inclusive(|piece| piece.kind != TokenKind::Comment) {
        if let [comments @ .., code] = group {
            layout.write(comments, code);
        }
    }
    layout.out.finish()
}

/// An open bracket, or the file.
#[derive(Clone, Copy)]
struct Frame {
    block: Option<BlockKind>,
    /// The indentation of its closing bracket, and of what it holds.
    outer: usize,
    inner: usize,
    /// Whether its items start their lines, so that the further lines of one need more indentation.
    hangs: bool,
}

struct Layout<'a> {
    out: Writer,
    frame: Frame,
    outer_frames: Vec<Frame>,
    /// The indentation that a bracket opened here would close at.
    indent: usize,
    previous: Option<Piece<'a>>,
    previous_code: TokenKind,
    /// Whether the last code was the `}` of a block.
    after_block: bool,
}

impl<'a> Layout<'a> {
    /// Writes a piece of code and the comments before it, which share its indentation.
    fn write(&mut self, comments: &[Piece<'a>], code: &Piece<'a>) {
        if self.previous_code.is_opener() {
            self.frame.hangs |= comments.iter().chain([code]).any(|p| p.gap != Gap::Inline);
        }
        let indent = self.frame.inner + usize::from(self.frame.hangs && self.continues(code));
        for comment in comments {
            self.put(comment, comment.gap, indent);
        }
        if code.kind == TokenKind::End {
            return;
        }
        let is_closer = code.kind.is_closer();
        self.put(code, self.gap_before(code), if is_closer { self.frame.outer } else { indent });
        self.after_block = is_closer && self.frame.block.is_some();
        self.previous_code = code.kind;
        if code.kind.is_opener() {
            let is_statement = code.block == Some(BlockKind::Statement);
            let outer = if is_statement { self.frame.inner } else { self.indent };
            let frame =
                Frame { block: code.block, outer, inner: outer + 1, hangs: code.block.is_some() };
            self.outer_frames.push(std::mem::replace(&mut self.frame, frame));
        } else if is_closer && let Some(frame) = self.outer_frames.pop() {
            self.indent = std::mem::replace(&mut self.frame, frame).outer;
        }
    }

    /// Whether `code` goes on with a statement or a value that an earlier line began.
    fn continues(&self, code: &Piece) -> bool {
        let starts_value = self.frame.block.is_none()
            && (self.previous_code.is_opener() || self.previous_code == TokenKind::Comma);
        let ends = code.kind.is_closer() || code.kind == TokenKind::End;
        !(code.starts_item || starts_value || ends || self.is_clause(code))
    }

    /// A block, or a word such as `ugudambeyn` between two blocks.
    fn is_clause(&self, code: &Piece) -> bool {
        !code.starts_item && (code.block.is_some() || self.after_block && code.kind.is_word())
    }

    fn gap_before(&self, code: &Piece) -> Gap {
        use TokenKind::*;
        let is_closer = code.kind.is_closer();
        let previous = self.previous.map_or(End, |previous| previous.kind);
        match self.frame.block {
            Some(BlockKind::OneLine) => Gap::Inline,
            Some(_) if is_closer => Gap::LineEnd,
            Some(_) if code.starts_item => code.gap.max(Gap::LineEnd),
            _ if previous == Comment => code.gap,
            _ if self.is_clause(code) || matches!(code.kind, Comma | Semicolon) => Gap::Inline,
            _ if is_closer && previous.is_opener() => Gap::Inline,
            _ => code.gap,
        }
    }

    fn put(&mut self, piece: &Piece<'a>, gap: Gap, indent: usize) {
        match self.previous {
            None => {}
            Some(previous) if gap == Gap::Inline => {
                self.out.push(if self.is_spaced(&previous, piece) { " " } else { "" });
            }
            Some(previous) => {
                if gap == Gap::BlankLine && !previous.kind.is_opener() && !piece.kind.is_closer() {
                    self.out.new_line(0);
                }
                self.out.new_line(indent);
                self.indent = indent;
            }
        }
        self.out.push(piece.text);
        self.previous = Some(*piece);
    }

    fn is_spaced(&self, previous: &Piece, piece: &Piece) -> bool {
        use TokenKind::*;
        match (previous.kind, piece.kind) {
            (_, Comment) if piece.text.starts_with("//") => true,
            (OpenBrace, CloseBrace) => false,
            (OpenBrace, _) | (_, CloseBrace) => self.frame.block.is_some(),
            (OpenParen | OpenBracket, _) => false,
            (_, CloseParen | CloseBracket | Comma | Semicolon) => false,
            (Comment, _) | (_, Comment) | (Plus, Plus) | (Minus, Minus) => true,
            (Dot, _) | (_, Dot) => false,
            _ => !piece.is_attached,
        }
    }
}
