//! What the flags and the environment ask of an engine.

use std::env;
use std::path::PathBuf;

use clap::ValueEnum;
use soplang::{Backend, Engine, Host, Language, Limits, SystemHost};

use crate::arguments::{Arguments, Lang, LimitFlags, misuse};

pub struct Settings {
    pub language: Language,
    pub library_paths: Vec<PathBuf>,
    pub limits: Limits,
    pub jit_stats: bool,
    pub program_arguments: Vec<String>,
    backend: Backend,
    seed: Option<u64>,
}

impl Settings {
    pub fn new(arguments: &Arguments) -> Settings {
        let search_path = env::var_os("SOPLANG_PATH").unwrap_or_default();
        let searched = env::split_paths(&search_path).filter(|path| !path.as_os_str().is_empty());
        let rest = arguments.rest.iter();
        Settings {
            language: match arguments.lang.or_else(language_of_environment) {
                Some(Lang::En) => Language::English,
                Some(Lang::So) | None => Language::Somali,
            },
            library_paths: arguments.lib.iter().cloned().chain(searched).collect(),
            limits: limits(&arguments.limits),
            jit_stats: arguments.jit_stats,
            backend: arguments.backend,
            seed: arguments.seed,
            program_arguments: rest.map(|argument| argument.to_string_lossy().into()).collect(),
        }
    }

    pub fn host(&self) -> SystemHost {
        let host = SystemHost::new().with_sole_input();
        match self.seed {
            Some(seed) => host.with_seed(seed),
            None => host,
        }
    }

    pub fn engine(&self, host: impl Host + 'static) -> Engine {
        Engine::builder()
            .backend(self.backend)
            .host(host)
            .limits(self.limits)
            .language(self.language)
            .arguments(&self.program_arguments)
            .library_paths(&self.library_paths)
            .build()
    }
}

fn language_of_environment() -> Option<Lang> {
    let name = env::var_os("SOPLANG_LANG").filter(|name| !name.is_empty())?;
    let language = Lang::from_str(name.to_string_lossy().trim(), true);
    Some(language.unwrap_or_else(|_| misuse("SOPLANG_LANG must be `so` or `en`")))
}

fn limits(flags: &LimitFlags) -> Limits {
    let mut limits = Limits::default();
    limits.max_depth = flags.max_depth.unwrap_or(limits.max_depth);
    limits.max_steps = flags.max_steps;
    limits.max_memory = flags.max_memory.unwrap_or(limits.max_memory);
    limits.max_callbacks = flags.max_callbacks.unwrap_or(limits.max_callbacks);
    limits.max_tail_calls = flags.max_tail_calls.unwrap_or(limits.max_tail_calls);
    limits.max_data_depth = flags.max_data_depth.unwrap_or(limits.max_data_depth);
    limits.max_int_bits = flags.max_int_bits.unwrap_or(limits.max_int_bits);
    limits.max_nesting = flags.max_nesting.unwrap_or(limits.max_nesting);
    limits
}
