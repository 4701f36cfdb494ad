//! `coverage` notices each kind of gap. That our own suite has none is a trial of the suite.

use crate::support::{Folder, RULES, Run};

const LIST: &str = "conformance/codes-tested-elsewhere.txt";

fn suite(case: &str) -> Folder {
    let page = format!("{RULES}\n```sop\nqor(sugan(1))\n```\n\n```output\n1\n```\n");
    Folder::with(&[
        ("spec/sums.md", &page),
        ("conformance/sums/a.sop", &format!("{case}\n//@ rule sum.small\n")),
    ])
}

fn lacks(run: &Run, what: &str) -> bool {
    run.ends(1).stdout.lines().any(|line| line == format!("no case for the {what}"))
}

#[test]
fn a_rule_needs_a_case_besides_its_example() {
    let run = suite("").run("coverage");
    assert!(lacks(&run, "rule sum.large") && !lacks(&run, "rule sum.small"));
    run.says("rules        1/2");
}

#[test]
fn a_builtin_must_really_be_called() {
    let run = suite("[1].rog()\nhaddii (been) { sugan(1) }").run("coverage");
    assert!(lacks(&run, "builtin sugan") && !lacks(&run, "builtin teed.rog"));
    assert!(lacks(&suite("[1].rog()\n//> wrong").run("coverage"), "builtin teed.rog"));
}

#[test]
fn a_code_is_expected_or_caught_and_printed() {
    let case = "isku_day { maqan } qabo (e, xog) { qor(xog.summad) }\n//> undefined_variable\ntuur 1\n//@ error runtime thrown 3:1";
    let run = suite(case).run("coverage");
    assert!(!lacks(&run, "error code undefined_variable") && !lacks(&run, "error code thrown"));
    assert!(lacks(&run, "error code missing_key"));
}

#[test]
fn a_code_that_no_case_can_raise_names_a_test_that_exists() {
    let folder = suite("tuur 1\n//@ error runtime thrown 1:1");
    folder.write("tests.rs", "fn stops() {}");
    folder.write(LIST, "interrupted tests.rs stops\nhost_error tests.rs gone\nthrown tests.rs stops\nnosuch tests.rs stops\n");
    let run = folder.run("coverage");
    assert!(!lacks(&run, "error code interrupted") && lacks(&run, "error code host_error"));
    run.says(":2: tests.rs has no test gone")
        .says(":3: thrown has a case")
        .says(":4: there is no code nosuch");
}
