//! An error on its way out of a running program.

use std::fmt::Display;
use std::ops::{Deref, DerefMut};

use soplang_syntax::{Error, ErrorCode, Recovery, Site};

use crate::{Trace, Tracer, Value};

pub type Outcome<T> = Result<T, Raise>;

/// Boxed, so that an `Outcome` is no bigger than its value.
#[derive(Clone, Debug)]
pub struct Raise(Box<Raised>);

#[derive(Clone, Debug)]
pub struct Raised {
    pub error: Error,
    /// The operand of `tuur`. It is printed into the message only when someone needs that.
    pub thrown: Option<Value>,
}

/// What a message calls a function, which may have no name.
pub(crate) fn function_label(name: &str) -> &str {
    if name.is_empty() { "hawl" } else { name }
}

impl Raise {
    #[cold]
    pub fn new(code: ErrorCode, arguments: &[&dyn Display]) -> Raise {
        Error::new(code, arguments).into()
    }

    pub fn thrown(value: Value) -> Raise {
        Raise(Box::new(Raised { error: Error::new(ErrorCode::THROWN, &[]), thrown: Some(value) }))
    }

    /// Gives the error a place, unless it has one.
    pub fn at(mut self, site: Site) -> Raise {
        self.error.site.get_or_insert(site);
        self
    }

    pub fn is_catchable(&self) -> bool {
        self.error.code.recovery() == Recovery::Catchable
    }

    pub fn into_inner(self) -> Raised {
        *self.0
    }
}

impl From<Error> for Raise {
    fn from(error: Error) -> Raise {
        Raise(Box::new(Raised { error, thrown: None }))
    }
}

impl Deref for Raise {
    type Target = Raised;

    fn deref(&self) -> &Raised {
        &self.0
    }
}

impl DerefMut for Raise {
    fn deref_mut(&mut self) -> &mut Raised {
        &mut self.0
    }
}

impl Trace for Raise {
    fn trace(&self, tracer: &mut Tracer) {
        self.thrown.into_iter().for_each(|value| tracer.value(value));
    }
}
