//! Each way of being wrong fails a case, and names the cause.

use crate::support::{Folder, Run};

fn run(case: &str) -> Run {
    Folder::with(&[("a.sop", case)]).run("run a.sop")
}

#[test]
fn right_expectations_pass() {
    run("qor(1)\n//> 1\nqor(1 / 0)\n//@ error runtime division_by_zero 3:7\n").ends(0);
    run("qor(1 / 0)\n//@ error runtime division_by_zero *\n").ends(0);
}

#[test]
fn a_wrong_output_fails() {
    run("qor(1)\n//> 2\n").ends(1).says("wrong output").says("    - 2\n    + 1\n");
    run("qor(1)\nqor(2)\n//> 1\n").ends(1).says("+ 2");
    run("qor(\"a \")\n//> a\n").ends(1).says("+ a·");
    run("daabac(1)\n//> 1\n").ends(1).says("no line end");
}

#[test]
fn a_wrong_output_fails_beside_the_right_error() {
    run("qor(1)\nqor(1 / 0)\n//@ error runtime division_by_zero 2:7\n")
        .ends(1)
        .says("wrong output");
}

#[test]
fn a_wrong_error_kind_fails() {
    run("qor(1 / 0)\n//@ error type division_by_zero 1:7\n").ends(1).says("wrong error kind");
}

#[test]
fn a_wrong_error_code_fails() {
    run("qor(1 / 0)\n//@ error runtime missing_key 1:7\n").ends(1).says("wrong error code");
}

#[test]
fn a_wrong_position_fails() {
    for place in ["1:6", "2:7", "1:7 lib.sop"] {
        let case = format!("qor(1 / 0)\n//@ error runtime division_by_zero {place}\n");
        run(&case).ends(1).says("wrong error position");
    }
}

#[test]
fn an_error_in_a_helper_must_name_it() {
    let case = "ka_keen \"lib/a.sop\"\n//@ file lib/a.sop\n//| qor(1 / 0)\n//@ error runtime division_by_zero 1:7";
    run(case).ends(1).says("wrong error position");
    run(&format!("{case} lib/a.sop")).ends(0);
}

#[test]
fn a_missing_error_fails() {
    run("door a = 1\n//@ error runtime division_by_zero 1:7\n").ends(1).says("missing error");
}

#[test]
fn an_unexpected_error_fails() {
    run("qor(1)\n//> 1\nqor(1 / 0)\n")
        .ends(1)
        .says("unexpected error")
        .says("division_by_zero 3:7");
}

#[test]
fn a_wrong_or_missing_file_fails() {
    let writes = "qor_fayl(\"a.txt\", \"kow\")\n";
    run(&format!("{writes}//@ wrote a.txt\n//| kow\n")).ends(0);
    run(&format!("{writes}//@ wrote a.txt\n//| laba\n")).ends(1).says("wrong content in a.txt");
    run(&format!("{writes}//@ wrote b.txt\n")).ends(1).says("b.txt was not written");
}

#[test]
fn output_may_lie_beside_the_program() {
    let folder = Folder::with(&[
        ("a.sop", "qor(1)\n//>>> no directive here\n"),
        ("a.out", "1\n"),
        ("b.sop", "qor(2)"),
        ("b.expected", "2"),
    ]);
    folder.run("run .").ends(0).says("2 cases");
    folder.write("a.out", "1\n\n");
    folder.write("b.expected", "3\n");
    folder.run("run . --backend reference").ends(1).says("2 failed");
}

#[test]
fn such_a_program_runs_on_copies_of_its_neighbours() {
    let folder = Folder::with(&[
        (
            "suite/a.sop",
            "ka_keen \"lib.sop\"\nka_keen \"../lib.sop\"\nqor(x, y, akhrifayl(\"d\" + \".txt\"))\nqor_fayl(\"d.txt\", \"cusub\")\n",
        ),
        ("suite/a.out", "1 2 xog\n"),
        ("suite/lib.sop", "door x = 1"),
        ("lib.sop", "door y = 2"),
        ("suite/d.txt", "xog"),
    ]);
    let run = folder.run("run suite");
    assert_eq!(run.ends(0).stderr, "");
    assert_eq!(folder.read("suite/d.txt"), "xog");
}

#[test]
fn examples_of_the_spec_and_the_guide_run_with_the_suite() {
    let page = "### `sum.small`\n\n```sop\nqor(1 + 1)\n```\n\n```output\n2\n```\n";
    let guide =
        "# First steps\n\n```sop\nqor(1 / 0)\n```\n\n```error\nruntime division_by_zero 1:6\n```\n";
    let folder = Folder::with(&[
        ("spec/sums.md", page),
        ("docs/guide.md", guide),
        ("conformance/sums/a.sop", "//@ rule sum.small\n"),
    ]);
    let run = folder.run("run --format json");
    assert_eq!(
        run.ends(1).ids(),
        ["sums/a.sop", "spec/sums.md#sum.small", "docs/guide.md#first-steps"]
    );
    assert_eq!(run.json()["totals"]["reference"]["failed"], 1);
}
