//! Fixed hash functions. They only ever suggest an equality, which is then checked or does no harm.
//!
//! Their values are the same in every release, since the plan of a stored search may depend on them.

/// A bijection of words that spreads every bit. It is the output function of SplitMix64.
#[inline]
pub fn mix(value: u64) -> u64 {
    let value = value.wrapping_add(0x9e37_79b9_7f4a_7c15);
    let value = (value ^ value >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let value = (value ^ value >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    value ^ value >> 31
}

/// The hash of the variable with this index.
#[inline]
pub fn variable_hash(variable: usize) -> u64 {
    mix(variable as u64)
}

/// The hash of an exponent vector. It is additive: the hash of a product is the wrapping sum of the hashes.
pub fn monomial_hash(exponents: &[u32]) -> u64 {
    let used = exponents.iter().enumerate().filter(|(_, e)| **e != 0);
    used.fold(0, |sum, (i, &e)| sum.wrapping_add(variable_hash(i).wrapping_mul(e.into())))
}

/// A hash of a few words for a hash table. It takes one wide multiplication for each word.
#[inline]
pub fn words_hash(words: &[u64]) -> u64 {
    let fold = |hash: u64, word: &u64| {
        let product = u128::from(hash ^ word) * 0x9e37_79b9_7f4a_7c15;
        product as u64 ^ (product >> 64) as u64
    };
    fold(words.iter().fold(0x243f_6a88_85a3_08d3, fold), &0)
}

/// A stream of fixed pseudo-random words.
#[derive(Clone, Debug, Default)]
pub struct Stream(u64);

impl Stream {
    /// The stream that belongs to `seed`.
    pub fn starting_at(seed: u64) -> Self {
        Self(mix(seed))
    }

    /// The next word, reduced to `0..bound`.
    pub fn below(&mut self, bound: u64) -> u64 {
        self.0 = self.0.wrapping_add(1);
        ((u128::from(mix(self.0)) * u128::from(bound)) >> 64) as u64
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_mixer_gives_the_first_output_of_splitmix64() {
        assert_eq!(mix(0), 0xe220_a839_7b1d_cdaf);
    }
}
