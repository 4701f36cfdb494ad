//! Declaring classes and making their instances.

use soplang_runtime::builtins::Arity;
use soplang_runtime::{Class, Constraint, Function, Gc, Object, Outcome, Raise, Value};
use soplang_syntax::ErrorCode;
use soplang_syntax::ast::{self, Declaration, ExprId};

use crate::Reference;
use crate::call::{Call, Caller};
use crate::environment::{At, Environment};
use crate::function::{Closure, Code};

impl Reference {
    /// `class.declare`, `class.inherit`
    pub(crate) fn declare_class(&mut self, env: &Environment, source: &ast::Class) -> Outcome<()> {
        let ast = env.ast();
        let parent = match source.parent {
            Some(parent) => Some(as_class(self.evaluate(env, parent)?).at(env, ast[parent].span)?),
            None => None,
        };
        let mut member =
            |name, code| self.allocate(name, Closure { code, env: env.clone(), parent });
        let methods: Vec<Function> =
            source.methods.iter().map(|&id| member(ast[id].name, Code::Function(id))).collect();
        // `class.field.scope`: one function with the class's name, or none if there are no fields.
        let fields = (!source.fields.is_empty())
            .then(|| member(Some(source.name), Code::Fields(source.fields.clone())));
        let name = ast[source.name].into();
        let class = Class::new(&mut self.runtime.heap, name, parent, &methods, fields);
        self.declare(env, source.name, Constraint::FREE, class.into())
    }

    /// `class.new`
    pub(crate) fn instantiate(
        &mut self,
        env: &Environment,
        class: ExprId,
        arguments: ast::List<ExprId>,
    ) -> Outcome<Value> {
        let position = env.ast()[class].span;
        let class = self.evaluate(env, class)?;
        let arguments = self.evaluate_all(env, arguments)?;
        let class = as_class(class).at(env, position)?;

        let instance = Value::from(Object::instance(&mut self.runtime.heap, class));
        let call = |function: Function, arguments| Call {
            callee: function.into(),
            receiver: Some(instance),
            arguments,
            caller: Some(Caller::new(env, position)),
        };
        for &initializer in &class.field_initializers {
            self.perform(call(initializer, Vec::new()))?;
        }
        // `class.constructor`
        match class.constructor {
            Some(constructor) => _ = self.perform(call(constructor, arguments))?,
            None => {
                Arity { min: 0, max: 0 }.check(&class.name, arguments.len()).at(env, position)?
            }
        }
        Ok(instance)
    }

    /// `class.field`, `class.field.redeclare`
    pub(crate) fn declare_fields(
        &mut self,
        env: &Environment,
        fields: &[Declaration],
    ) -> Outcome<()> {
        let instance = env.receiver.expect("only `cusub` calls field initializers").instance;
        for field in fields {
            let constraint = self.constraint(env, field.ty, field.mutability)?;
            let value = self.evaluate(env, field.value)?;
            let key = env.string(field.name.symbol);
            let declared = instance.declare(&mut self.runtime.heap, key, constraint, value);
            declared.at(env, field.name.span)?;
        }
        Ok(())
    }
}

fn as_class(value: Value) -> Outcome<Gc<Class>> {
    value.as_class().ok_or_else(|| Raise::new(ErrorCode::NOT_A_CLASS, &[&value.type_label()]))
}
