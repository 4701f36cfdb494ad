//! Declarations, and statements of one line.

use crate::Feature;
use crate::scope::{Role, Variable};
use crate::template::Bindings;
use crate::types::Type;
use crate::writer::{Context, Repetition, Writer};

impl Writer<'_> {
    pub fn declaration(&mut self) -> Option<()> {
        let ty = self.random_type();
        self.new_variable(ty);
        Some(())
    }

    pub fn new_variable(&mut self, ty: Type) -> usize {
        self.line();
        let annotation = ty.annotation().filter(|_| self.sometimes(Feature::Annotations, 50));
        let is_constant = self.sometimes(Feature::Annotations, 12);
        self.put(if is_constant {
            "madoor "
        } else if annotation.is_none() {
            "door "
        } else {
            ""
        });
        annotation.iter().for_each(|word| self.show(format_args!("{word} ")));
        let name_at = self.out.len();
        self.put(" = ");
        if annotation.is_some() && self.choices.chance(20) {
            self.converted_value(ty);
        } else {
            let first = self.narrowed(ty);
            self.stored(first);
        }
        // The name comes last, since a function in the value may have captured the old ones.
        let name = self.variable_name();
        self.out.insert_str(name_at, &name.to_string());
        let role = if is_constant { Role::Fixed } else { Role::Free };
        self.declare(Variable { annotated: annotation.is_some(), ..Variable::new(name, ty, role) })
    }

    pub fn simple_line(&mut self) -> Option<()> {
        self.line();
        self.simple_statement();
        Some(())
    }

    /// Declares nothing, and goes on in the present line.
    pub fn simple_statement(&mut self) {
        let may_print = self.context.repetition == Repetition::Once || self.has(Feature::Chatter);
        for _ in 0..4 {
            let written = match self.choices.below(20) {
                0..=8 => self.assignment(),
                9 => self.checked_assignment(),
                10..=12 => self.change_list(),
                13 => self.change_object(),
                14 | 15 => self.call_statement(),
                _ if may_print => break,
                _ => None,
            };
            if written.is_some() {
                return;
            }
        }
        self.within(Context { transient: true, ..self.context }, Self::print);
    }

    fn print(&mut self) {
        match self.choices.below(12) {
            0..=8 => self.fill("qor(«$a¦$a¦$a, $a¦$i¦$c»)"),
            9 => self.fill("«qor $z + $a¦daabac($a, \"\")¦qor([$a, $a], {k: $a})»"),
            _ => {
                self.put("qor(");
                self.interpolation();
                self.put(")");
            }
        }
    }

    fn interpolation(&mut self) {
        self.put("f\"");
        for _ in 0..self.choices.between(1, 3) {
            self.put_one_of(&["{", " {", "é={", "{{ {"]);
            let start = self.out.len();
            let (ty, format) = self.choices.pick(&[
                (Type::Any, ""),
                (Type::Int, ""),
                (Type::Int, ":>4"),
                (Type::Number, ":.2f"),
            ]);
            self.operand(ty);
            if self.out[start..].contains(['"', '{', '\n', ':']) {
                self.out.truncate(start);
                self.put("0");
            }
            self.show(format_args!("{format}}}"));
        }
        self.put("\"");
    }

    fn assignment(&mut self) -> Option<()> {
        let ty = self.target()?;
        if ty.fits(Type::Number) && self.choices.chance(15) {
            self.put_one_of(&["++", "++", "--"]);
        } else {
            self.assigned_value(ty);
        }
        Some(())
    }

    /// A write that a declared type converts or refuses.
    fn checked_assignment(&mut self) -> Option<()> {
        let index = self.find(|v| v.annotated && v.is_writable())?;
        self.mention(index);
        self.put(" = ");
        self.converted_value(self.variables[index].ty);
        Some(())
    }

    fn call_statement(&mut self) -> Option<()> {
        let start = self.out.len();
        self.call(Type::Any)?;
        // A `(` would continue what stands before it in the line.
        if self.out[start..].starts_with('(') || self.choices.chance(50) {
            self.out.insert_str(start, "qor(");
            self.put(")");
        }
        Some(())
    }

    fn change_list(&mut self) -> Option<()> {
        let subject = self.find(|v| matches!(v.ty, Type::List(_)))?;
        let Type::List(item) = self.variables[subject].ty else { return None };
        let bindings = Bindings { item, subject, ..Bindings::default() };
        let append = "$V.«kudar($t)¦kudar($t)¦geli($t)¦geli($j, $t)»";
        match self.choices.below(6) {
            0..=2 if self.context.repetition < Repetition::Unknown => {
                self.fill_with(append, bindings)
            }
            0..=2 => self.guarded_by("haddii (dherer($V) < 9) ", append, bindings),
            3 | 4 => self.guarded_by(
                "haddii (dherer($V) > 2) ",
                "«$V.kasaar()¦qor($V.kasaar($j))¦$V.saar(0)»",
                bindings,
            ),
            _ => self.fill_with("$V.«rog()¦dhig($j, $t)¦habee($Y)»", bindings),
        }
        Some(())
    }

    fn guarded_by(&mut self, header: &'static str, body: &'static str, bindings: Bindings) {
        self.fill_with(header, bindings);
        self.block(|w| {
            w.line();
            w.fill_with(body, bindings);
        });
    }

    /// Changes an object's shape, and none of the members that its type promises.
    fn change_object(&mut self) -> Option<()> {
        let subject = self.find(|v| matches!(v.ty, Type::Object(_)))?;
        let template =
            "$V«.x = $q¦.y = $i¦.b = $i¦[$y] = $q¦[$y] = $i¦.dhig($y, $q)¦.tir($y)¦.kasaar($y)»";
        self.fill_with(template, Bindings { subject, ..Bindings::default() });
        Some(())
    }

    /// After some turns, gives a variable another type, shape, callee or size.
    pub fn change_midway(&mut self) -> Option<()> {
        let has_edges = self.has(Feature::EdgeIntegers);
        let can_surprise = |ty| {
            !matches!(ty, Type::Bool | Type::Float | Type::Text) && (ty != Type::Int || has_edges)
        };
        let index = self.find(|v| v.is_writable() && can_surprise(v.ty))?;
        let ty = self.variables[index].ty;
        self.line();
        self.fill("haddii ($m) ");
        self.block(|w| {
            w.line();
            if matches!(ty, Type::List(_) | Type::Object(_)) && w.choices.chance(50) {
                return w.simple_statement();
            }
            w.mention(index);
            w.put(" = ");
            match ty {
                Type::Int => {
                    w.fill("«9223372036854775806¦-9223372036854775807¦4611686018427387904¦2 ^ 64»")
                }
                _ => w.literal(ty),
            }
        });
        Some(())
    }
}
