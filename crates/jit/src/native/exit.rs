//! Leaving native code: what each exit writes down, and the VM frames that are built from it.

use soplang_runtime::{Outcome, Raise, Tag, Value};
use soplang_vm::Vm;
use soplang_vm::bytecode::{Ip, ProtoRef};

use super::abi::TAIL_CALLS_SHIFT;

/// Why native code left. Never 0 or 1, which helpers give when all is well.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(u8)]
pub enum Reason {
    WrongGuess = 2,
    /// The VM had not run this instruction, so there was nothing to guess from.
    NewCode,
    CalleeNotCompiled,
    /// Only the VM can do it, as with a builtin that calls back.
    NeedsVm,
    Error,
    Collection,
    /// An interrupt, or a limit of the program or of the native stack.
    Limit,
    /// A function that this one called has left.
    CalleeLeft,
}

/// The state of the VM at one place in native code.
pub struct Exit {
    /// The unit's own frame, then those inlined in it.
    pub frames: Vec<ExitFrame>,
    pub values: Vec<ExitValue>,
    pub resume: Resume,
    pub unit: usize,
}

/// Places count from the window of the unit's own frame, whose function is thus at 0.
pub struct ExitFrame {
    pub body: ProtoRef,
    pub window: usize,
    pub ip: Ip,
    /// `None` for the unit's own frame, which has it in the call state.
    pub tail_calls: Option<u64>,
}

/// The parts that are `None` are in the scratch frame, at this value's place in the list.
pub struct ExitValue {
    pub place: usize,
    pub tag: Option<Tag>,
    pub payload: Option<u64>,
}

#[derive(Clone, Copy)]
pub enum Resume {
    /// Run the last frame's instruction.
    Before,
    /// Begin a turn of the loop at the last frame's instruction.
    Turn,
    /// Run the turn that has just begun, of the loop at the last frame's instruction.
    Entry,
    /// The last frame is in a call, whose window is at this place.
    InCall(usize),
}

/// What the VM needs to know after native code has left.
pub struct Left {
    /// The next instruction, or an error to raise at the top frame's.
    pub next: Outcome<Ip>,
    pub reason: Reason,
    pub native_frames: usize,
    /// The innermost unit, and the instruction in it.
    pub unit: usize,
    pub body: ProtoRef,
    pub ip: Ip,
}

/// What the native frames wrote down as they returned, the innermost first.
#[derive(Default)]
pub(super) struct Unwound {
    records: Vec<Record>,
    values: Vec<Value>,
}

struct Record {
    /// Its unit lives at least until the frames are built.
    exit: *const Exit,
    tail_calls: u64,
    reason: Reason,
}

impl Unwound {
    /// # Safety
    /// `scratch` must hold the parts of the exit's values that it does not know itself.
    pub(super) unsafe fn record(
        &mut self,
        exit: &Exit,
        scratch: *const Value,
        state: u64,
        reason: Reason,
    ) {
        self.records.push(Record { exit, tail_calls: state >> TAIL_CALLS_SHIFT, reason });
        self.values.extend(exit.values.iter().enumerate().map(|(index, known)| {
            // SAFETY: the two parts are those of one live value.
            unsafe {
                let stored = *scratch.add(index);
                Value::from_parts(
                    known.tag.unwrap_or(stored.tag()),
                    known.payload.unwrap_or(stored.bits()),
                )
            }
        }));
    }

    /// The VM's top frame is that of the outermost record.
    pub(super) fn rebuild_frames(&mut self, vm: &mut Vm, raised: Option<Raise>) -> Left {
        let innermost = self.records.first().expect("native code records its exit");
        // SAFETY: see `Record::exit`.
        let (exit, reason) = (unsafe { &*innermost.exit }, innermost.reason);
        let &ExitFrame { body, ip, .. } = exit.frames.last().expect("an exit has a frame");
        // Beginning a turn may replace the unit's code, and so free the exit.
        let (unit, resume) = (exit.unit, exit.resume);
        let next = self.push_frames(vm).and_then(|()| match (raised, resume) {
            (Some(raise), _) => Err(raise),
            (None, Resume::Turn) => {
                vm.return_fuel();
                vm.begin_turn(ip.skip(1))
            }
            (None, Resume::Entry) => Ok(ip.skip(1)),
            (None, _) => Ok(ip),
        });
        let native_frames = self.records.len();
        self.records.clear();
        self.values.clear();
        Left { next, reason, native_frames, unit, body, ip }
    }

    fn push_frames(&mut self, vm: &mut Vm) -> Outcome<()> {
        let (mut window, mut is_pushed) = (vm.stack.registers().window(), true);
        for record in self.records.iter().rev() {
            // SAFETY: see `Record::exit`.
            let exit = unsafe { &*record.exit };
            let ends = exit.frames.iter().map(|it| it.window + 1 + it.body.code.registers());
            let bytes = ends.max().unwrap_or(0) * size_of::<Value>();
            window = vm.stack.make_room_for(exit.frames.len(), window, bytes, &vm.runtime.heap)?;
            let first = self.values.len() - exit.values.len();
            for (known, value) in exit.values.iter().zip(self.values.drain(first..)) {
                window.set_nth(known.place, value);
            }
            for frame in &exit.frames {
                if !std::mem::take(&mut is_pushed) {
                    vm.stack.push(window.skip(frame.window + 1));
                }
                vm.stack.set_ip(frame.ip);
                vm.stack.top_mut().tail_calls = frame.tail_calls.unwrap_or(record.tail_calls);
            }
            if let Resume::InCall(place) = exit.resume {
                window = window.skip(place);
            }
        }
        Ok(())
    }
}
