//! Calls, within the budget of steps.

use crate::Feature;
use crate::scope::{Role, Variable};
use crate::types::{Members, Type};
use crate::writer::{Context, Writer};

/// About how long a list is.
const CALLBACK_TURNS: u32 = 4;

impl Writer<'_> {
    pub fn call(&mut self, ty: Type) -> Option<()> {
        let allowance = self.allowance();
        let suits = |callee| matches!(callee, Type::Function(s, cost) if cost <= allowance && s.result.fits(ty));
        let callee = match self.choices.below(8) {
            0..=3 => None,
            4 => self.item_place(suits),
            _ => self.member_place(suits),
        };
        if let Some(callee) = callee {
            self.call_arguments(callee, Role::Free);
            return Some(());
        }
        let guarded = self.context.guarded;
        if let Some(index) = self.find(|v| suits(v.ty) && (guarded || v.role != Role::Throws)) {
            self.call_variable(index);
        } else if allowance > 0 && self.sometimes(Feature::Closures, 12) {
            self.spend(allowance.min(3));
            self.put("(");
            self.lambda(&[], ty, allowance.min(3));
            self.put(")()");
        } else {
            return None;
        }
        Some(())
    }

    pub fn call_variable(&mut self, index: usize) {
        let Variable { ty, role, .. } = self.variables[index];
        self.mention(index);
        self.call_arguments(ty, role);
    }

    pub fn call_arguments(&mut self, callee: Type, role: Role) {
        let Type::Function(signature, cost) = callee else {
            unreachable!("only functions are called")
        };
        self.spend(cost);
        let left_out = usize::from(role == Role::HasDefault && self.choices.chance(60));
        self.arguments(&signature.parameters[..signature.parameters.len() - left_out]);
    }

    pub fn arguments(&mut self, parameters: &[Type]) {
        let inner = Context { depth: self.context.depth.min(1), transient: false, ..self.context };
        self.put("(");
        self.within(inner, |w| w.separated(parameters, |w, &ty| w.argument(ty)));
        self.put(")");
    }

    /// Often a counter, or a value whose type changes after some turns.
    fn argument(&mut self, ty: Type) {
        let is_mixed = matches!(ty, Type::Number | Type::Scalar | Type::Any | Type::Object(_));
        if ty == Type::Int
            && self.choices.chance(45)
            && let Some(index) =
                self.find(|v| v.ty == ty && matches!(v.role, Role::Counter(_) | Role::Fuel(_)))
        {
            self.mention(index);
        } else if is_mixed && self.context.turns > 1 && self.choices.chance(40) {
            self.fill("$m ? ");
            self.operand(ty);
            self.put(" : ");
            let steady = self.narrowed(ty);
            self.operand(steady);
        } else {
            self.expression(ty);
        }
    }

    /// A function for a builtin to call on each item of a list.
    pub fn callback(&mut self, parameters: &[Type], result: Type) {
        let allowance = self.allowance() / CALLBACK_TURNS;
        let suits = |v: &Variable| {
            matches!(v.ty, Type::Function(s, cost)
                if cost <= allowance && s.parameters == parameters && s.result.fits(result))
        };
        if self.choices.chance(40)
            && let Some(index) = self.find(|v| suits(v) && v.role != Role::Throws)
            && let Type::Function(_, cost) = self.variables[index].ty
        {
            self.spend(cost * CALLBACK_TURNS);
            self.mention(index);
        } else {
            let cost = allowance.clamp(1, 3);
            self.spend(cost * CALLBACK_TURNS);
            self.lambda(parameters, result, cost);
        }
    }

    /// Writes `cusub C(…)` for some class that has the members.
    pub fn instance(&mut self, members: Members) -> Option<()> {
        let (wanted, allowance) = (Type::Object(members), self.allowance());
        let suitable: Vec<bool> =
            self.classes.iter().map(|c| c.cost <= allowance && c.instance().fits(wanted)).collect();
        let index = self.find(|v| matches!(v.ty, Type::Class(class) if suitable[class]))?;
        self.instance_of(index);
        Some(())
    }

    /// Writes `cusub C(…)` for the class in a variable.
    pub fn instance_of(&mut self, index: usize) {
        let Type::Class(class) = self.variables[index].ty else { unreachable!("it holds a class") };
        let class = self.classes[class];
        self.spend(class.cost);
        self.put("cusub ");
        self.class_name(index);
        self.arguments(class.constructor.unwrap_or(&[]));
    }

    /// The grammar has no place for `waalid::` before the name of a class.
    pub fn class_name(&mut self, index: usize) {
        self.within(Context { in_idiom: true, ..self.context }, |w| w.mention(index));
    }
}
