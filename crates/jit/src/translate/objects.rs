//! Fields and methods, behind a check of the shape.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I8;
use cranelift_codegen::ir::{self, InstBuilder};
use soplang_runtime::heap::Shape;
use soplang_runtime::heap::layout::{
    CAPACITY, OBJECT_SHAPE, OBJECT_SLOTS, TABLE_HAS_HELD_FUNCTION, VALUE_SIZE,
};
use soplang_runtime::{Gc, Tag, TagSet, Value};
use soplang_vm::bytecode::{Method, MethodKey, Op, note};

use super::emit::TRUSTED;
use super::memory::Kind;
use super::state::Val;
use super::{Step, Translator};

const CALLABLE: TagSet =
    TagSet::of(Tag::Function).with(Tag::Builtin).with(Tag::Native).with(Tag::Bound);

impl Translator<'_> {
    pub(super) fn get_field(&mut self) -> Step {
        let (ip, container) = (self.site.ip, self.get(self.site.ip.b()));
        let name = self.frame().region.body.code.name_at(ip);
        if let Some(index) = self.known_shape(container).and_then(|shape| shape.slot_of(name)) {
            let field = self.field(container.payload, index);
            return self.give(field);
        }
        let slots = ip.field_cache().slots.iter().map(|slot| slot.get());
        let cases = slots.filter_map(|slot| Some((true, (slot.shape?, slot.index as usize))));
        self.specialise(cases, self.otherwise(note::VARIED), |this, (shape, index)| {
            let object = this.expect_shape(container, shape)?;
            let field = this.field(object, index);
            this.give(field)
        })
    }

    /// `SetField` or `DeclareField`.
    pub(super) fn store_field(&mut self) -> Step {
        let (ip, cache) = (self.site.ip, self.site.ip.store_cache());
        let stores =
            cache.slots.iter().zip(&cache.next_shapes).map(|(slot, next)| (slot.get(), next.get()));
        let cases: Vec<_> =
            stores.filter_map(|(slot, next)| Some((true, (slot.shape?, slot, next)))).collect();
        // A declaration has no notes.
        let otherwise = match ip.op() {
            Op::DeclareField => self.general_if(cases.len() != 1),
            _ => self.otherwise(note::VARIED),
        };
        self.specialise(cases, otherwise, |this, (shape, slot, next_shape)| {
            let (object, index) =
                (this.expect_shape(this.get(ip.a()), shape)?, slot.index as usize);
            this.expect_among(this.get(ip.b()), slot.writable)?;
            if let Some(next_shape) = next_shape {
                let capacity = this.read_count(Kind::Capacity, object, CAPACITY);
                this.guard_that(capacity, IntCC::UnsignedGreaterThan, index as i64)?;
                this.forget(Kind::Shape);
                this.set_shape(object, next_shape);
            }
            let slots = this.read_word(Kind::Slots, object, OBJECT_SLOTS).payload;
            this.write(Kind::Field(index).of(object), this.get(ip.b()), slots, index * VALUE_SIZE);
            Ok(())
        })
    }

    pub(super) fn find_method(&mut self) -> Step {
        let (ip, receiver) = (self.site.ip, self.get(self.site.ip.b()));
        self.frame_mut().method_sites.insert(ip.a(), ip);
        let entries = ip.method_cache().entries.iter().map(|entry| entry.get());
        let cases = entries.filter_map(|it| Some((true, (it.receiver()?, it.method()))));
        let otherwise = self.otherwise(note::VARIED | note::UNUSUAL);
        self.specialise(cases, otherwise, |this, (key, method)| {
            let payload = match key {
                MethodKey::Shape(shape) => this.expect_shape(receiver, shape)?,
                MethodKey::Module(module) => this.expect_value(receiver, module.into())?.payload,
                MethodKey::Tag(tag) => this.expect(receiver, tag)?,
            };
            let (first, second) = match method {
                Method::Class(function) => (function.into(), this.get(ip.b())),
                Method::Builtin(builtin) => (Value::builtin(builtin), this.get(ip.b())),
                Method::BuiltinUnlessField(builtin) => {
                    let table = this.read_word(Kind::Slots, payload, OBJECT_SLOTS).payload;
                    let may_have_field =
                        this.ins().load(I8, TRUSTED, table, TABLE_HAS_HELD_FUNCTION as i32);
                    this.guard_that(may_have_field, IntCC::Equal, 0)?;
                    (Value::builtin(builtin), this.get(ip.b()))
                }
                Method::Public(variable) => {
                    let value = this.global(variable);
                    this.expect_among(value, CALLABLE)?;
                    (Value::UNDEFINED, value)
                }
                Method::Field(index) => {
                    let field = this.field(payload, index);
                    this.expect_among(field, CALLABLE)?;
                    (Value::UNDEFINED, field)
                }
            };
            let first = this.constant(first);
            this.set_nth(ip.a(), 1, second);
            this.give(first)
        })
    }

    pub(super) fn find_parent_method(&mut self) -> Step {
        let ip = self.site.ip;
        self.frame_mut().method_sites.remove(&ip.a());
        let cases = ip.parent_method().map(|case| (true, case));
        self.specialise(cases, self.otherwise(note::VARIED), |this, (parent, method)| {
            this.expect_value(this.get(ip.b()), parent.into())?;
            let method = this.constant(method.into());
            this.give(method)
        })
    }

    pub(super) fn expect_among(&mut self, value: Val, tags: TagSet) -> Step {
        if tags == TagSet::ALL {
            return Ok(());
        }
        let tags = self.word(tags.0 as usize);
        let is_among = self.is_among(value, tags);
        self.guard(is_among)
    }

    /// `tags` holds the bits of a `TagSet`.
    pub(super) fn is_among(&mut self, value: Val, tags: ir::Value) -> ir::Value {
        match (self.known_tag(value), self.known_bits(tags)) {
            (Some(tag), Some(tags)) => self.truth(TagSet(tags as u32).contains(tag)),
            (Some(tag), None) => self.ins().band_imm_u(tags, i64::from(TagSet::of(tag).0)),
            (None, _) => {
                let shifted = self.ins().ushr(tags, value.tag);
                self.ins().band_imm_u(shifted, 1)
            }
        }
    }

    pub(super) fn is_callable(&mut self, value: Val) -> ir::Value {
        let tags = self.word(CALLABLE.0 as usize);
        self.is_among(value, tags)
    }

    pub(super) fn set_shape(&mut self, object: ir::Value, shape: Gc<Shape>) {
        let shape = self.constant(Value::internal(shape)).payload;
        self.store_word(shape, object, OBJECT_SHAPE);
        self.remember_word(Kind::Shape.of(object), shape);
    }

    fn known_shape(&mut self, value: Val) -> Option<Gc<Shape>> {
        self.known_tag(value).filter(|&tag| tag == Tag::Object)?;
        let shape = self.recall(Kind::Shape.of(value.payload))?;
        let shape = self.typed(Tag::Internal, shape.payload);
        self.known(shape)?.as_internal()
    }

    fn expect_shape(&mut self, value: Val, shape: Gc<Shape>) -> Step<ir::Value> {
        let object = self.expect(value, Tag::Object)?;
        let found = self.read_word(Kind::Shape, object, OBJECT_SHAPE);
        self.keep(Value::internal(shape));
        self.expect_word(found, shape.address()).map(|()| object)
    }

    fn field(&mut self, object: ir::Value, index: usize) -> Val {
        self.read(Kind::Field(index).of(object), |this| {
            let slots = this.read_word(Kind::Slots, object, OBJECT_SLOTS).payload;
            this.load_value(slots, index * VALUE_SIZE)
        })
    }
}
