//! Lists, objects and strings against `Vec`, `IndexMap` and `String`, with collections between.

use indexmap::IndexMap;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;
use soplang_runtime::{KeyOrigin, List, Object, Runtime, Str, Value};

use crate::support::{Model, check, runtime, text};

#[derive(Clone, Copy, Debug)]
enum Memory {
    Pages,
    /// Each cell on its own, and poisoned when freed.
    Stressed,
}

/// A runtime, and steps of which some are followed by a collection.
fn script<T: std::fmt::Debug>(
    step: impl Strategy<Value = T>,
    most: usize,
) -> impl Strategy<Value = (Memory, Vec<(T, bool)>)> {
    let memory = prop_oneof![Just(Memory::Pages), Just(Memory::Stressed)];
    (memory, vec((step, prop::bool::weighted(0.2)), 0..most))
}

fn start(memory: Memory) -> Runtime {
    let mut rt = runtime();
    if let Memory::Stressed = memory {
        rt.heap.enable_stress();
    }
    rt
}

fn collect(rt: &mut Runtime, roots: &[Value]) {
    rt.collect(|tracer| tracer.values(roots)).unwrap();
}

/// A value that lives on the heap, so that losing it shows.
fn item(rt: &mut Runtime, number: usize) -> (Value, String) {
    let text = format!("item {number}");
    (Str::new(&mut rt.heap, &text).unwrap().into(), text)
}

fn text_of(value: Value) -> String {
    value.as_string().unwrap().as_str().to_owned()
}

#[derive(Clone, Debug)]
enum ListStep {
    Push,
    Pop,
    PushFront,
    PopFront,
    Insert(Index),
    Remove(Index),
    Extend(Index),
    Truncate(Index),
    Reserve(usize),
    Clear,
}

#[test]
fn a_list_behaves_as_a_vec() {
    use ListStep::*;
    let step = prop_oneof![
        20 => prop::sample::select(vec![Push, Push, Pop, PushFront, PushFront, PopFront]),
        6 => any::<Index>().prop_map(Insert),
        6 => any::<Index>().prop_map(Remove),
        2 => any::<Index>().prop_map(Extend),
        1 => prop_oneof![any::<Index>().prop_map(Truncate), (0..200usize).prop_map(Reserve), Just(Clear)],
    ];
    check(200, (0usize..20, script(step, 150)), |(capacity, (memory, steps))| {
        let rt = &mut start(memory);
        let (list, mut model) = (List::with_capacity(&mut rt.heap, capacity).unwrap(), Vec::new());
        for (number, (step, collects)) in steps.into_iter().enumerate() {
            let ((value, text), len, heap) = (item(rt, number), model.len(), &mut rt.heap);
            let place = |index: &Index| index.index(len + 1);
            match &step {
                Push => list.push(heap, value).map(|()| model.push(text)).unwrap(),
                Pop => assert_eq!(list.pop(heap).map(text_of), model.pop()),
                PushFront | Insert(_) => {
                    let at = if let Insert(index) = &step { place(index) } else { 0 };
                    list.insert(heap, at, value).unwrap();
                    model.insert(at, text);
                }
                PopFront | Remove(_) => {
                    let at = if let Remove(index) = &step { place(index) } else { 0 };
                    let expected = (at < len).then(|| model.remove(at));
                    assert_eq!(list.remove(heap, at).map(text_of), expected);
                }
                Extend(index) => {
                    let range = place(index)..len.min(place(index) + 40);
                    list.extend_from(heap, list, range.clone()).unwrap();
                    model.extend_from_within(range);
                }
                Truncate(index) => {
                    list.truncate(heap, place(index));
                    model.truncate(place(index));
                }
                Reserve(more) => list.reserve(heap, *more).unwrap(),
                Clear => {
                    list.clear(heap);
                    model.clear();
                }
            }
            if collects {
                collect(rt, &[list.into()]);
            }
            let items: Vec<String> = list.items(&rt.heap).iter().copied().map(text_of).collect();
            assert_eq!(items, model);
        }
    });
}

#[derive(Clone, Debug)]
enum ObjectStep {
    /// A run of keys.
    Set(usize, usize, KeyOrigin),
    Remove(usize, usize),
    /// Goes on with a copy. The original must stay as it is.
    Copy,
    Clear,
}

#[test]
fn an_object_behaves_as_an_index_map() {
    use {KeyOrigin::*, ObjectStep::*};
    let origin = prop::sample::select(&[Source, Source, Source, Source, Record, Computed][..]);
    let step = prop_oneof![
        10 => (0..70usize, 1..25usize, origin).prop_map(|(a, b, origin)| Set(a, b, origin)),
        3 => (0..70usize, 1..60usize).prop_map(|(first, count)| Remove(first, count)),
        2 => prop_oneof![Just(Copy), Just(Clear)],
    ];
    check(200, script(step, 25), |(memory, steps)| {
        let rt = &mut start(memory);
        let mut all = vec![(Object::new(&mut rt.heap), IndexMap::<String, String>::new())];
        for (number, (step, collects)) in steps.into_iter().enumerate() {
            let (object, model) = all.last_mut().unwrap();
            match step {
                Set(first, count, origin) => (first..first + count).for_each(|key| {
                    let ((key, name), (value, text)) = (item(rt, key), item(rt, number));
                    object.set(&mut rt.heap, key.as_string().unwrap(), value, origin).unwrap();
                    model.insert(name, text);
                }),
                Remove(first, count) => (first..first + count).for_each(|key| {
                    let (key, name) = item(rt, key);
                    let removed = object.remove(&mut rt.heap, key.as_string().unwrap()).unwrap();
                    assert_eq!(removed.map(text_of), model.shift_remove(&name));
                }),
                Copy => {
                    let copy = (object.copy(&mut rt.heap).unwrap(), model.clone());
                    all.push(copy);
                }
                Clear => object.clear(&mut rt.heap).map(|()| model.clear()).unwrap(),
            }
            if collects {
                collect(rt, &Vec::from_iter(all.iter().map(|&(object, _)| object.into())));
            }
            for (object, model) in all.iter().rev().take(2) {
                let entries = object.entries(&rt.heap);
                let entries = entries.map(|(key, value)| (text_of(key.into()), text_of(value)));
                assert_eq!(Vec::from_iter(entries), Vec::from_iter(model.clone()));
                assert_eq!(object.len(), model.len());
                let (key, name) = item(rt, number * 7 % 90);
                assert_eq!(
                    object.get(key.as_string().unwrap()).map(text_of).as_ref(),
                    model.get(&name)
                );
            }
        }
    });
}

#[derive(Clone, Debug)]
enum StringStep {
    Append(String),
    Concat(Index),
    Slice(Index, Index),
    Forget,
}

#[test]
fn strings_never_change_though_they_share_buffers() {
    use StringStep::*;
    let step = prop_oneof![
        8 => text(40).prop_map(Append),
        1 => any::<Index>().prop_map(Concat),
        1 => any::<(Index, Index)>().prop_map(|(a, b)| Slice(a, b)),
        2 => Just(Forget),
    ];
    let source = prop::option::weighted(0.3, any::<Index>());
    check(150, script((step, source, any::<Index>()), 40), |(memory, steps)| {
        let rt = &mut start(memory);
        let mut all = vec![(Str::new(&mut rt.heap, "").unwrap(), String::new())];
        for ((step, source, probe), collects) in steps {
            // Mostly the newest string, which may stand at the tip of a buffer.
            let at = source.map_or(all.len() - 1, |source| source.index(all.len()));
            let ((string, model), heap) = (all[at].clone(), &mut rt.heap);
            match step {
                Append(tail) => all.push((string.append(heap, &tail).unwrap(), model + &tail)),
                Concat(other) => {
                    let (other, tail) = other.get(&all).clone();
                    all.push((string.concat(heap, other).unwrap(), model + &tail));
                }
                Slice(a, b) => {
                    let [a, b] = [a, b].map(|bound| bound.index(string.len() + 1));
                    let part = model.chars().take(a.max(b)).skip(a.min(b)).collect();
                    all.push((string.slice(heap, a.min(b)..a.max(b)).unwrap(), part));
                }
                Forget if all.len() > 1 => drop(all.remove(at)),
                Forget => {}
            }
            if collects {
                collect(rt, &Vec::from_iter(all.iter().map(|&(string, _)| string.into())));
            }
            for (string, model) in &all {
                assert_eq!((string.as_str(), string.len()), (&**model, model.chars().count()));
                let fresh = Str::new(&mut rt.heap, model).unwrap();
                assert!(fresh == *string && fresh.hash() == string.hash());
                let index = probe.index(string.len() + 1);
                let character = string.char_at(&mut rt.heap, index).map(Value::from).map(text_of);
                assert_eq!(character, model.chars().nth(index).map(String::from));
            }
        }
    });
}

#[test]
fn garbage_is_freed_and_live_data_outlasts_every_mark() {
    let rt = &mut runtime();
    let live = List::with_capacity(&mut rt.heap, 0).unwrap();
    // More collections than a one-byte mark can count.
    for round in 0..600 {
        for number in 0..50 {
            let (value, _) = item(rt, round);
            let cycle = List::from_slice(&mut rt.heap, &[value]).unwrap();
            cycle.push(&mut rt.heap, cycle.into()).unwrap();
            if number == round % 50 {
                live.push(&mut rt.heap, value).unwrap();
            }
        }
        collect(rt, &[live.into()]);
    }
    let expected = Model::list((0..600).map(|round| Model::text(format!("item {round}"))));
    assert_eq!(Model::of(rt, live.into()), expected);
    collect(rt, &[]);
    assert!(rt.heap.size() < 1024, "{} bytes are left", rt.heap.size());
}

#[test]
fn appending_to_a_long_string_does_not_copy_it_each_time() {
    let mut rt = runtime();
    let mut string = Str::new(&mut rt.heap, &"a".repeat(10_000)).unwrap();
    let before = rt.heap.size();
    for _ in 0..1000 {
        string = string.append(&mut rt.heap, "b").unwrap();
    }
    assert_eq!(string.as_str(), "a".repeat(10_000) + &"b".repeat(1000));
    assert!(rt.heap.size() - before < 500_000);
}
