//! The change of order over each field, with its proof over QQ.

use std::iter::once;

use termorder_poly::{Control, Integer, Natural, Polynomial, Progress, Rational, Ring, TermOrder};

use super::quotient::{Quotient, combination};
use super::walk::{Image, Shape, Step, walk};
use crate::linear::Fractions;
use crate::linear::kernel::{Modulus, Narrow, Wide};
use crate::linear::rational::{Lifter, Residues, primes_below};
use crate::thresholds::LARGEST_FGLM_DIMENSION;
use crate::{Error, Result};

/// The reduced basis for `to`, from a basis for `from`. `None` unless the quotient is finite and small enough.
pub(crate) fn change_order(
    ring: &Ring,
    basis: &[Polynomial],
    from: &TermOrder,
    to: &TermOrder,
    control: &Control,
) -> Result<Option<Vec<Polynomial>>> {
    let Some(mut quotient) = Quotient::new(ring, basis, from, LARGEST_FGLM_DIMENSION, control)? else {
        return Ok(None);
    };
    control.report(|| Progress::new(format!("changing the order in dimension {}", quotient.dimension())));
    let solution = match ring.field().prime_field() {
        None => Some(over_rationals(&mut quotient, to, control)?),
        Some(field) if field.modulus() < Narrow::LIMIT => {
            over_field(&mut quotient, to, Narrow::new(field), control)?
        }
        Some(field) => over_field(&mut quotient, to, Wide(field), control)?,
    };
    let Some((shape, tails)) = solution else { return Ok(None) };
    let element = |(lead, tail): (&Step, Fractions)| {
        let tail = shape.standard.iter().map(|step| &step.monomial).zip(tail.into_rationals(control)?);
        Ok(ring.polynomial(once((&lead.monomial, Rational::from(1))).chain(tail))?)
    };
    shape.leads.iter().zip(tails).map(element).collect::<Result<_>>().map(Some)
}

fn over_field<M: Modulus>(
    quotient: &mut Quotient,
    order: &TermOrder,
    modulus: M,
    control: &Control,
) -> Result<Option<(Shape, Vec<Fractions>)>> {
    let words =
        |form: &Fractions| form.numerators.iter().map(|c| u64::try_from(c).ok().map(M::word)).collect();
    let image = walk(quotient, order, modulus, words, control)?;
    Ok(image.map(|(shape, tails)| (shape, tails.iter().map(|tail| Fractions::of_residues(tail)).collect())))
}

/// The image modulo `prime`, unless that divides a denominator.
fn modulo(
    quotient: &mut Quotient,
    order: &TermOrder,
    prime: Narrow,
    control: &Control,
) -> Result<Option<Image<u32>>> {
    let mut residues = Residues::new(prime.field());
    let reduce = |form: &Fractions| {
        let inverse = prime.field().inverse(residues.of_natural(&form.denominator))?;
        Some(form.numerators.iter().map(|c| prime.residue(residues.of(c) * inverse) as u32).collect())
    };
    walk(quotient, order, prime, reduce, control)
}

fn over_rationals(
    quotient: &mut Quotient,
    order: &TermOrder,
    control: &Control,
) -> Result<(Shape, Vec<Fractions>)> {
    let (mut primes, mut attempt) = (primes_below(u64::MAX), 0);
    while let Some(first) = primes.next() {
        let Some((shape, tails)) = modulo(quotient, order, first, control)? else { continue };
        let mut lifter = Lifter::new(first, tails, attempt);
        while !lifter.is_misled() {
            for prime in primes.by_ref().take(lifter.batch()) {
                if let Some((other, tails)) = modulo(quotient, order, prime, control)? {
                    lifter.add(prime, (other == shape).then_some(tails));
                }
            }
            if let Some(tails) = lifter.try_finish(control)? {
                if lies_in_ideal(quotient, &shape, &tails, control)? {
                    return Ok((shape, tails));
                }
                break;
            }
        }
        attempt += 1;
    }
    Err(Error::OUT_OF_PRIMES)
}

fn lies_in_ideal(
    quotient: &mut Quotient,
    shape: &Shape,
    tails: &[Fractions],
    control: &Control,
) -> Result<bool> {
    let mut vectors =
        vec![Fractions { numerators: vec![Integer::from(1)], denominator: Natural::from(1u32) }];
    for step in &shape.standard[1..] {
        vectors.push(quotient.multiply(step.variable, &vectors[step.parent])?);
    }
    for (lead, tail) in shape.leads.iter().zip(tails) {
        let (scale, vector) =
            (Integer::from(&tail.denominator), quotient.multiply(lead.variable, &vectors[lead.parent])?);
        let terms = once((&scale, &vector)).chain(tail.numerators.iter().zip(&vectors));
        if combination(terms, quotient.dimension(), control)?.numerators.iter().any(|entry| *entry != 0) {
            return Ok(false);
        }
    }
    Ok(shape.standard.len() == quotient.dimension())
}
