//! Runs the runner against shell scripts that stand in for the interpreters.
#![cfg(unix)]

use std::os::unix::fs::PermissionsExt;
use std::process::Command;
use std::sync::Mutex;

/// A script cannot be run while another thread's child still holds it open for writing.
static ONE_AT_A_TIME: Mutex<()> = Mutex::new(());

struct Ended {
    code: Option<i32>,
    stdout: String,
    stderr: String,
}

/// Runs the runner with nothing on its PATH but these scripts, given by name and body.
fn bench(scripts: &[(&str, &str)], arguments: &str) -> Ended {
    let _turn = ONE_AT_A_TIME.lock();
    let folder = tempfile::tempdir().unwrap();
    for (name, body) in scripts {
        let path = folder.path().join(name);
        let script = format!("#!/bin/sh\ncase $1 in -v|--version) echo 1.0; exit;; esac\n{body}\n");
        std::fs::write(&path, script).unwrap();
        std::fs::set_permissions(&path, std::fs::Permissions::from_mode(0o755)).unwrap();
    }
    let ended = Command::new(env!("CARGO_BIN_EXE_soplang-bench"))
        .args(arguments.split(' '))
        .args(["--soplang", "soplang", "--rounds", "2"])
        .env("PATH", folder.path())
        .output()
        .unwrap();
    Ended {
        code: ended.status.code(),
        stdout: String::from_utf8(ended.stdout).unwrap(),
        stderr: String::from_utf8(ended.stderr).unwrap(),
    }
}

#[test]
fn a_missing_peer_is_named_and_the_run_goes_on() {
    let ended = bench(&[("soplang", "echo 5"), ("lua5.4", "echo 5")], "--programs fib,sort");
    assert_eq!(ended.code, Some(0), "{}", ended.stderr);
    for peer in ["LuaJIT", "Node.js", "CPython"] {
        assert!(ended.stderr.contains(&format!("{peer} is missing")), "{}", ended.stderr);
    }
    for part in ["ratio to Lua 5.4", "Soplang VM", "| sort ", "Geometric mean"] {
        assert!(ended.stdout.contains(part), "{}", ended.stdout);
    }
}

#[test]
fn different_outputs_end_the_run() {
    let ended = bench(&[("soplang", "echo 5"), ("lua5.4", "echo 6")], "--programs fib");
    assert_eq!((ended.code, ended.stdout.as_str()), (Some(1), ""));
    assert!(ended.stderr.contains("the outputs differ"), "{}", ended.stderr);
}

#[test]
fn a_failing_program_ends_the_run_with_its_message() {
    let ended = bench(&[("soplang", "echo Khalad >&2; exit 1")], "--programs fib");
    assert_eq!(ended.code, Some(1));
    assert!(ended.stderr.contains("Khalad"), "{}", ended.stderr);
}

#[test]
fn a_missing_soplang_and_an_unknown_program_are_errors() {
    for (arguments, message) in
        [("startup", "error: cannot run soplang"), ("--programs fob", "no program 'fob'")]
    {
        let ended = bench(&[], arguments);
        assert_eq!(ended.code, Some(1));
        assert!(ended.stderr.contains(message), "{}", ended.stderr);
    }
}

#[test]
fn a_scaling_job_must_print_its_size() {
    let arguments = "scaling --runners default --programs grow_list --size small";
    assert!(bench(&[("soplang", "echo $2")], arguments).stdout.contains("100 → 1000"));
    assert_eq!(bench(&[("soplang", "echo 7")], arguments).code, Some(1));
}

#[test]
fn neither_the_runners_nor_the_launchers_size_is_in_the_figure() {
    let _turn = ONE_AT_A_TIME.lock();
    let runner = env!("CARGO_BIN_EXE_soplang-bench");
    let peak_bytes = |command: &[&str]| -> usize {
        let ended = Command::new(runner).arg("--launch").args(command).output().unwrap();
        String::from_utf8(ended.stderr).unwrap().split_whitespace().last().unwrap().parse().unwrap()
    };
    let ballast = std::hint::black_box(vec![1_u8; 64 << 20]);
    let (idle, launcher) = (peak_bytes(&["true"]), peak_bytes(&[runner, "--launch", "true"]));
    assert!(0 < idle && idle < launcher * 4 / 5, "{idle} against {launcher} bytes");
    assert!(launcher < ballast.len() / 2, "{launcher} bytes");
}
