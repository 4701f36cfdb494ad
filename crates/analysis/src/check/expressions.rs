//! The walk over expressions: names, writes and calls.

use soplang_runtime::builtins::{self, Arity, CallUse, Receiver};
use soplang_syntax::ast::{
    Ast, BasicType, Class, ExprId, ExprKind, Function, List, Mutability, Name, TemplatePart,
    UnaryOp,
};
use soplang_syntax::{ErrorCode, Span, with_stack};

use super::facts::{Facts, Known, Wanted};
use super::program::Certainty;
use super::walk::Walk;

/// In order of precedence (`class.constructor`).
const CONSTRUCTORS: [&str; 3] = ["dhis", "dhaw", "cusub"];

impl<'a> Walk<'a, '_> {
    /// Checks an expression, and gives what is known of its value.
    pub fn expression(&mut self, id: ExprId) -> Known<'a> {
        with_stack(|| self.value_of(id))
    }

    /// `value` is what a plain `=` stores.
    pub fn assign(&mut self, target: ExprId, value: Known) {
        let ast = self.ast;
        match ast[target].kind {
            ExprKind::Variable { name, outward } => {
                let facts = self.variable(name, outward);
                match facts.mutability {
                    Mutability::Variable => self.store(&ast[name], name.span, facts.ty, value),
                    Mutability::Constant => {
                        self.report.add(ErrorCode::CONSTANT_WRITE, name.span, &[&&ast[name]]);
                    }
                }
            }
            ExprKind::Field { object, name } => {
                if let Known::Namespace(_) = self.expression(object)
                    && let ExprKind::Variable { name: namespace, .. } = ast[object].kind
                {
                    self.report.add(ErrorCode::READ_ONLY_NAMESPACE, name.span, &[&&ast[namespace]]);
                }
            }
            _ => drop(self.expression(target)),
        }
    }

    fn value_of(&mut self, id: ExprId) -> Known<'a> {
        let ast = self.ast;
        match ast[id].kind {
            ExprKind::Null => Known::Null,
            ExprKind::Bool(_) => Known::Basic(BasicType::Bool),
            ExprKind::Int(_) | ExprKind::BigInt(_) => Known::Basic(BasicType::Int),
            ExprKind::Float(float) if float.fract() == 0.0 => Known::Basic(BasicType::Float),
            ExprKind::Float(_) => Known::Fraction,
            ExprKind::String(_) => Known::Basic(BasicType::String),
            ExprKind::Template(ref parts) => {
                self.all(parts.iter().filter_map(|part| match *part {
                    TemplatePart::Value { value, .. } => Some(value),
                    TemplatePart::Text(_) => None,
                }));
                Known::Basic(BasicType::String)
            }
            ExprKind::List(items) => {
                self.all(ast[items].iter().copied());
                Known::Basic(BasicType::List)
            }
            ExprKind::Object(ref entries) => {
                self.all(entries.iter().map(|entry| entry.value));
                Known::Basic(BasicType::Object)
            }
            ExprKind::Function(function) => {
                self.function(&ast[function]);
                Known::Function(ast, &ast[function])
            }
            ExprKind::Variable { name, outward } => self.variable(name, outward).holds,
            ExprKind::Receiver => {
                if !self.in_class {
                    self.report.add(ErrorCode::SELF_OUTSIDE_CLASS, ast[id].span, &[]);
                }
                Known::Nothing
            }
            ExprKind::Unary { op, operand, .. } => match (op, self.expression(operand)) {
                (UnaryOp::Not, _) => Known::Basic(BasicType::Bool),
                (
                    _,
                    number @ (Known::Fraction | Known::Basic(BasicType::Int | BasicType::Float)),
                ) => number,
                _ => Known::Nothing,
            },
            ExprKind::Binary { left, right, .. }
            | ExprKind::Logical { left, right, .. }
            | ExprKind::Index { object: left, index: right, .. } => self.all([left, right]),
            ExprKind::Conditional { condition, then, otherwise } => {
                self.all([condition, then, otherwise])
            }
            ExprKind::Assign { op, target, value, .. } => {
                let value = self.expression(value);
                self.assign(target, if op.is_none() { value } else { Known::Nothing });
                Known::Nothing
            }
            ExprKind::Field { object, name } => self.member(object, name, ErrorCode::MISSING_KEY),
            ExprKind::Call { callee, arguments, position } => {
                self.plain_call(callee, arguments, position)
            }
            ExprKind::MethodCall { object, name, arguments } => {
                let is_builtin =
                    builtins::method(Receiver::Object, &ast[name], CallUse::Value).is_some();
                let callee = match is_builtin {
                    true => self.all([object]),
                    false => self.member(object, name, ErrorCode::UNKNOWN_METHOD),
                };
                self.call(callee, arguments, name.span)
            }
            ExprKind::ParentCall { arguments, .. } => self.all(ast[arguments].iter().copied()),
            ExprKind::New { class, arguments } => self.instance(class, arguments),
        }
    }

    fn all(&mut self, parts: impl IntoIterator<Item = ExprId>) -> Known<'a> {
        for part in parts {
            self.expression(part);
        }
        Known::Nothing
    }

    fn variable(&mut self, name: Name, outward: u32) -> Facts<'a> {
        self.scopes.meaning(name, outward).unwrap_or_else(|| {
            let (code, imported) = (ErrorCode::UNDEFINED_VARIABLE, self.scopes.imported_names());
            self.report.add_with(code, name.span, &[&&self.ast[name]], imported);
            Facts::NONE
        })
    }

    /// A public name of a namespace. Of other objects nothing is known.
    fn member(&mut self, object: ExprId, name: Name, code: ErrorCode) -> Known<'a> {
        let Known::Namespace(module) = self.expression(object) else { return Known::Nothing };
        let Some(interface) = self.interfaces.get(module) else { return Known::Nothing };
        let text = &self.ast[name];
        match interface.names.get(text) {
            Some(public) if public.certainty == Certainty::Sure => return public.facts.holds,
            None if interface.is_complete => {
                let arguments: [&dyn std::fmt::Display; 2] = [&text, &BasicType::Object.name()];
                let count = if code == ErrorCode::MISSING_KEY { 1 } else { 2 };
                self.report.add_with(
                    code,
                    name.span,
                    &arguments[..count],
                    interface.names.keys().copied(),
                );
            }
            _ => {}
        }
        Known::Nothing
    }

    fn plain_call(&mut self, callee: ExprId, arguments: List<ExprId>, position: Span) -> Known<'a> {
        let mut known = self.expression(callee);
        // `var.builtin.call`
        if let ExprKind::Variable { name, .. } = self.ast[callee].kind
            && !matches!(known, Known::Nothing | Known::Function(..) | Known::Builtin(_))
            && let Some(builtin) = builtins::function(&self.ast[name])
        {
            known = Known::Builtin(builtin);
        }
        self.call(known, arguments, position)
    }

    fn call(&mut self, callee: Known<'a>, arguments: List<ExprId>, position: Span) -> Known<'a> {
        let ast = self.ast;
        let given: Vec<(Known, Span)> =
            ast[arguments].iter().map(|&value| (self.expression(value), ast[value].span)).collect();
        match callee {
            Known::Function(home, function) => self.pass(home, function, &given, position),
            Known::Builtin(builtin) => {
                self.count(builtin.arity, builtin.name(), given.len(), position);
                // It is as sure as a literal, and learners store it in numbers.
                if builtin.name() == "gelin" {
                    return Known::Basic(BasicType::String);
                }
            }
            _ => {
                if let Some(found) = callee.type_name() {
                    self.report.add(ErrorCode::NOT_CALLABLE, position, &[&found]);
                }
            }
        }
        Known::Nothing
    }

    /// `home` is the file that defines the function.
    fn pass(&mut self, home: &Ast, function: &Function, given: &[(Known, Span)], position: Span) {
        let parameters = &function.parameters;
        let required = parameters.partition_point(|parameter| parameter.default.is_none());
        let arity = Arity { min: required as u32, max: parameters.len() as u32 };
        self.count(arity, function.name.map_or("", |name| &home[name]), given.len(), position);
        if arity.accepts(given.len()) {
            for (parameter, &(value, span)) in parameters.iter().zip(given) {
                self.store(&home[parameter.name], span, Wanted::of(home, parameter.ty), value);
            }
        }
    }

    fn count(&mut self, arity: Arity, name: &str, given: usize, position: Span) {
        if let Err(raise) = arity.check(name, given) {
            let arguments: Vec<_> = raise.error.arguments.iter().map(|text| text as _).collect();
            self.report.add(raise.error.code, position, &arguments);
        }
    }

    fn instance(&mut self, class: ExprId, arguments: List<ExprId>) -> Known<'a> {
        let position = self.ast[class].span;
        let callee = match self.expression(class) {
            Known::Class(home, class) => match self.constructor(home, class) {
                Some(constructor) => Known::Function(home, constructor),
                None if class.parent.is_none() => {
                    let none = Arity { min: 0, max: 0 };
                    self.count(none, &home[class.name], arguments.len as usize, position);
                    Known::Nothing
                }
                None => Known::Nothing,
            },
            other => {
                if let Some(found) = other.type_name() {
                    self.report.add(ErrorCode::NOT_A_CLASS, position, &[&found]);
                }
                Known::Nothing
            }
        };
        self.call(callee, arguments, position)
    }

    /// A class's own constructor. It is looked for once, however many instances are made.
    fn constructor(&mut self, home: &'a Ast, class: &'a Class) -> Option<&'a Function> {
        let named = |wanted: &str| {
            let mut methods = class.methods.iter().map(|&method| &home[method]);
            methods.rfind(|method| method.name.is_some_and(|name| &home[name] == wanted))
        };
        *self.constructors.entry(class).or_insert_with(|| CONSTRUCTORS.into_iter().find_map(named))
    }
}
