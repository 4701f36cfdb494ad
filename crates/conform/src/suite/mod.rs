//! Finds cases: in folders, in single files, and as the examples of Markdown pages.

mod examples;
pub(crate) mod markdown;
mod neighbours;
mod spec;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use neighbours::Neighbours;
pub use spec::{Rule, Spec, SpecChoice};
use walkdir::WalkDir;

use crate::case::{Directives, has_directives};
use crate::{Case, Origin, Problem, Program, Result, text};

/// The name of the folder whose cases must cite rules, and beside which `spec/` lies.
pub const FOLDER: &str = "conformance";
const OUTPUT_ENDINGS: [&str; 2] = ["out", "expected"];
/// These hold whole programs, which are about no rule in particular.
const WHOLE_PROGRAMS: [&str; 2] = ["programs", "benchmarks"];

#[derive(Debug, Default)]
pub struct Suite {
    pub cases: Vec<Case>,
    pub spec: Option<Spec>,
    pub(crate) invalid: Vec<Invalid>,
    /// Programs that expect nothing, and that no case imports.
    pub(crate) unchecked: Vec<PathBuf>,
    /// Whether all the cases share one folder that their ids start at, and all of it was read.
    pub(crate) is_whole: bool,
}

/// A case that cannot be run, which must never look like a pass.
#[derive(Clone, Debug)]
pub(crate) struct Invalid {
    pub id: String,
    pub chapter: String,
    pub problem: Problem,
}

/// The folder that a path's cases are named from.
#[derive(PartialEq)]
struct Root {
    absolute: PathBuf,
    /// A `conformance/` with a `spec/` beside it.
    is_standard: bool,
}

impl Suite {
    /// A whole `conformance/` brings the examples of `spec/` and `docs/guide.md` with it.
    pub fn load(paths: &[PathBuf], choice: &SpecChoice) -> Result<Suite> {
        let roots = paths.iter().map(|path| Root::of(path)).collect::<Result<Vec<_>>>()?;
        let mut suite = Suite { spec: Spec::choose(choice, paths)?, ..Suite::default() };
        let mut of_programs = paths.iter().zip(&roots).filter(|(path, _)| !has_ending(path, "md"));
        let first = of_programs.next();
        let has_one_root =
            first.is_some_and(|(_, first)| of_programs.all(|(_, root)| root == first));
        let mut neighbours = Neighbours::default();
        let mut seen = BTreeSet::new();
        let mut uncited = Vec::new();
        for (path, root) in paths.iter().zip(&roots) {
            let is_whole = canonical(path)? == root.absolute;
            suite.is_whole |= is_whole && has_one_root;
            let mut files = programs_under(path)?;
            if is_whole && root.is_standard {
                files.extend(pages_beside(path, &root.absolute)?);
            } else if is_whole && path.ends_with("spec") {
                files.extend(spec::pages(path)?);
            }
            for file in files {
                if !seen.insert(located(&file)) {
                    continue;
                } else if has_ending(&file, "md") {
                    examples::load(&file).into_iter().for_each(|example| suite.add(example));
                    continue;
                }
                let (id, chapter) = root.name(&file, has_one_root);
                let needs_rule = root.is_standard && !WHOLE_PROGRAMS.contains(&chapter.as_str());
                let invalid =
                    |problem| Invalid { id: id.clone(), chapter: chapter.clone(), problem };
                let no_rule = || invalid(Problem::in_file(&file, "this case cites no rule"));
                match load_case(&file, &mut neighbours) {
                    Ok(Some((found, _))) if needs_rule && found.rules.is_empty() => {
                        suite.invalid.push(no_rule())
                    }
                    Ok(Some((found, origin))) => {
                        suite.add(Ok(found.into_case(id, chapter, &file, origin)))
                    }
                    Ok(None) => uncited.push((root.is_standard.then(no_rule), file)),
                    Err(problem) => suite.invalid.push(invalid(problem)),
                }
            }
        }
        suite.add_unchecked(uncited);
        if let (None, SpecChoice::Nearest) = (&suite.spec, choice)
            && let Some(case) = suite.cases.iter().find(|case| !case.rules.is_empty())
        {
            let cause = "it cites rules, but no spec/ was found; give --spec DIR or --no-spec";
            return Err(Problem::in_file(&case.path, cause));
        }
        Ok(suite)
    }

    /// What is wrong with the cases that could not be loaded.
    pub fn problems(&self) -> impl Iterator<Item = &Problem> {
        self.invalid.iter().map(|invalid| &invalid.problem)
    }

    /// Fails with all of [`Suite::problems`], if there is one.
    pub fn check(&self) -> Result<()> {
        let problems: Vec<String> = self.problems().map(Problem::to_string).collect();
        match problems.as_slice() {
            [] => Ok(()),
            [only] => Err(Problem::new(only)),
            all => {
                Err(Problem::new(format!("{} cases cannot be run\n{}", all.len(), all.join("\n"))))
            }
        }
    }

    pub(crate) fn has(&self, id: &str) -> bool {
        self.cases.iter().any(|case| case.id == id) || self.invalid.iter().any(|case| case.id == id)
    }

    fn add(&mut self, loaded: std::result::Result<Case, Invalid>) {
        let case = match loaded {
            Ok(case) => case,
            Err(invalid) => return self.invalid.push(invalid),
        };
        let unknown = self
            .spec
            .as_ref()
            .and_then(|spec| case.rules.iter().find(|id| spec.rule(id).is_none()));
        match unknown.map(|id| Problem::in_file(&case.path, format!("unknown rule id `{id}`"))) {
            Some(problem) => {
                self.invalid.push(Invalid { id: case.id, chapter: case.chapter, problem })
            }
            None => self.cases.push(case),
        }
    }

    /// Sorts out the programs that expect nothing: a module that some case imports is in order.
    fn add_unchecked(&mut self, programs: Vec<(Option<Invalid>, PathBuf)>) {
        let importers =
            self.cases.iter().filter(|case| matches!(case.origin, Origin::WithOutputFile(_)));
        let modules: BTreeSet<PathBuf> = importers
            .flat_map(|case| case.program.files.keys().map(|name| folder_of(&case.path).join(name)))
            .filter(|path| is_program(path))
            .map(|path| located(&path))
            .collect();
        for (invalid, path) in
            programs.into_iter().filter(|(_, path)| !modules.contains(&located(path)))
        {
            match invalid {
                Some(invalid) => self.invalid.push(invalid),
                None => self.unchecked.push(path),
            }
        }
    }
}

impl Root {
    fn of(path: &Path) -> Result<Root> {
        canonical(path)?;
        let folder = canonical(if path.is_dir() { path } else { folder_of(path) })?;
        let standard =
            folder.ancestors().find(|f| f.ends_with(FOLDER) && f.with_file_name("spec").is_dir());
        Ok(Root { is_standard: standard.is_some(), absolute: standard.unwrap_or(&folder).into() })
    }

    /// The id and the chapter of a case.
    fn name(&self, file: &Path, is_only_root: bool) -> (String, String) {
        let absolute = located(file);
        let relative = text::slashed(absolute.strip_prefix(&self.absolute).unwrap_or(file));
        let chapter = relative
            .split_once('/')
            .map_or_else(|| stem(&self.absolute), |(first, _)| first.into());
        (if is_only_root { relative } else { text::slashed(file) }, chapter)
    }
}

/// Any program file, with the settings that its directives give and the files that it needs.
pub fn load_program(path: &Path) -> Result<Program> {
    let mut neighbours = Neighbours::default();
    let source = text::read_bytes(path)?;
    let mut program = parse(path, &source, &Origin::WithOutputFile(PathBuf::new()))?.program;
    if output_file(path).is_some() || !has_directives(&text::decode_lines(&source)) {
        neighbours.add_to(&mut program, path);
    }
    Ok(program)
}

/// A file as it is, or the programs in and under a folder.
pub(crate) fn programs_under(path: &Path) -> Result<Vec<PathBuf>> {
    if !canonical(path)?.is_dir() {
        return Ok(vec![path.into()]);
    }
    let walk = WalkDir::new(path)
        .min_depth(1)
        .follow_links(true)
        .sort_by(|a, b| a.file_name().cmp(b.file_name()));
    let mut found = Vec::new();
    for entry in walk.into_iter().filter_entry(|entry| !is_hidden(entry.path())) {
        let entry = entry.map_err(|error| Problem::in_file(path, error))?;
        if entry.file_type().is_file() && is_program(entry.path()) {
            found.push(entry.path().to_owned());
        }
    }
    Ok(found)
}

/// `None` is a program that expects nothing.
fn load_case(path: &Path, neighbours: &mut Neighbours) -> Result<Option<(Directives, Origin)>> {
    let source = text::read_bytes(path)?;
    let Some(output) = output_file(path) else {
        if !has_directives(&text::decode_lines(&source)) {
            return Ok(None);
        }
        return Ok(Some((parse(path, &source, &Origin::SelfContained)?, Origin::SelfContained)));
    };
    let origin = Origin::WithOutputFile(output.clone());
    let mut directives = parse(path, &source, &origin)?;
    if !directives.expected.stdout.is_empty()
        || OUTPUT_ENDINGS.iter().all(|e| path.with_extension(e).is_file())
    {
        return Err(Problem::in_file(path, "the expected output is given in two places"));
    }
    let stdout = text::read(&output)?;
    // A lone CR is output like any other, unless the file has no other line ends.
    directives.expected.stdout = if stdout.contains('\n') || !stdout.ends_with('\r') {
        stdout
    } else {
        stdout.replace('\r', "\n")
    };
    directives.end_stdout();
    neighbours.add_to(&mut directives.program, path);
    Ok(Some((directives, origin)))
}

fn parse(path: &Path, source: &[u8], origin: &Origin) -> Result<Directives> {
    Directives::parse(source, origin).map_err(|(line, cause)| Problem::at_line(path, line, cause))
}

fn output_file(path: &Path) -> Option<PathBuf> {
    OUTPUT_ENDINGS.iter().map(|ending| path.with_extension(ending)).find(|output| output.is_file())
}

fn pages_beside(given: &Path, absolute: &Path) -> Result<Vec<PathBuf>> {
    let is_plain = given.ends_with(FOLDER) && given.with_file_name("spec").is_dir();
    let suite = if is_plain { given } else { absolute };
    let mut pages = spec::pages(&suite.with_file_name("spec"))?;
    pages.extend(
        Some(suite.with_file_name("docs").join("guide.md")).filter(|guide| guide.is_file()),
    );
    Ok(pages)
}

fn canonical(path: &Path) -> Result<PathBuf> {
    path.canonicalize().map_err(|error| match error.kind() {
        std::io::ErrorKind::NotFound => Problem::in_file(path, "no such file or folder"),
        _ => Problem::in_file(path, error),
    })
}

/// A file's absolute path. A link keeps its own name.
pub(crate) fn located(file: &Path) -> PathBuf {
    let folder = folder_of(file);
    folder
        .canonicalize()
        .unwrap_or_else(|_| folder.into())
        .join(file.file_name().unwrap_or_default())
}

fn folder_of(file: &Path) -> &Path {
    file.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into()
}

fn has_ending(path: &Path, ending: &str) -> bool {
    path.extension().is_some_and(|found| found.eq_ignore_ascii_case(ending))
}

fn is_program(path: &Path) -> bool {
    has_ending(path, "sop")
}

fn is_hidden(path: &Path) -> bool {
    path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
}
