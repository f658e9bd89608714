//! Checks that a permutation of the variables is a symmetry, and finds what it does to the choices.

use std::collections::HashMap;

use malachite::base::num::logic::traits::SignificantBits;
use termorder_poly::{Control, Exponent, Field, Integer, Polynomial, Rational};

use super::group::{Permutation, is_permutation};
use crate::error::{Error, fits, rejected, require};

const NO_SYMMETRY: &str = "a symmetry does not permute the generators";

fn permuted(exponents: &[Exponent], images: &[usize]) -> Vec<Exponent> {
    let mut image = vec![0; exponents.len()];
    exponents.iter().zip(images).for_each(|(&exponent, &variable)| image[variable] = exponent);
    image
}

fn image(f: &Polynomial, images: &[usize]) -> Result<Polynomial, Error> {
    let terms = f.terms().map(|(exponents, c)| (permuted(exponents, images), c.clone()));
    Ok(Polynomial::from_terms(f.field(), images.len(), terms)?)
}

fn support(f: &Polynomial) -> Vec<&[Exponent]> {
    f.terms().map(|(exponents, _)| exponents).collect()
}

/// Checks that, after the permutation and some scaling of the variables, generator `i` is a multiple of generator
/// `targets[i]`. Unless `coefficients_matter`, only their supports are compared.
pub(super) fn check(
    generators: &[Polynomial],
    (images, targets): &(Vec<usize>, Vec<usize>),
    coefficients_matter: bool,
    control: &Control,
) -> Result<(), Error> {
    let (field, variables) = (generators[0].field(), generators[0].variable_count());
    require(
        is_permutation(images, variables) && is_permutation(targets, generators.len()),
        "a symmetry is no permutation",
    )?;
    let mut equations = Vec::new();
    for (f, g) in generators.iter().zip(targets.iter().map(|&target| &generators[target])) {
        control.check()?;
        let f = image(f, images)?;
        require(support(&f) == support(g), NO_SYMMETRY)?;
        let quotient =
            |a: &Rational, b: &Rational| field.mul(a, &field.inverse(b).expect("a term is not zero"));
        let factor = |term: usize| quotient(g.coefficient(term), f.coefficient(term));
        for term in 1..f.len() {
            let pairs = f.exponents(term).iter().zip(f.exponents(0));
            let difference = pairs.map(|(&a, &b)| Integer::from(i64::from(a) - i64::from(b))).collect();
            equations.push((difference, quotient(&factor(term), &factor(0))));
        }
    }
    let needs_no_scaling = !coefficients_matter || equations.iter().all(|(_, value)| *value == 1u32);
    require(
        needs_no_scaling || have_solution(field, equations, control)?,
        "a symmetry does not keep the coefficients",
    )
}

/// Whether equations `c^d = value` have a solution `c` in the algebraic closure. Euclid's algorithm brings the vectors
/// `d` to echelon form. Roots then solve the equations with a pivot, and each other one must read `1 = 1`.
fn have_solution(
    field: Field,
    equations: Vec<(Vec<Integer>, Rational)>,
    control: &Control,
) -> Result<bool, Error> {
    let mut pivots = HashMap::<usize, (Vec<Integer>, Rational)>::new();
    'equations: for mut equation in equations {
        while let Some(column) = equation.0.iter().position(|entry| *entry != 0) {
            control.check()?;
            let Some(pivot) = pivots.get_mut(&column) else {
                pivots.insert(column, equation);
                continue 'equations;
            };
            let times = &equation.0[column] / &pivot.0[column];
            equation.0.iter_mut().zip(&pivot.0).for_each(|(entry, other)| *entry -= &times * other);
            let base =
                if times > 0 { field.inverse(&pivot.1).expect("it is not zero") } else { pivot.1.clone() };
            let exponent =
                u32::try_from(times.unsigned_abs_ref()).map_err(|_| Error::TooLarge("a scalar"))?;
            // The bits of 1 and -1 are 2, and their powers do not grow. Nor does any in GF(p).
            if base.significant_bits() > 2 && field.characteristic() == 0 {
                fits(exponent as usize, base.significant_bits() as usize, "a scalar")?;
            }
            equation.1 = field.mul(&equation.1, &field.pow(&base, exponent));
            if equation.0[column] != 0 {
                std::mem::swap(&mut equation, pivot);
            }
        }
        if equation.1 != 1u32 {
            return Ok(false);
        }
    }
    Ok(true)
}

/// What a symmetry does to the variables, and then to all choices, which are numbered level by level. The `k`-th
/// generator of one support goes to the `k`-th of its image. Those have the same leading monomial in each class.
pub(super) fn action(
    generators: &[Polynomial],
    choices: &[Vec<usize>],
    images: &[usize],
) -> Result<Permutation, Error> {
    let (mut points, mut ranks, mut seen) = (HashMap::new(), Vec::new(), HashMap::<_, usize>::new());
    let supports: Vec<_> = generators.iter().map(support).collect();
    for support in &supports {
        ranks.push(*seen.entry(support).and_modify(|rank| *rank += 1).or_default());
    }
    let levels: HashMap<_, usize> = supports.iter().zip(&ranks).zip(0..).collect();
    for (level, f) in generators.iter().enumerate() {
        for &term in &choices[level] {
            points.insert((level, f.exponents(term).to_vec()), images.len() + points.len());
        }
    }
    let mut action = images.to_vec();
    for (level, f) in generators.iter().enumerate() {
        let moved = image(f, images)?;
        let target = *levels.get(&(&support(&moved), &ranks[level])).ok_or_else(|| rejected(NO_SYMMETRY))?;
        for &term in &choices[level] {
            let point = points.get(&(target, permuted(f.exponents(term), images)));
            action.push(*point.ok_or_else(|| rejected("a symmetry does not permute the choices"))?);
        }
    }
    Ok(action)
}
