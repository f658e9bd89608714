//! The supports as the walk wants them: in the orthant, in a good sequence, lifted, and in one table.

use std::ops::Range;

use malachite::base::num::arithmetic::traits::Square;
use termorder_lattice::machine::Checked;
use termorder_machine::hash::Stream;

use super::arithmetic::{BLOCK, Entry, LANES};
use crate::Integer;

/// The random part of a height is below this. Ties are broken symbolically, which is slower but as exact.
pub(super) const HEIGHTS: u64 = 1 << 12;
/// The convex part of a height is at most this many times as large.
const BULGE: u64 = 16;

/// The points of a support, and how often it is taken.
pub(super) type Repeated<'a> = (&'a [Vec<Integer>], usize);

/// One support in the table. Its last places may be filled with copies of a point that are too low to be tight.
pub(super) struct Part<T> {
    /// Its index in the input. The simplex has none.
    pub source: Option<usize>,
    pub places: Range<usize>,
    /// The least multiple of the simplex that contains it.
    pub degree: T,
}

pub(super) struct Layout<T> {
    pub dimension: usize,
    /// The simplex, and then the supports in the sequence in which they come in.
    pub parts: Vec<Part<T>>,
    /// For each stage, the part that it gives one more tight point.
    pub stages: Vec<usize>,
    /// For each place, its part.
    pub owners: Vec<usize>,
    /// A row for each coordinate, with an entry for each place.
    pub coordinates: Vec<T>,
    /// The distance between those rows.
    pub stride: usize,
    pub heights: Vec<T>,
    pub one: T,
}

/// The points moved to touch each coordinate hyperplane from above, and their largest sum of coordinates.
pub(super) fn in_orthant(points: &[Vec<Integer>]) -> (Vec<Vec<Integer>>, Integer) {
    let least = |axis: usize| points.iter().map(|point| &point[axis]).min();
    let corner: Vec<&Integer> = (0..points.first().map_or(0, Vec::len)).filter_map(least).collect();
    let moved: Vec<Vec<Integer>> =
        points.iter().map(|point| point.iter().zip(&corner).map(|(a, &b)| a - b).collect()).collect();
    let degree = moved.iter().map(|point| point.iter().sum()).max().unwrap_or_default();
    (moved, degree)
}

/// The squared distances from the centroid, scaled to run from 0 to `top`. Such convex heights favour the vertices of the
/// hull over its other points, which makes the cells large and few.
fn bulges(points: &[Vec<Integer>], top: u64) -> Vec<Integer> {
    let count = Integer::from(points.len());
    let sums: Vec<Integer> =
        (0..points[0].len()).map(|axis| points.iter().map(|point| &point[axis]).sum()).collect();
    let square =
        |point: &Vec<Integer>| point.iter().zip(&sums).map(|(x, sum)| (x * &count - sum).square()).sum();
    let squares: Vec<Integer> = points.iter().map(square).collect();
    let (Some(least), Some(most)) = (squares.iter().min(), squares.iter().max()) else { return squares };
    let range = (most - least).max(Integer::from(1));
    squares.iter().map(|square| (square - least) * Integer::from(top) / &range).collect()
}

impl<T: Entry> Layout<T> {
    /// No support is empty, and the multiplicities sum to `dimension`. `heights` is as [`HEIGHTS`].
    pub fn new(supports: &[Repeated], dimension: usize, heights: u64) -> Checked<Self> {
        let unit = |place: usize| (0..dimension).map(|axis| Integer::from(axis + 1 == place)).collect();
        let simplex: Vec<Vec<Integer>> = (0..=dimension).map(unit).collect();
        let mut moved: Vec<_> = (0..supports.len()).map(|j| (Some(j), in_orthant(supports[j].0))).collect();
        // Small supports first keep the cells of the early stages few.
        moved.sort_by(|(_, a), (_, b)| (a.0.len(), &a.1).cmp(&(b.0.len(), &b.1)));
        moved.insert(0, (None, (simplex, Integer::from(1))));

        let places: usize = moved.iter().map(|(_, (points, _))| points.len().next_multiple_of(LANES)).sum();
        let stride = places.next_multiple_of(BLOCK) + BLOCK;
        let mut layout = Self {
            dimension,
            parts: Vec::new(),
            stages: Vec::new(),
            owners: Vec::new(),
            coordinates: vec![T::NOUGHT; dimension * stride],
            stride,
            heights: Vec::new(),
            one: T::of(&Integer::from(1), false)?,
        };
        let mut stream = Stream::default();
        for (part, (source, (points, degree))) in moved.iter().enumerate() {
            let (start, bulges) = (layout.owners.len(), bulges(points, BULGE * (heights - 1)));
            for index in 0..points.len().next_multiple_of(LANES) {
                let height = match (bulges.get(index), source) {
                    (None, _) => Integer::from(-1),
                    (_, None) => Integer::from(0),
                    (Some(bulge), _) => bulge + Integer::from(stream.below(heights)),
                };
                for (axis, entry) in points.get(index).unwrap_or(&points[0]).iter().enumerate() {
                    layout.coordinates[axis * stride + start + index] = T::of(entry, true)?;
                }
                layout.heights.push(T::of(&height, false)?);
                layout.owners.push(part);
            }
            let places = start..layout.owners.len();
            layout.parts.push(Part { source: *source, places, degree: T::of(degree, true)? });
            layout.stages.extend(std::iter::repeat_n(part, source.map_or(0, |j| supports[j].1)));
        }
        Ok(layout)
    }

    #[inline(always)]
    pub fn coordinate(&self, place: usize, axis: usize) -> &T {
        &self.coordinates[axis * self.stride + place]
    }
}
