//! Checks what the dispatch loop takes on trust. Debug builds run it on every function.

use super::{Op, Proto, Role};

/// Panics if the compiler has broken the bytecode's contract.
pub fn verify(proto: &Proto) {
    let code = &proto.code;
    let mut starts = vec![false; code.words()];
    code.instructions().for_each(|ip| starts[code.pc_of(ip)] = true);
    let last = code.instructions().last().expect("code starts with a head");
    assert!(code.at(0).op() == Op::Head && !last.op().falls_through());
    assert_eq!(code.pc_of(last.next()), code.words());
    assert!(proto.parameters as usize <= proto.registers());

    for ip in code.instructions() {
        let op = ip.op();
        ip.accesses(|_, register| assert!((register.0 as usize) < proto.registers(), "{op:?}"));
        if op.is_jump() {
            assert!(starts[code.pc_of(ip.target())], "{op:?} jumps into data");
            assert!(!ip.jumps_back() || ip.target().back(1).op() == Op::Head);
        }
        if op.roles()[2] == Role::Constant {
            proto.name_at(ip);
        }
        match op {
            Op::GetCaptured | Op::GetShared | Op::SetShared => {
                assert!((ip.b() as usize) < proto.captures.len());
            }
            Op::CountStart => assert!(ip.next().op() == Op::Head),
            Op::New => assert!(ip.next().op() == Op::InitFields),
            Op::InitFields => assert!(ip.next().op() == Op::Construct),
            _ => {}
        }
    }
    assert!(proto.handlers.is_sorted_by_key(|handler| handler.range.end));
    for handler in &proto.handlers {
        assert!(starts[handler.target] && (handler.register.0 as usize) < proto.registers());
    }
}
