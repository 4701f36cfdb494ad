//! What the compiler makes of typical code. `conformance/` tests what that code does.

use std::rc::Rc;

use insta::assert_snapshot;
use soplang_syntax::{DEFAULT_MAX_NESTING, SourceFile, parse};

fn listing(source: &str) -> String {
    let parsed = parse(&SourceFile::new("a.sop", source), DEFAULT_MAX_NESTING).unwrap();
    soplang_vm::listing(Rc::new(parsed.ast))
}

#[test]
fn a_top_level_loop_stays_in_registers() {
    assert_snapshot!(listing(
        "abn total = 0
kuceli (i 1 ilaa 10) {
    haddii (i % 2 == 0 && i < 8) { total += i * 3 }
}
qor total"
    ));
}

#[test]
fn only_a_capture_that_changes_gets_a_cell() {
    assert_snapshot!(listing(
        "hawl counter(step = 1) {
    door count = 0
    celi hawl() { count += step; celi count }
}"
    ));
}

#[test]
fn entering_a_try_runs_no_code() {
    assert_snapshot!(listing(
        "hawl safe(o) {
    isku_day { o.run_it(o.size) } qabo (e) { celi e }
    celi safe(o)
}"
    ));
}
