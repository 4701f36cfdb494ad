//! Objects and instances: values in slots described by a shape, or else a hash table.

use std::ptr;

use soplang_syntax::ErrorCode;

use super::shape::RootShapes;
use super::table::Table;
use super::{Class, Field, Gc, Header, Heap, Kind, Shape, Str, Trace, Tracer};
use crate::{Constraint, Outcome, Raise, Value};

/// The slots are in a storage cell, not in the object's own.
const OUTSIDE: u8 = 1;

/// The header's `extra` is the number of slots.
#[repr(C)]
pub(super) struct ObjectCell {
    header: Header,
    pub(super) shape: Gc<Shape>,
    /// With a table's shape, this is a `Gc<Table>`.
    pub(super) slots: *mut Value,
}

/// Where a key came from, which decides whether it is worth a new shape.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum KeyOrigin {
    /// Written in the program, so there are only so many.
    Source,
    /// Read from data that likely repeats it, such as JSON.
    Record,
    Computed,
}

handle! {
    /// A `walax`: a plain object or an instance.
    Object, ObjectCell
}

impl Object {
    pub fn new(heap: &mut Heap) -> Object {
        Object::with_capacity(heap, 4)
    }

    pub fn with_capacity(heap: &mut Heap, keys: usize) -> Object {
        Object::with_shape(heap, Shape::empty(heap, None), &[], keys.min(32))
    }

    /// An instance with no fields yet.
    #[inline]
    pub fn instance(heap: &mut Heap, class: Gc<Class>) -> Object {
        Object::with_shape(heap, Shape::empty(heap, Some(class)), &[], class.expected_fields())
    }

    /// `values` must have one value for each field of `shape`, which is no table's.
    #[inline(always)]
    pub fn with_shape(
        heap: &mut Heap,
        shape: Gc<Shape>,
        values: &[Value],
        capacity: usize,
    ) -> Object {
        assert!(shape.fields().len() == values.len() && !shape.is_table());
        let capacity = capacity.max(values.len());
        let bytes = size_of::<ObjectCell>() + capacity * size_of::<Value>();
        let object = Object(heap.allocate(Kind::Object, bytes, capacity as u32));
        let cell = object.0.as_ptr();
        // SAFETY: the cell is fresh, and has room for the values.
        unsafe {
            (*cell).shape = shape;
            (*cell).slots = cell.add(1).cast();
            for (slot, &value) in values.iter().enumerate() {
                (*cell).slots.add(slot).write(value);
            }
        }
        object
    }

    #[inline(always)]
    pub fn shape(self) -> Gc<Shape> {
        // SAFETY: the cell is live.
        unsafe { (*self.0.as_ptr()).shape }
    }

    #[inline]
    pub fn class(self) -> Option<Gc<Class>> {
        self.shape().class
    }

    pub fn is_instance_of(self, class: Gc<Class>) -> bool {
        std::iter::successors(self.class(), |own| own.parent).any(|own| own == class)
    }

    #[inline]
    pub fn len(self) -> usize {
        self.table().map_or(self.shape().fields().len(), |table| table.len())
    }

    pub fn is_empty(self) -> bool {
        self.len() == 0
    }

    /// A field's value. Class methods are not looked at.
    #[inline]
    pub fn get(self, key: Str) -> Option<Value> {
        match self.table() {
            Some(table) => table.get(key),
            // SAFETY: the slot is one of the shape's.
            None => self.shape().slot_of(key).map(|slot| unsafe { *self.slots().add(slot) }),
        }
    }

    /// Whether it is a hash table that has never held a function.
    #[inline(always)]
    pub fn is_table_of_data(self) -> bool {
        self.table().is_some_and(|table| !table.has_held_function)
    }

    /// Keys and values in insertion order.
    pub fn entries(self, _heap: &Heap) -> impl Iterator<Item = (Str, Value)> + '_ {
        // SAFETY: nothing can change or free the object while the heap is borrowed.
        let (fields, values, hashed) = unsafe {
            let hashed = self.table().map_or(&[][..], |table| (*table.as_ptr()).entries());
            ((*self.shape().as_ptr()).fields(), self.values(), hashed)
        };
        let slotted = fields.iter().zip(values).map(|(field, &value)| (field.key, value));
        slotted.chain(hashed.iter().flatten().copied())
    }

    /// Writes or adds a field, checking a declared one. Gives the value stored.
    #[inline]
    pub fn set(self, heap: &mut Heap, key: Str, value: Value, origin: KeyOrigin) -> Outcome<Value> {
        let admit = |heap: &mut Heap, declared: Option<Constraint>| {
            declared
                .map_or(Ok(value), |constraint| constraint.admit_write(heap, key.as_str(), value))
        };
        if let Some(table) = self.table() {
            let stored = admit(heap, table.constraint_of(key))?;
            // SAFETY: `&mut Heap` rules out any other borrow of the table.
            unsafe { (*table.as_ptr()).set(heap, key, stored)? };
            return Ok(stored);
        }
        let Some(slot) = self.shape().slot_of(key) else {
            return self.add(heap, Field { key, declared: None }, value, origin).map(|()| value);
        };
        let stored = admit(heap, self.shape().fields()[slot].declared)?;
        // SAFETY: the slot is one of the shape's.
        unsafe { self.slots().add(slot).write(stored) };
        Ok(stored)
    }

    /// Runs a class's declaration of a field, which replaces any earlier one.
    pub fn declare(
        self,
        heap: &mut Heap,
        key: Str,
        constraint: Constraint,
        value: Value,
    ) -> Outcome<()> {
        let value = constraint.ty.admit(heap, key.as_str(), value)?;
        let field = Field { key, declared: Some(constraint) };
        if self.table().is_none() {
            let Some(slot) = self.shape().slot_of(key) else {
                return self.add(heap, field, value, KeyOrigin::Source);
            };
            let mut fields = self.shape().fields().to_vec();
            fields[slot] = field;
            let empty = Shape::empty(heap, self.class());
            let extend = |shape: Gc<Shape>, field| shape.with_field(heap, field, KeyOrigin::Source);
            if let Some(shape) = fields.into_iter().try_fold(empty, extend) {
                // SAFETY: the new shape has the same keys in the same slots.
                unsafe { self.extend_to(shape, slot, value) };
                return Ok(());
            }
        }
        // SAFETY: `&mut Heap` rules out any other borrow of the table.
        let table = unsafe { &mut *self.become_table(heap)?.as_ptr() };
        table.set(heap, key, value)?;
        table.declared.retain(|earlier| earlier.key != key);
        table.declared.push(field);
        Ok(())
    }

    /// Removes a field, unless a class declares it.
    pub fn remove(self, heap: &mut Heap, key: Str) -> Outcome<Option<Value>> {
        if self.get(key).is_none() {
            return Ok(None);
        }
        self.refuse_removal(|declared| declared == key)?;
        // SAFETY: `&mut Heap` rules out any other borrow of the table.
        Ok(unsafe { (*self.become_table(heap)?.as_ptr()).remove(key) })
    }

    /// Removes every field, or none if a class declares any.
    pub fn clear(self, heap: &mut Heap) -> Outcome<()> {
        self.refuse_removal(|_| true)?;
        let cell = self.0.as_ptr();
        // SAFETY: the cell is live, and is left with no fields and no slots.
        unsafe {
            (*cell).shape = Shape::empty(heap, self.class());
            ((*cell).slots, (*cell).header.flags, (*cell).header.extra) =
                (cell.add(1).cast(), 0, 0);
        }
        Ok(())
    }

    /// A shallow copy, of the same class and with the same declared fields.
    pub fn copy(self, heap: &mut Heap) -> Outcome<Object> {
        let Some(table) = self.table() else {
            // SAFETY: allocating the copy changes no slot.
            return Ok(Object::with_shape(heap, self.shape(), unsafe { self.values() }, 0));
        };
        heap.reserve(table.owned_bytes())?;
        let copy = Object::with_shape(heap, Shape::empty(heap, self.class()), &[], 0);
        copy.adopt(heap, Table::clone(&table));
        Ok(copy)
    }

    /// Where the values are, in the order of the shape's fields. Meaningless for a table.
    #[inline(always)]
    pub fn slots(self) -> *mut Value {
        // SAFETY: the cell is live.
        unsafe { (*self.0.as_ptr()).slots }
    }

    #[inline(always)]
    pub fn capacity(self) -> usize {
        // SAFETY: the cell is live.
        unsafe { (*self.0.as_ptr()).header.extra as usize }
    }

    /// Takes on `shape`, writing `value` to `slot`.
    ///
    /// # Safety
    /// `slot` must be within the capacity, and all other slots of `shape` must be written.
    #[inline(always)]
    pub unsafe fn extend_to(self, shape: Gc<Shape>, slot: usize, value: Value) {
        // SAFETY: the caller's promise.
        unsafe {
            self.slots().add(slot).write(value);
            (*self.0.as_ptr()).shape = shape;
        }
    }

    fn add(self, heap: &mut Heap, field: Field, value: Value, origin: KeyOrigin) -> Outcome<()> {
        let slot = self.shape().fields().len();
        let Some(shape) = self.shape().with_field(heap, field, origin) else {
            // SAFETY: `&mut Heap` rules out any other borrow of the table.
            let table = unsafe { &mut *self.become_table(heap)?.as_ptr() };
            table.append(heap, field.key, value)?;
            table.declared.extend(field.declared.map(|_| field));
            return Ok(());
        };
        let cell = self.0.as_ptr();
        // SAFETY: the slots are first moved to where there is room for one more.
        unsafe {
            if slot == self.capacity() {
                self.class().into_iter().for_each(|class| class.expect_fields(slot + 1));
                let capacity = (2 * slot).max(4);
                let bytes = size_of::<Header>() + capacity * size_of::<Value>();
                let slots = heap.allocate::<Header>(Kind::Storage, bytes, 0).as_ptr().add(1).cast();
                ptr::copy_nonoverlapping(self.slots(), slots, slot);
                ((*cell).slots, (*cell).header.flags, (*cell).header.extra) =
                    (slots, OUTSIDE, capacity as u32);
            } else if (*cell).header.flags & OUTSIDE != 0 {
                self.class().into_iter().for_each(|class| class.expect_fields(slot + 1));
            }
            self.extend_to(shape, slot, value);
        }
        Ok(())
    }

    fn refuse_removal(self, is_removed: impl Fn(Str) -> bool) -> Outcome<()> {
        let (shape, table) = (self.shape(), self.table());
        let fields = table.as_ref().map_or(shape.fields(), |table| &table.declared);
        match fields.iter().find(|field| field.declared.is_some() && is_removed(field.key)) {
            Some(field) => Err(Raise::new(ErrorCode::FIELD_REMOVAL, &[&field.key.as_str()])),
            None => Ok(()),
        }
    }

    #[inline(always)]
    fn table(self) -> Option<Gc<Table>> {
        // SAFETY: with a table's shape, `adopt` wrote the slots pointer.
        self.shape().is_table().then(|| unsafe { Gc::from_address(self.slots() as usize) })
    }

    fn become_table(self, heap: &mut Heap) -> Outcome<Gc<Table>> {
        if let Some(table) = self.table() {
            return Ok(table);
        }
        let mut table = Table::default();
        // SAFETY: filling the table changes no slot.
        for (field, &value) in self.shape().fields().iter().zip(unsafe { self.values() }) {
            table.append(heap, field.key, value)?;
            table.declared.extend(field.declared.map(|_| *field));
        }
        Ok(self.adopt(heap, table))
    }

    fn adopt(self, heap: &mut Heap, table: Table) -> Gc<Table> {
        let (cell, table) = (self.0.as_ptr(), heap.manage(table));
        // SAFETY: the cell is live, and the shape and the pointer change together.
        unsafe {
            (*cell).shape = RootShapes::of(heap, self.class()).table;
            ((*cell).slots, (*cell).header.flags, (*cell).header.extra) =
                (table.address() as *mut Value, 0, 0);
        }
        table
    }

    /// # Safety
    /// The slots must not change while the result is used.
    #[inline(always)]
    unsafe fn values<'a>(self) -> &'a [Value] {
        // SAFETY: every slot of the shape is written. A table's shape has none.
        unsafe { std::slice::from_raw_parts(self.slots(), self.shape().fields().len()) }
    }

    #[inline]
    pub(super) fn trace(self, tracer: &mut Tracer) {
        tracer.managed(self.shape());
        self.table().into_iter().for_each(|table| tracer.managed(table));
        // SAFETY: outside slots follow their storage's header; nothing changes during a collection.
        unsafe {
            if (*self.0.as_ptr()).header.flags & OUTSIDE != 0 {
                tracer.cell(self.slots().cast::<Header>().sub(1));
            }
            tracer.values(self.values());
        }
    }
}
