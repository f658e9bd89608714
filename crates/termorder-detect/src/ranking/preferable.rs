//! When one term order is *preferable* to another (Borovik, Duff and Shehu, "Optimal term orders").
//!
//! It is preferable if the algebra of its leading monomials has the larger Hilbert function, at the first degree where
//! the two differ. The order of a SAGBI basis is *optimal*: none is preferable to it.

use malachite::base::num::arithmetic::traits::Gcd;
use termorder_control::Control;
use termorder_groebner::{HilbertSeries, toric};
use termorder_poly::{Exponent, Polynomial, Ring};
use termorder_subduction::generator_degrees;

use crate::Error;

/// The Hilbert series of the algebra of `leads`. The degrees are those of `generators` under `grading`, divided by
/// their greatest common divisor.
pub(super) fn leading_algebra_series(
    ring: &Ring,
    generators: &[Polynomial],
    leads: &[&[Exponent]],
    grading: &[u64],
    control: &Control,
) -> Result<HilbertSeries, Error> {
    let mut degrees = generator_degrees(ring, generators, grading)?;
    let unit = degrees.iter().fold(0, |unit, &degree| degree.gcd(unit)).max(1);
    degrees.iter_mut().for_each(|degree| *degree = (*degree / unit).max(1));
    Ok(toric::hilbert_series(leads, &degrees, control)?)
}
