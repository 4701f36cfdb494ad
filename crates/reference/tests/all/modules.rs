//! The parts of module loading that only an embedding program or a shell reaches.

use soplang_runtime::host::{Host, MemoryHost};
use soplang_runtime::modules::{Loaded, add_native};
use soplang_runtime::{Limits, Value};

use crate::Session;

fn with_files(files: &[(&str, &str)]) -> (MemoryHost, Session) {
    let host =
        files.iter().fold(MemoryHost::new(), |host, (path, text)| host.with_file(path, *text));
    (host.clone(), Session::new(host, Limits::default()))
}

#[test]
fn a_loader_gives_source_or_values() {
    let (host, mut session) = with_files(&[]);
    session.runtime().modules.add_loader("app", |_, name| {
        Ok(match name {
            "qoraal" => Some(Loaded::Source("qor 7\ndoor a = 1".into())),
            "qiime" => Some(Loaded::Native(vec![("b".into(), Value::int(2))])),
            _ => None,
        })
    });
    let source =
        "ka_keen 'app:qoraal'\nka_keen 'app:qoraal' sida m\nka_keen 'app:qiime'\n[a, b, m]";
    assert_eq!(session.run(source).unwrap(), "[1, 2, <walax app:qoraal>]");
    assert_eq!(host.output(), "7\n");
    assert_eq!(session.failure("b = 3"), "constant_write");
    assert_eq!(session.failure("ka_keen 'app:maqan'"), "module_not_found");
}

#[test]
fn a_native_module_makes_its_scheme_known() {
    let mut session = Session::default();
    assert_eq!(session.failure("ka_keen 'app:maqan'"), "unknown_scheme");
    add_native(session.runtime(), "app:tiro", vec![("kow".into(), Value::int(1))]);
    assert_eq!(session.run("ka_keen 'app:tiro' sida t\nt.kow").unwrap(), "1");
    assert_eq!(session.failure("ka_keen 'app:maqan'"), "module_not_found");
}

#[test]
fn a_failure_is_kept_until_it_is_forgotten() {
    let (mut host, mut session) = with_files(&[("m.sop", "door x = 1 / 0")]);
    assert_eq!(session.failure("ka_keen 'm.sop'"), "division_by_zero");
    host.replace_file("m.sop".as_ref(), b"door x = 1").unwrap();
    assert_eq!(session.failure("ka_keen 'm.sop'"), "division_by_zero");
    session.runtime().modules.forget_failures();
    assert_eq!(session.run("ka_keen 'm.sop'\nx").unwrap(), "1");
}

#[test]
fn an_interrupted_module_runs_again() {
    let (_, mut session) = with_files(&[("m.sop", "door x = 0\nkuceli (i 1 ilaa 3) { x += i }")]);
    session.runtime().interrupt.request();
    assert_eq!(session.failure("ka_keen 'm.sop'"), "interrupted");
    session.runtime().interrupt.clear();
    assert_eq!(session.run("ka_keen 'm.sop'\nx").unwrap(), "6");
}

#[test]
fn a_loop_names_the_whole_chain() {
    let (_, mut session) = with_files(&[("a.sop", "keen 'b.sop'"), ("b.sop", "keen 'a.sop'")]);
    let error = session.run("keen 'a.sop'").unwrap_err();
    assert_eq!(error.arguments, ["main.sop -> a.sop -> b.sop -> a.sop"]);
}

#[test]
fn a_module_in_another_encoding_warns_once() {
    let host = MemoryHost::new().with_file("m.sop", &b"door x = '\xE9'"[..]);
    let mut session = Session::new(host.clone(), Limits::default());
    assert_eq!(session.run("keen 'm.sop'\nkeen './m.sop'\nx").unwrap(), "é");
    assert_eq!(host.warnings().len(), 1);
}

#[test]
fn a_long_chain_of_imports_does_not_overflow_the_stack() {
    let mut session = Session::default();
    session.runtime().modules.add_loader("tiro", |_, name| {
        Ok(name.parse::<u32>().ok().map(|number| match number {
            0 => Loaded::Source("door x = 5".into()),
            _ => Loaded::Source(format!("keen 'tiro:{}'", number - 1)),
        }))
    });
    assert_eq!(session.run("keen 'tiro:3000'\nx").unwrap(), "5");
}
