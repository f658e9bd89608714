//! Whether a polynomial in one variable is irreducible, and so gives a field.
//!
//! Over QQ this is the method of Zassenhaus: factor modulo a prime, lift each factor to a power of that prime, and try
//! their products. The degrees of the factors modulo several primes mostly leave nothing to try.

use malachite::base::num::arithmetic::traits::{Abs, Lcm, Mod, Pow};
use malachite::base::num::basic::traits::One;

use super::classical::is_cyclotomic;
use super::factors::{by_degree, large_primes, of_equal_degree};
use super::univariate::{Dense, Over};
use crate::{Control, Error, Field, Integer, Natural, Rational};

const RATIONALS: Over = Over(Field::RATIONALS);

/// The factors modulo this many primes are compared.
const PRIMES: usize = 6;

/// With more factors than this modulo each of those primes, their products are too many to try.
const MOST_FACTORS: usize = 22;

/// Whether a monic polynomial of a positive degree below 128 is irreducible.
pub(super) fn is_irreducible(field: Field, f: &[Rational], control: &Control) -> Result<bool, Error> {
    let (over, degree) = (Over(field), f.len() - 1);
    // A cyclotomic polynomial has many factors modulo every prime, which is the worst case for the method.
    if field.characteristic() == 0 && is_cyclotomic(f) {
        return Ok(true);
    } else if !over.is_squarefree(f) {
        return Ok(false);
    } else if field.characteristic() > 0 {
        return Ok(by_degree(over, f, degree / 2, control)?.is_empty());
    }
    let f = integral(f);
    // Bit `d` stays set while a factor of degree `d` is possible.
    let (mut possible, mut trials) = ((1u128 << degree) - 2, Vec::new());
    let images = large_primes().map(Over).filter_map(|over| Some((over, over.image(&f)?)));
    for (over, image) in images.filter(|(over, image)| over.is_squarefree(image)).take(PRIMES) {
        let parts = by_degree(over, &image, degree, control)?;
        let degrees = parts.iter().flat_map(|(own, part)| std::iter::repeat_n(*own, (part.len() - 1) / own));
        possible &= degrees.clone().fold(1, |sums, own| sums | sums << own);
        if possible == 0 {
            return Ok(true);
        }
        trials.push((degrees.count(), over, parts));
    }
    let (count, over, parts) = trials.into_iter().min_by_key(|trial| trial.0).expect("few primes are bad");
    if count > MOST_FACTORS {
        return Err(Error::NoField("it is too hard to decide whether the minimal polynomial factors"));
    }
    // By Mignotte's bound, no coefficient of a factor passes half of this.
    let bound = f.iter().map(Abs::abs).sum::<Rational>() << (degree + 1);
    let (prime, mut steps) = (Integer::from(over.0.characteristic()), 1);
    while (&prime).pow(steps) <= bound {
        steps += 1;
    }
    let mut factors = Vec::new();
    for (own, part) in parts {
        for factor in of_equal_degree(over, part, own, control)? {
            factors.push(lifted(over, &f, factor, steps, control)?);
        }
    }
    Ok(!has_factor(&f, &factors, possible, &prime.pow(steps), control)?)
}

/// The monic polynomial with integer coefficients whose roots are multiples of those of `f`.
fn integral(f: &[Rational]) -> Dense {
    let scale = Rational::from(f.iter().fold(Natural::ONE, |scale, c| scale.lcm(c.denominator_ref())));
    f.iter().zip((0..f.len() as u64).rev()).map(|(c, power)| c * (&scale).pow(power)).collect()
}

/// Hensel's lifting of a monic factor of `f` modulo a prime to one modulo its power `steps`.
fn lifted(over: Over, f: &[Rational], factor: Dense, steps: u64, control: &Control) -> Result<Dense, Error> {
    let image = |f: &[Rational]| over.image(f).expect("the coefficients are integers");
    let cofactor = over.remainder(over.quotient(image(f), &factor), &factor);
    let (inverse, mut lifted) = (over.inverse(&cofactor, &factor, control)?, factor.clone());
    for step in 1..steps {
        control.check()?;
        let power = Rational::from(over.0.characteristic()).pow(step);
        let error = RATIONALS.scale(&RATIONALS.remainder(f.to_vec(), &lifted), &(Rational::ONE / &power));
        let correction = over.remainder(over.mul(&image(&error), &inverse), &factor);
        lifted = RATIONALS.add(&lifted, &RATIONALS.scale(&correction, &power));
    }
    Ok(lifted)
}

/// Whether some product of the `factors` modulo `modulus` divides `f`. One of two cofactors lacks the last of them.
fn has_factor(
    f: &[Rational],
    factors: &[Dense],
    possible: u128,
    modulus: &Integer,
    control: &Control,
) -> Result<bool, Error> {
    let half = modulus >> 1u32;
    let nearest = |c: &Rational| {
        let c = Integer::try_from(c).expect("the coefficients are integers");
        Rational::from((c + &half).mod_op(modulus) - &half)
    };
    for subset in 1u32..1 << (factors.len() - 1) {
        let chosen = || factors.iter().enumerate().filter(|(i, _)| subset >> i & 1 == 1).map(|(_, g)| g);
        if possible >> chosen().map(|g| g.len() - 1).sum::<usize>() & 1 == 0 {
            continue;
        }
        control.check()?;
        let constant = chosen().fold(Rational::ONE, |product, g| nearest(&(product * &g[0])));
        if constant != 0u32 && *(&f[0] / constant).denominator_ref() != 1u32 {
            continue;
        }
        let times = |product: Dense, g: &Dense| RATIONALS.mul(&product, g).iter().map(nearest).collect();
        if RATIONALS.remainder(f.to_vec(), &chosen().fold(vec![Rational::ONE], times)).is_empty() {
            return Ok(true);
        }
    }
    Ok(false)
}
