//! Builtins beside the collector, the heap limit and the interrupt.

use std::rc::Rc;

use soplang_reference::Reference;
use soplang_runtime::host::MemoryHost;
use soplang_runtime::modules::Scope;
use soplang_runtime::{Gc, Limits, List, Machine, Outcome, RunMode, Runtime, Value};
use soplang_syntax::ErrorCode;
use soplang_syntax::ast::Ast;

use crate::support::{Model, builtin, code, printed, runtime};

/// Its every callback takes the first item out of `list`, collects all that the builtin has not
/// rooted, and gives a new string.
struct Collecting {
    rt: Runtime,
    list: List,
}

impl Machine for Collecting {
    fn runtime(&mut self) -> &mut Runtime {
        &mut self.rt
    }

    fn run(&mut self, _: Rc<Ast>, _: Gc<Scope>, _: RunMode) -> Outcome<Value> {
        unreachable!("no list method runs source")
    }

    fn call(&mut self, _: Value, arguments: &[Value]) -> Outcome<Value> {
        let text: String = arguments.iter().map(|&value| printed(&self.rt, value)).collect();
        self.list.remove(&mut self.rt.heap, 0);
        self.rt.collect(|tracer| tracer.value(self.list.into()))?;
        Ok(Model::Text(text + "!").make(&mut self.rt))
    }

    fn top_level_value(&mut self, _: &str) -> Option<Value> {
        None
    }
}

#[test]
fn what_a_builtin_holds_survives_collections_in_its_callback() {
    let cases = [
        ("teed.aaddin", "[dd!, aa!]"),
        ("teed.shaandhee", "[dd, aa]"),
        ("teed.habee", "[aa, bb, cc, dd]"),
        ("teed.ururi", "0dd!aa!"),
        ("teed.dhammaan", "run"),
    ];
    for (name, expected) in cases {
        let mut rt = runtime();
        rt.heap.enable_stress();
        let list = Model::list(["dd", "cc", "aa", "bb"].map(Model::text)).make(&mut rt);
        let mut machine = Collecting { rt, list: list.as_list().unwrap() };
        let arguments = [list, Value::builtin(builtin("qor")), Value::int(0)];
        let method = builtin(name);
        let result = method.call(&mut machine, &arguments[..=method.arity.max as usize]).unwrap();
        assert_eq!(printed(&machine.rt, result), expected, "{name}");
        machine.rt.collect(|_| {}).unwrap();
        assert_eq!(machine.rt.heap.size(), empty_size(), "{name} left a root behind");
    }
}

fn empty_size() -> usize {
    let mut rt = runtime();
    rt.collect(|_| {}).unwrap();
    rt.heap.size()
}

/// Calls a builtin after `prepare` has had the runtime, in which its arguments are made already.
fn attempt(name: &str, arguments: &[Model], prepare: impl Fn(&mut Runtime)) -> Option<ErrorCode> {
    let (host, mut limits) = (MemoryHost::new(), Limits::default());
    limits.max_memory = 8;
    let mut machine = Reference::new(Runtime::new(Box::new(host.clone()), limits));
    let values: Vec<Value> = arguments.iter().map(|model| model.make(machine.runtime())).collect();
    prepare(machine.runtime());
    let failure = code(builtin(name).call(&mut *machine, &values)).err();
    let after = values.iter().map(|&value| Model::of(machine.runtime(), value));
    assert!(after.eq(arguments.iter().cloned()), "{name} changed an argument");
    assert_eq!(host.output(), "", "{name} wrote");
    failure
}

fn numbers() -> Model {
    Model::list((0..10_000).map(|number| Model::int(number * 7919 % 10_000)))
}

fn words() -> Model {
    Model::text("ab ".repeat(7000))
}

#[test]
fn a_builtin_that_meets_the_heap_limit_has_had_no_effect() {
    let keys = Model::Object((0..2000).map(|key| (key.to_string(), Model::Null)).collect());
    let cases = [
        ("qor", vec![words(), words()]),
        ("qaabee", vec![Model::Null, Model::text("100000")]),
        ("baaxad", vec![Model::int(5000)]),
        ("tirso", vec![numbers()]),
        ("json_qor", vec![numbers()]),
        ("json_akhris", vec![Model::text(format!("[{}1]", "[],".repeat(5000)))]),
        ("halbeeg", vec![Model::int(100)]),
        ("teed.kudar", vec![numbers(), Model::Null]),
        ("teed.geli", vec![numbers(), Model::int(0), Model::Null]),
        ("teed.habee", vec![numbers()]),
        ("teed.mideeya", vec![numbers()]),
        ("walax.lamaane", vec![keys.clone()]),
        ("walax.kudar", vec![Model::Object(vec![]), keys]),
        ("qoraal.qeybi", vec![words()]),
        ("qoraal.weyn", vec![words()]),
        ("qoraal.beddel_dhammaan", vec![words(), Model::text("a"), Model::text("b")]),
    ];
    for (name, arguments) in cases {
        let fill = |rt: &mut Runtime| rt.heap.charge((8 << 20) - rt.heap.size());
        assert_eq!(attempt(name, &arguments, fill), Some(ErrorCode::MEMORY_LIMIT), "{name}");
    }
}

#[test]
fn long_work_can_be_interrupted() {
    let matrix = Model::list([Model::list([Model::int(1)])]);
    let cases = [
        ("baaxad", vec![Model::int(5000)]),
        ("abn", vec![Model::text("7".repeat(10_000))]),
        ("weyn", vec![Model::list([words(), words()])]),
        ("ururso", vec![Model::list([numbers(), numbers()])]),
        ("badal", vec![numbers(), Model::text("sugan")]),
        ("json_qor", vec![numbers()]),
        ("json_akhris", vec![Model::text("[[]]")]),
        ("rogaal", vec![matrix]),
        ("teed.raadi", vec![numbers(), Model::Float(0.5)]),
        ("teed.mideeya", vec![numbers()]),
        ("qoraal.qeybi", vec![words()]),
    ];
    for (name, arguments) in cases {
        let failure = attempt(name, &arguments, |rt| rt.interrupt.request());
        assert_eq!(failure, Some(ErrorCode::INTERRUPTED), "{name}");
    }
}
