//! `verify`: checks a certificate with the plain checker, which shares no code with the search.

use std::fmt::{self, Display, Formatter};

use serde::{Serialize, Serializer};
use termorder_poly::{Control, Natural, System};
use termorder_verify::format::Question;
use termorder_verify::proof::format::MAGIC;
use termorder_verify::{Certificate, Statement, proof};

use crate::answer::Answer;
use crate::context::Context;
use crate::error::{Error, Result};
use crate::input::Input;
use crate::json::exact;

/// What the checker says of a certificate.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Verification {
    /// What the certificate proves, or why it is rejected.
    pub statement: Result<Proved, termorder_verify::Error>,
}

/// What a certificate of any format proves. It prints as a few sentences.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Proved {
    /// The polynomials that it is about.
    #[serde(skip)]
    pub system: System,
    /// Which classes pass.
    pub question: Question,
    /// Whether it covers all classes, and not only one that passes or fails.
    pub exhaustive: bool,
    /// The number of the classes that it covers, unless it refutes whole branches without counting them.
    #[serde(serialize_with = "exact")]
    pub classes: Option<Natural>,
    /// The number of those that pass.
    #[serde(serialize_with = "exact")]
    pub count: Natural,
    /// Whether every class passes, if that is proved either way.
    pub universal: Option<bool>,
    statement: String,
}

impl Display for Proved {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        out.write_str(&self.statement)
    }
}

impl From<Statement> for Proved {
    fn from(proved: Statement) -> Self {
        let (statement, universal) = (proved.to_string(), proved.universal());
        let Statement { ring, generators, question, exhaustive, classes, count, .. } = proved;
        let system = System::new(ring, generators);
        Self {
            system,
            question,
            exhaustive,
            classes: Some(classes.into()),
            count: count.into(),
            universal,
            statement,
        }
    }
}

impl From<proof::Theorem> for Proved {
    fn from(proved: proof::Theorem) -> Self {
        let statement = proved.to_string();
        let proof::Theorem { ring, generators, question, count, universal, .. } = proved;
        let classes = (universal == Some(true)).then(|| count.clone());
        Self {
            system: System::new(ring, generators),
            question,
            exhaustive: true,
            classes,
            count,
            universal,
            statement,
        }
    }
}

/// Runs the checker for the format that the bytes have.
pub(crate) fn check(mut certificate: &[u8], control: &Control) -> Result<Proved, termorder_verify::Error> {
    if certificate.starts_with(MAGIC) {
        return proof::verify(&mut certificate, control).map(Proved::from);
    }
    termorder_verify::verify(&Certificate::from_json(certificate)?, control).map(Proved::from)
}

/// Checks the bytes of a certificate. If it is rejected, so says the [`Answer::outcome`].
///
/// # Errors
/// When stopped.
pub fn verify(certificate: &[u8], context: &Context) -> Result<Answer<Verification>> {
    context.run(|control| {
        let statement = check(certificate, control);
        let (input, failure) = match &statement {
            Ok(proved) => (Some(Input::from(proved.system.clone())), None),
            Err(termorder_verify::Error::Stopped(stopped)) => return Err(Error::Stopped(*stopped)),
            Err(error) => (None, Some(Error::Rejected(error.clone()))),
        };
        Ok(Answer { failure, ..Answer::new(&input, Verification { statement }) })
    })
}

impl Serialize for Verification {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct Fields<'a> {
            verified: bool,
            #[serde(flatten)]
            proved: Option<&'a Proved>,
            #[serde(skip_serializing_if = "Option::is_none")]
            reason: Option<String>,
        }
        let (proved, reason) =
            (self.statement.as_ref().ok(), self.statement.as_ref().err().map(ToString::to_string));
        Fields { verified: proved.is_some(), proved, reason }.serialize(serializer)
    }
}
