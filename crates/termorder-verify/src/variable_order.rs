//! An order of the variables in which binomials are likely to have a small Gröbner basis.
//!
//! Any order would do for the proof, so nothing here is trusted. The basis is small when the leading monomials crowd
//! on few variables. So the next cheapest variable is the one that is already known to be in most of them.

use std::collections::BTreeSet;

use termorder_poly::Control;

use crate::error::Error;

/// The sides of the binomials that have one image, each as the list of its variables.
pub(crate) type Fibre = BTreeSet<Vec<usize>>;

/// What a variable gains by a monomial that is known to lead, beside the 1 that it gains by each that is settled.
const LEAD: isize = 4;

/// All `count` variables, starting with the one that is to be cheapest in the reverse lexicographic order.
pub(crate) fn cheapest_first(
    cheapest: usize,
    count: usize,
    fibres: &[Fibre],
    control: &Control,
) -> Result<Vec<usize>, Error> {
    let (mut open, mut scores): (Vec<&Fibre>, _) = (fibres.iter().collect(), vec![0; count]);
    fibres.iter().flatten().flatten().for_each(|&variable| scores[variable] -= 1);
    let (mut order, mut left) = (Vec::new(), BTreeSet::from_iter(0..count));
    let mut next = Some(cheapest);
    while let Some(variable) = next {
        control.check()?;
        // In a fibre that has the variable, the monomials without it lead.
        let settled = open.extract_if(.., |fibre| fibre.iter().any(|side| side.contains(&variable)));
        for side in settled.flatten() {
            let gain = if side.contains(&variable) { 1 } else { 1 + LEAD };
            side.iter().for_each(|&other| scores[other] += gain);
        }
        left.remove(&variable);
        order.push(variable);
        next = left.iter().copied().max_by_key(|&other| scores[other]);
    }
    Ok(order)
}
