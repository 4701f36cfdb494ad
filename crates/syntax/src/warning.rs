//! Remarks about a file that was read, but not in the usual way.

use crate::Language;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning {
    pub kind: WarningKind,
    /// The name of the file.
    pub file: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WarningKind {
    /// The file is not UTF-8, and was read as Windows-1252.
    Windows1252,
    /// The file parses only if its plain strings are read raw.
    RawStrings,
}

impl Warning {
    /// One line for stderr, without a line end.
    pub fn line(&self, language: Language) -> String {
        let (somali, english) = match self.kind {
            WarningKind::Windows1252 => (
                "ma aha UTF-8, waxaa loo akhriyay Windows-1252; ku kaydi UTF-8",
                "is not UTF-8 and was read as Windows-1252; save it as UTF-8",
            ),
            WarningKind::RawStrings => (
                r#"qoraalladiisa waxaa loo akhriyay sida r"…"; hal \ u qor \\"#,
                r#"parses only with its strings read raw, like r"…"; write \\ for one \"#,
            ),
        };
        let file = self.file.replace(char::is_control, "\u{fffd}");
        match language {
            Language::Somali => format!("Digniin: '{file}' {somali}"),
            Language::English => format!("Warning: '{file}' {english}"),
        }
    }
}
