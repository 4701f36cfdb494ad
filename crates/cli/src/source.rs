//! Where a program's text comes from.

use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use soplang::{Error, ErrorCode, Host, Language, Result, SystemHost};
use soplang_runtime::host::read_source;
use soplang_syntax::{MAX_SOURCE_BYTES, SourceFile, file_error};
use walkdir::{DirEntry, WalkDir};

use crate::examples::Example;
use crate::report;

pub enum Source {
    File(PathBuf),
    StandardInput,
    Code(String),
    Example(&'static Example),
}

impl Source {
    pub fn at(path: PathBuf) -> Source {
        if path == Path::new("-") { Source::StandardInput } else { Source::File(path) }
    }

    pub fn name(&self) -> String {
        match self {
            Source::File(path) => path.to_string_lossy().into(),
            Source::StandardInput => "<stdin>".into(),
            Source::Code(_) => "<koodh>".into(),
            Source::Example(example) => example.file.into(),
        }
    }

    pub fn bytes(&self) -> Result<Vec<u8>> {
        match self {
            Source::File(path) => read_source(&mut SystemHost::new(), path),
            Source::StandardInput => {
                // One byte too many is enough for the decoder to refuse it.
                let mut bytes = Vec::new();
                match io::stdin().take(MAX_SOURCE_BYTES as u64 + 1).read_to_end(&mut bytes) {
                    Ok(_) => Ok(bytes),
                    Err(_) => Err(file_error(ErrorCode::FILE_UNREADABLE, &self.name())),
                }
            }
            Source::Code(code) => Ok(code.clone().into()),
            Source::Example(example) => Ok(example.text.into()),
        }
    }

    /// Decodes what [`Self::bytes`] gave, and shows any warning.
    pub fn decode(&self, bytes: &[u8], language: Language) -> Result<Arc<SourceFile>> {
        let decoded = soplang_syntax::decode(&self.name(), bytes)?;
        report::warnings(&decoded.warnings, language);
        Ok(decoded.file)
    }
}

pub fn has_source_ending(path: &Path) -> bool {
    let ending = path.extension().unwrap_or_default();
    ending.eq_ignore_ascii_case("sop") || ending.eq_ignore_ascii_case("so")
}

/// Each path that is not a folder, and the source files under each that is, hidden ones aside.
/// A folder with none, or one that cannot be listed, gives an error.
pub fn find_files(paths: &[PathBuf]) -> (Vec<PathBuf>, Vec<Error>) {
    let (mut files, mut errors) = (Vec::new(), Vec::new());
    for path in paths {
        if !path.is_dir() {
            files.push(path.clone());
            continue;
        }
        let found_before = files.len() + errors.len();
        for entry in WalkDir::new(path).sort_by_file_name().into_iter().filter_entry(is_visible) {
            match entry {
                Ok(entry) if is_source(entry.path()) => files.push(entry.into_path()),
                Ok(_) => {}
                Err(error) => {
                    let name = error.path().unwrap_or(path).to_string_lossy();
                    errors.push(file_error(ErrorCode::FILE_UNREADABLE, &name));
                }
            }
        }
        if files.len() + errors.len() == found_before {
            let pattern = path.join("*.sop");
            errors.push(file_error(ErrorCode::FILE_NOT_FOUND, &pattern.to_string_lossy()));
        }
    }
    (files, errors)
}

fn is_visible(entry: &DirEntry) -> bool {
    entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".")
}

fn is_source(path: &Path) -> bool {
    // Native libraries end in `.so` too.
    let is_library = || {
        let bytes = SystemHost::new().read_file(path, MAX_SOURCE_BYTES as u64);
        bytes.is_ok_and(|bytes| soplang_syntax::decode_text(&bytes).is_none())
    };
    let could_be_library = path.extension().is_some_and(|ending| ending == "so");
    has_source_ending(path) && path.is_file() && !(could_be_library && is_library())
}
