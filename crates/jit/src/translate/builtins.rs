//! Calls of builtins. The commonest are written out for the commonest arguments.

use cranelift_codegen::ir::condcodes::{FloatCC, IntCC};
use cranelift_codegen::ir::types::{F64, I64};
use cranelift_codegen::ir::{self, InstBuilder};
use soplang_runtime::builtins::{self, Builtin, BuiltinBody, CallUse, Receiver};
use soplang_runtime::heap::layout::VALUE_SIZE;
use soplang_runtime::{Tag, Value};
use soplang_vm::bytecode::note;

use super::memory::Effects;
use super::state::Val;
use super::{Step, Translator};
use crate::native::{Reason, helpers};

/// A float below this size rounds to a small integer.
const SMALL_WHEN_ROUNDED: f64 = 9e18;

/// A way to call a builtin that is a value, as a method is.
#[derive(Clone, Copy)]
pub(super) enum BuiltinCase {
    Inline(&'static Builtin, InlineMethod),
    Called(&'static Builtin),
    Any,
}

#[derive(Clone, Copy)]
pub(super) enum InlineMethod {
    Append,
    Pop,
    Length(Tag),
}

#[derive(Clone, Copy)]
enum InlineFunction {
    Floor,
    Ceiling,
    Truncate,
    ToFloat,
    Absolute,
    Least,
    Greatest,
    CharacterCode,
}

impl BuiltinCase {
    pub(super) fn all_for(builtin: &'static Builtin) -> Vec<BuiltinCase> {
        let append = builtins::method(Receiver::List, "kudar", CallUse::Statement);
        let inline = match (builtin.receiver, builtin.name()) {
            _ if append.is_some_and(|append| std::ptr::eq(append, builtin)) => {
                Some(InlineMethod::Append)
            }
            (Receiver::List, "kasaar") => Some(InlineMethod::Pop),
            (Receiver::List, "dherer") => Some(InlineMethod::Length(Tag::List)),
            (Receiver::String, "dherer") => Some(InlineMethod::Length(Tag::String)),
            _ => None,
        };
        let inline = inline.map(|method| BuiltinCase::Inline(builtin, method));
        inline.into_iter().chain([BuiltinCase::Called(builtin)]).collect()
    }
}

impl InlineFunction {
    fn of(builtin: &Builtin, count: usize) -> Option<InlineFunction> {
        Some(match (builtin.name(), count) {
            ("daji", 1) => Self::Floor,
            ("kor", 1) => Self::Ceiling,
            ("abn", 1) => Self::Truncate,
            ("jajab", 1) => Self::ToFloat,
            ("sugan", 1) => Self::Absolute,
            ("yar", 2) => Self::Least,
            ("weyn", 2) => Self::Greatest,
            ("lambar", 1) => Self::CharacterCode,
            _ => return None,
        })
    }

    fn takes(self, tag: Tag) -> bool {
        matches!(self, Self::CharacterCode) == (tag == Tag::String)
    }
}

impl Translator<'_> {
    /// `CallBuiltin`, whose notes tell of its first argument.
    pub(super) fn call_fixed_builtin(&mut self) -> Step {
        let (ip, builtin) = (self.site.ip, self.site.ip.builtin());
        let inline = InlineFunction::of(builtin, ip.c() as usize);
        let seen = [
            (ip.saw_ints(), Tag::Int),
            (ip.saw_floats(), Tag::Float),
            (ip.has(note::TEXT), Tag::String),
        ];
        let mut cases: Vec<_> = seen
            .iter()
            .filter(|it| it.0)
            .map(|&(_, tag)| Some((inline.filter(|it| it.takes(tag))?, tag)))
            .collect();
        let needs_call = cases.iter().any(Option::is_none)
            || ip.has(note::OTHER)
            || self.strikes() > 0
            || self.is_wary();
        cases.retain(Option::is_some);
        cases.extend(needs_call.then_some(None));
        self.try_cases(&cases, |this, case| match case {
            Some((function, tag)) => this.inline_function(function, tag),
            None => {
                let address = this.address_of(builtin);
                this.call_builtin_at(address, &this.row(ip.b(), ip.c()), effects_of(builtin))
            }
        })
    }

    pub(super) fn call_builtin_value(
        &mut self,
        case: BuiltinCase,
        callee: Val,
        arguments: &[Val],
    ) -> Step {
        let builtin = match case {
            BuiltinCase::Inline(builtin, _) | BuiltinCase::Called(builtin) => builtin,
            BuiltinCase::Any => {
                let address = self.expect(callee, Tag::Builtin)?;
                return self.call_builtin_at(address, arguments, Effects::Containers);
            }
        };
        let address = self.expect_value(callee, Value::builtin(builtin))?.payload;
        match (case, builtin.body) {
            (BuiltinCase::Inline(_, method), _) => self.inline_method(method, arguments),
            (_, BuiltinBody::Plain(_)) => {
                self.call_builtin_at(address, arguments, effects_of(builtin))
            }
            (_, BuiltinBody::Calling(_)) => Err(self.exit(Reason::NeedsVm)),
        }
    }

    fn call_builtin_at(&mut self, builtin: ir::Value, arguments: &[Val], effects: Effects) -> Step {
        let scratch = self.address_of(self.request.bridge.scratch());
        for (place, &argument) in (1..).zip(arguments) {
            self.store_value(argument, scratch, place * VALUE_SIZE);
        }
        let arguments = [self.bridge(), builtin, self.word(arguments.len())];
        let status = self.call_helper(helpers::call_builtin as _, &arguments);
        self.check_status(status);
        self.allow_for(effects);
        let result = self.load_value(scratch, VALUE_SIZE);
        self.give(result)
    }

    fn inline_method(&mut self, method: InlineMethod, arguments: &[Val]) -> Step {
        let result = match (method, arguments) {
            (InlineMethod::Append, &[receiver, item]) => {
                let list = self.expect(receiver, Tag::List)?;
                self.append(list, item)?;
                self.typed(Tag::List, list)
            }
            (InlineMethod::Pop, &[receiver]) => {
                let list = self.expect(receiver, Tag::List)?;
                self.pop(list)?
            }
            (InlineMethod::Length(tag), &[receiver]) => {
                let container = self.expect(receiver, tag)?;
                let length = self.length_of(tag, container);
                self.typed(Tag::Int, length)
            }
            _ => return Err(self.miss()),
        };
        self.give(result)
    }

    fn inline_function(&mut self, function: InlineFunction, tag: Tag) -> Step {
        use InlineFunction::*;
        let first = self.site.ip.b();
        let x = self.expect(self.get(first), tag)?;
        let (tag, result) = match (function, tag) {
            (Floor | Ceiling | Truncate, Tag::Int) => (tag, x),
            (Truncate, _) => (Tag::Int, self.truncate(x)?),
            (Floor | Ceiling, _) => {
                let toward_zero = self.truncate(x)?;
                let (test, change) = match function {
                    Floor => (FloatCC::GreaterThan, -1),
                    _ => (FloatCC::LessThan, 1),
                };
                let (whole, beyond) =
                    (self.widen(toward_zero), self.ins().iadd_imm_s(toward_zero, change));
                let is_short = self.ins().fcmp(test, whole, x);
                (Tag::Int, self.ins().select(is_short, beyond, toward_zero))
            }
            (ToFloat, _) => (Tag::Float, self.widen(x)),
            (Absolute, Tag::Int) => {
                self.guard_that(x, IntCC::NotEqual, i64::MIN)?;
                (tag, self.ins().iabs(x))
            }
            (Absolute, _) => (tag, self.ins().fabs(x)),
            (Least | Greatest, _) => {
                let y = self.expect(self.nth(first, 1), tag)?;
                let [lower, higher] = if matches!(function, Least) { [y, x] } else { [x, y] };
                let second_wins = match tag {
                    Tag::Int => self.ins().icmp(IntCC::SignedLessThan, lower, higher),
                    _ => self.ins().fcmp(FloatCC::LessThan, lower, higher),
                };
                (tag, self.ins().select(second_wins, y, x))
            }
            (CharacterCode, _) => {
                let (length, start) = (self.byte_length(x), self.int(0));
                self.guard_that(length, IntCC::Equal, 1)?;
                (Tag::Int, self.ascii_code_at(x, start)?)
            }
        };
        self.give_typed(tag, result)
    }

    /// Rounds toward zero. Misses unless that gives a small integer.
    fn truncate(&mut self, float: ir::Value) -> Step<ir::Value> {
        let (size, limit) =
            (self.ins().fabs(float), self.number(F64, SMALL_WHEN_ROUNDED.to_bits()));
        let is_small = self.ins().fcmp(FloatCC::LessThan, size, limit);
        self.guard(is_small)?;
        Ok(self.ins().fcvt_to_sint_sat(I64, float))
    }

    /// Misses unless the float is a small integer.
    pub(super) fn expect_whole(&mut self, float: ir::Value) -> Step<ir::Value> {
        let int = self.truncate(float)?;
        let back = self.widen(int);
        let is_whole = self.ins().fcmp(FloatCC::Equal, back, float);
        self.guard(is_whole).map(|()| int)
    }
}

/// A method changes only its receiver. A function may change any argument.
fn effects_of(builtin: &Builtin) -> Effects {
    match builtin.receiver {
        Receiver::None => Effects::Containers,
        Receiver::List => Effects::Lists,
        Receiver::Object => Effects::Objects,
        Receiver::String => Effects::None,
    }
}
