//! The builtin functions and methods, each declared once in a table.

#[macro_use]
mod table;

pub(crate) mod arguments;
mod callback;
mod collections;
mod console;
mod convert;
pub(crate) mod files;
mod format;
pub mod json;
mod list;
mod math;
pub(crate) mod numbers;
mod object;
mod program;
mod random;
mod rounding;
mod sort;
mod string;
pub(crate) mod work;

use soplang_syntax::{ErrorCode, Language};

pub use format::format_value;
pub use table::Table;

use crate::raise::function_label;
use crate::stdlib::Turtle;
use crate::{Machine, Outcome, Raise, Runtime, Value};

pub struct Builtin {
    /// The first is its name; the others are accepted too.
    pub names: &'static [&'static str],
    pub receiver: Receiver,
    /// Not counting the receiver.
    pub arity: Arity,
    /// A method gets its receiver as the first argument.
    pub body: BuiltinBody,
    /// Such as `jar(bilow?, dhammaad?)`: `?` marks an optional argument, and `…` any number.
    pub signature: &'static str,
    pub(crate) somali_help: &'static str,
    pub(crate) english_help: &'static str,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Receiver {
    None,
    List,
    Object,
    String,
}

#[derive(Clone, Copy)]
pub enum BuiltinBody {
    /// Never calls back, so nothing is collected while it runs. If it fails on the heap limit it
    /// has had no effect, and the VM calls it again after a collection.
    Plain(fn(&mut Runtime, &[Value]) -> Outcome<Value>),
    Calling(fn(&mut dyn Machine, &[Value]) -> Outcome<Value>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Arity {
    pub min: u32,
    /// `u32::MAX` if there is no most.
    pub max: u32,
}

/// Whether a method call is a whole statement, which changes what a list's `kudar` does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CallUse {
    Statement,
    Value,
}

/// What builtins remember between calls.
#[derive(Default)]
pub struct LibraryState {
    /// Where text is put together, so that a short result needs no buffer of its own.
    scratch: String,
    /// `None` until the first draw or `abuur`.
    random: Option<random::Generator>,
    pub(crate) turtle: Turtle,
}

impl Arity {
    #[inline]
    pub fn accepts(self, given: usize) -> bool {
        (self.min as usize..=self.max as usize).contains(&given)
    }

    #[inline]
    pub fn check(self, name: &str, given: usize) -> Outcome<()> {
        if self.accepts(given) { Ok(()) } else { Err(self.mismatch(name, given)) }
    }

    #[cold]
    fn mismatch(self, name: &str, given: usize) -> Raise {
        let expected = match self {
            Arity { min, max } if min == max => min.to_string(),
            Arity { min, max: u32::MAX } => format!("{min}+"),
            Arity { min, max } => format!("{min}-{max}"),
        };
        Raise::new(ErrorCode::ARGUMENT_COUNT, &[&function_label(name), &expected, &given])
    }
}

impl Builtin {
    pub fn name(&self) -> &'static str {
        self.names[0]
    }

    /// One line that says what it does.
    pub fn help(&self, language: Language) -> &'static str {
        match language {
            Language::Somali => self.somali_help,
            Language::English => self.english_help,
        }
    }

    /// `qor`, `teed.kudar`, `walax.fure`, `qoraal.jar`.
    pub fn qualified_name(&self) -> String {
        let prefix = match self.receiver {
            Receiver::None => "",
            Receiver::List => "teed.",
            Receiver::Object => "walax.",
            Receiver::String => "qoraal.",
        };
        format!("{prefix}{}", self.name())
    }

    /// Whether it takes this many arguments, counting a method's receiver.
    #[inline]
    pub fn accepts(&self, count: usize) -> bool {
        self.arity.accepts(count - usize::from(self.receiver != Receiver::None))
    }

    pub fn call(&self, machine: &mut dyn Machine, arguments: &[Value]) -> Outcome<Value> {
        self.arity
            .check(self.name(), arguments.len() - usize::from(self.receiver != Receiver::None))?;
        if let Some(statistics) = &mut machine.runtime().statistics {
            statistics.builtins.insert(self.qualified_name());
        }
        match self.body {
            BuiltinBody::Plain(body) => body(machine.runtime(), arguments),
            BuiltinBody::Calling(body) => body(machine, arguments),
        }
    }
}

/// Every function and method, by topic.
pub static TABLES: [&Table; 12] = [
    &console::TABLE,
    &convert::TABLE,
    &collections::TABLE,
    &program::TABLE,
    &rounding::TABLE,
    &math::TABLE,
    &random::TABLE,
    &files::TABLE,
    &json::TABLE,
    &list::TABLE,
    &object::TABLE,
    &string::TABLE,
];

static INDEX: table::Index = table::Index::of(&TABLES);

/// Every function and method.
pub fn all() -> impl Iterator<Item = &'static Builtin> {
    TABLES.iter().flat_map(|table| table.builtins)
}

pub fn function(name: &str) -> Option<&'static Builtin> {
    INDEX.find(&TABLES, Receiver::None, name)
}

pub fn method(receiver: Receiver, name: &str, call_use: CallUse) -> Option<&'static Builtin> {
    if receiver == Receiver::List && call_use == CallUse::Statement && name == "kudar" {
        return Some(&list::APPEND_AS_STATEMENT);
    }
    INDEX.find(&TABLES, receiver, name)
}

/// What an outermost name means: a builtin function, `maran`, `true` or `false`.
pub fn predeclared(name: &str) -> Option<Value> {
    match name {
        "maran" => Some(Value::NULL),
        "true" => Some(Value::bool(true)),
        "false" => Some(Value::bool(false)),
        _ => function(name).map(Value::builtin),
    }
}
