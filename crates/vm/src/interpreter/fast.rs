//! The fast paths of instructions. Each gives up, having changed nothing, on anything unusual.

use soplang_runtime::heap::SharedCell;
use soplang_runtime::{Heap, List, Object, Tag, Value};

use super::Registers;
use crate::bytecode::{Ip, Method, MethodEntry, note};

/// Integers up to this size are exact as floats.
const EXACT_IN_FLOAT: u64 = 1 << 53;

pub(super) trait Arithmetic {
    fn ints(left: i64, right: i64) -> Option<Value>;
    fn floats(left: f64, right: f64) -> Option<f64>;
}

macro_rules! arithmetic {
    ($($name:ident: |$left:ident, $right:ident| $ints:expr, $floats:expr;)*) => {$(
        pub(super) struct $name;

        impl Arithmetic for $name {
            #[inline(always)]
            fn ints($left: i64, $right: i64) -> Option<Value> {
                $ints
            }

            #[inline(always)]
            fn floats($left: f64, $right: f64) -> Option<f64> {
                $floats
            }
        }
    )*};
}

arithmetic! {
    Add: |a, b| a.checked_add(b).map(Value::int), Some(a + b);
    Subtract: |a, b| a.checked_sub(b).map(Value::int), Some(a - b);
    Multiply: |a, b| a.checked_mul(b).map(Value::int), Some(a * b);
    Divide: |a, b| (b != 0 && is_exact(a) && is_exact(b)).then(|| Value::float(a as f64 / b as f64)),
        (b != 0.0).then(|| a / b);
    Modulo: |a, b| (b > 0).then(|| Value::int(a.rem_euclid(b))),
        (b != 0.0).then(|| soplang_runtime::ops::float_modulo(a, b));
}

#[inline(always)]
fn is_exact(int: i64) -> bool {
    (int as u64).wrapping_add(EXACT_IN_FLOAT) <= 2 * EXACT_IN_FLOAT
}

#[inline(always)]
pub(super) fn arithmetic<A: Arithmetic>(
    ip: Ip,
    registers: Registers,
    left: Value,
    right: Value,
) -> bool {
    let (left_float, right_float) = (f64::from_bits(left.bits()), f64::from_bits(right.bits()));
    let float = if left.tag() == Tag::Int {
        if right.tag() == Tag::Int {
            let Some(result) = A::ints(left.bits() as i64, right.bits() as i64) else {
                return false;
            };
            registers.set(ip.a(), result);
            ip.note_ints();
            return true;
        } else if right.tag() != Tag::Float {
            return false;
        }
        ip.add_note(note::INT_FLOAT);
        A::floats(left.bits() as i64 as f64, right_float)
    } else if left.tag() != Tag::Float {
        return false;
    } else if right.tag() == Tag::Float {
        let Some(result) = A::floats(left_float, right_float) else { return false };
        registers.set(ip.a(), Value::float(result));
        ip.note_floats();
        return true;
    } else if right.tag() == Tag::Int {
        ip.add_note(note::FLOAT_INT);
        A::floats(left_float, right.bits() as i64 as f64)
    } else {
        return false;
    };
    float.map(|float| registers.set(ip.a(), Value::float(float))).is_some()
}

/// For `Admit`: an integer as a `jajab`, or a whole float as an `abn`.
#[inline(always)]
pub(super) fn convert_number(ip: Ip, value: Value) -> Option<Value> {
    let wanted = ip.c() as u8;
    if let Some(int) = value.as_int().filter(|_| wanted == Tag::Float as u8) {
        ip.add_note(note::INT_FLOAT);
        return Some(Value::float(int as f64));
    }
    let float = value.as_float().filter(|_| wanted == Tag::Int as u8)?;
    let int = Some(float as i64).filter(|&int| is_exact(int) && int as f64 == float)?;
    ip.note_floats();
    Some(Value::int(int))
}

#[inline(always)]
pub(super) fn square(ip: Ip, base: Value, exponent: Value) -> Option<Value> {
    exponent.as_int().filter(|&exponent| exponent == 2)?;
    if let Some(float) = base.as_float() {
        ip.note_floats();
        return Some(Value::float(float * float));
    }
    let square = base.as_int().and_then(|int| int.checked_mul(int))?;
    ip.note_ints();
    Some(Value::int(square))
}

#[inline(always)]
pub(super) fn square_root(ip: Ip, value: Value) -> Option<Value> {
    let float = if let Some(float) = value.as_float().filter(|&float| float >= 0.0) {
        ip.note_floats();
        float
    } else {
        let int = value.as_int().filter(|&int| int >= 0 && is_exact(int))?;
        ip.note_ints();
        int as f64
    };
    Some(Value::float(float.sqrt()))
}

#[inline(always)]
pub(super) fn compare(
    ip: Ip,
    (left, right): (Value, Value),
    ints: impl Fn(&i64, &i64) -> bool,
    floats: impl Fn(&f64, &f64) -> bool,
) -> Option<bool> {
    if let (Some(left), Some(right)) = (left.as_int(), right.as_int()) {
        ip.note_ints();
        Some(ints(&left, &right))
    } else if let (Some(left), Some(right)) = (left.as_float(), right.as_float()) {
        ip.note_floats();
        Some(floats(&left, &right))
    } else if let (Some(left), Some(right)) = (left.as_float(), right.as_int()) {
        ip.add_note(note::FLOAT_INT);
        is_exact(right).then(|| floats(&left, &(right as f64)))
    } else if let (Some(left), Some(right)) = (left.as_int(), right.as_float()) {
        ip.add_note(note::INT_FLOAT);
        is_exact(left).then(|| floats(&(left as f64), &right))
    } else {
        None
    }
}

#[inline(always)]
pub(super) fn equal(ip: Ip, left: Value, right: Value) -> Option<bool> {
    compare(ip, (left, right), i64::eq, f64::eq).or_else(|| {
        let (left, right) = left.as_string().zip(right.as_string())?;
        ip.add_note(note::TEXT);
        Some(left == right)
    })
}

/// `constant` is null, a bool or a string.
#[inline(always)]
pub(super) fn equals_constant(value: Value, constant: Value) -> bool {
    value.tag() == constant.tag()
        && (value.bits() == constant.bits()
            || value.as_string().is_some_and(|text| Some(text) == constant.as_string()))
}

#[inline(always)]
pub(super) fn is_truthy(ip: Ip, value: Value) -> bool {
    if let Some(truth) = value.as_bool() {
        return truth;
    }
    ip.add_note(note::OTHER);
    is_truthy_slowly(value)
}

#[inline(never)]
fn is_truthy_slowly(value: Value) -> bool {
    value.is_truthy()
}

/// Gives whether there is a first turn.
#[inline(always)]
pub(super) fn count_start(ip: Ip, registers: Registers) -> Option<bool> {
    let state = registers.from(ip.a());
    let (start, end) = (state.nth(0).as_int()?, state.nth(1).as_int()?);
    let step = state.nth(2).as_int().filter(|&step| step != 0)?;
    registers.set(ip.b(), Value::int(start));
    ip.note_ints();
    Some(if step > 0 { start <= end } else { start >= end })
}

/// For a loop that counts in small integers. Gives whether there is another turn.
#[inline(always)]
pub(super) fn count_by(ip: Ip, registers: Registers, step: i64) -> bool {
    let state = registers.from(ip.a());
    let (count, end) = (state.nth(0).bits() as i64, state.nth(1).bits() as i64);
    let next = match step {
        1 => (count < end).then(|| count + 1),
        _ => count.checked_add(step).filter(|&it| if step > 0 { it <= end } else { it >= end }),
    };
    next.map(|next| {
        state.set(0, Value::int(next));
        registers.set(ip.b(), Value::int(next));
    })
    .is_some()
}

/// Gives whether there is another item.
#[inline(always)]
pub(super) fn each_item(ip: Ip, registers: Registers, list: List) -> bool {
    let state = registers.from(ip.a());
    let (index, first_length) = (state.nth(1).bits(), state.nth(2).bits());
    let item = list.get(index as usize).filter(|_| index < first_length);
    item.map(|item| {
        state.set_nth(1, Value::int(index as i64 + 1));
        registers.set(ip.b(), item);
    })
    .is_some()
}

#[inline(always)]
pub(super) fn get_index(ip: Ip, heap: &mut Heap, container: Value, index: Value) -> Option<Value> {
    let index = usize::try_from(index.as_int()? as u64).ok()?;
    if let Some(list) = container.as_list() {
        let item = list.get(index)?;
        ip.note_ints();
        return Some(item);
    }
    let character = container.as_string().filter(|text| text.is_ascii())?.char_at(heap, index)?;
    ip.add_note(note::TEXT);
    Some(character.into())
}

#[inline(always)]
pub(super) fn set_index(ip: Ip, registers: Registers, heap: &mut Heap, index: Value) -> Option<()> {
    let index = usize::try_from(index.as_int()? as u64).ok()?;
    *registers.get(ip.a()).as_list()?.items_mut(heap).get_mut(index)? = registers.get(ip.c());
    ip.note_ints();
    Some(())
}

#[inline(always)]
pub(super) fn length(ip: Ip, value: Value) -> Option<Value> {
    let length = if let Some(list) = value.as_list() {
        ip.note_ints();
        list.len()
    } else {
        let text = value.as_string()?;
        ip.add_note(note::TEXT);
        text.len()
    };
    Some(Value::int(length as i64))
}

/// The index must come from the object's shape.
#[inline(always)]
pub(super) fn slot(object: Object, index: usize) -> Value {
    debug_assert!(index < object.shape().fields().len());
    // SAFETY: every slot of an object's shape is written.
    unsafe { *object.slots().add(index) }
}

#[inline(always)]
pub(super) fn get_field(ip: Ip, container: Value) -> Option<Value> {
    let object = container.as_object()?;
    let (shape, [first, second]) = (Some(object.shape()), &ip.field_cache().slots);
    if first.get().shape == shape {
        Some(slot(object, first.get().index as usize))
    } else {
        (second.get().shape == shape).then(|| slot(object, second.get().index as usize))
    }
}

#[inline(always)]
pub(super) fn store_field(ip: Ip, registers: Registers) -> bool {
    let (Some(object), value) = (registers.get(ip.a()).as_object(), registers.get(ip.b())) else {
        return false;
    };
    let (cache, shape) = (ip.store_cache(), object.shape());
    let store = |place: usize| {
        let slot = cache.slots[place].get();
        let index = slot.index as usize;
        if !slot.writable.contains(value.tag()) {
            return false;
        }
        match cache.next_shapes[place].get() {
            // SAFETY: the slot is one of the object's shape.
            None => unsafe { object.slots().add(index).write(value) },
            // SAFETY: there is room, and the new shape adds this one slot.
            Some(next) if index < object.capacity() => unsafe {
                object.extend_to(next, index, value)
            },
            Some(_) => return false,
        }
        true
    };
    if cache.slots[0].get().shape == Some(shape) {
        store(0)
    } else {
        cache.slots[1].get().shape == Some(shape) && store(1)
    }
}

#[inline(always)]
pub(super) fn find_method(ip: Ip, registers: Registers) -> bool {
    let receiver = registers.get(ip.b());
    let (key, [first, second]) = (MethodEntry::key_of(receiver), &ip.method_cache().entries);
    let entry = if first.get().key == key {
        first.get()
    } else if second.get().key == key {
        second.get()
    } else {
        return false;
    };
    place_method(entry.method(), receiver, registers.from(ip.a()))
}

/// `method` must have been cached for the receiver's key.
#[inline(always)]
pub(super) fn place_method(method: Method, receiver: Value, window: Registers) -> bool {
    let (first, second) = match method {
        Method::Class(function) => (function.into(), receiver),
        Method::Builtin(builtin) => (Value::builtin(builtin), receiver),
        Method::Field(index) => match receiver.as_object().map(|object| slot(object, index)) {
            Some(field) if field.is_callable() => (Value::UNDEFINED, field),
            _ => return false,
        },
        Method::BuiltinUnlessField(builtin)
            if receiver.as_object().is_some_and(Object::is_table_of_data) =>
        {
            (Value::builtin(builtin), receiver)
        }
        Method::Public(variable) if variable.peek().is_callable() => {
            (Value::UNDEFINED, variable.peek())
        }
        Method::BuiltinUnlessField(_) | Method::Public(_) => return false,
    };
    window.set(0, first);
    window.set_nth(1, second);
    true
}

#[inline(always)]
pub(super) fn cell(holder: Value) -> SharedCell {
    debug_assert!(holder.tag() == Tag::Cell);
    // SAFETY: the compiler uses cell instructions only on variables that it made cells for.
    unsafe { SharedCell::from_address(holder.bits() as usize) }
}
