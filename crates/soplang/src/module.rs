//! Modules that an embedding program supplies.

use soplang_runtime::modules::{self, Loaded};

use crate::{Context, Engine, Function, IntoValue, Result, TypedClosure, Value};

type Member = Box<dyn FnOnce(&mut Context) -> Result<Value>>;

/// Rust functions and values that scripts can import. See [`Engine::add_module`].
#[derive(Default)]
#[must_use]
pub struct NativeModule {
    members: Vec<(String, Member)>,
}

impl NativeModule {
    pub fn new() -> NativeModule {
        NativeModule::default()
    }

    /// Adds a closure, as [`Function::new`] wraps it.
    pub fn function<Arguments>(self, name: &str, closure: impl TypedClosure<Arguments>) -> Self {
        self.value(name, Function::new(name, closure))
    }

    /// Adds a constant.
    pub fn value(mut self, name: &str, value: impl IntoValue + 'static) -> NativeModule {
        self.members.push((name.to_owned(), Box::new(|context| context.value(value))));
        self
    }
}

impl Engine {
    /// Makes `module` what `ka_keen path` finds, in every file that this engine runs.
    ///
    /// ```
    /// use soplang::{Engine, NativeModule};
    ///
    /// let bank = NativeModule::new().value("LACAG", "SOS").function("sarif", |usd: u32| usd * 570);
    /// let mut engine = Engine::new();
    /// engine.add_module("app:bangi", bank)?;
    /// let text: String = engine.eval("ka_keen 'app:bangi' sida b; b.sarif(2) + ' ' + b.LACAG")?;
    /// assert_eq!(text, "1140 SOS");
    /// # Ok::<(), soplang::Error>(())
    /// ```
    pub fn add_module(&mut self, path: &str, module: NativeModule) -> Result<()> {
        let mut context = self.context();
        let held = module.members.into_iter().map(|(name, make)| Ok((name, make(&mut context)?)));
        let held: Vec<(String, Value)> = held.collect::<Result<_>>()?;
        let members = held.iter().map(|(name, value)| Ok((name.clone(), context.raw(value)?)));
        let members = members.collect::<Result<_>>()?;
        modules::add_native(context.runtime(), path, members);
        Ok(())
    }

    /// Asks `loader` for the source of each `ka_keen "scheme:name"`, once for each name. `Ok(None)`
    /// raises `module_not_found`.
    ///
    /// ```
    /// let mut engine = soplang::Engine::new();
    /// engine.add_loader("kayd", |name| Ok((name == "xisaab").then(|| "madoor N = 7".to_owned())));
    /// assert_eq!(engine.eval::<i64>("ka_keen 'kayd:xisaab'; N")?, 7);
    /// # Ok::<(), soplang::Error>(())
    /// ```
    ///
    /// # Panics
    /// If `scheme` is not two or more letters, since no import could name it.
    pub fn add_loader(
        &mut self,
        scheme: &str,
        loader: impl Fn(&str) -> Result<Option<String>> + 'static,
    ) {
        assert!(modules::is_scheme(scheme), "a scheme is two or more letters, not '{scheme}'");
        let mut context = self.context();
        let shared = context.shared.clone();
        context.runtime().modules.add_loader(scheme, move |_, name| {
            shared.leave(|| Ok(loader(name)?.map(Loaded::Source)))
        });
    }
}
