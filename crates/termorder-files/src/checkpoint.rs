//! The file of a checkpoint. The library makes and validates its bytes; here they are kept safe.

use std::ffi::OsString;
use std::fs::{self, File, TryLockError};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use termorder::{Context, Error, Result};

use crate::read::read;
use crate::write::{Destination, check_writable, write_atomically};

const MAX_BYTES: u64 = 4 << 30;

/// A checkpoint file that this job has claimed, until the value is dropped.
pub struct Checkpoint<'a> {
    path: &'a Path,
    /// Why the latest save failed, if it did.
    failure: Option<String>,
    /// The search has accepted the file, or there was none.
    in_use: bool,
    _lock: Option<Lock>,
}

impl<'a> Checkpoint<'a> {
    /// Claims the file for this job, and gives its contents if it exists.
    ///
    /// # Errors
    /// If another job has it, if it is no plain file, and if it can be neither read nor made.
    pub fn open(path: &'a Path, context: &Context) -> Result<(Self, Option<Vec<u8>>)> {
        if path == Path::new("-") {
            return Err(Error::Refused("a checkpoint needs the name of a file".into()));
        }
        let failed = |error: io::Error| Error::Failed(unwritable(path, &error));
        let Destination::File(target) = Destination::of(path).map_err(failed)? else {
            return Err(Error::Refused(format!("{} is not a checkpoint file", path.display()).into()));
        };
        let lock = match Lock::beside(&target) {
            Err(TryLockError::WouldBlock) => {
                let remedy = "wait for it to end, or name another file";
                let refusal = format!("the checkpoint {} is in use by another job; {remedy}", path.display());
                return Err(Error::Refused(refusal.into()));
            }
            // A folder that is only read, or a file system without locks, is no reason to refuse the search.
            lock => lock.ok(),
        };
        let saved = match fs::metadata(path) {
            Err(error) if error.kind() == ErrorKind::NotFound => {
                check_writable(path).map_err(failed)?;
                None
            }
            _ => Some(read(path, MAX_BYTES, context.control())?),
        };
        Ok((Self { path, failure: None, in_use: saved.is_none(), _lock: lock }, saved))
    }

    /// Replaces the file. A failure is reported at once but ends nothing, since that would lose more work.
    pub fn save(&mut self, bytes: &[u8], context: &Context) {
        let written = write_atomically(self.path, |file| file.write_all(bytes));
        let failure = written.err().map(|error| unwritable(self.path, &error));
        if let Some(message) = failure.as_ref().filter(|_| failure != self.failure) {
            context.note(format!("{message}; the search goes on, and any earlier checkpoint stays"));
        }
        (self.failure, self.in_use) = (failure, true);
    }

    /// Names the file in an error that came before the search took it up.
    pub fn blame(&self, error: Error) -> Error {
        match error {
            Error::Engine(_) if !self.in_use && error.kind() == termorder::ErrorKind::Input => {
                Error::Refused(
                    format!("cannot resume from the checkpoint {}: {error}", self.path.display()).into(),
                )
            }
            other => other,
        }
    }

    /// Gives the file up.
    ///
    /// # Errors
    /// If it does not hold the final state.
    pub fn finish(self) -> Result {
        self.failure.map_or(Ok(()), |message| Err(Error::Failed(message)))
    }
}

fn unwritable(path: &Path, error: &io::Error) -> String {
    format!("cannot write the checkpoint {}: {error}", path.display())
}

/// Keeps other jobs off a checkpoint. Each save replaces that file, so the lock is on another, `.NAME.lock`.
/// The system releases it when the process ends, so one that a killed job has left is in nobody's way.
struct Lock {
    path: PathBuf,
    file: File,
}

impl Lock {
    fn beside(checkpoint: &Path) -> std::result::Result<Self, TryLockError> {
        let name = [".".as_ref(), checkpoint.file_name().unwrap_or_default(), ".lock".as_ref()];
        let path = checkpoint.with_file_name(OsString::from_iter(name));
        loop {
            let file = File::options().append(true).create(true).open(&path).map_err(TryLockError::Error)?;
            file.try_lock()?;
            // The last holder may have removed the file between the two steps above.
            #[cfg(unix)]
            if file.metadata().is_ok_and(|metadata| std::os::unix::fs::MetadataExt::nlink(&metadata) == 0) {
                continue;
            }
            #[cfg(not(unix))]
            if !path.exists() {
                continue;
            }
            return Ok(Self { path, file });
        }
    }
}

impl Drop for Lock {
    fn drop(&mut self) {
        let _ = fs::remove_file(&self.path);
        let _ = self.file.unlock();
    }
}
