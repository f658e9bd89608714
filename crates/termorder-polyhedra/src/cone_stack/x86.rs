//! The vector operations on 32-bit integers in AVX2 and AVX-512. Compilers do not find them reliably.

use std::arch::x86_64::{__m256i, __m512i};

use termorder_machine::vector::{Avx2, Avx512, cast};

use super::lanes::{Lanes, Vectors};

#[inline(always)]
fn halves(lanes: &Lanes<i32>) -> [__m256i; 2] {
    cast(*lanes)
}

#[inline(always)]
fn whole(lanes: &Lanes<i32>) -> __m512i {
    cast(*lanes)
}

impl Vectors<i32> for Avx2 {
    #[inline(always)]
    fn add_product(self, sum: &mut Lanes<i32>, lanes: &Lanes<i32>, factor: &i32) {
        let (mut result, lanes) = (halves(sum), halves(lanes));
        for half in 0..2 {
            result[half] = self.avx2._mm256_add_epi32(
                result[half],
                self.avx2._mm256_mullo_epi32(lanes[half], self.avx._mm256_set1_epi32(*factor)),
            );
        }
        *sum = cast(result);
    }

    #[inline(always)]
    fn eliminate(
        self,
        lanes: &mut Lanes<i32>,
        scale: &i32,
        factor: &i32,
        other: &Lanes<i32>,
        divisor: &(u32, i32),
    ) {
        let (mut result, other) = (halves(lanes), halves(other));
        for half in 0..2 {
            result[half] = {
                let kept = self.avx2._mm256_mullo_epi32(result[half], self.avx._mm256_set1_epi32(*scale));
                let numerator = self.avx2._mm256_sub_epi32(
                    kept,
                    self.avx2._mm256_mullo_epi32(other[half], self.avx._mm256_set1_epi32(*factor)),
                );
                let shifted =
                    self.avx2._mm256_srav_epi32(numerator, self.avx._mm256_set1_epi32(divisor.0 as i32));
                self.avx2._mm256_mullo_epi32(shifted, self.avx._mm256_set1_epi32(divisor.1))
            };
        }
        *lanes = cast(result);
    }

    #[inline(always)]
    fn cover(self, sizes: &mut Lanes<i32>, lanes: &Lanes<i32>) {
        let (mut result, lanes) = (halves(sizes), halves(lanes));
        for half in 0..2 {
            result[half] = self.avx2._mm256_max_epi32(result[half], self.avx2._mm256_abs_epi32(lanes[half]));
        }
        *sizes = cast(result);
    }

    #[inline(always)]
    fn largest(self, lanes: &Lanes<i32>) -> i32 {
        let [low, high] = halves(lanes);
        let eight = self.avx2._mm256_max_epi32(low, high);
        let four = self.sse4_1._mm_max_epi32(
            self.avx._mm256_castsi256_si128(eight),
            self.avx2._mm256_extracti128_si256::<1>(eight),
        );
        let two = self.sse4_1._mm_max_epi32(four, self.sse2._mm_shuffle_epi32::<0b1110>(four));
        self.sse2._mm_cvtsi128_si32(self.sse4_1._mm_max_epi32(two, self.sse2._mm_shuffle_epi32::<1>(two)))
    }

    #[inline(always)]
    fn signs(self, lanes: &Lanes<i32>) -> (u32, u32) {
        let (mut positive, mut negative) = (0, 0);
        for (half, lanes) in halves(lanes).into_iter().enumerate() {
            let is_positive = self.avx2._mm256_cmpgt_epi32(lanes, self.avx._mm256_setzero_si256());
            positive |=
                (self.avx._mm256_movemask_ps(self.avx._mm256_castsi256_ps(is_positive)) as u32) << (8 * half);
            negative |=
                (self.avx._mm256_movemask_ps(self.avx._mm256_castsi256_ps(lanes)) as u32) << (8 * half);
        }
        (positive, negative)
    }
}

impl Vectors<i32> for Avx512 {
    #[inline(always)]
    fn add_product(self, sum: &mut Lanes<i32>, lanes: &Lanes<i32>, factor: &i32) {
        *sum = cast(self.avx512f._mm512_add_epi32(
            whole(sum),
            self.avx512f._mm512_mullo_epi32(whole(lanes), self.avx512f._mm512_set1_epi32(*factor)),
        ));
    }

    #[inline(always)]
    fn eliminate(
        self,
        lanes: &mut Lanes<i32>,
        scale: &i32,
        factor: &i32,
        other: &Lanes<i32>,
        divisor: &(u32, i32),
    ) {
        *lanes = cast({
            let kept = self.avx512f._mm512_mullo_epi32(whole(lanes), self.avx512f._mm512_set1_epi32(*scale));
            let numerator = self.avx512f._mm512_sub_epi32(
                kept,
                self.avx512f._mm512_mullo_epi32(whole(other), self.avx512f._mm512_set1_epi32(*factor)),
            );
            let shifted =
                self.avx512f._mm512_srav_epi32(numerator, self.avx512f._mm512_set1_epi32(divisor.0 as i32));
            self.avx512f._mm512_mullo_epi32(shifted, self.avx512f._mm512_set1_epi32(divisor.1))
        });
    }

    #[inline(always)]
    fn cover(self, sizes: &mut Lanes<i32>, lanes: &Lanes<i32>) {
        *sizes =
            cast(self.avx512f._mm512_max_epi32(whole(sizes), self.avx512f._mm512_abs_epi32(whole(lanes))));
    }

    #[inline(always)]
    fn largest(self, lanes: &Lanes<i32>) -> i32 {
        self.avx512f._mm512_reduce_max_epi32(whole(lanes))
    }

    #[inline(always)]
    fn signs(self, lanes: &Lanes<i32>) -> (u32, u32) {
        let (lanes, zero) = (whole(lanes), self.avx512f._mm512_setzero_si512());
        (
            self.avx512f._mm512_cmpgt_epi32_mask(lanes, zero).into(),
            self.avx512f._mm512_cmplt_epi32_mask(lanes, zero).into(),
        )
    }
}
