//! The quotient by a zero-dimensional ideal: its standard monomials, and multiplication by the variables.

use malachite::base::num::arithmetic::traits::{AddMulAssign, DivExact, Lcm};
use malachite::base::num::basic::traits::{One, Zero};
use rustc_hash::FxHashMap;
use termorder_poly::packed::MonomialId;
use termorder_poly::{Control, Exponent, Integer, Natural, Polynomial, Ring, TermOrder};

use crate::Result;
use crate::f4::Engine;
use crate::linear::Fractions;
use crate::monomial::divides;

/// A variable times a standard monomial.
pub(super) enum Product<V> {
    /// Another standard monomial.
    Standard(usize),
    /// The coordinates of its normal form, without the zeros at the end.
    Form(V),
}

pub(super) struct Quotient<'a> {
    engine: Engine<'a>,
    reducers: Vec<usize>,
    /// Ascending, so 1 is first.
    standard: Vec<Vec<Exponent>>,
    index_of: FxHashMap<MonomialId, usize>,
    /// For each variable, its products with the first standard monomials, as far as they were needed.
    products: Vec<Vec<Product<Fractions>>>,
    control: &'a Control,
}

impl<'a> Quotient<'a> {
    /// The quotient for a Gröbner basis, unless its dimension is 0 or passes `limit`.
    pub(super) fn new(
        ring: &'a Ring,
        basis: &[Polynomial],
        order: &TermOrder,
        limit: usize,
        control: &'a Control,
    ) -> Result<Option<Self>> {
        let variables = ring.variable_count();
        let leads: Vec<&[Exponent]> = basis.iter().filter_map(|f| f.leading_exponents(order)).collect();
        let is_power_of = |lead: &[Exponent], i: usize| (0..variables).all(|j| (lead[j] > 0) == (j == i));
        if !(0..variables).all(|i| leads.iter().any(|lead| is_power_of(lead, i)))
            || basis.iter().any(|f| f.total_degree() == Some(0))
        {
            return Ok(None);
        }
        // Each monomial is reached from its quotient by its last variable.
        let (mut standard, mut visited) = (vec![vec![0; variables]], 0);
        while visited < standard.len() {
            control.check()?;
            for variable in standard[visited].iter().rposition(|&e| e > 0).unwrap_or(0)..variables {
                let mut next = standard[visited].clone();
                next[variable] += 1;
                if !leads.iter().any(|lead| divides(lead, &next)) {
                    standard.push(next);
                }
            }
            if standard.len() > limit {
                return Ok(None);
            }
            visited += 1;
        }
        standard.sort_by(|a, b| order.compare(a, b));
        let mut engine = Engine::new(ring, order, None, control);
        let reducers = engine.add_all(basis)?;
        let numbered =
            |(index, monomial): (usize, &Vec<Exponent>)| Ok((engine.table().intern(monomial)?, index));
        let index_of = standard.iter().enumerate().map(numbered).collect::<Result<_>>()?;
        let products = (0..variables).map(|_| Vec::new()).collect();
        Ok(Some(Self { engine, reducers, standard, index_of, products, control }))
    }

    pub(super) fn dimension(&self) -> usize {
        self.standard.len()
    }

    pub(super) fn variable_count(&self) -> usize {
        self.products.len()
    }

    /// The products of `variable` with at least the first `count` standard monomials.
    pub(super) fn products(&mut self, variable: usize, count: usize) -> Result<&[Product<Fractions>]> {
        let known = self.products[variable].len();
        if known < count {
            // In most lex bases all variables but one are only ever multiplied by 1.
            let wanted = &self.standard[known..if count == 1 { 1 } else { self.standard.len() }];
            let mut monomials = Vec::new();
            for mut monomial in wanted.iter().cloned() {
                monomial[variable] += 1;
                monomials.push(self.engine.table().intern(&monomial)?);
            }
            let border: Vec<MonomialId> =
                monomials.iter().copied().filter(|m| !self.index_of.contains_key(m)).collect();
            let mut forms = self.engine.monomial_remainders(&border, &self.reducers)?.into_iter();
            for monomial in monomials {
                if let Some(&index) = self.index_of.get(&monomial) {
                    self.products[variable].push(Product::Standard(index));
                } else if let Some((support, Fractions { numerators: sparse, denominator })) = forms.next() {
                    self.control.check()?;
                    let mut numerators =
                        vec![Integer::ZERO; support.first().map_or(0, |m| self.index_of[m] + 1)];
                    support
                        .iter()
                        .zip(sparse)
                        .for_each(|(m, numerator)| numerators[self.index_of[m]] = numerator);
                    self.products[variable].push(Product::Form(Fractions { numerators, denominator }));
                }
            }
        }
        Ok(&self.products[variable])
    }

    /// `variable` times the element with the coordinates `vector`, over QQ.
    pub(super) fn multiply(&mut self, variable: usize, vector: &Fractions) -> Result<Fractions> {
        let (dimension, control) = (self.dimension(), self.control);
        let count = vector.numerators.iter().rposition(|c| *c != 0).map_or(0, |last| last + 1);
        let terms = vector.numerators.iter().zip(self.products(variable, count)?);
        let forms = terms.clone().filter_map(|(c, product)| match product {
            Product::Form(form) => Some((c, form)),
            Product::Standard(_) => None,
        });
        let mut sum = combination(forms, dimension, control)?;
        let common = Integer::from(&sum.denominator);
        for (c, product) in terms {
            if let Product::Standard(index) = product {
                sum.numerators[*index].add_mul_assign(c, &common);
            }
        }
        sum.denominator *= &vector.denominator;
        sum.cancel(control)?;
        Ok(sum)
    }
}

/// An integer combination of rational vectors, with `dimension` entries.
pub(super) fn combination<'a>(
    terms: impl Iterator<Item = (&'a Integer, &'a Fractions)>,
    dimension: usize,
    control: &Control,
) -> Result<Fractions> {
    let terms: Vec<_> = terms.filter(|(c, _)| **c != 0).collect();
    let mut denominator = Natural::ONE;
    for (_, vector) in &terms {
        control.check()?;
        if &denominator % &vector.denominator != 0u32 {
            denominator = denominator.lcm(&vector.denominator);
        }
    }
    let mut numerators = vec![Integer::ZERO; dimension];
    for (c, vector) in terms {
        let factor = c * Integer::from((&denominator).div_exact(&vector.denominator));
        for (index, (sum, entry)) in numerators.iter_mut().zip(&vector.numerators).enumerate() {
            if index % 32 == 0 {
                control.check()?;
            }
            sum.add_mul_assign(&factor, entry);
        }
    }
    Ok(Fractions { numerators, denominator })
}
