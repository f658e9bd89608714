//! The numerator `N(I)` of the Hilbert series of any monomial ideal, by pivots.
//!
//! For a monomial `p`, `N(I) = N(I + p) + T^deg(p) N(I : p)`, and ideals in separate variables multiply.
//! The pivot is a median power of the most frequent variable, so the cost does not grow with the size of
//! the exponents. Every part that is small enough goes to the bit masks of [`squarefree`]. The work is kept
//! on a stack of steps, since its depth can reach the number of variables.

use termorder_poly::{Control, Exponent};

use super::numerator::Numerator;
use super::squarefree;
use crate::Result;
use crate::monomial::{degree, divides, mask};

/// Minimal generators, in the variables whose degrees are `degrees`.
pub(super) struct Ideal<Degree = u64> {
    pub(super) generators: Vec<Vec<Exponent>>,
    pub(super) degrees: Vec<Degree>,
}

enum Step {
    Compute(Ideal),
    /// Replaces the last two results `a, b` by `a + T^shift b`.
    AddShifted(u128),
    /// Replaces the last two results by their product.
    Multiply,
}

pub(super) fn numerator(monomials: &[&[Exponent]], degrees: &[u64], control: &Control) -> Result<Numerator> {
    if let Some((numerator, _)) = squarefree::numerator(monomials, degrees, u64::MAX, control)? {
        return Ok(numerator);
    }
    let generators = minimalise(monomials.iter().map(|m| m.to_vec()).collect(), control)?;
    let mut steps = vec![Step::Compute(Ideal { generators, degrees: degrees.to_vec() })];
    let mut results: Vec<Numerator> = Vec::new();
    while let Some(step) = steps.pop() {
        control.check()?;
        let mut pop = || results.pop().expect("a step follows its operands");
        let result = match step {
            Step::Compute(ideal) => ideal.compute(&mut steps, control)?,
            Step::Multiply => Some(pop().times(&pop(), control)?),
            Step::AddShifted(shift) => {
                let shifted = pop();
                Some(pop().plus_shifted(shift, shifted))
            }
        };
        results.extend(result);
    }
    Ok(results.pop().expect("the steps leave one result"))
}

pub(super) fn minimalise(mut monomials: Vec<Vec<Exponent>>, control: &Control) -> Result<Vec<Vec<Exponent>>> {
    // In lexicographic order a divisor comes first.
    monomials.sort_unstable();
    let mut minimal: Vec<(u64, Vec<Exponent>)> = Vec::new();
    for (count, monomial) in monomials.into_iter().enumerate() {
        if count % 256 == 255 {
            control.check()?;
        }
        let bits = mask(&monomial);
        if !minimal.iter().any(|(other_bits, other)| other_bits & !bits == 0 && divides(other, &monomial)) {
            minimal.push((bits, monomial));
        }
    }
    Ok(minimal.into_iter().map(|(_, monomial)| monomial).collect())
}

fn support(monomial: &[Exponent]) -> impl Iterator<Item = usize> {
    monomial.iter().enumerate().filter(|(_, e)| **e > 0).map(|(variable, _)| variable)
}

impl Ideal {
    /// Gives the numerator, or pushes the steps that will.
    fn compute(self, steps: &mut Vec<Step>, control: &Control) -> Result<Option<Numerator>> {
        match &self.generators[..] {
            [] => return Ok(Some(Numerator::one())),
            [only] => return Ok(Some(Numerator::one().times_one_minus(degree(only, &self.degrees)))),
            _ => {}
        }
        let rows: Vec<&[Exponent]> = self.generators.iter().map(Vec::as_slice).collect();
        if let Some((numerator, _)) = squarefree::numerator(&rows, &self.degrees, u64::MAX, control)? {
            return Ok(Some(numerator));
        }
        let mut components = self.components();
        if components.len() > 1 {
            let first = components.swap_remove(0);
            steps.extend(components.into_iter().flat_map(|part| [Step::Multiply, Step::Compute(part)]));
            steps.push(Step::Compute(first));
            return Ok(None);
        }
        let (variable, power) = pivot(&self.generators);
        steps.push(Step::AddShifted(u128::from(power) * u128::from(self.degrees[variable])));
        let [with_pivot, colon] = self.split(variable, power, control)?;
        steps.extend([Step::Compute(colon), Step::Compute(with_pivot)]);
        Ok(None)
    }
}

impl<Degree: Copy> Ideal<Degree> {
    /// `I + p` and `I : p` for this power `p` of a variable.
    pub(super) fn split(self, variable: usize, power: Exponent, control: &Control) -> Result<[Self; 2]> {
        let Self { mut generators, degrees } = self;
        let mut colon = generators.clone();
        colon.iter_mut().for_each(|m| m[variable] = m[variable].saturating_sub(power));
        generators.retain(|m| m[variable] < power);
        generators.push((0..degrees.len()).map(|i| if i == variable { power } else { 0 }).collect());
        Ok([
            Self { generators, degrees: degrees.clone() },
            Self { generators: minimalise(colon, control)?, degrees },
        ])
    }

    /// The parts that share no variable, each in its own variables. No generator is 1.
    pub(super) fn components(&self) -> Vec<Self> {
        fn root(parents: &mut [usize], mut variable: usize) -> usize {
            while parents[variable] != variable {
                parents[variable] = parents[parents[variable]];
                variable = parents[variable];
            }
            variable
        }
        let mut parents: Vec<usize> = (0..self.degrees.len()).collect();
        let firsts: Vec<usize> =
            self.generators.iter().map(|m| support(m).next().expect("no generator is 1")).collect();
        for (monomial, &first) in self.generators.iter().zip(&firsts) {
            for variable in support(monomial) {
                let joined = root(&mut parents, variable);
                parents[joined] = root(&mut parents, first);
            }
        }
        let mut variables = vec![Vec::new(); parents.len()];
        (0..parents.len()).for_each(|variable| variables[root(&mut parents, variable)].push(variable));
        let mut generators = vec![Vec::new(); parents.len()];
        for (monomial, &first) in self.generators.iter().zip(&firsts) {
            let part = root(&mut parents, first);
            generators[part].push(variables[part].iter().map(|&i| monomial[i]).collect());
        }
        let parts = generators.into_iter().zip(variables).filter(|(generators, _)| !generators.is_empty());
        let degrees_of = |variables: Vec<usize>| variables.into_iter().map(|i| self.degrees[i]).collect();
        parts.map(|(generators, variables)| Self { generators, degrees: degrees_of(variables) }).collect()
    }
}

/// A power of a variable that is not in the ideal and divides a generator with another variable in it.
/// There are two or more minimal generators, and they are connected.
pub(super) fn pivot(generators: &[Vec<Exponent>]) -> (usize, Exponent) {
    let mixed: Vec<&Vec<Exponent>> = generators.iter().filter(|m| support(m).nth(1).is_some()).collect();
    let mut counts = vec![0usize; generators[0].len()];
    mixed.iter().flat_map(|m| support(m)).for_each(|variable| counts[variable] += 1);
    let most = counts.iter().copied().max().expect("there is a variable");
    // The middle one of the most frequent variables tends to cut a chain in halves.
    let frequent: Vec<usize> = (0..counts.len()).filter(|&i| counts[i] == most).collect();
    let variable = frequent[frequent.len() / 2];
    let mut powers: Vec<Exponent> = mixed.iter().map(|m| m[variable]).filter(|&e| e > 0).collect();
    (variable, *powers.select_nth_unstable(most / 2).1)
}
