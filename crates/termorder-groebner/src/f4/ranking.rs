//! A term order on packed monomials: rows of weights, and then the words themselves.
//!
//! The table is laid out so that comparing words breaks the ties: forwards from the first variable for lex,
//! and backwards from the last for reverse lex. A homogenising variable has no weight and is looked at last.
//! That ranks the terms of a homogeneous polynomial as the order ranks them with that variable set to 1.

use termorder_poly::packed::{MonomialId, Monomials};
use termorder_poly::{Exponent, Integer, TermOrder};

pub(super) struct Ranking {
    rows: Vec<Vec<Integer>>,
    /// The same rows, if every entry fits a word.
    word_rows: Option<Vec<Vec<i64>>>,
    is_reversed: bool,
    variables: usize,
}

impl Ranking {
    /// The ranking for an order on `variables`, with its table, which may have one more variable.
    pub(super) fn new(order: &TermOrder, variables: usize, homogenises: bool) -> (Self, Monomials) {
        let mut rows = order.weight_rows().to_vec();
        if order.tie_break() != TermOrder::lex() {
            rows.push(vec![Integer::from(1); variables]);
        }
        let word_rows = rows.iter().map(|row| row.iter().map(|w| i64::try_from(w).ok()).collect()).collect();
        let is_reversed = order.tie_break() == TermOrder::grevlex();
        let mut layout: Vec<usize> = (0..variables).collect();
        if is_reversed {
            layout.reverse();
        }
        layout.extend(homogenises.then_some(variables));
        (Self { rows, word_rows, is_reversed, variables: layout.len() }, Monomials::with_layout(layout))
    }

    /// The indices of `monomials`, from the largest monomial to the smallest.
    pub(super) fn descending(&self, table: &Monomials, monomials: &[MonomialId]) -> Vec<u32> {
        match &self.word_rows {
            Some(rows) => self.sort(table, monomials, rows, |&w, e| i128::from(w) * i128::from(e)),
            None => self.sort(table, monomials, &self.rows, |w, e| w * Integer::from(e)),
        }
    }

    fn sort<W, S: Ord + std::iter::Sum>(
        &self,
        table: &Monomials,
        monomials: &[MonomialId],
        rows: &[Vec<W>],
        product: impl Fn(&W, Exponent) -> S,
    ) -> Vec<u32> {
        let (mut exponents, mut weights) = (vec![0; self.variables], Vec::new());
        for &monomial in monomials {
            table.unpack(monomial, &mut exponents);
            weights.extend(
                rows.iter().map(|row| row.iter().zip(&exponents).map(|(w, &e)| product(w, e)).sum::<S>()),
            );
        }
        let weights_of = |index: u32| &weights[index as usize * rows.len()..][..rows.len()];
        let mut indices: Vec<u32> = (0..monomials.len() as u32).collect();
        indices.sort_unstable_by(|&i, &j| {
            weights_of(j).cmp(weights_of(i)).then_with(|| {
                let words = table.compare_lex(monomials[j as usize], monomials[i as usize]);
                if self.is_reversed { words.reverse() } else { words }
            })
        });
        indices
    }
}
