//! The edges of a cone that a hyperplane crosses, from incidences alone.
//!
//! Two rays of a cone whose constraints have rank `d` span an edge if and only if they share `d - 2`
//! constraints or more, and no third ray lies on all that they share. A ray on just `d - 1` constraints is
//! *simple*. These are independent, so for a simple ray the count decides; and where the count misleads,
//! no ray of the face in question is simple, so the third ray is sought among the others only.

use std::cmp::Ordering;

use super::index::SetIndex;
use super::ridges::matching_ridges;
use crate::bits::{self, Sets, with_bit_instructions};
use crate::parallel::map_pieces;
use crate::{Control, Stopped};

type Edges = Result<Vec<(usize, usize)>, Stopped>;

/// With fewer rays than this on one side, no index pays for itself.
const FEW: usize = 48;
/// Nor does it with fewer pairs than this.
const FEW_PAIRS: usize = 30_000;

/// A set folded into one word, which rules most rays out of a cut without a look at their long sets.
#[derive(Clone, Copy)]
pub(super) struct Sketch {
    /// The remainders of the elements modulo 64.
    residues: u64,
    size: usize,
}

impl Sketch {
    #[inline(always)]
    pub fn of(set: &[u64]) -> Self {
        Self { residues: set.iter().fold(0, |all, word| all | word), size: bits::count_common(set, set) }
    }

    /// Adds an element that the set did not have.
    pub fn insert(&mut self, element: usize) {
        self.residues |= 1 << (element % 64);
        self.size += 1;
    }

    /// An upper bound on the number of common elements.
    #[inline(always)]
    fn most_shared(self, other: Self) -> usize {
        self.size - (self.residues & !other.residues).count_ones() as usize
    }
}

/// The rays that may matter to one cut, with their sets cut down to the constraints of the negative rays.
struct Neighbourhood {
    sets: Sets,
    rays: Vec<usize>,
    is_simple: Vec<bool>,
    /// How many constraints adjacent rays share at least.
    least: usize,
}

impl Neighbourhood {
    #[inline(always)]
    fn new(zeros: &Sets, sketches: &[Sketch], signs: &[Ordering], rank: usize) -> Self {
        let mut union = vec![0; zeros.words];
        for (set, _) in zeros.iter().zip(signs).filter(|(_, sign)| sign.is_lt()) {
            union.iter_mut().zip(set).for_each(|(word, other)| *word |= other);
        }
        let all = Sketch::of(&union);
        let mut live: Vec<(usize, u64)> =
            union.into_iter().enumerate().filter(|&(_, mask)| mask != 0).collect();
        if live.is_empty() {
            live.push((0, 0));
        }
        let mut near = Self {
            sets: Sets::new(live.len()),
            rays: Vec::new(),
            is_simple: Vec::new(),
            least: rank.saturating_sub(2),
        };
        for (ray, sketch) in sketches.iter().enumerate() {
            if sketch.most_shared(all) < near.least {
                continue;
            }
            let (set, mut shared) = (zeros.get(ray), 0);
            for &(word, mask) in &live {
                shared += (set[word] & mask).count_ones() as usize;
            }
            if shared >= near.least {
                near.sets.data.extend(live.iter().map(|&(word, mask)| set[word] & mask));
                near.rays.push(ray);
                near.is_simple.push(sketch.size + 1 == rank);
            }
        }
        near
    }

    /// Compares each of `few` with every ray, and pairs it with the adjacent ones that are `opposite`.
    #[inline(always)]
    fn scan(
        &self,
        words: usize,
        few: &[usize],
        opposite: impl Fn(usize) -> bool,
        control: &Control,
    ) -> Edges {
        let set_of = |member: usize| &self.sets.data[member * words..][..words];
        let (mut edges, mut candidates, mut common) = (Vec::new(), vec![0; self.rays.len()], vec![0; words]);
        let mut work = 0;
        for &first in few {
            let (set, mut found) = (set_of(first), 0);
            for (member, other) in self.sets.data.chunks_exact(words).enumerate() {
                candidates[found] = member;
                found += usize::from(bits::count_common(set, other) >= self.least);
            }
            for &second in candidates[..found].iter().filter(|&&second| opposite(second)) {
                if !self.is_simple[first] && !self.is_simple[second] {
                    work += found * words;
                    if work > 1 << 20 {
                        work = 0;
                        control.check()?;
                    }
                    common.iter_mut().zip(set).zip(set_of(second)).for_each(|((word, a), b)| *word = a & b);
                    let is_third = |&third: &usize| {
                        bits::is_subset(&common[..words], set_of(third)) && third != first && third != second
                    };
                    if candidates[..found].iter().any(is_third) {
                        continue;
                    }
                }
                edges.push((first, second));
            }
            if self.sets.data.len() > 1 << 12 {
                control.check()?;
            }
        }
        Ok(edges)
    }

    /// Pairs each of `asking` with the adjacent rays of `index`. Where neither side is simple, `degenerate`
    /// has all rays that are not.
    fn look_up(
        &self,
        asking: &[usize],
        index: &SetIndex,
        degenerate: Option<&SetIndex>,
        control: &Control,
    ) -> Edges {
        let pieces = map_pieces(asking.len(), 128, |range| {
            let (mut edges, mut candidates, mut common) =
                (Vec::new(), Vec::new(), Sets::new(self.sets.words));
            for &first in &asking[range] {
                let set = self.sets.get(first);
                index.sharing(set, self.least, &mut candidates);
                for (done, &second) in candidates.iter().enumerate() {
                    if done % 256 == 255 {
                        control.check()?;
                    }
                    common.data.clear();
                    common.push_intersection(set, self.sets.get(second));
                    if !degenerate.is_some_and(|all| all.has_superset(&common.data, [first, second])) {
                        edges.push((first, second));
                    }
                }
            }
            control.check().map(|()| edges)
        })?;
        Ok(pieces.concat())
    }

    /// The adjacent pairs of two large sides, in either order. A simple ray lacks at most one of its
    /// constraints on an edge, which makes for quick searches, so it is always the one that asks.
    fn by_indexes(&self, sides: [Vec<usize>; 2], control: &Control) -> Edges {
        let [(simple_few, other_few), (simple_many, other_many)]: [(Vec<usize>, Vec<usize>); 2] =
            sides.map(|side| side.into_iter().partition(|&member| self.is_simple[member]));
        let mut edges = matching_ridges(&self.sets, &simple_few, &simple_many, self.least, control)?;
        if !other_few.is_empty() {
            edges.extend(self.look_up(
                &simple_many,
                &SetIndex::new(&self.sets, other_few.clone(), control)?,
                None,
                control,
            )?);
        }
        if !other_many.is_empty() {
            let index = SetIndex::new(&self.sets, other_many, control)?;
            edges.extend(self.look_up(&simple_few, &index, None, control)?);
            let degenerate = (0..self.rays.len()).filter(|&member| !self.is_simple[member]).collect();
            edges.extend(self.look_up(
                &other_few,
                &index,
                Some(&SetIndex::new(&self.sets, degenerate, control)?),
                control,
            )?);
        }
        Ok(edges)
    }
}

/// The adjacent pairs of a negative and a positive ray.
pub(super) fn crossing_edges(
    zeros: &Sets,
    sketches: &[Sketch],
    signs: &[Ordering],
    rank: usize,
    control: &Control,
) -> Edges {
    let near = with_bit_instructions(
        #[inline(always)]
        || Neighbourhood::new(zeros, sketches, signs, rank),
    );
    let sign = |member: usize| signs[near.rays[member]];
    let mut sides = [Ordering::Less, Ordering::Greater]
        .map(|side| (0..near.rays.len()).filter(|&member| sign(member) == side).collect::<Vec<_>>());
    sides.sort_by_key(Vec::len);
    let few = &sides[0];
    let mut edges = if few.len() < FEW || few.len().saturating_mul(near.rays.len()) < FEW_PAIRS {
        let other_side = few.first().map(|&member| sign(member).reverse());
        let opposite = |member| Some(sign(member)) == other_side;
        with_bit_instructions(
            #[inline(always)]
            || match near.sets.words {
                1 => near.scan(1, few, opposite, control),
                2 => near.scan(2, few, opposite, control),
                words => near.scan(words, few, opposite, control),
            },
        )?
    } else {
        near.by_indexes(sides, control)?
    };
    for edge in &mut edges {
        let (first, second) = (near.rays[edge.0], near.rays[edge.1]);
        *edge = if signs[first].is_lt() { (first, second) } else { (second, first) };
    }
    Ok(edges)
}
