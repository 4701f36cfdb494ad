//! Where a JIT plugs in.

use std::rc::Rc;

use soplang_runtime::Outcome;

use super::Vm;
use crate::bytecode::{Ip, ProtoRef};

pub trait Tier {
    /// On average. At least 1.
    fn steps_between_samples(&self) -> u32;

    /// The program is about to begin the call or turn at `head`. The tier may compile it, and
    /// have the VM run that `Head` from now on.
    fn sample(&self, vm: &mut Vm, body: ProtoRef, head: Ip);

    /// Runs native code for the top frame, from `head`. It leaves the frames as the VM would have,
    /// and gives the instruction to go on with. An error is raised at the top frame's `ip`.
    fn enter(&self, vm: &mut Vm, head: Ip) -> Outcome<Ip>;

    fn report(&self) -> String;
}

impl Vm {
    #[doc(hidden)]
    pub fn set_tier(&mut self, tier: Rc<dyn Tier>) {
        self.tier = Some(tier);
    }

    /// What the JIT compiled, what left native code, and why. `None` without a JIT.
    pub fn tier_report(&self) -> Option<String> {
        self.tier.as_ref().map(|tier| tier.report())
    }

    #[inline(never)]
    pub(super) fn enter_native(&mut self, head: Ip) -> Ip {
        self.stack.set_ip(head);
        let tier = self.tier.clone().expect("only a tier has the VM run a head");
        tier.enter(self, head).unwrap_or_else(|raise| self.unwind(raise))
    }
}
