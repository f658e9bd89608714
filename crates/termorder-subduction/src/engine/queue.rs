//! A term order on interned monomials, and a priority queue by it.
//!
//! A key of 128 bits holds a monomial's weight above its degree, and packed words settle the ties. An order
//! with several rows or huge weights has no keys, and is asked directly.

use std::cmp::Ordering;

use termorder_poly::packed::{MonomialId, Monomials};
use termorder_poly::{Exponent, Natural, TermOrder};

/// With weights below 2^32, a weight then fits 80 bits and a degree 48.
const MOST_KEYED_VARIABLES: usize = 1 << 16;

#[derive(Clone, Debug)]
enum Ties {
    Lex,
    ReverseLex,
    Unkeyed(TermOrder),
}

/// A binary heap of monomials with the largest on top.
#[derive(Clone, Debug)]
pub(super) struct Queue {
    weight: Vec<u32>,
    by_degree: bool,
    ties: Ties,
    heap: Vec<(u128, MonomialId)>,
    exponents: Vec<Exponent>,
}

impl Queue {
    pub(super) fn new(order: &TermOrder, variables: usize) -> Self {
        let weight = match order.weight_rows() {
            [] => Some(Vec::new()),
            [row] => row.iter().map(|w| u32::try_from(w).ok()).collect(),
            _ => None,
        };
        let named = order.tie_break();
        let ties = if weight.is_none() || variables > MOST_KEYED_VARIABLES {
            Ties::Unkeyed(order.clone())
        } else if named == TermOrder::grevlex() {
            Ties::ReverseLex
        } else {
            Ties::Lex
        };
        let (weight, by_degree) = (weight.unwrap_or_default(), named != TermOrder::lex());
        Self { weight, by_degree, ties, heap: Vec::new(), exponents: vec![0; variables] }
    }

    /// Changes to `TermOrder::weight(weight)`, as a rule without allocating.
    pub(super) fn set_weight(&mut self, weight: &[Natural]) {
        self.weight.clear();
        self.weight.extend(weight.iter().map_while(|w| u32::try_from(w).ok()));
        self.by_degree = true;
        self.ties = if self.weight.len() < weight.len() || weight.len() > MOST_KEYED_VARIABLES {
            Ties::Unkeyed(TermOrder::weight(weight.iter().cloned()))
        } else {
            Ties::ReverseLex
        };
    }

    fn key(&mut self, monomials: &Monomials, id: MonomialId) -> u128 {
        if matches!(self.ties, Ties::Unkeyed(_)) || !self.by_degree && self.weight.is_empty() {
            return 0;
        }
        monomials.unpack(id, &mut self.exponents);
        let products = self.exponents.iter().zip(&self.weight).map(|(&e, &w)| u64::from(e) * u64::from(w));
        let degree: u64 = if self.by_degree { self.exponents.iter().map(|&e| u64::from(e)).sum() } else { 0 };
        products.map(u128::from).sum::<u128>() << 48 | u128::from(degree)
    }

    #[inline]
    fn is_larger(&self, monomials: &Monomials, a: (u128, MonomialId), b: (u128, MonomialId)) -> bool {
        let ties = || match &self.ties {
            Ties::Lex => monomials.compare_lex(a.1, b.1),
            Ties::ReverseLex => monomials.compare_reverse_lex(a.1, b.1),
            Ties::Unkeyed(order) => order.compare(&monomials.exponents(a.1), &monomials.exponents(b.1)),
        };
        a.0.cmp(&b.0).then_with(ties) == Ordering::Greater
    }

    pub(super) fn clear(&mut self) {
        self.heap.clear();
    }

    pub(super) fn push(&mut self, monomials: &Monomials, id: MonomialId) {
        let entry = (self.key(monomials, id), id);
        self.heap.push(entry);
        self.rise(monomials, self.heap.len() - 1, entry);
    }

    /// Puts `entry` into the hole at `position` or above it.
    fn rise(&mut self, monomials: &Monomials, mut position: usize, entry: (u128, MonomialId)) {
        while position > 0 && self.is_larger(monomials, entry, self.heap[(position - 1) / 2]) {
            self.heap[position] = self.heap[(position - 1) / 2];
            position = (position - 1) / 2;
        }
        self.heap[position] = entry;
    }

    pub(super) fn pop(&mut self, monomials: &Monomials) -> Option<MonomialId> {
        let last = self.heap.pop()?;
        let Some(&(_, top)) = self.heap.first() else { return Some(last.1) };
        let mut hole = 0;
        while 2 * hole + 1 < self.heap.len() {
            let left = 2 * hole + 1;
            let right = self.heap.get(left + 1);
            let child =
                left + usize::from(right.is_some_and(|&r| self.is_larger(monomials, r, self.heap[left])));
            self.heap[hole] = self.heap[child];
            hole = child;
        }
        self.rise(monomials, hole, last);
        Some(top)
    }
}
