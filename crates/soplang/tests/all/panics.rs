use std::panic::{AssertUnwindSafe, catch_unwind};

use soplang::{Function, Value};

use crate::closures::register_caller;
use crate::{each_engine, each_setting, shown};

fn panic_message<T: std::fmt::Debug>(work: impl FnOnce() -> T) -> &'static str {
    *catch_unwind(AssertUnwindSafe(work)).unwrap_err().downcast().unwrap()
}

fn explode<T>() -> T {
    panic!("qarax")
}

#[test]
fn a_panic_in_a_closure_reaches_the_caller_and_spares_the_engine() {
    each_engine(|engine| {
        register_caller(engine);
        engine.register("qarxi", explode::<()>).unwrap();
        engine.add_loader("qarax", |_| explode());
        engine.run("door qabtay = been").unwrap();
        for call in ["qarxi()", "[1].aaddin(hawl(x) { wac(qarxi) })", "ka_keen 'qarax:m'"] {
            let source = format!("isku_day {{ {call} }} qabo (e) {{ qabtay = run }}");
            assert_eq!(panic_message(|| engine.run(&source)), "qarax");
            assert_eq!(shown(engine, "[qabtay, wac(dherer, 'ab')]"), "[been, 2]");
        }
    });
}

#[test]
fn a_panic_in_a_host_makes_the_engine_refuse_further_use() {
    each_setting(|builder| {
        let mut engine = builder().on_output(|_| explode()).build();
        assert_eq!(panic_message(|| engine.run("qor(1)")), "qarax");
        assert!(panic_message(|| engine.run("1")).contains("unusable"));
    });
}

#[test]
fn a_closure_cannot_return_into_a_backend_that_a_panic_has_left() {
    each_setting(|builder| {
        let mut engine = builder().on_output(|_| explode()).build();
        let swallow = Function::with_context("liq", |context, arguments| {
            assert_eq!(panic_message(|| context.call::<()>(&arguments[0], ())), "qarax");
            Ok(Value::NULL)
        });
        engine.set("liq", swallow).unwrap();
        assert!(panic_message(|| engine.run("liq(hawl() { qor(1) })")).contains("unusable"));
    });
}
