//! Loops that end too soon to earn back the way into native code.

use soplang_vm::Vm;
use soplang_vm::bytecode::{Ip, Op, ProtoRef};
use soplang_vm::interpreter::Registers;

use super::MIN_WEIGHT_TO_ENTER;
use crate::region::{is_function_head, pushes_frame, target_of};

/// Whether the VM's top frame, about to begin a turn at `head`, has little of that loop left to run.
pub(super) fn ends_soon(vm: &Vm, body: ProtoRef, head: Ip) -> bool {
    if is_function_head(body, head) {
        return false;
    }
    let instructions = body.code.code.instructions_from(head.next()).take(MIN_WEIGHT_TO_ENTER);
    let mut plain = (1..).zip(instructions).take_while(|&(_, ip)| is_plain(ip.op()));
    let last = plain.find(|&(_, ip)| ip.op().is_jump() && target_of(ip) == head);
    last.is_some_and(|(weight, ip): (u64, Ip)| {
        turns_left(ip, vm.stack.registers())
            .is_some_and(|turns| turns < MIN_WEIGHT_TO_ENTER as u64 / weight)
    })
}

/// It starts no other loop or function, whose work is not known here.
fn is_plain(op: Op) -> bool {
    op != Op::Head && !pushes_frame(op)
}

/// After this turn, if the loop that ends with `ip` can tell.
fn turns_left(ip: Ip, registers: Registers) -> Option<u64> {
    let state = |index: usize| registers.from(ip.a()).nth(index);
    let distance = |from: usize| Some(state(from).as_int()?.abs_diff(state(from + 1).as_int()?));
    match ip.op() {
        Op::CountUp => distance(0),
        Op::CountBy => distance(0)?.checked_div(state(2).as_int()?.unsigned_abs()),
        Op::EachNext => state(0).as_list().and_then(|_| distance(1)),
        _ => None,
    }
}
