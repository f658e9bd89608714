//! The flip of a reduced Gröbner basis across a wall (Fukuda, Jensen and Thomas, "Computing Gröbner fans").
//!
//! The initial forms at the wall are completed for the order beyond it. Each new form, less its remainder by the old
//! basis, lies in the ideal. These lifts are a Gröbner basis beyond the wall, and their tails are then reduced.

use std::sync::Arc;

use termorder_control::Control;
use termorder_poly::coefficients::{Coefficients, Number};
use termorder_poly::{Exponent, Field, Polynomial};

use super::cone::{Basis, Flip, IsKnown, PlainBasis};
use super::line::{Form, LineBasis};
use super::packing::{Halt, Monomial, Packing};
use super::reduction::{Element, Reducer, minus_one, normalise};
use super::walls::Walls;
use crate::Error;

/// Fields have room for this many times the largest exponent, or else more words are taken.
const HEADROOM: u64 = 8;
/// A flip stores a coefficient for each point of a line, so it is kept to exponents below this.
const LARGEST_EXPONENT: u64 = 1 << 12;
/// With entries of a weight below this, the weight of any packed monomial fits a word.
const LARGEST_WEIGHT: u64 = 1 << 28;

struct PackedBasis<const W: usize> {
    packing: Packing<W>,
    field: Field,
    elements: Vec<(Monomial<W>, Arc<Element<W>>)>,
}

/// The same Gröbner basis in a form that can flip, if its monomials fit one.
pub(super) fn packed(plain: &PlainBasis, control: &Control) -> Result<Option<Arc<dyn Basis>>, Error> {
    let Some((first, _)) = plain.elements.first() else { return Ok(None) };
    let exponents = plain.elements.iter().flat_map(|(f, _)| f.terms()).flat_map(|(exponents, _)| exponents);
    let largest = u64::from(exponents.copied().max().unwrap_or(0));
    let (variables, field, room) = (first.variable_count(), first.field(), largest * HEADROOM);
    Ok(if largest >= LARGEST_EXPONENT {
        None
    } else if let Some(packing) = Packing::<1>::new(variables, room) {
        Some(PackedBasis::pack(packing, field, plain, control)?)
    } else if let Some(packing) = Packing::<2>::new(variables, room) {
        Some(PackedBasis::pack(packing, field, plain, control)?)
    } else if let Some(packing) = Packing::<6>::new(variables, room) {
        Some(PackedBasis::pack(packing, field, plain, control)?)
    } else {
        None
    })
}

impl<const W: usize> PackedBasis<W> {
    fn pack(
        packing: Packing<W>,
        field: Field,
        plain: &PlainBasis,
        control: &Control,
    ) -> Result<Arc<dyn Basis>, Error> {
        let mut elements = Vec::new();
        for (f, lead) in &plain.elements {
            let mut monomials: Vec<_> =
                f.terms().map(|(term, _)| packing.pack(term.iter().copied())).collect();
            let mut coefficients = field.of_multiple(f, control)?;
            monomials.swap(0, *lead);
            coefficients.swap(0, *lead);
            normalise(field, &mut coefficients, control)?;
            elements.push((monomials[0], Arc::new(Element { monomials, coefficients })));
        }
        Ok(Arc::new(Self { packing, field, elements }))
    }

    /// The initial form of an element at the wall, led by its last term, unless it is a monomial.
    fn initial_form(&self, element: &Element<W>, [ahead, behind]: [Monomial<W>; 2]) -> Option<Form<W>> {
        let (mut monomial, mut steps, mut form) = (element.monomials[0], 0, None);
        while self.packing.divides(ahead, monomial)
            && let Ok(next) = self.packing.shift(monomial, ahead, behind)
        {
            (monomial, steps) = (next, steps + 1);
            if let Some(term) = element.monomials.iter().position(|&term| term == monomial) {
                let coefficients = || vec![element.coefficients[0].clone()];
                let form = form.get_or_insert_with(|| Form {
                    lead: monomial,
                    coefficients: coefficients(),
                    source: None,
                });
                form.lead = monomial;
                form.coefficients.resize(steps, Field::ZERO);
                form.coefficients.push(element.coefficients[term].clone());
            }
        }
        form.iter_mut().for_each(|form| form.coefficients.reverse());
        form
    }

    /// An element of the ideal whose initial form at the wall is a multiple of `form`.
    fn lift(
        &self,
        form: &Form<W>,
        [ahead, behind]: [Monomial<W>; 2],
        reducer: &mut Reducer<W>,
    ) -> Result<Element<W>, Halt> {
        let (field, one, minus_one) = (self.field, [Field::ONE], minus_one(self.field));
        let coefficients: &[Number] = if form.coefficients.is_empty() { &one } else { &form.coefficients };
        let mut lift = Element { monomials: Vec::new(), coefficients: Vec::new() };
        let mut monomial = form.lead;
        for (index, number) in coefficients.iter().enumerate() {
            if index > 0 {
                monomial = self.packing.shift(monomial, behind, ahead)?;
            }
            if !Field::is_zero(number) {
                lift.monomials.push(monomial);
                lift.coefficients.push(number.clone());
                *reducer.coefficient(monomial, &self.elements) = field.product(number, &minus_one);
            }
        }
        reducer.reduce_into(&mut lift, &self.elements)?;
        Ok(lift)
    }

    fn flipped(
        &self,
        point: &[i64],
        normal: &[i32],
        is_known: IsKnown,
        control: &Control,
    ) -> Result<Flip, Halt> {
        let Self { packing, field, .. } = *self;
        let part = |sign: i32| packing.pack(normal.iter().map(|entry| (sign * entry).max(0).cast_unsigned()));
        let direction = [part(1), part(-1)];
        let (mut monomials, mut others) = (Vec::with_capacity(self.elements.len() + 8), Vec::new());
        for (index, (lead, element)) in self.elements.iter().enumerate() {
            match packing
                .divides(direction[0], *lead)
                .then(|| self.initial_form(element, direction))
                .flatten()
            {
                Some(form) => others.push(form),
                None => monomials.push(Form { lead: *lead, coefficients: Vec::new(), source: Some(index) }),
            }
        }
        let forms = LineBasis::new(packing, field, direction, monomials, control).complete(others)?;
        let mut leads: Vec<Monomial<W>> = forms.iter().map(|form| form.lead).collect();
        leads.sort_unstable();
        if is_known([leads.as_flattened(), &[W as u64]].concat()) {
            return Ok(Flip::Known);
        }

        let mut reducer = Reducer::new(packing, field, point, normal, control);
        let mut elements = Vec::with_capacity(forms.len());
        for form in forms.iter().filter(|form| form.source.is_none()) {
            elements.push((form.lead, Arc::new(self.lift(form, direction, &mut reducer)?)));
        }
        reducer.side = -1;
        elements.sort_by_key(|(lead, _)| reducer.weight(*lead));
        let new = elements.len();
        elements
            .extend(forms.iter().filter_map(|form| form.source).map(|index| self.elements[index].clone()));
        for index in 0..elements.len() {
            // No old leading monomial divides a term in the tail of an old element.
            let (suspects, (lead, element)) =
                (if index < new { &elements } else { &elements[..new] }, &elements[index]);
            let is_reducible =
                |term: &Monomial<W>| suspects.iter().any(|(lead, _)| packing.divides(*lead, *term));
            if element.monomials[1..].iter().any(is_reducible) {
                for (&term, number) in element.monomials.iter().zip(&element.coefficients).skip(1) {
                    reducer.coefficient(term, suspects).clone_from(number);
                }
                let mut reduced =
                    Element { monomials: vec![*lead], coefficients: vec![element.coefficients[0].clone()] };
                reducer.reduce_into(&mut reduced, &elements)?;
                elements[index].1 = Arc::new(reduced);
            }
        }
        Ok(Flip::Done(Arc::new(Self { packing, field, elements })))
    }
}

impl<const W: usize> Basis for PackedBasis<W> {
    fn len(&self) -> usize {
        self.elements.len()
    }

    fn leads(&self) -> Vec<Exponent> {
        let mut leads = Vec::with_capacity(self.elements.len() * self.packing.variables);
        self.elements.iter().for_each(|(lead, _)| leads.extend(self.packing.exponents(*lead)));
        leads
    }

    fn rows(&self) -> Vec<i32> {
        let terms: usize = self.elements.iter().map(|(_, element)| element.monomials.len() - 1).sum();
        let mut rows = Vec::with_capacity(terms * self.packing.variables);
        // The newest elements are first. The oldest tend to be short, and to give the facets.
        for (lead, element) in self.elements.iter().rev() {
            for &term in &element.monomials[1..] {
                let pairs = self.packing.exponents(*lead).zip(self.packing.exponents(term));
                rows.extend(pairs.map(|(a, b)| a.cast_signed() - b.cast_signed()));
            }
        }
        rows
    }

    fn polynomials(&self) -> Result<Vec<Polynomial>, Error> {
        let Self { packing, field, .. } = *self;
        let monic = |(_, element): &(_, Arc<Element<W>>)| {
            let inverse =
                field.inverse(&element.coefficients[0].rational()).expect("a coefficient is not zero");
            let terms = element.monomials.iter().zip(&element.coefficients).map(|(&monomial, number)| {
                (packing.exponents(monomial).collect::<Vec<_>>(), field.mul(&number.rational(), &inverse))
            });
            Ok(Polynomial::from_terms(field, packing.variables, terms)?)
        };
        self.elements.iter().map(monic).collect()
    }

    fn bytes(&self) -> usize {
        let words =
            |element: &Element<W>| element.coefficients.iter().map(|c| W + 1 + Field::size(c)).sum::<usize>();
        self.elements.iter().map(|(_, element)| 8 * (W + 1 + words(element))).sum()
    }

    fn flip(&self, walls: &Walls, wall: usize, is_known: IsKnown, control: &Control) -> Result<Flip, Error> {
        let point = match walls.cheap_point(wall) {
            Some(point) => Some(point),
            None => walls.weight(Some(wall), control)?.iter().map(|entry| entry.try_into().ok()).collect(),
        };
        let is_small = |point: &Vec<i64>| point.iter().all(|entry| entry.unsigned_abs() <= LARGEST_WEIGHT);
        let Some(point) = point.filter(is_small) else { return Ok(Flip::Unable) };
        match self.flipped(&point, walls.normal(wall), is_known, control) {
            Ok(flip) => Ok(flip),
            Err(Halt::Overflow) => Ok(Flip::Unable),
            Err(Halt::Error(error)) => Err(error),
        }
    }
}
