//! Classes.

use std::cell::Cell;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::shape::RootShapes;
use super::{Function, Gc, Heap, Trace, Tracer};

/// A constructor's names, the winning one first.
const CONSTRUCTORS: [&str; 3] = ["dhis", "dhaw", "cusub"];
/// An instance is made with room for at most this many fields.
const MAX_EXPECTED_FIELDS: usize = 16;

pub struct Class {
    pub name: Arc<str>,
    pub parent: Option<Gc<Class>>,
    /// The nearest one in the chain.
    pub constructor: Option<Function>,
    /// For each class in the chain that declares fields, a method that does so; the eldest first.
    pub field_initializers: Box<[Function]>,
    /// Inherited ones too.
    methods: FxHashMap<Arc<str>, Function>,
    pub(super) shapes: Cell<Option<RootShapes>>,
    expected_fields: Cell<usize>,
}

impl Class {
    /// `own_methods` go by their functions' names, and a later one replaces an earlier.
    pub fn new(
        heap: &mut Heap,
        name: Arc<str>,
        parent: Option<Gc<Class>>,
        own_methods: &[Function],
        field_initializer: Option<Function>,
    ) -> Gc<Class> {
        let own =
            |name: &str| own_methods.iter().rev().find(|method| &**method.name() == name).copied();
        let constructor = CONSTRUCTORS.into_iter().find_map(own).or_else(|| parent?.constructor);
        let mut methods = parent.map(|parent| parent.methods.clone()).unwrap_or_default();
        methods.extend(own_methods.iter().map(|method| (Arc::clone(method.name()), *method)));
        let inherited = parent.iter().flat_map(|parent| parent.field_initializers.iter().copied());
        let class = heap.manage(Class {
            name,
            parent,
            constructor,
            field_initializers: inherited.chain(field_initializer).collect(),
            methods,
            shapes: Cell::new(None),
            expected_fields: Cell::new(0),
        });
        class.shapes.set(Some(RootShapes::new(heap, Some(class))));
        class
    }

    pub fn method(&self, name: &str) -> Option<Function> {
        self.methods.get(name).copied()
    }

    /// What `waalid.name(…)` finds in this parent: any constructor's name will do for its constructor.
    pub fn method_for_child(&self, name: &str) -> Option<Function> {
        self.method(name).or_else(|| self.constructor.filter(|_| CONSTRUCTORS.contains(&name)))
    }

    pub fn method_names(&self) -> impl Iterator<Item = &str> {
        self.methods.keys().map(|name| &**name)
    }

    /// How many fields its instances have come to have.
    #[inline]
    pub fn expected_fields(&self) -> usize {
        self.expected_fields.get()
    }

    pub(super) fn expect_fields(&self, count: usize) {
        self.expected_fields.set(self.expected_fields().max(count).min(MAX_EXPECTED_FIELDS));
    }
}

impl Trace for Class {
    fn trace(&self, tracer: &mut Tracer) {
        self.parent.into_iter().for_each(|parent| tracer.managed(parent));
        let functions =
            self.methods.values().chain(&self.field_initializers).chain(&self.constructor);
        functions.for_each(|&function| tracer.value(function.into()));
        self.shapes.get().into_iter().for_each(|shapes| shapes.trace(tracer));
    }

    fn owned_bytes(&self) -> usize {
        self.methods.capacity() * size_of::<(Arc<str>, Function)>()
            + size_of_val(&*self.field_initializers)
    }
}
