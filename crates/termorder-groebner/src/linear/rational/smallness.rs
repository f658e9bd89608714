//! Whether integers that are given modulo many primes are small beside the product `M` of the primes.
//!
//! With shares `t_i`, the sum of `t_i / p_i` is `z / M` up to a whole number. It is formed modulo 1 from the
//! first digits of each `1 / p_i`. Cutting those off loses less than the sum of the `t_i`, below 2^63, in
//! units of the last digit, and three guard digits hold 78 bits. So if the `n` digits before the guard digits
//! are all zeros or all ones, some `z` with these shares has `|z| / M < 2^(1 - 26 n)`.

use termorder_machine::vector::Instructions;

use crate::linear::kernel::{LANES, Modulus, Narrow};

const DIGIT_BITS: u64 = 26;
const DIGIT_MASK: u64 = (1 << DIGIT_BITS) - 1;
const GUARD_DIGITS: usize = 3;

/// So many products of a share and a digit, each below 2^57, add up to a word.
const CHUNK: usize = 128;

fn digit_count(bits: u64) -> usize {
    (bits + 1).div_ceil(DIGIT_BITS) as usize + GUARD_DIGITS
}

/// The digits of `1 / p` for some primes: by place from the point on, and then by prime.
pub(super) struct Reciprocals(Vec<Vec<u32>>, Instructions);

impl Reciprocals {
    /// Enough digits for questions about up to `bits` bits.
    pub(super) fn new(primes: &[Narrow], bits: u64) -> Self {
        let mut rests = vec![1u64; primes.len()];
        let divide = |(rest, prime): (&mut u64, &Narrow)| {
            let (shifted, prime) = (*rest << DIGIT_BITS, prime.field().modulus());
            *rest = shifted % prime;
            (shifted / prime) as u32
        };
        // No integer but 0 is small by more bits than `M` has.
        let places = digit_count(bits.min(31 * primes.len() as u64));
        Self(
            (0..places).map(|_| rests.iter_mut().zip(primes).map(divide).collect()).collect(),
            Instructions::best(),
        )
    }

    /// `true` only if each lane has the shares of an integer below `M / 2^bits` in size, and surely if they
    /// are 28 bits smaller than that.
    pub(super) fn are_small(&self, shares: &[[u32; LANES]], bits: u64) -> bool {
        let places = &self.0[..digit_count(bits.min(31 * shares.len() as u64))];
        self.1.run(
            #[inline(always)]
            || {
                let (mut carries, mut any, mut all) = ([0u64; LANES], [0; LANES], [DIGIT_MASK; LANES]);
                for (place, digits) in places.iter().rev().enumerate() {
                    let mut lows = std::mem::take(&mut carries);
                    for (shares, digits) in shares.chunks(CHUNK).zip(digits.chunks(CHUNK)) {
                        let mut sums = [0u64; LANES];
                        for (share, &digit) in shares.iter().zip(digits) {
                            for lane in 0..LANES {
                                sums[lane] += u64::from(share[lane]) * u64::from(digit);
                            }
                        }
                        for lane in 0..LANES {
                            lows[lane] += sums[lane] & DIGIT_MASK;
                            carries[lane] += sums[lane] >> DIGIT_BITS;
                        }
                    }
                    for lane in 0..LANES {
                        carries[lane] += lows[lane] >> DIGIT_BITS;
                        if place >= GUARD_DIGITS {
                            any[lane] |= lows[lane] & DIGIT_MASK;
                            all[lane] &= lows[lane];
                        }
                    }
                }
                any.into_iter().zip(all).all(|(any, all)| any == 0 || all == DIGIT_MASK)
            },
        )
    }
}

#[cfg(test)]
mod tests {
    use malachite::base::num::arithmetic::traits::Mod;
    use termorder_poly::{Control, Integer, Natural};

    use super::super::remainders::{Moduli, primes_below};
    use super::*;

    #[test]
    fn small_integers_pass_and_large_ones_fail() {
        let (control, mut rng) = (Control::new(), fastrand::Rng::with_seed(2));
        for count in [2, 5, 40, 300] {
            let moduli = Moduli::new(primes_below(u64::MAX).take(count).collect(), &control).unwrap();
            let modulus: Natural = moduli.primes.iter().map(|p| Natural::from(p.field().modulus())).product();
            let reciprocals = Reciprocals::new(&moduli.primes, moduli.bits() + 100);
            for _ in 0..40 {
                // The size of `value` is between `M / 2^(gap + 1)` and `M / 2^gap`.
                let gap = rng.u64(3..moduli.bits() - 2);
                let size =
                    ((&modulus * Natural::from(rng.u32(1 << 31..))) >> (gap + 32)) + Natural::from(1u32);
                let value = Integer::from_sign_and_abs(rng.bool(), size);
                let residue = Natural::try_from((&value).mod_op(Integer::from(&modulus))).unwrap();
                let shares: Vec<u32> =
                    moduli.shares(&residue, &control).unwrap().iter().map(|&t| t as u32).collect();
                assert_eq!(moduli.integer(&shares), value);

                let lane = rng.usize(..LANES);
                let lanes: Vec<_> =
                    shares.iter().map(|&t| std::array::from_fn(|i| if i == lane { t } else { 0 })).collect();
                assert!(!reciprocals.are_small(&lanes, gap + 1));
                assert!(!reciprocals.are_small(&lanes, moduli.bits() + 100));
                assert!(gap < 30 || reciprocals.are_small(&lanes, gap - 30));
            }
        }
    }
}
