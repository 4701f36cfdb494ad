//! The top level of one file.

use std::cell::{OnceCell, RefCell};
use std::sync::Arc;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;
use soplang_syntax::ErrorCode;

use crate::{
    Gc, Heap, KeyOrigin, Object, Outcome, Raise, Str, Trace, Tracer, Value, Variable, builtins,
};

pub(super) type Variables = IndexMap<Arc<str>, Gc<Variable>, FxBuildHasher>;

/// As a value, a scope is its module's namespace.
pub struct Scope {
    /// What its namespace prints as.
    pub name: Arc<str>,
    variables: RefCell<Variables>,
    /// Set once the module has run. A name that it passes on leads to the first module's variable.
    public: OnceCell<Variables>,
}

impl Scope {
    pub fn new(heap: &mut Heap, name: &str) -> Gc<Scope> {
        heap.manage(Scope {
            name: name.into(),
            variables: RefCell::default(),
            public: OnceCell::new(),
        })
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

    pub fn public_variable(&self, name: &str) -> Option<Gc<Variable>> {
        self.public.get()?.get(name).copied()
    }

    pub fn public_value(&self, name: &str) -> Option<Value> {
        self.public_variable(name).map(|variable| variable.peek())
    }

    pub fn public_names(&self) -> Vec<String> {
        self.public_variables().map(|(name, _)| name.to_string()).collect()
    }

    /// The public names, with their present values.
    pub fn public_entries(&self) -> Vec<(Arc<str>, Value)> {
        self.public_variables()
            .map(|(name, variable)| (Arc::clone(name), variable.peek()))
            .collect()
    }

    /// The plain object that the reading methods see (`module.namespace.value`).
    pub fn to_object(&self, heap: &mut Heap) -> Outcome<Object> {
        let object = Object::new(heap);
        for (name, variable) in self.public_variables() {
            let key = Str::new(heap, name)?;
            object.set(heap, key, variable.peek(), KeyOrigin::Source)?;
        }
        Ok(object)
    }

    /// The error for a write through the namespace (`module.namespace.write`).
    pub fn read_only(&self) -> Raise {
        Raise::new(ErrorCode::READ_ONLY_NAMESPACE, &[&self.name])
    }

    pub(super) fn public_variables(&self) -> impl Iterator<Item = (&Arc<str>, Gc<Variable>)> {
        self.public.get().into_iter().flatten().map(|(name, &variable)| (name, variable))
    }

    pub(super) fn publish(&self, public: Variables) {
        self.public.get_or_init(|| public);
    }
}

impl Trace for Scope {
    fn trace(&self, tracer: &mut Tracer) {
        self.variables.borrow().values().for_each(|&variable| tracer.managed(variable));
        self.public_variables().for_each(|(_, variable)| tracer.managed(variable));
    }
}
