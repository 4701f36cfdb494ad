//! JSON, read straight into values and written straight from them.
//!
//! The spec asks for integers of any size, the language's own form for floats, and its limits on
//! depth and memory, so this is no job for a general JSON library.

mod reader;
mod writer;

pub use reader::read;
pub use writer::write;

use super::arguments::Args;
use crate::{Outcome, Runtime, Value};

table! { "JSON", "json", None;
    "json_akhris" ("qoraal") Plain(from_text)
        "Wuxuu qoraal JSON ah u beddelaa qiime."
        "Turns JSON text into a value.";
    "json_qor" ("x, bannaan?") Plain(to_text)
        "Wuxuu x u beddelaa qoraal JSON ah."
        "Gives x as JSON text, on one line or indented by a number of spaces.";
}

fn from_text(rt: &mut Runtime, args: Args) -> Outcome<Value> {
    read(rt, args.string(0)?.as_str())
}

fn to_text(rt: &mut Runtime, args: Args) -> Outcome<Value> {
    let indent = if args.value_or_null(1).is_null() {
        None
    } else {
        let spaces = u8::try_from(args.whole(1)?).ok().filter(|&spaces| spaces <= 16);
        Some(spaces.ok_or_else(|| args.wrong_value(1, "0..16"))?)
    };
    write(rt, args.value(0), indent).map(Value::from)
}
