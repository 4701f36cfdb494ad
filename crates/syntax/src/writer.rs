//! Indented text.

/// Deeper lines are indented no further, so that output stays linear in the size of the input.
const MAX_INDENT: usize = 40;

#[derive(Default)]
pub(crate) struct Writer {
    text: String,
}

impl Writer {
    pub fn push(&mut self, text: &str) {
        self.text.push_str(text);
    }

    pub fn is_empty(&self) -> bool {
        self.text.is_empty()
    }

    /// Ends the line, unless nothing is written yet, and indents the next.
    pub fn new_line(&mut self, indent: usize) {
        if !self.is_empty() {
            self.text.push('\n');
        }
        self.text.extend(std::iter::repeat_n("    ", indent.min(MAX_INDENT)));
    }

    pub fn finish(mut self) -> String {
        self.new_line(0);
        self.text
    }
}
