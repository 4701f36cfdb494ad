//! The VM's general path, run on a copy of the registers that an instruction reads.

use cranelift_codegen::ir;
use cranelift_codegen::ir::condcodes::IntCC;
use soplang_runtime::Tag;
use soplang_runtime::heap::layout::VALUE_SIZE;
use soplang_vm::bytecode::{Access, Op, Register};

use super::memory::Effects;
use super::{Step, Translator};
use crate::native::helpers;

impl Translator<'_> {
    pub(super) fn general(&mut self) -> Step {
        let (ip, window) = (self.site.ip, self.frame().window);
        let scratch = self.address_of(self.request.bridge.scratch());
        let (mut read, mut written) = (vec![0], Vec::new());
        ip.accesses(|access, Register(register)| match access {
            Access::Read => read.push(1 + register as usize),
            Access::Write => written.push(1 + register as usize),
        });
        for place in read {
            self.store_value(self.state.registers[window + place], scratch, place * VALUE_SIZE);
        }
        let arguments = [self.bridge(), self.word(ip.address())];
        let status = self.call_helper(helpers::general as _, &arguments);
        self.check_status(status);
        self.allow_for(effects_of(ip.op()));

        for place in written {
            self.state.registers[window + place] = self.load_value(scratch, place * VALUE_SIZE);
        }
        if let Some(tag) = result_tag(ip.op()) {
            self.assume(self.get(ip.a()), tag);
        }
        if ip.op().is_jump() {
            self.jump_if(status, true, |_| Ok(()))?;
        }
        match ip.op() {
            Op::CountStart => Err(self.begin_turn(ip.next())),
            _ => Ok(()),
        }
    }

    /// Leaves if a helper has given a reason to.
    pub(super) fn check_status(&mut self, status: ir::Value) {
        let is_done =
            self.compare_with(IntCC::UnsignedLessThanOrEqual, status, helpers::JUMP as i64);
        let exit = self.exit_block();
        self.unless(is_done, exit, &[status]);
    }
}

fn effects_of(op: Op) -> Effects {
    match op {
        Op::SetGlobal | Op::WriteVariable | Op::DeclareVariable => Effects::Anything,
        Op::SetIndex | Op::SetItem => Effects::Containers,
        Op::SetField | Op::DeclareField => Effects::Objects,
        Op::ExtendList => Effects::Lists,
        _ => Effects::None,
    }
}

fn result_tag(op: Op) -> Option<Tag> {
    match op {
        Op::Join | Op::Format => Some(Tag::String),
        Op::Length => Some(Tag::Int),
        Op::NewList => Some(Tag::List),
        Op::NewObject => Some(Tag::Object),
        Op::Closure | Op::FindParentMethod => Some(Tag::Function),
        _ => None,
    }
}
