//! Certificates of answers about one term order, and the check that every certificate meets before it is handed out.

use std::io::BufReader;

use termorder_control::Control;
use termorder_detect::{Draft, GroebnerCriterion, Question, SagbiCriterion, prove_claim, prove_claim_over};
use termorder_verify::proof::Claim;

use crate::answer::Answer;
use crate::commands::verify::{Proved, check};
use crate::commands::{Basis, Check, FailingPair, FailingRelation, Membership};
use crate::context::Context;
use crate::error::{Error, Result};

const IDEAL: Question = Question::Groebner(GroebnerCriterion::Auto);
const ALGEBRA: Question = Question::Sagbi(SagbiCriterion::Auto);

/// A result that [`Answer::certify`] can prove: that of `check`, `groebner`, `complete` or `member`.
pub trait Certifiable {
    /// Whether the result is about the ideal or the algebra, and what it says.
    #[doc(hidden)]
    fn claim(&self) -> Result<(Question, Claim)>;
}

impl Certifiable for Check<FailingPair> {
    fn claim(&self) -> Result<(Question, Claim)> {
        Ok((IDEAL, Claim::IsBasis((*self.term_order).clone(), self.is_basis)))
    }
}

impl Certifiable for Check<FailingRelation> {
    fn claim(&self) -> Result<(Question, Claim)> {
        Ok((ALGEBRA, Claim::IsBasis((*self.term_order).clone(), self.is_basis)))
    }
}

impl Certifiable for Basis {
    fn claim(&self) -> Result<(Question, Claim)> {
        if self.saturated_by.is_some() {
            return Err(Error::option("saturate", "there is no certificate of a saturation"));
        }
        let (order, eliminated) = ((*self.term_order).clone(), self.eliminated.clone());
        let claim = match self.basis.extended() {
            Some((_, elements)) => Claim::ExtendedBasis(order, eliminated, elements.to_vec()),
            None => Claim::ReducedBasis(order, eliminated, self.basis.polynomials()?.to_vec()),
        };
        Ok((if self.degree_limit.is_some() { ALGEBRA } else { IDEAL }, claim))
    }
}

impl Certifiable for Membership {
    fn claim(&self) -> Result<(Question, Claim)> {
        let question = if self.remainder.is_some() { IDEAL } else { ALGEBRA };
        let claim = match self.polynomial.as_list().extended() {
            Some((_, list)) => Claim::IsExtendedMember(list[0].clone(), self.is_member),
            None => Claim::IsMember(self.polynomial.polynomial()?.clone(), self.is_member),
        };
        Ok((question, claim))
    }
}

impl<T: Certifiable> Answer<T> {
    /// Writes to `file` a proof of this answer, for [`verify`](crate::verify), and has the checker accept it.
    ///
    /// ```
    /// use termorder::{Context, InputOptions};
    ///
    /// let (context, mut file) = (Context::new(), std::io::Cursor::new(Vec::new()));
    /// let ideal = termorder::read("x^2 - y, x*y - 1", &InputOptions::default(), &context)?;
    /// let proved = termorder::groebner(&ideal, &Default::default(), &context)?.certify(&mut file, &context)?;
    /// assert!(proved.to_string().contains("has this reduced Gröbner basis for grevlex"));
    /// # Ok::<(), termorder::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the answer is incomplete, the proof is too large, `file` fails, and when stopped.
    pub fn certify(&self, file: &mut dyn Draft, context: &Context) -> Result<Proved> {
        self.outcome()?;
        if self.input().is_some_and(|input| input.valuation().is_some()) {
            return Err(Error::option("valuation", "there is no certificate under a valuation"));
        }
        let (input, (question, claim)) =
            (self.input().expect("it is about polynomials"), self.value.claim()?);
        context.run(|control| {
            let is_extended = matches!(claim, Claim::IsExtendedMember(..) | Claim::ExtendedBasis(..));
            match if is_extended { input.extension() } else { input.proper_extension() } {
                Some(system) => prove_claim_over(system, question, &claim, file, control),
                None => prove_claim(input.ring(), input.generators()?, question, &claim, file, control),
            }
            .map_err(unwritten)?;
            checked(file, |proved| proved.claim.as_ref() == Some(&claim), control)
        })
    }
}

fn fault(cause: &str) -> Error {
    Error::Failed(format!("{cause}; this is a fault in termorder, so do not rely on the answer"))
}

/// What an error of the writer means to the one who asked.
pub(crate) fn unwritten(error: termorder_detect::Error) -> Error {
    use termorder_detect::Error::{CertificateNotWritten, CertificateTooLarge, Unproved};
    match error {
        CertificateTooLarge => Error::Limit(error.to_string().into()),
        CertificateNotWritten(_) => Error::Failed(error.to_string()),
        Unproved => fault(&error.to_string()),
        other => other.into(),
    }
}

/// Runs the checker on a certificate that has just been written, and makes sure that it `agrees` with the answer.
pub(crate) fn checked(
    file: &mut dyn Draft,
    agrees: impl Fn(&Proved) -> bool,
    control: &Control,
) -> Result<Proved> {
    file.rewind()?;
    let proved =
        check(&mut BufReader::with_capacity(1 << 16, file), control).map_err(|error| match error {
            termorder_verify::Error::Stopped(stopped) => Error::Stopped(stopped),
            termorder_verify::Error::TooLarge(_) => Error::Limit(error.to_string().into()),
            other => fault(&format!("the checker rejects the certificate: {other}")),
        })?;
    if agrees(&proved) { Ok(proved) } else { Err(fault("the certificate proves another answer")) }
}
