//! Taking an error to its handler.

use std::cell::RefCell;

use soplang_runtime::{Gc, Raise, Trace, Tracer, Value};
use soplang_syntax::{Site, TraceKind};

use super::Vm;
use crate::bytecode::{Ip, ProtoKind};

/// An error that a handler has been given, until it is thrown again.
pub(super) struct Pending(pub RefCell<Option<Raise>>);

impl Pending {
    pub(super) fn of(value: Value) -> Gc<Pending> {
        value.as_internal().expect("a handler's register holds its error")
    }
}

impl Trace for Pending {
    fn trace(&self, tracer: &mut Tracer) {
        self.0.borrow().iter().for_each(|raise| raise.trace(tracer));
    }

    fn owned_bytes(&self) -> usize {
        self.0.borrow().as_ref().map_or(0, |raise| {
            let texts = raise.error.arguments.iter().chain(&raise.error.candidates);
            size_of_val(&**raise) + texts.map(|text| size_of_val(text) + text.len()).sum::<usize>()
        })
    }
}

impl Vm {
    /// Raises an error at the top frame's `ip`. Gives its handler, or else the gate's `Leave`.
    #[cold]
    #[inline(never)]
    pub(super) fn unwind(&mut self, mut raise: Raise) -> Ip {
        if raise.error.site.is_none() {
            raise.error.site = self.current_site();
        }
        loop {
            let frame = self.stack.top();
            if self.stack.is_gate(frame) {
                self.failure = Some(raise);
                return frame.ip.next();
            }
            let body = frame.registers.body();
            let proto = &body.code;
            if raise.is_catchable()
                && let Some(handler) = proto.handler_at(proto.code.pc_of(frame.ip))
            {
                let pending = self.runtime.heap.manage(Pending(RefCell::new(Some(raise))));
                frame.registers.set(handler.register.operand(), Value::internal(pending));
                return proto.code.at(handler.target);
            }
            self.stack.pop();
            if proto.kind != ProtoKind::TopLevel {
                raise.error.leave(TraceKind::Call, &body.name, self.current_site());
            }
        }
    }

    /// Where the innermost Soplang code is. A callback thus has the position of its builtin.
    fn current_site(&self) -> Option<Site> {
        let mut frames = (0..=self.stack.height()).rev().map(|number| self.stack.frame(number));
        let frame = frames.find(|&frame| !self.stack.is_gate(frame))?;
        Some(frame.registers.body().code.site(frame.ip))
    }
}
