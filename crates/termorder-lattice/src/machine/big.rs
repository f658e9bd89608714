//! [`Number`] on big integers, where nothing overflows.

use std::cmp::Ordering;

use malachite::base::num::arithmetic::traits::{AddMulAssign, DivExact, DivRound, Gcd, Sign, SubMul};
use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::num::conversion::traits::RoundingFrom;
use malachite::base::rounding_modes::RoundingMode;

use super::number::{Checked, Number, make_primitive};
use crate::Integer;

impl Number for Integer {
    const ZERO: Self = <Self as Zero>::ZERO;
    const ONE: Self = <Self as One>::ONE;
    const BATCH: usize = 2;

    fn narrow(value: &Integer) -> Checked<Self> {
        Ok(value.clone())
    }

    fn widen(&self) -> Integer {
        self.clone()
    }

    fn approximate(&self) -> f64 {
        f64::rounding_from(self, RoundingMode::Down).0
    }

    fn negated(&self) -> Self {
        -self
    }

    fn plus(&self, other: &Self) -> Checked<Self> {
        Ok(self + other)
    }

    fn times(&self, other: &Self) -> Checked<Self> {
        Ok(self * other)
    }

    fn floor_quotient(&self, divisor: &Self) -> Self {
        self.div_round(divisor, RoundingMode::Floor).0
    }

    fn exact_quotient(&self, divisor: &Self) -> Self {
        self.div_exact(divisor)
    }

    fn common_divisor(&self, other: &Self) -> Self {
        self.unsigned_abs_ref().gcd(other.unsigned_abs_ref()).into()
    }

    fn cross(a: &Self, b: &Self, c: &Self, d: &Self, divisor: &Self) -> Checked<Self> {
        Ok((a * b).sub_mul(c, d).div_exact(divisor))
    }

    fn compare_products(a: &Self, b: &Self, c: &Self, d: &Self) -> Ordering {
        (a * b).cmp(&(c * d))
    }

    fn dot(x: &[Self], y: &[Self]) -> Checked<Self> {
        let mut sum = <Self as Zero>::ZERO;
        x.iter().zip(y).for_each(|(x, y)| sum.add_mul_assign(x, y));
        Ok(sum)
    }

    fn combine(out: &mut [Self], a: &Self, x: &[Self], b: &Self, y: &[Self]) -> Checked<()> {
        for ((entry, x), y) in out.iter_mut().zip(x).zip(y) {
            *entry = (a * x).sub_mul(b, y);
        }
        make_primitive(out);
        Ok(())
    }

    fn signum(&self) -> Ordering {
        self.sign()
    }

    fn is_zero(&self) -> bool {
        self.sign().is_eq()
    }
}
