//! The dispatch loop. Each arm is a fast path; one that does not `continue` takes the slow path.

use std::hint::cold_path;

use soplang_runtime::heap::SharedCell;
use soplang_runtime::{List, Object, Tag, Value};

use super::call::instantiation;
use super::fast::{self, Add, Divide, Modulo, Multiply, Subtract};
use super::{Vm, general};
use crate::bytecode::{Ip, Method, Op, Proto, note};

impl Vm {
    /// Runs the top frame from `ip` until the gate below it is reached.
    #[inline(never)]
    pub(super) fn dispatch<const RECORDS_OPCODES: bool>(&mut self, mut ip: Ip) {
        let mut registers = self.stack.registers();
        start_cache_line();
        loop {
            macro_rules! get {
                ($operand:ident) => {
                    registers.get(ip.$operand())
                };
            }
            macro_rules! int {
                ($operand:ident) => {
                    Value::int(i64::from(ip.$operand() as i32))
                };
            }
            macro_rules! float {
                () => {
                    Value::float(f64::from_bits(ip.skip(1).payload()))
                };
            }
            // Goes on wherever a slow path says, in whatever frame it left on top.
            macro_rules! resume {
                ($next:expr) => {{
                    ip = $next;
                    registers = self.stack.registers();
                    continue;
                }};
            }
            macro_rules! next {
                ($words:expr) => {{
                    ip = ip.skip($words);
                    continue;
                }};
            }
            macro_rules! next_if {
                ($is_done:expr, $words:expr) => {
                    if $is_done {
                        next!($words)
                    }
                };
            }
            macro_rules! result {
                ($value:expr, $words:expr) => {
                    if let Some(value) = Option::<Value>::from($value) {
                        registers.set(ip.a(), value);
                        next!($words)
                    }
                };
            }
            macro_rules! safepoint {
                ($words:expr) => {{
                    next_if!(!self.runtime.heap.wants_collection(), $words);
                    resume!(self.collect_after(ip, ip.skip($words)))
                }};
            }
            macro_rules! allocated {
                ($value:expr, $words:expr) => {{
                    registers.set(ip.a(), $value.into());
                    safepoint!($words)
                }};
            }
            macro_rules! arithmetic {
                ($op:ty, $left:expr, $right:expr, $words:expr) => {
                    next_if!(fast::arithmetic::<$op>(ip, registers, $left, $right), $words)
                };
            }
            macro_rules! turn {
                ($target:expr) => {{
                    ip = $target;
                    self.fuel -= 1;
                    if self.fuel < 0 {
                        resume!(self.refuel_for_turn(ip))
                    }
                    continue;
                }};
            }
            macro_rules! jump {
                () => {{
                    if ip.jumps_back() {
                        turn!(ip.target())
                    }
                    ip = ip.target();
                    continue;
                }};
            }
            macro_rules! test {
                ($answer:expr, $words:expr) => {
                    if let Some(answer) = Option::<bool>::from($answer) {
                        next_if!(answer != ip.has(note::FLAG), $words);
                        jump!()
                    }
                };
            }
            macro_rules! compare {
                ($test:ident, $right:expr, $words:expr) => {
                    test!(fast::compare(ip, (get!(a), $right), i64::$test, f64::$test), $words)
                };
            }
            // The body of the function at `window`, if it is the one that this call has cached.
            macro_rules! cached_body {
                ($window:expr) => {
                    ip.call_cache().body.get().filter(|&body| {
                        $window.get(0).as_function().is_some_and(|it| Proto::of(it) == body)
                    })
                };
            }
            macro_rules! call {
                ($window:expr) => {
                    if let Some(body) = cached_body!($window)
                        && self.stack.has_registers($window.skip(1), body.code.frame_bytes)
                        && self.stack.has_frames(1)
                        && self.fuel > 0
                    {
                        self.fuel -= 1;
                        registers = $window.skip(1);
                        self.stack.set_ip(ip);
                        self.stack.push(registers);
                        ip = body.code.entry.get();
                        continue;
                    }
                };
            }
            macro_rules! give {
                ($value:expr) => {{
                    let value = $value;
                    self.stack.pop();
                    (ip, registers) = (self.stack.top().ip, self.stack.registers());
                    registers.set(ip.a(), value);
                    next!(2)
                }};
            }
            let defined = |value: Value| Some(value).filter(|value| !value.is_undefined());

            if RECORDS_OPCODES {
                self.opcodes_run[ip.op() as usize] = true;
            }
            match ip.op() {
                Op::Head => resume!(self.enter_native(ip)),
                Op::Leave => return,
                Op::Move => result!(get!(b), 1),
                Op::Load => result!(ip.value(), 1),

                Op::GetGlobal => result!(defined(ip.variable().peek()), 1),
                Op::SetGlobal => next_if!(ip.variable().try_write(get!(a)), 1),
                Op::NewCell => allocated!(SharedCell::new(&mut self.runtime.heap, get!(b)), 1),
                Op::GetCell => result!(defined(fast::cell(get!(b)).get()), 1),
                Op::SetCell => {
                    fast::cell(get!(a)).set(get!(b));
                    next!(1)
                }
                Op::GetCaptured => result!(registers.capture(ip.b()), 1),
                Op::GetShared => result!(defined(fast::cell(registers.capture(ip.b())).get()), 1),
                Op::SetShared => {
                    fast::cell(registers.capture(ip.b())).set(get!(a));
                    next!(1)
                }
                Op::OrBuiltin => {
                    result!(
                        if get!(a).is_callable() { get!(a) } else { Value::builtin(ip.builtin()) },
                        1
                    )
                }
                Op::Admit => {
                    result!(Some(get!(b)).filter(|value| value.tag() as u8 == ip.c() as u8), 1);
                    result!(fast::convert_number(ip, get!(b)), 1)
                }
                Op::AdmitInstance => {
                    let class = get!(b).as_object().and_then(Object::class);
                    result!(class.filter(|&it| get!(c).as_class() == Some(it)).map(|_| get!(b)), 1)
                }
                Op::ExpectType => result!(Some(get!(b)).filter(|it| it.tag() == Tag::Class), 1),

                Op::Add => arithmetic!(Add, get!(b), get!(c), 1),
                Op::AddInt => arithmetic!(Add, get!(b), int!(c), 1),
                Op::AddFloat => arithmetic!(Add, get!(b), float!(), 2),
                Op::Subtract => arithmetic!(Subtract, get!(b), get!(c), 1),
                Op::SubtractInt => arithmetic!(Subtract, get!(b), int!(c), 1),
                Op::SubtractFloat => arithmetic!(Subtract, get!(b), float!(), 2),
                Op::FloatSubtract => arithmetic!(Subtract, float!(), get!(b), 2),
                Op::Multiply => arithmetic!(Multiply, get!(b), get!(c), 1),
                Op::MultiplyInt => arithmetic!(Multiply, get!(b), int!(c), 1),
                Op::MultiplyFloat => arithmetic!(Multiply, get!(b), float!(), 2),
                Op::Divide => arithmetic!(Divide, get!(b), get!(c), 1),
                Op::DivideInt => arithmetic!(Divide, get!(b), int!(c), 1),
                Op::DivideFloat => arithmetic!(Divide, get!(b), float!(), 2),
                Op::FloatDivide => arithmetic!(Divide, float!(), get!(b), 2),
                Op::Modulo => arithmetic!(Modulo, get!(b), get!(c), 1),
                Op::ModuloInt => arithmetic!(Modulo, get!(b), int!(c), 1),
                Op::Power => result!(fast::square(ip, get!(b), get!(c)), 1),
                Op::Negate => {
                    if let Some(negated) = get!(b).as_int().and_then(i64::checked_neg) {
                        ip.note_ints();
                        result!(Value::int(negated), 1)
                    } else if let Some(float) = get!(b).as_float() {
                        ip.note_floats();
                        result!(Value::float(-float), 1)
                    }
                }

                Op::Jump => jump!(),
                Op::IfTrue => test!(fast::is_truthy(ip, get!(a)), 1),
                Op::IfDefined => test!(!get!(a).is_undefined(), 1),
                Op::IfEqual => test!(fast::equal(ip, get!(a), get!(b)), 1),
                Op::IfEqualInt => compare!(eq, int!(b), 1),
                Op::IfEqualConstant => test!(fast::equals_constant(get!(a), ip.constant()), 2),
                Op::IfLess => compare!(lt, get!(b), 1),
                Op::IfLessInt => compare!(lt, int!(b), 1),
                Op::IfLessFloat => compare!(lt, float!(), 2),
                Op::IfAtMost => compare!(le, get!(b), 1),
                Op::IfAtMostInt => compare!(le, int!(b), 1),
                Op::IfAtMostFloat => compare!(le, float!(), 2),
                Op::IfGreater => compare!(gt, get!(b), 1),
                Op::IfGreaterInt => compare!(gt, int!(b), 1),
                Op::IfGreaterFloat => compare!(gt, float!(), 2),
                Op::IfAtLeast => compare!(ge, get!(b), 1),
                Op::IfAtLeastInt => compare!(ge, int!(b), 1),
                Op::IfAtLeastFloat => compare!(ge, float!(), 2),

                Op::CountStart => match fast::count_start(ip, registers) {
                    Some(true) => turn!(ip.skip(4)),
                    Some(false) => jump!(),
                    None => {}
                },
                Op::CountUp => {
                    if registers.from(ip.a()).nth(1).tag() == Tag::Int {
                        next_if!(!fast::count_by(ip, registers, 1), 1);
                        turn!(ip.target())
                    }
                }
                Op::CountBy => {
                    let state = registers.from(ip.a());
                    if state.nth(1).tag() == Tag::Int {
                        next_if!(!fast::count_by(ip, registers, state.nth(2).bits() as i64), 1);
                        turn!(ip.target())
                    }
                }
                Op::EachStart => {
                    if let Some(list) = get!(a).as_list() {
                        registers.from(ip.a()).set_nth(1, Value::int(0));
                        registers.from(ip.a()).set_nth(2, Value::int(list.len() as i64));
                        ip.note_ints();
                        next!(1)
                    }
                }
                Op::EachNext => {
                    if let Some(list) = get!(a).as_list() {
                        ip.note_ints();
                        next_if!(!fast::each_item(ip, registers, list), 1);
                        turn!(ip.target())
                    }
                }

                Op::NewList => {
                    let items = registers.from(ip.b()).values(ip.c());
                    if let Ok(list) = List::from_slice(&mut self.runtime.heap, items) {
                        allocated!(list, 1)
                    }
                }
                Op::NewObject => {
                    allocated!(general::new_object(ip, registers, &mut self.runtime.heap), 2)
                }
                Op::GetIndex => {
                    result!(fast::get_index(ip, &mut self.runtime.heap, get!(b), get!(c)), 1)
                }
                Op::GetItem => {
                    result!(fast::get_index(ip, &mut self.runtime.heap, get!(b), int!(c)), 1)
                }
                Op::SetIndex => {
                    next_if!(
                        fast::set_index(ip, registers, &mut self.runtime.heap, get!(b)).is_some(),
                        1
                    )
                }
                Op::SetItem => {
                    next_if!(
                        fast::set_index(ip, registers, &mut self.runtime.heap, int!(b)).is_some(),
                        1
                    )
                }
                Op::GetField => result!(fast::get_field(ip, get!(b)), 3),
                Op::SetField | Op::DeclareField => next_if!(fast::store_field(ip, registers), 4),
                Op::ToText => {
                    result!(
                        Some(get!(b)).filter(|it| matches!(it.tag(), Tag::Int | Tag::String)),
                        1
                    )
                }

                Op::Closure => {
                    allocated!(general::closure(ip, registers, &mut self.runtime.heap), 1)
                }
                Op::Call => {
                    let window = registers.from(ip.b());
                    call!(window)
                }
                Op::FindMethod => next_if!(fast::find_method(ip, registers), 3),
                Op::FindParentMethod => {
                    let entry = ip.method_cache().entries[0].get();
                    if entry.key as u64 == get!(b).bits()
                        && let Method::Class(method) = entry.method()
                    {
                        result!(Value::from(method), 3)
                    }
                }
                Op::CallMethod => {
                    let window = registers.from(ip.b());
                    call!(window);
                    if window.get(0).is_identical(Value::builtin(self.append))
                        && ip.c() == 2
                        && let Some(list) = window.nth(1).as_list()
                        && list.try_push(&mut self.runtime.heap, window.nth(2))
                    {
                        ip.call_cache().builtin.set(Some(self.append));
                        result!(window.nth(1), 2)
                    } else if window.get(0).is_undefined() && ip.has(note::NO_RECEIVER) {
                        let window = window.skip(1);
                        call!(window)
                    }
                }
                Op::TailCall | Op::TailCallMethod => {
                    let window = registers.from(ip.b());
                    if let Some(body) = cached_body!(window)
                        && self.stack.has_registers(registers, body.code.frame_bytes)
                        && self.stack.top().tail_calls < self.runtime.limits().max_tail_calls
                        && self.fuel > 0
                    {
                        self.fuel -= 1;
                        self.stack.top_mut().tail_calls += 1;
                        let own = registers.window();
                        (0..=ip.c() as usize).for_each(|at| own.set_nth(at, window.nth(at)));
                        ip = body.code.entry.get();
                        continue;
                    }
                }
                Op::Length => result!(fast::length(ip, get!(b)), 2),
                Op::SquareRoot => result!(fast::square_root(ip, get!(b)), 2),
                Op::FloorDivide => {
                    if let (Some(dividend), Some(divisor @ 1..)) =
                        (get!(b).as_int(), get!(c).as_int())
                    {
                        ip.note_ints();
                        result!(Value::int(dividend.div_euclid(divisor)), 2)
                    }
                }
                Op::Return => give!(get!(a)),
                Op::ReturnNull => give!(Value::NULL),

                Op::New => {
                    if let Some(class) =
                        get!(b).as_class().filter(|&it| ip.class_cache().get() == Some(it))
                    {
                        let state = registers.from(ip.b());
                        state.set_nth(1, Value::int(0));
                        state.set_nth(2, Object::instance(&mut self.runtime.heap, class).into());
                        if class.field_initializers.is_empty() {
                            safepoint!(4)
                        }
                        safepoint!(2)
                    }
                }
                Op::Construct => {
                    let state = registers.from(ip.b());
                    let (class, done) = instantiation(state);
                    if let Some(constructor) = class.constructor
                        && done == class.field_initializers.len()
                        && let Some(body) = ip.call_cache().body.get()
                        && Proto::of(constructor) == body
                        && self.stack.has_registers(state.skip(2), body.code.frame_bytes)
                        && self.stack.has_frames(1)
                        && self.fuel > 0
                    {
                        state.set(0, state.nth(2));
                        state.set_nth(1, constructor.into());
                        let window = state.skip(1);
                        call!(window)
                    }
                }

                Op::Outermost
                | Op::NewVariable
                | Op::ReadVariable
                | Op::WriteVariable
                | Op::DeclareVariable
                | Op::Plus
                | Op::Unpack
                | Op::ExtendList
                | Op::Format
                | Op::Join
                | Op::Print
                | Op::CallBuiltin
                | Op::ExpectClass
                | Op::NewClass
                | Op::InitFields
                | Op::Throw
                | Op::Fail
                | Op::Rethrow
                | Op::CaughtValue
                | Op::CaughtDetails
                | Op::Import => {}
            }
            cold_path();
            resume!(self.step_slowly(ip))
        }
    }
}

/// The jump at the top of the loop is slower where it spans two cache lines. Without this, whether it
/// does depends on all the code that is linked before it.
#[inline(always)]
fn start_cache_line() {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: it only pads the code with no-ops.
    unsafe {
        std::arch::asm!(".p2align 6", options(nomem, nostack, preserves_flags));
    }
}
