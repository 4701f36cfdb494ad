//! Tests of the harness itself. The suite runs in `tests/conformance.rs`.

mod bless;
mod case_format;
mod comparing;
mod coverage;
mod fuzzing;
mod generated;
mod judging;
mod misuse;
#[cfg(unix)]
mod outside;
mod reports;
mod saved_forms;
mod selection;
mod static_check;
mod support;
mod workers;
