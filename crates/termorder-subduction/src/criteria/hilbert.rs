//! The Hilbert criterion (the lemma of section 3.5 of the paper).
//!
//! Homogeneous generators are a SAGBI basis exactly if the algebra of their leading monomials has the Hilbert series
//! of their algebra. The former lies in the initial algebra, which has that series for every order. The paper
//! compares values up to a bound on the degree; here the series are compared as rational functions.

use termorder_groebner::{HilbertSeries, toric};
use termorder_poly::{Control, Polynomial, Ring};

use crate::series::coprime_degrees;
use crate::{Error, Monoid, algebra_series};

/// The series that a SAGBI class must have.
#[derive(Debug)]
pub(crate) struct HilbertCriterion {
    series: HilbertSeries,
    degrees: Vec<u64>,
}

impl HilbertCriterion {
    /// The criterion for nonconstant generators. It takes a SAGBI basis or an elimination.
    pub(crate) fn new(
        ring: &Ring,
        generators: &[Polynomial],
        grading: &[u64],
        control: &Control,
    ) -> Result<Self, Error> {
        let series = algebra_series(ring, generators, grading, control)?;
        Ok(Self { series, degrees: coprime_degrees(ring, generators, grading)? })
    }

    /// Whether the generators are a SAGBI basis where their leading monomials are those of `monoid`.
    pub(crate) fn holds(&self, monoid: &Monoid, control: &Control) -> Result<bool, Error> {
        Ok(self.series == toric::hilbert_series(&monoid.generators(), &self.degrees, control)?)
    }
}
