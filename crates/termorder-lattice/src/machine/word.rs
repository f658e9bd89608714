//! [`Number`] on `i64` and `i128`. A compound operation whose intermediate values overflow is done again
//! in the next wider type, so that it fails only if its result does not fit.

use std::cmp::Ordering;

use super::number::{Checked, Halt, Number, make_primitive};
use crate::Integer;

/// One division, which settles the common cases, then Stein's binary algorithm.
macro_rules! binary_gcd {
    ($a:expr, $b:expr, $finish:expr) => {{
        let (mut a, mut b) = ($a.max($b), $a.min($b));
        if b <= 1 {
            return if b == 0 { a } else { 1 };
        }
        a %= b;
        if a == 0 {
            return b;
        }
        let twos = (a | b).trailing_zeros();
        a >>= a.trailing_zeros();
        b >>= b.trailing_zeros();
        while a != b {
            if let Some(divisor) = $finish(a, b) {
                a = divisor;
                break;
            }
            let difference = a.abs_diff(b);
            b = a.min(b);
            a = difference >> difference.trailing_zeros();
        }
        a << twos
    }};
}

#[inline]
fn gcd_64(a: u64, b: u64) -> u64 {
    binary_gcd!(a, b, |_, _| None)
}

fn gcd_128(a: u128, b: u128) -> u128 {
    let in_one_word = |a: u128, b: u128| ((a | b) >> 64 == 0).then(|| u128::from(gcd_64(a as u64, b as u64)));
    binary_gcd!(a, b, in_one_word)
}

macro_rules! word {
    ($word:ty, $wide:ty, $gcd:ident) => {
        impl Number for $word {
            const ZERO: Self = 0;
            const ONE: Self = 1;
            const BATCH: usize = 256;

            #[inline]
            fn narrow(value: &Integer) -> Checked<Self> {
                Self::fitting(Self::try_from(value).ok())
            }

            #[inline]
            fn widen(&self) -> Integer {
                Integer::from(*self)
            }

            #[inline]
            fn approximate(&self) -> f64 {
                *self as f64
            }

            #[inline]
            fn negated(&self) -> Self {
                -*self
            }

            #[inline]
            fn plus(&self, other: &Self) -> Checked<Self> {
                Self::fitting(self.checked_add(*other))
            }

            #[inline]
            fn times(&self, other: &Self) -> Checked<Self> {
                Self::fitting(self.checked_mul(*other))
            }

            #[inline]
            fn floor_quotient(&self, divisor: &Self) -> Self {
                let (quotient, remainder) = (self / divisor, self % divisor);
                quotient - Self::from(remainder != 0 && (remainder < 0) != (*divisor < 0))
            }

            #[inline]
            fn exact_quotient(&self, divisor: &Self) -> Self {
                debug_assert_eq!(self % divisor, 0);
                self / divisor
            }

            #[inline]
            fn common_divisor(&self, other: &Self) -> Self {
                $gcd(self.unsigned_abs(), other.unsigned_abs()) as Self
            }

            #[inline]
            fn cross(a: &Self, b: &Self, c: &Self, d: &Self, divisor: &Self) -> Checked<Self> {
                match Self::difference_of_products(*a, *b, *c, *d) {
                    Some(value) if *divisor == 1 => Ok(value),
                    Some(value) => Ok(value.exact_quotient(divisor)),
                    None => {
                        let [a, b, c, d, divisor] = [a, b, c, d, divisor].map(|&x| <$wide>::from(x));
                        Self::from_wide(&<$wide>::cross(&a, &b, &c, &d, &divisor)?)
                    }
                }
            }

            #[inline]
            fn compare_products(a: &Self, b: &Self, c: &Self, d: &Self) -> Ordering {
                match (a.checked_mul(*b), c.checked_mul(*d)) {
                    (Some(left), Some(right)) => left.cmp(&right),
                    _ => {
                        let [a, b, c, d] = [a, b, c, d].map(|&x| <$wide>::from(x));
                        (a * b).cmp(&(c * d))
                    }
                }
            }

            #[inline]
            fn dot(x: &[Self], y: &[Self]) -> Checked<Self> {
                let mut pairs = x.iter().zip(y);
                match pairs.try_fold(0, |sum: Self, (x, y)| sum.checked_add(x.checked_mul(*y)?)) {
                    Some(sum) => Self::fitting(Some(sum)),
                    None => Self::from_wide(&x.iter().zip(y).try_fold(<$wide>::ZERO, |sum, (&x, &y)| {
                        sum.plus(&(<$wide>::from(x) * <$wide>::from(y)))
                    })?),
                }
            }

            #[inline]
            fn combine(out: &mut [Self], a: &Self, x: &[Self], b: &Self, y: &[Self]) -> Checked<()> {
                let divisor = a.common_divisor(b);
                let (a, b) = if divisor > 1 { (a / divisor, b / divisor) } else { (*a, *b) };
                let fits = out.iter_mut().zip(x).zip(y).all(|((entry, &x), &y)| {
                    Self::difference_of_products(a, x, b, y).map(|value| *entry = value).is_some()
                });
                if fits {
                    make_primitive(out);
                    return Ok(());
                }
                // Each product is below half of the wide type's range, so their difference fits.
                let product = |a: Self, x: Self| <$wide>::from(a) * <$wide>::from(x);
                let mut wide: Vec<$wide> =
                    x.iter().zip(y).map(|(&x, &y)| product(a, x) - product(b, y)).collect();
                make_primitive(&mut wide);
                for (entry, value) in out.iter_mut().zip(&wide) {
                    *entry = Self::from_wide(value)?;
                }
                Ok(())
            }
        }

        impl Word for $word {
            type Wide = $wide;

            #[inline]
            fn fitting(value: Option<Self>) -> Checked<Self> {
                value.filter(|&value| value != Self::MIN).ok_or(Halt::Overflow)
            }

            #[inline]
            fn difference_of_products(a: Self, b: Self, c: Self, d: Self) -> Option<Self> {
                Self::fitting(a.checked_mul(b)?.checked_sub(c.checked_mul(d)?)).ok()
            }

            #[inline]
            fn from_wide(value: &$wide) -> Checked<Self> {
                Self::fitting(value.shrink())
            }
        }
    };
}

/// What the two machine types share beyond [`Number`].
trait Word: Sized {
    type Wide;
    fn fitting(value: Option<Self>) -> Checked<Self>;
    fn difference_of_products(a: Self, b: Self, c: Self, d: Self) -> Option<Self>;
    fn from_wide(value: &Self::Wide) -> Checked<Self>;
}

/// Conversion to the next narrower type.
trait Shrink<Narrow> {
    fn shrink(&self) -> Option<Narrow>;
}

impl Shrink<i64> for i128 {
    #[inline]
    fn shrink(&self) -> Option<i64> {
        i64::try_from(*self).ok()
    }
}

impl Shrink<i128> for Integer {
    fn shrink(&self) -> Option<i128> {
        i128::try_from(self).ok()
    }
}

word!(i64, i128, gcd_64);
word!(i128, Integer, gcd_128);

#[cfg(test)]
mod tests {
    use super::super::{narrow_row, widen_row};
    use super::*;

    /// Every operation gives the big integers' answer or overflows, and overflows only when it must.
    fn agrees_with_big_integers<T: Number>(bits: u64) {
        let mut random = fastrand::Rng::with_seed(bits);
        for _ in 0..5000 {
            let big: Vec<Integer> = (0..6)
                .map(|_| {
                    let power = Integer::from(1) << [0, 3, bits / 2, bits - 1, bits][random.usize(..5)];
                    (power - Integer::from(random.i8(0..4)))
                        * Integer::from(if random.bool() { 1 } else { -1 })
                })
                .collect();
            let Ok(small) = narrow_row::<T>(&big) else { continue };
            let [a, b, c, d, ..] = &small[..] else { unreachable!() };
            let [p, q, r, s, ..] = &big[..] else { unreachable!() };
            assert_eq!(a.plus(b), T::narrow(&(p + q)));
            assert_eq!(a.times(b), T::narrow(&(p * q)));
            assert_eq!(a.common_divisor(b).widen(), p.common_divisor(q));
            assert_eq!(T::compare_products(a, b, c, d), (p * q).cmp(&(r * s)));
            assert_eq!(T::cross(a, b, c, d, &T::ONE), T::narrow(&(p * q - r * s)));
            assert_eq!(
                T::dot(&small[..3], &small[3..]),
                T::narrow(&Integer::dot(&big[..3], &big[3..]).unwrap())
            );
            if !b.is_zero() {
                assert_eq!(a.floor_quotient(b).widen(), p.floor_quotient(q));
                assert_eq!(T::cross(a, b, c, b, b), T::narrow(&(p - r)));
            }
            let (mut out, mut expected) = (vec![T::ZERO; 2], widen_row(&[0i64; 2]));
            Integer::combine(&mut expected, p, &big[2..4], q, &big[4..]).unwrap();
            assert_eq!(
                T::combine(&mut out, a, &small[2..4], b, &small[4..]).map(|()| out),
                narrow_row(&expected)
            );
        }
    }

    #[test]
    fn words_agree_with_big_integers_at_the_edge_of_their_range() {
        agrees_with_big_integers::<i64>(63);
        agrees_with_big_integers::<i128>(127);
    }
}
