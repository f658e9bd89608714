//! The Hilbert series of a monoid whose cone is simplicial, without its toric ideal.
//!
//! Take one column on each extreme ray. They generate a polynomial ring, and the algebra is a finite module over it.
//! Each coset of their lattice contributes a monomial ideal of that ring, whose generators are the elements of the
//! monoid from which no ray can be subtracted. Those are listed by degree, by adding one column at a time. So all
//! monomials of one degree in a few variables cost little, though they have a huge number of relations.

use std::collections::BTreeMap;

use malachite::base::num::arithmetic::traits::{Abs, Lcm};
use rustc_hash::{FxHashMap, FxHashSet};
use termorder_poly::{Control, Exponent, Natural, Rational};

use super::columns::Columns;
use crate::monomial::divides;
use crate::thresholds::MOST_SIMPLICIAL_SUMS;
use crate::{HilbertSeries, Result};

/// The columns in the coordinates of the rays.
struct Simplex {
    /// The column that was taken on each ray.
    rays: Vec<usize>,
    /// Each column, scaled so that all are integers. Ray `i` is a multiple of unit vector `i`.
    points: Vec<Vec<Exponent>>,
}

/// Makes column `column` the unit vector `row`.
fn pivot(columns: &mut [Vec<Rational>], row: usize, column: usize, control: &Control) -> Result<()> {
    let pivot = columns[column].clone();
    for other in columns.iter_mut().filter(|other| other[row] != 0u32) {
        control.check()?;
        let times = &other[row] / &pivot[row];
        other.iter_mut().zip(&pivot).for_each(|(entry, above)| *entry -= &times * above);
        other[row] = times;
    }
    Ok(())
}

impl Simplex {
    /// `None` if the cone is not simplicial, or a number is large. No column is zero.
    fn new(columns: &Columns, control: &Control) -> Result<Option<Self>> {
        let sums = columns.sums();
        let normalized =
            |j: usize| columns.get(j).iter().map(|&e| Rational::from_unsigneds(e.into(), sums[j])).collect();
        let mut table: Vec<Vec<Rational>> = (0..columns.len()).map(normalized).collect();
        let mut rows = Vec::new();
        for row in 0..columns.rows {
            if let Some(column) = table.iter().position(|column| column[row] != 0u32) {
                pivot(&mut table, row, column, control)?;
                rows.push(row);
            }
        }
        // A coordinate is largest at a vertex, so each of these pivots brings a vertex into the basis.
        let mut rays = Vec::new();
        for &row in &rows {
            let key = |&j: &usize| ((&table[j][row]).abs(), &table[j], std::cmp::Reverse(sums[j]));
            let vertex = (0..table.len()).max_by_key(key).expect("there is a column");
            pivot(&mut table, row, vertex, control)?;
            rays.push(vertex);
        }
        let mut points = vec![Vec::new(); table.len()];
        for (&row, &ray) in rows.iter().zip(&rays) {
            let entries: Vec<Rational> = table
                .iter()
                .zip(&sums)
                .map(|(column, &sum)| &column[row] * Rational::from_unsigneds(sum, sums[ray]))
                .collect();
            let scale = Rational::from(
                entries.iter().fold(Natural::from(1u32), |all, entry| all.lcm(entry.denominator_ref())),
            );
            for (point, entry) in points.iter_mut().zip(entries) {
                let Ok(entry) = u16::try_from(&(entry * &scale)) else { return Ok(None) };
                point.push(entry.into());
            }
        }
        Ok(Some(Self { rays, points }))
    }
}

/// The series where the nonzero column `j` has the positive degree `degrees[j]`. It is `None` if the cone is not
/// simplicial, if `degrees` is no grading, or if the module has many generators.
pub(super) fn hilbert_series(
    columns: &Columns,
    degrees: &[u64],
    control: &Control,
) -> Result<Option<HilbertSeries>> {
    let Some(Simplex { rays, points }) = Simplex::new(columns, control)? else { return Ok(None) };
    let steps: Vec<Exponent> = rays.iter().enumerate().map(|(i, &ray)| points[ray][i]).collect();
    let ray_degrees: Vec<u64> = rays.iter().map(|&ray| degrees[ray]).collect();
    let degree = |point: &[Exponent]| -> Rational {
        let share = |i: usize| Rational::from_unsigneds(point[i], steps[i]) * Rational::from(ray_degrees[i]);
        (0..steps.len()).map(share).sum()
    };
    if points.iter().zip(degrees).any(|(point, &own)| degree(point) != own) {
        return Ok(None);
    }

    // For the least point of each coset, the elements found in it.
    let mut cosets = FxHashMap::<Vec<Exponent>, Vec<Vec<Exponent>>>::default();
    let mut waiting = BTreeMap::from([(0u128, FxHashSet::from_iter([vec![0; steps.len()]]))]);
    let (mut sum, mut residue, mut sums) = (vec![0; steps.len()], vec![0; steps.len()], 0);
    let mut is_new = |cosets: &FxHashMap<_, Vec<Vec<Exponent>>>, point: &[Exponent]| {
        (0..steps.len()).for_each(|i| residue[i] = point[i] % steps[i]);
        cosets.get(&residue).is_none_or(|found| !found.iter().any(|lower| divides(lower, point)))
    };
    while let Some((reached, level)) = waiting.pop_first() {
        let new: Vec<Vec<Exponent>> = level.into_iter().filter(|point| is_new(&cosets, point)).collect();
        for point in &new {
            cosets
                .entry(point.iter().zip(&steps).map(|(e, step)| e % step).collect())
                .or_default()
                .push(point.clone());
        }
        for point in new {
            control.check()?;
            sums += points.len();
            if sums > MOST_SIMPLICIAL_SUMS || point.iter().any(|&e| e >> 30 != 0) {
                return Ok(None);
            }
            for (column, &own) in points.iter().zip(degrees) {
                (0..steps.len()).for_each(|i| sum[i] = point[i] + column[i]);
                if is_new(&cosets, &sum) {
                    waiting.entry(reached + u128::from(own)).or_default().insert(sum.clone());
                }
            }
        }
    }

    let mut numerator = Vec::new();
    for (residue, generators) in cosets {
        let shift = u128::try_from(&degree(&residue)).expect("a point of the lattice has a whole degree");
        let monomials = generators
            .iter()
            .map(|point| point.iter().zip(&steps).map(|(e, step)| e / step).collect::<Vec<_>>());
        // The series of an ideal is that of the ring minus that of the quotient.
        let quotient = HilbertSeries::of_monomial_ideal(monomials, &ray_degrees, control)?;
        numerator.push((shift, 1.into()));
        numerator.extend(quotient.numerator().iter().map(|(power, c)| (shift + power, -c)));
    }
    HilbertSeries::new(numerator, ray_degrees).map(Some)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_series_is_that_from_the_toric_ideal() {
        let (mut random, control, mut counts) = (fastrand::Rng::with_seed(1), Control::new(), [0; 2]);
        for round in 0..400 {
            // The fourth row is the sum of two others, and the rays are not the axes.
            let mut draw = || [random.u32(..5), random.u32(1..5), random.u32(..4) * (round % 2)];
            let mut points: Vec<[u32; 3]> = (0..6).map(|_| draw()).collect();
            points.extend([[3, 0, 0], [0, 4, 0], [0, 0, 2]].into_iter().take(round as usize % 5));
            let points: Vec<[u32; 4]> =
                points.into_iter().map(|[a, b, c]| [a + c, b, c, a + b + c]).collect();
            let degrees: Vec<u64> = points.iter().map(|point| (point[0] + 2 * point[1]).into()).collect();
            let found = hilbert_series(&Columns::new(&points).unwrap(), &degrees, &control).unwrap();
            counts[usize::from(found.is_some())] += 1;
            assert!(found.is_some() || round % 2 == 1 && round % 5 < 3, "{points:?}");
            if let Some(found) = found {
                assert_eq!(
                    found,
                    crate::toric::hilbert_series(&points, &degrees, &control).unwrap(),
                    "{points:?}"
                );
            }
        }
        assert!(counts.iter().all(|&count| count > 50), "{counts:?}");
    }
}
