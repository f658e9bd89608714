//! How many new elements a degree can have, by Hilbert series.
//!
//! Let `B` be a series that is lexicographically at most that of the quotient by a homogeneous ideal. If the
//! leading monomials found so far give the values of `B` below degree `d`, and `k` more in degree `d`, then
//! at most `k` leading monomials of degree `d` are missing. Once `k` are found, all other pairs of that degree
//! reduce to zero.
//!
//! `B` is the true series if another basis has shown it. Otherwise it is that of a complete intersection
//! with the generators' degrees: dividing by a form of degree `e` multiplies a series by `1 - T^e` and adds
//! the series of the form's annihilator, which is not negative.

use std::time::{Duration, Instant};

use termorder_machine::turns::within;
use termorder_poly::{Control, Exponent};

use crate::thresholds::FREE_SERIES_TIME;
use crate::{Error, HilbertSeries, Result};

/// What is known of the series `B`.
pub(super) enum Bound {
    /// The degrees of the generators.
    CompleteIntersection(Vec<u128>),
    Series(HilbertSeries),
    Unknown,
}

/// A bound, with the time that has gone into comparing series with it.
pub(super) struct Forecast {
    pub(super) bound: Bound,
    start: Instant,
    spent: Duration,
}

impl Forecast {
    pub(super) fn new(bound: Bound) -> Self {
        Self { bound, start: Instant::now(), spent: Duration::ZERO }
    }

    /// For the `leads` of a basis that is complete below `degree`: the first degree from there on in which
    /// elements can be missing, and how many at most. `None` if nothing is known.
    pub(super) fn missing<'a>(
        &mut self,
        leads: impl Iterator<Item = &'a [Exponent]>,
        degrees: &[u64],
        degree: u128,
        control: &Control,
    ) -> Result<Option<(u128, usize)>> {
        let began = Instant::now();
        let limit = (FREE_SERIES_TIME + (began - self.start)).saturating_sub(2 * self.spent);
        let difference = within::<_, Error>(limit, control, |control| {
            if let Bound::CompleteIntersection(generators) = &self.bound {
                self.bound =
                    Bound::Series(HilbertSeries::of_complete_intersection(generators, degrees, control)?);
            }
            let Bound::Series(bound) = &self.bound else { return Ok(None) };
            Ok(Some(HilbertSeries::of_monomial_ideal(leads, degrees, control)?.first_difference(bound)))
        });
        self.spent += began.elapsed();
        Ok(match difference?.flatten() {
            None => None,
            Some(None) => Some((u128::MAX, 0)),
            Some(Some((first, excess))) if first >= degree && excess > 0 => {
                Some((first, usize::try_from(&excess).unwrap_or(usize::MAX)))
            }
            Some(Some(_)) => {
                self.bound = Bound::Unknown;
                None
            }
        })
    }
}
