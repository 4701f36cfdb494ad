//! What `--jit-stats` prints.

use std::cmp::Reverse;
use std::fmt;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use soplang_syntax::Site;
use soplang_vm::bytecode::{Ip, ProtoRef};

use super::unit::{Phase, Unit};
use crate::native::{Left, Reason};
use crate::region::is_function_head;

const MAX_EXITS_SHOWN: usize = 20;

/// A place in a program, which can be described after its function is gone.
pub struct Label {
    site: Site,
    /// What is there: a kind of unit, or an opcode.
    what: &'static str,
    function: Arc<str>,
}

/// Exits, by instruction and reason.
#[derive(Default)]
pub struct Tally(FxHashMap<(Ip, Reason), (Label, u64)>);

impl Label {
    pub fn of_unit(body: ProtoRef, head: Ip) -> Label {
        Label::new(body, head, if is_function_head(body, head) { "function" } else { "loop" })
    }

    fn new(body: ProtoRef, ip: Ip, what: &'static str) -> Label {
        Label { site: body.code.site(ip), what, function: Arc::clone(&body.name) }
    }
}

impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (file, position) = (self.site.file.name(), self.site.position());
        write!(f, "{} at {file}:{}:{}", self.what, position.line, position.column)?;
        if self.function.is_empty() { Ok(()) } else { write!(f, " in {}", self.function) }
    }
}

impl Tally {
    pub fn count(&mut self, left: &Left) {
        let first = || (Label::new(left.body, left.ip, left.ip.op().name()), 0);
        self.0.entry((left.ip, left.reason)).or_insert_with(first).1 += 1;
    }
}

pub fn render(units: &[Unit], tally: &Tally) -> String {
    let compiled = units.iter().filter(|unit| unit.versions > 0).count();
    let exits: u64 = tally.0.values().map(|&(_, count)| count).sum();
    let mut text = format!("JIT: {compiled} compiled, {exits} exits from native code\n");
    for unit in units {
        let fate = match unit.phase {
            Phase::Wanted | Phase::Compiling(_) => ", still compiling",
            Phase::Ready => "",
            Phase::Abandoned => ", left to the VM",
        };
        text += &format!("  {}: version {}{fate}\n", unit.label, unit.versions);
    }
    let sites =
        tally.0.iter().map(|(&(_, why), (label, count))| (Reverse(count), label.to_string(), why));
    let mut sites: Vec<_> = sites.collect();
    sites.sort();
    for (Reverse(count), label, reason) in sites.into_iter().take(MAX_EXITS_SHOWN) {
        text += &format!("  {count} left by {label}: {}\n", explain(reason));
    }
    text
}

fn explain(reason: Reason) -> &'static str {
    match reason {
        Reason::WrongGuess => "a guess was wrong",
        Reason::NewCode => "it had not run like this before",
        Reason::CalleeNotCompiled | Reason::CalleeLeft => "the callee had no native code",
        Reason::NeedsVm => "only the VM can do it",
        Reason::Error => "an error was raised",
        Reason::Collection => "a collection was due",
        Reason::Limit => "a limit or an interrupt was near",
    }
}
