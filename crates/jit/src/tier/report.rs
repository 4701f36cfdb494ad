//! What `--jit-stats` prints.

use std::cmp::Reverse;
use std::fmt::Write;

use rustc_hash::FxHashMap;
use soplang_vm::bytecode::{Ip, ProtoRef};

use super::unit::{Phase, Unit};
use crate::native::{Left, Reason};

const MAX_EXITS_SHOWN: usize = 20;

/// Exits, by instruction and reason.
#[derive(Default)]
pub struct Tally(FxHashMap<(Ip, Reason), (String, u64)>);

impl Tally {
    pub fn count(&mut self, left: &Left) {
        // Described now, as the function may be gone by the time of the report.
        let describe = || (format!("{}  {}", position(left.body, left.ip), left.ip.op().name()), 0);
        self.0.entry((left.ip, left.reason)).or_insert_with(describe).1 += 1;
    }
}

pub fn render(units: &[Unit], tally: &Tally) -> String {
    let compiled = units.iter().filter(|unit| unit.versions > 0).count();
    let exits: u64 = tally.0.values().map(|&(_, count)| count).sum();
    let mut text = format!("JIT: {compiled} compiled, {exits} exits from native code\n");
    for unit in units {
        let name = if unit.body.name.is_empty() { "" } else { &format!(" in {}", unit.body.name) };
        let kind = if unit.is_loop() { "loop" } else { "function" };
        let fate = match unit.phase {
            Phase::Wanted | Phase::Compiling(_) => ", still compiling",
            Phase::Ready => "",
            Phase::Abandoned => ", left to the VM",
        };
        let place = position(unit.body, unit.head);
        let _ = writeln!(text, "  {kind} at {place}{name}: version {}{fate}", unit.versions);
    }
    let mut sites: Vec<_> =
        tally.0.iter().map(|(&(_, why), (site, count))| (Reverse(count), site, why)).collect();
    sites.sort();
    for (Reverse(count), site, reason) in sites.into_iter().take(MAX_EXITS_SHOWN) {
        let _ = writeln!(text, "  {count} left at {site}: {}", explain(reason));
    }
    text
}

fn position(body: ProtoRef, ip: Ip) -> String {
    let site = body.code.site(ip);
    let position = site.position();
    format!("{}:{}:{}", site.file.name(), position.line, position.column)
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
