//! Whether a permutation of the variables becomes a symmetry when each variable is also scaled.
//!
//! Scaling by `c` multiplies the ratio of the coefficients of two terms `x^a` and `x^b` by `c^(a - b)`. So
//! matching one generator with another prescribes values of `c^d` on some integer vectors `d`. The multiplicative
//! group of an algebraically closed field is divisible, so such a `c` exists exactly if the values respect every
//! integer relation among the vectors. Elimination by Euclid's algorithm decides that, and never takes a root.

use malachite::base::num::basic::traits::One;
use malachite::base::num::logic::traits::SignificantBits;
use rustc_hash::FxHashMap;
use termorder_control::{Control, Stopped};
use termorder_machine::hash::{mix, monomial_hash};
use termorder_poly::{Field, Polynomial, Rational};

use crate::residues::Residues;

/// The most pairs of terms that are compared for their colours.
const MAX_PAIRS: usize = 1 << 18;
/// The most bits in a prescribed value.
const MAX_BITS: u64 = 1 << 20;
/// The most open choices among generators with equal supports.
const MAX_CHOICES: usize = 256;

/// The question needs larger numbers or more work than it is allowed.
pub(super) struct TooHard;

/// What a permutation of the variables does to one support.
pub(super) struct SupportImage {
    /// The generators that have this support.
    pub(super) sources: Vec<usize>,
    /// The generators that have its image, of which there are as many.
    pub(super) targets: Vec<usize>,
    /// The index in the image of each term.
    pub(super) terms: Vec<usize>,
}

/// For each term of each generator, a hash that no scaling of variables or generators changes.
///
/// All pairs of terms whose exponents differ by one vector have their ratios of coefficients multiplied alike.
/// So the sum of those ratios, divided by any one of them, is an invariant. Long generators are left out.
pub(super) fn term_colours(generators: &[Polynomial], control: &Control) -> Result<Vec<Vec<u64>>, Stopped> {
    let mut colours: Vec<Vec<u64>> = generators.iter().map(|f| vec![0; f.len()]).collect();
    let Some(Residues { field, coefficients }) = Residues::new(generators, control)? else {
        return Ok(colours);
    };
    let mut lengths: Vec<usize> = generators.iter().map(Polynomial::len).collect();
    lengths.sort_unstable();
    let mut pairs = 0;
    let too_long = lengths.into_iter().find(|length| {
        pairs += length * length;
        pairs > MAX_PAIRS
    });

    // Each direction has the first pair of terms that showed it, and the sum of its ratios.
    let (mut directions, mut places, mut ratios) = (Vec::new(), FxHashMap::default(), Vec::new());
    for (generator, f) in generators.iter().enumerate().filter(|(_, f)| too_long.is_none_or(|n| f.len() < n))
    {
        control.check()?;
        let coefficients = &coefficients[generator];
        let inverses: Vec<u64> = coefficients.iter().filter_map(|&c| field.inverse(c)).collect();
        let hashes: Vec<u64> = f.terms().map(|(exponents, _)| monomial_hash(exponents)).collect();
        for (a, b) in (0..f.len()).flat_map(|a| (0..f.len()).map(move |b| (a, b))).filter(|(a, b)| a != b) {
            let (u, v) = (f.exponents(a), f.exponents(b));
            let place = *places.entry(hashes[a].wrapping_sub(hashes[b])).or_insert_with(|| {
                directions.push((u, v, 0));
                directions.len() - 1
            });
            let (p, q, sum) = &mut directions[place];
            if (0..u.len()).any(|i| u[i] + q[i] != v[i] + p[i]) {
                // Two directions have one hash. Their sums would not be invariant, so no colours are given.
                return Ok(colours);
            }
            *sum = field.add(*sum, field.mul(coefficients[a], inverses[b]));
            ratios.push((generator, a, place, field.mul(coefficients[b], inverses[a])));
        }
    }
    for (generator, term, place, inverse_ratio) in ratios {
        let colour = &mut colours[generator][term];
        *colour = colour.wrapping_add(mix(field.mul(directions[place].2, inverse_ratio)));
    }
    Ok(colours)
}

/// Equations `c^d = value` in echelon form: entry `i` is the one whose `d` begins in column `i`.
#[derive(Clone)]
struct Equations(Vec<Option<(Vec<i64>, Rational)>>);

impl Equations {
    /// Adds an equation, and tells whether the system still has a solution.
    fn insert(
        &mut self,
        field: Field,
        mut equation: (Vec<i64>, Rational),
        work: &mut usize,
    ) -> Result<bool, TooHard> {
        for (column, slot) in self.0.iter_mut().enumerate() {
            while equation.0[column] != 0 {
                let Some(pivot) = slot else {
                    *slot = Some(equation);
                    return Ok(true);
                };
                let times = equation.0[column].checked_div(pivot.0[column]).ok_or(TooHard)?;
                for (entry, other) in equation.0.iter_mut().zip(&pivot.0).skip(column) {
                    *entry = other.checked_mul(times).and_then(|p| entry.checked_sub(p)).ok_or(TooHard)?;
                }
                equation.1 = field.mul(&equation.1, &inverse_power(field, &pivot.1, times)?);
                *work += equation.0.len() + 64 + equation.1.significant_bits() as usize;
                if equation.0[column] != 0 {
                    std::mem::swap(&mut equation, pivot);
                }
            }
        }
        Ok(equation.1 == 1u32)
    }
}

/// The nonzero `value` to the power `-exponent`.
fn inverse_power(field: Field, value: &Rational, exponent: i64) -> Result<Rational, TooHard> {
    let base =
        if exponent > 0 { field.inverse(value).expect("the value is not zero") } else { value.clone() };
    let exponent = exponent.unsigned_abs();
    if let Some(p) = field.prime_field() {
        return Ok(p.pow(p.residue(&base).expect("the value lies in the field"), exponent).into());
    }
    if *base.numerator_ref() == 1u32 && *base.denominator_ref() == 1u32 {
        return Ok(if exponent.is_multiple_of(2) { Rational::ONE } else { base });
    }
    let is_small = exponent.saturating_mul(base.significant_bits()) <= MAX_BITS;
    if is_small { Ok(field.pow(&base, exponent as u32)) } else { Err(TooHard) }
}

/// The search for a matching of each generator with one on the image of its support, such that scalars exist.
pub(super) struct Matching<'a> {
    generators: &'a [Polynomial],
    colours: &'a [Vec<u64>],
    /// The generators in the order in which they are matched, each with the image of its support.
    sources: Vec<(usize, &'a SupportImage)>,
    control: &'a Control,
    /// The image that each generator was last given.
    targets: Vec<usize>,
    work: usize,
    effort: usize,
}

impl<'a> Matching<'a> {
    /// It goes fastest if the supports that have the fewest generators come first.
    pub(super) fn new(
        generators: &'a [Polynomial],
        colours: &'a [Vec<u64>],
        supports: &'a [SupportImage],
        control: &'a Control,
    ) -> Self {
        let sources =
            supports.iter().flat_map(|image| image.sources.iter().map(move |&source| (source, image)));
        Self {
            generators,
            colours,
            sources: sources.collect(),
            control,
            targets: vec![0; generators.len()],
            work: 0,
            effort: 0,
        }
    }

    /// The image of each generator in such a matching, if there is one, and the work that it took to see that. A stop
    /// gives [`TooHard`] too.
    pub(super) fn find(mut self, effort: usize) -> Result<(Option<Vec<usize>>, usize), TooHard> {
        self.effort = effort;
        let variables = self.generators.first().map_or(0, Polynomial::variable_count);
        let exists =
            self.extend(0, Equations(vec![None; variables]), vec![false; self.generators.len()], 0)?;
        Ok((exists.then_some(self.targets), self.work))
    }

    fn extend(
        &mut self,
        from: usize,
        mut equations: Equations,
        mut is_taken: Vec<bool>,
        choices: usize,
    ) -> Result<bool, TooHard> {
        for position in from..self.sources.len() {
            let (source, image) = self.sources[position];
            let colours = self.colours;
            let keeps_colours = |target: usize| {
                image.terms.iter().zip(&colours[source]).all(|(&t, c)| colours[target][t] == *c)
            };
            let mut targets: Vec<usize> = image
                .targets
                .iter()
                .copied()
                .filter(|&target| !is_taken[target] && keeps_colours(target))
                .collect();
            self.work += image.targets.len();
            let Some(last) = targets.pop() else { return Ok(false) };
            for target in targets {
                if choices == MAX_CHOICES {
                    return Err(TooHard);
                }
                let (mut equations, mut is_taken) = (equations.clone(), is_taken.clone());
                self.work += equations.0.len().pow(2) + is_taken.len();
                is_taken[target] = true;
                if self.equate(&mut equations, source, target, image)?
                    && self.extend(position + 1, equations, is_taken, choices + 1)?
                {
                    return Ok(true);
                }
            }
            is_taken[last] = true;
            if !self.equate(&mut equations, source, last, image)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Adds the equations under which `source` becomes a multiple of `target`, and tells whether they can hold.
    fn equate(
        &mut self,
        equations: &mut Equations,
        source: usize,
        target: usize,
        image: &SupportImage,
    ) -> Result<bool, TooHard> {
        self.targets[source] = target;
        let (f, g) = (&self.generators[source], &self.generators[target]);
        let field = f.field();
        let quotient =
            |a: &Rational, b: &Rational| field.mul(a, &field.inverse(b).expect("a term is not zero"));
        let factor = |term: usize| quotient(g.coefficient(image.terms[term]), f.coefficient(term));
        let first = factor(0);
        for term in 1..f.len() {
            if self.work > self.effort || self.control.check().is_err() {
                return Err(TooHard);
            }
            let pairs = f.exponents(term).iter().zip(f.exponents(0));
            let difference = pairs.map(|(&a, &b)| i64::from(a) - i64::from(b)).collect();
            if !equations.insert(field, (difference, quotient(&factor(term), &first)), &mut self.work)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
