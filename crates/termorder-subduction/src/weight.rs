//! Weights that stand for term orders.

use malachite::base::num::arithmetic::traits::{AddMulAssign, DivMod, UnsignedAbs};
use malachite::base::num::basic::traits::{One, Zero};
use termorder_poly::{Control, Exponent, Integer, Natural, Polynomial, TermOrder};

use crate::Error;

pub(crate) fn weigh(weight: &[Natural], monomial: &[Exponent]) -> Natural {
    weight.iter().zip(monomial).filter(|&(_, &e)| e > 0).map(|(w, &e)| w * Natural::from(e)).sum()
}

/// Whether term `lead` is the one heaviest of `f`.
pub(crate) fn is_heaviest<W: Ord>(f: &Polynomial, lead: usize, weigh: impl Fn(&[Exponent]) -> W) -> bool {
    let top = (lead < f.len()).then(|| weigh(f.exponents(lead)));
    top.is_some_and(|top| (0..f.len()).all(|term| term == lead || weigh(f.exponents(term)) < top))
}

/// A positive weight that gives the nonzero `generators` the leading terms that `order` gives them, and those terms.
pub(crate) fn class_of_order(
    order: &TermOrder,
    variables: usize,
    generators: &[Polynomial],
    control: &Control,
) -> Result<(Vec<Natural>, Vec<usize>), Error> {
    let leads: Vec<usize> =
        generators.iter().map(|f| f.leading_term(order).expect("it is not zero")).collect();
    let mut pairs = Vec::new();
    for (f, &lead) in generators.iter().zip(&leads) {
        pairs.extend(
            (0..f.len()).filter(|&term| term != lead).map(|term| (f.exponents(lead), f.exponents(term))),
        );
    }
    Ok((representing_weight(order, variables, &pairs, control)?, leads))
}

/// A positive weight under which the first monomial of each pair, the larger one in `order`, is the heavier.
///
/// The rows of the order's matrix are added from the last to the first, each as often as the pairs that it
/// decides need. It is zero on the pairs that later rows decide, so these stay right.
fn representing_weight(
    order: &TermOrder,
    variables: usize,
    pairs: &[(&[Exponent], &[Exponent])],
    control: &Control,
) -> Result<Vec<Natural>, Error> {
    let difference = |&(a, b): &(&[Exponent], &[Exponent])| {
        let entries = a.iter().zip(b).enumerate().filter(|(_, (a, b))| a != b);
        entries.map(|(i, (&a, &b))| (i, Integer::from(i64::from(a) - i64::from(b)))).collect()
    };
    let units = (0..variables).map(|i| vec![(i, Integer::ONE)]);
    let mut undecided: Vec<Vec<(usize, Integer)>> = pairs.iter().map(difference).chain(units).collect();
    let dot = |row: &[Integer], direction: &[(usize, Integer)]| -> Integer {
        direction.iter().map(|(i, entry)| &row[*i] * entry).sum()
    };
    let mut stages = Vec::new();
    for row in order.to_matrix(variables) {
        control.check()?;
        let decided: Vec<_> = undecided.extract_if(.., |direction| dot(&row, direction) != 0).collect();
        stages.push((row, decided));
    }
    let mut weight = vec![Integer::ZERO; variables];
    for (row, decided) in stages.iter().rev() {
        let needed =
            |direction: &Vec<_>| (-dot(&weight, direction)).div_mod(dot(row, direction)).0 + Integer::ONE;
        let times = decided.iter().map(needed).fold(Integer::ZERO, Integer::max);
        weight.iter_mut().zip(row).for_each(|(w, entry)| w.add_mul_assign(&times, entry));
    }
    Ok(weight.into_iter().map(UnsignedAbs::unsigned_abs).collect())
}
