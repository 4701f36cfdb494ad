//! Functions, and the loops that make them hot.

use crate::Feature;
use crate::scope::{Name, Role, Variable};
use crate::types::{Signature, Type};
use crate::writer::{Context, Repetition, Writer};

/// The deepest that a recursive function goes.
const RECURSION: u32 = 5;

impl Writer<'_> {
    pub fn function_declaration(&mut self) -> Option<()> {
        let signature = self.random_signature();
        let Signature { parameters, result } = *signature;
        let name = self.fresh_name("f");
        let most = self.choices.pick(&[3, 3, 6, 12, 30, 40]);
        let recurses =
            parameters.first() == Some(&Type::Int) && most >= 12 && self.choices.chance(40);
        let role = match self.choices.below(8) {
            _ if recurses => Role::Fixed,
            5 if !parameters.is_empty() => Role::HasDefault,
            6 | 7 if self.has(Feature::Errors) => Role::Throws,
            _ => Role::Free,
        };
        self.line();
        self.show(format_args!("hawl {name}"));
        let context = Context { guarded: role == Role::Throws, ..self.context };
        let cost = self.within(context, |w| match recurses {
            true => {
                (RECURSION + 1)
                    * w.function(parameters, result, most / (RECURSION + 1), role, |w| {
                        w.recursion(name, signature)
                    })
            }
            false => w.function(parameters, result, most, role, |w| w.function_body(result, 4)),
        });
        let index = self.declare(Variable::new(name, Type::Function(signature, cost.max(3)), role));
        if self.choices.chance(85)
            && let Some(turns) = self.loop_turns(cost.max(3) + 1)
        {
            self.plain_count(turns, |w| w.drive(index));
        }
        Some(())
    }

    fn drive(&mut self, function: usize) {
        if self.variables[function].role == Role::Throws {
            self.try_around(|w| w.exercise(function));
        } else {
            self.exercise(function);
        }
        if self.choices.chance(30) {
            self.change_midway();
        } else if self.choices.chance(30) {
            self.statements(2);
        }
    }

    pub fn lambda(&mut self, parameters: &[Type], result: Type, cost: u32) {
        let most =
            if self.lines_left > 0 && self.indent < 3 && self.choices.chance(30) { 2 } else { 0 };
        let depth = self.context.depth.max(u32::from(self.indent < 3));
        self.put("hawl");
        self.within(Context { depth, ..self.context }, |w| {
            w.function(parameters, result, cost, Role::Free, |w| w.function_body(result, most))
        });
    }

    /// Writes `(parameters): result {…}`, and gives the steps that a call takes, `most` or fewer.
    pub fn function(
        &mut self,
        parameters: &[Type],
        result: Type,
        most: u32,
        role: Role,
        body: impl FnOnce(&mut Self),
    ) -> u32 {
        self.as_function(Some(result), most, |w| {
            w.put("(");
            w.separated(parameters.iter().enumerate(), |w, (index, &ty)| {
                w.parameter(ty, role == Role::HasDefault && index + 1 == parameters.len());
            });
            if w.choices.chance(6) {
                w.put(if parameters.is_empty() { "" } else { ", " });
                w.parameter(Type::Int, true);
            }
            w.put(")");
            if let Some(word) =
                result.annotation().filter(|_| w.sometimes(Feature::Annotations, 30))
            {
                w.show(format_args!(": {word}"));
            }
            w.put(" ");
            w.braces(body);
        })
    }

    /// Writes code that runs as a call of its own, and gives its steps.
    pub fn as_function(
        &mut self,
        result: Option<Type>,
        most: u32,
        write: impl FnOnce(&mut Self),
    ) -> u32 {
        let context = Context {
            first_block: self.blocks.len(),
            result,
            loops: 0,
            turns: 1,
            repetition: Repetition::Unknown,
            transient: false,
            ..self.context
        };
        let outer_budget = std::mem::replace(&mut self.budget, most - 1);
        self.within(context, |w| w.scope(write));
        most - std::mem::replace(&mut self.budget, outer_budget)
    }

    fn parameter(&mut self, ty: Type, has_default: bool) {
        let annotation = ty.annotation().filter(|_| self.sometimes(Feature::Annotations, 35));
        annotation.iter().for_each(|word| self.show(format_args!("{word} ")));
        let name_at = self.out.len();
        if has_default {
            self.put(" = ");
            self.within(Context { depth: self.context.depth.min(1), ..self.context }, |w| {
                w.stored(ty)
            });
        }
        let name = self.parameter_name();
        self.out.insert_str(name_at, &name.to_string());
        let role = if ty == Type::Int { Role::Counter(6) } else { Role::Free };
        self.declare(Variable { annotated: annotation.is_some(), ..Variable::new(name, ty, role) });
    }

    pub fn function_body(&mut self, result: Type, most_statements: u32) {
        if most_statements > 0 && self.choices.chance(85) {
            self.statements(most_statements);
        }
        if !(Type::Scalar.fits(result) && self.choices.chance(15)) {
            self.line();
            self.return_statement(result);
        }
    }

    /// A body that calls its own function, with a first argument that counts down.
    fn recursion(&mut self, name: Name, signature: &Signature) {
        let here = self.blocks.len() - 1;
        let first =
            self.variables.iter().position(|v| v.block == here).expect("it has a parameter");
        self.variables[first].role = Role::Fuel(RECURSION);
        let count = self.variables[first].name;
        self.line();
        self.show(format_args!("haddii (!({count} > 0 && {count} <= {RECURSION})) "));
        self.block(|w| {
            w.line();
            w.return_statement(signature.result);
        });
        if self.choices.chance(60) {
            self.statements(2);
        }
        let kept = self.choices.chance(50).then(|| self.fresh_name("v"));
        self.line();
        match kept {
            Some(kept) => self.show(format_args!("door {kept} = {name}({count} - 1")),
            None => self.show(format_args!("celi {name}({count} - 1")),
        }
        for &ty in &signature.parameters[1..] {
            self.put(", ");
            self.stored(ty);
        }
        self.put(")");
        if let Some(kept) = kept {
            self.declare(Variable::new(kept, signature.result, Role::Free));
            self.function_body(signature.result, 1);
        }
    }
}
