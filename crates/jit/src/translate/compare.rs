//! Tests that jump.

use cranelift_codegen::ir::condcodes::{FloatCC, IntCC};
use cranelift_codegen::ir::types::{I8, I64};
use cranelift_codegen::ir::{self, InstBuilder};
use soplang_runtime::Tag;
use soplang_runtime::heap::layout::{STRING_BYTES, STRING_TEXT};
use soplang_syntax::ast::BinaryOp;
use soplang_vm::bytecode::note;

use super::emit::TRUSTED;
use super::memory::Kind;
use super::{Step, Translator};
use crate::native::helpers;

impl Translator<'_> {
    /// Jumps if the answer equals the instruction's flag.
    fn test(&mut self, answer: ir::Value) -> Step {
        self.jump_if(answer, self.site.ip.has(note::FLAG), |_| Ok(()))
    }

    pub(super) fn comparison(&mut self) -> Step {
        let ip = self.site.ip;
        let (on_ints, on_floats) = match ip.op().operator() {
            Some(BinaryOp::Less) => (IntCC::SignedLessThan, FloatCC::LessThan),
            Some(BinaryOp::LessEqual) => (IntCC::SignedLessThanOrEqual, FloatCC::LessThanOrEqual),
            Some(BinaryOp::Greater) => (IntCC::SignedGreaterThan, FloatCC::GreaterThan),
            Some(BinaryOp::GreaterEqual) => {
                (IntCC::SignedGreaterThanOrEqual, FloatCC::GreaterThanOrEqual)
            }
            _ => (IntCC::Equal, FloatCC::Equal),
        };
        let cases = self.number_cases().into_iter().chain([(ip.has(note::TEXT), [Tag::String; 2])]);
        self.specialise(cases, self.otherwise(0), |this, tags| {
            let [left, right] = this.expect_operands(tags)?;
            let answer = match tags {
                [Tag::Int, Tag::Int] => this.ins().icmp(on_ints, left, right),
                [Tag::String, _] => this.is_same_text(left, right),
                _ => {
                    for (int, _) in
                        [left, right].into_iter().zip(tags).filter(|it| it.1 == Tag::Int)
                    {
                        this.expect_exact(int)?;
                    }
                    let (left, right) = (this.widen(left), this.widen(right));
                    this.ins().fcmp(on_floats, left, right)
                }
            };
            this.test(answer)
        })
    }

    pub(super) fn if_equal_constant(&mut self) -> Step {
        let (ip, constant) = (self.site.ip, self.site.ip.constant());
        let (value, expected) = (self.get(ip.a()), self.constant(constant));
        if constant.is_null() {
            let is_null = self.compare_with(IntCC::Equal, value.tag, Tag::Null as i64);
            return self.test(is_null);
        }
        self.try_cases(&[true, false], |this, has_its_tag| {
            let answer = match (has_its_tag, constant.tag()) {
                (false, _) => this.truth(false),
                (true, Tag::String) => {
                    let text = this.expect(value, Tag::String)?;
                    this.is_same_text(text, expected.payload)
                }
                (true, tag) => {
                    let payload = this.expect(value, tag)?;
                    this.compare_with(IntCC::Equal, payload, constant.bits() as i64)
                }
            };
            this.test(answer)
        })
    }

    fn is_same_text(&mut self, left: ir::Value, right: ir::Value) -> ir::Value {
        let [length, other_length] = [left, right].map(|text| self.byte_length(text));
        let (end, longer) = (self.new_block(), self.new_block());
        let (answer, no) = (self.add_parameter(end, I8), self.truth(false));
        let is_as_long = self.ins().icmp(IntCC::Equal, length, other_length);
        self.unless(is_as_long, end, &[no]);
        // Text of one byte is never in a shared buffer.
        let is_one_byte = self.ins().icmp_imm_s(IntCC::Equal, other_length, 1);
        self.unless(is_one_byte, longer, &[]);
        let [byte, other_byte] =
            [left, right].map(|it| self.ins().load(I8, TRUSTED, it, STRING_TEXT as i32));
        let is_same = self.ins().icmp(IntCC::Equal, byte, other_byte);
        self.jump(end, &[is_same]);

        self.switch_to(longer);
        let (differ, yes) = (self.ins().icmp(IntCC::NotEqual, left, right), self.truth(true));
        self.unless(differ, end, &[yes]);
        let is_same = self.call_helper(helpers::same_text as _, &[left, right]);
        let is_same = self.ins().ireduce(I8, is_same);
        self.jump(end, &[is_same]);
        self.switch_to(end);
        answer
    }

    pub(super) fn byte_length(&mut self, text: ir::Value) -> ir::Value {
        let typed = self.typed(Tag::String, text);
        match self.known(typed).and_then(|known| known.as_string()) {
            Some(known) => self.word(known.byte_len()),
            None => self.read_count(Kind::Fixed(STRING_BYTES), text, STRING_BYTES),
        }
    }

    pub(super) fn if_true(&mut self) -> Step {
        let (ip, value) = (self.site.ip, self.get(self.site.ip.a()));
        let all = [Some(Tag::Bool), Some(Tag::Null), Some(Tag::Int), None];
        let cases = if ip.has(note::OTHER) || self.is_wary() { &all[..] } else { &all[..1] };
        self.try_cases(cases, |this, tag| {
            let answer = match tag {
                Some(Tag::Null) => this.expect(value, Tag::Null).map(|_| this.truth(false))?,
                Some(tag) => this.expect(value, tag)?,
                None => {
                    let parts = [this.ins().uextend(I64, value.tag), this.bits(value)];
                    this.call_helper(helpers::is_truthy as _, &parts)
                }
            };
            this.test(answer)
        })
    }

    pub(super) fn if_defined(&mut self) -> Step {
        let tag = self.get(self.site.ip.a()).tag;
        let is_defined = self.compare_with(IntCC::NotEqual, tag, Tag::Undefined as i64);
        self.test(is_defined)
    }
}
