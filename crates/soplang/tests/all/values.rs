use std::collections::{BTreeMap, HashMap};

use soplang::{Backend, BigInt, Context, ErrorCode, IntoValue, Value};

use crate::{CHURN, each_engine, each_setting, failure, shown};

#[test]
fn backends_go_by_name() {
    for &backend in Backend::ALL {
        assert_eq!(backend.name().parse(), Ok(backend));
    }
    assert!("lua".parse::<Backend>().unwrap_err().to_string().contains("reference"));
}

#[test]
fn rust_values_reach_a_script() {
    each_engine(|engine| {
        engine.set("a", u64::MAX).unwrap();
        engine.set("b", vec![Some(1.0), None]).unwrap();
        engine.set("c", HashMap::from([("z", ["é"]), ("k", ["x"])])).unwrap();
        engine.set("d", true).unwrap();
        let expected = "[18446744073709551616, [1.0, maran], {'k': [x], 'z': [é]}, run]";
        assert_eq!(shown(engine, "[a + 1, b, c, d]"), expected);
    });
}

#[test]
fn script_values_reach_rust() {
    each_engine(|engine| {
        assert_eq!(engine.eval::<BigInt>("2 ^ 200").unwrap(), BigInt::from(1) << 200);
        assert_eq!(engine.eval::<u128>("2 ^ 100").unwrap(), 1 << 100);
        assert_eq!(engine.eval::<u8>("6 / 2").unwrap(), 3);
        assert_eq!(engine.eval::<f64>("7").unwrap(), 7.0);
        assert_eq!(engine.run("door x = 1").unwrap(), Value::NULL);
        let map: BTreeMap<String, Vec<Option<bool>>> = engine.eval("({k: [been, maran]})").unwrap();
        assert_eq!(map, [("k".to_owned(), vec![Some(false), None])].into());
    });
}

#[test]
fn a_value_that_does_not_fit_is_an_error() {
    each_engine(|engine| {
        for source in ["256", "-1", "1.5", "'1'", "run", "[1]", "2 ^ 70", "jajab('inf')"] {
            let error = engine.eval::<u8>(source).unwrap_err();
            assert_eq!(error.code, ErrorCode::INVALID_CONVERSION, "{source}");
        }
        assert_eq!(engine.eval::<f64>("10 ^ 400").unwrap_err().code, ErrorCode::FLOAT_OVERFLOW);
    });
}

#[test]
fn variables_keep_their_types_and_outlast_errors() {
    each_engine(|engine| {
        let error = failure(engine, "abn n = 1; madoor M = 2; door lumay = 1 / 0");
        assert_eq!(error, ErrorCode::DIVISION_BY_ZERO);
        assert_eq!(engine.variable_names(), ["M", "n"]);
        assert_eq!(engine.set("n", "x").unwrap_err().code, ErrorCode::TYPE_MISMATCH);
        assert_eq!(engine.set("M", 3).unwrap_err().code, ErrorCode::CONSTANT_WRITE);
        assert_eq!(engine.get::<Value>("lumay").unwrap_err().code, ErrorCode::UNDEFINED_VARIABLE);
        engine.run("hawl akhri() { celi n + M }").unwrap();
        engine.set("n", 40.0).unwrap();
        assert_eq!(engine.call::<Value>("akhri", ()).unwrap(), Value::from(42));
    });
}

#[test]
fn a_program_neither_sees_nor_leaves_variables() {
    each_engine(|engine| {
        engine.set("x", 1).unwrap();
        let error = engine.run_program_source("p.sop", "door y = 1\nqor(x)").unwrap_err();
        let site = error.site.unwrap();
        assert_eq!((site.file.name(), site.position().line), ("p.sop", 2));
        assert_eq!(engine.variable_names(), ["x"]);
    });
}

#[test]
fn held_values_survive_collection() {
    each_engine(|engine| {
        let list = engine.run("[[1], 'a' * 3, 2 ^ 64]").unwrap();
        let counter = engine.run("hawl() { door n = [0]; celi hawl() { celi n[0] += 1 } }()");
        let counter = counter.unwrap();
        for turn in 1..=2 {
            engine.run(CHURN).unwrap();
            assert_eq!(engine.call_value::<i64>(&counter, ()).unwrap(), turn);
        }
        assert_eq!(engine.display(&list).unwrap(), "[[1], aaa, 18446744073709551616]");
    });
}

#[test]
fn a_conversion_may_run_code_while_a_container_is_half_built() {
    struct Churned(&'static str);
    impl IntoValue for Churned {
        fn into_value(self, context: &mut Context) -> soplang::Result<Value> {
            let churn = context.get("churn")?;
            context.call::<()>(&churn, ())?;
            context.list([self.0])
        }
    }
    each_engine(|engine| {
        engine.run(&format!("hawl churn() {{ {CHURN} }}")).unwrap();
        let pair = || [Churned("kow"), Churned("laba")];
        engine.set("o", BTreeMap::from([("aa", pair()), ("bb", pair())])).unwrap();
        assert_eq!(shown(engine, "o"), "{'aa': [[kow], [laba]], 'bb': [[kow], [laba]]}");
    });
}

#[test]
fn an_instance_is_used_through_its_fields() {
    each_engine(|engine| {
        let source = "fasalka Q { abn da = 1; hawl ku(n) { celi nafta.da + n } }; cusub Q()";
        let instance = engine.run(source).unwrap();
        engine.set_field(&instance, "da", 30).unwrap();
        let refused = engine.set_field(&instance, "da", "x").unwrap_err();
        assert_eq!(refused.code, ErrorCode::TYPE_MISMATCH);
        let method = engine.field(&instance, "ku").unwrap();
        assert_eq!(engine.call_value::<i64>(&method, (2,)).unwrap(), 32);
    });
}

#[test]
fn engines_share_nothing() {
    each_setting(|builder| {
        let (mut first, mut second) = (builder().build(), builder().build());
        let (list, text) = (first.run("door l = [1]; l").unwrap(), first.run("'a' + 1").unwrap());
        let function = first.run("hawl() {}").unwrap();
        assert_eq!(failure(&mut second, "l"), ErrorCode::UNDEFINED_VARIABLE);
        assert_eq!(list, first.get("l").unwrap());
        drop(first);

        for engine in [&mut second, &mut builder().build()] {
            assert_eq!(engine.set("l", &list).unwrap_err().code, ErrorCode::HOST_ERROR);
            assert_eq!(engine.display(&list).unwrap_err().code, ErrorCode::HOST_ERROR);
            let called = engine.call_value::<()>(&function, ());
            assert_eq!(called.unwrap_err().code, ErrorCode::HOST_ERROR);
            assert_eq!(engine.call::<i64>("dherer", (&text,)).unwrap(), 2);
        }
        assert_eq!(format!("{list:?} {text:?}"), "<teed> \"a1\"");
    });
}
