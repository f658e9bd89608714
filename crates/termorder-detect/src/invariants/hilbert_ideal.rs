//! Generators of the invariants where the characteristic does not divide the order of the group.
//!
//! Averaging over the group shows that homogeneous invariants generate the ring exactly if they generate the *Hilbert
//! ideal*, that of all invariants of positive degree. So an invariant is new if it is outside the ideal of those so far.
//! The orbit sums of the standard monomials span what is missing, and once a degree has none, nothing more is.

use std::ops::ControlFlow;

use rustc_hash::{FxHashMap, FxHashSet};
use termorder_control::Control;
use termorder_groebner::{groebner_basis, normal_forms};
use termorder_poly::{Exponent, Polynomial, Ring, TermOrder};

use super::group::{PermutationGroup, check_size, next_degree, sum};
use crate::Error;

/// Calls `visit`, until it breaks, with a minimal set of orbit sums that generate the invariants together with `given`.
pub(super) fn missing_generators(
    ring: &Ring,
    group: &PermutationGroup,
    given: &[Polynomial],
    control: &Control,
    visit: &mut dyn FnMut(Polynomial) -> ControlFlow<()>,
) -> Result<(), Error> {
    let (order, variables) = (TermOrder::grevlex(), ring.variable_count());
    // The order of the group is Noether's bound.
    let bound = group.degree_bound().min(u64::try_from(group.order()).unwrap_or(u64::MAX));
    let (mut basis, mut standard, mut new) = (Vec::new(), vec![vec![0; variables]], Vec::new());
    for degree in 1..=bound {
        new.extend(given.iter().filter(|f| f.total_degree() == Some(degree)).cloned());
        if !new.is_empty() {
            basis.append(&mut new);
            basis = groebner_basis(ring, &basis, &order, control)?;
        }
        let divides =
            |f: &Polynomial, monomial: &[Exponent]| f.exponents(0).iter().zip(monomial).all(|(a, b)| a <= b);
        let mut next = Vec::new();
        for monomial in next_degree(&standard) {
            control.check()?;
            check_size(next.len(), variables)?;
            next.extend((!basis.iter().any(|f| divides(f, &monomial))).then_some(monomial));
        }
        standard = next;
        if standard.is_empty() {
            break;
        }
        let (mut sums, mut seen) = (Vec::new(), FxHashSet::default());
        for monomial in group.squarefree_monomials(degree).chain(standard.iter().cloned()) {
            if !seen.contains(&monomial) {
                let orbit = group.orbit(&monomial, control)?;
                sums.push(sum(ring, &orbit)?);
                seen.extend(orbit);
                check_size(seen.len(), variables)?;
            }
        }
        let mut echelon = FxHashMap::<Vec<Exponent>, Polynomial>::default();
        for (mut form, orbit_sum) in normal_forms(ring, &sums, &basis, &order, control)?.into_iter().zip(sums)
        {
            while !form.is_zero()
                && let Some(pivot) = echelon.get(form.exponents(0))
            {
                control.check()?;
                form = form.sub(&pivot.scale(form.coefficient(0))?)?;
            }
            if !form.is_zero() {
                if visit(orbit_sum).is_break() {
                    return Ok(());
                }
                new.push(form.monic(&order));
                echelon.insert(form.exponents(0).to_vec(), form.monic(&order));
            }
        }
    }
    Ok(())
}
