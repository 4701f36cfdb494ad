//! The general path: what an instruction means for any operands.
//!
//! It never collects, calls back or touches a frame, and it has no effect if it fails on the heap
//! limit. So native code can use it too, on a copy of the registers that the instruction reads.

use std::sync::Arc;

use soplang_runtime::builtins::{self, Builtin, BuiltinBody};
use soplang_runtime::{
    Class, DeclaredType, Function, Gc, Heap, List, Object, Outcome, Raise, Str, Tag, Value,
    Variable, ops,
};
use soplang_syntax::ErrorCode;
use soplang_syntax::ast::UnaryOp;

use super::unwind::Pending;
use super::{Registers, Vm, counting, fast, fields};
use crate::bytecode::{Capture, Declared, Failure, Ip, Op, Operand, note};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flow {
    Next,
    Jump,
}

impl Flow {
    fn jump_if(jumps: bool) -> Flow {
        if jumps { Flow::Jump } else { Flow::Next }
    }
}

impl Vm {
    /// Runs any instruction that can fail or has a rare case, except a call and an import.
    #[doc(hidden)]
    #[inline(always)]
    pub fn general(&mut self, ip: Ip, registers: Registers) -> Outcome<Flow> {
        let (a, b, c) = (ip.a(), ip.b(), ip.c());
        let rt = &mut self.runtime;
        // The commonest ones come first, and stay out of the large function.
        let result = match ip.op() {
            Op::Add => {
                let (left, right) = (registers.get(b), registers.get(c));
                let result = ops::add(rt, left, right)?;
                ip.add_note(if result.tag() == Tag::String { note::TEXT } else { note::OTHER });
                result
            }
            Op::GetIndex => self.get_index(ip, registers.get(b), registers.get(c))?,
            Op::SetIndex => {
                note_index(ip, registers.get(a), registers.get(b));
                ops::set_index(rt, registers.get(a), registers.get(b), registers.get(c))?;
                return Ok(Flow::Next);
            }
            Op::CallBuiltin => {
                let arguments = registers.from(b).values(c);
                match arguments.first().map(|first| first.tag()) {
                    Some(Tag::Int) => ip.note_ints(),
                    Some(Tag::Float) => ip.note_floats(),
                    Some(Tag::String) => ip.add_note(note::TEXT),
                    _ => ip.add_note(note::OTHER),
                }
                self.call_plain(ip.builtin(), arguments)?
            }
            Op::GetField => self.get_field(ip, registers)?,
            Op::FindMethod => return self.find_method(ip, registers).map(|()| Flow::Next),
            _ => return self.general_rest(ip, registers),
        };
        registers.set(a, result);
        Ok(Flow::Next)
    }

    #[inline(never)]
    fn general_rest(&mut self, ip: Ip, registers: Registers) -> Outcome<Flow> {
        if let Some(op) = ip.op().operator() {
            let [left, right] = ip.operands().map(|operand| match operand {
                Operand::Register(register) => registers.get(register.operand()),
                Operand::Constant(value) => value,
            });
            ip.add_note(note::OTHER);
            if ip.op().is_jump() {
                let answer = ops::compare(&self.runtime, op, left, right)?;
                return Ok(Flow::jump_if(answer == ip.has(note::FLAG)));
            }
            registers.set(ip.a(), ops::binary(&mut self.runtime, op, left, right)?);
        } else if ip.op().is_jump() {
            return self.loop_test(ip, registers).map(Flow::jump_if);
        } else if let Some(result) = self.effect_or_value(ip, registers)? {
            registers.set(ip.a(), result);
        }
        Ok(Flow::Next)
    }

    fn loop_test(&mut self, ip: Ip, registers: Registers) -> Outcome<bool> {
        let (rt, state) = (&mut self.runtime, registers.from(ip.a()));
        match (ip.op(), state.get(0).as_list(), state.get(0).as_string()) {
            (Op::CountStart, ..) => counting::start(rt, ip, registers).map(|turns| !turns),
            (Op::CountUp | Op::CountBy, ..) => counting::next(rt, ip, registers),
            (Op::EachNext, Some(list), _) => Ok(fast::each_item(ip, registers, list)),
            (Op::EachNext, _, Some(text)) => {
                ip.add_note(note::TEXT);
                let offset = state.nth(1).bits() as usize;
                let Some(character) = text.as_str()[offset..].chars().next() else {
                    return Ok(false);
                };
                state.set_nth(1, Value::int((offset + character.len_utf8()) as i64));
                registers.set(ip.b(), Str::from_char(&mut rt.heap, character).into());
                Ok(true)
            }
            (op, ..) => unreachable!("{op:?} has only a fast path"),
        }
    }

    /// Gives the value for register `a`, if the instruction has one.
    fn effect_or_value(&mut self, ip: Ip, registers: Registers) -> Outcome<Option<Value>> {
        let (a, b, c) = (ip.a(), ip.b(), ip.c());
        let (rt, body) = (&mut self.runtime, registers.body());
        let (proto, get) = (&body.code, |operand| registers.get(operand));
        let item = Value::int(i64::from(if ip.op() == Op::SetItem { b } else { c }));
        let defined = |value: Value| match value.is_undefined() {
            true => Err(undefined(ip, registers)),
            false => Ok(value),
        };
        if matches!(ip.op(), Op::Negate | Op::Length | Op::SquareRoot | Op::FloorDivide)
            || matches!(ip.op(), Op::GetGlobal | Op::SetGlobal | Op::Admit | Op::AdmitInstance)
        {
            ip.add_note(note::OTHER);
        }
        Ok(Some(match ip.op() {
            Op::GetGlobal => defined(ip.variable().peek())?,
            Op::GetCell => defined(fast::cell(get(b)).get())?,
            Op::GetShared => defined(fast::cell(registers.capture(b)).get())?,
            Op::ReadVariable => defined(variable(get(b)).peek())?,
            Op::Outermost => Value::internal(ip.variable().imported().unwrap_or_else(|| {
                let name = Arc::clone(&ip.variable().name);
                Variable::undeclared(&mut rt.heap, Arc::clone(&name), builtins::predeclared(&name))
            })),
            Op::NewVariable => {
                Value::internal(Variable::undeclared(&mut rt.heap, proto.text_at(ip).into(), None))
            }
            Op::Admit | Op::AdmitInstance => {
                let ty = match ip.op() {
                    Op::Admit => Declared((c >> 8) as u8).constraint(|| Value::NULL).ty,
                    _ => DeclaredType::Class(class(get(c))?),
                };
                if ip.has(note::FLAG) {
                    ty.admit_result(&mut rt.heap, &body.name, get(b))?
                } else {
                    ty.admit(&mut rt.heap, proto.text_at(ip), get(b))?
                }
            }
            Op::ExpectType => {
                DeclaredType::class_named(proto.text_at(ip), Some(get(b))).map(|_| get(b))?
            }
            Op::Negate => ops::unary(rt, UnaryOp::Negate, get(b))?,
            Op::Plus => ops::unary(rt, UnaryOp::Plus, get(b))?,
            Op::NewList => List::from_slice(&mut rt.heap, registers.from(b).values(c))?.into(),
            Op::NewObject => new_object(ip, registers, &mut rt.heap),
            Op::Closure => closure(ip, registers, &mut rt.heap),
            Op::GetItem => self.get_index(ip, get(b), item)?,
            Op::ToText if get(b).tag() == Tag::Int => get(b),
            Op::ToText => ops::to_text(rt, get(b))?.into(),
            Op::Format => builtins::format_value(rt, get(b), proto.name_at(ip).as_str())?.into(),
            Op::Join => self.join(registers.from(b).values(c))?.into(),
            Op::FindParentMethod => fields::find_parent_method(ip, registers)?,
            Op::Length | Op::SquareRoot => self.call_plain(ip.builtin(), &[get(b)])?,
            Op::FloorDivide => self.call_plain(ip.builtin(), &[get(b), get(c)])?,
            Op::NewClass => {
                let parts = registers.from(b).values(c);
                let methods: Vec<_> = parts[2..].iter().filter_map(|it| it.as_function()).collect();
                let (parent, initializer) = (parts[0].as_class(), parts[1].as_function());
                Class::new(&mut rt.heap, proto.text_at(ip).into(), parent, &methods, initializer)
                    .into()
            }
            Op::CaughtValue | Op::CaughtDetails => {
                let pending = Pending::of(get(b));
                let raise = pending.0.borrow();
                let raise = raise.as_ref().expect("a caught error is not thrown again");
                match ip.op() {
                    Op::CaughtValue => ops::caught_value(rt, raise)?,
                    _ => ops::error_details(rt, raise)?,
                }
            }
            _ => return self.effect(ip, registers, (a, item)).map(|()| None),
        }))
    }

    fn effect(&mut self, ip: Ip, registers: Registers, (a, item): (u32, Value)) -> Outcome<()> {
        let (b, c) = (ip.b(), ip.c());
        let (rt, get) = (&mut self.runtime, |operand| registers.get(operand));
        match ip.op() {
            Op::SetGlobal => _ = ip.variable().write(&mut rt.heap, get(a))?,
            Op::WriteVariable => _ = variable(get(a)).write(&mut rt.heap, get(b))?,
            Op::DeclareVariable => {
                let constraint =
                    Declared(ip.notes()).constraint(|| registers.from(b).window().get(0));
                variable(get(a)).declare(&mut rt.heap, constraint, get(b))?;
            }
            Op::EachStart => {
                let (walked, state) = (ops::walked(rt, get(a))?, registers.from(a));
                ip.add_note(if get(a).tag() == Tag::String { note::TEXT } else { note::OTHER });
                state.set(0, walked);
                state.set_nth(1, Value::int(0));
                state.set_nth(2, Value::int(walked.as_list().map_or(0, List::len) as i64));
            }
            Op::Unpack => {
                let items = ops::unpack(rt, get(b), c as usize)?.items(&rt.heap);
                items.iter().enumerate().for_each(|(at, &it)| registers.from(a).set_nth(at, it));
            }
            Op::ExtendList => {
                let list = get(a).as_list().expect("a literal extends its own list");
                list.reserve(&mut rt.heap, c as usize)?;
                registers
                    .from(b)
                    .values(c)
                    .iter()
                    .try_for_each(|&it| list.push(&mut rt.heap, it))?;
            }
            Op::SetItem => {
                ip.add_note(note::OTHER);
                ops::set_index(rt, get(a), item, get(c))?;
            }
            Op::SetField | Op::DeclareField => self.store_field(ip, registers)?,
            Op::Print => ops::print_line(rt, get(a))?,
            Op::ExpectClass => _ = class(get(a))?,
            Op::New => {
                let (class, state) = (class(get(b))?, registers.from(b));
                if ip.class_cache().replace(Some(class)).is_some_and(|last| last != class) {
                    ip.add_note(note::VARIED);
                }
                state.set_nth(1, Value::int(0));
                state.set_nth(2, Object::instance(&mut rt.heap, class).into());
            }
            Op::Throw => return Err(Raise::thrown(get(a))),
            Op::Rethrow => return Err(Pending::of(get(a)).0.take().expect("it is thrown once")),
            Op::Fail => return Err(certain_failure(ip, registers.body().code.text_at(ip))),
            op => unreachable!("{op:?} has only a fast path"),
        }
        Ok(())
    }

    #[inline(always)]
    fn get_index(&mut self, ip: Ip, container: Value, index: Value) -> Outcome<Value> {
        note_index(ip, container, index);
        ops::get_index(&mut self.runtime, container, index)
    }

    /// The compiler has checked the number of arguments.
    #[inline(always)]
    fn call_plain(&mut self, builtin: &Builtin, arguments: &[Value]) -> Outcome<Value> {
        match builtin.body {
            BuiltinBody::Plain(body) if self.runtime.statistics.is_none() => {
                body(&mut self.runtime, arguments)
            }
            _ => builtin.call(self, arguments),
        }
    }

    /// The parts are strings and small integers.
    fn join(&mut self, parts: &[Value]) -> Outcome<Str> {
        let bytes = parts.iter().filter_map(|part| part.as_string()).map(Str::byte_len).sum();
        self.runtime.heap.reserve(bytes)?;
        // A long first part may be growing in a loop, where copying it would take quadratic time.
        let head = parts.first().and_then(|it| it.as_string()).filter(|it| it.byte_len() > 64);
        self.text.clear();
        for &part in &parts[usize::from(head.is_some())..] {
            match part.as_string() {
                Some(text) => self.text.push_str(text.as_str()),
                None => ops::display(&self.runtime, part, &mut self.text)?,
            }
        }
        match head {
            Some(head) => head.append(&mut self.runtime.heap, &self.text),
            None => Str::new(&mut self.runtime.heap, &self.text),
        }
    }
}

#[inline(always)]
pub(super) fn new_object(ip: Ip, registers: Registers, heap: &mut Heap) -> Value {
    let values = registers.from(ip.b()).values(ip.c());
    Object::with_shape(heap, ip.shape(), values, if values.is_empty() { 4 } else { 0 }).into()
}

#[inline(always)]
pub(super) fn closure(ip: Ip, registers: Registers, heap: &mut Heap) -> Value {
    let body = ip.body();
    let captures = body.code.captures.iter().map(|&capture| match capture {
        Capture::Register(register) => registers.get(register.operand()),
        Capture::Captured(index) => registers.capture(index),
    });
    Function::new(heap, body, captures).into()
}

#[inline(always)]
fn note_index(ip: Ip, container: Value, index: Value) {
    let from_end = container.tag() == Tag::List && index.tag() == Tag::Int;
    ip.add_note(if from_end { note::UNUSUAL } else { note::OTHER });
}

fn variable(holder: Value) -> Gc<Variable> {
    holder.as_internal().expect("the compiler made a variable there")
}

fn class(value: Value) -> Outcome<Gc<Class>> {
    value.as_class().ok_or_else(|| Raise::new(ErrorCode::NOT_A_CLASS, &[&value.type_label()]))
}

/// The error for reading a name that has no value. A type's name has an error of its own.
fn undefined(ip: Ip, registers: Registers) -> Raise {
    let proto = &registers.body().code;
    let is_type = ip.next().op() == Op::ExpectType
        && proto.site(ip.next()).span.end == proto.site(ip).span.end;
    let code = if is_type { ErrorCode::UNKNOWN_TYPE } else { ErrorCode::UNDEFINED_VARIABLE };
    Raise::new(code, &[&proto.text_at(ip)])
}

fn certain_failure(ip: Ip, text: &str) -> Raise {
    match Failure::ALL[ip.a() as usize] {
        Failure::ConstantWrite => Raise::new(ErrorCode::CONSTANT_WRITE, &[&text]),
        Failure::JumpOutsideLoop => Raise::new(ErrorCode::JUMP_OUTSIDE_LOOP, &[&text, &ip.b()]),
        Failure::ReturnOutsideFunction => Raise::new(ErrorCode::RETURN_OUTSIDE_FUNCTION, &[]),
        Failure::SelfOutsideClass => Raise::new(ErrorCode::SELF_OUTSIDE_CLASS, &[]),
    }
}
