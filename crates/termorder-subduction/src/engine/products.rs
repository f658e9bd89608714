//! Polynomials on interned monomials, and a cache of their products.
//!
//! The *elements* are the polynomials that products are formed from. A product is reached from its longest
//! factor by one element at a time, and last by a single monomial that gathers the factors with one term.
//! Each such edge is remembered, so a new product mostly costs one multiplication by a short polynomial.
//! Nothing here depends on a term order, so the cache serves every class of a detection.

use std::cmp::Reverse;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use termorder_poly::coefficients::{Coefficients, Number, normalized_multiple};
use termorder_poly::packed::{MonomialId, Monomials};
use termorder_poly::{Control, Exponent, Field, Polynomial, Rational};

use crate::Error;
use crate::factors::Factors;
use crate::meter::Meter;

/// With at most this many monomials, the table and the arrays beside it stay within a few gigabytes.
const MOST_MONOMIALS: usize = 1 << 25;

/// A single polynomial is refused when its coefficients pass this many words.
const LARGEST_ROW: usize = 1 << 28;

/// A polynomial with nonzero coefficients, its terms in any order.
#[derive(Clone, Debug, Default)]
pub(crate) struct Row {
    pub(crate) monomials: Vec<MonomialId>,
    pub(crate) coefficients: Vec<Number>,
}

impl Row {
    pub(crate) fn len(&self) -> usize {
        self.monomials.len()
    }

    /// Runs of terms, short enough to poll the control between them.
    pub(super) fn chunks(&self) -> impl Iterator<Item = (&[MonomialId], &[Number])> {
        self.monomials.chunks(128).zip(self.coefficients.chunks(128))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Node {
    One,
    Element(u32),
    Product(u32),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Edge {
    Element(u32),
    Monomial(MonomialId),
}

#[derive(Clone, Debug)]
pub(crate) struct Products {
    field: Field,
    pub(crate) monomials: Monomials,
    elements: Vec<Arc<Row>>,
    products: Vec<Arc<Row>>,
    edges: FxHashMap<(Node, Edge), u32>,
    /// The words in `products`, and how many there may be.
    size: usize,
    budget: usize,
    /// The size of the table of monomials when it was last cleared.
    lasting_size: usize,
    /// For each monomial, where it may be in the row that is being formed.
    positions: Vec<u32>,
    factors: Factors,
    exponents: Vec<Exponent>,
}

impl Products {
    /// No elements yet, and a cache of about `budget` words.
    pub(crate) fn new(field: Field, variables: usize, budget: usize) -> Self {
        Self {
            field,
            monomials: Monomials::new(variables, MOST_MONOMIALS),
            elements: Vec::new(),
            products: Vec::new(),
            edges: FxHashMap::default(),
            size: 0,
            budget,
            lasting_size: 0,
            positions: Vec::new(),
            factors: Vec::new(),
            exponents: vec![0; variables],
        }
    }

    pub(crate) fn field(&self) -> Field {
        self.field
    }

    pub(crate) fn element(&self, element: usize) -> &Row {
        &self.elements[element]
    }

    /// Adds a normalized row as an element, and returns its index.
    pub(crate) fn push(&mut self, row: Row) -> usize {
        self.elements.push(Arc::new(row));
        self.elements.len() - 1
    }

    /// The row that `row` is in `source`, with its monomials in this table.
    pub(crate) fn import(&mut self, row: &Row, source: &Self) -> Result<Row, Error> {
        let mut row = row.clone();
        for monomial in &mut row.monomials {
            source.monomials.unpack(*monomial, &mut self.exponents);
            *monomial = self.monomials.intern(&self.exponents)?;
        }
        Ok(row)
    }

    /// Adds the further elements of `source`, whose first ones are those of this.
    pub(crate) fn catch_up(&mut self, source: &Self) -> Result<(), Error> {
        for element in source.elements.iter().skip(self.elements.len()) {
            let row = self.import(element, source)?;
            self.push(row);
        }
        Ok(())
    }

    /// Adds a multiple of `f` as an element, with its terms in the same order. Returns the multiplier.
    pub(crate) fn push_polynomial(
        &mut self,
        f: &Polynomial,
        control: &Control,
    ) -> Result<(usize, Rational), Error> {
        let monomials = f.terms().map(|(e, _)| self.monomials.intern(e)).collect::<Result<_, _>>()?;
        let (coefficients, multiplier) = normalized_multiple(f, control)?;
        Ok((self.push(Row { monomials, coefficients }), multiplier))
    }

    /// `row / divisor`, for a nonzero divisor.
    pub(crate) fn polynomial(
        &self,
        row: &Row,
        divisor: &Rational,
        control: &Control,
    ) -> Result<Polynomial, Error> {
        let factor = self.field.inverse(divisor).ok_or(termorder_poly::Error::DivisionByZero)?;
        let mut terms = Vec::with_capacity(row.len());
        for (&monomial, coefficient) in row.monomials.iter().zip(&row.coefficients) {
            if Field::size(coefficient) > 1 {
                control.check()?;
            }
            terms
                .push((self.monomials.exponents(monomial), self.field.mul(&coefficient.rational(), &factor)));
        }
        Ok(Polynomial::from_terms(self.field, self.monomials.variable_count(), terms)?)
    }

    /// About the words of the table of monomials, with its index.
    fn table_size(&self) -> usize {
        self.monomials.size() + 3 * self.monomials.len()
    }

    /// Whether more may be remembered. Within one subduction the cache may grow to twice its budget.
    pub(super) fn has_room(&self) -> bool {
        self.size < 2 * self.budget
    }

    /// Empties the cache if it is over its budget, and says so. Then all ids but those in the elements are void.
    pub(super) fn make_room(&mut self) -> Result<bool, Error> {
        if self.size + 3 * (self.table_size() - self.lasting_size) < self.budget {
            return Ok(false);
        }
        let mut fresh = Self::new(self.field(), self.monomials.variable_count(), self.budget);
        fresh.catch_up(self)?;
        *self = Self { lasting_size: fresh.table_size(), ..fresh };
        Ok(true)
    }

    /// The product of powers of elements.
    pub(super) fn product(
        &mut self,
        factors: &[(u32, Exponent)],
        meter: &mut Meter,
    ) -> Result<Arc<Row>, Error> {
        let mut sorted = std::mem::take(&mut self.factors);
        sorted.clear();
        sorted.extend_from_slice(factors);
        sorted.sort_unstable_by_key(|&(element, _)| Reverse((self.element(element as usize).len(), element)));
        let long = sorted.partition_point(|&(element, _)| self.element(element as usize).len() != 1);
        // A product that was not remembered has no node.
        let (mut node, mut row) = (Some(Node::One), None);
        for &(element, power) in &sorted[..long] {
            for _ in 0..power {
                self.follow(&mut node, &mut row, Edge::Element(element), meter)?;
            }
        }
        if long < sorted.len() || row.is_none() {
            let shift = self.monomial_product(&sorted[long..])?;
            self.follow(&mut node, &mut row, Edge::Monomial(shift), meter)?;
        }
        self.factors = sorted;
        Ok(row.expect("at least one edge was followed"))
    }

    /// The product of elements with one term; being normalized, they have the coefficient 1.
    fn monomial_product(&mut self, factors: &[(u32, Exponent)]) -> Result<MonomialId, Error> {
        let mut product = None;
        for &(element, power) in factors {
            let mut monomial = self.element(element as usize).monomials[0];
            if power > 1 {
                self.monomials.unpack(monomial, &mut self.exponents);
                self.exponents.iter_mut().for_each(|exponent| *exponent = exponent.saturating_mul(power));
                monomial = self.monomials.intern(&self.exponents)?;
            }
            product = Some(product.map_or(Ok(monomial), |other| self.monomials.product(other, monomial))?);
        }
        Ok(product.map_or_else(|| self.monomials.intern(&[]), Ok)?)
    }

    fn follow(
        &mut self,
        node: &mut Option<Node>,
        row: &mut Option<Arc<Row>>,
        edge: Edge,
        meter: &mut Meter,
    ) -> Result<(), Error> {
        if let Some(&known) = node.and_then(|node| self.edges.get(&(node, edge))) {
            (*node, *row) = (Some(Node::Product(known)), Some(Arc::clone(&self.products[known as usize])));
            return Ok(());
        }
        let product = match (row.as_deref(), edge) {
            (None, Edge::Element(element)) => {
                *node = Some(Node::Element(element));
                *row = Some(Arc::clone(&self.elements[element as usize]));
                return Ok(());
            }
            (None, Edge::Monomial(m)) => Row { monomials: vec![m], coefficients: vec![Field::ONE] },
            (Some(row), Edge::Monomial(shift)) => {
                meter.spend(row.len())?;
                let monomials = row.monomials.iter().map(|&m| self.monomials.product(m, shift));
                Row {
                    monomials: monomials.collect::<Result<_, _>>()?,
                    coefficients: row.coefficients.clone(),
                }
            }
            (Some(row), Edge::Element(element)) => {
                self.multiply(row, &Arc::clone(&self.elements[element as usize]), meter)?
            }
        };
        let size = 16 + product.coefficients.iter().map(|c| Field::size(c) + 2).sum::<usize>();
        if size > LARGEST_ROW {
            return Err(Error::TooLarge);
        }
        let product = Arc::new(product);
        self.size += size;
        *node = node.filter(|_| self.has_room()).map(|parent| {
            let index = self.products.len() as u32;
            self.edges.insert((parent, edge), index);
            self.products.push(Arc::clone(&product));
            Node::Product(index)
        });
        *row = Some(product);
        Ok(())
    }

    fn multiply(&mut self, long: &Row, short: &Row, meter: &mut Meter) -> Result<Row, Error> {
        let capacity = (long.len() * short.len()).min(4 * long.len());
        let mut row =
            Row { monomials: Vec::with_capacity(capacity), coefficients: Vec::with_capacity(capacity) };
        for (&shift, factor) in short.monomials.iter().zip(&short.coefficients) {
            for (monomials, coefficients) in long.chunks() {
                meter.spend(monomials.len() * Field::size(factor) * Field::size(&coefficients[0]))?;
                self.positions.resize(self.positions.len().max(self.monomials.len() + monomials.len()), 0);
                for (&monomial, coefficient) in monomials.iter().zip(coefficients) {
                    let product = self.monomials.product(monomial, shift)?;
                    // A stale position is told by the monomial that stands there.
                    let position = &mut self.positions[product as usize];
                    if row.monomials.get(*position as usize) != Some(&product) {
                        *position = row.len() as u32;
                        row.monomials.push(product);
                        row.coefficients.push(Field::ZERO);
                    }
                    let sum = &mut row.coefficients[*position as usize];
                    self.field.add_product(sum, coefficient, factor);
                    meter.spend_on(sum)?;
                }
            }
        }
        if row.coefficients.iter().any(Field::is_zero) {
            let mut coefficients = row.coefficients.iter();
            row.monomials.retain(|_| coefficients.next().is_some_and(|c| !Field::is_zero(c)));
            row.coefficients.retain(|c| !Field::is_zero(c));
        }
        row.monomials.shrink_to_fit();
        row.coefficients.shrink_to_fit();
        Ok(row)
    }
}
