//! Reading the files to check, and following their imports.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;
use soplang_runtime::host::{Host, read_source};
use soplang_runtime::modules::split_scheme;
use soplang_runtime::stdlib;
use soplang_syntax::ast::{Ast, ExprKind, Import, Stmt, StmtKind};
use soplang_syntax::{
    DEFAULT_MAX_NESTING, Error, ErrorCode, TraceEntry, TraceKind, Warning, decode, parse,
    parse_all_errors, with_stack,
};

use super::MAX_ERRORS_PER_FILE;

/// How many of the imports that led to a file are shown with its errors.
const LONGEST_TRACE: usize = 32;

pub(super) type FileId = usize;

#[derive(Default)]
pub(super) struct Program {
    pub files: Vec<File>,
    /// Each file comes after those that it imports.
    pub finished: Vec<FileId>,
    pub warnings: Vec<Warning>,
}

#[derive(Default)]
pub(super) struct File {
    /// `None` if it cannot be read or parsed.
    pub ast: Option<Ast>,
    /// Where each of its [`imports`] leads, or `None` if that is not known.
    pub links: Vec<Option<Module>>,
    pub errors: Vec<Error>,
    pub is_imported: bool,
    name: String,
    is_finished: bool,
    /// The import through which it was first met.
    importer: Option<(FileId, TraceEntry)>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Module {
    File(FileId),
    Standard(&'static str),
}

/// Whether a statement is sure to have run once the file has got past it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Certainty {
    Sure,
    Unsure,
}

/// The imports of a file in order. One in an `isku_day` may have failed.
pub(super) fn imports(ast: &Ast) -> Vec<(&Import, Certainty)> {
    fn import(stmt: &Stmt, certainty: Certainty) -> Option<(&Import, Certainty)> {
        let StmtKind::Import(import) = &stmt.kind else { return None };
        Some((import, certainty))
    }
    let mut found = Vec::new();
    for stmt in &ast[ast.top_level.stmts] {
        found.extend(import(stmt, Certainty::Sure));
        if let StmtKind::Try(attempt) = &stmt.kind {
            let catch = attempt.catch.map(|catch| catch.body);
            let blocks = [attempt.body].into_iter().chain(catch).chain(attempt.finally);
            let stmts = blocks.flat_map(|block| &ast[block.stmts]);
            found.extend(stmts.filter_map(|stmt| import(stmt, Certainty::Unsure)));
        }
    }
    found
}

impl Program {
    pub fn load(host: &mut dyn Host, paths: &[PathBuf], library_paths: &[PathBuf]) -> Program {
        let program = Program::default();
        let mut loader = Loader { host, library_paths, program, known: FxHashMap::default() };
        paths.iter().for_each(|path| loader.main_file(path));
        loader.program
    }

    /// The imports that led to a file, innermost first.
    pub fn trace(&self, id: FileId) -> Vec<TraceEntry> {
        self.importers(id).take(LONGEST_TRACE).map(|(_, entry)| entry.clone()).collect()
    }

    fn importers(&self, id: FileId) -> impl Iterator<Item = &(FileId, TraceEntry)> {
        let importer = |id: FileId| self.files[id].importer.as_ref();
        std::iter::successors(importer(id), move |(outer, _)| importer(*outer))
    }
}

struct Loader<'a> {
    host: &'a mut dyn Host,
    library_paths: &'a [PathBuf],
    program: Program,
    /// By canonical path.
    known: FxHashMap<PathBuf, FileId>,
}

impl Loader<'_> {
    fn main_file(&mut self, path: &Path) {
        let identity = self.host.canonical_path(path).unwrap_or_else(|_| path.to_owned());
        if !self.known.contains_key(&identity) {
            let bytes = read_source(self.host, path);
            self.add(identity, path, bytes, None);
        }
    }

    fn add(
        &mut self,
        identity: PathBuf,
        path: &Path,
        bytes: Result<Vec<u8>, Error>,
        importer: Option<(FileId, TraceEntry)>,
    ) -> FileId {
        let id = self.program.files.len();
        let name = path.to_string_lossy().into_owned();
        let parsed = self.parse(&name, bytes);
        self.known.insert(identity, id);
        self.program.files.push(File { name, importer, ..File::default() });
        match parsed {
            Ok(ast) => {
                with_stack(|| {
                    self.follow_imports(id, &ast, path.parent().unwrap_or(Path::new("")))
                });
                self.program.files[id].ast = Some(ast);
            }
            Err(errors) => self.program.files[id].errors = errors,
        }
        self.program.files[id].is_finished = true;
        self.program.finished.push(id);
        id
    }

    fn parse(&mut self, name: &str, bytes: Result<Vec<u8>, Error>) -> Result<Ast, Vec<Error>> {
        let bytes = bytes.map_err(|error| vec![error])?;
        let decoded = decode(name, &bytes).map_err(|error| vec![error])?;
        self.program.warnings.extend(decoded.warnings);
        let parsed = parse(&decoded.file, DEFAULT_MAX_NESTING)
            .map_err(|_| parse_all_errors(&decoded.file, DEFAULT_MAX_NESTING))?;
        self.program.warnings.extend(parsed.warnings);
        Ok(parsed.ast)
    }

    fn follow_imports(&mut self, id: FileId, ast: &Ast, folder: &Path) {
        let first_write = first_file_write(ast);
        for (import, _) in imports(ast) {
            let (path, site) = (&ast[import.path], ast.site(import.path.span));
            let may_be_made = first_write.is_some_and(|offset| offset < site.span.start);
            let entry = TraceEntry {
                kind: TraceKind::Import,
                name: path.into(),
                site: Some(site.clone()),
                count: 1,
            };
            let link = self.follow(path, folder, (id, entry));
            let file = &mut self.program.files[id];
            let is_settled =
                |module: &Module| !may_be_made || matches!(module, Module::Standard(_));
            file.links.push(link.as_ref().ok().copied().filter(is_settled));
            if let Err(error) = link
                && !(may_be_made && error.code == ErrorCode::MODULE_NOT_FOUND)
                && file.errors.len() < MAX_ERRORS_PER_FILE
            {
                file.errors.push(error.at(site));
            }
        }
    }

    /// `module.path`, `module.scheme`, `module.loop`
    fn follow(
        &mut self,
        path: &str,
        folder: &Path,
        importer: (FileId, TraceEntry),
    ) -> Result<Module, Error> {
        let failure = |code| Error::new(code, &[&path]);
        let candidates: Vec<PathBuf> = match split_scheme(path) {
            None if path.is_empty() => Vec::new(),
            None => vec![folder.join(path), path.into()],
            Some(("lib", name)) => self.library_paths.iter().map(|lib| lib.join(name)).collect(),
            Some(("std", name)) => {
                let module = stdlib::MODULES.iter().find(|&&module| module == name);
                return Ok(Module::Standard(module.ok_or(failure(ErrorCode::MODULE_NOT_FOUND))?));
            }
            Some((scheme, _)) => return Err(Error::new(ErrorCode::UNKNOWN_SCHEME, &[&scheme])),
        };
        let (identity, file) = self.first_existing(candidates).map_err(failure)?;
        let id = match self.known.get(&identity) {
            Some(&id) if self.program.files[id].is_finished => id,
            Some(&id) => return Err(self.import_loop(importer.0, id)),
            None => match read_source(self.host, &file) {
                Err(error) if error.code != ErrorCode::SOURCE_TOO_LARGE => {
                    return Err(failure(ErrorCode::MODULE_UNREADABLE));
                }
                bytes => self.add(identity, &file, bytes, Some(importer)),
            },
        };
        self.program.files[id].is_imported = true;
        Ok(Module::File(id))
    }

    /// The canonical path, and the path as it was found.
    fn first_existing(
        &mut self,
        candidates: Vec<PathBuf>,
    ) -> Result<(PathBuf, PathBuf), ErrorCode> {
        let mut failure = ErrorCode::MODULE_NOT_FOUND;
        for file in candidates {
            match self.host.canonical_path(&file).map_err(|error| error.kind()) {
                Ok(identity) => return Ok((identity, file)),
                Err(ErrorKind::PermissionDenied) => failure = ErrorCode::MODULE_UNREADABLE,
                Err(_) => {}
            }
        }
        Err(failure)
    }

    fn import_loop(&self, importer: FileId, again: FileId) -> Error {
        let outer = self.program.importers(importer).map(|&(id, _)| id);
        let ids = [again, importer].into_iter().chain(outer);
        let mut chain: Vec<&str> = ids.map(|id| self.program.files[id].name.as_str()).collect();
        chain.reverse();
        Error::new(ErrorCode::IMPORT_LOOP, &[&chain.join(" -> ")])
    }
}

/// Where the file first speaks of writing files. From there on it may make or change its modules.
fn first_file_write(ast: &Ast) -> Option<u32> {
    let writes = ast.exprs.iter().filter(|expr| {
        matches!(expr.kind, ExprKind::Variable { name, .. } if matches!(&ast[name], "qor_fayl" | "kudar_fayl"))
    });
    writes.map(|expr| expr.span.start).min()
}
