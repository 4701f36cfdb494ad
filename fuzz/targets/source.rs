//! The decoder, the lexer and the parser, on any bytes.
#![no_main]

use soplang_syntax::{DEFAULT_MAX_NESTING, Language, decode, parse, parse_all_errors, tokenize};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(decoded) = decode("main.sop", bytes) else { return };
    let file = &decoded.file;
    for token in tokenize(file.text()) {
        assert!(file.text().get(token.span.start as usize..token.span.end as usize).is_some());
    }
    let errors = parse_all_errors(file, DEFAULT_MAX_NESTING);
    assert_eq!(parse(file, DEFAULT_MAX_NESTING).is_ok(), errors.is_empty());
    for error in errors {
        assert!(error.site.as_ref().is_some_and(|site| site.position().line > 0));
        assert!(!error.message(Language::Somali).is_empty());
    }
    soplang_syntax::is_unfinished(file.text());
});
