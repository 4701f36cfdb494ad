//! A run as JSON. Later releases may add keys; `version` changes only if one is taken away.

use serde_json::{Value, json};

use super::{Report, Row, Tally, Verdict};

pub fn render(report: &Report) -> String {
    let by_name = |values: Vec<Value>| -> Value {
        report.implementations.iter().map(|name| (*name).to_owned()).zip(values).collect()
    };
    let scores = |tallies: &[Tally]| by_name(tallies.iter().map(|tally| json!(tally)).collect());
    let case = |Row { case, verdicts }: &Row| {
        json!({
            "id": case.id,
            "chapter": case.chapter,
            "path": case.path.to_string_lossy(),
            "rules": case.rules,
            "results": by_name(verdicts.iter().map(result).collect()),
        })
    };
    let chapters = report.chapters().into_iter().map(|(name, tallies)| (name, scores(&tallies)));
    let invalid = report.suite.invalid.iter();
    let invalid = invalid.map(|case| json!({ "id": case.id, "problem": case.problem.to_string() }));
    let all = json!({
        "version": 1,
        "implementations": report.implementations,
        "totals": scores(&report.tallies(&report.rows)),
        "chapters": chapters.collect::<Value>(),
        "cases": report.rows.iter().map(case).collect::<Value>(),
        "invalid": invalid.collect::<Value>(),
    });
    format!("{all:#}\n")
}

fn result(verdict: &Verdict) -> Value {
    match verdict.differences.as_slice() {
        [] => json!({ "status": verdict.standing }),
        differences => {
            json!({ "status": verdict.standing, "differences": differences, "rerun": verdict.rerun })
        }
    }
}
