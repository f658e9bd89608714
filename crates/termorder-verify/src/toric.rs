//! Whether binomials of a toric ideal generate it. This is the one fact that the checker computes afresh.
//!
//! Let `J` be their ideal and `L` the lattice of their exponent differences. If no variable is a zero divisor
//! modulo `J`, then `J` is the lattice ideal of `L`, and that is the toric ideal if `L` is the whole kernel.
//!
//! A variable that is in no minimal leading monomial of a Gröbner basis is no zero divisor. For a homogeneous
//! ideal and the last variable of the reverse lexicographic order, the converse holds too (Bayer and Stillman).
//! If one side of a binomial has no zero divisor, then neither has the other.

use std::cmp::{Ordering, Reverse};
use std::collections::{BTreeMap, BinaryHeap};

use termorder_poly::{Control, Exponent, Integer};

use crate::error::{Error, fits, require};
use crate::lattice::{echelon, remainder, with_combinations};
use crate::monoid::divides;
use crate::variable_order::{Fibre, cheapest_first};

type Monomial = Vec<u64>;
type Binomial = [Monomial; 2];

const NOT_ALL: &str = "the relations do not generate the toric ideal of the leading monomials";

/// The columns are not zero, and both sides of each binomial have the same image under them.
pub(crate) fn check_generators(
    columns: &[&[Exponent]],
    binomials: &[Binomial],
    control: &Control,
) -> Result<(), Error> {
    check_lattice(columns, binomials, control)?;
    let degrees: Vec<u64> = columns.iter().map(|column| column.iter().map(|&e| u64::from(e)).sum()).collect();
    let occurs = |variable: &usize| binomials.iter().flatten().any(|monomial| monomial[*variable] > 0);
    let mut unproved: Vec<usize> = (0..columns.len()).filter(occurs).collect();
    let variables =
        |monomial: &Monomial| (0..columns.len()).filter(|&variable| monomial[variable] > 0).collect();
    let supports: Vec<[Vec<usize>; 2]> =
        binomials.iter().map(|sides| sides.each_ref().map(variables)).collect();
    let fibres = fibres(columns, binomials, &supports);
    let is_proved =
        |unproved: &[usize]| (0..columns.len()).map(|variable| !unproved.contains(&variable)).collect();
    while !unproved.is_empty() {
        // The variable that would prove the most others comes last in the order.
        let with = |variable: usize| {
            let mut is_proved: Vec<bool> = is_proved(&unproved);
            is_proved[variable] = true;
            control
                .check()
                .map(|()| spread(is_proved, &supports).iter().filter(|&&is_proved| is_proved).count())
        };
        let gains = unproved.iter().map(|&variable| with(variable)).collect::<Result<Vec<_>, _>>()?;
        let best =
            (0..gains.len()).min_by_key(|&place| Reverse(gains[place])).expect("a variable is unproved");
        let last = unproved[best];
        let order =
            Order { degrees: &degrees, from_last: cheapest_first(last, columns.len(), &fibres, control)? };
        let leads = minimal_leads(binomials, &order, control)?;
        unproved.retain(|&variable| leads.iter().any(|lead| lead[variable] > 0));
        require(!unproved.contains(&last), NOT_ALL)?;
        let is_proved = spread(is_proved(&unproved), &supports);
        unproved.retain(|&variable| !is_proved[variable]);
    }
    Ok(())
}

/// Sorts the binomials by their image. That only guides the order of the variables, so an overflow does no harm.
fn fibres(columns: &[&[Exponent]], binomials: &[Binomial], supports: &[[Vec<usize>; 2]]) -> Vec<Fibre> {
    let mut by_image: BTreeMap<Vec<u64>, Fibre> = BTreeMap::new();
    for ([monomial, _], sides) in binomials.iter().zip(supports) {
        let add = |row: usize| {
            move |sum: u64, &j: &usize| sum.wrapping_add(monomial[j].wrapping_mul(columns[j][row].into()))
        };
        let image = (0..columns[0].len()).map(|row| sides[0].iter().fold(0, add(row))).collect();
        by_image.entry(image).or_default().extend(sides.clone());
    }
    by_image.into_values().collect()
}

/// Marks the variables on one side of a binomial whenever all those on its other side are marked.
fn spread(mut is_marked: Vec<bool>, supports: &[[Vec<usize>; 2]]) -> Vec<bool> {
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for sides in supports {
            if sides.iter().any(|side| side.iter().all(|&variable| is_marked[variable])) {
                sides
                    .iter()
                    .flatten()
                    .for_each(|&variable| has_changed |= !std::mem::replace(&mut is_marked[variable], true));
            }
        }
    }
    is_marked
}

/// Checks that each vector of a basis of the integer kernel is an integer combination of the binomials.
fn check_lattice(columns: &[&[Exponent]], binomials: &[Binomial], control: &Control) -> Result<(), Error> {
    let (count, height) = (columns.len(), columns.first().map_or(0, |column| column.len()));
    let (rows, rank) = with_combinations(columns, control)?;
    let difference =
        |[a, b]: &Binomial| a.iter().zip(b).map(|(&a, &b)| Integer::from(a) - Integer::from(b)).collect();
    let mut lattice: Vec<Vec<Integer>> = binomials.iter().map(difference).collect();
    let spanned = echelon(&mut lattice, count, control)?;
    for row in &rows[rank..] {
        control.check()?;
        require(
            remainder(row[height..].to_vec(), &lattice[..spanned]).iter().all(|entry| *entry == 0),
            NOT_ALL,
        )?;
    }
    Ok(())
}

/// Degree, then reverse lexicographic.
struct Order<'a> {
    degrees: &'a [u64],
    from_last: Vec<usize>,
}

impl Order<'_> {
    /// Bounding it bounds every exponent too, since reduction keeps the degree.
    fn degree(&self, monomial: &[u64]) -> Result<u64, Error> {
        let add = |sum: u64, (e, d): (&u64, &u64)| sum.checked_add(e.checked_mul(*d)?);
        monomial.iter().zip(self.degrees).try_fold(0, add).ok_or(Error::TooLarge("a degree"))
    }

    /// For monomials of one degree.
    fn compare(&self, a: &[u64], b: &[u64]) -> Ordering {
        self.from_last.iter().map(|&i| b[i].cmp(&a[i])).find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
    }
}

fn rewrite(monomial: &mut [u64], [lead, tail]: &Binomial) {
    monomial.iter_mut().zip(lead).zip(tail).for_each(|((m, lead), tail)| *m = *m - lead + tail);
}

fn lcm(a: &[u64], b: &[u64]) -> Monomial {
    a.iter().zip(b).map(|(&a, &b)| a.max(b)).collect()
}

/// The variables of a monomial, folded into one word. That of a divisor is a subset.
fn mask(monomial: &[u64]) -> u64 {
    monomial
        .iter()
        .enumerate()
        .fold(0, |mask, (variable, &exponent)| mask | u64::from(exponent > 0) << (variable % 64))
}

/// The elements of `basis` that a new leading monomial must be paired with. The multiples of it that earlier ones
/// divide form an ideal, and the pairs for its minimal generators give all syzygies. Coprime pairs reduce to zero.
fn partners(basis: &[Binomial], masks: &[u64], new: &[u64]) -> Vec<usize> {
    let cofactor =
        |lead: &Monomial| lead.iter().zip(new).map(|(a, b)| a.saturating_sub(*b)).collect::<Monomial>();
    let new_mask = mask(new);
    let may_overlap = (0..basis.len()).filter(|&index| masks[index] & new_mask != 0);
    let mut cofactors: Vec<_> = may_overlap.map(|index| (cofactor(&basis[index][0]), index)).collect();
    cofactors.sort_by_cached_key(|(cofactor, _)| cofactor.iter().sum::<u64>());
    let mut minimal: Vec<(u64, Monomial, usize)> = Vec::new();
    for (cofactor, index) in cofactors {
        let own = mask(&cofactor);
        if !minimal.iter().any(|(other, divisor, _)| other & !own == 0 && divides(divisor, &cofactor)) {
            minimal.push((own, cofactor, index));
        }
    }
    minimal
        .into_iter()
        .filter(|(_, cofactor, index)| *cofactor != basis[*index][0])
        .map(|(.., index)| index)
        .collect()
}

/// Buchberger's algorithm, by increasing degree.
fn minimal_leads(
    binomials: &[Binomial],
    order: &Order<'_>,
    control: &Control,
) -> Result<Vec<Monomial>, Error> {
    let (mut basis, mut masks): (Vec<Binomial>, Vec<u64>) = Default::default();
    // A task is a given binomial, or two elements of the basis.
    let mut tasks = BinaryHeap::new();
    for (index, binomial) in binomials.iter().enumerate() {
        tasks.push(Reverse((order.degree(&binomial[0])?, index, None)));
    }
    while let Some(Reverse((_, first, second))) = tasks.pop() {
        let mut sides = match second {
            None => binomials[first].clone(),
            Some(second) => {
                let pair: [&Binomial; 2] = [&basis[first], &basis[second]];
                let mut sides = [(); 2].map(|()| lcm(&pair[0][0], &pair[1][0]));
                sides.iter_mut().zip(pair).for_each(|(side, element)| rewrite(side, element));
                sides
            }
        };
        for side in &mut sides {
            loop {
                let absent = !mask(side);
                let is_reducer = |&i: &usize| masks[i] & absent == 0 && divides(&basis[i][0], side);
                let Some(reducer) = (0..masks.len()).find(is_reducer) else { break };
                control.check()?;
                rewrite(side, &basis[reducer]);
            }
        }
        control.check()?;
        match order.compare(&sides[0], &sides[1]) {
            Ordering::Equal => continue,
            Ordering::Less => sides.reverse(),
            Ordering::Greater => {}
        }
        for index in partners(&basis, &masks, &sides[0]) {
            tasks.push(Reverse((order.degree(&lcm(&basis[index][0], &sides[0]))?, index, Some(basis.len()))));
        }
        masks.push(mask(&sides[0]));
        fits(tasks.len() * 4 + basis.len() * 2 * order.degrees.len(), 1, "the toric ideal")?;
        basis.push(sides);
    }
    // No earlier lead divides a new one, and no later one has a lower degree, so they are all minimal.
    Ok(basis.into_iter().map(|[lead, _]| lead).collect())
}
