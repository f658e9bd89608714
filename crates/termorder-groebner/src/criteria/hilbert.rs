//! The Hilbert criterion for ideals: homogeneous generators are a Gröbner basis exactly if the ideal of their
//! leading monomials has the Hilbert series of their ideal. The former lies in the initial ideal, which has that
//! series for every order. Section 3.5 of the paper cites it from Gritzmann and Sturmfels.

use std::sync::OnceLock;

use termorder_poly::{Control, Exponent, Polynomial, Ring, TermOrder};

use crate::thresholds::{SERIES_WORK_PER_PAIR, SERIES_WORK_PER_TERM};
use crate::{HilbertSeries, Result, Verdict, groebner_basis};

/// The series of the quotient by the ideal of `generators`, which are homogeneous for `degrees`.
pub(crate) fn ideal_series(
    ring: &Ring,
    generators: &[Polynomial],
    degrees: &[u64],
    control: &Control,
) -> Result<HilbertSeries> {
    let order = TermOrder::weight(degrees.iter().copied());
    let basis = groebner_basis(ring, generators, &order, control)?;
    HilbertSeries::of_monomial_ideal(
        basis.iter().filter_map(|f| f.leading_exponents(&order)),
        degrees,
        control,
    )
}

/// The verdict on the class with these leading monomials, given the [`ideal_series`].
pub(crate) fn verdict_by_series<'a>(
    leads: impl Iterator<Item = &'a [Exponent]>,
    series: &HilbertSeries,
    control: &Control,
) -> Result<Verdict> {
    let agrees = HilbertSeries::of_monomial_ideal(leads, series.denominator_degrees(), control)? == *series;
    Ok(if agrees { Verdict::Basis } else { Verdict::NotBasis { witness: None } })
}

/// The series of the ideal as the first class that passes gives it, without a Gröbner basis being computed.
#[derive(Default)]
pub(crate) struct LearnedSeries {
    /// The leading monomials of a class that passed, with the number of terms that its reductions added.
    passed: OnceLock<(Vec<Vec<Exponent>>, u64)>,
    /// The series of that class and its cost, unless it costs much more than the reductions did.
    series: OnceLock<Option<(HilbertSeries, u64)>>,
}

impl LearnedSeries {
    /// Notes a class that has passed by reductions that added `work` terms.
    pub(crate) fn note_pass<'a>(&self, leads: impl Iterator<Item = &'a [Exponent]>, work: u64) {
        self.passed.get_or_init(|| (leads.map(<[Exponent]>::to_vec).collect(), work));
    }

    /// Whether a series costs less than merely listing the pairs of so many generators.
    pub(crate) fn is_cheap(&self, generators: usize) -> bool {
        let pairs = (generators as u64).pow(2) / 2;
        matches!(self.series.get(), Some(Some((_, cost))) if *cost < SERIES_WORK_PER_PAIR * pairs)
    }

    /// Whether reductions that have added `work` terms should give way to the series.
    pub(crate) fn is_due(&self, work: u64) -> bool {
        match self.series.get() {
            Some(Some((_, cost))) => 2 * work * SERIES_WORK_PER_TERM > *cost,
            Some(None) => false,
            None => self.passed.get().is_some_and(|(_, cost)| 8 * work > *cost),
        }
    }

    /// Whether the series shows, at a bounded cost, that the class with these leading monomials passes.
    pub(crate) fn agrees(&self, leads: &[&[Exponent]], degrees: &[u64], control: &Control) -> Result<bool> {
        let Some((passed, work)) = self.passed.get() else { return Ok(false) };
        let series_of = |leads: &[&[Exponent]]| {
            HilbertSeries::within_budget(leads, degrees, work * SERIES_WORK_PER_TERM, control)
        };
        if self.series.get().is_none() {
            let series = series_of(&passed.iter().map(Vec::as_slice).collect::<Vec<_>>())?;
            self.series.get_or_init(|| series);
        }
        let Some(Some((target, _))) = self.series.get() else { return Ok(false) };
        Ok(series_of(leads)?.is_some_and(|(series, _)| series == *target))
    }
}
