//! Chinese remainders and rational reconstruction, for primes below 2^31.

use malachite::base::num::arithmetic::traits::{
    AddMulAssign, DivAssignMod, DivExactAssign, Gcd, SubMulAssign,
};
use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::num::logic::traits::SignificantBits;
use termorder_poly::{Control, Integer, Natural, PrimeField};

use crate::Result;
use crate::linear::kernel::{Modulus, Narrow};
use crate::linear::matrix::Fractions;
use crate::parallel::map_all;

/// The primes that are used, in turn: those below 2^31, descending.
pub(crate) fn primes_below(bound: u64) -> impl Iterator<Item = Narrow> {
    (3..bound.min(Narrow::LIMIT)).rev().filter(|n| n % 2 == 1).flat_map(PrimeField::new).map(Narrow::new)
}

/// Residues of integers of any size modulo one prime.
pub(crate) struct Residues {
    field: PrimeField,
    /// The powers of 2^64.
    powers: Vec<u64>,
    base: u64,
}

impl Residues {
    pub(crate) fn new(field: PrimeField) -> Self {
        Self { field, powers: vec![1], base: field.add(u64::MAX % field.modulus(), 1) }
    }

    pub(crate) fn of_natural(&mut self, value: &Natural) -> u64 {
        let limbs = value.as_limbs_asc();
        while self.powers.len() < limbs.len() {
            self.powers.push(self.field.mul(self.powers[self.powers.len() - 1], self.base));
        }
        let sum: u128 =
            limbs.iter().zip(&self.powers).map(|(&limb, &w)| u128::from(limb) * u128::from(w)).sum();
        (sum % u128::from(self.field.modulus())) as u64
    }

    pub(crate) fn of(&mut self, value: &Integer) -> u64 {
        let residue = self.of_natural(value.unsigned_abs_ref());
        if *value < 0 { self.field.sub(0, residue) } else { residue }
    }
}

/// Computes the sum of `t[i] * M / p[i]`, where `M` is the product of the primes.
struct Tree {
    modulus: Natural,
    parts: Parts,
}

enum Parts {
    Cofactors(Vec<Natural>),
    Halves(Box<[Tree; 2]>),
}

impl Tree {
    fn new(primes: &[Narrow]) -> Self {
        if primes.len() > 256 {
            let (left, right) = primes.split_at(primes.len() / 2);
            let halves = [Self::new(left), Self::new(right)];
            return Self {
                modulus: &halves[0].modulus * &halves[1].modulus,
                parts: Parts::Halves(Box::new(halves)),
            };
        }
        let primes = primes.iter().map(|prime| Natural::from(prime.field().modulus()));
        let modulus: Natural = primes.clone().product();
        Self { parts: Parts::Cofactors(primes.map(|prime| &modulus / prime).collect()), modulus }
    }

    fn sum(&self, factors: &[u32]) -> Natural {
        match &self.parts {
            Parts::Halves(halves) => {
                let (left, right) = factors.split_at(factors.len() / 2);
                halves[0].sum(left) * &halves[1].modulus + halves[1].sum(right) * &halves[0].modulus
            }
            Parts::Cofactors(cofactors) => {
                // Each of at most 256 products is below 2^95, and the total below 256 M.
                let mut sums = vec![0u128; self.modulus.as_limbs_asc().len() + 1];
                for (cofactor, &factor) in cofactors.iter().zip(factors) {
                    for (sum, &limb) in sums.iter_mut().zip(cofactor.as_limbs_asc()) {
                        *sum += u128::from(limb) * u128::from(factor);
                    }
                }
                let carry_on = |carry: &mut u128, sum: &u128| {
                    *carry = (*carry >> 64) + sum;
                    Some(*carry as u64)
                };
                Natural::from_owned_limbs_asc(sums.iter().scan(0, carry_on).collect())
            }
        }
    }
}

/// Some primes, with product `M`. An integer `z` is given by its *shares* `z (M / p)^-1` modulo each `p`;
/// the sum of `share / p` is then `z / M` up to a whole number.
pub(super) struct Moduli {
    pub(super) primes: Vec<Narrow>,
    inverses: Vec<u64>,
    reciprocals: Vec<f64>,
    tree: Tree,
    modulus: Integer,
}

impl Moduli {
    pub(super) fn new(primes: Vec<Narrow>, control: &Control) -> Result<Self> {
        let tree = Tree::new(&primes);
        // Modulo each prime, the sum of all cofactors is its own.
        let cofactors = tree.sum(&vec![1; primes.len()]);
        let mut moduli = Self {
            inverses: vec![1; primes.len()],
            reciprocals: primes.iter().map(|prime| 1.0 / prime.field().modulus() as f64).collect(),
            modulus: Integer::from(&tree.modulus),
            primes,
            tree,
        };
        let residues = moduli.shares(&cofactors, control)?.into_iter().zip(&moduli.primes);
        moduli.inverses = residues
            .map(|(residue, prime)| prime.field().inverse(residue).expect("the primes differ"))
            .collect();
        Ok(moduli)
    }

    /// `M` lies between `2^(bits - 1)` and `2^bits`.
    pub(super) fn bits(&self) -> u64 {
        self.tree.modulus.significant_bits()
    }

    pub(super) fn shares(&self, value: &Natural, control: &Control) -> Result<Vec<u64>> {
        let share = |(index, (prime, &inverse)): (usize, (&Narrow, &u64))| {
            if index % 256 == 255 {
                control.check()?;
            }
            let residue = value % Natural::from(prime.field().modulus());
            Ok(prime.residue(u64::try_from(&residue).expect("a residue fits a word") * inverse))
        };
        self.primes.iter().zip(&self.inverses).enumerate().map(share).collect()
    }

    /// An integer with these shares; the smallest, unless that is nearly `M / 2` in size.
    pub(super) fn integer(&self, shares: &[u32]) -> Integer {
        let whole: f64 = shares.iter().zip(&self.reciprocals).map(|(&share, r)| f64::from(share) * r).sum();
        let mut value = Integer::from(self.tree.sum(shares));
        value.sub_mul_assign(&self.modulus, Integer::from((whole + 0.5) as u64));
        value
    }

    /// A fraction congruent to `value` whose two parts together are `margin` bits shorter than `M`.
    fn fraction(
        &self,
        value: &Integer,
        margin: u64,
        control: &Control,
    ) -> Result<Option<(Integer, Natural)>> {
        let (mut previous, mut rest) = (self.tree.modulus.clone(), value.unsigned_abs_ref().clone());
        let (mut earlier, mut denominator, mut is_positive) = (Natural::ZERO, Natural::ONE, *value > 0);
        for step in 1u64.. {
            if rest == 0u32 {
                break;
            } else if previous.significant_bits() > rest.significant_bits() + margin {
                return Ok(Some((Integer::from_sign_and_abs(is_positive, rest), denominator)));
            } else if step % 64 == 0 {
                control.check()?;
            }
            let remainder = previous.div_assign_mod(&rest);
            earlier.add_mul_assign(&previous, &denominator);
            previous = std::mem::replace(&mut rest, remainder);
            std::mem::swap(&mut earlier, &mut denominator);
            is_positive = !is_positive;
        }
        Ok(None)
    }

    /// Guesses a vector from `images[prime][entry]`, over a multiple of `denominator`. A wrong guess has a
    /// chance of about `2^-margin`, and `None` asks for more primes.
    pub(super) fn reconstruct(
        &self,
        images: &[&[u32]],
        mut denominator: Natural,
        margin: u64,
        control: &Control,
    ) -> Result<Option<Fractions>> {
        let mut scales = self.shares(&denominator, control)?;
        let (mut numerators, mut shares) = (Vec::<Integer>::new(), Vec::new());
        for entry in 0..images.first().map_or(0, |image| image.len()) {
            if entry % 16 == 15 {
                control.check()?;
            }
            let share = |((image, scale), prime): ((&&[u32], &u64), &Narrow)| {
                prime.residue(u64::from(image[entry]) * scale) as u32
            };
            shares.clear();
            shares.extend(images.iter().zip(&scales).zip(&self.primes).map(share));
            let mut numerator = self.integer(&shares);
            if numerator.significant_bits() + margin > self.bits() {
                let Some((top, bottom)) = self.fraction(&numerator, margin, control)? else {
                    return Ok(None);
                };
                denominator *= &bottom;
                scales = self.shares(&denominator, control)?;
                let bottom = Integer::from(bottom);
                numerators.iter_mut().for_each(|earlier| *earlier *= &bottom);
                numerator = top;
            }
            numerators.push(numerator);
        }
        Ok(Some(Fractions { numerators, denominator }))
    }
}

impl Fractions {
    /// Cancels the factor that is common to the denominator and all numerators.
    pub(crate) fn cancel(&mut self, control: &Control) -> Result<()> {
        let mut common = self.denominator.clone();
        for numerator in &self.numerators {
            if common == 1u32 {
                return Ok(());
            }
            control.check()?;
            common = (numerator.unsigned_abs_ref() % &common).gcd(common);
        }
        self.denominator.div_exact_assign(&common);
        let common = Integer::from(common);
        self.numerators.iter_mut().for_each(|numerator| numerator.div_exact_assign(&common));
        Ok(())
    }
}

/// Guesses rational vectors from their images modulo more and more primes.
pub(crate) struct Lifter {
    margin: u64,
    primes: Vec<Narrow>,
    /// By prime, then by vector.
    images: Vec<Vec<Vec<u32>>>,
    lifted: Vec<Option<Fractions>>,
    misfits: usize,
}

impl Lifter {
    /// Starts from a first image. Later attempts at one problem ask for a wider margin.
    pub(crate) fn new(prime: Narrow, image: Vec<Vec<u32>>, attempt: u64) -> Self {
        let lifted = image.iter().map(|_| None).collect();
        Self { margin: 32 * (attempt + 1), primes: vec![prime], images: vec![image], lifted, misfits: 0 }
    }

    /// Adds an image, or `None` if it had another shape than the first.
    pub(crate) fn add(&mut self, prime: Narrow, image: Option<Vec<Vec<u32>>>) {
        match image {
            None => self.misfits += 1,
            Some(image) => {
                self.primes.push(prime);
                self.images.push(image);
            }
        }
    }

    /// Whether so many images had another shape that the first one must have been unlucky.
    pub(crate) fn is_misled(&self) -> bool {
        self.misfits > self.primes.len() + 1
    }

    /// How many images to add before the next try.
    pub(crate) fn batch(&self) -> usize {
        (self.primes.len() / 4).max(2)
    }

    /// All vectors in lowest terms, or `None` if more primes are needed.
    pub(crate) fn try_finish(&mut self, control: &Control) -> Result<Option<Vec<Fractions>>> {
        let moduli = Moduli::new(self.primes.clone(), control)?;
        let lift = |vector: usize, hint: &Natural| {
            let images: Vec<&[u32]> = self.images.iter().map(|image| &image[vector][..]).collect();
            let mut guess = moduli.reconstruct(&images, hint.clone(), self.margin, control)?;
            guess.as_mut().map_or(Ok(()), |guess| guess.cancel(control))?;
            Ok(guess)
        };
        // Vectors of one problem share most of their denominator, which spares Euclid's algorithm.
        let missing: Vec<usize> = (0..self.lifted.len()).filter(|&i| self.lifted[i].is_none()).collect();
        let (mut hint, mut rest, mut batch) = (Natural::ONE, &missing[..], 1);
        while !rest.is_empty() {
            let (vectors, later) = rest.split_at(batch.min(rest.len()));
            let is_heavy = vectors.len() * self.images[0][vectors[0]].len() * self.primes.len() > 20_000;
            let guesses = map_all(vectors, is_heavy, &|&vector| match lift(vector, &hint)? {
                None if hint != 1u32 => lift(vector, &Natural::ONE),
                guess => Ok(guess),
            })?;
            vectors.iter().zip(guesses).for_each(|(&vector, guess)| self.lifted[vector] = guess);
            for &vector in vectors {
                let Some(guess) = &self.lifted[vector] else { return Ok(None) };
                if guess.denominator > hint {
                    hint = guess.denominator.clone();
                }
            }
            (rest, batch) = (later, 2 * batch);
        }
        Ok(std::mem::take(&mut self.lifted).into_iter().collect())
    }
}
