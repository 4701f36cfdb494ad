//! The backends, and the one place that names their types.

use std::fmt;
use std::str::FromStr;

use soplang_reference::Reference;
use soplang_runtime::{Machine, Runtime};
use soplang_vm::Vm;

/// A way of running programs. All give the same results; the default is the fastest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Backend {
    /// A tree-walker, plain enough to read as the spec. It frees no memory until it is dropped.
    Reference,
    /// A bytecode compiler and a register VM with a tracing collector.
    #[cfg_attr(not(feature = "jit"), default)]
    Vm,
    /// The VM, with its hot code compiled to native code on another thread.
    #[cfg(feature = "jit")]
    #[default]
    Jit,
}

impl Backend {
    /// The backends of this build.
    pub const ALL: &[Backend] = &[
        Backend::Reference,
        Backend::Vm,
        #[cfg(feature = "jit")]
        Backend::Jit,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Backend::Reference => "reference",
            Backend::Vm => "vm",
            #[cfg(feature = "jit")]
            Backend::Jit => "jit",
        }
    }
}

impl fmt::Display for Backend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Backend {
    type Err = UnknownBackend;

    fn from_str(name: &str) -> Result<Backend, UnknownBackend> {
        let found = Backend::ALL.iter().find(|backend| backend.name() == name);
        found.copied().ok_or_else(|| UnknownBackend(name.to_owned()))
    }
}

/// A name that no backend of this build has.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnknownBackend(String);

impl fmt::Display for UnknownBackend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names: Vec<&str> = Backend::ALL.iter().map(|backend| backend.name()).collect();
        write!(f, "no backend is called '{}'; choose from {}", self.0, names.join(", "))
    }
}

impl std::error::Error for UnknownBackend {}

/// A backend that has been started.
pub(crate) enum Running {
    Reference(Box<Reference>),
    Vm(Box<Vm>),
}

impl Running {
    #[cfg_attr(not(feature = "jit"), expect(unused_variables, reason = "only the JIT is eager"))]
    pub(crate) fn start(backend: Backend, runtime: Runtime, eager_jit: bool) -> Running {
        match backend {
            Backend::Reference => Running::Reference(Reference::new(runtime)),
            Backend::Vm => Running::Vm(Vm::new(runtime)),
            #[cfg(feature = "jit")]
            Backend::Jit => {
                use soplang_jit::Eagerness::{Eager, Normal};
                let mut vm = Vm::new(runtime);
                soplang_jit::attach(&mut vm, if eager_jit { Eager } else { Normal });
                Running::Vm(vm)
            }
        }
    }

    pub(crate) fn machine(&mut self) -> &mut dyn Machine {
        match self {
            Running::Reference(reference) => &mut **reference,
            Running::Vm(vm) => &mut **vm,
        }
    }

    pub(crate) fn jit_report(&self) -> Option<String> {
        match self {
            Running::Reference(_) => None,
            Running::Vm(vm) => vm.tier_report(),
        }
    }
}
