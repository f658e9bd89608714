//! The entry points, which check the input, choose the arithmetic and share the walk out.

use std::collections::BTreeMap;

use malachite::base::num::arithmetic::traits::{Pow, UnsignedAbs};
use termorder_lattice::machine::{Checked, Halt};
use termorder_lattice::widening;

use super::arithmetic::{Entry, Float};
use super::layout::{HEIGHTS, Layout, Repeated, in_orthant};
use super::walk::{Vertex, Walker};
use crate::error::check_length;
use crate::parallel::map_pieces;
use crate::scalar::{Scalar, homogenize};
use crate::{Control, Error, Integer, Natural, Progress, Rational};

/// A round gives at most this many vertices a task of their own.
const TASKS: usize = 64;
/// A task hands back what is left after this many steps.
const STEPS: usize = 2048;

/// A finite set of points that is taken some number of times.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Support {
    /// The points, times `denominator`.
    points: Vec<Vec<Integer>>,
    denominator: Integer,
    multiplicity: usize,
}

impl Support {
    /// The points, taken `multiplicity` times. They may repeat, and need not be vertices of their hull.
    pub fn new<S: Scalar + Clone>(points: &[impl AsRef<[S]>], multiplicity: usize) -> Self {
        let all: Vec<S> = points.iter().flat_map(|point| point.as_ref().iter().cloned()).collect();
        let mut entries = homogenize(&all).into_iter();
        let denominator = entries.next().expect("the denominator comes first");
        let points =
            points.iter().map(|point| entries.by_ref().take(point.as_ref().len()).collect()).collect();
        Self { points, denominator, multiplicity }
    }
}

/// A cell of a fine mixed subdivision: a sum of simplices, one from each support.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct MixedCell {
    /// For each support, the ascending indices of one more of its points than its multiplicity; none if that is 0.
    pub points: Vec<Vec<usize>>,
    /// The cell's share of the mixed volume, which is the size of the determinant of its edges.
    pub volume: Rational,
}

/// The mixed volume of the hulls of the supports, scaled so that `n` standard simplices have 1.
///
/// It is 0 if a support is empty. Supports that are translates of each other are taken together.
///
/// ```
/// use termorder_polyhedra::{Control, Support, mixed_volume};
///
/// let square = Support::new(&[[0, 0], [1, 0], [0, 1], [1, 1]], 1);
/// let triangle = Support::new(&[[0, 0], [3, 0], [0, 3]], 1);
/// assert_eq!(mixed_volume(&[square, triangle], &Control::new())?, 6);
/// # Ok::<(), termorder_polyhedra::Error>(())
/// ```
///
/// # Errors
/// Unless the length of each point is the sum of the multiplicities, and when stopped.
pub fn mixed_volume(supports: &[Support], control: &Control) -> Result<Rational, Error> {
    let dimension = dimension(supports)?;
    let mut distinct = BTreeMap::new();
    for support in supports.iter().filter(|support| support.multiplicity > 0) {
        let mut points = in_orthant(&support.points).0;
        points.sort();
        points.dedup();
        *distinct.entry(points).or_default() += support.multiplicity;
    }
    let repeated: Vec<Repeated> = distinct.iter().map(|(points, count)| (&points[..], *count)).collect();
    Ok(Rational::from(search(&repeated, dimension, false, control)?.volume) / scale(supports))
}

/// The mixed cells of one regular fine mixed subdivision, sorted. Their volumes sum to the [`mixed_volume`].
///
/// # Errors
/// As for [`mixed_volume`].
pub fn mixed_cells(supports: &[Support], control: &Control) -> Result<Vec<MixedCell>, Error> {
    let dimension = dimension(supports)?;
    let used = || supports.iter().filter(|support| support.multiplicity > 0);
    let repeated: Vec<Repeated> = used().map(|support| (&support.points[..], support.multiplicity)).collect();
    let (mut cells, scale) = (search(&repeated, dimension, true, control)?.cells, scale(supports));
    for cell in &mut cells {
        cell.volume /= &scale;
        for unused in (0..supports.len()).filter(|&j| supports[j].multiplicity == 0) {
            cell.points.insert(unused, Vec::new());
        }
    }
    cells.sort();
    Ok(cells)
}

fn dimension(supports: &[Support]) -> Result<usize, Error> {
    let dimension = supports.iter().fold(0, |sum: usize, support| sum.saturating_add(support.multiplicity));
    let mut points = supports.iter().flat_map(|support| &support.points);
    points.try_for_each(|point| check_length(dimension, point.len())).map(|()| dimension)
}

/// By how much clearing the denominators has multiplied the mixed volume.
fn scale(supports: &[Support]) -> Rational {
    supports
        .iter()
        .map(|support| Rational::from((&support.denominator).pow(support.multiplicity as u64)))
        .product()
}

#[derive(Default)]
struct Found {
    volume: Natural,
    cells: Vec<MixedCell>,
}

fn search(supports: &[Repeated], dimension: usize, list: bool, control: &Control) -> Result<Found, Error> {
    if supports.iter().any(|(points, multiplicity)| points.len() <= *multiplicity) {
        return Ok(Found::default());
    }
    if dimension == 0 {
        let cells = vec![MixedCell { points: Vec::new(), volume: Rational::from(1) }];
        return Ok(Found { volume: Natural::from(1u32), cells });
    }
    match walk::<Float>(supports, dimension, HEIGHTS, list, control) {
        Ok(found) => Ok(found),
        Err(Halt::Stopped(stopped)) => Err(stopped.into()),
        Err(Halt::Overflow) => Ok(widening!(T => walk::<T>(supports, dimension, HEIGHTS, list, control))?),
    }
}

fn walk<T: Entry>(
    supports: &[Repeated],
    dimension: usize,
    heights: u64,
    list: bool,
    control: &Control,
) -> Checked<Found> {
    let layout = Layout::<T>::new(supports, dimension, heights)?;
    let (mut pending, mut found) = (vec![Walker::new(&layout).root()?], Found::default());
    while !pending.is_empty() {
        let round = pending.split_off(pending.len().saturating_sub(TASKS));
        let results = map_pieces(round.len(), 1, |piece| -> Checked<_> {
            let (mut stack, mut own) = (round[piece].to_vec(), Found::default());
            Walker::new(&layout).run(&mut stack, STEPS, control, |vertex| {
                own.volume += vertex.determinant.integer().unsigned_abs();
                own.cells.extend(list.then(|| cell(&layout, vertex)));
            })?;
            Ok((stack, own))
        })?;
        for (stack, own) in results {
            pending.extend(stack);
            found.volume += own.volume;
            found.cells.extend(own.cells);
        }
        control.report(|| Progress::new(format!("mixed cells of volume {} so far", found.volume)));
    }
    Ok(found)
}

fn cell<T: Entry>(layout: &Layout<T>, vertex: &Vertex<T>) -> MixedCell {
    let mut points = vec![Vec::new(); layout.parts.len() - 1];
    for &place in &vertex.tight[1..] {
        let part = &layout.parts[layout.owners[place]];
        if let Some(source) = part.source {
            points[source].push(place - part.places.start);
        }
    }
    points.iter_mut().for_each(|indices| indices.sort_unstable());
    MixedCell { points, volume: vertex.determinant.integer().into() }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_arithmetic_and_every_lifting_gives_the_same_volume() {
        let (mut random, control) = (fastrand::Rng::with_seed(5), Control::new());
        for _ in 0..100 {
            let counts = [random.usize(1..3), random.usize(1..3), 1];
            let dimension = counts.iter().sum();
            let mut point = || (0..dimension).map(|_| Integer::from(random.i32(-1..2))).collect();
            let sets = counts.map(|count| (0..count + 4).map(|_| point()).collect::<Vec<_>>());
            let supports: Vec<Repeated> = sets.iter().map(Vec::as_slice).zip(counts).collect();
            let expected = walk::<Integer>(&supports, dimension, HEIGHTS, false, &control).unwrap().volume;
            // With few heights nearly every step is a tie.
            for heights in [1, 3, HEIGHTS] {
                let fast = walk::<Float>(&supports, dimension, heights, true, &control).unwrap();
                let checked = walk::<i64>(&supports, dimension, heights, true, &control).unwrap();
                assert_eq!((&fast.volume, fast.cells), (&expected, checked.cells), "{sets:?}");
            }
        }
    }
}
