//! Sets of variables, as `W` words of bits. `W` is a power of two.

use std::ops::{BitAnd, BitOr, Sub};

/// Runs `$body` with the constant `$width` set to the least width that holds `$variables` variables.
macro_rules! with_width {
    ($variables:expr, $width:ident => $body:expr) => {
        with_width!($variables, $width => $body; 1, 2, 4, 8, 32)
    };
    ($variables:expr, $width:ident => $body:expr; $($words:literal),*) => {
        $(if $variables <= 64 * $words {
            const $width: usize = $words;
            $body
        } else)* {
            Err($crate::Error::TooLarge("a toric ideal in more than 2,048 variables"))
        }
    };
}
pub(super) use with_width;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Mask<const W: usize>([u64; W]);

impl<const W: usize> Mask<W> {
    pub const EMPTY: Self = Self([0; W]);

    /// The variables `0..count`.
    #[inline]
    pub fn below(count: usize) -> Self {
        Self(std::array::from_fn(|word| match count.saturating_sub(64 * word) {
            bits @ 0..64 => (1 << bits) - 1,
            _ => u64::MAX,
        }))
    }

    #[inline]
    pub fn set(&mut self, variable: usize, present: bool) {
        let word = &mut self.0[variable / 64 % W];
        *word = *word & !(1 << (variable % 64)) | u64::from(present) << (variable % 64);
    }

    #[inline]
    pub fn insert(&mut self, variable: usize) {
        self.set(variable, true);
    }

    #[inline]
    pub fn without(mut self, variable: usize) -> Self {
        self.set(variable, false);
        self
    }

    #[inline]
    pub fn contains(&self, variable: usize) -> bool {
        self.0[variable / 64 % W] >> (variable % 64) & 1 != 0
    }

    #[inline]
    pub fn is_empty(self) -> bool {
        self.0.iter().fold(0, |all, word| all | word) == 0
    }

    #[inline]
    pub fn meets(self, other: Self) -> bool {
        !(self & other).is_empty()
    }

    #[inline]
    pub fn is_within(self, other: Self) -> bool {
        (self - other).is_empty()
    }

    #[inline]
    pub fn len(self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    #[inline]
    pub fn first(self) -> Option<usize> {
        self.iter().next()
    }

    /// The member of a set that has exactly one.
    #[inline]
    pub fn only(self) -> Option<usize> {
        self.first().filter(|&variable| self.without(variable).is_empty())
    }

    /// The members in ascending order.
    #[inline]
    pub fn iter(self) -> impl Iterator<Item = usize> + Clone {
        let (mut word, mut bits) = (0, self.0[0]);
        std::iter::from_fn(move || {
            while bits == 0 {
                if word + 1 >= W {
                    return None;
                }
                word += 1;
                bits = self.0[word];
            }
            let bit = bits.trailing_zeros() as usize;
            bits &= bits - 1;
            Some(64 * (word % W) + bit)
        })
    }
}

impl Mask<1> {
    #[inline]
    pub fn from_word(bits: u64) -> Self {
        Self([bits])
    }
}

impl<const W: usize> FromIterator<usize> for Mask<W> {
    fn from_iter<I: IntoIterator<Item = usize>>(variables: I) -> Self {
        let mut mask = Self::EMPTY;
        variables.into_iter().for_each(|variable| mask.insert(variable));
        mask
    }
}

impl<const W: usize> BitAnd for Mask<W> {
    type Output = Self;

    #[inline]
    fn bitand(mut self, other: Self) -> Self {
        (0..W).for_each(|word| self.0[word] &= other.0[word]);
        self
    }
}

impl<const W: usize> BitOr for Mask<W> {
    type Output = Self;

    #[inline]
    fn bitor(mut self, other: Self) -> Self {
        (0..W).for_each(|word| self.0[word] |= other.0[word]);
        self
    }
}

impl<const W: usize> Sub for Mask<W> {
    type Output = Self;

    #[inline]
    fn sub(mut self, other: Self) -> Self {
        (0..W).for_each(|word| self.0[word] &= !other.0[word]);
        self
    }
}
