//! Calls: finding the callee, the checks, and the trace.

use soplang_runtime::builtins::{self, CallUse};
use soplang_runtime::modules::Scope;
use soplang_runtime::ops::{self, Method};
use soplang_runtime::{Function, Gc, Outcome, Raise, Value, View};
use soplang_syntax::ast::{Expr, ExprId, ExprKind, Name};
use soplang_syntax::{ErrorCode, Site, Span, TraceKind};

use crate::Reference;
use crate::environment::{At, Environment};
use crate::function::{Ending, check_arity};

/// A call whose callee and arguments are evaluated. Nothing about it is checked yet.
pub(crate) struct Call {
    pub callee: Value,
    /// The `o` of `o.m(…)`, if the callee is a method.
    pub receiver: Option<Value>,
    pub arguments: Vec<Value>,
    /// `None` for a call made by an embedding program.
    pub caller: Option<Caller>,
}

/// Where a call is written.
#[derive(Clone)]
pub(crate) struct Caller {
    /// `func.call.position`
    pub site: Site,
    pub top_level: Gc<Scope>,
}

impl Caller {
    pub fn new(env: &Environment, position: Span) -> Caller {
        Caller { site: env.ast().site(position), top_level: env.file.top_level }
    }
}

impl Call {
    /// The Soplang function that it runs, if any, and that one's `nafta` (`class.method.bound`).
    pub fn soplang_function(&self) -> Option<(Function, Option<Value>)> {
        match self.callee.view() {
            View::Function(function) => Some((function, self.receiver)),
            View::Bound(bound) => Some((bound.method, Some(bound.receiver.into()))),
            _ => None,
        }
    }

    /// Places an error at the call, unless it has a place already.
    pub fn place(&self, raise: Raise) -> Raise {
        match &self.caller {
            Some(caller) => raise.at(caller.site.clone()),
            None => raise,
        }
    }
}

impl Reference {
    pub(crate) fn call_expression(
        &mut self,
        env: &Environment,
        expr: &Expr,
        call_use: CallUse,
    ) -> Outcome<Value> {
        let call = self.prepare_call(env, expr, call_use)?;
        self.perform(call)
    }

    /// Evaluates the callee, and then the arguments (`func.call`).
    pub(crate) fn prepare_call(
        &mut self,
        env: &Environment,
        expr: &Expr,
        call_use: CallUse,
    ) -> Outcome<Call> {
        let ((callee, receiver), arguments, position) = match expr.kind {
            ExprKind::Call { callee, arguments, position } => {
                ((self.callee(env, callee)?, None), arguments, position)
            }
            ExprKind::MethodCall { object, name, arguments } => {
                (self.method(env, object, name, call_use)?, arguments, name.span)
            }
            ExprKind::ParentCall { name, arguments } => {
                (parent_method(env, name)?, arguments, name.span)
            }
            _ => unreachable!("the expression is a call"),
        };
        let arguments = self.evaluate_all(env, arguments)?;
        Ok(Call { callee, receiver, arguments, caller: Some(Caller::new(env, position)) })
    }

    /// An ordinary call: one that is no tail call.
    pub(crate) fn perform(&mut self, call: Call) -> Outcome<Value> {
        let Some((function, _)) = call.soplang_function() else {
            return self.call_builtin(&call).map_err(|raise| call.place(raise));
        };
        let checks = check_arity(function, call.arguments.len())
            .and_then(|()| self.check_depth())
            .and_then(|()| self.count_step());
        checks.map_err(|raise| call.place(raise))?;
        self.depth += 1;
        let result = self.run_with_tail_calls(call);
        self.depth -= 1;
        result
    }

    /// The checks of `func.call` for a tail call that follows `earlier` others.
    pub(crate) fn check_tail_call(
        &mut self,
        function: Function,
        given: usize,
        earlier: u64,
    ) -> Outcome<()> {
        check_arity(function, given)?;
        self.check_tail_calls(earlier)?;
        self.count_step()
    }

    /// `var.builtin.call`
    fn callee(&mut self, env: &Environment, callee: ExprId) -> Outcome<Value> {
        let value = self.evaluate(env, callee)?;
        match env.ast()[callee].kind {
            ExprKind::Variable { name, .. } if !value.is_callable() => {
                Ok(builtins::function(&env.ast()[name]).map_or(value, Value::builtin))
            }
            _ => Ok(value),
        }
    }

    /// `func.call.method`. Gives the callee, and its receiver if it takes one.
    fn method(
        &mut self,
        env: &Environment,
        object: ExprId,
        name: Name,
        call_use: CallUse,
    ) -> Outcome<(Value, Option<Value>)> {
        let object = self.evaluate(env, object)?;
        let found = ops::find_method(&mut self.runtime, object, env.string(name.symbol), call_use);
        Ok(match found.at(env, name.span)? {
            Method::Plain(function) => (function, None),
            Method::Class(method) => (method.into(), Some(object)),
            Method::Builtin(builtin) => (Value::builtin(builtin), Some(object)),
        })
    }

    /// Calls anything that is no Soplang function.
    fn call_builtin(&mut self, call: &Call) -> Outcome<Value> {
        let arguments: Vec<Value> = call.receiver.iter().chain(&call.arguments).copied().collect();
        let outer_caller = std::mem::replace(&mut self.builtin_caller, call.caller.clone());
        let result = self.descend(|this| match call.callee.view() {
            View::Builtin(builtin) => builtin.call(this, &arguments),
            View::Native(native) => (native.body)(this, &arguments),
            _ => Err(Raise::new(ErrorCode::NOT_CALLABLE, &[&call.callee.type_label()])),
        });
        self.builtin_caller = outer_caller;
        result
    }

    /// Runs a Soplang function, and each that takes its place (`func.tail`).
    fn run_with_tail_calls(&mut self, mut call: Call) -> Outcome<Value> {
        // `error.trace.tail`: the entry keeps the position of the first call.
        let first_caller = call.caller.take();
        let mut tail_calls = 0;
        loop {
            let (function, receiver) = call.soplang_function().expect("the caller has checked");
            match self.run_function(function, receiver, &call.arguments, tail_calls) {
                Ok(Ending::Result(value)) => return Ok(value),
                Ok(Ending::TailCall(next)) => (call, tail_calls) = (*next, tail_calls + 1),
                // `error.trace`
                Err(mut raise) => {
                    let site = first_caller.map(|caller| caller.site);
                    raise.error.leave(TraceKind::Call, function.name(), site);
                    return Err(raise);
                }
            }
        }
    }
}

/// `class.parent`, `class.parent.constructor`
fn parent_method(env: &Environment, name: Name) -> Outcome<(Value, Option<Value>)> {
    let (instance, parent) = env
        .receiver
        .and_then(|receiver| Some((receiver.instance, receiver.parent?)))
        .expect("the parser sees a parent's call only in a class that has a parent");
    let method = ops::parent_method(parent, &env.ast()[name]).at(env, name.span)?;
    Ok((method.into(), Some(instance.into())))
}
