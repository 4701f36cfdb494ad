//! What the operators mean, for every backend.
//!
//! Nothing here calls back or collects. An error comes back with no site, for the backend to add.
//! An operation that fails on the heap limit has had no effect, so it may be tried again.

mod access;
mod arithmetic;
mod caught;
mod compare;
mod number;
mod print;
mod sequence;
#[cfg(test)]
mod tests;

pub use access::{
    Method, find_method, get_field, get_index, key_of, parent_method, position, set_field,
    set_index,
};
pub use arithmetic::{add, binary, divide, modulo, multiply, power, subtract, unary};
pub use caught::{caught_value, error_details, into_error};
pub use compare::{compare, equal, order};
pub(crate) use number::exact_quotient;
pub use number::{checked_integer, float_modulo, to_big, to_float};
pub use print::{
    display, output_error, print_line, to_text, write_float, write_integer, write_output,
};
pub use sequence::{concat_lists, repeat, unpack, walked};

use soplang_syntax::{ErrorCode, with_stack};

use crate::{Outcome, Raise, Runtime};

/// How many lists and objects a walk over data is inside (`limit.data`).
#[derive(Clone, Copy, Default)]
struct Depth(u32);

impl Depth {
    /// The native stack that one level is taken to need, which counts toward the heap limit.
    const LEVEL_BYTES: usize = 256;

    /// Runs `walk` one level further in. Shared parts can make a walk very long, so it can be stopped.
    #[inline]
    fn inside<T>(self, rt: &Runtime, walk: impl FnOnce(Depth) -> Outcome<T>) -> Outcome<T> {
        let limit = rt.limits().max_data_depth;
        if self.0 >= limit {
            return Err(Raise::new(ErrorCode::DATA_TOO_DEEP, &[&limit]));
        }
        rt.check_interrupt()?;
        rt.heap.reserve((self.0 as usize).saturating_mul(Self::LEVEL_BYTES))?;
        with_stack(|| walk(Depth(self.0 + 1)))
    }
}
