//! Random Soplang programs that are valid, end by construction, and print what they computed.
//!
//! ```
//! use soplang_generate::{Feature, Generator};
//!
//! let generator = Generator::default().without(Feature::Modules);
//! assert_eq!(generator.seeded(7), generator.seeded(7));
//! assert!(generator.guided(b"any bytes at all").source.contains("qor"));
//! ```
//!
//! Three disciplines make the programs worth running:
//!
//! - **Types.** Every expression is written for a wanted type, from the variables in scope. An
//!   operation that may fail mostly stands where an `isku_day` will catch it.
//! - **Cost.** A function's type bounds the steps of a call, and its body calls only cheaper
//!   functions. So a program ends, whichever functions its variables come to hold.
//! - **Size.** In code that runs again and again, a result that could double is cut down before it
//!   is stored.

mod choices;
mod expression;
mod features;
mod idiom;
mod module;
mod scope;
mod statement;
mod template;
mod types;
mod writer;

use std::collections::BTreeMap;

use choices::Choices;
pub use features::Feature;
use features::Features;
use writer::Writer;

/// Makes programs. Each uses a random part of the features that the generator allows.
#[derive(Clone, Copy, Debug)]
pub struct Generator {
    allowed: Features,
}

/// A main file, which runs as `main.sop`, and all that its run depends on.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Program {
    pub source: String,
    /// The text of each module, by its path.
    pub modules: BTreeMap<String, String>,
    pub stdin: String,
    /// The limits that the program is meant to meet.
    pub limits: BTreeMap<Limit, u64>,
}

/// The limits that every implementation meets at the same place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Limit {
    Depth,
    Steps,
    Callbacks,
    TailCalls,
    DataDepth,
    IntBits,
}

impl Default for Generator {
    fn default() -> Generator {
        Generator { allowed: Features::ALL }
    }
}

impl Generator {
    #[must_use]
    pub fn without(self, feature: Feature) -> Generator {
        Generator { allowed: self.allowed.without(feature) }
    }

    /// The same seed gives the same program on every machine.
    pub fn seeded(self, seed: u64) -> Program {
        Writer::new(Choices::Seeded(seed), self.allowed).program()
    }

    /// Takes each decision from the next byte, so that a fuzzer can steer. Once the bytes run out,
    /// it takes the simplest way to the end.
    pub fn guided(self, bytes: &[u8]) -> Program {
        Writer::new(Choices::Bytes(bytes), self.allowed).program()
    }
}
