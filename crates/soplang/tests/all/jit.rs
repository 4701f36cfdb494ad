//! That code really becomes native, and what only native code can get wrong. What it computes is
//! tested by `conformance/`, on the column `jit-eager`.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, OnceLock};

use soplang::{Backend, Builder, Engine, ErrorCode, Interrupt, Limits, MemoryHost};

use crate::{failure, shown};

const SUM: &str = "hawl sum(n) { door t = 0; kuceli (i 1 ilaa n) { t += i } celi t }";

fn shipped() -> Builder {
    Engine::builder().backend(Backend::Jit).host(MemoryHost::new()).statistics(true)
}

fn eager() -> Builder {
    shipped().eager_jit(true)
}

fn entries_and_exits(engine: &mut Engine) -> (u64, u64) {
    let statistics = engine.statistics().unwrap();
    (statistics.native_entries, statistics.native_exits)
}

#[test]
fn a_short_program_compiles_nothing() {
    let mut engine = shipped().build();
    assert_eq!(shown(&mut engine, &format!("{SUM}; sum(5000)")), "12502500");
    assert_eq!(engine.jit_report().unwrap(), "JIT: 0 compiled, 0 exits from native code\n");
}

#[test]
fn hot_code_becomes_native_while_the_program_runs() {
    let mut engine = shipped().build();
    engine.run(SUM).unwrap();
    let became_native = (0..20_000).any(|_| {
        assert_eq!(engine.call::<i64>("sum", (50_000,)).unwrap(), 1_250_025_000);
        entries_and_exits(&mut engine).0 > 0
    });
    assert!(became_native);
}

#[test]
fn a_brief_loop_is_compiled_only_once_it_grows_long() {
    let source = "hawl work(n, l) { door t = 0
        kuceli (i 1 ilaa 3000) { t += [1].aaddin(sugan)[0]
            kuceli (j 1 ilaa n) { t += 1 }
            kuceli (j n ilaa 1 :: -1) { t += 1 }
            kuceli (j ku l) { t += 1 } }
        celi t }";
    let mut engine = shipped().build();
    engine.run(source).unwrap();
    let mut loops_after = |n: i64| {
        let total = engine.call::<i64>("work", (n, vec![0; n as usize])).unwrap();
        assert_eq!(total, 3000 * (1 + 3 * n));
        engine.jit_report().unwrap().matches("  loop at").count()
    };
    assert!((0..20_000).any(|_| loops_after(2) > 0));
    assert!((0..5).all(|_| loops_after(2) == 1));
    assert_eq!(loops_after(100), 4);
}

#[test]
fn steady_code_never_leaves() {
    let source = "
        fasalka P { door x = 0.5
            hawl dhis(n) { nafta.n = n }
            hawl far(P other) { celi xidid((nafta.x - other.x) ^ 2 + nafta.n) } }
        hawl scale(by) { celi hawl(x) { celi x * by } }
        door l = [1, 2, 3]; door t = 0.0
        kuceli (i 1 ilaa 300) {
            l.kudar(qeybi(i, 2)); l[0] = l.kasaar() % dherer('abc')
            t += cusub P(4).far(cusub P(1)) + scale(2)(daji(1.5)) + sugan(-1)
        }
        t";
    let mut engine = eager().build();
    assert_eq!(shown(&mut engine, source), "1500.0");
    let (entries, exits) = entries_and_exits(&mut engine);
    assert!((1..30).contains(&entries) && exits < 3, "{}", engine.jit_report().unwrap());
}

#[test]
fn a_wrong_guess_is_reported_and_then_no_longer_made() {
    let mut engine = eager().build();
    let source = "door t = 0\nkuceli (i 1 ilaa 1000) { t += i < 50 ? 1 : 0.5 }\nt";
    assert_eq!(shown(&mut engine, source), "524.5");
    let report = engine.jit_report().unwrap();
    assert!(report.contains("loop at <koodh>:2:1: version"), "{report}");
    assert!(report.contains(" left by Add at <koodh>:2:28: a guess was wrong"), "{report}");
    assert!(entries_and_exits(&mut engine).1 < 10, "{report}");
}

#[test]
fn a_unit_is_compiled_a_bounded_number_of_times() {
    let branches: String =
        (1..=12).map(|n| format!("haddii (i >= {}) {{ t += 1 }}\n", 1 << n)).collect();
    let mut engine = eager().build();
    let source = format!("door t = 0; kuceli (i 1 ilaa 5000) {{ {branches} }}; t");
    assert_eq!(shown(&mut engine, &source), (12 * 5001 - 8190).to_string());
    let report = engine.jit_report().unwrap();
    assert!(report.contains(": version 8\n"), "{report}");
}

#[test]
fn an_interrupt_stops_native_loops_recursion_and_tail_calls() {
    let endless = [
        "door i = 0; intay (run) { i++; haddii (i == 900) { qor(i) } }",
        "hawl f(n) { haddii (n == 50) { qor(n) } celi n < 2 ? n : f(n - 1) + f(n - 2) }; f(99)",
        "hawl f(n) { haddii (n == 900) { qor(n) } celi f(n + 1) }; f(0)",
    ];
    for source in endless {
        let interrupt = Arc::new(OnceLock::<Interrupt>::new());
        let handle = Arc::clone(&interrupt);
        let mut engine = eager().on_output(move |_| handle.get().unwrap().request()).build();
        interrupt.set(engine.interrupt()).unwrap();
        assert_eq!(failure(&mut engine, source), ErrorCode::INTERRUPTED, "{source}");
        assert!(entries_and_exits(&mut engine).0 > 0, "{source}");
    }
}

#[test]
fn deep_recursion_fits_a_small_stack() {
    let work = || {
        let mut engine = eager().build();
        let source = "hawl f(n) { celi n == 0 ? 0 : 1 + f(n - 1) }; f(9); f(150000)";
        assert_eq!(shown(&mut engine, source), "150000");
        assert_eq!(failure(&mut engine, "f(-1)"), ErrorCode::DEPTH_LIMIT);
        assert!(entries_and_exits(&mut engine).0 > 0);
    };
    std::thread::Builder::new().stack_size(400 << 10).spawn(work).unwrap().join().unwrap();
}

#[test]
fn every_step_limit_stops_where_the_vm_does() {
    let source = "hawl twice(x) { celi x * 2 }
        hawl down(n) { haddii (n == 0) { celi 0 } celi down(n - 1) }
        door done = 0
        kuceli (i 1 ilaa 8) { kuceli (x ku [1, 2]) { done += twice(x) + down(2) } }";
    for max_steps in 1..=90 {
        let mut limits = Limits::default();
        limits.max_steps = Some(max_steps);
        let [native, interpreted] = [eager(), eager().backend(Backend::Vm)].map(|builder| {
            let mut engine = builder.limits(limits).build();
            let stop =
                engine.run(source).err().map(|error| (error.code, error.site.unwrap().position()));
            (stop, shown(&mut engine, "done"))
        });
        assert_eq!(native, interpreted, "{max_steps}");
        assert_eq!(native.0.is_some(), max_steps < 88);
    }
}

#[test]
fn compiled_code_does_not_keep_a_finished_program_alive() {
    let mut limits = Limits::default();
    limits.max_memory = 8;
    let mut engine = eager().limits(limits).build();
    let source =
        "madoor big = 'x' * 3000000; hawl f() { celi dherer(big) }; kuceli (i 1 ilaa 9) { f() }";
    for _ in 0..10 {
        engine.run_program_source("a.sop", source).unwrap();
    }
    assert_eq!(engine.jit_report().unwrap().matches("loop at a.sop").count(), 10);
}

#[test]
fn a_panic_in_a_host_gets_past_native_frames() {
    let on_output = |text: &str| assert!(!text.contains("77"), "qarax");
    let mut engine = eager().on_output(on_output).build();
    let run = AssertUnwindSafe(|| engine.run("kuceli (i 1 ilaa 99) { qor(i) }"));
    assert_eq!(catch_unwind(run).unwrap_err().downcast_ref::<&str>(), Some(&"qarax"));
}

#[cfg(target_os = "linux")]
#[test]
fn no_page_is_writable_and_executable() {
    let mut engine = eager().build();
    engine.run(&format!("{SUM}; sum(9); sum(9)")).unwrap();
    let maps = std::fs::read_to_string("/proc/self/maps").unwrap();
    let is_native_code =
        |line: &str| line.contains(" r-xp ") && line.split_whitespace().count() == 5;
    assert!(maps.lines().any(is_native_code) && !maps.contains(" rwx"), "{maps}");
}
