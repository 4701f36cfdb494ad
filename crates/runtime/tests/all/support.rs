//! A runtime to call builtins in, and a plain model of its values.

use std::fmt::Debug;

use num_bigint::BigInt;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use soplang_reference::Reference;
use soplang_runtime::builtins::{self, Builtin, CallUse, Receiver};
use soplang_runtime::host::MemoryHost;
use soplang_runtime::{
    KeyOrigin, Limits, List, Machine, Object, Outcome, Runtime, Str, Value, View, ops, stdlib,
};
use soplang_syntax::ErrorCode;

/// Runs a property on the same cases each time. `PROPTEST_CASES` asks for more of them.
pub fn check<S: Strategy>(cases: u32, strategy: S, property: impl Fn(S::Value))
where
    S::Value: Debug,
{
    let asked = std::env::var("PROPTEST_CASES").ok().and_then(|cases| cases.parse().ok());
    let config = Config {
        cases: asked.unwrap_or(cases),
        rng_seed: RngSeed::Fixed(2026),
        failure_persistence: None,
        ..Config::default()
    };
    let outcome = TestRunner::new(config).run(&strategy, |input| {
        property(input);
        Ok(())
    });
    outcome.unwrap_or_else(|failure| panic!("{failure}"));
}

/// A value that owns its contents. Floats are equal if they print alike.
#[derive(Clone, Debug)]
pub enum Model {
    Null,
    Bool(bool),
    Int(BigInt),
    Float(f64),
    Text(String),
    List(Vec<Model>),
    Object(Vec<(String, Model)>),
}

impl PartialEq for Model {
    fn eq(&self, other: &Model) -> bool {
        format!("{self:?}") == format!("{other:?}")
    }
}

impl Model {
    pub fn int(int: impl Into<BigInt>) -> Model {
        Model::Int(int.into())
    }

    pub fn text(text: impl Into<String>) -> Model {
        Model::Text(text.into())
    }

    pub fn list(items: impl IntoIterator<Item = Model>) -> Model {
        Model::List(items.into_iter().collect())
    }

    pub fn of(rt: &Runtime, value: Value) -> Model {
        match value.view() {
            View::Null => Model::Null,
            View::Bool(truth) => Model::Bool(truth),
            View::Int(int) => Model::int(int),
            View::BigInt(big) => {
                assert!(i64::try_from(&*big).is_err(), "a small integer is boxed: {}", *big);
                Model::Int(BigInt::clone(&big))
            }
            View::Float(float) => Model::Float(float),
            View::String(text) => {
                assert_eq!(text.len(), text.as_str().chars().count());
                Model::text(text.as_str())
            }
            View::List(list) => {
                Model::list(list.items(&rt.heap).iter().map(|&item| Model::of(rt, item)))
            }
            View::Object(object) => {
                let entry = |(key, value): (Str, _)| (key.as_str().into(), Model::of(rt, value));
                Model::Object(object.entries(&rt.heap).map(entry).collect())
            }
            _ => panic!("{value:?} has no model"),
        }
    }

    pub fn make(&self, rt: &mut Runtime) -> Value {
        match self {
            Model::Null => Value::NULL,
            Model::Bool(truth) => Value::bool(*truth),
            Model::Int(int) => Value::integer(&mut rt.heap, int.clone()),
            Model::Float(float) => Value::float(*float),
            Model::Text(text) => Str::new(&mut rt.heap, text).unwrap().into(),
            Model::List(items) => {
                let items: Vec<Value> = items.iter().map(|item| item.make(rt)).collect();
                List::from_slice(&mut rt.heap, &items).unwrap().into()
            }
            Model::Object(entries) => {
                let object = Object::new(&mut rt.heap);
                for (key, value) in entries {
                    let (key, value) = (Str::new(&mut rt.heap, key).unwrap(), value.make(rt));
                    object.set(&mut rt.heap, key, value, KeyOrigin::Source).unwrap();
                }
                object.into()
            }
        }
    }
}

pub fn runtime() -> Runtime {
    Runtime::new(Box::new(MemoryHost::new()), Limits::default())
}

pub fn code<T>(outcome: Outcome<T>) -> Result<T, ErrorCode> {
    outcome.map_err(|raise| raise.error.code)
}

pub fn printed(rt: &Runtime, value: Value) -> String {
    let mut text = String::new();
    ops::display(rt, value, &mut text).unwrap();
    text
}

/// Every function and method, those of the standard modules too.
pub fn every_builtin() -> impl Iterator<Item = &'static Builtin> {
    let modules = stdlib::MODULES.iter().flat_map(|name| stdlib::table(name).unwrap().builtins);
    builtins::all().chain(modules)
}

/// By a qualified name such as `teed.jar`.
pub fn builtin(name: &str) -> &'static Builtin {
    every_builtin().find(|builtin| builtin.qualified_name() == name).expect(name)
}

pub fn append_as_statement() -> &'static Builtin {
    builtins::method(Receiver::List, "kudar", CallUse::Statement).unwrap()
}

/// Calls a builtin in a fresh runtime.
pub fn call(name: &str, arguments: &[Model]) -> Result<Model, ErrorCode> {
    let mut machine = Reference::new(runtime());
    let values: Vec<Value> = arguments.iter().map(|model| model.make(machine.runtime())).collect();
    let result = code(builtin(name).call(&mut *machine, &values))?;
    Ok(Model::of(machine.runtime(), result))
}

/// Mostly near a power of two where a representation changes.
pub fn integer() -> impl Strategy<Value = BigInt> + Clone {
    let edges = prop::sample::select(&[0u32, 31, 32, 53, 62, 63, 64, 127][..]);
    let near_edge = (edges, -3..=3, any::<bool>()).prop_map(|(bits, offset, negative)| {
        let size: BigInt = (BigInt::from(1) << bits) + offset;
        if negative { -size } else { size }
    });
    prop_oneof![
        4 => near_edge,
        1 => (-1000..1000).prop_map(BigInt::from),
        1 => any::<i64>().prop_map(BigInt::from),
        1 => any::<i128>().prop_map(BigInt::from),
    ]
}

pub fn finite_float() -> impl Strategy<Value = f64> + Clone {
    prop_oneof![
        any::<u64>().prop_map(f64::from_bits).prop_filter("finite", |float| float.is_finite()),
        (-100_000..100_000, -25..25).prop_map(|(a, b)| format!("{a}e{b}").parse().unwrap()),
        (-1000..1000, -12..12).prop_map(|(a, b)| f64::from(a) * 2f64.powi(b)),
        prop::sample::select(&[0.0, -0.0, f64::MAX, f64::MIN_POSITIVE, 5e-324, 1e16, 1e-4][..]),
    ]
}

/// From few characters of every width, so that texts often match one another.
pub fn text(max_len: usize) -> impl Strategy<Value = String> + Clone {
    let from = |alphabet: &'static [char]| {
        prop::collection::vec(prop::sample::select(alphabet), 0..=max_len)
            .prop_map(String::from_iter)
    };
    prop_oneof![from(&['a', 'b']), from(&['a', ' ', '\0', 'é', '日', '😀'])]
}
