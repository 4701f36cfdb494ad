use soplang_syntax::{DEFAULT_MAX_NESTING, parse_all_errors};

use crate::{file, summary};

fn errors(text: &str) -> Vec<String> {
    parse_all_errors(&file(text), DEFAULT_MAX_NESTING).iter().map(summary).collect()
}

#[test]
fn a_sound_file_has_none() {
    assert!(errors("qor(1)").is_empty());
    assert!(errors(r#"qor("\")"#).is_empty());
}

#[test]
fn each_faulty_line_gives_one() {
    assert_eq!(
        errors("door = 1\nqor(1)\nqor(“a”, “b”)\nx = 1 +* 2\n}\nreturn x\n"),
        [
            "expected_name 1:6",
            "unexpected_character 3:5",
            "expected_expression 4:8",
            "unmatched_bracket 5:1",
            "stray_expression 6:1",
        ]
    );
}

#[test]
fn the_body_under_a_faulty_header_is_still_read() {
    assert_eq!(
        errors("hawl f(a b c) {\n    door = 1\n}\nhaddii (x = 1) {\n    1 2\n} ugudambeyn {}\n"),
        [
            "expected_token 1:12",
            "expected_name 2:10",
            "assignment_in_condition 4:11",
            "stray_expression 5:5",
        ]
    );
}

#[test]
fn members_and_cases_are_read_one_by_one() {
    assert_eq!(
        errors(
            "fasalka A {\n    qor(1)\n    hawl m(a, a) {}\n}\ndooro (1) {\n    2 {}\n    xaalad 3 { @ }\n}"
        ),
        [
            "expected_member 2:5",
            "duplicate_parameter 3:15",
            "expected_token 6:5",
            "unexpected_character 7:16",
        ]
    );
}

#[test]
fn an_unclosed_bracket_does_not_hide_what_follows() {
    assert_eq!(errors("qor(1\nqor(2)\ndoor = 3\n"), ["unclosed_bracket 1:4", "expected_name 3:6"]);
    assert_eq!(
        errors("qor(f\"{1 +}\")\ndoor = 3\n"),
        ["expected_expression 1:11", "expected_name 2:6"]
    );
}

#[test]
fn a_literal_over_several_lines_is_skipped_whole() {
    assert_eq!(
        errors("x = {\n    a: 1\n    b: 2,\n    c: 3,\n}\nqor(x)\n"),
        ["expected_token 3:5"]
    );
}

#[test]
fn nothing_is_read_past_a_forgotten_quote() {
    assert_eq!(
        errors("door = 1\nqor(\"a)\nqor(\"b\")\nqor(\"c d\")\n"),
        ["expected_name 1:6", "unclosed_string 2:5"]
    );
}

#[test]
fn there_are_at_most_100() {
    assert_eq!(errors(&"door = 1\n".repeat(500)).len(), 100);
    assert_eq!(errors(&"(".repeat(100_000)), ["nesting_too_deep 1:1001"]);
}
