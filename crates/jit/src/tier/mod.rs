//! Decides what to compile and when, and runs it.

mod brief_loops;
mod compiler;
mod exits;
mod report;
mod unit;

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;
use std::time::{Duration, Instant};

use rustc_hash::FxHashMap;
use soplang_runtime::Outcome;
use soplang_vm::Vm;
use soplang_vm::bytecode::{Ip, ProtoRef};
use soplang_vm::interpreter::Tier;

use crate::Eagerness;
use crate::native::Bridge;
use crate::native::MAX_REGISTERS;
use crate::native::abi::MAX_PARAMETERS;
use crate::region::Region;
use crate::translate::{self, Boldness, MAX_FRAMES_ABOVE, Request};
use brief_loops::ends_soon;
use compiler::Compiler;
use unit::{Mark, Phase, Unit};

/// Of a unit's bytecode. A larger function still has its loops compiled.
const MAX_WORDS: usize = 6000;
/// The VM runs a lighter function or loop in less time than it takes to enter native code.
const MIN_WEIGHT_TO_ENTER: usize = 25;
/// From this version on, a unit has a general path for whatever it has not seen.
const CAUTIOUS_VERSION: u32 = 7;
const MAX_VERSIONS: u32 = 10;
/// Native frames leave this much of the stack to the helpers.
const STACK_RESERVE: usize = 128 << 10;
/// Native frames take no more than this, however much there is.
const MAX_STACK: usize = 4 << 20;

/// When code counts as hot.
#[derive(Clone, Copy)]
struct Thresholds {
    steps_between_samples: u32,
    /// In the whole run, both of these. A shorter program would not earn back the cost of starting
    /// Cranelift.
    samples_to_start: u64,
    time_to_start: Duration,
    samples_of_unit: u32,
    /// Wrong guesses before the first version is replaced. It doubles with each version.
    misses: u32,
}

pub struct Jit {
    eagerness: Eagerness,
    thresholds: Thresholds,
    created: Instant,
    bridge: OnceCell<Box<Bridge>>,
    books: RefCell<Books>,
}

#[derive(Default)]
struct Books {
    samples: u64,
    units: Vec<Unit>,
    /// Units to compile at the next sample, by when the VM has noted what they missed.
    wanted: Vec<usize>,
    /// Each with its number and its parameters, if it is a function.
    translated: Vec<(usize, Option<u32>, cranelift_codegen::ir::Function)>,
    /// How many versions have guessed wrong at each instruction.
    strikes: FxHashMap<Ip, u8>,
    compiler: Startup,
    tally: report::Tally,
}

#[derive(Default)]
enum Startup {
    #[default]
    NotYet,
    Running(Box<Compiler>),
    /// Cranelift does not know this processor.
    Failed,
}

impl Jit {
    pub fn new(eagerness: Eagerness) -> Jit {
        let thresholds = match eagerness {
            Eagerness::Normal => Thresholds {
                steps_between_samples: 200,
                samples_to_start: 200,
                time_to_start: Duration::from_millis(5),
                samples_of_unit: 12,
                misses: 16,
            },
            Eagerness::Eager => Thresholds {
                steps_between_samples: 1,
                samples_to_start: 0,
                time_to_start: Duration::ZERO,
                samples_of_unit: 2,
                misses: 1,
            },
        };
        Jit {
            eagerness,
            thresholds,
            created: Instant::now(),
            bridge: OnceCell::new(),
            books: RefCell::default(),
        }
    }

    fn has_warmed_up(&self, books: &Books) -> bool {
        !books.units.is_empty()
            || books.samples >= self.thresholds.samples_to_start
                && self.created.elapsed() >= self.thresholds.time_to_start
    }

    fn compile(&self, books: &mut Books, vm: &mut Vm, number: usize) {
        if let Startup::NotYet = books.compiler {
            books.compiler =
                Compiler::start(self.eagerness).map_or(Startup::Failed, Startup::Running);
        }
        let unit = &mut books.units[number];
        let Startup::Running(compiler) = &mut books.compiler else { return unit.abandon() };
        let proto = &unit.body.code;
        let fits = proto.registers() < MAX_REGISTERS
            && (unit.is_loop() || proto.parameters <= MAX_PARAMETERS);
        let region =
            (fits && compiler.has_room()).then(|| Region::new(unit.body, unit.head, MAX_WORDS));
        let Some(region) = region.flatten().map(Rc::new) else { return unit.abandon() };
        for ip in unit.missed_at.drain() {
            let strikes = books.strikes.entry(ip).or_default();
            *strikes = strikes.saturating_add(1);
        }
        let request = Request {
            unit: number,
            region: Rc::clone(&region),
            entry_tags: &unit.entry_tags,
            strikes: &books.strikes,
            boldness: if unit.versions < CAUTIOUS_VERSION {
                Boldness::Guessing
            } else {
                Boldness::Cautious
            },
            bridge: self.bridge.get_or_init(Bridge::new),
            host_convention: compiler.host_convention(),
        };
        let Some(translation) = translate::translate(vm, &request) else { return unit.abandon() };
        unit.is_worth_entering = self.eagerness == Eagerness::Eager
            || region.has_loops()
            || translation.weight >= MIN_WEIGHT_TO_ENTER;
        unit.keep(&translation.kept);
        unit.phase = Phase::Compiling(translation.exits);
        unit.versions += 1;
        let parameters = (!unit.is_loop()).then_some(unit.body.code.parameters);
        // Callees come first, so that the caller finds them ready.
        for callee in translation.callees {
            if let Some(callee) = books.open_unit(callee, callee.code.code.at(0)) {
                books.wanted.push(callee);
            }
        }
        books.translated.push((number, parameters, translation.function));
    }

    /// Translates what is wanted, and installs what has been compiled.
    fn catch_up(&self, books: &mut Books, vm: &mut Vm) {
        while let Some(number) = books.wanted.pop() {
            if books.units[number].is_alive() {
                self.compile(books, vm, number);
            }
        }
        let Startup::Running(compiler) = &mut books.compiler else { return };
        while let Some((number, parameters, function)) = books.translated.pop() {
            compiler.submit(number, parameters, function);
        }
        while let Some((number, entry)) = compiler.next_finished() {
            if books.units[number].is_alive() {
                books.units[number].install(entry);
            }
        }
    }

    /// How many frames native code may push: within the depth limit, and within the native stack.
    #[inline]
    fn calls_allowed(vm: &Vm, compiler: &Compiler) -> u32 {
        let stack =
            stacker::remaining_stack().map_or(0, |bytes| bytes.saturating_sub(STACK_RESERVE));
        vm.stack.depth_left().min(stack.min(MAX_STACK) >> compiler.largest_frame_log2()) as u32
    }
}

impl Books {
    /// Gives the number of a new unit for `head`, unless it has one.
    fn open_unit(&mut self, body: ProtoRef, head: Ip) -> Option<usize> {
        let Mark::Samples(_) = Mark::of(head) else { return None };
        Mark::Unit(self.units.len()).put_on(head);
        self.units.push(Unit::new(body, head));
        Some(self.units.len() - 1)
    }
}

impl Tier for Jit {
    fn steps_between_samples(&self) -> u32 {
        self.thresholds.steps_between_samples
    }

    fn sample(&self, vm: &mut Vm, body: ProtoRef, head: Ip) {
        let books = &mut *self.books.borrow_mut();
        books.samples += 1;
        if let Mark::Samples(samples) = Mark::of(head) {
            let samples = samples.saturating_add(1);
            Mark::Samples(samples).put_on(head);
            let is_hot = samples >= self.thresholds.samples_of_unit && self.has_warmed_up(books);
            if is_hot && self.eagerness == Eagerness::Normal && ends_soon(vm, body, head) {
                Mark::Samples(0).put_on(head);
            } else if is_hot && let Some(number) = books.open_unit(body, head) {
                books.units[number].note_entry_tags(vm);
                books.wanted.push(number);
            }
        }
        self.catch_up(books, vm);
    }

    fn enter(&self, vm: &mut Vm, head: Ip) -> Outcome<Ip> {
        let books = self.books.borrow();
        let (Mark::Unit(number), Startup::Running(compiler), Some(bridge)) =
            (Mark::of(head), &books.compiler, self.bridge.get())
        else {
            unreachable!("the VM runs only a head that has been compiled")
        };
        let (entry, calls_allowed) =
            (books.units[number].entry(), Jit::calls_allowed(vm, compiler));
        drop(books);
        let has_room =
            calls_allowed >= MAX_FRAMES_ABOVE && vm.stack.top().tail_calls < u32::MAX.into();
        let Some(entry) = entry.filter(|_| has_room) else { return Ok(head.skip(1)) };
        if vm.runtime.limits().max_steps.is_some() {
            vm.return_fuel();
        }
        if let Some(statistics) = &mut vm.runtime.statistics {
            statistics.native_entries += 1;
        }
        bridge.run(vm, entry, calls_allowed).or_else(|left| self.after_exit(vm, left))
    }

    fn report(&self) -> String {
        let books = self.books.borrow();
        report::render(&books.units, &books.tally)
    }
}
