//! The result of a command, with its input and with whether it is whole.

use std::io::Write;
use std::ops::{Deref, DerefMut};
use std::time::Duration;

use serde::{Serialize, Serializer};
use termorder_control::Control;
use termorder_extension::{Conditions, Extension};
use termorder_poly::{Polynomial, TermOrder};

use crate::context::Context;
use crate::error::{Error, Result};
use crate::input::Input;
use crate::json::Layout;
use crate::text::joined;
use crate::values::Polynomials;

/// What a command has found. It dereferences to the typed result `T`.
///
/// It serialises to the object that the command line prints with `--json`. Integers of over 64 bits are written
/// as raw JSON, so they stay exact in JSON text, though not in a `serde_json::Value`.
#[derive(Clone, Debug)]
#[must_use = "an answer may be incomplete"]
pub struct Answer<T> {
    pub(crate) input: Option<Input>,
    pub(crate) value: T,
    pub(crate) complete: bool,
    pub(crate) failure: Option<Error>,
    /// With parameters, the polynomials in them that must not vanish, if they are known.
    pub(crate) conditions: Option<Vec<Polynomial>>,
    pub(crate) layout: Layout,
}

/// A JSON object, or the fields that come before or after a list that is too long to hold.
#[derive(Serialize)]
struct Fields<'a, T> {
    #[serde(skip_serializing_if = "Option::is_none")]
    format: Option<u32>,
    #[serde(flatten)]
    input: Option<&'a Input>,
    #[serde(flatten)]
    value: &'a T,
    #[serde(skip_serializing_if = "Option::is_none")]
    conditions: Option<Option<Polynomials>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    complete: Option<bool>,
}

/// The version of the JSON.
const FORMAT: u32 = 1;

/// How long the conditions of an incomplete answer may still take.
const GRACE: Duration = Duration::from_millis(250);

impl<T> Answer<T> {
    /// A whole answer about `input`.
    pub(crate) fn new<'a>(input: impl Into<Option<&'a Input>>, value: T) -> Self {
        let input = input.into().cloned();
        let conditions = input.as_ref().is_none_or(|input| input.proper_extension().is_none()).then(Vec::new);
        Self { input, value, complete: true, failure: None, conditions, layout: Layout::default() }
    }

    /// Marks the answer as incomplete, if there is a `cause`.
    pub(crate) fn cut_short_by(self, cause: Option<Error>) -> Self {
        Self { complete: cause.is_none(), failure: cause, ..self }
    }

    /// The same answer, which holds under these conditions. They are `None` for input over a prime field. If a stop
    /// comes before they are simplified, they stay unknown and the answer is incomplete.
    pub(crate) fn under(mut self, conditions: Option<Conditions>, context: &Context) -> Self {
        let grace = Control::new().with_time_limit(GRACE);
        let control = if self.complete { context.control() } else { &grace };
        match conditions.map(|conditions| conditions.factors(control)) {
            None => {}
            Some(Ok(factors)) => self.conditions = Some(factors),
            Some(Err(error)) => {
                self.failure.get_or_insert(error.into());
                (self.conditions, self.complete) = (None, false);
            }
        }
        let is_final = self.complete || self.failure.is_some();
        if let Some(list) = self.conditions().filter(|list| is_final && !list.is_empty()) {
            let inequations = joined(list.texts().map(|f| format!("{f} != 0")), ", ");
            context.note(format!(
                "the answer is for general values of the parameters; it holds where {inequations}"
            ));
        }
        self
    }

    /// With parameters, polynomials in them such that the answer holds for all values at which none vanishes. It is
    /// `None` without parameters, and if a stop came before the conditions were known.
    pub fn conditions(&self) -> Option<Polynomials> {
        Some(Polynomials::new(self.parameters()?.ring(), &TermOrder::grevlex(), self.conditions.clone()?))
    }

    fn parameters(&self) -> Option<&Extension> {
        self.input()?.extended_field().filter(|field| field.has_parameters())
    }

    /// The JSON fields from the result on.
    fn last_fields(&self) -> Fields<'_, T> {
        let conditions = self.parameters().map(|_| self.conditions());
        Fields { format: None, input: None, value: &self.value, conditions, complete: Some(self.complete) }
    }

    /// The same outcome for another result.
    #[cfg(feature = "picture")]
    pub(crate) fn with_value<U>(&self, value: U) -> Answer<U> {
        let (input, failure) = (self.input.clone(), self.failure.clone());
        Answer {
            input,
            value,
            complete: self.complete,
            failure,
            conditions: self.conditions.clone(),
            layout: self.layout,
        }
    }

    /// The polynomials that the answer is about, if it is about any.
    pub fn input(&self) -> Option<&Input> {
        self.input.as_ref()
    }

    /// Whether the question was answered. If not, the result has what was found until a limit was reached.
    pub fn is_complete(&self) -> bool {
        self.complete
    }

    /// How the command ended.
    ///
    /// # Errors
    /// The limit or the failure that cut the answer short, or the reason why a certificate was rejected.
    pub fn outcome(&self) -> Result {
        self.failure.clone().map_or(Ok(()), Err)
    }

    /// The typed result, for a caller who has no use for a part of it.
    ///
    /// # Errors
    /// As for [`Answer::outcome`].
    pub fn into_whole(self) -> Result<T> {
        self.failure.map_or(Ok(self.value), Err)
    }
}

impl<T: Serialize> Answer<T> {
    /// Writes the JSON as the command line lays it out, with one field on each line.
    ///
    /// # Errors
    /// If `out` fails.
    pub fn write_json(&self, out: impl Write) -> Result {
        Ok(self.layout.write(self, out)?)
    }

    /// Writes all fields but `complete`, and opens the list `key`, which is too long to hold.
    pub(crate) fn open_json(&self, key: &str, mut out: impl Write) -> Result {
        let fields = Fields {
            format: Some(FORMAT),
            input: self.input(),
            value: &self.value,
            conditions: None,
            complete: None,
        };
        self.layout.unclosed().write(&fields, &mut out)?;
        Ok(write!(out, ",\n \"{key}\": [")?)
    }

    /// Ends the list and the object that another answer has opened, with the fields of this one.
    pub(crate) fn close_json(&self, mut out: impl Write) -> Result {
        out.write_all(b"]")?;
        Ok(self.layout.unopened().write(&self.last_fields(), out)?)
    }
}

impl Answer<()> {
    /// The incomplete answer that a client prints if a limit or a stop came before anything was found.
    pub fn unanswered(input: Option<&Input>) -> Self {
        Self { complete: false, ..Self::new(input, ()) }
    }
}

impl<T: Serialize> Serialize for Answer<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Fields { format: Some(FORMAT), input: self.input(), ..self.last_fields() }.serialize(serializer)
    }
}

impl<T> Deref for Answer<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.value
    }
}

impl<T> DerefMut for Answer<T> {
    fn deref_mut(&mut self) -> &mut T {
        &mut self.value
    }
}
