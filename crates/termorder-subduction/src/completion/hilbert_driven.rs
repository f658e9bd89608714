//! The Hilbert series of the algebra drives a completion: it says how many elements a degree lacks.
//!
//! Once they are found, the other relations of that degree lift and need not be subduced (Bruns and Conca,
//! "Sagbi combinatorics of maximal minors and a Sagbi algorithm"). The series takes an elimination, which may
//! cost far more than the completion. So it is tried now and then, for a share of the time spent so far.

use std::time::Duration;

use termorder_groebner::{HilbertSeries, toric};
use termorder_machine::turns::within;
use termorder_poly::{Control, Integer, Polynomial, Ring};

use crate::elimination::Graph;
use crate::grading::degree;
use crate::{Error, Monoid, generator_degrees};

/// Hilbert functions are only listed up to this degree.
const HIGHEST_DEGREE: u128 = 1 << 14;

pub(super) struct HilbertDriver<'a> {
    ring: &'a Ring,
    generators: Vec<Polynomial>,
    grading: &'a [u64],
    degrees: Vec<u64>,
    /// The time spent on subduction, which is all that the series can save.
    pub(super) spent: Duration,
    next_try: Duration,
    series: Option<HilbertSeries>,
    /// The series of the monoid when it had that many generators, unless that took too long.
    monoid_series: Option<(usize, Option<HilbertSeries>)>,
}

impl<'a> HilbertDriver<'a> {
    pub(super) fn new(ring: &'a Ring, generators: &[Polynomial], grading: &'a [u64]) -> Result<Self, Error> {
        let generators: Vec<Polynomial> = generators.iter().filter(|f| !f.is_constant()).cloned().collect();
        let degrees = generator_degrees(ring, &generators, grading)?;
        let (spent, next_try) = (Duration::ZERO, Duration::from_millis(4));
        Ok(Self { ring, generators, grading, degrees, spent, next_try, series: None, monoid_series: None })
    }

    /// How many generators of degree `wanted` the monoid lacks, if that is known. It lacks none of lower
    /// degree. `listed` is the number of its elements of that degree, if they have been counted.
    pub(super) fn missing(
        &mut self,
        wanted: u128,
        monoid: &Monoid,
        listed: Option<usize>,
        control: &Control,
    ) -> Result<Option<usize>, Error> {
        let spent = self.spent;
        if self.series.is_none() && spent >= self.next_try {
            self.next_try = spent.saturating_mul(3);
            let eliminate = |control: &Control| {
                Graph::new(self.ring, &self.generators, control)?.series(&self.degrees, control)
            };
            // Without the series the completion is slower, but no less right.
            self.series = within(spent / 4, control, eliminate).unwrap_or_default();
            control.check()?;
        }
        let Some(series) = self.series.as_ref().filter(|_| wanted <= HIGHEST_DEGREE) else { return Ok(None) };
        let value =
            |series: &HilbertSeries| series.values(wanted as usize + 1).pop().expect("a value was asked for");
        if listed.is_none() && self.monoid_series.as_ref().is_none_or(|(size, _)| *size != monoid.len()) {
            let leads = monoid.generators();
            let degrees: Vec<u64> = leads.iter().map(|lead| degree(self.grading, lead) as u64).collect();
            let count = |control: &Control| Ok::<_, Error>(toric::hilbert_series(&leads, &degrees, control)?);
            self.monoid_series = Some((monoid.len(), within(spent, control, count)?));
        }
        let counted = || self.monoid_series.as_ref().and_then(|(_, own)| own.as_ref().map(value));
        let present = listed.map(Integer::from).or_else(counted);
        Ok(present.and_then(|present| usize::try_from(&(value(series) - present)).ok()))
    }
}

#[cfg(test)]
mod tests {
    use termorder_poly::{ReadOptions, System, TermOrder, families, read};

    use super::*;
    use crate::completion::Basis;
    use crate::meter::Meter;

    #[test]
    fn the_series_changes_no_result() {
        let control = Control::new();
        let parsed = |text| read(text, &ReadOptions::default()).unwrap();
        for (System { ring, polynomials, .. }, limit) in [
            (parsed("x^6, x^5*y, y^5*z, x*z^5, y^6 + y^3*z^3"), 66),
            (parsed("x^2 + y*z, x*y + z^2, x*z - y^2, y^2 + 2*z^2"), 10),
            (parsed("x + y, x*y, x*y^2"), 9),
            (families::example("principal-minors-3").unwrap(), 20),
        ] {
            let total = vec![1; ring.variable_count()];
            let mut driver = HilbertDriver::new(&ring, &polynomials, &total).unwrap();
            driver.spent = Duration::from_secs(3600);
            let [plain, driven] = [None, Some(driver)].map(|driver| {
                let mut basis = Basis::new(&ring, &polynomials, &TermOrder::lex(), false, &control).unwrap();
                let complete =
                    basis.complete_graded(&total, limit, driver, &mut Meter::new(&control)).unwrap();
                (complete, basis.polynomials().unwrap())
            });
            assert!(plain.1.len() > polynomials.len());
            assert_eq!(plain, driven);
        }
    }

    #[test]
    fn the_series_counts_what_is_missing() {
        let System { ring, polynomials, .. } = families::example("no-finite-sagbi").unwrap();
        let mut driver = HilbertDriver::new(&ring, &polynomials, &[1, 1]).unwrap();
        let (monoid, control) = (Monoid::new(2, [[1, 0], [1, 1], [1, 2]]).unwrap(), Control::new());
        assert_eq!(driver.missing(4, &monoid, Some(3), &control), Ok(None));
        driver.spent = Duration::from_secs(3600);
        for (degree, listed, missing) in [(3, None, 0), (4, None, 1), (4, Some(3), 1)] {
            assert_eq!(driver.missing(degree, &monoid, listed, &control), Ok(Some(missing)));
        }
    }
}
