//! A hang, a flood or a crash on a built-in backend fails one case, and the run goes on.

use soplang_conform::{Column, Ending, Implementation, Program, Recording, Runner};

use crate::support::{Folder, HARNESS, PASSING};

fn reference_twice() -> Vec<Implementation> {
    vec![Implementation::BuiltIn(Column::REFERENCE); 2]
}

#[test]
fn a_hang_fails_its_case_alone() {
    let folder = Folder::with(&[("a.sop", "intay (run) {}\n//> 1\n"), ("b.sop", PASSING)]);
    let run = folder.run("run . --backend reference --jobs 1 --timeout 2");
    run.ends(1).says("FAIL a.sop").says("time-out").says("1 passed, 1 failed");
}

#[test]
fn a_flood_fails_its_case() {
    for flood in [
        "intay (run) { qor(1) }",
        "intay (run) { kudar_fayl(\"a\", \"kow\") }",
        "qor_fayl(\"a\", \"x\" * 101)",
    ] {
        let folder = Folder::with(&[("a.sop", &format!("{flood}\n//> 1\n"))]);
        folder.run("run a.sop --max-output 100").ends(1).says("too much output");
    }
}

#[test]
fn one_worker_serves_many_programs_which_share_nothing() {
    let runner = Runner::new(reference_twice(), HARNESS).recording(Recording::Statistics);
    let program = Program::new("qor(fayl_jiraa(\"a\"))\nqor_fayl(\"a\", \"kow\")");
    for outcome in (0..3).flat_map(|_| runner.run(&program).unwrap()) {
        assert_eq!((outcome.stdout.as_str(), &outcome.ending), ("been\n", &Ending::Finished));
        assert_eq!(outcome.files["a"], b"kow");
        assert_eq!(outcome.statistics.statements, 2);
    }
}

#[cfg(unix)]
#[test]
fn a_crash_is_laid_at_one_column_and_a_new_worker_takes_the_rest() {
    let script = format!(
        "#!/bin/sh\necho started >> \"$0.log\"\n\
         if mkdir \"$0.once\" 2> /dev/null; then echo 'a broken heart' >&2; kill -KILL $$; fi\n\
         echo 'stray text'\nexec '{HARNESS}' \"$@\"\n"
    );
    let folder = Folder::with(&[("script", &script)]);
    // A file that this process wrote may still be open in another thread's child, and not run.
    let copy = std::process::Command::new("install")
        .args([folder.path("script"), folder.path("worker")])
        .status();
    assert!(copy.unwrap().success());

    let runner = Runner::new(reference_twice(), folder.path("worker"));
    let outcomes = runner.run(&Program::new("qor(1)")).unwrap();
    assert_eq!(outcomes[0].ending, Ending::Crash("signal: 9 (SIGKILL)\na broken heart".into()));
    assert_eq!(outcomes[1].stdout, "1\n");
    assert_eq!(runner.run(&Program::new("qor(2)")).unwrap()[0].stdout, "2\n");
    assert_eq!(folder.read("worker.log"), "started\nstarted\n");
}
