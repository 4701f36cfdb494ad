//! Any bytes as a program on every backend, under low limits and with files only in memory.
#![no_main]

use soplang_conform::{Limit, Program, check_columns};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut program = Program::new(bytes);
    let limits =
        [(Limit::Memory, 2), (Limit::IntBits, 4096), (Limit::Depth, 60), (Limit::DataDepth, 200)];
    program.settings.limits.extend(limits);
    check_columns(&program.bounded(500)).unwrap_or_else(|report| panic!("{report}"));
});
