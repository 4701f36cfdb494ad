//! What must hold for any text: the suite's programs, and random runs of tokens.

use std::path::Path;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use soplang_syntax::{
    DEFAULT_MAX_NESTING, TokenKind, decode, dump_ast, format, is_unfinished, parse,
    parse_all_errors, print, tokenize,
};
use walkdir::WalkDir;

use crate::{file, formatted, printed, summary, tree};

/// Checks `text`, and says whether it parses.
fn check(text: &str) -> bool {
    let parsed = match parse(&file(text), DEFAULT_MAX_NESTING) {
        Ok(parsed) => parsed,
        Err(error) => {
            let all = parse_all_errors(&file(text), DEFAULT_MAX_NESTING);
            assert_eq!(summary(&all[0]), summary(&error), "{text}");
            assert_eq!(summary(&format(&file(text)).unwrap_err()), summary(&error), "{text}");
            return false;
        }
    };
    assert!(!is_unfinished(text), "{text}");
    let (expected, source, tidy) = (dump_ast(&parsed.ast), print(&parsed.ast), formatted(text));
    assert_eq!(tree(&source), expected, "{text}");
    assert_eq!(printed(&source), source, "{text}");
    assert_eq!(tree(&tidy), expected, "{text}");
    assert_eq!(formatted(&tidy), tidy, "{text}");
    assert_eq!(marks(&tidy), marks(text), "{text}");
    if parsed.warnings.is_empty() {
        assert_eq!(comments(&tidy), comments(text), "{text}");
    }
    true
}

/// All that the formatter may not add, drop or move.
fn marks(text: &str) -> String {
    text.chars().filter(|&c| !c.is_whitespace() && c != ';').collect()
}

fn comments(text: &str) -> Vec<&str> {
    let comments = tokenize(text).into_iter().filter(|token| token.kind == TokenKind::Comment);
    comments.map(|token| &text[token.span.start as usize..token.span.end as usize]).collect()
}

#[test]
fn every_program_of_the_suite() {
    let suite = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../conformance");
    let mut parsed = 0;
    for entry in WalkDir::new(suite) {
        let path = entry.unwrap().into_path();
        if path.extension().is_some_and(|ending| ending == "sop") {
            let decoded = decode("main.sop", &std::fs::read(path).unwrap()).unwrap();
            parsed += usize::from(check(decoded.file.text()));
        }
    }
    assert!(parsed >= 350, "only {parsed} programs parse");
}

#[test]
fn two_signs_after_a_variable_named_ilaa() {
    for signs in ["++", "--", "+ +", "/* c */ ++"] {
        assert!(check(&format!("kuceli (a ku ilaa {signs} a) {{}}")), "{signs}");
    }
}

/// Rich in the words and signs whose meaning depends on their neighbours.
#[rustfmt::skip]
const FRAGMENTS: &[&str] = &[
    "\n", "\n", "\n", "\n\n", ";", ";", "// c\n", "/* c */", "/*\n*/",
    "a", "a", "1", "'s'", "f'{a}'", "f()", "(a)", "(a)", "[a]", "{}", "{}", "{a}", "{a: 1}",
    "qor", "tuur", "kale", "dhammee", "tijaabi", "qaab", "waalid", "ku", "ilaa", "sida", "ka",
    "+", "-", "++", "--", "!", "^", "*", "=", "? a :", ".", ",", "::", "(", ")", "{", "}",
    "celi", "jooji", "door a =", "hawl()", "hawl() {a}", "cusub a()", "haddii (a) {}",
    "isku_day {} qabo (e) {}", "soosaar a", "soosaar a,", "keen 's'", "'\\'", "f'{", "}'",
];

const FRAMES: &[(&str, &str)] = &[
    ("", ""),
    ("", ""),
    ("haddii (a) {}", ""),
    ("f(hawl() {", "})"),
    ("x = [", "]"),
    ("x = f\"{", ":b}\""),
    ("kuceli (a ku ", ") {}"),
    ("kuceli (a ", " ilaa a) {}"),
    ("kuceli (a 1 ilaa ", " :: a) {}"),
    ("qaab B dhaxal A { door x = ", "}"),
];

fn token_runs() -> impl Strategy<Value = String> {
    let fragments = prop::collection::vec(prop::sample::select(FRAGMENTS), 1..7);
    (prop::sample::select(FRAMES), fragments)
        .prop_map(|((before, after), run)| format!("{before}{}{after}", run.join(" ")))
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::with_cases(10_000)
    })]

    #[test]
    fn random_runs_of_tokens(text in token_runs()) {
        check(&text);
    }

    #[test]
    fn random_bytes(bytes in prop::collection::vec(prop::sample::select(&b"f'\"\\{}:/*u1.e\n\r\0\xC3\xA9\xFF\xFE"[..]), 0..12)) {
        match decode("main.sop", &bytes) {
            Ok(decoded) => _ = check(decoded.file.text()),
            Err(error) => prop_assert!(error.site.is_some()),
        }
    }
}
