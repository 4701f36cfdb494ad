//! The border between Rust and native code: conventions, helpers, exits and executable memory.

pub mod abi;
mod exit;
pub mod helpers;
mod memory;

use std::any::Any;
use std::cell::{Cell, RefCell, UnsafeCell};

use soplang_runtime::{Raise, Value};
use soplang_vm::Vm;
use soplang_vm::bytecode::{Ip, ProtoRef};
use soplang_vm::interpreter::Registers;

pub use exit::{Exit, ExitFrame, ExitValue, Left, Reason, Resume};
pub use memory::{CodeAddress, CodeMemory};

/// The most registers that a unit may have, with those of the calls inlined in it.
pub const MAX_REGISTERS: usize = 2048;

/// What native code and its helpers share. Native code holds its address.
pub struct Bridge {
    vm: Cell<*mut Vm>,
    /// Stands in for a frame when a helper needs one. An exit puts its payloads here.
    scratch: Box<[UnsafeCell<Value>]>,
    /// The function that a call found no native code for.
    pub missing_callee: Cell<Option<ProtoRef>>,
    raised: Cell<Option<Raise>>,
    /// A helper's panic, which cannot unwind through native frames.
    panicked: Cell<Option<Box<dyn Any + Send>>>,
    unwound: RefCell<exit::Unwound>,
}

/// How to start a unit from Rust.
#[derive(Clone, Copy)]
pub enum Entry {
    Function { trampoline: CodeAddress, code: CodeAddress },
    Loop(CodeAddress),
}

impl Bridge {
    pub fn new() -> Box<Bridge> {
        Box::new(Bridge {
            vm: Cell::new(std::ptr::null_mut()),
            scratch: (0..=MAX_REGISTERS).map(|_| UnsafeCell::new(Value::NULL)).collect(),
            missing_callee: Cell::new(None),
            raised: Cell::new(None),
            panicked: Cell::new(None),
            unwound: RefCell::default(),
        })
    }

    /// The scratch frame's window: a function, then its registers.
    pub fn scratch(&self) -> *mut Value {
        UnsafeCell::raw_get(self.scratch.as_ptr())
    }

    /// Runs the unit that was made for the top frame's place, and gives the VM's next instruction.
    #[inline]
    pub fn run(&self, vm: &mut Vm, entry: Entry, calls_allowed: u32) -> Result<Ip, Left> {
        let frame = vm.stack.top();
        let state = abi::call_state(calls_allowed, frame.tail_calls as u32);
        self.vm.set(vm);
        match entry {
            Entry::Function { trampoline, code } => {
                // SAFETY: the trampoline has this signature, and suits the function's parameters.
                let has_returned = unsafe {
                    let call: abi::Trampoline = std::mem::transmute(trampoline.get());
                    call(state, frame.registers.window().as_ptr(), code.get())
                };
                if has_returned != 0 {
                    vm.stack.pop();
                    let caller = vm.stack.top();
                    caller.registers.set(caller.ip.a(), frame.registers.window().get(0));
                    return Ok(caller.ip.skip(2));
                }
            }
            // SAFETY: a loop has this signature, and gives 0 or an instruction of its function.
            Entry::Loop(code) => unsafe {
                let run: abi::Loop = std::mem::transmute(code.get());
                let next = run(state, frame.registers.as_ptr());
                if next != 0 {
                    return Ok(Ip::from_address(next));
                }
            },
        }
        Err(self.finish_exit(vm))
    }

    #[inline(never)]
    fn finish_exit(&self, vm: &mut Vm) -> Left {
        let left = self.unwound.borrow_mut().rebuild_frames(vm, self.raised.take());
        if let Some(payload) = self.panicked.take() {
            std::panic::resume_unwind(payload);
        }
        left
    }

    fn scratch_registers(&self) -> Registers {
        // SAFETY: native code stores the function first, and no unit has more registers.
        unsafe { Registers::new(self.scratch().add(1)) }
    }
}
