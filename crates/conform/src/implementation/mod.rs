//! What can run a program: our own backends in worker processes, and outside commands.

mod column;
mod error_style;
mod options;
mod outside;
mod process;
mod runner;
mod sandbox;
mod settings_file;
mod worker;

use std::sync::Arc;

pub use column::{Column, builtin_names};
pub(crate) use options::seconds;
pub use options::{ImplementationOptions, Purpose};
pub use outside::Outside;
pub use runner::{Recording, RunOptions, Runner};
pub(crate) use worker::serve;

use crate::Program;

#[derive(Clone, Debug)]
pub enum Implementation {
    BuiltIn(Column),
    Outside(Arc<Outside>),
}

impl Implementation {
    pub fn built_in() -> impl Iterator<Item = Implementation> {
        Column::ALL.iter().copied().map(Implementation::BuiltIn)
    }

    pub fn name(&self) -> &str {
        match self {
            Implementation::BuiltIn(column) => column.name(),
            Implementation::Outside(outside) => &outside.name,
        }
    }

    /// Whether it can be given the seed, language and limits that `program` asks for.
    pub fn accepts(&self, program: &Program) -> bool {
        match self {
            Implementation::BuiltIn(_) => true,
            Implementation::Outside(outside) => {
                outside.takes_flags() || !program.settings.needs_flags()
            }
        }
    }

    pub(crate) fn outside(&self) -> Option<&Outside> {
        match self {
            Implementation::BuiltIn(_) => None,
            Implementation::Outside(outside) => Some(outside),
        }
    }
}
