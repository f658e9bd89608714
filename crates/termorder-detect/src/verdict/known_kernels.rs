//! The matrix of leading exponents: its rank, and its kernel as the key of known verdicts.
//!
//! For a SAGBI basis the rank is the transcendence degree. With a grading, the generators are a basis exactly if the
//! algebra of their leading monomials has the Hilbert series of their algebra. That series depends only on the kernel
//! of the matrix, and it stays the same when generators of equal degree are permuted.

use std::sync::{Arc, PoisonError, RwLock};

use rustc_hash::FxHashMap;
use termorder_control::{Control, Stopped};

use super::echelon::{Echelon, Reduction};
use super::relabelling::Relabelling;
use crate::tree::{ChoiceTree, Literal};

/// The bytes that one thread's table may take, and those of the shared one. A full table starts again.
const OWN_CAPACITY: usize = 1 << 22;
const SHARED_CAPACITY: usize = 1 << 27;

#[derive(Clone)]
pub(super) struct KnownKernels {
    least_rank: usize,
    /// The degrees of the generators, if there is a grading.
    degrees: Option<Arc<[u64]>>,
    matrix: Echelon,
    permuted: Echelon,
    relabelling: Relabelling,
    /// The names of the kernel of the current class, as it is and relabelled. Each is empty until it is known.
    key: Vec<u8>,
    relabelled_key: Vec<u8>,
    /// This thread's verdicts by `key`, and those of all threads by `relabelled_key`.
    own: Verdicts,
    shared: Arc<RwLock<Verdicts>>,
}

#[derive(Clone, Default)]
struct Verdicts {
    passes: FxHashMap<Box<[u8]>, bool>,
    bytes: usize,
}

impl Verdicts {
    fn insert(&mut self, key: &[u8], passes: bool, capacity: usize) {
        if self.bytes > capacity {
            *self = Self::default();
        }
        if !key.is_empty() {
            self.bytes += key.len() + 48;
            self.passes.insert(key.into(), passes);
        }
    }
}

impl KnownKernels {
    pub(super) fn new(least_rank: usize, degrees: Option<Vec<u64>>) -> Self {
        Self {
            least_rank,
            degrees: degrees.map(Into::into),
            matrix: Echelon::default(),
            permuted: Echelon::default(),
            relabelling: Relabelling::default(),
            key: Vec::new(),
            relabelled_key: Vec::new(),
            own: Verdicts::default(),
            shared: Arc::default(),
        }
    }

    /// Makes a class the current one. If its rank is too low, returns the generator at which that is settled.
    pub(super) fn load(
        &mut self,
        tree: &ChoiceTree,
        path: &[Literal],
        control: &Control,
    ) -> Result<Option<usize>, Stopped> {
        self.key.clear();
        self.relabelled_key.clear();
        self.matrix.load_columns(tree.variables, tree.generators.len(), tree.leading_monomials(path));
        match self.matrix.reduce(self.least_rank, control)? {
            Reduction::RankTooLow(generator) => return Ok(Some(generator)),
            Reduction::Reduced if self.degrees.is_some() => self.matrix.write_key(&mut self.key),
            Reduction::Reduced | Reduction::EntriesTooLarge => {}
        }
        Ok(None)
    }

    /// The verdict on an earlier class with the kernel of the current one.
    pub(super) fn recall(&self) -> Option<bool> {
        self.own.passes.get(self.key.as_slice()).copied()
    }

    /// The verdict on an earlier class with that kernel up to the order of the generators.
    pub(super) fn recall_relabelled(&mut self, control: &Control) -> Result<Option<bool>, Stopped> {
        let Some(degrees) = self.degrees.as_ref().filter(|_| !self.key.is_empty()) else { return Ok(None) };
        let order = self.relabelling.order(self.matrix.rows(), degrees);
        self.permuted.load_permuted(&self.matrix, &order);
        if self.permuted.reduce(0, control)? == Reduction::Reduced {
            self.permuted.write_key(&mut self.relabelled_key);
        }
        let shared = self.shared.read().unwrap_or_else(PoisonError::into_inner);
        let passes = shared.passes.get(self.relabelled_key.as_slice()).copied();
        Ok(passes.inspect(|&passes| self.own.insert(&self.key, passes, OWN_CAPACITY)))
    }

    /// Stores the verdict on the current class.
    pub(super) fn remember(&mut self, passes: bool) {
        self.own.insert(&self.key, passes, OWN_CAPACITY);
        if !self.relabelled_key.is_empty() {
            let mut shared = self.shared.write().unwrap_or_else(PoisonError::into_inner);
            shared.insert(&self.relabelled_key, passes, SHARED_CAPACITY);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_full_table_starts_again() {
        let mut verdicts = Verdicts::default();
        (1..=3).for_each(|key| verdicts.insert(&[key], true, 60));
        assert_eq!(verdicts.passes.keys().collect::<Vec<_>>(), [&Box::from([3])]);
    }
}
