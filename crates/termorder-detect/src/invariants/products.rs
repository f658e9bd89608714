//! Generators of the invariants over any prime field, by linear algebra in each degree up to Göbel's bound.
//!
//! The orbit sums are a basis of the invariants, and each is known by its largest monomial in lex. What is new in a degree
//! is what the products of a generator and an orbit sum do not span. Those products lead with the product of the two
//! largest monomials, so most of the elimination is a back substitution.

use std::ops::ControlFlow;

use rustc_hash::FxHashMap;
use termorder_control::Control;
use termorder_poly::{Exponent, Polynomial, PrimeField, Ring};

use super::group::{PermutationGroup, check_size, next_degree, sum};
use crate::Error;

type Orbit = Vec<Vec<Exponent>>;
/// Pairs of an orbit and its coefficient, in ascending order of the orbits.
type Row = Vec<(usize, u64)>;

/// Calls `visit`, until it breaks, with a minimal set of orbit sums that generate the invariants together with `given`.
pub(super) fn missing_generators(
    ring: &Ring,
    field: PrimeField,
    group: &PermutationGroup,
    given: &[Polynomial],
    control: &Control,
    visit: &mut dyn FnMut(Polynomial) -> ControlFlow<()>,
) -> Result<(), Error> {
    let mut monomials = vec![vec![0; ring.variable_count()]];
    let (mut generators, mut by_degree, mut held) = (given.to_vec(), vec![vec![monomials.clone()]], 0);
    for degree in 1..=group.degree_bound() {
        monomials = next_degree(&monomials).collect();
        held += monomials.len();
        check_size(held, ring.variable_count())?;
        let orbits = orbits(group, &monomials, control)?;
        let places: FxHashMap<&[Exponent], usize> =
            orbits.iter().map(|orbit| &orbit[0][..]).zip(0..).collect();
        let mut rows = Vec::new();
        for f in &generators {
            let Some(rest) = f.total_degree().and_then(|own| degree.checked_sub(own)) else { continue };
            for orbit in &by_degree[rest as usize] {
                control.check()?;
                rows.push(product(field, f, orbit, &places));
            }
        }
        for place in outside_the_span(field, orbits.len(), &rows, control)? {
            generators.push(sum(ring, &orbits[place])?);
            if visit(generators[generators.len() - 1].clone()).is_break() {
                return Ok(());
            }
        }
        by_degree.push(orbits);
    }
    Ok(())
}

/// The orbits of `monomials`, which descend in lex. They ascend by their largest monomials, and begin with those.
fn orbits(
    group: &PermutationGroup,
    monomials: &[Vec<Exponent>],
    control: &Control,
) -> Result<Vec<Orbit>, Error> {
    let (mut orbits, mut is_seen) = (Vec::new(), vec![false; monomials.len()]);
    for place in 0..monomials.len() {
        if !is_seen[place] {
            let orbit = group.orbit(&monomials[place], control)?;
            for image in &orbit {
                is_seen[monomials.binary_search_by(|other| image.cmp(other)).expect("all are listed")] = true;
            }
            orbits.push(orbit);
        }
    }
    orbits.reverse();
    Ok(orbits)
}

/// The product of the invariant `f` and the sum of `orbit`.
fn product(field: PrimeField, f: &Polynomial, orbit: &Orbit, places: &FxHashMap<&[Exponent], usize>) -> Row {
    let (mut row, mut monomial) = (Row::new(), Vec::new());
    for (exponents, coefficient) in f.terms() {
        let coefficient = field.residue(coefficient).expect("it is in the field");
        for other in orbit {
            monomial.clear();
            monomial.extend(exponents.iter().zip(other).map(|(a, b)| a + b));
            row.extend(places.get(&monomial[..]).map(|&place| (place, coefficient)));
        }
    }
    row.sort_unstable();
    row.dedup_by(|next, first| (next.0 == first.0).then(|| first.1 = field.add(first.1, next.1)).is_some());
    row.retain(|&(_, entry)| entry != 0);
    row
}

/// The columns in which no combination of `rows` ends.
fn outside_the_span(
    field: PrimeField,
    columns: usize,
    rows: &[Row],
    control: &Control,
) -> Result<Vec<usize>, Error> {
    let mut pivots: Vec<Option<&Row>> = vec![None; columns];
    rows.iter().for_each(|row| row.last().into_iter().for_each(|&(last, _)| pivots[last] = Some(row)));
    let free: Vec<usize> = (0..columns).filter(|&column| pivots[column].is_none()).collect();
    check_size(columns, free.len())?;
    let add = |sum: &mut [u64], factor: u64, vector: &[u64]| {
        sum.iter_mut().zip(vector).for_each(|(sum, &entry)| *sum = field.add(*sum, field.mul(factor, entry)));
    };
    let negated_inverse = |entry: u64| field.sub(0, field.inverse(entry).expect("the entry is not zero"));
    let image = |terms: &[(usize, u64)], scale: u64, images: &[Vec<u64>]| {
        let mut sum = vec![0; free.len()];
        terms.iter().for_each(|&(column, entry)| add(&mut sum, field.mul(entry, scale), &images[column]));
        sum
    };
    // This writes each column in the free ones, modulo the pivots.
    let mut images: Vec<Vec<u64>> = Vec::with_capacity(columns);
    for (column, pivot) in pivots.iter().enumerate() {
        control.check()?;
        images.push(match pivot.and_then(|row| row.split_last()) {
            Some((&(_, last), others)) => image(others, negated_inverse(last), &images),
            None => free.iter().map(|&other| (other == column).into()).collect(),
        });
    }
    let (mut echelon, mut rank) = (vec![None::<Vec<u64>>; free.len()], 0);
    for row in rows {
        control.check()?;
        let mut vector = if rank < free.len() { image(row, 1, &images) } else { break };
        while let Some(last) = vector.iter().rposition(|&entry| entry != 0) {
            let Some(pivot) = &echelon[last] else {
                (echelon[last], rank) = (Some(vector), rank + 1);
                break;
            };
            let factor = field.mul(vector[last], negated_inverse(pivot[last]));
            add(&mut vector[..=last], factor, pivot);
        }
    }
    Ok(free.into_iter().zip(echelon).filter(|(_, pivot)| pivot.is_none()).map(|(column, _)| column).collect())
}
