//! The registers of all running functions, and a frame for each.

use soplang_runtime::{Function, Heap, Outcome, Tracer, Value};

use crate::bytecode::{Ip, Proto, ProtoRef};

/// Registers made ready beyond those that a call asks for.
const SLACK: usize = 256;

/// Points to register 0 of a frame. Stale once the stack has grown.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Registers(*mut Value);

#[derive(Clone, Copy)]
#[repr(C)]
pub struct Frame {
    /// Where it calls from, or where it took the slow path. The gate's call for a caller in Rust.
    pub ip: Ip,
    pub registers: Registers,
    pub tail_calls: u64,
}

pub struct Stack {
    top: *mut Frame,
    /// The first frame past the depth limit, or past those allocated.
    frame_limit: *mut Frame,
    value_limit: *mut Value,
    /// Every one is a valid value, though those of dead registers are stale.
    values: Vec<Value>,
    frames: Vec<Frame>,
    /// The depth limit, plus the frames that do not count toward it.
    allowed_frames: usize,
    gate: Ip,
}

impl Registers {
    /// # Safety
    /// `first` must follow a function, and have room for all the registers that will be used.
    #[inline(always)]
    pub unsafe fn new(first: *mut Value) -> Registers {
        Registers(first)
    }

    #[inline(always)]
    pub fn as_ptr(self) -> *mut Value {
        self.0
    }

    #[inline(always)]
    pub fn get(self, operand: u32) -> Value {
        // SAFETY: verified code names only registers of its frame.
        unsafe { *self.0.byte_add(operand as usize) }
    }

    #[inline(always)]
    pub fn set(self, operand: u32, value: Value) {
        // SAFETY: as above.
        unsafe { self.0.byte_add(operand as usize).write(value) }
    }

    /// The registers from `operand` on.
    #[inline(always)]
    pub fn from(self, operand: u32) -> Registers {
        Registers(self.0.wrapping_byte_add(operand as usize))
    }

    #[inline(always)]
    pub fn skip(self, count: usize) -> Registers {
        Registers(self.0.wrapping_add(count))
    }

    #[inline(always)]
    pub fn nth(self, index: usize) -> Value {
        self.skip(index).get(0)
    }

    #[inline(always)]
    pub fn set_nth(self, index: usize, value: Value) {
        self.skip(index).set(0, value);
    }

    /// The first `count`. No register may be written, and nothing called back, while they are used.
    #[inline(always)]
    pub fn values<'a>(self, count: u32) -> &'a [Value] {
        // SAFETY: verified code names only registers of its frame.
        unsafe { std::slice::from_raw_parts(self.0, count as usize) }
    }

    /// The frame's window: its function, then its registers.
    #[inline(always)]
    pub fn window(self) -> Registers {
        Registers(self.0.wrapping_sub(1))
    }

    #[inline(always)]
    pub fn function(self) -> Function {
        // SAFETY: a call leaves its callee before the frame, where nothing overwrites it.
        unsafe { Function::from_address(self.window().get(0).bits() as usize) }
    }

    #[inline(always)]
    pub fn body(self) -> ProtoRef {
        Proto::of(self.function())
    }

    #[inline(always)]
    pub(super) fn capture(self, index: u32) -> Value {
        // SAFETY: verified code names only captures that its function has.
        unsafe { *self.function().captures().get_unchecked(index as usize) }
    }
}

impl Stack {
    pub(super) fn new(gate: Ip, max_depth: u32) -> Stack {
        let mut values = vec![Value::NULL; SLACK];
        let bottom = Frame { ip: gate, registers: Registers(values.as_mut_ptr()), tail_calls: 0 };
        let mut frames = vec![bottom; 32];
        let mut stack = Stack {
            top: frames.as_mut_ptr(),
            frame_limit: frames.as_mut_ptr(),
            value_limit: values.as_mut_ptr_range().end,
            values,
            frames,
            allowed_frames: max_depth as usize,
            gate,
        };
        stack.allow_frames(1);
        stack
    }

    #[inline(always)]
    pub fn top(&self) -> Frame {
        // SAFETY: `top` is always one of `frames`.
        unsafe { *self.top }
    }

    #[inline(always)]
    pub fn top_mut(&mut self) -> &mut Frame {
        // SAFETY: as above.
        unsafe { &mut *self.top }
    }

    #[inline(always)]
    pub fn registers(&self) -> Registers {
        self.top().registers
    }

    #[inline(always)]
    pub fn set_ip(&mut self, ip: Ip) {
        self.top_mut().ip = ip;
    }

    /// The number of the top frame.
    #[inline(always)]
    pub(super) fn height(&self) -> usize {
        // SAFETY: `top` is always one of `frames`.
        unsafe { self.top.offset_from_unsigned(self.frames.as_ptr()) }
    }

    pub(super) fn frame(&self, number: usize) -> Frame {
        assert!(number <= self.height());
        // SAFETY: it is at or below the top.
        unsafe { *self.frames.as_ptr().add(number) }
    }

    #[inline(always)]
    pub(super) fn is_gate(&self, frame: Frame) -> bool {
        frame.ip == self.gate
    }

    /// How many more calls the depth limit allows.
    #[inline(always)]
    pub fn depth_left(&self) -> usize {
        self.allowed_frames - 1 - self.height()
    }

    /// Changes the number of frames that do not count toward the depth.
    #[inline(always)]
    pub(super) fn allow_frames(&mut self, more: isize) {
        self.allowed_frames = self.allowed_frames.wrapping_add_signed(more);
        let limit = self.allowed_frames.min(self.frames.len());
        self.frame_limit = self.frames.as_mut_ptr().wrapping_add(limit);
    }

    #[inline(always)]
    pub(super) fn has_registers(&self, first: Registers, bytes: usize) -> bool {
        first.0.wrapping_byte_add(bytes) <= self.value_limit
    }

    #[inline(always)]
    pub(super) fn has_frames(&self, count: usize) -> bool {
        self.top.wrapping_add(count) < self.frame_limit
    }

    /// There must be room. The new frame's `ip` is set only when it is needed.
    #[inline(always)]
    pub fn push(&mut self, registers: Registers) {
        debug_assert!(self.has_frames(1));
        self.top = self.top.wrapping_add(1);
        (self.top_mut().registers, self.top_mut().tail_calls) = (registers, 0);
    }

    #[inline(always)]
    pub fn pop(&mut self) {
        debug_assert!(self.height() > 0);
        self.top = self.top.wrapping_sub(1);
    }

    /// The first register that no frame uses.
    #[inline(always)]
    pub(super) fn first_free(&self) -> Registers {
        self.end_of(self.top())
    }

    #[inline(always)]
    fn end_of(&self, frame: Frame) -> Registers {
        let bytes = if self.is_gate(frame) { 0 } else { frame.registers.body().code.frame_bytes };
        Registers(frame.registers.0.wrapping_byte_add(bytes))
    }

    /// Makes room for two more frames, and for `bytes` of registers at `first`. Gives where
    /// `first` then is.
    #[inline(always)]
    pub(super) fn make_room(
        &mut self,
        first: Registers,
        bytes: usize,
        heap: &Heap,
    ) -> Outcome<Registers> {
        self.make_room_for(2, first, bytes, heap)
    }

    /// As `make_room`, for another small number of frames.
    #[inline(always)]
    pub fn make_room_for(
        &mut self,
        frames: usize,
        first: Registers,
        bytes: usize,
        heap: &Heap,
    ) -> Outcome<Registers> {
        let fits = self.has_registers(first, bytes) && self.has_frames(frames);
        if fits { Ok(first) } else { self.grow(frames, first, bytes, heap) }
    }

    #[cold]
    fn grow(
        &mut self,
        frames: usize,
        first: Registers,
        bytes: usize,
        heap: &Heap,
    ) -> Outcome<Registers> {
        let (height, start) = (self.height(), self.index_of(first));
        if height + frames >= self.frames.len() {
            let (more, filler) = (self.frames.len(), self.top());
            heap.reserve(2 * more * size_of::<Frame>())?;
            self.frames.try_reserve_exact(more).map_err(|_| heap.limit_error())?;
            self.frames.resize(2 * more, filler);
            self.top = self.frames.as_mut_ptr().wrapping_add(height);
            self.allow_frames(0);
        }
        let needed = start + bytes / size_of::<Value>();
        if needed > self.values.len() {
            let (length, old) = (needed + needed / 8 + SLACK, self.values.as_ptr() as usize);
            heap.reserve(length * size_of::<Value>())?;
            self.values.try_reserve(length - self.values.len()).map_err(|_| heap.limit_error())?;
            self.set_length(length);
            let new = self.values.as_mut_ptr();
            if new as usize != old {
                for frame in &mut self.frames[..=height] {
                    frame.registers.0 = new.wrapping_byte_add(frame.registers.0 as usize - old);
                }
                self.top = self.frames.as_mut_ptr().wrapping_add(height);
            }
        }
        Ok(Registers(self.values.as_mut_ptr().wrapping_add(start)))
    }

    fn index_of(&self, registers: Registers) -> usize {
        (registers.0 as usize - self.values.as_ptr() as usize) / size_of::<Value>()
    }

    fn set_length(&mut self, length: usize) {
        self.values.resize(length, Value::NULL);
        self.value_limit = self.values.as_mut_ptr().wrapping_add(length);
    }

    /// Marks the registers up to the end of the top frame. Those past it are dead, and are
    /// cleared so that a later collection finds no dangling value in them.
    pub(super) fn trace(&mut self, tracer: &mut Tracer) {
        let ends = (0..=self.height()).map(|number| self.index_of(self.end_of(self.frame(number))));
        let kept = (ends.max().unwrap_or(0) + SLACK / 8).min(self.values.len());
        let live = self.index_of(self.first_free());
        tracer.values(Registers(self.values.as_mut_ptr()).values(live as u32));
        self.set_length(live);
        self.set_length(kept);
    }
}
