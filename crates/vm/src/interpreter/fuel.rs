//! Counting steps.
//!
//! A step only lowers `fuel`. Each time that runs out, the step limit and the interrupt are
//! checked, and the JIT is told where the program is.

use soplang_runtime::{Outcome, Raise};
use soplang_syntax::ErrorCode;

use super::Vm;
use crate::bytecode::{Ip, ProtoRef};

const STEPS_BETWEEN_CHECKS: u32 = 256;

impl Vm {
    /// Counts the step of a call.
    #[inline(always)]
    pub(super) fn begin_call(&mut self, body: ProtoRef) -> Outcome<()> {
        self.fuel -= 1;
        if self.fuel < 0 { self.refuel(body, body.code.code.at(0)) } else { Ok(()) }
    }

    /// Counts the step of the turn that starts at `target`.
    #[doc(hidden)]
    #[inline]
    pub fn begin_turn(&mut self, target: Ip) -> Outcome<Ip> {
        self.fuel -= 1;
        if self.fuel < 0 {
            self.stack.set_ip(target.head());
            self.refuel(self.stack.registers().body(), target.head())?;
        }
        Ok(target)
    }

    /// For a fast path that found no fuel for a turn.
    #[cold]
    #[inline(never)]
    pub(super) fn refuel_for_turn(&mut self, target: Ip) -> Ip {
        self.fuel = 0;
        self.begin_turn(target).unwrap_or_else(|raise| self.unwind(raise))
    }

    #[cold]
    fn refuel(&mut self, body: ProtoRef, head: Ip) -> Outcome<()> {
        self.fuel = 0;
        if self.runtime.steps_left == 0 {
            let limit = self.runtime.limits().max_steps.unwrap_or(u64::MAX);
            return Err(Raise::new(ErrorCode::STEP_LIMIT, &[&limit]));
        }
        self.runtime.check_interrupt()?;
        let mut steps = STEPS_BETWEEN_CHECKS;
        if let Some(tier) = self.tier.clone() {
            tier.sample(self, body, head);
            self.jitter = self.jitter.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
            steps = tier.steps_between_samples();
            steps = steps - steps / 2 + (self.jitter >> 16) % steps;
        }
        let steps = self.runtime.steps_left.min(steps.into());
        self.runtime.steps_left -= steps;
        self.fuel = steps as i64 - 1;
        Ok(())
    }

    /// Makes `runtime.steps_left` exact.
    #[doc(hidden)]
    pub fn return_fuel(&mut self) {
        self.runtime.steps_left += std::mem::take(&mut self.fuel) as u64;
    }
}
