//! Whether the leading monomials of a class generate a squarefree ideal.
//!
//! They do if each one that is not squarefree is a multiple of one that is. That is a clause for each such monomial.

use termorder_poly::Exponent;

use crate::tree::{ChoiceTree, Literal};

/// Whether no variable divides the monomial twice.
pub(crate) fn is_squarefree(monomial: &[Exponent]) -> bool {
    monomial.iter().all(|&exponent| exponent <= 1)
}

/// For each monomial with a square, its literal unless it is fixed, and the squarefree literals that divide it.
pub(crate) struct SquarefreeClauses(Vec<(Option<Literal>, Vec<Literal>)>);

impl SquarefreeClauses {
    pub(super) fn new(tree: &ChoiceTree) -> Self {
        let literals =
            || (0..tree.literal_count() as Literal).map(|literal| (Some(literal), tree.monomial(literal)));
        let all = || tree.leading_monomials(&[]).map(|monomial| (None, monomial)).chain(literals());
        let squarefree: Vec<_> = all().filter(|(_, monomial)| is_squarefree(monomial)).collect();
        let clause = |(literal, monomial): (Option<Literal>, &[Exponent])| {
            let divisors = squarefree.iter().filter(|(_, own)| own.iter().zip(monomial).all(|(a, b)| a <= b));
            // A fixed divisor leaves no clause.
            Some((literal, divisors.map(|(divisor, _)| *divisor).collect::<Option<_>>()?))
        };
        Self(all().filter(|(_, monomial)| !is_squarefree(monomial)).filter_map(clause).collect())
    }

    /// Whether no class below `path` has a squarefree ideal. For a whole path that is exact.
    pub(super) fn refute(&self, tree: &ChoiceTree, path: &[Literal]) -> bool {
        let chosen = |literal: Literal| path.get(tree.level(literal)).map(|&own| own == literal);
        self.0.iter().any(|(literal, divisors)| {
            literal.is_none_or(|literal| chosen(literal) == Some(true))
                && divisors.iter().all(|&divisor| chosen(divisor) == Some(false))
        })
    }
}
