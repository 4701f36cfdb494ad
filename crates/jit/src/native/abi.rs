//! How native functions call each other, and how Rust calls them.
//!
//! A function takes the call state, its own closure, and a tag and a payload for each parameter.
//! It gives a tag and a payload. The call state holds the number of further frames that may be
//! pushed in its low half, and the tail calls made in a row in its high half.

use cranelift_codegen::cursor::{Cursor, FuncCursor};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I32, I64};
use cranelift_codegen::ir::{AbiParam, Function, InstBuilder, MemFlagsData, Signature, Type};
use cranelift_codegen::isa::CallConv;
use soplang_runtime::Value;
use soplang_runtime::heap::layout::{VALUE_BITS, VALUE_SIZE};

pub const TAG: Type = I32;
/// The tag that a function gives when native code is leaving.
pub const LEAVING: i64 = 255;
pub const TAIL_CALLS_SHIFT: u32 = 32;
pub const MAX_PARAMETERS: u32 = 24;

/// Calls `code` on the window, and puts the result at its start. Gives 0 if native code left.
pub type Trampoline = unsafe extern "C" fn(state: u64, window: *mut Value, code: usize) -> u8;
/// Gives the instruction after the loop, or 0 if native code left.
pub type Loop = unsafe extern "C" fn(state: u64, registers: *mut Value) -> usize;

pub fn call_state(calls_allowed: u32, tail_calls: u32) -> u64 {
    u64::from(tail_calls) << TAIL_CALLS_SHIFT | u64::from(calls_allowed)
}

pub fn signature(convention: CallConv, parameters: &[Type], results: &[Type]) -> Signature {
    let mut signature = Signature::new(convention);
    signature.params.extend(parameters.iter().copied().map(AbiParam::new));
    signature.returns.extend(results.iter().copied().map(AbiParam::new));
    signature
}

pub fn function_signature(parameters: u32) -> Signature {
    let pairs = (0..parameters).flat_map(|_| [TAG, I64]);
    let types: Vec<Type> = [I64, I64].into_iter().chain(pairs).collect();
    signature(CallConv::Tail, &types, &[TAG, I64])
}

pub fn loop_signature(host: CallConv) -> Signature {
    signature(host, &[I64, I64], &[I64])
}

pub fn trampoline(host: CallConv, parameters: u32) -> Function {
    let mut function = Function::new();
    function.signature = signature(host, &[I64, I64, I64], &[cranelift_codegen::ir::types::I8]);
    let callee = function.import_signature(function_signature(parameters));
    let block = function.dfg.make_block();
    let [state, window, code] = [(); 3].map(|()| function.dfg.append_block_param(block, I64));
    let mut cursor = FuncCursor::new(&mut function);
    cursor.insert_block(block);

    let (flags, bits) = (MemFlagsData::trusted(), VALUE_BITS as i32);
    let mut arguments = vec![state, cursor.ins().load(I64, flags, window, bits)];
    for offset in (1..=parameters as i32).map(|place| place * VALUE_SIZE as i32) {
        arguments.push(cursor.ins().uload8(TAG, flags, window, offset));
        arguments.push(cursor.ins().load(I64, flags, window, offset + bits));
    }
    let call = cursor.ins().call_indirect(callee, code, &arguments);
    let (tag, payload) =
        (cursor.func.dfg.inst_results(call)[0], cursor.func.dfg.inst_results(call)[1]);
    let has_returned = cursor.ins().icmp_imm_u(IntCC::NotEqual, tag, LEAVING);
    let [keep_result, end] = [(); 2].map(|()| cursor.func.dfg.make_block());
    cursor.ins().brif(has_returned, keep_result, &[], end, &[]);
    cursor.insert_block(keep_result);
    cursor.ins().istore8(flags, tag, window, 0);
    cursor.ins().store(flags, payload, window, bits);
    cursor.ins().jump(end, &[]);
    cursor.insert_block(end);
    cursor.ins().return_(&[has_returned]);
    function
}
