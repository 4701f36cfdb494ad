//! The state of one program while it is written, from its first character to its last.

use std::fmt::{Display, Write};

use crate::choices::Choices;
use crate::features::Features;
use crate::scope::{Block, Variable};
use crate::statement::Class;
use crate::types::Type;
use crate::{Feature, Limit, Program};

/// About how many steps a file may take.
const STEP_BUDGET: u32 = 400;

pub struct Writer<'a> {
    pub choices: Choices<'a>,
    features: Features,
    pub program: Program,
    /// The text of the present file.
    pub out: String,
    pub indent: usize,
    /// Once this is zero, the open blocks are finished with simple statements.
    pub lines_left: u32,
    pub blocks: Vec<Block>,
    /// Those of all open blocks, outermost first.
    pub variables: Vec<Variable>,
    pub classes: Vec<Class>,
    pub names_used: u32,
    pub context: Context,
    /// The steps that the present function or file may still take.
    pub budget: u32,
}

/// What holds at one place in the program. [`Writer::within`] changes it for a while.
#[derive(Clone, Copy, Default)]
pub struct Context {
    /// The first block of the present function. Variables of earlier blocks are captured.
    pub first_block: usize,
    /// What `celi` must give, if it may stand here.
    pub result: Option<Type>,
    pub receiver: Option<Type>,
    /// The loops that a jump can leave.
    pub loops: u32,
    /// How often this place runs in one run of its function.
    pub turns: u32,
    pub repetition: Repetition,
    /// An error here is likely to be caught.
    pub guarded: bool,
    /// The value is printed or tested but not stored, so it may be large.
    pub transient: bool,
    /// An idiom has opened blocks that `Writer::blocks` lacks, so `waalid::` would miscount.
    pub in_idiom: bool,
    /// How many more levels the present expression may have.
    pub depth: u32,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Repetition {
    #[default]
    Once,
    Counted,
    /// In a function, or as often as some list is long.
    Unknown,
}

impl<'a> Writer<'a> {
    pub fn new(mut choices: Choices<'a>, allowed: Features) -> Writer<'a> {
        Writer {
            features: allowed.random_part(&mut choices),
            choices,
            program: Program::default(),
            out: String::with_capacity(2048),
            indent: 0,
            lines_left: 0,
            blocks: Vec::new(),
            variables: Vec::new(),
            classes: Vec::new(),
            names_used: 0,
            context: Context { turns: 1, depth: 2, ..Context::default() },
            budget: STEP_BUDGET,
        }
    }

    /// Backends keep variables in different places at a top level, in a block, in a function and
    /// in a module, so the main code stands in any of these.
    pub fn program(mut self) -> Program {
        let lines = self.choices.between(16, 36);
        self.begin_file();
        if self.has(Feature::Modules) && self.choices.chance(75) {
            self.import_module();
        }
        match self.choices.below(10) {
            0..=5 => self.main_code(lines),
            6 => {
                self.line();
                self.block(|w| w.main_code(lines));
            }
            _ => {
                self.line();
                self.put("hawl bilow() ");
                let context = Context { first_block: self.blocks.len(), ..self.context };
                self.within(context, |w| w.block(|w| w.main_code(lines)));
                self.line();
                self.put("bilow()");
                self.print_variables(0);
            }
        }
        if self.has(Feature::Limits) && self.choices.chance(15) {
            let steps = self.choices.between(0, 80);
            self.program.limits.insert(Limit::Steps, steps.into());
        }
        self.program.source = self.end_file();
        if self.has(Feature::Modules) && self.choices.chance(25) {
            let source =
                std::mem::replace(&mut self.program.source, "ka_keen \"dhan.sop\"\n".into());
            self.program.modules.insert("dhan.sop".into(), source);
        }
        self.program
    }

    pub fn main_code(&mut self, lines: u32) {
        self.lines_left = lines;
        self.new_variable(Type::Int);
        for _ in 0..self.choices.between(1, 3) {
            self.declaration();
        }
        while self.lines_left > 0 {
            self.statement();
        }
        self.print_variables(0);
    }

    /// Opens the scope of imported names, and the top level.
    pub fn begin_file(&mut self) {
        self.blocks = vec![Block::default(), Block::default()];
    }

    pub fn end_file(&mut self) -> String {
        self.out.push('\n');
        std::mem::take(&mut self.out)
    }

    pub fn at_top_level(&self) -> bool {
        self.blocks.len() == 2
    }

    pub fn has(&self, feature: Feature) -> bool {
        self.features.has(feature)
    }

    pub fn sometimes(&mut self, feature: Feature, percent: usize) -> bool {
        self.has(feature) && self.choices.chance(percent)
    }

    /// Whether to write something that may well fail.
    pub fn dares(&mut self) -> bool {
        self.sometimes(Feature::Errors, if self.context.guarded { 60 } else { 2 })
    }

    pub fn within<T>(&mut self, context: Context, write: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.context, context);
        let result = write(self);
        self.context = outer;
        result
    }

    /// The most steps that something here may take each time.
    pub fn allowance(&self) -> u32 {
        self.budget / self.context.turns
    }

    pub fn spend(&mut self, steps: u32) {
        self.budget = self.budget.saturating_sub(steps.saturating_mul(self.context.turns));
    }

    pub fn put(&mut self, text: &str) {
        self.out.push_str(text);
    }

    pub fn show(&mut self, value: impl Display) {
        write!(self.out, "{value}").expect("a string takes any text");
    }

    pub fn put_one_of(&mut self, options: &[&str]) {
        let text = self.choices.pick(options);
        self.put(text);
    }

    /// Writes the items with commas between them.
    pub fn separated<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        mut write: impl FnMut(&mut Self, T),
    ) {
        for (index, item) in items.into_iter().enumerate() {
            self.put(if index > 0 { ", " } else { "" });
            write(self, item);
        }
    }

    pub fn line(&mut self) {
        self.lines_left = self.lines_left.saturating_sub(1);
        if !self.out.is_empty() {
            self.out.push('\n');
        }
        for _ in 0..self.indent {
            self.put("    ");
        }
    }

    /// Writes `{…}` as a scope of its own.
    pub fn block(&mut self, write: impl FnOnce(&mut Self)) {
        self.scope(|w| w.braces(write));
    }

    /// Writes `{…}`, on one line if it holds only one.
    pub fn braces(&mut self, write: impl FnOnce(&mut Self)) {
        self.put("{");
        let start = self.out.len();
        self.indent += 1;
        write(self);
        self.indent -= 1;
        let inner = self.out[start..].trim_start();
        if inner.contains('\n') {
            self.line();
        } else if !inner.is_empty() {
            let end = self.out.len() - inner.len();
            self.out.replace_range(start..end, " ");
            self.put(" ");
        }
        self.put("}");
    }
}
