//! Swarm testing: a program that leaves out much of the language goes deeper into the rest.

use crate::choices::Choices;

/// A part of the language that a program may use or leave out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Feature {
    Floats,
    /// Infinities, `nan`, `-0.0`, and the largest and smallest floats.
    OddFloats,
    /// Integers at the edges of 8, 16, 32, 53 and 64 bits.
    EdgeIntegers,
    Strings,
    /// Text and names beyond ASCII.
    Unicode,
    Lists,
    Objects,
    Classes,
    Functions,
    /// Functions as values.
    Closures,
    /// Variables that hold values of several types in turn.
    MixedTypes,
    /// Declared types, and `madoor`.
    Annotations,
    /// Declaring a name again, and `waalid::`.
    Shadowing,
    /// Assignments inside expressions.
    InnerWrites,
    Jumps,
    /// `isku_day`, and errors made on purpose.
    Errors,
    /// Printing the position and the trace of an error.
    Positions,
    /// The less common builtins.
    Library,
    /// Input and files.
    Effects,
    /// Random numbers from the run's own seed.
    Chance,
    Modules,
    /// What works only at a file's top level, such as calling a function above its definition.
    TopLevel,
    /// Lowered limits.
    Limits,
    /// Printing from inner blocks, which shows more, but keeps a compiler from doing its best.
    Chatter,
    /// Printing the message of an error, whose wording is no part of the language.
    Messages,
}

/// Each feature, with the percentage of programs that may use it.
const SHARES: [(Feature, usize); 25] = [
    (Feature::Floats, 60),
    (Feature::OddFloats, 40),
    (Feature::EdgeIntegers, 50),
    (Feature::Strings, 60),
    (Feature::Unicode, 40),
    (Feature::Lists, 60),
    (Feature::Objects, 50),
    (Feature::Classes, 40),
    (Feature::Functions, 80),
    (Feature::Closures, 55),
    (Feature::MixedTypes, 60),
    (Feature::Annotations, 50),
    (Feature::Shadowing, 50),
    (Feature::InnerWrites, 50),
    (Feature::Jumps, 60),
    (Feature::Errors, 55),
    (Feature::Positions, 80),
    (Feature::Library, 35),
    (Feature::Effects, 12),
    (Feature::Chance, 15),
    (Feature::Modules, 18),
    (Feature::TopLevel, 50),
    (Feature::Limits, 20),
    (Feature::Chatter, 55),
    (Feature::Messages, 60),
];

#[derive(Clone, Copy, Debug)]
pub struct Features(u32);

impl Features {
    pub const ALL: Features = Features(u32::MAX);

    pub fn has(self, feature: Feature) -> bool {
        self.0 & 1 << feature as u32 != 0
    }

    pub fn without(self, feature: Feature) -> Features {
        Features(self.0 & !(1 << feature as u32))
    }

    pub fn random_part(self, choices: &mut Choices) -> Features {
        let left_out = SHARES.iter().filter(|(_, share)| !choices.chance(*share));
        left_out.fold(self, |features, (feature, _)| features.without(*feature))
    }
}
