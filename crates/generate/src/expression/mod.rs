//! Expressions of a wanted type.

mod call;
mod literal;
mod place;
mod recipes;

use crate::Feature;
use crate::scope::Role;
use crate::template::Bindings;
use crate::types::Type;
use crate::writer::{Context, Repetition, Writer};
use recipes::{Hazard, Recipe};

/// Writes one kind of expression, or nothing if that kind cannot give the type here.
type Attempt<'a> = fn(&mut Writer<'a>, Type) -> Option<()>;

impl<'a> Writer<'a> {
    pub fn expression(&mut self, ty: Type) {
        if self.context.depth > 0 && self.choices.chance(35 + 22 * self.context.depth as usize) {
            let weight = |feature, weight| if self.has(feature) { weight } else { 0 };
            let attempts: [(usize, Attempt<'a>); 9] = [
                (30, Self::operation),
                (16, Self::call),
                (10, Self::read_member),
                (weight(Feature::Lists, 9), Self::read_item),
                (weight(Feature::Library, 20), Self::library_call),
                (weight(Feature::InnerWrites, 7), Self::inner_write),
                (5, Self::conditional),
                (3, Self::nested_literal),
                (weight(Feature::Errors, if self.context.guarded { 5 } else { 1 }), Self::fault),
            ];
            let inner = Context { depth: self.context.depth - 1, ..self.context };
            for _ in 0..3 {
                let attempt = self.choices.weighted(&attempts);
                if self.within(inner, |w| attempt(w, ty)).is_some() {
                    return;
                }
            }
        }
        self.leaf(ty);
    }

    pub fn operand(&mut self, ty: Type) {
        let start = self.out.len();
        self.expression(ty);
        self.parenthesise(start);
    }

    /// An expression whose value is kept.
    pub fn stored(&mut self, ty: Type) {
        self.within(Context { transient: false, ..self.context }, |w| w.expression(ty));
    }

    /// Never an assignment, which the grammar refuses as a condition.
    pub fn condition(&mut self) {
        let inner = Context {
            transient: true,
            depth: self.context.depth.saturating_sub(1),
            ..self.context
        };
        let may_nest = self.context.depth > 0;
        self.within(inner, |w| match w.choices.below(10) {
            0..=2 => w.fill("«$n $C $n¦$i $C $K¦$K $C $n¦$i % 2 == 0»"),
            3 | 4 => w.midway(),
            5 | 6 if may_nest => w.fill("«$c && $c¦$c || $c¦!$c¦$c && $c || $c¦!($c || $c)»"),
            7 => w.leaf(Type::Any),
            _ => w.within(Context { depth: inner.depth + u32::from(may_nest), ..inner }, |w| {
                w.expression(Type::Bool);
            }),
        });
    }

    /// A condition that comes true only after some turns, when a JIT has made its guesses.
    pub fn midway(&mut self) {
        let turns = |role| match role {
            Role::Counter(turns) | Role::Fuel(turns) => Some(turns),
            _ => None,
        };
        let Some(index) = self.find(|v| turns(v.role).is_some()) else {
            self.leaf(Type::Int);
            return self.fill(" «% 3 == 1¦% 2 == 0¦> 3»");
        };
        let last = turns(self.variables[index].role).unwrap_or(1).max(2) - 1;
        let turn = self.choices.between(last.min(3), last);
        self.mention(index);
        self.put_one_of(&[" == ", " == ", " >= ", " % 8 == "]);
        self.show(turn);
    }

    pub fn leaf(&mut self, ty: Type) {
        let prefers_variable = self.choices.chance(if ty == Type::Int { 70 } else { 85 });
        if self.context.receiver.is_some_and(|receiver| receiver.fits(ty))
            && self.choices.chance(30)
        {
            self.put("nafta");
        } else if prefers_variable
            && let Some(index) = self.find(|v| v.ty.fits(ty) && v.role != Role::Throws)
        {
            self.mention(index);
        } else {
            self.within(Context { depth: 0, ..self.context }, |w| w.literal(ty));
        }
    }

    fn nested_literal(&mut self, ty: Type) -> Option<()> {
        self.literal(ty);
        Some(())
    }

    fn conditional(&mut self, ty: Type) -> Option<()> {
        self.fill("«$c¦$m» ? ");
        self.operand(ty);
        self.put(" : ");
        self.operand(ty);
        Some(())
    }

    /// Often the variable is read just before or after, so that the order of evaluation shows.
    fn inner_write(&mut self, ty: Type) -> Option<()> {
        let index = self.find(|v| v.is_writable() && v.ty.fits(ty) && v.ty != Type::Bool)?;
        let target = self.variables[index].ty;
        let is_number = target.fits(Type::Number);
        let form = if is_number { self.choices.below(3) } else { 0 };
        if form == 1 {
            self.mention(index);
            self.put_one_of(&[" + ", " - "]);
        }
        self.put("(");
        self.mention(index);
        self.assigned_value(target);
        self.put(")");
        if form == 2 {
            self.put_one_of(&[" + ", " - "]);
            self.mention(index);
        }
        Some(())
    }

    /// An expression that fails or has the wrong type, often only after some turns.
    fn fault(&mut self, ty: Type) -> Option<()> {
        self.dares().then_some(())?;
        self.fill("$m ? ");
        self.fill(recipes::FAULTS);
        self.put(" : ");
        self.operand(ty);
        Some(())
    }

    fn operation(&mut self, ty: Type) -> Option<()> {
        self.recipe_from(recipes::operations, ty)
    }

    fn library_call(&mut self, ty: Type) -> Option<()> {
        self.recipe_from(recipes::library, ty)
    }

    fn recipe_from(&mut self, table: fn(Type) -> &'static [Recipe], ty: Type) -> Option<()> {
        let ty = if self.choices.chance(50) { self.narrowed(ty) } else { ty };
        let recipes = table(ty);
        let recipe = recipes.get(self.choices.below(recipes.len().max(1)))?;
        if recipe.needs.is_some_and(|feature| !self.has(feature))
            || recipe.hazard == Hazard::Fails && !self.dares()
        {
            return None;
        }
        let item = if let Type::List(item) = ty { item } else { self.random_item() };
        let start = self.out.len();
        self.fill_with(recipe.template, Bindings { item, ..Bindings::default() });
        if recipe.hazard == Hazard::Grows
            && !self.context.transient
            && self.context.repetition > Repetition::Once
        {
            self.parenthesise(start);
            self.put(if ty.fits(Type::Number) { " % 1000003" } else { ".jar(0, 6)" });
        }
        Some(())
    }
}
