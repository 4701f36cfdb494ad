use std::cell::Cell;
use std::rc::Rc;

use soplang::{ErrorCode, MemoryHost, NativeModule, host_error};

use crate::{CHURN, each_engine, each_setting, failure, shown};

#[test]
fn a_native_module_serves_programs_and_their_modules() {
    each_setting(|builder| {
        let host = MemoryHost::new()
            .with_file("app/main.sop", "ka_keen 'm.sop'\nqor(natiijo, amarro())")
            .with_file("app/m.sop", "ka_keen 'app:x' sida x\ndoor natiijo = x.laban(x.L[1])");
        let mut engine = builder().host(host.clone()).arguments(["a"]).build();
        let module = NativeModule::new().value("L", [1, 21]).function("laban", |n: i64| n * 2);
        engine.add_module("app:x", module).unwrap();
        engine.run(CHURN).unwrap();
        engine.run_program("app/main.sop").unwrap();
        assert_eq!(host.output(), "42 [a]\n");
        assert_eq!(failure(&mut engine, "ka_keen 'app:x'; L = 1"), ErrorCode::CONSTANT_WRITE);
        assert_eq!(failure(&mut engine, "ka_keen 'app:y'"), ErrorCode::MODULE_NOT_FOUND);
    });
}

#[test]
fn a_loader_is_asked_once_for_each_module() {
    each_engine(|engine| {
        let asked = Rc::new(Cell::new(0));
        let count = Rc::clone(&asked);
        engine.add_loader("kayd", move |name| {
            count.set(count.get() + 1);
            match name {
                "a" => Ok(Some("door n = 1".to_owned())),
                "xiran" => Err(host_error("xiran")),
                _ => Ok(None),
            }
        });
        engine.run("ka_keen 'kayd:a'; n += 1").unwrap();
        assert_eq!(shown(engine, "ka_keen 'kayd:a' sida a; a.n"), "2");
        assert_eq!(asked.get(), 1);
        assert_eq!(engine.variable_names(), ["a", "n"]);
        assert_eq!(failure(engine, "ka_keen 'kayd:b'"), ErrorCode::MODULE_NOT_FOUND);
        assert_eq!(failure(engine, "ka_keen 'kayd:xiran'"), ErrorCode::HOST_ERROR);
    });
}

#[test]
fn a_later_run_tries_a_failed_module_again() {
    each_setting(|builder| {
        let host = MemoryHost::new().with_file("qalab/m.sop", "door x = 1 / 0");
        let mut engine = builder().host(host.clone()).library_paths(["qalab"]).build();
        assert_eq!(failure(&mut engine, "ka_keen 'lib:m.sop'"), ErrorCode::DIVISION_BY_ZERO);
        host.with_file("qalab/m.sop", "door x = 1");
        assert_eq!(shown(&mut engine, "ka_keen 'lib:m.sop'; x"), "1");
    });
}
