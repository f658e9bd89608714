//! Reading that can be stopped, and that ends at a limit on size.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::Path;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use termorder::{Control, Error, Result};

/// The most bytes that are read from one source of polynomials or points.
pub const MAX_INPUT_BYTES: u64 = termorder::MAX_INPUT_BYTES as u64;

const CHUNK_BYTES: u64 = 4 << 20;

/// Reads a file of at most `limit` bytes.
///
/// # Errors
/// If it cannot be read or is larger, and when stopped.
pub fn read(path: &Path, limit: u64, control: &Control) -> Result<Vec<u8>> {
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
///
/// # Errors
/// As for [`read`]. They call the source `name`.
pub fn read_stream<R: Read>(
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
    Error::Refused(format!("{name} is larger than the limit of {} MiB", limit >> 20).into())
}
