//! The example programs that are built in. None reads input or touches a file.

use crate::wording::Wording;

pub struct Example {
    pub file: &'static str,
    pub topic: Wording,
    pub text: &'static str,
}

macro_rules! examples {
    ($($file:literal $somali:literal $english:literal;)*) => {
        &[$(Example { file: $file, topic: Wording($somali, $english), text: include_str!($file) }),*]
    };
}

/// Users know them by number, so a new one goes last.
pub const EXAMPLES: &[Example] = examples! {
    "salaan.sop" "Salaan iyo doorsamayaal" "A greeting, and variables";
    "xisaab.sop" "Tirooyin" "Numbers";
    "shuruud.sop" "Shuruudo" "Conditions";
    "wareeg.sop" "Wareegyo" "Loops";
    "hawlo.sop" "Hawlo" "Functions";
    "teed.sop" "Teed iyo walax" "Lists and objects";
    "fasal.sop" "Fasallo" "Classes";
    "khalad.sop" "Khaladaad" "Errors";
};

impl Example {
    /// Counted from 1.
    pub fn numbered(number: &str) -> Option<&'static Example> {
        EXAMPLES.get(number.parse::<usize>().ok()?.checked_sub(1)?)
    }
}
