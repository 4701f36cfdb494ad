//! Runs bytecode.
//!
//! [`dispatch`] holds the loop and its fast paths. Whatever they do not cover goes to
//! [`Vm::step_slowly`], which can run any instruction. Calls between Soplang functions push a
//! [`Frame`] and stay in the loop; only a builtin that calls back enters it again.

mod call;
mod counting;
mod dispatch;
mod fast;
mod fields;
mod fuel;
mod general;
mod machine;
mod stack;
mod tier;
mod unwind;

use std::rc::Rc;

use soplang_runtime::builtins::{self, Builtin, CallUse, Receiver};
use soplang_runtime::{Outcome, Raise, Runtime};
use soplang_syntax::{ErrorCode, Span};

pub use general::Flow;
pub use stack::{Frame, Registers, Stack};
pub use tier::Tier;

use crate::bytecode::{Code, Ip, Op, Word, note};

/// The register VM, as a [`soplang_runtime::Machine`].
pub struct Vm {
    #[doc(hidden)]
    pub stack: Stack,
    /// Steps that may be taken before the limit, the interrupt and the JIT get a look.
    #[doc(hidden)]
    pub fuel: i64,
    #[doc(hidden)]
    pub runtime: Runtime,
    /// What `l.kudar(x)` calls as a whole statement.
    #[doc(hidden)]
    pub append: &'static Builtin,
    /// The code of a frame that stands for a caller in Rust: a call, then `Leave`.
    gate: Code,
    /// The error that the dispatch loop is leaving with.
    failure: Option<Raise>,
    /// The frames of the top levels that are running.
    top_levels: Vec<usize>,
    lookups: fields::LookupCache,
    text: String,
    tier: Option<Rc<dyn Tier>>,
    /// Varies the fuel, so that samples do not fall in step with a loop.
    jitter: u32,
    opcodes_run: [bool; Op::NAMES.len()],
}

impl Vm {
    /// Boxed, as native code holds its address.
    pub fn new(runtime: Runtime) -> Box<Vm> {
        let call = Word::new(Op::Call, 0, 0, 0);
        let gate = Code::new(
            &Rc::default(),
            &[call, Word::default(), Word::new(Op::Leave, 0, 0, 0)],
            &[Span::default(); 3],
        );
        let append = builtins::method(Receiver::List, "kudar", CallUse::Statement);
        Box::new(Vm {
            stack: Stack::new(gate.at(0), runtime.limits().max_depth),
            fuel: 0,
            runtime,
            append: append.expect("lists have `kudar`"),
            gate,
            failure: None,
            top_levels: Vec::new(),
            lookups: fields::LookupCache::default(),
            text: String::new(),
            tier: None,
            jitter: 1,
            opcodes_run: [false; Op::NAMES.len()],
        })
    }

    /// Runs the instruction at `ip` in the top frame, whatever it takes, and gives the next one.
    #[inline(never)]
    fn step_slowly(&mut self, ip: Ip) -> Ip {
        self.stack.set_ip(ip);
        let outcome = match ip.op() {
            Op::Call | Op::CallMethod | Op::TailCall | Op::TailCallMethod => self.call_slowly(ip),
            Op::InitFields => self.initialize_fields(ip),
            Op::Construct => self.construct(ip),
            Op::Import => self.import(ip),
            _ => self.step_generally(ip),
        };
        outcome.unwrap_or_else(|raise| self.unwind(raise))
    }

    #[inline(always)]
    fn step_generally(&mut self, ip: Ip) -> Outcome<Ip> {
        let registers = self.stack.registers();
        let flow = self.with_retry(|vm| vm.general(ip, registers))?;
        self.safepoint()?;
        match flow {
            Flow::Next if ip.op() == Op::CountStart => self.begin_turn(ip.next().skip(1)),
            Flow::Next => Ok(ip.next()),
            Flow::Jump if ip.jumps_back() => self.begin_turn(ip.target()),
            Flow::Jump => Ok(ip.target()),
        }
    }

    /// Garbage counts toward the heap limit until it is collected. `work` must have no effect if
    /// it fails on that limit.
    #[inline(always)]
    fn with_retry<T>(&mut self, mut work: impl FnMut(&mut Vm) -> Outcome<T>) -> Outcome<T> {
        let mut has_collected = false;
        loop {
            match work(self) {
                Err(raise) if !has_collected && raise.error.code == ErrorCode::MEMORY_LIMIT => {
                    self.collect()?;
                    has_collected = true;
                }
                outcome => return outcome,
            }
        }
    }

    /// Every value in use must be in a register or rooted.
    #[inline(always)]
    fn safepoint(&mut self) -> Outcome<()> {
        if self.runtime.heap.wants_collection() { self.collect() } else { Ok(()) }
    }

    /// The safepoint after a fast path that allocated.
    #[cold]
    #[inline(never)]
    fn collect_after(&mut self, ip: Ip, next: Ip) -> Ip {
        self.stack.set_ip(ip);
        self.collect().map_or_else(|raise| self.unwind(raise), |()| next)
    }

    #[doc(hidden)]
    #[cold]
    #[inline(never)]
    pub fn collect(&mut self) -> Outcome<()> {
        self.lookups.clear();
        self.text.shrink_to(1 << 16);
        self.runtime.collect(|tracer| self.stack.trace(tracer))?;
        self.runtime.check_interrupt()
    }
}

/// Puts `entry` in the first free place of a two-entry cache, or else in its last.
fn remember<T: Copy>(
    ip: Ip,
    entries: &[std::cell::Cell<T>; 2],
    entry: T,
    is_free: impl Fn(T) -> bool,
) -> usize {
    let place = entries.iter().position(|entry| is_free(entry.get())).unwrap_or_else(|| {
        ip.add_note(note::VARIED);
        1
    });
    entries[place].set(entry);
    place
}
