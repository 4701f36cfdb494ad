//! What counts as agreement.

use soplang_conform::{
    Agreement, Column, Ending, ErrorReport, Limit, Outcome, Program, RunOptions, compare,
};

fn outcome(source: &str) -> Outcome {
    let mut program = Program::new(source);
    program.settings.limits.insert(Limit::Steps, 100);
    Column::REFERENCE.run_here(&program, RunOptions::default())
}

#[test]
fn output_files_and_every_part_of_an_error_count() {
    let first = outcome("qor(1); qor_fayl(\"a\", \"x\"); tuur 1");
    assert_eq!(compare(&[first.clone(), first.clone()]), Agreement::Agree);
    for other in [
        "qor(2); qor_fayl(\"a\", \"x\"); tuur 1",
        "qor(1); qor_fayl(\"a\", \"y\"); tuur 1",
        "qor(1); qor_fayl(\"b\", \"x\"); tuur 1",
        "qor(1); qor_fayl(\"a\", \"x\"); tuur 2",
        "qor(1); qor_fayl(\"a\", \"x\");  tuur 1",
        "qor(1); qor_fayl(\"a\", \"x\"); maqan",
        "qor(1); qor_fayl(\"a\", \"x\")",
    ] {
        assert_eq!(
            compare(&[first.clone(), first.clone(), outcome(other)]),
            Agreement::Disagree,
            "{other}"
        );
        assert!(!first.differences(&outcome(other)).is_empty(), "{other}");
    }
}

#[test]
fn a_limit_is_inconclusive_and_hides_no_disagreement() {
    let (endless, one, two) = (outcome("intay (run) {}"), outcome("qor(1)"), outcome("qor(2)"));
    assert_eq!(compare(&[endless.clone(), endless.clone()]), Agreement::Inconclusive);
    assert_eq!(compare(&[one.clone(), Outcome::ended(Ending::Timeout)]), Agreement::Inconclusive);
    assert_eq!(compare(&[endless, one, two]), Agreement::Disagree);
}

#[test]
fn crashes_never_agree() {
    let crash = Outcome::ended(Ending::Crash("signal 11".into()));
    assert_eq!(compare(&[crash.clone(), crash]), Agreement::Disagree);
}

#[test]
fn an_outside_implementation_may_word_its_errors_freely() {
    let ours = outcome("qor(1 / 0)");
    let theirs =
        ErrorReport { code: None, message: Some("Eber!".into()), ..ours.error().unwrap().clone() };
    assert_eq!(compare(&[ours, Outcome::ended(Ending::Error(theirs))]), Agreement::Agree);
}
