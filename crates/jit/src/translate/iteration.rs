//! The instructions of counting loops, and of loops over a list or a string.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{self, InstBuilder};
use soplang_runtime::{Tag, Value};
use soplang_syntax::ast::BinaryOp;
use soplang_vm::bytecode::{Op, note};

use super::state::Val;
use super::{Step, Translator};

impl Translator<'_> {
    pub(super) fn count_start(&mut self) -> Step {
        let ip = self.site.ip;
        self.specialise([(ip.saw_ints(), ())], self.otherwise(note::UNUSUAL), |this, ()| {
            let start = this.expect(this.nth(ip.a(), 0), Tag::Int)?;
            let end = this.expect(this.nth(ip.a(), 1), Tag::Int)?;
            let step = this.expect(this.nth(ip.a(), 2), Tag::Int)?;
            this.guard_that(step, IntCC::NotEqual, 0)?;
            let has_turn = this.is_within(start, end, step);
            this.jump_if(has_turn, false, |_| Ok(()))?;
            this.set_nth(ip.b(), 0, this.get(ip.a()));
            Err(this.begin_turn(ip.next()))
        })
    }

    pub(super) fn count_on(&mut self) -> Step {
        let ip = self.site.ip;
        self.try_first(self.otherwise(0), |this| {
            // The end is an integer only if the count and the step are.
            let end = this.expect(this.nth(ip.a(), 1), Tag::Int)?;
            let count = this.assume(this.get(ip.a()), Tag::Int);
            let (next, has_turn) = if ip.op() == Op::CountUp {
                (
                    this.ins().iadd_imm_s(count, 1),
                    this.ins().icmp(IntCC::SignedLessThan, count, end),
                )
            } else {
                let step = this.assume(this.nth(ip.a(), 2), Tag::Int);
                let next = this.on_ints(BinaryOp::Add, count, step)?;
                (next, this.is_within(next, end, step))
            };
            let next = this.typed(Tag::Int, next);
            this.jump_if(has_turn, true, |this| this.next_turn(0, next, next))
        })
    }

    fn is_within(&mut self, count: ir::Value, end: ir::Value, step: ir::Value) -> ir::Value {
        let rises = self.compare_with(IntCC::SignedGreaterThan, step, 0);
        match self.known_bits(rises) {
            Some(0) => self.ins().icmp(IntCC::SignedGreaterThanOrEqual, count, end),
            Some(_) => self.ins().icmp(IntCC::SignedLessThanOrEqual, count, end),
            None => {
                // Flipping all the bits of both reverses their order.
                let sign = self.ins().sshr_imm_u(step, 63);
                let [count, end] = [count, end].map(|it| self.ins().bxor(it, sign));
                self.ins().icmp(IntCC::SignedLessThanOrEqual, count, end)
            }
        }
    }

    /// Writes one register of the loop's state, and the loop's variable.
    fn next_turn(&mut self, offset: usize, progress: Val, variable: Val) -> Step {
        self.set_nth(self.site.ip.a(), offset, progress);
        self.set_nth(self.site.ip.b(), 0, variable);
        Ok(())
    }

    pub(super) fn each_start(&mut self) -> Step {
        let ip = self.site.ip;
        self.specialise([(ip.saw_ints(), ())], self.otherwise(note::TEXT), |this, ()| {
            let list = this.expect(this.get(ip.a()), Tag::List)?;
            let length = this.list_length(list);
            let (index, length) = (this.constant(Value::int(0)), this.typed(Tag::Int, length));
            this.set_nth(ip.a(), 1, index);
            this.set_nth(ip.a(), 2, length);
            Ok(())
        })
    }

    pub(super) fn each_next(&mut self) -> Step {
        let ip = self.site.ip;
        let cases = [(ip.saw_ints(), Tag::List), (ip.has(note::TEXT), Tag::String)];
        self.specialise(cases, self.otherwise(note::TEXT), |this, tag| {
            let source = this.expect(this.get(ip.a()), tag)?;
            let index = this.assume(this.nth(ip.a(), 1), Tag::Int);
            let length = if tag == Tag::List {
                let (first_length, length) =
                    (this.assume(this.nth(ip.a(), 2), Tag::Int), this.list_length(source));
                if first_length == length { length } else { this.ins().umin(first_length, length) }
            } else {
                this.byte_length(source)
            };
            let has_turn = this.ins().icmp(IntCC::UnsignedLessThan, index, length);
            this.jump_if(has_turn, true, |this| {
                let item = if tag == Tag::List {
                    this.item(source, index)
                } else {
                    this.ascii_at(source, index)?
                };
                let next = this.ins().iadd_imm_s(index, 1);
                let next = this.typed(Tag::Int, next);
                this.next_turn(1, next, item)
            })
        })
    }

    pub(super) fn unpack(&mut self) -> Step {
        let ip = self.site.ip;
        self.try_first(self.general_if(false), |this| {
            let list = this.expect(this.get(ip.b()), Tag::List)?;
            let length = this.list_length(list);
            this.guard_that(length, IntCC::Equal, ip.c().into())?;
            for offset in 0..ip.c() as usize {
                let index = this.word(offset);
                let item = this.item(list, index);
                this.set_nth(ip.a(), offset, item);
            }
            Ok(())
        })
    }
}
