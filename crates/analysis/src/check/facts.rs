//! What is certain about a variable or a value.

use soplang_runtime::builtins::{self, Builtin};
use soplang_syntax::ast::{Ast, BasicType, Class, ExprKind, Function, Mutability, Type};

use super::program::Module;

/// Each fact holds whenever the variable exists at all.
#[derive(Clone, Copy)]
pub(super) struct Facts<'a> {
    pub mutability: Mutability,
    pub ty: Option<Wanted<'a>>,
    pub holds: Known<'a>,
}

/// A declared type.
#[derive(Clone, Copy)]
pub(super) enum Wanted<'a> {
    Basic(BasicType),
    Class(&'a str),
}

#[derive(Clone, Copy)]
pub(super) enum Known<'a> {
    Nothing,
    Null,
    /// A value of this type. A `jajab` may be whole.
    Basic(BasicType),
    /// A `jajab` that is not whole.
    Fraction,
    Function(&'a Ast, &'a Function),
    Builtin(&'static Builtin),
    Class(&'a Ast, &'a Class),
    Namespace(Module),
}

impl<'a> Facts<'a> {
    pub const NONE: Facts<'a> = Facts::variable(Known::Nothing);

    pub const fn variable(holds: Known<'a>) -> Facts<'a> {
        Facts { mutability: Mutability::Variable, ty: None, holds }
    }

    pub const fn constant(holds: Known<'a>) -> Facts<'a> {
        Facts { mutability: Mutability::Constant, ty: None, holds }
    }

    /// `var.predeclared`
    pub fn predeclared(name: &str) -> Option<Facts<'a>> {
        Some(Facts::constant(match name {
            "maran" => Known::Null,
            "true" | "false" => Known::Basic(BasicType::Bool),
            _ => Known::Builtin(builtins::function(name)?),
        }))
    }
}

impl<'a> Wanted<'a> {
    pub fn of(ast: &'a Ast, ty: Option<Type>) -> Option<Wanted<'a>> {
        match ty? {
            Type::Basic(basic, _) => Some(Wanted::Basic(basic)),
            Type::Class(class) => match ast[class].kind {
                ExprKind::Variable { name, .. } => Some(Wanted::Class(&ast[name])),
                _ => None,
            },
        }
    }

    /// The names of both types, if this one is certain to refuse the value (`var.type`).
    pub fn refuses(self, value: Known) -> Option<(&'a str, &'static str)> {
        use BasicType::{Float, Int, Object};
        let accepts = match (self, value) {
            (Wanted::Basic(Int | Float), Known::Basic(Int | Float)) => true,
            (Wanted::Basic(wanted), Known::Basic(found)) => wanted == found,
            (Wanted::Basic(Float), Known::Fraction) => true,
            (Wanted::Basic(Object), Known::Namespace(_)) => true,
            (Wanted::Class(_), Known::Null) => true,
            _ => false,
        };
        let wanted = match self {
            Wanted::Basic(basic) => basic.name(),
            Wanted::Class(name) => name,
        };
        value.type_name().filter(|_| !accepts).map(|found| (wanted, found))
    }
}

impl Known<'_> {
    pub fn type_name(self) -> Option<&'static str> {
        Some(match self {
            Known::Nothing => return None,
            Known::Null => "maran",
            Known::Basic(basic) => basic.name(),
            Known::Fraction => BasicType::Float.name(),
            Known::Function(..) | Known::Builtin(_) => "hawl",
            Known::Class(..) => "fasalka",
            Known::Namespace(_) => BasicType::Object.name(),
        })
    }
}
