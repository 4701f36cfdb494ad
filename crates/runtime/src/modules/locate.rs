//! From an import's path to the module that it means.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use soplang_syntax::ErrorCode;

use super::{Identity, Modules};
use crate::{Outcome, Raise, Runtime};

pub(super) struct Location {
    pub(super) identity: Identity,
    /// A file's path, as it was found.
    pub(super) file: Option<PathBuf>,
}

/// Whether `word` can stand before the colon of a path: it has two or more letters, and no more.
pub fn is_scheme(word: &str) -> bool {
    word.chars().nth(1).is_some() && word.chars().all(char::is_alphabetic)
}

/// The scheme and the name, if the path starts with a scheme (`module.scheme`).
pub fn split_scheme(path: &str) -> Option<(&str, &str)> {
    path.split_once(':').filter(|(scheme, _)| is_scheme(scheme))
}

pub(super) fn locate(rt: &mut Runtime, path: &str) -> Outcome<Location> {
    let modules = &rt.modules;
    let named = Location { identity: Identity::Named(path.to_owned()), file: None };
    if modules.ended.contains_key(&named.identity) {
        return Ok(named);
    }
    let candidates: Vec<PathBuf> = match split_scheme(path) {
        // `module.path`
        None => {
            let beside = modules.running.last().map(|importer| importer.folder.join(path));
            beside.into_iter().chain([path.into()]).collect()
        }
        // `module.scheme.lib`
        Some(("lib", name)) if !modules.loaders.contains_key("lib") => {
            modules.library_paths.iter().map(|folder| folder.join(name)).collect()
        }
        Some((scheme, _)) if knows_scheme(modules, scheme) => return Ok(named),
        Some((scheme, _)) => return Err(Raise::new(ErrorCode::UNKNOWN_SCHEME, &[&scheme])),
    };
    first_existing(rt, candidates, path)
}

/// What a namespace prints as (`module.namespace.value`).
pub(super) fn namespace_name(location: &Location, path: &str) -> String {
    let stem = location.file.as_deref().and_then(Path::file_stem);
    stem.map_or_else(|| path.to_owned(), |stem| stem.to_string_lossy().into_owned())
}

fn knows_scheme(modules: &Modules, scheme: &str) -> bool {
    let has_scheme = |identity: &Identity| match identity {
        Identity::Named(path) => split_scheme(path).is_some_and(|(found, _)| found == scheme),
        Identity::File(_) => false,
    };
    scheme == "std" || modules.loaders.contains_key(scheme) || modules.ended.keys().any(has_scheme)
}

/// `module.missing`
fn first_existing(rt: &mut Runtime, candidates: Vec<PathBuf>, path: &str) -> Outcome<Location> {
    let mut failure = ErrorCode::MODULE_NOT_FOUND;
    for file in candidates.into_iter().filter(|_| !path.is_empty()) {
        match rt.host.canonical_path(&file).map_err(|error| error.kind()) {
            Ok(canonical) => {
                return Ok(Location { identity: Identity::File(canonical), file: Some(file) });
            }
            Err(ErrorKind::PermissionDenied) => failure = ErrorCode::MODULE_UNREADABLE,
            Err(_) => {}
        }
    }
    Err(Raise::new(failure, &[&path]))
}
