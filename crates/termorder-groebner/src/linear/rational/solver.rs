//! The steps of the solver for QQ: solve modulo one prime, lift, and prove.

use std::iter::once;

use malachite::base::num::arithmetic::traits::{DivExact, Lcm, UnsignedAbs};
use malachite::base::num::basic::traits::One;
use termorder_poly::{Control, Integer, Natural, Rational};

use super::images::{Images, Supply};
use super::proof::Problem;
use super::remainders::Lifter;
use crate::Result;
use crate::linear::echelon::Pivot;
use crate::linear::matrix::{Fractions, Matrix, Row, Solver};
use crate::parallel::map_all;

#[derive(Default)]
pub(crate) struct RationalSolver {
    images: Images,
}

/// The tails of `image` in the columns of those of `first`, if they fit there.
fn align(image: Vec<Pivot<u32>>, first: &[Pivot<u32>]) -> Option<Vec<Vec<u32>>> {
    let fit = |(pivot, model): (Pivot<u32>, &Pivot<u32>)| {
        let mut entries = pivot.tail.columns.iter().zip(pivot.tail.coefficients).peekable();
        let at =
            |column| entries.next_if(|&(own, _)| own == column).map_or(0, |(_, coefficient)| coefficient);
        let tail = model.tail.columns.iter().map(at).collect();
        (pivot.lead == model.lead && entries.next().is_none()).then_some(tail)
    };
    if image.len() == first.len() { image.into_iter().zip(first).map(fit).collect() } else { None }
}

impl RationalSolver {
    /// Guesses the tails of the echelon form whose image modulo the `first_prime` is `first`.
    fn lift(
        &mut self,
        matrix: &Matrix,
        (first_prime, first): (usize, &[Pivot<u32>]),
        supply: &mut Supply,
        attempt: u64,
        control: &Control,
    ) -> Result<Option<Vec<Fractions>>> {
        if first.is_empty() {
            return Ok(Some(Vec::new()));
        }
        let mut sources: Vec<usize> = first.iter().map(|pivot| pivot.source).collect();
        sources.sort_unstable();
        let tails = first.iter().map(|pivot| pivot.tail.coefficients.clone()).collect();
        let mut lifter = Lifter::new(self.images.primes[first_prime].modulus, tails, attempt);
        while !lifter.is_misled() {
            let primes = self.images.draw(supply, lifter.batch(), control)?;
            let solve = |&prime: &usize| {
                Ok(align(self.images.of(matrix, prime, control).echelon(&sources, sources.len())?, first))
            };
            for (&prime, image) in primes.iter().zip(map_all(&primes, matrix.is_heavy(), &solve)?) {
                lifter.add(self.images.primes[prime].modulus, image);
            }
            if let Some(tails) = lifter.try_finish(control)? {
                return Ok(Some(tails));
            }
        }
        Ok(None)
    }
}

fn pivots_by_column(matrix: &Matrix) -> Vec<Option<&Row>> {
    (0..matrix.width).map(|column| matrix.pivots.get(column)).collect()
}

impl Solver for RationalSolver {
    fn push(&mut self, coefficients: &[&Rational], control: &Control) -> Result<()> {
        let mut common = Natural::ONE;
        for coefficient in coefficients.iter().filter(|c| *c.denominator_ref() != 1u32) {
            control.check()?;
            common = common.lcm(coefficient.denominator_ref());
        }
        let cleared = |c: &&Rational| {
            control.check()?;
            let size = (&common).div_exact(c.denominator_ref()) * c.numerator_ref();
            Ok(Integer::from_sign_and_abs((**c > 0u32) == (*coefficients[0] > 0u32), size))
        };
        let mut numerators = coefficients.iter().map(cleared).collect::<Result<Vec<_>>>()?;
        let denominator = numerators.remove(0).unsigned_abs();
        let mut tail = Fractions { numerators, denominator };
        tail.cancel(control)?;
        self.images.push(tail);
        Ok(())
    }

    fn tail(&self, element: usize) -> Fractions {
        let Fractions { numerators, denominator } = &self.images.elements[element].tail;
        Fractions { numerators: numerators.clone(), denominator: denominator.clone() }
    }

    fn echelon(&mut self, matrix: &Matrix, enough: usize, control: &Control) -> Result<Vec<Vec<u32>>> {
        let (old, all_rows) = (self.images.elements.len(), Vec::from_iter(0..matrix.rows.len()));
        let (mut supply, mut attempt) = (self.images.supply(matrix, [], 0), 0);
        loop {
            let prime = self.images.draw(&mut supply, 1, control)?[0];
            let first = self.images.of(matrix, prime, control).echelon(&all_rows, enough)?;
            if let Some(tails) = self.lift(matrix, (prime, &first), &mut supply, attempt, control)? {
                tails.into_iter().for_each(|tail| self.images.push(tail));
                let new = |(element, pivot): (usize, &Pivot<u32>)| Row {
                    element,
                    columns: pivot.tail.columns.clone(),
                };
                let new: Vec<Row> = (old..).zip(&first).map(new).collect();
                let mut pivots = pivots_by_column(matrix);
                first.iter().zip(&new).for_each(|(pivot, row)| pivots[pivot.lead as usize] = Some(row));
                // At the largest possible rank, the other rows cannot add to the span.
                let mut rows: Vec<usize> = first.iter().map(|pivot| pivot.source).collect();
                rows.sort_unstable();
                let rows = if first.len() == enough { &rows } else { &all_rows };
                let rows = rows.iter().map(|&row| &matrix.rows[row]).collect();
                let mut proof_supply = self.images.supply(matrix, old..old + new.len(), 0);
                let problem = Problem { matrix, pivots, rows, expects_zero: true, control };
                if problem.solve(&mut self.images, &mut proof_supply)?.is_some() {
                    return Ok(first
                        .into_iter()
                        .map(|p| once(p.lead).chain(p.tail.columns).collect())
                        .collect());
                }
                self.images.truncate(old);
                // Skipping ahead gets past a long run of unlucky primes in few attempts.
                supply.next = supply.next.max(proof_supply.next).max(2 * prime);
            }
            attempt += 1;
        }
    }

    fn remainders(&mut self, matrix: &Matrix, control: &Control) -> Result<Vec<(Vec<u32>, Fractions)>> {
        let (pivots, rows) = (pivots_by_column(matrix), matrix.rows.iter().collect());
        let mut supply = self.images.supply(matrix, [], 0);
        let problem = Problem { matrix, pivots, rows, expects_zero: false, control };
        Ok(problem.solve(&mut self.images, &mut supply)?.expect("any remainder will do"))
    }
}
