//! What an instruction reads and writes, for the verifier, the general path and the JIT.

use soplang_runtime::Value;

use super::{Capture, Declared, Ip, Op, Register, Role, note};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
    Read,
    Write,
}

/// One side of an arithmetic instruction or of a comparison.
#[derive(Clone, Copy, Debug)]
pub enum Operand {
    Register(Register),
    Constant(Value),
}

impl Ip {
    /// Visits each register that the instruction uses. A call also spoils all those past its
    /// window. A loop instruction writes `b` only if it begins a turn.
    pub fn accesses(self, mut visit: impl FnMut(Access, Register)) {
        let operands = [self.a(), self.b(), self.c()];
        let mut range = |access: Access, first: Register, count: u32| {
            (0..count).for_each(|offset| visit(access, first.plus(offset)));
        };
        let [a, b, _] = operands.map(Register::from_operand);
        for (role, operand) in self.op().roles().into_iter().zip(operands) {
            if matches!(role, Role::In | Role::InOut) {
                range(Access::Read, Register::from_operand(operand), 1);
            }
            if matches!(role, Role::Out | Role::InOut) {
                range(Access::Write, Register::from_operand(operand), 1);
            }
        }
        let count = self.c();
        let none = (a, 0);
        let (read, written) = match self.op() {
            Op::DeclareVariable | Op::DeclareField if Declared(self.notes()).is_class() => {
                ((Register(b.0 - 1), 2), none)
            }
            Op::DeclareVariable | Op::DeclareField => ((b, 1), none),
            Op::CountStart => ((a, 3), (a, 2)),
            Op::CountUp => ((a, 2), (a, 1)),
            Op::CountBy => ((a, 3), (a, 1)),
            Op::EachStart => ((a, 1), (a, 3)),
            Op::EachNext => ((a, 3), (a.plus(1), 1)),
            Op::Unpack => (none, (a, count)),
            Op::FindMethod => (none, (a, 2)),
            Op::NewList | Op::ExtendList | Op::NewObject | Op::Join => ((b, count), none),
            Op::CallBuiltin | Op::NewClass => ((b, count), none),
            Op::Call | Op::CallMethod | Op::TailCall | Op::TailCallMethod => ((b, count + 1), none),
            Op::New => ((b, 1), (b.plus(1), 2)),
            Op::InitFields => ((b, 3), (b.plus(1), 1)),
            Op::Construct => ((b, count + 3), (b, 1)),
            Op::Closure => {
                for capture in &self.body().code.captures {
                    if let Capture::Register(register) = *capture {
                        range(Access::Read, register, 1);
                    }
                }
                (none, none)
            }
            _ => (none, none),
        };
        range(Access::Read, read.0, read.1);
        range(Access::Write, written.0, written.1);
    }

    /// The two sides of an instruction that has an [`Op::operator`], in the order of the source.
    #[inline]
    pub fn operands(self) -> [Operand; 2] {
        let op = self.op();
        let [_, b_role, c_role] = op.roles();
        let is_test = c_role == Role::Jump;
        let (first, second, role) =
            if is_test { (self.a(), self.b(), b_role) } else { (self.b(), self.c(), c_role) };
        let first = Operand::Register(Register::from_operand(first));
        let second = match role {
            Role::In => Operand::Register(Register::from_operand(second)),
            Role::Number => Operand::Constant(Value::int(i64::from(second as i32))),
            _ => Operand::Constant(self.constant()),
        };
        if !is_test && self.has(note::FLAG) { [second, first] } else { [first, second] }
    }
}
