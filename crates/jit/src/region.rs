//! The bytecode that one unit covers, with its loops and its live registers.

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;
use soplang_vm::bytecode::{Access, Ip, Op, ProtoRef, Register};

/// A whole function, or one loop.
pub struct Region {
    pub body: ProtoRef,
    pub head: Ip,
    /// Just past its last instruction.
    pub end: Ip,
    pub instructions: usize,
    pub makes_calls: bool,
    /// Where each loop ends, by its head.
    loop_ends: FxHashMap<Ip, Ip>,
    /// The registers that may be read later, before each word.
    live: Vec<FixedBitSet>,
    live_outside: FixedBitSet,
}

/// Where an instruction jumps. A jump that begins a turn goes to the loop's head.
pub fn target_of(ip: Ip) -> Ip {
    if ip.jumps_back() { ip.target().head() } else { ip.target() }
}

pub fn is_function_head(body: ProtoRef, head: Ip) -> bool {
    head == body.code.code.at(0)
}

impl Region {
    /// `None` if it would have more than `max_words`, or for a loop that never turns twice.
    pub fn new(body: ProtoRef, head: Ip, max_words: usize) -> Option<Region> {
        let code = &body.code.code;
        let is_function = is_function_head(body, head);
        if is_function && code.words() > max_words {
            return None;
        }
        let turns = code.instructions_from(head).filter(|ip| ip.op().is_jump() && ip.jumps_back());
        let mut loop_ends: FxHashMap<Ip, Ip> = turns.map(|ip| (target_of(ip), ip.next())).collect();
        let end = if is_function { code.at(code.words()) } else { *loop_ends.get(&head)? };
        loop_ends.retain(|inner, _| (head..end).contains(inner));
        let words = code.pc_of(end) - code.pc_of(head);
        if words > max_words {
            return None;
        }
        let mut live_outside = FixedBitSet::with_capacity(body.code.registers());
        if !is_function {
            live_outside.insert_range(..Register::from_operand(head.a()).0 as usize);
        }
        let live = vec![FixedBitSet::new(); words];
        let mut region = Region {
            body,
            head,
            end,
            instructions: 0,
            makes_calls: false,
            loop_ends,
            live,
            live_outside,
        };
        let instructions: Vec<Ip> = region.between(head, end).collect();
        region.instructions = instructions.len();
        region.makes_calls = instructions.iter().any(|ip| pushes_frame(ip.op()));
        while region.propagate_liveness(&instructions) && region.has_loops() {}
        Some(region)
    }

    pub fn is_loop(&self) -> bool {
        !is_function_head(self.body, self.head)
    }

    pub fn has_loops(&self) -> bool {
        !self.loop_ends.is_empty()
    }

    pub fn loop_end(&self, head: Ip) -> Option<Ip> {
        self.loop_ends.get(&head).copied()
    }

    pub fn between(&self, first: Ip, end: Ip) -> impl Iterator<Item = Ip> {
        self.body.code.code.instructions_from(first).take_while(move |&ip| ip < end)
    }

    pub fn live_before(&self, ip: Ip) -> &FixedBitSet {
        if (self.head..self.end).contains(&ip) {
            &self.live[self.place(ip)]
        } else {
            &self.live_outside
        }
    }

    /// The registers that the instructions from `first` up to `end` use in that way.
    pub fn accessed(&self, first: Ip, end: Ip, wanted: Access) -> FixedBitSet {
        let mut registers = FixedBitSet::with_capacity(self.body.code.registers());
        self.between(first, end).for_each(|ip| mark(&mut registers, ip, wanted, true));
        registers
    }

    fn place(&self, ip: Ip) -> usize {
        self.body.code.code.pc_of(ip) - self.body.code.code.pc_of(self.head)
    }

    /// One pass backward. Gives whether anything changed.
    fn propagate_liveness(&mut self, instructions: &[Ip]) -> bool {
        let (body, mut has_changed) = (self.body, false);
        let proto = &body.code;
        for &ip in instructions.iter().rev() {
            let mut live = FixedBitSet::with_capacity(proto.registers());
            if ip.op().falls_through() {
                live.union_with(self.live_before(ip.next()));
            }
            if ip.op().is_jump() {
                live.union_with(self.live_before(target_of(ip)));
            }
            mark(&mut live, ip, Access::Write, false);
            if let Some(handler) = proto.handler_at(proto.code.pc_of(ip)) {
                let caught = self.live_before(proto.code.at(handler.target)).ones();
                live.extend(caught.filter(|&register| register != handler.register.0 as usize));
            }
            mark(&mut live, ip, Access::Read, true);
            // A callback can name a top-level variable at any time.
            live.union_with(&self.live_outside);
            let place = self.place(ip);
            has_changed |= self.live[place] != live;
            self.live[place] = live;
        }
        has_changed
    }
}

fn mark(registers: &mut FixedBitSet, ip: Ip, wanted: Access, member: bool) {
    ip.accesses(|access, register| {
        if access == wanted {
            registers.set(register.0 as usize, member);
        }
    });
}

pub fn pushes_frame(op: Op) -> bool {
    use Op::*;
    matches!(op, Call | CallMethod | TailCall | TailCallMethod | InitFields | Construct)
}
