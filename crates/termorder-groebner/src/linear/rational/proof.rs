//! Exact reduction over QQ, done modulo primes and proved by a bound.
//!
//! Let `G_k` be the pivots as integer polynomials. For a row `r` and an integer `D` that clears its
//! denominators, sweeps modulo primes with product `M` give integers `z_k` and an integer vector `z` in the
//! free columns, with
//!
//! ```text
//! D r = sum z_k G_k + z   (mod M).
//! ```
//!
//! If every summand on both sides is smaller than `M` divided by their number, the congruence is an equation,
//! and `z / D` is the remainder. This holds for any `D` and any primes; a bad choice only makes the bound
//! fail. `D` and the number of primes are guessed from random combinations of the rows.
//!
//! The `z_k` are never formed. Only the leading bits of `z_k / M` are needed, and they are a sum in
//! fixed-point arithmetic, sixteen rows at a time.

use malachite::base::num::arithmetic::traits::Lcm;
use malachite::base::num::basic::traits::One;
use malachite::base::num::logic::traits::SignificantBits;
use termorder_machine::hash::mix;
use termorder_poly::{Control, Natural};

use super::images::{Images, Supply};
use super::remainders::Moduli;
use super::smallness::Reciprocals;
use crate::error::Reason;
use crate::linear::kernel::{LANES, Lanes, Modulus};
use crate::linear::matrix::{Fractions, Matrix, Row};
use crate::parallel::map_all;
use crate::{Error, Result};

/// A block keeps 68 bytes for each column and prime, up to this many times.
const MAX_SHARES: usize = 1 << 26;

/// The residues of sixteen rows in one column.
type Column = (u32, [u32; LANES]);

/// Rows to reduce exactly.
pub(super) struct Problem<'a> {
    pub(super) matrix: &'a Matrix,
    /// The tail of each column's pivot.
    pub(super) pivots: Vec<Option<&'a Row>>,
    pub(super) rows: Vec<&'a Row>,
    /// Whether to give up at the first remainder that is not zero.
    pub(super) expects_zero: bool,
    pub(super) control: &'a Control,
}

enum Outcome<T> {
    Done(T),
    NotZero,
    BoundFailed,
}

type Remainders = Vec<(Vec<u32>, Fractions)>;

/// A well-mixed function of its arguments.
fn random(attempt: u64, index: usize) -> u64 {
    mix(mix(attempt) ^ index as u64)
}

/// Sixteen numbers from 1 to 2^12.
fn random_lanes(attempt: u64, index: usize) -> Lanes {
    let words = [0, 1, 2, 3].map(|part| random(attempt, 4 * index + part));
    Lanes(std::array::from_fn(|lane| (words[lane / 4] >> (16 + 12 * (lane % 4)) & 0xfff) + 1))
}

impl Problem<'_> {
    /// The remainders, or `None` if zero was expected and one is not.
    pub(super) fn solve(&self, images: &mut Images, supply: &mut Supply) -> Result<Option<Remainders>> {
        let mut primes = Vec::new();
        // There are at most `2^count_bits` summands in each coefficient of the congruence.
        let count_bits = (self.matrix.width + 2).significant_bits();
        for attempt in 0.. {
            let Some((denominator, mut bits)) = self.probe(images, supply, &mut primes, attempt)? else {
                break;
            };
            for row in &self.rows {
                let element = &images.elements[row.element];
                let row_bits = denominator.significant_bits() + element.height + 1;
                bits = bits.max(row_bits - element.tail.denominator.significant_bits());
            }
            // Now `D r` is below `2^bits`, and the `count` primes have a product above `2^(bits + count_bits)`.
            let wanted = bits + count_bits + 16 + 64 * attempt;
            let mut count = 0;
            let moduli = loop {
                count = (count + 1).max(wanted.div_ceil(31) as usize);
                self.extend(images, supply, &mut primes, count)?;
                let moduli = self.moduli(images, &primes[..count])?;
                if moduli.bits() > wanted {
                    break moduli;
                }
            };
            match self.prove(images, &primes[..count], &moduli, &denominator, count_bits)? {
                Outcome::Done(remainders) => return Ok(Some(remainders)),
                Outcome::NotZero => break,
                Outcome::BoundFailed => {}
            }
        }
        Ok(None)
    }

    fn extend(
        &self,
        images: &mut Images,
        supply: &mut Supply,
        primes: &mut Vec<usize>,
        count: usize,
    ) -> Result<()> {
        if count.saturating_mul(self.matrix.width) > MAX_SHARES {
            return Err(Error::GivenUp(Reason::LongChain));
        }
        primes.extend(images.draw(supply, count.saturating_sub(primes.len()), self.control)?);
        Ok(())
    }

    fn moduli(&self, images: &Images, primes: &[usize]) -> Result<Moduli> {
        Moduli::new(primes.iter().map(|&prime| images.primes[prime].modulus).collect(), self.control)
    }

    /// Guesses `D`, a multiple of the rows' denominators, and the bits of the largest summand.
    fn probe(
        &self,
        images: &mut Images,
        supply: &mut Supply,
        primes: &mut Vec<usize>,
        attempt: u64,
    ) -> Result<Option<(Natural, u64)>> {
        let mut samples: Vec<[u32; LANES]> = Vec::new();
        loop {
            let count = samples.len() + (samples.len() / 4).max(2);
            self.extend(images, supply, primes, count)?;
            let sample = |&prime: &usize| self.sample(images, prime, attempt);
            for sample in map_all(&primes[samples.len()..count], self.matrix.is_heavy(), &sample)? {
                let Some(sample) = sample else { return Ok(None) };
                samples.push(sample);
            }
            let residues: Vec<&[u32]> = samples.iter().map(|sample| &sample[..]).collect();
            let moduli = self.moduli(images, &primes[..count])?;
            if let Some(guess) =
                moduli.reconstruct(&residues, Natural::ONE, 24 * (attempt + 1), self.control)?
            {
                // A random sum loses a factor 2 of its denominator quite often.
                let mut denominator = &guess.denominator << 3;
                for row in &self.rows {
                    self.control.check()?;
                    let own = &images.elements[row.element].tail.denominator;
                    if &denominator % own != 0u32 {
                        denominator = denominator.lcm(own);
                    }
                }
                let gained = denominator.significant_bits() - guess.denominator.significant_bits();
                return Ok(Some((denominator, guess.numerators[LANES - 1].significant_bits() + gained)));
            }
        }
    }

    /// Reduces sixteen random combinations of the rows, and gives for each a random combination of its
    /// `z_k / D`. The last one weighs them by the size of `G_k`.
    fn sample(&self, images: &Images, prime: usize, attempt: u64) -> Result<Option<[u32; LANES]>> {
        let image = images.of(self.matrix, prime, self.control);
        let (modulus, mut block, mut sums) = (image.modulus, image.block([])?, [0u128; LANES]);
        block.rewind();
        for (index, row) in self.rows.iter().enumerate() {
            block.subtract(
                &random_lanes(2 * attempt, index),
                &row.columns,
                row.coefficients(image.elements),
            )?;
        }
        while let Some((column, values)) = block.take_next() {
            let (inverse, size) = match self.pivots[column] {
                None if self.expects_zero => return Ok(None),
                None => (1, 1),
                Some(pivot) => {
                    block.subtract(&values, &pivot.columns, pivot.coefficients(image.elements))?;
                    images.primes[prime].scales[pivot.element]
                }
            };
            let mut values = modulus.scaled(&values, inverse);
            values[LANES - 1] = modulus.residue(u64::from(values[LANES - 1]) * size) as u32;
            for ((sum, value), weight) in
                sums.iter_mut().zip(values).zip(random_lanes(2 * attempt + 1, column).0)
            {
                *sum += u128::from(u64::from(value) * weight);
            }
        }
        Ok(Some(sums.map(|sum| (sum % u128::from(modulus.field().modulus())) as u32)))
    }

    fn prove(
        &self,
        images: &Images,
        primes: &[usize],
        moduli: &Moduli,
        denominator: &Natural,
        count_bits: u64,
    ) -> Result<Outcome<Remainders>> {
        let scales = moduli.shares(denominator, self.control)?;
        let heights = self.pivots.iter().flatten().map(|pivot| images.elements[pivot.element].height);
        let reciprocals = Reciprocals::new(&moduli.primes, heights.max().unwrap_or(0) + count_bits);
        let is_heavy = self.matrix.entries * primes.len() > 50_000;
        let blocks = map_all(self.rows.chunks(LANES), is_heavy, &|rows| {
            let sweep = |(&prime, &scale): (&usize, &u64)| self.shares(images, prime, scale, rows);
            let sweeps = map_all(primes.iter().zip(&scales), is_heavy && self.rows.len() <= LANES, &sweep)?;
            let mut sweeps: Vec<&[Column]> = sweeps.iter().map(Vec::as_slice).collect();
            let empty =
                || (Vec::new(), Fractions { numerators: Vec::new(), denominator: denominator.clone() });
            let mut remainders: Remainders = rows.iter().map(|_| empty()).collect();
            let mut shares = vec![[0; LANES]; primes.len()];
            while let Some(column) = sweeps.iter().filter_map(|sweep| Some(sweep.first()?.0)).min() {
                if primes.len() > 256 || column % 64 == 0 {
                    self.control.check()?;
                }
                for (sweep, share) in sweeps.iter_mut().zip(&mut shares) {
                    let is_here = sweep.first().is_some_and(|first| first.0 == column);
                    *share = if is_here { sweep[0].1 } else { [0; LANES] };
                    *sweep = &sweep[usize::from(is_here)..];
                }
                if let Some(pivot) = self.pivots[column as usize] {
                    if reciprocals.are_small(&shares, images.elements[pivot.element].height + count_bits) {
                        continue;
                    }
                    return Ok(Outcome::BoundFailed);
                } else if self.expects_zero {
                    return Ok(Outcome::NotZero);
                }
                for (lane, (columns, fractions)) in remainders.iter_mut().enumerate() {
                    if shares.iter().any(|share| share[lane] != 0) {
                        let entry =
                            moduli.integer(&shares.iter().map(|share| share[lane]).collect::<Vec<_>>());
                        if entry.significant_bits() + count_bits >= moduli.bits() {
                            return Ok(Outcome::BoundFailed);
                        }
                        columns.push(column);
                        fractions.numerators.push(entry);
                    }
                }
            }
            if !self.expects_zero {
                remainders.iter_mut().try_for_each(|(_, fractions)| fractions.cancel(self.control))?;
            }
            Ok(Outcome::Done(remainders))
        })?;
        let mut all = Vec::new();
        for block in blocks {
            match block {
                Outcome::Done(remainders) => all.extend(remainders),
                failure => return Ok(failure),
            }
        }
        Ok(Outcome::Done(all))
    }

    /// The shares of `z_k` and `z` modulo one prime, in the columns where some are not zero.
    fn shares(&self, images: &Images, prime: usize, scale: u64, rows: &[&Row]) -> Result<Vec<Column>> {
        let image = images.of(self.matrix, prime, self.control);
        let (mut block, mut shares) = (image.block(rows.iter().copied())?, Vec::new());
        while let Some((column, values)) = block.take_next() {
            let mut factor = scale;
            if let Some(pivot) = self.pivots[column] {
                block.subtract(&values, &pivot.columns, pivot.coefficients(image.elements))?;
                factor = image.modulus.residue(scale * images.primes[prime].scales[pivot.element].0);
            }
            shares.push((column as u32, image.modulus.scaled(&values, factor)));
        }
        Ok(shares)
    }
}
