//! The benchmark programs and their sizes.

use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use clap::ValueEnum;

#[derive(Clone, Copy, ValueEnum)]
pub enum Size {
    /// Lua 5.4 needs most of a second for each program
    Full,
    /// As in conformance/benchmarks: checks the outputs, measures little
    Small,
}

pub struct Program {
    pub name: &'static str,
    full: u32,
    small: u32,
}

pub const PROGRAMS: [Program; 13] = [
    Program { name: "fib", full: 35, small: 15 },
    Program { name: "nbody", full: 250_000, small: 30 },
    Program { name: "binary_trees", full: 14, small: 5 },
    Program { name: "fannkuch", full: 1_000_000, small: 200 },
    Program { name: "spectral_norm", full: 550, small: 7 },
    Program { name: "mandelbrot", full: 750, small: 10 },
    Program { name: "sieve", full: 2_200_000, small: 600 },
    Program { name: "method_call", full: 350_000, small: 60 },
    Program { name: "word_count", full: 240_000, small: 200 },
    Program { name: "string_build", full: 16_000, small: 12 },
    Program { name: "closures", full: 270_000, small: 70 },
    Program { name: "sort", full: 1_000_000, small: 300 },
    Program { name: "learner", full: 4_000_000, small: 300 },
];

impl Program {
    /// The program's first argument.
    pub fn argument(&self, size: Size) -> u32 {
        match size {
            Size::Full => self.full,
            Size::Small => self.small,
        }
    }

    /// The program's source file in the language with this file ending.
    pub fn source(&self, ending: &str) -> PathBuf {
        in_crate(&format!("programs/{}.{ending}", self.name))
    }
}

pub fn in_crate(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// The items with the wanted names, or all of them if none is named.
pub fn choose<'a, T>(
    items: &'a [T],
    name_of: fn(&T) -> &'static str,
    wanted: &[String],
) -> Result<Vec<&'a T>> {
    let names: Vec<&str> = items.iter().map(name_of).collect();
    if let Some(unknown) = wanted.iter().find(|name| !names.contains(&name.as_str())) {
        bail!("there is no program '{unknown}'; choose from {}", names.join(", "));
    }
    let is_wanted = |item: &&T| wanted.is_empty() || wanted.iter().any(|w| w == name_of(item));
    Ok(items.iter().filter(is_wanted).collect())
}
