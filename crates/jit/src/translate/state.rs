//! What is known at one point of the code, and how that merges where paths meet.

use cranelift_codegen::ir::{self, Block};
use soplang_runtime::Value;
use soplang_vm::bytecode::Ip;

use super::emit::payload_type;
use super::memory::Fact;
use super::{Ended, Step, Translator};
use crate::native::abi::TAG;

/// A Soplang value in machine registers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Val {
    pub tag: ir::Value,
    pub payload: ir::Value,
}

#[derive(Clone, Default)]
pub(super) struct State {
    /// The windows of all frames, overlapping as they do in the VM. A dead register holds null.
    pub registers: Vec<Val>,
    pub facts: Vec<Fact>,
}

/// A block that still lacks its jump.
pub(super) struct Edge {
    block: Block,
    state: State,
}

impl State {
    /// Records that `old` has turned out to be `new`.
    pub(super) fn refine(&mut self, old: Val, new: Val) {
        let remembered = self.facts.iter_mut().map(|fact| &mut fact.value);
        self.registers
            .iter_mut()
            .chain(remembered)
            .filter(|it| **it == old)
            .for_each(|it| *it = new);
    }
}

impl Translator<'_> {
    /// The place of a register of the current frame.
    pub(super) fn place(&self, operand: u32) -> usize {
        self.frame().place(operand)
    }

    pub(super) fn get(&self, operand: u32) -> Val {
        self.nth(operand, 0)
    }

    pub(super) fn nth(&self, operand: u32, offset: usize) -> Val {
        self.state.registers[self.place(operand) + offset]
    }

    /// `count` registers in a row.
    pub(super) fn row(&self, operand: u32, count: u32) -> Vec<Val> {
        self.state.registers[self.place(operand)..][..count as usize].to_vec()
    }

    pub(super) fn set_nth(&mut self, operand: u32, offset: usize, value: Val) {
        let place = self.place(operand) + offset;
        self.state.registers[place] = value;
    }

    /// Writes the instruction's register `a`.
    pub(super) fn give(&mut self, value: Val) -> Step {
        self.set_nth(self.site.ip.a(), 0, value);
        Ok(())
    }

    pub(super) fn edge(&self) -> Edge {
        Edge { block: self.current_block(), state: self.state.clone() }
    }

    pub(super) fn resume(&mut self, edge: Edge) {
        self.switch_to(edge.block);
        self.state = edge.state;
    }

    /// Ends this path at an instruction that the walk will come to.
    pub(super) fn defer(&mut self, target: Ip) -> Ended {
        let edge = self.edge();
        self.frame_mut().pending.entry(target).or_default().push(edge);
        Ended
    }

    /// Goes on where the edges meet, which is just before `ip` in the current frame.
    pub(super) fn join(&mut self, mut edges: Vec<Edge>, ip: Ip) -> Step {
        if edges.len() <= 1 {
            return edges.pop().map(|edge| self.resume(edge)).ok_or(Ended);
        }
        let (region, first_register) = (self.frame().region.clone(), self.frame().window + 1);
        let (block, mut joined) = (self.new_block(), edges[0].state.clone());
        let mut arguments = vec![Vec::new(); edges.len()];
        for (place, value) in joined.registers.iter_mut().enumerate() {
            let mut others = edges[1..].iter().map(|edge| edge.state.registers[place]);
            if others.clone().all(|other| other == *value) {
                continue;
            }
            if place >= first_register && !region.live_before(ip).contains(place - first_register) {
                *value = self.constant(Value::NULL);
                continue;
            }
            let tags_differ = others.clone().any(|other| other.tag != value.tag);
            let payloads_differ = others.any(|other| other.payload != value.payload);
            if tags_differ {
                value.tag = self.add_parameter(block, TAG);
            }
            let ty = payload_type(self.known_tag(*value));
            if payloads_differ {
                value.payload = self.add_parameter(block, ty);
            }
            for (edge, arguments) in edges.iter().zip(&mut arguments) {
                let Val { tag, payload } = edge.state.registers[place];
                self.switch_to(edge.block);
                arguments.extend(tags_differ.then_some(tag));
                arguments.extend(payloads_differ.then(|| self.reinterpret(payload, ty)));
            }
        }
        joined.facts.retain_mut(|fact| edges[1..].iter().all(|edge| fact.meet(&edge.state.facts)));
        for (edge, arguments) in edges.iter().zip(arguments) {
            self.switch_to(edge.block);
            self.jump(block, &arguments);
        }
        self.resume(Edge { block, state: joined });
        Ok(())
    }
}
