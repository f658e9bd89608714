//! Membership in a monoid, by two searches that take turns.
//!
//! Dividing generators out is fast for monomials of low degree. Walking the lattice of relations is fast where
//! there are few of those, whatever the degree, and it sees at once what lies outside the monoid's group.

use termorder_poly::{Control, Exponent};

use super::generators::Monoid;
use super::lattice::Lattice;
use super::search::Search;
use crate::Error;
use crate::factors::{Factorizer, Factors};
use crate::meter::Meter;
use crate::thresholds::FIRST_FACTORISATION_WORK;

impl Monoid {
    /// The power of each generator in a product that equals `monomial`, or `None` if there is no such product.
    ///
    /// The problem is NP-complete. The time is bounded by a polynomial in the number of divisors of `monomial`.
    ///
    /// # Errors
    /// If `monomial` has the wrong length, and when stopped.
    pub fn factor(&self, monomial: &[Exponent], control: &Control) -> Result<Option<Vec<Exponent>>, Error> {
        Error::check_length(self.variables, monomial.len())?;
        let mut factors = Vec::new();
        let found = Membership::default().run(self, monomial, &mut factors, &mut Meter::new(control))?;
        let mut powers = vec![0; self.len()];
        factors.iter().for_each(|&(generator, power)| powers[generator as usize] = power);
        Ok(found.then_some(powers))
    }

    /// Whether `monomial` is a product of generators.
    ///
    /// # Errors
    /// As for [`Monoid::factor`].
    pub fn contains(&self, monomial: &[Exponent], control: &Control) -> Result<bool, Error> {
        Ok(self.factor(monomial, control)?.is_some())
    }
}

/// The scratch space of searches in one monoid.
#[derive(Clone, Debug, Default)]
pub(crate) struct Membership {
    search: Search,
    lattice: Lattice,
    /// Whether the lattice gave the last answer, and so has the first turn.
    lattice_is_first: bool,
}

impl Membership {
    /// To be called when the monoid changes.
    pub(crate) fn forget(&mut self) {
        self.search.forget();
        self.lattice_is_first = false;
    }

    /// Whether `monomial` is in the monoid. If so, `factors` is set to generators and their powers.
    pub(crate) fn run(
        &mut self,
        monoid: &Monoid,
        monomial: &[Exponent],
        factors: &mut Factors,
        meter: &mut Meter,
    ) -> Result<bool, Error> {
        let mut work = FIRST_FACTORISATION_WORK;
        while Lattice::suits(monoid) {
            let found = if !self.lattice_is_first {
                meter.attempt(work, |meter| self.search.run(monoid, monomial, factors, meter))?
            } else if self.lattice.follow(monoid) {
                meter.attempt(work, |meter| self.lattice.factor(monomial, factors, meter))?
            } else {
                break;
            };
            if let Some(found) = found {
                return Ok(found);
            }
            (self.lattice_is_first, work) = (!self.lattice_is_first, work.saturating_mul(2));
        }
        self.search.run(monoid, monomial, factors, meter)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_two_searches_agree_while_generators_come_and_go() {
        let (mut random, control, mut counts) = (fastrand::Rng::with_seed(1), Control::new(), [0; 2]);
        for variables in (1..6).flat_map(|variables| [variables; 20]) {
            let (mut monoid, mut lattice) = (Monoid::trivial(variables), Lattice::default());
            let size = random.usize(1..variables + 5);
            for _ in 0..40 {
                monoid.truncate(random.usize(..=monoid.len()));
                while monoid.len() < size {
                    monoid
                        .push(&(0..variables).map(|_| random.u32(..5) * random.u32(..2)).collect::<Vec<_>>());
                }
                assert!(lattice.follow(&monoid));
                let value = |factors: &Factors| -> Vec<u32> {
                    let entry = |v| factors.iter().map(|&(i, k)| monoid.generator(i as usize)[v] * k).sum();
                    (0..variables).map(entry).collect()
                };
                let mut monomial = value(&(0..size as u32).map(|i| (i, random.u32(..3))).collect());
                monomial[random.usize(..variables)] += random.u32(..3);
                let (mut factors, meter) = (Vec::new(), &mut Meter::new(&control));
                let expected = Search::default().run(&monoid, &monomial, &mut factors, meter).unwrap();
                assert_eq!(
                    lattice.factor(&monomial, &mut factors, meter),
                    Ok(expected),
                    "{monoid:?} {monomial:?}"
                );
                assert!(!expected || value(&factors) == monomial);
                counts[usize::from(expected)] += 1;
                for vector in lattice.short_relations() {
                    let relation = crate::relation::Relation::of_vector(vector.iter().copied());
                    assert_eq!(value(&relation.left), value(&relation.right));
                }
            }
        }
        assert!(counts.iter().all(|&count| count > 500), "{counts:?}");
    }

    #[test]
    fn high_degrees_take_little_work() {
        let generators = [[2, 4, 0, 2], [4, 2, 2, 0], [0, 2, 4, 2], [2, 0, 2, 4], [2, 2, 2, 2], [6, 2, 0, 2]];
        let (monoid, control) = (Monoid::new(4, generators).unwrap(), Control::new());
        for (monomial, expected) in
            [([16_000, 12_000, 10_000, 12_001], false), ([16_000, 12_000, 10_000, 12_000], true)]
        {
            let run =
                |meter: &mut Meter| Membership::default().run(&monoid, &monomial, &mut Vec::new(), meter);
            assert_eq!(Meter::new(&control).attempt(1 << 22, run), Ok(Some(expected)));
        }
    }
}
