//! The record of what ran.

use std::collections::BTreeSet;

use soplang_reference::construct_names;
use soplang_runtime::host::MemoryHost;
use soplang_runtime::{Limits, Statistics};

use crate::Session;

fn statistics(source: &str) -> Statistics {
    let mut session = Session::new(MemoryHost::new().with_file("m.sop", ""), Limits::default());
    session.runtime().statistics = Some(Statistics::default());
    session.run(source).unwrap();
    session.runtime().statistics.take().unwrap()
}

#[test]
fn only_what_is_reached_is_counted() {
    let ran = statistics("kuceli (i 1 ilaa 3) { haddii (been) { tuur [] } }");
    assert_eq!(ran.statements, 4);
    assert_eq!(ran.constructs, BTreeSet::from(["loop", "count_loop", "int", "if", "bool"]));
}

#[test]
fn every_construct_name_can_be_reached() {
    let ran = statistics(
        r#"
        ka_keen "m.sop"
        soosaar x
        fasalka A { hawl m() { celi nafta } }
        fasalka B ka_dhaxal A { hawl m() { celi waalid.m() } }
        hawl f() {}
        door x = [null, 1.5, 99999999999999999999, f"{-1}", {a: "b"}.a, hawl() {}, f()][0]
        { x = waalid::x || 1 + 1 ? 1 : 2 }
        x += 1
        x++
        qor cusub B().m()
        dooro (x) { xaalad 0 {} }
        intay (run) { haddii (run) { jooji } }
        kuceli (i 1 ilaa 1) { soco }
        kuceli (i ku []) {}
        kuceli (door i = 0; i < 1; i++) {}
        isku_day { tuur 1 } qabo (e) {}
        "#,
    );
    assert_eq!(ran.constructs, construct_names().iter().copied().collect());
    assert_eq!(ran.constructs.len(), construct_names().len());
}
