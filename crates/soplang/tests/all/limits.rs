use std::sync::mpsc;
use std::thread;

use soplang::{ErrorCode, Limits};

use crate::{each_engine, each_setting, failure, shown};

#[test]
fn each_limit_ends_a_run_and_spares_the_engine() {
    let mut limits = Limits::default();
    limits.max_nesting = 20;
    limits.max_depth = 30;
    limits.max_callbacks = 5;
    limits.max_tail_calls = 40;
    limits.max_data_depth = 3;
    limits.max_int_bits = 100;
    limits.max_memory = 8;
    limits.max_steps = Some(500);
    let nested = "(".repeat(30) + "1" + &")".repeat(30);
    let cases = [
        (nested.as_str(), ErrorCode::NESTING_TOO_DEEP),
        ("hawl f() { f() }; f()", ErrorCode::DEPTH_LIMIT),
        ("hawl g(x) { [1].aaddin(g) }; g(1)", ErrorCode::CALLBACK_LIMIT),
        ("hawl h() { celi h() }; h()", ErrorCode::TAIL_CALL_LIMIT),
        ("qor([[[[1]]]])", ErrorCode::DATA_TOO_DEEP),
        ("2 ^ 100", ErrorCode::INTEGER_TOO_LARGE),
        ("'x' * 9000000", ErrorCode::MEMORY_LIMIT),
        ("intay (run) { isku_day { intay (run) {} } qabo (e) {} }", ErrorCode::STEP_LIMIT),
    ];
    each_setting(|builder| {
        let mut engine = builder().limits(limits).build();
        for (source, code) in cases {
            assert_eq!(failure(&mut engine, source), code, "{source}");
            let deep = "hawl d(n) { celi n == 0 ? 0 : 1 + d(n - 1) }; [25].aaddin(d)";
            assert_eq!(shown(&mut engine, deep), "[25]", "after {source}");
        }
    });
}

#[test]
fn each_call_gets_all_its_steps() {
    each_setting(|builder| {
        let mut limits = Limits::default();
        limits.max_steps = Some(11);
        let mut engine = builder().limits(limits).build();
        engine.run("hawl f(n) { kuceli (i 1 ilaa n) {} }").unwrap();
        for _ in 0..2 {
            engine.call::<()>("f", (10,)).unwrap();
            assert_eq!(engine.call::<()>("f", (11,)).unwrap_err().code, ErrorCode::STEP_LIMIT);
        }
    });
}

#[test]
fn another_thread_interrupts_a_running_script() {
    let endless = [
        "bilow(); intay (run) { isku_day { intay (run) {} } qabo (e) {} }",
        "kuceli (i 1 ilaa 2 ^ 62) { haddii (i == 5000) { bilow() } }",
        "hawl f(n) { celi n < 2 ? n : f(n - 1) + f(n - 2) }; bilow(); f(99)",
    ];
    each_engine(|engine| {
        for source in endless {
            let (started, wait) = mpsc::channel();
            engine.register("bilow", move || started.send(()).unwrap()).unwrap();
            let interrupt = engine.interrupt();
            let stopper = thread::spawn(move || wait.recv().map(|()| interrupt.request()));
            assert_eq!(failure(engine, source), ErrorCode::INTERRUPTED);
            stopper.join().unwrap().unwrap();
            assert_eq!(shown(engine, "door n = 0; kuceli (i 1 ilaa 9) { n += i }; n"), "45");
        }
    });
}
