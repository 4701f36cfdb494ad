//! Functions, their parameters, and a file's top level.

use std::cell::{Cell, OnceCell};
use std::rc::Rc;
use std::sync::Arc;

use soplang_runtime::builtins::Arity;
use soplang_runtime::{Body, Function, Value};
use soplang_syntax::Span;
use soplang_syntax::ast::{self, Mutability, Name, StmtKind, Type};

use super::{Compiler, FunctionState, TypeCheck};
use crate::bytecode::{self, Code, Op, Proto, ProtoKind, ProtoRef, Register, WORD_SIZE, note};
use crate::resolve::VariableId;

impl Compiler<'_> {
    pub(super) fn top_level(&mut self) -> ProtoRef {
        let ast = self.ast;
        let start = Span::default();
        self.emit(Op::Head, ((), (), ()), start);
        let statements = &ast[ast.top_level.stmts];
        match statements.split_last() {
            Some((ast::Stmt { kind: StmtKind::Expr(last), span }, others)) => {
                others.iter().for_each(|stmt| self.statement(stmt));
                let result = self.temporary();
                self.whole_statement_into(*last, result);
                self.emit(Op::Return, (result, (), ()), *span);
            }
            _ => {
                statements.iter().for_each(|stmt| self.statement(stmt));
                self.emit(Op::ReturnNull, ((), (), ()), last_character(ast.top_level.span));
            }
        }
        self.finish_function(None, ProtoKind::TopLevel, Arity { min: 0, max: 0 })
    }

    pub(super) fn function_statement(&mut self, function: &ast::Function, is_top_level: bool) {
        let name = function.name.expect("a declared function has a name");
        let register = self.temporary();
        if is_top_level {
            // Its outer variables are all the file's, and its statement runs once.
            let body = self.function_body(function, ProtoKind::Function);
            let made = Function::new(self.heap, body, [].into_iter());
            if !std::mem::replace(&mut self.symbols[name.symbol.0 as usize].is_hoisted, true) {
                let variable = self.global(name.symbol);
                self.hoisted.push((variable, made));
            }
            self.load(register, made.into(), name.span);
        } else {
            self.closure(function, ProtoKind::Function, register);
        }
        self.declare(name, register, TypeCheck::Any, Mutability::Variable, None);
    }

    pub(super) fn closure(&mut self, function: &ast::Function, kind: ProtoKind, target: Register) {
        let body = self.function_body(function, kind);
        self.emit_closure(body, target, function.span);
    }

    pub(super) fn emit_closure(&mut self, body: ProtoRef, target: Register, span: Span) {
        self.keep(Value::internal(body));
        self.emit_payload(Op::Closure, target, body.address(), span);
    }

    fn function_body(&mut self, function: &ast::Function, kind: ProtoKind) -> ProtoRef {
        let outer_receiver = self.receiver;
        self.begin_function(function.span);
        if kind == ProtoKind::Method {
            self.bind_receiver(self.resolution.receiver_of(function.span));
        }
        let first = self.temporaries(function.parameters.len() as u32);
        self.keep_temporaries();
        self.open_early_variables(function.body.span);
        self.function.result = self.type_check(function.result);
        self.keep_temporaries();
        for (index, parameter) in (0..).zip(&function.parameters) {
            self.parameter(parameter, first.plus(index));
        }
        self.statements(function.body);

        let end = last_character(function.body.span);
        match function.result {
            None => _ = self.emit(Op::ReturnNull, ((), (), ()), end),
            Some(Type::Basic(_, span)) => self.return_statement(None, span),
            Some(Type::Class(name)) => self.return_statement(None, self.ast[name].span),
        }
        self.receiver = outer_receiver;
        let required = function.parameters.iter().filter(|it| it.default.is_none()).count();
        let arity = Arity { min: required as u32, max: function.parameters.len() as u32 };
        self.finish_function(function.name, kind, arity)
    }

    fn parameter(&mut self, parameter: &ast::Parameter, register: Register) {
        let check = self.type_check(parameter.ty);
        self.keep_temporaries();
        if let Some(default) = parameter.default {
            let given = self.label();
            self.emit_jump(Op::IfDefined, (register, ()), given, parameter.name.span)[0].note =
                note::FLAG;
            self.expression(default, register);
            self.place(given);
        }
        self.declare(parameter.name, register, check, Mutability::Variable, None);
    }

    pub(super) fn bind_receiver(&mut self, receiver: VariableId) {
        let register = self.temporary();
        self.bind_hidden(receiver, register);
        self.keep_temporaries();
        self.receiver = Some(receiver);
    }

    pub(super) fn begin_function(&mut self, span: Span) {
        let inner = FunctionState {
            first_word: self.words.len(),
            first_constant: self.constants.len(),
            ..FunctionState::default()
        };
        self.outer_functions.push(std::mem::replace(&mut self.function, inner));
        self.emit(Op::Head, ((), (), ()), span);
    }

    pub(super) fn finish_function(
        &mut self,
        name: Option<Name>,
        kind: ProtoKind,
        arity: Arity,
    ) -> ProtoRef {
        let outer = self.outer_functions.pop().unwrap_or_default();
        let state = std::mem::replace(&mut self.function, outer);
        let code = Code::new(
            &self.arena,
            &self.words[state.first_word..],
            &self.spans[state.first_word..],
        );
        self.spans.truncate(state.first_word);
        self.words.truncate(state.first_word);
        // Jumps and registers are 32-bit byte offsets.
        if code.words().max(state.registers as usize) > i32::MAX as usize / WORD_SIZE {
            self.failure = Some(self.heap.limit_error());
        }
        let proto = Proto {
            entry: Cell::new(code.at(1)),
            frame_bytes: state.registers as usize * size_of::<Value>(),
            parameters: arity.max + u32::from(kind == ProtoKind::Method),
            arity,
            kind,
            code,
            constants: self.constants.drain(state.first_constant..).collect(),
            captures: state.captures.into(),
            handlers: state.handlers.into(),
            top_level_registers: state.top_level_registers.into(),
            imports: state.imports.into(),
            ast: Rc::clone(self.ast),
            scope: self.scope,
            native_entry: Cell::new(0),
            native_values: OnceCell::new(),
        };
        if cfg!(debug_assertions) && self.failure.is_none() {
            bytecode::verify(&proto);
        }
        let name = name.map(|name| Arc::clone(&self.ast.symbols[name.symbol.0 as usize]));
        self.heap.manage(Body { name: name.unwrap_or_default(), code: proto })
    }
}

fn last_character(span: Span) -> Span {
    Span::new(span.end.saturating_sub(1).max(span.start), span.end)
}
