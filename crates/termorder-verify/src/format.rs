//! The file format, field by field as in the JSON. Every index starts at 0.
//!
//! A field that the checker does not know is an error, so a file holds no claim that goes unchecked.

use serde::{Deserialize, Serialize};
pub use serde_json::Number;

use crate::Error;
use crate::number::Digits;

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
    /// The field as termorder prints it, if it is an extension.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub field: Option<String>,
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
#[serde(from = "StoredClass", into = "StoredClass")]
#[non_exhaustive]
pub struct Class {
    /// Positive integers under which each nonzero generator has one heaviest term. An entry past 64 bits may be
    /// rounded here; [`Class::exact_weight`] has all its digits.
    pub weight: Vec<Number>,
    /// The entries as they were written, if one of them is rounded in `weight`.
    written_weight: Vec<Digits>,
    /// Those terms' monomials; none for a zero generator.
    pub leading_monomials: Vec<Option<String>>,
    /// The number of classes in the orbit.
    pub orbit_size: u64,
    /// The rows that bound the cone of the class.
    pub walls: Vec<Vec<i64>>,
    /// Why each other row with a negative entry does not.
    pub implied: Vec<Implied>,
    /// The verdict; none for [`Question::Classes`].
    pub is_basis: Option<bool>,
    /// For "yes": expressions equal to zero, whose first two terms are an S-pair or a toric relation and lead
    /// all the others.
    pub relations: Vec<Vec<Term>>,
    /// For "no": an expression whose leading monomial is not generated.
    pub witness: Vec<Term>,
}

/// A class as the file has it.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredClass {
    weight: Vec<Digits>,
    leading_monomials: Vec<Option<String>>,
    orbit_size: u64,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    walls: Vec<Vec<i64>>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    implied: Vec<Implied>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    is_basis: Option<bool>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    relations: Vec<Vec<Term>>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    witness: Vec<Term>,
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

impl Class {
    /// The entries of the weight in decimal, none of them rounded.
    pub fn exact_weight(&self) -> Vec<String> {
        let exact = |(index, entry): (usize, &Number)| match self.written_weight.get(index) {
            Some(written) if written.rounded() == *entry => written.0.clone(),
            _ => entry.to_string(),
        };
        self.weight.iter().enumerate().map(exact).collect()
    }

    /// Sets the weight from its entries in decimal, which may have any size.
    pub fn set_weight(&mut self, entries: impl IntoIterator<Item = String>) {
        self.written_weight = entries.into_iter().map(Digits).collect();
        self.weight = self.written_weight.iter().map(Digits::rounded).collect();
        if self.weight.iter().zip(&self.written_weight).all(|(entry, written)| entry.to_string() == written.0)
        {
            self.written_weight.clear();
        }
    }
}

impl From<StoredClass> for Class {
    fn from(stored: StoredClass) -> Self {
        let StoredClass {
            weight,
            leading_monomials,
            orbit_size,
            walls,
            implied,
            is_basis,
            relations,
            witness,
        } = stored;
        let mut class = Self {
            leading_monomials,
            orbit_size,
            walls,
            implied,
            is_basis,
            relations,
            witness,
            ..Self::default()
        };
        class.set_weight(weight.into_iter().map(|digits| digits.0));
        class
    }
}

impl From<Class> for StoredClass {
    fn from(class: Class) -> Self {
        let weight = class.exact_weight().into_iter().map(Digits).collect();
        let Class { leading_monomials, orbit_size, walls, implied, is_basis, relations, witness, .. } = class;
        Self { weight, leading_monomials, orbit_size, walls, implied, is_basis, relations, witness }
    }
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_weight_is_serde_jsons_own_number_and_yet_loses_no_digit() {
        let huge = format!("1{}1", "0".repeat(400));
        let text =
            format!(r#"{{"weight":[2,18446744073709551617,{huge}],"leading_monomials":[],"orbit_size":1}}"#);
        let mut class: Class = serde_json::from_str(&text).unwrap();
        assert_eq!(class.weight[0], serde_json::Number::from(2));
        assert_eq!(serde_json::to_string(&class).unwrap(), text);
        class.weight[1] = 3.into();
        assert_eq!(class.exact_weight(), ["2", "3", &huge]);
    }
}
