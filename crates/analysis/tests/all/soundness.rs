//! No false alarms, on random programs that crowd a few names into many scopes.
//!
//! Each statement stands on a line of its own, and prints that line's place once it has worked. So
//! a line that the checker reports must never be printed.

use fastrand::Rng;
use soplang_analysis::check;
use soplang_runtime::host::MemoryHost;

use crate::support::run_on;

const PROGRAMS: u64 = 800;
const NAMES: [&str; 3] = ["a", "b", "dherer"];
const VALUES: [&str; 5] = ["1", "1.5", "\"s\"", "hawl() {}", "hawl(x) {}"];

/// `N` stands for a name, and `V` for a value.
const DECLARATIONS: [&str; 6] = [
    "door N = V",
    "door N = V",
    "madoor N = V",
    "abn N = 1",
    "fasalka N {}",
    "fasalka N { hawl dhis(abn x) {} }",
];
const USES: [&str; 14] = [
    "nooc(N)",
    "N = V",
    "N++",
    "N()",
    "N()",
    "N(V)",
    "N(V)",
    "cusub N()",
    "cusub N(V)",
    "N x = maran",
    "waalid::waalid::N = V",
    "waalid::waalid::N(V)",
    "N.N(V)",
    "N.N = V",
];
/// `f` is called as soon as it is made, and again at the end of its block.
const BLOCKS: [&str; 8] = [
    "door f = hawl() {",
    "hawl f() {",
    "hawl N() {",
    "hawl N(abn N) {",
    "door N = hawl(N = V) {",
    "haddii (run) {",
    "kuceli (N 1 ilaa 2) {",
    "kuceli (x ku [1, 2]) {",
];
const CALL: &str = "isku_day { f() } qabo (e) {}";
const IMPORTS: [&str; 4] = ["", " ka N", " ka N sida N", " sida N"];

struct Writer<'a> {
    random: &'a mut Rng,
    file: &'a str,
    lines: Vec<String>,
}

impl Writer<'_> {
    fn pick(&mut self, forms: &[&str]) -> String {
        let form = forms[self.random.usize(..forms.len())];
        let fill = |character| match character {
            'N' => NAMES[self.random.usize(..NAMES.len())].to_owned(),
            'V' => VALUES[self.random.usize(..VALUES.len())].to_owned(),
            _ => character.to_string(),
        };
        form.chars().map(fill).collect()
    }

    fn block(&mut self, depth: u32, modules: &[&str]) {
        for _ in 0..self.random.u32(2..9) {
            let worked = format!("qor(\"{}:{}\")", self.file, self.lines.len() + 1);
            let guarded = |code| format!("isku_day {{ {code}; {worked} }} qabo (e) {{}}");
            let line = match self.random.u32(..10) {
                0..2 => format!("{}; {worked}", self.pick(&DECLARATIONS)),
                2..4 if depth < 3 => {
                    let header = self.pick(&BLOCKS);
                    self.lines.push(header);
                    self.block(depth + 1, &[]);
                    self.lines.push(format!("}}; {worked}"));
                    CALL.to_owned()
                }
                4..6 if !modules.is_empty() => {
                    let import = format!("keen \"{}\"{}", self.pick(modules), self.pick(&IMPORTS));
                    if self.random.bool() { guarded(import) } else { format!("{import}; {worked}") }
                }
                _ => guarded(self.pick(&USES)),
            };
            self.lines.push(line);
        }
        self.lines.push(CALL.to_owned());
    }
}

#[test]
fn no_reported_line_ever_works() {
    let (mut reported, mut worked) = (0, 0);
    for seed in 0..PROGRAMS {
        let random = &mut Rng::with_seed(seed);
        let mut write = |file, modules: &[&str]| {
            let mut writer = Writer { random, file, lines: Vec::new() };
            writer.block(0, modules);
            writer.lines.join("\n")
        };
        let (inner, outer) = (write("p.sop", &[]), write("q.sop", &["p.sop"]));
        let main = write("main.sop", &["p.sop", "q.sop"]);
        let mut host = MemoryHost::new().with_file("p.sop", &*inner).with_file("q.sop", &*outer);
        drop(run_on(host.clone(), &main));
        let output = host.output();
        worked += output.lines().count();
        for error in check(&mut host, &["main.sop".into()], &[]).errors {
            let site = error.site.as_ref().expect("a site");
            let place = format!("{}:{}", site.file.name(), site.position().line);
            assert!(
                output.lines().all(|line| line != place),
                "{:?} at {place}\n// p.sop\n{inner}\n// q.sop\n{outer}\n// main.sop\n{main}",
                error.code
            );
            reported += 1;
        }
    }
    assert!(reported.min(worked) > 3 * PROGRAMS as usize, "{reported} reported, {worked} worked");
}
