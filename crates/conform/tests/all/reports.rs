//! The four forms of a report. The page is opened in `tests/browser.rs`.

use serde_json::json;

use crate::support::{Folder, PASSING, RULES};

/// Markup, the end of a CDATA section, a terminal escape, and characters that XML forbids.
const AWKWARD: &str = r#"qor("</pre><script>x</script> ]]> &amp; \"'\u{1b}[2J\u{0}\u{ffff}")"#;
const SHOWN: &str = r#"+ </pre><script>x</script> ]]> &amp; "'\u{1b}[2J\u{0}\u{ffff}"#;

fn suite() -> Folder {
    Folder::with(&[
        ("spec/sums.md", RULES),
        ("conformance/sums/a b.sop", "//@ rule sum.small\nqor(1 + 1)\n//> 3\n"),
        ("conformance/sums/c.sop", "//@ rule sum.large\n"),
        ("conformance/programs/d.sop", PASSING),
    ])
}

fn awkward() -> Folder {
    Folder::with(&[("a&'b.sop", &format!("{AWKWARD}\n//> 1\n"))])
}

#[test]
fn a_failure_shows_the_rule_the_diff_and_a_command_that_reruns_it() {
    let folder = suite();
    let run = folder.run("run --backend reference");
    let expected = "\
FAIL sums/a b.sop on reference
  rule sum.small Small numbers add up.
  wrong output (- expected; + found)
    - 3
    + 2
  rerun: sop-conform run 'conformance/sums/a b.sop' --backend reference

chapter   reference
programs        1/1
sums            1/2
total           2/3

3 cases on 1 implementation: 2 passed, 1 failed
";
    assert_eq!(run.ends(1).stdout.replace('\\', "/"), expected);
}

#[test]
fn the_rerun_command_of_an_example_runs_it_alone() {
    let example = "```sop\nqor(1)\n```\n```output\n2\n```\n";
    let folder = Folder::with(&[("docs/a.md", &format!("# Kow\n{example}{example}"))]);
    let report = folder.run("run docs/a.md --format json").json();
    let rerun = report["cases"][1]["results"]["reference"]["rerun"].as_str().unwrap();
    folder
        .run(rerun.strip_prefix("sop-conform").unwrap())
        .ends(1)
        .says("a.md#kow/2")
        .says("1 example on 1");
}

#[test]
fn diffs_are_coloured_on_request() {
    suite().run("run --color always").says("\x1b[31m- 3\x1b[0m").says("\x1b[32m+ 2\x1b[0m");
}

#[test]
fn json_holds_every_result() {
    let report = suite().run("run --backend reference --format json").ends(1).json();
    let tally = json!({ "passed": 1, "failed": 1, "known_failures": 0, "unexpected_passes": 0, "skipped": 0 });
    assert_eq!(report["chapters"]["sums"]["reference"], tally);
    assert_eq!(report["cases"][0]["results"], json!({ "reference": { "status": "passed" } }));
    assert_eq!(report["cases"][1]["rules"], json!(["sum.small"]));
    let differences = &report["cases"][1]["results"]["reference"]["differences"];
    assert_eq!(*differences, json!([{ "summary": "wrong output", "diff": "- 3\n+ 2\n" }]));
}

#[test]
fn junit_counts_what_it_lists() {
    let folder = suite();
    folder.write("conformance/sums/e.sop", "//@ nosuch\n");
    let run = folder.run("run --backend reference --format junit");
    let document = roxmltree::Document::parse(&run.ends(2).stdout).unwrap();
    let all = |tag| document.descendants().filter(move |node| node.has_tag_name(tag));
    let suite = all("testsuite").next().unwrap();
    for (attribute, tag, number) in
        [("tests", "testcase", 4), ("failures", "failure", 1), ("errors", "error", 1)]
    {
        assert_eq!(suite.attribute(attribute), Some(number.to_string().as_str()));
        assert_eq!(all(tag).count(), number);
    }
}

#[test]
fn a_programs_text_cannot_steer_the_terminal() {
    awkward().run("run . --color always").says(SHOWN);
}

#[test]
fn a_programs_text_stays_text_in_json() {
    let report = awkward().run("run . --format json").json();
    assert_eq!(report["cases"][0]["id"], "a&'b.sop");
    assert_eq!(
        report["cases"][0]["results"]["reference"]["differences"][0]["diff"],
        format!("- 1\n{SHOWN}\n")
    );
}

#[test]
fn a_programs_text_stays_text_in_junit() {
    let run = awkward().run("run . --format junit");
    let document = roxmltree::Document::parse(&run.stdout).unwrap();
    let failure = document.descendants().find(|node| node.has_tag_name("failure")).unwrap();
    assert_eq!(failure.parent().unwrap().attribute("name"), Some("a&'b.sop"));
    assert!(failure.text().unwrap().contains(SHOWN));
}

#[test]
fn a_programs_text_stays_text_in_the_page() {
    let folder = awkward();
    folder.run("run . --html page.html").ends(1);
    let page = folder.read("page.html");
    assert!(page.contains(
        "+ &lt;/pre&gt;&lt;script&gt;x&lt;/script&gt; ]]&gt; &amp;amp; &quot;&#39;\\u{1b}"
    ));
    assert!(!page.contains("<script") && !page.contains("a&'b"));
}
