//! The certificate of a search, which is checked before it is handed out.

use std::io::{self, Write};

use termorder_control::Control;
use termorder_detect::{Goal, Options, certify, prove};

use super::found::Detection;
use super::running::Search;
use crate::commands::verify::{Proved, check};
use crate::error::{Error, Result};

/// The largest certificate that is written.
pub const MAX_CERTIFICATE_BYTES: u64 = 1 << 30;

/// An input with more classes than this gets a certificate of format 2, unless format 1 is asked for.
const MOST_CLASSES_FOR_FORMAT_1: u32 = 1_000_000;

/// The layout of a certificate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CertificateFormat {
    /// Format 1: JSON that lists one class of each orbit, passing or not.
    Classes,
    /// Format 2: the tree of the pruned search, in binary. It proves the number of the classes that pass.
    Tree,
}

/// The bytes of a certificate, which may not pass [`MAX_CERTIFICATE_BYTES`].
#[derive(Default)]
struct Bounded(Vec<u8>);

impl Write for Bounded {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let fits = (self.0.len() + bytes.len()) as u64 <= MAX_CERTIFICATE_BYTES;
        if fits { self.0.write(bytes) } else { Err(io::ErrorKind::FileTooLarge.into()) }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn fault(cause: &str) -> Error {
    Error::Failed(format!("{cause}; this is a fault in termorder, so do not rely on the answer"))
}

impl Search<'_> {
    /// The bytes of a proof of what this search has `found`, for [`verify`](crate::verify). Small inputs and answers
    /// that are one class get format 1, and all others format 2.
    ///
    /// The checker has accepted it, and has found in it the same answer.
    ///
    /// # Errors
    /// For a ranking, if the proof would be too large, and when stopped.
    pub fn certificate(&self, found: &Detection) -> Result<Vec<u8>> {
        let is_small =
            || self.count_classes_cheaply().is_some_and(|classes| classes <= MOST_CLASSES_FOR_FORMAT_1);
        let wants_tree = self.is_a_count(found) && !is_small();
        self.certificate_in(
            if wants_tree { CertificateFormat::Tree } else { CertificateFormat::Classes },
            found,
        )
    }

    /// The same in a given format.
    ///
    /// # Errors
    /// As there, and if format 2 is asked for an answer that is not the number of all passing classes.
    pub fn certificate_in(&self, format: CertificateFormat, found: &Detection) -> Result<Vec<u8>> {
        if self.ranking.is_some() {
            return Err(Error::refused("a ranking has no certificate"));
        }
        if format == CertificateFormat::Tree && !self.is_a_count(found) {
            return Err(Error::refused(
                "format 2 proves only the number of all classes that pass; use format 1",
            ));
        }
        let mut options = self.options.clone();
        if options.failing && options.goal == Goal::First {
            // One class that fails is a counterexample.
            options.goal = Goal::Universal;
        }
        self.context.run(|control| {
            let bytes = self.write_certificate(format, &options, control).map_err(|error| match error {
                termorder_detect::Error::CertificateTooLarge => Error::Limit(error.to_string().into()),
                other => other.into(),
            })?;
            let proved = check(&bytes, control).map_err(|error| match error {
                termorder_verify::Error::Stopped(stopped) => Error::Stopped(stopped),
                termorder_verify::Error::TooLarge(_) => Error::Limit(error.to_string().into()),
                other => fault(&format!("the checker rejects the certificate: {other}")),
            })?;
            if agrees(&proved, found, options.goal) {
                Ok(bytes)
            } else {
                Err(fault("the certificate proves another answer"))
            }
        })
    }

    /// Whether the answer says how many classes pass in all.
    fn is_a_count(&self, found: &Detection) -> bool {
        let has_one_class = self.options.goal == Goal::First && found.count > 0u32;
        !found.failing && !has_one_class && found.counterexample.is_none()
    }

    fn write_certificate(
        &self,
        format: CertificateFormat,
        options: &Options,
        control: &Control,
    ) -> Result<Vec<u8>, termorder_detect::Error> {
        let (ring, generators, mut file) = (self.input.ring(), self.input.generators(), Bounded::default());
        if format == CertificateFormat::Tree {
            prove(ring, generators, self.question, options.symmetry, &mut file, control)?;
        } else {
            let certificate = certify(ring, generators, self.question, options, control)?;
            let written = serde_json::to_writer(&mut file, &certificate).map_err(io::Error::from);
            written
                .and_then(|()| writeln!(file))
                .map_err(|_| termorder_detect::Error::CertificateTooLarge)?;
        }
        Ok(file.0)
    }
}

fn agrees(proved: &Proved, found: &Detection, goal: Goal) -> bool {
    let counts_agree = match (proved.exhaustive, goal) {
        (true, _) if found.failing => Some(&found.count + &proved.count) == proved.classes,
        (true, _) => found.count == proved.count,
        (false, Goal::First) => proved.count > 0u32 && found.count > 0u32,
        (false, _) => proved.count == 0u32 && found.universal == Some(false),
    };
    counts_agree && found.universal.zip(proved.universal).is_none_or(|(found, proved)| found == proved)
}
