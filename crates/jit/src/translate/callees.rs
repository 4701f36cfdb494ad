//! Guesses at what a call calls.

use std::mem::offset_of;

use cranelift_codegen::ir::condcodes::IntCC;
use soplang_runtime::builtins::Builtin;
use soplang_runtime::heap::layout::FUNCTION_BODY;
use soplang_runtime::{Tag, Value};
use soplang_vm::bytecode::{Method, Op, Proto, ProtoRef, note};

use super::builtins::BuiltinCase;
use super::calls::{Call, Callee, PROTO};
use super::memory::Kind;
use super::state::Val;
use super::{Step, Translator};
use crate::native::Reason;

#[derive(Clone, Copy)]
enum Target {
    Function(ProtoRef),
    AnyFunction,
    Builtin(BuiltinCase),
    Unknown,
}

impl Translator<'_> {
    pub(super) fn call(&mut self) -> Step {
        let ip = self.site.ip;
        let is_method = matches!(ip.op(), Op::CallMethod | Op::TailCallMethod);
        // A method call that finds a plain function has it one register further on.
        let skips = 0..=usize::from(is_method && ip.has(note::NO_RECEIVER));
        let mut cases: Vec<(usize, Target)> = Vec::new();
        for skip in skips {
            cases.extend(self.targets(skip, is_method).into_iter().map(|target| (skip, target)));
        }
        if ip.has(note::OTHER | note::DEFAULTS) || self.is_wary() {
            cases.push((0, Target::Unknown));
        }
        self.try_cases(&cases, |this, (skip, target)| {
            if skip == 1 {
                this.expect(this.get(ip.b()), Tag::Undefined)?;
            }
            let (callee, arguments) =
                (this.nth(ip.b(), skip), this.row(ip.b(), ip.c() + 1).split_off(skip + 1));
            let body = match target {
                Target::Builtin(case) => return this.call_builtin_value(case, callee, &arguments),
                Target::Unknown => return Err(this.exit(Reason::NeedsVm)),
                Target::Function(body) => Some(body),
                Target::AnyFunction => None,
            };
            let callee = this.expect_body(callee, body, arguments.len())?;
            let (function, window) = (this.nth(ip.b(), skip), this.place(ip.b()) + skip);
            this.call_function(Call { callee, function, arguments, window })
        })
    }

    /// What the callee is likely to be, the likeliest first.
    fn targets(&mut self, skip: usize, is_method: bool) -> Vec<Target> {
        let (ip, callee) = (self.site.ip, self.nth(self.site.ip.b(), skip));
        let (body, builtin) = (ip.call_cache().body.get(), ip.call_cache().builtin.get());
        if body.is_none() && builtin.is_none() && ip.notes() == 0 && !self.is_wary() {
            return Vec::new();
        }
        let of_builtin =
            |it: &'static Builtin| BuiltinCase::all_for(it).into_iter().map(Target::Builtin);
        if let Some(known) = self.known(callee) {
            let function = known.as_function().map(|it| Target::Function(Proto::of(it)));
            return function
                .into_iter()
                .chain(known.as_builtin().into_iter().flat_map(of_builtin))
                .collect();
        }
        let mut targets = Vec::new();
        let site = self.frame().method_sites.get(&ip.b()).filter(|_| is_method && skip == 0);
        for entry in site.iter().flat_map(|site| &site.method_cache().entries).map(|it| it.get()) {
            match entry.receiver().map(|_| entry.method()) {
                Some(Method::Class(function)) => {
                    targets.push(Target::Function(Proto::of(function)))
                }
                Some(Method::Builtin(it) | Method::BuiltinUnlessField(it)) => {
                    targets.extend(of_builtin(it))
                }
                _ => {}
            }
        }
        targets.dedup_by(
            |a, b| matches!((a, b), (Target::Function(a), Target::Function(b)) if a == b),
        );
        let is_varied = ip.has(note::VARIED) || self.is_wary();
        if targets.is_empty() && !is_varied {
            targets.extend(body.map(Target::Function));
            targets.extend(builtin.into_iter().flat_map(of_builtin));
        }
        let is_covered =
            site.is_some_and(|site| !site.has(note::VARIED | note::OTHER)) && self.strikes() == 0;
        if is_varied && !is_covered {
            targets.push(Target::AnyFunction);
            targets.push(Target::Builtin(BuiltinCase::Any));
        }
        targets
    }

    fn expect_body(&mut self, callee: Val, body: Option<ProtoRef>, count: usize) -> Step<Callee> {
        let function = self.expect(callee, Tag::Function)?;
        if let Some(known) = self.known(callee).and_then(Value::as_function) {
            return Ok(Callee::Known(Proto::of(known)));
        }
        let found = self.read_word(Kind::Fixed(FUNCTION_BODY), function, FUNCTION_BODY);
        let Some(body) = body else {
            let parameters = self.load_count(found.payload, PROTO + offset_of!(Proto, parameters));
            self.guard_that(parameters, IntCC::Equal, count as i64)?;
            return Ok(Callee::Any(found.payload));
        };
        self.keep(Value::internal(body));
        self.expect_word(found, body.address()).map(|()| Callee::Known(body))
    }
}
