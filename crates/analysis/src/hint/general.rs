//! Hints that need nothing but the error's code and arguments.

use soplang_syntax::{Error, ErrorCode};

use super::{Hint, argument, phrases};
use crate::wording::Phrase;

/// The hint for a code, and the value that fills it.
const FIXED: &[(ErrorCode, Phrase, &str)] = &[
    (ErrorCode::BINARY_FILE, phrases::SAVE_AS_TEXT, ""),
    (ErrorCode::WORD_DOCUMENT, phrases::SAVE_AS_TEXT, ""),
    (ErrorCode::INVALID_ENCODING, phrases::SAVE_AS_TEXT, ""),
    (ErrorCode::UNCLOSED_COMMENT, phrases::CLOSE_BRACKET, "*/"),
    (ErrorCode::UNKNOWN_TYPE, phrases::TYPES, ""),
    (ErrorCode::MISSING_KEY, phrases::TEST_KEY, ""),
    (ErrorCode::DIVISION_BY_ZERO, phrases::TEST_DIVISOR, ""),
    (ErrorCode::STRING_IMMUTABLE, phrases::NEW_STRING, ""),
    (ErrorCode::IMPORT_LOOP, phrases::SHARE_MODULE, ""),
    (ErrorCode::DEPTH_LIMIT, phrases::ENDLESS_RECURSION, "--max-depth"),
    (ErrorCode::TAIL_CALL_LIMIT, phrases::ENDLESS_RECURSION, "--max-tail-calls"),
    (ErrorCode::CALLBACK_LIMIT, phrases::ENDLESS_RECURSION, "--max-callbacks"),
    (ErrorCode::STEP_LIMIT, phrases::ENDLESS_LOOP, "--max-steps"),
    (ErrorCode::MEMORY_LIMIT, phrases::ENDLESS_LOOP, "--max-memory"),
    (ErrorCode::DATA_TOO_DEEP, phrases::LIMIT, "--max-data-depth"),
    (ErrorCode::INTEGER_TOO_LARGE, phrases::LIMIT, "--max-int-bits"),
    (ErrorCode::NESTING_TOO_DEEP, phrases::LIMIT, "--max-nesting"),
];

pub(super) fn hint(error: &Error) -> Option<Hint> {
    let fixed = FIXED.iter().find(|(code, ..)| *code == error.code);
    fixed.map(|(_, phrase, value)| Hint::new(*phrase, &[value])).or_else(|| by_arguments(error))
}

fn by_arguments(error: &Error) -> Option<Hint> {
    let [first, second, third] = [0, 1, 2].map(|index| argument(error, index));
    let plain = |phrase| Some(Hint::new(phrase, &[]));
    match error.code {
        ErrorCode::RESERVED_WORD => Some(Hint::new(phrases::RESERVED, &[&first])),
        ErrorCode::EXPECTED_PATH => {
            Some(Hint::new(phrases::QUOTE_PATH, &[]).example("ka_keen \"xisaab.sop\""))
        }
        ErrorCode::TYPE_MISMATCH | ErrorCode::RESULT_MISMATCH => match (second, third) {
            ("abn", "jajab") => plain(phrases::NOT_WHOLE),
            ("abn" | "jajab", "qoraal") | ("qoraal", "abn" | "jajab" | "bool") => {
                Some(Hint::new(phrases::CONVERT, &[&second]))
            }
            (_, "maran") => plain(phrases::NULL_VALUE),
            _ => None,
        },
        ErrorCode::NOT_COMPARABLE if first == "bool" && is_number(second) => {
            plain(phrases::CHAINED_COMPARISON)
        }
        ErrorCode::NOT_COMPARABLE => operands(first, second),
        ErrorCode::INVALID_OPERANDS => operands(second, third),
        ErrorCode::INVALID_OPERAND => operands(second, "abn"),
        ErrorCode::LOOP_BOUND_TYPE => operands(first, "abn"),
        ErrorCode::NOT_AN_OBJECT | ErrorCode::UNKNOWN_METHOD => operands(second, ""),
        ErrorCode::NOT_ITERABLE if is_number(first) => {
            Some(Hint::new(phrases::COUNT_INSTEAD, &[]).example("kuceli (i 1 ilaa 10) { … }"))
        }
        ErrorCode::NOT_INDEXABLE | ErrorCode::NOT_ITERABLE => operands(first, ""),
        ErrorCode::INDEX_OUT_OF_RANGE => match second.parse::<u64>().ok()? {
            0 => plain(phrases::NO_ITEMS),
            length => Some(Hint::new(phrases::INDEX_RANGE, &[&(length - 1)])),
        },
        ErrorCode::MODULE_NOT_FOUND if !first.contains(['.', ':']) && !first.is_empty() => {
            Some(Hint::new(phrases::ADD_ENDING, &[&first]))
        }
        ErrorCode::NAME_NOT_PUBLIC if first.starts_with('_') => plain(phrases::PRIVATE_NAME),
        ErrorCode::IMPORT_CLASH => {
            let example = format!("ka_keen \"{second}\" ka {first} sida {first}_2");
            Some(Hint::new(phrases::RENAME_IMPORT, &[]).example(example))
        }
        _ => None,
    }
}

/// What the types of two values that did not go together suggest.
fn operands(left: &str, right: &str) -> Option<Hint> {
    let phrase = match (left, right) {
        ("maran", _) | (_, "maran") => phrases::NULL_VALUE,
        ("hawl", _) | (_, "hawl") => phrases::UNCALLED,
        ("qoraal", other) | (other, "qoraal") if is_number(other) || other == "qoraal" => {
            phrases::TEXT_IS_NO_NUMBER
        }
        _ => return None,
    };
    Some(Hint::new(phrase, &[]))
}

fn is_number(type_name: &str) -> bool {
    matches!(type_name, "abn" | "jajab")
}
