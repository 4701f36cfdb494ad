//! The checker, held against what really happens when the program runs.

use std::path::PathBuf;

use soplang_analysis::{Findings, MAX_ERRORS_PER_FILE, check, findings_json};
use soplang_runtime::host::MemoryHost;
use soplang_syntax::{Error, Language};

use crate::support::{english, run_on};

fn modules() -> MemoryHost {
    [
        ("m.sop", "abn n = 1\nmadoor C = 2\ndoor _sir = 3\nhawl f(a) {}\nhawl g() { f(1) }"),
        ("same.sop", "ka_keen \"m.sop\""),
        ("other.sop", "door n = 2"),
        ("listed.sop", "soosaar _a\ndoor _a = 1\ndoor b = 2"),
        ("lists_nothing.sop", "soosaar maqan"),
        ("hides.sop", "hawl dherer(a, b) {}\ndoor maran = 0"),
        ("replaced.sop", "hawl f() {}\nhawl g() { f(1) }"),
        ("maybe.sop", "isku_day { tuur 1; ka_keen \"other.sop\" } qabo (e) {}"),
        ("loop.sop", "ka_keen \"main.sop\""),
        ("broken.sop", "door = 1"),
        ("faulty.sop", "qor(maqan)"),
        ("gal/a.sop", "ka_keen \"b.sop\"\nka_keen \"other.sop\""),
        ("gal/b.sop", "door b = 1"),
    ]
    .into_iter()
    .fold(MemoryHost::new(), |host, (name, text)| host.with_file(name, text))
}

fn check_files(mut host: MemoryHost, paths: &[&str]) -> Findings {
    let paths: Vec<PathBuf> = paths.iter().map(PathBuf::from).collect();
    check(&mut host, &paths, &["gal".into()])
}

fn summary(error: &Error) -> String {
    let (site, code) = (error.site.as_ref().expect("a site"), error.code.name());
    format!("{code} {}:{}:{}", site.file.name(), site.position().line, site.position().column)
}

fn found(source: &str) -> Vec<String> {
    let findings = check_files(modules().with_file("main.sop", source), &["main.sop"]);
    findings.errors.iter().map(summary).collect()
}

#[test]
fn finds_the_very_error_that_a_run_raises() {
    for source in [
        "qor(x)",
        "x = 1",
        "x++",
        "door x = x",
        "qor(f\"{x}\", [{a: 1}])",
        "{ door x = 1 }\nqor(x)",
        "qor(x)\ndoor x = 1",
        "{ f(); hawl f() {} }",
        "kuceli (i 1 ilaa i) {}",
        "kuceli (door i = 0; i < 1; i++) {}\nqor(i)",
        "isku_day { tuur 1 } qabo (e) {} dhammee { qor(e) }",
        "hawl f(a = b, b = 1) {}\nf()",
        "hawl f() { qor(y) }\n{ door y = 1; f() }",
        "door x = 1\nqor(waalid::x)",
        "fasalka A { door a = 1; door b = a }\ncusub A()",
        "fasalka B ka_dhaxal B {}",
        "Qof q = maran",
        "hawl Q() {}\nhawl f(Q q) {}\nf(maran)",
        "madoor x = 1\nx = 2",
        "madoor x = 1\nx += 2",
        "madoor x = 1\ndoor x = 2",
        "madoor f = 1\nhawl f() {}",
        "hawl f() { x-- }\nmadoor x = 1\nf()",
        "madoor x = 1\n{ door x = 2; waalid::x = 3 }",
        "dherer = 1",
        "maran = 1",
        "f(1)\nhawl f() {}",
        "hawl f(a, b = 1) {}\nhawl g() { f() }\ng()",
        "hawl f() {}\nhawl f(a) {}\nf()",
        "madoor f = hawl(a) {}\nf()",
        "dherer(1, 2)",
        "fasalka A {}\ncusub A(1)",
        "fasalka A { hawl dhaw() {} hawl dhis(a) {} }\ncusub A()",
        "fasalka A {}\nA()",
        "hawl f() {}\ncusub f()",
        "abn x = \"1\"",
        "abn x = -1.5",
        "abn x = gelin()",
        "qoraal x = maran",
        "teed x = []\nx = {}",
        "door x = 1\nbool x = run\nx = 1",
        "fasalka A {}\nA a = 1",
        "fasalka A { abn n = been }\ncusub A()",
        "hawl f(abn a = \"\") {}\nf()",
        "hawl f(abn a) { a = [] }\nf(1)",
        "hawl f(): abn { celi }\nf()",
        "celi 1",
        "intay (run) { jooji 2 }",
        "intay (run) { hawl f() { soco } f() }",
        "hawl f() { qor(nafta) }\nf()",
        "qor(n)\nka_keen \"m.sop\"",
        "ka_keen \"m.sop\"\nqor(_sir)",
        "ka_keen \"m.sop\"\nC = 1",
        "ka_keen \"same.sop\"\nn = \"\"",
        "ka_keen \"m.sop\" ka f sida h\nh()",
        "ka_keen \"m.sop\" ka f sida h\nf(1)",
        "ka_keen \"m.sop\" ka _sir",
        "ka_keen \"listed.sop\" ka b",
        "ka_keen \"m.sop\" sida m\nm.f()",
        "ka_keen \"m.sop\" sida m\nqor(m._sir)",
        "ka_keen \"m.sop\" sida m\nm.maqan()",
        "ka_keen \"m.sop\" sida m\nm.n = 2",
        "ka_keen \"m.sop\" sida m\nm = 2",
        "door n = 0\nka_keen \"m.sop\"",
        "ka_keen \"m.sop\"\nka_keen \"other.sop\" ka n",
        "ka_keen \"lists_nothing.sop\"",
        "ka_keen \"maqan.sop\"\nqor(anything)",
        "ka_keen \"gal\"",
        "ka_keen \"shabakad:m\"",
        "ka_keen \"std:maqan\"",
        "ka_keen \"std:matrix\" ka maqan",
        "ka_keen \"loop.sop\"",
        "ka_keen \"broken.sop\"\nqor(anything)",
        "ka_keen \"faulty.sop\"",
    ] {
        let raised = run_on(modules(), source).expect_err(source);
        let findings = check_files(modules().with_file("main.sop", source), &["main.sop"]);
        let described = |error: &Error| (summary(error), error.message(Language::English));
        let found: Vec<_> = findings.errors.iter().map(described).collect();
        assert_eq!(found, [described(&raised)], "{source}");
    }
}

#[test]
fn says_nothing_of_programs_that_work() {
    for source in [
        "hawl f() { celi x }\ndoor x = 1\nf()",
        "{ hawl f() { celi g() } hawl g() {} f() }",
        "door x = 1\n{ qor(x); x = \"\"; madoor x = 2 }",
        "madoor x = 1\n{ door x = 2; x = 3 }",
        "kuceli (i 1 ilaa 2) { madoor x = i }",
        "hawl f() { x = \"\" }\ndoor x = 1\nf()\nabn x = 2",
        "hawl f() { x = 2 }\ndoor x = 1\nf()\nmadoor x = 2",
        "abn x = 1\ndoor x = 2\nx = \"\"",
        "hawl f() {}\nf = hawl(a) {}\nf(1)",
        "hawl f() {}\nhawl g() { f(1) }\nhawl f(a) {}\ng()",
        "door f = hawl(a) {}\nf(1)\nhawl f() {}",
        "door dherer = dherer(\"a\")\ndherer(\"b\")",
        "fasalka dherer {}\ndherer(\"b\")",
        "hawl g() { dherer(\"a\") }\ng()\ndoor dherer = hawl() {}",
        "hawl g() { dherer() }\ndoor dherer = hawl() {}\ng()",
        "hawl gelin() { celi 1 }\nabn x = gelin()",
        "door maran = 1\nabn x = maran",
        "abn a = 2.0\njajab b = -2\nabn c = 1e300\nwalax d = {}",
        "qoraal s = \"\"\ns += 1",
        "fasalka A {}\nA a = maran\nhawl f(A b = null): A { celi }\nf()",
        "fasalka A { hawl dhis(a) {} }\nfasalka B ka_dhaxal A {}\ncusub B(1)",
        "fasalka A { door f = hawl() { celi nafta } }\ncusub A().f()",
        "fasalka A {}\nhawl f(A, b = waalid::A): A {}\nf(1)",
        "door x = 1\nfasalka A { door y = waalid::x }\ncusub A()",
        "kuceli (door i = 0; i < 1; i++) { door i = 5; qor(waalid::i) }",
        "intay (run) { dooro (1) { xaalad 1 { kuceli (x ku [1]) { jooji 2 } } } }",
        "soosaar maqan",
        "hawl h() { celi n }\nka_keen \"m.sop\"\nh()",
        "hawl h() { n = 2 }\nka_keen \"m.sop\"\nh()\nmadoor n = 1",
        "ka_keen \"m.sop\"\ndoor C = C\nC = 3\nqor(waalid::C)",
        "ka_keen \"m.sop\"\nka_keen \"same.sop\"\nka_keen \"./m.sop\" ka n",
        "ka_keen \"m.sop\" sida m\nka_keen \"./m.sop\" sida m\nqor(m.fure(), m.dherer())",
        "ka_keen \"m.sop\"\nf()\nhawl f() {}",
        "ka_keen \"listed.sop\"\nqor(_a)",
        "dherer(\"a\")\nka_keen \"hides.sop\"\ndherer(1, 2)\nmaran = 1",
        "hawl h() { dherer(\"a\") }\nh()\nka_keen \"hides.sop\"",
        "isku_day { tuur 1; ka_keen \"hides.sop\" } qabo (e) {}\ndherer(\"a\")",
        "isku_day { tuur 1; ka_keen \"m.sop\" } qabo (e) { ka_keen \"other.sop\" }\nn = \"\"",
        "door n = 1\nka_keen \"maybe.sop\"",
        "ka_keen \"replaced.sop\" ka f sida h, g\nh = hawl(a) {}\ng()",
        "ka_keen \"gal/a.sop\"\nqor(b, n)",
        "ka_keen \"std:matrix\"\nhalbeeg(1)",
        "qor_fayl(\"cusub.sop\", \"door z = 1\")\nka_keen \"cusub.sop\"\nqor(z)",
        "qor_fayl(\"other.sop\", \"door z = 1\")\nka_keen \"other.sop\"\nqor(z)",
    ] {
        run_on(modules(), source).expect(source);
        assert_eq!(found(source), [""; 0], "{source}");
    }
}

#[test]
fn finds_what_is_never_reached_in_the_order_of_the_text() {
    assert_eq!(
        found("hawl f(abn a) { b = c }\nhaddii (been) { f(\"1\") }\nka_keen \"lib:b.sop\" ka x"),
        [
            "undefined_variable main.sop:1:17",
            "undefined_variable main.sop:1:21",
            "type_mismatch main.sop:2:19",
            "name_not_public main.sop:3:24",
        ]
    );
}

#[test]
fn finds_all_syntax_errors() {
    assert_eq!(
        found("door = 1\nqor(1)\nhaddii (x = 1) {\n    qor(2 +)\n}"),
        [
            "expected_name main.sop:1:6",
            "assignment_in_condition main.sop:3:11",
            "expected_expression main.sop:4:12",
        ]
    );
}

#[test]
fn checks_each_file_once_and_goes_on_after_one_that_is_missing() {
    let host = modules().with_file("main.sop", "ka_keen \"./faulty.sop\"");
    let findings = check_files(host, &["maqan.sop", "gal", "faulty.sop", "main.sop", "faulty.sop"]);
    assert_eq!(
        findings.errors.iter().map(summary).collect::<Vec<_>>(),
        [
            "file_not_found maqan.sop:1:1",
            "file_is_folder gal:1:1",
            "undefined_variable faulty.sop:1:5"
        ]
    );
}

#[test]
fn stops_counting_in_a_hopeless_file() {
    assert_eq!(found(&"qor(x)\n".repeat(1000)).len(), MAX_ERRORS_PER_FILE);
}

#[test]
fn deep_trees_and_long_chains_of_imports_fit_the_stack() {
    let chains = format!("qor(x{})\nqor(1{})", " + 1".repeat(50_000), ".a()".repeat(50_000));
    assert_eq!(found(&chains), ["undefined_variable main.sop:1:5"]);
    let nested = format!("{}x{}", "hawl f() {".repeat(990), "}".repeat(990));
    assert_eq!(found(&nested), ["undefined_variable main.sop:1:9901"]);

    let link = |host: MemoryHost, n| host.with_file(format!("{n}"), format!("keen \"{}\"", n + 1));
    let findings = check_files((0..5000).fold(MemoryHost::new(), link), &["0"]);
    assert_eq!(
        findings.errors.iter().map(summary).collect::<Vec<_>>(),
        ["module_not_found 4999:1:6"]
    );
}

#[test]
fn reports_and_json() {
    let source =
        b"ka_keen \"faulty.sop\"\nka_keen \"listed.sop\"\nqor(\"\xE9\", _A)\nceli".as_slice();
    let findings = check_files(modules().with_file("main.sop", source), &["main.sop"]);
    let reports: Vec<String> = findings.errors.iter().map(english).collect();
    insta::assert_snapshot!("reports", reports.join("\n"));
    insta::assert_snapshot!("json", findings_json(&findings, Language::English));
}
