//! Turns a region of bytecode into Cranelift IR.
//!
//! One walk in the order of the code both infers types and emits. Each register is a tag and a
//! payload, and all that is known about it is which of the two are constants. A guard that passes
//! makes one a constant from there on. What a loop's header assumes is checked where the loop jumps
//! back; if it does not hold, that is remembered and the walk starts again.

mod allocate;
mod arithmetic;
mod builtins;
mod callees;
mod calls;
mod compare;
mod emit;
mod entry;
mod exits;
mod general;
mod guards;
mod instances;
mod instruction;
mod iteration;
mod lists;
mod loops;
mod memory;
mod objects;
mod state;
mod variables;

use std::collections::BTreeMap;
use std::rc::Rc;

use cranelift_codegen::cursor::FuncCursor;
use cranelift_codegen::ir::{self, Block, Function, SigRef, Type};
use cranelift_codegen::isa::CallConv;
use rustc_hash::{FxHashMap, FxHashSet};
use soplang_runtime::{Tag, Value};
use soplang_vm::Vm;
use soplang_vm::bytecode::{Ip, ProtoRef, Register};

use crate::native::{Bridge, Exit};
use crate::region::Region;
use guards::Miss;
use loops::{Assumption, Header};
use state::{Edge, State};

/// A unit has at most this many frames above its own, for calls inlined or made.
pub const MAX_FRAMES_ABOVE: u32 = 4;
const MAX_WALKS: usize = 12;

/// What to translate, and what is known beyond the bytecode's own notes.
pub struct Request<'a> {
    pub unit: usize,
    pub region: Rc<Region>,
    /// For a loop, the tag that each register has had whenever it was entered.
    pub entry_tags: &'a [Option<Tag>],
    /// How many versions of native code have guessed wrong at each instruction.
    pub strikes: &'a FxHashMap<Ip, u8>,
    pub boldness: Boldness,
    pub bridge: &'a Bridge,
    pub host_convention: CallConv,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Boldness {
    /// What has not been seen leaves native code.
    Guessing,
    /// What has not been seen takes the general path.
    Cautious,
}

pub struct Translation {
    pub function: Function,
    pub exits: Exits,
    /// What the code points to on the heap.
    pub kept: Vec<Value>,
    /// The functions that it calls without inlining.
    pub callees: Vec<ProtoRef>,
    /// A rough measure of its work: the instructions that it reaches, and more for a call.
    pub weight: usize,
}

/// Boxed, as native code holds their addresses.
pub type Exits = Vec<Box<Exit>>;

/// `None` if its loops do not settle.
pub fn translate(vm: &mut Vm, request: &Request) -> Option<Translation> {
    let mut broken = FxHashSet::default();
    for _ in 0..MAX_WALKS {
        let (mut function, known_broken) = (Function::new(), broken.len());
        let mut translator = Translator::new(vm, request, &mut function, &mut broken);
        translator.unit();
        let Translator { exits, kept, callees, weight, .. } = translator;
        if broken.len() == known_broken {
            return Some(Translation { function, exits, kept, callees, weight });
        }
    }
    None
}

/// The current block has been closed, so nothing more can be emitted on this path.
struct Ended;

type Step<T = ()> = Result<T, Ended>;

struct Translator<'a> {
    vm: &'a mut Vm,
    request: &'a Request<'a>,
    cursor: FuncCursor<'a>,
    broken: &'a mut FxHashSet<(Ip, Assumption)>,
    exits: Exits,
    kept: Vec<Value>,
    callees: Vec<ProtoRef>,

    /// The first block, which holds the constants.
    entry: Block,
    constants: FxHashMap<(Type, u64), ir::Value>,
    helper_signatures: FxHashMap<usize, SigRef>,
    /// Records an exit and returns.
    epilogue: Option<Block>,
    call_state: ir::Value,
    /// For a loop, the VM's registers and which of them it may change.
    home: Option<(ir::Value, fixedbitset::FixedBitSet)>,

    state: State,
    /// The unit's own frame, then those being inlined.
    frames: Vec<Frame>,
    site: Site,
    inlined_instructions: usize,
    weight: usize,
    facts_made: u32,
}

/// The instruction being translated.
#[derive(Clone, Copy)]
struct Site {
    ip: Ip,
    /// Leaves with the state from before the instruction.
    exit: Option<Block>,
    miss: Miss,
}

struct Frame {
    region: Rc<Region>,
    /// The place of its function in the state. Its registers follow.
    window: usize,
    /// For an inlined frame: the caller's instruction, and the tail calls made in a row.
    call: Option<(Ip, u64)>,
    /// Jumps to code that the walk has not reached.
    pending: BTreeMap<Ip, Vec<Edge>>,
    /// The loops that the walk is in.
    headers: Vec<Header>,
    returns: Vec<Edge>,
    /// The `FindMethod` that filled each call's window.
    method_sites: FxHashMap<u32, Ip>,
}

impl Site {
    fn at(ip: Ip) -> Site {
        Site { ip, exit: None, miss: Miss::Exit }
    }
}

impl Frame {
    fn new(region: Rc<Region>, window: usize, call: Option<(Ip, u64)>) -> Frame {
        Frame {
            region,
            window,
            call,
            pending: BTreeMap::new(),
            headers: Vec::new(),
            returns: Vec::new(),
            method_sites: FxHashMap::default(),
        }
    }

    fn place(&self, operand: u32) -> usize {
        self.window + 1 + Register::from_operand(operand).0 as usize
    }

    /// The first place past its registers.
    fn end(&self) -> usize {
        self.window + 1 + self.region.body.code.registers()
    }
}

impl Translator<'_> {
    fn frame(&self) -> &Frame {
        self.frames.last().expect("a unit has a frame")
    }

    fn frame_mut(&mut self) -> &mut Frame {
        self.frames.last_mut().expect("a unit has a frame")
    }

    /// Keeps a value alive for as long as the code.
    fn keep(&mut self, value: Value) {
        if !self.kept.iter().any(|kept| kept.is_identical(value)) {
            self.kept.push(value);
        }
    }
}
