//! Filters, shards and lists of known failures.

use crate::support::{FAILING, Folder, PASSING, RULES};

fn suite() -> Folder {
    Folder::with(&[
        ("spec/sums.md", RULES),
        ("conformance/sums/large.sop", "//@ rule sum.large\n"),
        ("conformance/sums/small.sop", "//@ rule sum.small\n"),
        ("conformance/programs/small.sop", PASSING),
    ])
}

#[test]
fn filters_choose_by_path_chapter_and_rule() {
    let folder = suite();
    let ids = |flags| folder.run(&format!("run --format json {flags}")).ends(0).ids();
    assert_eq!(ids("conformance/programs"), ["programs/small.sop"]);
    assert_eq!(ids("--filter small"), ["programs/small.sop", "sums/small.sop"]);
    assert_eq!(ids("--filter small --chapter sums"), ["sums/small.sop"]);
    assert_eq!(ids("--case sums/large.sop"), ["sums/large.sop"]);
    assert_eq!(ids("--rule sum.large"), ["sums/large.sop"]);
    assert_eq!(ids("--rule sum"), ["sums/large.sop", "sums/small.sop"]);
}

#[test]
fn a_filter_that_fits_nothing_is_misuse() {
    let folder = suite();
    folder.run("run --rule sum.lar").ends(2).says("none fits --rule sum.lar");
    folder.run("run --chapter sums,lsts").ends(2).says("none fits --chapter lsts");
    folder.run("run --chapter programs --rule sum").ends(2).says("no cases found");
}

#[test]
fn shards_share_out_every_case_once() {
    let folder = suite();
    let ids = |shard| folder.run(&format!("run --format json --shard {shard}")).ends(0).ids();
    assert_eq!(ids("1/2"), ["programs/small.sop", "sums/small.sop"]);
    assert_eq!(ids("2/2"), ["sums/large.sop"]);
}

#[test]
fn the_number_of_jobs_does_not_change_the_report() {
    let folder = Folder::with(&[]);
    (0..12).for_each(|n| folder.write(&format!("{n}.sop"), format!("qor({n})\n//> 3\n")));
    assert_eq!(folder.run("run . --jobs 1").ends(1).stdout, folder.run("run . --jobs 5").stdout);
}

#[test]
fn a_list_of_known_failures_only_shrinks() {
    let folder = Folder::with(&[("s/a.sop", FAILING), ("s/b.sop", PASSING)]);
    let run = |flags| folder.run(&format!("run s --backend reference {flags}"));
    run("--save-failures known.txt").ends(1);
    assert_eq!(folder.read("known.txt"), "a.sop\n");

    run("--save-failures known.txt --filter b").ends(2).says("this one exists");

    folder.write("known.txt", "# Sums\na.sop  # off by one\n");
    run("--known-failures known.txt").ends(0).says("1 failed as listed");
    run("--known-failures known.txt --filter b").ends(0);

    folder.write("s/b.sop", FAILING);
    run("--known-failures known.txt").ends(1).says("FAIL b.sop");

    folder.write("s/a.sop", PASSING);
    folder.write("s/b.sop", PASSING);
    run("--known-failures known.txt").ends(1).says("take it off the known failures at known.txt:2");

    folder.write("known.txt", "gone.sop\n");
    run("--known-failures known.txt").ends(2).says("known.txt:1: there is no case `gone.sop`");
}
