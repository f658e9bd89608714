//! Finds the symmetry group, by individualisation and refinement.
//!
//! A first path singles out variables until all colours differ; they are the base. From its deepest level
//! up, each variable that might replace the base point is tried, and every permutation is checked exactly.
//! So at each level the group so far is the whole stabiliser of the earlier base points. If the next level
//! would take too much work or memory, that stabiliser is used: any subgroup gives the same classes.

use rustc_hash::FxHashMap;
use termorder_control::Control;
use termorder_machine::hash::mix;

use super::colour_refinement::{Colouring, Incidence};
use super::stabiliser_chain::{Group, Permutation, Point};
use super::symmetry_test::{SymmetryKind, SymmetryTest};
use crate::Error;
use crate::tree::ChoiceTree;

/// The most points that a stabiliser chain, or colours that a first path, may store.
const MEMORY: usize = 1 << 24;
/// The most visits to exponents that a search for the group makes: a few seconds.
pub(super) const FULL_EFFORT: usize = 1 << 31;

/// The symmetries that keep `degrees` and fix the unused variables, and whether all of them have been found.
pub(super) fn automorphisms(
    tree: &ChoiceTree,
    kind: SymmetryKind,
    degrees: Option<&[u64]>,
    effort: usize,
    control: &Control,
) -> Result<(Group, bool), Error> {
    let test = SymmetryTest::new(tree, kind, degrees, effort, control)?;
    let colours = (kind != SymmetryKind::Permutations).then_some(test.term_colours.as_slice());
    let incidence = Incidence::new(&tree.generators, colours, control)?;
    let is_used = tree.used_variables();
    let colour =
        |v: usize| if is_used[v] { degrees.map_or(0, |degrees| degrees[v]) } else { mix(!(v as u64)) };
    let mut search = Search {
        tree,
        control,
        round_cost: 4 * (incidence.size() + tree.variables),
        incidence,
        test,
        path: vec![(0..tree.variables).map(colour).collect()],
        base: Vec::new(),
    };
    search.group()
}

struct Search<'a> {
    tree: &'a ChoiceTree,
    control: &'a Control,
    incidence: Incidence,
    test: SymmetryTest<'a>,
    /// The colouring before each base point is singled out, then the last one.
    path: Vec<Colouring>,
    base: Vec<usize>,
    /// The work that one round of refinement counts for.
    round_cost: usize,
}

/// A hash of the colours, whichever variables have them.
fn signature(colouring: &Colouring) -> u64 {
    colouring.iter().fold(0, |sum, &colour| sum.wrapping_add(mix(colour)))
}

fn cell(colouring: &Colouring, colour: u64) -> Vec<usize> {
    (0..colouring.len()).filter(|&variable| colouring[variable] == colour).collect()
}

impl Search<'_> {
    fn group(&mut self) -> Result<(Group, bool), Error> {
        let literals = self.tree.literal_count();
        let points = literals + self.tree.variables;
        self.incidence.refine(&mut self.path[0], self.control)?;
        if !self.follow_first_path()? {
            return Ok((Group::trivial(points, std::iter::empty()), false));
        }
        let (mut generators, mut stored, mut top) = (Vec::<Permutation>::new(), 0, self.base.len());
        for level in (0..self.base.len()).rev() {
            let candidates = cell(&self.path[level], self.path[level][self.base[level]]);
            stored += candidates.len() * points;
            let known = generators.len();
            if stored <= MEMORY {
                self.extend(level, &candidates, &mut generators)?;
            }
            if stored > MEMORY || self.test.is_exhausted() {
                generators.truncate(known);
                break;
            }
            top = level;
        }
        let mut group = Group::trivial(points, self.base[top..].iter().map(|&v| (literals + v) as Point));
        generators.into_iter().for_each(|generator| group.absorb(generator));
        Ok((group, top == 0))
    }

    /// Singles out variables until all colours differ. Returns false if that takes too much.
    fn follow_first_path(&mut self) -> Result<bool, Error> {
        while self.path.len() * self.tree.variables <= MEMORY && !self.test.is_exhausted() {
            let colouring = self.path[self.base.len()].clone();
            let mut sizes = FxHashMap::<u64, usize>::default();
            colouring.iter().for_each(|&colour| *sizes.entry(colour).or_default() += 1);
            let Some(variable) = colouring.iter().position(|colour| sizes[colour] > 1) else {
                return Ok(true);
            };
            let next = self.single_out(&colouring, variable)?;
            self.base.push(variable);
            self.path.push(next);
        }
        Ok(false)
    }

    fn single_out(&mut self, colouring: &Colouring, variable: usize) -> Result<Colouring, Error> {
        let mut next = colouring.clone();
        next[variable] = mix(!next[variable]);
        self.test.spend(self.round_cost * self.incidence.refine(&mut next, self.control)?);
        Ok(next)
    }

    /// Adds generators until the base point of `level` has its whole orbit.
    fn extend(
        &mut self,
        level: usize,
        candidates: &[usize],
        generators: &mut Vec<Permutation>,
    ) -> Result<(), Error> {
        let literals = self.tree.literal_count();
        // The orbit of the base point, and those of candidates that have failed.
        let mut settled = vec![false; self.tree.variables];
        settled[self.base[level]] = true;
        for &candidate in candidates {
            if settled[candidate] || self.test.is_exhausted() {
                continue;
            }
            let mut swap: Vec<usize> = (0..self.tree.variables).collect();
            swap.swap(self.base[level], candidate);
            let mut found = self.test.lift(&swap)?;
            if found.is_none() {
                found = self.descend(level, &self.path[level].clone(), candidate)?;
            }
            generators.extend(found);
            settled[candidate] = true;
            let mut queue: Vec<usize> = candidates.iter().copied().filter(|&v| settled[v]).collect();
            while let Some(variable) = queue.pop() {
                let images = generators.iter().map(|g| g[literals + variable] as usize - literals);
                queue.extend(images.filter(|&image| !std::mem::replace(&mut settled[image], true)));
            }
        }
        Ok(())
    }

    /// A symmetry that takes the first path's colouring at `level` to `colouring`, and its base point to
    /// `variable`.
    fn descend(
        &mut self,
        level: usize,
        colouring: &Colouring,
        variable: usize,
    ) -> Result<Option<Permutation>, Error> {
        let mut stack = vec![(colouring.clone(), vec![variable])];
        while !self.test.is_exhausted() {
            let depth = level + stack.len();
            let Some((colouring, candidates)) = stack.last_mut() else { break };
            let Some(candidate) = candidates.pop() else {
                stack.pop();
                continue;
            };
            let next = self.single_out(colouring, candidate)?;
            if signature(&next) != signature(&self.path[depth]) {
                continue;
            }
            if let Some(&base) = self.base.get(depth) {
                let mut candidates = cell(&next, self.path[depth][base]);
                candidates.reverse();
                stack.push((next, candidates));
                continue;
            }
            let mut by_colour: FxHashMap<u64, usize> = next.into_iter().zip(0..).collect();
            let images: Option<Vec<usize>> =
                self.path[depth].iter().map(|colour| by_colour.remove(colour)).collect();
            let keeps_base = |images: &Vec<usize>| {
                images[self.base[level]] == variable && self.base[..level].iter().all(|&b| images[b] == b)
            };
            if let Some(images) = images.filter(keeps_base)
                && let Some(symmetry) = self.test.lift(&images)?
            {
                return Ok(Some(symmetry));
            }
        }
        Ok(None)
    }
}
