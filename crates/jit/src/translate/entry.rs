//! The start and the end of a unit.

use cranelift_codegen::cursor::{Cursor, FuncCursor};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I32;
use cranelift_codegen::ir::{self, Function, InstBuilder};
use rustc_hash::{FxHashMap, FxHashSet};
use soplang_runtime::heap::layout::{VALUE_BITS, VALUE_SIZE};
use soplang_runtime::{Tag, Value};
use soplang_vm::Vm;
use soplang_vm::bytecode::{Access, Ip};

use super::loops::Assumption;
use super::state::{State, Val};
use super::{Ended, Frame, MAX_FRAMES_ABOVE, Request, Site, Step, Translator};
use crate::native::{Reason, abi};

impl<'a> Translator<'a> {
    pub(super) fn new(
        vm: &'a mut Vm,
        request: &'a Request<'a>,
        function: &'a mut Function,
        broken: &'a mut FxHashSet<(Ip, Assumption)>,
    ) -> Translator<'a> {
        let region = &request.region;
        function.signature = match region.is_loop() {
            true => abi::loop_signature(request.host_convention),
            false => abi::function_signature(region.body.code.parameters),
        };
        let entry = function.dfg.make_block();
        for parameter in function.signature.params.clone() {
            function.dfg.append_block_param(entry, parameter.value_type);
        }
        let call_state = function.dfg.block_params(entry)[0];
        let mut cursor = FuncCursor::new(function);
        cursor.insert_block(entry);
        Translator {
            vm,
            request,
            cursor,
            broken,
            exits: Vec::new(),
            kept: Vec::new(),
            callees: Vec::new(),
            entry,
            constants: FxHashMap::default(),
            helper_signatures: FxHashMap::default(),
            epilogue: None,
            call_state,
            home: None,
            state: State::default(),
            frames: vec![Frame::new(region.clone(), 0, None)],
            site: Site::at(region.head.skip(1)),
            inlined_instructions: 0,
            weight: 0,
            facts_made: 0,
        }
    }

    pub(super) fn unit(&mut self) {
        let (region, start) = (self.request.region.clone(), self.new_block());
        self.ins().jump(start, &[]);
        self.switch_to(start);
        self.state.registers = vec![self.constant(Value::NULL); self.frame().end()];
        let parameters = self.cursor.func.dfg.block_params(self.entry)[1..].to_vec();
        if !region.is_loop() {
            let entered = self.enter_function(&parameters);
            return self.walk(entered, region.head.skip(1), region.end);
        }
        if self.enter_loop(parameters[0]).is_ok() {
            self.defer(region.head);
            self.whole_loop(region.head, region.end);
        }
        for (target, edges) in std::mem::take(&mut self.frame_mut().pending) {
            if self.join(edges, target).is_ok() {
                self.leave_loop(target);
            }
        }
    }

    fn enter_function(&mut self, parameters: &[ir::Value]) -> Step {
        self.set_function(|_| parameters[0]);
        for (register, pair) in parameters[1..].chunks(2).enumerate() {
            self.state.registers[1 + register] = Val { tag: pair[0], payload: pair[1] };
        }
        if self.request.region.makes_calls {
            let call_state = self.call_state;
            let calls_allowed = self.ins().ireduce(I32, call_state);
            let has_room = self.ins().icmp_imm_u(
                IntCC::UnsignedGreaterThanOrEqual,
                calls_allowed,
                i64::from(MAX_FRAMES_ABOVE),
            );
            self.exit_unless(has_room, Reason::Limit)?;
            let may_go_on = self.is_uninterrupted();
            self.exit_unless(may_go_on, Reason::Limit)?;
        }
        Ok(())
    }

    fn enter_loop(&mut self, home: ir::Value) -> Step {
        let region = self.request.region.clone();
        let written = region.accessed(region.head, region.end, Access::Write);
        let mut used = region.accessed(region.head, region.end, Access::Read);
        used.union_with(&written);
        used.intersect_with(region.live_before(region.head));
        self.home = Some((home, written));
        self.set_function(|this| this.load_word(home, VALUE_BITS as i32 - VALUE_SIZE as i32));
        for register in used.ones() {
            self.state.registers[1 + register] = self.load_value(home, register * VALUE_SIZE);
        }
        // Until the guards have passed, the VM's registers are the whole state.
        self.site.exit = Some(self.exit_at_entry());
        for register in used.ones() {
            if let Some(&Some(tag)) = self.request.entry_tags.get(register) {
                self.expect(self.state.registers[1 + register], tag)?;
            }
        }
        Ok(())
    }

    /// Any closure of a body with no captures will do, and a constant takes no machine register.
    fn set_function(&mut self, address: impl FnOnce(&mut Self) -> ir::Value) {
        let body = self.request.region.body;
        self.state.registers[0] = if body.code.captures.is_empty() {
            let stand_in =
                soplang_runtime::Function::new(&mut self.vm.runtime.heap, body, [].into_iter());
            self.constant(stand_in.into())
        } else {
            let address = address(self);
            self.typed(Tag::Function, address)
        };
    }

    /// Writes a loop's registers back, and has the VM go on at `next`.
    pub(super) fn leave_loop(&mut self, next: Ip) -> Ended {
        let (home, mut written) = self.home.clone().expect("the unit is a loop");
        written.intersect_with(self.request.region.live_before(next));
        for register in written.ones() {
            self.store_value(self.state.registers[1 + register], home, register * VALUE_SIZE);
        }
        let next = self.word(next.address());
        self.ins().return_(&[next]);
        Ended
    }
}
