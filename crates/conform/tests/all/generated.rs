//! Properties of generated programs. The seed is fixed; `PROPTEST_CASES` asks for more of them.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use soplang_conform::{Column, Ending, Limit, Program, RunOptions, check_columns};
use soplang_generate::{Feature, Generator};
use soplang_syntax::ast::Ast;
use soplang_syntax::{
    DEFAULT_MAX_NESTING, SourceFile, TokenKind, dump_ast, format, print, tokenize,
};

/// Far more than a generated program takes.
const STEPS: u64 = 20_000;

fn config(cases: u32) -> Config {
    let config =
        Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() };
    if std::env::var_os("PROPTEST_CASES").is_some() { config } else { Config { cases, ..config } }
}

/// Proptest shrinks the bytes, and fewer and smaller bytes make a simpler program.
fn programs(generator: Generator) -> impl Strategy<Value = soplang_generate::Program> {
    prop::collection::vec(any::<u8>(), 0..2000).prop_map(move |bytes| generator.guided(&bytes))
}

/// Programs that cannot tell where their code stands, how deep their calls are, or what its names are.
fn movable_sources() -> impl Strategy<Value = String> {
    let features = [
        Feature::Positions,
        Feature::Modules,
        Feature::TopLevel,
        Feature::Limits,
        Feature::Messages,
    ];
    programs(features.into_iter().fold(Generator::default(), Generator::without))
        .prop_map(|program| program.source)
}

fn parse(text: &str) -> Ast {
    let parsed = soplang_syntax::parse(&SourceFile::new("main.sop", text), DEFAULT_MAX_NESTING);
    parsed.unwrap_or_else(|error| panic!("{error:?} in:\n{text}")).ast
}

/// What each column prints, and the code of its error.
fn behaviour(source: &str) -> Vec<(String, Option<String>)> {
    let program = Program::new(source).bounded(STEPS);
    let outcomes =
        Column::ALL.iter().map(|column| column.run_here(&program, RunOptions::default()));
    outcomes
        .map(|outcome| {
            (outcome.stdout.clone(), outcome.error().and_then(|error| error.code.clone()))
        })
        .collect()
}

/// Gives a new name to each variable that the generator calls `v1`, `v2` and so on.
fn renamed(source: &str) -> String {
    let (mut result, mut done) = (String::new(), 0);
    for token in tokenize(source).iter().filter(|token| token.kind == TokenKind::Name) {
        let (start, end) = (token.span.start as usize, token.span.end as usize);
        if let Some(Ok(number)) = source[start..end].strip_prefix('v').map(str::parse::<u32>) {
            result += &format!("{}magac_{}", &source[done..start], 9999 - number);
            done = end;
        }
    }
    result + &source[done..]
}

/// Before every third statement, captures and assigns variables in code that never runs. That
/// changes where a compiler may keep them.
fn with_dead_code(source: &str) -> String {
    const DEAD: &str =
        "haddii (been) { door dhintay = hawl() { v1 = v2 }; v3 = (v1 = 0); tuur v4 }\n";
    let ast = parse(source);
    let mut starts: Vec<usize> = ast.stmts.iter().map(|stmt| stmt.span.start as usize).collect();
    starts.sort_unstable();
    let mut result = source.to_owned();
    starts.iter().rev().step_by(3).for_each(|&start| result.insert_str(start, DEAD));
    result
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn the_backends_agree(generated in programs(Generator::default())) {
        check_columns(&Program::from(generated).bounded(STEPS)).map_err(TestCaseError::fail)?;
    }

    #[test]
    fn printing_and_parsing_round_trip(generated in programs(Generator::default())) {
        let ast = parse(&generated.source);
        prop_assert_eq!(dump_ast(&parse(&print(&ast))), dump_ast(&ast));
    }

    #[test]
    fn formatting_keeps_the_tree_and_settles(generated in programs(Generator::default())) {
        let ast = parse(&generated.source);
        let formatted = format(&ast.file).unwrap();
        let again = parse(&formatted);
        prop_assert_eq!(dump_ast(&again), dump_ast(&ast));
        prop_assert_eq!(format(&again.file).unwrap(), formatted);
    }
}

proptest! {
    #![proptest_config(config(20))]

    #[test]
    fn renaming_variables_keeps_the_output(source in movable_sources()) {
        prop_assert_ne!(&renamed(&source), &source);
        prop_assert_eq!(behaviour(&renamed(&source)), behaviour(&source));
    }

    #[test]
    fn wrapping_in_a_block_or_a_function_keeps_the_output(source in movable_sources()) {
        let expected = behaviour(&source);
        prop_assert_eq!(&behaviour(&format!("{{\n{source}}}")), &expected);
        prop_assert_eq!(&behaviour(&format!("hawl duub_ah() {{\n{source}}}\nduub_ah()")), &expected);
    }

    #[test]
    fn dead_code_keeps_the_output(source in movable_sources()) {
        prop_assert_eq!(behaviour(&with_dead_code(&source)), behaviour(&source));
    }
}

#[test]
fn programs_are_valid_and_end_soon_and_most_finish() {
    const PROGRAMS: u64 = 500;
    let mut finished = 0;
    for seed in 0..PROGRAMS {
        let program = Program::from(Generator::default().seeded(seed));
        let has_own_limit = program.settings.limits.contains_key(&Limit::Steps);
        let outcome = Column::REFERENCE.run_here(&program.bounded(STEPS), RunOptions::default());
        finished += u64::from(outcome.ending == Ending::Finished);
        if let Some(error) = outcome.error() {
            assert!(
                matches!(error.kind.as_deref(), Some("type" | "runtime")),
                "seed {seed}: {error}"
            );
            let ran_away = matches!(error.code.as_deref(), Some("step_limit" | "memory_limit"));
            assert!(has_own_limit || !ran_away, "seed {seed}: {error}");
        }
    }
    assert!(finished * 10 >= PROGRAMS * 9, "only {finished} finished");
}
