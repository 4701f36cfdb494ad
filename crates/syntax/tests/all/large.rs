//! Long and deep source. Work that is quadratic would not end, and plain recursion would overflow.

use soplang_syntax::{DEFAULT_MAX_NESTING, dump_ast, dump_tokens, parse, parse_all_errors, print};

use crate::{file, formatted};

/// `text` is written as both the printer and the formatter write it.
#[track_caller]
fn check(text: &str) {
    assert!(print(&parse(&file(text), DEFAULT_MAX_NESTING).unwrap().ast) == text);
    assert!(formatted(text) == text);
}

#[test]
fn a_sum_of_100_000_terms() {
    check(&format!("1{}\n", " + 1".repeat(100_000)));
}

#[test]
fn other_long_chains() {
    for link in [" ^ a", " = a", " ? b : a", ".b", "()"] {
        check(&format!("a{}\n", link.repeat(20_000)));
    }
    check(&format!("haddii (a) {{}}{}\n", " haddii_kale (a) {}".repeat(20_000)));
}

#[test]
fn nesting_at_the_limit() {
    check(&format!("{}{}\n", "[".repeat(1000), "]".repeat(1000)));
    check(&format!("{}1{}\n", "f\"{".repeat(1000), "}\"".repeat(1000)));
    let indent = |depth: usize| "    ".repeat(depth.min(40));
    let opening = (0..999).map(|depth| indent(depth) + "celi hawl() {\n");
    let closing = (0..999).rev().map(|depth| indent(depth) + "}\n");
    check(&opening.chain([indent(999) + "f()\n"]).chain(closing).collect::<String>());
}

#[test]
fn a_raised_limit_does_not_overflow_the_stack() {
    let text = format!("{}{}\n", "[".repeat(30_000), "]".repeat(30_000));
    let ast = parse(&file(&text), u32::MAX).unwrap().ast;
    assert!(print(&ast) == text);
    assert_eq!(dump_ast(&ast).matches("list").count(), 30_000);
}

#[test]
fn one_long_line() {
    assert_eq!(dump_tokens(&file(&"é ".repeat(50_000))).lines().count(), 50_000);
    assert_eq!(formatted(&format!("a{}b", ";".repeat(50_000))), "a\nb\n");
    assert_eq!(parse_all_errors(&file(&"f(1 2; ".repeat(500)), DEFAULT_MAX_NESTING).len(), 1);
}
