//! Outside implementations, played by shell scripts.

use std::time::{Duration, Instant};

use crate::support::{Folder, PASSING, Run};

const DIVIDES: &str = "qor(1 / 0)\n//@ error runtime division_by_zero 1:7\n";
const REPORT: &str = "echo 'Khalad runtime: Eber! sadar 1, goobta 7' >&2";

fn run(case: &str, script: &str, flags: &str) -> Run {
    let folder = Folder::with(&[("a.sop", case), ("fake.sh", script)]);
    folder.run(&format!("run a.sop --command 'sh fake.sh {{}}' {flags}"))
}

fn wait_until(condition: impl Fn() -> bool) {
    let started = Instant::now();
    while !condition() {
        assert!(started.elapsed() < Duration::from_secs(60), "it never happened");
        std::thread::sleep(Duration::from_millis(20));
    }
}

/// A script whose child holds a FIFO open for as long as it lives.
fn with_lingering_child(then: &str) -> (Folder, std::thread::JoinHandle<String>) {
    let folder = Folder::with(&[("a.sop", PASSING)]);
    let fifo = folder.path("fifo");
    assert!(std::process::Command::new("mkfifo").arg(&fifo).status().unwrap().success());
    folder
        .write("fake.sh", format!("exec 3> '{}'\npwd >&3\nsleep 100 &\n{then}\n", fifo.display()));
    (folder, std::thread::spawn(move || std::fs::read_to_string(fifo).unwrap()))
}

fn assert_nothing_is_left(reader: std::thread::JoinHandle<String>) {
    wait_until(|| reader.is_finished());
    let scratch = reader.join().unwrap();
    assert!(scratch.contains("sop-conform-") && !std::path::Path::new(scratch.trim_end()).exists());
}

#[test]
fn it_gets_the_file_the_arguments_the_input_and_the_helpers() {
    let case = "//@ arg a b; $HOME\n//< kow\n//@ lib l\n//@ file l/x.txt\n//| laba\n\
        //> main.sop|a b; $HOME|l\n//> kow\n//> laba\n//@ wrote y.txt\n//| saddex\n";
    let script = "echo \"$1|$2|$SOPLANG_PATH\"; cat; cat l/x.txt; echo saddex > y.txt";
    run(case, script, "").ends(0).says("1 case on 1 implementation");
}

#[test]
fn a_file_name_never_meets_a_shell() {
    let folder = Folder::with(&[("a b;$(c).sop", "text\n"), ("a b;$(c).out", "text\n")]);
    folder.run("run . --command 'cat {}'").ends(0);
}

#[test]
fn a_case_with_limits_runs_only_where_they_can_be_given() {
    let folder = Folder::with(&[
        ("a.sop", "//@ max-depth 5\n//> --seed 0 --max-depth 5 main.sop\n"),
        ("b.sop", "//> main.sop\n"),
    ]);
    folder.run("run a.sop --command 'echo {flags} {}'").ends(0);
    folder.run("run . --command 'echo {}'").ends(0).says("1 passed, 1 skipped");
    folder.run("run a.sop --command 'echo {}'").ends(2).says("no case ran on echo");
}

#[test]
fn an_error_needs_its_report_and_its_status() {
    run(DIVIDES, &format!("{REPORT}; exit 1"), "").ends(0);
    run(DIVIDES, REPORT, "").ends(1).says("missing error");
    run(DIVIDES, &format!("{}; exit 1", REPORT.replace('7', "8")), "")
        .ends(1)
        .says("wrong error position");
    run(DIVIDES, &format!("{}; exit 1", REPORT.replace("runtime", "type")), "")
        .ends(1)
        .says("wrong error kind");
}

#[test]
fn our_own_wording_for_another_code_is_a_wrong_code() {
    let message =
        soplang::ErrorCode::UNDEFINED_VARIABLE.message(soplang::Language::Somali, &["x".into()]);
    let script = format!("echo \"Khalad runtime: {message} sadar 1, goobta 7\" >&2; exit 1");
    run(DIVIDES, &script, "").ends(1).says("wrong error code");
}

#[test]
fn a_crash_is_never_the_expected_error() {
    run(DIVIDES, "echo Traceback >&2; exit 1", "")
        .ends(1)
        .says("crash: exit status: 1")
        .says("Traceback");
    run(DIVIDES, &format!("{REPORT}; exit 101"), "").ends(1).says("crash");
    run(DIVIDES, &format!("{REPORT}; kill -KILL $$"), "").ends(1).says("SIGKILL");
    run(PASSING, "echo 1; exit 3", "").ends(1).says("crash");
}

#[test]
fn output_is_capped() {
    for flood in ["yes", "yes >&2", "yes | head -c 2000 > a.txt"] {
        run(PASSING, flood, "--max-output 1000").ends(1).says("too much output");
    }
}

#[test]
fn a_time_out_ends_the_whole_process_group() {
    let (folder, reader) = with_lingering_child("wait");
    folder.run("run a.sop --command 'sh fake.sh {}' --timeout 2").ends(1).says("time-out");
    assert_nothing_is_left(reader);
}

#[test]
fn what_a_finished_command_left_running_is_ended() {
    let (folder, reader) = with_lingering_child("echo 1");
    folder.run("run a.sop --command 'sh fake.sh {}'").ends(0);
    assert_nothing_is_left(reader);
}

#[test]
fn an_interrupt_ends_the_command_too() {
    use rustix::process::{Pid, Signal, kill_process};
    let (folder, reader) = with_lingering_child("touch \"$0.ready\"; wait");
    let mut harness =
        folder.command("run a.sop --command 'sh fake.sh {}' --timeout 100").spawn().unwrap();
    wait_until(|| folder.path("fake.sh.ready").exists());
    kill_process(Pid::from_child(&harness), Signal::INT).unwrap();
    assert_eq!(harness.wait().unwrap().code(), Some(130));
    assert_nothing_is_left(reader);
}

#[test]
fn settings_name_implementations_their_errors_and_their_known_failures() {
    let settings = r#"
        [implementation.old]
        command = ["sh", "old.sh", "{}"]
        errors = { stream = "stdout", status = 0, pattern = '(?m)^Oops (?<code>\w+)$' }

        [implementation.mute]
        command = "true {}"
        known-failures = "mute.txt"
    "#;
    let folder = Folder::with(&[
        ("cases/a.sop", "qor(1)\n//> 1\nqor(1 / 0)\n//@ error runtime division_by_zero 3:7\n"),
        ("others/all.toml", settings),
        ("others/old.sh", "echo 1; echo Oops division_by_zero"),
        ("others/mute.txt", "a.sop\n"),
    ]);
    let report = folder.run("run cases --settings others/all.toml --format json").ends(0).json();
    assert_eq!(report["implementations"], serde_json::json!(["mute", "old"]));
    assert_eq!(report["cases"][0]["results"]["old"]["status"], "passed");
    assert_eq!(report["cases"][0]["results"]["mute"]["status"], "known_failure");

    folder.write("others/old.sh", "echo 1; echo Oops thrown");
    let run = folder.run("run cases --settings others/all.toml --backend reference,old");
    run.ends(1).says("wrong error code").says("--settings others/all.toml --backend old\n");
}

#[test]
fn diff_shows_where_an_implementation_departs() {
    let folder = Folder::with(&[("a.sop", "qor(1)"), ("b.sop", "qor(2)"), ("fake.sh", "echo 1")]);
    let diff = |paths| {
        folder.run(&format!("diff {paths} --backend reference --command 'sh fake.sh {{}}'"))
    };
    diff("a.sop").ends(0).says("1 agree, 0 disagree");
    diff("a.sop b.sop")
        .ends(1)
        .says("DISAGREE b.sop\n  stdout differs (- reference; + sh)\n    - 2\n    + 1\n");
    folder.write("b.sop", "qor(1)\nqor_fayl(\"x\", \"\")");
    diff("b.sop").ends(1).says("x was not written");
    folder.write("b.sop", "hawl f() { f() }\nf()\n//@ max-depth 5\n");
    diff("b.sop").ends(0).says("0 agree, 0 disagree, 1 inconclusive");
}

#[test]
fn bless_refuses_where_implementations_disagree() {
    let case = "qor(1)\n//> 3\n";
    let folder = Folder::with(&[("a.sop", case), ("fake.sh", "echo 2")]);
    folder
        .run("bless a.sop --command 'sh fake.sh {}'")
        .ends(1)
        .says("REFUSED a.sop")
        .says("disagree");
    assert_eq!(folder.read("a.sop"), case);
}
