//! Completion to a SAGBI basis, in rounds.
//!
//! A round goes through the relations by degree, and ends with the first degree that gives something new. A member
//! whose leading monomial has become a product is subduced again. A relation that has lifted once still does when
//! members are added or replaced. The members and the pending elements generate the algebra at every moment.

use rustc_hash::FxHashMap;
use termorder_poly::Exponent;
use termorder_poly::extension::ExtendedPolynomial;

use crate::calculation::Result;
use crate::subalgebra::{Relation, Remainder, Subalgebra, degree};

/// Once the basis is known to stay incomplete, each relation above the limit gets this much work. Its remainder may
/// still fall below the limit.
const EXTRA_WORK: u64 = 1 << 16;

/// How far a completion goes.
#[derive(Clone, Copy)]
pub(crate) enum Reach<'a> {
    /// It adds only elements whose leading monomial has at most this total degree.
    Limit(u64),
    /// The generators are homogeneous in this grading, and it looks only at the relations up to this degree.
    Graded(&'a [u64], u128),
    /// It adds nothing for a relation, and ends at the first that does not lift.
    Test,
}

pub(crate) struct Completer<'a> {
    pub(crate) algebra: Subalgebra<'a>,
    /// Elements that have yet to be subduced; the last one is next.
    pending: Vec<usize>,
    /// The relations that were tried, with the leading monomial of a remainder that was not added.
    tried: FxHashMap<Relation, Option<Vec<Exponent>>>,
}

impl<'a> Completer<'a> {
    pub(crate) fn new(mut algebra: Subalgebra<'a>) -> Result<Self> {
        let mut pending = algebra.members().to_vec();
        pending.sort_by(|&i, &j| algebra.order.compare(&algebra.elements[i].lead, &algebra.elements[j].lead));
        pending.reverse();
        algebra.set_members(Vec::new())?;
        Ok(Self { algebra, pending, tried: FxHashMap::default() })
    }

    /// Completes as far as `reach` allows, and tells whether all relations within it lift.
    pub(crate) fn run(&mut self, reach: Reach) -> Result<bool> {
        self.insert_pending()?;
        loop {
            if let Some(is_basis) = self.round(reach)? {
                return Ok(is_basis);
            }
        }
    }

    fn insert_pending(&mut self) -> Result<()> {
        while let Some(&element) = self.pending.last() {
            let remainder = self.algebra.subduce_element(element, false)?;
            let kept =
                (!remainder.polynomial.is_zero()).then(|| self.algebra.keep(&remainder)).transpose()?;
            self.pending.pop();
            kept.map_or(Ok(()), |kept| self.adopt(kept))?;
        }
        Ok(())
    }

    /// Makes an element a member, and those members pending whose leading monomial it has made a product.
    fn adopt(&mut self, new: usize) -> Result<()> {
        let (old, algebra) = (self.algebra.members().to_vec(), &mut self.algebra);
        algebra.set_members([&old[..], &[new]].concat())?;
        for &member in old.iter().rev() {
            let pairs = algebra.elements[member].lead.iter().zip(&algebra.elements[new].lead);
            if let Some(quotient) = pairs.map(|(a, b)| a.checked_sub(*b)).collect::<Option<Vec<_>>>()
                && algebra.factor(&quotient)?.is_some()
            {
                self.pending.push(member);
                algebra.set_members(algebra.members().iter().copied().filter(|&i| i != member).collect())?;
            }
        }
        Ok(())
    }

    /// `None` if the monoid has grown, and otherwise whether all relations lift.
    fn round(&mut self, reach: Reach) -> Result<Option<bool>> {
        let (calculation, order) = (self.algebra.calculation, self.algebra.order);
        let total = vec![1; calculation.variables];
        let (degrees, highest, limit) = match reach {
            Reach::Limit(limit) => (&total[..], u128::MAX, limit.into()),
            Reach::Graded(degrees, highest) => (degrees, highest, u128::MAX),
            Reach::Test => (&total[..], u128::MAX, 0),
        };
        let mut is_basis = true;
        for group in self.algebra.relations(degrees)?.chunk_by(|a, b| a.0 == b.0) {
            let mut has_grown = false;
            for (own, relation) in group.iter().filter(|(own, _)| *own <= highest) {
                match self.tried.get(relation) {
                    Some(None) => continue,
                    Some(Some(lead)) if self.algebra.factor(lead)?.is_none() => {
                        is_basis = false;
                        continue;
                    }
                    _ => {}
                }
                let Some(remainder) = self.lift(relation, is_basis || *own <= limit)? else { continue };
                let lead = calculation.require_lead(&remainder.polynomial, order);
                let refused = lead.filter(|lead| degree(&total, lead) > limit);
                if refused.is_some() && matches!(reach, Reach::Test) {
                    return Ok(Some(false));
                } else if refused.is_none() && lead.is_some() {
                    let new = self.algebra.keep(&remainder)?;
                    self.adopt(new).and_then(|()| self.insert_pending())?;
                    has_grown = true;
                }
                is_basis &= refused.is_none();
                self.tried.insert(relation.clone(), refused.map(<[_]>::to_vec));
            }
            if has_grown {
                return Ok(None);
            }
        }
        Ok(Some(is_basis))
    }

    /// The remainder of a relation. Unless it `is_needed`, it is given up if it takes long.
    fn lift(&mut self, relation: &Relation, is_needed: bool) -> Result<Option<Remainder>> {
        let calculation = self.algebra.calculation;
        let mut lift = || self.algebra.lift(relation).map(Some);
        if is_needed { lift() } else { calculation.attempt(EXTRA_WORK, lift) }
    }

    /// Subduces all terms of each member but its leading one.
    pub(crate) fn reduce_tails(&mut self) -> Result<()> {
        let mut members = self.algebra.members().to_vec();
        for position in 0..members.len() {
            let reduced = self.algebra.subduce_element(members[position], true)?;
            members[position] = self.algebra.keep(&reduced)?;
            self.algebra.set_members(members.clone())?;
        }
        Ok(())
    }

    /// The members and the pending elements, by the total degree of the leading monomial and then by the order.
    pub(crate) fn polynomials(&self) -> Vec<ExtendedPolynomial> {
        let (algebra, total) = (&self.algebra, vec![1; self.algebra.calculation.variables]);
        let mut all: Vec<_> =
            algebra.members().iter().chain(&self.pending).map(|&i| &algebra.elements[i]).collect();
        all.sort_by(|f, g| {
            let by_degree = degree(&total, &f.lead).cmp(&degree(&total, &g.lead));
            by_degree.then_with(|| algebra.order.compare(&f.lead, &g.lead))
        });
        all.into_iter().map(|element| (*element.polynomial).clone()).collect()
    }
}
