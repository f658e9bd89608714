//! Sets of small numbers as slices of words, and lists of such sets.

use termorder_machine::vector::Instructions;

/// Runs `work`, inlined and compiled with the processor's instructions for counting bits if it has them.
#[inline(always)]
pub(crate) fn with_bit_instructions<R>(work: impl FnOnce() -> R) -> R {
    Instructions::best().run(work)
}

#[inline(always)]
pub(crate) fn contains(set: &[u64], element: usize) -> bool {
    set[element / 64] >> (element % 64) & 1 == 1
}

#[inline(always)]
pub(crate) fn insert(set: &mut [u64], element: usize) {
    set[element / 64] |= 1 << (element % 64);
}

#[inline(always)]
pub(crate) fn count(set: &[u64]) -> usize {
    set.iter().map(|word| word.count_ones() as usize).sum()
}

#[inline(always)]
pub(crate) fn count_common(first: &[u64], second: &[u64]) -> usize {
    let mut total = 0;
    for (a, b) in first.iter().zip(second) {
        total += (a & b).count_ones() as usize;
    }
    total
}

#[inline(always)]
pub(crate) fn is_subset(part: &[u64], whole: &[u64]) -> bool {
    part.iter().zip(whole).all(|(a, b)| a & !b == 0)
}

/// The elements in increasing order.
#[inline(always)]
pub(crate) fn elements(set: &[u64]) -> impl Iterator<Item = usize> + '_ {
    let (mut next, mut rest) = (0, 0u64);
    std::iter::from_fn(move || {
        while rest == 0 {
            rest = *set.get(next)?;
            next += 1;
        }
        let bit = rest.trailing_zeros() as usize;
        rest &= rest - 1;
        Some((next - 1) * 64 + bit)
    })
}

/// The number of words for subsets of `0..universe`. It is never zero.
pub(crate) fn words_for(universe: usize) -> usize {
    universe.div_ceil(64).max(1)
}

/// The subset of `0..universe` with these elements.
pub(crate) fn set_of(universe: usize, members: impl IntoIterator<Item = usize>) -> Vec<u64> {
    let mut set = vec![0; words_for(universe)];
    members.into_iter().for_each(|element| insert(&mut set, element));
    set
}

/// A list of sets of one length, in one allocation.
#[derive(Clone, Debug)]
pub(crate) struct Sets {
    pub words: usize,
    pub data: Vec<u64>,
}

impl Sets {
    pub fn new(words: usize) -> Self {
        Self { words, data: Vec::new() }
    }

    /// `length` empty subsets of `0..universe`.
    pub fn empty(length: usize, universe: usize) -> Self {
        let words = words_for(universe);
        Self { words, data: vec![0; length * words] }
    }

    pub fn len(&self) -> usize {
        self.data.len() / self.words
    }

    #[inline(always)]
    pub fn get(&self, index: usize) -> &[u64] {
        &self.data[index * self.words..][..self.words]
    }

    #[inline(always)]
    pub fn get_mut(&mut self, index: usize) -> &mut [u64] {
        &mut self.data[index * self.words..][..self.words]
    }

    #[inline(always)]
    pub fn iter(&self) -> std::slice::ChunksExact<'_, u64> {
        self.data.chunks_exact(self.words)
    }

    pub fn push(&mut self, set: &[u64]) {
        self.data.extend_from_slice(set);
    }

    #[inline(always)]
    pub fn push_intersection(&mut self, first: &[u64], second: &[u64]) {
        self.data.extend(first.iter().zip(second).map(|(a, b)| a & b));
    }

    /// Makes room for more elements in each set.
    pub fn widen(&mut self) {
        let words = self.words + 1 + self.words / 8;
        let mut data = vec![0; self.len() * words];
        data.chunks_exact_mut(words)
            .zip(self.iter())
            .for_each(|(to, from)| to[..from.len()].copy_from_slice(from));
        *self = Self { words, data };
    }

    /// For each element of `0..universe`, the sets that hold it.
    pub fn transposed(&self, universe: usize) -> Self {
        let mut result = Self::empty(universe, self.len());
        for (index, set) in self.iter().enumerate() {
            elements(set).for_each(|element| insert(result.get_mut(element), index));
        }
        result
    }
}
