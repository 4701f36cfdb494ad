//! Which names are assigned anywhere. Such a variable need not hold what it was declared with.

use rustc_hash::{FxHashMap, FxHashSet};
use soplang_syntax::ast::{Ast, ExprKind, ImportBinding};

use super::program::{FileId, Program, imports};

type Names<'a> = FxHashSet<&'a str>;

pub(super) struct Writes<'a> {
    by_file: Vec<Names<'a>>,
    /// An imported name is the module's own variable, so an importer's writes reach it.
    by_importers: Names<'a>,
    program: &'a Program,
}

/// The writes that can reach the variables of one file.
#[derive(Clone, Copy)]
pub(super) struct Written<'a> {
    own: &'a Names<'a>,
    by_importers: Option<&'a Names<'a>>,
}

impl<'a> Writes<'a> {
    pub fn of(program: &'a Program) -> Writes<'a> {
        let trees = || program.files.iter().map(|file| file.ast.as_ref());
        let by_file: Vec<Names> =
            trees().map(|ast| ast.map(assigned).unwrap_or_default()).collect();
        let mut originals: FxHashMap<&str, Vec<&str>> = FxHashMap::default();
        for ast in trees().flatten() {
            for (import, _) in imports(ast) {
                let ImportBinding::Chosen(chosen) = &import.binding else { continue };
                for (name, alias) in chosen.iter().filter_map(|one| Some((one.name, one.alias?))) {
                    originals.entry(&ast[alias]).or_default().push(&ast[name]);
                }
            }
        }
        let importers =
            program.files.iter().zip(&by_file).filter(|(file, _)| !file.links.is_empty());
        let mut pending: Vec<&str> = importers.flat_map(|(_, names)| names).copied().collect();
        let mut by_importers = Names::default();
        while let Some(name) = pending.pop() {
            by_importers.insert(name);
            pending.extend(originals.remove(name).unwrap_or_default());
        }
        Writes { by_file, by_importers, program }
    }

    pub fn to(&self, id: FileId) -> Written<'_> {
        let by_importers = self.program.files[id].is_imported.then_some(&self.by_importers);
        Written { own: &self.by_file[id], by_importers }
    }
}

impl Written<'_> {
    pub fn contains(self, name: &str) -> bool {
        self.own.contains(name) || self.by_importers.is_some_and(|names| names.contains(name))
    }
}

/// `x++` is left out: it fails on a function or a class, which are all that is tracked.
fn assigned(ast: &Ast) -> Names<'_> {
    let target = |kind: &ExprKind| {
        let ExprKind::Assign { target, .. } = *kind else { return None };
        let ExprKind::Variable { name, .. } = ast[target].kind else { return None };
        Some(&ast[name])
    };
    ast.exprs.iter().filter_map(|expr| target(&expr.kind)).collect()
}
