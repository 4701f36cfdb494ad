//! The settings of an engine.

use std::path::PathBuf;

use soplang_runtime::Runtime;

use crate::backend::Running;
use crate::filter::Filter;
use crate::{Backend, Engine, Host, Language, Limits, Statistics, SystemHost};

/// Settings for an [`Engine`]. By default a script has the process's streams and files.
///
/// For a script that you do not trust, refuse files and set limits:
///
/// ```
/// use soplang::{Engine, ErrorCode, Limits, MemoryHost};
///
/// let mut limits = Limits::default();
/// limits.max_steps = Some(10_000);
/// limits.max_memory = 16;
/// let mut engine = Engine::builder().host(MemoryHost::new()).refuse_files().limits(limits).build();
///
/// assert_eq!(engine.run("intay (run) {}").unwrap_err().code, ErrorCode::STEP_LIMIT);
/// assert_eq!(engine.run("qor_fayl('a', 'b')").unwrap_err().code, ErrorCode::FILE_UNWRITABLE);
/// ```
#[derive(Default)]
#[must_use]
pub struct Builder {
    backend: Backend,
    host: Option<Box<dyn Host>>,
    filter: Filter,
    limits: Limits,
    language: Language,
    arguments: Vec<String>,
    library_paths: Vec<PathBuf>,
    gc_stress: bool,
    eager_jit: bool,
    statistics: bool,
}

impl Builder {
    pub fn backend(self, backend: Backend) -> Builder {
        Builder { backend, ..self }
    }

    /// Where output, input, files, the clock and the seed come from, in place of [`SystemHost`].
    pub fn host(self, host: impl Host + 'static) -> Builder {
        Builder { host: Some(Box::new(host)), ..self }
    }

    /// Hands each piece of output to `receive`, in place of the host.
    pub fn on_output(mut self, receive: impl FnMut(&str) + 'static) -> Builder {
        self.filter.output = Some(Box::new(receive));
        self
    }

    /// Makes every use of the host's files fail, imports and [`Engine::run_file`] included.
    /// Standard modules, native modules and loaders still work.
    pub fn refuse_files(mut self) -> Builder {
        self.filter.refuses_files = true;
        self
    }

    pub fn limits(self, limits: Limits) -> Builder {
        Builder { limits, ..self }
    }

    /// The language of warnings, and of the errors that a script catches.
    pub fn language(self, language: Language) -> Builder {
        Builder { language, ..self }
    }

    /// What `amarro()` gives.
    pub fn arguments(self, arguments: impl IntoIterator<Item = impl Into<String>>) -> Builder {
        Builder { arguments: arguments.into_iter().map(Into::into).collect(), ..self }
    }

    /// The folders that `ka_keen "lib:…"` searches, in order.
    pub fn library_paths(self, paths: impl IntoIterator<Item = impl Into<PathBuf>>) -> Builder {
        Builder { library_paths: paths.into_iter().map(Into::into).collect(), ..self }
    }

    /// For testing: collects garbage at every chance, which is very slow.
    pub fn gc_stress(self, gc_stress: bool) -> Builder {
        Builder { gc_stress, ..self }
    }

    /// For testing: makes the JIT compile almost at once. Other backends ignore it.
    pub fn eager_jit(self, eager_jit: bool) -> Builder {
        Builder { eager_jit, ..self }
    }

    /// For testing: records what really ran, for [`Engine::statistics`]. It slows a run.
    pub fn statistics(self, statistics: bool) -> Builder {
        Builder { statistics, ..self }
    }

    pub fn build(self) -> Engine {
        let host = self.host.unwrap_or_else(|| Box::new(SystemHost::new()));
        let mut runtime = Runtime::new(self.filter.around(host), self.limits);
        runtime.host.watch_interrupt(&runtime.interrupt);
        runtime.language = self.language;
        runtime.arguments = self.arguments;
        runtime.modules.library_paths = self.library_paths;
        runtime.statistics = self.statistics.then(Statistics::default);
        if self.gc_stress {
            runtime.heap.enable_stress();
        }
        Engine::around(Running::start(self.backend, runtime, self.eager_jit))
    }
}
