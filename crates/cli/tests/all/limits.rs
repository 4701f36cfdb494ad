//! Large programs work, and runaway ones end in an error, on every backend. The loops are shorter
//! and the limits lower than the defaults wherever a debug build would be slow.

use soplang::{Backend, ErrorCode};

use crate::sandbox::{Ran, Sandbox};

fn run_on(backend: Backend, flags: &str, source: &str) -> Ran {
    println!("{backend} {flags}");
    let mut arguments = vec!["--backend", backend.name()];
    arguments.extend(flags.split_whitespace().chain(["a.sop"]));
    Sandbox::new().with("a.sop", source).run(&arguments)
}

fn works(flags: &str, source: &str, output: &str) {
    Backend::ALL.iter().for_each(|&backend| run_on(backend, flags, source).prints(output));
}

/// The reference frees nothing, so it is left out.
fn works_with_a_collector(flags: &str, source: &str, output: &str) {
    let collecting = Backend::ALL.iter().filter(|&&backend| backend != Backend::Reference);
    collecting.for_each(|&backend| run_on(backend, flags, source).prints(output));
}

fn ends(flags: &str, source: &str, code: ErrorCode) {
    for &backend in Backend::ALL {
        let ran = run_on(backend, flags, &format!("qor('hore')\n{source}"));
        assert_eq!(ran.raises(code).stdout, "hore\n");
        assert!(ran.stderr.lines().count() < 60, "the calls are not folded: {}", ran.stderr);
    }
}

const NEST: &str = "hawl gudo(n) { door l = []; kuceli (i 1 ilaa n) { l = [l] } celi l }\n";

#[test]
fn a_sum_of_100_000_terms() {
    works("", &format!("door x = 1\nqor(x{})", " + x".repeat(99_999)), "100000\n");
}

#[test]
fn thousands_of_locals() {
    let locals: String = (1..=5_000).map(|n| format!("door v{n} = v{} + 1\n", n - 1)).collect();
    works("", &format!("hawl f(v0) {{ {locals} celi v1 + v5000 }}\nqor(f(0))"), "5001\n");
}

#[test]
fn a_literal_of_100_000_items() {
    let items: String = (1..=100_000).map(|n| format!("{n}, ")).collect();
    works("", &format!("door l = [{items}]\nqor(dherer(l), l[-1])"), "100000 100000\n");
}

#[test]
fn recursion_150_000_deep() {
    works("", "hawl f(n) { celi n == 0 ? 0 : 1 + f(n - 1) }\nqor(f(150000))", "150000\n");
}

#[test]
fn tail_calls_take_no_stack() {
    let source = "hawl f(n) { haddii (n == 0) { celi 'ok' } celi f(n - 1) }\nqor(f(300000))";
    works("--max-depth 2", source, "ok\n");
}

#[test]
fn a_list_nested_500_000_deep_is_collected() {
    let churn = "kuceli (i 1 ilaa 200) { door s = 'x' * 500000 }";
    let source = format!("{NEST}door l = gudo(500000)\n{churn}\nl = 0\n{churn}\nqor('ok')");
    works("", &source, "ok\n");
    works_with_a_collector("--max-memory 100", &source, "ok\n");
}

#[test]
fn cyclic_objects_take_constant_memory() {
    let source = "kuceli (i 1 ilaa 150000) { door a = {}; a.b = {a: a} }\nqor('ok')";
    works_with_a_collector("--max-memory 4", source, "ok\n");
    run_on(Backend::Reference, "--max-memory 4", source).raises(ErrorCode::MEMORY_LIMIT);
}

#[test]
fn runaway_recursion_ends() {
    ends("", "hawl f() { f() }\nf()", ErrorCode::DEPTH_LIMIT);
    ends("--max-depth 500", "hawl f() { g() }\nhawl g() { f() }\nf()", ErrorCode::DEPTH_LIMIT);
    ends("--max-depth 5000", "fasalka A { door a = cusub A() }\ncusub A()", ErrorCode::DEPTH_LIMIT);
}

#[test]
fn runaway_callbacks_and_tail_calls_end() {
    let callbacks = "hawl f(x) { [1].aaddin(f) }\nf(1)";
    ends("", callbacks, ErrorCode::CALLBACK_LIMIT);
    ends("--max-callbacks 9000 --max-depth 8000", callbacks, ErrorCode::DEPTH_LIMIT);
    ends("--max-tail-calls 50000", "hawl f() { celi f() }\nf()", ErrorCode::TAIL_CALL_LIMIT);
}

#[test]
fn endless_growth_ends() {
    let growths = [
        "door l = []; intay (run) { l.geli([1, 2, 3]) }",
        "door s = 'x'; intay (run) { s = s + s }",
        "door o = {}; kuceli (i 1 ilaa 2 ^ 60) { o['k' + i] = i }",
        "door f = 0; intay (run) { door g = f; f = hawl() { celi g } }",
        "door l = []; intay (run) { isku_day { l = l + l + [1] } qabo (e) {} }",
    ];
    for source in growths {
        ends("--max-memory 4", source, ErrorCode::MEMORY_LIMIT);
    }
}

#[test]
fn a_huge_value_is_refused_before_it_is_made() {
    for huge in ["'x' * 10 ^ 12", "[0] * 10 ^ 12", "baaxad(10 ^ 12)", "'x'.kuceli(10 ^ 12)"] {
        ends("", &format!("door x = {huge}"), ErrorCode::MEMORY_LIMIT);
    }
    ends("", "door x = 9 ^ 9 ^ 9", ErrorCode::INTEGER_TOO_LARGE);
    ends("--max-int-bits 99", "door x = 2; intay (run) { x *= x }", ErrorCode::INTEGER_TOO_LARGE);
}

#[test]
fn very_deep_data_cannot_be_printed_or_compared() {
    for usage in ["qor(a)", "qor(a == b)", "qor(a < b)", "json_qor(a)"] {
        let source = format!("{NEST}door a = gudo(12000); door b = gudo(12000)\n{usage}");
        ends("", &source, ErrorCode::DATA_TOO_DEEP);
    }
    ends("--max-data-depth 1", "qor([[1]])", ErrorCode::DATA_TOO_DEEP);
}

#[test]
fn an_endless_loop_meets_the_limit_on_steps() {
    let guarded = "intay (run) { isku_day { intay (run) {} } qabo (e) {} dhammee { qor(1) } }";
    for source in ["intay (run) {}", guarded] {
        ends("--max-steps 20000", source, ErrorCode::STEP_LIMIT);
    }
}

#[test]
fn nesting_has_a_flag() {
    let source = format!("qor({}1{})", "(".repeat(3_000), ")".repeat(3_000));
    run_on(Backend::default(), "", &source).raises(ErrorCode::NESTING_TOO_DEEP);
    works("--max-nesting 4000", &source, "1\n");
}
