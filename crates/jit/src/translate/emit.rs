//! Small pieces of IR: blocks, constants, loads, stores and calls of helpers.

use cranelift_codegen::cursor::{Cursor, FuncCursor};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::immediates::Ieee64;
use cranelift_codegen::ir::types::{F64, I8, I64};
use cranelift_codegen::ir::{
    self, Block, BlockArg, InsertBuilder, InstBuilder, InstructionData, MemFlagsData, Opcode, Type,
};
use soplang_runtime::heap::layout::VALUE_BITS;
use soplang_runtime::{Tag, Value};

use super::Translator;
use super::state::Val;
use crate::native::abi::{self, TAG};

pub(super) const TRUSTED: MemFlagsData = MemFlagsData::trusted();

impl<'a> Translator<'a> {
    pub(super) fn ins(&mut self) -> InsertBuilder<'_, &mut FuncCursor<'a>> {
        self.cursor.ins()
    }

    pub(super) fn new_block(&mut self) -> Block {
        self.cursor.func.dfg.make_block()
    }

    pub(super) fn add_parameter(&mut self, block: Block, ty: Type) -> ir::Value {
        self.cursor.func.dfg.append_block_param(block, ty)
    }

    pub(super) fn current_block(&self) -> Block {
        self.cursor.current_block().expect("the cursor is in a block")
    }

    pub(super) fn switch_to(&mut self, block: Block) {
        if !self.cursor.func.layout.is_block_inserted(block) {
            self.cursor.func.layout.append_block(block);
        }
        self.cursor.goto_bottom(block);
    }

    /// Fills a block that seldom runs, and comes back.
    pub(super) fn aside(&mut self, block: Block, fill: impl FnOnce(&mut Self)) {
        let here = self.current_block();
        self.switch_to(block);
        self.cursor.func.layout.set_cold(block);
        fill(self);
        self.switch_to(here);
    }

    pub(super) fn jump(&mut self, block: Block, arguments: &[ir::Value]) {
        self.ins().jump(block, &block_arguments(arguments));
    }

    /// Goes to `other` unless the condition holds, and goes on in a new block if it does.
    pub(super) fn unless(&mut self, condition: ir::Value, other: Block, arguments: &[ir::Value]) {
        let next = self.new_block();
        self.ins().brif(condition, next, &[], other, &block_arguments(arguments));
        self.switch_to(next);
    }

    /// Equal constants are one value, so comparing values compares them.
    pub(super) fn number(&mut self, ty: Type, bits: u64) -> ir::Value {
        *self.constants.entry((ty, bits)).or_insert_with(|| {
            let mut cursor = FuncCursor::new(self.cursor.func).at_first_insertion_point(self.entry);
            match ty {
                F64 => cursor.ins().f64const(Ieee64::with_bits(bits)),
                _ => cursor.ins().iconst(ty, bits as i64),
            }
        })
    }

    pub(super) fn int(&mut self, int: i64) -> ir::Value {
        self.number(I64, int as u64)
    }

    pub(super) fn word(&mut self, word: usize) -> ir::Value {
        self.number(I64, word as u64)
    }

    pub(super) fn known_bits(&self, value: ir::Value) -> Option<u64> {
        let dfg = &self.cursor.func.dfg;
        match dfg.insts[dfg.value_def(value).inst()?] {
            InstructionData::UnaryImm { imm, .. } => Some(imm.bits() as u64),
            InstructionData::UnaryIeee64 { imm, .. } => Some(imm.bits()),
            _ => None,
        }
    }

    pub(super) fn known_tag(&self, value: Val) -> Option<Tag> {
        self.known_bits(value.tag).map(|tag| Tag::ALL[tag as usize])
    }

    /// The value itself, if all of it is known.
    pub(super) fn known(&self, value: Val) -> Option<Value> {
        let (tag, bits) = (self.known_tag(value)?, self.known_bits(value.payload)?);
        let mut kept = self.kept.iter().copied();
        kept.find(|it| it.tag() == tag && it.bits() == bits)
    }

    pub(super) fn may_be(&self, value: Val, tag: Tag) -> bool {
        self.known_tag(value).is_none_or(|known| known == tag)
    }

    pub(super) fn constant(&mut self, value: Value) -> Val {
        if !matches!(value.tag(), Tag::Null | Tag::Bool | Tag::Int | Tag::Float) {
            self.keep(value);
        }
        let payload = self.number(payload_type(Some(value.tag())), value.bits());
        self.typed(value.tag(), payload)
    }

    pub(super) fn typed(&mut self, tag: Tag, payload: ir::Value) -> Val {
        Val { tag: self.number(TAG, tag as u64), payload }
    }

    pub(super) fn type_of(&self, value: ir::Value) -> Type {
        self.cursor.func.dfg.value_type(value)
    }

    /// The same eight bytes as an integer or as a float.
    pub(super) fn reinterpret(&mut self, payload: ir::Value, ty: Type) -> ir::Value {
        if self.type_of(payload) == ty {
            return payload;
        }
        if let Some(bits) = self.known_bits(payload) {
            return self.number(ty, bits);
        }
        let dfg = &self.cursor.func.dfg;
        let definition = dfg.value_def(payload).inst().map(|inst| (inst, dfg.insts[inst]));
        match definition {
            Some((_, InstructionData::LoadNoOffset { opcode: Opcode::Bitcast, arg, .. })) => arg,
            // A payload that turns out to be a float is loaded as one in the first place.
            Some((inst, InstructionData::Load { opcode: Opcode::Load, arg, offset, .. }))
                if ty == F64 =>
            {
                let mut cursor = FuncCursor::new(self.cursor.func).at_inst(inst);
                let float = cursor.ins().load(F64, TRUSTED, arg, offset);
                self.cursor.func.replace(inst).bitcast(I64, MemFlagsData::new(), float);
                float
            }
            _ => self.ins().bitcast(ty, MemFlagsData::new(), payload),
        }
    }

    pub(super) fn bits(&mut self, value: Val) -> ir::Value {
        self.reinterpret(value.payload, I64)
    }

    /// Compares with a constant, at once if both are known.
    pub(super) fn compare_with(
        &mut self,
        test: IntCC,
        value: ir::Value,
        constant: i64,
    ) -> ir::Value {
        let answer = self.known_bits(value).and_then(|bits| match test {
            IntCC::Equal => Some(bits as i64 == constant),
            IntCC::NotEqual => Some(bits as i64 != constant),
            IntCC::SignedGreaterThan => Some(bits as i64 > constant),
            IntCC::UnsignedGreaterThan => Some(bits > constant as u64),
            IntCC::UnsignedLessThanOrEqual => Some(bits <= constant as u64),
            _ => None,
        });
        match answer {
            Some(answer) => self.truth(answer),
            None => self.ins().icmp_imm_s(test, value, constant),
        }
    }

    pub(super) fn truth(&mut self, truth: bool) -> ir::Value {
        self.number(I8, truth.into())
    }

    pub(super) fn load_word(&mut self, address: ir::Value, offset: i32) -> ir::Value {
        self.ins().load(I64, TRUSTED, address, offset)
    }

    pub(super) fn load_count(&mut self, address: ir::Value, offset: usize) -> ir::Value {
        self.ins().uload32(TRUSTED, address, offset as i32)
    }

    pub(super) fn store_word(&mut self, word: ir::Value, address: ir::Value, offset: usize) {
        self.ins().store(TRUSTED, word, address, offset as i32);
    }

    pub(super) fn load_value(&mut self, address: ir::Value, offset: usize) -> Val {
        let tag = self.ins().uload8(TAG, TRUSTED, address, offset as i32);
        Val { tag, payload: self.load_word(address, (offset + VALUE_BITS) as i32) }
    }

    pub(super) fn store_value(&mut self, value: Val, address: ir::Value, offset: usize) {
        self.ins().istore8(TRUSTED, value.tag, address, offset as i32);
        self.store_word(value.payload, address, offset + VALUE_BITS);
    }

    /// Every helper takes machine words and gives one.
    pub(super) fn call_helper(&mut self, helper: *const (), arguments: &[ir::Value]) -> ir::Value {
        let signature = *self.helper_signatures.entry(arguments.len()).or_insert_with(|| {
            let parameters = vec![I64; arguments.len()];
            let signature = abi::signature(self.request.host_convention, &parameters, &[I64]);
            self.cursor.func.import_signature(signature)
        });
        let helper = self.word(helper as usize);
        let call = self.ins().call_indirect(signature, helper, arguments);
        self.cursor.func.dfg.first_result(call)
    }

    pub(super) fn bridge(&mut self) -> ir::Value {
        self.address_of(self.request.bridge)
    }

    pub(super) fn address_of<T>(&mut self, place: *const T) -> ir::Value {
        self.word(place as usize)
    }
}

/// A payload is in a float register exactly when it is known to be a float.
pub(super) fn payload_type(tag: Option<Tag>) -> Type {
    if tag == Some(Tag::Float) { F64 } else { I64 }
}

fn block_arguments(values: &[ir::Value]) -> Vec<BlockArg> {
    values.iter().copied().map(BlockArg::Value).collect()
}
