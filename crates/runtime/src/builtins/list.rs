//! The methods of a `teed`.

use std::ops::Range;

use super::arguments::Args;
use super::{Builtin, BuiltinBody, callback, sort, work};
use crate::{List, Machine, Outcome, Runtime, Value, View, ops};

table! { "List methods", "lists", List;
    "kudar" ("x") Plain(append_or_concatenate)
        "Wuxuu x ku daraa dhammaadka. Haddii x teed yahay oo natiijada la isticmaalo, waa midee."
        "Appends x. If x is a list and the result is used, it is midee instead.";
    "geli" ("boos?, x") Plain(insert)
        "Wuxuu x geliyaa booska, ama dhammaadka."
        "Inserts x before an index, or at the end.";
    "midee" ("teed") Plain(concatenate)
        "Wuxuu celiyaa teed cusub oo labada isku dara."
        "Gives a new list with the items of both.";
    "kasaar" | "saar" ("boos?") Plain(remove)
        "Wuxuu saaraa oo celiyaa shayga booska ku jira, ama kan ugu dambeeya."
        "Removes and gives the item at an index, or the last one.";
    "nadiifi" ("") Plain(clear)
        "Wuxuu saaraa shay kasta."
        "Removes every item.";
    "dherer" ("") Plain(length)
        "Wuxuu tiriyaa shayada."
        "Counts the items.";
    "leeyahay" ("x") Plain(contains)
        "Wuxuu sheegaa in x ku jiro."
        "Tells whether an item equals x.";
    "raadi" | "muuji" ("x") Plain(find)
        "Wuxuu celiyaa booska ugu horreeya ee x, ama maran."
        "Gives the first index of x, or maran.";
    "tiri" ("x") Plain(count)
        "Wuxuu tiriyaa inta jeer ee x ku jiro."
        "Counts the items that equal x.";
    "hel" ("boos, haddii_la_waayo?") Plain(get)
        "Wuxuu celiyaa shayga booska ku jira, ama qiimaha labaad."
        "Gives the item at an index, or a default if there is none.";
    "dhig" ("boos, x") Plain(set)
        "Wuxuu x dhigaa booska."
        "Replaces the item at an index.";
    "hore" | "koowaad" ("") Plain(first)
        "Wuxuu celiyaa shayga ugu horreeya, ama maran."
        "Gives the first item, or maran.";
    "dambe" | "ugu_dambeeya" ("") Plain(last)
        "Wuxuu celiyaa shayga ugu dambeeya, ama maran."
        "Gives the last item, or maran.";
    "nuqul" ("") Plain(copy)
        "Wuxuu celiyaa teed cusub oo isla shayada leh."
        "Gives a new list of the same items.";
    "jar" ("bilow?, dhammaad?") Plain(slice)
        "Wuxuu celiyaa qeyb teedka ka mid ah; dhammaadku kuma jiro."
        "Gives the items from the start up to, but without, the end.";
    "mideeya" ("dhex?") Plain(join)
        "Wuxuu shayada ka dhigaa hal qoraal."
        "Joins the items into one string, with a separator between them.";
    "rog" | "rogrog" ("") Plain(reverse)
        "Wuxuu rogaa kala horreynta shayada."
        "Reverses the list in place.";
    "habee" | "kala_sooc" ("hawl?") Calling(sort_in_place)
        "Wuxuu shayada, ama natiijada hawsha, u habeeyaa yar ilaa weyn."
        "Sorts the list in place, by its items or by a function's results.";
    "aaddin" ("hawl") Calling(map)
        "Wuxuu celiyaa teed ah natiijada hawsha ee shay kasta."
        "Gives a list of the function's result for each item.";
    "shaandhee" ("hawl") Calling(filter)
        "Wuxuu celiyaa teed ah shayada ay hawshu run u celiso."
        "Gives a list of the items that the function accepts.";
    "ururi" ("hawl, bilow") Calling(fold)
        "Wuxuu shayada hawsha ugu ururiyaa hal qiime."
        "Folds the items into one value, starting from the second argument.";
    "dhammaan" ("hawl") Calling(all)
        "Wuxuu sheegaa in hawshu run u celiso shay kasta."
        "Tells whether the function accepts every item.";
    "qaar" ("hawl") Calling(any)
        "Wuxuu sheegaa in hawshu run u celiso ugu yaraan hal shay."
        "Tells whether the function accepts some item.";
}

/// `kudar` as a whole statement, where it appends even a list (`list.append.join`).
pub(super) static APPEND_AS_STATEMENT: Builtin =
    Builtin { body: BuiltinBody::Plain(body!(List, "kudar", append)), ..TABLE.builtins[0] };

fn append(rt: &mut Runtime, list: List, args: Args) -> Outcome<Value> {
    list.push(&mut rt.heap, args.value(0))?;
    Ok(list.into())
}

fn append_or_concatenate(rt: &mut Runtime, list: List, args: Args) -> Outcome<Value> {
    match args.value(0).as_list() {
        Some(_) => concatenate(rt, list, args),
        None => append(rt, list, args),
    }
}

fn insert(rt: &mut Runtime, list: List, args: Args) -> Outcome<Value> {
    if !args.has(1) {
        return append(rt, list, args);
    }
    let index = args.index(0, list.len())?.filter(|&index| index <= list.len());
    let index = index.ok_or_else(|| args.out_of_range(0, list.len()))?;
    list.insert(&mut rt.heap, index, args.value(1))?;
    Ok(list.into())
}

fn concatenate(rt: &mut Runtime, list: List, args: Args) -> Outcome<Value> {
    ops::concat_lists(rt, list, args.list(0)?).map(Value::from)
}

fn remove(rt: &mut Runtime, list: List, args: Args) -> Outcome<Value> {
    if !args.has(0) {
        return list.pop(&mut rt.heap).ok_or_else(|| args.empty_list());
    }
    match args.index(0, list.len())?.and_then(|index| list.remove(&mut rt.heap, index)) {
        Some(removed) => Ok(removed),
        None if list.is_empty() => Err(args.empty_list()),
        None => Err(args.out_of_range(0, list.len())),
    }
}

fn clear(rt: &mut Runtime, list: List, _: Args) -> Outcome<Value> {
    list.clear(&mut rt.heap);
    Ok(list.into())
}

fn length(_: &mut Runtime, list: List, _: Args) -> Outcome<Value> {
    Ok(work::count(list.len()))
}

fn contains(rt: &mut Runtime, list: List, args: Args) -> Outcome<Value> {
    Ok(Value::bool(position(rt, list.items(&rt.heap), args.value(0))?.is_some()))
}

fn find(rt: &mut Runtime, list: List, args: Args) -> Outcome<Value> {
    Ok(position(rt, list.items(&rt.heap), args.value(0))?.map_or(Value::NULL, work::count))
}

fn count(rt: &mut Runtime, list: List, args: Args) -> Outcome<Value> {
    let (mut rest, mut found) = (list.items(&rt.heap), 0);
    while let Some(index) = position(rt, rest, args.value(0))? {
        rest = &rest[index + 1..];
        found += 1;
    }
    Ok(Value::int(found))
}

/// Where the first item that is `== wanted` stands.
#[inline]
fn position(rt: &Runtime, items: &[Value], wanted: Value) -> Outcome<Option<usize>> {
    match wanted.view() {
        // Such an integer equals itself and one float, and nothing else.
        View::Int(int) if int.unsigned_abs() <= 1 << f64::MANTISSA_DIGITS => {
            let float = Some(int as f64);
            Ok(items.iter().position(|item| item.is_identical(wanted) || item.as_float() == float))
        }
        View::String(text) => Ok(items.iter().position(|item| item.as_string() == Some(text))),
        _ => {
            for (index, &item) in items.iter().enumerate() {
                rt.check_interrupt()?;
                if ops::equal(rt, item, wanted)? {
                    return Ok(Some(index));
                }
            }
            Ok(None)
        }
    }
}

fn get(_: &mut Runtime, list: List, args: Args) -> Outcome<Value> {
    let item = args.index(0, list.len())?.and_then(|index| list.get(index));
    Ok(item.unwrap_or(args.value_or_null(1)))
}

fn set(rt: &mut Runtime, list: List, args: Args) -> Outcome<Value> {
    ops::set_index(rt, list.into(), args.value(0), args.value(1))
}

fn first(_: &mut Runtime, list: List, _: Args) -> Outcome<Value> {
    Ok(list.get(0).unwrap_or(Value::NULL))
}

fn last(rt: &mut Runtime, list: List, _: Args) -> Outcome<Value> {
    Ok(list.items(&rt.heap).last().copied().unwrap_or(Value::NULL))
}

fn copy(rt: &mut Runtime, list: List, _: Args) -> Outcome<Value> {
    copy_of(rt, list).map(Value::from)
}

fn slice(rt: &mut Runtime, list: List, args: Args) -> Outcome<Value> {
    part_of(rt, list, args.slice(list.len())?).map(Value::from)
}

pub(super) fn copy_of(rt: &mut Runtime, list: List) -> Outcome<List> {
    part_of(rt, list, 0..list.len())
}

fn part_of(rt: &mut Runtime, list: List, range: Range<usize>) -> Outcome<List> {
    let part = List::with_capacity(&mut rt.heap, range.len())?;
    part.extend_from(&mut rt.heap, list, range)?;
    Ok(part)
}

fn join(rt: &mut Runtime, list: List, args: Args) -> Outcome<Value> {
    let separator = args.optional(0, Args::string)?;
    joined(rt, list, separator.as_ref().map_or("", |text| text.as_str()))
}

/// The printed forms of the items, with `separator` between them.
pub(super) fn joined(rt: &mut Runtime, list: List, separator: &str) -> Outcome<Value> {
    let text = work::build_text(rt, |rt, out| {
        for (index, &item) in list.items(&rt.heap).iter().enumerate() {
            work::pace(rt, index)?;
            if index > 0 && !separator.is_empty() {
                work::push_text(rt, out, separator)?;
            }
            match item.view() {
                View::String(text) => work::push_text(rt, out, text.as_str())?,
                View::Int(int) => work::push_text(rt, out, itoa::Buffer::new().format(int))?,
                _ => ops::display(rt, item, out)?,
            }
        }
        Ok(())
    });
    text.map(Value::from)
}

fn reverse(rt: &mut Runtime, list: List, _: Args) -> Outcome<Value> {
    list.items_mut(&mut rt.heap).reverse();
    Ok(list.into())
}

fn sort_in_place(machine: &mut dyn Machine, list: List, args: Args) -> Outcome<Value> {
    if !args.has(0) {
        return sort::sort(machine.runtime(), list).map(|()| list.into());
    }
    let function = callback::find(machine, args, 0)?;
    let snapshot = copy_of(machine.runtime(), list)?;
    let keys = callback::holding(machine, &[snapshot.into()], |machine| {
        callback::map(machine, snapshot, function)
    })?;
    let rt = machine.runtime();
    sort::sort_by_keys(rt, snapshot, keys.as_list().expect("`map` gives a list"))?;
    // Room first, so that a failure leaves the list as it is.
    list.reserve(&mut rt.heap, snapshot.len().saturating_sub(list.len()))?;
    list.truncate(&mut rt.heap, 0);
    list.extend_from(&mut rt.heap, snapshot, 0..snapshot.len())?;
    Ok(list.into())
}

fn map(machine: &mut dyn Machine, list: List, args: Args) -> Outcome<Value> {
    let function = callback::find(machine, args, 0)?;
    callback::map(machine, list, function)
}

fn filter(machine: &mut dyn Machine, list: List, args: Args) -> Outcome<Value> {
    let function = callback::find(machine, args, 0)?;
    callback::filter(machine, list, function)
}

fn fold(machine: &mut dyn Machine, list: List, args: Args) -> Outcome<Value> {
    let function = callback::find(machine, args, 0)?;
    callback::fold(machine, list, function, args.value(1))
}

fn all(machine: &mut dyn Machine, list: List, args: Args) -> Outcome<Value> {
    let function = callback::find(machine, args, 0)?;
    Ok(Value::bool(!callback::finds(machine, list, function, false)?))
}

fn any(machine: &mut dyn Machine, list: List, args: Args) -> Outcome<Value> {
    let function = callback::find(machine, args, 0)?;
    Ok(Value::bool(callback::finds(machine, list, function, true)?))
}
