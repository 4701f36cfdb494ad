//! `check`, `fmt`, `explain` and `completions`.

use std::path::Path;

use soplang::ErrorCode;

use crate::sandbox::{Sandbox, run};

const UNTIDY: &str = "door  x=1 // kow\r\nqor( x )";
const TIDY: &str = "door x = 1 // kow\nqor(x)\n";

#[test]
fn check_runs_nothing_and_is_silent_on_good_code() {
    let sandbox = Sandbox::new().with("a.sop", "qor(1); qor_fayl('b', '')");
    sandbox.run(&["check", "a.sop"]).prints("");
    assert!(!sandbox.path("b").exists());
}

#[test]
fn check_searches_folders_for_both_endings() {
    let sandbox = Sandbox::new().with("a.sop", "qor(kow)").with("gal/b.so", "qor(laba)");
    let sandbox = sandbox.with(".git/c.sop", "(").with("d.txt", "(").with("e.so", "\x7fELF\0\0\0");
    let ran = sandbox.run(&["check", ".", "--lang", "en"]);
    ran.fails(1, "Undefined variable: 'kow'").fails(1, "Undefined variable: 'laba'");
    assert_eq!(ran.stderr.lines().filter(|line| line.starts_with("Khalad")).count(), 2, "{ran:?}");
}

#[test]
fn check_follows_library_imports() {
    let sandbox = Sandbox::new().with("a.sop", "ka_keen 'lib:m.sop'").with("l/m.sop", "qor(x)");
    sandbox.run(&["check", "a.sop"]).raises(ErrorCode::MODULE_NOT_FOUND);
    sandbox.run(&["check", "--lib", "l", "a.sop"]).raises(ErrorCode::UNDEFINED_VARIABLE);
}

#[test]
fn check_writes_json_for_editors() {
    let ran = Sandbox::new().with("a.sop", "qor(x)").run(&["check", "--format", "json", "a.sop"]);
    assert!(ran.stdout.contains("\"undefined_variable\""), "{ran:?}");
    assert_eq!((ran.status, &*ran.stderr), (Some(1), ""));
}

#[test]
fn finding_no_file_is_never_a_pass() {
    for tool in ["check", "fmt"] {
        run(&[tool, "."]).raises(ErrorCode::FILE_NOT_FOUND);
        run(&[tool, "maqan.sop"]).raises(ErrorCode::FILE_NOT_FOUND);
    }
}

#[test]
fn fmt_rewrites_what_parses_and_leaves_the_rest() {
    let sandbox = Sandbox::new().with("a.sop", "qor( 1").with("b.sop", UNTIDY);
    sandbox.run(&["fmt", "."]).raises(ErrorCode::UNCLOSED_BRACKET);
    assert_eq!([sandbox.read("a.sop"), sandbox.read("b.sop")], ["qor( 1", TIDY]);
}

#[test]
fn fmt_check_lists_files_and_changes_none() {
    let sandbox = Sandbox::new().with("a.sop", TIDY).with("b.sop", UNTIDY);
    let ran = sandbox.run(&["fmt", "--check", "a.sop", "b.sop"]);
    assert_eq!((ran.status, &*ran.stdout), (Some(1), "b.sop\n"));
    assert_eq!(sandbox.read("b.sop"), UNTIDY);
    sandbox.run(&["fmt", "--check", "a.sop"]).prints("");
}

#[test]
fn fmt_filters_standard_input() {
    Sandbox::new().feed(&["fmt", "-"], UNTIDY).prints(TIDY);
}

#[test]
fn the_examples_are_tidy_and_pass_the_check() {
    let examples = Path::new(env!("CARGO_MANIFEST_DIR")).join("src/examples");
    run(&["fmt", "--check", examples.to_str().unwrap()]).prints("");
    run(&["check", examples.to_str().unwrap()]).prints("");
}

#[test]
fn explain_knows_every_code() {
    let list = run(&["explain"]).stdout;
    assert!(ErrorCode::all().all(|code| list.contains(code.name())));
    let [somali, english] = ["so", "en"].map(|it| run(&["explain", "zero_step", "--lang", it]));
    assert!(somali.stdout.contains("kuceli") && somali != english, "{somali:?}");
    run(&["explain", "nope"]).fails(2, "'nope'");
}

#[test]
fn completions_know_the_flags() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        assert!(run(&["completions", shell]).stdout.contains("max-steps"), "{shell}");
    }
}
