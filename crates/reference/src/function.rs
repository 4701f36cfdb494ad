//! Soplang functions: making one, entering it and leaving it.

use std::sync::Arc;

use rustc_hash::FxHashSet;
use soplang_runtime::builtins::{Arity, CallUse};
use soplang_runtime::{Body, Class, Constraint, DeclaredType, Function, Gc, Outcome, Raise};
use soplang_runtime::{Trace, Tracer, Value};
use soplang_syntax::ast::{self, Declaration, ExprId, ExprKind, FunctionId, Mutability};
use soplang_syntax::ast::{Parameter, StmtKind, Type};
use soplang_syntax::{ErrorCode, Span};

use crate::Reference;
use crate::call::Call;
use crate::environment::{At, BlockKind, Environment, Local, Receiver};
use crate::statement::{Around, Exit, Flow};
use crate::variable::names_declared_in;

/// A function's text, and the variables around that text (`func.closure`).
pub(crate) struct Closure {
    pub code: Code,
    pub env: Environment,
    /// For a method or field initializers: the parent of their class.
    pub parent: Option<Gc<Class>>,
}

pub(crate) enum Code {
    Function(FunctionId),
    /// `class.field.scope`
    Fields(Box<[Declaration]>),
}

/// What `celi` needs to know of the running function.
pub(crate) struct Activation {
    name: Arc<str>,
    result: Option<DeclaredType>,
    /// The tail calls in a row that led to it.
    tail_calls: u64,
}

pub(crate) enum Ending {
    Result(Value),
    TailCall(Box<Call>),
}

impl Reference {
    /// `func.hoist`
    pub(crate) fn hoist(&mut self, env: &Environment) {
        let ast = env.ast();
        let mut seen = FxHashSet::default();
        for statement in &ast[ast.top_level.stmts] {
            if let StmtKind::Function(id) = statement.kind
                && let Some(name) = ast[id].name
                && seen.insert(name.symbol)
            {
                let function = self.make_function(env, id);
                env.file.top_level.variable(&mut self.runtime.heap, &ast[name]).hoist(function);
                env.file.hoisted.borrow_mut().insert(id, function);
            }
        }
    }

    /// `func.declare`
    pub(crate) fn declare_function(&mut self, env: &Environment, id: FunctionId) -> Outcome<()> {
        let name = env.ast()[id].name.expect("a declared function has a name");
        let hoisted = env.file.hoisted.borrow().get(&id).copied();
        let function = hoisted.unwrap_or_else(|| self.make_function(env, id));
        self.declare(env, name, Constraint::FREE, function)
    }

    /// `func.value`
    pub(crate) fn make_function(&mut self, env: &Environment, id: FunctionId) -> Value {
        let closure = Closure { code: Code::Function(id), env: env.clone(), parent: None };
        self.allocate(env.ast()[id].name, closure).into()
    }

    pub(crate) fn allocate(&mut self, name: Option<ast::Name>, code: Closure) -> Function {
        let name = name.map_or("", |name| &code.env.ast()[name]).into();
        let body = self.runtime.heap.manage(Body { name, code });
        Function::new(&mut self.runtime.heap, body, std::iter::empty())
    }

    /// Runs a function whose call has passed the checks of `func.call`.
    pub(crate) fn run_function(
        &mut self,
        function: Function,
        receiver: Option<Value>,
        arguments: &[Value],
        tail_calls: u64,
    ) -> Outcome<Ending> {
        let body = body_of(function);
        let Closure { code, env, parent } = &body.code;
        let mut outer = env.clone();
        // `class.self`: any other function keeps the `nafta` of the text around it.
        if let Some(instance) = receiver.and_then(Value::as_object) {
            outer.receiver = Some(Receiver { instance, parent: *parent });
        }
        let source = match code {
            Code::Function(id) => &env.ast()[*id],
            Code::Fields(fields) => {
                self.declare_fields(&outer.enter(BlockKind::Function, []), fields)?;
                return Ok(Ending::Result(Value::NULL));
            }
        };

        // `func.entry`
        let parameters = source.parameters.iter().map(|parameter| parameter.name.symbol);
        let names = parameters.chain(names_declared_in(env.ast(), source.body));
        let env = outer.enter(BlockKind::Function, names);
        let result = source.result.map(|ty| self.declared_type(&env, ty)).transpose()?;
        self.declare_parameters(&env, &source.parameters, arguments)?;

        let activation = Activation { name: Arc::clone(&body.name), result, tail_calls };
        let around = Around { function: Some(&activation), ..Around::default() };
        match self.statements(&env, around, source.body) {
            Ok(()) => self.reach_end(&env, &activation, source.result).map(Ending::Result),
            Err(Exit::Return(value)) => Ok(Ending::Result(value)),
            Err(Exit::TailCall(call)) => Ok(Ending::TailCall(call)),
            Err(Exit::Error(raise)) => Err(raise),
            Err(Exit::Jump(..)) => unreachable!("a jump counts only its own function's loops"),
        }
    }

    /// `func.return`
    pub(crate) fn return_statement(
        &mut self,
        env: &Environment,
        around: Around,
        keyword: Span,
        operand: Option<ExprId>,
    ) -> Flow {
        // `func.return.outside`
        let outside = || Raise::new(ErrorCode::RETURN_OUTSIDE_FUNCTION, &[]);
        let running = around.function.ok_or_else(outside).at(env, keyword)?;
        // `func.tail.not`
        let may_be_replaced = running.result.is_none() && !around.in_try;
        let value = match operand {
            Some(call) if may_be_replaced && is_call(&env.ast()[call].kind) => {
                return Err(self.tail_call(env, running, call)?);
            }
            Some(operand) => self.evaluate(env, operand)?,
            None => Value::NULL,
        };
        Err(Exit::Return(self.check_result(running, value).at(env, keyword)?))
    }

    /// `func.tail`
    fn tail_call(&mut self, env: &Environment, running: &Activation, id: ExprId) -> Outcome<Exit> {
        let expr = &env.ast()[id];
        self.note_expression(expr);
        let call = self.prepare_call(env, expr, CallUse::Value)?;
        let Some((function, _)) = call.soplang_function() else {
            return self.perform(call).map(Exit::Return);
        };
        let checks = self.check_tail_call(function, call.arguments.len(), running.tail_calls);
        checks.map_err(|raise| call.place(raise))?;
        Ok(Exit::TailCall(Box::new(call)))
    }

    /// `func.default`, `func.parameter.type`
    fn declare_parameters(
        &mut self,
        env: &Environment,
        parameters: &[Parameter],
        arguments: &[Value],
    ) -> Outcome<()> {
        for (index, parameter) in parameters.iter().enumerate() {
            let constraint = self.constraint(env, parameter.ty, Mutability::Variable)?;
            let value = match arguments.get(index) {
                Some(&argument) => argument,
                None => self.evaluate(env, parameter.default.expect("the arity is checked"))?,
            };
            self.declare(env, parameter.name, constraint, value)?;
        }
        Ok(())
    }

    /// The `maran` from reaching the end of the body is checked at the result's type.
    fn reach_end(
        &mut self,
        env: &Environment,
        running: &Activation,
        result: Option<Type>,
    ) -> Outcome<Value> {
        let span = match result {
            None => return Ok(Value::NULL),
            Some(Type::Basic(_, span)) => span,
            Some(Type::Class(name)) => env.ast()[name].span,
        };
        self.check_result(running, Value::NULL).at(env, span)
    }

    /// `func.return.type`
    fn check_result(&mut self, running: &Activation, value: Value) -> Outcome<Value> {
        let ty = running.result.unwrap_or(DeclaredType::Any);
        ty.admit_result(&mut self.runtime.heap, &running.name, value)
    }
}

/// `func.arity`
pub(crate) fn check_arity(function: Function, given: usize) -> Outcome<()> {
    let body = body_of(function);
    let parameters: &[Parameter] = match body.code.code {
        Code::Function(id) => &body.code.env.ast()[id].parameters,
        Code::Fields(_) => &[],
    };
    let required = parameters.iter().filter(|parameter| parameter.default.is_none()).count();
    Arity { min: required as u32, max: parameters.len() as u32 }.check(&body.name, given)
}

fn body_of(function: Function) -> Gc<Body<Closure>> {
    function.body().expect("a runtime has one backend, which made all its functions")
}

fn is_call(kind: &ExprKind) -> bool {
    matches!(
        kind,
        ExprKind::Call { .. } | ExprKind::MethodCall { .. } | ExprKind::ParentCall { .. }
    )
}

impl Trace for Closure {
    /// The reference never collects, so nothing asks.
    fn trace(&self, _: &mut Tracer) {}

    /// Roughly: the innermost block, which the function keeps alive.
    fn owned_bytes(&self) -> usize {
        let places = self.env.block.as_ref().map_or(0, |block| block.variables.borrow().capacity());
        // A block with very many variables is likely shared by many functions.
        (places.min(16) + 2) * size_of::<Local>()
    }
}
