use soplang_syntax::{DEFAULT_MAX_NESTING, Language, WarningKind, parse, parse_expression};

use crate::{failure, file, summary};

#[test]
fn what_is_left_open_is_shown_where_it_opened() {
    assert_eq!(failure("qor(1)\nqor('a)\n"), "unclosed_string 2:5");
    assert_eq!(failure("qor(\"a)\nqor(\"b\")\n"), "unclosed_string 1:5");
    assert_eq!(failure("qor(1) /* a\n"), "unclosed_comment 1:8");
    assert_eq!(failure("qor([1,\n2"), "unclosed_bracket 1:5");
    assert_eq!(failure("{\n{}\n"), "unclosed_bracket 1:1");
    assert_eq!(failure("f\"{1"), "unclosed_bracket 1:3");
    assert_eq!(failure("e\"\\"), "unclosed_string 1:1");
}

#[test]
fn an_invisible_character_is_named_by_its_number() {
    for (text, shown) in [("\u{1b}", "U+001B"), ("a\u{202e}", "U+202E"), ("“", "“"), ("\\", "\\")]
    {
        let error = parse(&file(text), DEFAULT_MAX_NESTING).unwrap_err();
        assert_eq!(error.message(Language::English), format!("Unexpected character: '{shown}'"));
    }
}

#[test]
fn a_message_quotes_only_the_start_of_a_long_token() {
    let text = format!("door \"{}\" = 1", "é".repeat(1000));
    let error = parse(&file(&text), DEFAULT_MAX_NESTING).unwrap_err();
    assert_eq!(error.arguments, [format!("\"{}…", "é".repeat(39))]);
}

#[test]
fn nesting_100_000_deep_is_refused_at_level_1001() {
    // Each unit opens one level, at the column given.
    let units =
        [("(", 1), ("[", 1), ("{", 1), ("!", 1), ("- ", 1), ("f(", 2), ("f\"{", 3), ("a ? ", 3)];
    for (unit, column) in units {
        let expected = format!("nesting_too_deep 1:{}", 1000 * unit.len() + column);
        assert_eq!(failure(&unit.repeat(100_000)), expected, "{unit}");
    }
    assert_eq!(failure(&"hawl f() {\n".repeat(100_000)), "nesting_too_deep 1001:7");
}

#[test]
fn only_a_file_that_needs_raw_strings_warns() {
    let warnings = |text| parse(&file(text), DEFAULT_MAX_NESTING).unwrap().warnings;
    assert_eq!(warnings(r#"qor("\")"#)[0].kind, WarningKind::RawStrings);
    assert_eq!(warnings(r#"qor("\\")"#), []);
}

#[test]
fn a_lone_expression_takes_nothing_else() {
    let refusal = |text| summary(&parse_expression(&file(text), DEFAULT_MAX_NESTING).unwrap_err());
    assert_eq!(refusal("1 2"), "expected_end 1:3");
    assert_eq!(refusal("door x = 1"), "expected_expression 1:1");
    assert_eq!(refusal(""), "unexpected_end 1:1");
}
