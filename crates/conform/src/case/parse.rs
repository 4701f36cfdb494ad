//! Reads the directives of a case.

use soplang_syntax::ErrorKind;

use super::directive::Line;
use crate::text::normalise;
use crate::{Case, Expectation, ExpectedError, Files, Limit, Origin, Place, Program};

type Parsed<T> = Result<T, String>;

/// All that the comments of one file say.
#[derive(Clone, Debug)]
pub struct Directives {
    pub rules: Vec<String>,
    pub program: Program,
    pub expected: Expectation,
    pub holds_fault: bool,
    no_final_newline: bool,
    open_file: Option<(Side, String)>,
}

/// Whether a file is there before the run, or expected after it.
#[derive(Clone, Copy, Debug)]
enum Side {
    Before,
    After,
}

impl Directives {
    /// Fails with a line number and the cause.
    pub fn parse(source: &[u8], origin: &Origin) -> Result<Directives, (usize, String)> {
        let mut all = Directives {
            rules: Vec::new(),
            program: Program::new(source),
            expected: Expectation::default(),
            holds_fault: false,
            no_final_newline: false,
            open_file: None,
        };
        let is_foreign = matches!(origin, Origin::WithOutputFile(_));
        for (number, line) in (1..).zip(crate::text::decode_lines(source).split('\n')) {
            match Line::of(line) {
                // Other suites' programs may hold comments such as `//>>>`.
                Line::Unspaced('>' | '<' | '|') if is_foreign => {}
                Line::Content(_) if is_foreign && all.open_file.is_none() => {}
                line => all.take(line).map_err(|cause| (number, cause))?,
            }
        }
        all.end_stdout();
        Ok(all)
    }

    /// Applies `no-final-newline` to the expected stdout.
    pub fn end_stdout(&mut self) {
        if self.no_final_newline && self.expected.stdout.ends_with('\n') {
            self.expected.stdout.pop();
        }
    }

    pub fn into_case(
        self,
        id: String,
        chapter: String,
        path: &std::path::Path,
        origin: Origin,
    ) -> Case {
        let Directives { rules, program, expected, holds_fault, .. } = self;
        Case { id, chapter, path: path.into(), origin, rules, program, expected, holds_fault }
    }

    fn take(&mut self, line: Line) -> Parsed<()> {
        match line {
            Line::Code => {}
            Line::Unspaced(marker) => return Err(format!("a space must follow `//{marker}`")),
            Line::Stdout(text) => self.expected.stdout.extend([text, "\n"]),
            Line::Stdin(text) => self.program.stdin.extend(text.bytes().chain([b'\n'])),
            Line::Content(text) => {
                let open = self.open_file.clone();
                let (side, path) = open.ok_or("`//|` must follow `//@ file` or `//@ wrote`")?;
                self.files(side).entry(path).or_default().extend(text.bytes().chain([b'\n']));
            }
            Line::Named(name, value) => {
                self.open_file = None;
                self.take_named(name, value)?;
            }
        }
        Ok(())
    }

    fn take_named(&mut self, name: &str, untrimmed: &str) -> Parsed<()> {
        let value = untrimmed.trim();
        let settings = &mut self.program.settings;
        match name {
            "no-final-newline" | "holds-fault" if !value.is_empty() => {
                return Err(format!("`{name}` takes no value"));
            }
            "rule" | "lib" if value.is_empty() => return Err(format!("`{name}` needs a value")),
            "error" if self.expected.error.is_some() => {
                return Err("a case can expect only one error".into());
            }
            "no-final-newline" => self.no_final_newline = true,
            "holds-fault" => self.holds_fault = true,
            "rule" => self.rules.extend(value.split_whitespace().map(String::from)),
            "error" => self.expected.error = Some(parse_error(value)?),
            "arg" => settings.arguments.push(untrimmed.into()),
            "seed" => settings.seed = number(name, value)?,
            "lib" => settings.library_paths.push(value.into()),
            "lang" if matches!(value, "so" | "en") => settings.language = Some(value.into()),
            "lang" => return Err(format!("`lang` is `so` or `en`, not `{value}`")),
            "stdin-hex" => self.program.stdin.extend(hex(value)?),
            "stdout-hex" => {
                let text = String::from_utf8(hex(value)?).map_err(|_| "stdout must be UTF-8")?;
                self.expected.stdout += &text;
            }
            "file" => self.open_file = Some(self.add_file(Side::Before, value, Vec::new())?),
            "wrote" => self.open_file = Some(self.add_file(Side::After, value, Vec::new())?),
            "file-hex" | "wrote-hex" => {
                let side = if name == "file-hex" { Side::Before } else { Side::After };
                let (path, digits) = value.rsplit_once(' ').unwrap_or((value, ""));
                self.add_file(side, path.trim_end(), hex(digits)?)?;
            }
            _ => {
                let limit = Limit::ALL.into_iter().find(|limit| limit.name() == name);
                let limit = limit.ok_or_else(|| format!("unknown directive `{name}`"))?;
                settings.limits.insert(limit, number(name, value)?);
            }
        }
        Ok(())
    }

    fn add_file(&mut self, side: Side, written: &str, content: Vec<u8>) -> Parsed<(Side, String)> {
        let path = normalise(written);
        let leaves = written.starts_with('/') || path.split('/').next() == Some("..");
        if path.is_empty() || leaves || path.contains(['\\', '\0']) || path.get(1..2) == Some(":") {
            return Err(format!("`{written}` is not a path inside the case's own folder"));
        }
        if matches!(side, Side::Before) && path == Program::MAIN {
            return Err(format!("`{path}` is the case itself"));
        }
        match self.files(side).insert(path.clone(), content) {
            Some(_) => Err(format!("`{path}` is given twice")),
            None => Ok((side, path)),
        }
    }

    fn files(&mut self, side: Side) -> &mut Files {
        match side {
            Side::Before => &mut self.program.files,
            Side::After => &mut self.expected.files,
        }
    }
}

/// Reads `runtime division_by_zero 3:7 lib/a.sop`.
pub fn parse_error(text: &str) -> Parsed<ExpectedError> {
    let malformed = || format!("an error is written `KIND CODE LINE:COLUMN [FILE]`, not `{text}`");
    let words: Vec<&str> = text.split_whitespace().collect();
    let [kind, code, position, file @ ..] = words.as_slice() else { return Err(malformed()) };
    if !ErrorKind::ALL.iter().any(|known| known.name() == *kind) {
        return Err(format!("unknown error kind `{kind}`"));
    }
    let place = match position.split_once(':').map(|(line, column)| (line.parse(), column.parse()))
    {
        Some((Ok(line @ 1..), Ok(column @ 1..))) => {
            Place::At { line, column, file: (!file.is_empty()).then(|| file.join(" ")) }
        }
        None if *position == "*" => Place::Anywhere,
        _ => return Err(malformed()),
    };
    Ok(ExpectedError { kind: (*kind).into(), code: (*code).into(), place })
}

fn number(name: &str, value: &str) -> Parsed<u64> {
    value.parse().map_err(|_| format!("`{name}` needs a whole number, not `{value}`"))
}

fn hex(digits: &str) -> Parsed<Vec<u8>> {
    let digit = |byte: &u8| char::from(*byte).to_digit(16);
    let bytes = digits
        .as_bytes()
        .chunks(2)
        .map(|pair| Some((digit(&pair[0])? * 16 + digit(pair.get(1)?)?) as u8));
    bytes
        .collect::<Option<_>>()
        .ok_or_else(|| format!("`{digits}` is not pairs of hexadecimal digits"))
}
