//! Products and powers of sums, whose cost is counted before it is paid, so that a refusal comes at once.

use malachite::base::num::arithmetic::traits::DivExact;
use malachite::base::num::basic::traits::One;
use malachite::base::num::logic::traits::SignificantBits;

use crate::read::error::{Fault, Reading};
use crate::read::limits;
use crate::{Control, Error, Exponent, MAX_EXPONENT, Natural, Polynomial, Rational, Ring};

pub(crate) struct Budget<'a> {
    ring: &'a Ring,
    control: &'a Control,
    /// The term that is being worked on.
    pub at: usize,
    steps: u64,
    terms: u64,
    polls: u32,
}

pub(crate) fn bits(value: &Rational) -> u64 {
    value.numerator_ref().significant_bits() + value.denominator_ref().significant_bits()
}

/// The steps for one operation on numbers with that many bits. Fractions also need a gcd.
fn cost(a: u64, b: u64, are_fractions: bool) -> u64 {
    let (a, b) = (a / 64, b / 64);
    let product = (a + b).min(3) + (a + b) / 4 + a * b / 64;
    if are_fractions { 2 + 4 * product } else { product }
}

fn is_fraction(value: &Rational) -> bool {
    *value.denominator_ref() != 1u32
}

/// `n` choose `k`, or at least 2^62 if it is larger.
fn binomial(n: u64, k: u64) -> u64 {
    let step = |count: u64, i| u64::try_from(u128::from(count) * u128::from(n - i) / u128::from(i + 1)).ok();
    (0..k.min(n - k)).try_fold(1, step).unwrap_or(u64::MAX).min(1 << 62)
}

impl<'a> Budget<'a> {
    /// Each written term adds to the budget, so that long input may have brackets too.
    pub(crate) fn new(ring: &'a Ring, written: u64, control: &'a Control) -> Self {
        Self {
            ring,
            control,
            at: 0,
            steps: limits::STEPS + 32 * written,
            terms: limits::EXPANDED_TERMS + 2 * written,
            polls: 0,
        }
    }

    pub(crate) fn refusal(&self, error: Error) -> Fault {
        match error {
            Error::Stopped(stopped) => stopped.into(),
            other => Fault::new(self.at, other.to_string()),
        }
    }

    fn too_large(&self) -> Fault {
        let cause = format!(
            "multiplying out passes the limit of {} terms or {} steps",
            limits::EXPANDED_TERMS,
            limits::STEPS
        );
        Fault::new(self.at, cause).way_out("expand it in another system")
    }

    pub(crate) fn poll(&mut self) -> Reading<()> {
        self.polls = self.polls.wrapping_add(1);
        if self.polls % 256 == 1 {
            self.control.check()?;
        }
        Ok(())
    }

    pub(crate) fn charge(&mut self, steps: u64) -> Reading<()> {
        self.steps = self.steps.checked_sub(steps).ok_or_else(|| self.too_large())?;
        if steps > 1000 { Ok(self.control.check()?) } else { self.poll() }
    }

    fn steps_per_term(&self) -> u64 {
        8 + self.ring.variable_count() as u64 / 4
    }

    pub(crate) fn charge_terms(&mut self, terms: u64) -> Reading<()> {
        self.terms = self.terms.checked_sub(terms).ok_or_else(|| self.too_large())?;
        self.charge(terms * self.steps_per_term())?;
        // Sorting holds the terms twice, and a growing vector may hold them once more.
        let bytes = 3 * (size_of::<Rational>() + size_of::<Exponent>() * self.ring.variable_count());
        if terms > 1000 { Ok(self.control.check_room_for(terms as usize * bytes)?) } else { Ok(()) }
    }

    fn check_bits(&self, bits: u64) -> Reading<()> {
        if bits > limits::BITS {
            Err(limits::passed(self.at, limits::BITS, "bits in a coefficient"))
        } else {
            Ok(())
        }
    }

    fn charge_pair(&mut self, a: &Rational, b: &Rational) -> Reading<()> {
        self.check_bits(bits(a) + bits(b))?;
        self.charge(cost(bits(a), bits(b), is_fraction(a) || is_fraction(b)))
    }

    pub(crate) fn times(&mut self, a: &Rational, b: &Rational) -> Reading<Rational> {
        self.charge_pair(a, b).map(|()| self.ring.field().mul(a, b))
    }

    pub(crate) fn charge_power(&mut self, base: &Rational, power: u32) -> Reading<()> {
        if self.ring.field().characteristic() > 0 {
            return Ok(());
        }
        let growth = |n: &Natural| if *n <= 1u32 { 0 } else { (n - Natural::ONE).significant_bits() };
        let size = (growth(base.numerator_ref()) + growth(base.denominator_ref())) * u64::from(power);
        self.check_bits(size)?;
        self.charge(if power > 1 { cost(size / 2, size / 2, false) } else { 0 })
    }

    /// Sorts a sum and adds its like terms.
    pub(crate) fn collected(&mut self, sum: Polynomial) -> Reading<Polynomial> {
        let field = self.ring.field();
        sum.sorted_with(|a, b| {
            if is_fraction(a) || is_fraction(b) {
                self.charge_pair(a, b)?
            } else {
                self.charge(bits(a) / 512)?
            }
            Ok(field.add(a, b))
        })
    }

    pub(crate) fn product(&mut self, left: &Polynomial, right: &Polynomial) -> Reading<Polynomial> {
        let largest = |f: &Polynomial| f.terms().map(|(_, coefficient)| bits(coefficient)).max().unwrap_or(0);
        let has_fractions = |f: &Polynomial| f.terms().any(|(_, coefficient)| is_fraction(coefficient));
        let (mut a, mut b, are_fractions) =
            (largest(left), largest(right), has_fractions(left) || has_fractions(right));
        if are_fractions {
            // A sum of products has at most the denominators of both factors.
            (a, b) = (a + self.common_denominator(left)?, b + self.common_denominator(right)?);
        }
        self.check_bits(a + b)?;
        let each = 1 + self.ring.variable_count() as u64 / 32 + cost(a, b, are_fractions);
        self.charge((left.len() as u64 * right.len() as u64).saturating_mul(each))?;
        let room = self.terms.min(self.steps / self.steps_per_term());
        let product =
            left.mul_within(right, room as usize, self.control).map_err(|error| self.refusal(error))?;
        let product = product.ok_or_else(|| self.too_large())?;
        self.charge(product.len() as u64 * self.steps_per_term())?;
        self.terms -= (product.len().saturating_sub(left.len())) as u64;
        Ok(product)
    }

    /// The bits of the least common denominator.
    fn common_denominator(&mut self, f: &Polynomial) -> Reading<u64> {
        let mut common = Rational::ONE;
        for (_, coefficient) in f.terms() {
            let missing = self.times(&common, coefficient)?.into_denominator();
            common *= Rational::from(missing);
        }
        Ok(bits(&common))
    }

    pub(crate) fn power(&mut self, base: Polynomial, power: u32) -> Reading<Polynomial> {
        if power < 2 {
            return Ok(if power == 0 { self.ring.one() } else { base });
        }
        let (count, exponent) = (base.len() as u64, u64::from(power));
        let (mut lattice_points, mut variables) = (1u64, 0);
        for variable in 0..self.ring.variable_count() {
            let column = || base.terms().map(|(exponents, _)| u64::from(exponents[variable]));
            let (low, high) = (column().min().unwrap_or(0), column().max().unwrap_or(0));
            if high * exponent > u64::from(MAX_EXPONENT) {
                return Err(limits::passed(self.at, MAX_EXPONENT, "on exponents"));
            }
            lattice_points = lattice_points.saturating_mul((high - low) * exponent + 1);
            variables += u64::from(high > low);
        }
        let degree = base.total_degree().unwrap_or(0).saturating_mul(exponent).min(1 << 62);
        let bound = lattice_points.min(binomial(degree + variables, variables));
        let choices = binomial(exponent + count - 1, exponent);
        if choices / 4 <= bound && count <= 64 {
            return self.multinomial(&base, power, choices);
        }
        // Many products of terms coincide, so it pays to collect them at each step.
        self.charge(exponent.saturating_mul(exponent).saturating_mul(count) / 2)?;
        (1..power).try_fold(base.clone(), |product, _| self.product(&product, &base))
    }

    /// The multinomial theorem: one product for each of the `choices` ways to share `power` among the terms.
    fn multinomial(&mut self, base: &Polynomial, power: u32, choices: u64) -> Reading<Polynomial> {
        self.charge_terms(choices)?;
        let mut sum = self.ring.zero();
        self.share(base, 0, power, Rational::ONE, &vec![0; self.ring.variable_count()], &mut sum)?;
        self.collected(sum)
    }

    /// Adds the products in which the terms from `term` on get `left` factors in all.
    fn share(
        &mut self,
        base: &Polynomial,
        term: usize,
        left: u32,
        mut factor: Rational,
        monomial: &[Exponent],
        sum: &mut Polynomial,
    ) -> Reading<()> {
        let (field, coefficient) = (self.ring.field(), base.coefficient(term));
        let times =
            |k: u32| monomial.iter().zip(base.exponents(term)).map(|(a, b)| a + k * b).collect::<Vec<_>>();
        if left == 0 || term + 1 == base.len() {
            if *coefficient != 1u32 {
                self.charge_power(coefficient, left)?;
                factor = self.times(&factor, &field.pow(coefficient, left))?;
            }
            sum.push(&times(left), factor);
            return Ok(());
        }
        let mut ways = Natural::ONE;
        for taken in 0..=left {
            self.charge(ways.significant_bits() / 128)?;
            let weight = field.element(Rational::from(&ways)).map_err(|error| self.refusal(error))?;
            let product = self.times(&factor, &weight)?;
            self.share(base, term + 1, left - taken, product, &times(taken), sum)?;
            ways = (ways * Natural::from(left - taken)).div_exact(Natural::from(taken + 1));
            if *coefficient != 1u32 && taken < left {
                factor = self.times(&factor, coefficient)?;
            }
        }
        Ok(())
    }
}
