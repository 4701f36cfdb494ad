//! The engine.

use std::io::ErrorKind;
use std::path::Path;
use std::rc::Rc;

use soplang_runtime::host::read_source;
use soplang_runtime::modules::{self, Scope};
use soplang_runtime::{RunMode, VariableState};
use soplang_syntax::Span;

use crate::backend::Running;
use crate::shared::Shared;
use crate::{
    Builder, Context, Error, ErrorCode, FromValue, Function, Interrupt, IntoArguments, IntoValue,
    Result, Statistics, TypedClosure, Value,
};

/// What errors call source that has no name.
const UNNAMED: &str = "<koodh>";

/// One backend with its heap, its modules and its top-level variables.
///
/// Variables last from one `run` to the next, also after an error. Each `run` or `call` gets the
/// full allowance of steps, and flushes the output when it ends. An engine stays on its thread.
pub struct Engine {
    running: Running,
    shared: Rc<Shared>,
}

impl Engine {
    /// An engine with the default settings.
    pub fn new() -> Engine {
        Engine::builder().build()
    }

    pub fn builder() -> Builder {
        Builder::default()
    }

    /// Runs source among the engine's variables. Gives the value of the last statement if that is
    /// an expression, and else `maran`.
    pub fn run(&mut self, source: &str) -> Result<Value> {
        self.run_named(UNNAMED, source)
    }

    /// As [`Self::run`], converting the value.
    pub fn eval<T: FromValue>(&mut self, source: &str) -> Result<T> {
        let value = self.run(source)?;
        self.convert(&value)
    }

    /// As [`Self::run`], with a name for errors to show. Bytes are decoded as a file's are.
    pub fn run_named(&mut self, name: &str, source: impl AsRef<[u8]>) -> Result<Value> {
        self.execute(name, source.as_ref().to_vec(), None, RunMode::Session)
    }

    /// As [`Self::run`], for a file that is read through the host.
    pub fn run_file(&mut self, path: impl AsRef<Path>) -> Result<Value> {
        self.execute_file(path.as_ref(), RunMode::Session)
    }

    /// Runs a file as a whole program, which is the fastest way. It neither sees the engine's
    /// variables nor leaves any; it can import native modules.
    pub fn run_program(&mut self, path: impl AsRef<Path>) -> Result<()> {
        self.execute_file(path.as_ref(), RunMode::Program).map(drop)
    }

    /// As [`Self::run_program`], for source that you already have.
    pub fn run_program_source(&mut self, name: &str, source: impl AsRef<[u8]>) -> Result<()> {
        self.execute(name, source.as_ref().to_vec(), None, RunMode::Program).map(drop)
    }

    /// Calls a top-level function or a builtin, with a tuple or a `Vec` of arguments.
    pub fn call<T: FromValue>(&mut self, name: &str, arguments: impl IntoArguments) -> Result<T> {
        let function = self.get(name)?;
        self.call_value(&function, arguments)
    }

    /// Calls a function that you hold.
    pub fn call_value<T: FromValue>(
        &mut self,
        function: &Value,
        arguments: impl IntoArguments,
    ) -> Result<T> {
        self.one_run(|context| context.call(function, arguments))
    }

    /// Declares a top-level function that runs a closure, as [`Function::new`] wraps it. Imported
    /// files do not see it; give those a [`crate::NativeModule`].
    ///
    /// ```
    /// use soplang::{Engine, ErrorCode, host_error};
    ///
    /// let mut engine = Engine::new();
    /// engine.register("da", |name: String| match name.as_str() {
    ///     "Asha" => Ok(30),
    ///     _ => Err(host_error(format!("lama yaqaan: {name}"))),
    /// })?;
    /// assert_eq!(engine.eval::<i64>("da('Asha') + 1")?, 31);
    /// assert_eq!(engine.run("da('Cali')").unwrap_err().code, ErrorCode::HOST_ERROR);
    /// assert_eq!(engine.run("da(5)").unwrap_err().code, ErrorCode::ARGUMENT_TYPE);
    /// # Ok::<(), soplang::Error>(())
    /// ```
    pub fn register<Arguments>(
        &mut self,
        name: &str,
        closure: impl TypedClosure<Arguments>,
    ) -> Result<()> {
        self.set(name, Function::new(name, closure))
    }

    /// Reads a top-level variable, an imported name or a builtin.
    pub fn get<T: FromValue>(&mut self, name: &str) -> Result<T> {
        self.context().get(name)
    }

    /// Assigns to a top-level variable, checking its type, or else declares it.
    pub fn set(&mut self, name: &str, value: impl IntoValue) -> Result<()> {
        self.context().set(name, value)
    }

    /// The names of the top-level variables, imported ones too, sorted.
    pub fn variable_names(&self) -> Vec<String> {
        self.shared.assert_sound();
        let variables = self.shared.scope().variables().into_iter();
        let bound = variables.filter(|variable| {
            variable.state() != VariableState::Undeclared || variable.imported().is_some()
        });
        let mut names: Vec<String> = bound.map(|variable| variable.name.to_string()).collect();
        names.sort();
        names
    }

    /// `object.name`: a field, or a class's method bound to the object.
    pub fn field<T: FromValue>(&mut self, object: &Value, name: &str) -> Result<T> {
        self.context().field(object, name)
    }

    /// `object.name = value`
    pub fn set_field(&mut self, object: &Value, name: &str, value: impl IntoValue) -> Result<()> {
        self.context().set_field(object, name, value)
    }

    /// Turns a Soplang value into a Rust one.
    pub fn convert<T: FromValue>(&mut self, value: &Value) -> Result<T> {
        self.context().convert(value)
    }

    /// Turns a Rust value into a Soplang one.
    pub fn value(&mut self, value: impl IntoValue) -> Result<Value> {
        self.context().value(value)
    }

    /// The text that `qor` prints.
    pub fn display(&mut self, value: &Value) -> Result<String> {
        self.context().display(value)
    }

    /// A handle that any thread can use to end a run with `interrupted`, which no script can catch.
    /// A request stands until it has ended one run, or until it is cleared.
    ///
    /// ```
    /// let mut engine = soplang::Engine::new();
    /// let interrupt = engine.interrupt();
    /// std::thread::spawn(move || interrupt.request());
    /// assert_eq!(engine.run("intay (run) {}").unwrap_err().code, soplang::ErrorCode::INTERRUPTED);
    /// ```
    pub fn interrupt(&mut self) -> Interrupt {
        self.context().runtime().interrupt.clone()
    }

    /// What has run so far, if [`Builder::statistics`] asked for it.
    pub fn statistics(&mut self) -> Option<&Statistics> {
        self.shared.assert_sound();
        self.running.machine().runtime().statistics.as_ref()
    }

    /// What the JIT has compiled, what left native code, and why. `None` on other backends.
    pub fn jit_report(&self) -> Option<String> {
        self.shared.assert_sound();
        self.running.jit_report()
    }

    pub(crate) fn around(mut running: Running) -> Engine {
        let shared = Shared::new(&mut running.machine().runtime().heap);
        Engine { running, shared }
    }

    pub(crate) fn context(&mut self) -> Context<'_> {
        self.shared.assert_sound();
        Context::new(self.running.machine(), &self.shared)
    }

    fn execute_file(&mut self, path: &Path, mode: RunMode) -> Result<Value> {
        let source = read_source(&mut *self.context().runtime().host, path)?;
        self.execute(&path.to_string_lossy(), source, Some(path), mode)
    }

    fn execute(
        &mut self,
        name: &str,
        source: Vec<u8>,
        path: Option<&Path>,
        mode: RunMode,
    ) -> Result<Value> {
        let mut context = self.context();
        let ast = modules::parse_bytes(context.runtime(), name, source);
        let ast = context.settle(ast)?;
        // Where the last flush fails, if it does.
        let end = ast.file.text().trim_end().len() as u32;
        let end = ast.site(Span::new(end, end));
        let result = self.one_run(|context| {
            let scope = match mode {
                RunMode::Session => context.shared.scope(),
                _ => Scope::new(&mut context.runtime().heap, name),
            };
            context.enter(|machine| modules::run_main(machine, ast, scope, path, mode))
        });
        result.map_err(|error| error.at(end))
    }

    fn one_run<T>(&mut self, work: impl FnOnce(&mut Context) -> Result<T>) -> Result<T> {
        let mut context = self.context();
        context.runtime().reset_steps();
        context.runtime().modules.forget_failures();
        let result = work(&mut context);
        let runtime = context.runtime();
        if result.as_ref().is_err_and(|error| error.code == ErrorCode::INTERRUPTED) {
            runtime.interrupt.clear();
        }
        let flushed = runtime.host.flush_output().map_err(|error| match error.kind() {
            ErrorKind::BrokenPipe => Error::new(ErrorCode::OUTPUT_CLOSED, &[]),
            _ => Error::new(ErrorCode::OUTPUT_FAILED, &[]),
        });
        result.and_then(|value| flushed.map(|()| value))
    }
}

impl Default for Engine {
    fn default() -> Engine {
        Engine::new()
    }
}
