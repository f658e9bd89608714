//! The generators, laid out once for all classes.
//!
//! The nonzero generators are sorted by degree, and their terms are numbered through. A class is then one
//! term number for each generator.

use std::ops::Range;

use termorder_poly::coefficients::Coefficients;
use termorder_poly::packed::{MonomialId, Monomials};
use termorder_poly::{Control, Exponent, Polynomial, Ring};

use crate::monomial::{degree, lcm};
use crate::{Error, Result};

/// A term of some generator.
pub(super) type Term = u32;

pub(super) struct Generators {
    pub(super) ring: Ring,
    pub(super) polynomials: Vec<Polynomial>,
    /// The place of each in the list that was given.
    pub(super) sources: Vec<usize>,
    /// The grading, or all ones if there is none.
    pub(super) degrees: Vec<u64>,
    /// Holds just the monomials of the terms.
    pub(super) table: Monomials,
    starts: Vec<Term>,
    terms: Vec<TermData>,
    /// The nonzero exponents of all terms, with their variables.
    factors: Vec<(u32, Exponent)>,
    /// Whether the masks hold the exponents in full.
    masks_are_exact: bool,
}

struct TermData {
    generator: u32,
    monomial: MonomialId,
    /// The exponents in unary.
    mask: u64,
    factors: Range<usize>,
}

impl Generators {
    pub(super) fn new(
        ring: &Ring,
        given: &[Polynomial],
        degrees: Vec<u64>,
        control: &Control,
    ) -> Result<Self> {
        if given.iter().map(Polynomial::len).sum::<usize>() >> 31 != 0 {
            return Err(Error::TooLarge("the generators have more than 2^31 terms"));
        }
        let mut sources: Vec<usize> = (0..given.len()).filter(|&i| !given[i].is_zero()).collect();
        sources.sort_by_cached_key(|&i| degree(given[i].exponents(0), &degrees));
        let polynomials: Vec<Polynomial> = sources.iter().map(|&i| given[i].clone()).collect();

        let mut widths = vec![0; degrees.len()];
        for (exponents, _) in polynomials.iter().flat_map(Polynomial::terms) {
            widths.iter_mut().zip(exponents).for_each(|(width, &e)| *width = e.max(*width));
        }
        let masks_are_exact = widths.iter().map(|&width| u64::from(width)).sum::<u64>() <= 64;
        let widest = if masks_are_exact { 64 } else { (64 / widths.len() as u32).max(1) };
        let advance =
            |end: &mut u32, &width: &u32| Some(std::mem::replace(end, (*end + width.min(widest)) % 64));
        let offsets: Vec<u32> = widths.iter().scan(0, advance).collect();

        let mut table = Monomials::with_layout((0..degrees.len()).collect());
        let (mut starts, mut terms, mut factors) = (vec![0], Vec::new(), Vec::new());
        for (generator, f) in (0..).zip(&polynomials) {
            for (exponents, _) in f.terms() {
                if terms.len() % 1024 == 0 {
                    control.check()?;
                }
                let start = factors.len();
                factors.extend((0..).zip(exponents.iter().copied()).filter(|&(_, e)| e > 0));
                let unary =
                    |&(i, e): &(u32, Exponent)| u64::MAX >> (64 - e.min(widest)) << offsets[i as usize];
                let mask = factors[start..].iter().map(unary).fold(0, |mask, bits| mask | bits);
                let monomial = table.intern(exponents)?;
                terms.push(TermData { generator, monomial, mask, factors: start..factors.len() });
            }
            starts.push(terms.len() as Term);
        }
        let ring = ring.clone();
        Ok(Self { ring, polynomials, sources, degrees, table, starts, terms, factors, masks_are_exact })
    }

    pub(super) fn term_count(&self) -> usize {
        self.terms.len()
    }

    #[inline]
    pub(super) fn terms(&self, generator: usize) -> Range<Term> {
        self.starts[generator]..self.starts[generator + 1]
    }

    #[inline]
    pub(super) fn monomial(&self, term: Term) -> MonomialId {
        self.terms[term as usize].monomial
    }

    #[inline]
    pub(super) fn mask(&self, term: Term) -> u64 {
        self.terms[term as usize].mask
    }

    #[inline]
    pub(super) fn factors(&self, term: Term) -> &[(u32, Exponent)] {
        &self.factors[self.terms[term as usize].factors.clone()]
    }

    pub(super) fn exponents(&self, term: Term) -> &[Exponent] {
        let generator = self.terms[term as usize].generator as usize;
        self.polynomials[generator].exponents((term - self.starts[generator]) as usize)
    }

    pub(super) fn masks_are_exact(&self) -> bool {
        self.masks_are_exact
    }

    /// Whether `term` divides the least common multiple of `a` and `b`, given that its mask allows it.
    #[inline]
    pub(super) fn confirms_division(&self, term: Term, a: Term, b: Term) -> bool {
        self.masks_are_exact || self.divides_lcm(term, a, b)
    }

    pub(super) fn divides_lcm(&self, term: Term, a: Term, b: Term) -> bool {
        let (a, b) = (self.exponents(a), self.exponents(b));
        self.factors(term).iter().all(|&(i, e)| e <= a[i as usize].max(b[i as usize]))
    }

    #[inline]
    pub(super) fn are_coprime(&self, a: Term, b: Term) -> bool {
        let absent = |&(i, _): &(u32, Exponent)| self.exponents(b)[i as usize] == 0;
        self.mask(a) & self.mask(b) == 0 || (!self.masks_are_exact && self.factors(a).iter().all(absent))
    }

    pub(super) fn lcm_degree(&self, a: Term, b: Term) -> u128 {
        let multiple = lcm(self.exponents(a), self.exponents(b));
        multiple.zip(&self.degrees).map(|(e, &d)| u128::from(e) * u128::from(d)).sum()
    }
}

/// The coefficients of all terms, with each generator taken up to a scalar.
pub(super) struct Numbers<C: Coefficients> {
    pub(super) field: C,
    /// Each coefficient, with its negated inverse if that needs no fraction.
    entries: Vec<(C::Number, Option<C::Number>)>,
}

impl<C: Coefficients> Numbers<C> {
    pub(super) fn new(field: C, generators: &Generators, control: &Control) -> Result<Self> {
        let mut entries = Vec::with_capacity(generators.term_count());
        for f in &generators.polynomials {
            for number in field.of_multiple(f, control)? {
                let inverse = field.negated_inverse(&number);
                entries.push((number, inverse));
            }
        }
        Ok(Self { field, entries })
    }

    #[inline]
    pub(super) fn of(&self, term: Term) -> &C::Number {
        &self.entries[term as usize].0
    }

    /// A factor such that `scale * value + factor * coefficient(lead) = 0`, with the scale if it is not 1.
    #[inline]
    pub(super) fn cancelling(&self, value: &C::Number, lead: Term) -> (C::Number, Option<C::Number>) {
        match &self.entries[lead as usize] {
            (_, Some(inverse)) => (self.field.product(value, inverse), None),
            (coefficient, None) => {
                let (scale, factor) = self.field.cancelling(value, coefficient);
                (factor, Some(scale).filter(|scale| *scale != C::ONE))
            }
        }
    }
}
