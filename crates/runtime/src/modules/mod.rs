//! Modules: their scopes, and how they are found, run once and bound.

mod bind;
mod load;
mod locate;
mod public;
mod scope;
mod source;

use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use soplang_syntax::ast::{self, Ast};

pub use load::add_native;
pub use locate::{is_scheme, split_scheme};
pub use scope::Scope;
pub use source::{parse_bytes, parse_text};

use crate::{Gc, Machine, Outcome, Raise, RunMode, Runtime, Trace, Tracer, Value, Variable};

/// The modules and loaders of one engine.
#[derive(Default)]
pub struct Modules {
    /// The folders that `lib:` searches, in order.
    pub library_paths: Vec<PathBuf>,
    loaders: FxHashMap<String, Rc<Loader>>,
    /// The modules that have run, to their end or to an error (`module.once`, `module.failure`).
    ended: FxHashMap<Identity, Outcome<Gc<Scope>>>,
    /// The files that have begun and not ended, the main program first.
    running: Vec<Running>,
    /// The constants that `sida` has bound, by the namespace's address and the name. Binding the
    /// same pair again then gives the same variable, which is no clash.
    namespaces: FxHashMap<(usize, Arc<str>), Gc<Variable>>,
}

/// What a scheme's loader has found.
pub enum Loaded {
    Source(String),
    /// Public names and their values, which become constants.
    Native(Vec<(String, Value)>),
}

/// Is given the part of a path after the colon. Gives `None` for a name that it does not know.
type Loader = dyn Fn(&mut Runtime, &str) -> Outcome<Option<Loaded>>;

/// What is the same for every spelling of one module.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Identity {
    File(PathBuf),
    /// A whole path, scheme included.
    Named(String),
}

struct Running {
    /// `None` for code that no import can name.
    identity: Option<Identity>,
    name: String,
    /// Where its relative imports are tried first.
    folder: PathBuf,
    scope: Gc<Scope>,
    /// The names that its imports have bound, each with the offset of its import.
    imported: Vec<(u32, Arc<str>)>,
}

/// Runs a whole import statement. Its errors have their site and trace entry.
pub fn import(
    machine: &mut dyn Machine,
    importer: Gc<Scope>,
    ast: &Ast,
    import: &ast::Import,
) -> Outcome<()> {
    let module = load::load(machine, &ast[import.path], &ast.site(import.path.span))?;
    bind::bind(machine.runtime(), importer, module, ast, import)
}

/// Runs a main file or a piece of a session, keeping `scope` alive. `path` is where the file was
/// read from, which serves relative imports and finds loops.
pub fn run_main(
    machine: &mut dyn Machine,
    ast: Rc<Ast>,
    scope: Gc<Scope>,
    path: Option<&Path>,
    mode: RunMode,
) -> Outcome<Value> {
    let rt = machine.runtime();
    let identity = path.and_then(|path| rt.host.canonical_path(path).ok()).map(Identity::File);
    rt.modules.running.push(Running::new(identity, ast.file.name(), path, scope));
    let outcome = machine.run(ast, scope, mode);
    machine.runtime().modules.running.pop();
    outcome
}

impl Modules {
    /// Sends each `scheme:name` to `loader`, in place of any earlier loader, `std` and `lib` too.
    /// No path reaches a scheme that [`is_scheme`] refuses.
    pub fn add_loader(
        &mut self,
        scheme: &str,
        loader: impl Fn(&mut Runtime, &str) -> Outcome<Option<Loaded>> + 'static,
    ) {
        self.loaders.insert(scheme.to_owned(), Rc::new(loader));
    }

    /// Lets the modules that have failed run again, as a shell does once the user may have mended them.
    pub fn forget_failures(&mut self) {
        self.ended.retain(|_, outcome| outcome.is_ok());
    }
}

impl Running {
    fn new(identity: Option<Identity>, name: &str, path: Option<&Path>, scope: Gc<Scope>) -> Self {
        let folder = path.and_then(Path::parent).map(Path::to_owned).unwrap_or_default();
        Running { identity, name: name.to_owned(), folder, scope, imported: Vec::new() }
    }
}

impl Trace for Modules {
    fn trace(&self, tracer: &mut Tracer) {
        for outcome in self.ended.values() {
            match outcome {
                Ok(scope) => tracer.managed(*scope),
                Err(raise) => Raise::trace(raise, tracer),
            }
        }
        self.running.iter().for_each(|file| tracer.managed(file.scope));
        self.namespaces.values().for_each(|&variable| tracer.managed(variable));
    }
}
