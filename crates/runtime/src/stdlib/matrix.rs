//! `std:matrix`: matrices as lists of rows.

use soplang_syntax::ErrorCode;

use super::exact::{self, Elimination};
use crate::builtins::arguments::{Args, brief, is_number};
use crate::builtins::work;
use crate::{Outcome, Raise, Runtime, Value, ops};

table! { "Matrices", "matrix", None;
    "wareeji" ("m") Plain(transpose)
        "Wuxuu safafka ka dhigaa tiirar."
        "Gives the matrix whose rows are the columns of m.";
    "isku_dar" ("a, b") Plain(sum)
        "Wuxuu isku daraa laba taxane."
        "Adds two matrices.";
    "isku_dhufo" ("a, b") Plain(product)
        "Wuxuu taxane ku dhuftaa taxane kale ama tiro."
        "Multiplies a matrix by another, or by a number.";
    "halbeeg" ("n") Plain(identity)
        "Wuxuu sameeyaa taxanaha halbeegga ah ee n saf leh."
        "Makes the identity matrix with n rows.";
    "goaamiye" ("m") Plain(determinant)
        "Wuxuu celiyaa go'aamiyaha taxanaha."
        "Gives the determinant.";
    "rogaal" ("m") Plain(inverse)
        "Wuxuu celiyaa rogaalka taxanaha."
        "Gives the inverse.";
}

struct Matrix {
    rows: usize,
    columns: usize,
    /// Row after row.
    entries: Vec<Value>,
}

impl Matrix {
    /// Checks and copies an argument (`matrix.shape`).
    fn read(rt: &Runtime, args: Args, at: usize) -> Outcome<Matrix> {
        let misshapen = |found: String| args.wrong_part(at, "[[abn/jajab, …], …]", &found);
        let rows = args.value(at).as_list();
        let rows = rows.ok_or_else(|| misshapen(args.value(at).type_label()))?.items(&rt.heap);
        let mut matrix = Matrix { rows: rows.len(), columns: 0, entries: Vec::new() };
        for (index, row) in rows.iter().enumerate() {
            rt.check_interrupt()?;
            let row =
                row.as_list().ok_or_else(|| misshapen(format!("[{}, …]", row.type_label())))?;
            if index == 0 {
                matrix.columns = row.len();
            }
            if matrix.columns == 0 {
                break;
            }
            if row.len() != matrix.columns {
                return Err(Raise::new(
                    ErrorCode::MATRIX_RAGGED,
                    &[&args.name, &(index + 1), &row.len(), &matrix.columns],
                ));
            }
            let row = row.items(&rt.heap);
            if let Some(other) = row.iter().find(|&&entry| !is_number(entry)) {
                return Err(misshapen(format!("[[{}, …], …]", other.type_label())));
            }
            // One row may stand in a matrix many times, so a copy can be far larger than the source.
            reserve(rt, index + 1, matrix.columns)?;
            matrix.entries.extend_from_slice(row);
        }
        if matrix.entries.is_empty() { Err(args.empty_list()) } else { Ok(matrix) }
    }

    /// As `read`, for a square matrix of finite numbers.
    fn read_square(rt: &Runtime, args: Args) -> Outcome<Matrix> {
        let matrix = Matrix::read(rt, args, 0)?;
        if matrix.rows != matrix.columns {
            return Err(Raise::new(ErrorCode::MATRIX_NOT_SQUARE, &[&args.name, &matrix.size()]));
        }
        let is_endless = |entry: &&Value| entry.as_float().is_some_and(|float| !float.is_finite());
        match matrix.entries.iter().find(is_endless) {
            Some(&entry) => Err(Raise::new(
                ErrorCode::ARGUMENT_VALUE,
                &[&args.name, &1, &format!("[[{}, …], …]", brief(entry)), &"-inf < x < inf"],
            )),
            None => Ok(matrix),
        }
    }

    fn at(&self, row: usize, column: usize) -> Value {
        self.entries[row * self.columns + column]
    }

    fn has_floats(&self) -> bool {
        self.entries.iter().any(|entry| entry.as_float().is_some())
    }

    fn size(&self) -> String {
        format!("{}x{}", self.rows, self.columns)
    }

    fn mismatch(&self, other: &Matrix, args: Args) -> Raise {
        Raise::new(ErrorCode::MATRIX_MISMATCH, &[&args.name, &self.size(), &other.size()])
    }
}

fn reserve(rt: &Runtime, rows: usize, columns: usize) -> Outcome<()> {
    rt.heap.reserve(rows.saturating_mul(columns).saturating_mul(size_of::<Value>()))
}

fn build(
    rt: &mut Runtime,
    rows: usize,
    columns: usize,
    mut entry: impl FnMut(&mut Runtime, usize, usize) -> Outcome<Value>,
) -> Outcome<Value> {
    reserve(rt, rows, columns)?;
    work::build_list(rt, rows, |rt, row| {
        work::build_list(rt, columns, |rt, column| {
            work::check(rt)?;
            entry(rt, row, column)
        })
    })
}

fn transpose(rt: &mut Runtime, args: Args) -> Outcome<Value> {
    let m = Matrix::read(rt, args, 0)?;
    build(rt, m.columns, m.rows, |_, row, column| Ok(m.at(column, row)))
}

fn sum(rt: &mut Runtime, args: Args) -> Outcome<Value> {
    let (a, b) = (Matrix::read(rt, args, 0)?, Matrix::read(rt, args, 1)?);
    if (a.rows, a.columns) != (b.rows, b.columns) {
        return Err(a.mismatch(&b, args));
    }
    build(rt, a.rows, a.columns, |rt, row, column| {
        ops::add(rt, a.at(row, column), b.at(row, column))
    })
}

fn product(rt: &mut Runtime, args: Args) -> Outcome<Value> {
    let (a, factor) = (Matrix::read(rt, args, 0)?, args.value(1));
    if is_number(factor) {
        return build(rt, a.rows, a.columns, |rt, row, column| {
            ops::multiply(rt, a.at(row, column), factor)
        });
    }
    let b = Matrix::read(rt, args, 1)?;
    if a.columns != b.rows {
        return Err(a.mismatch(&b, args));
    }
    build(rt, a.rows, b.columns, |rt, row, column| {
        let mut total = ops::multiply(rt, a.at(row, 0), b.at(0, column))?;
        for step in 1..a.columns {
            let term = ops::multiply(rt, a.at(row, step), b.at(step, column))?;
            total = ops::add(rt, total, term)?;
            if total.as_big_int().is_some() {
                work::check(rt)?;
            }
        }
        Ok(total)
    })
}

fn identity(rt: &mut Runtime, args: Args) -> Outcome<Value> {
    let size = match args.whole(0)? {
        ..1 => return Err(args.wrong_value(0, "x >= 1")),
        size => usize::try_from(size).unwrap_or(usize::MAX),
    };
    build(rt, size, size, |_, row, column| Ok(Value::int((row == column).into())))
}

fn determinant(rt: &mut Runtime, args: Args) -> Outcome<Value> {
    let m = Matrix::read_square(rt, args)?;
    let (numerator, denominator) = Elimination::determinant(rt, &m.entries, m.rows)?;
    if m.has_floats() {
        exact::nearest_float(&numerator, &denominator)
    } else {
        ops::checked_integer(rt, numerator)
    }
}

fn inverse(rt: &mut Runtime, args: Args) -> Outcome<Value> {
    let m = Matrix::read_square(rt, args)?;
    let (numerators, denominator) = Elimination::inverse(rt, &m.entries, m.rows)?
        .ok_or_else(|| Raise::new(ErrorCode::MATRIX_SINGULAR, &[]))?;
    let has_floats = m.has_floats();
    build(rt, m.rows, m.rows, |rt, row, column| {
        let numerator = &numerators[row][column];
        if !has_floats && num_integer::Integer::is_multiple_of(numerator, &denominator) {
            return ops::checked_integer(rt, numerator / &denominator);
        }
        exact::nearest_float(numerator, &denominator)
    })
}
