//! Class declarations and `cusub`.

use soplang_runtime::Value;
use soplang_runtime::builtins::Arity;
use soplang_syntax::ast::{Class, ExprId, List, Mutability};

use super::{Compiler, TypeCheck};
use crate::bytecode::{Op, ProtoKind, ProtoRef, Register};
use crate::resolve::declared;

impl Compiler<'_> {
    pub(super) fn class_statement(&mut self, class: &Class) {
        let (ast, name) = (self.ast, class.name);
        let first = self.temporary();
        match class.parent {
            Some(parent) => {
                self.expression(parent, first);
                self.emit(Op::ExpectClass, (first, (), ()), ast[parent].span);
                self.bind_hidden(self.resolution.parent_of(name), first);
            }
            None => self.load(first, Value::NULL, name.span),
        }
        let initializer = self.temporary();
        if class.fields.is_empty() {
            self.load(initializer, Value::NULL, name.span);
        } else {
            let body = self.field_initializer(class);
            self.emit_closure(body, initializer, name.span);
        }
        for &method in &class.methods {
            let register = self.temporary();
            self.closure(&ast[method], ProtoKind::Method, register);
        }
        self.emit(Op::NewClass, (first, first, class.methods.len() as u32 + 2), name.span);
        self.free_from(initializer);
        self.declare(name, first, TypeCheck::Any, Mutability::Variable, None);
    }

    fn field_initializer(&mut self, class: &Class) -> ProtoRef {
        let outer_receiver = self.receiver;
        self.begin_function(class.name.span);
        self.bind_receiver(self.resolution.receiver_of(class.name.span));
        for field in &class.fields {
            self.scoped(|this| {
                this.type_check(field.ty);
                let value = this.pushed(field.value);
                let key = this.name_constant(field.name.symbol);
                this.emit(Op::DeclareField, (Register(0), value, key), field.name.span)[0].note =
                    declared(field.ty, field.mutability).0;
            });
        }
        self.emit(Op::ReturnNull, ((), (), ()), class.name.span);
        self.receiver = outer_receiver;
        self.finish_function(Some(class.name), ProtoKind::Method, Arity { min: 0, max: 0 })
    }

    pub(super) fn new_instance(
        &mut self,
        class: ExprId,
        arguments: List<ExprId>,
        target: Register,
    ) {
        let span = self.ast[class].span;
        let window = self.window(target);
        self.expression(class, window);
        self.temporaries(2);
        self.push_all(arguments);
        let initializer_window = self.temporaries(2);
        self.emit(Op::New, ((), window, arguments.len), span);
        self.emit(Op::InitFields, (initializer_window, window, arguments.len), span);
        self.emit(Op::Construct, (window.plus(1), window, arguments.len), span);
        self.copy(target, window, span);
    }
}
