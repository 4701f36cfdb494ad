//! The layout of a report.

use insta::assert_snapshot;
use soplang_analysis::{Colour, render};
use soplang_runtime::host::MemoryHost;
use soplang_syntax::{Error, ErrorCode, Language, Site, SourceFile, Span, TraceKind, file_error};

use crate::support::{english, error_of, in_both_languages, run_on};

/// The source line and the line of carets, without their margins.
fn excerpt(source: &str) -> [String; 2] {
    let report = english(&error_of(source));
    let mut lines = report.lines().filter_map(|line| line.split_once(" | ")).map(|(_, text)| text);
    [(); 2].map(|()| lines.next().expect("an excerpt").to_owned())
}

#[test]
fn calls_and_imports() {
    let module =
        "hawl qeybso(a, b) {\n    celi a / b\n}\n[0].aaddin(hawl(x) { qor(qeybso(1, x)) })";
    let host = MemoryHost::new().with_file("qalab/xisaab.sop", module);
    let error = run_on(host, "ka_keen \"qalab/xisaab.sop\"").unwrap_err();
    assert_snapshot!(in_both_languages(&error));
}

#[test]
fn repeated_calls_are_folded() {
    assert_snapshot!(in_both_languages(&error_of("hawl f(n) {\n    f(n + 1)\n}\nf(0)")));
}

#[test]
fn cycles_of_calls_are_folded() {
    let error = error_of("hawl a() { b() }\nhawl b() { c() }\nhawl c() { a() }\na()");
    assert_snapshot!(in_both_languages(&error));
}

#[test]
fn a_long_trace_without_a_pattern_keeps_its_ends() {
    let functions: String = (0..40).map(|n| format!("hawl f{n}() {{ f{}() }}\n", n + 1)).collect();
    assert_snapshot!(english(&error_of(&format!("{functions}hawl f40() {{ tuur 1 }}\nf0()"))));
}

#[test]
fn colour_adds_nothing_but_colour() {
    let error = error_of("hawl f(magac) { qor(mgac) }\nf(1)");
    let coloured = render(&error, Language::English, Colour::Ansi);
    let mut pieces = coloured.split('\x1b');
    let start = pieces.next().unwrap().to_owned();
    let stripped = pieces.fold(start, |text, piece| text + piece.split_once('m').unwrap().1);
    assert_eq!(stripped, english(&error));
    assert_snapshot!(coloured.replace('\x1b', "␛"));
}

#[test]
fn the_caret_lines_up_under_tabs() {
    assert_eq!(excerpt("\tqor(1,\txy)"), ["    qor(1,    xy)", "              ^^"]);
}

#[test]
fn the_caret_lines_up_under_wide_and_combining_characters() {
    assert_eq!(excerpt("qor(\"日本😀\", 名)")[1], format!("{}^^", " ".repeat(14)));
    assert_eq!(excerpt("qor(\"e\u{301}\", x)")[1], format!("{}^", " ".repeat(9)));
}

#[test]
fn a_long_line_is_cut_around_the_place() {
    let items = "1, ".repeat(10_000);
    let [code, carets] = excerpt(&format!("qor([{items}maqan, {items}])"));
    assert_eq!(code, format!("…{}maqan{}…", "1, ".repeat(12), ", 1".repeat(12)));
    assert_eq!(carets, format!("{}^^^^^", " ".repeat(37)));
}

#[test]
fn control_characters_are_shown_and_not_obeyed() {
    let source = "qor(\"\x1b[2J\u{202e}\"); tuur \"kow\\nlaba\x07\"";
    let report = english(&error_of(source));
    assert!(
        report.starts_with("Khalad runtime: kow\\nlaba\\u{7} sadar 1, goobta 15\n"),
        "{report}"
    );
    let [code, carets] = excerpt(source);
    assert_eq!(code, r#"qor("\u{1b}[2J\u{202e}"); tuur "kow\nlaba\u{7}""#);
    assert_eq!(carets.find('^'), code.find("tuur"));
}

#[test]
fn names_of_files_keys_and_functions_are_harmless_too() {
    let mut error = error_of("qor({\"\x1b[0m\": 1}.x)");
    let site = Site::new(&SourceFile::new("\x1b]0;", "\x1b"), Span::new(0, 1));
    error.leave(TraceKind::Import, &"\x1b[1m".into(), Some(site));
    assert!(!english(&error).contains('\x1b'));
}

#[test]
fn an_error_at_the_end_of_the_file_has_a_caret() {
    assert_eq!(excerpt("door x = 1 +\n\n"), ["door x = 1 +", "            ^"]);
}

#[test]
fn errors_without_source_text() {
    let mut by_host = Error::new(ErrorCode::HOST_ERROR, &[&"no network"]);
    by_host.leave(TraceKind::Call, &"dir".into(), None);
    let errors = [file_error(ErrorCode::WORD_DOCUMENT, "a.docx"), by_host];
    assert_snapshot!(errors.map(|error| in_both_languages(&error)).join("\n"));
}

#[test]
fn no_code_needs_its_arguments_or_a_sound_span() {
    for text in ["é", "qor(é)", "qor(\"é\"\n"] {
        let file = SourceFile::new("a.sop", text);
        for code in ErrorCode::all() {
            for (start, end) in [(0, 0), (0, 2), (1, 1), (4, 3), (4, 6), (6, 99), (99, 99)] {
                let error = Error::new(code, &[]).at(Site::new(&file, Span::new(start, end)));
                assert!(english(&error).starts_with(&error.first_line(Language::English)));
            }
        }
    }
}
