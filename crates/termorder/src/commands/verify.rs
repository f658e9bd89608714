//! `verify`: checks a certificate with the plain checker, which shares no code with the search.

use std::fmt::{self, Display, Formatter};
use std::io::{self, BufRead, BufReader, Read};

use serde::{Serialize, Serializer};
use termorder_poly::extension::AnySystem;
use termorder_poly::{Control, Natural, System};
use termorder_verify::format::Question;
use termorder_verify::proof::Claim;
use termorder_verify::proof::format::MAGIC;
use termorder_verify::{Certificate, Statement, proof};

use crate::answer::Answer;
use crate::context::Context;
use crate::error::{Error, Result};
use crate::input::Input;
use crate::json::exact;

/// A certificate of format 1 is held in memory, and may take this many bytes.
const MAX_JSON_BYTES: u64 = 1 << 30;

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
    pub system: AnySystem,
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
    /// What it says, if it is about one order or one polynomial. The JSON has that only in words.
    #[serde(skip)]
    pub claim: Option<Claim>,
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
        let Statement { ring, generators, extended, question, exhaustive, classes, count, .. } = proved;
        let system = extended.map_or(AnySystem::Prime(System::new(ring, generators)), AnySystem::Extended);
        Self {
            system,
            question,
            exhaustive,
            classes: Some(classes.into()),
            count: count.into(),
            claim: None,
            universal,
            statement,
        }
    }
}

impl From<proof::Theorem> for Proved {
    fn from(proved: proof::Theorem) -> Self {
        let statement = proved.to_string();
        let proof::Theorem { ring, generators, extended, question, claim, .. } = proved;
        let (classes, count, universal) = match &claim {
            Claim::Count(count, universal) => {
                ((*universal == Some(true)).then(|| count.clone()), count.clone(), *universal)
            }
            &Claim::IsBasis(_, passes) => (Some(1u32.into()), passes.into(), (!passes).then_some(false)),
            _ => (Some(0u32.into()), 0u32.into(), None),
        };
        let (system, exhaustive) = (
            extended.map_or(AnySystem::Prime(System::new(ring, generators)), AnySystem::Extended),
            matches!(claim, Claim::Count(..)),
        );
        Self {
            system,
            question,
            exhaustive,
            classes,
            count,
            universal,
            claim: (!exhaustive).then_some(claim),
            statement,
        }
    }
}

/// Runs the checker for the format that the file has. An error of the file reads as a malformed certificate.
pub(crate) fn check(file: &mut dyn BufRead, control: &Control) -> Result<Proved, termorder_verify::Error> {
    let malformed = |error: io::Error| termorder_verify::Error::Malformed(error.to_string());
    let mut bytes = Vec::new();
    file.take(1 << 16).read_to_end(&mut bytes).map_err(malformed)?;
    if bytes.starts_with(MAGIC) {
        return proof::verify(&mut bytes.chain(file), control).map(Proved::from);
    }
    // A stream may have no end, so only what begins as JSON is read on.
    let is_json = bytes.iter().find(|byte| byte.is_ascii_graphic()) == Some(&b'{');
    while is_json && file.take(1 << 22).read_to_end(&mut bytes).map_err(malformed)? > 0 {
        control.check()?;
        control.check_room_for(bytes.len())?;
        if bytes.len() as u64 > MAX_JSON_BYTES {
            return Err(termorder_verify::Error::TooLarge("a file of format 1"));
        }
    }
    termorder_verify::verify(&Certificate::from_json(&bytes)?, control).map(Proved::from)
}

/// A reader that keeps its error, so that this is not taken for a fault of the certificate.
struct Watched<R>(R, Option<String>);

impl<R: Read> Read for Watched<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer).inspect_err(|error| {
            self.1 = (error.kind() != io::ErrorKind::Interrupted).then(|| error.to_string());
        })
    }
}

/// Checks a certificate as it is read from a file or a slice. If it is rejected, so says the [`Answer::outcome`].
///
/// # Errors
/// If the reading fails, and when stopped.
pub fn verify(certificate: impl Read + Send, context: &Context) -> Result<Answer<Verification>> {
    context.run(|control| {
        let mut file = BufReader::with_capacity(1 << 16, Watched(certificate, None));
        let statement = check(&mut file, control);
        if let Some(cause) = file.into_inner().1 {
            control.check()?;
            return Err(Error::Failed(cause));
        }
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
