//! The two choices that depend on what lies past a whole expression.

use super::Parser;
use crate::lexer::{Token, TokenKind, Tokens};

/// Facts about the parentheses after a `kale` or a `kuceli`.
#[derive(Clone, Copy, Default)]
pub(super) struct Group {
    /// A `{` follows them.
    pub before_block: bool,
    /// An `ilaa` follows a value directly inside them.
    pub holds_ilaa: bool,
}

impl Parser<'_> {
    /// Reads ahead to the `)`. Groups inside are noted on the way, so no text is scanned twice.
    pub(super) fn group(&mut self, opener: Token) -> Group {
        if let Some(&group) = self.groups.get(&opener.span.start) {
            return group;
        }
        let mut open = vec![(Some(opener.span.start), Group::default())];
        let mut previous = opener;
        for token in Tokens::new(self.lexer, opener.span.end) {
            if token.kind.is_opener() {
                let wanted = previous.kind == TokenKind::Kuceli || self.is_word(previous, "kale");
                open.push((wanted.then_some(token.span.start), Group::default()));
            } else if token.kind.is_closer() {
                if let Some((Some(start), mut group)) = open.pop() {
                    group.before_block = self.after(token).kind == TokenKind::OpenBrace;
                    self.groups.insert(start, group);
                }
            } else if self.is_word(token, "ilaa")
                && previous.kind.ends_expression()
                && let Some((_, group)) = open.last_mut()
            {
                group.holds_ilaa = true;
            }
            if open.is_empty() {
                break;
            } else if token.kind != TokenKind::Comment {
                let is_field = previous.kind == TokenKind::Dot && token.kind.is_keyword();
                previous = if is_field { Token { kind: TokenKind::Name, ..token } } else { token };
            }
        }
        self.groups.extend(open.into_iter().filter_map(|(start, group)| Some((start?, group))));
        self.groups[&opener.span.start]
    }
}
