//! Files as editors on any system save them.

use crate::support::Folder;

const CASE: &str = "qor(\"é\")\n//> é\nqor(1 / 0)\n//@ error runtime division_by_zero 3:7\n";

fn forms(text: &str) -> [Vec<u8>; 5] {
    let windows = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    [
        format!("\u{feff}{text}").into(),
        text.replace('\n', "\r\n").into(),
        windows.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        windows.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        windows.into(),
    ]
}

#[test]
fn cases_and_output_files_are_read_in_any_form() {
    let folder = Folder::with(&[]);
    let latin = |text: &str| text.chars().map(|c| c as u8).collect::<Vec<u8>>();
    let all =
        |text: &str| forms(text).into_iter().chain([latin(text), text.replace('\n', "\r").into()]);
    for (index, (case, output)) in all(CASE).zip(all("é\n1\n")).enumerate() {
        folder.write(&format!("case{index}.sop"), case);
        folder.write(&format!("plain{index}.sop"), "qor(\"é\")\nqor(1)\n");
        folder.write(&format!("plain{index}.out"), output);
    }
    folder.run("run . --backend reference").ends(0).says("14 passed");
}

#[test]
fn bless_keeps_the_form() {
    for (before, after) in forms(&CASE.replace("> é", "> a")).into_iter().zip(forms(CASE)) {
        let folder = Folder::with(&[]);
        folder.write("a.sop", before);
        folder.run("bless a.sop").ends(0);
        assert_eq!(std::fs::read(folder.path("a.sop")).unwrap(), after);
    }
}

#[test]
fn known_failures_are_read_in_any_form() {
    let folder = Folder::with(&[("s/one/é.sop", "//> 1\n"), ("s/one/b.sop", "//> 1\n")]);
    for list in forms("one/é.sop\none\\b.sop \n") {
        folder.write("known.txt", list);
        folder.run("run s --backend reference --known-failures known.txt").ends(0);
    }
}
