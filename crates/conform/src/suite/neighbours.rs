//! The files that a program which is not self-contained takes along.
//!
//! It runs on copies, so that it can neither change its folder nor see another run's changes.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use crate::{Files, Program, text};

/// Bounds on the files that go along unnamed, since a folder may hold anything.
const MOST_ENTRIES: usize = 5_000;
const MOST_FILES: usize = 200;
const MOST_BYTES: u64 = 1 << 20;

#[derive(Default)]
pub struct Neighbours {
    data_by_folder: BTreeMap<PathBuf, Files>,
}

impl Neighbours {
    /// Adds every file that a string in the program or in its modules names, and, because a
    /// data file's name may be computed, the small data files in and under its folder.
    pub fn add_to(&mut self, program: &mut Program, path: &Path) {
        let folder = super::folder_of(path);
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        // Any other name could be taken for a flag, or for shell syntax, by an outside command.
        if !name.starts_with('-') && name.chars().all(|c| c.is_alphanumeric() || "._-".contains(c))
        {
            program.name = name.into();
        }
        let mut unread = vec![(program.name.clone(), text::decode(&program.source))];
        while let Some((importer, source)) = unread.pop() {
            for candidate in named_paths(&importer, &source, &program.settings.library_paths) {
                let file = folder.join(&candidate);
                if candidate == program.name
                    || program.files.contains_key(&candidate)
                    || !file.is_file()
                {
                    continue;
                }
                let Ok(content) = std::fs::read(&file) else { continue };
                unread.push((
                    candidate.clone(),
                    if is_module(&file) { text::decode(&content) } else { String::new() },
                ));
                program.files.insert(candidate, content);
            }
        }
        let data = self.data_by_folder.entry(folder.into()).or_insert_with(|| data_files(folder));
        for (path, content) in data.iter().filter(|(path, _)| **path != program.name) {
            program.files.entry(path.clone()).or_insert_with(|| content.clone());
        }
    }
}

/// Every path that a quoted piece of `source` could mean. Naming too many does no harm.
fn named_paths(importer: &str, source: &str, library_paths: &[String]) -> Vec<String> {
    let beside = importer.rsplit_once('/').map_or("", |(folder, _)| folder);
    let pieces = ['"', '\''].into_iter().flat_map(|quote| source.split(quote).skip(1));
    let mut paths = Vec::new();
    for piece in
        pieces.filter(|piece| !piece.is_empty() && !piece.contains('\n') && !piece.starts_with('/'))
    {
        let (name, folders) = match piece.strip_prefix("lib:") {
            Some(name) => (name, library_paths.iter().map(String::as_str).collect()),
            None => (piece, vec![beside, ""]),
        };
        for folder in folders {
            paths.extend(
                ["", ".sop"].map(|ending| text::normalise(&format!("{folder}/{name}{ending}"))),
            );
        }
    }
    paths
}

fn is_module(path: &Path) -> bool {
    super::is_program(path) || path.extension().is_none()
}

fn data_files(folder: &Path) -> Files {
    let walk = WalkDir::new(folder)
        .min_depth(1)
        .max_depth(3)
        .sort_by(|a, b| a.file_name().cmp(b.file_name()));
    let entries = walk.into_iter().filter_entry(|entry| !super::is_hidden(entry.path()));
    let mut files = Files::new();
    let mut room = MOST_BYTES;
    for entry in entries.take(MOST_ENTRIES).flatten() {
        let path = entry.path();
        let is_output = super::OUTPUT_ENDINGS.iter().any(|ending| super::has_ending(path, ending));
        let size = path.metadata().ok().filter(|about| about.is_file()).map(|about| about.len());
        if let Some(size) = size.filter(|size| *size <= room && files.len() < MOST_FILES)
            && !super::is_program(path)
            && !is_output
            && let (Ok(relative), Ok(content)) = (path.strip_prefix(folder), std::fs::read(path))
        {
            room -= size;
            files.insert(text::slashed(relative), content);
        }
    }
    files
}
