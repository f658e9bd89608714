//! `verify`: checks a certificate with the plain checker, which shares no code with the search.

use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};
use termorder_poly::System;
use termorder_verify::{Certificate, Statement};

use crate::answer::Answer;
use crate::context::Context;
use crate::error::{Error, Result};
use crate::input::Input;

/// What the checker says of a certificate.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Verification {
    /// What the certificate proves, or why it is rejected.
    pub statement: Result<Statement, termorder_verify::Error>,
}

/// Checks the bytes of a certificate. If it is rejected, so says the [`Answer::outcome`].
///
/// # Errors
/// When stopped.
pub fn verify(certificate: &[u8], context: &Context) -> Result<Answer<Verification>> {
    context.run(|control| {
        let statement =
            Certificate::from_json(certificate).and_then(|file| termorder_verify::verify(&file, control));
        let (input, failure) = match &statement {
            Ok(proved) => {
                (Some(Input::from(System::new(proved.ring.clone(), proved.generators.clone()))), None)
            }
            Err(termorder_verify::Error::Stopped(stopped)) => return Err(Error::Stopped(*stopped)),
            Err(error) => (None, Some(Error::Rejected(error.clone()))),
        };
        Ok(Answer { failure, ..Answer::new(&input, Verification { statement }) })
    })
}

impl Serialize for Verification {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_map(None)?;
        fields.serialize_entry("verified", &self.statement.is_ok())?;
        match &self.statement {
            Ok(statement) => {
                fields.serialize_entry("question", &statement.question)?;
                fields.serialize_entry("exhaustive", &statement.exhaustive)?;
                fields.serialize_entry("classes", &statement.classes)?;
                fields.serialize_entry("count", &statement.count)?;
                fields.serialize_entry("universal", &statement.universal())?;
                fields.serialize_entry("statement", &statement.to_string())?;
            }
            Err(error) => fields.serialize_entry("reason", &error.to_string())?,
        }
        fields.end()
    }
}
