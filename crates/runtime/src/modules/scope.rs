//! The top level of one file.

use std::cell::RefCell;
use std::sync::Arc;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use crate::{Gc, Heap, Trace, Tracer, Variable, builtins};

pub struct Scope {
    /// What its namespace prints as.
    pub name: Arc<str>,
    variables: RefCell<IndexMap<Arc<str>, Gc<Variable>, FxBuildHasher>>,
}

impl Scope {
    pub fn new(heap: &mut Heap, name: &str) -> Gc<Scope> {
        heap.manage(Scope { name: name.into(), variables: RefCell::default() })
    }

    /// The one variable for a name. It is made, undeclared, when first asked for.
    pub fn variable(&self, heap: &mut Heap, name: &str) -> Gc<Variable> {
        self.find(name).unwrap_or_else(|| {
            let variable = Variable::undeclared(heap, name.into(), builtins::predeclared(name));
            self.variables.borrow_mut().insert(Arc::clone(&variable.name), variable);
            variable
        })
    }

    pub fn find(&self, name: &str) -> Option<Gc<Variable>> {
        self.variables.borrow().get(name).copied()
    }

    /// In the order first asked for, which differs between backends.
    pub fn variables(&self) -> Vec<Gc<Variable>> {
        self.variables.borrow().values().copied().collect()
    }
}

impl Trace for Scope {
    fn trace(&self, tracer: &mut Tracer) {
        self.variables.borrow().values().for_each(|&variable| tracer.managed(variable));
    }
}
