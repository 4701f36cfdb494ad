//! `--dump`

use soplang::Result;

use crate::arguments::Stage;
use crate::report::{self, Status};
use crate::settings::Settings;
use crate::source::Source;

pub fn dump(source: &Source, stage: Stage, settings: &Settings) -> Status {
    match listing(source, stage, settings) {
        Ok(text) => report::print(&text, settings.language),
        Err(error) => report::error(&error, settings.language),
    }
}

fn listing(source: &Source, stage: Stage, settings: &Settings) -> Result<String> {
    let file = source.decode(&source.bytes()?, settings.language)?;
    let parse = || {
        let parsed = soplang_syntax::parse(&file, settings.limits.max_nesting)?;
        report::warnings(&parsed.warnings, settings.language);
        Result::<_>::Ok(parsed.ast)
    };
    Ok(match stage {
        Stage::Tokens => soplang_syntax::dump_tokens(&file),
        Stage::Ast => soplang_syntax::dump_ast(&parse()?),
        Stage::Bytecode => soplang_vm::listing(parse()?.into()),
    })
}
