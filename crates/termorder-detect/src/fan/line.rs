//! The Gröbner basis of the initial ideal at a wall, for the order beyond it.
//!
//! The terms of an initial form lie on a line along the normal of the wall. So a form is its leading monomial and a
//! list of coefficients, and Buchberger's algorithm never compares monomials. Most forms are single monomials, and
//! those of a toric ideal are binomials at most.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use termorder_control::Control;
use termorder_poly::Field;
use termorder_poly::coefficients::{Coefficients, Number};

use super::packing::{Halt, Monomial, Packing};
use super::reduction::normalise;

/// A polynomial whose term `k` has the monomial `lead * (ahead / behind)^k`. Its first and last terms are not zero.
pub(super) struct Form<const W: usize> {
    pub(super) lead: Monomial<W>,
    /// The list is empty for a monomial.
    pub(super) coefficients: Vec<Number>,
    /// The element of the old basis that has this monomial as its initial form, if there is one.
    pub(super) source: Option<usize>,
}

pub(super) struct LineBasis<'a, const W: usize> {
    packing: Packing<W>,
    field: Field,
    /// The positive and the negative part of the normal.
    ahead: Monomial<W>,
    behind: Monomial<W>,
    forms: Vec<Form<W>>,
    /// The forms with minimal leading monomials, and those.
    minimal: Vec<(Monomial<W>, usize)>,
    pairs: BinaryHeap<Reverse<(Monomial<W>, usize, usize)>>,
    control: &'a Control,
}

impl<'a, const W: usize> LineBasis<'a, W> {
    /// Starts from forms that are monomials, of which none divides another.
    pub(super) fn new(
        packing: Packing<W>,
        field: Field,
        [ahead, behind]: [Monomial<W>; 2],
        forms: Vec<Form<W>>,
        control: &'a Control,
    ) -> Self {
        let mut minimal = Vec::with_capacity(forms.capacity());
        minimal.extend(forms.iter().map(|form| form.lead).zip(0..));
        Self { packing, field, ahead, behind, forms, minimal, pairs: BinaryHeap::with_capacity(32), control }
    }

    /// Adds the `others`, and gives a minimal Gröbner basis.
    pub(super) fn complete(mut self, others: Vec<Form<W>>) -> Result<Vec<Form<W>>, Halt> {
        let mut work = Vec::new();
        others.into_iter().try_for_each(|mut form| self.reduce_and_add(form.lead, &mut form.coefficients))?;
        while let Some(Reverse((lcm, longer, other))) = self.pairs.pop() {
            work.clone_from(&self.forms[longer].coefficients);
            if let Some(lead) = self.cancel(lcm, &mut work, other)? {
                self.reduce_and_add(lead, &mut work)?;
            }
        }
        let (mut kept, mut index) = (self.minimal.iter().peekable(), 0);
        self.forms.retain(|_| {
            index += 1;
            kept.next_if(|(_, place)| *place == index - 1).is_some()
        });
        Ok(self.forms)
    }

    /// Cancels the leading term of `work` by a form. Returns the new leading monomial, if a term is left.
    fn cancel(
        &self,
        mut lead: Monomial<W>,
        work: &mut Vec<Number>,
        reducer: usize,
    ) -> Result<Option<Monomial<W>>, Halt> {
        let (field, reducer) = (self.field, &self.forms[reducer].coefficients);
        if let Some(first) = reducer.first() {
            let (scale, factor) = field.cancelling(&work[0], first);
            if scale != Field::ONE {
                self.control.check()?;
                work.iter_mut().for_each(|number| *number = field.product(number, &scale));
            }
            work.resize(work.len().max(reducer.len()), Field::ZERO);
            work.iter_mut()
                .zip(reducer)
                .skip(1)
                .for_each(|(sum, term)| field.add_product(sum, &factor, term));
        }
        let Some(steps) = (1..work.len()).find(|&k| !Field::is_zero(&work[k])) else { return Ok(None) };
        work.drain(..steps);
        for _ in 0..steps {
            lead = self.packing.shift(lead, self.behind, self.ahead)?;
        }
        Ok(Some(lead))
    }

    fn reduce_and_add(&mut self, mut lead: Monomial<W>, work: &mut Vec<Number>) -> Result<(), Halt> {
        let packing = self.packing;
        while let Some(&(_, reducer)) = self.minimal.iter().find(|(other, _)| packing.divides(*other, lead)) {
            let Some(next) = self.cancel(lead, work, reducer)? else { return Ok(()) };
            lead = next;
        }
        self.control.check()?;
        while work.pop_if(|last| Field::is_zero(last)).is_some() {}
        normalise(self.field, work, self.control)?;
        let (new, is_monomial) = (self.forms.len(), work.len() == 1);
        for &(other_lead, other) in &self.minimal {
            if !(is_monomial && self.forms[other].coefficients.is_empty())
                && let Some(lcm) = packing.proper_lcm(lead, other_lead)
            {
                self.pairs.push(Reverse(if is_monomial { (lcm, other, new) } else { (lcm, new, other) }));
            }
        }
        self.minimal.retain(|(other, _)| !packing.divides(lead, *other));
        self.minimal.push((lead, new));
        let coefficients = if is_monomial { Vec::new() } else { work.clone() };
        self.forms.push(Form { lead, coefficients, source: None });
        Ok(())
    }
}
