//! The Soplang JIT: a tier over the VM's bytecode, built on Cranelift.
//!
//! The VM notes what each instruction has seen. When a function or a loop is hot, `translate`
//! turns those notes into guesses, and the guesses into native code with a guard for each. Native
//! code keeps no VM frames and never collects or calls back. Whatever it cannot do, it leaves to
//! the VM: each native frame writes its live values down and returns, and the VM's frames are
//! built from them.
//!
//! Programs that embed Soplang use the crate `soplang`.

#![cfg(feature = "cranelift")]

#[allow(unsafe_code)]
mod native;
mod region;
mod tier;
mod translate;

use std::rc::Rc;

use soplang_vm::Vm;

/// How soon code is compiled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Eagerness {
    /// When it is hot, on another thread.
    Normal,
    /// On its second run, and while the program waits. For tests: it is repeatable, and slow.
    Eager,
}

/// Lets `vm` compile its hot code. Nothing of Cranelift is set up until some is hot.
pub fn attach(vm: &mut Vm, eagerness: Eagerness) {
    vm.set_tier(Rc::new(tier::Jit::new(eagerness)));
}
