//! Refutes a Gröbner basis by the codimension of its ideal. This needs no grading.
//!
//! The codimension of a monomial ideal is the least number of variables that meet all its generators. So if the ideal
//! has codimension at least `c`, no fewer than `c` variables meet all leading monomials of a basis. Take a set `H` of
//! variables that meets those on a path, and let `r` later generators have a term which misses `H` and can lead in the
//! cone of the path. Whatever they choose, `|H| + r` variables are enough, and the path is refuted if that is below
//! `c`. For a complete intersection this says that the leading monomials are pairwise coprime.
//!
//! The set `H` is chosen greedily. The LP is asked only about the terms that miss it, and a term that can lead is met
//! by the next choice of `H`.

use termorder_control::Stopped;
use termorder_machine::vector::Instructions;

use crate::tree::{ChoiceTree, Literal};

/// In choosing a variable, a monomial that must be met counts as much as this many that perhaps cannot lead.
const WEIGHT_OF_REQUIRED: u32 = 4;
/// A level at which the cut has failed this often in a row is only tried at every so many nodes.
const MOST_MISSES: u32 = 64;

/// Sets of monomials are bit sets, in which the fixed leading monomials follow the literals.
#[derive(Clone, Default)]
pub(super) struct HittingSetCut {
    /// For each variable, the monomials that it divides.
    multiples: Vec<Vec<u64>>,
    /// The monomials that lead on the path or are known to lead somewhere in its cone.
    required: Vec<u64>,
    /// The literals of later levels about which the LP has not been asked.
    unknown: Vec<u64>,
    /// The members of those two sets that the variables chosen so far do not meet.
    required_missed: Vec<u64>,
    unknown_missed: Vec<u64>,
    /// For each level, the nodes since the last one that was cut.
    misses: Vec<u32>,
}

fn toggle(set: &mut [u64], member: usize) {
    set[member / 64] ^= 1 << (member % 64);
}

fn contains(set: &[u64], member: usize) -> bool {
    set[member / 64] >> (member % 64) & 1 == 1
}

#[inline(always)]
fn common(a: &[u64], b: &[u64]) -> u32 {
    a.iter().zip(b).map(|(a, b)| (a & b).count_ones()).sum()
}

impl HittingSetCut {
    /// Whether fewer than `codimension` variables are found to meet the leading monomials of each class below `path`.
    /// `can_lead` tells whether a later literal leads somewhere in the cone of the path.
    pub(super) fn refutes(
        &mut self,
        tree: &ChoiceTree,
        path: &[Literal],
        codimension: usize,
        can_lead: &mut dyn FnMut(Literal) -> Result<bool, Stopped>,
    ) -> Result<bool, Stopped> {
        if self.multiples.is_empty() {
            self.prepare(tree);
        }
        let misses = &mut self.misses[path.len()];
        *misses = misses.wrapping_add(1);
        if *misses > MOST_MISSES && !misses.is_multiple_of(MOST_MISSES) {
            return Ok(false);
        }
        let is_refuted = self.has_hitting_set(tree, path, codimension, can_lead)?;
        if is_refuted {
            self.misses[path.len()] = 0;
        }
        Ok(is_refuted)
    }

    #[cold]
    fn prepare(&mut self, tree: &ChoiceTree) {
        let empty = vec![0; (tree.literal_count() + tree.fixed.len()).div_ceil(64)];
        (self.required, self.unknown, self.misses) =
            (empty.clone(), empty.clone(), vec![0; tree.levels() + 1]);
        self.multiples = vec![empty; tree.variables];
        let literals = (0..tree.literal_count() as Literal).map(|literal| tree.monomial(literal));
        for (member, monomial) in literals.chain(tree.leading_monomials(&[])).enumerate() {
            let dividing = self.multiples.iter_mut().zip(monomial).filter(|(_, exponent)| **exponent > 0);
            dividing.for_each(|(multiples, _)| toggle(multiples, member));
        }
    }

    fn has_hitting_set(
        &mut self,
        tree: &ChoiceTree,
        path: &[Literal],
        codimension: usize,
        can_lead: &mut dyn FnMut(Literal) -> Result<bool, Stopped>,
    ) -> Result<bool, Stopped> {
        let (literals, later_levels) = (tree.literal_count(), tree.levels() - path.len());
        let later = path.last().map_or(0, |&last| tree.literals(tree.level(last)).end as usize)..literals;
        self.required.fill(0);
        self.unknown.fill(0);
        let on_path =
            path.iter().map(|&literal| literal as usize).chain(literals..literals + tree.fixed.len());
        on_path.for_each(|member| toggle(&mut self.required, member));
        later.clone().for_each(|member| toggle(&mut self.unknown, member));

        // Only the wider sets of instructions can count bits.
        let instructions = Instructions::best();
        while let Some(needed) = instructions.run(
            #[inline(always)]
            || self.choose_variables(codimension - 1),
        ) {
            if needed + later_levels < codimension {
                return Ok(true);
            }
            let mut is_met = true;
            for literal in later.clone().filter(|&literal| contains(&self.unknown_missed, literal)) {
                toggle(&mut self.unknown, literal);
                if can_lead(literal as Literal)? {
                    toggle(&mut self.required, literal);
                    is_met = false;
                    break;
                }
            }
            if is_met {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Chooses at most `most` variables. Returns after how many of them all required monomials were met, if they were.
    #[inline(always)]
    fn choose_variables(&mut self, most: usize) -> Option<usize> {
        let Self { multiples, required_missed: required, unknown_missed: unknown, .. } = self;
        required.clone_from(&self.required);
        unknown.clone_from(&self.unknown);
        let is_empty = |set: &[u64]| set.iter().all(|&word| word == 0);
        let mut needed = 0;
        for _ in 0..most.min(multiples.len()) {
            let is_met = is_empty(required);
            if is_met && is_empty(unknown) {
                break;
            }
            needed += usize::from(!is_met);
            let (mut best, mut highest) = (multiples.first()?, 0);
            for set in multiples.iter() {
                let met = common(set, required);
                let gain =
                    if met == 0 && !is_met { 0 } else { WEIGHT_OF_REQUIRED * met + common(set, unknown) };
                if gain >= highest {
                    (best, highest) = (set, gain);
                }
            }
            for ((required, unknown), met) in required.iter_mut().zip(unknown.iter_mut()).zip(best) {
                (*required, *unknown) = (*required & !met, *unknown & !met);
            }
        }
        is_empty(required).then_some(needed)
    }
}
