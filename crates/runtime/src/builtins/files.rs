//! Reading and writing text files.

use std::io::ErrorKind;
use std::path::Path;

use soplang_syntax::{ErrorCode, decode_text};

use super::arguments::{Args, shorten};
use super::work;
use crate::{Outcome, Raise, Runtime, Str, Value};

table! { "Files", "files", None;
    "akhrifayl" ("fayl") Plain(read)
        "Wuxuu celiyaa qoraalka faylka oo dhan."
        "Gives the whole text of a file.";
    "qor_fayl" ("fayl, qoraal") Plain(write)
        "Wuxuu qoraalka ku qoraa fayl; wixii ku jiray wuu beddelaa."
        "Creates or replaces a file with the text.";
    "kudar_fayl" ("fayl, qoraal") Plain(append)
        "Wuxuu qoraalka ku daraa dhammaadka faylka."
        "Adds the text to the end of a file.";
    "fayl_jiraa" ("fayl") Plain(exists)
        "Wuxuu sheegaa in faylku jiro."
        "Tells whether a file exists.";
}

fn read(rt: &mut Runtime, args: Args) -> Outcome<Value> {
    let path = args.string(0)?;
    let max_bytes = rt.limits().max_memory.saturating_mul(1 << 20).min(u32::MAX.into());
    let bytes =
        rt.host.read_file(Path::new(path.as_str()), max_bytes).map_err(|error| {
            match error.kind() {
                ErrorKind::FileTooLarge | ErrorKind::OutOfMemory => rt.heap.limit_error(),
                ErrorKind::NotFound
                | ErrorKind::NotADirectory
                | ErrorKind::InvalidFilename
                | ErrorKind::InvalidInput => failure(ErrorCode::FILE_NOT_FOUND, path),
                _ => failure(ErrorCode::FILE_UNREADABLE, path),
            }
        })?;
    let text = decode_text(&bytes).ok_or_else(|| failure(ErrorCode::FILE_NOT_TEXT, path))?;
    drop(bytes);
    work::new_text(rt, &text)
}

fn write(rt: &mut Runtime, args: Args) -> Outcome<Value> {
    replace(rt, args.string(0)?, args.string(1)?.as_str())
}

pub(crate) fn replace(rt: &mut Runtime, path: Str, text: &str) -> Outcome<Value> {
    let written = rt.host.replace_file(Path::new(path.as_str()), text.as_bytes());
    written.map(|()| Value::NULL).map_err(|_| failure(ErrorCode::FILE_UNWRITABLE, path))
}

fn append(rt: &mut Runtime, args: Args) -> Outcome<Value> {
    let (path, text) = (args.string(0)?, args.string(1)?);
    let written = rt.host.append_file(Path::new(path.as_str()), text.as_str().as_bytes());
    written.map(|()| Value::NULL).map_err(|_| failure(ErrorCode::FILE_UNWRITABLE, path))
}

fn exists(rt: &mut Runtime, args: Args) -> Outcome<Value> {
    Ok(Value::bool(rt.host.is_file(Path::new(args.string(0)?.as_str()))))
}

fn failure(code: ErrorCode, path: Str) -> Raise {
    Raise::new(code, &[&shorten(path.as_str())])
}
