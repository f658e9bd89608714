//! The integer types of the tableau. Machine words are used only where the caller has bounded the result.

use malachite::Integer;
use malachite::base::num::arithmetic::traits::DivExact;

/// An integer type. Its operations wrap; [`Word::holds`] tells beforehand that they will not.
pub(super) trait Word: Clone + Ord + From<i32> + Into<Integer> {
    /// A positive divisor, prepared for many exact divisions.
    type Divisor;

    /// Whether sums of two products `a * b` fit, for numbers whose magnitudes are at most `a` and `b`.
    fn holds(a: u64, b: u64) -> bool;
    /// Raises `self` to a bound on itself and on the magnitude of `value`.
    fn cover(&mut self, value: &Self);
    /// A bound made by [`Word::cover`], for [`Word::holds`].
    fn as_bound(&self) -> u64;
    fn add_product(&mut self, a: &Self, b: &Self);
    fn product(&self, other: &Self) -> Self;
    fn divisor(&self) -> Self::Divisor;
    /// `self = (self * scale - a * b) / divisor`, where the division is exact.
    fn eliminate(&mut self, scale: &Self, a: &Self, b: &Self, divisor: &Self::Divisor);
    /// The quotient, rounded towards zero.
    fn quotient(&self, divisor: &Self) -> Self;
}

macro_rules! machine_word {
    ($word:ty) => {
        impl Word for $word {
            /// The power of two, and the inverse of the odd part modulo the word size.
            type Divisor = (u32, Self);

            #[inline(always)]
            fn holds(a: u64, b: u64) -> bool {
                u128::from(a) * u128::from(b) < 1 << (Self::BITS - 2)
            }

            #[inline(always)]
            fn cover(&mut self, value: &Self) {
                *self = (*self).max(value.wrapping_abs());
            }

            #[inline(always)]
            fn as_bound(&self) -> u64 {
                self.unsigned_abs().into()
            }

            #[inline(always)]
            fn add_product(&mut self, a: &Self, b: &Self) {
                *self = self.wrapping_add(a.wrapping_mul(*b));
            }

            #[inline(always)]
            fn product(&self, other: &Self) -> Self {
                self.wrapping_mul(*other)
            }

            #[inline(always)]
            fn divisor(&self) -> Self::Divisor {
                let shift = self.trailing_zeros();
                let odd = self >> shift;
                // Newton's iteration doubles the correct low bits; an odd number is its own inverse modulo 8.
                let mut inverse = odd;
                while odd.wrapping_mul(inverse) != 1 {
                    inverse = inverse.wrapping_mul((2 as Self).wrapping_sub(odd.wrapping_mul(inverse)));
                }
                (shift, inverse)
            }

            #[inline(always)]
            fn eliminate(&mut self, scale: &Self, a: &Self, b: &Self, &(shift, inverse): &Self::Divisor) {
                let numerator = self.wrapping_mul(*scale).wrapping_sub(a.wrapping_mul(*b));
                *self = numerator.wrapping_shr(shift).wrapping_mul(inverse);
            }

            #[inline(always)]
            fn quotient(&self, divisor: &Self) -> Self {
                self / divisor
            }
        }
    };
}

machine_word!(i32);
machine_word!(i64);

impl Word for Integer {
    type Divisor = Self;

    fn holds(_: u64, _: u64) -> bool {
        true
    }

    fn cover(&mut self, _: &Self) {}

    fn as_bound(&self) -> u64 {
        0
    }

    fn add_product(&mut self, a: &Self, b: &Self) {
        if *a != 0 && *b != 0 {
            *self += a * b;
        }
    }

    fn product(&self, other: &Self) -> Self {
        self * other
    }

    fn divisor(&self) -> Self {
        self.clone()
    }

    fn eliminate(&mut self, scale: &Self, a: &Self, b: &Self, divisor: &Self) {
        *self = (&*self * scale - a * b).div_exact(divisor);
    }

    fn quotient(&self, divisor: &Self) -> Self {
        self / divisor
    }
}
