//! Whole programs in the habits of other languages. A learner who does just what each report shows
//! must end up with a program that works.

use crate::support::{english, run};

const SOPLANG_1: &str = r#"
howl celceliska(liis dhibco) {
    tiro wadar = 0
    ku_celi (d ku dhibco) {
        haddii (d < 0) {
            sii_wad
        }
        wadar += d
    }
    soo_celi wadar / dherer(dhibco)
}
shey arday = {magac: “Asha”, dhibco: [70, -1, 80]}
labadaran gudbay = celceliska(arday.dhibco) >= 50
door xad = akhri("Xadka: ")
inta_ay (xad > 18) {
    xad--
}
haddii (gudbay = been) {
    bandhig(waxba)
} haddii_kalena {
    bandhig(arday.Magac " way gudubtay", xad)
}
"#;

const JAVASCRIPT: &str = r#"
class Akoon {
    constructor(lacag) {
        this.lacag = lacag;
    }
    dhig(x) {
        if (x === 0) {
            return false;
        } else if (x > 100) {
            throw "badan";
        } else {
            this.lacag += Math.floor(x);
        }
        return true;
    }
}
function wadar(l) {
    let s = 0;
    for (let i = 0; i < l.length; i++) {
        s += l[i];
    }
    return s;
}
const a = new Akoon(5);
var l = [1, 2];
l.push(3.5);
a.dhig(wadar(l));
console.log(a.lacag, "abc".toUpperCase());
"#;

/// Blocks need braces, which no change to one line can give: see `english` in `slips`.
const PYTHON: &str = r#"
# Magacyada
magacyo = ["Cali", "Asha"]
magacyo.append('Hodan')
da = int(input("Da'da: "))
def weyn_yahay(x) {
    return x >= 18 and not (x > 99)
}
haddii weyn_yahay(da) == True {
    print(len(magacyo), da ** 2, str(None))
} elif (da < 0) {
    print("khalad")
}
kuceli (m in sorted(magacyo)) {
    print(m.upper())
}
"#;

/// The number and the text of the mended line that a report shows.
fn mended_line(report: &str) -> Option<(usize, &str)> {
    let mut after_hint = report.lines().skip_while(|line| !line.starts_with("Hint:")).skip(1);
    let (number, code) = after_hint.next()?.split_once(" | ")?;
    Some((number.trim().parse().ok()?, code))
}

fn output_after_following_hints(program: &str) -> String {
    let mut lines: Vec<String> = program.lines().map(str::to_owned).collect();
    for _ in 0..50 {
        let report = match run(&lines.join("\n")) {
            Ok(output) => return output,
            Err(error) => english(&error),
        };
        let (number, code) = mended_line(&report).unwrap_or_else(|| panic!("no fix in\n{report}"));
        assert_ne!(lines[number - 1], code, "no fix in\n{report}");
        lines[number - 1] = code.to_owned();
    }
    panic!("the hints go in circles:\n{}", lines.join("\n"));
}

#[test]
fn soplang_1_becomes_soplang() {
    assert_eq!(output_after_following_hints(SOPLANG_1), "Xadka: Asha way gudubtay 18\n");
}

#[test]
fn javascript_becomes_soplang() {
    assert_eq!(output_after_following_hints(JAVASCRIPT), "11 ABC\n");
}

#[test]
fn python_becomes_soplang() {
    assert_eq!(output_after_following_hints(PYTHON), "Da'da: 3 400 maran\nASHA\nCALI\nHODAN\n");
}

/// Hints cut text at computed offsets, so they are tried on errors of every shape.
#[test]
fn any_damage_to_a_line_gets_a_report() {
    let lines = [SOPLANG_1, JAVASCRIPT, PYTHON, "qor(f\"é{x:.2f}\", 'é'[0].é) /* é */\nqor(1)"];
    for line in lines.into_iter().flat_map(str::lines) {
        for (at, character) in line.char_indices() {
            let (before, after) = (&line[..at], &line[at + character.len_utf8()..]);
            for put in ["", "\n", "'", "”", "(", "}"] {
                let Err(error) = run(&format!("{before}{put}{after}")) else { continue };
                assert!(english(&error).starts_with("Khalad "));
            }
        }
    }
}
