//! The conformance harness for Soplang: the library behind `sop-conform`.
//!
//! A [`Program`] is everything that a run depends on. A [`Runner`] runs it on each
//! [`Implementation`] and gives an [`Outcome`]. Outcomes are held against each other by
//! [`compare`], or against a [`Case`] by [`judge`]. [`case_text`] turns one into a case.
//!
//! ```
//! use soplang_conform::{Column, Program, case_text};
//!
//! let program = Program::new("qor(1 + 1)\n");
//! let outcome = Column::REFERENCE.run_here(&program, Default::default());
//! assert_eq!(case_text(&program, &outcome).unwrap(), "qor(1 + 1)\n//> 2\n");
//! ```

mod case;
pub mod commands;
mod difference;
mod fuzzing;
mod implementation;
mod judge;
mod known_failures;
mod outcome;
mod parallel;
mod problem;
mod program;
mod reduce;
mod report;
mod suite;
mod text;

pub use case::{Case, Expectation, ExpectedError, Origin, Place, case_text};
pub use difference::Difference;
pub use fuzzing::{check_columns, compare_strictly};
pub use implementation::{
    Column, Implementation, ImplementationOptions, Outside, Purpose, Recording, RunOptions, Runner,
    builtin_names,
};
pub use judge::judge;
pub use outcome::{Agreement, Ending, ErrorReport, Outcome, Statistics, compare};
pub use problem::{Problem, Result};
pub use program::{Files, Limit, Program, Settings};
pub use report::{describe_failure, describe_outcomes};
pub use suite::{Rule, Spec, SpecChoice, Suite, load_program};
