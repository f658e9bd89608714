//! A breadth-first walk for cones that need not meet face to face.
//!
//! Without homogeneous generators, what an unfinished completion holds depends on the way to it. Such cones may
//! overlap and form no tree, so this walk remembers the leading monomials that it has seen. If no cone turns out to be
//! unfinished, it has crossed every wall of a true fan.
//!
//! The unit `[k]` stands for the cones from number `k` on. A worker that has not come so far repeats the walk.

use std::collections::VecDeque;
use std::sync::Arc;

use rustc_hash::FxHashSet;
use termorder_control::Control;
use termorder_poly::Exponent;

use super::atlas::Atlas;
use super::cone::Cone;
use super::frames::{Frames, sorted_exponents};
use super::tally::Census;
use crate::Error;
use crate::run::{Outcome, Unit};

#[derive(Default)]
pub(super) struct Exploration {
    seen: FxHashSet<(Vec<Exponent>, bool)>,
    /// The cones whose walls have not all been crossed.
    waiting: VecDeque<(Arc<Cone>, Frames)>,
    done: u32,
}

impl Exploration {
    /// Reports one cone. `rest` starts as the unit, and always says what remains of it.
    pub(super) fn run(
        &mut self,
        atlas: &Atlas,
        root: &Arc<Cone>,
        outcome: &mut Outcome<Census>,
        rest: &mut Vec<Unit>,
        control: &Control,
    ) -> Result<(), Error> {
        let wanted = rest[0][0];
        if root.walls.len() == 0 {
            atlas.report(root, None, outcome, control)?;
            rest.clear();
            return Ok(());
        }
        if self.seen.is_empty() || self.done > wanted {
            *self = Self::default();
            self.meet(atlas, Arc::clone(root));
        }
        while self.done <= wanted
            && let Some(cone) = self.waiting.front().map(|(cone, _)| Arc::clone(cone))
        {
            for wall in 0..cone.walls.len() {
                self.meet(atlas, Arc::new(atlas.cone(atlas.cross(&cone, wall, control)?, control)?));
            }
            if self.done == wanted {
                atlas.report(&cone, Some(&self.waiting[0].1), outcome, control)?;
            }
            self.waiting.pop_front();
            self.done += 1;
        }
        *rest = if self.waiting.is_empty() { Vec::new() } else { vec![vec![self.done]] };
        Ok(())
    }

    fn meet(&mut self, atlas: &Atlas, cone: Arc<Cone>) {
        let frames = atlas.frames(&*cone.basis);
        if self.seen.insert((sorted_exponents(frames.first(), &cone.basis.leads()), cone.basis.is_finished()))
        {
            self.waiting.push_back((cone, frames));
        }
    }
}
