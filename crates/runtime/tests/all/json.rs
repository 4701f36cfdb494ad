//! JSON: round trips, and agreement with `serde_json` on what is valid.

use indexmap::IndexMap;
use proptest::collection::vec;
use proptest::prelude::*;
use soplang_runtime::builtins::json;
use soplang_runtime::host::MemoryHost;
use soplang_runtime::{Limits, Runtime};
use soplang_syntax::ErrorCode;

use crate::support::{Model, call, check, finite_float, integer, runtime};

fn data() -> impl Strategy<Value = Model> {
    let text = vec(prop_oneof![any::<char>(), prop::char::range('\0', '\\')], 0..6);
    let text = text.prop_map(String::from_iter);
    let leaf = prop_oneof![
        Just(Model::Null),
        any::<bool>().prop_map(Model::Bool),
        integer().prop_map(Model::Int),
        finite_float().prop_map(Model::Float),
        text.clone().prop_map(Model::Text),
    ];
    leaf.prop_recursive(4, 40, 6, move |inner| {
        let distinct =
            |entries| IndexMap::<String, Model>::from_iter(entries).into_iter().collect();
        prop_oneof![
            vec(inner.clone(), 0..6).prop_map(Model::List),
            vec((text.clone(), inner), 0..6).prop_map(distinct).prop_map(Model::Object),
        ]
    })
}

fn written(data: &Model, indent: Option<u8>) -> String {
    let rt = &mut runtime();
    let value = data.make(rt);
    json::write(rt, value, indent).unwrap().as_str().to_owned()
}

#[test]
fn what_is_written_is_json_and_reads_back() {
    check(600, (data(), prop::option::of(0u8..5)), |(data, indent)| {
        let text = written(&data, indent);
        assert!(serde_json::from_str::<serde_json::Value>(&text).is_ok(), "{text}");
        assert_eq!(call("json_akhris", &[Model::Text(text)]), Ok(data));
    });
}

#[test]
fn damaged_text_is_refused_just_when_serde_refuses_it() {
    let pieces = &[
        "",
        "\"",
        "\\",
        ",",
        ":",
        "[",
        "]",
        "{",
        "}",
        "0",
        "-",
        ".",
        "e",
        "+",
        " ",
        "\n",
        "é",
        "null",
        "\\u",
        "\\ud83d",
        "\\ude00",
        "\\ud83d\\uDE00",
    ][..];
    let damage = (any::<prop::sample::Index>(), 0usize..2, prop::sample::select(pieces));
    check(2000, (data(), damage), |(data, (place, removed, piece))| {
        let characters: Vec<char> = written(&data, None).chars().collect();
        let (before, after) = characters.split_at(place.index(characters.len()));
        let text = String::from_iter(before) + piece + &String::from_iter(&after[removed..]);
        let theirs = serde_json::from_str::<serde_json::Value>(&text);
        match (call("json_akhris", &[Model::text(&text)]), theirs) {
            (Ok(Model::Text(ours)), Ok(theirs)) => assert_eq!(theirs, ours),
            (Ok(_), Ok(_)) | (Err(ErrorCode::JSON_INVALID | ErrorCode::FLOAT_OVERFLOW), Err(_)) => {
            }
            other => panic!("{text}: {other:?}"),
        }
    });
}

#[test]
fn an_error_names_its_line_and_column() {
    let cases = [
        ("", 1, 1),
        ("[1, 2,]", 1, 7),
        ("{\n  \"é😀\" 1\n}", 2, 8),
        ("[\r\n01]", 2, 2),
        ("\"a\nb\"", 1, 3),
        ("\"ab\\ud83d\"", 1, 4),
        ("1\n\n x", 3, 2),
    ];
    for (text, line, column) in cases {
        let error = json::read(&mut runtime(), text).unwrap_err().into_inner().error;
        assert_eq!(error.code, ErrorCode::JSON_INVALID);
        assert_eq!(error.arguments[..2], [line.to_string(), column.to_string()], "{text}");
    }
}

#[test]
fn deep_data_does_not_overflow_the_stack() {
    let mut limits = Limits::default();
    limits.max_data_depth = u32::MAX;
    let rt = &mut Runtime::new(Box::new(MemoryHost::new()), limits);
    let text = "[{\"a\":".repeat(20_000) + "1" + &"}]".repeat(20_000);
    let value = json::read(rt, &text).unwrap();
    assert!(json::write(rt, value, None).unwrap().as_str() == text);
}
