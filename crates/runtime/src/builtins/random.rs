//! Random numbers. The spec fixes the generator, so that a seed gives the same run everywhere.

use num_bigint::{BigInt, BigUint};
use num_traits::ToPrimitive;

use super::arguments::Args;
use crate::{Outcome, Runtime, Value};

table! { "Random numbers", "math", None;
    "xul" | "tiro_random" ("a?, b?") Plain(draw)
        "Wuxuu nasiib ku xulaa jajab ka yar 1, shay teed ku jira, ama tiro u dhexeysa a iyo b."
        "Draws a fraction below 1, an item of a list, or a number from a to b.";
    "abuur" ("tiro") Plain(seed)
        "Wuxuu dejiyaa halka xul ka bilaabo, si natiijadu u soo noqoto."
        "Seeds the random numbers, so that a run can be repeated.";
}

/// SplitMix64 (`math.random.generator`).
pub(super) struct Generator(u64);

impl Generator {
    fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let z = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let z = (z ^ (z >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        z ^ (z >> 31)
    }

    fn fraction(&mut self) -> f64 {
        (self.next() >> 11) as f64 / (1u64 << 53) as f64
    }

    /// The spec's `below(most + 1)`.
    fn up_to(&mut self, most: u64) -> u64 {
        if most == 0 {
            return 0;
        }
        loop {
            let drawn = self.next() >> most.leading_zeros();
            if drawn <= most {
                return drawn;
            }
        }
    }

    fn up_to_big(&mut self, most: &BigUint) -> BigUint {
        let words = most.bits().div_ceil(64);
        loop {
            let bytes: Vec<u8> = (0..words).flat_map(|_| self.next().to_be_bytes()).collect();
            let drawn = BigUint::from_bytes_be(&bytes) >> (64 * words - most.bits());
            if drawn <= *most {
                return drawn;
            }
        }
    }
}

fn generator(rt: &mut Runtime) -> &mut Generator {
    rt.library.random.get_or_insert_with(|| Generator(rt.host.random_seed()))
}

fn seed(rt: &mut Runtime, args: Args) -> Outcome<Value> {
    let low_bits = args.exact_whole(0)? & BigInt::from(u64::MAX);
    rt.library.random = low_bits.to_u64().map(Generator);
    Ok(Value::NULL)
}

fn draw(rt: &mut Runtime, args: Args) -> Outcome<Value> {
    match args.values.len() {
        0 => Ok(Value::float(generator(rt).fraction())),
        1 => {
            let list = args.list(0)?;
            let last = list.len().checked_sub(1).ok_or_else(|| args.empty_list())?;
            let index = generator(rt).up_to(last as u64);
            Ok(list.items(&rt.heap)[index as usize])
        }
        _ => between(rt, args),
    }
}

fn between(rt: &mut Runtime, args: Args) -> Outcome<Value> {
    let (low, high) = (args.number(0)?, args.number(1)?);
    if let (Some(low), Some(high)) = (low.as_int(), high.as_int())
        && low <= high
    {
        return Ok(Value::int(low.wrapping_add_unsigned(generator(rt).up_to(high.abs_diff(low)))));
    }
    if low.as_float().is_some() || high.as_float().is_some() {
        let low = args.float(0)?;
        let width = args.float(1)? - low;
        if !(0.0..f64::INFINITY).contains(&width) {
            return Err(args.wrong_value(1, "0 <= b - a < inf"));
        }
        return Ok(Value::float(low + width * generator(rt).fraction()));
    }
    let low = args.exact_whole(0)?;
    let width = (args.exact_whole(1)? - &low).to_biguint();
    let width = width.ok_or_else(|| args.wrong_value(1, "a <= b"))?;
    let drawn = BigInt::from(generator(rt).up_to_big(&width));
    Ok(Value::integer(&mut rt.heap, low + drawn))
}
