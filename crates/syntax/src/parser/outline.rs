//! What the parser knows about tokens that the tree forgets, and the formatter needs.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::statement::Place;
use super::{DEFAULT_MAX_NESTING, Parser, either_way};
use crate::ast::Ast;
use crate::lexer::Strings;
use crate::{Error, SourceFile};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Role {
    /// Starts a statement, a class member or a case.
    Item,
    /// A `{` that holds items.
    Block,
    /// The `{` of a function without a name.
    ValueBody,
    /// Belongs to the token before it, as the `(` of a call or the operand of a sign does.
    Attached,
    /// A `++` or `--` that stands for two signs.
    TwoSigns,
}

/// Each role, with the offset of the token that has it.
pub(super) type Roles = FxHashSet<(u32, Role)>;

pub(crate) struct Outline {
    pub ast: Ast,
    pub strings: Strings,
    roles: Roles,
}

impl Outline {
    pub fn has(&self, offset: u32, role: Role) -> bool {
        self.roles.contains(&(offset, role))
    }
}

pub(crate) fn outline(file: &Arc<SourceFile>) -> Result<Outline, Error> {
    let (outline, _) = either_way(file, |strings| {
        let mut parser = Parser::new(file, strings, DEFAULT_MAX_NESTING);
        parser.roles = Some(Roles::default());
        parser.ast.top_level.stmts = parser.statements(Place::TopLevel)?;
        Ok(Outline { ast: parser.ast, strings, roles: parser.roles.unwrap_or_default() })
    })?;
    Ok(outline)
}

impl Parser<'_> {
    /// Notes a role of the current token.
    #[inline]
    pub(super) fn mark(&mut self, role: Role) {
        if let Some(roles) = &mut self.roles {
            roles.insert((self.token.span.start, role));
        }
    }

    pub(super) fn unmark(&mut self, offset: u32, role: Role) {
        if let Some(roles) = &mut self.roles {
            roles.remove(&(offset, role));
        }
    }
}
