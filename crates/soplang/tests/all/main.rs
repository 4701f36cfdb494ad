//! The embedding API, on every backend, with and without a collection at every safepoint.

mod closures;
mod hosts;
#[cfg(feature = "jit")]
mod jit;
mod limits;
mod modules;
mod panics;
mod values;

use soplang::{Backend, Builder, Engine, ErrorCode, MemoryHost};

/// Runs `test` once for each way of running. It gets a maker of builders, as some need two engines.
fn each_setting(test: impl Fn(&dyn Fn() -> Builder)) {
    for &backend in Backend::ALL {
        for stress in [false, true] {
            println!("{backend}, stress: {stress}");
            let builder = || Engine::builder().backend(backend).gc_stress(stress).eager_jit(stress);
            test(&|| builder().host(MemoryHost::new()));
        }
    }
}

fn each_engine(test: impl Fn(&mut Engine)) {
    each_setting(|builder| test(&mut builder().build()));
}

#[track_caller]
fn failure(engine: &mut Engine, source: &str) -> ErrorCode {
    engine.run(source).expect_err(source).code
}

#[track_caller]
fn shown(engine: &mut Engine, source: &str) -> String {
    let value = engine.run(source).expect(source);
    engine.display(&value).unwrap()
}

/// Makes enough garbage for a collection, even without stress.
const CHURN: &str = "kuceli (i 1 ilaa 40) { door qashin = ['x' * 50000, {n: i}] }";
