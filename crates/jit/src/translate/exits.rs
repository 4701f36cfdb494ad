//! The blocks that leave native code, and what each writes down.

use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{self, Block, InstBuilder};
use soplang_runtime::heap::layout::{VALUE_BITS, VALUE_SIZE};
use soplang_vm::bytecode::Ip;

use super::emit::TRUSTED;
use super::{Ended, Step, Translator};
use crate::native::abi::{LEAVING, TAG};
use crate::native::{Exit, ExitFrame, ExitValue, Reason, Resume, helpers};

impl Translator<'_> {
    /// Has the VM run the current instruction.
    pub(super) fn exit(&mut self, reason: Reason) -> Ended {
        let (block, reason) = (self.exit_block(), self.int(reason as i64));
        self.jump(block, &[reason]);
        Ended
    }

    pub(super) fn exit_unless(&mut self, condition: ir::Value, reason: Reason) -> Step {
        let (block, reason) = (self.exit_block(), self.int(reason as i64));
        self.unless(condition, block, &[reason]);
        Ok(())
    }

    /// Takes the reason. An instruction must ask for it before it writes any register.
    pub(super) fn exit_block(&mut self) -> Block {
        let block = self.site.exit.unwrap_or_else(|| self.new_exit(self.site.ip, Resume::Before));
        *self.site.exit.insert(block)
    }

    pub(super) fn new_exit(&mut self, ip: Ip, resume: Resume) -> Block {
        let (frames, places) = self.live_frames(ip, resume);
        self.emit_exit(frames, &places, resume)
    }

    /// For a loop that has changed nothing yet. Its frame is at the loop's head.
    pub(super) fn exit_at_entry(&mut self) -> Block {
        let (frames, _) = self.live_frames(self.request.region.head, Resume::Before);
        self.emit_exit(frames, &[], Resume::Entry)
    }

    fn live_frames(&self, ip: Ip, resume: Resume) -> (Vec<ExitFrame>, Vec<usize>) {
        let (mut frames, mut places) = (Vec::new(), Vec::new());
        for (depth, frame) in self.frames.iter().enumerate() {
            // A frame that is in a call ends where its callee's window starts.
            let (ip, end) = match (self.frames.get(depth + 1), resume) {
                (Some(callee), _) => (callee.call.expect("it is inlined").0, callee.window),
                (None, Resume::InCall(window)) => (ip, window),
                (None, _) => (ip, frame.end()),
            };
            let changed = self.home.as_ref().filter(|_| depth == 0).map(|(_, written)| written);
            places.extend(changed.is_none().then_some(frame.window));
            let live = frame.region.live_before(ip).ones();
            let live = live.filter(|&register| changed.is_none_or(|it| it.contains(register)));
            places.extend(live.map(|register| frame.window + 1 + register).filter(|&it| it < end));
            let tail_calls = frame.call.map(|(_, tail_calls)| tail_calls);
            frames.push(ExitFrame {
                body: frame.region.body,
                window: frame.window,
                ip,
                tail_calls,
            });
        }
        (frames, places)
    }

    fn emit_exit(&mut self, frames: Vec<ExitFrame>, places: &[usize], resume: Resume) -> Block {
        let (block, epilogue) = (self.new_block(), self.epilogue());
        let reason = self.add_parameter(block, I64);
        self.aside(block, |this| {
            let scratch = this.address_of(this.request.bridge.scratch());
            let mut values = Vec::with_capacity(places.len());
            for (index, &place) in places.iter().enumerate() {
                let (value, offset) = (this.state.registers[place], index * VALUE_SIZE);
                let (tag, payload) = (this.known_tag(value), this.known_bits(value.payload));
                if tag.is_none() {
                    this.ins().istore8(TRUSTED, value.tag, scratch, offset as i32);
                }
                if payload.is_none() {
                    this.store_word(value.payload, scratch, offset + VALUE_BITS);
                }
                values.push(ExitValue { place, tag, payload });
            }
            let exit = Box::new(Exit { frames, values, resume, unit: this.request.unit });
            let address = this.ins().iconst(I64, std::ptr::from_ref(&*exit) as i64);
            this.exits.push(exit);
            this.jump(epilogue, &[address, this.call_state, reason]);
        });
        block
    }

    fn epilogue(&mut self) -> Block {
        if let Some(block) = self.epilogue {
            return block;
        }
        let block = self.new_block();
        let [exit, call_state, reason] = [(); 3].map(|()| self.add_parameter(block, I64));
        self.aside(block, |this| {
            let arguments = [this.bridge(), exit, call_state, reason];
            let zero = this.call_helper(helpers::record_exit as _, &arguments);
            let results = [this.number(TAG, LEAVING as u64), zero];
            let first = usize::from(this.home.is_some());
            this.ins().return_(&results[first..]);
        });
        *self.epilogue.insert(block)
    }
}
