//! `sop-conform fuzz` and `sop-conform reduce`.

use soplang_conform::{
    Agreement, Column, Implementation, Limit, Program, RunOptions, compare_strictly,
};

use crate::support::Folder;

#[test]
fn a_run_reports_what_ran_and_repeats_from_its_seed() {
    let folder = Folder::with(&[]);
    let [one, two] =
        [1, 2].map(|jobs| folder.run(&format!("fuzz --seed 5 --cases 12 --jobs {jobs}")));
    one.ends(0).says("12 programs").says("statements run").says("opcodes").says("never reached");
    assert_eq!(one.stdout.split_once(" s\n").unwrap().1, two.stdout.split_once(" s\n").unwrap().1);
    assert_ne!(
        folder.run("fuzz --seed 6 --cases 12").stdout.split_once(" s\n").unwrap().1,
        one.stdout.split_once(" s\n").unwrap().1
    );
}

#[test]
fn a_run_ends_when_its_time_is_up() {
    Folder::with(&[]).run("fuzz --time 0.2").ends(0).says("disagree         0");
}

#[test]
fn misuse_is_refused() {
    let folder = Folder::with(&[("a.sop", "qor(1)\n")]);
    folder.run("fuzz --cases 1 --time 1").ends(2);
    folder.run("fuzz --cases 0").ends(2);
    folder.run("fuzz --out a.sop").ends(2).says("a.sop");
    folder.run("reduce a.sop").ends(2).says("the implementations agree");
    folder.run("reduce missing.sop").ends(2).says("missing.sop");
}

#[test]
fn an_exact_limit_is_inconclusive_only_where_all_meet_it_alike() {
    let under = |steps| {
        let mut program = Program::new("kuceli (i 1 ilaa 3) { qor(i) }");
        program.settings.limits.insert(Limit::Steps, steps);
        Column::REFERENCE.run_here(&program, RunOptions::default())
    };
    let two = [Column::REFERENCE; 2].map(Implementation::BuiltIn);
    assert_eq!(compare_strictly(&two, &[under(2), under(2)]), Agreement::Inconclusive);
    assert_eq!(compare_strictly(&two, &[under(2), under(1)]), Agreement::Disagree);
    assert_eq!(compare_strictly(&two, &[under(2), under(3)]), Agreement::Disagree);
    assert_eq!(compare_strictly(&two, &[under(3), under(4)]), Agreement::Agree);
}

/// Faulty implementations, played by shell scripts.
#[cfg(unix)]
mod faulty {
    use super::Folder;

    const FAKE: &str = "--backend reference --command 'sh fake.sh {}'";
    /// It prints what the programs below do, unless it sees a `%` outside a comment.
    const CRASHES_ON_MODULO: &str = "if grep -qs '^[^/]*%' *.sop; then kill -SEGV $$; fi; echo 1";

    #[test]
    fn a_disagreement_is_shrunk_and_saved_as_a_case() {
        let folder = Folder::with(&[("fake.sh", "exit 0")]);
        folder
            .run(&format!("fuzz --seed 3 {FAKE}"))
            .ends(1)
            .says("--seed 3 --cases 1")
            .says("to 1 line,");
        folder.run("run fuzz-3.sop").ends(0);
        folder.run(&format!("run fuzz-3.sop {FAKE}")).ends(1);
    }

    #[test]
    fn a_crash_is_shrunk_through_modules_and_loops_that_an_edit_makes_endless() {
        let program = "ka_keen \"m.sop\" sida m\ndoor i = 0\nintay (i < 3) {\n    i++\n    qor(m.f(i))\n}\n\
            //@ file m.sop\n//| hawl f(x) {\n//|     celi [x, 1 + x % 2]\n//| }\n";
        let folder = Folder::with(&[("a.sop", program), ("fake.sh", CRASHES_ON_MODULO)]);
        folder.run(&format!("reduce a.sop {FAKE}")).ends(0).says("from 9 to 1 line,").says("crash");
        assert_eq!(folder.read("a.reduced.sop").lines().next().map(str::len), Some("x % 2".len()));
        assert_eq!(folder.read("a.sop"), program);
    }

    #[test]
    fn a_text_that_does_not_parse_is_shrunk_too() {
        let folder =
            Folder::with(&[("a.sop", "qor(1)\nqor((2 % ]\n}\n"), ("fake.sh", CRASHES_ON_MODULO)]);
        folder.run(&format!("reduce a.sop --out b.sop {FAKE}")).ends(0);
        assert_eq!(folder.read("b.sop").lines().next().map(str::trim), Some("%"));
    }
}
