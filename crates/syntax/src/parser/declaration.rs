//! Statements that bind names: variables, functions, classes, imports and exports.

use rustc_hash::FxHashSet;

use super::statement::Place;
use super::{Parse, Parser, Role};
use crate::ErrorCode;
use crate::ast::{
    BasicType, Class, Declaration, ExprKind, Function, FunctionId, Import, ImportBinding,
    ImportedName, Mutability, Name, Parameter, StmtKind, Type,
};
use crate::lexer::TokenKind;

impl Parser<'_> {
    pub(super) fn at_declaration(&self) -> bool {
        let typed = || self.at_two_names() && self.after(self.peek()).kind == TokenKind::Equal;
        self.at(TokenKind::Door) || self.at(TokenKind::Madoor) || typed()
    }

    pub(super) fn declaration(&mut self) -> Parse<Declaration> {
        let (mutability, ty) = if self.eat(TokenKind::Door) {
            (Mutability::Variable, None)
        } else if self.eat(TokenKind::Madoor) {
            (Mutability::Constant, self.type_before_name()?)
        } else {
            (Mutability::Variable, Some(self.type_name()?))
        };
        let name = self.name()?;
        self.expect(TokenKind::Equal, "=")?;
        Ok(Declaration { mutability, ty, name, value: self.expression()? })
    }

    fn at_two_names(&self) -> bool {
        let next = self.peek();
        self.at(TokenKind::Name) && next.kind == TokenKind::Name && !next.starts_line
    }

    fn type_before_name(&mut self) -> Parse<Option<Type>> {
        if self.at_two_names() { self.type_name().map(Some) } else { Ok(None) }
    }

    fn type_name(&mut self) -> Parse<Type> {
        if let Some(basic) = BasicType::ALL.into_iter().find(|basic| self.at_word(basic.name())) {
            return Ok(Type::Basic(basic, self.advance()));
        }
        let name = self.name()?;
        Ok(Type::Class(self.add(ExprKind::Variable { name, outward: 0 }, name.span.start)))
    }

    /// The part of a function from its `(` on.
    pub(super) fn function(&mut self, name: Option<Name>, start: u32) -> Parse<FunctionId> {
        let mut parameters = Vec::new();
        self.mark(Role::Attached);
        self.separated(TokenKind::OpenParen, |parser| {
            let (ty, name) = (parser.type_before_name()?, parser.name()?);
            let default =
                if parser.eat(TokenKind::Equal) { Some(parser.expression()?) } else { None };
            parameters.push(Parameter { ty, name, default });
            Ok(())
        })?;
        self.check_parameters(&parameters)?;
        let mut result = None;
        if self.at(TokenKind::Colon) {
            self.mark(Role::Attached);
            self.advance();
            result = Some(self.type_name()?);
        }
        if name.is_none() {
            self.mark(Role::ValueBody);
        }
        let body = self.block(Place::Inner)?;
        let (parameters, span) = (parameters.into(), self.since(start));
        self.ast.functions.push(Function { name, parameters, result, body, span });
        Ok(FunctionId(self.ast.functions.len() as u32 - 1))
    }

    fn check_parameters(&mut self, parameters: &[Parameter]) -> Parse<()> {
        // The usual short list is checked without allocating; a long one stays linear.
        const FEW: usize = 8;
        let mut later = FxHashSet::default();
        for (index, &Parameter { name, default, .. }) in parameters.iter().enumerate() {
            let first = &parameters[..index.min(FEW)];
            if first.iter().any(|earlier| earlier.name.symbol == name.symbol)
                || index >= FEW && !later.insert(name.symbol)
            {
                self.report(self.error_about(ErrorCode::DUPLICATE_PARAMETER, name.span))?;
            }
            if default.is_none() && index > 0 && parameters[index - 1].default.is_some() {
                self.report(self.error_about(ErrorCode::REQUIRED_AFTER_DEFAULT, name.span))?;
            }
        }
        Ok(())
    }

    pub(super) fn class(&mut self) -> Parse<StmtKind> {
        self.advance();
        let name = self.name()?;
        let mut parent = None;
        if self.at(TokenKind::KaDhaxal) || self.at_word("dhaxal") {
            self.advance();
            parent = Some(self.class_path()?);
        }
        let (mut fields, mut methods) = (Vec::new(), Vec::new());
        let member = |parser: &mut Self| {
            if parser.at(TokenKind::Hawl) {
                let start = parser.advance().start;
                let name = parser.word()?;
                methods.push(parser.function(Some(name), start)?);
            } else if parser.at_declaration() || parser.at_two_names() {
                fields.push(parser.declaration()?);
            } else {
                return Err(parser.unexpected(ErrorCode::EXPECTED_MEMBER, ""));
            }
            Ok(())
        };
        let outside = std::mem::replace(&mut self.in_subclass, parent.is_some());
        let body = self.braced(|parser| parser.items(member));
        self.in_subclass = outside;
        body?;
        let (fields, methods) = (fields.into(), methods.into());
        Ok(StmtKind::Class(Box::new(Class { name, parent, fields, methods })))
    }

    pub(super) fn import(&mut self, place: Place) -> Parse<StmtKind> {
        let keyword = self.advance();
        if place == Place::Inner {
            self.report(self.error_about(ErrorCode::MISPLACED_IMPORT, keyword))?;
        }
        if !self.at_string() {
            return Err(self.unexpected(ErrorCode::EXPECTED_PATH, ""));
        }
        let path = self.string()?;
        let binding = if let Some(alias) = self.alias()? {
            ImportBinding::Namespace(alias)
        } else if self.eat_word_on_line("ka") {
            let chosen = |p: &mut Self| Ok(ImportedName { name: p.name()?, alias: p.alias()? });
            ImportBinding::Chosen(self.name_list(chosen)?)
        } else {
            ImportBinding::All
        };
        Ok(StmtKind::Import(Box::new(Import { path, binding })))
    }

    pub(super) fn export(&mut self, place: Place) -> Parse<StmtKind> {
        let keyword = self.advance();
        if place != Place::TopLevel {
            self.report(self.error(ErrorCode::MISPLACED_EXPORT, keyword, &[]))?;
        }
        Ok(StmtKind::Export(self.name_list(Self::name)?))
    }

    fn alias(&mut self) -> Parse<Option<Name>> {
        if self.eat_word_on_line("sida") { self.name().map(Some) } else { Ok(None) }
    }

    fn eat_word_on_line(&mut self, word: &str) -> bool {
        self.at_word(word) && !self.token.starts_line && self.eat(TokenKind::Name)
    }

    /// Items with commas between them and no brackets around them.
    fn name_list<T>(&mut self, item: impl Fn(&mut Self) -> Parse<T>) -> Parse<Box<[T]>> {
        let mut items = vec![item(self)?];
        while self.eat(TokenKind::Comma) && self.at_listed_name() {
            items.push(item(self)?);
        }
        Ok(items.into())
    }

    /// After a comma, a name on a later line goes on with the list unless it starts a statement.
    fn at_listed_name(&self) -> bool {
        use TokenKind::{CloseBrace, Comma, End, Name, OpenBrace, Semicolon};
        let next = self.peek();
        let ends_item = next.starts_line
            || matches!(next.kind, Comma | Semicolon | OpenBrace | CloseBrace | End)
            || self.is_word(next, "sida");
        let starts_try =
            next.kind == OpenBrace && (self.at_word("tijaabi") || self.at_word("fasax"));
        self.at(Name) && (!self.token.starts_line || ends_item && !starts_try)
    }
}
