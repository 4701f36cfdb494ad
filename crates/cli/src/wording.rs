//! What the program itself says, in both languages. Errors in Soplang code are in the catalogue.

use soplang::Language;

/// Somali, then English.
#[derive(Clone, Copy)]
pub struct Wording(pub &'static str, pub &'static str);

impl Wording {
    pub fn text(self, language: Language) -> &'static str {
        match language {
            Language::Somali => self.0,
            Language::English => self.1,
        }
    }

    /// With `subject` in place of `{}`.
    pub fn about(self, subject: &str, language: Language) -> String {
        self.text(language).replace("{}", &subject.replace(char::is_control, "\u{fffd}"))
    }
}

pub const UNKNOWN_CODE: Wording = Wording(
    "Ma jiro khalad summaddiisu tahay '{}'. Dhammaan waxaa ku tusaya: soplang explain",
    "No error has the code '{}'. To list them all: soplang explain",
);
pub const DID_YOU_MEAN: Wording =
    Wording("Talo: Ma waxaad ula jeedday: soplang \"{}\"", "Hint: Did you mean: soplang \"{}\"");
pub const NO_JIT: Wording = Wording("Backend-kan JIT ma leh.", "This backend has no JIT.");
pub const WELCOME: Wording = Wording(
    "Soplang {}. Qor 'help' si aad caawimo u hesho, 'exit' si aad uga baxdo.",
    "Soplang {}. Type 'help' for help, 'exit' to leave.",
);
pub const HELP_INTRODUCTION: Wording = Wording(
    "Qor koodh Soplang ah, tusaale ahaan 1 + 2, ama amar (':' wuu ka horreyn karaa):",
    "Type Soplang code, such as 1 + 2, or a command (a ':' may come first):",
);
pub const HELP_KEYS: Wording = Wording(
    "Tab wuxuu dhammaystiraa magac. Ctrl-C wuxuu joojiyaa koodhka socda. Ctrl-D waa bixid.",
    "Tab completes a name. Ctrl-C stops the running code. Ctrl-D leaves.",
);
pub const NO_HELP: Wording = Wording("Caawimo looma hayo '{}'.", "There is no help on '{}'.");
pub const UNKNOWN_COMMAND: Wording =
    Wording("Amar aan la aqoon: '{}'. Qor 'help'.", "Unknown command: '{}'. Type 'help'.");
pub const USAGE: Wording = Wording("Sidan u qor: {}", "Write it like this: {}");
pub const NO_SUCH_EXAMPLE: Wording =
    Wording("Tusaalooyinku waa 1 ilaa {}.", "The examples are 1 to {}.");
pub const NO_VARIABLES: Wording = Wording("Doorsame ma jiro.", "There are no variables.");
pub const WAS_RESET: Wording =
    Wording("Doorsamayaashii waa la tirtiray.", "The variables are gone.");
pub const MULTILINE: Wording = Wording(
    "Qor dhowr sadar. Sadar madhan ama ':end' ayaa socodsiiya.",
    "Type several lines. An empty line or ':end' runs them.",
);
pub const INPUT_FAILED: Wording =
    Wording("Waxa la gelinayo lama akhrin karo.", "The input cannot be read.");

/// Two columns, a row to a line.
pub fn table(rows: &[(impl AsRef<str>, impl AsRef<str>)]) -> String {
    let width = rows.iter().map(|(left, _)| left.as_ref().chars().count()).max().unwrap_or(0);
    let lines = rows.iter().map(|(left, right)| (left.as_ref(), right.as_ref()));
    lines.map(|(left, right)| format!("  {left:width$}  {right}\n")).collect()
}
