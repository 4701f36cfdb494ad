//! Errors in reading, lexing and parsing source text.

codes! {
    NESTING_TOO_DEEP nesting_too_deep Parser Fatal
        "Koodhku wuxuu isku dhex jiraa wax ka badan {0} heer"
        "The code is nested more than {0} levels deep";
}
