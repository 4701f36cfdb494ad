use std::cell::RefCell;
use std::rc::Rc;

use soplang::{Engine, ErrorCode, Function, Language, Limits, Value, host_error};

use crate::{CHURN, each_engine, each_setting, failure, shown};

/// `wac(f, …)` calls `f(…)` by way of Rust.
pub fn register_caller(engine: &mut Engine) {
    let caller = Function::with_context("wac", |context, arguments| {
        context.call(&arguments[0], arguments[1..].to_vec())
    });
    engine.set("wac", caller).unwrap();
}

#[test]
fn typed_closures_check_their_arguments() {
    each_engine(|engine| {
        engine.register("ku_celi", |text: String, times: usize| text.repeat(times)).unwrap();
        engine.register("waxba", || ()).unwrap();
        assert_eq!(
            shown(engine, "[ku_celi('ab', 2), waxba(), nooc(waxba)]"),
            "[abab, maran, hawl]"
        );
        assert_eq!(failure(engine, "ku_celi('a')"), ErrorCode::ARGUMENT_COUNT);
        let error = engine.run("\n  ku_celi(1, 2)").unwrap_err();
        assert_eq!(
            error.first_line(Language::English),
            "Khalad type: 'ku_celi': argument 1 must be qoraal, but it is abn sadar 2, goobta 3"
        );
    });
}

#[test]
fn a_script_catches_the_error_of_a_closure() {
    each_engine(|engine| {
        engine.register("diid", || Err::<(), _>(host_error("maya"))).unwrap();
        engine.run("door x = 0; isku_day { diid() } qabo (e, xog) { x = xog }").unwrap();
        assert_eq!(shown(engine, "[x.summad, x.fariin]"), "[host_error, maya]");
    });
}

#[test]
fn a_thrown_value_passes_through_a_closure() {
    each_engine(|engine| {
        register_caller(engine);
        engine.run("door x = 0; hawl f() { tuur {sabab: [7]} }").unwrap();
        assert_eq!(shown(engine, "isku_day { wac(f) } qabo (e) { x = e }; x.sabab[0]"), "7");
        let uncaught = engine.call::<()>("f", ()).unwrap_err();
        assert_eq!(uncaught.message(Language::Somali), "{'sabab': [7]}");
    });
}

#[test]
fn a_closure_is_entered_again_and_keeps_its_arguments() {
    each_engine(|engine| {
        register_caller(engine);
        let body =
            format!("haddii (n == 0) {{ {CHURN}; celi l }} celi [n] + wac(f, n - 1, l + [n])");
        engine.run(&format!("hawl f(n, l) {{ {body} }}")).unwrap();
        assert_eq!(shown(engine, "f(3, [])"), "[3, 2, 1, 3, 2, 1]");
    });
}

#[test]
fn endless_re_entry_meets_the_limit_on_callbacks() {
    each_setting(|builder| {
        let mut limits = Limits::default();
        limits.max_callbacks = 400;
        let mut engine = builder().limits(limits).build();
        register_caller(&mut engine);
        assert_eq!(failure(&mut engine, "hawl f() { wac(f) }; f()"), ErrorCode::CALLBACK_LIMIT);
        assert_eq!(shown(&mut engine, "wac(dherer, 'abc')"), "3");
    });
}

#[test]
fn a_closure_may_replace_itself_while_it_runs() {
    each_engine(|engine| {
        let state = String::from("weli waa nool");
        let once = Function::with_context("mar", move |context, arguments| {
            context.set("mar", ())?;
            context.call::<()>(&arguments[0], ())?;
            Ok(state.as_str().into())
        });
        engine.set("mar", once).unwrap();
        let source = format!("hawl f() {{ celi mar(hawl() {{ {CHURN} }}) }}; [f(), mar]");
        assert_eq!(shown(engine, &source), "[weli waa nool, maran]");
    });
}

#[test]
fn a_closure_keeps_callbacks_and_is_dropped_with_its_engine() {
    each_setting(|builder| {
        let mut engine = builder().build();
        let handlers = Rc::new(RefCell::new(Vec::new()));
        let kept = Rc::clone(&handlers);
        engine.register("marka", move |handler: Value| kept.borrow_mut().push(handler)).unwrap();
        engine.run("kuceli (i 1 ilaa 3) { marka(hawl(x) { celi x * i }) }").unwrap();
        engine.run(CHURN).unwrap();
        let call = |handler| engine.call_value(handler, (10,)).unwrap();
        assert_eq!(handlers.borrow().iter().map(call).collect::<Vec<i64>>(), [10, 20, 30]);
        drop(engine);
        assert_eq!(Rc::strong_count(&handlers), 1);
    });
}

#[test]
fn a_closure_may_run_another_engine_but_not_return_its_references() {
    each_setting(|builder| {
        let (mut outer, inner) = (builder().build(), RefCell::new(builder().build()));
        outer.register("gudaha", move |source: String| inner.borrow_mut().run(&source)).unwrap();
        assert_eq!(shown(&mut outer, "gudaha('6 * 7')"), "42");
        assert_eq!(failure(&mut outer, "gudaha('[1]')"), ErrorCode::HOST_ERROR);
        assert_eq!(failure(&mut outer, "gudaha('tuur [1]')"), ErrorCode::THROWN);
    });
}
