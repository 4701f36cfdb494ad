//! What each error code means, with a program that raises it and one that does not.

use soplang_syntax::{ErrorCode, Language};

use crate::wording::Phrase;

/// Declares a table. Each row is `CODE "Somali" "English" wrong => right;`, where the examples may
/// be followed by `, field: value` for other fields of [`Examples`].
macro_rules! lessons {
    ($($code:ident $somali:literal $english:literal $wrong:literal => $right:literal
        $(, $field:ident: $value:expr)*;)*) => {
        pub(super) const TABLE: &[super::Lesson] = &[$(super::Lesson {
            code: soplang_syntax::ErrorCode::$code,
            meaning: crate::wording::Phrase { somali: $somali, english: $english },
            examples: super::Examples {
                wrong: $wrong,
                right: $right,
                $($field: $value,)*
                ..super::Examples::BARE
            },
        }),*];
    };
}

mod import;
mod language;
mod library;
mod limits;
mod source;

mod phrases {
    phrases! {
        WRONG "Khalad:" "Wrong:";
        RIGHT "Sax:" "Right:";
        FILE "Faylka {0}:" "The file {0}:";
        FLAG "Labada tusaale waxaa lagu socodsiiyay {0}." "Both examples are run with {0}.";
        INPUT "Qofku wuxuu qoraa hal sadar: {0}" "The user types one line: {0}";
    }
}

/// Two whole programs, or two command lines that start with `soplang `, and what they need.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Examples {
    /// Ends with the error.
    pub wrong: &'static str,
    /// Ends well.
    pub right: &'static str,
    /// The names and texts of the files beside them.
    pub files: &'static [(&'static str, &'static str)],
    /// A flag of the `soplang` program that sets a limit, with its value.
    pub limit: Option<(&'static str, u32)>,
    /// The one line of input, if there is any.
    pub input: Option<&'static str>,
}

impl Examples {
    const BARE: Examples = Examples { wrong: "", right: "", files: &[], limit: None, input: None };
}

struct Lesson {
    code: ErrorCode,
    meaning: Phrase,
    examples: Examples,
}

/// The code's meaning, then a wrong and a right example. Ends in a line end.
pub fn explain(code: ErrorCode, language: Language) -> String {
    let mut text = format!("{} (Khalad {})\n\n", code.name(), code.kind().name());
    let Some(Lesson { meaning, examples, .. }) = lesson(code) else {
        return text + &code.message(language, &[]) + "\n";
    };
    text += &wrap(meaning.text(language));
    let mut section = |title: &str, program: &str| {
        text += &format!("\n{title}\n");
        text.extend(program.lines().map(|line| format!("    {line}\n")));
    };
    for (name, program) in examples.files {
        section(&phrases::FILE.fill(language, &[name]), program);
    }
    if let Some((flag, value)) = examples.limit {
        section(&phrases::FLAG.fill(language, &[format!("{flag} {value}")]), "");
    }
    if let Some(line) = examples.input {
        section(&phrases::INPUT.fill(language, &[line]), "");
    }
    section(phrases::WRONG.text(language), examples.wrong);
    section(phrases::RIGHT.text(language), examples.right);
    text
}

/// The examples that [`explain`] shows.
pub fn examples(code: ErrorCode) -> Option<Examples> {
    lesson(code).map(|lesson| lesson.examples)
}

fn lesson(code: ErrorCode) -> Option<&'static Lesson> {
    lessons().find(|lesson| lesson.code == code)
}

fn lessons() -> impl Iterator<Item = &'static Lesson> {
    [source::TABLE, language::TABLE, limits::TABLE, import::TABLE, library::TABLE]
        .into_iter()
        .flatten()
}

fn wrap(paragraph: &str) -> String {
    const WIDTH: usize = 78;
    let mut lines: Vec<String> = Vec::new();
    for word in paragraph.split(' ') {
        match lines.last_mut().filter(|line| line.chars().count() + word.chars().count() < WIDTH) {
            Some(line) => *line += &format!(" {word}"),
            None => lines.push(word.to_owned()),
        }
    }
    lines.join("\n") + "\n"
}

#[test]
fn every_code_has_one_lesson_in_both_languages() {
    for code in ErrorCode::all() {
        assert_eq!(lessons().filter(|lesson| lesson.code == code).count(), 1, "{code:?}");
    }
    lessons().for_each(|lesson| lesson.meaning.assert_complete());
}
