//! Every example of `explain` does what it says.

use std::io;
use std::path::{Path, PathBuf};

use soplang_analysis::{Examples, examples, explain};
use soplang_runtime::host::{Host, MemoryHost};
use soplang_runtime::{Limits, NativeFunction, Raise, Runtime, modules};
use soplang_syntax::{Error, ErrorCode, MAX_SOURCE_BYTES};

use crate::support::{LANGUAGES, run_file};

/// The files that examples name but cannot show.
fn surroundings(examples: &Examples) -> MemoryHost {
    let host = MemoryHost::new()
        .with_file("xisaab.sop", "hawl labo(x) { celi x * 2 }")
        .with_file("xisaab.rtf", r"{\rtf1 qor(1)}")
        .with_file("sawir.png", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR".as_slice())
        .with_file("jaban.sop", b"\xEF\xBB\xBFqor(\"\xC3".as_slice())
        .with_file("xog_weyn.csv", vec![0; MAX_SOURCE_BYTES + 1])
        .with_input(examples.input.map(|line| format!("{line}\n")).unwrap_or_default())
        .with_output_limit(10_000);
    examples.files.iter().fold(host, |host, (name, text)| host.with_file(name, *text))
}

fn limits(examples: &Examples) -> Limits {
    let mut limits = Limits::default();
    match examples.limit {
        None => {}
        Some(("--max-nesting", value)) => limits.max_nesting = value,
        Some(("--max-depth", value)) => limits.max_depth = value,
        Some(("--max-callbacks", value)) => limits.max_callbacks = value,
        Some(("--max-tail-calls", value)) => limits.max_tail_calls = value.into(),
        Some(("--max-data-depth", value)) => limits.max_data_depth = value,
        Some(("--max-memory", value)) => limits.max_memory = value.into(),
        Some(("--max-steps", value)) => limits.max_steps = Some(value.into()),
        Some((flag, _)) => panic!("{flag} is no limit"),
    }
    limits
}

fn run(code: ErrorCode, examples: &Examples, example: &str) -> Result<(), Error> {
    let host = surroundings(examples).with_file("main.sop", example);
    let host: Box<dyn Host> = match code {
        ErrorCode::OUTPUT_CLOSED => Box::new(Piped(host)),
        _ => Box::new(host),
    };
    let mut runtime = Runtime::new(host, limits(examples));
    if code == ErrorCode::INTERRUPTED && example == examples.wrong {
        runtime.interrupt.request();
    }
    if code == ErrorCode::HOST_ERROR {
        add_failing_function(&mut runtime);
    }
    run_file(runtime, example.strip_prefix("soplang ").unwrap_or("main.sop"))
}

/// Adds the module `app:warqad`, as an embedding program would.
fn add_failing_function(runtime: &mut Runtime) {
    let function = runtime.heap.manage(NativeFunction {
        name: "dir".into(),
        body: Box::new(|_, _| Err(Raise::new(ErrorCode::HOST_ERROR, &[&"shabakad ma jirto"]))),
    });
    modules::add_native(runtime, "app:warqad", vec![("dir".to_owned(), function.into())]);
}

#[test]
fn wrong_examples_raise_their_code_and_right_ones_end_well() {
    let mut faults = Vec::new();
    for code in ErrorCode::all() {
        let examples = examples(code).unwrap_or_else(|| panic!("{code:?} has no examples"));
        let raised = [examples.wrong, examples.right].map(|example| run(code, &examples, example));
        let raised = raised.map(|outcome| outcome.err().map(|error| error.code));
        if raised != [Some(code), None] {
            faults.push((code, raised));
        }
    }
    assert_eq!(faults, []);
}

#[test]
fn layout() {
    let codes = [ErrorCode::INVALID_OPERANDS, ErrorCode::IMPORT_CLASH, ErrorCode::DEPTH_LIMIT];
    let texts = codes.map(|code| LANGUAGES.map(|language| explain(code, language)).join("\n"));
    insta::assert_snapshot!(texts.join("\n"));
}

/// A host whose reader goes away when it has had enough.
struct Piped(MemoryHost);

impl Host for Piped {
    fn write_output(&mut self, text: &str) -> io::Result<()> {
        self.0.write_output(text).map_err(|_| io::ErrorKind::BrokenPipe.into())
    }

    fn flush_output(&mut self) -> io::Result<()> {
        self.0.flush_output()
    }

    fn read_line(&mut self) -> io::Result<Option<String>> {
        self.0.read_line()
    }

    fn warn(&mut self, line: &str) {
        self.0.warn(line);
    }

    fn read_file(&mut self, path: &Path, max_bytes: u64) -> io::Result<Vec<u8>> {
        self.0.read_file(path, max_bytes)
    }

    fn replace_file(&mut self, path: &Path, contents: &[u8]) -> io::Result<()> {
        self.0.replace_file(path, contents)
    }

    fn append_file(&mut self, path: &Path, contents: &[u8]) -> io::Result<()> {
        self.0.append_file(path, contents)
    }

    fn canonical_path(&mut self, path: &Path) -> io::Result<PathBuf> {
        self.0.canonical_path(path)
    }

    fn now(&mut self) -> f64 {
        self.0.now()
    }

    fn random_seed(&mut self) -> u64 {
        self.0.random_seed()
    }
}
