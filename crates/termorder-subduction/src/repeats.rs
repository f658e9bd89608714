//! Generators that are multiples of one another. Only one of them is needed for the algebra.

use rustc_hash::FxHashMap;
use termorder_poly::{Control, Polynomial, Rational, TermOrder};

use crate::Error;

/// For each of the nonzero `generators`, the last one that is a multiple of it.
pub(crate) fn last_multiples(generators: &[Polynomial], control: &Control) -> Result<Vec<usize>, Error> {
    let mut by_support = FxHashMap::<Vec<&[u32]>, usize>::default();
    let support =
        |index: usize| generators[index].terms().map(|(exponents, _)| exponents).collect::<Vec<_>>();
    (0..generators.len()).for_each(|index| *by_support.entry(support(index)).or_default() += 1);
    let (mut last, mut by_monic) = (Vec::from_iter(0..generators.len()), FxHashMap::default());
    for index in (0..generators.len()).rev().filter(|&index| by_support[&support(index)] > 1) {
        control.check()?;
        last[index] = *by_monic.entry(generators[index].monic(&TermOrder::grevlex())).or_insert(index);
    }
    Ok(last)
}

/// `f / g` for multiples of one another.
pub(crate) fn ratio(f: &Polynomial, g: &Polynomial) -> Rational {
    f.field().mul(f.coefficient(0), &f.field().inverse(g.coefficient(0)).expect("a coefficient is not zero"))
}

/// The nonconstant generators, without those of which a later one is a multiple. They generate the same algebra.
///
/// # Errors
/// When stopped.
pub fn without_repeats(generators: &[Polynomial], control: &Control) -> Result<Vec<Polynomial>, Error> {
    let nonconstant: Vec<Polynomial> = generators.iter().filter(|f| !f.is_constant()).cloned().collect();
    let last = last_multiples(&nonconstant, control)?;
    Ok(nonconstant
        .into_iter()
        .enumerate()
        .filter(|&(index, _)| last[index] == index)
        .map(|(_, f)| f)
        .collect())
}
