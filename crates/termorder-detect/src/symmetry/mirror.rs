//! The test for a canonical path with a reason for each "no", as certificates need it.
//!
//! The reason is a *mirror*: a symmetry that maps the start of an earlier path into this one.

use std::cell::RefCell;

use termorder_control::{Control, Stopped};

use super::canonical_path::{CanonicalPath, Poller};
use super::group::Symmetries;
use super::stabiliser_chain::Point;
use crate::tree::{ChoiceTree, Literal};

pub(crate) struct Mirrors {
    path: CanonicalPath,
}

impl Mirrors {
    /// Returns `None` if every path is canonical.
    pub(crate) fn new(symmetries: &Symmetries, tree: &ChoiceTree) -> Option<Self> {
        let mut path = CanonicalPath::new(symmetries.group.clone()?, tree.literal_count());
        path.reason = Some(RefCell::default());
        Some(Self { path })
    }

    /// Extends the path by `literal`, unless the stabiliser of the path has a mirror for that. Then it gives the mirror.
    pub(crate) fn push(
        &mut self,
        tree: &ChoiceTree,
        literal: Literal,
        control: &Control,
    ) -> Result<Option<Vec<usize>>, Stopped> {
        let level = self.path.steps.len();
        self.path.expand(tree.literals(level));
        if self.path.may_follow(literal) {
            return self.path.push(literal, control).map(|()| None);
        }
        Ok(Some(self.reaching(tree, level, literal)))
    }

    pub(crate) fn pop(&mut self) {
        self.path.pop();
    }

    /// A mirror for the path, if one is found. For a whole path there is then none.
    pub(crate) fn find(
        &mut self,
        tree: &ChoiceTree,
        control: &Control,
    ) -> Result<Option<Vec<usize>>, Stopped> {
        if self.path.is_least(tree, 0, &mut Poller::new(control))? {
            return Ok(None);
        }
        let (level, literal, outer) = self.path.reason.as_ref().expect("reasons are kept").take();
        let inner = self.reaching(tree, level, literal);
        Ok(Some(inner.into_iter().map(|variable| outer[variable] as usize - tree.literal_count()).collect()))
    }

    /// The images of the variables under an element that fixes the path before `level`, and takes to `literal` the
    /// least literal of its orbit on that level.
    fn reaching(&self, tree: &ChoiceTree, level: usize, literal: Literal) -> Vec<usize> {
        let Some(group) = self.path.stabiliser(level) else { return (0..tree.variables).collect() };
        let siblings = tree.literals(level);
        let least = group.orbit(literal).points.into_iter().filter(|point| siblings.contains(point)).min();
        let orbit = group.orbit(least.expect("the orbit has a literal of this level"));
        let place = orbit.points.iter().position(|&point| point == literal).expect("it is the same orbit");
        let variables: &[Point] = &orbit.element(group, place)[tree.literal_count()..];
        variables.iter().map(|&point| point as usize - tree.literal_count()).collect()
    }
}
