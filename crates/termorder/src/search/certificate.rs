//! The certificate of a search, which is checked before it is handed out.

use termorder_detect::{Goal, certify};
use termorder_verify::{Statement, verify};

use super::found::Detection;
use super::running::Search;
use crate::error::{Error, Result};

/// The largest certificate that is written.
pub const MAX_CERTIFICATE_BYTES: u64 = 1 << 30;

impl Search<'_> {
    /// The bytes of a proof of what this search has `found`, for [`verify`](crate::verify).
    ///
    /// The checker has accepted it, and has found in it the same answer.
    ///
    /// # Errors
    /// For a ranking, if the proof would be too large, and when stopped.
    pub fn certificate(&self, found: &Detection) -> Result<Vec<u8>> {
        if self.ranking.is_some() {
            return Err(Error::refused("a ranking has no certificate"));
        }
        let too_large = || Error::Limit(termorder_detect::Error::CertificateTooLarge.to_string().into());
        let fault = |cause: &str| {
            Error::Failed(format!("{cause}; this is a fault in termorder, so do not rely on the answer"))
        };
        let mut options = self.options.clone();
        if options.failing && options.goal == Goal::First {
            // One class that fails is a counterexample.
            options.goal = Goal::Universal;
        }
        self.context.run(|control| {
            let (ring, generators) = (self.input.ring(), self.input.generators());
            let certificate = match certify(ring, generators, self.question, &options, control) {
                Err(termorder_detect::Error::CertificateTooLarge) => return Err(too_large()),
                certificate => certificate?,
            };
            let statement = verify(&certificate, control).map_err(|error| match error {
                termorder_verify::Error::Stopped(stopped) => Error::Stopped(stopped),
                termorder_verify::Error::TooLarge(_) => Error::Limit(error.to_string().into()),
                other => fault(&format!("the checker rejects the certificate: {other}")),
            })?;
            if !agrees(&statement, found, options.goal) {
                return Err(fault("the certificate proves another answer"));
            }
            let mut bytes = serde_json::to_vec(&certificate).map_err(|error| fault(&error.to_string()))?;
            bytes.push(b'\n');
            if bytes.len() as u64 > MAX_CERTIFICATE_BYTES { Err(too_large()) } else { Ok(bytes) }
        })
    }
}

fn agrees(statement: &Statement, found: &Detection, goal: Goal) -> bool {
    let counts_agree = match (statement.exhaustive, goal) {
        (true, _) if found.failing => found.count == statement.classes - statement.count,
        (true, _) => found.count == statement.count,
        (false, Goal::First) => statement.count > 0 && found.count > 0u32,
        (false, _) => statement.count == 0 && found.universal == Some(false),
    };
    counts_agree && found.universal.zip(statement.universal()).is_none_or(|(found, proved)| found == proved)
}
