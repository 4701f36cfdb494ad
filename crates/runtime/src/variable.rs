//! A variable that carries its type and constness at run time, as every top-level one does.

use std::cell::Cell;
use std::mem::offset_of;
use std::sync::Arc;

use soplang_syntax::ErrorCode;
use soplang_syntax::ast::Mutability;

use crate::{Constraint, Gc, Heap, Outcome, Raise, TagSet, Trace, Tracer, Value};

pub struct Variable {
    pub name: Arc<str>,
    /// Before a declaration: the builtin of this name, unless an import hides it; else undefined.
    value: Cell<Value>,
    writable: Cell<TagSet>,
    constraint: Cell<Constraint>,
    state: Cell<VariableState>,
    imported: Cell<Option<Gc<Variable>>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum VariableState {
    Undeclared,
    /// Holds a top-level function whose statement has not run yet.
    Hoisted,
    Declared,
}

impl Variable {
    /// For native code, from the start of the `Variable`.
    pub const VALUE_OFFSET: usize = offset_of!(Variable, value);
    pub const WRITABLE_OFFSET: usize = offset_of!(Variable, writable);
    pub const IMPORTED_OFFSET: usize = offset_of!(Variable, imported);

    /// An undeclared variable that reads as `fallback`, if there is one.
    pub fn undeclared(heap: &mut Heap, name: Arc<str>, fallback: Option<Value>) -> Gc<Variable> {
        heap.manage(Variable {
            name,
            value: Cell::new(fallback.unwrap_or(Value::UNDEFINED)),
            writable: Cell::new(TagSet::NONE),
            constraint: Cell::new(Constraint::FREE),
            state: Cell::new(VariableState::Undeclared),
            imported: Cell::new(None),
        })
    }

    pub fn state(&self) -> VariableState {
        self.state.get()
    }

    pub fn constraint(&self) -> Constraint {
        self.constraint.get()
    }

    /// The other module's variable that an import has bound to this name.
    #[inline(always)]
    pub fn imported(&self) -> Option<Gc<Variable>> {
        self.imported.get()
    }

    /// Whether it reads as the variable that it is imported from.
    pub fn is_only_imported(&self) -> bool {
        self.imported().is_some() && self.value.get().is_undefined()
    }

    pub fn bind_import(&self, origin: Gc<Variable>) {
        self.imported.set(Some(origin));
        if self.state() == VariableState::Undeclared {
            self.value.set(Value::UNDEFINED);
        }
    }

    /// The declared value, else the imported one, else the builtin, else [`Value::UNDEFINED`].
    #[inline(always)]
    pub fn peek(&self) -> Value {
        let own = self.value.get();
        if !own.is_undefined() {
            return own;
        }
        self.imported().map_or(own, |origin| origin.value.get())
    }

    pub fn read(&self) -> Outcome<Value> {
        Some(self.peek()).filter(|value| !value.is_undefined()).ok_or_else(|| self.undefined())
    }

    /// Writes `value` if that needs no more than a look at its tag.
    #[inline(always)]
    pub fn try_write(&self, value: Value) -> bool {
        let plain = self.writable.get().contains(value.tag());
        if plain {
            self.value.set(value);
        }
        plain
    }

    /// Assigns to whatever [`Self::read`] would read, and gives the value stored.
    pub fn write(&self, heap: &mut Heap, value: Value) -> Outcome<Value> {
        if self.state() != VariableState::Undeclared {
            let stored = self.constraint().admit_write(heap, &self.name, value)?;
            self.value.set(stored);
            Ok(stored)
        } else if let Some(origin) = self.imported() {
            origin.write(heap, value)
        } else if self.value.get().is_undefined() {
            Err(self.undefined())
        } else {
            Err(self.constant())
        }
    }

    pub fn declare(&self, heap: &mut Heap, constraint: Constraint, value: Value) -> Outcome<()> {
        if self.constraint().mutability == Mutability::Constant {
            return Err(self.constant());
        }
        self.value.set(constraint.ty.admit(heap, &self.name, value)?);
        self.constraint.set(constraint);
        self.writable.set(constraint.writable_tags());
        self.state.set(VariableState::Declared);
        Ok(())
    }

    /// Binds a top-level function before its file runs. In a shell, a variable that is already
    /// declared keeps its value until the function's statement is reached.
    pub fn hoist(&self, function: Value) {
        if self.state() != VariableState::Declared {
            self.value.set(function);
            self.writable.set(TagSet::ALL);
            self.state.set(VariableState::Hoisted);
        }
    }

    fn undefined(&self) -> Raise {
        Raise::new(ErrorCode::UNDEFINED_VARIABLE, &[&self.name])
    }

    fn constant(&self) -> Raise {
        Raise::new(ErrorCode::CONSTANT_WRITE, &[&self.name])
    }
}

impl Trace for Variable {
    fn trace(&self, tracer: &mut Tracer) {
        tracer.value(self.value.get());
        self.constraint().ty.trace(tracer);
        self.imported().into_iter().for_each(|origin| tracer.managed(origin));
    }
}
