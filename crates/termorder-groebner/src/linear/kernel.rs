//! Arithmetic on sixteen rows at once, with the vector instructions that the machine has.
//!
//! The rows are interleaved, so a column of them is one [`Lanes`]. Subtracting a sparse pivot from all
//! sixteen then takes a broadcast and a few whole-vector operations for each entry, and no gather or scatter.

use termorder_machine::vector::Instructions;
use termorder_poly::PrimeField;

pub(crate) const LANES: usize = 16;

/// One column of sixteen rows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(align(64))]
pub(crate) struct Lanes(pub(crate) [u64; LANES]);

impl Lanes {
    #[inline(always)]
    fn is_zero(&self) -> bool {
        self.0.iter().fold(0, |all, value| all | value) == 0
    }
}

/// A prime, with the kernels for its size. An *accumulator* is a word that stands for its residue.
pub(crate) trait Modulus: Copy + Send + Sync {
    /// A stored residue.
    type Word: Copy + Into<u64> + Send + Sync;

    fn field(self) -> PrimeField;

    fn word(residue: u64) -> Self::Word;

    fn residue(self, accumulator: u64) -> u64;

    /// The first column with a nonzero residue, and its residues. It and all before it become zero.
    fn take_next(self, dense: &mut [Lanes]) -> Option<(usize, Lanes)>;

    /// Subtracts from each lane its residue in `factors` times a sparse row.
    fn subtract(self, dense: &mut [Lanes], factors: &Lanes, columns: &[u32], coefficients: &[Self::Word]);

    /// Subtracts the residue `factor` times a dense row from the first `accumulators`.
    fn subtract_dense(self, accumulators: &mut [u64], factor: u64, row: &[Self::Word]);
}

/// A prime below 2^31. Accumulators lie in `0..p^2`: after subtracting a product, `p^2` is added back if
/// the result is negative. Since `p^2 < 2^62`, the sign bit tells.
#[derive(Clone, Copy)]
pub(crate) struct Narrow {
    field: PrimeField,
    prime: u32,
    bits: u32,
    /// `2^(2 bits) / p`, which is below 2^32.
    reciprocal: u32,
    instructions: Instructions,
}

#[inline(always)]
fn low(word: u64) -> u64 {
    word & 0xffff_ffff
}

impl Narrow {
    pub(crate) const LIMIT: u64 = 1 << 31;

    pub(crate) fn new(field: PrimeField) -> Self {
        debug_assert!(field.modulus() < Self::LIMIT);
        let prime = field.modulus() as u32;
        let bits = prime.ilog2() + 1;
        let reciprocal = ((1u64 << (2 * bits)) / field.modulus()) as u32;
        Self { field, prime, bits, reciprocal, instructions: Instructions::best() }
    }

    /// The residues of `values` times the residue `factor`.
    pub(crate) fn scaled(self, values: &Lanes, factor: u64) -> [u32; LANES] {
        self.instructions.run(
            #[inline(always)]
            || {
                let mut products = [0; LANES];
                for (product, &value) in products.iter_mut().zip(&values.0) {
                    *product = self.residue(low(value) * low(factor)) as u32;
                }
                products
            },
        )
    }

    #[inline(always)]
    fn minus_product(self, accumulator: u64, factor: u64, coefficient: u32) -> u64 {
        let difference = accumulator.wrapping_sub(low(factor) * u64::from(coefficient));
        difference.wrapping_add((difference as i64 >> 63) as u64 & u64::from(self.prime).pow(2))
    }
}

impl Modulus for Narrow {
    type Word = u32;

    fn field(self) -> PrimeField {
        self.field
    }

    #[inline(always)]
    fn word(residue: u64) -> u32 {
        residue as u32
    }

    /// Barrett's reduction: the estimate of the quotient is short by at most 2.
    #[inline(always)]
    fn residue(self, accumulator: u64) -> u64 {
        let prime = u64::from(self.prime);
        let quotient = (low(accumulator >> (self.bits - 1)) * u64::from(self.reciprocal)) >> (self.bits + 1);
        let rest = accumulator.wrapping_sub(low(quotient) * prime);
        let rest = rest.min(rest.wrapping_sub(prime));
        rest.min(rest.wrapping_sub(prime))
    }

    fn take_next(self, dense: &mut [Lanes]) -> Option<(usize, Lanes)> {
        self.instructions.run(
            #[inline(always)]
            || {
                for (column, lanes) in dense.iter_mut().enumerate() {
                    if !lanes.is_zero() {
                        let mut values = std::mem::take(lanes);
                        for value in &mut values.0 {
                            *value = self.residue(*value);
                        }
                        if !values.is_zero() {
                            return Some((column, values));
                        }
                    }
                }
                None
            },
        )
    }

    #[inline]
    fn subtract(self, dense: &mut [Lanes], factors: &Lanes, columns: &[u32], coefficients: &[u32]) {
        #[cfg(target_arch = "x86_64")]
        let square = i64::from(self.prime).pow(2);
        match self.instructions {
            Instructions::Portable => {
                for (&column, &coefficient) in columns.iter().zip(coefficients) {
                    for (value, &factor) in dense[column as usize].0.iter_mut().zip(&factors.0) {
                        *value = self.minus_product(*value, factor, coefficient);
                    }
                }
            }
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx2(token) => {
                x86::subtract_avx2(token, square, dense, factors, columns, coefficients)
            }
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx512(token) => {
                x86::subtract_avx512(token, square, dense, factors, columns, coefficients)
            }
        }
    }

    fn subtract_dense(self, accumulators: &mut [u64], factor: u64, row: &[u32]) {
        self.instructions.run(
            #[inline(always)]
            || {
                for (value, &coefficient) in accumulators.iter_mut().zip(row) {
                    *value = self.minus_product(*value, factor, coefficient);
                }
            },
        );
    }
}

/// Any prime below 2^63. Accumulators are residues.
#[derive(Clone, Copy)]
pub(crate) struct Wide(pub(crate) PrimeField);

impl Wide {
    /// `factor * 2^64 / p`, for Shoup's multiplication.
    fn ratio(self, factor: u64) -> u64 {
        ((u128::from(factor) << 64) / u128::from(self.0.modulus())) as u64
    }

    /// The estimate of the quotient is short by at most 1, and `2p` fits a word.
    #[inline(always)]
    fn minus_product(self, value: u64, (factor, ratio): (u64, u64), coefficient: u64) -> u64 {
        let prime = self.0.modulus();
        let quotient = ((u128::from(ratio) * u128::from(coefficient)) >> 64) as u64;
        let product = factor.wrapping_mul(coefficient).wrapping_sub(quotient.wrapping_mul(prime));
        self.0.sub(value, product.min(product.wrapping_sub(prime)))
    }
}

impl Modulus for Wide {
    type Word = u64;

    fn field(self) -> PrimeField {
        self.0
    }

    fn word(residue: u64) -> u64 {
        residue
    }

    fn residue(self, accumulator: u64) -> u64 {
        accumulator
    }

    fn take_next(self, dense: &mut [Lanes]) -> Option<(usize, Lanes)> {
        let column = dense.iter().position(|lanes| !lanes.is_zero())?;
        Some((column, std::mem::take(&mut dense[column])))
    }

    fn subtract(self, dense: &mut [Lanes], factors: &Lanes, columns: &[u32], coefficients: &[u64]) {
        let (mut active, mut count) = ([(0, (0, 0)); LANES], 0);
        for (lane, &factor) in factors.0.iter().enumerate().filter(|(_, factor)| **factor != 0) {
            active[count] = (lane, (factor, self.ratio(factor)));
            count += 1;
        }
        for (&column, &coefficient) in columns.iter().zip(coefficients) {
            let values = &mut dense[column as usize].0;
            for &(lane, factor) in &active[..count] {
                values[lane % LANES] = self.minus_product(values[lane % LANES], factor, coefficient);
            }
        }
    }

    fn subtract_dense(self, accumulators: &mut [u64], factor: u64, row: &[u64]) {
        let factor = (factor, self.ratio(factor));
        accumulators
            .iter_mut()
            .zip(row)
            .for_each(|(value, &c)| *value = self.minus_product(*value, factor, c));
    }
}

/// The inner loop of [`Narrow::subtract`] in AVX2 and AVX-512. Compilers do not find these instructions reliably.
#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::arch::x86_64::{__m256i, __m512i};

    use termorder_machine::vector::{Avx2, Avx512, Instructions, cast, cast_mut};

    use super::{LANES, Lanes};

    pub(super) fn subtract_avx2(
        token: Avx2,
        square: i64,
        dense: &mut [Lanes],
        factors: &Lanes,
        columns: &[u32],
        row: &[u32],
    ) {
        type Vectors = [__m256i; LANES / 4];
        let Avx2 { avx, avx2, .. } = token;
        Instructions::Avx2(token).run(
            #[inline(always)]
            move || {
                let (square, factors): (_, Vectors) = (cast(avx._mm256_set1_epi64x(square)), cast(factors.0));
                for (&column, &coefficient) in columns.iter().zip(row) {
                    let coefficient = avx._mm256_set1_epi32(coefficient as i32);
                    let values: &mut Vectors = cast_mut(&mut dense[column as usize].0);
                    for part in 0..factors.len() {
                        let (value, factor) = (&mut values[part], factors[part]);
                        let difference =
                            avx2._mm256_sub_epi64(*value, avx2._mm256_mul_epu32(factor, coefficient));
                        let correction =
                            avx._mm256_blendv_pd(avx._mm256_setzero_pd(), square, cast(difference));
                        *value = avx2._mm256_add_epi64(difference, cast(correction));
                    }
                }
            },
        );
    }

    pub(super) fn subtract_avx512(
        token: Avx512,
        square: i64,
        dense: &mut [Lanes],
        factors: &Lanes,
        columns: &[u32],
        row: &[u32],
    ) {
        type Vectors = [__m512i; LANES / 8];
        let avx = token.avx512f;
        Instructions::Avx512(token).run(
            #[inline(always)]
            move || {
                let (square, factors): (_, Vectors) = (avx._mm512_set1_epi64(square), cast(factors.0));
                for (&column, &coefficient) in columns.iter().zip(row) {
                    let coefficient = avx._mm512_set1_epi32(coefficient as i32);
                    let values: &mut Vectors = cast_mut(&mut dense[column as usize].0);
                    for part in 0..factors.len() {
                        let (value, factor) = (&mut values[part], factors[part]);
                        let difference =
                            avx._mm512_sub_epi64(*value, avx._mm512_mul_epu32(factor, coefficient));
                        *value = avx._mm512_min_epu64(difference, avx._mm512_add_epi64(difference, square));
                    }
                }
            },
        );
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Subtracts random rows, half of their numbers extreme, and compares with the field's own arithmetic.
    fn check(modulus: impl Modulus) {
        let (field, mut rng) = (modulus.field(), fastrand::Rng::with_seed(1));
        let prime = field.modulus();
        let mut residue = || if rng.bool() { rng.u64(..prime) } else { [0, 1, prime - 1][rng.usize(..3)] };
        let (mut dense, mut expected, mut first_lane) =
            ([Lanes::default(); 40], [Lanes::default(); 40], [0; 40]);
        for round in 0..200 {
            let factors = Lanes(std::array::from_fn(|_| residue()));
            let columns: Vec<u32> = (0..round % 41).collect();
            let row: Vec<u64> = columns.iter().map(|_| residue()).collect();
            subtract_both_ways(modulus, (&mut dense, &mut first_lane), &factors, &columns, &row);
            for (lanes, &c) in expected.iter_mut().zip(&row) {
                lanes.0.iter_mut().zip(factors.0).for_each(|(v, f)| *v = field.sub(*v, field.mul(f, c)));
            }
        }
        assert_eq!(first_lane.map(|value| modulus.residue(value)), expected.map(|lanes| lanes.0[0]));
        for (column, lanes) in expected.into_iter().enumerate().filter(|(_, lanes)| !lanes.is_zero()) {
            assert_eq!(modulus.take_next(&mut dense), Some((column, lanes)), "modulo {prime}");
        }
        assert_eq!(modulus.take_next(&mut dense), None);
    }

    fn subtract_both_ways<M: Modulus>(
        modulus: M,
        (dense, first_lane): (&mut [Lanes], &mut [u64]),
        factors: &Lanes,
        columns: &[u32],
        row: &[u64],
    ) {
        let row: Vec<M::Word> = row.iter().map(|&c| M::word(c)).collect();
        modulus.subtract(dense, factors, columns, &row);
        modulus.subtract_dense(first_lane, factors.0[0], &row);
    }

    #[test]
    fn every_kernel_agrees_with_the_field() {
        for prime in [2, 3, 257, 32003, 1_073_741_827, 2_147_483_647] {
            let narrow = Narrow::new(PrimeField::new(prime).unwrap());
            Instructions::available().for_each(|instructions| check(Narrow { instructions, ..narrow }));
        }
        for prime in [2, 2_147_483_659, 9_223_372_036_854_775_783] {
            check(Wide(PrimeField::new(prime).unwrap()));
        }
    }
}
