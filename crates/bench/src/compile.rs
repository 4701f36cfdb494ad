//! Times reading and compiling, on generated programs that define functions and call none.

use anyhow::{Result, ensure};

use crate::Options;
use crate::measure::{Output, Trial};
use crate::programs::Size;
use crate::report::{Row, comparison};
use crate::runners::{Language, probe};

const FUNCTION_LINES: usize = 20;

// `#` stands for the function's number, and `@` for that of the one before it.
const SOPLANG_FUNCTION: &str = r##"hawl work_#(items, limit) {
    door total = #
    door record = {name: "item #", weight: #.5, tags: [1, 2, 3]}
    kuceli (i 1 ilaa limit) {
        door value = items[i] * 3 + total % 7
        haddii (value > limit && i != 4) {
            total = total + value - record.weight
        } haddii_kale (value < 0) {
            record.name = record.name + " low"
        } ugudambeyn {
            total = total + work_@(items, limit - 1)
        }
    }
    intay (total > 1000) {
        total = total / 2
    }
    door scale = hawl(x) { celi x * total }
    celi scale(limit) + 1
}

"##;

const LUA_FUNCTION: &str = r##"function work_#(items, limit)
    local total = #
    local record = {name = "item #", weight = #.5, tags = {1, 2, 3}}
    for i = 1, limit do
        local value = items[i] * 3 + total % 7
        if value > limit and i ~= 4 then
            total = total + value - record.weight
        elseif value < 0 then
            record.name = record.name .. " low"
        else
            total = total + work_@(items, limit - 1)
        end
    end
    while total > 1000 do
        total = total / 2
    end
    local scale = function(x) return x * total end
    return scale(limit) + 1
end

"##;

pub fn run(options: &Options) -> Result<String> {
    let mut runners = options.runners(&[Language::Vm, Language::Default])?;
    runners.retain(|runner| runner.language.is_soplang());
    ensure!(!runners.is_empty(), "`compile` needs the runner vm or default");
    let luac = probe(Language::Lua, "luac5.4 -p", vec!["luac5.4".into(), "-p".into()], "-v");
    runners.splice(0..0, luac);
    let plan = options.plan(5);
    let folder = tempfile::tempdir()?;
    let sizes = match options.size {
        Size::Full => [10_000, 100_000],
        Size::Small => [100, 1_000],
    };
    let mut rows = Vec::new();
    for lines in sizes {
        let source = folder.path().join(format!("lines_{lines}"));
        std::fs::write(source.with_extension("sop"), generate(SOPLANG_FUNCTION, lines))?;
        std::fs::write(source.with_extension("lua"), generate(LUA_FUNCTION, lines))?;
        let trials = runners.iter().map(|runner| Trial {
            command: runner.command(&source.with_extension(runner.language.file_ending()), None),
            output: Output::Exactly(String::new()),
        });
        let samples = plan.measure(&trials.collect::<Vec<_>>())?;
        rows.push(Row { name: format!("{lines} lines"), samples });
    }
    let note = "Soplang's time includes running the top level, which defines the functions.\n";
    Ok(comparison(&runners, &rows, plan) + note)
}

fn generate(function: &str, lines: usize) -> String {
    let numbered = |number: usize| {
        let previous = number.saturating_sub(1);
        function.replace('#', &number.to_string()).replace('@', &previous.to_string())
    };
    (0..lines / FUNCTION_LINES).map(numbered).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_programs_have_the_lines_asked_for() {
        for function in [SOPLANG_FUNCTION, LUA_FUNCTION] {
            let program = generate(function, 1_000);
            assert_eq!(program.lines().count(), 1_000);
            assert!(program.contains(" work_49(items, limit)"));
        }
    }
}
