//! Runs Soplang, the programming language with Somali keywords, inside a Rust program.
//!
//! An [`Engine`] holds one backend, its heap and its variables. Two engines share nothing.
//!
//! ```
//! use soplang::{Engine, MemoryHost};
//!
//! let host = MemoryHost::new();
//! let mut engine = Engine::builder().host(host.clone()).build();
//! engine.register("canshuur", |price: f64| price * 0.25)?;
//! engine.run(r#"
//!     hawl wadar(qiimayaal) {
//!         door isugeyn = qiimayaal.ururi(hawl(a, b) { celi a + b }, 0)
//!         qor(f"{qiimayaal.dherer()} shay")
//!         celi isugeyn + canshuur(isugeyn)
//!     }
//! "#)?;
//!
//! let total: f64 = engine.call("wadar", (vec![30, 70],))?;
//! assert_eq!(total, 125.0);
//! assert_eq!(host.output(), "2 shay\n");
//! # Ok::<(), soplang::Error>(())
//! ```
//!
//! | To | See |
//! |---|---|
//! | choose a backend, capture output, refuse files, set limits | [`Builder`] |
//! | pass values in and out | [`Value`], [`IntoValue`], [`FromValue`] |
//! | let a script call Rust | [`Engine::register`], [`Function`] |
//! | let a script import Rust or your own sources | [`NativeModule`], [`Engine::add_loader`] |
//! | stop a run from another thread | [`Engine::interrupt`] |

mod backend;
mod builder;
mod context;
mod convert;
mod engine;
mod filter;
mod function;
mod module;
mod shared;
mod value;

pub use backend::{Backend, UnknownBackend};
pub use builder::Builder;
pub use context::Context;
pub use convert::{FromValue, IntoArguments, IntoValue};
pub use engine::Engine;
pub use function::{Function, TypedClosure, host_error};
pub use module::NativeModule;
pub use num_bigint::BigInt;
pub use soplang_runtime::host::{Host, MemoryHost, SystemHost};
pub use soplang_runtime::{HugePages, Interrupt, Limits, Statistics};
pub use soplang_syntax::{Error, ErrorCode, ErrorKind, Language, Position, Site};
pub use value::Value;

pub type Result<T, E = Error> = std::result::Result<T, E>;
