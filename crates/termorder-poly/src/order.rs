//! Term orders: rows of weights, then a named order for the ties.

use std::cmp::Ordering;

use malachite::base::num::arithmetic::traits::Sign;

use crate::{Error, Exponent, Integer, Natural};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
enum Named {
    Lex,
    Grlex,
    #[default]
    Grevlex,
}

/// A term order. In the named orders the first variable is the largest. The default is grevlex.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct TermOrder {
    rows: Vec<Vec<Integer>>,
    /// The same rows, if every entry fits a word.
    word_rows: Option<Vec<Vec<i64>>>,
    ties: Named,
}

impl TermOrder {
    /// The lexicographic order.
    pub fn lex() -> Self {
        Self { ties: Named::Lex, ..Self::default() }
    }

    /// Total degree, then lex.
    pub fn grlex() -> Self {
        Self { ties: Named::Grlex, ..Self::default() }
    }

    /// Total degree, then the smaller exponent of the last variable that differs.
    pub fn grevlex() -> Self {
        Self::default()
    }

    /// The order that has this name here or in another system, such as `deglex`, `dp` or `GRevLex`.
    ///
    /// Letter case plays no part, but for Singular's `dp` (grevlex) and `Dp` (grlex), which differ only in it.
    pub fn named(name: &str) -> Option<Self> {
        let plain: String = name.chars().filter(|c| !"_- :".contains(*c)).collect();
        match (plain.as_str(), plain.to_ascii_lowercase().as_str()) {
            (_, "lex" | "lp" | "plex" | "lexicographic") => Some(Self::lex()),
            ("Dp", _) | (_, "grlex" | "glex" | "deglex" | "gradedlex" | "degreelexicographic") => {
                Some(Self::grlex())
            }
            ("dp", _)
            | (_, "grevlex" | "degrevlex" | "drl" | "tdeg" | "gradedrevlex" | "degreereverselexicographic") => {
                Some(Self::grevlex())
            }
            _ => None,
        }
    }

    /// The heavier monomial is the larger; grevlex breaks ties.
    pub fn weight<W: Into<Natural>>(weight: impl IntoIterator<Item = W>) -> Self {
        Self::with_rows(vec![weight.into_iter().map(|w| Integer::from(w.into())).collect()], Named::Grevlex)
    }

    /// Compares by each row in turn; grevlex breaks the ties that remain.
    ///
    /// # Errors
    /// If the rows differ in length, or the first nonzero entry of a column is negative.
    pub fn matrix(rows: Vec<Vec<Integer>>) -> Result<Self, Error> {
        Self::grevlex().refining(rows)
    }

    /// The order that compares by each of `rows` in turn, and then by `self`.
    ///
    /// # Errors
    /// As for [`TermOrder::matrix`].
    pub fn refining(&self, mut rows: Vec<Vec<Integer>>) -> Result<Self, Error> {
        rows.extend(self.rows.iter().cloned());
        let order = Self::with_rows(rows, self.ties);
        let variables = order.rows.first().map_or(0, Vec::len);
        order.check(variables)?;
        let is_negative =
            |&i: &usize| order.rows.iter().map(|row| &row[i]).find(|w| **w != 0).is_some_and(|w| *w < 0);
        match (0..variables).find(is_negative) {
            Some(variable) => Err(Error::NotATermOrder(variable)),
            None => Ok(order),
        }
    }

    /// The order that compares `new` first variables by lex, and then the `old` ones by `self`.
    pub(crate) fn after_new_variables(&self, new: usize, old: usize) -> Self {
        if *self == Self::lex() {
            return Self::lex();
        }
        let units = (0..new).map(|i| (0..new + old).map(|j| Integer::from(i == j)).collect());
        let shifted = |row: &Vec<Integer>| [&vec![Integer::from(0); new][..], row].concat();
        Self::with_rows(units.chain(self.rows.iter().map(shifted)).collect(), self.ties)
    }

    fn with_rows(rows: Vec<Vec<Integer>>, ties: Named) -> Self {
        let words = |row: &Vec<Integer>| row.iter().map(|w| i64::try_from(w).ok()).collect();
        let word_rows = if rows.is_empty() { None } else { rows.iter().map(words).collect() };
        Self { rows, word_rows, ties }
    }

    /// Checks that this is an order on that many variables.
    ///
    /// # Errors
    /// If a row has another length.
    pub fn check(&self, variables: usize) -> Result<(), Error> {
        match self.rows.iter().find(|row| row.len() != variables) {
            Some(row) => Err(Error::WrongLength { expected: variables, found: row.len() }),
            None => Ok(()),
        }
    }

    /// The rows that are compared before the named order; none for a named order itself.
    pub fn weight_rows(&self) -> &[Vec<Integer>] {
        &self.rows
    }

    /// The named order that breaks the ties of [`TermOrder::weight_rows`].
    pub fn tie_break(&self) -> Self {
        Self { ties: self.ties, ..Self::default() }
    }

    /// A matrix of full rank whose rows, compared in turn, give this order.
    pub fn to_matrix(&self, variables: usize) -> Vec<Vec<Integer>> {
        let unit =
            |i, sign: i32| (0..variables).map(|j| Integer::from(if i == j { sign } else { 0 })).collect();
        let mut rows = self.rows.clone();
        if self.ties != Named::Lex {
            rows.push(vec![Integer::from(1); variables]);
        }
        match self.ties {
            Named::Lex | Named::Grlex => rows.extend((0..variables).map(|i| unit(i, 1))),
            Named::Grevlex => rows.extend((1..variables).rev().map(|i| unit(i, -1))),
        }
        rows
    }

    /// Compares two monomials, given by their exponents.
    #[inline]
    pub fn compare(&self, a: &[Exponent], b: &[Exponent]) -> Ordering {
        self.compare_weights(a, b).then_with(|| match self.ties {
            Named::Lex => a.cmp(b),
            Named::Grlex => degree(a).cmp(&degree(b)).then_with(|| a.cmp(b)),
            Named::Grevlex => grevlex(a, b),
        })
    }

    fn compare_weights(&self, a: &[Exponent], b: &[Exponent]) -> Ordering {
        let difference = || a.iter().zip(b).map(|(&a, &b)| i64::from(a) - i64::from(b));
        // Each product is below 2^95, so a sum over fewer than 2^32 variables fits.
        let word = |row: &Vec<i64>| {
            difference().zip(row).map(|(d, &w)| i128::from(d) * i128::from(w)).sum::<i128>().cmp(&0)
        };
        let big = |row: &Vec<Integer>| {
            difference().zip(row).map(|(d, w)| Integer::from(d) * w).sum::<Integer>().sign()
        };
        match &self.word_rows {
            Some(rows) => rows.iter().map(word).find(|sign| sign.is_ne()),
            None => self.rows.iter().map(big).find(|sign| sign.is_ne()),
        }
        .unwrap_or(Ordering::Equal)
    }
}

pub(crate) fn degree(exponents: &[Exponent]) -> u64 {
    exponents.iter().map(|&e| u64::from(e)).sum()
}

pub(crate) fn grevlex(a: &[Exponent], b: &[Exponent]) -> Ordering {
    degree(a).cmp(&degree(b)).then_with(|| b.iter().rev().cmp(a.iter().rev()))
}

/// A monomial that knows its order, as the key of a sorted map. The plain algorithms of other crates share this.
#[doc(hidden)]
#[derive(Debug, PartialEq, Eq)]
pub struct Ordered<'a>(pub Vec<Exponent>, pub &'a TermOrder);

impl Ord for Ordered<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.1.compare(&self.0, &other.0)
    }
}

impl PartialOrd for Ordered<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
