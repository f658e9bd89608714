//! The monomials of the polynomials that F4 has met.

use termorder_poly::packed::{MonomialId, Monomials};

use super::ranking::Ranking;

/// The monomials of the elements. Their coefficients are with the solver, under the same numbers.
pub(super) struct Elements {
    pub(super) table: Monomials,
    pub(super) ranking: Ranking,
    /// The monomials of each element, from the largest to the smallest.
    pub(super) supports: Vec<Vec<MonomialId>>,
}

impl Elements {
    pub(super) fn lead(&self, element: usize) -> MonomialId {
        self.supports[element][0]
    }
}
