//! What `help` and `examples` show.

use soplang::{ErrorCode, Language};
use soplang_runtime::builtins::{self, Builtin};

use super::command::Command;
use crate::examples::EXAMPLES;
use crate::wording::{HELP_INTRODUCTION, HELP_KEYS, table};

/// Keywords, and a line that shows them at work.
const FORMS: &[(&str, &str)] = &[
    ("door", "door x = 1"),
    ("madoor", "madoor PI = 3.14"),
    ("hawl celi", "hawl laban(x) { celi x * 2 }"),
    (
        "haddii haddii_kale ugudambeyn kale",
        "haddii (x > 0) { qor(1) } haddii_kale (x < 0) { qor(-1) } ugudambeyn { qor(0) }",
    ),
    ("dooro xaalad", "dooro (x) { xaalad 1 { qor(\"kow\") } ugudambeyn { qor(\"kale\") } }"),
    ("kuceli ilaa", "kuceli (i 1 ilaa 10) { qor(i) }"),
    ("kuceli ku", "kuceli (x ku [1, 2, 3]) { qor(x) }"),
    ("intay", "intay (x < 10) { x += 1 }"),
    ("jooji", "kuceli (i 1 ilaa 10) { haddii (i == 3) { jooji } qor(i) }"),
    ("soco", "kuceli (i 1 ilaa 10) { haddii (i == 3) { soco } qor(i) }"),
    (
        "isku_day tijaabi fasax qabo dhammee tuur",
        "isku_day { tuur \"maya\" } qabo (e) { qor(e) } dhammee { qor(\"dhammaad\") }",
    ),
    ("fasalka qaab nafta", "fasalka Qof { hawl dhis(magac) { nafta.magac = magac } }"),
    (
        "ka_dhaxal dhaxal waalid",
        "fasalka Arday ka_dhaxal Qof { hawl dhis(magac) { waalid.dhis(magac) } }",
    ),
    ("cusub", "door asha = cusub Qof(\"Asha\")"),
    ("ka_keen keen sida", "ka_keen \"std:matrix\" sida m"),
    ("ka_keen keen ka", "ka_keen \"xisaab.sop\" ka laban, PI"),
    ("soosaar", "soosaar laban, PI"),
    ("run been", "qor(1 < 2 == run, 1 > 2 == been)"),
    ("maran null", "door waxba = maran"),
];

pub fn overview(language: Language) -> String {
    let rows = Command::ALL.map(|command| (command.usage(), command.summary().text(language)));
    format!("{}\n{}{}\n", HELP_INTRODUCTION.text(language), table(&rows), HELP_KEYS.text(language))
}

pub fn examples(language: Language) -> String {
    let rows = EXAMPLES.iter().zip(1..);
    let rows = rows.map(|(example, number)| (format!("{number}"), example.topic.text(language)));
    table(&rows.collect::<Vec<_>>())
}

/// Everything that goes by `name`: `kuceli` is both a keyword and a method.
pub fn about(name: &str, language: Language) -> Option<String> {
    let name = name.trim_matches([':', '.', '(', ')']);
    let mut text = String::new();
    let forms = FORMS.iter().filter(|(words, _)| words.split(' ').any(|word| word == name));
    text.extend(forms.map(|(_, form)| format!("{form}\n")));
    let is_meant = |it: &&Builtin| it.names.contains(&name) || it.qualified_name() == name;
    text.extend(builtins::all().filter(is_meant).map(|builtin| describe(builtin, language)));
    if let Some(command) = Command::named(name) {
        text += &format!("{}\n    {}\n", command.usage(), command.summary().text(language));
    }
    text.extend(ErrorCode::from_name(name).map(|code| soplang_analysis::explain(code, language)));
    Some(text).filter(|text| !text.is_empty())
}

fn describe(builtin: &Builtin, language: Language) -> String {
    let qualified = builtin.qualified_name();
    let receiver = qualified.strip_suffix(builtin.name()).unwrap_or_default();
    format!("{receiver}{}\n    {}\n", builtin.signature, builtin.help(language))
}
