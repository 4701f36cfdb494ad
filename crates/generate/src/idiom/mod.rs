//! Idioms: short programs with holes, for what typed statements reach seldom or never.
//!
//! An idiom keeps its own variables to itself, so it may break the rules that the rest of the
//! generator lives by: it redeclares captured names, mixes types freely and runs into limits. Its
//! holes tie it to the program around it.

mod data;
mod flow;
mod guesses;
pub mod hot;
mod outside;
mod scopes;
mod sizes;

use crate::template::Bindings;
use crate::types::Type;
use crate::writer::{Context, Repetition, Writer};
use crate::{Feature, Limit};

/// About how often a hole of an idiom runs.
const TURNS: u32 = 8;

pub struct Idiom {
    template: &'static str,
    needs: Needs,
}

enum Needs {
    Nothing,
    TopLevel,
    /// The top level, and a module with this text, whose path is `"@m.sop"`.
    Module(&'static str),
    /// A limit between these two values.
    Limit(Limit, u32, u32),
    Input,
}

const fn idiom(template: &'static str) -> Idiom {
    Idiom { template, needs: Needs::Nothing }
}

const fn needing(needs: Needs, template: &'static str) -> Idiom {
    Idiom { template, needs }
}

impl Writer<'_> {
    pub fn idiom(&mut self) -> Option<()> {
        let weight = |feature, weight| if self.has(feature) { weight } else { 0 };
        let groups = [
            (10, guesses::IDIOMS),
            (12, hot::IDIOMS),
            (6, scopes::IDIOMS),
            (6, flow::IDIOMS),
            (7, data::IDIOMS),
            (1, sizes::IDIOMS),
            (weight(Feature::Limits, 20), flow::LIMITS),
            (weight(Feature::Effects, 12), outside::EFFECTS),
            (weight(Feature::Modules, 16), outside::MODULES),
        ];
        let group = self.choices.weighted(&groups);
        let idiom = &group[self.choices.below(group.len())];
        let item =
            self.choices.pick(&[&Type::Int, &Type::Int, &Type::Int, &Type::Float, &Type::Text]);
        let bindings = Bindings { item, names: self.fresh_name("").number, ..Bindings::default() };
        self.provide(&idiom.needs, bindings)?;
        self.line();
        // A hole may stand inside one of the idiom's functions or loops.
        let context = Context {
            first_block: self.blocks.len(),
            result: None,
            receiver: None,
            loops: 0,
            turns: TURNS,
            repetition: Repetition::Unknown,
            guarded: false,
            transient: false,
            in_idiom: true,
            depth: 1,
        };
        self.within(context, |w| w.scope(|w| w.fill_with(idiom.template, bindings)));
        Some(())
    }

    fn provide(&mut self, needs: &Needs, bindings: Bindings) -> Option<()> {
        match *needs {
            Needs::Nothing => {}
            Needs::TopLevel => (self.at_top_level() && self.has(Feature::TopLevel)).then_some(())?,
            Needs::Module(template) => {
                self.at_top_level().then_some(())?;
                let importer = std::mem::take(&mut self.out);
                self.fill_with(template, bindings);
                let text = self.end_file();
                self.program.modules.insert(format!("m{}.sop", bindings.names), text);
                self.out = importer;
            }
            Needs::Limit(limit, low, high) => {
                let value = self.choices.between(low, high);
                self.program.limits.insert(limit, value.into());
            }
            Needs::Input => self.program.stdin += "Asha\n12\né\n",
        }
        Some(())
    }
}
