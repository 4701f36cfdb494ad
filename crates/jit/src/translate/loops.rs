//! The walk through the code: jumps, and the headers of loops.
//!
//! A loop's test is also translated once before the loop, and so is the whole first turn of a
//! small inner loop. The guards and loads that the copy makes then hold for all later turns.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I8;
use cranelift_codegen::ir::{self, Block, InstBuilder};
use soplang_runtime::Value;
use soplang_vm::bytecode::{Access, Ip, Op};

use super::emit::{TRUSTED, payload_type};
use super::memory::Kind;
use super::state::Val;
use super::{Ended, Site, Step, Translator};
use crate::native::abi::TAG;
use crate::native::{Reason, Resume};
use crate::region::target_of;

const MAX_PEELED_INSTRUCTIONS: usize = 120;

/// Something that a header takes to be the same in every turn.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Assumption {
    TagOf(usize),
    Memory(Kind),
}

#[derive(Clone)]
pub(super) struct Header {
    head: Ip,
    block: Block,
    /// The places that the loop changes, with their values at the start of a turn.
    carried: Vec<(usize, Val)>,
    facts: Vec<(u32, Kind)>,
}

impl Translator<'_> {
    /// Translates the instructions from `first` up to `end`. `flow` says whether the current block
    /// runs into the first.
    pub(super) fn walk(&mut self, mut flow: Step, first: Ip, end: Ip) {
        let mut ip = first;
        while ip < end {
            if let Some(loop_end) = self.frame().region.loop_end(ip) {
                self.whole_loop(ip, loop_end);
                (ip, flow) = (loop_end, Err(Ended));
                continue;
            }
            if let Some(mut edges) = self.frame_mut().pending.remove(&ip) {
                edges.extend(flow.is_ok().then(|| self.edge()));
                flow = self.join(edges, ip);
            }
            if flow.is_ok() {
                self.site = Site::at(ip);
                flow = self.instruction();
            }
            ip = ip.next();
        }
        if flow.is_ok() {
            self.defer(end);
        }
    }

    pub(super) fn whole_loop(&mut self, head: Ip, end: Ip) {
        let (region, body) = (self.frame().region.clone(), head.skip(1));
        let is_innermost = region.between(body, end).all(|ip| ip.op() != Op::Head);
        if is_innermost && region.between(body, end).count() <= MAX_PEELED_INSTRUCTIONS {
            let entered = self.gather_turns(head);
            self.walk(entered, body, end);
        }
        if self.gather_turns(head).is_ok() {
            self.open_header(head, end);
            self.walk(Ok(()), body, end);
            self.frame_mut().headers.pop();
        }
    }

    fn gather_turns(&mut self, head: Ip) -> Step {
        let edges = self.frame_mut().pending.remove(&head).unwrap_or_default();
        self.join(edges, head)
    }

    fn open_header(&mut self, head: Ip, end: Ip) {
        let (region, block) = (self.frame().region.clone(), self.new_block());
        let (mut carried, null) = (Vec::new(), self.constant(Value::NULL));
        for register in region.accessed(head, end, Access::Write).ones() {
            let place = self.frame().window + 1 + register;
            if !region.live_before(head).contains(register) {
                self.state.registers[place] = null;
                continue;
            }
            let mut value = self.state.registers[place];
            if self.known_tag(value).is_none()
                || self.broken.contains(&(head, Assumption::TagOf(place)))
            {
                value.tag = self.add_parameter(block, TAG);
            }
            value.payload = self.add_parameter(block, payload_type(self.known_tag(value)));
            carried.push((place, value));
        }
        self.state
            .facts
            .retain(|it| !self.broken.contains(&(head, Assumption::Memory(it.place.kind))));
        let facts = self.state.facts.iter().map(|fact| (fact.id, fact.place.kind)).collect();
        let header = Header { head, block, carried, facts };
        self.jump_to_header(&header);
        self.switch_to(block);
        header.carried.iter().for_each(|&(place, value)| self.state.registers[place] = value);
        self.frame_mut().headers.push(header);
    }

    fn jump_to_header(&mut self, header: &Header) {
        let mut arguments = Vec::new();
        for &(place, assumed) in &header.carried {
            let value = self.state.registers[place];
            if self.known_tag(assumed).is_none() {
                arguments.push(value.tag);
            } else if value.tag != assumed.tag {
                self.broken.insert((header.head, Assumption::TagOf(place)));
            }
            arguments.push(self.reinterpret(value.payload, self.type_of(assumed.payload)));
        }
        for &(id, kind) in &header.facts {
            if self.state.facts.iter().all(|fact| fact.id != id) {
                self.broken.insert((header.head, Assumption::Memory(kind)));
            }
        }
        self.jump(header.block, &arguments);
    }

    /// `Jump`. The one before a loop's head goes to the loop's test.
    pub(super) fn plain_jump(&mut self) -> Ended {
        let ip = self.site.ip;
        match self.frame().region.loop_end(ip.next()) {
            Some(end) if (ip.next()..end).contains(&ip.target()) => {
                self.walk(Ok(()), ip.target(), end)
            }
            _ => _ = self.take_jump(),
        }
        Ended
    }

    /// Jumps if the condition is `when`, after `on_jump`. Otherwise goes on.
    pub(super) fn jump_if(
        &mut self,
        condition: ir::Value,
        when: bool,
        on_jump: impl FnOnce(&mut Self) -> Step,
    ) -> Step {
        let jump = |this: &mut Self| on_jump(this).map_or(Ended, |()| this.take_jump());
        if let Some(bits) = self.known_bits(condition) {
            return if (bits != 0) == when { Err(jump(self)) } else { Ok(()) };
        }
        let [taken, next] = [(); 2].map(|()| self.new_block());
        let [if_true, if_false] = if when { [taken, next] } else { [next, taken] };
        self.ins().brif(condition, if_true, &[], if_false, &[]);
        let (before, exit) = (self.state.clone(), self.site.exit);
        self.switch_to(taken);
        jump(self);
        self.switch_to(next);
        (self.state, self.site.exit) = (before, exit);
        Ok(())
    }

    fn take_jump(&mut self) -> Ended {
        let ip = self.site.ip;
        if ip.jumps_back() { self.begin_turn(target_of(ip)) } else { self.defer(ip.target()) }
    }

    pub(super) fn begin_turn(&mut self, head: Ip) -> Ended {
        let (exit, reason) = (self.new_exit(head, Resume::Turn), self.int(Reason::Limit as i64));
        let may_go_on = self.is_uninterrupted();
        self.unless(may_go_on, exit, &[reason]);
        self.take_step(exit);
        match self.frame().headers.iter().find(|header| header.head == head).cloned() {
            Some(header) => self.jump_to_header(&header),
            None => _ = self.defer(head),
        }
        Ended
    }

    pub(super) fn is_uninterrupted(&mut self) -> ir::Value {
        let flag = self.address_of(self.vm.runtime.interrupt.flag().as_ptr());
        let is_requested = self.ins().atomic_load(I8, TRUSTED, flag);
        self.compare_with(IntCC::Equal, is_requested, 0)
    }

    /// Steps are counted only where there is a limit on them.
    pub(super) fn take_step(&mut self, exit: Block) {
        if self.vm.runtime.limits().max_steps.is_some() {
            let address = self.address_of(&raw const self.vm.runtime.steps_left);
            let (steps_left, reason) = (self.load_word(address, 0), self.int(Reason::Limit as i64));
            self.unless(steps_left, exit, &[reason]);
            let fewer = self.ins().iadd_imm_s(steps_left, -1);
            self.store_word(fewer, address, 0);
        }
    }
}
