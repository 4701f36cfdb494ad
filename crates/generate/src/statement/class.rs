//! Classes, in chains of up to three.

use crate::Feature;
use crate::scope::{Role, Variable};
use crate::types::{MEMBERS, Members, Type};
use crate::writer::{Context, Writer};

/// A method may take one share of its type's steps for each class in its chain, which leaves room
/// for a call of the parent's.
const LONGEST_CHAIN: u32 = 3;

#[derive(Clone, Copy, Default)]
pub struct Class {
    members: Members,
    /// The members that exist before any constructor runs.
    declared: Members,
    /// The parameters of the nearest constructor.
    pub constructor: Option<&'static [Type]>,
    constructor_name: &'static str,
    /// The steps that `cusub` takes.
    pub cost: u32,
    chain: u32,
}

impl Class {
    pub fn instance(&self) -> Type {
        Type::Object(self.members)
    }
}

impl Writer<'_> {
    pub fn class_declaration(&mut self) -> Option<()> {
        let open: Vec<bool> =
            self.classes.iter().map(|class| class.chain < LONGEST_CHAIN).collect();
        let parent = self.find(|v| matches!(v.ty, Type::Class(class) if open[class]));
        let parent = parent.filter(|_| self.choices.chance(70));
        let mut index = self.class(parent);
        let Type::Class(class) = self.variables[index].ty else { return None };
        let class = self.classes[class];
        if class.chain < LONGEST_CHAIN && self.lines_left > 0 && self.choices.chance(50) {
            index = self.class(Some(index));
        }
        if self.allowance() > 30 && self.choices.chance(60) {
            self.parade(class.instance());
        }
        if self.allowance() > 10 {
            self.instance_variable(index, class.instance());
        }
        Some(())
    }

    fn instance_variable(&mut self, class: usize, ty: Type) {
        let name = self.fresh_name("v");
        let is_typed =
            self.variables[class].namespace.is_none() && self.sometimes(Feature::Annotations, 40);
        self.line();
        if is_typed {
            self.class_name(class)
        } else {
            self.put("door")
        }
        self.show(format_args!(" {name} = "));
        self.instance_of(class);
        let index =
            self.declare(Variable::new(name, ty, if is_typed { Role::Fixed } else { Role::Free }));
        if self.choices.chance(60)
            && let Some(turns) = self.loop_turns(8)
        {
            self.plain_count(turns, |w| {
                w.exercise(index);
                w.statements(2);
            });
        }
    }

    /// Gives the index of the class's variable.
    fn class(&mut self, parent: Option<usize>) -> usize {
        let name = self.fresh_name("C");
        self.line();
        self.put_one_of(&["fasalka", "fasalka", "qaab"]);
        self.show(format_args!(" {name} "));
        let mut inherited = Class::default();
        if let Some(index) = parent
            && let Type::Class(class) = self.variables[index].ty
        {
            inherited = self.classes[class];
            self.put_one_of(&["ka_dhaxal ", "ka_dhaxal ", "dhaxal "]);
            self.class_name(index);
            self.put(" ");
        }
        let mut own = self.random_members().with(Members::one(self.choices.between(8, 9) as usize));
        for index in inherited.members.indexes() {
            if self.choices.chance(40) {
                own = own.with(Members::one(index));
            }
        }
        let mut class =
            Class { members: inherited.members.with(own), chain: inherited.chain + 1, ..inherited };
        self.braces(|w| w.class_body(&mut class, &inherited, own));
        self.classes.push(class);
        self.declare(Variable::new(name, Type::Class(self.classes.len() - 1), Role::Fixed))
    }

    fn class_body(&mut self, class: &mut Class, parent: &Class, own: Members) {
        let is_method = |index: &usize| matches!(MEMBERS[*index].1, Type::Function(..));
        let (methods, mut fields): (Vec<usize>, Vec<usize>) = own.indexes().partition(is_method);
        self.choices.shuffle(&mut fields);
        let (declared, assigned) =
            fields.split_at(fields.len() - self.choices.below(fields.len() + 1));
        let outside = Context { depth: 1, guarded: false, receiver: None, ..self.context };
        class.cost +=
            self.within(outside, |w| w.as_function(None, 3, |w| w.fields(class, declared)));
        if !assigned.is_empty() {
            class.cost += self.within(outside, |w| w.constructor(class, parent, assigned));
        }
        for index in methods {
            let inside = Context { depth: 2, receiver: Some(class.instance()), ..outside };
            self.within(inside, |w| w.method(index, parent));
        }
    }

    fn fields(&mut self, class: &mut Class, fields: &[usize]) {
        for &index in fields {
            let (name, ty) = MEMBERS[index];
            let keyword = ty.annotation().filter(|_| self.sometimes(Feature::Annotations, 60));
            self.line();
            self.show(format_args!("{} {name} = ", keyword.unwrap_or("door")));
            let receiver = Some(Type::Object(class.declared));
            self.within(Context { receiver, ..self.context }, |w| w.stored(ty));
            class.declared = class.declared.with(Members::one(index));
        }
    }

    /// It assigns its fields before the parent's constructor can call a method that needs them.
    fn constructor(&mut self, class: &mut Class, parent: &Class, fields: &[usize]) -> u32 {
        let parameters =
            self.choices.pick::<&[Type]>(&[&[Type::Int], &[], &[Type::Int, Type::Number]]);
        let instance = class.instance();
        class.constructor = Some(parameters);
        self.line();
        class.constructor_name = self.choices.pick(&["dhis", "dhis", "dhaw", "cusub"]);
        self.show(format_args!("hawl {}", class.constructor_name));
        self.function(parameters, Type::Any, 4, Role::Free, |w| {
            for &index in fields {
                w.line();
                w.show(format_args!("nafta.{} = ", MEMBERS[index].0));
                w.stored(MEMBERS[index].1);
            }
            if let Some(parameters) = parent.constructor {
                w.line();
                w.show(format_args!("waalid.{}", parent.constructor_name));
                w.arguments(parameters);
            }
            if w.choices.chance(25) {
                w.within(Context { receiver: Some(instance), ..w.context }, Self::simple_line);
            }
        })
    }

    fn method(&mut self, index: usize, parent: &Class) {
        let (name, Type::Function(signature, cost)) = MEMBERS[index] else { return };
        let share = cost / LONGEST_CHAIN;
        self.line();
        self.show(format_args!("hawl {name}"));
        self.function(signature.parameters, signature.result, share, Role::Free, |w| {
            if !(parent.members.has(index) && w.choices.chance(60)) {
                return w.function_body(signature.result, 2);
            }
            let kept = w.choices.chance(60).then(|| w.fresh_name("v"));
            w.line();
            match kept {
                Some(kept) => w.show(format_args!("door {kept} = waalid.{name}")),
                None => w.show(format_args!("celi waalid.{name}")),
            }
            w.arguments(signature.parameters);
            if let Some(kept) = kept {
                w.declare(Variable::new(kept, signature.result, Role::Free));
                w.function_body(signature.result, 1);
            }
        });
    }
}
