//! `soplang explain`

use soplang::{ErrorCode, Language};

use crate::report::{self, Status};
use crate::wording::{UNKNOWN_CODE, table};

pub fn explain(name: Option<&str>, language: Language) -> Status {
    let Some(name) = name else { return report::print(&all_codes(language), language) };
    match ErrorCode::from_name(&name.to_lowercase().replace('-', "_")) {
        Some(code) => report::print(&soplang_analysis::explain(code, language), language),
        None => {
            report::note(&UNKNOWN_CODE.about(name, language));
            Status::Misuse
        }
    }
}

fn all_codes(language: Language) -> String {
    let blanks = vec!["…".to_owned(); 10];
    let mut rows: Vec<_> =
        ErrorCode::all().map(|code| (code.name(), code.message(language, &blanks))).collect();
    rows.sort();
    table(&rows)
}
