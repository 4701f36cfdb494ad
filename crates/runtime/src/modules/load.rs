//! Running a module, once.

use std::io::ErrorKind;
use std::path::Path;
use std::rc::Rc;

use soplang_syntax::ast::Ast;
use soplang_syntax::{ErrorCode, MAX_SOURCE_BYTES, Site, TraceKind, file_error, with_stack};

use super::locate::{Location, locate, namespace_name};
use super::public::{constant, public_variables};
use super::{Identity, Loaded, Running, Scope, parse_bytes, parse_text, split_scheme};
use crate::{Gc, Machine, Outcome, Raise, RunMode, Runtime, Value, stdlib};

/// Makes `values` the module that `path` names, such as `app:xisaab`.
pub fn add_native(rt: &mut Runtime, path: &str, values: Vec<(String, Value)>) {
    let scope = native_scope(rt, path, values);
    rt.modules.ended.insert(Identity::Named(path.to_owned()), Ok(scope));
}

/// The module that `path` names, run to its end. `site` is the path's literal.
pub(super) fn load(machine: &mut dyn Machine, path: &str, site: &Site) -> Outcome<Gc<Scope>> {
    let at_path = |raise: Raise| raise.at(site.clone());
    let rt = machine.runtime();
    let location = locate(rt, path).map_err(at_path)?;
    refuse_loop(rt, &location.identity).map_err(at_path)?;
    let outcome = match rt.modules.ended.get(&location.identity) {
        Some(earlier) => earlier.clone(),
        None => {
            let outcome = match fetch(rt, &location, path).map_err(at_path)? {
                Fetched::Native(values) => Ok(native_scope(rt, path, values)),
                Fetched::Source(ast) => ast.and_then(|ast| run(machine, ast, &location, path)),
            };
            // A fatal error ends the run, and says nothing about the module to a later one.
            if outcome.as_ref().err().is_none_or(Raise::is_catchable) {
                machine.runtime().modules.ended.insert(location.identity, outcome.clone());
            }
            outcome
        }
    };
    // `module.failure`
    outcome.map_err(|mut raise| {
        raise.error.leave(TraceKind::Import, &path.into(), Some(site.clone()));
        at_path(raise)
    })
}

enum Fetched {
    /// An error in the text is the module's own failure, not the import's.
    Source(Outcome<Rc<Ast>>),
    Native(Vec<(String, Value)>),
}

/// `module.loop`
fn refuse_loop(rt: &Runtime, identity: &Identity) -> Outcome<()> {
    let running = &rt.modules.running;
    let Some(again) = running.iter().find(|file| file.identity.as_ref() == Some(identity)) else {
        return Ok(());
    };
    let chain: Vec<&str> = running.iter().chain([again]).map(|file| file.name.as_str()).collect();
    Err(Raise::new(ErrorCode::IMPORT_LOOP, &[&chain.join(" -> ")]))
}

fn fetch(rt: &mut Runtime, location: &Location, path: &str) -> Outcome<Fetched> {
    if let Some(file) = &location.file {
        return read(rt, file, path).map(Fetched::Source);
    }
    let (scheme, name) = split_scheme(path).unwrap_or_default();
    let loaded = match rt.modules.loaders.get(scheme).map(Rc::clone) {
        Some(loader) => loader(rt, name)?,
        None if scheme == "std" => stdlib::load(rt, name).map(|values| {
            Loaded::Native(values.into_iter().map(|(name, value)| (name.into(), value)).collect())
        }),
        None => None,
    };
    match loaded {
        Some(Loaded::Source(text)) => Ok(Fetched::Source(parse_text(rt, path, &text))),
        Some(Loaded::Native(values)) => Ok(Fetched::Native(values)),
        None => {
            let mut raise = Raise::new(ErrorCode::MODULE_NOT_FOUND, &[&path]);
            if scheme == "std" {
                raise.error.candidates =
                    stdlib::MODULES.iter().map(|name| format!("std:{name}")).collect();
            }
            Err(raise)
        }
    }
}

fn read(rt: &mut Runtime, file: &Path, path: &str) -> Outcome<Outcome<Rc<Ast>>> {
    let name = file.to_string_lossy();
    match rt.host.read_file(file, MAX_SOURCE_BYTES as u64).map_err(|error| error.kind()) {
        Ok(bytes) => Ok(parse_bytes(rt, &name, bytes)),
        Err(ErrorKind::FileTooLarge) => {
            Ok(Err(file_error(ErrorCode::SOURCE_TOO_LARGE, &name).into()))
        }
        Err(_) => Err(Raise::new(ErrorCode::MODULE_UNREADABLE, &[&path])),
    }
}

fn run(
    machine: &mut dyn Machine,
    ast: Rc<Ast>,
    location: &Location,
    path: &str,
) -> Outcome<Gc<Scope>> {
    let rt = machine.runtime();
    let scope = Scope::new(&mut rt.heap, &namespace_name(location, path));
    let identity = Some(location.identity.clone());
    let file = Running::new(identity, ast.file.name(), location.file.as_deref(), scope);
    rt.modules.running.push(file);
    let outcome = with_stack(|| machine.run(Rc::clone(&ast), scope, RunMode::Module));
    let imported = machine.runtime().modules.running.pop().map(|file| file.imported);
    outcome?;
    scope.publish(public_variables(&ast, &scope, imported.unwrap_or_default())?);
    Ok(scope)
}

fn native_scope(rt: &mut Runtime, path: &str, values: Vec<(String, Value)>) -> Gc<Scope> {
    let scope = Scope::new(&mut rt.heap, path);
    let variables = values.into_iter().map(|(name, value)| constant(&mut rt.heap, &name, value));
    scope.publish(variables.map(|variable| (variable.name.clone(), variable)).collect());
    scope
}
