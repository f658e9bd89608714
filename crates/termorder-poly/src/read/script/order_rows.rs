//! A term order that is put together from blocks of variables and rows of weights.

use crate::read::limits;
use crate::{Integer, TermOrder};

/// How the variables of a block are compared when their degrees are equal.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Ties {
    /// The larger exponent of the first variable wins.
    Lex,
    /// The larger exponent of the last variable wins.
    InverseLex,
    /// The smaller exponent of the last variable wins.
    ReverseLex,
    /// The smaller exponent of the first variable wins.
    NegativeLex,
}

/// Why a stated order cannot be used, as a clause that follows its wording.
pub(crate) type Unusable = &'static str;

pub(crate) const NOT_UNDERSTOOD: Unusable = "is not understood";

/// The rows of an order so far, as pairs of a variable and its weight.
pub(crate) struct Rows {
    rows: Vec<Vec<(usize, i64)>>,
    /// Whether a block has told apart the exponents of each variable.
    is_settled: Vec<bool>,
    /// The named order that the last block amounts to, once all variables are settled.
    ending: Option<TermOrder>,
}

impl Rows {
    pub(crate) fn new(variables: usize) -> Self {
        Self { rows: Vec::new(), is_settled: vec![false; variables], ending: None }
    }

    pub(crate) fn is_complete(&self) -> bool {
        self.is_settled.iter().all(|&is_settled| is_settled)
    }

    pub(crate) fn weights(&mut self, variables: &[usize], weights: &[i64]) -> Result<(), Unusable> {
        if !self.is_complete() {
            self.rows.push(variables.iter().copied().zip(weights.iter().copied()).collect());
        }
        let entries = self.rows.len().saturating_mul(self.is_settled.len());
        if entries > limits::ORDER_ENTRIES { Err("has too many variables to be used") } else { Ok(()) }
    }

    /// Compares `variables` by their `degrees`, if there are any, and then by `ties`.
    pub(crate) fn block(
        &mut self,
        variables: &[usize],
        degrees: Option<&[i64]>,
        ties: Ties,
    ) -> Result<(), Unusable> {
        let open = (0..self.is_settled.len()).filter(|&variable| !self.is_settled[variable]);
        // After the other blocks, a named order on all variables compares as it does on the last ones.
        let is_last = !variables.is_empty() && open.eq(variables.iter().copied());
        let is_standard = degrees.is_some_and(|degrees| degrees.iter().all(|&d| d == degrees[0] && d > 0));
        let named = match ties {
            Ties::Lex if is_standard => Some(TermOrder::grlex()),
            Ties::Lex => Some(TermOrder::lex()),
            Ties::ReverseLex if is_standard => Some(TermOrder::grevlex()),
            _ => None,
        };
        let named = named.filter(|_| is_last);
        if let Some(degrees) = degrees.filter(|_| named.is_none() || !is_standard) {
            self.weights(variables, degrees)?;
        }
        if named.is_none() {
            let sign = if matches!(ties, Ties::Lex | Ties::InverseLex) { 1 } else { -1 };
            let mut sequence = variables.to_vec();
            if matches!(ties, Ties::InverseLex | Ties::ReverseLex) {
                sequence.reverse();
            }
            // The degree and the other exponents settle the last one.
            sequence.pop_if(|_| degrees.is_some_and(|degrees| degrees.iter().all(|&degree| degree != 0)));
            sequence.into_iter().try_for_each(|variable| self.weights(&[variable], &[sign]))?;
        }
        self.ending = self.ending.take().or(named);
        self.settle(variables);
        Ok(())
    }

    /// Records that the rows so far tell apart the exponents of `variables`.
    pub(crate) fn settle(&mut self, variables: &[usize]) {
        variables.iter().for_each(|&variable| self.is_settled[variable] = true);
    }

    pub(crate) fn finish(self) -> Result<TermOrder, Unusable> {
        if !self.is_complete() {
            return Err("leaves some variables unordered");
        }
        let dense = |row: &Vec<(usize, i64)>| {
            let mut dense = vec![Integer::from(0); self.is_settled.len()];
            row.iter().for_each(|&(variable, weight)| dense[variable] += Integer::from(weight));
            dense
        };
        let rows = self.rows.iter().map(dense).collect();
        self.ending.unwrap_or_default().refining(rows).map_err(|_| "is not a term order")
    }
}
