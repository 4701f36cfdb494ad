//! Reading and writing real files, so that a failure loses nothing.

use std::fs::{self, File, Metadata, OpenOptions};
use std::io::{self, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};

/// More links in a row than any system follows.
const MAX_LINKS: usize = 64;

pub(super) fn read(path: &Path, max_bytes: u64) -> io::Result<Vec<u8>> {
    let metadata = fs::metadata(path).map_err(missing_if_under_a_file)?;
    if metadata.is_dir() {
        return Err(ErrorKind::IsADirectory.into());
    }
    if metadata.len() > max_bytes {
        return Err(ErrorKind::FileTooLarge.into());
    }
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(usize::try_from(metadata.len()).unwrap_or(usize::MAX))?;
    // A pipe or a device has no length to check beforehand.
    File::open(path)?.take(max_bytes.saturating_add(1)).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > max_bytes { Err(ErrorKind::FileTooLarge.into()) } else { Ok(bytes) }
}

/// Writes a new file beside the old one, then renames it over the old one.
pub(super) fn replace(path: &Path, contents: &[u8]) -> io::Result<()> {
    let old = match fs::metadata(path) {
        Ok(metadata) if metadata.is_dir() => return Err(ErrorKind::IsADirectory.into()),
        Ok(metadata) => {
            // Renaming asks only the folder's leave, so ask the file's too.
            let mut file = OpenOptions::new().write(true).open(path)?;
            if !metadata.is_file() {
                return file.write_all(contents);
            }
            Some(metadata)
        }
        Err(error) if error.kind() == ErrorKind::NotFound => None,
        Err(error) => return Err(error),
    };
    let target = follow_links(path)?;
    let folder = target.parent().ok_or(ErrorKind::NotFound)?;
    let mut new = tempfile::Builder::new()
        .prefix(".soplang-")
        .make_in(folder, |path| OpenOptions::new().write(true).create_new(true).open(path))?;
    if let Some(old) = &old {
        copy_access(old, new.as_file())?;
    }
    new.write_all(contents)?;
    if old.is_some() {
        // Without this, a power cut could leave neither the old contents nor the new.
        new.as_file().sync_data()?;
    }
    new.persist(target).map(drop).map_err(|failure| failure.error)
}

pub(super) fn append(path: &Path, contents: &[u8]) -> io::Result<()> {
    let mut file = OpenOptions::new().append(true).create(true).open(path)?;
    let old_length = file.metadata()?.len();
    file.write_all(contents).inspect_err(|_| {
        // The failed write is the error to report, whether or not its part can be taken back.
        let _ = file.set_len(old_length);
    })
}

pub(super) fn canonical(path: &Path) -> io::Result<PathBuf> {
    fs::canonicalize(path).map_err(missing_if_under_a_file)
}

fn missing_if_under_a_file(error: io::Error) -> io::Error {
    if error.kind() == ErrorKind::NotADirectory { ErrorKind::NotFound.into() } else { error }
}

/// Where a chain of symbolic links ends, even if nothing is there yet.
fn follow_links(path: &Path) -> io::Result<PathBuf> {
    let mut path = path.to_owned();
    for _ in 0..MAX_LINKS {
        let Ok(target) = fs::read_link(&path) else { return Ok(path) };
        path.pop();
        path.push(target);
    }
    Err(ErrorKind::InvalidInput.into())
}

fn copy_access(old: &Metadata, new: &File) -> io::Result<()> {
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        // Only root may give a file away, but anyone may pick one of their own groups.
        let _ = fchown(new, Some(old.uid()), Some(old.gid()))
            .or_else(|_| fchown(new, None, Some(old.gid())));
    }
    // A file system without permissions, such as a USB stick's, refuses any change to them.
    if new.metadata()?.permissions() == old.permissions() {
        return Ok(());
    }
    new.set_permissions(old.permissions())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn replacing_leaves_only_the_new_contents() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a.txt");
        replace(&path, b"a long first text").unwrap();
        replace(&path, b"short").unwrap();
        append(&path, b"!").unwrap();
        assert_eq!(read(&path, 6).unwrap(), b"short!");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }

    #[test]
    fn failures_have_the_same_kinds_everywhere() {
        let folder = tempfile::tempdir().unwrap();
        let (folder, file) = (folder.path(), folder.path().join("a.txt"));
        fs::write(&file, "abc").unwrap();
        assert_eq!(read(&file, 2).unwrap_err().kind(), ErrorKind::FileTooLarge);
        assert_eq!(read(folder, 9).unwrap_err().kind(), ErrorKind::IsADirectory);
        assert_eq!(read(&file.join("b"), 9).unwrap_err().kind(), ErrorKind::NotFound);
        assert_eq!(replace(folder, b"").unwrap_err().kind(), ErrorKind::IsADirectory);
        assert_eq!(replace(&folder.join("no/b"), b"").unwrap_err().kind(), ErrorKind::NotFound);
    }

    #[cfg(unix)]
    #[test]
    fn replacing_keeps_permissions_and_links() {
        use std::os::unix::fs::{PermissionsExt, symlink};
        let folder = tempfile::tempdir().unwrap();
        let (file, link) = (folder.path().join("file"), folder.path().join("link"));
        symlink("file", &link).unwrap();
        replace(&link, b"made through a dangling link").unwrap();
        fs::set_permissions(&file, fs::Permissions::from_mode(0o750)).unwrap();
        replace(&link, b"new").unwrap();
        assert!(link.is_symlink());
        assert_eq!(fs::read(&file).unwrap(), b"new");
        assert_eq!(fs::metadata(&file).unwrap().permissions().mode() & 0o777, 0o750);
    }

    #[cfg(unix)]
    #[test]
    fn an_endless_file_is_cut_off() {
        assert_eq!(read(Path::new("/dev/zero"), 99).unwrap_err().kind(), ErrorKind::FileTooLarge);
    }
}
