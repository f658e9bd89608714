//! Whether a monomial is a product of others. Both methods here try every way.

use std::collections::HashSet;

use termorder_poly::{Control, Exponent, Integer};

use crate::error::{Error, fits};
use crate::lattice::{echelon, integers, remainder, with_combinations};

/// A search by division that takes this many steps tries the lattice, unless that has more than so many candidates.
const STEPS_BEFORE_LATTICE: usize = 256;
const MOST_CANDIDATES: u64 = 1 << 20;

pub(crate) fn divides<T: PartialOrd>(a: &[T], b: &[T]) -> bool {
    a.iter().zip(b).all(|(a, b)| a <= b)
}

/// Divides by the generators. A variable that is left must come from one of them, so it takes one that has the fewest.
pub(crate) fn is_in_monoid(
    monomial: &[Exponent],
    generators: &[&[Exponent]],
    control: &Control,
) -> Result<bool, Error> {
    let (mut seen, mut pending, mut steps) = (HashSet::new(), vec![monomial.to_vec()], 0);
    while let Some(rest) = pending.pop() {
        control.check()?;
        steps += 1;
        if steps == STEPS_BEFORE_LATTICE
            && let Some(verdict) = by_lattice(monomial, generators, control)?
        {
            return Ok(verdict);
        }
        let divisors: Vec<_> = generators.iter().filter(|generator| divides(generator, &rest)).collect();
        let sources = |variable: usize| divisors.iter().filter(move |generator| generator[variable] > 0);
        let left = (0..rest.len()).filter(|&variable| rest[variable] > 0);
        let Some(variable) = left.min_by_key(|&variable| sources(variable).count()) else { return Ok(true) };
        for &generator in sources(variable) {
            let quotient: Vec<Exponent> = rest.iter().zip(*generator).map(|(a, b)| a - b).collect();
            fits(seen.len(), monomial.len() + 8, "the search in the monoid")?;
            if seen.insert(quotient.clone()) {
                pending.push(quotient);
            }
        }
    }
    Ok(false)
}

/// Looks among all integer combinations of the generators that give the monomial for one with no negative entry.
fn by_lattice(
    monomial: &[Exponent],
    generators: &[&[Exponent]],
    control: &Control,
) -> Result<Option<bool>, Error> {
    fits(generators.len(), 4 * (generators.len() + monomial.len()), "the search in the monoid")?;
    let ((rows, rank), variables) = (with_combinations(generators, control)?, monomial.len());
    let mut start = integers(monomial);
    start.resize(variables + generators.len(), Integer::from(0));
    let left = remainder(start, &rows[..rank]);
    if left[..variables].iter().any(|entry| *entry != 0) {
        return Ok(Some(false));
    }
    let mut relations: Vec<_> = rows[rank..].iter().map(|row| row[variables..].to_vec()).collect();
    echelon(&mut relations, generators.len(), control)?;

    // Each relation settles the power of its first generator, which the later ones leave alone.
    let (mut moves, mut candidates) = (Vec::new(), Integer::from(1));
    for relation in relations {
        let first = relation.iter().position(|entry| *entry != 0).expect("the relations are independent");
        let quotients = monomial.iter().zip(generators[first]).filter_map(|(a, b)| a.checked_div(*b));
        let (highest, sign) = (
            Integer::from(quotients.min().unwrap_or(0)),
            Integer::from(if relation[first] > 0 { 1 } else { -1 }),
        );
        let relation: Vec<Integer> = relation.iter().map(|entry| entry * &sign).collect();
        candidates *= &highest / &relation[first] + Integer::from(1);
        moves.push((relation, first, highest));
    }
    if candidates > MOST_CANDIDATES || moves.len() > 20 {
        return Ok(None);
    }
    has_powers(left[variables..].iter().map(|entry| -entry).collect(), &moves, control).map(Some)
}

/// Whether some multiples of the `moves` leave no entry of `powers` negative. Each move is a relation, the place of its
/// first entry, which is positive, and the highest power that is possible there.
fn has_powers(
    mut powers: Vec<Integer>,
    moves: &[(Vec<Integer>, usize, Integer)],
    control: &Control,
) -> Result<bool, Error> {
    let Some(((relation, first, highest), later)) = moves.split_first() else {
        return Ok(powers.iter().all(|power| *power >= 0));
    };
    let times = &powers[*first] / &relation[*first];
    powers.iter_mut().zip(relation).for_each(|(power, entry)| *power -= &times * entry);
    while powers[*first] <= *highest {
        control.check()?;
        if powers[*first] >= 0 && has_powers(powers.clone(), later, control)? {
            return Ok(true);
        }
        powers.iter_mut().zip(relation).for_each(|(power, entry)| *power += entry);
    }
    Ok(false)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_lattice_agrees_with_a_list_of_all_products() {
        let (mut random, control, mut members) = (fastrand::Rng::with_seed(15), Control::new(), 0);
        for _ in 0..400 {
            let generators: Vec<[Exponent; 3]> =
                (0..random.usize(1..7)).map(|_| [(); 3].map(|()| random.u32(..4))).collect();
            let (monomial, mut products) = ([(); 3].map(|()| random.u32(..12)), vec![[0; 3]]);
            let mut place = 0;
            while let Some(&product) = products.get(place) {
                for next in generators.iter().map(|generator| [0, 1, 2].map(|i| product[i] + generator[i])) {
                    if divides(&next, &monomial) && !products.contains(&next) {
                        products.push(next);
                    }
                }
                place += 1;
            }
            let (generators, is_member) =
                (Vec::from_iter(generators.iter().map(|g| &g[..])), products.contains(&monomial));
            assert_eq!(by_lattice(&monomial, &generators, &control), Ok(Some(is_member)));
            assert_eq!(is_in_monoid(&monomial, &generators, &control), Ok(is_member));
            members += usize::from(is_member);
        }
        assert!(members > 30);
    }
}
