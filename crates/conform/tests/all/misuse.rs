//! What cannot be judged ends with status 2, never as a pass.

use crate::support::{Folder, PASSING, RULES};

#[test]
fn no_cases_is_misuse() {
    let folder = Folder::with(&[("empty/notes.txt", ""), ("plain/a.sop", "qor(1)")]);
    folder.run("run").ends(2).says("conformance: no such file or folder");
    folder.run("run empty").ends(2).says("no cases found");
    folder.run("run plain").ends(2).says("a.sop expects nothing").says("no cases found");
    folder.run("bless empty").ends(2).says("no cases found");
    folder.run("coverage empty").ends(2).says("no cases found");
}

#[test]
fn a_malformed_case_is_named_with_its_line_and_the_others_still_run() {
    for (line, cause) in [
        ("//@ eror runtime thrown 1:1", "unknown directive `eror`"),
        ("//>1", "a space must follow `//>`"),
        ("//@ error runtime thrown", "an error is written"),
        ("//@ error runtime thrown 0:1", "an error is written"),
        ("//@ error fatal thrown 1:1", "unknown error kind `fatal`"),
        ("//@ seed -1", "`seed` needs a whole number"),
        ("//@ stdin-hex F", "`F` is not pairs"),
        ("//| text", "`//|` must follow"),
        ("//@ file ../a.txt", "`../a.txt` is not a path inside"),
        ("//@ wrote /a.txt", "`/a.txt` is not a path inside"),
    ] {
        let folder =
            Folder::with(&[("bad.sop", &format!("qor(1)\n{line}\n")), ("good.sop", PASSING)]);
        folder
            .run("run . --backend reference")
            .ends(2)
            .says(&format!("bad.sop:2: {cause}"))
            .says("1 passed");
    }
}

#[test]
fn a_case_of_the_suite_must_cite_rules_that_exist() {
    let folder = Folder::with(&[
        ("spec/sums.md", RULES),
        ("conformance/sums/typo.sop", "//@ rule sum.smal\n"),
        ("conformance/sums/uncited.sop", PASSING),
        ("conformance/programs/whole.sop", PASSING),
    ]);
    let run = folder.run("run");
    run.ends(2).says("2 cases cannot be run");
    run.says("typo.sop: unknown rule id `sum.smal`").says("uncited.sop: this case cites no rule");
    folder.run("run conformance/programs").ends(0);
    folder.run("run conformance/sums/typo.sop --no-spec").ends(0);
}

#[test]
fn an_example_must_show_its_result() {
    let folder = Folder::with(&[("a.md", "```sop\nqor(1)\n```\n"), ("b.md", "\n```sop\nqor(1)\n")]);
    folder.run("run a.md").ends(2).says("a.md:1: an example needs");
    folder.run("run b.md").ends(2).says("b.md:2: this fence is never closed");
}

#[test]
fn bad_flags_are_misuse() {
    let folder = Folder::with(&[("a.sop", PASSING)]);
    for (flags, cause) in [
        ("--backend nosuch", "unknown backend `nosuch`; there are: reference"),
        ("--jobs 0", "--jobs"),
        ("--timeout 0", "seconds above 0"),
        ("--timeout nan", "seconds above 0"),
        ("--shard 0/2", "K from 1 to N"),
        ("--shard 3/2", "K from 1 to N"),
        ("--format yaml", "junit"),
        ("--spec .", "it holds no rules"),
        ("--html no/page.html", "cannot write"),
        ("--backend reference --known-failures no.txt", "no.txt"),
        ("--command prog", "needs `{}`"),
        ("--command ''", "is empty"),
        ("--command \"prog '{}\"", "never closed"),
        ("--command './no-such-program {}'", "cannot run `./no-such-program`"),
    ] {
        folder.run(&format!("run a.sop {flags}")).ends(2).says(cause);
    }
    folder.run("diff a.sop --backend reference").ends(2).says("two implementations");
}

#[test]
fn bad_settings_are_misuse() {
    let start = "[implementation.a]\ncommand = 'prog {}'\n";
    for (settings, cause) in [
        (String::new(), "missing field `implementation`"),
        ("[implementation.a]\ncommand = 3".into(), "a command is a string"),
        ("[implementation.reference]\ncommand = 'prog {}'".into(), "name of a built-in column"),
        (format!("{start}known_failures = 'x'"), "unknown field `known_failures`"),
        (format!("{start}errors.pattern = '('"), "line 3"),
        (format!("{start}errors.pattern = '(?<knd>x)'"), "unknown group `knd`"),
        (format!("{start}errors.pattern = '(?<line>x)'"), "go together"),
        (format!("{start}errors.pattern = '.*'"), "fits empty text"),
    ] {
        let folder = Folder::with(&[("a.sop", PASSING), ("s.toml", &settings)]);
        folder.run("run a.sop --settings s.toml").ends(2).says(cause);
    }
}
