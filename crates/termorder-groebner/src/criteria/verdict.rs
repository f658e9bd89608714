//! The choice of a criterion, and its answer.

use termorder_poly::Exponent;

/// How to decide whether generators are a Gröbner basis. The verdict is the same for each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum GroebnerCriterion {
    /// Whichever is cheaper. It never computes a Gröbner basis.
    #[default]
    Auto,
    /// Every S-pair reduces to zero.
    SPairs,
    /// The ideal of the leading monomials has the Hilbert series of the ideal. This needs a grading.
    Hilbert,
}

/// The answer for one class of term orders.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// The generators are a basis.
    Basis,
    /// They are not.
    NotBasis {
        /// Monomials, of which the leading monomials generate none, that include the support of a nonzero
        /// element of the ideal or algebra. They refute every class that generates none of them.
        witness: Option<Vec<Vec<Exponent>>>,
    },
}

impl Verdict {
    /// Whether this is [`Verdict::Basis`].
    pub fn is_basis(&self) -> bool {
        matches!(self, Self::Basis)
    }
}
