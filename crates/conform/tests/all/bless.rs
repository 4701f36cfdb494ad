//! `bless` changes expectations, and nothing else.

use crate::support::{FAILING, Folder, PASSING};

#[track_caller]
fn assert_blessed(before: &str, after: &str) {
    let folder = Folder::with(&[("a.sop", before)]);
    folder.run("bless a.sop").ends(0).says("1 blessed");
    assert_eq!(folder.read("a.sop"), after);
    folder.run("run a.sop").ends(0);
}

#[test]
fn output_stays_beside_the_code_that_prints_it() {
    assert_blessed(
        "qor(1)\n//> 1\n{\n  qor(2)\n  //> 9\n}\nqor(3)\n//> 3\n",
        "qor(1)\n//> 1\n{\n  qor(2)\n  //> 2\n}\nqor(3)\n//> 3\n",
    );
}

#[test]
fn positions_follow_the_lines_that_were_added() {
    assert_blessed(
        "qor(\"a\\nb\")\n//> a\nqor(1 / 0)\n",
        "qor(\"a\\nb\")\n//> a\n//> b\nqor(1 / 0)\n//@ error runtime division_by_zero 4:7\n",
    );
}

#[test]
fn an_error_that_is_gone_is_taken_out() {
    assert_blessed("qor(1)\n//@ error runtime thrown 1:1\n", PASSING);
}

#[test]
fn written_files_are_kept_up_to_date() {
    let code = "qor_fayl(\"a\", \"kow\")\n//@ wrote a\n";
    assert_blessed(&format!("{code}//| hore\n//| dambe\n"), &format!("{code}//| kow\n"));
}

#[test]
fn a_named_program_gets_its_first_expectations() {
    assert_blessed("qor(1)", PASSING);
    let folder = Folder::with(&[("a.sop", "ka_keen \"b.sop\"\n"), ("b.sop", "qor(2)\n")]);
    folder.run("bless a.sop").ends(0);
    assert_eq!(folder.read("a.out"), "2\n");
}

#[test]
fn an_output_file_is_rewritten_and_its_program_left_alone() {
    let folder = Folder::with(&[("a.sop", "qor(1)"), ("a.expected", "2\r\n")]);
    folder.run("bless .").ends(0);
    assert_eq!([folder.read("a.sop"), folder.read("a.expected")], ["qor(1)", "1\r\n"]);
}

#[test]
fn a_dry_run_shows_the_diff_and_writes_nothing() {
    let folder = Folder::with(&[("a.sop", FAILING), ("b.sop", PASSING)]);
    folder
        .run("bless . --dry-run")
        .ends(0)
        .says("- //> 2\n    + //> 1\n")
        .says("2 cases: 1 to bless");
    assert_eq!(folder.read("a.sop"), FAILING);
}

#[test]
fn what_no_case_can_expect_is_refused() {
    let (flood, page) =
        ("intay (run) { qor(1) }\n//> 1\n", "```sop\nqor(1)\n```\n```output\n2\n```\n");
    let folder = Folder::with(&[("a.sop", flood), ("b.md", page)]);
    folder.run("bless a.sop b.md --max-output 100").ends(1).says("0 blessed, 2 refused");
    assert_eq!([folder.read("a.sop"), folder.read("b.md")], [flood, page]);
    folder.run("bless a.sop --backend reference").ends(2);
}
