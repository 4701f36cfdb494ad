//! The methods of a `walax`: a plain object, an instance or a namespace.

use super::arguments::Args;
use super::work;
use crate::modules::Scope;
use crate::{Gc, KeyOrigin, Object, Outcome, Runtime, Str, Tag, Value};

table! { "Object methods", "objects", Object;
    "fure" | "furayaal" ("") Plain(keys)
        "Wuxuu celiyaa teed ah furayaasha."
        "Gives a list of the keys.";
    "qiime" | "qiimayaal" ("") Plain(values)
        "Wuxuu celiyaa teed ah qiimayaasha."
        "Gives a list of the values.";
    "lamaane" | "lammaanayaal" ("") Plain(pairs)
        "Wuxuu celiyaa teed ah lammaanayaal [fure, qiime]."
        "Gives a list of the pairs [key, value].";
    "dherer" ("") Plain(length)
        "Wuxuu tiriyaa furayaasha."
        "Counts the keys.";
    "leeyahay" ("fure") Plain(contains)
        "Wuxuu sheegaa in furuhu jiro."
        "Tells whether the key is there.";
    "hel" ("fure, haddii_la_waayo?") Plain(get)
        "Wuxuu celiyaa qiimaha furaha, ama qiimaha labaad."
        "Gives the value of a key, or a default if there is none.";
    "dhig" ("fure, x") Plain(set)
        "Wuxuu furaha siiyaa qiimaha x."
        "Gives a key the value x.";
    "kasaar" | "saar" ("fure") Plain(take)
        "Wuxuu saaraa furaha, wuxuuna celiyaa qiimihiisa."
        "Removes a key, and gives its value.";
    "tir" ("fure") Plain(remove)
        "Wuxuu saaraa furaha, wuxuuna celiyaa walaxda."
        "Removes a key, and gives the object.";
    "kudar" | "midee" ("walax") Plain(merge)
        "Wuxuu celiyaa walax cusub oo labada isku darta."
        "Gives a new object with the keys of both.";
    "nuqul" ("") Plain(copy)
        "Wuxuu celiyaa walax cusub oo isla furayaasha iyo qiimayaasha leh."
        "Gives a new object with the same keys and values.";
    "nadiifi" ("") Plain(clear)
        "Wuxuu saaraa fure kasta."
        "Removes every key.";
}

/// The object itself, or a plain one with the present values of a namespace (`object.namespace`).
#[inline(always)]
pub(super) fn readable(rt: &mut Runtime, receiver: Value) -> Outcome<Object> {
    receiver.as_object().map_or_else(|| namespace(receiver).to_object(&mut rt.heap), Ok)
}

#[inline(always)]
fn writable(receiver: Value) -> Outcome<Object> {
    receiver.as_object().ok_or_else(|| namespace(receiver).read_only())
}

fn namespace(receiver: Value) -> Gc<Scope> {
    receiver.as_namespace().expect("a walax that is no object is a namespace")
}

/// A copy of the entries, for work that needs the heap meanwhile.
fn entries_of(rt: &Runtime, object: Object) -> Outcome<Vec<(Str, Value)>> {
    rt.heap.reserve(object.len() * size_of::<(Str, Value)>())?;
    let mut entries = Vec::with_capacity(object.len());
    entries.extend(object.entries(&rt.heap));
    Ok(entries)
}

fn keys(rt: &mut Runtime, receiver: Value, _: Args) -> Outcome<Value> {
    view(rt, receiver, |_, key, _| Ok(key.into()))
}

fn values(rt: &mut Runtime, receiver: Value, _: Args) -> Outcome<Value> {
    view(rt, receiver, |_, _, value| Ok(value))
}

fn pairs(rt: &mut Runtime, receiver: Value, _: Args) -> Outcome<Value> {
    view(rt, receiver, |rt, key, value| work::pair(rt, key.into(), value))
}

fn view(
    rt: &mut Runtime,
    receiver: Value,
    item: impl Fn(&mut Runtime, Str, Value) -> Outcome<Value>,
) -> Outcome<Value> {
    let object = readable(rt, receiver)?;
    let entries = entries_of(rt, object)?;
    work::build_list(rt, entries.len(), |rt, index| item(rt, entries[index].0, entries[index].1))
}

fn length(rt: &mut Runtime, receiver: Value, _: Args) -> Outcome<Value> {
    Ok(work::count(readable(rt, receiver)?.len()))
}

fn contains(rt: &mut Runtime, receiver: Value, args: Args) -> Outcome<Value> {
    Ok(Value::bool(readable(rt, receiver)?.get(args.key(0)?).is_some()))
}

fn get(rt: &mut Runtime, receiver: Value, args: Args) -> Outcome<Value> {
    Ok(readable(rt, receiver)?.get(args.key(0)?).unwrap_or(args.value_or_null(1)))
}

fn set(rt: &mut Runtime, receiver: Value, args: Args) -> Outcome<Value> {
    writable(receiver)?.set(&mut rt.heap, args.key(0)?, args.value(1), KeyOrigin::Computed)
}

fn take(rt: &mut Runtime, receiver: Value, args: Args) -> Outcome<Value> {
    Ok(writable(receiver)?.remove(&mut rt.heap, args.key(0)?)?.unwrap_or(Value::NULL))
}

fn remove(rt: &mut Runtime, receiver: Value, args: Args) -> Outcome<Value> {
    take(rt, receiver, args).map(|_| receiver)
}

fn merge(rt: &mut Runtime, receiver: Value, args: Args) -> Outcome<Value> {
    if !matches!(args.value(0).tag(), Tag::Object | Tag::Namespace) {
        return Err(args.wrong_type(0, "walax"));
    }
    let (first, second) = (readable(rt, receiver)?, readable(rt, args.value(0))?);
    let merged = match first.class() {
        None => first.copy(&mut rt.heap)?,
        Some(_) => {
            let plain = Object::with_capacity(&mut rt.heap, first.len() + second.len());
            write_over(rt, plain, first)?
        }
    };
    write_over(rt, merged, second).map(Value::from)
}

fn write_over(rt: &mut Runtime, target: Object, source: Object) -> Outcome<Object> {
    for (index, (key, value)) in entries_of(rt, source)?.into_iter().enumerate() {
        work::pace(rt, index)?;
        target.set(&mut rt.heap, key, value, KeyOrigin::Record)?;
    }
    Ok(target)
}

fn copy(rt: &mut Runtime, receiver: Value, _: Args) -> Outcome<Value> {
    readable(rt, receiver)?.copy(&mut rt.heap).map(Value::from)
}

fn clear(rt: &mut Runtime, receiver: Value, _: Args) -> Outcome<Value> {
    writable(receiver)?.clear(&mut rt.heap).map(|()| receiver)
}
