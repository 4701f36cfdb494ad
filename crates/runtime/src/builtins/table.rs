//! How builtins are declared, and found by name.

use super::{Arity, Builtin, Receiver};

/// The builtins of one topic.
pub struct Table {
    /// A heading, in English.
    pub title: &'static str,
    /// The stem of the spec's file that defines them.
    pub chapter: &'static str,
    pub builtins: &'static [Builtin],
}

/// Declares a module's `TABLE`. Each row is `"name" | "other" ("parameters") Kind(body) "Somali"
/// "English";`, and the arity follows from the parameters. A function's body takes the runtime or
/// machine and an `Args`; a method's takes its receiver between the two.
macro_rules! table {
    ($title:literal, $chapter:literal, $receiver:ident;
     $($name:literal $(| $other:literal)* ($parameters:literal) $kind:ident($body:path)
       $somali:literal $english:literal;)*) => {
        pub(super) static TABLE: $crate::builtins::Table = $crate::builtins::Table {
            title: $title,
            chapter: $chapter,
            builtins: &[$($crate::builtins::Builtin {
                names: &[$name $(, $other)*],
                receiver: $crate::builtins::Receiver::$receiver,
                arity: $crate::builtins::Arity::of($parameters),
                body: $crate::builtins::BuiltinBody::$kind(body!($receiver, $name, $body)),
                signature: concat!($name, "(", $parameters, ")"),
                somali_help: $somali,
                english_help: $english,
            }),*],
        };
    };
}

/// Adapts a typed body to the signature that backends call.
macro_rules! body {
    (None, $name:literal, $body:path) => {
        |context, values| $body(context, $crate::builtins::arguments::Args::new($name, values))
    };
    ($receiver:ident, $name:literal, $body:path) => {
        |context, values| {
            let receiver = $crate::builtins::arguments::FromReceiver::from_receiver(values[0]);
            $body(context, receiver, $crate::builtins::arguments::Args::new($name, &values[1..]))
        }
    };
}

impl Arity {
    /// Counts parameters written as `a, b?` or `a, …`.
    pub(crate) const fn of(parameters: &str) -> Arity {
        let bytes = parameters.as_bytes();
        let (mut count, mut optional, mut at) = (!bytes.is_empty() as u32, 0, 0);
        while at < bytes.len() {
            count += (bytes[at] == b',') as u32;
            optional += (bytes[at] == b'?') as u32;
            at += 1;
        }
        match bytes {
            // The bytes of `…`.
            [.., 0xE2, 0x80, 0xA6] => Arity { min: count - 1, max: u32::MAX },
            _ => Arity { min: count - optional, max: count },
        }
    }
}

const SLOTS: usize = 512;

/// A hash table from a receiver and a name to a table and a row in it, filled at compile time.
pub(super) struct Index([Option<(u8, u8)>; SLOTS]);

impl Index {
    pub(super) const fn of(tables: &[&Table]) -> Index {
        let mut index = Index([None; SLOTS]);
        let mut table = 0;
        while table < tables.len() {
            let mut row = 0;
            while row < tables[table].builtins.len() {
                index.add(&tables[table].builtins[row], (table as u8, row as u8));
                row += 1;
            }
            table += 1;
        }
        index
    }

    const fn add(&mut self, builtin: &Builtin, place: (u8, u8)) {
        let mut names = builtin.names;
        while let [name, others @ ..] = names {
            let mut slot = first_slot(builtin.receiver, name);
            while self.0[slot].is_some() {
                slot = (slot + 1) % SLOTS;
            }
            self.0[slot] = Some(place);
            names = others;
        }
    }

    #[inline]
    pub(super) fn find(
        &self,
        tables: &[&Table],
        receiver: Receiver,
        name: &str,
    ) -> Option<&'static Builtin> {
        let mut slot = first_slot(receiver, name);
        loop {
            let (table, row) = self.0[slot]?;
            let builtin = &tables[usize::from(table)].builtins[usize::from(row)];
            if builtin.receiver == receiver && builtin.names.contains(&name) {
                return Some(builtin);
            }
            slot = (slot + 1) % SLOTS;
        }
    }
}

/// Looks at three bytes and the length only, which tell nearly all the names apart.
#[inline]
const fn first_slot(receiver: Receiver, name: &str) -> usize {
    let bytes = name.as_bytes();
    let [first, .., last] = bytes else { return 0 };
    let length = (bytes.len() as u8).wrapping_mul(4) | receiver as u8;
    let sample = u32::from_le_bytes([*first, bytes[bytes.len() / 2], *last, length]);
    (sample.wrapping_mul(0x9E37_79B1) >> (u32::BITS - SLOTS.ilog2())) as usize
}
