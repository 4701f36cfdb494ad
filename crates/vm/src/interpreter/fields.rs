//! Fields and methods when an inline cache misses: looks them up, and fills the cache.

use soplang_runtime::builtins::CallUse;
use soplang_runtime::heap::Shape;
use soplang_runtime::{Gc, Object, Outcome, Str, TagSet, Value, ops};

use super::{Registers, Vm, fast, remember};
use crate::bytecode::{Declared, Ip, Method, MethodEntry, Op, Slot, note};

const LOOKUPS: usize = 512;

/// Backs the two-entry caches of sites that see many shapes. Emptied by each collection.
#[derive(Default)]
pub(super) struct LookupCache(Vec<(usize, MethodEntry)>);

impl LookupCache {
    pub(super) fn clear(&mut self) {
        self.0.clear();
    }

    #[inline]
    fn get(&self, ip: Ip, key: usize) -> Option<Method> {
        let &(site, entry) = self.0.get(place(ip, key))?;
        (site == ip.address() && entry.key == key).then(|| entry.method())
    }

    fn set(&mut self, ip: Ip, entry: MethodEntry) {
        self.0.resize(LOOKUPS, (0, MethodEntry::default()));
        self.0[place(ip, entry.key)] = (ip.address(), entry);
    }
}

#[inline]
fn place(ip: Ip, key: usize) -> usize {
    (((ip.address() ^ key.rotate_left(17)) as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 40)
        as usize
        % LOOKUPS
}

impl Vm {
    pub(super) fn get_field(&mut self, ip: Ip, registers: Registers) -> Outcome<Value> {
        let container = registers.get(ip.b());
        let name = || registers.body().code.name_at(ip);
        if let Some(object) = container.as_object() {
            let shape = object.shape();
            if let Some(Method::Field(index)) = self.lookups.get(ip, shape.address()) {
                return Ok(fast::slot(object, index));
            }
            if let Some(index) = shape.slot_of(name()) {
                let slot = Slot { shape: Some(shape), index: index as u32, writable: TagSet::NONE };
                remember(ip, &ip.field_cache().slots, slot, |it| {
                    it.shape.is_none_or(|it| it == shape)
                });
                if ip.has(note::VARIED) {
                    self.lookups.set(ip, MethodEntry::new(shape.address(), Method::Field(index)));
                }
                return Ok(fast::slot(object, index));
            }
        }
        ip.add_note(note::OTHER);
        ops::get_field(&mut self.runtime, container, name())
    }

    /// Runs `SetField` or `DeclareField`.
    pub(super) fn store_field(&mut self, ip: Ip, registers: Registers) -> Outcome<()> {
        if fast::store_field(ip, registers) {
            return Ok(());
        }
        let (container, value) = (registers.get(ip.a()), registers.get(ip.b()));
        let name = registers.body().code.name_at(ip);
        let before = container.as_object().map(|object| (object, object.shape()));
        match before.filter(|_| ip.op() == Op::DeclareField) {
            Some((object, _)) => {
                let class = || registers.from(ip.b()).window().get(0);
                let constraint = Declared(ip.notes()).constraint(class);
                object.declare(&mut self.runtime.heap, name, constraint, value)?;
            }
            None => _ = ops::set_field(&mut self.runtime, container, name, value)?,
        }
        let is_cached = before.is_some_and(|(object, shape)| cache_store(ip, object, shape, name));
        if !is_cached && ip.op() == Op::SetField {
            ip.add_note(note::OTHER);
        }
        Ok(())
    }

    pub(super) fn find_method(&mut self, ip: Ip, registers: Registers) -> Outcome<()> {
        let receiver = registers.get(ip.b());
        let (key, name) = (MethodEntry::key_of(receiver), || registers.body().code.name_at(ip));
        let window = registers.from(ip.a());
        let cached =
            ip.method_cache().entries.iter().map(|entry| entry.get()).find(|it| it.key == key);
        let known = match cached.map(MethodEntry::method).or_else(|| self.lookups.get(ip, key)) {
            Some(Method::BuiltinUnlessField(builtin)) => {
                ip.add_note(note::UNUSUAL);
                let has_field = receiver.as_object().is_some_and(|it| it.get(name()).is_some());
                (!has_field).then_some(Method::Builtin(builtin))
            }
            known => known,
        };
        if known.is_some_and(|method| fast::place_method(method, receiver, window)) {
            return Ok(());
        }

        let call_use = if ip.has(note::FLAG) { CallUse::Statement } else { CallUse::Value };
        let found = ops::find_method(&mut self.runtime, receiver, name(), call_use)?;
        let (first, second) = match found {
            ops::Method::Plain(function) => (Value::UNDEFINED, function),
            ops::Method::Class(function) => (function.into(), receiver),
            ops::Method::Builtin(builtin) => (Value::builtin(builtin), receiver),
        };
        window.set(0, first);
        window.set_nth(1, second);
        match cacheable(found, receiver, name()).map(|method| MethodEntry::new(key, method)) {
            Some(entry) => {
                remember(ip, &ip.method_cache().entries, entry, |it| it.key == 0 || it.key == key);
                if ip.has(note::VARIED) {
                    self.lookups.set(ip, entry);
                }
            }
            None => ip.add_note(note::OTHER),
        }
        Ok(())
    }
}

pub(super) fn find_parent_method(ip: Ip, registers: Registers) -> Outcome<Value> {
    let parent = registers.get(ip.b()).as_class().expect("`ExpectClass` checked the parent");
    let method = ops::parent_method(parent, registers.body().code.name_at(ip).as_str())?;
    let entry = MethodEntry::new(parent.address(), Method::Class(method));
    if ip.method_cache().entries[0].replace(entry).key != 0 {
        ip.add_note(note::VARIED);
    }
    Ok(method.into())
}

/// What every receiver with the same key would find.
fn cacheable(found: ops::Method, receiver: Value, name: Str) -> Option<Method> {
    let shape = receiver.as_object().map(Object::shape);
    let slot = shape.and_then(|shape| shape.slot_of(name));
    let is_table = shape.is_some_and(|shape| shape.is_table());
    match found {
        _ if let Some(module) = receiver.as_namespace() => {
            let variable = module.public_variable(name.as_str());
            variable.filter(|variable| variable.imported().is_none()).map(Method::Public)
        }
        ops::Method::Plain(_) => slot.map(Method::Field),
        // A field of that name may come to hold a function.
        _ if slot.is_some() => None,
        ops::Method::Class(function) => (!is_table).then_some(Method::Class(function)),
        ops::Method::Builtin(builtin) if is_table => Some(Method::BuiltinUnlessField(builtin)),
        ops::Method::Builtin(builtin) => Some(Method::Builtin(builtin)),
    }
}

/// Remembers a store that has just been made to an object that had the shape `before`.
fn cache_store(ip: Ip, object: Object, before: Gc<Shape>, name: Str) -> bool {
    let (after, is_declaration) = (object.shape(), ip.op() == Op::DeclareField);
    let Some(index) = after.slot_of(name) else { return false };
    let adds = index == before.fields().len();
    let writable = match after.fields()[index].declared {
        // A declaration's class may differ next time, and its note has no room for feedback.
        Some(_) if is_declaration && (!adds || Declared(ip.notes()).is_class()) => return false,
        Some(constraint) if is_declaration => constraint.ty.plain_tags(),
        Some(constraint) => constraint.writable_tags(),
        None => TagSet::ALL,
    };
    let (cache, slot) =
        (ip.store_cache(), Slot { shape: Some(before), index: index as u32, writable });
    let is_free = |it: Slot| it.shape.is_none_or(|shape| shape == before);
    let place = if is_declaration {
        let place = usize::from(!is_free(cache.slots[0].get()));
        cache.slots[place].set(slot);
        place
    } else {
        remember(ip, &cache.slots, slot, is_free)
    };
    cache.next_shapes[place].set(adds.then_some(after));
    true
}
