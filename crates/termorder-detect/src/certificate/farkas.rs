//! Multipliers which show that some terms cannot all lead. By Farkas's lemma they exist whenever that is so.

use malachite::base::num::arithmetic::traits::Lcm;
use termorder_control::Control;
use termorder_poly::{Natural, Polynomial};
use termorder_polyhedra::Constraints;
use termorder_verify::proof::format::Row;

use crate::Error;

/// The claim that, in the generator at `.0`, the term `.1` is heavier than the term `.2`.
pub(super) type Comparison = (usize, usize, usize);

/// Positive multiples of some of `comparisons` that add up to a vector with no positive entry.
pub(super) fn refutation(
    generators: &[Polynomial],
    comparisons: &[Comparison],
    control: &Control,
) -> Result<Vec<Row>, Error> {
    let count = comparisons.len();
    let mut constraints = Constraints::new(count);
    for place in 1..=count {
        constraints.inequality(&(0..=count).map(|j| i64::from(j == place)).collect::<Vec<_>>())?;
    }
    constraints.inequality(&(0..=count).map(|j| if j == 0 { -1 } else { 1i64 }).collect::<Vec<_>>())?;
    for variable in 0..generators[0].variable_count() {
        let exponent =
            |generator: usize, term: usize| i64::from(generators[generator].exponents(term)[variable]);
        let losses = comparisons
            .iter()
            .map(|&(generator, lead, other)| exponent(generator, other) - exponent(generator, lead));
        if losses.clone().any(|loss| loss < 0) {
            constraints.inequality(&[0].into_iter().chain(losses).collect::<Vec<_>>())?;
        }
    }
    let point = constraints.feasible_point(control)?.expect("no weight makes all these comparisons true");
    let scale = point.iter().fold(Natural::from(1u32), |scale, entry| scale.lcm(entry.denominator_ref()));
    let used = comparisons.iter().zip(&point).filter(|(_, entry)| **entry != 0u32);
    Ok(used
        .map(|(&(generator, _, other), entry)| {
            (generator, other, (entry.numerator_ref() * &scale / entry.denominator_ref()).to_string())
        })
        .collect())
}
