//! Hilbert series in several variables, for a grading by vectors of integers.
//!
//! The numerator comes from the same pivots as in one variable.

use std::collections::BTreeMap;

use termorder_poly::{Control, Exponent, Integer};

use super::pivot::{Ideal, minimalise, pivot};
use crate::{Error, Result};

/// A numerator or a truncated series may have this many terms.
const MAX_TERMS: usize = 1 << 22;
const TOO_MANY_TERMS: Error = Error::TooLarge("a multigraded Hilbert series has millions of terms");
const TOO_HIGH: Error = Error::TooLarge("a multidegree passes 62 bits");

type Terms = BTreeMap<Vec<i64>, Integer>;

/// A Laurent polynomial in `T1, ..., Tk` over a product of factors `1 - T^d`, where each `d` is a multidegree.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MultigradedSeries {
    /// The multidegree and the coefficient of each term of the numerator, in lexicographic order.
    pub numerator: Vec<(Vec<i64>, Integer)>,
    /// The multidegree of each factor of the denominator.
    pub denominator: Vec<Vec<i64>>,
}

impl MultigradedSeries {
    /// The series of the ring modulo `monomials`, where variable `i` has the multidegree `degrees[i]` with `rank` entries.
    ///
    /// # Errors
    /// If the lengths do not fit, a multidegree or the numerator is too large, and when stopped.
    pub fn of_monomial_ideal(
        monomials: &[impl AsRef<[Exponent]>],
        degrees: &[Vec<i64>],
        rank: usize,
        control: &Control,
    ) -> Result<Self> {
        monomials
            .iter()
            .try_for_each(|monomial| Error::check_length(degrees.len(), monomial.as_ref().len()))?;
        degrees.iter().try_for_each(|degree| Error::check_length(rank, degree.len()))?;
        // Each term of the numerator has the degree of a divisor of the least common multiple.
        let reach = |(variable, degree): (usize, &Vec<i64>)| {
            let power = monomials.iter().map(|monomial| monomial.as_ref()[variable]).max().unwrap_or(0);
            u128::from(power.max(1))
                * u128::from(degree.iter().map(|entry| entry.unsigned_abs()).max().unwrap_or(0))
        };
        if degrees.iter().enumerate().map(reach).sum::<u128>() >> 62 != 0 {
            return Err(TOO_HIGH);
        }
        let generators =
            minimalise(monomials.iter().map(|monomial| monomial.as_ref().to_vec()).collect(), control)?;
        let ideal = Ideal { generators, degrees: degrees.iter().map(Vec::as_slice).collect() };
        Ok(Self {
            numerator: numerator(ideal, rank, control)?.into_iter().collect(),
            denominator: degrees.to_vec(),
        })
    }

    /// The coefficient of `T^degree` in the series. The linear form `height` must be positive on each multidegree of the
    /// denominator, which makes that number finite.
    ///
    /// # Errors
    /// If it is not, if the lengths do not fit, if millions of multidegrees lie below `degree`, and when stopped.
    pub fn value(&self, degree: &[i64], height: &[i64], control: &Control) -> Result<Integer> {
        Error::check_length(height.len(), degree.len())?;
        self.denominator.iter().try_for_each(|step| Error::check_length(step.len(), degree.len()))?;
        let weigh = |degree: &[i64]| {
            let mut products = degree.iter().zip(height).map(|(&a, &b)| i128::from(a) * i128::from(b));
            let is_small = degree.iter().all(|entry| entry.unsigned_abs() >> 62 == 0);
            products.try_fold(0, i128::checked_add).filter(|_| is_small).ok_or(TOO_HIGH)
        };
        let rising: Vec<usize> =
            (0..degree.len()).filter(|&i| self.denominator.iter().all(|d| d[i] >= 0)).collect();
        let top = weigh(degree)?;
        let is_below =
            |(weight, own): &(i128, Vec<i64>)| *weight <= top && rising.iter().all(|&i| own[i] <= degree[i]);
        let mut terms = BTreeMap::new();
        for (own, coefficient) in &self.numerator {
            terms.extend(
                Some((weigh(own)?, own.clone())).filter(is_below).map(|key| (key, coefficient.clone())),
            );
        }
        for step in &self.denominator {
            if weigh(step)? <= 0 {
                return Err(Error::ZeroDegree);
            }
            let mut quotient = BTreeMap::new();
            while let Some((key, coefficient)) = terms.pop_first() {
                control.check()?;
                let next = sum(&key.1, step);
                let next = (weigh(&next)?, next);
                if is_below(&next) {
                    *terms.entry(next).or_default() += &coefficient;
                }
                quotient.insert(key, coefficient);
                if quotient.len() > MAX_TERMS {
                    return Err(TOO_MANY_TERMS);
                }
            }
            terms = quotient;
        }
        Ok(terms.remove(&(top, degree.to_vec())).unwrap_or_default())
    }
}

fn sum(a: &[i64], b: &[i64]) -> Vec<i64> {
    a.iter().zip(b).map(|(a, b)| a + b).collect()
}

/// Adds `factor * T^shift * other` to `terms`.
fn add_multiple(terms: &mut Terms, factor: &Integer, shift: &[i64], other: &Terms) -> Result<()> {
    for (degree, coefficient) in other {
        *terms.entry(sum(degree, shift)).or_default() += factor * coefficient;
    }
    if terms.len() > MAX_TERMS { Err(TOO_MANY_TERMS) } else { Ok(()) }
}

fn numerator(ideal: Ideal<&[i64]>, rank: usize, control: &Control) -> Result<Terms> {
    control.check()?;
    let mut terms = Terms::from([(vec![0; rank], Integer::from(1))]);
    if let [only] = &ideal.generators[..] {
        let entry =
            |i: usize| only.iter().zip(&ideal.degrees).map(|(&power, d)| i64::from(power) * d[i]).sum();
        *terms.entry((0..rank).map(entry).collect()).or_default() -= Integer::from(1);
    } else if let components = ideal.components()
        && components.len() != 1
    {
        for component in components {
            let (factor, mut product) = (numerator(component, rank, control)?, Terms::new());
            for (shift, coefficient) in &factor {
                control.check()?;
                add_multiple(&mut product, coefficient, shift, &terms)?;
            }
            terms = product;
        }
    } else {
        let (variable, power) = pivot(&ideal.generators);
        let shift: Vec<i64> = ideal.degrees[variable].iter().map(|entry| entry * i64::from(power)).collect();
        let [with_pivot, colon] = ideal.split(variable, power, control)?;
        terms = numerator(with_pivot, rank, control)?;
        add_multiple(&mut terms, &Integer::from(1), &shift, &numerator(colon, rank, control)?)?;
    }
    terms.retain(|_, coefficient| *coefficient != 0);
    Ok(terms)
}
