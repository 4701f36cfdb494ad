//! Files as people save them.

use soplang_syntax::{
    DEFAULT_MAX_NESTING, Language, MAX_SOURCE_BYTES, WarningKind, decode, decode_text, dump_ast,
    parse,
};

use crate::{summary, tree};

const CLEAN: &str = "// café\ndoor s = \"é\n€\"\nqor(s)\n";
const FAULTY: &str = "// café\ndoor s = \"é\n€\" qor(\"é\", @)\n";

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

fn utf32(text: &str, bytes: fn(u32) -> [u8; 4]) -> Vec<u8> {
    text.chars().map(u32::from).flat_map(bytes).collect()
}

fn marked(text: &str) -> String {
    format!("\u{feff}{text}")
}

fn windows_1252(text: &str) -> Vec<u8> {
    text.chars().map(|c| if c == '€' { 0x80 } else { u8::try_from(c).unwrap() }).collect()
}

/// A form gives the clean file's tree, and the clean file's position in an error.
#[track_caller]
fn check(save: impl Fn(&str) -> Vec<u8>, warnings: &[WarningKind]) {
    let decoded = decode("main.sop", &save(CLEAN)).unwrap();
    assert_eq!(decoded.warnings.iter().map(|warning| warning.kind).collect::<Vec<_>>(), warnings);
    assert_eq!(dump_ast(&parse(&decoded.file, DEFAULT_MAX_NESTING).unwrap().ast), tree(CLEAN));
    let faulty = decode("main.sop", &save(FAULTY)).unwrap().file;
    let error = parse(&faulty, DEFAULT_MAX_NESTING).unwrap_err();
    assert_eq!(summary(&error), "unexpected_character 3:13");
}

#[track_caller]
fn refusal(bytes: &[u8]) -> String {
    summary(&decode("main.sop", bytes).unwrap_err())
}

#[test]
fn utf8_with_and_without_a_mark() {
    check(|text| text.into(), &[]);
    check(|text| marked(text).into(), &[]);
}

#[test]
fn utf16_in_both_orders_with_and_without_a_mark() {
    for order in [u16::to_le_bytes, u16::to_be_bytes] {
        check(|text| utf16(&marked(text), order), &[]);
        check(|text| utf16(text, order), &[]);
    }
}

#[test]
fn utf32_in_both_orders() {
    for order in [u32::to_le_bytes, u32::to_be_bytes] {
        check(|text| utf32(&marked(text), order), &[]);
    }
}

#[test]
fn windows_1252_is_read_with_a_warning() {
    check(windows_1252, &[WarningKind::Windows1252]);
}

#[test]
fn crlf_and_cr() {
    check(|text| text.replace('\n', "\r\n").into(), &[]);
    check(|text| text.replace('\n', "\r").into(), &[]);
    check(|text| utf16(&marked(&text.replace('\n', "\r\n")), u16::to_le_bytes), &[]);
}

#[test]
fn text_that_skips_the_decoder_has_its_line_ends_unified_too() {
    assert_eq!(tree(&CLEAN.replace('\n', "\r")), tree(CLEAN));
}

#[test]
fn no_break_spaces() {
    check(|text| text.replace(' ', "\u{a0}").into(), &[]);
    check(|text| windows_1252(&text.replace(' ', "\u{a0}")), &[WarningKind::Windows1252]);
}

#[test]
fn shebang_also_after_a_mark() {
    let script = |text: &str| text.replace("// café", "#!/usr/bin/env soplang");
    check(|text| script(text).into(), &[]);
    check(|text| marked(&script(text)).into(), &[]);
}

#[test]
fn no_last_newline() {
    check(|text| text.trim_end().into(), &[]);
}

#[test]
fn last_ctrl_z() {
    check(|text| format!("{text}\u{1a}").into(), &[]);
    check(|text| format!("{}\u{1a}\r\n", text.trim_end()).into(), &[]);
    check(|text| [utf16(&marked(text), u16::to_le_bytes), vec![0x1a]].concat(), &[]);
}

#[test]
fn an_empty_file_is_an_empty_program() {
    for bytes in [&b""[..], b"\xEF\xBB\xBF", b"\xFF\xFE", b"\x1a", b"\r\n"] {
        assert_eq!(tree(decode("main.sop", bytes).unwrap().file.text()), "");
    }
}

#[test]
fn binary_files_are_refused() {
    assert_eq!(refusal(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR"), "binary_file 1:1");
    assert_eq!(refusal(b"\xff\xd8\xff\xe0\x10JFIF\x01"), "binary_file 1:1");
    assert_eq!(refusal(b"PK\x03\x04\x14\0\0\0notes.txt"), "binary_file 1:1");
    assert_eq!(refusal(&[0; 64]), "binary_file 1:1");
    assert_eq!(refusal(b"qor(1)\nqor(2)\0"), "binary_file 1:1");
}

#[test]
fn documents_are_refused() {
    let documents: [&[u8]; 5] = [
        b"PK\x03\x04\x14\0[Content_Types].xml\0word/document.xml",
        b"PK\x03\x04\x14\0mimetypeapplication/vnd.oasis.opendocument.text",
        b"\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1\0\0",
        b"{\\rtf1\\ansi qor(1)}",
        b"%PDF-1.7\n",
    ];
    for document in documents {
        assert_eq!(refusal(document), "word_document 1:1");
    }
}

#[test]
fn damaged_text_is_refused_at_the_first_bad_byte() {
    assert_eq!(refusal(b"\xEF\xBB\xBFa\r\nb\xE9"), "invalid_encoding 2:2");
    assert_eq!(refusal(b"\xC3\xA9\xC3\xA9\xC3"), "invalid_encoding 1:3");
    assert_eq!(refusal(b"\xFF\xFEa\0b"), "invalid_encoding 1:2");
    assert_eq!(refusal(b"caf\xE9\x81"), "invalid_encoding 1:5");
}

#[test]
fn source_past_256_mib_is_refused() {
    assert_eq!(refusal(&vec![0; MAX_SOURCE_BYTES + 1]), "source_too_large 1:1");
}

#[test]
fn a_warning_is_one_line_that_names_the_file() {
    let warning = &decode("my\nfile é.sop", b"// \xE9").unwrap().warnings[0];
    for language in [Language::Somali, Language::English] {
        assert!(warning.line(language).contains("'my\u{fffd}file é.sop'"));
    }
}

#[test]
fn a_data_file_keeps_a_lone_cr() {
    assert_eq!(decode_text(b"\xEF\xBB\xBFa\r\nb\rc").as_deref(), Some("a\nb\rc"));
    assert_eq!(decode_text(b"a\0\0\0"), None);
}
