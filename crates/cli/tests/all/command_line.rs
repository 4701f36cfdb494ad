use std::fs::File;
use std::io::{BufRead, BufReader, Read, Write};

use soplang::{Backend, ErrorCode, Limits};

use crate::sandbox::{Ran, Sandbox, run};

#[test]
fn every_way_of_naming_a_program_passes_it_arguments() {
    let code = "qor(amarro())";
    let sandbox = Sandbox::new().with("a.sop", code).with("a.so", code);
    let ways: [&[&str]; 8] = [
        &["a.sop"],
        &["a.so"],
        &["-f", "a.sop"],
        &["--file", "a.sop"],
        &["--run", "a.sop"],
        &["-c", code],
        &["--command", code],
        &["-"],
    ];
    for way in ways {
        sandbox.feed(&[way, &["x y", "-v", "check"]].concat(), code).prints("[x y, -v, check]\n");
    }
    sandbox.run(&["a.sop", "--help", "fmt"]).prints("[--help, fmt]\n");
    sandbox.run(&["a.sop", "check"]).prints("[check]\n");
    sandbox.run(&["-c", code, "--", "-5"]).prints("[-5]\n");
}

#[test]
fn an_empty_file_runs() {
    Sandbox::new().with("a.sop", "").run(&["a.sop"]).prints("");
}

#[test]
fn help_shows_examples_and_the_real_defaults() {
    let help = run(&["--help"]).stdout;
    assert!(help.contains("Examples:\n  soplang salaan.sop"), "{help}");
    let limits = Limits::default();
    let defaults = [
        ("--max-depth", limits.max_depth.into()),
        ("--max-memory", limits.max_memory),
        ("--max-callbacks", limits.max_callbacks.into()),
        ("--max-tail-calls", limits.max_tail_calls),
        ("--max-data-depth", limits.max_data_depth.into()),
        ("--max-int-bits", limits.max_int_bits),
        ("--max-nesting", limits.max_nesting.into()),
    ];
    for (flag, default) in defaults {
        let line = help.lines().find(|line| line.contains(flag)).unwrap();
        assert!(line.ends_with(&format!("[default: {default}]")), "{line}");
    }
    for flag in ["-v", "-V", "--version"] {
        run(&[flag]).prints(concat!("soplang ", env!("CARGO_PKG_VERSION"), "\n"));
    }
}

#[test]
fn misuse_has_status_2() {
    run(&["--nope"]).fails(2, "--nope");
    run(&["--backend", "lua", "-c", ""]).fails(2, "reference");
    run(&["--max-depth", "many", "-c", ""]).fails(2, "--max-depth");
    run(&["-e", "0"]).fails(2, "1 to 8");
    run(&["-c", "", "-f", "a.sop"]).fails(2, "cannot be used with");
    run(&["-c", "", "check", "."]).fails(2, "cannot be combined");
    run(&["--dump", "ast"]).fails(2, "needs a FILE");
}

#[test]
fn the_examples_run_on_every_backend() {
    let outputs = [
        "Salaan, adduunka!\nAsha waxay jirtaa 20 sano.\n",
        "7 + 2 = 9\n7 / 2 = 3.5\n7 % 2 = 1\n2 ^ 100 = 1267650600228229401496703205376\nxidid(2) = 1.414\n",
        "Waad gudubtay\n",
        "1 x 7 = 7\n2 x 7 = 14\n3 x 7 = 21\n128\n",
        "Salaan, Cali!\nSubax wanaagsan, Hodan!\n120\n",
        "[cambe, liin, moos]\ncambe 5\nliin 1\nmoos 2\n",
        "Waxaan ahay Cali\nWaxaan ahay Hodan, macallin\n",
        "7\nLacag kugu filan ma haysid\nMahadsanid\n",
    ];
    for backend in Backend::ALL {
        for (output, number) in outputs.iter().zip(1..) {
            run(&["--backend", backend.name(), "-e", &format!("{number}")]).prints(output);
        }
    }
    run(&["--example", "9"]).fails(2, "1 to 8");
}

#[test]
fn an_error_comes_after_the_output_and_has_no_colour_in_a_file() {
    let sandbox = Sandbox::new().with("a.sop", "qor('hore')\n\nqor(x)\n");
    let log = File::create(sandbox.path("log")).unwrap();
    let mut command = sandbox.command(&["a.sop"]);
    command.env("CLICOLOR_FORCE", "1").stdout(log.try_clone().unwrap()).stderr(log);
    assert_eq!(command.status().unwrap().code(), Some(1));
    let log = sandbox.read("log");
    let start = "hore\nKhalad runtime: Doorsame aan la qeexin: 'x' sadar 3, goobta 5\n";
    assert!(log.starts_with(start) && log.contains("qor(x)") && !log.contains('\x1b'), "{log}");
}

#[test]
fn the_flag_wins_over_the_language_of_the_environment() {
    let with = |language: &str, flags: &[&str]| -> Ran {
        let arguments = [flags, &["-c", "qor(x)"]].concat();
        Sandbox::new().command(&arguments).env("SOPLANG_LANG", language).output().into()
    };
    with("en", &[]).fails(1, "Undefined variable");
    with("", &["--lang", "en"]).fails(1, "Undefined variable");
    with("en", &["--lang", "so"]).raises(ErrorCode::UNDEFINED_VARIABLE);
    with("fr", &[]).fails(2, "SOPLANG_LANG");
}

#[test]
fn library_folders_come_from_the_flag_then_the_environment() {
    let sandbox = Sandbox::new().with("a/m.sop", "qor(1)").with("b/m.sop", "qor(2)");
    let sandbox = sandbox.with("b/n.sop", "qor(3)");
    let mut command = sandbox.command(&["--lib", "a", "-c", "keen 'lib:m.sop' keen 'lib:n.sop'"]);
    command.env("SOPLANG_PATH", std::env::join_paths(["maqan", "b"]).unwrap());
    Ran::from(command.output()).prints("1\n3\n");
}

#[test]
fn only_a_seed_repeats_the_random_numbers() {
    let draw = |flags: &[&str]| run(&[flags, &["-c", "qor(xul())"]].concat()).stdout;
    assert_eq!(draw(&["--seed", "7"]), run(&["-c", "abuur(7); qor(xul())"]).stdout);
    assert_ne!(draw(&[]), draw(&[]));
}

#[test]
fn a_prompt_is_flushed_before_input_is_read() {
    let sandbox = Sandbox::new();
    let mut child = sandbox.command(&["-c", "qor([gelin('Magac: ')]); gelin()"]).spawn().unwrap();
    let mut prompt = [0; 7];
    child.stdout.as_mut().unwrap().read_exact(&mut prompt).unwrap();
    assert_eq!(&prompt, b"Magac: ");
    child.stdin.take().unwrap().write_all(b"Asha\r\n").unwrap();
    let ran = Ran::from(child.wait_with_output());
    assert_eq!(ran.raises(ErrorCode::END_OF_INPUT).stdout, "[Asha]\n");
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let sandbox = Sandbox::new();
    let code = "intay (run) { isku_day { qor('haa') } qabo (e) {} }";
    for backend in Backend::ALL {
        let mut child =
            sandbox.command(&["--backend", backend.name(), "-c", code]).spawn().unwrap();
        let first = BufReader::new(child.stdout.take().unwrap()).lines().next();
        assert_eq!(first.unwrap().unwrap(), "haa");
        Ran::from(child.wait_with_output()).prints("");
    }
    for arguments in [&["explain"][..], &["completions", "fish"], &["--dump", "ast", "-e", "1"]] {
        let (_, writer) = std::io::pipe().unwrap();
        Ran::from(sandbox.command(arguments).stdout(writer).output()).prints("");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    let full = File::create("/dev/full").unwrap();
    let ran = Ran::from(Sandbox::new().command(&["-c", "qor(1)"]).stdout(full).output());
    ran.raises(ErrorCode::OUTPUT_FAILED);
}

#[cfg(unix)]
#[test]
fn ctrl_c_ends_a_wait_for_piped_input() {
    use rustix::process::{Pid, Signal, kill_process};
    let sandbox = Sandbox::new();
    let mut child = sandbox.command(&["-c", "gelin('?')"]).spawn().unwrap();
    let _still_open = child.stdin.take();
    child.stdout.as_mut().unwrap().read_exact(&mut [0]).unwrap();
    kill_process(Pid::from_child(&child), Signal::INT).unwrap();
    Ran::from(child.wait_with_output()).fails(130, "joojiyay sadar 1, goobta 1");
}

#[test]
fn a_dump_runs_nothing() {
    for stage in ["tokens", "ast", "bytecode"] {
        let ran = run(&["--dump", stage, "-c", "door x = 40; qor(x + 2)"]);
        assert!(ran.stdout.contains("40") && !ran.stdout.contains("42"), "{ran:?}");
    }
    run(&["--dump", "ast", "-c", "qor("]).raises(ErrorCode::UNCLOSED_BRACKET);
}

#[test]
fn a_bytecode_listing_shows_each_constant_once_on_the_row_of_its_line() {
    let source = "hawl f(x, y) {\n x = x * 2.75\n x = x - 41\n celi x / y\n}\nqor(f)";
    let listing = run(&["--dump", "bytecode", "-c", source]).stdout;
    assert!(listing.contains("function f: 2 parameters"), "{listing}");
    for (constant, line) in [("2.75", "[2]"), (" 41", "[3]")] {
        let rows: Vec<_> = listing.lines().filter(|row| row.contains(constant)).collect();
        assert!(matches!(rows[..], [row] if row.contains(line)), "{listing}");
    }
}

#[test]
fn jit_statistics_stay_out_of_the_output() {
    let ran = run(&["--backend", "reference", "--jit-stats", "-c", "qor(1)"]);
    assert_eq!(ran.fails(0, "JIT").stdout, "1\n");
}
