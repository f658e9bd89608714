//! The search for a divisor among packed monomials.

use termorder_poly::packed::{MonomialId, Monomials};

/// A list of monomials of one table, in which to look for divisors.
#[derive(Clone, Default)]
pub(crate) struct Divisors {
    monomials: Vec<MonomialId>,
    masks: Vec<u64>,
    /// The packing for which `masks` were computed.
    field_bits: u32,
}

impl Divisors {
    pub(crate) fn set(&mut self, monomials: impl IntoIterator<Item = MonomialId>) {
        self.monomials.clear();
        self.monomials.extend(monomials);
        self.field_bits = 0;
    }

    /// The position of the first divisor of `monomial`.
    #[inline]
    pub(crate) fn find(&mut self, table: &Monomials, monomial: MonomialId) -> Option<usize> {
        if self.field_bits != table.field_bits() {
            self.field_bits = table.field_bits();
            self.masks.clear();
            self.masks.extend(self.monomials.iter().map(|&divisor| table.divisibility_mask(divisor)));
        }
        let absent = !table.divisibility_mask(monomial);
        let mut start = 0;
        loop {
            start += self.masks[start..].iter().position(|mask| mask & absent == 0)?;
            if table.divides(self.monomials[start], monomial) {
                return Some(start);
            }
            start += 1;
        }
    }
}
