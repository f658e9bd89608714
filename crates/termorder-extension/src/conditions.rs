//! The polynomials in the parameters that a result needs to be nonzero.

use rustc_hash::FxHashSet;
use termorder_poly::extension::{ExtendedSystem, Extension, Scalar, coprime_factors, primitive_part};
use termorder_poly::{Control, Polynomial};
use termorder_subduction::Error;

/// Polynomials in the parameters of a field. A result holds for all values at which none of them vanishes.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Conditions {
    list: Vec<Polynomial>,
    known: FxHashSet<Polynomial>,
}

impl Conditions {
    fn insert(&mut self, f: &Polynomial) {
        if !f.is_constant() && self.known.insert(primitive_part(f)) {
            self.list.push(primitive_part(f));
        }
    }

    /// Asks that `a` has a value.
    pub fn require_defined(&mut self, field: &Extension, a: &Scalar) {
        if field.has_parameters() && a.as_constant().is_none() {
            self.insert(&field.fraction(a)[1]);
        }
    }

    /// Asks that `a`, which is not zero, has a value other than zero.
    pub fn require_nonzero(&mut self, field: &Extension, a: &Scalar) {
        if field.has_parameters() && a.as_constant().is_none() {
            field.fraction(a).iter().for_each(|part| self.insert(part));
        }
    }

    /// The conditions under which each polynomial keeps all its terms.
    pub fn for_every_term(system: &ExtendedSystem) -> Self {
        let (mut conditions, coefficients) =
            (Self::default(), system.polynomials().iter().flat_map(|f| f.coefficients()));
        coefficients.for_each(|c| conditions.require_nonzero(system.field(), c));
        conditions
    }

    /// Asks all that `other` asks.
    pub fn join(&mut self, other: &Self) {
        other.list.iter().for_each(|f| self.insert(f));
    }

    /// Whether it is asked already that `a` is not zero.
    pub(crate) fn imply(&self, field: &Extension, a: &Scalar) -> bool {
        let numerator = &field.fraction(a)[0];
        numerator.is_constant() || self.known.contains(&primitive_part(numerator))
    }

    pub(crate) fn len(&self) -> usize {
        self.list.len()
    }

    /// Forgets all but the first so many.
    pub(crate) fn truncate(&mut self, length: usize) {
        for f in self.list.drain(length..) {
            self.known.remove(&f);
        }
    }

    /// The same conditions as pairwise coprime polynomials, the simplest first. They need not be irreducible.
    ///
    /// # Errors
    /// When stopped.
    pub fn factors(&self, control: &Control) -> Result<Vec<Polynomial>, Error> {
        let mut factors = coprime_factors(&self.list, control)?;
        factors.sort_by_cached_key(|f| {
            let terms: Vec<_> = f.terms().map(|(e, c)| (std::cmp::Reverse(e.to_vec()), c.clone())).collect();
            (f.total_degree(), f.len(), terms)
        });
        Ok(factors)
    }
}
