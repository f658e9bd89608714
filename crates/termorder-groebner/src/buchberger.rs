//! Buchberger's algorithm, plainly: one S-pair at a time, in the field's own numbers.

use termorder_poly::{Control, Polynomial, Ring, TermOrder};

use crate::Result;
use crate::division::Divider;
use crate::pairs::Pairs;

/// The reduced Gröbner basis as [`groebner_basis`](crate::groebner_basis) gives it, by Buchberger's
/// algorithm with the Gebauer-Möller criteria and the sugar strategy. It is the plain counterpart of F4.
///
/// # Errors
/// If the rings or the order do not fit, on exponent overflow, and when stopped.
pub fn buchberger(
    ring: &Ring,
    generators: &[Polynomial],
    order: &TermOrder,
    control: &Control,
) -> Result<Vec<Polynomial>> {
    buchberger_within(ring, generators, order, u64::MAX, control)
}

/// [`buchberger()`], which gives up after computing `budget` words of coefficients.
pub(crate) fn buchberger_within(
    ring: &Ring,
    generators: &[Polynomial],
    order: &TermOrder,
    budget: u64,
    control: &Control,
) -> Result<Vec<Polynomial>> {
    ring.check(generators)?;
    let mut basis = Divider::new(ring, &[], order)?;
    basis.budget.set(budget);
    let mut pairs = Pairs::new(vec![1; ring.variable_count()]);
    let extend = |basis: &mut Divider, pairs: &mut Pairs, remainder: Polynomial, sugar: u128| -> Result<()> {
        if let Some(lead) = remainder.leading_exponents(order) {
            pairs.insert(lead, sugar, control)?;
            basis.push(remainder.monic(order), basis.divisors.len());
        }
        Ok(())
    };
    for f in generators {
        let remainder = basis.remainder(f, control)?;
        extend(&mut basis, &mut pairs, remainder, f.total_degree().map_or(0, u128::from))?;
    }
    while let Some(sugar) = pairs.lowest_sugar() {
        for pair in pairs.take(sugar) {
            let remainder = basis.s_remainder(pair.first, pair.second, control)?;
            extend(&mut basis, &mut pairs, remainder, sugar)?;
        }
    }
    let mut minimal = pairs.minimal();
    minimal.sort_by(|&i, &j| order.compare(pairs.lead(i), pairs.lead(j)));
    minimal.into_iter().map(|index| basis.with_reduced_tail(index, control)).collect()
}
