//! Words of Soplang 1 and of other languages, and what Soplang says in their place.

use soplang_syntax::{CONTEXTUAL_WORDS, KEYWORDS, Span};

use super::{Edit, Hint, phrases};

/// Each row is our word, and then the words that stand for it.
type Table = &'static [(&'static str, &'static [&'static str])];

const SOPLANG_1: Table = &[
    ("hawl", &["howl"]),
    ("celi", &["soo_celi"]),
    ("ugudambeyn", &["haddii_kalena"]),
    ("kuceli", &["ku_celi"]),
    ("abn", &["tiro"]),
    ("teed", &["liis"]),
    ("walax", &["shey"]),
    ("bool", &["labadaran"]),
    ("maran", &["waxba"]),
    ("qor", &["bandhig"]),
    ("gelin", &["akhri"]),
    ("intay", &["inta_ay"]),
    ("soco", &["sii_wad"]),
];

const OTHER_LANGUAGES: Table = &[
    ("door", &["let", "var", "local", "auto"]),
    ("madoor", &["const", "final"]),
    ("hawl", &["function", "def", "func", "fn", "fun", "lambda", "void"]),
    ("celi", &["return"]),
    ("haddii", &["if"]),
    ("haddii_kale", &["elif", "elseif", "elsif", "else if"]),
    ("ugudambeyn", &["else", "default"]),
    ("dooro", &["switch", "match"]),
    ("xaalad", &["case"]),
    ("kuceli", &["for", "foreach"]),
    ("ku", &["in", "of"]),
    ("ilaa", &["to"]),
    ("intay", &["while"]),
    ("jooji", &["break"]),
    ("soco", &["continue"]),
    ("isku_day", &["try"]),
    ("qabo", &["catch", "except"]),
    ("dhammee", &["finally"]),
    ("tuur", &["throw", "raise"]),
    ("ka_keen", &["import", "from", "require", "include"]),
    ("sida", &["as"]),
    ("soosaar", &["export"]),
    ("fasalka", &["class"]),
    ("ka_dhaxal", &["extends"]),
    ("cusub", &["new"]),
    ("dhis", &["constructor", "__init__"]),
    ("nafta", &["this", "self"]),
    ("waalid", &["super"]),
    ("&&", &["and", "iyo"]),
    ("||", &["or", "ama"]),
    ("!", &["not"]),
    ("run", &["true"]),
    ("been", &["false"]),
    ("maran", &["none", "nil", "undefined"]),
    ("abn", &["int", "integer", "long", "parseint"]),
    ("jajab", &["float", "double", "number", "parsefloat"]),
    ("qoraal", &["str", "string", "char"]),
    ("bool", &["boolean"]),
    ("teed", &["list", "array"]),
    ("walax", &["dict", "object"]),
    ("qor", &["print", "println", "printf", "puts", "echo", "alert"]),
    ("qor", &["console.log", "system.out.println", "document.write"]),
    ("gelin", &["input", "prompt", "readline"]),
    ("dherer", &["len", "length"]),
    ("baaxad", &["range"]),
    ("nooc", &["type", "typeof"]),
    ("waa", &["isinstance"]),
    ("ururso", &["sorted"]),
    ("badal", &["map"]),
    ("shaandhee", &["filter"]),
    ("tirso", &["enumerate"]),
    ("lambar", &["ord"]),
    ("xaraf", &["chr"]),
    ("hubi", &["assert"]),
    ("qiimee", &["eval"]),
    ("qaabee", &["format"]),
    ("daji", &["floor", "math.floor"]),
    ("kor", &["ceil", "math.ceil"]),
    ("duub", &["round", "math.round"]),
    ("sugan", &["abs", "math.abs"]),
    ("yar", &["min", "math.min"]),
    ("weyn", &["max", "math.max"]),
    ("xidid", &["sqrt", "math.sqrt"]),
    ("jibbaar", &["pow", "math.pow"]),
    ("loog", &["math.log"]),
    ("joogto(\"pi\")", &["math.pi"]),
    ("xul", &["random", "randint", "math.random", "random.random"]),
    ("xul", &["random.randint", "random.choice"]),
    ("wakhtiga", &["time.time", "date.now"]),
    ("json_akhris", &["json.parse", "json.loads"]),
    ("json_qor", &["json.stringify", "json.dumps"]),
];

/// A word may have several rows. The first whose method the value has is taken.
const METHODS: Table = &[
    ("dherer", &["length", "len", "size"]),
    ("kudar", &["push", "append", "add"]),
    ("geli", &["insert"]),
    ("midee", &["concat"]),
    ("kasaar", &["pop", "remove", "delete"]),
    ("leeyahay", &["includes", "contains", "has", "hasownproperty"]),
    ("raadi", &["indexof", "index"]),
    ("tiri", &["count"]),
    ("hel", &["get", "at", "charat"]),
    ("dhig", &["set", "put"]),
    ("hore", &["first"]),
    ("dambe", &["last"]),
    ("habee", &["sort"]),
    ("rog", &["reverse"]),
    ("nadiifi", &["clear"]),
    ("nuqul", &["copy", "clone"]),
    ("jar", &["slice", "substring"]),
    ("mideeya", &["join"]),
    ("xiriiri", &["join"]),
    ("aaddin", &["map", "foreach"]),
    ("shaandhee", &["filter"]),
    ("ururi", &["reduce"]),
    ("dhammaan", &["every"]),
    ("qaar", &["some"]),
    ("fure", &["keys"]),
    ("qiime", &["values"]),
    ("lamaane", &["items", "entries"]),
    ("weynee", &["upper", "touppercase"]),
    ("yaree", &["lower", "tolowercase"]),
    ("masax", &["trim", "strip"]),
    ("qeybi", &["split"]),
    ("kuceli", &["repeat"]),
    ("bilow", &["startswith"]),
    ("dhamaad", &["endswith"]),
    ("beddel", &["replace"]),
    ("beddel_dhammaan", &["replaceall"]),
];

/// Methods of other languages that are functions here.
const METHODS_AS_FUNCTIONS: Table =
    &[("qoraal", &["tostring"]), ("qaabee", &["tofixed", "format"])];

/// How the statement that a keyword belongs to is written.
const FORMS: &[(&[&str], &str)] = &[
    (&["door"], "door x = 1"),
    (&["madoor"], "madoor x = 1"),
    (&["hawl", "celi"], "hawl isugee(a, b) { celi a + b }"),
    (
        &["haddii", "haddii_kale", "ugudambeyn"],
        "haddii (x > 0) { … } haddii_kale (x < 0) { … } ugudambeyn { … }",
    ),
    (&["dooro", "xaalad"], "dooro (x) { xaalad 1 { … } ugudambeyn { … } }"),
    (&["kuceli", "ku", "ilaa"], "kuceli (i 1 ilaa 10) { … }\nkuceli (x ku [1, 2, 3]) { … }"),
    (&["intay"], "intay (x < 10) { … }"),
    (&["isku_day", "qabo", "dhammee"], "isku_day { … } qabo (khalad) { … }"),
    (&["ka_keen"], "ka_keen \"xisaab.sop\""),
    (&["fasalka", "ka_dhaxal", "dhis"], "fasalka Arday ka_dhaxal Qof { hawl dhis(magac) { … } }"),
];

#[derive(Clone, Copy)]
pub(super) struct Translation {
    pub ours: &'static str,
    is_old: bool,
}

impl Translation {
    /// Whatever the word's capitals.
    pub fn of(word: &str) -> Option<Translation> {
        let from = |table, is_old| Some(Translation { ours: look_up(table, word).next()?, is_old });
        from(SOPLANG_1, true).or_else(|| from(OTHER_LANGUAGES, false))
    }

    /// Whether it shapes a statement, so that a parser stumbles over the foreign word.
    pub fn is_grammar(self) -> bool {
        let is_keyword = KEYWORDS.contains(&self.ours) || CONTEXTUAL_WORDS.contains(&self.ours);
        let is_value = matches!(self.ours, "run" | "been" | "nafta" | "waalid");
        is_keyword && !is_value || matches!(self.ours, "&&" | "||" | "!")
    }

    /// Puts our word in the place of the foreign one at `span`.
    pub fn edit(self, text: &str, mut span: Span) -> Edit {
        span.end += u32::from(self.ours == "!" && text[span.end as usize..].starts_with(' '));
        Edit::replace(span, self.ours)
    }

    pub fn hint(self, word: &str) -> Hint {
        let phrase = match self {
            Translation { is_old: true, ours: "abn" } => phrases::OLD_NUMBER,
            Translation { is_old: true, .. } => phrases::OLD_WORD,
            Translation { is_old: false, .. } => phrases::FOREIGN_WORD,
        };
        Hint::new(phrase, &[&word, &self.ours])
    }
}

pub(super) fn methods(word: &str) -> impl Iterator<Item = &'static str> {
    look_up(METHODS, word)
}

pub(super) fn method_as_function(word: &str) -> Option<&'static str> {
    look_up(METHODS_AS_FUNCTIONS, word).next()
}

pub(super) fn form(keyword: &str) -> Option<&'static str> {
    FORMS.iter().find(|(keywords, _)| keywords.contains(&keyword)).map(|&(_, form)| form)
}

fn look_up(table: Table, word: &str) -> impl Iterator<Item = &'static str> {
    let holds = move |words: &[&str]| words.iter().any(|known| known.eq_ignore_ascii_case(word));
    table.iter().filter(move |(_, words)| holds(words)).map(|&(ours, _)| ours)
}

#[cfg(test)]
mod tests {
    use soplang_runtime::builtins::{self, Receiver};
    use soplang_syntax::{DEFAULT_MAX_NESTING, SourceFile, is_word, parse};

    use super::*;

    #[test]
    fn every_word_that_is_offered_exists() {
        for &(ours, _) in [SOPLANG_1, OTHER_LANGUAGES, METHODS_AS_FUNCTIONS].into_iter().flatten() {
            let exists = [KEYWORDS, CONTEXTUAL_WORDS, &["dhis"]].concat().contains(&ours)
                || builtins::predeclared(ours).is_some();
            assert!(exists || !is_word(ours), "{ours}");
        }
        for (ours, _) in METHODS {
            let mut methods = builtins::all().filter(|builtin| builtin.receiver != Receiver::None);
            assert!(methods.any(|method| method.names.contains(ours)), "{ours}");
        }
    }

    #[test]
    fn every_form_parses() {
        for (_, form) in FORMS {
            let file = SourceFile::new("", form.replace('…', ""));
            assert!(parse(&file, DEFAULT_MAX_NESTING).is_ok(), "{form}");
        }
    }
}
