//! The little of Markdown that rules and examples are written in.

/// A piece of a page, and the line that it starts on.
pub struct Block<'a> {
    pub line: usize,
    pub kind: Kind<'a>,
    /// The block as it is written, with its line ends.
    pub raw: String,
}

pub enum Kind<'a> {
    Heading { level: usize, title: &'a str },
    Fence { language: &'a str, body: String },
    Text,
}

/// Fails with the line of a fence that is never closed.
pub fn blocks(page: &str) -> Result<Vec<Block<'_>>, usize> {
    let mut found = Vec::new();
    let mut lines = (1..).zip(page.lines());
    while let Some((line, text)) = lines.next() {
        let mut raw = format!("{text}\n");
        let trimmed = text.trim_start_matches(' ');
        let ticks = run_of('`', trimmed);
        let level = run_of('#', text);
        let kind = if ticks >= 3 && !trimmed[ticks..].contains('`') {
            let indent = text.len() - trimmed.len();
            let mut body = String::new();
            loop {
                let (_, inner) = lines.next().ok_or(line)?;
                raw.extend([inner, "\n"]);
                if inner.trim().len() >= ticks && inner.trim().bytes().all(|byte| byte == b'`') {
                    break;
                }
                body.extend([&inner[run_of(' ', inner).min(indent)..], "\n"]);
            }
            Kind::Fence { language: trimmed[ticks..].trim(), body }
        } else if level > 0 && text[level..].starts_with(' ') {
            Kind::Heading { level, title: text[level..].trim() }
        } else {
            Kind::Text
        };
        found.push(Block { line, kind, raw });
    }
    Ok(found)
}

/// The id in a rule's heading: ``### `expr.mod.sign` ``.
pub fn rule_id(level: usize, title: &str) -> Option<&str> {
    let (id, _) = title.strip_prefix('`')?.split_once('`')?;
    (level == 3 && id.contains('.') && !id.contains(' ')).then_some(id)
}

fn run_of(mark: char, text: &str) -> usize {
    text.len() - text.trim_start_matches(mark).len()
}
