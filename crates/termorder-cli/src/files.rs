//! Reading that can be stopped, and writing that never leaves half a file.

use std::fs::{self, File};
use std::io::{self, BufWriter, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use tempfile::NamedTempFile;
use termorder_control::Control;

use crate::error::{Error, Result};

/// The most bytes that are read from one source of polynomials or points.
pub(crate) const MAX_INPUT_BYTES: u64 = termorder::MAX_INPUT_BYTES as u64;

const CHUNK_BYTES: u64 = 4 << 20;

/// A longer chain of symbolic links is taken for a loop.
const MAX_LINKS: usize = 40;

/// Reads a file of at most `limit` bytes.
pub(crate) fn read(path: &Path, limit: u64, control: &Control) -> Result<Vec<u8>> {
    let name = path.display().to_string();
    let metadata = fs::metadata(path).map_err(|error| unreadable(&name, &error))?;
    if !metadata.is_file() {
        // Even opening a named pipe can block.
        let path = path.to_owned();
        return read_stream(move || File::open(path), &name, limit, control);
    }
    if metadata.len() > limit {
        return Err(too_large(&name, limit));
    }
    control.check_room_for(usize::try_from(metadata.len()).unwrap_or(usize::MAX))?;
    read_chunks(File::open(path).map_err(|error| unreadable(&name, &error))?, &name, |_| limit, control)
}

/// Reads a source that may block. That happens on another thread, which a stop leaves behind.
///
/// Such a source may have no end. Only a certificate may pass [`MAX_INPUT_BYTES`], so whatever does not begin
/// as one is refused there.
pub(crate) fn read_stream<R: Read>(
    open: impl FnOnce() -> io::Result<R> + Send + 'static,
    name: &str,
    limit: u64,
    control: &Control,
) -> Result<Vec<u8>> {
    let (sender, receiver) = mpsc::channel();
    let (label, reader_control) = (name.to_owned(), control.clone());
    let limit = move |bytes: &[u8]| match bytes.iter().take(1 << 16).find(|byte| byte.is_ascii_graphic()) {
        Some(b'{') => limit,
        _ => limit.min(MAX_INPUT_BYTES),
    };
    let reader = move || {
        let source = open().map_err(|error| unreadable(&label, &error));
        // Nobody listens after a stop.
        let _ = sender.send(source.and_then(|source| read_chunks(source, &label, limit, &reader_control)));
    };
    std::thread::Builder::new().spawn(reader).map_err(|error| unreadable(name, &error))?;
    loop {
        match receiver.recv_timeout(Duration::from_millis(20)) {
            Ok(bytes) => return bytes,
            Err(RecvTimeoutError::Timeout) => control.check()?,
            Err(error) => return Err(unreadable(name, &io::Error::other(error))),
        }
    }
}

fn read_chunks(
    mut source: impl Read,
    name: &str,
    limit: impl Fn(&[u8]) -> u64,
    control: &Control,
) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    loop {
        let chunk = source.by_ref().take(CHUNK_BYTES).read_to_end(&mut bytes);
        let at_end = (chunk.map_err(|error| unreadable(name, &error))? as u64) < CHUNK_BYTES;
        if bytes.len() as u64 > limit(&bytes) {
            return Err(too_large(name, limit(&bytes)));
        }
        if at_end {
            return Ok(bytes);
        }
        control.check()?;
        // Doubling would ask for far more than the limit needs.
        if bytes.capacity() - bytes.len() <= CHUNK_BYTES as usize {
            let more = bytes.len() / 4 + 2 * CHUNK_BYTES as usize;
            control.check_room_for(more)?;
            bytes.reserve_exact(more);
        }
    }
}

fn unreadable(name: &str, error: &io::Error) -> Error {
    Error::Failed(format!("cannot read {name}: {error}"))
}

fn too_large(name: &str, limit: u64) -> Error {
    Error::usage(format!("{name} is larger than the limit of {} MiB", limit >> 20))
}

/// What a path that is to be written stands for.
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

/// Replaces the file at `path` in one step, or leaves it as it was. A device, a pipe or a file that the process
/// has open is just written to, after what it holds.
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
