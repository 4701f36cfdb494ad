//! Each kind of slip, in every way that it surfaces: a snapshot for each language.

use soplang_analysis::{Colour, hint, render};
use soplang_syntax::Language;

use crate::support::{LANGUAGES, error_of};

macro_rules! slips {
    ($($kind:ident: [$($program:expr),* $(,)?])*) => {$(
        #[test]
        fn $kind() {
            for (language, suffix) in LANGUAGES.into_iter().zip(["somali", "english"]) {
                let name = format!("{}_{suffix}", stringify!($kind));
                let reports = reports(&[$($program),*], language);
                insta::assert_snapshot!(name, reports);
            }
        }
    )*};
}

fn reports(programs: &[&str], language: Language) -> String {
    let report = |program: &&str| {
        let error = error_of(program);
        assert!(hint(&error, language).is_some(), "no hint for {program}: {error:?}");
        // The location and the last line are the same in all, and have snapshots of their own.
        let report = render(&error, language, Colour::Plain);
        let lines =
            report.lines().filter(|line| !line.contains("-->") && !line.contains("explain"));
        lines.map(|line| format!("{line}\n")).collect::<String>()
    };
    programs.iter().map(report).collect::<Vec<_>>().join("\n")
}

slips! {
    misspelt_variable: [
        "door magac = \"Asha\"\nqor(mgac)",
        "door magac = \"Asha\"\nqor(Magac)",
        "hawl f(tirada) { celi tirda + 1 }\nf(1)",
        "door wadarta = 0\nwadrta = 5",
        "qor(Asha)",
        "salaan()",
    ]
    misspelt_builtin: ["Qor(1)", "qor(dherrer([1]))", "qor(weynee(\"a\"))", "qor(halbeeg(2))"]
    misspelt_key: [
        "door q = {magac: 1}\nqor(q.magc)",
        "door q = {magac: 1}\nqor(q[\"Magac\"])",
        "door q = {magac: 1, da: 2}\nqor(q.magaalo)",
    ]
    misspelt_method: [
        "[1].kudr(2)",
        "qor(\"a\".Weynee())",
        "fasalka Q { hawl salaan() {} }\ncusub Q().salan()",
        "qor([1].dherer)",
        "door n = 5\nqor(n.qoraal())",
        "\"a\".duul()",
    ]
    misspelt_keyword: [
        "Qor \"Salaan\"",
        "Door x = 1",
        "dor x = 1",
        "qoral s = \"a\"",
        "hadii (run) { qor(1) }",
        "Hawl f() {}",
        "haddii (been) {} ugu_dambeyn { qor(1) }",
        "haddii (been) {} haddii kale (run) {}",
        "haddii (been) {} kale haddii (run) {}",
        "Kuceli (i 1 ilaa 3) {}",
        "kuceli (i 1 ila 3) {}",
        "isku_day {} Qabo (e) {}",
        "door f = Hawl(x) {}",
    ]
    soplang_1: [
        "howl f() {}",
        "hawl f() { soo_celi 1 }",
        "hawl f() { soo_celi(1) }\nf()",
        "haddii (been) {} haddii_kalena { qor(1) }",
        "ku_celi (i 1 ilaa 3) {}",
        "ku_celi i min 1 ilaa 3 {}",
        "tiro x = 5",
        "tiro x = 2.5",
        "qor(tiro(\"5\"))",
        "door tiro x = 5",
        "hawl f() {\n    soo_celi {\n        a: 1\n    }\n}",
        "liis l = [1]",
        "shey o = {}",
        "labadaran b = run",
        "door x = waxba",
        "bandhig(\"a\")",
        "bandhig \"a\"",
        "door x = akhri()",
        "inta_ay (been) {}",
        "kuceli (i 1 ilaa 3) { sii_wad }",
    ]
    english: [
        "print(\"a\")",
        "print \"a\"",
        "console.log(1)",
        "if (run) { qor(1) }",
        "if 2 > 1:\n    qor(1)",
        "haddii (been) {} else { qor(1) }",
        "haddii (been) {} else if (run) {}",
        "function f(a) { return a }",
        "[1].aaddin(function(x) { celi x })",
        "def f(a):\n    celi a",
        "hawl f() { return 1 }",
        "isku_day { qor(1) } catch (e) {}",
        "let x = 1",
        "int x = 1",
        "for (let i = 0; i < 3; i++) {}",
        "for i in range(3):\n    qor(i)",
        "kuceli (x in [1]) {}",
        "haddii (run and not been) {}",
        "door x = True",
        "qor([1].length)",
        "qor({a: 1}.length)",
        "[1].push(2)",
        "qor(2.5.toFixed(1))",
    ]
    other_habits: [
        "x = 5",
        "# faallo",
        "qor(`a ${1}`)",
        "qor(1 === 1)",
        "qor(2 ** 3)",
        "qor(2 × 3)",
        "qor($x)",
        "[1].aaddin(x => x)",
        "haddii (2 => 1) {}",
        "haddii 2 > 1 { qor(1) }",
        "haddii (run) && (run) {}",
        "haddii (run):\n    qor(1)",
        "haddii (run) qor(1)",
        "haddii (run) {} haddii_kale {}",
        "kuceli (i = 0; i < 3; i++) {}",
        "kuceli (i min 1 ilaa 3) {}",
        "door x\nqor(x)",
        "qoraal s",
        "door abn x = 1",
        "hawl f(x: abn) {}",
        "door magaca buuxa = 1",
        "door 2aad = 1",
        "door cusub = 1",
        "qor([1, 2][0:1])",
        "door o = {a = 1}",
        "qor(.5)",
        "qor 1, 2",
        "fasalka Q { constructor(a) {} }",
        "fasalka Q { salaan() {} }",
        "fasalka Q {}\ndoor q = Q()",
        "fasalka Q {\n    door da = 1\n    hawl f() { celi da }\n}\ncusub Q().f()",
    ]
    quotes: [
        "qor(“Salaan”)",
        "qor(‘Salaan’)",
        "qor(“Waa da’da”)",
        "qor(\"Salaan”)",
        "qor(\"Salaan)",
        "qor(\"Salaan')",
        "qor(\"kow)\nqor(\"laba\")",
        "qor(f\"kow {1})\nqor(\"laba\")",
        "door da'da = 5",
        "door da’da = 5",
        "qor('Waa imisa da'daadu?')",
    ]
    missing_operator: [
        "door m = 1\nqor(\"Salaan \" m)",
        "door m = 1\ndoor s = \"Salaan \" m",
        "door m = 1\nqor \"Salaan \" m",
        "door m = 1\ndoor s = (\"Salaan \" m)",
        "door l = [1, 2 3]",
        "door o = {\n    a: 1\n    b: 2\n}",
        "hawl f(a, b c d) {}",
        "hawl f(a b) { celi a + b }\nf(1)",
        "door l = [[1, 2] [3, 4]]",
        "door x = 1\nqor(2x)",
        "qor(2(3 + 4))",
    ]
    equals: [
        "door x = 1\nhaddii (x = 1) {}",
        "door x = 1\nintay (x % 2 = 0) {}",
        "door x = 1\nhaddii (x > 0 && x = 1) {}",
        "door x == 1",
    ]
    brackets: [
        "qor(dherer([1])\nqor(2)",
        "haddii (2 > 1 {\n    qor(1)\n}",
        "door l = [1, 2\nqor(l)",
        "door l = [1, 2)",
        "hawl f() {\n    qor(1)\n\nf()",
        "hawl f(x) {\n    haddii (x) {\n        qor(1)\n    qor(2)\n}\nf(1)",
        "qor(1))",
        "haddii (run) {\n    qor(1)\nugudambeyn {\n    qor(2)\n}",
    ]
    input_is_text: [
        "door da = gelin(\"Da'da: \")\nqor(2030 - da)",
        "qor(gelin() / 2)",
        "door a = gelin()\ndoor b = gelin()\nqor((a + b) / 2)",
        "qoraal da = gelin()\nhaddii (da >= 18) {}",
        "door n = 0\nn = gelin()\nkuceli (i 1 ilaa n) {}",
        "jajab x = gelin()",
        "hawl nus(x) { celi x / 2 }\nqor(nus(gelin()))",
        "hawl weydii() { celi gelin().masax() }\nqor(xidid(weydii()))",
        "qor(\"5\" - 1)",
    ]
    ended_block: [
        "haddii (run) {\n    door natiijo = 1\n}\nqor(natiijo)",
        "kuceli (i 1 ilaa 3) {}\nqor(i)",
        "hawl f() { door wadar = 1 }\nf()\nqor(wadar)",
        "hawl f() { qor(sir) }\n{\n    door sir = 1\n    f()\n}",
        "qor(x)\ndoor x = 1",
    ]
    values: [
        "madoor PI = 3.14\nPI = 3",
        "dherer = 3",
        "abn n = 6.04",
        "hawl f(a, b) {}\nf(1)",
        "dherer()",
        "door l = [1, 2, 3]\nqor(l[3])",
        "hawl f() {}\nqor(f() * 2)",
        "qor(1 < 2 < 3)",
        "kuceli (i ku 3) {}",
        "ka_keen \"xisaab\"",
    ]
}

#[test]
fn a_programs_own_words_are_not_taken_for_foreign_ones() {
    for (program, wrong) in [
        ("door liis = [1]\nqor(liis 2)", "Soplang 1"),
        ("hawl f(from, to) { qor(from to) }", "has no"),
        ("door o = {if: 1 else: 2}", "has no"),
        ("door Print = 1\nqor(print)", "has no"),
        ("door da = gelin()\nda = abn(da)\nqor(da - \"1\")", "gelin"),
        ("door magac = 1\nqiimee(\"mgac\")", "magac"),
        ("qor(tiro + 1)", "Soplang 1"),
        ("qor(hawo)", "hawl"),
        ("door s = \"kow\nlaba\" s", "runs past"),
    ] {
        let hint = hint(&error_of(program), Language::English).unwrap_or_default();
        assert!(!hint.contains(wrong), "{program}: {hint}");
    }
}
