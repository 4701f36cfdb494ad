//! The Rust functions that native code calls. None of them collects or runs Soplang code.
//!
//! Each is safe to call only from the code that `translate` makes, while [`Bridge::run`] runs it.

use std::panic::{AssertUnwindSafe, catch_unwind};

use soplang_runtime::builtins::{Builtin, BuiltinBody};
use soplang_runtime::{Outcome, Str, Tag, Value, ops};
use soplang_syntax::ErrorCode;
use soplang_vm::Vm;
use soplang_vm::bytecode::Ip;
use soplang_vm::interpreter::Flow;

use super::{Bridge, Exit, Reason};

/// A helper that can fail gives one of these, or else a [`Reason`].
pub const NEXT: u64 = 0;
pub const JUMP: u64 = 1;

impl Bridge {
    /// `work` must have no effect if it fails on the heap limit, so that the VM can do it again.
    #[inline(always)]
    fn attempt(&self, work: impl FnOnce(&mut Vm) -> Outcome<u64>) -> u64 {
        // SAFETY: `run` lends its VM to the helpers, which do not nest.
        let vm = unsafe { &mut *self.vm.get() };
        if vm.runtime.heap.wants_collection() {
            return Reason::Collection as u64;
        }
        match catch_unwind(AssertUnwindSafe(|| work(vm))) {
            Ok(Ok(status)) => return status,
            Ok(Err(raise)) if raise.error.code == ErrorCode::MEMORY_LIMIT => {
                return Reason::Limit as u64;
            }
            Ok(Err(raise)) => self.raised.set(Some(raise)),
            Err(payload) => self.panicked.set(Some(payload)),
        }
        Reason::Error as u64
    }
}

/// Runs an instruction's general path on the scratch frame.
pub unsafe extern "C" fn general(bridge: &Bridge, ip: Ip) -> u64 {
    bridge.attempt(|vm| {
        let flow = vm.general(ip, bridge.scratch_registers())?;
        Ok(if flow == Flow::Jump { JUMP } else { NEXT })
    })
}

/// The arguments are in the scratch registers, and the result takes the place of the first.
pub unsafe extern "C" fn call_builtin(bridge: &Bridge, builtin: &Builtin, count: u64) -> u64 {
    let registers = bridge.scratch_registers();
    match builtin.body {
        BuiltinBody::Plain(body) if builtin.accepts(count as usize) => bridge.attempt(|vm| {
            registers.set(0, body(&mut vm.runtime, registers.values(count as u32))?);
            Ok(NEXT)
        }),
        _ => Reason::NeedsVm as u64,
    }
}

/// Gives the first free cell of the size class, or 0 if the VM must allocate.
pub unsafe extern "C" fn refill(bridge: &Bridge, size_class: usize) -> usize {
    // SAFETY: as in `attempt`.
    unsafe { &mut *bridge.vm.get() }.runtime.heap.refill_run(size_class).unwrap_or(0)
}

pub unsafe extern "C" fn record_exit(bridge: &Bridge, exit: &Exit, state: u64, reason: u64) -> u64 {
    // SAFETY: an exit stores its values first, and every status past `JUMP` is a reason.
    unsafe {
        let reason = std::mem::transmute::<u8, Reason>(reason as u8);
        bridge.unwound.borrow_mut().record(exit, bridge.scratch(), state, reason);
    }
    0
}

pub unsafe extern "C" fn is_truthy(tag: u64, payload: u64) -> u64 {
    // SAFETY: they are the parts of a live value.
    unsafe { Value::from_parts(std::mem::transmute::<u8, Tag>(tag as u8), payload) }
        .is_truthy()
        .into()
}

pub unsafe extern "C" fn same_text(left: Str, right: Str) -> u64 {
    (left == right).into()
}

pub unsafe extern "C" fn float_modulo(dividend: u64, divisor: u64) -> u64 {
    ops::float_modulo(f64::from_bits(dividend), f64::from_bits(divisor)).to_bits()
}
