//! Calls and returns: inlined, or from one native function to another.

use std::mem::offset_of;
use std::rc::Rc;

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I32, I64};
use cranelift_codegen::ir::{self, InstBuilder};
use soplang_runtime::heap::layout::MANAGED_CONTENTS;
use soplang_runtime::{Body, Value};
use soplang_vm::bytecode::{Ip, Op, Proto, ProtoKind, ProtoRef};

use super::memory::Effects;
use super::state::{Edge, Val};
use super::{Ended, Frame, MAX_FRAMES_ABOVE, Site, Step, Translator};
use crate::native::abi::{self, LEAVING, MAX_PARAMETERS, TAIL_CALLS_SHIFT};
use crate::native::{MAX_REGISTERS, Reason, Resume};
use crate::region::Region;

const MAX_INLINED_WORDS: usize = 100;
/// Over a whole unit.
const MAX_INLINED_INSTRUCTIONS: usize = 500;
/// A known callee that is not inlined is large or recursive. Any other is often a small closure.
const KNOWN_CALL_WEIGHT: usize = 100;
const UNKNOWN_CALL_WEIGHT: usize = 5;
pub(super) const PROTO: usize = MANAGED_CONTENTS + offset_of!(Body<Proto>, code);

pub(super) struct Call {
    pub callee: Callee,
    pub function: Val,
    pub arguments: Vec<Val>,
    /// The place that the function has in the callee's frame.
    pub window: usize,
}

#[derive(Clone, Copy)]
pub(super) enum Callee {
    Known(ProtoRef),
    /// The address of a body that takes exactly the arguments given.
    Any(ir::Value),
}

enum Way {
    Inline(Rc<Region>),
    /// At this address.
    Native(ir::Value),
}

impl Translator<'_> {
    /// Makes the current instruction's call, and gives the result to its register `a`.
    pub(super) fn call_function(&mut self, mut call: Call) -> Step {
        let ip = self.site.ip;
        let is_tail = matches!(ip.op(), Op::TailCall | Op::TailCallMethod);
        let replaces_unit = is_tail && self.frames.len() == 1;
        if replaces_unit && self.home.is_some() {
            return Err(self.leave_loop(ip));
        }
        self.fill_defaults(&mut call)?;
        let caller = self.frame().call.filter(|_| is_tail);
        let tail_calls = caller.map_or(0, |(_, tail_calls)| tail_calls + 1);
        if tail_calls > self.vm.runtime.limits().max_tail_calls {
            return Err(self.exit(Reason::Limit));
        } else if replaces_unit {
            self.check_tail_calls()?;
        }
        // Only the unit's own function gives way to a callee, which keeps a cycle from unrolling.
        let may_inline = !replaces_unit || Rc::ptr_eq(&self.frame().region, &self.request.region);
        let way = match may_inline.then(|| self.inlinable(&call)).flatten() {
            Some(region) => Way::Inline(region),
            None => Way::Native(self.native_entry(call.callee)),
        };
        if self.vm.runtime.limits().max_steps.is_some() {
            let exit = self.exit_block();
            self.take_step(exit);
        }
        if replaces_unit {
            return Err(self.replace_unit(way, call));
        }
        let Some((caller_ip, _)) = caller else { return self.enter(way, call, tail_calls) };
        // The callee takes the inlined frame's place, and returns to that frame's caller.
        let mut frame = self.frames.pop().expect("a frame is inlined");
        let site = std::mem::replace(&mut self.site, Site::at(caller_ip));
        if self.enter(way, Call { window: frame.window, ..call }, tail_calls).is_ok() {
            frame.returns.push(self.edge());
        }
        self.frames.push(frame);
        self.site = site;
        Err(Ended)
    }

    fn enter(&mut self, way: Way, call: Call, tail_calls: u64) -> Step {
        let ip = self.site.ip;
        match way {
            Way::Native(code) => self.call_native(code, &call, tail_calls),
            Way::Inline(region) => {
                let returns =
                    self.inline(Frame::new(region, call.window, Some((ip, tail_calls))), call);
                self.join(returns, ip.next())
            }
        }
    }

    /// A tail call from the unit's own frame.
    fn replace_unit(&mut self, way: Way, call: Call) -> Ended {
        let call_state = self.call_state;
        let state = self.ins().iadd_imm_s(call_state, abi::call_state(0, 1) as i64);
        match way {
            Way::Native(code) => {
                let (signature, arguments) = self.native_arguments(state, &call);
                self.ins().return_call_indirect(signature, code, &arguments);
            }
            Way::Inline(region) => {
                let own_frame = std::mem::take(&mut self.frames);
                self.call_state = state;
                self.inline(Frame::new(region, 0, None), call);
                (self.frames, self.call_state) = (own_frame, call_state);
            }
        }
        Ended
    }

    fn fill_defaults(&mut self, call: &mut Call) -> Step {
        if let Callee::Known(body) = call.callee {
            let receivers = usize::from(body.code.kind == ProtoKind::Method);
            if !call
                .arguments
                .len()
                .checked_sub(receivers)
                .is_some_and(|it| body.code.arity.accepts(it))
            {
                return Err(self.exit(Reason::Error));
            }
            call.arguments.resize(body.code.parameters as usize, self.constant(Value::UNDEFINED));
        }
        if call.arguments.len() > MAX_PARAMETERS as usize {
            Err(self.exit(Reason::NeedsVm))
        } else {
            Ok(())
        }
    }

    fn check_tail_calls(&mut self) -> Step {
        let limit = self.vm.runtime.limits().max_tail_calls.min(u32::MAX.into());
        let call_state = self.call_state;
        let made = self.ins().ushr_imm_u(call_state, i64::from(TAIL_CALLS_SHIFT));
        let is_allowed = self.ins().icmp_imm_u(IntCC::UnsignedLessThan, made, limit as i64);
        self.exit_unless(is_allowed, Reason::Limit)
    }

    fn inlinable(&self, call: &Call) -> Option<Rc<Region>> {
        let Callee::Known(body) = call.callee else { return None };
        let copies = self.frames.iter().filter(|frame| frame.region.body == body).count();
        let has_room = self.frames.len() < MAX_FRAMES_ABOVE as usize
            && self.inlined_instructions < MAX_INLINED_INSTRUCTIONS
            && call.window + body.code.registers() < MAX_REGISTERS
            && copies < 2;
        let region =
            has_room.then(|| Region::new(body, body.code.code.at(0), MAX_INLINED_WORDS))??;
        (!region.has_loops()).then(|| Rc::new(region))
    }

    /// Gives the paths on which the callee returns.
    fn inline(&mut self, frame: Frame, call: Call) -> Vec<Edge> {
        let (site, region, null) =
            (self.site, Rc::clone(&frame.region), self.constant(Value::NULL));
        self.keep(Value::internal(region.body));
        self.inlined_instructions += region.instructions;
        self.state.registers.truncate(frame.window);
        self.state.registers.extend([call.function].into_iter().chain(call.arguments));
        self.state.registers.resize(frame.end(), null);
        self.frames.push(frame);
        self.walk(Ok(()), region.head.skip(1), region.end);
        self.site = site;
        self.frames.pop().expect("it was pushed above").returns
    }

    /// The callee's native code. Leaves if it has none.
    fn native_entry(&mut self, callee: Callee) -> ir::Value {
        self.weight +=
            if let Callee::Known(_) = callee { KNOWN_CALL_WEIGHT } else { UNKNOWN_CALL_WEIGHT };
        let body = match callee {
            Callee::Known(body) => self.constant(Value::internal(body)).payload,
            Callee::Any(body) => body,
        };
        let code = self.load_word(body, (PROTO + offset_of!(Proto, native_entry)) as i32);
        let unit = &self.request.region;
        if let Callee::Known(body) = callee {
            if body == unit.body && !unit.is_loop() {
                return code;
            }
            self.callees.push(body);
        }
        let (missing, exit) = (self.new_block(), self.exit_block());
        self.aside(missing, |this| {
            let place = this.address_of(this.request.bridge.missing_callee.as_ptr());
            this.store_word(body, place, 0);
            let reason = this.int(Reason::CalleeNotCompiled as i64);
            this.jump(exit, &[reason]);
        });
        self.unless(code, missing, &[]);
        code
    }

    fn native_arguments(&mut self, state: ir::Value, call: &Call) -> (ir::SigRef, Vec<ir::Value>) {
        let mut arguments = vec![state, call.function.payload];
        call.arguments.iter().for_each(|&it| arguments.extend([it.tag, self.bits(it)]));
        (
            self.cursor.func.import_signature(abi::function_signature(call.arguments.len() as u32)),
            arguments,
        )
    }

    fn call_native(&mut self, code: ir::Value, call: &Call, tail_calls: u64) -> Step {
        let (call_state, frames) = (self.call_state, self.frames.len() as i64);
        let calls_allowed = self.ins().ireduce(I32, call_state);
        let calls_allowed = self.ins().uextend(I64, calls_allowed);
        let state = self
            .ins()
            .iadd_imm_s(calls_allowed, abi::call_state(0, tail_calls as u32) as i64 - frames);
        let (signature, arguments) = self.native_arguments(state, call);
        let instruction = self.ins().call_indirect(signature, code, &arguments);
        let results = self.cursor.func.dfg.inst_results(instruction);
        let result = Val { tag: results[0], payload: results[1] };

        let (exit, reason) = (
            self.new_exit(self.site.ip, Resume::InCall(call.window)),
            self.int(Reason::CalleeLeft as i64),
        );
        let has_returned = self.compare_with(IntCC::NotEqual, result.tag, LEAVING);
        self.unless(has_returned, exit, &[reason]);
        self.allow_for(Effects::Anything);
        self.take_result(self.frames.len() - 1, self.site.ip, call.window, result);
        Ok(())
    }

    /// Drops a callee's window, and gives its result to the call at `ip` in the frame at `depth`.
    fn take_result(&mut self, depth: usize, ip: Ip, window: usize, result: Val) {
        let (null, caller) = (self.constant(Value::NULL), &self.frames[depth]);
        self.state.registers.truncate(window);
        self.state.registers.resize(caller.end(), null);
        self.state.registers[caller.place(ip.a())] = result;
    }

    pub(super) fn return_value(&mut self, value: Val) -> Ended {
        if let Some((call, _)) = self.frame().call {
            self.take_result(self.frames.len() - 2, call, self.frame().window, value);
            let edge = self.edge();
            self.frame_mut().returns.push(edge);
        } else if self.home.is_some() {
            self.leave_loop(self.site.ip);
        } else {
            let payload = self.bits(value);
            self.ins().return_(&[value.tag, payload]);
        }
        Ended
    }
}
