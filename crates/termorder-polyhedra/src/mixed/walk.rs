//! The reverse search along the curves, with fraction-free pivots.

use std::cmp::Ordering;

use termorder_lattice::machine::Checked;

use super::arithmetic::{BLOCK, Entry, LANES};
use super::layout::Layout;
use crate::{Control, Integer};

/// A vertex of the polyhedron. All its numbers are multiplied by `determinant`.
///
/// Each tight point has a *slot*, and the edge of a slot is that on which its point gains slack. Slot 0 is for
/// the position of the vertex itself.
#[derive(Clone)]
pub(super) struct Vertex<T> {
    stage: usize,
    /// The part with one more tight point than the edges of this stage's curve have.
    extra: usize,
    pub determinant: T,
    /// The place of the point in each slot.
    pub tight: Vec<usize>,
    /// For each part so far, the slot of one of its tight points.
    anchors: Vec<usize>,
    /// A row for each coordinate and one for the objective, with their slope along the edge of each slot.
    table: Vec<T>,
    /// The slack of each point of the parts so far.
    slacks: Vec<T>,
}

/// The slot that holds the position.
const POSITION: usize = 0;

/// What one thread needs to walk.
pub(super) struct Walker<'a, T> {
    layout: &'a Layout<T>,
    /// The distance between the rows of a table.
    width: usize,
    factors: Vec<(usize, T)>,
    /// The slope of each point's slack along the current edge.
    slopes: Vec<T>,
    /// The slope of one point's slack along each edge.
    row: Vec<T>,
    scratch: Vec<T>,
    blockers: Vec<usize>,
    /// Vertices whose memory can be used again.
    spare: Vec<Vertex<T>>,
}

impl<'a, T: Entry> Walker<'a, T> {
    pub fn new(layout: &'a Layout<T>) -> Self {
        let width = (layout.dimension + layout.parts.len() + 1).next_multiple_of(BLOCK);
        let zeros = |length| vec![T::NOUGHT; length];
        let (slopes, row, scratch) = (zeros(layout.stride), zeros(width), zeros(layout.stride));
        Self {
            layout,
            width,
            factors: Vec::new(),
            slopes,
            row,
            scratch,
            blockers: Vec::new(),
            spare: Vec::new(),
        }
    }

    /// The one cell of the simplex, ready for the first stage. The dimension must be positive.
    pub fn root(&mut self) -> Checked<Vertex<T>> {
        let Layout { dimension, one, parts, heights, .. } = self.layout;
        let mut table = vec![T::NOUGHT; (dimension + 1) * self.width];
        for (axis, row) in table.chunks_mut(self.width).take(*dimension).enumerate() {
            (row[1], row[axis + 2]) = (one.clone(), one.opposite());
        }
        let mut root = Vertex {
            stage: 0,
            extra: 0,
            determinant: one.clone(),
            tight: std::iter::once(usize::MAX).chain(0..=*dimension).collect(),
            anchors: vec![1],
            table,
            slacks: heights[parts[0].places.clone()].iter().map(T::opposite).collect(),
        };
        self.begin_stage(&mut root)?;
        Ok(root)
    }

    /// Takes up to `steps` vertices from `stack` and puts their children there. `visit` gets each mixed cell.
    pub fn run(
        &mut self,
        stack: &mut Vec<Vertex<T>>,
        steps: usize,
        control: &Control,
        mut visit: impl FnMut(&Vertex<T>),
    ) -> Checked<()> {
        T::accelerated(
            #[inline(always)]
            || {
                for step in 0..steps {
                    let Some(mut vertex) = stack.pop() else { break };
                    if step % 16 == 0 {
                        control.check()?;
                    }
                    for slot in 1..vertex.tight.len() {
                        if self.layout.owners[vertex.tight[slot]] == vertex.extra
                            && *self.objective(&vertex, slot) < T::NOUGHT
                        {
                            self.descend(&vertex, slot, stack)?;
                        }
                    }
                    if vertex.extra == self.layout.stages[vertex.stage] {
                        if vertex.stage + 1 < self.layout.dimension {
                            (vertex.stage, vertex.extra) = (vertex.stage + 1, 0);
                            self.begin_stage(&mut vertex)?;
                            stack.push(vertex);
                            continue;
                        }
                        visit(&vertex);
                    }
                    self.spare.push(vertex);
                }
                Ok(())
            },
        )
    }

    #[inline(always)]
    fn objective<'v>(&self, vertex: &'v Vertex<T>, slot: usize) -> &'v T {
        &vertex.table[self.layout.dimension * self.width + slot]
    }

    /// Brings in the part of this stage if it is new, and sets the objective.
    #[inline(always)]
    fn begin_stage(&mut self, vertex: &mut Vertex<T>) -> Checked<()> {
        let layout = self.layout;
        let part = layout.stages[vertex.stage];
        if part == vertex.anchors.len() {
            self.bring_in(vertex, part)?;
        }
        let (degree, one) = (&layout.parts[part].degree, &layout.one);
        let (own, simplex) = (vertex.anchors[part], vertex.anchors[0]);
        self.factors.clear();
        for axis in 0..layout.dimension {
            let mut factor = layout.coordinate(vertex.tight[own], axis).clone();
            if vertex.tight[simplex] == axis + 1 {
                factor = factor.minus(degree)?;
            }
            if factor != T::NOUGHT {
                self.factors.push((axis * self.width, factor));
            }
        }
        let (rows, objective) = vertex.table.split_at_mut(layout.dimension * self.width);
        T::combine(objective, rows, &self.factors)?;
        let height = &layout.heights[vertex.tight[own]];
        objective[POSITION] = T::mix(one, &objective[POSITION], height, &vertex.determinant, one)?;
        objective[own] = objective[own].minus(&vertex.determinant.opposite())?;
        objective[simplex] = T::mix(one, &objective[simplex], &degree.opposite(), &vertex.determinant, one)?;
        Ok(())
    }

    /// Lowers `y` of a new part until one of its points is tight.
    #[inline(always)]
    fn bring_in(&mut self, vertex: &mut Vertex<T>, part: usize) -> Checked<()> {
        let Layout { one, heights, parts, coordinates, .. } = self.layout;
        let places = parts[part].places.clone();
        self.take_column(vertex, POSITION);
        let products = &mut self.slopes[..places.len().next_multiple_of(BLOCK)];
        T::combine(products, &coordinates[places.start..], &self.factors)?;
        let values = &mut self.scratch[..places.len()];
        T::mix_rows(values, one, products, &vertex.determinant, &heights[places.clone()], one)?;
        let top = values.iter().fold(&values[0], |top, value| if value > top { value } else { top }).clone();
        for chunk in values.as_chunks_mut().0 {
            T::subtract_from(&top, chunk)?;
        }
        vertex.slacks.extend_from_slice(values);
        self.blockers.clear();
        self.blockers.extend(places.clone().filter(|&place| vertex.slacks[place] == T::NOUGHT));
        let slot = vertex.tight.len();
        // The new edge moves no coordinate. Pivots leave the entries past the last slot undefined.
        for row in vertex.table.chunks_exact_mut(self.width) {
            row[slot..(slot + 1).next_multiple_of(LANES)].fill(T::NOUGHT);
        }
        vertex.anchors.push(slot);
        vertex.tight.push(self.blockers[0]);
        if self.blockers.len() > 1 {
            self.slopes[places].fill(one.opposite());
            vertex.tight[slot] = self.break_tie(vertex)?;
        }
        Ok(())
    }

    /// Makes `factors` the nonzero coordinates of a slot, to combine the rows of the points with.
    #[inline(always)]
    fn take_column(&mut self, vertex: &Vertex<T>, slot: usize) {
        let (stride, mut count) = (self.layout.stride, 0);
        self.factors.resize(self.layout.dimension, (0, T::NOUGHT));
        for axis in 0..self.layout.dimension {
            let entry = &vertex.table[axis * self.width + slot];
            self.factors[count] = (axis * stride, entry.clone());
            count += usize::from(*entry != T::NOUGHT);
        }
        self.factors.truncate(count);
    }

    /// Makes `row` the slopes of the slack at `place` along each edge, and that slack in the slot of the position.
    #[inline(always)]
    fn take_row(&mut self, vertex: &Vertex<T>, place: usize) -> Checked<()> {
        let (layout, mut count) = (self.layout, 0);
        let anchor = vertex.anchors[layout.owners[place]];
        self.factors.resize(layout.dimension, (0, T::NOUGHT));
        for axis in 0..layout.dimension {
            let factor =
                layout.coordinate(vertex.tight[anchor], axis).minus(layout.coordinate(place, axis))?;
            let counts = factor != T::NOUGHT;
            self.factors[count] = (axis * self.width, factor);
            count += usize::from(counts);
        }
        let used = vertex.tight.len().next_multiple_of(BLOCK);
        T::combine(&mut self.row[..used], &vertex.table, &self.factors[..count])?;
        self.row[anchor] = self.row[anchor].minus(&vertex.determinant.opposite())?;
        self.row[POSITION] = vertex.slacks[place].clone();
        Ok(())
    }

    /// Follows the edge of `slot`, and pushes its other end if that is a child.
    #[inline(always)]
    fn descend(&mut self, vertex: &Vertex<T>, slot: usize, stack: &mut Vec<Vertex<T>>) -> Checked<()> {
        let layout = self.layout;
        let (leaving, places) = (vertex.tight[slot], vertex.slacks.len());
        let is_fellow = |&other: &usize| other != slot && layout.owners[vertex.tight[other]] == vertex.extra;
        let fellow = (1..vertex.tight.len()).find(is_fellow).expect("the extra part has two tight points");
        self.take_column(vertex, slot);
        T::combine(&mut self.slopes[..places.next_multiple_of(BLOCK)], &layout.coordinates, &self.factors)?;
        for (part, &anchor) in vertex.anchors.iter().enumerate() {
            let top = self.slopes[vertex.tight[if anchor == slot { fellow } else { anchor }]].clone();
            for chunk in self.slopes[layout.parts[part].places.clone()].as_chunks_mut::<LANES>().0 {
                T::subtract_from(&top, chunk)?;
            }
        }
        debug_assert!(self.slopes[leaving] == vertex.determinant);
        self.blockers.clear();
        T::blockers(&vertex.slacks, &self.slopes[..places], &mut self.scratch, &mut self.blockers);
        let entering = match self.blockers[..] {
            [] => return Ok(()),
            [only] => only,
            _ => self.break_tie(vertex)?,
        };
        // A vertex with an extra point of the simplex is a cell of the stage before, so a root of this one.
        let extra = layout.owners[entering];
        if extra == 0 {
            return Ok(());
        }
        self.take_row(vertex, entering)?;
        let (old, new) = (&vertex.determinant, self.slopes[entering].opposite());
        // The parent of a vertex lies along the uphill edge of its first point.
        for other in 1..vertex.tight.len() {
            let place = vertex.tight[other];
            if place < entering && place >= layout.parts[extra].places.start && other != slot {
                let (own, along) = (self.objective(vertex, other), self.objective(vertex, slot));
                if T::mix(&new, own, &self.row[other], along, old)? > T::NOUGHT {
                    return Ok(());
                }
            }
        }

        let mut child = self.spare.pop().unwrap_or_else(|| vertex.clone());
        (child.stage, child.extra) = (vertex.stage, extra);
        child.tight.clone_from(&vertex.tight);
        child.tight[slot] = entering;
        child.anchors.clone_from(&vertex.anchors);
        child.anchors[vertex.extra] = fellow;
        child.slacks.resize(places, T::NOUGHT);
        T::mix_rows(&mut child.slacks, &new, &vertex.slacks, &vertex.slacks[entering], &self.slopes, old)?;
        // With this entry the rule for the other slots also turns the edge of `slot` round.
        self.row[slot] = new.opposite().minus(old)?;
        let used = vertex.tight.len().next_multiple_of(LANES);
        for start in (0..=layout.dimension).map(|row| row * self.width) {
            let (out, row) = (&mut child.table[start..start + used], &vertex.table[start..start + used]);
            if row[slot] == T::NOUGHT && new == *old {
                out.clone_from_slice(row);
            } else {
                T::mix_rows(out, &new, row, &row[slot], &self.row, old)?;
            }
        }
        child.determinant = new;
        stack.push(child);
        Ok(())
    }

    /// The one of `blockers` whose slack runs out first, if the height at place `p` is raised by `epsilon^(p + 1)`.
    #[cold]
    fn break_tie(&mut self, vertex: &Vertex<T>) -> Checked<usize> {
        let mut best: Option<(usize, Vec<(usize, Integer)>)> = None;
        for place in self.blockers.clone() {
            // The slack as a polynomial in epsilon, whose terms are listed by their power.
            self.take_row(vertex, place)?;
            let mut slack =
                vec![(0, self.row[POSITION].integer()), (place + 1, -vertex.determinant.integer())];
            slack.extend(
                (1..vertex.tight.len()).map(|slot| (vertex.tight[slot] + 1, self.row[slot].integer())),
            );
            let is_sooner = best.as_ref().is_none_or(|(other, theirs)| {
                let (own_slope, other_slope) = (self.slopes[place].integer(), -self.slopes[*other].integer());
                let own = slack.iter().map(|(power, entry)| (*power, entry * &other_slope));
                sign(own.chain(theirs.iter().map(|(power, entry)| (*power, entry * &own_slope))).collect())
                    .is_lt()
            });
            if is_sooner {
                best = Some((place, slack));
            }
        }
        Ok(best.expect("a tie has blockers").0)
    }
}

/// The sign of a sum of terms, each a power of a tiny positive number with its coefficient.
fn sign(mut terms: Vec<(usize, Integer)>) -> Ordering {
    terms.sort_unstable_by_key(|(power, _)| *power);
    let sums = terms.chunk_by(|a, b| a.0 == b.0).map(|like| like.iter().map(|term| &term.1).sum::<Integer>());
    sums.map(|sum| sum.cmp(&Integer::from(0))).find(|sign| sign.is_ne()).unwrap_or(Ordering::Equal)
}
