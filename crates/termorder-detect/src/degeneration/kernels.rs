//! Sorts matrices of leading exponents by their kernels, up to a group that permutes the columns.
//!
//! The orthogonal projection onto the row space depends on the kernel alone, and its diagonal, taken modulo a prime,
//! colours the columns. Only the symmetries that sort these colours best can map one kernel to another, and each of
//! those is checked exactly. The colours are those of the rational projection if the rank modulo the prime is the true
//! one, and that is checked too. So no orbit is listed, unless too many symmetries tie in that search.

use rustc_hash::FxHashMap;
use termorder_control::Control;
use termorder_lattice::{hermite_form, kernel, rank, saturation};
use termorder_poly::{Exponent, Integer, PrimeField};

use crate::Error;
use crate::symmetry::Cosets;

/// The symmetries that tie in the search for the best ones may take this many entries.
const MOST_ENTRIES: usize = 1 << 26;
const PRIME: u64 = (1 << 61) - 1;

type Matrix = Vec<Vec<Integer>>;

/// The orbits of kernels that have been met, numbered in that order. All matrices have the same rank.
pub(super) struct Kernels {
    group: Cosets,
    /// That rank, once a matrix has been met.
    rank: Option<usize>,
    /// The number of kernels in each orbit.
    pub(super) orbit_sizes: Vec<u64>,
    /// For each sorted colouring, the orbits that have it, each with a basis of its first kernel in that arrangement.
    by_colours: FxHashMap<Vec<u64>, Vec<(usize, Matrix)>>,
    /// The orbit of each row space, where orbits are listed.
    by_row_space: FxHashMap<Matrix, usize>,
}

impl Kernels {
    pub(super) fn new(group: Cosets) -> Self {
        Self {
            group,
            rank: None,
            orbit_sizes: Vec::new(),
            by_colours: Default::default(),
            by_row_space: Default::default(),
        }
    }

    /// The orbit of the kernel of the matrix with these columns.
    pub(super) fn orbit(&mut self, columns: &[&[Exponent]], control: &Control) -> Result<usize, Error> {
        if columns.is_empty() || self.group.order() == u64::MAX {
            return self.orbit_by_listing(columns, control);
        }
        let rank = self.rank.map_or_else(|| rank(&rows(columns), control), Ok)?;
        let colours = projection_diagonal(columns, *self.rank.insert(rank)).ok_or(Error::UnluckyPrime)?;
        let Some(frames) = self.group.best(&colours, MOST_ENTRIES / columns.len()) else {
            return self.orbit_by_listing(columns, control);
        };
        let arranged =
            |frame: &[u32]| frame.iter().map(|&column| columns[column as usize]).collect::<Vec<_>>();
        let frames = || frames.chunks_exact(columns.len());
        let first = frames().next().expect("a group has an element");
        let known = self
            .by_colours
            .entry(first.iter().map(|&column| colours[column as usize]).collect())
            .or_default();
        for (orbit, basis) in &*known {
            control.check()?;
            if frames().any(|frame| annihilates(&arranged(frame), basis)) {
                return Ok(*orbit);
            }
        }
        let basis = kernel(&rows(&arranged(first)), columns.len(), control)?;
        let mut stabiliser = 0;
        for frame in frames() {
            control.check()?;
            stabiliser += u64::from(annihilates(&arranged(frame), &basis));
        }
        known.push((self.orbit_sizes.len(), basis));
        self.orbit_sizes.push(self.group.order() / stabiliser);
        Ok(self.orbit_sizes.len() - 1)
    }

    /// The plain counterpart of [`Kernels::orbit`], which keeps every kernel.
    fn orbit_by_listing(&mut self, columns: &[&[Exponent]], control: &Control) -> Result<usize, Error> {
        let start = hermite_form(&saturation(&rows(columns), control)?, control)?;
        if let Some(&orbit) = self.by_row_space.get(&start) {
            return Ok(orbit);
        }
        let (orbit, before, mut waiting) = (self.orbit_sizes.len(), self.by_row_space.len(), vec![start]);
        while let Some(space) = waiting.pop() {
            if self.by_row_space.insert(space.clone(), orbit).is_none() {
                for generator in &self.group.generators {
                    let image =
                        |row: &Vec<Integer>| generator.iter().map(|&i| row[i as usize].clone()).collect();
                    waiting.push(hermite_form(&space.iter().map(image).collect::<Vec<_>>(), control)?);
                }
            }
        }
        self.orbit_sizes.push((self.by_row_space.len() - before) as u64);
        Ok(orbit)
    }
}

fn rows(columns: &[&[Exponent]]) -> Matrix {
    let height = columns.first().map_or(0, |column| column.len());
    (0..height).map(|row| columns.iter().map(|column| column[row].into()).collect()).collect()
}

fn annihilates(columns: &[&[Exponent]], vectors: &Matrix) -> bool {
    vectors.iter().all(|vector| {
        let support: Vec<_> = vector.iter().zip(columns).filter(|(entry, _)| **entry != 0).collect();
        (0..columns[0].len()).all(|row| {
            let terms = support.iter().filter(|(_, column)| column[row] != 0);
            terms.map(|(entry, column)| *entry * Integer::from(column[row])).sum::<Integer>() == 0
        })
    })
}

/// `sum + a * b` modulo the prime.
#[inline]
fn add_product(sum: u64, a: u64, b: u64) -> u64 {
    let total = u128::from(a) * u128::from(b) + u128::from(sum);
    let folded = (total as u64 & PRIME) + (total >> 61) as u64;
    if folded >= PRIME { folded - PRIME } else { folded }
}

/// The diagonal of the projection onto the row space, by Gram and Schmidt. `None` if the prime divides a norm, or
/// lowers the `rank`.
fn projection_diagonal(columns: &[&[Exponent]], rank: usize) -> Option<Vec<u64>> {
    let field = PrimeField::new(PRIME).expect("this Mersenne number is prime");
    let dot = |a: &[u64], b: &[u64]| a.iter().zip(b).fold(0, |sum, (&a, &b)| add_product(sum, a, b));
    let (mut diagonal, mut basis) = (vec![0; columns.len()], Vec::<(Vec<u64>, u64)>::new());
    for row in 0..columns[0].len() {
        let mut row: Vec<u64> = columns.iter().map(|column| column[row].into()).collect();
        for (earlier, inverse_norm) in &basis {
            let factor = field.sub(0, add_product(0, dot(&row, earlier), *inverse_norm));
            row.iter_mut()
                .zip(earlier)
                .for_each(|(entry, &other)| *entry = add_product(*entry, factor, other));
        }
        if row.iter().any(|&entry| entry != 0) {
            let inverse_norm = field.inverse(dot(&row, &row))?;
            for (sum, &entry) in diagonal.iter_mut().zip(&row) {
                *sum = add_product(*sum, add_product(0, entry, entry), inverse_norm);
            }
            basis.push((row, inverse_norm));
        }
    }
    (basis.len() == rank).then_some(diagonal)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn colours_and_listing_give_the_same_orbits() {
        let (control, mut random) = (Control::new(), fastrand::Rng::with_seed(1));
        let generators = [vec![1, 0, 2, 3, 4, 5], vec![1, 2, 3, 0, 4, 5], vec![0, 1, 2, 3, 5, 4]];
        let [mut fast, mut plain] =
            [(); 2].map(|()| Kernels::new(Cosets::new(&generators, &48u32.into(), 6, &control).unwrap()));
        for _ in 0..400 {
            let columns: Vec<[Exponent; 2]> = (0..6).map(|_| [1, random.u32(0..3)]).collect();
            let columns: Vec<&[Exponent]> = columns.iter().map(|column| &column[..]).collect();
            if columns.iter().any(|column| *column != columns[0]) {
                assert_eq!(
                    fast.orbit(&columns, &control).unwrap(),
                    plain.orbit_by_listing(&columns, &control).unwrap()
                );
            }
        }
        assert!(fast.orbit_sizes == plain.orbit_sizes && fast.orbit_sizes.len() > 20);
    }

    #[test]
    fn a_prime_that_lowers_the_rank_gives_no_colours() {
        // The determinant is 2^61 - 1.
        let columns: [&[Exponent]; 4] =
            [&[1 << 30, 1, 0, 0], &[0, 1 << 30, 1, 0], &[0, 0, 2, 1], &[1, 0, 0, 1]];
        assert!(
            projection_diagonal(&columns, 4).is_none() && projection_diagonal(&columns[1..], 3).is_some()
        );
    }
}
