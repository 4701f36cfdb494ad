//! Calls of every kind, with all their checks.

use soplang_runtime::builtins::{Arity, Builtin, BuiltinBody};
use soplang_runtime::{Class, Function, Gc, Outcome, Raise, Value, View};
use soplang_syntax::ErrorCode;

use super::{Registers, Vm};
use crate::bytecode::{Ip, Op, Proto, ProtoKind, ProtoRef, note};

/// A callee in the register at `window`, and the `count` values after it.
#[derive(Clone, Copy)]
struct Callee {
    window: Registers,
    count: u32,
}

impl Vm {
    #[inline(always)]
    pub(super) fn call_slowly(&mut self, ip: Ip) -> Outcome<Ip> {
        let (mut window, mut count) = (self.stack.registers().from(ip.b()), ip.c());
        if window.get(0).is_undefined() {
            (window, count) = (window.skip(1), count - 1);
            ip.add_note(note::NO_RECEIVER);
        }
        let callee = window.get(0);
        if let Some(builtin) = callee.as_builtin() {
            let cached = &ip.call_cache().builtin;
            if cached.replace(Some(builtin)).is_some_and(|last| !std::ptr::eq(last, builtin)) {
                ip.add_note(note::VARIED);
            }
        } else if let Some(function) = callee.as_function() {
            return self.enter(ip, function, Callee { window, count });
        } else if let Some(bound) = callee.as_bound() {
            ip.add_note(note::OTHER);
            (1..=count as usize).rev().for_each(|at| window.set_nth(at + 1, window.nth(at)));
            window.set_nth(1, bound.receiver.into());
            window.set(0, bound.method.into());
            return self.enter(ip, bound.method, Callee { window, count: count + 1 });
        } else {
            ip.add_note(note::OTHER);
        }
        let arguments = window.skip(1).values(count);
        let result = match callee.as_builtin() {
            Some(builtin @ Builtin { body: BuiltinBody::Plain(body), .. })
                if builtin.accepts(arguments.len()) && self.runtime.statistics.is_none() =>
            {
                self.with_retry(|vm| body(&mut vm.runtime, arguments))?
            }
            // The stack may move while it runs. The registers keep the copies alive.
            _ if arguments.len() <= 4 => {
                let mut copies = [Value::NULL; 4];
                copies.iter_mut().zip(arguments).for_each(|(copy, &argument)| *copy = argument);
                self.call_rust(callee, &copies[..count as usize])?
            }
            _ => self.call_rust(callee, &Vec::from(arguments))?,
        };
        self.stack.registers().set(ip.a(), result);
        self.safepoint()?;
        Ok(ip.skip(2))
    }

    /// Calls a value that is no Soplang function. The caller keeps all of them alive.
    pub(super) fn call_rust(&mut self, callee: Value, arguments: &[Value]) -> Outcome<Value> {
        match callee.view() {
            View::Builtin(builtin @ Builtin { body: BuiltinBody::Plain(_), .. }) => {
                self.with_retry(|vm| builtin.call(vm, arguments))
            }
            View::Builtin(builtin) => builtin.call(self, arguments),
            View::Native(native) => (native.body)(self, arguments),
            _ => Err(Raise::new(ErrorCode::NOT_CALLABLE, &[&callee.type_label()])),
        }
    }

    /// The checks of a call that is no tail call. `given` does not count a receiver.
    #[inline(always)]
    pub(super) fn check_call(&mut self, body: ProtoRef, given: usize) -> Outcome<()> {
        body.code.arity.check(&body.name, given)?;
        if self.stack.depth_left() == 0 {
            return Err(Raise::new(ErrorCode::DEPTH_LIMIT, &[&self.runtime.limits().max_depth]));
        }
        self.begin_call(body)
    }

    fn enter(&mut self, ip: Ip, function: Function, callee: Callee) -> Outcome<Ip> {
        let (body, Callee { mut window, count }) = (Proto::of(function), callee);
        let proto = &body.code;
        if count != proto.parameters {
            ip.add_note(note::DEFAULTS);
        } else if ip.call_cache().body.replace(Some(body)).is_some_and(|last| last != body) {
            ip.add_note(note::VARIED);
        }
        let given = count as usize - usize::from(proto.kind == ProtoKind::Method);
        let is_tail = matches!(ip.op(), Op::TailCall | Op::TailCallMethod);
        if is_tail {
            proto.arity.check(&body.name, given)?;
            let limit = self.runtime.limits().max_tail_calls;
            if self.stack.top().tail_calls >= limit {
                return Err(Raise::new(ErrorCode::TAIL_CALL_LIMIT, &[&limit]));
            }
            self.begin_call(body)?;
        } else {
            self.check_call(body, given)?;
        }
        let bytes = size_of::<Value>() + proto.frame_bytes;
        window = self.stack.make_room(window, bytes, &self.runtime.heap)?;
        if is_tail {
            let own = self.stack.registers().window();
            (0..=count as usize).for_each(|at| own.set_nth(at, window.nth(at)));
            window = own;
            self.stack.top_mut().tail_calls += 1;
        } else {
            self.stack.push(window.skip(1));
        }
        (count..proto.parameters).for_each(|at| window.set_nth(at as usize + 1, Value::UNDEFINED));
        Ok(proto.entry.get())
    }

    pub(super) fn initialize_fields(&mut self, ip: Ip) -> Outcome<Ip> {
        let registers = self.stack.registers();
        let (state, window) = (registers.from(ip.b()), registers.from(ip.a()));
        let (class, done) = instantiation(state);
        let Some(&initializer) = class.field_initializers.get(done) else { return Ok(ip.next()) };
        state.set_nth(1, Value::int(done as i64 + 1));
        window.set(0, initializer.into());
        window.set_nth(1, state.nth(2));
        self.enter(ip, initializer, Callee { window, count: 1 })
    }

    pub(super) fn construct(&mut self, ip: Ip) -> Outcome<Ip> {
        let state = self.stack.registers().from(ip.b());
        let (class, done) = instantiation(state);
        if done < class.field_initializers.len() {
            return Ok(ip.back(Op::InitFields.words()));
        }
        state.set(0, state.nth(2));
        let Some(constructor) = class.constructor else {
            Arity { min: 0, max: 0 }.check(&class.name, ip.c() as usize)?;
            return Ok(ip.next());
        };
        state.set_nth(1, constructor.into());
        self.enter(ip, constructor, Callee { window: state.skip(1), count: ip.c() + 1 })
    }
}

/// The class of a `cusub` under way, and how many of its initializers have begun.
#[inline(always)]
pub(super) fn instantiation(state: Registers) -> (Gc<Class>, usize) {
    (state.get(0).as_class().expect("`New` checked the class"), state.nth(1).bits() as usize)
}
