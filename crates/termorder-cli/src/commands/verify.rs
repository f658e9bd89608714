//! `verify`, and the `--certificate` flag that writes what it checks.

use std::io::Write;
use std::path::{Path, PathBuf};

use serde::Serialize;
use termorder::{Answer, Certifiable, Draft, Proved};
use termorder_files::CertificateDraft;

use crate::error::Result;
use crate::session::Session;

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
    let found = termorder::verify(session.open(&args.file)?, &session.context())?;
    session.print(&found, |session| {
        Ok(found.statement.iter().try_for_each(|statement| writeln!(session, "Verified. {statement}"))?)
    })
}

#[derive(clap::Args)]
pub(super) struct CertificateArgs {
    /// Write evidence for 'termorder verify' to this file, or with - print it in place of the answer
    #[arg(long, value_name = "FILE")]
    certificate: Option<PathBuf>,
}

impl CertificateArgs {
    fn file(&self) -> Option<&Path> {
        self.certificate.as_deref().filter(|&path| path != Path::new("-"))
    }

    /// Whether the certificate goes to the output. A file that cannot be written is refused here.
    pub(super) fn replaces_answer(&self, checkpoint: Option<&Path>, session: &Session) -> Result<bool> {
        let Some(path) = self.file() else { return Ok(self.certificate.is_some()) };
        termorder_files::check_certificate_file(path, checkpoint, session.files_read())?;
        Ok(false)
    }

    /// Does as [`Session::print`] does, and then writes the certificate if one is asked for.
    pub(super) fn print<T: Serialize + Certifiable>(
        &self,
        session: &mut Session,
        found: &Answer<T>,
        text: impl FnOnce(&mut Session) -> Result,
    ) -> Result {
        let context = session.context();
        let printed = if self.replaces_answer(None, session)? {
            found.outcome().map_err(Into::into)
        } else {
            session.print(found, text)
        };
        self.write(printed, None, session, |(), file| found.certify(file, &context))
    }

    /// If a certificate is asked for and the `answer` is whole, has `certify` write it.
    pub(super) fn write<T>(
        &self,
        answer: Result<T>,
        checkpoint: Option<&Path>,
        session: &mut Session,
        certify: impl FnOnce(T, &mut dyn Draft) -> termorder::Result<Proved>,
    ) -> Result {
        let Some(path) = &self.certificate else { return answer.map(drop) };
        let draft = answer.and_then(|answer| {
            session.flush()?;
            let mut draft = CertificateDraft::open(self.file(), checkpoint)?;
            certify(answer, draft.file())?;
            Ok(draft)
        });
        let mut draft = draft.inspect_err(|_| session.note("no certificate was written"))?;
        session.write_file(path, |file| draft.copy_to(file)).map(|()| draft.remove())
    }
}
