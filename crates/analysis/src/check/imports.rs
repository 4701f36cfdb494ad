//! The names that a module makes public, and those that a file's imports bind.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;
use soplang_runtime::host::MemoryHost;
use soplang_runtime::{Limits, Runtime, View, stdlib};
use soplang_syntax::ast::{Ast, Import, ImportBinding, Name, StmtKind};
use soplang_syntax::{ErrorCode, Span};

use super::Report;
use super::facts::{Facts, Known};
use super::program::{Certainty, FileId, Module, Program, imports};
use super::scopes::declared_name;

/// A variable of a module, as an importer sees it.
#[derive(Clone, Copy)]
pub(super) struct Public<'a> {
    pub facts: Facts<'a>,
    /// `Unsure` if it is there only when some import in an `isku_day` has worked.
    pub certainty: Certainty,
    /// Two that are the same variable do not clash. `None` if it is not known which this is.
    origin: Option<Origin<'a>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Origin<'a> {
    Variable(Module, &'a str),
    Namespace(Module, &'a str),
}

const UNKNOWN: Public = Public { facts: Facts::NONE, certainty: Certainty::Unsure, origin: None };

pub(super) struct Interface<'a> {
    pub names: BTreeMap<&'a str, Public<'a>>,
    /// False if the module passes on the names of one that could not be checked.
    pub is_complete: bool,
}

/// The interfaces of the modules that have been checked so far.
pub(super) struct Interfaces<'a>(FxHashMap<Module, Interface<'a>>);

impl<'a> Interfaces<'a> {
    pub fn new(program: &Program) -> Interfaces<'a> {
        let mut interfaces = FxHashMap::default();
        for &module in program.files.iter().flat_map(|file| &file.links).flatten() {
            if let Module::Standard(name) = module {
                interfaces.entry(module).or_insert_with(|| standard(name));
            }
        }
        Interfaces(interfaces)
    }

    pub fn get(&self, module: Module) -> Option<&Interface<'a>> {
        self.0.get(&module)
    }

    /// `module.public`, `module.export`
    pub fn publish(
        &mut self,
        id: FileId,
        ast: &'a Ast,
        imports: Imports<'a>,
        declared: Vec<(&'a str, Facts<'a>)>,
        report: &mut Report,
    ) {
        let mut is_complete = imports.unknown_from.is_none();
        let mut names: BTreeMap<_, _> =
            imports.bound.into_iter().map(|(name, bound)| (name, bound.variable)).collect();
        for (name, facts) in declared {
            let origin = Some(Origin::Variable(Module::File(id), name));
            names.insert(name, Public { facts, certainty: Certainty::Sure, origin });
        }
        let exported = exported_names(ast);
        if exported.is_empty() {
            names.retain(|name, _| !name.starts_with('_'));
        } else {
            let listed = |name: Name| {
                let (text, code) = (&ast[name], ErrorCode::EXPORT_UNDEFINED);
                if is_complete && !names.contains_key(text) {
                    report.add_with(code, name.span, &[&text], names.keys().copied());
                }
                (text, names.get(text).copied().unwrap_or(UNKNOWN))
            };
            names = exported.into_iter().map(listed).collect();
            is_complete = true;
        }
        self.0.insert(Module::File(id), Interface { names, is_complete });
    }
}

fn exported_names(ast: &Ast) -> Vec<Name> {
    let lists = ast[ast.top_level.stmts].iter().filter_map(|stmt| match &stmt.kind {
        StmtKind::Export(names) => Some(names),
        _ => None,
    });
    lists.flatten().copied().collect()
}

fn standard<'a>(name: &'static str) -> Interface<'a> {
    let mut runtime = Runtime::new(Box::new(MemoryHost::new()), Limits::default());
    let mut names = BTreeMap::new();
    for (public, value) in stdlib::load(&mut runtime, name).unwrap_or_default() {
        let facts = Facts::constant(match value.view() {
            View::Builtin(builtin) => Known::Builtin(builtin),
            _ => Known::Nothing,
        });
        let origin = Some(Origin::Variable(Module::Standard(name), public));
        names.insert(public, Public { facts, certainty: Certainty::Sure, origin });
    }
    Interface { names, is_complete: true }
}

/// The scope between a file's top level and the predeclared names (`module.scope`).
#[derive(Default)]
pub(super) struct Imports<'a> {
    bound: BTreeMap<&'a str, Bound<'a>>,
    /// The offset of the first import that may bind any name at all.
    unknown_from: Option<u32>,
}

struct Bound<'a> {
    variable: Public<'a>,
    /// The offset of the first import that binds it.
    from: u32,
    /// Whether that very import is sure to have bound it.
    first: Certainty,
}

/// When a name is looked up.
#[derive(Clone, Copy)]
pub(super) enum Moment {
    /// When the top level has run up to this offset.
    At(u32),
    /// In a function, which may be called before or after any import.
    Any,
}

impl<'a> Imports<'a> {
    pub fn bind(
        ast: &'a Ast,
        links: &[Option<Module>],
        interfaces: &Interfaces<'a>,
        report: &mut Report,
    ) -> Imports<'a> {
        let mut declared_at = FxHashMap::default();
        for name in ast[ast.top_level.stmts].iter().filter_map(|stmt| declared_name(ast, stmt)) {
            declared_at.entry(&ast[name]).or_insert(name.span.start);
        }
        let mut scope = Imports::default();
        for ((import, certainty), &module) in imports(ast).into_iter().zip(links) {
            let (path, offset) = (&ast[import.path], import.path.span.start);
            let interface = module.and_then(|module| interfaces.get(module));
            if interface.is_none_or(|interface| !interface.is_complete)
                && matches!(import.binding, ImportBinding::All)
            {
                scope.unknown_from.get_or_insert(offset);
            }
            let mut has_clashed = false;
            for (name, span, variable) in wanted_names(ast, import, module, interface, report) {
                let is_declared = declared_at.get(name).is_some_and(|&at| at < offset);
                let clashes = is_declared || scope.holds_another(name, variable);
                if clashes && variable.certainty == Certainty::Sure && !has_clashed {
                    report.add(ErrorCode::IMPORT_CLASH, span, &[&name, &path]);
                    has_clashed = true;
                }
                let certainty =
                    if certainty == Certainty::Sure { variable.certainty } else { certainty };
                scope.add(name, Public { certainty, ..variable }, offset);
            }
        }
        scope
    }

    /// What `name` means outside the top level, or `None` if it is certain to mean nothing.
    pub fn meaning(&self, name: &str, moment: Moment) -> Option<Facts<'a>> {
        let may_have_run = |import: u32| !matches!(moment, Moment::At(now) if now < import);
        let predeclared = Facts::predeclared(name);
        if self.unknown_from.is_some_and(may_have_run) {
            return Some(Facts::NONE);
        }
        let Some(bound) = self.bound.get(name).filter(|bound| may_have_run(bound.from)) else {
            return predeclared;
        };
        let has_run = bound.first == Certainty::Sure && matches!(moment, Moment::At(_));
        Some(if has_run || predeclared.is_none() { bound.variable.facts } else { Facts::NONE })
    }

    pub fn names(&self) -> impl Iterator<Item = &'a str> {
        self.bound.keys().copied()
    }

    /// `module.clash`
    fn holds_another(&self, name: &str, variable: Public<'a>) -> bool {
        let earlier = self.bound.get(name).map(|bound| bound.variable);
        let earlier = earlier.filter(|earlier| earlier.certainty == Certainty::Sure);
        earlier.and_then(|earlier| earlier.origin).zip(variable.origin).is_some_and(|(a, b)| a != b)
    }

    fn add(&mut self, name: &'a str, variable: Public<'a>, from: u32) {
        let new = Bound { variable, from, first: variable.certainty };
        let present = &mut self.bound.entry(name).or_insert(new).variable;
        if present.certainty == Certainty::Unsure {
            let is_same = present.origin == variable.origin;
            *present = Public {
                certainty: variable.certainty,
                ..if is_same { variable } else { UNKNOWN }
            };
        }
    }
}

/// The names that an import binds, each with the place of its clash, if it has one.
fn wanted_names<'a>(
    ast: &'a Ast,
    import: &Import,
    module: Option<Module>,
    interface: Option<&Interface<'a>>,
    report: &mut Report,
) -> Vec<(&'a str, Span, Public<'a>)> {
    match &import.binding {
        ImportBinding::All => {
            let names = interface.into_iter().flat_map(|interface| &interface.names);
            names.map(|(&name, &variable)| (name, import.path.span, variable)).collect()
        }
        ImportBinding::Namespace(alias) => {
            let facts = Facts::constant(module.map_or(Known::Nothing, Known::Namespace));
            let origin = module.map(|module| Origin::Namespace(module, &ast[*alias]));
            vec![(&ast[*alias], alias.span, Public { facts, certainty: Certainty::Sure, origin })]
        }
        ImportBinding::Chosen(chosen) => {
            let mut wanted = Vec::new();
            for one in chosen {
                let (name, bound) = (&ast[one.name], one.alias.unwrap_or(one.name));
                let found = interface.and_then(|interface| interface.names.get(name).copied());
                if let Some(interface) = interface.filter(|all| all.is_complete && found.is_none())
                {
                    let (code, public) =
                        (ErrorCode::NAME_NOT_PUBLIC, interface.names.keys().copied());
                    report.add_with(code, one.name.span, &[&name, &&ast[import.path]], public);
                }
                wanted.push((&ast[bound], bound.span, found.unwrap_or(UNKNOWN)));
            }
            wanted
        }
    }
}
