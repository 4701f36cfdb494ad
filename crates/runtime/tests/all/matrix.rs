//! Determinants and inverses, against expansion by minors.

use num_bigint::BigInt;
use num_traits::{ToPrimitive, Zero};
use proptest::collection::vec;
use proptest::prelude::*;
use soplang_syntax::ErrorCode;

use crate::support::{Model, call, check, integer};

type Rows = Vec<Vec<BigInt>>;

fn square(entry: impl Strategy<Value = BigInt> + Clone) -> impl Strategy<Value = Rows> {
    (1usize..=4).prop_flat_map(move |size| vec(vec(entry.clone(), size), size))
}

fn determinant(rows: &Rows) -> BigInt {
    let Some(first) = rows.first() else { return 1.into() };
    first.iter().enumerate().map(|(column, entry)| entry * cofactor(rows, 0, column)).sum()
}

fn cofactor(rows: &Rows, row: usize, column: usize) -> BigInt {
    let mut minor = rows.clone();
    minor.remove(row);
    minor.iter_mut().for_each(|rest| drop(rest.remove(column)));
    determinant(&minor) * if (row + column).is_multiple_of(2) { 1 } else { -1 }
}

fn table(size: usize, entry: impl Fn(usize, usize) -> Model) -> Model {
    Model::list((0..size).map(|row| Model::list((0..size).map(|column| entry(row, column)))))
}

#[test]
fn the_determinant_of_integers_is_exact() {
    check(300, square(integer()), |rows| {
        let matrix = table(rows.len(), |row, column| Model::Int(rows[row][column].clone()));
        assert_eq!(call("goaamiye", &[matrix]), Ok(Model::Int(determinant(&rows))));
    });
}

#[test]
fn each_entry_of_an_inverse_is_exact_or_the_nearest_float() {
    // Entries this small are often zero, and their quotients round once in a float division.
    check(600, square((-2..3).prop_map(BigInt::from)), |rows| {
        let (size, whole) = (rows.len(), determinant(&rows));
        let float = |int: &BigInt| int.to_f64().unwrap();
        let inverse = |entry: &dyn Fn(BigInt) -> Model| match whole.is_zero() {
            true => Err(ErrorCode::MATRIX_SINGULAR),
            false => Ok(table(size, |row, column| entry(cofactor(&rows, column, row)))),
        };

        let integers = table(size, |row, column| Model::Int(rows[row][column].clone()));
        let entry = |part: BigInt| match (&part % &whole).is_zero() {
            true => Model::Int(part / &whole),
            false => Model::Float(float(&part) / float(&whole)),
        };
        assert_eq!(call("rogaal", &[integers]), inverse(&entry));

        let eighths = [table(size, |row, column| Model::Float(float(&rows[row][column]) / 8.0))];
        let entry = |part: BigInt| Model::Float(8.0 * float(&part) / float(&whole) + 0.0);
        assert_eq!(call("rogaal", &eighths), inverse(&entry));
        let scaled = float(&whole) / f64::from(8u32.pow(size as u32));
        assert_eq!(call("goaamiye", &eighths), Ok(Model::Float(scaled)));
    });
}
