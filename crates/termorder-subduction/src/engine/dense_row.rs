//! The row that is being subduced, and the steps on it.

use std::sync::Arc;

use termorder_poly::coefficients::{Coefficients, Number, normalize};
use termorder_poly::packed::MonomialId;
use termorder_poly::{Exponent, Field, Natural, TermOrder};

use super::products::{Products, Row};
use super::queue::Queue;
use crate::Error;
use crate::factors::{Combination, Factorizer, Factors};
use crate::meter::Meter;

/// What becomes of the leading term of the product that a subduction starts from.
#[derive(Clone, Copy)]
pub(crate) enum Top<'a> {
    /// It is subduced like any other.
    Subduce,
    /// It stays.
    Keep,
    /// It is cancelled by this product, which has the same leading monomial.
    Cancel(&'a [(u32, Exponent)]),
}

/// The end of a subduction.
pub(crate) struct Remainder {
    /// Normalized, with the largest term first. Its ids hold until the next subduction.
    pub(crate) row: Row,
    /// Products that add up to `row`, the starting product first. Empty unless derivations are kept.
    pub(crate) derivation: Combination,
}

#[derive(Clone, Debug)]
struct Cell {
    value: Number,
    /// The product that cancels this monomial; it holds if `epoch` is current.
    reducer: Option<Arc<Row>>,
    epoch: u32,
    touched: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Engine {
    pub(crate) products: Products,
    pub(crate) keeps_derivations: bool,
    /// If it is set, the elements that the last subduction used, perhaps with repeats.
    pub(crate) used: Option<Vec<u32>>,
    queue: Queue,
    cells: Vec<Cell>,
    epoch: u32,
    touched: Vec<MonomialId>,
    /// How many of `touched` have been queued.
    queued: usize,
    /// How many cells are not zero.
    terms: usize,
    /// The monomials that have had their turn and stay, the largest first.
    kept: Vec<MonomialId>,
    factors: Factors,
    exponents: Vec<Exponent>,
}

impl Engine {
    /// An engine without elements, whose cache holds about `budget` words.
    pub(crate) fn new(field: Field, variables: usize, order: &TermOrder, budget: usize) -> Self {
        Self {
            products: Products::new(field, variables, budget),
            keeps_derivations: false,
            used: None,
            queue: Queue::new(order, variables),
            cells: Vec::new(),
            epoch: 1,
            touched: Vec::new(),
            queued: 0,
            terms: 0,
            factors: Vec::new(),
            exponents: vec![0; variables],
            kept: Vec::new(),
        }
    }

    /// Changes the order. The leading monomials change with it, so the factorisations are forgotten.
    pub(crate) fn set_weight(&mut self, weight: &[Natural]) {
        self.queue.set_weight(weight);
        self.forget_factorisations();
    }

    /// To be called whenever the [`Factorizer`] may give other answers than before.
    pub(crate) fn forget_factorisations(&mut self) {
        self.epoch = self.epoch.checked_add(1).unwrap_or_else(|| {
            self.cells.iter_mut().for_each(|cell| cell.epoch = 0);
            1
        });
    }

    /// Subduces every term of the product `start`.
    pub(crate) fn subduce(
        &mut self,
        start: &[(u32, Exponent)],
        top: Top,
        factorizer: &mut dyn Factorizer,
        meter: &mut Meter,
    ) -> Result<Remainder, Error> {
        self.reset()?;
        let first = self.products.product(start, meter)?;
        self.add(&first, &Field::ONE, meter)?;
        // Each step is a product, the scale that came before it, and its factor.
        let mut steps = Vec::new();
        if self.keeps_derivations {
            steps.push((start.to_vec(), Field::ONE, Field::ONE));
        }
        if let Some(used) = &mut self.used {
            used.clear();
            used.extend(start.iter().map(|&(element, _)| element));
        }
        let mut top = Some(top);
        while self.terms > self.kept.len() {
            let monomial = self.next_monomial(meter)?;
            let reducer = match top.take() {
                Some(Top::Keep) => None,
                Some(Top::Cancel(factors)) => {
                    factors.clone_into(&mut self.factors);
                    Some(self.products.product(factors, meter)?)
                }
                Some(Top::Subduce) | None => self.reducer(monomial, factorizer, meter)?,
            };
            let Some(reducer) = reducer else {
                self.kept.push(monomial);
                continue;
            };
            let (scale, factor) = self.cancel(monomial, &reducer, meter)?;
            if self.keeps_derivations {
                steps.push((self.factors.clone(), scale, factor));
            }
            if let Some(used) = &mut self.used {
                used.extend(self.factors.iter().map(|&(element, _)| element));
            }
        }
        let values = self.kept.iter().map(|&m| self.cells[m as usize].value.clone());
        let mut row = Row { coefficients: values.collect(), monomials: self.kept.clone() };
        let mut multiplier = normalize(self.products.field(), &mut row.coefficients, meter.control)?;
        let field = self.products.field();
        let mut derivation = Vec::with_capacity(steps.len());
        for (factors, scale, factor) in steps.into_iter().rev() {
            meter.spend(16 * Field::size(&factor).pow(2))?;
            derivation.push((factors, field.mul(&multiplier, &factor.rational())));
            multiplier = field.mul(&multiplier, &scale.rational());
        }
        derivation.reverse();
        Ok(Remainder { row, derivation })
    }

    /// The leading monomial of the last remainder, if the subduction got that far before it was given up.
    pub(crate) fn first_kept(&self) -> Option<Vec<Exponent>> {
        self.kept.first().map(|&monomial| self.products.monomials.exponents(monomial))
    }

    /// Empties the row, whatever the last subduction left in it.
    fn reset(&mut self) -> Result<(), Error> {
        for monomial in self.touched.drain(..) {
            let cell = &mut self.cells[monomial as usize];
            (cell.value, cell.touched) = (Field::ZERO, false);
        }
        (self.queued, self.terms) = (0, 0);
        self.queue.clear();
        self.kept.clear();
        if self.products.make_room()? {
            self.cells.clear();
        }
        Ok(())
    }

    /// The largest monomial of the row that has not had its turn. There must be one.
    fn next_monomial(&mut self, meter: &mut Meter) -> Result<MonomialId, Error> {
        for &monomial in &self.touched[self.queued..] {
            meter.spend(1 + self.exponents.len())?;
            self.queue.push(&self.products.monomials, monomial);
        }
        self.queued = self.touched.len();
        loop {
            meter.spend(4)?;
            let monomial = self.queue.pop(&self.products.monomials).expect("every term is queued");
            if !Field::is_zero(&self.cells[monomial as usize].value) {
                return Ok(monomial);
            }
        }
    }

    fn reducer(
        &mut self,
        monomial: MonomialId,
        factorizer: &mut dyn Factorizer,
        meter: &mut Meter,
    ) -> Result<Option<Arc<Row>>, Error> {
        let cell = &self.cells[monomial as usize];
        // A cell does not keep the factors.
        let needs_factors = self.keeps_derivations || self.used.is_some();
        if cell.epoch == self.epoch && (cell.reducer.is_none() || !needs_factors) {
            return Ok(cell.reducer.clone());
        }
        self.products.monomials.unpack(monomial, &mut self.exponents);
        let found = factorizer.factor(&self.exponents, &mut self.factors, meter)?;
        let reducer = found.then(|| self.products.product(&self.factors, meter)).transpose()?;
        if self.products.has_room() {
            let cell = &mut self.cells[monomial as usize];
            (cell.reducer, cell.epoch) = (reducer.clone(), self.epoch);
        }
        Ok(reducer)
    }

    /// Scales the row and adds a multiple of `reducer`, so that `monomial` goes. Returns the two numbers.
    fn cancel(
        &mut self,
        monomial: MonomialId,
        reducer: &Row,
        meter: &mut Meter,
    ) -> Result<(Number, Number), Error> {
        let field = self.products.field();
        let lead = reducer.monomials.iter().position(|&m| m == monomial);
        let lead = &reducer.coefficients[lead.expect("a product has the product of the leading monomials")];
        let (scale, factor) = field.cancelling(&self.cells[monomial as usize].value, lead);
        if scale != Field::ONE {
            for &other in &self.touched {
                let value = &mut self.cells[other as usize].value;
                if !Field::is_zero(value) {
                    meter.spend(Field::size(value) * Field::size(&scale))?;
                    *value = field.product(value, &scale);
                }
            }
        }
        self.add(reducer, &factor, meter)?;
        Ok((scale, factor))
    }

    fn add(&mut self, row: &Row, factor: &Number, meter: &mut Meter) -> Result<(), Error> {
        let field = self.products.field();
        let empty = || Cell { value: Field::ZERO, reducer: None, epoch: 0, touched: false };
        self.cells.resize_with(self.products.monomials.len(), empty);
        for (monomials, coefficients) in row.chunks() {
            meter.spend(monomials.len() * Field::size(factor) * Field::size(&coefficients[0]))?;
            for (&monomial, coefficient) in monomials.iter().zip(coefficients) {
                let cell = &mut self.cells[monomial as usize];
                if !cell.touched {
                    cell.touched = true;
                    self.touched.push(monomial);
                }
                self.terms += usize::from(Field::is_zero(&cell.value));
                field.add_product(&mut cell.value, coefficient, factor);
                self.terms -= usize::from(Field::is_zero(&cell.value));
                meter.spend_on(&cell.value)?;
            }
        }
        Ok(())
    }
}
