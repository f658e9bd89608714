//! What one class of term orders proves for the next.
//!
//! A subduction to zero is the same, step by step, in every class that gives the same leading terms to the
//! generators it used: each monomial that it cancels is a lower term of a product that came before.
//!
//! In the graded case there is more. If the relations of the low degrees lift in one class, its leading
//! monomials count the dimensions of the algebra there. In any class with as many different products of
//! leading monomials, everything of those degrees subduces to zero.

use rustc_hash::FxHashMap;

use crate::relation::Relation;
use crate::thresholds::{PROOF_CAPACITY, PROOFS_OF_ONE};

/// Generators, each with the index of its leading term.
type Proof = Vec<(u32, u32)>;

#[derive(Clone, Debug, Default)]
pub(crate) struct Proofs {
    /// The leading term of each generator in the current class.
    pub(crate) leading_terms: Vec<u32>,
    /// How many products of low degree repeat an earlier one in a class where their relations lift.
    pub(crate) low_repeats: Option<usize>,
    /// The latest first.
    proofs: FxHashMap<Relation, Vec<Proof>>,
    size: usize,
}

impl Proofs {
    /// Whether a relation among generators is known to lift in the current class.
    pub(crate) fn cover(&self, relation: &Relation) -> bool {
        let holds =
            |proof: &Proof| proof.iter().all(|&(index, term)| self.leading_terms[index as usize] == term);
        self.proofs.get(relation).is_some_and(|proofs| proofs.iter().any(holds))
    }

    /// Notes that a relation has lifted by these generators, its own among them.
    pub(crate) fn record(&mut self, relation: Relation, used: &mut Vec<u32>) {
        used.sort_unstable();
        used.dedup();
        if self.size > PROOF_CAPACITY {
            self.proofs.clear();
            self.size = 0;
        }
        let proofs = self.proofs.entry(relation).or_default();
        proofs.insert(0, used.iter().map(|&index| (index, self.leading_terms[index as usize])).collect());
        self.size += used.len() + 16;
        if proofs.len() > PROOFS_OF_ONE {
            self.size -= proofs.pop().map_or(0, |oldest| oldest.len() + 16);
        }
    }
}
