//! The symmetry group that a search uses, and the form in which a plan stores it.

use std::sync::Arc;

use malachite::Natural;
use malachite::base::num::arithmetic::traits::Factorial;
use serde::{Deserialize, Serialize};
use termorder_control::Control;

use super::automorphisms::{FULL_EFFORT, automorphisms};
use super::stabiliser_chain::{Group, Permutation, Point};
use super::symmetry_test::{SymmetryKind, SymmetryTest};
use crate::Error;
use crate::tree::ChoiceTree;

/// The effort for a larger group that would only make the search faster: about a tenth of a second.
const SPARE_EFFORT: usize = 1 << 26;

/// A base of variables, and a strong generating set for it. Each generator lists the image of every variable.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct StoredGroup {
    base: Vec<usize>,
    generators: Vec<Vec<usize>>,
}

#[derive(Clone, Debug)]
pub(crate) struct Symmetries {
    /// The action on literals and variables; `None` if no literal is moved.
    pub(super) group: Option<Arc<Group>>,
    pub(crate) stored: StoredGroup,
    /// Variables that occur nowhere. They are permuted freely, which needs no stabiliser chain.
    free: Vec<usize>,
    pub(crate) order: Natural,
}

impl Symmetries {
    pub(crate) fn none() -> Self {
        Self { group: None, stored: StoredGroup::default(), free: Vec::new(), order: Natural::from(1u32) }
    }

    /// The symmetries of `tree` that keep the given degrees of the variables, if any are given. Unless this very
    /// kind `is_required`, the plain permutations may stand in for it.
    pub(crate) fn find(
        tree: &ChoiceTree,
        kind: SymmetryKind,
        is_required: bool,
        degrees: Option<&[u64]>,
        control: &Control,
    ) -> Result<Self, Error> {
        let is_plain = kind == SymmetryKind::Permutations;
        let effort = if is_plain || is_required { FULL_EFFORT } else { SPARE_EFFORT };
        let (mut group, is_whole) = automorphisms(tree, kind, degrees, effort, control)?;
        if !is_whole && !is_plain {
            let (plain, _) = automorphisms(tree, SymmetryKind::Permutations, degrees, FULL_EFFORT, control)?;
            group = if plain.order() > group.order() { plain } else { group };
        }
        Ok(Self::new(tree, group, degrees))
    }

    /// The group of a stored plan. Each of its generators is checked to be a symmetry of this kind.
    pub(crate) fn restore(
        tree: &ChoiceTree,
        stored: &StoredGroup,
        kind: SymmetryKind,
        degrees: Option<&[u64]>,
        control: &Control,
    ) -> Result<Self, Error> {
        let damaged = || Error::Damaged("its symmetries are not those of the input");
        let (literals, variables) = (tree.literal_count(), tree.variables);
        if stored.base.len() > variables || stored.base.iter().any(|&variable| variable >= variables) {
            return Err(damaged());
        }
        let mut group =
            Group::trivial(literals + variables, stored.base.iter().map(|&v| (literals + v) as Point));
        let mut test = SymmetryTest::new(tree, kind, degrees, usize::MAX, control)?;
        for images in &stored.generators {
            let mut sorted = images.clone();
            sorted.sort_unstable();
            if !sorted.into_iter().eq(0..variables) {
                return Err(damaged());
            }
            group.absorb(test.lift(images)?.ok_or_else(damaged)?);
        }
        if group.seems_complete() { Ok(Self::new(tree, group, degrees)) } else { Err(damaged()) }
    }

    fn new(tree: &ChoiceTree, group: Group, degrees: Option<&[u64]>) -> Self {
        let literals = tree.literal_count();
        let variable = |&point: &Point| point as usize - literals;
        let on_variables = |g: &Permutation| g[literals..].iter().map(variable).collect();
        let stored = StoredGroup {
            base: group.base().iter().map(variable).collect(),
            generators: group.generators().iter().map(on_variables).collect(),
        };
        let is_used = tree.used_variables();
        let free: Vec<usize> = (0..tree.variables).filter(|&v| degrees.is_none() && !is_used[v]).collect();
        let order = group.order() * Natural::factorial(free.len() as u64);
        Self { group: group.moves_literals(literals).then(|| Arc::new(group)), stored, free, order }
    }

    /// Generators of the subgroup that fixes the unused variables, and its order.
    pub(crate) fn of_used_variables(&self) -> (&[Vec<usize>], Natural) {
        (&self.stored.generators, &self.order / Natural::factorial(self.free.len() as u64))
    }

    /// Generators of a group that was found with this kind, each with the generator that it maps each one to.
    pub(crate) fn with_matchings(
        &self,
        tree: &ChoiceTree,
        kind: SymmetryKind,
        control: &Control,
    ) -> Result<Vec<[Vec<usize>; 2]>, Error> {
        let mut test = SymmetryTest::new(tree, kind, None, usize::MAX, control)?;
        let matched =
            |images: &Vec<usize>| Ok([images.clone(), test.matching(images)?.expect("it was found before")]);
        self.stored.generators.iter().map(matched).collect()
    }

    /// Generators of the group. Each lists the images of the first `variables` variables, which are all.
    pub(crate) fn generators(&self, variables: usize) -> Vec<Vec<usize>> {
        let cycle = |&length: &usize| {
            let mut cycle: Vec<usize> = (0..variables).collect();
            (0..length).for_each(|i| cycle[self.free[i]] = self.free[(i + 1) % length]);
            cycle
        };
        let lengths = [2, self.free.len()];
        let cycles = lengths[..self.free.len().saturating_sub(1).min(2)].iter().map(cycle);
        self.stored.generators.iter().cloned().chain(cycles).collect()
    }
}
