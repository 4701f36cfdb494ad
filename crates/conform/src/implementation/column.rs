//! The built-in columns: each is a way to set up an engine.

use std::collections::BTreeSet;

use soplang::{Backend, Builder, Engine, Error, Language, Limits};
use soplang_runtime::{builtins, stdlib};

use super::sandbox::Sandbox;
use crate::{
    Ending, ErrorReport, Limit, Outcome, Program, Recording, RunOptions, Settings, Statistics, text,
};

#[derive(Clone, Copy, Debug)]
pub struct Column {
    name: &'static str,
    set_up: fn(Builder) -> Builder,
}

impl Column {
    /// A line here adds a column to every command and test.
    pub const ALL: &[Column] = &[
        // The others are compared with the first.
        Column::REFERENCE,
        Column::new("vm", |e| e.backend(Backend::Vm)),
        Column::new("vm-stress", |e| e.backend(Backend::Vm).gc_stress(true)),
        #[cfg(feature = "jit")]
        Column::new("jit", |e| e.backend(Backend::Jit)),
        #[cfg(feature = "jit")]
        Column::new("jit-eager", |e| e.backend(Backend::Jit).eager_jit(true)),
    ];

    pub const REFERENCE: Column = Column::new("reference", |e| e.backend(Backend::Reference));

    const fn new(name: &'static str, set_up: fn(Builder) -> Builder) -> Column {
        Column { name, set_up }
    }

    pub fn named(name: &str) -> Option<Column> {
        Column::ALL.iter().copied().find(|column| column.name == name)
    }

    pub fn name(self) -> &'static str {
        self.name
    }

    pub(crate) fn records(self, recording: Recording) -> bool {
        match recording {
            Recording::Off => false,
            Recording::Statistics => true,
            Recording::BesideShipped => {
                !self.name.parse().is_ok_and(|it: Backend| it != Backend::Reference)
            }
        }
    }

    /// Runs in this process, with no time-out. A [`crate::Runner`] survives a crash or a hang.
    pub fn run_here(self, program: &Program, options: RunOptions) -> Outcome {
        let settings = &program.settings;
        let language = match settings.language.as_deref() {
            Some("en") => Language::English,
            _ => Language::Somali,
        };
        let sandbox = Sandbox::new(program, options.max_output);
        let mut engine = (self.set_up)(Engine::builder())
            .host(sandbox.clone())
            .limits(limits(settings))
            .language(language)
            .arguments(&settings.arguments)
            .library_paths(&settings.library_paths)
            .statistics(self.records(options.recording))
            .build();
        let ending = match engine.run_program(&program.name) {
            Ok(()) => Ending::Finished,
            Err(error) => Ending::Error(report(&error, language)),
        };
        let statistics = engine.statistics().map(owned).unwrap_or_default();
        match sandbox.results(program) {
            Some((stdout, files)) => Outcome { stdout, files, ending, statistics },
            None => Outcome::ended(Ending::TooMuchOutput),
        }
    }
}

/// Every builtin and standard module's function, as [`Statistics::builtins`] names it: `qor`, `teed.kudar`.
pub fn builtin_names() -> BTreeSet<String> {
    let modules = stdlib::MODULES.iter().filter_map(|name| stdlib::table(name));
    let all = builtins::all().chain(modules.flat_map(|table| table.builtins));
    all.map(|builtin| builtin.qualified_name()).collect()
}

fn limits(settings: &Settings) -> Limits {
    let mut limits = Limits::default();
    for (limit, &value) in &settings.limits {
        let narrow = u32::try_from(value).unwrap_or(u32::MAX);
        match limit {
            Limit::Depth => limits.max_depth = narrow,
            Limit::Steps => limits.max_steps = Some(value),
            Limit::Memory => limits.max_memory = value,
            Limit::Callbacks => limits.max_callbacks = narrow,
            Limit::TailCalls => limits.max_tail_calls = value,
            Limit::DataDepth => limits.max_data_depth = narrow,
            Limit::IntBits => limits.max_int_bits = value,
            Limit::Nesting => limits.max_nesting = narrow,
        }
    }
    limits
}

fn report(error: &Error, language: Language) -> ErrorReport {
    let site = error.site.as_ref();
    let position = site.map(|site| site.position()).map(|at| (at.line, at.column));
    ErrorReport {
        kind: Some(error.code.kind().name().into()),
        code: Some(error.code.name().into()),
        message: Some(error.message(language)),
        position: position.or(Some(ErrorReport::NO_POSITION)),
        file: site.map(|site| text::normalise(&text::slashed(site.file.name().as_ref()))),
    }
}

fn owned(statistics: &soplang::Statistics) -> Statistics {
    let names = |set: &BTreeSet<&str>| set.iter().map(|name| (*name).to_owned()).collect();
    Statistics {
        statements: statistics.statements,
        constructs: names(&statistics.constructs),
        opcodes: names(&statistics.opcodes),
        builtins: statistics.builtins.clone(),
        native_entries: statistics.native_entries,
        native_exits: statistics.native_exits,
    }
}
