//! Statements. Each method starts the lines that it writes, unless it says otherwise.

mod branch;
mod class;
mod function;
mod loops;
mod simple;

pub use class::Class;

use crate::Feature;
use crate::writer::{Context, Repetition, Writer};

/// Writes one kind of statement, or nothing if that kind cannot stand here.
type Attempt<'a> = fn(&mut Writer<'a>) -> Option<()>;

const MOST_NESTING: usize = 5;

impl<'a> Writer<'a> {
    pub fn statement(&mut self) {
        let Context { repetition, loops, result, guarded, .. } = self.context;
        let is_outer = repetition == Repetition::Once;
        let room = usize::from(self.lines_left > 0 && self.indent < MOST_NESTING);
        let on = |feature| usize::from(self.has(feature));
        let by_place = |outer, inner| room * if is_outer { outer } else { inner };
        let attempts: [(usize, Attempt<'a>); 14] = [
            (if is_outer { 8 } else { 34 }, Self::simple_line),
            (if is_outer { 8 } else { 12 }, Self::declaration),
            (by_place(22, 7), Self::any_loop),
            (by_place(2, 8), Self::branches),
            (by_place(1, 2), Self::switch),
            (on(Feature::Shadowing) * by_place(2, 3), Self::bare_block),
            (on(Feature::Functions) * by_place(18, 3), Self::function_declaration),
            (on(Feature::Classes) * by_place(14, 1), Self::class_declaration),
            (on(Feature::Errors) * by_place(7, 8), Self::try_statement),
            (on(Feature::Errors) * if guarded { 7 } else { 1 }, Self::throw),
            (on(Feature::Jumps) * usize::from(loops > 0) * 7, Self::jump),
            (on(Feature::Jumps) * usize::from(result.is_some()) * 6, Self::early_return),
            (usize::from(!is_outer) * 9, Self::change_midway),
            (by_place(15, 0), Self::idiom),
        ];
        let context = Context {
            depth: self.choices.pick(&[1, 2, 2, 2, 3]),
            transient: false,
            ..self.context
        };
        self.within(context, |w| {
            if (0..3).all(|_| w.choices.weighted(&attempts)(w).is_none()) {
                w.simple_line();
            }
        });
    }

    /// Writes up to `most` statements, and may print the variables that they declared.
    pub fn statements(&mut self, most: u32) {
        let first = self.variables.len();
        for _ in 0..self.choices.between(1, if self.lines_left > 0 { most } else { 1 }) {
            self.statement();
        }
        if self.context.repetition == Repetition::Once || self.sometimes(Feature::Chatter, 70) {
            self.print_variables(first);
        } else if self.variables.len() > first {
            self.simple_line();
        }
    }

    fn bare_block(&mut self) -> Option<()> {
        self.line();
        self.block(|w| {
            w.declaration();
            w.statements(2);
        });
        Some(())
    }
}
