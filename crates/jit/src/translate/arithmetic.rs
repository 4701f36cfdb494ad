//! Arithmetic on small integers and floats.

use cranelift_codegen::ir::condcodes::{FloatCC, IntCC};
use cranelift_codegen::ir::types::{F64, I64};
use cranelift_codegen::ir::{self, InstBuilder};
use soplang_runtime::Tag;
use soplang_syntax::ast::BinaryOp;
use soplang_vm::bytecode::{Operand, note};

use super::state::Val;
use super::{Step, Translator};
use crate::native::helpers;

/// Integers up to this size are exact as floats.
const EXACT_IN_FLOAT: i64 = 1 << 53;

impl Translator<'_> {
    pub(super) fn arithmetic(&mut self) -> Step {
        let op = self.site.ip.op().operator().expect("it is arithmetic");
        let cases = self.number_cases();
        self.specialise(cases, self.otherwise(note::TEXT), |this, tags| {
            let [left, right] = this.expect_operands(tags)?;
            let result = if tags == [Tag::Int; 2] && op != BinaryOp::Divide {
                let int = this.on_ints(op, left, right)?;
                this.typed(Tag::Int, int)
            } else {
                if tags == [Tag::Int; 2] {
                    [left, right].into_iter().try_for_each(|int| this.expect_exact(int))?;
                }
                let (left, right) = (this.widen(left), this.widen(right));
                let float = this.on_floats(op, left, right)?;
                this.typed(Tag::Float, float)
            };
            this.give(result)
        })
    }

    /// The pairs of tags that the two operands have had, and can have here.
    pub(super) fn number_cases(&mut self) -> [(bool, [Tag; 2]); 4] {
        let (ip, operands) = (self.site.ip, self.operands());
        let has_run = ip.saw_ints() || ip.saw_floats() || ip.notes() & !note::FLAG != 0;
        let are_known = has_run && operands.iter().all(|&it| self.known_tag(it).is_some());
        // The VM notes a constant as the right operand, wherever it stood.
        let has_constant = ip.operands().iter().any(|it| matches!(it, Operand::Constant(_)));
        let mixed = if has_constant { note::INT_FLOAT | note::FLOAT_INT } else { 0 };
        [
            (ip.saw_ints(), [Tag::Int, Tag::Int]),
            (ip.saw_floats(), [Tag::Float, Tag::Float]),
            (ip.has(note::INT_FLOAT | mixed), [Tag::Int, Tag::Float]),
            (ip.has(note::FLOAT_INT | mixed), [Tag::Float, Tag::Int]),
        ]
        .map(|(is_seen, tags)| {
            let is_possible =
                self.may_be(operands[0], tags[0]) && self.may_be(operands[1], tags[1]);
            (is_possible && (is_seen || are_known), tags)
        })
    }

    pub(super) fn operands(&mut self) -> [Val; 2] {
        self.site.ip.operands().map(|operand| match operand {
            Operand::Register(register) => self.get(register.operand()),
            Operand::Constant(value) => self.constant(value),
        })
    }

    pub(super) fn expect_operands(&mut self, tags: [Tag; 2]) -> Step<[ir::Value; 2]> {
        let left = self.operands()[0];
        let left = self.expect(left, tags[0])?;
        // Read again, as both may be one register.
        let right = self.operands()[1];
        Ok([left, self.expect(right, tags[1])?])
    }

    pub(super) fn expect_exact(&mut self, int: ir::Value) -> Step {
        let shifted = match self.known_bits(int) {
            Some(bits) => self.int((bits as i64).wrapping_add(EXACT_IN_FLOAT)),
            None => self.ins().iadd_imm_s(int, EXACT_IN_FLOAT),
        };
        self.guard_that(shifted, IntCC::UnsignedLessThanOrEqual, 2 * EXACT_IN_FLOAT)
    }

    /// The nearest float to an integer, or a float itself.
    pub(super) fn widen(&mut self, number: ir::Value) -> ir::Value {
        match (self.type_of(number), self.known_bits(number)) {
            (F64, _) => number,
            (_, Some(bits)) => self.number(F64, (bits as i64 as f64).to_bits()),
            (_, None) => self.ins().fcvt_from_sint(F64, number),
        }
    }

    pub(super) fn on_ints(
        &mut self,
        op: BinaryOp,
        left: ir::Value,
        right: ir::Value,
    ) -> Step<ir::Value> {
        let (result, overflows) = match op {
            BinaryOp::Add => self.ins().sadd_overflow(left, right),
            BinaryOp::Subtract => self.ins().ssub_overflow(left, right),
            BinaryOp::Multiply => self.ins().smul_overflow(left, right),
            _ => return self.modulo(left, right),
        };
        self.guard_that(overflows, IntCC::Equal, 0).map(|()| result)
    }

    fn modulo(&mut self, dividend: ir::Value, divisor: ir::Value) -> Step<ir::Value> {
        self.guard_that(divisor, IntCC::SignedGreaterThan, 0)?;
        if let Some(power) = self.known_bits(divisor).filter(|bits| bits.is_power_of_two()) {
            return Ok(self.ins().band_imm_u(dividend, power as i64 - 1));
        }
        let quotient = self.floor_quotient(dividend, divisor);
        let multiple = self.ins().imul(quotient, divisor);
        Ok(self.ins().isub(dividend, multiple))
    }

    /// The divisor is above zero.
    fn floor_quotient(&mut self, dividend: ir::Value, divisor: ir::Value) -> ir::Value {
        if let Some(power) = self.known_bits(divisor).filter(|bits| bits.is_power_of_two()) {
            return self.ins().sshr_imm_u(dividend, i64::from(power.ilog2()));
        }
        // For a negative dividend, the floor of a / b is !(!a / b).
        let sign = self.ins().sshr_imm_u(dividend, 63);
        let magnitude = self.ins().bxor(dividend, sign);
        let quotient = match self.known_bits(divisor) {
            Some(divisor) => {
                // The magnitude has 63 bits, so a 64-bit reciprocal that is rounded up is exact.
                let shift = divisor.ilog2();
                let reciprocal =
                    self.number(I64, (1u128 << (64 + shift)).div_ceil(divisor.into()) as u64);
                let high = self.ins().umulhi(magnitude, reciprocal);
                self.ins().ushr_imm_u(high, i64::from(shift))
            }
            None => self.ins().udiv(magnitude, divisor),
        };
        self.ins().bxor(quotient, sign)
    }

    fn on_floats(&mut self, op: BinaryOp, left: ir::Value, right: ir::Value) -> Step<ir::Value> {
        if matches!(op, BinaryOp::Divide | BinaryOp::Modulo) {
            let zero = self.number(F64, 0);
            let is_not_zero = match self.known_bits(right) {
                Some(bits) => self.truth(f64::from_bits(bits) != 0.0),
                None => self.ins().fcmp(FloatCC::NotEqual, right, zero),
            };
            self.guard(is_not_zero)?;
        }
        Ok(match op {
            BinaryOp::Add => self.ins().fadd(left, right),
            BinaryOp::Subtract => self.ins().fsub(left, right),
            BinaryOp::Multiply => self.ins().fmul(left, right),
            BinaryOp::Divide => self.ins().fdiv(left, right),
            _ => self.float_modulo(left, right)?,
        })
    }

    /// `n / 2` is a float, so a whole one often meets a constant divisor. That needs no call.
    fn float_modulo(&mut self, dividend: ir::Value, divisor: ir::Value) -> Step<ir::Value> {
        let call = |this: &mut Self| {
            let arguments = [dividend, divisor].map(|float| this.reinterpret(float, I64));
            let result = this.call_helper(helpers::float_modulo as _, &arguments);
            this.reinterpret(result, F64)
        };
        let constant = self.known_bits(divisor).map(f64::from_bits);
        let suits = |it: &f64| it.fract() == 0.0 && (1.0..=EXACT_IN_FLOAT as f64).contains(it);
        let Some(constant) = constant.filter(suits) else { return Ok(call(self)) };

        let [other, done] = [(); 2].map(|()| self.new_block());
        let result = self.add_parameter(done, F64);
        self.aside(other, |this| {
            let remainder = call(this);
            this.jump(done, &[remainder]);
        });
        let size = self.ins().fabs(dividend);
        let limit = self.number(F64, (EXACT_IN_FLOAT as f64).to_bits());
        let is_small = self.ins().fcmp(FloatCC::LessThanOrEqual, size, limit);
        self.unless(is_small, other, &[]);
        let whole = self.ins().fcvt_to_sint_sat(I64, dividend);
        let back = self.widen(whole);
        let is_whole = self.ins().fcmp(FloatCC::Equal, back, dividend);
        self.unless(is_whole, other, &[]);
        let divisor = self.int(constant as i64);
        let remainder = self.modulo(whole, divisor)?;
        let remainder = self.widen(remainder);
        self.jump(done, &[remainder]);
        self.switch_to(done);
        Ok(result)
    }

    /// `Power`, whose only fast path is for the exponent 2.
    pub(super) fn square(&mut self) -> Step {
        let ip = self.site.ip;
        let cases = [(ip.saw_ints(), Tag::Int), (ip.saw_floats(), Tag::Float)];
        self.specialise(cases, self.otherwise(0), |this, tag| {
            let [base, exponent] = this.expect_operands([tag, Tag::Int])?;
            this.guard_that(exponent, IntCC::Equal, 2)?;
            let square = match tag {
                Tag::Int => this.on_ints(BinaryOp::Multiply, base, base)?,
                _ => this.ins().fmul(base, base),
            };
            this.give_typed(tag, square)
        })
    }

    pub(super) fn negate(&mut self) -> Step {
        let ip = self.site.ip;
        let cases = [(ip.saw_ints(), Tag::Int), (ip.saw_floats(), Tag::Float)];
        self.specialise(cases, self.otherwise(0), |this, tag| {
            let (number, zero) = (this.expect(this.get(ip.b()), tag)?, this.int(0));
            let negated = match tag {
                Tag::Int => this.on_ints(BinaryOp::Subtract, zero, number)?,
                _ => this.ins().fneg(number),
            };
            this.give_typed(tag, negated)
        })
    }

    pub(super) fn square_root(&mut self) -> Step {
        let ip = self.site.ip;
        let cases = [(ip.saw_floats(), Tag::Float), (ip.saw_ints(), Tag::Int)];
        self.specialise(cases, self.otherwise(0), |this, tag| {
            let (number, zero) = (this.expect(this.get(ip.b()), tag)?, this.number(F64, 0));
            if tag == Tag::Int {
                this.expect_exact(number)?;
            }
            let float = this.widen(number);
            let is_in_domain = this.ins().fcmp(FloatCC::GreaterThanOrEqual, float, zero);
            this.guard(is_in_domain)?;
            let root = this.ins().sqrt(float);
            this.give_typed(Tag::Float, root)
        })
    }

    pub(super) fn floor_divide(&mut self) -> Step {
        let ip = self.site.ip;
        self.specialise([(ip.saw_ints(), ())], self.otherwise(0), |this, ()| {
            let dividend = this.expect(this.get(ip.b()), Tag::Int)?;
            let divisor = this.expect(this.get(ip.c()), Tag::Int)?;
            this.guard_that(divisor, IntCC::SignedGreaterThan, 0)?;
            let quotient = this.floor_quotient(dividend, divisor);
            this.give_typed(Tag::Int, quotient)
        })
    }

    pub(super) fn give_typed(&mut self, tag: Tag, payload: ir::Value) -> Step {
        let value = self.typed(tag, payload);
        self.give(value)
    }
}
