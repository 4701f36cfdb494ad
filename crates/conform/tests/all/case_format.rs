//! Directives reach the run, and `case_text` writes what the parser reads.

use soplang_conform::{Column, Limit, Program, RunOptions, SpecChoice, Suite, case_text, judge};

use crate::support::Folder;

#[test]
fn directives_set_up_the_run() {
    let case = r#"
//@ arg laba eray
//@ arg -x
//@ lib qalab
//@ lang en
//@ max-depth 5
//< Asha
//@ file qalab/a.sop
//| door x = 7
ka_keen "lib:a.sop"
qor(amarro(), gelin(), x, wakhtiga())
//> [laba eray, -x] Asha 7 1700000000.0
hawl f(n) { celi n == 0 ? 0 : 1 + f(n - 1) }
isku_day { f(10) } qabo (e, xog) { qor(xog.summad) }
//> depth_limit
isku_day { qor(1 / 0) } qabo (e, xog) { daabac(xog.fariin.yar().leeyahay("zero")) }
//> run
//@ no-final-newline
"#;
    Folder::with(&[("a.sop", case)]).run("run a.sop").ends(0);
}

#[test]
fn a_seed_fixes_the_random_numbers() {
    let drawn = |seed| {
        let mut program = Program::new("qor(xul())");
        program.settings.seed = seed;
        Column::REFERENCE.run_here(&program, RunOptions::default()).stdout
    };
    assert_eq!(drawn(1), drawn(1));
    assert_ne!(drawn(1), drawn(2));
}

#[test]
fn a_written_case_holds_the_whole_program_and_passes() {
    let mut program = Program::new(
        "qor(gelin(), \"\\r\")\nqor(\"\")\nqor_fayl(\"b\", \"\\u{1}\")\ndaabac(\" a \")\ntuur 1\n",
    );
    program.stdin = b"no line end".into();
    program.files.insert("xog/a b.bin".into(), vec![0, 255]);
    program.files.insert("a.txt".into(), b"kow\n\n laba\n".into());
    program.settings.arguments = vec![" a ".into(), String::new()];
    program.settings.seed = 7;
    program.settings.limits = Limit::ALL.map(|limit| (limit, 100)).into();
    let outcome = Column::REFERENCE.run_here(&program, RunOptions::default());
    assert_eq!(outcome.stdout, "no line end \r\n\n a ");

    let folder = Folder::with(&[("a.sop", &case_text(&program, &outcome).unwrap())]);
    let case = Suite::load(&[folder.path("a.sop")], &SpecChoice::Without).unwrap().cases.remove(0);
    assert_eq!(Program { source: program.source.clone(), ..case.program.clone() }, program);
    assert_eq!(case.expected.error.as_ref().unwrap().to_string(), "error runtime thrown 5:1");
    assert_eq!(judge(&case, &Column::REFERENCE.run_here(&case.program, RunOptions::default())), []);
}
