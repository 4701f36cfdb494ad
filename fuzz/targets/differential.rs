//! The backends agree on the program that the bytes steer the generator to.
#![no_main]

use soplang_conform::{Program, check_columns};
use soplang_generate::Generator;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let program = Program::from(Generator::default().guided(bytes)).bounded(20_000);
    check_columns(&program).unwrap_or_else(|report| panic!("{report}"));
});
