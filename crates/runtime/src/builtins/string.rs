//! The methods of a `qoraal`.

use memchr::memmem;

use super::arguments::Args;
use super::{list, work};
use crate::{List, Outcome, Runtime, Str, Value, ops};

table! { "String methods", "strings", String;
    "dherer" ("") Plain(length)
        "Wuxuu tiriyaa xarfaha."
        "Counts the characters.";
    "jar" ("bilow?, dhammaad?") Plain(slice)
        "Wuxuu celiyaa qeyb qoraalka ka mid ah; dhammaadku kuma jiro."
        "Gives the characters from the start up to, but without, the end.";
    "hel" ("boos, haddii_la_waayo?") Plain(get)
        "Wuxuu celiyaa xarafka booska ku jira, ama qiimaha labaad."
        "Gives the character at an index, or a default if there is none.";
    "hore" | "koowaad" ("") Plain(first)
        "Wuxuu celiyaa xarafka ugu horreeya, ama maran."
        "Gives the first character, or maran.";
    "dambe" | "ugu_dambeeya" ("") Plain(last)
        "Wuxuu celiyaa xarafka ugu dambeeya, ama maran."
        "Gives the last character, or maran.";
    "leeyahay" ("qeyb") Plain(contains)
        "Wuxuu sheegaa in qeybtu ku jirto."
        "Tells whether the string holds the part.";
    "bilow" ("qeyb") Plain(starts_with)
        "Wuxuu sheegaa in qoraalku qeybta ku bilaabmo."
        "Tells whether the string starts with the part.";
    "dhamaad" | "dhammaad" ("qeyb") Plain(ends_with)
        "Wuxuu sheegaa in qoraalku qeybta ku dhammaado."
        "Tells whether the string ends with the part.";
    "raadi" ("qeyb, \"dambe\"?") Plain(find)
        "Wuxuu celiyaa booska ugu horreeya (ama ugu dambeeya) ee qeybta, ama -1."
        "Gives the first index of the part, or with \"dambe\" the last, or -1.";
    "tiri" ("qeyb") Plain(count)
        "Wuxuu tiriyaa inta jeer ee qeybtu ku jirto."
        "Counts the matches of the part.";
    "weyn" | "weynee" | "xarafaha_weyn" ("") Plain(upper_case)
        "Wuxuu celiyaa qoraalka oo xarfo waaweyn ah."
        "Gives the string in capital letters.";
    "yar" | "yaree" | "xarfaha_yaryar" ("") Plain(lower_case)
        "Wuxuu celiyaa qoraalka oo xarfo yaryar ah."
        "Gives the string in small letters.";
    "masax" ("") Plain(trim)
        "Wuxuu labada dhinac ka masaxaa meelaha bannaan."
        "Gives the string without white space at either end.";
    "qeybi" | "kala_qaybi" ("dhex?") Plain(split)
        "Wuxuu qoraalka u qeybiyaa teed."
        "Splits the string at a separator, or at white space.";
    "kudar" | "xiriiri" ("teed") Plain(join)
        "Wuxuu isku xiraa qoraallada teedka, isagoo kan u dhexeysiinaya."
        "Joins a list of strings, with this one between them.";
    "kuceli" ("jeer") Plain(repeat)
        "Wuxuu qoraalka ku celiyaa inta jeer ee la sheego."
        "Gives the string repeated a number of times.";
    "beddel" ("hore, cusub, jeer?") Plain(replace)
        "Wuxuu qeybta hore ku beddelaa tan cusub, hal jeer ama inta la sheego."
        "Replaces the first match, or as many as asked for.";
    "beddel_dhammaan" ("hore, cusub") Plain(replace_all)
        "Wuxuu qeybta hore ku beddelaa tan cusub meel kasta."
        "Replaces every match.";
}

fn length(_: &mut Runtime, text: Str, _: Args) -> Outcome<Value> {
    Ok(work::count(text.len()))
}

fn slice(rt: &mut Runtime, text: Str, args: Args) -> Outcome<Value> {
    text.slice(&mut rt.heap, args.slice(text.len())?).map(Value::from)
}

fn get(rt: &mut Runtime, text: Str, args: Args) -> Outcome<Value> {
    let character = args.index(0, text.len())?.and_then(|index| text.char_at(&mut rt.heap, index));
    Ok(character.map_or(args.value_or_null(1), Value::from))
}

fn first(rt: &mut Runtime, text: Str, _: Args) -> Outcome<Value> {
    Ok(character_or_null(rt, text.as_str().chars().next()))
}

fn last(rt: &mut Runtime, text: Str, _: Args) -> Outcome<Value> {
    Ok(character_or_null(rt, text.as_str().chars().next_back()))
}

fn character_or_null(rt: &mut Runtime, character: Option<char>) -> Value {
    character.map_or(Value::NULL, |character| Str::from_char(&mut rt.heap, character).into())
}

fn contains(_: &mut Runtime, text: Str, args: Args) -> Outcome<Value> {
    Ok(Value::bool(first_match(text.as_str(), args.string(0)?.as_str()).is_some()))
}

fn starts_with(_: &mut Runtime, text: Str, args: Args) -> Outcome<Value> {
    Ok(Value::bool(text.as_str().starts_with(args.string(0)?.as_str())))
}

fn ends_with(_: &mut Runtime, text: Str, args: Args) -> Outcome<Value> {
    Ok(Value::bool(text.as_str().ends_with(args.string(0)?.as_str())))
}

fn find(_: &mut Runtime, text: Str, args: Args) -> Outcome<Value> {
    let part = args.string(0)?;
    let offset = if args.flag(1, "dambe")? {
        memmem::rfind(text.as_str().as_bytes(), part.as_str().as_bytes())
    } else {
        first_match(text.as_str(), part.as_str())
    };
    Ok(match offset {
        None => Value::int(-1),
        Some(offset) if text.is_ascii() => work::count(offset),
        Some(offset) => work::count(text.as_str()[..offset].chars().count()),
    })
}

fn count(_: &mut Runtime, text: Str, args: Args) -> Outcome<Value> {
    Ok(work::count(count_matches(text, args.string(0)?.as_str())))
}

#[inline(always)]
fn first_match(text: &str, part: &str) -> Option<usize> {
    match *part.as_bytes() {
        [byte] => memchr::memchr(byte, text.as_bytes()),
        _ => memmem::find(text.as_bytes(), part.as_bytes()),
    }
}

/// The byte offsets of the matches, as `string.count` finds them.
#[inline(always)]
fn matches<'a>(text: &'a str, part: &'a str) -> impl Iterator<Item = usize> + 'a {
    let mut from = 0;
    std::iter::from_fn(move || {
        let rest = text.get(from..)?;
        let offset = from + first_match(rest, part)?;
        from = offset
            + match part.len() {
                0 => rest.chars().next().map_or(1, char::len_utf8),
                length => length,
            };
        Some(offset)
    })
}

fn count_matches(text: Str, part: &str) -> usize {
    match *part.as_bytes() {
        [] => text.len() + 1,
        [byte] => memchr::memchr_iter(byte, text.as_str().as_bytes()).count(),
        _ => memmem::find_iter(text.as_str().as_bytes(), part).count(),
    }
}

fn upper_case(rt: &mut Runtime, text: Str, _: Args) -> Outcome<Value> {
    change_case(rt, text, str::make_ascii_uppercase, str::to_uppercase)
}

fn lower_case(rt: &mut Runtime, text: Str, _: Args) -> Outcome<Value> {
    change_case(rt, text, str::make_ascii_lowercase, str::to_lowercase)
}

fn change_case(
    rt: &mut Runtime,
    text: Str,
    ascii: fn(&mut str),
    unicode: fn(&str) -> String,
) -> Outcome<Value> {
    work::reserve_text(rt, text.byte_len())?;
    if !text.is_ascii() {
        return work::new_text(rt, &unicode(text.as_str()));
    }
    work::with_scratch(rt, |rt, out| {
        out.push_str(text.as_str());
        ascii(out);
        work::new_text(rt, out)
    })
}

fn trim(rt: &mut Runtime, text: Str, _: Args) -> Outcome<Value> {
    match text.as_str().trim() {
        same if same.len() == text.byte_len() => Ok(text.into()),
        trimmed => work::new_text(rt, trimmed),
    }
}

fn split(rt: &mut Runtime, text: Str, args: Args) -> Outcome<Value> {
    let whole = text.as_str();
    let Some(separator) = args.optional(0, Args::string)? else {
        return list_of_pieces(rt, 4, whole.split_whitespace());
    };
    let separator = separator.as_str();
    if separator.is_empty() {
        let mut characters = whole.chars();
        let character = |rt: &mut Runtime, _| Ok(character_or_null(rt, characters.next()));
        return work::build_list(rt, text.len(), character);
    }
    let mut start = 0;
    let pieces = matches(whole, separator).chain([whole.len()]).map(|end| {
        let piece = &whole[start..end];
        start = end + separator.len();
        piece
    });
    // Counting one byte costs less than growing the list.
    let expected = if separator.len() == 1 { count_matches(text, separator) + 1 } else { 4 };
    list_of_pieces(rt, expected, pieces)
}

#[inline(always)]
fn list_of_pieces<'a>(
    rt: &mut Runtime,
    expected: usize,
    pieces: impl Iterator<Item = &'a str>,
) -> Outcome<Value> {
    let list = List::with_capacity(&mut rt.heap, expected)?;
    for piece in pieces {
        work::pace(rt, list.len())?;
        let piece = work::new_text(rt, piece)?;
        list.push(&mut rt.heap, piece)?;
    }
    Ok(list.into())
}

fn join(rt: &mut Runtime, separator: Str, args: Args) -> Outcome<Value> {
    let items = args.list(0)?;
    if let Some(other) = items.items(&rt.heap).iter().find(|item| item.as_string().is_none()) {
        return Err(args.wrong_part(0, "[qoraal, …]", &format!("[{}, …]", other.type_label())));
    }
    list::joined(rt, items, separator.as_str())
}

fn repeat(rt: &mut Runtime, text: Str, args: Args) -> Outcome<Value> {
    let times = usize::try_from(args.whole(0)?.max(0)).unwrap_or(usize::MAX);
    ops::repeat(rt, text.into(), times)
}

fn replace(rt: &mut Runtime, text: Str, args: Args) -> Outcome<Value> {
    let (old, new) = (args.string(0)?, args.string(1)?);
    let most = match args.values.get(2) {
        None => 1,
        Some(count) if count.is_null() => usize::MAX,
        Some(_) => match args.whole(2)? {
            ..0 => return Err(args.wrong_value(2, "x >= 0")),
            count => usize::try_from(count).unwrap_or(usize::MAX),
        },
    };
    replaced(rt, text, old.as_str(), new.as_str(), most)
}

fn replace_all(rt: &mut Runtime, text: Str, args: Args) -> Outcome<Value> {
    replaced(rt, text, args.string(0)?.as_str(), args.string(1)?.as_str(), usize::MAX)
}

fn replaced(rt: &mut Runtime, text: Str, old: &str, new: &str, most: usize) -> Outcome<Value> {
    let whole = text.as_str();
    let mut offsets = matches(whole, old).take(most).enumerate().peekable();
    if offsets.peek().is_none() {
        return Ok(text.into());
    }
    let result = work::build_text(rt, |rt, out| {
        let mut copied = 0;
        for (turn, offset) in offsets {
            work::pace(rt, turn)?;
            work::push_text(rt, out, &whole[copied..offset])?;
            work::push_text(rt, out, new)?;
            copied = offset + old.len();
        }
        work::push_text(rt, out, &whole[copied..])
    });
    result.map(Value::from)
}
