//! Finds the elements of a group that sort a colouring of its points best.

use malachite::Natural;
use termorder_control::{Control, Stopped};
use termorder_machine::hash::Stream;

use super::stabiliser_chain::{Group, Permutation, Point, compose, identity};

/// One base point, with an element that takes it to each point of its orbit and fixes all earlier points.
struct Level {
    base: usize,
    transversal: Vec<Permutation>,
}

/// A stabiliser chain whose base is in ascending order, so that each level settles the images of a prefix.
pub(crate) struct Cosets {
    points: usize,
    levels: Vec<Level>,
    /// Generators of the group.
    pub(crate) generators: Vec<Permutation>,
}

impl Cosets {
    /// The action on the first `kept` points of the group of `generators`, which is known to have this `order`.
    /// Those points are mapped to each other.
    pub(crate) fn new(
        generators: &[Vec<usize>],
        order: &Natural,
        kept: usize,
        control: &Control,
    ) -> Result<Self, Stopped> {
        let Some(points) = generators.first().map(Vec::len) else {
            return Ok(Self { points: kept, levels: Vec::new(), generators: Vec::new() });
        };
        let mut pool: Vec<Permutation> =
            generators.iter().map(|g| g.iter().map(|&point| point as Point).collect()).collect();
        pool.push(identity(points));
        let mut group = Group::trivial(points, 0..points as Point);
        let (mut stream, mut element) = (Stream::default(), identity(points));
        // Product replacement gives random elements. The chain is complete for certain once it has the known order.
        while group.order() < *order {
            control.check()?;
            let target = stream.below(pool.len() as u64) as usize;
            let source = (target + 1 + stream.below(pool.len() as u64 - 1) as usize) % pool.len();
            pool[target] = compose(&pool[target], &pool[source]);
            element = compose(&element, &pool[target]);
            group.absorb(element.clone());
        }
        let generators: Vec<Permutation> = group.generators().iter().map(|g| g[..kept].into()).collect();
        let level = |base: usize| {
            let stabiliser: Vec<_> = generators.iter().filter(|g| fixes_points_before(g, base)).collect();
            let (mut transversal, mut place) = (vec![identity(kept)], 0);
            while place < transversal.len() {
                for generator in &stabiliser {
                    let image = generator[transversal[place][base] as usize];
                    if transversal.iter().all(|known| known[base] != image) {
                        transversal.push(compose(generator, &transversal[place]));
                    }
                }
                place += 1;
            }
            (transversal.len() > 1).then_some(Level { base, transversal })
        };
        Ok(Self { points: kept, levels: (0..kept).filter_map(level).collect(), generators })
    }

    /// The order of the group, or `u64::MAX` if it is larger.
    pub(crate) fn order(&self) -> u64 {
        self.levels.iter().fold(1, |order, level| order.saturating_mul(level.transversal.len() as u64))
    }

    /// Passes to the stabiliser of as few first points as leave at most `limit` elements.
    pub(crate) fn shrink(&mut self, limit: u64) {
        while self.order() > limit.max(1) {
            let base = self.levels.remove(0).base;
            self.generators.retain(|g| fixes_points_before(g, base + 1));
        }
    }

    /// All elements `g` for which the list of the `colours[g[i]]` is lexicographically greatest, one after another.
    /// Gives `None` if more than `most` cosets tie on the way, which is the same for all colourings of one orbit.
    pub(crate) fn best(&self, colours: &[u64], most: usize) -> Option<Vec<Point>> {
        let mut ties = identity(self.points).into_vec();
        let (mut next, mut record) = (Vec::new(), Vec::new());
        for (depth, Level { base, transversal }) in self.levels.iter().enumerate() {
            let settled = *base..self.levels.get(depth + 1).map_or(self.points, |level| level.base);
            record.clear();
            let mut count = 0;
            for outer in ties.chunks_exact(self.points) {
                for inner in transversal {
                    let seen = inner[settled.clone()].iter().map(|&i| colours[outer[i as usize] as usize]);
                    let ordering = seen.clone().cmp(record.iter().copied());
                    if ordering.is_gt() {
                        count = 0;
                        next.clear();
                        record.clear();
                        record.extend(seen);
                    }
                    count += usize::from(ordering.is_ge());
                    if ordering.is_ge() && count <= most {
                        next.extend(inner.iter().map(|&i| outer[i as usize]));
                    }
                }
            }
            if count > most {
                return None;
            }
            std::mem::swap(&mut ties, &mut next);
        }
        Some(ties)
    }
}

fn fixes_points_before(permutation: &[Point], end: usize) -> bool {
    permutation[..end].iter().zip(0..).all(|(&image, point)| image == point)
}
