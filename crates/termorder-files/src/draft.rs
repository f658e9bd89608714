//! The file in which a certificate grows until the checker has accepted it.

use std::fs::{self, File, TryLockError};
use std::io::{self, Seek, Write};
use std::path::{Path, PathBuf};

use termorder::{Error, Result};

use crate::write::Destination;

/// A certificate that is being written. With a checkpoint it is `CHECKPOINT.draft`, which outlasts a stop or a
/// kill, so that the next run goes on with it. Otherwise it has no name, and is gone with the process.
pub struct CertificateDraft {
    file: File,
    path: Option<PathBuf>,
}

impl CertificateDraft {
    /// The draft of a certificate that will go to `destination`, or with `None` to the output.
    ///
    /// # Errors
    /// If the draft cannot be made, if another job has it, and if some other file has its name.
    pub fn open(destination: Option<&Path>, checkpoint: Option<&Path>) -> Result<Self> {
        let failed =
            |error: io::Error| Error::Failed(format!("cannot write a draft of the certificate: {error}"));
        let destination = destination.map(Destination::of).transpose().map_err(failed)?;
        let Some(checkpoint) = checkpoint else {
            // The folder for temporary files may be small, or held in memory.
            let file = match &destination {
                Some(Destination::File(path)) => tempfile::tempfile_in(path.parent().unwrap_or(path)),
                _ => tempfile::tempfile(),
            };
            return Ok(Self { file: file.map_err(failed)?, path: None });
        };
        let mut path = checkpoint.as_os_str().to_owned();
        path.push(".draft");
        let path = PathBuf::from(path);
        let refused = |cause: &str| {
            Error::Refused(format!("{}, the draft of the certificate, {cause}", path.display()).into())
        };
        let file = File::options()
            .read(true)
            .write(true)
            .create(true)
            .truncate(false)
            .open(&path)
            .map_err(failed)?;
        if matches!(file.try_lock(), Err(TryLockError::WouldBlock)) {
            return Err(refused("is in use by another job"));
        }
        let start = io::read_to_string(io::Read::take(&file, 10)).unwrap_or_else(|_| "?".into());
        let is_draft = ["termorder ", "{\"format\":"].iter().any(|magic| magic.starts_with(&start));
        if !is_draft || Destination::of(&path).ok() == destination {
            return Err(refused("would replace another file"));
        }
        Ok(Self { file, path: Some(path) })
    }

    /// The file to write to.
    pub fn file(&mut self) -> &mut File {
        &mut self.file
    }

    /// Copies the finished certificate.
    ///
    /// # Errors
    /// Those of the draft and of `out`.
    pub fn copy_to(&mut self, out: &mut dyn Write) -> io::Result<()> {
        self.file.rewind()?;
        io::copy(&mut io::BufReader::with_capacity(1 << 20, &self.file), out).map(drop)
    }

    /// Removes the draft, once the certificate is in its place.
    pub fn remove(self) {
        // A draft that stays behind does no harm.
        let _ = self.file.set_len(0);
    }
}

/// An empty draft is of no use to a later run.
impl Drop for CertificateDraft {
    fn drop(&mut self) {
        if let Some(path) =
            self.path.as_ref().filter(|_| self.file.metadata().is_ok_and(|file| file.len() == 0))
        {
            let _ = fs::remove_file(path);
        }
    }
}
