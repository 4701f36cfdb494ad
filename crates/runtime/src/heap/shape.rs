//! Shapes: the keys of an object, in order, shared by all objects that were built the same way.
//!
//! A shape never changes, so "this object has that shape" tells a cache where a key's value is,
//! what may be written there, which keys are absent, and the object's class.

use std::cell::RefCell;

use hashbrown::HashTable;

use super::table::spread;
use super::{Class, Gc, Heap, KeyOrigin, Str, Trace, Tracer};
use crate::Constraint;

/// An object with more keys than this is a hash table.
const MAX_FIELDS: usize = 48;
/// How many shapes the keys of records read at run time may add.
const RECORD_SHAPES: usize = 4096;

pub struct Shape {
    pub class: Option<Gc<Class>>,
    /// `None` for the shape of objects that have become hash tables.
    fields: Option<Box<[Field]>>,
    /// The shapes that have one more field.
    children: RefCell<HashTable<Gc<Shape>>>,
}

#[derive(Clone, Copy, PartialEq)]
pub struct Field {
    pub key: Str,
    /// Present if a class declares the field.
    pub declared: Option<Constraint>,
}

/// The two shapes that the objects of one class, or of none, start from.
#[derive(Clone, Copy)]
pub(super) struct RootShapes {
    pub(super) empty: Gc<Shape>,
    pub(super) table: Gc<Shape>,
}

#[derive(Default)]
pub(super) struct PlainShapes {
    roots: Option<RootShapes>,
    record_shapes: usize,
}

impl Shape {
    /// The shape with no keys, of a class's instances or of plain objects.
    #[inline]
    pub fn empty(heap: &Heap, class: Option<Gc<Class>>) -> Gc<Shape> {
        RootShapes::of(heap, class).empty
    }

    #[inline(always)]
    pub fn is_table(&self) -> bool {
        self.fields.is_none()
    }

    #[inline(always)]
    pub fn fields(&self) -> &[Field] {
        self.fields.as_deref().unwrap_or_default()
    }

    #[inline]
    pub fn slot_of(&self, key: Str) -> Option<usize> {
        let hash = key.hash();
        self.fields().iter().position(|field| field.key.hash() == hash && field.key == key)
    }

    /// This shape with a new last field, or `None` if such an object should be a hash table.
    pub fn with_field(
        &self,
        heap: &mut Heap,
        field: Field,
        origin: KeyOrigin,
    ) -> Option<Gc<Shape>> {
        let fields = self.fields.as_deref().filter(|fields| fields.len() < MAX_FIELDS)?;
        let hash = spread(field.key.hash());
        if let Some(&child) =
            self.children.borrow().find(hash, |child| child.fields()[fields.len()] == field)
        {
            return Some(child);
        }
        match origin {
            KeyOrigin::Source => {}
            KeyOrigin::Record if heap.shapes.record_shapes < RECORD_SHAPES => {
                heap.shapes.record_shapes += 1
            }
            KeyOrigin::Record | KeyOrigin::Computed => return None,
        }
        let child = Shape::allocate(heap, self.class, Some([fields, &[field]].concat().into()));
        let rehash = |child: &Gc<Shape>| spread(child.fields()[fields.len()].key.hash());
        self.children.borrow_mut().insert_unique(hash, child, rehash);
        Some(child)
    }

    fn allocate(
        heap: &mut Heap,
        class: Option<Gc<Class>>,
        fields: Option<Box<[Field]>>,
    ) -> Gc<Shape> {
        heap.manage(Shape { class, fields, children: RefCell::default() })
    }
}

impl Trace for Shape {
    fn trace(&self, tracer: &mut Tracer) {
        self.class.into_iter().for_each(|class| tracer.managed(class));
        self.fields().iter().for_each(|field| field.trace(tracer));
        self.children.borrow().iter().for_each(|&child| tracer.managed(child));
    }

    fn owned_bytes(&self) -> usize {
        size_of_val(self.fields())
    }
}

impl Field {
    pub(super) fn trace(&self, tracer: &mut Tracer) {
        tracer.value(self.key.into());
        self.declared.into_iter().for_each(|constraint| constraint.ty.trace(tracer));
    }
}

impl RootShapes {
    pub(super) fn new(heap: &mut Heap, class: Option<Gc<Class>>) -> RootShapes {
        RootShapes {
            empty: Shape::allocate(heap, class, Some(Box::default())),
            table: Shape::allocate(heap, class, None),
        }
    }

    #[inline]
    pub(super) fn of(heap: &Heap, class: Option<Gc<Class>>) -> RootShapes {
        let roots = class.map_or(heap.shapes.roots, |class| class.shapes.get());
        roots.expect("root shapes are made with their class or heap")
    }

    pub(super) fn trace(self, tracer: &mut Tracer) {
        tracer.managed(self.empty);
        tracer.managed(self.table);
    }
}

impl PlainShapes {
    pub(super) fn new(heap: &mut Heap) -> PlainShapes {
        PlainShapes { roots: Some(RootShapes::new(heap, None)), record_shapes: 0 }
    }
}

impl Trace for PlainShapes {
    fn trace(&self, tracer: &mut Tracer) {
        self.roots.into_iter().for_each(|roots| roots.trace(tracer));
    }
}
