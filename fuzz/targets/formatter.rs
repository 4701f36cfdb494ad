//! Formatting and printing keep the tree, and formatting twice changes nothing more.
#![no_main]

use soplang_syntax::{DEFAULT_MAX_NESTING, SourceFile, decode, dump_ast, format, parse, print};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(decoded) = decode("main.sop", bytes) else { return };
    let Ok(parsed) = parse(&decoded.file, DEFAULT_MAX_NESTING) else { return };
    let formatted = SourceFile::new("formatted.sop", format(&decoded.file).expect("it parses"));
    for file in [&formatted, &SourceFile::new("printed.sop", print(&parsed.ast))] {
        let again = parse(file, DEFAULT_MAX_NESTING).unwrap_or_else(|error| panic!("{error:?}"));
        assert_eq!(dump_ast(&again.ast), dump_ast(&parsed.ast), "{}", file.text());
    }
    assert_eq!(format(&formatted).expect("it parses"), formatted.text());
});
