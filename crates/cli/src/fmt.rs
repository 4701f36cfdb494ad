//! `soplang fmt`

use std::path::PathBuf;

use soplang::{ErrorCode, Host, Language, Result, SystemHost};
use soplang_syntax::file_error;

use crate::report::{self, Status};
use crate::source::{Source, find_files};

/// A file that fails does not keep the others from being formatted.
pub fn format(paths: &[PathBuf], only_check: bool, language: Language) -> Status {
    let (files, mut errors) = find_files(paths);
    let mut status = Status::Success;
    for file in files {
        match format_one(&Source::at(file), only_check, language) {
            Ok(one) => status = status.max(one),
            Err(error) => errors.push(error),
        }
    }
    status.max(report::errors(&errors, language))
}

fn format_one(source: &Source, only_check: bool, language: Language) -> Result<Status> {
    let old = source.bytes()?;
    let new = soplang_syntax::format(&source.decode(&old, language)?)?;
    let changes = new.as_bytes() != old;
    match source {
        _ if only_check && changes => {
            report::print(&format!("{}\n", source.name()), language);
            Ok(Status::Failure)
        }
        Source::File(path) if changes => match SystemHost::new().replace_file(path, new.as_bytes())
        {
            Ok(()) => Ok(Status::Success),
            Err(_) => Err(file_error(ErrorCode::FILE_UNWRITABLE, &source.name())),
        },
        Source::StandardInput if !only_check => Ok(report::print(&new, language)),
        _ => Ok(Status::Success),
    }
}
