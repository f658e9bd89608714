//! Buchberger's criterion (section 2.2 of the paper): polynomials are a Gröbner basis exactly if the
//! S-polynomial of each pair reduces to zero.
//!
//! This file applies it to one term order. [`crate::GroebnerTester`] applies it to class after class.

use termorder_poly::{Control, Polynomial, Ring, TermOrder};

use crate::division::Divider;
use crate::error::Reason;
use crate::f4::{Engine, Role};
use crate::pairs::Pairs;
use crate::thresholds::plain_budget;
use crate::{Error, Result};

/// Why some polynomials are no Gröbner basis.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Obstruction {
    /// Two generators, counted from 0, the smaller index first.
    pub pair: (usize, usize),
    /// The nonzero remainder of their S-polynomial, which is formed from the two made monic.
    pub remainder: Polynomial,
}

/// Buchberger's criterion: `None` if `generators` are a Gröbner basis for `order`, and otherwise an S-pair
/// that does not reduce to zero. Pairs of low degree are tried first. Zero generators are ignored.
///
/// # Errors
/// If the rings or the order do not fit, on exponent overflow, and when stopped.
pub fn s_pair_test(
    ring: &Ring,
    generators: &[Polynomial],
    order: &TermOrder,
    control: &Control,
) -> Result<Option<Obstruction>> {
    first_obstruction(ring, &Divider::new(ring, generators, order)?, control)
}

fn first_obstruction(ring: &Ring, basis: &Divider, control: &Control) -> Result<Option<Obstruction>> {
    if basis.divisors.iter().any(|f| f.polynomial.is_constant()) {
        return Ok(None);
    }
    let mut pairs = Pairs::new(vec![1; ring.variable_count()]);
    basis.divisors.iter().try_for_each(|f| pairs.insert(f.lead(), 0, control))?;
    while let Some(sugar) = pairs.lowest_sugar() {
        for pair in pairs.take(sugar) {
            if let Some(found) = obstruction_at(basis, (pair.first, pair.second), control)? {
                return Ok(Some(found));
            }
        }
    }
    Ok(None)
}

fn obstruction_at(
    basis: &Divider,
    (first, second): (usize, usize),
    control: &Control,
) -> Result<Option<Obstruction>> {
    let remainder = basis.s_remainder(first, second, control)?;
    let pair = (basis.divisors[first].source, basis.divisors[second].source);
    Ok((!remainder.is_zero()).then_some(Obstruction { pair, remainder }))
}

/// `None` if `generators` are a Gröbner basis for `order`, and otherwise an S-pair that does not reduce to
/// zero. It decides as [`s_pair_test`] does, but reduces large input in matrices.
///
/// # Errors
/// As for [`groebner_basis`](crate::groebner_basis).
pub fn obstruction(
    ring: &Ring,
    generators: &[Polynomial],
    order: &TermOrder,
    control: &Control,
) -> Result<Option<Obstruction>> {
    let basis = Divider::new(ring, generators, order)?;
    basis.budget.set(plain_budget(generators));
    match first_obstruction(ring, &basis, control) {
        Err(Error::GivenUp(Reason::OverBudget)) => basis.budget.set(u64::MAX),
        result => return result,
    }
    let suspects = match suspect_pairs(ring, generators, order, control) {
        Ok(None) => return Ok(None),
        Ok(Some(suspects)) => suspects,
        Err(error) if error.calls_for_plain_division() => Vec::new(),
        Err(error) => return Err(error),
    };
    // Another choice of reducers can clear every suspect, but then some other pair fails.
    let mut found = suspects.into_iter().filter_map(|pair| obstruction_at(&basis, pair, control).transpose());
    found.next().map_or_else(|| first_obstruction(ring, &basis, control), |found| found.map(Some))
}

/// Reduces the S-pairs of nonzero `generators`, a degree at a time. `None` if they are a Gröbner basis, and
/// otherwise the pairs of the first degree that fails, the likeliest culprits first.
fn suspect_pairs<'a>(
    ring: &Ring,
    generators: impl IntoIterator<Item = &'a Polynomial>,
    order: &TermOrder,
    control: &Control,
) -> Result<Option<Vec<(usize, usize)>>> {
    let mut engine = Engine::new(ring, order, None, control);
    let mut pairs = Pairs::new(vec![1; ring.variable_count()]);
    let elements = engine.add_all(generators)?;
    elements.iter().try_for_each(|&element| pairs.insert(&engine.lead(element), 0, control))?;
    while let Some(degree) = pairs.lowest_sugar() {
        let mut taken: Vec<_> = pairs.take(degree).iter().map(|pair| (pair.first, pair.second)).collect();
        let halves = engine.halves(taken.iter().copied())?;
        let rows: Vec<usize> =
            halves.iter().filter(|half| half.role == Role::Row).map(|half| half.element).collect();
        let remainders = engine.remainders(halves, &elements)?;
        if let Some(row) = remainders.iter().position(|(monomials, _)| !monomials.is_empty()) {
            taken.sort_by_key(|&(first, second)| first != rows[row] && second != rows[row]);
            return Ok(Some(taken));
        }
    }
    Ok(None)
}
