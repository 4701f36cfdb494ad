//! The table of builtins, against the spec and the reference page that is generated from it.

use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};

use soplang_runtime::builtins::{self, Builtin, CallUse, Receiver, Table};
use soplang_runtime::stdlib;
use soplang_syntax::Language;

fn in_repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(path)
}

fn read(path: &Path) -> String {
    fs::read_to_string(path).unwrap().replace("\r\n", "\n")
}

/// Each table, with the name of its standard module if it is one.
fn tables() -> impl Iterator<Item = (&'static Table, Option<&'static str>)> {
    let modules = stdlib::MODULES.iter().map(|&name| (stdlib::table(name).unwrap(), Some(name)));
    builtins::TABLES.into_iter().map(|table| (table, None)).chain(modules)
}

/// How the spec and the reference page write a method's receiver.
fn receiver_prefix(builtin: &Builtin) -> &'static str {
    match builtin.receiver {
        Receiver::None => "",
        Receiver::List => "l.",
        Receiver::Object => "o.",
        Receiver::String => "s.",
    }
}

#[test]
fn each_name_finds_its_own_builtin() {
    for builtin in builtins::all() {
        for name in builtin.names {
            let found = builtins::method(builtin.receiver, name, CallUse::Value);
            assert!(found.is_some_and(|found| std::ptr::eq(found, builtin)), "{name}");
        }
    }
    for name in ["", "q", "qorr", "Qor", "kudar", "horay", "é"] {
        assert!(builtins::function(name).is_none(), "{name}");
    }
}

#[test]
fn the_spec_defines_each_builtin_by_each_of_its_names() {
    for (table, _) in tables() {
        let chapter = read(&in_repository(&format!("spec/{}.md", table.chapter)));
        for builtin in table.builtins {
            let call = format!("`{}{}(", receiver_prefix(builtin), builtin.name());
            let others = builtin.names[1..].iter().map(|name| format!("/`{name}`"));
            for mention in others.chain([call]) {
                assert!(chapter.contains(&mention), "spec/{}.md lacks {mention}", table.chapter);
            }
        }
    }
}

#[test]
fn a_conformance_case_calls_each_builtin_by_each_of_its_names() {
    for (table, _) in tables() {
        let folder = fs::read_dir(in_repository(&format!("conformance/{}", table.chapter)));
        let cases: String = folder.unwrap().map(|case| read(&case.unwrap().path())).collect();
        for name in table.builtins.iter().flat_map(|builtin| builtin.names) {
            let call = format!("{name}(");
            let starts_a_word = |(at, _)| {
                !cases[..at].ends_with(|last: char| last.is_alphanumeric() || last == '_')
            };
            assert!(cases.match_indices(&call).any(starts_a_word), "{}: {name}", table.chapter);
        }
    }
}

const INTRODUCTION: &str = "\
# Builtins

Every builtin function and method, and the standard modules. `x?` marks an optional argument, and `…`
any number of them. `l` is a list, `o` an object and `s` a string. Each section links to its chapter of
the spec, which gives the exact rules and errors.

This page is generated from the tables in `crates/runtime`. After a change there, run
`UPDATE_DOCS=1 cargo test -p soplang-runtime reference_page`.
";

fn reference_page() -> Result<String, std::fmt::Error> {
    let mut page = String::from(INTRODUCTION);
    for (table, module) in tables() {
        write!(page, "\n## {}\n\n", table.title)?;
        if let Some(module) = module {
            write!(page, "Import with `ka_keen \"std:{module}\"`. ")?;
        }
        writeln!(page, "Rules: [spec/{0}.md](../spec/{0}.md).\n", table.chapter)?;
        writeln!(page, "| Call | What it does | Af-Soomaali |\n|---|---|---|")?;
        for builtin in table.builtins {
            write!(page, "| `{}{}`", receiver_prefix(builtin), builtin.signature)?;
            builtin.names[1..].iter().try_for_each(|name| write!(page, " or `{name}`"))?;
            let [english, somali] =
                [Language::English, Language::Somali].map(|language| builtin.help(language));
            writeln!(page, " | {english} | {somali} |")?;
        }
    }
    Ok(page)
}

#[test]
fn the_reference_page_is_current() {
    let (path, page) = (in_repository("docs/builtins.md"), reference_page().unwrap());
    if std::env::var_os("UPDATE_DOCS").is_some() {
        fs::write(&path, &page).unwrap();
    }
    assert!(read(&path) == page, "docs/builtins.md is stale: run this test with UPDATE_DOCS=1");
}
