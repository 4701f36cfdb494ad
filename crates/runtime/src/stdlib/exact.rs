//! Exact determinants and inverses, by Bareiss's elimination, in which every division comes out even.
//!
//! A float is an integer times a power of two, so each row is first scaled to integers.

use num_bigint::BigInt;
use num_traits::{Float, One, Zero};

use crate::builtins::numbers;
use crate::{Outcome, Runtime, Value, ops};

pub(super) type Rows = Vec<Vec<BigInt>>;

pub(super) struct Elimination {
    rows: Rows,
    /// Row `i` was multiplied by two to the power `shifts[i]`.
    shifts: Vec<usize>,
    last_pivot: BigInt,
    swapped_oddly: bool,
    /// What the entries take up, outside the heap.
    bytes: usize,
}

impl Elimination {
    /// The determinant of `size` rows of finite numbers, as a numerator and a denominator.
    pub fn determinant(rt: &Runtime, entries: &[Value], size: usize) -> Outcome<(BigInt, BigInt)> {
        let mut work = Elimination::new(rt, entries, size)?;
        for step in 0..size {
            if !work.clear_column(rt, step, step + 1)? {
                return Ok((BigInt::ZERO, BigInt::one()));
            }
        }
        let numerator = if work.swapped_oddly { -work.last_pivot } else { work.last_pivot };
        Ok((numerator, BigInt::one() << work.shifts.iter().sum::<usize>()))
    }

    /// The inverse as numerators over one denominator, if there is one.
    pub fn inverse(
        rt: &Runtime,
        entries: &[Value],
        size: usize,
    ) -> Outcome<Option<(Rows, BigInt)>> {
        let mut work = Elimination::new(rt, entries, size)?;
        work.bytes += entries.len() * size_of::<BigInt>();
        rt.heap.reserve(work.bytes)?;
        // Beside the rows goes the identity, scaled as they were.
        for (index, row) in work.rows.iter_mut().enumerate() {
            row.resize(2 * size, BigInt::ZERO);
            row[size + index] = BigInt::one() << work.shifts[index];
        }
        for step in 0..size {
            if !work.clear_column(rt, step, 0)? {
                return Ok(None);
            }
        }
        let numerators = work.rows.into_iter().map(|mut row| row.split_off(size)).collect();
        Ok(Some((numerators, work.last_pivot)))
    }

    fn new(rt: &Runtime, entries: &[Value], size: usize) -> Outcome<Elimination> {
        let (mut rows, mut shifts, mut bytes) = (Vec::new(), Vec::new(), 0);
        for row in entries.chunks(size) {
            rt.check_interrupt()?;
            let lowest =
                row.iter().filter_map(|entry| Some(split_float(entry.as_float()?).1)).min();
            let shift = -lowest.unwrap_or(0).min(0);
            let mut scaled = Vec::with_capacity(size);
            for &entry in row {
                let (integer, exponent) = match entry.as_float() {
                    Some(float) => split_float(float),
                    None => (numbers::exact_whole(entry).unwrap_or_default(), 0),
                };
                let integer = integer << (exponent + shift);
                bytes += size_of::<BigInt>() + digit_bytes(&integer);
                rt.heap.reserve(bytes)?;
                scaled.push(integer);
            }
            rows.push(scaled);
            shifts.push(shift as usize);
        }
        Ok(Elimination { rows, shifts, last_pivot: BigInt::one(), swapped_oddly: false, bytes })
    }

    /// Eliminates column `step` from the rows from `first_row` on. False if it has no pivot.
    fn clear_column(&mut self, rt: &Runtime, step: usize, first_row: usize) -> Outcome<bool> {
        let Some(found) = (step..self.rows.len()).find(|&row| !self.rows[row][step].is_zero())
        else {
            return Ok(false);
        };
        self.rows.swap(step, found);
        self.swapped_oddly ^= found != step;
        // Taken out, the pivot's own row is empty, and the loop passes over it.
        let pivot_row = std::mem::take(&mut self.rows[step]);
        let pivot = &pivot_row[step];
        for row in &mut self.rows[first_row..] {
            let Some((factor, rest)) = row.get_mut(step..).and_then(<[_]>::split_first_mut) else {
                continue;
            };
            for (entry, above) in rest.iter_mut().zip(&pivot_row[step + 1..]) {
                rt.check_interrupt()?;
                let next = (&*entry * pivot - &*factor * above) / &self.last_pivot;
                self.bytes = (self.bytes + digit_bytes(&next)).saturating_sub(digit_bytes(entry));
                rt.heap.reserve(self.bytes)?;
                *entry = next;
            }
        }
        self.last_pivot = pivot.clone();
        self.rows[step] = pivot_row;
        Ok(true)
    }
}

/// An odd integer or zero, and the power of two that scales it to `float`.
fn split_float(float: f64) -> (BigInt, i32) {
    if float == 0.0 {
        return (BigInt::ZERO, 0);
    }
    let (mantissa, exponent, sign) = float.integer_decode();
    let zeros = mantissa.trailing_zeros();
    (BigInt::from(mantissa >> zeros) * sign, i32::from(exponent) + zeros as i32)
}

fn digit_bytes(integer: &BigInt) -> usize {
    (integer.bits() / 8) as usize
}

/// An exact zero is `0.0`, whatever the sign of the denominator.
pub(super) fn nearest_float(numerator: &BigInt, denominator: &BigInt) -> Outcome<Value> {
    if numerator.is_zero() {
        return Ok(Value::float(0.0));
    }
    ops::exact_quotient(numerator, denominator).map(Value::float)
}
