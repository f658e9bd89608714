//! Reverse search on the orbits of cones (Fukuda, Jensen and Thomas, "Computing Gröbner fans").
//!
//! Each cone but the lexicographic one has a wall with that one beyond it. The least such wall of its best image leads
//! to its *parent*. So the orbits form a tree, whose walk needs no memory but the path from the root.
//!
//! The unit `[0]` is the whole tree. Any other unit is 1, then the walls from the root to a cone, and then a wall of
//! that cone, which stands for itself and all later ones with everything beyond them.

use std::sync::Arc;

use termorder_control::Control;
use termorder_poly::TermOrder;

use super::atlas::Atlas;
use super::cone::Cone;
use super::frames::{Frames, seen};
use super::recent::{Key, Recent};
use super::tally::Census;
use crate::Error;
use crate::run::{Outcome, Unit};

/// Whether the lexicographic cone is beyond the wall with this inner normal.
fn faces_the_root(mut normal: impl Iterator<Item = i32>) -> bool {
    normal.find(|&entry| entry != 0).is_some_and(|entry| entry < 0)
}

/// The lexicographic cone. Flips lead there from the cone whose basis is cheapest.
pub(super) fn root(atlas: &Atlas, control: &Control) -> Result<Cone, Error> {
    let mut cone = atlas.cone(atlas.basis_at(&TermOrder::grevlex(), control)?, control)?;
    while cone.walls.len() > 0 && faces_the_root(cone.walls.normal(0).iter().copied()) {
        cone = atlas.cone(atlas.cross(&cone, 0, control)?, control)?;
    }
    Ok(cone)
}

/// A cone on the path from the root.
struct Node {
    cone: Arc<Cone>,
    /// The wall of its parent through which it was entered.
    entrance: u32,
    /// The walls that may lead to children and have not been tried, the last first.
    untried: Vec<u32>,
    /// All walls that may lead to children, the last first.
    exits: Vec<u32>,
}

impl Node {
    fn new(atlas: &Atlas, cone: Arc<Cone>, frames: &Frames, entrance: u32) -> Self {
        let normals = (0..).zip(cone.walls.normals());
        let mut exits: Vec<u32> = if atlas.group.order() == 1 {
            normals
                .filter(|(_, normal)| !faces_the_root(normal.iter().copied()))
                .map(|(wall, _)| wall)
                .collect()
        } else {
            // One wall of each orbit of the stabiliser is enough, and the wall to the parent leads to no child.
            let mut named: Vec<_> = normals.map(|(wall, normal)| (frames.name(normal), wall)).collect();
            named.sort_unstable();
            named.dedup_by(|later, earlier| later.0 == earlier.0);
            let to_parent = usize::from(faces_the_root(named[0].0.iter().copied()));
            named[to_parent..].iter().map(|(_, wall)| *wall).collect()
        };
        exits.sort_unstable_by(|a, b| b.cmp(a));
        Self { cone, entrance, untried: exits.clone(), exits }
    }
}

/// The cone beyond a wall, if it is a child through that wall.
fn child(
    atlas: &Atlas,
    cone: &Cone,
    wall: u32,
    recent: &mut Recent,
    control: &Control,
) -> Result<Option<(Arc<Cone>, Frames)>, Error> {
    let (mut known, mut key) = (None, None);
    let mut is_known = |own: Key| {
        known = recent.visit(key.insert(own));
        known.is_some()
    };
    let new = atlas.cross_unless(&mut is_known, cone, wall as usize, control)?;
    let basis = new.or_else(|| Some(Arc::clone(&known.as_ref()?.basis))).expect("the basis is new or known");
    let frames = atlas.frames(&*basis);
    let back: Vec<i32> = cone.walls.normal(wall as usize).iter().map(|entry| -entry).collect();
    let name = frames.name(&back);
    if !faces_the_root(name.iter().copied()) {
        return Ok(None);
    }
    let beyond = match known {
        Some(known) => known,
        None => {
            let beyond = Arc::new(atlas.cone(basis, control)?);
            let entrances =
                beyond.walls.normals().filter(|normal| faces_the_root(seen(frames.first(), normal)));
            key.into_iter()
                .zip(entrances.count().checked_sub(1))
                .for_each(|(key, more)| recent.keep(key, &beyond, more));
            beyond
        }
    };
    let is_least = beyond.walls.normals().all(|normal| seen(frames.first(), normal).ge(name.iter().copied()));
    Ok(is_least.then_some((beyond, frames)))
}

/// The path of one thread. It is kept from unit to unit, since the next one mostly lies along it.
#[derive(Default)]
pub(super) struct Path {
    nodes: Vec<Node>,
    recent: Recent,
}

impl Path {
    /// Walks through `unit` until it `is_spent`. `rest` starts as that unit, and always says what remains of it.
    pub(super) fn run(
        &mut self,
        atlas: &Atlas,
        root: &Arc<Cone>,
        mut is_spent: impl FnMut() -> bool,
        outcome: &mut Outcome<Census>,
        rest: &mut Vec<Unit>,
        control: &Control,
    ) -> Result<(), Error> {
        let unit = rest[0].clone();
        if root.walls.len() == 0 {
            atlas.report(root, None, outcome, control)?;
            rest.clear();
            return Ok(());
        }
        let [1, walls @ .., first] = &unit[..] else {
            atlas.report(root, Some(&atlas.frames(&*root.basis)), outcome, control)?;
            *rest = vec![vec![1, 0]];
            return Ok(());
        };
        self.go_to(atlas, root, walls, control)?;
        let top = &mut self.nodes[walls.len()];
        top.untried = top.exits.iter().copied().filter(|wall| wall >= first).collect();
        let mut result = Ok(true);
        while matches!(result, Ok(true)) {
            result = self.step(atlas, walls.len(), outcome, control).map(|goes_on| goes_on && !is_spent());
        }
        rest.clear();
        let mut prefix = [&[1], walls].concat();
        for (depth, node) in self.nodes[walls.len()..].iter().enumerate() {
            prefix.extend((depth > 0).then_some(node.entrance));
            rest.extend(node.untried.last().map(|&wall| [&prefix[..], &[wall]].concat()));
        }
        result.map(drop)
    }

    fn go_to(
        &mut self,
        atlas: &Atlas,
        root: &Arc<Cone>,
        walls: &[u32],
        control: &Control,
    ) -> Result<(), Error> {
        if self.nodes.is_empty() {
            self.nodes.push(Node::new(atlas, Arc::clone(root), &atlas.frames(&*root.basis), 0));
        }
        let shared =
            self.nodes[1..].iter().zip(walls).take_while(|(node, wall)| node.entrance == **wall).count();
        self.nodes.truncate(shared + 1);
        for (depth, &wall) in walls.iter().enumerate().skip(shared) {
            let node = &self.nodes[depth];
            let found = if node.exits.contains(&wall) {
                child(atlas, &node.cone, wall, &mut self.recent, control)?
            } else {
                None
            };
            let (cone, frames) = found.ok_or(Error::Damaged("a unit of work does not fit the input"))?;
            self.nodes.push(Node::new(atlas, cone, &frames, wall));
        }
        Ok(())
    }

    /// Tries one wall at or below the depth `floor`. Returns false if there is none.
    fn step(
        &mut self,
        atlas: &Atlas,
        floor: usize,
        outcome: &mut Outcome<Census>,
        control: &Control,
    ) -> Result<bool, Error> {
        while self.nodes.len() > floor + 1 && self.nodes.pop_if(|node| node.untried.is_empty()).is_some() {}
        let node = self.nodes.last_mut().expect("the root is on the path");
        let Some(&wall) = node.untried.last() else { return Ok(false) };
        let found = child(atlas, &node.cone, wall, &mut self.recent, control)?;
        found.iter().try_for_each(|(cone, frames)| atlas.report(cone, Some(frames), outcome, control))?;
        node.untried.pop();
        self.nodes.extend(found.map(|(cone, frames)| Node::new(atlas, cone, &frames, wall)));
        Ok(true)
    }
}
