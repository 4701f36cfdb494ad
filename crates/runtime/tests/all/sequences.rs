//! Slicing, sorting and searching, against `Vec` and `str`.

use std::cmp::Ordering;

use proptest::collection::vec;
use proptest::prelude::*;
use soplang_syntax::ErrorCode;

use crate::support::{Model, call, check, finite_float, integer, text};

#[test]
fn a_slice_holds_the_items_between_its_bounds() {
    let bound = || prop::option::of(-90i64..90);
    check(1000, (text(80), bound(), bound()), |(text, start, end)| {
        let characters: Vec<char> = text.chars().collect();
        let len = characters.len() as i64;
        let place = |bound: i64| if bound < 0 { bound + len } else { bound };
        let inside = start.map_or(0, place)..end.map_or(len, place);
        let kept = || (0..len).filter(|at| inside.contains(at));
        let [start, end] = [start, end].map(|bound| bound.map_or(Model::Null, Model::int));

        let part = call("qoraal.jar", &[Model::text(&text), start.clone(), end.clone()]);
        assert_eq!(part, Ok(Model::Text(kept().map(|at| characters[at as usize]).collect())));
        let part = call("teed.jar", &[Model::list((0..len).map(Model::int)), start, end]);
        assert_eq!(part, Ok(Model::list(kept().map(Model::int))));
    });
}

#[test]
fn searching_and_splitting_agree_with_str() {
    check(1000, (text(90), text(3), text(2), 0usize..4), |(whole, part, new, most)| {
        let method = |name: &str, more: &[Model]| {
            let arguments = [&[Model::text(&whole), Model::text(&part)], more].concat();
            call(&format!("qoraal.{name}"), &arguments).unwrap()
        };
        let index = |offset: Option<usize>| {
            offset.map_or(Model::int(-1), |offset| Model::int(whole[..offset].chars().count()))
        };
        assert_eq!(method("leeyahay", &[]), Model::Bool(whole.contains(&part)));
        assert_eq!(method("raadi", &[]), index(whole.find(&part)));
        assert_eq!(method("raadi", &[Model::text("dambe")]), index(whole.rfind(&part)));
        assert_eq!(method("tiri", &[]), Model::int(whole.matches(&part).count()));
        let replaced = method("beddel", &[Model::text(&new), Model::int(most)]);
        assert_eq!(replaced, Model::text(whole.replacen(&part, &new, most)));
        let replaced = method("beddel_dhammaan", &[Model::text(&new)]);
        assert_eq!(replaced, Model::text(whole.replace(&part, &new)));

        let pieces = method("qeybi", &[]);
        let expected = whole.split(&part).filter(|piece| !part.is_empty() || !piece.is_empty());
        assert_eq!(pieces, Model::list(expected.map(Model::text)));
        assert_eq!(call("teed.mideeya", &[pieces, Model::text(&part)]), Ok(Model::text(&whole)));
    });
}

/// `list.sort.order`, or `None` if the two have no order. An integer that meets a float is small.
fn order(a: &Model, b: &Model) -> Option<Ordering> {
    let float = |model: &Model| match model {
        Model::Int(int) => Some(f64::from(i32::try_from(int).ok()?)),
        Model::Float(float) => Some(*float),
        _ => None,
    };
    match (a, b) {
        (Model::Int(a), Model::Int(b)) => Some(a.cmp(b)),
        (Model::Text(a), Model::Text(b)) => Some(a.chars().cmp(b.chars())),
        (Model::List(a), Model::List(b)) => {
            let mut pairs = a.iter().zip(b).map(|(a, b)| order(a, b));
            pairs
                .find(|&found| found != Some(Ordering::Equal))
                .unwrap_or(Some(a.len().cmp(&b.len())))
        }
        _ => {
            let (a, b) = (float(a)?, float(b)?);
            Some(a.partial_cmp(&b).unwrap_or(a.is_nan().cmp(&b.is_nan())))
        }
    }
}

/// Lists for each way of sorting, with many ties.
fn keys() -> impl Strategy<Value = Vec<Model>> {
    let special = &[f64::NAN, -f64::NAN, f64::INFINITY, f64::NEG_INFINITY, 0.0, -0.0, 1.0][..];
    let float = prop_oneof![finite_float(), prop::sample::select(special)].prop_map(Model::Float);
    let small = (-3..4).prop_map(Model::int);
    let number = prop_oneof![small.clone(), float.clone()];
    let word = text(11).prop_map(Model::Text);
    let rarely_a_word = prop_oneof![12 => small.clone(), 1 => word.clone()];
    prop_oneof![
        vec(prop_oneof![small, any::<i64>().prop_map(Model::int)], 0..70),
        vec(integer().prop_map(Model::Int), 0..70),
        vec(float, 0..70),
        vec(word, 0..70),
        vec(text(3).prop_map(|tail| Model::Text(format!("soomaali{tail}"))), 0..70),
        vec(number.clone(), 0..70),
        vec(vec(number, 0..3).prop_map(Model::List), 0..70),
        vec(rarely_a_word.clone(), 0..12),
        vec(vec(rarely_a_word, 0..3).prop_map(Model::List), 0..20),
    ]
}

#[test]
fn sorting_is_stable_and_refuses_what_has_no_order() {
    check(700, keys(), |keys| {
        let has_order = keys.iter().all(|a| keys.iter().all(|b| order(a, b).is_some()));
        let expected = |items: &[Model]| {
            if !has_order {
                return Err(ErrorCode::NOT_COMPARABLE);
            }
            let mut places: Vec<usize> = (0..keys.len()).collect();
            places.sort_by(|&a, &b| order(&keys[a], &keys[b]).unwrap());
            Ok(Model::list(places.into_iter().map(|place| items[place].clone())))
        };
        assert_eq!(call("ururso", &[Model::List(keys.clone())]), expected(&keys));

        // The key of `[key]` is the smallest of its one item.
        let wrapped: Vec<Model> = keys.iter().map(|key| Model::list([key.clone()])).collect();
        let sorted = call("teed.habee", &[Model::List(wrapped.clone()), Model::text("yar")]);
        assert_eq!(sorted, expected(&wrapped));
    });
}
