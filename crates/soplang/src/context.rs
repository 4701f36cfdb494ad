//! An engine as closures and conversions see it.

use std::rc::Rc;

use soplang_runtime::{
    self as raw, Constraint, KeyOrigin, List, Machine, Object, Outcome, Raise, Runtime, Str,
    VariableState, ops,
};

use crate::convert::mismatch;
use crate::shared::Shared;
use crate::{Error, FromValue, IntoArguments, IntoValue, Result, Value};

/// Access to the running engine, for a [`crate::Function::with_context`] and for conversions.
pub struct Context<'engine> {
    machine: &'engine mut dyn Machine,
    pub(crate) shared: &'engine Rc<Shared>,
    /// The last `tuur` that came out as an [`Error`], in case a closure passes it on.
    thrown: Option<(Error, Value)>,
}

impl<'engine> Context<'engine> {
    pub(crate) fn new(machine: &'engine mut dyn Machine, shared: &'engine Rc<Shared>) -> Self {
        Context { machine, shared, thrown: None }
    }

    /// Reads a top-level variable of the engine, an imported name or a builtin.
    pub fn get<T: FromValue>(&mut self, name: &str) -> Result<T> {
        let variable = self.variable(name);
        let value = self.hold(variable.read())?;
        self.convert(&value)
    }

    /// Assigns to a top-level variable of the engine, checking its type, or else declares it.
    pub fn set(&mut self, name: &str, value: impl IntoValue) -> Result<()> {
        let value = self.raw_from(value)?;
        let variable = self.variable(name);
        let heap = &mut self.runtime().heap;
        let stored = match variable.state() {
            VariableState::Declared => variable.write(heap, value).map(drop),
            _ => variable.declare(heap, Constraint::FREE, value),
        };
        self.settle(stored)
    }

    /// Calls a function value with a tuple or a `Vec` of arguments.
    pub fn call<T: FromValue>(
        &mut self,
        function: &Value,
        arguments: impl IntoArguments,
    ) -> Result<T> {
        let arguments = arguments.into_arguments(self)?;
        let (function, arguments) = (self.raw(function)?, self.all_raw(&arguments)?);
        let result = self.enter(|machine| machine.call(function, &arguments))?;
        self.convert(&result)
    }

    /// `object.name`: a field, or a class's method bound to the object.
    pub fn field<T: FromValue>(&mut self, object: &Value, name: &str) -> Result<T> {
        let (object, name) = (self.raw(object)?, self.key(name)?);
        let field = ops::get_field(self.runtime(), object, name);
        let field = self.hold(field)?;
        self.convert(&field)
    }

    /// `object.name = value`
    pub fn set_field(&mut self, object: &Value, name: &str, value: impl IntoValue) -> Result<()> {
        let value = self.raw_from(value)?;
        let (object, name) = (self.raw(object)?, self.key(name)?);
        let stored = ops::set_field(self.runtime(), object, name, value);
        self.settle(stored.map(drop))
    }

    /// Turns a Soplang value into a Rust one.
    pub fn convert<T: FromValue>(&mut self, value: &Value) -> Result<T> {
        T::from_value(value, self)
    }

    /// Turns a Rust value into a Soplang one.
    pub fn value(&mut self, value: impl IntoValue) -> Result<Value> {
        value.into_value(self)
    }

    /// The text that `qor` prints.
    pub fn display(&mut self, value: &Value) -> Result<String> {
        let (value, mut text) = (self.raw(value)?, String::new());
        let shown = ops::display(self.runtime(), value, &mut text);
        self.settle(shown).map(|()| text)
    }

    /// A new list.
    pub fn list(&mut self, items: impl IntoIterator<Item = impl IntoValue>) -> Result<Value> {
        let items = items.into_iter().map(|item| self.value(item)).collect::<Result<Vec<_>>>()?;
        let items = self.all_raw(&items)?;
        let list = List::from_slice(&mut self.runtime().heap, &items);
        self.hold(list.map(Into::into))
    }

    /// A new object, with its keys in the order given.
    pub fn object(
        &mut self,
        entries: impl IntoIterator<Item = (impl AsRef<str>, impl IntoValue)>,
    ) -> Result<Value> {
        let object = Object::new(&mut self.runtime().heap);
        let held = self.hold(Ok(object.into()))?;
        for (key, value) in entries {
            let key = key.as_ref();
            let (value, key) = (self.raw_from(value)?, self.key(key)?);
            let stored = object.set(&mut self.runtime().heap, key, value, KeyOrigin::Record);
            self.settle(stored)?;
        }
        Ok(held)
    }

    /// What a list holds now.
    pub fn items(&mut self, list: &Value) -> Result<Vec<Value>> {
        let list = self.raw(list)?.as_list().ok_or_else(|| mismatch(list, "teed"))?;
        let items = list.items(&self.runtime().heap).to_vec();
        items.into_iter().map(|item| self.hold(Ok(item))).collect()
    }

    /// What an object or an instance holds now, in order.
    pub fn entries(&mut self, object: &Value) -> Result<Vec<(String, Value)>> {
        let object = self.raw(object)?.as_object().ok_or_else(|| mismatch(object, "walax"))?;
        let entries: Vec<_> = object.entries(&self.runtime().heap).collect();
        let hold = |(key, value): (Str, _)| Ok((key.as_str().to_owned(), self.hold(Ok(value))?));
        entries.into_iter().map(hold).collect()
    }

    pub(crate) fn runtime(&mut self) -> &mut Runtime {
        self.shared.assert_sound();
        self.machine.runtime()
    }

    /// Runs code on the backend.
    pub(crate) fn enter(
        &mut self,
        work: impl FnOnce(&mut dyn Machine) -> Outcome<raw::Value>,
    ) -> Result<Value> {
        let outcome = self.shared.enter(|| work(self.machine));
        self.hold(outcome)
    }

    pub(crate) fn hold(&mut self, outcome: Outcome<raw::Value>) -> Result<Value> {
        let (value, shared) = (self.settle(outcome)?, self.shared);
        Ok(Value::from_raw(self.runtime(), shared, value))
    }

    pub(crate) fn raw(&mut self, value: &Value) -> Result<raw::Value> {
        let shared = self.shared;
        let outcome = value.to_raw(self.runtime(), shared);
        self.settle(outcome)
    }

    pub(crate) fn raw_from(&mut self, value: impl IntoValue) -> Result<raw::Value> {
        let value = self.value(value)?;
        self.raw(&value)
    }

    /// The inverse of `settle`, so that `qabo` gets the very value that was thrown.
    pub(crate) fn raise(&mut self, error: Error) -> Raise {
        let thrown = self.thrown.take().filter(|(last, _)| {
            (last.code, &last.site, &last.arguments) == (error.code, &error.site, &error.arguments)
        });
        let mut raise = Raise::from(error);
        raise.thrown = thrown.and_then(|(_, value)| self.raw(&value).ok());
        raise
    }

    pub(crate) fn settle<T>(&mut self, outcome: Outcome<T>) -> Result<T> {
        outcome.map_err(|raise| {
            let shared = self.shared;
            let thrown = raise.thrown.map(|value| Value::from_raw(self.runtime(), shared, value));
            let error = ops::into_error(self.runtime(), raise);
            if let Some(value) = thrown {
                self.thrown = Some((error.clone(), value));
            }
            error
        })
    }

    fn all_raw(&mut self, values: &[Value]) -> Result<Vec<raw::Value>> {
        values.iter().map(|value| self.raw(value)).collect()
    }

    fn key(&mut self, name: &str) -> Result<Str> {
        let key = Str::new(&mut self.runtime().heap, name);
        self.settle(key)
    }

    fn variable(&mut self, name: &str) -> raw::Gc<raw::Variable> {
        self.shared.scope().variable(&mut self.runtime().heap, name)
    }
}
