//! `soplang check`

use std::path::PathBuf;

use crate::arguments::Format;
use crate::report::{self, Status};
use crate::settings::Settings;
use crate::source::find_files;

pub fn check(paths: &[PathBuf], format: Format, settings: &Settings) -> Status {
    let language = settings.language;
    let (files, errors) = find_files(paths);
    let mut findings =
        soplang_analysis::check(&mut settings.host(), &files, &settings.library_paths);
    findings.errors.extend(errors);
    match format {
        Format::Text => {
            report::warnings(&findings.warnings, language);
            report::errors(&findings.errors, language)
        }
        Format::Json => {
            let json = soplang_analysis::findings_json(&findings, language);
            let printed = report::print(&format!("{}\n", json.trim_end()), language);
            if findings.errors.is_empty() { printed } else { Status::Failure }
        }
    }
}
