//! The JSON reader accepts what `serde_json` does, and what it reads survives a round trip.
#![no_main]

use soplang_runtime::builtins::json::{read, write};
use soplang_runtime::host::MemoryHost;
use soplang_runtime::{Limits, Runtime, ops};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let runtime = &mut Runtime::new(Box::new(MemoryHost::new()), Limits::default());
    let Ok(value) = read(runtime, text) else {
        return assert!(serde_json::from_str::<serde_json::Value>(text).is_err());
    };
    // This only checks the syntax, so deep nesting and huge numbers pass.
    assert!(serde_json::from_str::<serde::de::IgnoredAny>(text).is_ok());
    for indent in [None, Some(1)] {
        let written = write(runtime, value, indent).expect("what was read can be written");
        let again = read(runtime, written.as_str()).expect("what was written can be read");
        assert!(ops::equal(runtime, value, again).is_ok_and(|is_equal| is_equal));
    }
});
