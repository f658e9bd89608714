//! Monomials as values of a fixed number of words.
//!
//! A walk meets ever new monomials and must not keep them, so they are not numbered in a table as in the engines.
//! Each exponent has a field whose top bit is a guard: it shows an overflow, and decides divisibility.

use termorder_poly::Exponent;

use crate::Error;

pub(super) type Monomial<const W: usize> = [u64; W];

/// Why a computation on packed monomials ended early.
pub(super) enum Halt {
    /// An exponent has outgrown its field.
    Overflow,
    Error(Error),
}

impl From<termorder_control::Stopped> for Halt {
    fn from(stopped: termorder_control::Stopped) -> Self {
        Self::Error(stopped.into())
    }
}

/// Where the exponents stand in the words.
#[derive(Clone, Copy)]
pub(super) struct Packing<const W: usize> {
    pub(super) variables: usize,
    fields: usize,
    bits: usize,
    guards: u64,
}

impl<const W: usize> Packing<W> {
    /// The widest fields that `W` words have for so many variables, if they hold the exponent `largest`.
    pub(super) fn new(variables: usize, largest: u64) -> Option<Self> {
        let fields = variables.div_ceil(W).max(4);
        let bits = 64 / fields;
        if bits < 2 || largest >> (bits - 1) != 0 {
            return None;
        }
        let guards = (1..=fields).map(|field| 1 << (field * bits - 1)).sum();
        Some(Self { variables, fields, bits, guards })
    }

    pub(super) fn pack(&self, exponents: impl Iterator<Item = Exponent>) -> Monomial<W> {
        let mut words = [0; W];
        for (index, exponent) in exponents.enumerate() {
            words[index / self.fields] |= u64::from(exponent) << (index % self.fields * self.bits);
        }
        words
    }

    #[inline]
    pub(super) fn exponents(&self, monomial: Monomial<W>) -> impl Iterator<Item = Exponent> + use<W> {
        let Self { fields, bits, .. } = *self;
        let (mut word, mut left, mut next) = (0, 0, 0);
        (0..self.variables).map(move |_| {
            if left == 0 {
                (word, left, next) = (monomial[next], fields, next + 1);
            }
            let exponent = word & ((1 << bits) - 1);
            (word, left) = (word >> bits, left - 1);
            exponent as Exponent
        })
    }

    #[inline]
    pub(super) fn divides(&self, a: Monomial<W>, b: Monomial<W>) -> bool {
        (0..W).fold(self.guards, |all, i| all & ((b[i] | self.guards) - a[i])) == self.guards
    }

    /// `monomial / divisor * factor`
    #[inline]
    pub(super) fn shift(
        &self,
        monomial: Monomial<W>,
        divisor: Monomial<W>,
        factor: Monomial<W>,
    ) -> Result<Monomial<W>, Halt> {
        let words: Monomial<W> = std::array::from_fn(|i| monomial[i] - divisor[i] + factor[i]);
        if words.iter().all(|word| word & self.guards == 0) { Ok(words) } else { Err(Halt::Overflow) }
    }

    /// The least common multiple, unless it is the product.
    #[inline]
    pub(super) fn proper_lcm(&self, a: Monomial<W>, b: Monomial<W>) -> Option<Monomial<W>> {
        let lcm: Monomial<W> = std::array::from_fn(|i| {
            let is_larger = ((a[i] | self.guards) - b[i]) & self.guards;
            let from_a = is_larger - (is_larger >> (self.bits - 1));
            (a[i] & from_a) | (b[i] & !from_a)
        });
        (0..W).any(|i| lcm[i] != a[i] + b[i]).then_some(lcm)
    }
}
