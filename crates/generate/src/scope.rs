//! Which variables exist, and what may be done with each.

use std::fmt;

use crate::Feature;
use crate::types::Type;
use crate::writer::Writer;

#[derive(Clone, Copy, PartialEq)]
pub struct Name {
    pub stem: &'static str,
    pub number: u32,
}

#[derive(Clone, Copy)]
pub struct Variable {
    pub name: Name,
    pub ty: Type,
    pub role: Role,
    pub annotated: bool,
    /// The module's namespace, if the variable is reached through one.
    pub namespace: Option<Name>,
    /// Set by [`Writer::declare`].
    pub block: usize,
    /// How many variables of inner blocks have its name.
    pub hidden_by: u32,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Free,
    /// Free, and likely to count from 0 to about this number.
    Counter(u32),
    /// A `madoor`, or something that the generator must leave alone.
    Fixed,
    /// A fixed counter, on which the end of a loop or a recursion depends.
    Fuel(u32),
    /// A fixed function whose last argument may be left out.
    HasDefault,
    /// A fixed function that is likely to raise an error.
    Throws,
}

#[derive(Default)]
pub struct Block {
    /// Names that functions inside have captured. Declaring one here, even further down, would
    /// change what they mean by it.
    captured: Vec<Name>,
}

impl Variable {
    pub fn new(name: Name, ty: Type, role: Role) -> Variable {
        Variable { name, ty, role, annotated: false, namespace: None, block: 0, hidden_by: 0 }
    }

    pub fn is_writable(&self) -> bool {
        matches!(self.role, Role::Free | Role::Counter(_)) && self.namespace.is_none()
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.stem, self.number)
    }
}

impl Writer<'_> {
    pub fn scope<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> T {
        self.blocks.push(Block::default());
        let result = write(self);
        self.blocks.pop();
        while let Some(gone) = self.variables.pop_if(|last| last.block == self.blocks.len()) {
            for outer in self.variables.iter_mut().filter(|outer| outer.name == gone.name) {
                outer.hidden_by -= 1;
            }
        }
        result
    }

    pub fn fresh_name(&mut self, stem: &'static str) -> Name {
        self.names_used += 1;
        Name { stem, number: self.names_used }
    }

    /// A name to declare in the present block: a new one, or one that is in use.
    pub fn variable_name(&mut self) -> Name {
        if self.sometimes(Feature::Shadowing, 35)
            && let Some(index) = self.find(|v| v.is_writable() && v.name.stem != "f")
        {
            let name = self.variables[index].name;
            let here = self.blocks.len() - 1;
            let is_fixed_here =
                |v: &Variable| v.name == name && v.block == here && !v.is_writable();
            if !self.blocks[here].captured.contains(&name)
                && !self.variables.iter().any(is_fixed_here)
            {
                return name;
            }
        }
        let stem = if self.sometimes(Feature::Unicode, 10) { "vé" } else { "v" };
        self.fresh_name(stem)
    }

    /// Like [`Writer::variable_name`], but never one that the present block already has.
    pub fn parameter_name(&mut self) -> Name {
        let name = self.variable_name();
        let here = self.blocks.len() - 1;
        let is_taken = self.variables.iter().any(|v| v.name == name && v.block == here);
        if is_taken { self.fresh_name("v") } else { name }
    }

    /// Gives the variable's index.
    pub fn declare(&mut self, variable: Variable) -> usize {
        let variable = Variable { block: self.blocks.len() - 1, hidden_by: 0, ..variable };
        let is_same = |old: &Variable| old.name == variable.name && old.block == variable.block;
        if let Some(index) = self.variables.iter().position(is_same) {
            self.variables[index] = variable;
            return index;
        }
        for outer in self.variables.iter_mut().filter(|outer| outer.name == variable.name) {
            outer.hidden_by += 1;
        }
        self.variables.push(variable);
        self.variables.len() - 1
    }

    /// Picks a variable that can be named here. Recent ones are likelier.
    pub fn find(&mut self, wanted: impl Fn(&Variable) -> bool) -> Option<usize> {
        let (here, in_idiom) = (self.blocks.len() - 1, self.context.in_idiom);
        let is_reachable = |v: &Variable| v.hidden_by == 0 || !in_idiom && here - v.block <= 3;
        let all = self.variables.iter().enumerate().rev();
        let mut found = all.filter(|(_, v)| wanted(v) && is_reachable(v)).map(|(index, _)| index);
        let count = found.clone().count();
        if count == 0 {
            return None;
        }
        let among = if self.choices.chance(50) { count } else { count.min(3) };
        found.nth(self.choices.below(among))
    }

    /// Writes the name by which the variable is reached from here.
    pub fn mention(&mut self, index: usize) {
        let variable = self.variables[index];
        let outward = self.blocks.len() - 1 - variable.block;
        if let Some(namespace) = variable.namespace {
            self.show(format_args!("{namespace}."));
        } else if variable.hidden_by > 0
            || outward == 1 && !self.context.in_idiom && self.sometimes(Feature::Shadowing, 3)
        {
            (0..outward).for_each(|_| self.put("waalid::"));
        }
        self.show(variable.name);
        for block in self.blocks.iter_mut().take(self.context.first_block).skip(variable.block) {
            if !block.captured.contains(&variable.name) {
                block.captured.push(variable.name);
            }
        }
    }

    /// Prints the variables from the index `first` on that hold data.
    pub fn print_variables(&mut self, first: usize) {
        let is_data = |v: &Variable| !matches!(v.ty, Type::Function(..) | Type::Class(_));
        let all = self.variables.iter().enumerate().skip(first);
        let shown: Vec<_> =
            all.filter(|(_, v)| v.hidden_by == 0 && is_data(v)).map(|(i, _)| i).collect();
        for group in shown.chunks(8) {
            self.line();
            self.put("qor(");
            self.separated(group, |w, &index| w.mention(index));
            self.put(")");
        }
    }
}
