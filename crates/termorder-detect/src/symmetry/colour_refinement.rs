//! Colour refinement of the variables by the way they occur in the generators.
//!
//! Colours are hashes that every symmetry respects. A collision could only merge cells, which costs time
//! and loses nothing. Where variables are not scaled, terms of one generator with equal coefficients are tied
//! together, so that a single wrong sign is seen here and not only at the leaves of the search.

use std::hash::BuildHasher;

use malachite::Rational;
use malachite::base::num::arithmetic::traits::Abs;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use termorder_control::{Control, Stopped};
use termorder_machine::hash::mix;
use termorder_poly::Polynomial;

pub(super) type Colouring = Vec<u64>;

struct Term {
    /// The variables that occur, each with a hash of its exponent.
    powers: Vec<(usize, u64)>,
    /// The set of terms of this generator that have this coefficient or colour.
    kind: usize,
}

pub(super) struct Incidence {
    terms: Vec<Term>,
    /// The generator of each kind, and a colour that is the same for all multiples of the generator.
    kinds: Vec<(usize, u64)>,
    generators: usize,
}

/// A scalar factor multiplies all coefficients alike. Over QQ it keeps each one's size relative to the largest, and
/// over GF(p) its power to the number of terms relative to their product.
fn coefficient_colours(f: &Polynomial) -> Box<dyn Fn(&Rational) -> u64 + '_> {
    let coefficients = f.terms().map(|(_, c)| c);
    match f.field().prime_field() {
        None => {
            let largest = coefficients.map(Abs::abs).max().unwrap_or_default();
            Box::new(move |c| FxBuildHasher.hash_one(c.abs() / &largest))
        }
        Some(p) => {
            let residue = move |c: &Rational| p.residue(c).unwrap_or(0);
            let scale = p.inverse(coefficients.fold(1, |product, c| p.mul(product, residue(c)))).unwrap_or(0);
            Box::new(move |c| p.mul(p.pow(residue(c), f.len() as u64), scale))
        }
    }
}

impl Incidence {
    /// The terms are told apart by `term_colours`, or without those by their coefficients.
    pub(super) fn new(
        generators: &[Polynomial],
        term_colours: Option<&[Vec<u64>]>,
        control: &Control,
    ) -> Result<Self, Stopped> {
        let (mut terms, mut kinds) = (Vec::new(), Vec::new());
        for (generator, f) in generators.iter().enumerate() {
            let colour = coefficient_colours(f);
            let mut known_kinds = FxHashMap::default();
            for (term, (exponents, coefficient)) in f.terms().enumerate() {
                if terms.len().is_multiple_of(256) {
                    control.check()?;
                }
                let given = term_colours.map(|colours| colours[generator][term]);
                let kind = *known_kinds.entry(given.ok_or(coefficient)).or_insert_with(|| {
                    kinds.push((generator, given.unwrap_or_else(|| colour(coefficient))));
                    kinds.len() - 1
                });
                let used = exponents.iter().enumerate().filter(|(_, e)| **e != 0);
                terms.push(Term { powers: used.map(|(i, &e)| (i, mix(e.into()) | 1)).collect(), kind });
            }
        }
        Ok(Self { terms, kinds, generators: generators.len() })
    }

    /// The number of occurrences of variables in terms.
    pub(super) fn size(&self) -> usize {
        self.terms.iter().map(|term| term.powers.len()).sum()
    }

    /// Refines until no cell splits. Returns the number of rounds.
    pub(super) fn refine(&self, colouring: &mut Colouring, control: &Control) -> Result<usize, Stopped> {
        let cells = |colouring: &Colouring| colouring.iter().collect::<FxHashSet<_>>().len();
        let (mut before, mut rounds) = (cells(colouring), 0);
        while before < colouring.len() {
            control.check()?;
            self.round(colouring);
            rounds += 1;
            let after = cells(colouring);
            if after <= before {
                break;
            }
            before = after;
        }
        Ok(rounds)
    }

    /// Sends colours up from variables through terms and kinds to generators, and down again.
    fn round(&self, colouring: &mut Colouring) {
        let add = |sum: &mut u64, colour: u64| *sum = sum.wrapping_add(colour);
        colouring.iter_mut().for_each(|colour| *colour = mix(*colour));
        let mut kinds: Vec<u64> = self.kinds.iter().map(|&(_, colour)| colour).collect();
        let mut generators = vec![0; self.generators];
        let mut terms = Vec::with_capacity(self.terms.len());
        for term in &self.terms {
            let mut sum = 0;
            term.powers
                .iter()
                .for_each(|&(variable, power)| add(&mut sum, colouring[variable].wrapping_mul(power)));
            terms.push(sum);
            add(&mut kinds[term.kind], mix(sum));
        }
        for (&(generator, _), &colour) in self.kinds.iter().zip(&kinds) {
            add(&mut generators[generator], mix(colour));
        }
        for (&(generator, _), colour) in self.kinds.iter().zip(&mut kinds) {
            *colour = mix(*colour ^ mix(generators[generator]));
        }
        for (term, colour) in self.terms.iter().zip(terms) {
            let colour = mix(colour ^ kinds[term.kind]);
            term.powers
                .iter()
                .for_each(|&(variable, power)| add(&mut colouring[variable], colour.wrapping_mul(power)));
        }
    }
}
