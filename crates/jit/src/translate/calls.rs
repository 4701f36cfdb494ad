//! Calls and returns: inlined, or from one native function to another.

use std::mem::offset_of;
use std::rc::Rc;

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I32, I64};
use cranelift_codegen::ir::{self, InstBuilder};
use soplang_runtime::builtins::Builtin;
use soplang_runtime::heap::layout::{FUNCTION_BODY, MANAGED_CONTENTS};
use soplang_runtime::{Body, Tag, Value};
use soplang_vm::bytecode::{Ip, Method, Op, Proto, ProtoKind, ProtoRef, note};

use super::builtins::BuiltinCase;
use super::memory::{Effects, Kind};
use super::state::Val;
use super::{Ended, Frame, MAX_FRAMES_ABOVE, Site, Step, Translator};
use crate::native::abi::{self, LEAVING, MAX_PARAMETERS, TAIL_CALLS_SHIFT};
use crate::native::{MAX_REGISTERS, Reason, Resume};
use crate::region::Region;

const MAX_INLINED_WORDS: usize = 100;
/// Over a whole unit.
const MAX_INLINED_INSTRUCTIONS: usize = 500;
const PROTO: usize = MANAGED_CONTENTS + offset_of!(Body<Proto>, code);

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

#[derive(Clone, Copy)]
enum Target {
    Function(ProtoRef),
    AnyFunction,
    Builtin(BuiltinCase),
    Unknown,
}

impl Translator<'_> {
    pub(super) fn call(&mut self) -> Step {
        let ip = self.site.ip;
        let is_method = matches!(ip.op(), Op::CallMethod | Op::TailCallMethod);
        // A method call that finds a plain function has it one register further on.
        let skips = 0..=usize::from(is_method && ip.has(note::NO_RECEIVER));
        let mut cases: Vec<(usize, Target)> = Vec::new();
        for skip in skips {
            cases.extend(self.targets(skip, is_method).into_iter().map(|target| (skip, target)));
        }
        if ip.has(note::OTHER | note::DEFAULTS) || self.is_wary() {
            cases.push((0, Target::Unknown));
        }
        self.try_cases(&cases, |this, (skip, target)| {
            if skip == 1 {
                this.expect(this.get(ip.b()), Tag::Undefined)?;
            }
            let (callee, arguments) =
                (this.nth(ip.b(), skip), this.row(ip.b(), ip.c() + 1).split_off(skip + 1));
            let body = match target {
                Target::Builtin(case) => return this.call_builtin_value(case, callee, &arguments),
                Target::Unknown => return Err(this.exit(Reason::NeedsVm)),
                Target::Function(body) => Some(body),
                Target::AnyFunction => None,
            };
            let callee = this.expect_body(callee, body, arguments.len())?;
            let (function, window) = (this.nth(ip.b(), skip), this.place(ip.b()) + skip);
            this.call_function(Call { callee, function, arguments, window })
        })
    }

    /// What the callee is likely to be, the likeliest first.
    fn targets(&mut self, skip: usize, is_method: bool) -> Vec<Target> {
        let (ip, callee) = (self.site.ip, self.nth(self.site.ip.b(), skip));
        let (body, builtin) = (ip.call_cache().body.get(), ip.call_cache().builtin.get());
        if body.is_none() && builtin.is_none() && ip.notes() == 0 && !self.is_wary() {
            return Vec::new();
        }
        let of_builtin =
            |it: &'static Builtin| BuiltinCase::all_for(it).into_iter().map(Target::Builtin);
        if let Some(known) = self.known(callee) {
            let function = known.as_function().map(|it| Target::Function(Proto::of(it)));
            return function
                .into_iter()
                .chain(known.as_builtin().into_iter().flat_map(of_builtin))
                .collect();
        }
        let mut targets = Vec::new();
        let site = self.frame().method_sites.get(&ip.b()).filter(|_| is_method && skip == 0);
        for entry in site.iter().flat_map(|site| &site.method_cache().entries).map(|it| it.get()) {
            match entry.receiver().map(|_| entry.method()) {
                Some(Method::Class(function)) => {
                    targets.push(Target::Function(Proto::of(function)))
                }
                Some(Method::Builtin(it) | Method::BuiltinUnlessField(it)) => {
                    targets.extend(of_builtin(it))
                }
                _ => {}
            }
        }
        targets.dedup_by(
            |a, b| matches!((a, b), (Target::Function(a), Target::Function(b)) if a == b),
        );
        let is_varied = ip.has(note::VARIED) || self.is_wary();
        if targets.is_empty() && !is_varied {
            targets.extend(body.map(Target::Function));
            targets.extend(builtin.into_iter().flat_map(of_builtin));
        }
        let is_covered =
            site.is_some_and(|site| !site.has(note::VARIED | note::OTHER)) && self.strikes() == 0;
        if is_varied && !is_covered {
            targets.push(Target::AnyFunction);
            targets.push(Target::Builtin(BuiltinCase::Any));
        }
        targets
    }

    fn expect_body(&mut self, callee: Val, body: Option<ProtoRef>, count: usize) -> Step<Callee> {
        let function = self.expect(callee, Tag::Function)?;
        if let Some(known) = self.known(callee).and_then(Value::as_function) {
            return Ok(Callee::Known(Proto::of(known)));
        }
        let found = self.read_word(Kind::Fixed(FUNCTION_BODY), function, FUNCTION_BODY);
        let Some(body) = body else {
            let parameters = self.load_count(found.payload, PROTO + offset_of!(Proto, parameters));
            self.guard_that(parameters, IntCC::Equal, count as i64)?;
            return Ok(Callee::Any(found.payload));
        };
        self.keep(Value::internal(body));
        self.expect_word(found, body.address()).map(|()| Callee::Known(body))
    }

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
        let inlined = self.inlinable(&call).filter(|_| !replaces_unit);
        let code = if inlined.is_none() { Some(self.native_entry(call.callee)) } else { None };
        if self.vm.runtime.limits().max_steps.is_some() {
            let exit = self.exit_block();
            self.take_step(exit);
        }
        let enter = |this: &mut Self, call: Call| match (inlined, code) {
            (Some(region), _) => this.inline(region, call, tail_calls),
            (None, code) => this.call_native(code.expect("it is not inlined"), &call, tail_calls),
        };
        match (caller, code) {
            (None, Some(code)) if replaces_unit => Err(self.tail_call_native(code, &call)),
            (None, _) => enter(self, call),
            // The callee takes the inlined frame's place, and returns to that frame's caller.
            (Some((caller_ip, _)), _) => {
                let mut frame = self.frames.pop().expect("a frame is inlined");
                let site = std::mem::replace(&mut self.site, Site::at(caller_ip));
                if enter(self, Call { window: frame.window, ..call }).is_ok() {
                    frame.returns.push(self.edge());
                }
                self.frames.push(frame);
                self.site = site;
                Err(Ended)
            }
        }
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

    fn inline(&mut self, region: Rc<Region>, call: Call, tail_calls: u64) -> Step {
        let (site, null) = (self.site, self.constant(Value::NULL));
        self.keep(Value::internal(region.body));
        self.inlined_instructions += region.instructions;
        self.frames.push(Frame::new(Rc::clone(&region), call.window, Some((site.ip, tail_calls))));
        let end = self.frame().end();
        self.state.registers.truncate(call.window);
        self.state.registers.extend([call.function].into_iter().chain(call.arguments));
        self.state.registers.resize(end, null);
        self.walk(Ok(()), region.head.skip(1), region.end);
        let frame = self.frames.pop().expect("it was pushed above");
        self.site = site;
        self.join(frame.returns, site.ip.next())
    }

    /// The callee's native code. Leaves if it has none.
    fn native_entry(&mut self, callee: Callee) -> ir::Value {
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

    fn tail_call_native(&mut self, code: ir::Value, call: &Call) -> Ended {
        let call_state = self.call_state;
        let state = self.ins().iadd_imm_s(call_state, abi::call_state(0, 1) as i64);
        let (signature, arguments) = self.native_arguments(state, call);
        self.ins().return_call_indirect(signature, code, &arguments);
        Ended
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
