//! Declaring, reading and writing variables, wherever they live.

use std::sync::Arc;

use soplang_runtime::{Gc, Value, Variable, builtins};
use soplang_syntax::Span;
use soplang_syntax::ast::{BasicType, Declaration, ExprId, ExprKind, Mutability, Name, Symbol};

use super::{Compiler, Local, TypeCheck};
use crate::bytecode::{Capture, Declared, Failure, Op, Register, TopLevelRegister};
use crate::resolve::{Meaning, Storage, VariableId};

/// Where the current function finds a local variable's value, cell or `Variable`.
#[derive(Clone, Copy)]
enum Holder {
    Own(Register),
    Captured(u32),
}

impl Compiler<'_> {
    pub(super) fn declaration(&mut self, declaration: &Declaration) {
        let check = self.type_check(declaration.ty);
        let known = self.known_type(declaration.value);
        let value = self.pushed(declaration.value);
        self.declare(declaration.name, value, check, declaration.mutability, known);
    }

    /// Declares `name` with the value in a register that nothing else needs. A new variable
    /// takes that register over.
    pub(super) fn declare(
        &mut self,
        name: Name,
        value: Register,
        check: TypeCheck,
        mutability: Mutability,
        known: Option<BasicType>,
    ) {
        let variable = self.resolution.declared_by(name);
        let info = self.resolution.info(variable);
        let (earlier, span) = (self.locals[variable.0 as usize], name.span);
        let register = earlier.map_or(value, |local| local.register);
        match info.storage() {
            Storage::Global => {
                let (holder, global) = (self.temporary(), self.global(name.symbol));
                self.load(holder, Value::internal(global), span);
                return self.declare_dynamic(holder, value, check, mutability, span);
            }
            Storage::Dynamic => self.scoped(|this| {
                let holder = earlier.map_or_else(|| this.temporary(), |local| local.register);
                if earlier.is_none() {
                    this.emit(Op::NewVariable, (holder, (), ()), span);
                }
                this.declare_dynamic(holder, value, check, mutability, span);
                this.copy(register, holder, span);
            }),
            _ if earlier.is_some_and(|local| local.mutability == Mutability::Constant) => {
                self.fail(Failure::ConstantWrite, 0, span);
            }
            Storage::Register => self.admit(register, value, check, known, span),
            Storage::Cell => {
                self.admit(value, value, check, known, span);
                let op = if earlier.is_some() { Op::SetCell } else { Op::NewCell };
                self.emit(op, (register, value, ()), span);
            }
        }
        if earlier.is_none() && info.is_top_level() {
            let name = Arc::clone(&self.ast.symbols[name.symbol.0 as usize]);
            let from = self.pc();
            self.function.top_level_registers.push(TopLevelRegister { name, register, from });
        }
        if earlier.is_none() || matches!(check, TypeCheck::Class(_)) {
            self.keep_temporaries();
        }
        let known = match check {
            TypeCheck::Basic(basic) if !info.has_varying_type => Some(basic),
            _ => known.filter(|_| check == TypeCheck::Any && !info.changes()),
        };
        self.locals[variable.0 as usize] = Some(Local { register, check, mutability, known });
    }

    fn declare_dynamic(
        &mut self,
        holder: Register,
        mut value: Register,
        check: TypeCheck,
        mutability: Mutability,
        span: Span,
    ) {
        let declared = match check {
            TypeCheck::Any => Declared::plain(None, mutability),
            TypeCheck::Basic(basic) => Declared::plain(Some(basic), mutability),
            TypeCheck::Class(class) => {
                let pair = self.temporaries(2);
                self.copy(pair, class, span);
                self.copy(pair.plus(1), value, span);
                value = pair.plus(1);
                Declared::class(mutability)
            }
        };
        self.emit(Op::DeclareVariable, (holder, value, ()), span)[0].note = declared.0;
    }

    /// Makes the variables that a closure may capture before they are declared.
    pub(super) fn open_early_variables(&mut self, block: Span) {
        for &variable in self.resolution.early_in(block) {
            let (info, register) = (self.resolution.info(variable), self.temporary());
            if info.storage() == Storage::Dynamic {
                self.emit(Op::NewVariable, (register, (), ()), info.name.span);
            } else {
                self.load(register, Value::UNDEFINED, info.name.span);
                self.emit(Op::NewCell, (register, register, ()), info.name.span);
            }
            self.bind_hidden(variable, register);
        }
        self.keep_temporaries();
    }

    pub(super) fn bind_hidden(&mut self, variable: VariableId, register: Register) {
        self.locals[variable.0 as usize] = Some(Local {
            register,
            check: TypeCheck::Any,
            mutability: Mutability::Variable,
            known: None,
        });
    }

    /// The variable that `expr` names, if its value is in a register of this function.
    #[inline]
    pub(super) fn register_variable(&self, expr: ExprId) -> Option<(VariableId, Local)> {
        let (ExprKind::Variable { .. } | ExprKind::Receiver, Meaning::Variable(variable)) =
            (&self.ast[expr].kind, self.resolution.meaning(expr))
        else {
            return None;
        };
        let in_register = self.resolution.info(variable).storage() == Storage::Register;
        Some((variable, self.own_local(variable).filter(|_| in_register)?))
    }

    pub(super) fn own_local(&self, variable: VariableId) -> Option<Local> {
        let depth = self.resolution.info(variable).function_depth as usize;
        self.locals[variable.0 as usize].filter(|_| depth == self.outer_functions.len())
    }

    /// The value of a name that is sure to mean a builtin, `maran`, `true` or `false`.
    pub(super) fn fixed_meaning(&mut self, expr: ExprId) -> Option<Value> {
        let ExprKind::Variable { name, .. } = self.ast[expr].kind else { return None };
        let is_free = !matches!(self.resolution.meaning(expr), Meaning::Variable(_));
        (is_free && self.resolution.is_never_bound(name.symbol)).then(|| self.predeclared(name))?
    }

    pub(super) fn predeclared(&mut self, name: Name) -> Option<Value> {
        let facts = &mut self.symbols[name.symbol.0 as usize];
        *facts.predeclared.get_or_insert_with(|| builtins::predeclared(&self.ast[name]))
    }

    pub(super) fn global(&mut self, symbol: Symbol) -> Gc<Variable> {
        let facts = &mut self.symbols[symbol.0 as usize];
        *facts.global.get_or_insert_with(|| self.scope.variable(self.heap, &self.ast[symbol]))
    }

    pub(super) fn read_name(&mut self, expr: ExprId, name: Name, target: Register) {
        let span = name.span;
        match self.local_meaning(expr) {
            Meaning::Variable(variable) => self.read_local(variable, target, span),
            Meaning::Free => {
                let global = self.global(name.symbol);
                self.emit_payload(Op::GetGlobal, target, global.address(), span);
            }
            Meaning::Outermost => {
                let holder = self.outermost(name);
                self.emit(Op::ReadVariable, (target, holder, ()), span);
            }
        }
    }

    pub(super) fn read_local(&mut self, variable: VariableId, target: Register, span: Span) {
        match (self.resolution.info(variable).storage(), self.holder(variable)) {
            (Storage::Dynamic, holder) => {
                let holder = self.held(holder, span);
                self.emit(Op::ReadVariable, (target, holder, ()), span);
            }
            (Storage::Cell, Holder::Own(cell)) => {
                _ = self.emit(Op::GetCell, (target, cell, ()), span)
            }
            (Storage::Cell, Holder::Captured(index)) => {
                self.emit(Op::GetShared, (target, index, ()), span);
            }
            (_, Holder::Own(register)) => self.copy(target, register, span),
            (_, Holder::Captured(index)) => {
                _ = self.emit(Op::GetCaptured, (target, index, ()), span)
            }
        }
    }

    /// Assigns the value in a register, which is left as it was.
    pub(super) fn write_name(
        &mut self,
        expr: ExprId,
        name: Name,
        value: Register,
        known: Option<BasicType>,
    ) {
        let span = name.span;
        match self.local_meaning(expr) {
            Meaning::Variable(variable) => self.write_local(variable, value, known, span),
            Meaning::Free => {
                let global = self.global(name.symbol);
                self.emit_payload(Op::SetGlobal, value, global.address(), span);
            }
            Meaning::Outermost => {
                let holder = self.outermost(name);
                self.emit(Op::WriteVariable, (holder, value, ()), span);
            }
        }
    }

    fn write_local(
        &mut self,
        variable: VariableId,
        value: Register,
        known: Option<BasicType>,
        span: Span,
    ) {
        let (info, holder) = (self.resolution.info(variable), self.holder(variable));
        if info.storage() == Storage::Dynamic {
            let holder = self.held(holder, span);
            self.emit(Op::WriteVariable, (holder, value, ()), span);
            return;
        }
        // An outer variable that gets here has one type for all its declarations.
        let outer_check = info.declared.basic().map_or(TypeCheck::Any, TypeCheck::Basic);
        let (check, mutability) = self
            .own_local(variable)
            .map_or((outer_check, info.declared.mutability()), |own| (own.check, own.mutability));
        if info.captured_early && matches!(holder, Holder::Captured(_)) {
            let ignored = self.temporary();
            self.read_local(variable, ignored, span);
        }
        if mutability == Mutability::Constant {
            return self.fail(Failure::ConstantWrite, 0, span);
        }
        if let (Storage::Register, Holder::Own(register)) = (info.storage(), holder) {
            return self.admit(register, value, check, known, span);
        }
        let stored = if check.passes(known) { value } else { self.temporary() };
        self.admit(stored, value, check, known, span);
        match holder {
            Holder::Own(cell) => self.emit(Op::SetCell, (cell, stored, ()), span),
            Holder::Captured(index) => self.emit(Op::SetShared, (stored, index, ()), span),
        };
    }

    /// As the resolver says, except that a variable of the file's scope counts as free.
    fn local_meaning(&self, expr: ExprId) -> Meaning {
        match self.resolution.meaning(expr) {
            Meaning::Variable(it) if self.resolution.info(it).storage() == Storage::Global => {
                Meaning::Free
            }
            meaning => meaning,
        }
    }

    fn outermost(&mut self, name: Name) -> Register {
        let (holder, global) = (self.temporary(), self.global(name.symbol));
        self.emit_payload(Op::Outermost, holder, global.address(), name.span);
        holder
    }

    fn held(&mut self, holder: Holder, span: Span) -> Register {
        match holder {
            Holder::Own(register) => register,
            Holder::Captured(index) => {
                let register = self.temporary();
                self.emit(Op::GetCaptured, (register, index, ()), span);
                register
            }
        }
    }

    /// Has each function between the variable's and this one capture it.
    fn holder(&mut self, variable: VariableId) -> Holder {
        let local = self.locals[variable.0 as usize].expect("a variable is made before any use");
        let depth = self.resolution.info(variable).function_depth as usize;
        let mut holder = Holder::Own(local.register);
        for function in self.outer_functions.iter_mut().chain([&mut self.function]).skip(depth + 1)
        {
            let index = *function.capture_indexes.entry(variable).or_insert_with(|| {
                function.captures.push(match holder {
                    Holder::Own(register) => Capture::Register(register),
                    Holder::Captured(index) => Capture::Captured(index),
                });
                function.captures.len() as u32 - 1
            });
            holder = Holder::Captured(index);
        }
        holder
    }
}
