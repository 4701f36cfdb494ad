//! Files as people save them, as programs and as modules.

use std::fs::File;

use soplang::ErrorCode;

use crate::sandbox::{Ran, Sandbox};

/// It ends in an error, so that positions are compared too.
const CLEAN: &str = "// café\ndoor s = 'é\nb'\nqor(s, dherer(s))\nqor('é', 1 / 0)\n";

/// Runs the file by itself, and by importing it.
fn both_ways(name: &str, contents: &[u8]) -> [Ran; 2] {
    let sandbox = Sandbox::new().with(name, contents).with("main.sop", format!("ka_keen '{name}'"));
    [sandbox.run(&[name]), sandbox.run(&["main.sop"])]
}

#[track_caller]
fn assert_clean(ran: &Ran) {
    assert_eq!(ran.raises(ErrorCode::DIVISION_BY_ZERO).stdout, "é\nb 3\n");
    assert!(ran.first_error_line().ends_with("sadar 5, goobta 12"), "{ran:?}");
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

macro_rules! forms {
    ($($name:ident: $contents:expr;)*) => {$(
        #[test]
        fn $name() {
            both_ways("a.sop", $contents.as_ref()).iter().for_each(assert_clean);
        }
    )*};
}

forms! {
    utf8: CLEAN;
    utf8_with_a_mark: format!("\u{feff}{CLEAN}");
    utf16_from_notepad: utf16(&format!("\u{feff}{CLEAN}").replace('\n', "\r\n"), u16::to_le_bytes);
    utf16_big_endian: utf16(&format!("\u{feff}{CLEAN}"), u16::to_be_bytes);
    utf16_without_a_mark: utf16(CLEAN, u16::to_le_bytes);
    crlf: CLEAN.replace('\n', "\r\n");
    cr: CLEAN.replace('\n', "\r");
    no_break_spaces: CLEAN.replace(' ', "\u{a0}");
    shebang: CLEAN.replace("// café", "#!/usr/bin/env soplang");
    no_last_newline: CLEAN.trim_end();
    last_ctrl_z: format!("{CLEAN}\x1a");
}

#[test]
fn windows_1252_with_a_warning() {
    let bytes: Vec<u8> = CLEAN.chars().map(|character| character as u8).collect();
    for mut ran in both_ways("a.sop", &bytes) {
        let (warning, rest) = ran.stderr.split_once('\n').unwrap();
        assert!(warning.starts_with("Digniin: 'a.sop'") && warning.contains("Windows-1252"));
        ran.stderr = rest.to_owned();
        assert_clean(&ran);
    }
}

#[test]
fn a_path_with_spaces_and_non_ascii_letters() {
    both_ways("casharka 1/صومال é.sop", CLEAN.as_bytes()).iter().for_each(assert_clean);
}

#[test]
fn what_is_no_source_is_named() {
    let deep = "(".repeat(100_000);
    let files: [(&[u8], ErrorCode); 8] = [
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", ErrorCode::BINARY_FILE),
        (b"PK\x03\x04\0\0word/document.xml", ErrorCode::WORD_DOCUMENT),
        (b"{\\rtf1\\ansi qor(1)}", ErrorCode::WORD_DOCUMENT),
        (b"qor('a)", ErrorCode::UNCLOSED_STRING),
        (b"/* a", ErrorCode::UNCLOSED_COMMENT),
        (b"qor([1, 2", ErrorCode::UNCLOSED_BRACKET),
        (b"qor(1) @", ErrorCode::UNEXPECTED_CHARACTER),
        (deep.as_bytes(), ErrorCode::NESTING_TOO_DEEP),
    ];
    for (contents, code) in files {
        for ran in both_ways("a.sop", contents) {
            assert_eq!(ran.raises(code).stdout, "");
        }
    }
}

#[test]
fn a_missing_file_and_a_folder_are_named() {
    let sandbox = Sandbox::new().with("gal/a.sop", "");
    sandbox.run(&["maqan.sop"]).raises(ErrorCode::FILE_NOT_FOUND).fails(1, "'maqan.sop'");
    sandbox.run(&["-c", "ka_keen 'maqan.sop'"]).raises(ErrorCode::MODULE_NOT_FOUND);
    sandbox.run(&["gal"]).raises(ErrorCode::FILE_IS_FOLDER).fails(1, "'gal'");
    sandbox.run(&["-c", "ka_keen 'gal'"]).fails(1, "Khalad import").fails(1, "'gal'");
}

#[test]
fn a_slip_in_naming_the_program_gets_a_hint() {
    let sandbox = Sandbox::new().with("a.sop", "qor(x)").with("b.sop.txt", "");
    sandbox.run(&["a"]).raises(ErrorCode::FILE_NOT_FOUND).fails(1, "soplang \"a.sop\"");
    sandbox.run(&["run", "a.sop"]).fails(1, "soplang \"a.sop\"");
    sandbox.run(&["b.sop"]).fails(1, "soplang \"b.sop.txt\"");
    assert!(!sandbox.run(&["a.sop", "a.sop"]).stderr.contains("soplang \""));
}

#[test]
fn source_past_256_mib_is_refused() {
    let sandbox = Sandbox::new();
    File::create(sandbox.path("a.sop")).unwrap().set_len((256 << 20) + 1).unwrap();
    sandbox.run(&["a.sop"]).raises(ErrorCode::SOURCE_TOO_LARGE);
    sandbox.run(&["-c", "ka_keen 'a.sop'"]).raises(ErrorCode::SOURCE_TOO_LARGE);
}
