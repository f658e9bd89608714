//! Which S-pairs a class needs, and which of them were settled in earlier classes.
//!
//! For each generator, the pairs with earlier ones whose least common multiples are minimal generate the
//! syzygies of the leading monomials. They depend on the leading terms up to that generator alone, so they
//! are kept while those stay.
//!
//! A *proof* of a pair is a list of terms such that the pair can be dropped in every class in which they
//! all lead: the leading terms used in a reduction to zero, or one term that meets the chain criterion.

use rustc_hash::FxHashMap;

use super::generators::{Generators, Term};
use crate::Result;
use crate::thresholds::{MOST_REMEMBERED_PAIRS, PROOF_WORDS};
use termorder_poly::Control;

/// Two generators, with `first < second`.
#[derive(Clone, Copy)]
pub(super) struct Pair {
    pub(super) degree: u128,
    pub(super) first: usize,
    pub(super) second: usize,
    record: usize,
}

/// What is known of a pair of terms.
#[derive(Clone)]
struct Record {
    degree: u128,
    /// Each proof is its length and then its terms. The latest is first.
    proofs: Vec<Term>,
}

#[derive(Clone)]
pub(super) struct Syzygies {
    /// The leading terms for which `pairs` holds; a prefix of the class if a call was stopped.
    leads: Vec<Term>,
    masks: Vec<u64>,
    is_lead: Vec<bool>,
    /// Sorted by their second generator.
    pairs: Vec<Pair>,
    minimal: Vec<(u64, usize)>,
    record_of: FxHashMap<(Term, Term), usize>,
    records: Vec<Record>,
}

impl Syzygies {
    pub(super) fn new(generators: &Generators) -> Self {
        Self {
            leads: Vec::new(),
            masks: Vec::new(),
            is_lead: vec![false; generators.term_count()],
            pairs: Vec::new(),
            minimal: Vec::new(),
            record_of: FxHashMap::default(),
            records: Vec::new(),
        }
    }

    /// Moves to the class with these leading terms.
    pub(super) fn update(
        &mut self,
        generators: &Generators,
        leads: &[Term],
        control: &Control,
    ) -> Result<()> {
        let mut kept = self.leads.iter().zip(leads).take_while(|(old, new)| old == new).count();
        if self.records.len() > MOST_REMEMBERED_PAIRS.max(2 * self.pairs.len()) {
            self.record_of.clear();
            self.records.clear();
            kept = 0;
        }
        self.leads.drain(kept..).for_each(|term| self.is_lead[term as usize] = false);
        self.masks.truncate(kept);
        self.pairs.truncate(self.pairs.partition_point(|pair| pair.second < kept));
        for (second, &lead) in leads.iter().enumerate().skip(kept) {
            if second >= 256 {
                control.check()?;
            }
            self.find_minimal(generators, lead);
            for &(_, first) in self.minimal.iter().filter(|&&(_, i)| !generators.are_coprime(leads[i], lead))
            {
                let record = *self.record_of.entry((leads[first], lead)).or_insert_with(|| {
                    let degree = generators.lcm_degree(leads[first], lead);
                    self.records.push(Record { degree, proofs: Vec::new() });
                    self.records.len() - 1
                });
                self.pairs.push(Pair { degree: self.records[record].degree, first, second, record });
            }
            self.leads.push(lead);
            self.masks.push(generators.mask(lead));
            self.is_lead[lead as usize] = true;
        }
        Ok(())
    }

    /// Finds the earlier generators whose least common multiples with `lead` are minimal, one for each.
    fn find_minimal(&mut self, generators: &Generators, lead: Term) {
        let outside = !generators.mask(lead);
        self.minimal.clear();
        // With exact masks, a multiple that adds one bit is minimal and removes most others at once.
        let mut single_bits = 0;
        if generators.masks_are_exact() {
            for (index, mask) in self.masks.iter().enumerate() {
                let added = mask & outside;
                if added == 0 {
                    self.minimal.clear();
                    return self.minimal.push((0, index));
                } else if added & (added - 1) | added & single_bits == 0 {
                    single_bits |= added;
                    self.minimal.push((added, index));
                }
            }
        }
        let divides = |(small, i): (u64, usize), (large, j): (u64, usize)| {
            small & !large == 0 && generators.confirms_division(self.leads[i], self.leads[j], lead)
        };
        for (index, mask) in self.masks.iter().enumerate().filter(|(_, mask)| *mask & single_bits == 0) {
            let candidate = (mask & outside, index);
            if !self.minimal.iter().any(|&other| divides(other, candidate)) {
                self.minimal.retain(|&other| !divides(candidate, other));
                self.minimal.push(candidate);
            }
        }
    }

    /// The pairs of the class that have no valid proof. Those of the earliest generators come first, since
    /// their witnesses cut a search highest.
    pub(super) fn unproved(&self, pairs: &mut Vec<Pair>) {
        pairs.clear();
        pairs.extend(self.pairs.iter().filter(|pair| !self.is_proved(pair)));
        pairs.sort_unstable_by_key(|pair| (pair.second, pair.degree, pair.first));
    }

    #[inline]
    fn is_proved(&self, pair: &Pair) -> bool {
        let mut proofs = &self.records[pair.record].proofs[..];
        while let Some((&length, rest)) = proofs.split_first()
            && let Some((proof, later)) = rest.split_at_checked(length as usize)
        {
            if proof.iter().fold(true, |all, &term| all & self.is_lead[term as usize]) {
                return true;
            }
            proofs = later;
        }
        false
    }

    /// A leading term that divides the multiple of `pair` and has a smaller one with each of the two.
    pub(super) fn chain(&self, generators: &Generators, pair: &Pair) -> Option<Term> {
        let (a, b) = (self.leads[pair.first], self.leads[pair.second]);
        let (a_mask, b_mask) = (self.masks[pair.first], self.masks[pair.second]);
        let link = self.masks.iter().zip(&self.leads).find(|&(&mask, &term)| {
            mask & !(a_mask | b_mask) == 0
                && (b_mask & !(a_mask | mask) != 0 || !generators.confirms_division(b, a, term))
                && (a_mask & !(b_mask | mask) != 0 || !generators.confirms_division(a, b, term))
                && generators.confirms_division(term, a, b)
        });
        link.map(|(_, &term)| term)
    }

    /// Remembers a proof of `pair`, unless it is long. One that is cut off at the end is never valid.
    pub(super) fn remember(&mut self, pair: &Pair, proof: &[Term]) {
        if proof.len() < PROOF_WORDS {
            let proofs = &mut self.records[pair.record].proofs;
            proofs.truncate(PROOF_WORDS - 1 - proof.len());
            proofs.push(proof.len() as Term);
            proofs.extend_from_slice(proof);
            proofs.rotate_right(proof.len() + 1);
        }
    }
}
