//! The certificate of a search, which is checked before it is handed out.

use std::io::{self, BufWriter, Write};
use std::time::Duration;

use termorder_control::Control;
use termorder_detect::{Certificate, Draft, Goal, certify, certify_over, certify_unless_hard, prove};

use super::found::Detection;
use super::running::Search;
use crate::certificate::{checked, unwritten};
use crate::commands::verify::Proved;
use crate::error::{Error, Result};

/// Format 1 has each witness whole. If one takes longer than this, format 2 is written, unless format 1 is asked for.
const PATIENCE_FOR_FORMAT_1: Duration = Duration::from_secs(2);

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

impl Search<'_> {
    /// Writes to `file` a proof of what this search has `found`, for [`verify`](crate::verify). The checker must accept
    /// it, and find in it the same answer. If `file` holds a start of the same proof in format 2, that work is kept.
    ///
    /// Without a `format`, small inputs and answers that are one class get format 1, and all others format 2.
    ///
    /// # Errors
    /// For a ranking, if format 2 is asked for an answer that is not the number of all passing classes, if the proof is
    /// too large, if `file` fails, and when stopped.
    pub fn certify(
        &self,
        found: &Detection,
        format: Option<CertificateFormat>,
        file: &mut dyn Draft,
    ) -> Result<Proved> {
        if self.ranking.is_some() {
            return Err(Error::refused("a ranking has no certificate"));
        }
        if self.input.valuation().is_some() {
            return Err(Error::option("valuation", "there is no certificate under a valuation"));
        }
        if format == Some(CertificateFormat::Tree) && !self.is_a_count(found) {
            return Err(Error::refused(
                "format 2 proves only the number of all classes that pass; use format 1",
            ));
        }
        let (ring, extension, mut options) =
            (self.input.ring(), self.input.proper_extension(), self.options.clone());
        if let (Some(system), Some(CertificateFormat::Tree)) = (extension, format) {
            return Err(Error::refused(format!("over {}, a search has only format 1", system.field())));
        }
        if options.failing && options.goal == Goal::First {
            // One class that fails is a counterexample.
            options.goal = Goal::Universal;
        }
        let format = format.or((!self.is_a_count(found)).then_some(CertificateFormat::Classes));
        let is_small =
            || self.count_classes_cheaply().is_some_and(|classes| classes <= MOST_CLASSES_FOR_FORMAT_1);
        let agrees = |proved: &Proved| agrees(proved, found, options.goal);
        self.context.run(|control| {
            let mut listed = |certificate: std::result::Result<Certificate, _>| {
                write_json(&certificate.map_err(unwritten)?, file)?;
                checked(file, agrees, control)
            };
            if let Some(system) = extension {
                return listed(certify_over(system, self.question, &options, control));
            }
            let generators = self.input.generators()?;
            match format {
                Some(CertificateFormat::Classes) => {
                    return listed(certify(ring, generators, self.question, &options, control));
                }
                None if is_small() => {
                    match listed(certify_unless_hard(
                        ring,
                        generators,
                        self.question,
                        &options,
                        PATIENCE_FOR_FORMAT_1,
                        control,
                    )) {
                        Err(Error::Limit(_) | Error::Engine(_)) => {}
                        outcome => return outcome,
                    }
                }
                _ => {}
            }
            let is_resumed = file.seek(io::SeekFrom::End(0))? > 0;
            match self.write_tree(file, agrees, control) {
                // The start that was in the file may have been damaged.
                Err(Error::Failed(_) | Error::Engine(_)) if is_resumed => {
                    file.cut(0)?;
                    self.write_tree(file, agrees, control)
                }
                outcome => outcome,
            }
        })
    }

    fn write_tree(
        &self,
        file: &mut dyn Draft,
        agrees: impl Fn(&Proved) -> bool,
        control: &Control,
    ) -> Result<Proved> {
        let (ring, generators) = (self.input.ring(), self.input.generators()?);
        prove(ring, generators, self.question, self.options.symmetry, file, control).map_err(unwritten)?;
        checked(file, agrees, control)
    }

    /// Whether the answer says how many classes pass in all.
    fn is_a_count(&self, found: &Detection) -> bool {
        let has_one_class = self.options.goal == Goal::First && found.count > 0u32;
        !found.failing && !has_one_class && found.counterexample.is_none()
    }
}

fn write_json(certificate: &Certificate, file: &mut dyn Draft) -> Result {
    let written = file.cut(0).and_then(|()| {
        let mut out = BufWriter::new(file);
        serde_json::to_writer(&mut out, certificate)?;
        writeln!(out).and_then(|()| out.flush())
    });
    written.map_err(|error| unwritten(termorder_detect::Error::CertificateNotWritten(error)))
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
