//! The formatter.
//!
//! It writes the file's own tokens again, and changes only the space between them and the `;`
//! that part statements. So comments, literals, spellings and parentheses stay as written, and
//! nothing recurses. The style:
//!
//! - a statement on each line, four spaces for each level, `{` on the line of its header;
//! - a function without a name stays on one line if it was written so and holds one statement;
//! - line breaks inside an expression are the writer's, and none are added;
//! - blank lines shrink to one, and go from the start and the end of a block.

mod layout;
mod pieces;

use std::sync::Arc;

use crate::lexer::Strings;
use crate::parser::outline;
use crate::{DEFAULT_MAX_NESTING, Error, SourceFile, dump_ast, parse};

/// The text of `file` in the one style, or its first syntax error.
pub fn format(file: &Arc<SourceFile>) -> Result<String, Error> {
    let outline = outline(file)?;
    let text = layout::lay_out(&pieces::pieces(&outline));
    // New line ends can let a file of raw strings parse with escapes, to another meaning.
    let keeps_meaning = parse(&SourceFile::new(file.name(), &text), DEFAULT_MAX_NESTING)
        .is_ok_and(|parsed| dump_ast(&parsed.ast) == dump_ast(&outline.ast));
    debug_assert!(keeps_meaning || outline.strings == Strings::Raw, "formatted wrongly:\n{text}");
    Ok(if keeps_meaning { text } else { file.text().to_owned() })
}
