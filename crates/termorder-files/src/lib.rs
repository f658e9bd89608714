//! Files for the clients of `termorder`: reading that can be stopped, writing that never leaves half a file, and
//! checkpoints that one job at a time may use.
//!
//! ```
//! use termorder_files::{MAX_INPUT_BYTES, read, write};
//!
//! let folder = tempfile::tempdir()?;
//! let path = folder.path().join("conic.txt");
//! write(&path, |file| file.write_all(b"x^2 + y^2"))?;
//! assert_eq!(read(&path, MAX_INPUT_BYTES, &termorder::Control::new())?, b"x^2 + y^2");
//! # Ok::<(), termorder::Error>(())
//! ```

mod checkpoint;
mod draft;
mod read;
mod write;

pub use checkpoint::Checkpoint;
pub use draft::CertificateDraft;
pub use read::{MAX_INPUT_BYTES, Source, read};
pub use write::{check_certificate_file, check_not_input, write};
