//! Runs Cranelift, on a thread of its own so that the program need not wait.

use std::collections::VecDeque;
use std::sync::mpsc::{Receiver, Sender, channel};

use cranelift_codegen::control::ControlPlane;
use cranelift_codegen::ir::Function;
use cranelift_codegen::isa::{CallConv, OwnedTargetIsa};
use cranelift_codegen::settings::{self, Configurable};
use cranelift_codegen::{CodegenError, Context};
use rustc_hash::FxHashMap;

use crate::Eagerness;
use crate::native::{CodeAddress, CodeMemory, Entry, abi};

const MAX_CODE_BYTES: usize = 64 << 20;
const THREAD_STACK: usize = 8 << 20;
/// Optimising is most of an eager run's time and tests none of our code, so only some units get it.
const FULL_EFFORT_ONE_IN: usize = 16;

pub struct Compiler {
    isa: OwnedTargetIsa,
    memory: CodeMemory,
    worker: Worker,
    /// What the worker has been given and has not given back, in order.
    jobs: VecDeque<Job>,
    /// By the number of parameters. `None` until it is compiled.
    trampolines: FxHashMap<u32, Option<CodeAddress>>,
    largest_frame_log2: u32,
    is_refused: bool,
}

enum Worker {
    Thread(Sender<Function>, Receiver<Option<MachineCode>>),
    /// While the program waits. It may have a second, quick set-up of Cranelift.
    Here(Box<Context>, VecDeque<Function>, Option<OwnedTargetIsa>),
}

#[derive(Clone, Copy)]
enum Job {
    Trampoline { parameters: u32 },
    Unit { number: usize, parameters: Option<u32> },
}

#[derive(Clone, Copy)]
enum Effort {
    Full,
    Least,
}

struct MachineCode {
    bytes: Vec<u8>,
    frame_bytes: u32,
}

impl Compiler {
    /// `None` if Cranelift does not know this processor.
    pub fn start(eagerness: Eagerness) -> Option<Box<Compiler>> {
        let isa = host_isa(Effort::Full)?;
        let quick = (eagerness == Eagerness::Eager).then(|| host_isa(Effort::Least)).flatten();
        let thread = (eagerness == Eagerness::Normal).then(|| spawn(isa.clone())).flatten();
        Some(Box::new(Compiler {
            memory: CodeMemory::new(isa.clone()),
            isa,
            worker: thread
                .unwrap_or_else(|| Worker::Here(Box::new(Context::new()), VecDeque::new(), quick)),
            jobs: VecDeque::new(),
            trampolines: FxHashMap::default(),
            largest_frame_log2: 0,
            is_refused: false,
        }))
    }

    pub fn host_convention(&self) -> CallConv {
        self.isa.default_call_conv()
    }

    pub fn has_room(&self) -> bool {
        !self.is_refused && self.memory.used_bytes() < MAX_CODE_BYTES
    }

    #[inline]
    pub fn largest_frame_log2(&self) -> u32 {
        self.largest_frame_log2
    }

    /// `parameters` is `None` for a loop.
    pub fn submit(&mut self, number: usize, parameters: Option<u32>, function: Function) {
        if let Some(parameters) = parameters.filter(|it| !self.trampolines.contains_key(it)) {
            self.trampolines.insert(parameters, None);
            self.queue(
                Job::Trampoline { parameters },
                abi::trampoline(self.host_convention(), parameters),
            );
        }
        self.queue(Job::Unit { number, parameters }, function);
    }

    fn queue(&mut self, job: Job, function: Function) {
        self.jobs.push_back(job);
        match &mut self.worker {
            // If the thread has ended, the job is never finished and the VM runs its code.
            Worker::Thread(sender, _) => _ = sender.send(function),
            Worker::Here(_, waiting, _) => waiting.push_back(function),
        }
    }

    /// A unit's number, and its code if it could be compiled and loaded.
    #[inline]
    pub fn next_finished(&mut self) -> Option<(usize, Option<Entry>)> {
        loop {
            let job = *self.jobs.front()?;
            let code = match &mut self.worker {
                Worker::Thread(_, receiver) => receiver.try_recv().ok()?,
                Worker::Here(context, waiting, quick) => {
                    let function = waiting.pop_front()?;
                    let takes_full_effort =
                        function.dfg.num_insts().is_multiple_of(FULL_EFFORT_ONE_IN);
                    compile(
                        context,
                        quick.as_ref().filter(|_| !takes_full_effort).unwrap_or(&self.isa),
                        function,
                    )
                }
            };
            self.jobs.pop_front();
            let code = code.and_then(|code| self.load(&code));
            match job {
                Job::Trampoline { parameters } => _ = self.trampolines.insert(parameters, code),
                Job::Unit { number, parameters: None } => {
                    return Some((number, code.map(Entry::Loop)));
                }
                Job::Unit { number, parameters: Some(parameters) } => {
                    let parts = self.trampolines[&parameters].zip(code);
                    return Some((
                        number,
                        parts.map(|(trampoline, code)| Entry::Function { trampoline, code }),
                    ));
                }
            }
        }
    }

    fn load(&mut self, code: &MachineCode) -> Option<CodeAddress> {
        let frame_log2 = code.frame_bytes.next_power_of_two().ilog2();
        self.largest_frame_log2 = self.largest_frame_log2.max(frame_log2);
        let address = (!self.is_refused).then(|| self.memory.load(&code.bytes)).flatten();
        self.is_refused = address.is_none();
        address
    }
}

fn host_isa(effort: Effort) -> Option<OwnedTargetIsa> {
    let (optimisation, register_allocation) = match effort {
        Effort::Full => ("speed", "backtracking"),
        Effort::Least => ("none", "single_pass"),
    };
    let mut flags = settings::builder();
    for (name, value) in [
        ("opt_level", optimisation),
        ("regalloc_algorithm", register_allocation),
        ("enable_verifier", if cfg!(debug_assertions) { "true" } else { "false" }),
        // `translate` drops repeated loads itself, and knows more.
        ("enable_alias_analysis", "false"),
        ("enable_probestack", "true"),
        ("probestack_strategy", "inline"),
        // Tail calls need them.
        ("preserve_frame_pointers", "true"),
        ("unwind_info", "false"),
    ] {
        flags.set(name, value).expect("Cranelift has this setting");
    }
    let isa = cranelift_native::builder().ok()?.finish(settings::Flags::new(flags)).ok()?;
    let is_little_endian = cfg!(target_endian = "little");
    (is_little_endian && isa.pointer_bits() == 64).then_some(isa)
}

fn spawn(isa: OwnedTargetIsa) -> Option<Worker> {
    let ((sender, functions), (finished, receiver)) = (channel(), channel());
    let thread =
        std::thread::Builder::new().name("soplang-jit".to_owned()).stack_size(THREAD_STACK);
    let work = move || {
        let mut context = Context::new();
        functions
            .iter()
            .try_for_each(|function| finished.send(compile(&mut context, &isa, function)))
    };
    thread.spawn(work).ok().map(|_| Worker::Thread(sender, receiver))
}

fn compile(context: &mut Context, isa: &OwnedTargetIsa, function: Function) -> Option<MachineCode> {
    // The return address and the frame pointer, and arguments that may be on the stack.
    let call_bytes = 16 + 8 * function.signature.params.len() as u32;
    context.clear();
    context.func = function;
    let code = match soplang_syntax::with_stack(|| {
        context.compile(&**isa, &mut ControlPlane::default())
    }) {
        Ok(code) => code,
        Err(failure) => {
            debug_assert!(!matches!(failure.inner, CodegenError::Verifier(_)), "{failure:?}");
            return None;
        }
    };
    let frame_bytes = code.buffer.frame_layout()?.frame_to_fp_offset + call_bytes;
    code.buffer
        .relocs()
        .is_empty()
        .then(|| MachineCode { bytes: code.code_buffer().to_vec(), frame_bytes })
}
