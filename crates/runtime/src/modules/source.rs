//! The one way from a file's bytes to its tree, for programs and modules alike.

use std::rc::Rc;
use std::sync::Arc;

use soplang_syntax::ast::Ast;
use soplang_syntax::{SourceFile, Warning};

use crate::{Outcome, Runtime};

/// Decodes and parses a file. Any warning goes to the host.
pub fn parse_bytes(rt: &mut Runtime, name: &str, bytes: impl Into<Vec<u8>>) -> Outcome<Rc<Ast>> {
    let decoded = soplang_syntax::decode_owned(name, bytes.into())?;
    warn(rt, &decoded.warnings);
    parse(rt, &decoded.file)
}

/// As [`parse_bytes`], so that a byte-order mark and line ends are treated as in a file.
pub fn parse_text(rt: &mut Runtime, name: &str, text: &str) -> Outcome<Rc<Ast>> {
    parse_bytes(rt, name, text)
}

fn parse(rt: &mut Runtime, file: &Arc<SourceFile>) -> Outcome<Rc<Ast>> {
    let parsed = soplang_syntax::parse(file, rt.limits().max_nesting)?;
    warn(rt, &parsed.warnings);
    Ok(Rc::new(parsed.ast))
}

fn warn(rt: &mut Runtime, warnings: &[Warning]) {
    warnings.iter().for_each(|warning| rt.host.warn(&warning.line(rt.language)));
}
