//! Subduction by monic elements of an algebra, and the relations among their leading monomials.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use termorder_groebner::toric::markov_basis;
use termorder_poly::extension::{ExtendedPolynomial, Scalar};
use termorder_poly::{Exponent, TermOrder};
use termorder_subduction::Monoid;

use crate::calculation::{Calculation, Result, size};
use crate::sum::Sum;

/// The products are forgotten when they take more words than this.
const CACHE: usize = 1 << 20;

/// A product, as elements with positive powers.
pub(crate) type Factors = Vec<(usize, Exponent)>;

/// Two products with the same leading monomial.
pub(crate) type Relation = [Factors; 2];

/// The end of a subduction: the remainder is the sum of these multiples of products, and of what was given.
pub(crate) struct Remainder {
    pub(crate) polynomial: ExtendedPolynomial,
    pub(crate) steps: Vec<(Factors, Scalar)>,
}

pub(crate) struct Element {
    pub(crate) polynomial: Rc<ExtendedPolynomial>,
    pub(crate) lead: Vec<Exponent>,
    /// The element in terms of `y1..ys`, which stand for the generators as given, if that is kept.
    expression: Option<ExtendedPolynomial>,
}

/// Only the terms that are at most `depth` lighter than the leading one are computed. The order refines `weight`.
#[derive(Clone, Copy)]
pub(crate) struct Window<'a> {
    pub(crate) weight: &'a [u64],
    pub(crate) depth: u128,
}

pub(crate) fn degree(degrees: &[u64], monomial: &[Exponent]) -> u128 {
    degrees.iter().zip(monomial).map(|(&d, &e)| u128::from(d) * u128::from(e)).sum()
}

impl Window<'_> {
    fn holds(&self, top: &[Exponent], monomial: &[Exponent]) -> bool {
        degree(self.weight, top).saturating_sub(self.depth) <= degree(self.weight, monomial)
    }
}

pub(crate) struct Subalgebra<'a> {
    pub(crate) calculation: &'a Calculation<'a>,
    pub(crate) order: &'a TermOrder,
    /// The number of generators as given, if elements are to be expressed in them.
    symbols: Option<usize>,
    /// Monic polynomials, which never change. The first are the nonconstant generators.
    pub(crate) elements: Vec<Element>,
    /// The elements to subduce by, and the monoid of their leading monomials.
    members: Vec<usize>,
    monoid: Monoid,
    products: FxHashMap<Factors, Rc<ExtendedPolynomial>>,
    cached: usize,
    window: Option<Window<'a>>,
}

impl<'a> Subalgebra<'a> {
    /// The nonconstant generators as members. Unless the subalgebra `keeps_expressions`, none can be asked for.
    pub(crate) fn new(
        calculation: &'a Calculation<'a>,
        generators: &[ExtendedPolynomial],
        order: &'a TermOrder,
        keeps_expressions: bool,
    ) -> Result<Self> {
        calculation.admit(generators, order)?;
        let mut own = Self {
            calculation,
            order,
            symbols: keeps_expressions.then_some(generators.len()),
            elements: Vec::new(),
            members: Vec::new(),
            monoid: Monoid::new(calculation.variables, [[]; 0])?,
            products: FxHashMap::default(),
            cached: 0,
            window: None,
        };
        for (index, f) in generators.iter().enumerate().filter(|(_, f)| !f.support().is_constant()) {
            let symbol = own.symbols.map(|symbols| calculation.variable(symbols, index, Scalar::ONE));
            own.push(f, symbol.transpose()?)?;
        }
        own.set_members((0..own.elements.len()).collect())?;
        Ok(own)
    }

    fn push(&mut self, f: &ExtendedPolynomial, expression: Option<ExtendedPolynomial>) -> Result<usize> {
        let (arithmetic, factor) = (self.calculation.arithmetic, self.calculation.normaliser(f, self.order)?);
        self.elements.push(Element {
            polynomial: Rc::new(arithmetic.multiple(&factor, f)?),
            lead: f.support().leading_exponents(self.order).expect("an element is not zero").to_vec(),
            expression: expression.map(|expression| arithmetic.multiple(&factor, &expression)).transpose()?,
        });
        Ok(self.elements.len() - 1)
    }

    /// Makes the nonzero remainder of a product or a relation an element.
    pub(crate) fn keep(&mut self, remainder: &Remainder) -> Result<usize> {
        let expression = self.symbols.map(|_| self.expression(&remainder.steps)).transpose()?;
        self.push(&remainder.polynomial, expression)
    }

    pub(crate) fn members(&self) -> &[usize] {
        &self.members
    }

    pub(crate) fn set_members(&mut self, members: Vec<usize>) -> Result<()> {
        self.monoid =
            Monoid::new(self.calculation.variables, members.iter().map(|&i| &self.elements[i].lead))?;
        self.members = members;
        Ok(())
    }

    pub(crate) fn set_window(&mut self, window: Option<Window<'a>>) {
        if self.window.is_some() || window.is_some() {
            self.products.clear();
        }
        self.window = window;
    }

    /// Members whose product has this leading monomial, if there are any.
    pub(crate) fn factor(&self, monomial: &[Exponent]) -> Result<Option<Factors>> {
        let powers = self.monoid.factor(monomial, self.calculation.arithmetic.control)?;
        Ok(powers.map(|powers| self.members.iter().copied().zip(powers).filter(|(_, e)| *e > 0).collect()))
    }

    /// The leading monomial of a product.
    pub(crate) fn lead(&self, factors: &[(usize, Exponent)]) -> Vec<Exponent> {
        let mut lead: Vec<Exponent> = vec![0; self.calculation.variables];
        for &(element, power) in factors {
            let pairs = lead.iter_mut().zip(&self.elements[element].lead);
            pairs.for_each(|(sum, e)| *sum = sum.saturating_add(e.saturating_mul(power)));
        }
        lead
    }

    /// Generators of the relations among the leading monomials of the members, by ascending degree.
    pub(crate) fn relations(&self, degrees: &[u64]) -> Result<Vec<(u128, Relation)>> {
        self.calculation.spend(self.members.len().pow(3))?;
        let leads: Vec<&[Exponent]> = self.members.iter().map(|&i| &self.elements[i].lead[..]).collect();
        let side = |side: &[(usize, Exponent)]| side.iter().map(|&(i, e)| (self.members[i], e)).collect();
        let binomials = markov_basis(&leads, self.calculation.arithmetic.control)?;
        let relations =
            binomials.iter().map(|binomial| [side(binomial.positive()), side(binomial.negative())]);
        let mut keyed: Vec<(u128, Relation)> = relations
            .map(|relation: Relation| (degree(degrees, &self.lead(&relation[0])), relation))
            .collect();
        keyed.sort_by_key(|(degree, _)| *degree);
        Ok(keyed)
    }

    /// Adds `factor` times a product to `sum`, without its leading term, which is `monomial`. Factors with one term only
    /// shift the product of the others.
    fn add_product(
        &mut self,
        sum: &mut Sum,
        factor: &Scalar,
        monomial: &[Exponent],
        of: &Factors,
    ) -> Result<()> {
        let (mut done, mut product) = (Factors::new(), None::<Rc<ExtendedPolynomial>>);
        for &(element, power) in of {
            let next = Rc::clone(&self.elements[element].polynomial);
            for power in (1..=power).take_while(|_| next.support().len() > 1) {
                done.pop_if(|last| last.0 == element);
                done.push((element, power));
                product = Some(match (product, self.products.get(&done)) {
                    (None, _) => Rc::clone(&next),
                    (_, Some(known)) => Rc::clone(known),
                    (Some(product), None) => {
                        self.remember(&done, self.calculation.product(&product, &next)?)?
                    }
                });
            }
        }
        product.map_or(Ok(()), |product| sum.add_tail(factor, monomial, (&product, &self.lead(&done))))
    }

    fn remember(
        &mut self,
        factors: &Factors,
        mut product: ExtendedPolynomial,
    ) -> Result<Rc<ExtendedPolynomial>> {
        if let Some(window) = self.window {
            let lead = self.lead(factors);
            let terms = product.terms().filter(|(term, _)| window.holds(&lead, term));
            product = self
                .calculation
                .arithmetic
                .polynomial(lead.len(), terms.map(|(term, c)| (term, c.clone())))?;
        }
        self.cached += size(&product);
        if self.cached > CACHE {
            (self.products, self.cached) = Default::default();
        }
        Ok(Rc::clone(self.products.entry(factors.clone()).or_insert(Rc::new(product))))
    }

    /// Subduces each term of `sum` that lies in the window below `top`, and adds what stays to `kept`.
    fn reduce(
        &mut self,
        mut sum: Sum,
        top: &[Exponent],
        mut kept: Vec<(Vec<Exponent>, Scalar)>,
        mut steps: Vec<(Factors, Scalar)>,
    ) -> Result<Remainder> {
        let (arithmetic, window) = (self.calculation.arithmetic, self.window);
        while let Some((monomial, c)) = sum.pop().filter(|(m, _)| window.is_none_or(|w| w.holds(top, m))) {
            self.calculation.spend(self.members.len())?;
            let Some(factors) = self.factor(&monomial)? else {
                kept.push((monomial, c));
                continue;
            };
            let factor = arithmetic.neg(&c);
            self.add_product(&mut sum, &factor, &monomial, &factors)?;
            steps.extend(self.symbols.map(|_| (factors, factor)));
        }
        Ok(Remainder { polynomial: arithmetic.polynomial(self.calculation.variables, kept)?, steps })
    }

    /// Subduces any polynomial. The steps add up to the remainder less `f`.
    pub(crate) fn subduce(&mut self, f: &ExtendedPolynomial) -> Result<Remainder> {
        self.reduce(Sum::of(self.calculation, self.order, f), &[], Vec::new(), Vec::new())
    }

    /// Subduces an element, or with `keeps_lead` its other terms. The steps add up to the remainder.
    pub(crate) fn subduce_element(&mut self, element: usize, keeps_lead: bool) -> Result<Remainder> {
        let mut sum = Sum::of(self.calculation, self.order, &self.elements[element].polynomial);
        let kept = if keeps_lead { sum.pop() } else { None };
        self.reduce(sum, &[], Vec::from_iter(kept), vec![(vec![(element, 1)], Scalar::ONE)])
    }

    /// Subduces the difference of the two sides. The steps add up to the remainder, and those two are the first.
    pub(crate) fn lift(&mut self, [left, right]: &Relation) -> Result<Remainder> {
        let (mut sum, top) = (Sum::zero(self.calculation, self.order), self.lead(left));
        if top.iter().any(|&e| e > termorder_poly::MAX_EXPONENT) {
            return Err(termorder_poly::Error::ExponentOverflow.into());
        }
        let steps =
            vec![(left.clone(), Scalar::ONE), (right.clone(), self.calculation.arithmetic.neg(&Scalar::ONE))];
        steps.iter().try_for_each(|(factors, sign)| self.add_product(&mut sum, sign, &top, factors))?;
        self.reduce(sum, &top, Vec::new(), steps)
    }

    /// The sum of some steps, in terms of the generators as given.
    pub(crate) fn expression(&self, steps: &[(Factors, Scalar)]) -> Result<ExtendedPolynomial> {
        let (symbols, mut terms) = (self.symbols.expect("expressions are kept"), Vec::new());
        for (factors, coefficient) in steps {
            let mut product = self.calculation.variable(symbols, symbols, coefficient.clone())?;
            for &(element, power) in factors {
                let mut square = self.elements[element].expression.clone().expect("expressions are kept");
                for bit in 0..=power.ilog2() {
                    square = if bit > 0 { self.calculation.product(&square, &square)? } else { square };
                    if power >> bit & 1 == 1 {
                        product = self.calculation.product(&product, &square)?;
                    }
                }
            }
            terms.extend(product.terms().map(|(monomial, c)| (monomial.to_vec(), c.clone())));
        }
        Ok(self.calculation.arithmetic.polynomial(symbols, terms)?)
    }
}
