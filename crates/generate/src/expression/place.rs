//! Items, members and variables, to read and to write.

use crate::Feature;
use crate::template::Bindings;
use crate::types::{MEMBERS, Members, Type};
use crate::writer::{Context, Writer};

impl Writer<'_> {
    pub fn read_item(&mut self, ty: Type) -> Option<()> {
        if self.item_place(|item| item.fits(ty)).is_none() {
            let item = self.item_for(ty).filter(|_| self.choices.chance(30))?;
            self.fill_with(
                "$l«[$j]¦[$i % 2]¦.hore()¦.dambe()¦.hel($j)¦.hel($k, $t)»",
                Bindings { item, ..Bindings::default() },
            );
        }
        Some(())
    }

    pub fn read_member(&mut self, ty: Type) -> Option<()> {
        self.member_place(|member| member.fits(ty)).map(drop)
    }

    /// Writes `list[index]`, and gives the type of the item.
    pub fn item_place(&mut self, wanted: impl Fn(Type) -> bool) -> Option<Type> {
        let subject = self.find(|v| matches!(v.ty, Type::List(item) if wanted(*item)))?;
        let Type::List(item) = self.variables[subject].ty else { return None };
        let template = match self.context.guarded && self.dares() {
            true => "$V[«$i¦$i¦$k¦$n»]",
            false => {
                "$V[«$j¦$j¦$i % 2¦$i % dherer($V)¦$i % $V.dherer()¦dherer($V) - 1¦$i % 2 - 2¦$j * 1.0»]"
            }
        };
        let inner = Context { depth: self.context.depth.min(1), ..self.context };
        self.within(inner, |w| w.fill_with(template, Bindings { subject, ..Bindings::default() }));
        Some(*item)
    }

    /// Writes `object.member` or `object["member"]`, and gives the type of the member.
    pub fn member_place(&mut self, wanted: impl Fn(Type) -> bool) -> Option<Type> {
        let (name, ty) = self.owner_of(wanted)?;
        match self.choices.chance(12) {
            true => self.show(format_args!("[\"{name}\"]")),
            false => self.show(format_args!(".{name}")),
        }
        Some(ty)
    }

    /// Writes an object that has a wanted member, and gives that member.
    pub fn owner_of(&mut self, wanted: impl Fn(Type) -> bool) -> Option<(&'static str, Type)> {
        let suitable = |ty: Type| {
            let members = if let Type::Object(members) = ty { members } else { Members::default() };
            members.indexes().filter(|&index| wanted(MEMBERS[index].1))
        };
        let has_one = |ty: Type| matches!(ty, Type::Object(_)) && suitable(ty).next().is_some();
        let receiver = self.context.receiver.filter(|&ty| has_one(ty) && self.choices.chance(75));
        let owner = if let Some(receiver) = receiver {
            self.put("nafta");
            receiver
        } else if self.choices.chance(20)
            && let Some(item) = self.item_place_of_objects(&has_one)
        {
            item
        } else {
            let index = self.find(|v| has_one(v.ty))?;
            self.mention(index);
            self.variables[index].ty
        };
        let indexes: Vec<usize> = suitable(owner).collect();
        Some(MEMBERS[self.choices.pick(&indexes)])
    }

    fn item_place_of_objects(&mut self, wanted: &dyn Fn(Type) -> bool) -> Option<Type> {
        let inner = Context { depth: 0, ..self.context };
        self.within(inner, |w| w.item_place(wanted))
    }

    /// Writes something that can be assigned, and gives its type.
    pub fn target(&mut self) -> Option<Type> {
        let place = match self.choices.below(10) {
            0..=4 => None,
            5 | 6 => self.item_place(|_| true),
            _ => self.member_place(|_| true),
        };
        place.or_else(|| {
            let index = self.find(|v| v.is_writable())?;
            self.mention(index);
            Some(self.variables[index].ty)
        })
    }

    /// Writes what follows the target of an assignment.
    pub fn assigned_value(&mut self, ty: Type) {
        let compound = match ty {
            Type::Int => " «+= $i¦+= $i¦+= $K¦-= $i¦*= «2¦3¦-1¦-7¦65537»¦%= $d»",
            Type::Float => " «+= $n¦+= $f¦-= $n¦*= $f¦*= $G¦/= $d¦%= $G»",
            Type::Number => " «+= $n¦+= $i¦-= $n¦*= «2¦3¦0.5»¦/= $d¦%= $d»",
            Type::Text => " += «$z¦$z¦$i % 100¦$G»",
            _ => "",
        };
        if !compound.is_empty() && self.choices.chance(60) {
            self.within(Context { transient: false, ..self.context }, |w| w.fill(compound));
        } else {
            self.put(" = ");
            self.stored(ty);
        }
    }

    /// Writes a value that a variable with a declared type converts, or refuses.
    pub fn converted_value(&mut self, ty: Type) {
        match ty {
            _ if self.dares() => self.fill("$m ? «2.5¦null¦run¦{}» : $K"),
            Type::Int => self.fill("«$i % 100 * 1.0¦$i % 50 * 4 / 2¦1e18¦-0.0»"),
            Type::Float if self.has(Feature::EdgeIntegers) => self.fill("$K"),
            Type::Float => self.fill("$i % 1000"),
            _ => self.stored(ty),
        }
    }
}
