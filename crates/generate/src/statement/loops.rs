//! Loops. The count of turns never depends on anything that the body can spoil.

use crate::Feature;
use crate::scope::{Name, Role, Variable};
use crate::template::Bindings;
use crate::types::{MEMBERS, Type};
use crate::writer::{Context, Repetition, Writer};

/// What a loop's header declares for each turn.
#[derive(Clone, Copy)]
struct LoopVariables<'t> {
    /// Where in the text the names belong.
    name_at: usize,
    types: &'t [Type],
    role: Role,
}

const NO_VARIABLES: LoopVariables = LoopVariables { name_at: 0, types: &[], role: Role::Free };

impl Writer<'_> {
    pub fn any_loop(&mut self) -> Option<()> {
        let turns = self.loop_turns(3)?;
        let body = |w: &mut Self| w.statements(4);
        match self.choices.below(12) {
            0..=3 => self.plain_count(turns, body),
            4 | 5 => self.odd_count(turns),
            6 => self.while_loop(turns),
            7 => self.stepped(turns),
            8 | 9 => self.walk(),
            _ => {
                let ty = self.random_type();
                self.parade(ty);
            }
        }
        if self.context.repetition == Repetition::Once && self.choices.chance(60) {
            self.print_variables(self.variables.len().saturating_sub(6));
        }
        Some(())
    }

    /// How many turns a loop here can afford, if each takes about `cost` steps.
    pub fn loop_turns(&mut self, cost: u32) -> Option<u32> {
        let most = self.allowance() / cost.max(1);
        let wanted = self.choices.pick(&[5, 6, 7, 8, 6, 4, 9, 12]);
        (most >= 2).then_some(wanted.min(most))
    }

    pub fn plain_count(&mut self, turns: u32, body: impl FnOnce(&mut Self)) {
        self.line();
        self.put("kuceli (");
        let name_at = self.out.len();
        self.show(format_args!(" 0 ilaa {}) ", turns - 1));
        self.loop_body(
            turns,
            LoopVariables { name_at, types: &[Type::Int], role: Role::Counter(turns) },
            body,
        );
    }

    fn odd_count(&mut self, turns: u32) {
        let (ty, range) = match self.choices.below(8) {
            0..=3 => (
                Type::Int,
                " «1 ilaa $i % 7¦5 ilaa 0 :: -1¦0 ilaa 9 :: $i % 3 + 2¦0 ilaa 9 / 2¦1 ilaa 0¦\
                0 + $i % 3 ilaa 5¦4 ilaa -4 :: $i % 2 - 3¦0 ilaa dherer($I) % 7»",
            ),
            4 | 5 if self.has(Feature::EdgeIntegers) => (
                Type::Int,
                " «9223372036854775803 ilaa 9223372036854775807¦\
                9223372036854775804 ilaa 9223372036854775809¦0 ilaa 9223372036854775807 :: 2305843009213693952¦\
                0 - 9223372036854775804 ilaa -9223372036854775808 :: -1¦0 ilaa 1e19 :: 4611686018427387904¦\
                0 - 9223372036854775807 ilaa 9223372036854775807 :: 4611686018427387904¦1 ilaa 5 :: 2 ^ 64»",
            ),
            4..=6 => (
                Type::Float,
                " «0 ilaa 1 :: 0.25¦0.5 ilaa 5¦1 ilaa 0.5 :: -0.1¦0.1 ilaa 0.7 :: 0.1¦\
                0.0 ilaa jajab(\"nan\")¦1.0 ilaa $i % 6»",
            ),
            _ => (
                Type::Number,
                " «0 ilaa 4 :: $m ? 1.0 : 1¦0 + ($m ? 0.5 : 0) ilaa 4¦2 ilaa $m ? 5.5 : 5»",
            ),
        };
        self.line();
        self.put("kuceli (");
        let name_at = self.out.len();
        self.fill(range);
        self.put(") ");
        let counter = LoopVariables { name_at, types: &[ty], role: Role::Counter(5) };
        self.loop_body(turns.max(5), counter, |w| w.statements(3));
    }

    fn while_loop(&mut self, turns: u32) {
        let name = self.fresh_name("v");
        self.line();
        self.counter_declaration(name, turns);
        self.line();
        let form = self.choices.below(4);
        match form {
            0 | 1 => self.show(format_args!("intay ({name} < {turns}")),
            2 => self.show(format_args!("intay (({name} += 1) <= {turns}")),
            _ => self.put("intay (run"),
        }
        if form == 1 {
            self.within(self.repeated(turns), |w| w.fill(" && ($c || $c)"));
        }
        self.put(") ");
        self.loop_body(turns, NO_VARIABLES, |w| {
            if form != 2 {
                w.line();
                w.show(name);
                w.put_one_of(&["++", " += 1"]);
            }
            if form == 3 {
                w.line();
                w.show(format_args!("haddii ({name} > {turns}) {{ jooji }}"));
            }
            w.statements(3);
        });
    }

    fn stepped(&mut self, turns: u32) {
        let name = self.fresh_name("v");
        self.line();
        self.put("kuceli (");
        self.scope(|w| {
            w.counter_declaration(name, turns);
            match w.choices.below(3) {
                0 => w.show(format_args!("; {name} < {turns}; {name}++) ")),
                1 => w.show(format_args!("; {turns} > {name}; {name} += 1) ")),
                _ => w.show(format_args!("; {name} <= 20; {name} = {name} * 2 + 1) ")),
            }
            w.loop_body(turns, NO_VARIABLES, |w| w.statements(3));
        });
    }

    fn counter_declaration(&mut self, name: Name, turns: u32) {
        let keyword = if self.sometimes(Feature::Annotations, 50) { "abn" } else { "door" };
        self.show(format_args!("{keyword} {name} = 0"));
        self.declare(Variable::new(name, Type::Int, Role::Fuel(turns)));
    }

    /// Walks a list, a string or an object, which the body may change.
    fn walk(&mut self) {
        let item = self.random_item();
        let (types, source): (&[Type], _) = match self.choices.below(8) {
            4 if self.has(Feature::Strings) => (&[Type::Text], " ku «$z¦$s.jar(0, 5)»"),
            5 if self.has(Feature::Objects) => (&[Type::Text], " ku $o"),
            6 if self.has(Feature::Objects) => (&[Type::Text, Type::Any], " ku $o.lamaane()"),
            7 => (&[Type::Int, *item], " ku tirso($l)"),
            3 => (&[Type::Int], " ku baaxad(«5¦1, 7¦$i % 6¦9, 0, -2»)"),
            _ => (&[*item], " ku $l"),
        };
        self.line();
        self.put("kuceli (");
        let name_at = self.out.len();
        self.within(Context { depth: 1, ..self.context }, |w| {
            w.fill_with(source, Bindings { item, ..Bindings::default() })
        });
        self.put(") ");
        self.within(Context { repetition: Repetition::Unknown, ..self.context }, |w| {
            w.loop_body(5, LoopVariables { name_at, types, role: Role::Free }, |w| w.statements(3));
        });
    }

    /// Walks values of one type: three that are alike, and then others.
    pub fn parade(&mut self, ty: Type) {
        self.line();
        self.put("kuceli (");
        let name_at = self.out.len();
        self.put(" ku [");
        let others = self.choices.between(1, 3);
        self.within(Context { depth: 0, ..self.repeated(3) }, |w| {
            let start = w.out.len();
            w.literal(ty);
            w.put(", ");
            let steady = w.out[start..].repeat(2);
            w.put(&steady);
            w.separated(
                0..others,
                |w, _| if w.choices.chance(70) { w.literal(ty) } else { w.leaf(ty) },
            );
        });
        self.put("]) ");
        self.loop_body(
            3 + others,
            LoopVariables { name_at, types: &[ty], role: Role::Free },
            |w| {
                w.exercise(w.variables.len() - 1);
                w.statements(2);
            },
        );
    }

    /// Prints the result of something that depends on the variable's type or shape.
    pub fn exercise(&mut self, subject: usize) {
        let allowance = self.allowance();
        let is_cheap = |ty| matches!(ty, Type::Function(_, cost) if cost <= allowance);
        let bindings = Bindings { subject, ..Bindings::default() };
        self.line();
        self.put("qor(");
        match self.variables[subject].ty {
            ty if is_cheap(ty) => self.call_variable(subject),
            Type::Object(members) => self.separated(members.indexes(), |w, index| {
                let (name, ty) = MEMBERS[index];
                w.mention(subject);
                w.show(format_args!(".{name}"));
                if matches!(ty, Type::Function(_, cost) if cost <= w.allowance()) {
                    w.call_arguments(ty, Role::Free);
                }
            }),
            Type::Int | Type::Float | Type::Number => {
                self.fill_with("«$V «+¦-¦*¦$C» $n¦$n «+¦-¦*¦$C» $V¦$V «%¦/» $d¦-$V»", bindings)
            }
            Type::List(_) | Type::Text => self.fill_with("$V[«0¦-1»], dherer($V)", bindings),
            _ => self.fill_with("«$V ? 1 : 0¦$V == $a¦$z + $V¦!$V»", bindings),
        }
        self.put(")");
    }

    fn repeated(&self, turns: u32) -> Context {
        let repetition = Repetition::Counted.max(self.context.repetition);
        Context { turns: self.context.turns.saturating_mul(turns), repetition, ..self.context }
    }

    fn loop_body(&mut self, turns: u32, variables: LoopVariables, write: impl FnOnce(&mut Self)) {
        self.spend(turns);
        let context = Context { loops: self.context.loops + 1, ..self.repeated(turns) };
        self.within(context, |w| {
            w.scope(|w| {
                let mut names = Vec::new();
                for &ty in variables.types {
                    let name = w.parameter_name();
                    w.declare(Variable::new(name, ty, variables.role));
                    names.push(name.to_string());
                }
                w.out.insert_str(variables.name_at, &names.join(", "));
                w.braces(write);
            });
        });
    }
}
