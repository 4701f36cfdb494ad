//! Items of lists, and characters of strings.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{self, InstBuilder};
use soplang_runtime::Tag;
use soplang_runtime::heap::layout::{
    ASCII_STRING_SIZE, CAPACITY, FLAGS, LIST_ITEMS, LIST_LEN, STRING_CHARACTERS, STRING_SHARED,
    STRING_TEXT, VALUE_SIZE,
};
use soplang_vm::bytecode::{Op, note};

use super::emit::TRUSTED;
use super::memory::{Kind, Place};
use super::state::Val;
use super::{Step, Translator};

#[derive(Clone, Copy, PartialEq)]
enum Indexing {
    List,
    ListFromEnd,
    AsciiText,
}

impl Translator<'_> {
    pub(super) fn get_index(&mut self) -> Step {
        let ip = self.site.ip;
        self.specialise(self.indexings(), self.otherwise(0), |this, indexing| {
            let (container, index) = this.locate(indexing, ip.b(), ip.c())?;
            let item = match indexing {
                Indexing::AsciiText => this.ascii_at(container, index)?,
                _ => this.item(container, index),
            };
            this.give(item)
        })
    }

    pub(super) fn set_index(&mut self) -> Step {
        let ip = self.site.ip;
        self.specialise(self.indexings(), self.otherwise(0), |this, indexing| {
            let (list, index) = this.locate(indexing, ip.a(), ip.b())?;
            let address = this.item_address(list, index);
            this.write(item_place(list, index), this.get(ip.c()), address, 0);
            Ok(())
        })
    }

    fn indexings(&self) -> [(bool, Indexing); 3] {
        let ip = self.site.ip;
        [
            (ip.saw_ints(), Indexing::List),
            (ip.has(note::UNUSUAL), Indexing::ListFromEnd),
            (ip.has(note::TEXT), Indexing::AsciiText),
        ]
    }

    /// Gives the container, and an index that is within it.
    fn locate(
        &mut self,
        indexing: Indexing,
        container: u32,
        index: u32,
    ) -> Step<(ir::Value, ir::Value)> {
        let tag = if indexing == Indexing::AsciiText { Tag::String } else { Tag::List };
        let container = self.expect(self.get(container), tag)?;
        let mut index = match self.site.ip.op() {
            Op::GetItem | Op::SetItem => self.int(i64::from(index as i32)),
            _ => self.expect(self.get(index), Tag::Int)?,
        };
        let length = self.length_of(tag, container);
        if indexing == Indexing::AsciiText {
            let bytes = self.byte_length(container);
            let is_ascii = self.ins().icmp(IntCC::Equal, length, bytes);
            self.guard(is_ascii)?;
        } else if indexing == Indexing::ListFromEnd {
            index = self.ins().iadd(index, length);
        }
        let is_within = self.ins().icmp(IntCC::UnsignedLessThan, index, length);
        self.guard(is_within).map(|()| (container, index))
    }

    pub(super) fn length(&mut self) -> Step {
        let ip = self.site.ip;
        let cases = [(ip.saw_ints(), Tag::List), (ip.has(note::TEXT), Tag::String)];
        self.specialise(cases, self.otherwise(0), |this, tag| {
            let container = this.expect(this.get(ip.b()), tag)?;
            let length = this.length_of(tag, container);
            this.give_typed(Tag::Int, length)
        })
    }

    /// Of a list, or of a string in characters.
    pub(super) fn length_of(&mut self, tag: Tag, container: ir::Value) -> ir::Value {
        match tag {
            Tag::List => self.list_length(container),
            _ => self.read_count(Kind::Fixed(STRING_CHARACTERS), container, STRING_CHARACTERS),
        }
    }

    pub(super) fn list_length(&mut self, list: ir::Value) -> ir::Value {
        self.read_count(Kind::Length, list, LIST_LEN)
    }

    pub(super) fn item(&mut self, list: ir::Value, index: ir::Value) -> Val {
        self.read(item_place(list, index), |this| {
            let address = this.item_address(list, index);
            this.load_value(address, 0)
        })
    }

    /// Misses if the list is full.
    pub(super) fn append(&mut self, list: ir::Value, item: Val) -> Step {
        let (length, capacity) = (self.list_length(list), self.load_count(list, CAPACITY));
        let has_room = self.ins().icmp(IntCC::UnsignedLessThan, length, capacity);
        self.guard(has_room)?;
        let address = self.item_address(list, length);
        self.store_value(item, address, 0);
        self.resize(list, length, 1);
        Ok(())
    }

    /// Misses if the list is empty.
    pub(super) fn pop(&mut self, list: ir::Value) -> Step<Val> {
        let length = self.list_length(list);
        self.guard(length)?;
        let last = self.resize(list, length, -1);
        let address = self.item_address(list, last);
        // A later append stores there without a word to the facts.
        self.forget(Kind::Item);
        Ok(self.load_value(address, 0))
    }

    fn resize(&mut self, list: ir::Value, length: ir::Value, change: i64) -> ir::Value {
        let length = self.ins().iadd_imm_s(length, change);
        self.ins().istore32(TRUSTED, length, list, LIST_LEN as i32);
        self.forget(Kind::Length);
        self.remember_word(Kind::Length.of(list), length);
        length
    }

    fn item_address(&mut self, list: ir::Value, index: ir::Value) -> ir::Value {
        let items = self.read_word(Kind::Items, list, LIST_ITEMS).payload;
        let offset = self.ins().ishl_imm_u(index, i64::from(VALUE_SIZE.ilog2()));
        self.ins().iadd(items, offset)
    }

    /// The character at a byte offset within the text. Misses unless it is ASCII.
    pub(super) fn ascii_at(&mut self, text: ir::Value, offset: ir::Value) -> Step<Val> {
        let code = self.ascii_code_at(text, offset)?;
        let offset = self.ins().imul_imm_s(code, ASCII_STRING_SIZE as i64);
        let strings = self.word(self.vm.runtime.heap.ascii_strings());
        let (character, one) = (self.ins().iadd(strings, offset), self.int(1));
        self.remember_word(
            Kind::Fixed(soplang_runtime::heap::layout::STRING_BYTES).of(character),
            one,
        );
        Ok(self.typed(Tag::String, character))
    }

    pub(super) fn ascii_code_at(&mut self, text: ir::Value, offset: ir::Value) -> Step<ir::Value> {
        let holder = self.read(Kind::Fixed(STRING_TEXT).of(text), |this| {
            // A string that is not empty has at least a word of text, so this is within its cell.
            let buffer = this.load_word(text, STRING_TEXT as i32);
            let flags = this.ins().uload8(I64, TRUSTED, text, FLAGS as i32);
            let is_shared = this.ins().band_imm_u(flags, i64::from(STRING_SHARED));
            let holder = this.ins().select(is_shared, buffer, text);
            this.typed(Tag::Int, holder)
        });
        let address = self.ins().iadd(holder.payload, offset);
        let code = self.ins().uload8(I64, TRUSTED, address, STRING_TEXT as i32);
        self.guard_that(code, IntCC::UnsignedLessThanOrEqual, 127).map(|()| code)
    }
}

fn item_place(list: ir::Value, index: ir::Value) -> Place {
    Place { kind: Kind::Item, base: list, index: Some(index) }
}
