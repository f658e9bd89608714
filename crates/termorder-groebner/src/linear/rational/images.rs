//! Elements over QQ, and their images modulo the primes that have been needed.

use malachite::base::num::logic::traits::SignificantBits;
use termorder_poly::Control;

use super::remainders::{Residues, primes_below};
use crate::linear::block::Pool;
use crate::linear::echelon::Image;
use crate::linear::kernel::{Modulus, Narrow};
use crate::linear::matrix::{Fractions, Matrix};
use crate::parallel::map_all;
use crate::{Error, Result};

/// A monic polynomial. Times its denominator it is a primitive one over the integers.
pub(super) struct Element {
    pub(super) tail: Fractions,
    /// The coefficients of the primitive polynomial are below `2^height` in size.
    pub(super) height: u64,
}

pub(super) struct Prime {
    pub(super) modulus: Narrow,
    /// The monic elements; empty where not yet needed, or where the prime divides the denominator.
    elements: Vec<Vec<u32>>,
    /// For each of those the inverse of its denominator, and `2^height`.
    pub(super) scales: Vec<(u64, u64)>,
}

#[derive(Default)]
pub(super) struct Images {
    pub(super) elements: Vec<Element>,
    pub(super) primes: Vec<Prime>,
    pool: Pool,
}

/// Hands out, each once, the primes that divide no denominator of some elements.
pub(super) struct Supply {
    elements: Vec<usize>,
    terms: usize,
    pub(super) next: usize,
}

impl Images {
    pub(super) fn push(&mut self, tail: Fractions) {
        let heights = tail.numerators.iter().map(SignificantBits::significant_bits);
        let height = heights.fold(tail.denominator.significant_bits(), u64::max);
        self.elements.push(Element { tail, height });
    }

    /// Forgets all but the first `count` elements.
    pub(super) fn truncate(&mut self, count: usize) {
        self.elements.truncate(count);
        self.primes.iter_mut().for_each(|prime| prime.elements.truncate(count));
    }

    /// The primes from the `next`-th on that suit the elements of `matrix` and the `extra` ones.
    pub(super) fn supply(
        &self,
        matrix: &Matrix,
        extra: impl IntoIterator<Item = usize>,
        next: usize,
    ) -> Supply {
        let mut is_used = vec![false; self.elements.len()];
        let rows = matrix.pivots.iter().chain(&matrix.rows);
        rows.map(|row| row.element).chain(extra).for_each(|element| is_used[element] = true);
        let elements: Vec<usize> = (0..is_used.len()).filter(|&element| is_used[element]).collect();
        let terms = elements.iter().map(|&element| self.elements[element].tail.numerators.len()).sum();
        Supply { elements, terms, next }
    }

    /// The indices of `count` more primes, with the images of the elements ready.
    pub(super) fn draw(
        &mut self,
        supply: &mut Supply,
        count: usize,
        control: &Control,
    ) -> Result<Vec<usize>> {
        let mut drawn = Vec::new();
        while drawn.len() < count {
            let range = supply.next..supply.next + count - drawn.len();
            let mut fresh =
                primes_below(self.primes.last().map_or(u64::MAX, |last| last.modulus.field().modulus()));
            while self.primes.len() < range.end {
                control.check()?;
                let modulus = fresh.next().ok_or(Error::OUT_OF_PRIMES)?;
                self.primes.push(Prime { modulus, elements: Vec::new(), scales: Vec::new() });
            }
            let prepare = |prime: &mut Prime| prime.prepare(&self.elements, &supply.elements, control);
            let suits = map_all(&mut self.primes[range.clone()], supply.terms > 5000, &prepare)?;
            supply.next = range.end;
            drawn.extend(range.zip(suits).filter(|&(_, suits)| suits).map(|(index, _)| index));
        }
        Ok(drawn)
    }

    pub(super) fn of<'a>(
        &'a self,
        matrix: &'a Matrix,
        prime: usize,
        control: &'a Control,
    ) -> Image<'a, Narrow> {
        let Prime { modulus, elements, .. } = &self.primes[prime];
        Image { modulus: *modulus, matrix, elements, pool: &self.pool, control }
    }
}

impl Prime {
    /// Computes the images of the `needed` elements, unless the prime divides a denominator.
    fn prepare(&mut self, elements: &[Element], needed: &[usize], control: &Control) -> Result<bool> {
        let field = self.modulus.field();
        self.elements.resize(elements.len(), Vec::new());
        self.scales.resize(elements.len(), (0, 0));
        let mut residues = Residues::new(field);
        for &index in needed {
            if self.elements[index].is_empty() {
                control.check()?;
                let Element { tail, height } = &elements[index];
                let Some(inverse) = field.inverse(residues.of_natural(&tail.denominator)) else {
                    return Ok(false);
                };
                let monic = |numerator| self.modulus.residue(residues.of(numerator) * inverse) as u32;
                self.elements[index] = std::iter::once(1).chain(tail.numerators.iter().map(monic)).collect();
                self.scales[index] = (inverse, field.pow(2, *height));
            }
        }
        Ok(true)
    }
}
