//! `verify`, and the `--certificate` flag that writes what it checks.

use std::io::Write;
use std::path::{Path, PathBuf};

use termorder::{CertificateFormat, Detection, MAX_CERTIFICATE_BYTES, Search};

use crate::error::Result;
use crate::session::Session;

pub(super) const NONE_WRITTEN: &str = "no certificate was written";

/// Check a certificate, and print the statement that it proves
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  termorder gb -e 'x^2 + y^2, x*y, y^2' --certificate - | termorder verify -")]
pub(crate) struct Args {
    /// A file written by --certificate, or - for standard input
    file: PathBuf,
}

pub(crate) fn run(args: &Args, session: &mut Session) -> Result {
    let bytes = session.read_file_up_to(&args.file, MAX_CERTIFICATE_BYTES)?;
    let found = termorder::verify(&bytes, &session.context())?;
    session.print(&found, |session| {
        Ok(found.statement.iter().try_for_each(|statement| writeln!(session, "Verified. {statement}"))?)
    })
}

/// Whether the certificate goes to the output. A file that cannot be written is refused here, before the search.
pub(super) fn replaces_answer(
    path: Option<&Path>,
    checkpoint: Option<&Path>,
    session: &Session,
) -> Result<bool> {
    let Some(path) = path.filter(|&path| path != Path::new("-")) else { return Ok(path.is_some()) };
    termorder_files::check_certificate_file(path, checkpoint, session.files_read())?;
    Ok(false)
}

/// Writes the certificate of what `search` has found.
pub(super) fn write_certificate(
    path: &Path,
    format: Option<u8>,
    search: &Search,
    found: &Detection,
    session: &mut Session,
) -> Result {
    session.flush()?;
    let certificate = match format {
        Some(1) => search.certificate_in(CertificateFormat::Classes, found),
        Some(_) => search.certificate_in(CertificateFormat::Tree, found),
        None => search.certificate(found),
    };
    let bytes = certificate.inspect_err(|_| session.note(NONE_WRITTEN))?;
    session.write_file(path, |file| file.write_all(&bytes))
}
