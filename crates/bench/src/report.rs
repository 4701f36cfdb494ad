//! Writes measurements as Markdown tables of ratios.

use crate::launcher::floor_bytes;
use crate::measure::{MIB, Plan, Samples};
use crate::runners::{Language, Runner};
use crate::statistics::{geometric_mean, median, spread};

/// One program's samples, in the order of the runners.
pub struct Row {
    pub name: String,
    pub samples: Vec<Samples>,
}

/// What a table shows.
#[derive(Clone, Copy)]
enum Quantity {
    Time,
    Memory,
}

/// A column of ratios between two runners, which are given by their places.
struct Ratio {
    heading: String,
    runner: usize,
    base: usize,
}

/// The tables of time and peak memory, as ratios to the first runner, and their method.
pub fn comparison(runners: &[Runner], rows: &[Row], plan: Plan) -> String {
    let base = runners[0].label;
    format!(
        "Time, as a ratio to {base} (lower is better):\n\n{}\n\
         Peak memory, as a ratio to {base}:\n\n{}\n\
         ± is half the interquartile range. {}",
        ratio_table(runners, rows, Quantity::Time),
        ratio_table(runners, rows, Quantity::Memory),
        method(runners, plan),
    )
}

/// How the figures were taken, and with which versions.
pub fn method(runners: &[Runner], plan: Plan) -> String {
    let floor = floor_bytes().map_or_else(String::new, |bytes| {
        format!(" A program that does nothing shows {:.1} MiB.", bytes as f64 / MIB)
    });
    let versions: Vec<_> = runners.iter().map(|r| format!("{} ({})", r.label, r.version)).collect();
    format!("{}{floor}\nVersions: {}.\n", plan.describe(), versions.join(", "))
}

/// An aligned table. The first line is the heading, and all columns but the first are figures.
pub fn markdown(lines: &[Vec<String>]) -> String {
    let width = |column: usize| lines.iter().map(|line| line[column].chars().count()).max();
    let widths: Vec<usize> = (0..lines[0].len()).map(|c| width(c).unwrap_or(0).max(3)).collect();
    let write = |line: &Vec<String>| {
        let cells = line.iter().zip(&widths).enumerate().map(|(column, (cell, &width))| {
            if column == 0 { format!("| {cell:width$} ") } else { format!("| {cell:>width$} ") }
        });
        cells.collect::<String>() + "|\n"
    };
    let mut rule = vec!["-".repeat(widths[0])];
    rule.extend(widths[1..].iter().map(|width| "-".repeat(width - 1) + ":"));
    [&lines[0], &rule].into_iter().chain(&lines[1..]).map(write).collect()
}

fn ratio_table(runners: &[Runner], rows: &[Row], quantity: Quantity) -> String {
    let columns = ratio_columns(runners);
    let mut heading = vec!["Program".to_owned(), runners[0].label.to_owned()];
    heading.extend(columns.iter().map(|column| column.heading.clone()));
    let mut lines = vec![heading];
    for row in rows {
        let base = quantity.of(&row.samples[0]);
        let mut line = vec![row.name.clone(), with_spread(quantity.show(median(base)), base)];
        line.extend(columns.iter().map(|column| {
            let (ratio, rounds) = column.in_row(row, quantity);
            with_spread(format!("{ratio:.2}"), &rounds)
        }));
        lines.push(line);
    }
    if rows.len() > 1 {
        let mut line = vec!["**Geometric mean**".to_owned(), String::new()];
        line.extend(columns.iter().map(|column| {
            let ratios: Vec<f64> = rows.iter().map(|row| column.in_row(row, quantity).0).collect();
            format!("**{:.2}**", geometric_mean(&ratios))
        }));
        lines.push(line);
    }
    markdown(&lines)
}

fn ratio_columns(runners: &[Runner]) -> Vec<Ratio> {
    let to_first = |runner: usize| Ratio { heading: runners[runner].label.into(), runner, base: 0 };
    let mut columns: Vec<Ratio> = (1..runners.len()).map(to_first).collect();
    let place = |language| runners.iter().position(|runner| runner.language == language);
    if let (Some(runner), Some(base)) = (place(Language::Default), place(Language::Luajit)) {
        columns.push(Ratio { heading: "Default ÷ LuaJIT".into(), runner, base });
    }
    columns
}

fn with_spread(figure: String, rounds: &[f64]) -> String {
    if rounds.len() < 2 { figure } else { format!("{figure} ±{:.0}%", spread(rounds) * 100.0) }
}

impl Ratio {
    /// The ratio of the medians, and the ratio within each round.
    fn in_row(&self, row: &Row, quantity: Quantity) -> (f64, Vec<f64>) {
        let ours = quantity.of(&row.samples[self.runner]);
        let base = quantity.of(&row.samples[self.base]);
        (median(ours) / median(base), ours.iter().zip(base).map(|(a, b)| a / b).collect())
    }
}

impl Quantity {
    fn of(self, samples: &Samples) -> &[f64] {
        match self {
            Self::Time => &samples.milliseconds,
            Self::Memory => &samples.mebibytes,
        }
    }

    fn show(self, figure: f64) -> String {
        match self {
            Self::Time if figure < 10.0 => format!("{figure:.2} ms"),
            Self::Time => format!("{figure:.0} ms"),
            Self::Memory => format!("{figure:.1} MiB"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn runner(language: Language, label: &'static str) -> Runner {
        Runner { language, label, version: String::new(), prefix: Vec::new() }
    }

    fn row(name: &str, times: [f64; 3]) -> Row {
        let samples = times.map(|time| Samples { milliseconds: vec![time], mebibytes: vec![1.0] });
        Row { name: name.to_owned(), samples: samples.to_vec() }
    }

    #[test]
    fn ratios_are_to_lua_and_from_the_default_backend_to_luajit() {
        let runners = [
            runner(Language::Lua, "Lua"),
            runner(Language::Default, "Default"),
            runner(Language::Luajit, "LuaJIT"),
        ];
        let rows = [row("a", [100.0, 50.0, 25.0]), row("b", [800.0, 100.0, 200.0])];
        assert_eq!(
            ratio_table(&runners, &rows, Quantity::Time),
            "| Program            |    Lua |  Default |   LuaJIT | Default ÷ LuaJIT |\n\
             | ------------------ | -----: | -------: | -------: | ---------------: |\n\
             | a                  | 100 ms |     0.50 |     0.25 |             2.00 |\n\
             | b                  | 800 ms |     0.12 |     0.25 |             0.50 |\n\
             | **Geometric mean** |        | **0.25** | **0.25** |         **1.00** |\n"
        );
    }
}
