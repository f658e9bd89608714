//! The file format, field by field as in the JSON. Every index starts at 0.
//!
//! A field that the checker does not know is an error, so a file holds no claim that goes unchecked.

use serde::{Deserialize, Serialize};

use crate::Error;
pub use crate::number::Number;

/// The format that this release writes.
pub const VERSION: u32 = 1;

/// Claims about the classes of term orders of some polynomials, with their evidence.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Certificate {
    /// See [`VERSION`].
    pub format: u32,
    /// The names of the variables.
    pub variables: Vec<String>,
    /// 0 or a prime.
    pub characteristic: u64,
    /// The polynomials, exactly as termorder prints them.
    pub generators: Vec<String>,
    /// What is claimed of each class.
    pub question: Question,
    /// Whether the orbits of `classes` are claimed to be all classes.
    pub exhaustive: bool,
    /// The number of passing classes in those orbits.
    pub count: u64,
    /// Permutations that generate the group: each lists the image of every variable.
    #[serde(default)]
    pub symmetries: Vec<Vec<usize>>,
    /// One class of each orbit.
    pub classes: Vec<Class>,
}

/// Which classes pass.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Question {
    /// All of them.
    #[default]
    Classes,
    /// Those for which the generators are a Gröbner basis.
    Gb,
    /// Those for which they are a SAGBI basis.
    Sagbi,
}

/// A class of term orders. Its *rows* are the differences between a leading exponent and another exponent of
/// the same generator.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Class {
    /// Positive integers under which each nonzero generator has one heaviest term.
    pub weight: Vec<Number>,
    /// Those terms' monomials; none for a zero generator.
    pub leading_monomials: Vec<Option<String>>,
    /// The number of classes in the orbit.
    pub orbit_size: u64,
    /// The rows that bound the cone of the class.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub walls: Vec<Vec<i64>>,
    /// Why each other row with a negative entry does not.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub implied: Vec<Implied>,
    /// The verdict; none for [`Question::Classes`].
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub is_basis: Option<bool>,
    /// For "yes": expressions equal to zero, whose first two terms are an S-pair or a toric relation and lead
    /// all the others.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub relations: Vec<Vec<Term>>,
    /// For "no": an expression whose leading monomial is not generated.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub witness: Vec<Term>,
}

/// A row that is at least a nonnegative combination of the walls in every entry.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Implied {
    /// The row.
    pub row: Vec<i64>,
    /// The index of a wall, and its rational multiplier.
    pub multipliers: Vec<(usize, String)>,
}

/// A coefficient times a monomial times a product of generators. An expression is a sum of these.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Term {
    /// An integer or a fraction.
    pub coefficient: String,
    /// The index of a variable, and its exponent. An element of the algebra has none.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub variables: Vec<(usize, u32)>,
    /// The index of a generator, and its exponent. An element of the ideal has one, to the first power.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub generators: Vec<(usize, u32)>,
}

impl Implied {
    /// The claim with these fields.
    pub fn new(row: Vec<i64>, multipliers: Vec<(usize, String)>) -> Self {
        Self { row, multipliers }
    }
}

impl Term {
    /// The term with these fields.
    pub fn new(coefficient: String, variables: Vec<(usize, u32)>, generators: Vec<(usize, u32)>) -> Self {
        Self { coefficient, variables, generators }
    }
}

impl Certificate {
    /// Reads the JSON. This checks the form only; [`verify`](crate::verify) checks the claims.
    ///
    /// # Errors
    /// If the text is no certificate, or one of an unknown format.
    pub fn from_json(bytes: &[u8]) -> Result<Self, Error> {
        #[derive(Deserialize)]
        struct Header {
            format: u32,
        }
        serde_json::from_slice(bytes).map_err(|error| match serde_json::from_slice(bytes) {
            Ok(Header { format }) if format != VERSION => Error::Version(format),
            _ => Error::Malformed(error.to_string().chars().flat_map(char::escape_debug).take(400).collect()),
        })
    }
}
