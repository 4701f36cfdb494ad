//! Making lists, objects, closures and cells, by bumping a pointer.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{self, BlockArg, InstBuilder};
use soplang_runtime::heap::Shape;
use soplang_runtime::heap::layout::{
    Allocation, CellKind, FUNCTION_BODY, LIST_ITEMS, LIST_LEN, LIST_MAX_INLINE, OBJECT_SLOTS,
    RUN_END, RUN_NEXT, VALUE_SIZE,
};
use soplang_runtime::{Gc, Tag};
use soplang_vm::bytecode::Capture;

use super::memory::Kind;
use super::state::Val;
use super::variables::capture_offset;
use super::{Step, Translator};
use crate::native::{Reason, helpers};

/// As the VM leaves in `{}`.
const ROOM_IN_EMPTY_OBJECT: usize = 4;

impl Translator<'_> {
    pub(super) fn new_list(&mut self) -> Step {
        let items = self.row(self.site.ip.b(), self.site.ip.c());
        let allocation = Allocation::of(CellKind::List, items.len());
        let Some(allocation) = allocation.filter(|_| items.len() <= LIST_MAX_INLINE) else {
            return self.general();
        };
        let list = self.allocate(allocation, &items)?;
        let (first, length) =
            (self.ins().iadd_imm_s(list, allocation.values as i64), self.word(items.len()));
        self.store_word(first, list, LIST_ITEMS);
        self.store_word(length, list, LIST_LEN);
        self.remember_word(Kind::Items.of(list), first);
        self.remember_word(Kind::Length.of(list), length);
        self.give_typed(Tag::List, list)
    }

    pub(super) fn new_object(&mut self) -> Step {
        let values = self.row(self.site.ip.b(), self.site.ip.c());
        let capacity = if values.is_empty() { ROOM_IN_EMPTY_OBJECT } else { values.len() };
        let object = self.object(self.site.ip.shape(), &values, capacity)?;
        self.give(object)
    }

    pub(super) fn object(
        &mut self,
        shape: Gc<Shape>,
        values: &[Val],
        capacity: usize,
    ) -> Step<Val> {
        let allocation =
            Allocation::of(CellKind::Object, capacity).expect("a page holds any shape");
        let object = self.allocate(allocation, values)?;
        let (slots, capacity) =
            (self.ins().iadd_imm_s(object, allocation.values as i64), self.word(capacity));
        self.set_shape(object, shape);
        self.store_word(slots, object, OBJECT_SLOTS);
        self.remember_word(Kind::Slots.of(object), slots);
        self.remember_word(Kind::Capacity.of(object), capacity);
        for (index, &value) in values.iter().enumerate() {
            self.remember(Kind::Field(index).of(object), value);
        }
        Ok(self.typed(Tag::Object, object))
    }

    pub(super) fn closure(&mut self) -> Step {
        let body = self.site.ip.body();
        let Some(allocation) = Allocation::of(CellKind::Function, body.code.captures.len()) else {
            return self.general();
        };
        let captures = body.code.captures.iter().map(|&capture| match capture {
            Capture::Register(register) => self.get(register.operand()),
            Capture::Captured(index) => self.capture(index),
        });
        let captures: Vec<Val> = captures.collect();
        let (function, body) = (self.allocate(allocation, &captures)?, self.word(body.address()));
        self.store_word(body, function, FUNCTION_BODY);
        self.remember_word(Kind::Fixed(FUNCTION_BODY).of(function), body);
        for (index, &value) in captures.iter().enumerate() {
            self.remember(Kind::Fixed(capture_offset(index)).of(function), value);
        }
        self.give_typed(Tag::Function, function)
    }

    pub(super) fn new_cell(&mut self) -> Step {
        let allocation = Allocation::of(CellKind::SharedCell, 1).expect("a page holds a cell");
        let value = self.get(self.site.ip.b());
        let cell = self.allocate(allocation, &[value])?;
        self.remember(Kind::Cell.of(cell), value);
        self.give_typed(Tag::Cell, cell)
    }

    /// Gives a cell with its header and its values written.
    fn allocate(&mut self, allocation: Allocation, values: &[Val]) -> Step<ir::Value> {
        let run = self.word(&raw const self.vm.runtime.heap as usize + allocation.run);
        let [next, end] = [RUN_NEXT, RUN_END].map(|offset| self.load_word(run, offset as i32));
        let (refill, ready) = (self.new_block(), self.new_block());
        let (cell, is_empty) =
            (self.add_parameter(ready, I64), self.ins().icmp(IntCC::Equal, next, end));
        self.ins().brif(is_empty, refill, &[], ready, &[BlockArg::Value(next)]);
        let (exit, reason) = (self.exit_block(), self.int(Reason::Collection as i64));
        self.aside(refill, |this| {
            let arguments = [this.bridge(), this.word(allocation.size_class)];
            let first = this.call_helper(helpers::refill as _, &arguments);
            this.ins().brif(
                first,
                ready,
                &[BlockArg::Value(first)],
                exit,
                &[BlockArg::Value(reason)],
            );
        });

        self.switch_to(ready);
        let (after, header) = (
            self.ins().iadd_imm_s(cell, allocation.size as i64),
            self.number(I64, allocation.header),
        );
        self.store_word(after, run, RUN_NEXT);
        self.store_word(header, cell, 0);
        for (index, &value) in values.iter().enumerate() {
            self.store_value(value, cell, allocation.values + index * VALUE_SIZE);
        }
        Ok(cell)
    }
}
