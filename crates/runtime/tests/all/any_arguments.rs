//! Every builtin with every kind of argument gives a value or a well-formed error.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;

use soplang_reference::Reference;
use soplang_runtime::builtins::{Builtin, Receiver};
use soplang_runtime::host::MemoryHost;
use soplang_runtime::modules::{self, Scope};
use soplang_runtime::{Limits, Machine, RunMode, Runtime, Tag, Value, ops};
use soplang_syntax::{ErrorCode, Language, SourceFile, parse};

use crate::support::{append_as_statement, every_builtin};

/// Gives two lists: all the samples, and the few that make up longer lists of arguments.
const SAMPLES: &str = r#"
ka_keen "std:matrix" sida magacyo
fasalka Qof {
    abn da = 1
    hawl salaan(x) { celi x }
}
door inf = jajab("inf")
door wareeg = [1]
wareeg.geli(wareeg)
door isku_jira = {}
isku_jira.a = isku_jira
door yar = [maran, 0, -1, 2 ^ 63 - 1, 1.5, "", "aé😀", [3, 1, 2], {a: 1}, sugan]
door kale = [
    run, 1, 17, 2 ^ 32, -(2 ^ 63), 2 ^ 63, -(10 ^ 400),
    -0.0, 5e-324, -1.7976931348623157e308, 9223372036854775808.0, inf, -inf, inf - inf,
    "a", "rogan", "-1e999", "*^+09,.3f", "[1, {\"a\": 2}]", "\u{0}", "qor",
    [], [[]], ["b", "a"], [inf - inf, maran], [[1, 2], [3, 4]], [[1e308, 5e-324], [10 ^ 400, 0]], wareeg,
    {}, isku_jira, cusub Qof(), magacyo,
    Qof, cusub Qof().salaan, hawl(a, b) { tuur a }
]
door natiijo = [yar + kale, yar]
natiijo
"#;

struct Sweep {
    machine: Box<Reference>,
    all: Vec<Value>,
    few: Vec<Value>,
}

impl Sweep {
    fn new() -> Sweep {
        let mut limits = Limits::default();
        (limits.max_memory, limits.max_data_depth, limits.max_int_bits) = (64, 50, 1 << 14);
        let host = MemoryHost::new().with_input("kow\nlaba\n");
        let mut machine = Reference::new(Runtime::new(Box::new(host), limits));
        let ast = parse(&SourceFile::new("samples", SAMPLES), limits.max_nesting).unwrap().ast;
        let scope = Scope::new(&mut machine.runtime().heap, "samples");
        let lists = modules::run_main(&mut *machine, Rc::new(ast), scope, None, RunMode::Session);
        let lists = lists.unwrap().as_list().unwrap();
        let heap = &machine.runtime().heap;
        let [all, few] =
            [0, 1].map(|at| lists.get(at).unwrap().as_list().unwrap().items(heap).to_vec());
        Sweep { machine, all, few }
    }

    /// Every list of `count` samples.
    fn argument_lists(&self, count: usize) -> Vec<Vec<Value>> {
        let samples = if count <= 2 { &self.all } else { &self.few };
        (0..count).fold(vec![Vec::new()], |lists, _| {
            let longer = |list: &Vec<Value>| -> Vec<Vec<Value>> {
                samples.iter().map(|&sample| [list, &[sample][..]].concat()).collect()
            };
            lists.iter().flat_map(longer).collect()
        })
    }

    fn receivers(&self, receiver: Receiver) -> Vec<Option<Value>> {
        let tags: &[Tag] = match receiver {
            Receiver::None => return vec![None],
            Receiver::List => &[Tag::List],
            Receiver::Object => &[Tag::Object, Tag::Namespace],
            Receiver::String => &[Tag::String],
        };
        self.all.iter().copied().filter(|sample| tags.contains(&sample.tag())).map(Some).collect()
    }

    fn call(
        &mut self,
        builtin: &Builtin,
        receiver: Option<Value>,
        arguments: &[Value],
    ) -> Result<(), ErrorCode> {
        let rt = self.machine.runtime();
        // A copy, so that one call does not use up the sample for the next.
        let receiver = receiver.map(|sample| match (sample.as_list(), sample.as_object()) {
            (Some(_), _) => ops::repeat(rt, sample, 1).unwrap(),
            (_, Some(object)) => object.copy(&mut rt.heap).unwrap().into(),
            _ => sample,
        });
        let values = Vec::from_iter(receiver.into_iter().chain(arguments.iter().copied()));
        let about = || format!("{} on {values:?}", builtin.qualified_name());
        let outcome = catch_unwind(AssertUnwindSafe(|| builtin.call(&mut *self.machine, &values)));
        let outcome = outcome.unwrap_or_else(|_| panic!("{} panicked", about()));
        assert_eq!(self.machine.runtime().callbacks, 0, "{}", about());
        outcome.map(drop).map_err(|raise| {
            let error = ops::into_error(self.machine.runtime(), raise);
            let missing = format!("{{{}}}", error.arguments.len());
            let template = error.code.template(Language::English);
            assert!(!template.contains(&missing), "{}: {error:?} lacks an argument", about());
            error.code
        })
    }
}

#[test]
fn any_arguments_give_a_value_or_a_catalogued_error() {
    for builtin in every_builtin().chain([append_as_statement()]) {
        let (mut sweep, mut has_worked) = (Sweep::new(), false);
        let (least, most) = (builtin.arity.min as usize, builtin.arity.max.min(3) as usize);
        for receiver in sweep.receivers(builtin.receiver) {
            for arguments in
                (least..=most).flat_map(|count| sweep.argument_lists(count)).collect::<Vec<_>>()
            {
                has_worked |= sweep.call(builtin, receiver, &arguments).is_ok();
            }
        }
        // These need a constant's name, or a file that is there.
        let is_fussy = ["joogto", "akhrifayl"].contains(&builtin.name());
        assert!(has_worked || is_fussy, "{} refused every sample", builtin.qualified_name());
    }
}

#[test]
fn too_few_and_too_many_arguments_are_refused() {
    let mut sweep = Sweep::new();
    for builtin in every_builtin().chain([append_as_statement()]) {
        let receiver = sweep.receivers(builtin.receiver)[0];
        for count in (0..builtin.arity.min).chain(builtin.arity.max.checked_add(1)) {
            let outcome = sweep.call(builtin, receiver, &vec![Value::int(1); count as usize]);
            assert_eq!(outcome, Err(ErrorCode::ARGUMENT_COUNT), "{}", builtin.signature);
        }
    }
}
