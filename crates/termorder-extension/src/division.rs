//! Division by monic polynomials, and Buchberger's algorithm with the criteria of Gebauer and Möller.

use termorder_groebner::pairs::Pairs;
use termorder_poly::extension::{ExtendedPolynomial, Scalar};
use termorder_poly::{Exponent, TermOrder};

use crate::calculation::{Calculation, Result};
use crate::sum::Sum;

/// Monic divisors, with those of their S-pairs that have yet to be reduced.
pub(crate) struct Divisors<'a> {
    calculation: &'a Calculation<'a>,
    order: &'a TermOrder,
    variables: usize,
    polynomials: Vec<ExtendedPolynomial>,
    pairs: Pairs,
}

impl<'a> Divisors<'a> {
    /// No divisors yet. Pairs are taken by their sugar, in which the variables have these positive degrees.
    pub(crate) fn new(calculation: &'a Calculation<'a>, order: &'a TermOrder, degrees: Vec<u64>) -> Self {
        Self {
            calculation,
            order,
            variables: degrees.len(),
            polynomials: Vec::new(),
            pairs: Pairs::new(degrees),
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.polynomials.len()
    }

    /// Adds a divisor, unless it is zero.
    pub(crate) fn push(&mut self, f: &ExtendedPolynomial, sugar: u128) -> Result<()> {
        if let Some(lead) = f.support().leading_exponents(self.order) {
            self.pairs.insert(lead, sugar, self.calculation.arithmetic.control)?;
            self.polynomials.push(self.calculation.monic(f, self.order)?);
        }
        Ok(())
    }

    /// The minimal generators of the ideal of the leading monomials.
    pub(crate) fn leads(&self) -> impl Iterator<Item = &[Exponent]> {
        self.pairs.minimal().into_iter().map(|index| self.pairs.lead(index))
    }

    fn marked(&self, index: usize) -> (&ExtendedPolynomial, &[Exponent]) {
        (&self.polynomials[index], self.pairs.lead(index))
    }

    /// Divides the largest term again and again by the first divisor that can, and adds what is left to `kept`.
    fn reduce(&self, mut sum: Sum, mut kept: Vec<(Vec<Exponent>, Scalar)>) -> Result<ExtendedPolynomial> {
        let arithmetic = self.calculation.arithmetic;
        while let Some((monomial, c)) = sum.pop() {
            match (0..self.len()).find(|&i| self.pairs.lead(i).iter().zip(&monomial).all(|(a, b)| a <= b)) {
                Some(index) => sum.add_tail(&arithmetic.neg(&c), &monomial, self.marked(index))?,
                None => kept.push((monomial, c)),
            }
        }
        Ok(arithmetic.polynomial(self.variables, kept)?)
    }

    pub(crate) fn remainder(&self, f: &ExtendedPolynomial) -> Result<ExtendedPolynomial> {
        self.reduce(Sum::of(self.calculation, self.order, f), Vec::new())
    }

    /// A divisor with every term but its leading one reduced.
    pub(crate) fn with_reduced_tail(&self, index: usize) -> Result<ExtendedPolynomial> {
        let mut sum = Sum::of(self.calculation, self.order, &self.polynomials[index]);
        let lead = sum.pop();
        self.reduce(sum, Vec::from_iter(lead))
    }

    /// Takes out the pairs of the least sugar, if that is at most `limit`, the smallest first.
    pub(crate) fn next_pairs(&mut self, limit: u128) -> Option<(u128, Vec<[usize; 2]>)> {
        let sugar = self.pairs.lowest_sugar().filter(|&sugar| sugar <= limit)?;
        let mut pairs: Vec<_> = self.pairs.take(sugar).iter().map(|pair| [pair.first, pair.second]).collect();
        pairs.sort_by(|&a, &b| self.order.compare(&self.multiple(a), &self.multiple(b)));
        Some((sugar, pairs))
    }

    fn multiple(&self, [first, second]: [usize; 2]) -> Vec<Exponent> {
        self.pairs.lead(first).iter().zip(self.pairs.lead(second)).map(|(a, b)| *a.max(b)).collect()
    }

    pub(crate) fn s_remainder(&self, pair: [usize; 2]) -> Result<ExtendedPolynomial> {
        let (mut sum, multiple) = (Sum::zero(self.calculation, self.order), self.multiple(pair));
        sum.add_tail(&Scalar::ONE, &multiple, self.marked(pair[0]))?;
        sum.add_tail(&self.calculation.arithmetic.neg(&Scalar::ONE), &multiple, self.marked(pair[1]))?;
        self.reduce(sum, Vec::new())
    }

    /// Adds the remainders of all S-pairs up to this sugar.
    pub(crate) fn complete(&mut self, limit: u128) -> Result<()> {
        while let Some((sugar, pairs)) = self.next_pairs(limit) {
            for pair in pairs {
                self.push(&self.s_remainder(pair)?, sugar)?;
            }
        }
        Ok(())
    }

    /// Adds `generators`, and completes them to a Gröbner basis.
    pub(crate) fn generate(&mut self, generators: &[ExtendedPolynomial]) -> Result<()> {
        let mut sorted: Vec<&ExtendedPolynomial> = generators.iter().collect();
        sorted.sort_by_key(|f| f.support().total_degree());
        for f in sorted {
            self.push(&self.remainder(f)?, f.support().total_degree().map_or(0, u128::from))?;
        }
        self.complete(u128::MAX)
    }

    /// The elements of the reduced basis whose leading monomials are `wanted`, in ascending order of those.
    pub(crate) fn reduced(&self, wanted: impl Fn(&[Exponent]) -> bool) -> Result<Vec<ExtendedPolynomial>> {
        let mut minimal = self.pairs.minimal();
        minimal.retain(|&index| wanted(self.pairs.lead(index)));
        minimal.sort_by(|&i, &j| self.order.compare(self.pairs.lead(i), self.pairs.lead(j)));
        minimal.into_iter().map(|index| self.with_reduced_tail(index)).collect()
    }
}
