//! Reading that can be stopped, and that ends at a limit on size.

use std::fs::{self, File};
use std::io::{self, Cursor, Read};
use std::path::Path;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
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
    let source = Source::file(path, control)?;
    if source.length > limit {
        return Err(too_large(&source.name, limit));
    }
    control.check_room_for(usize::try_from(source.length).unwrap_or(usize::MAX))?;
    source.read_all(limit)
}

/// A file or a stream, whose reading ends with an error when the work is stopped.
pub struct Source {
    name: String,
    /// The length of a plain file, and otherwise 0.
    length: u64,
    reader: Box<dyn Read + Send>,
    control: Control,
}

impl Source {
    /// Opens a file of any kind.
    ///
    /// # Errors
    /// If it cannot be read.
    pub fn file(path: &Path, control: &Control) -> Result<Self> {
        let name = path.display().to_string();
        let metadata = fs::metadata(path).map_err(|error| unreadable(&name, &error))?;
        if !metadata.is_file() {
            // Even opening a named pipe can block.
            let path = path.to_owned();
            return Self::stream(move || File::open(path), &name, control);
        }
        let file = File::open(path).map_err(|error| unreadable(&name, &error))?;
        Ok(Self { name, length: metadata.len(), reader: Box::new(file), control: control.clone() })
    }

    /// A source that may block. It is opened and read on another thread, which a stop leaves behind.
    ///
    /// # Errors
    /// If that thread cannot be started. Errors call the source `name`.
    pub fn stream<R: Read>(
        open: impl FnOnce() -> io::Result<R> + Send + 'static,
        name: &str,
        control: &Control,
    ) -> Result<Self> {
        let (sender, chunks) = mpsc::sync_channel(1);
        let reader = move || {
            let sent = open().and_then(|mut source| {
                loop {
                    let mut chunk = Vec::new();
                    let length = source.by_ref().take(CHUNK_BYTES).read_to_end(&mut chunk)?;
                    // Nobody listens after a stop.
                    if sender.send(Ok(chunk)).is_err() || (length as u64) < CHUNK_BYTES {
                        return Ok(());
                    }
                }
            });
            let _ = sent.map_err(|error| sender.send(Err(error)));
        };
        std::thread::Builder::new().spawn(reader).map_err(|error| unreadable(name, &error))?;
        let reader = Box::new(Relayed { chunks, chunk: Cursor::default(), control: control.clone() });
        Ok(Self { name: name.to_owned(), length: 0, reader, control: control.clone() })
    }

    /// Reads to the end, which must come within `limit` bytes.
    ///
    /// # Errors
    /// As for [`read`].
    pub fn read_all(mut self, limit: u64) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        loop {
            let chunk = self.reader.by_ref().take(CHUNK_BYTES).read_to_end(&mut bytes);
            let length = chunk.map_err(|error| {
                self.control.check().map_or_else(Error::from, |()| unreadable(&self.name, &error))
            })?;
            if bytes.len() as u64 > limit {
                return Err(too_large(&self.name, limit));
            }
            if (length as u64) < CHUNK_BYTES {
                return Ok(bytes);
            }
            self.control.check()?;
            // Doubling would ask for far more than the limit needs.
            if bytes.capacity() - bytes.len() <= CHUNK_BYTES as usize {
                let more = bytes.len() / 4 + 2 * CHUNK_BYTES as usize;
                self.control.check_room_for(more)?;
                bytes.reserve_exact(more);
            }
        }
    }
}

impl Read for Source {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.reader
            .read(buffer)
            .map_err(|error| io::Error::new(error.kind(), unreadable(&self.name, &error).to_string()))
    }
}

/// What another thread reads.
struct Relayed {
    chunks: Receiver<io::Result<Vec<u8>>>,
    chunk: Cursor<Vec<u8>>,
    control: Control,
}

impl Read for Relayed {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.chunk.position() == self.chunk.get_ref().len() as u64 {
            match self.chunks.recv_timeout(Duration::from_millis(20)) {
                Ok(chunk) => self.chunk = Cursor::new(chunk?),
                Err(RecvTimeoutError::Timeout) => self.control.check().map_err(io::Error::other)?,
                Err(RecvTimeoutError::Disconnected) => break,
            }
        }
        self.chunk.read(buffer)
    }
}

fn unreadable(name: &str, error: &io::Error) -> Error {
    Error::Failed(format!("cannot read {name}: {error}"))
}

fn too_large(name: &str, limit: u64) -> Error {
    Error::Refused(format!("{name} is larger than the limit of {} MiB", limit >> 20).into())
}
