//! The standard modules, which programs import as `std:NAME`.

mod drawing;
mod exact;
mod matrix;
mod turtle;

pub(crate) use turtle::Turtle;

use crate::builtins::{Builtin, Table};
use crate::{Runtime, Value};

pub const MODULES: &[&str] = &["matrix", "diin"];

/// The functions of the module `name`.
pub fn table(name: &str) -> Option<&'static Table> {
    match name {
        "matrix" => Some(&matrix::TABLE),
        "diin" => Some(&turtle::TABLE),
        _ => None,
    }
}

pub fn public_names(name: &str) -> Option<Vec<&'static str>> {
    Some(table(name)?.builtins.iter().map(Builtin::name).collect())
}

/// The public names of the module `name`, with their values.
pub fn load(_: &mut Runtime, name: &str) -> Option<Vec<(&'static str, Value)>> {
    let entry = |function: &'static Builtin| (function.name(), Value::builtin(function));
    Some(table(name)?.builtins.iter().map(entry).collect())
}
