//! Programs that are deep, long or endless.

use soplang_runtime::Limits;
use soplang_runtime::host::MemoryHost;

use crate::Session;

fn limited(change: impl FnOnce(&mut Limits)) -> Session {
    let mut limits = Limits::default();
    change(&mut limits);
    Session::new(MemoryHost::new(), limits)
}

#[test]
fn recursion_reaches_the_default_depth() {
    let mut session = Session::default();
    let error = session.run("hawl f() { f() }\nf()").unwrap_err();
    assert_eq!(error.code.name(), "depth_limit");
    assert_eq!(error.trace.iter().map(|entry| entry.count).collect::<Vec<_>>(), [199_999, 1]);
    assert_eq!(session.run("hawl g() { celi 1 }\ng()").unwrap(), "1");
}

#[test]
fn tail_calls_and_turns_take_no_memory() {
    let source = "hawl f(n) { haddii (n == 0) { celi 0 } celi f(n - 1) }
        kuceli (i 1 ilaa 50000) { door x = i }
        f(50000)";
    assert_eq!(limited(|limits| limits.max_memory = 1).run(source).unwrap(), "0");
}

#[test]
fn the_native_stack_counts_as_memory() {
    let mut session = limited(|limits| (limits.max_depth, limits.max_memory) = (u32::MAX, 8));
    assert_eq!(session.failure("hawl f() { f() }\nf()"), "memory_limit");
}

#[test]
fn small_values_add_up_to_the_memory_limit() {
    let mut session = limited(|limits| limits.max_memory = 2);
    assert_eq!(session.failure("door l = []\nintay (run) { l = [l] }"), "memory_limit");
}

#[test]
fn a_flat_chain_may_be_of_any_length() {
    let source = format!("0{}", " + 1".repeat(50_000));
    assert_eq!(Session::default().run(&source).unwrap(), "50000");
}

#[test]
fn a_function_may_keep_deeply_nested_blocks() {
    let source = format!("door f = 0\n{}f = hawl() {{}}{}", "{".repeat(30_000), "}".repeat(30_000));
    assert_eq!(limited(|limits| limits.max_nesting = 40_000).run(&source).unwrap(), "maran");
}

#[test]
fn an_interrupt_stops_a_loop_and_is_not_caught() {
    let mut session = Session::default();
    session.runtime().interrupt.request();
    let source = "door x = 1\nisku_day { intay (run) {} } qabo (e) { x = 2 } dhammee { x = 3 }";
    assert_eq!(session.failure(source), "interrupted");
    session.runtime().interrupt.clear();
    assert_eq!(session.run("x").unwrap(), "1");
}
