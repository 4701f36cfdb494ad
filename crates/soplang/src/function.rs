//! Rust closures as Soplang functions.

use std::fmt::Display;
use std::rc::Rc;
use std::sync::Arc;

use soplang_runtime::builtins::Arity;
use soplang_runtime::{self as raw, Machine, NativeFunction};

use crate::convert::for_each_arity;
use crate::{Context, Error, ErrorCode, FromValue, IntoValue, Result, Value};

/// An error for a closure to return. A script can catch it, and sees the code `host_error`.
pub fn host_error(message: impl Display) -> Error {
    Error::new(ErrorCode::HOST_ERROR, &[&message])
}

type Body = dyn Fn(&mut Context, &[Value]) -> Result<Value>;

/// A Rust closure, ready to be given to a script like any other value.
///
/// From then on it lives as long as that engine. It may be entered again while it runs, so it
/// keeps what it changes in a `Cell` or a `RefCell`. If it panics, the script ends at once, the
/// panic goes on in the Rust code that ran the script, and the engine stays usable.
#[derive(Clone)]
pub struct Function {
    name: Arc<str>,
    body: Rc<Body>,
}

impl Function {
    /// A function whose arguments are counted and converted for it. `name` is what errors call it.
    pub fn new<Arguments>(name: &str, closure: impl TypedClosure<Arguments>) -> Function {
        let own_name = name.to_owned();
        Function::with_context(name, move |context, arguments| {
            closure.call_with(&own_name, context, arguments)
        })
    }

    /// A function that takes any arguments, and can use the engine, for instance to call back.
    ///
    /// ```
    /// use soplang::{Engine, Function, Value, host_error};
    ///
    /// let twice = Function::with_context("laba_jeer", |context, arguments| {
    ///     let [function, start] = arguments else { return Err(host_error("laba ayaa la rabaa")) };
    ///     let once: Value = context.call(function, (start,))?;
    ///     context.call(function, (once,))
    /// });
    /// let mut engine = Engine::new();
    /// engine.set("laba_jeer", twice)?;
    /// assert_eq!(engine.eval::<i64>("laba_jeer(hawl(x) { celi x * x }, 3)")?, 81);
    /// # Ok::<(), soplang::Error>(())
    /// ```
    pub fn with_context(
        name: &str,
        closure: impl Fn(&mut Context, &[Value]) -> Result<Value> + 'static,
    ) -> Function {
        Function { name: name.into(), body: Rc::new(closure) }
    }
}

impl IntoValue for Function {
    fn into_value(self, context: &mut Context) -> Result<Value> {
        let Function { name, body } = self;
        let shared = Rc::clone(context.shared);
        let body = Box::new(move |machine: &mut dyn Machine, arguments: &[raw::Value]| {
            shared.leave(|| {
                let mut context = Context::new(machine, &shared);
                let arguments: Result<Vec<Value>> =
                    arguments.iter().map(|&argument| context.hold(Ok(argument))).collect();
                let result = body(&mut context, &arguments?);
                result.and_then(|value| context.raw(&value)).map_err(|error| context.raise(error))
            })
        });
        let heap = &mut context.runtime().heap;
        let native = heap.manage(NativeFunction { name, body }).into();
        let pin = heap.pin(native);
        context.shared.keep_closure(pin);
        context.hold(Ok(native))
    }
}

/// A closure of up to eight [`FromValue`] arguments that returns an [`IntoValue`] or a `Result` of one.
pub trait TypedClosure<Arguments>: 'static {
    #[doc(hidden)]
    fn call_with(&self, name: &str, context: &mut Context, arguments: &[Value]) -> Result<Value>;
}

macro_rules! typed_closure {
    ($($type:ident $index:tt)*) => {
        impl<Closure, Returned, $($type),*> TypedClosure<($($type,)*)> for Closure
        where
            Closure: Fn($($type),*) -> Returned + 'static,
            Returned: IntoValue,
            $($type: FromValue,)*
        {
            fn call_with(&self, name: &str, context: &mut Context, given: &[Value]) -> Result<Value> {
                let count = <[u8]>::len(&[$($index),*]) as u32;
                context.settle(Arity { min: count, max: count }.check(name, given.len()))?;
                self($(argument::<$type>(name, context, given, $index)?),*).into_value(context)
            }
        }
    };
}

for_each_arity!(typed_closure);

/// Converts one argument, and words a mismatch as a builtin would.
fn argument<T: FromValue>(
    name: &str,
    context: &mut Context,
    given: &[Value],
    index: usize,
) -> Result<T> {
    context.convert(&given[index]).map_err(|error| match &error.arguments[..] {
        [found, wanted] if error.code == ErrorCode::INVALID_CONVERSION => {
            Error::new(ErrorCode::ARGUMENT_TYPE, &[&name, &(index + 1), wanted, found])
        }
        _ => error,
    })
}
