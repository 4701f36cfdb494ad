//! The ways into the VM from Rust.

use std::rc::Rc;

use soplang_runtime::builtins;
use soplang_runtime::modules::{self, Scope};
use soplang_runtime::{Function, Gc, Machine, Outcome, RunMode, Runtime, Value};
use soplang_syntax::ast::{Ast, StmtKind};
use soplang_syntax::with_stack;

use super::Vm;
use crate::bytecode::{Ip, Op, Proto, ProtoKind};
use crate::compile;

impl Machine for Vm {
    fn runtime(&mut self) -> &mut Runtime {
        &mut self.runtime
    }

    fn run(&mut self, ast: Rc<Ast>, scope: Gc<Scope>, mode: RunMode) -> Outcome<Value> {
        let size_before = self.runtime.heap.size();
        let file = compile::file(&mut self.runtime.heap, ast, scope, mode)?;
        if mode == RunMode::Program {
            self.runtime.heap.expect_no_garbage_since(size_before);
        }
        file.hoisted.iter().for_each(|(variable, function)| variable.hoist((*function).into()));
        let top_level = Function::new(&mut self.runtime.heap, file.top_level, [].into_iter());
        self.top_levels.push(self.stack.height() + 2);
        self.stack.allow_frames(1);
        let outcome = with_stack(|| self.run_function(top_level, None, &[]));
        self.stack.allow_frames(-1);
        self.top_levels.pop();
        self.settle();
        outcome
    }

    fn call(&mut self, callee: Value, arguments: &[Value]) -> Outcome<Value> {
        self.runtime.enter_callback()?;
        // The stack that `run` makes sure of is enough for one callback.
        let outcome = if self.runtime.callbacks == 1 && !self.top_levels.is_empty() {
            self.call_value(callee, arguments)
        } else {
            let outcome = with_stack(|| self.call_value(callee, arguments));
            self.settle();
            outcome
        };
        self.runtime.callbacks -= 1;
        outcome
    }

    fn top_level_value(&mut self, name: &str) -> Option<Value> {
        let frame = self.stack.top();
        if self.stack.is_gate(frame) {
            return builtins::predeclared(name);
        }
        let scope = frame.registers.body().code.scope;
        let in_register = self.top_levels.iter().find_map(|&number| {
            let frame = self.stack.frame(number);
            let body = frame.registers.body();
            let (proto, pc) = (&body.code, body.code.code.pc_of(frame.ip));
            let mut variables = proto.top_level_registers.iter().filter(|_| proto.scope == scope);
            let variable = variables.find(|it| *it.name == *name && it.from <= pc)?;
            Some(frame.registers.get(variable.register.operand()))
        });
        let value = in_register.or_else(|| scope.find(name).map(|variable| variable.peek()));
        value.or_else(|| builtins::predeclared(name)).filter(|value| !value.is_undefined())
    }
}

impl Vm {
    #[inline(always)]
    fn call_value(&mut self, callee: Value, arguments: &[Value]) -> Outcome<Value> {
        match callee.as_function() {
            Some(function) => self.run_function(function, None, arguments),
            None => self.call_other_value(callee, arguments),
        }
    }

    #[inline(never)]
    fn call_other_value(&mut self, callee: Value, arguments: &[Value]) -> Outcome<Value> {
        if let Some(bound) = callee.as_bound() {
            return self.run_function(bound.method, Some(bound.receiver.into()), arguments);
        }
        let mark = self.runtime.heap.push_root(callee);
        arguments.iter().for_each(|&argument| _ = self.runtime.heap.push_root(argument));
        let outcome = self.safepoint().and_then(|()| self.call_rust(callee, arguments));
        self.runtime.heap.release_roots(mark);
        outcome
    }

    /// Runs a function in a dispatch loop of its own, above a frame that stands for this call.
    #[inline(always)]
    fn run_function(
        &mut self,
        function: Function,
        receiver: Option<Value>,
        arguments: &[Value],
    ) -> Outcome<Value> {
        let body = Proto::of(function);
        let proto = &body.code;
        if proto.kind != ProtoKind::TopLevel {
            self.check_call(body, arguments.len())?;
        }
        let bytes = size_of::<Value>() + proto.frame_bytes;
        let window = self.stack.make_room(self.stack.first_free(), bytes, &self.runtime.heap)?;
        window.set(0, function.into());
        let mut filled = 0;
        for &value in receiver.iter().chain(arguments) {
            filled += 1;
            window.set_nth(filled, value);
        }
        (filled..proto.parameters as usize).for_each(|at| window.set_nth(at + 1, Value::UNDEFINED));

        self.stack.allow_frames(1);
        self.stack.push(window);
        self.stack.set_ip(self.gate.at(0));
        self.stack.push(window.skip(1));
        match self.runtime.statistics {
            None => self.dispatch::<false>(proto.entry.get()),
            Some(_) => self.dispatch::<true>(proto.entry.get()),
        }
        let result = self.stack.registers().get(0);
        self.stack.pop();
        self.stack.allow_frames(-1);
        self.failure.take().map_or(Ok(result), Err)
    }

    /// Brings the runtime up to date when the outermost run or call ends.
    fn settle(&mut self) {
        if self.stack.height() > 0 {
            return;
        }
        self.return_fuel();
        if let Some(statistics) = &mut self.runtime.statistics {
            let run =
                Op::NAMES.iter().zip(self.opcodes_run).skip(1).filter(|&(_, has_run)| has_run);
            statistics.opcodes.extend(run.map(|(&name, _)| name));
        }
    }

    pub(super) fn import(&mut self, ip: Ip) -> Outcome<Ip> {
        let body = self.stack.registers().body();
        let (proto, ast) = (&body.code, Rc::clone(&body.code.ast));
        let StmtKind::Import(import) = &ast.stmts[proto.imports[ip.a() as usize] as usize].kind
        else {
            unreachable!("the compiler listed an import")
        };
        modules::import(self, proto.scope, &ast, import)?;
        Ok(ip.next())
    }
}
