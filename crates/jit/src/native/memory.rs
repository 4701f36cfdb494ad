//! Executable memory. Code is written to fresh pages, which then stop being writable.

use std::mem::ManuallyDrop;
use std::num::NonZeroUsize;

use cranelift_codegen::isa::OwnedTargetIsa;
use cranelift_jit::{JITBuilder, JITModule};
use cranelift_module::{Module, default_libcall_names};

const CODE_ALIGNMENT: u64 = 64;
const PAGE_SIZE: usize = 4096;

/// Valid while the [`CodeMemory`] that gave it lives.
#[derive(Clone, Copy)]
pub struct CodeAddress(NonZeroUsize);

/// Frees no code until it is dropped.
pub struct CodeMemory {
    module: ManuallyDrop<JITModule>,
    used_bytes: usize,
}

impl CodeAddress {
    pub fn get(self) -> usize {
        self.0.get()
    }
}

impl CodeMemory {
    pub fn new(isa: OwnedTargetIsa) -> CodeMemory {
        let module = JITModule::new(JITBuilder::with_isa(isa, default_libcall_names()));
        CodeMemory { module: ManuallyDrop::new(module), used_bytes: 0 }
    }

    pub fn used_bytes(&self) -> usize {
        self.used_bytes
    }

    /// `None` if the system refuses. The code must need no relocation.
    pub fn load(&mut self, code: &[u8]) -> Option<CodeAddress> {
        let signature = self.module.make_signature();
        let id = self.module.declare_anonymous_function(&signature).ok()?;
        self.module.define_function_bytes(id, CODE_ALIGNMENT, code, &[]).ok()?;
        self.module.finalize_definitions().ok()?;
        self.used_bytes += code.len().next_multiple_of(PAGE_SIZE);
        NonZeroUsize::new(self.module.get_finalized_function(id) as usize).map(CodeAddress)
    }
}

impl Drop for CodeMemory {
    fn drop(&mut self) {
        // SAFETY: it is dropped with its VM, so none of its code is running or will run.
        unsafe { ManuallyDrop::take(&mut self.module).free_memory() };
    }
}
