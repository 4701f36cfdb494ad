//! What the conformance suite cannot show: sizes, the interrupt, statistics and loaders.

mod guide;
mod modules;
mod resources;
mod statistics;

use std::path::Path;

use soplang_reference::Reference;
use soplang_runtime::host::MemoryHost;
use soplang_runtime::modules::{Scope, parse_text, run_main};
use soplang_runtime::{Gc, Limits, Machine, RunMode, Runtime, ops};
use soplang_syntax::Error;

/// Pieces of code that share a top level.
struct Session {
    machine: Box<Reference>,
    scope: Gc<Scope>,
}

impl Session {
    fn new(host: MemoryHost, limits: Limits) -> Session {
        let mut runtime = Runtime::new(Box::new(host), limits);
        let scope = Scope::new(&mut runtime.heap, "main");
        Session { machine: Reference::new(runtime), scope }
    }

    fn runtime(&mut self) -> &mut Runtime {
        self.machine.runtime()
    }

    /// The printed form of the last expression.
    fn run(&mut self, source: &str) -> Result<String, Error> {
        let path = Some(Path::new("main.sop"));
        parse_text(self.runtime(), "main.sop", source)
            .and_then(|ast| run_main(&mut *self.machine, ast, self.scope, path, RunMode::Session))
            .and_then(|value| ops::to_text(self.runtime(), value))
            .map(|text| text.as_str().to_owned())
            .map_err(|raise| ops::into_error(self.runtime(), raise))
    }

    fn failure(&mut self, source: &str) -> &'static str {
        self.run(source).expect_err("the program should fail").code.name()
    }
}

impl Default for Session {
    fn default() -> Session {
        Session::new(MemoryHost::new(), Limits::default())
    }
}
