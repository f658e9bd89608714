//! Writing that never leaves half a file, and never replaces what it should not.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;
use termorder::{Error, Result};

/// A longer chain of symbolic links is taken for a loop.
const MAX_LINKS: usize = 40;

/// Replaces the file at `path` in one step, or leaves it as it was. A link is followed. A device, a pipe or a file
/// that the process has open, such as `/dev/stdout`, is just written to, after what it holds.
///
/// # Errors
/// If the file cannot be written.
pub fn write(path: &Path, contents: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result {
    write_atomically(path, contents).map_err(|error| unwritable(path, &error))
}

/// Refuses to write over one of the files in `inputs`.
///
/// # Errors
/// If `path` is one of them.
pub fn check_not_input(path: &Path, inputs: &[PathBuf]) -> Result {
    let Ok(target) = path.canonicalize() else { return Ok(()) };
    if target.is_file() && inputs.iter().any(|input| input.canonicalize().is_ok_and(|input| input == target))
    {
        return Err(Error::Refused(
            format!("{} is the input, and would be overwritten", path.display()).into(),
        ));
    }
    Ok(())
}

/// Finds out before a search whether its certificate can go to `path`.
///
/// # Errors
/// If that is the checkpoint or one of the `inputs`, or cannot be written.
pub fn check_certificate_file(path: &Path, checkpoint: Option<&Path>, inputs: &[PathBuf]) -> Result {
    let destination = |path| Destination::of(path).ok().filter(|place| matches!(place, Destination::File(_)));
    if checkpoint.and_then(destination).is_some_and(|checkpoint| Some(checkpoint) == destination(path)) {
        return Err(Error::Refused("the certificate and the checkpoint need different files".into()));
    }
    check_not_input(path, inputs)?;
    check_writable(path).map_err(|error| unwritable(path, &error))
}

fn unwritable(path: &Path, error: &io::Error) -> Error {
    Error::Failed(format!("cannot write {}: {error}", path.display()))
}

/// What a path that is to be written stands for.
#[derive(PartialEq)]
pub(crate) enum Destination {
    /// A plain file, which need not exist yet. The path is absolute and has no links.
    File(PathBuf),
    /// A file that the process has open, under a name such as `/dev/stdout` or `/dev/fd/3`.
    Descriptor(u32),
    /// A device, a named pipe, or something that cannot be written at all.
    Other,
}

impl Destination {
    /// Follows the links in `path`, also one that leads to no file yet.
    pub(crate) fn of(path: &Path) -> io::Result<Self> {
        let mut path = std::path::absolute(path)?;
        for _ in 0..MAX_LINKS {
            let (Some(folder), Some(name)) = (path.parent(), path.file_name()) else {
                return Ok(Self::Other);
            };
            let folder = fs::canonicalize(folder)?;
            if let Some(number) = name.to_str().and_then(|name| name.parse().ok())
                && folder.ends_with("fd")
                && (folder.starts_with("/dev") || folder.starts_with(format!("/proc/{}", std::process::id())))
            {
                return Ok(Self::Descriptor(number));
            }
            path = match fs::symlink_metadata(&path) {
                Ok(metadata) if metadata.is_symlink() => folder.join(fs::read_link(&path)?),
                Ok(metadata) if !metadata.is_file() => return Ok(Self::Other),
                _ => return Ok(Self::File(folder.join(name))),
            };
        }
        Err(io::Error::other("too many levels of symbolic links"))
    }
}

/// Does the work of [`write()`].
pub(crate) fn write_atomically(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let fill = |sink: &mut dyn Write| {
        let mut buffered = BufWriter::new(sink);
        write(&mut buffered)?;
        buffered.flush()
    };
    let path = match Destination::of(path)? {
        Destination::File(path) => path,
        // Opened anew, these two would have a position of their own, and later output would overwrite the text.
        Destination::Descriptor(1) => return fill(&mut io::stdout()),
        Destination::Descriptor(2) => return fill(&mut io::stderr()),
        Destination::Descriptor(_) => return fill(&mut File::options().append(true).open(path)?),
        Destination::Other => return fill(&mut File::options().write(true).open(path)?),
    };
    let mut draft = draft_beside(&path)?;
    if let Ok(metadata) = fs::metadata(&path) {
        draft.as_file().set_permissions(metadata.permissions())?;
    }
    fill(draft.as_file_mut())?;
    draft.as_file().sync_all()?;
    draft.persist(&path)?;
    // The new name outlasts a power cut only once the folder is on disk. Not every system can sync a folder.
    let _ = File::open(path.parent().unwrap_or(&path)).and_then(|folder| folder.sync_all());
    Ok(())
}

/// Fails if `path` is plainly not going to be writable.
pub(crate) fn check_writable(path: &Path) -> io::Result<()> {
    match Destination::of(path)? {
        Destination::File(path) => draft_beside(&path).map(drop),
        _ if path.is_dir() => Err(io::ErrorKind::IsADirectory.into()),
        _ => Ok(()),
    }
}

fn draft_beside(path: &Path) -> io::Result<NamedTempFile> {
    let create = |path: &Path| File::create_new(path);
    tempfile::Builder::new().prefix(".termorder-").make_in(path.parent().unwrap_or(path), create)
}
