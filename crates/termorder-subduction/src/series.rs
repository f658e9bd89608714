//! Hilbert series of graded algebras.

use std::collections::BTreeMap;

use malachite::base::num::arithmetic::traits::{DivExact, Gcd};
use termorder_groebner::{HilbertSeries, toric};
use termorder_poly::{Control, Integer, Polynomial, Rational, Ring, TermOrder};

use crate::completion::by_either_method;
use crate::elimination::Graph;
use crate::grading::degree;
use crate::{Error, generator_degrees, without_repeats};

/// The degrees of the nonconstant generators, and their greatest common divisor.
fn positive_degrees(
    ring: &Ring,
    generators: &[Polynomial],
    grading: &[u64],
) -> Result<(Vec<u64>, u64), Error> {
    let mut degrees = generator_degrees(ring, generators, grading)?;
    degrees.retain(|&degree| degree > 0);
    let divisor = degrees.iter().fold(0, |divisor, &degree| divisor.gcd(degree));
    Ok((degrees, divisor))
}

/// The degrees of the nonconstant generators, divided by their greatest common divisor.
pub(crate) fn coprime_degrees(
    ring: &Ring,
    generators: &[Polynomial],
    grading: &[u64],
) -> Result<Vec<u64>, Error> {
    let (degrees, divisor) = positive_degrees(ring, generators, grading)?;
    Ok(degrees.into_iter().map(|degree| degree / divisor).collect())
}

/// The Hilbert series of the algebra of the generators, when variable `i` has degree `grading[i]`.
///
/// The degrees of the generators are divided by their greatest common divisor, and the denominator has one
/// factor for each nonconstant generator. The series comes from a SAGBI basis or from elimination, whichever
/// is found first.
///
/// # Errors
/// As for [`generator_degrees`], if an exponent is too large, and when stopped.
pub fn algebra_series(
    ring: &Ring,
    generators: &[Polynomial],
    grading: &[u64],
    control: &Control,
) -> Result<HilbertSeries, Error> {
    let degrees = coprime_degrees(ring, generators, grading)?;
    let (_, divisor) = positive_degrees(ring, generators, grading)?;
    let generators = without_repeats(generators, control)?;
    let from_basis = |basis: &mut crate::completion::Basis, control: &Control| {
        let leads = basis.subducer.leads.monoid().generators();
        let own = leads.iter().map(|lead| u64::try_from(degree(grading, lead) / u128::from(divisor)));
        let own: Vec<u64> = own.collect::<Result<_, _>>().map_err(|_| Error::TooLarge)?;
        over_denominator(&toric::hilbert_series(&leads, &own, control)?, &degrees, control)
    };
    let by_elimination = |control: &Control| {
        let own = coprime_degrees(ring, &generators, grading)?;
        over_denominator(&Graph::new(ring, &generators, control)?.series(&own, control)?, &degrees, control)
    };
    by_either_method(ring, &generators, grading, false, control, from_basis, by_elimination)
}

/// The Hilbert series of the algebra of the generators' leading monomials, graded as in [`algebra_series`].
///
/// For homogeneous generators the two are equal exactly if they are a SAGBI basis. Here only the leading
/// monomials have to fit the grading.
///
/// # Errors
/// As for [`algebra_series`], and if the order does not fit the ring.
pub fn initial_algebra_series(
    ring: &Ring,
    generators: &[Polynomial],
    order: &TermOrder,
    grading: &[u64],
    control: &Control,
) -> Result<HilbertSeries, Error> {
    order.check(ring.variable_count())?;
    ring.check(generators)?;
    let lead =
        |f: &Polynomial| ring.polynomial(f.leading_exponents(order).map(|lead| (lead, Rational::from(1))));
    let monomials: Vec<Polynomial> = generators.iter().map(lead).collect::<Result<_, _>>()?;
    let degrees = coprime_degrees(ring, &monomials, grading)?;
    let leads: Vec<_> = monomials.iter().filter(|f| !f.is_constant()).map(|f| f.exponents(0)).collect();
    over_denominator(&toric::hilbert_series(&leads, &degrees, control)?, &degrees, control)
}

/// The same series over the product of `1 - T^d` for these degrees, where its numerator is a polynomial.
fn over_denominator(
    series: &HilbertSeries,
    degrees: &[u64],
    control: &Control,
) -> Result<HilbertSeries, Error> {
    let mut numerator: BTreeMap<u128, Integer> = series.numerator().iter().cloned().collect();
    let mut surplus = series.denominator_degrees().to_vec();
    let mut lacking = BTreeMap::<u64, u64>::new();
    for &step in degrees {
        match surplus.iter().position(|&other| other == step) {
            Some(position) => drop(surplus.swap_remove(position)),
            None => *lacking.entry(step).or_default() += 1,
        }
    }
    // Equal factors are multiplied in at once, by the binomial theorem.
    for (step, times) in lacking {
        for (power, mut coefficient) in numerator.clone() {
            for k in 1..=times {
                control.check()?;
                coefficient = -(coefficient * Integer::from(times + 1 - k)).div_exact(Integer::from(k));
                *numerator.entry(power + u128::from(step) * u128::from(k)).or_default() += &coefficient;
            }
        }
    }
    for step in surplus {
        let mut quotient = BTreeMap::new();
        while let Some((power, coefficient)) = numerator.pop_first() {
            control.check()?;
            if coefficient != 0 {
                *numerator.entry(power + u128::from(step)).or_default() += &coefficient;
                quotient.insert(power, coefficient);
            }
        }
        numerator = quotient;
    }
    Ok(HilbertSeries::new(numerator.into_iter().collect(), degrees.to_vec())?)
}
