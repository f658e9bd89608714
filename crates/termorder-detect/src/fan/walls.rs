//! The walls of a cone: those of its facets that have positive weights on both sides.
//!
//! A basis gives a row for each of its terms, and few of them are facets. The cones have few rays, so the double
//! description method in machine words discards most rows by a few scalar products. Where a cone outgrows that,
//! linear programming takes over.

use std::collections::BTreeSet;

use malachite::base::num::arithmetic::traits::Gcd;
use termorder_control::Control;
use termorder_poly::{Integer, Natural};
use termorder_polyhedra::{ConeStack, irredundant_cone_rows};

use crate::Error;

/// With these bounds a combination of two rays stays below 2^61.
const LARGEST_IN_ROW: u32 = 1 << 12;
const LARGEST_IN_RAY: u64 = 1 << 20;
const MOST_VARIABLES: usize = 128;
/// Beyond this number of rays, linear programming is faster.
const MOST_RAYS: usize = 256;

/// The walls of one cone.
pub(super) struct Walls {
    variables: usize,
    /// The primitive inner normals, sorted. Each has its bit in the masks of the rays, if there are rays.
    normals: Vec<(Vec<i32>, u64)>,
    rays: Option<Rays>,
}

impl Walls {
    /// The walls of the cone of `rows`, which stand one after another. If it `is_graded`, the cone holds a line of
    /// positive weights, so that each of its facets is a wall.
    pub(super) fn new(
        variables: usize,
        rows: &[i32],
        is_graded: bool,
        control: &Control,
    ) -> Result<Self, Error> {
        let Some((rays, facets)) = Description::of(variables, rows, is_graded) else {
            return Self::by_linear_programming(variables, rows, control);
        };
        Ok(Self::of_facets(variables, facets, Some(rays)))
    }

    /// The plain counterpart of [`Walls::new`].
    pub(super) fn by_linear_programming(
        variables: usize,
        rows: &[i32],
        control: &Control,
    ) -> Result<Self, Error> {
        let rows = rows.chunks_exact(variables.max(1)).filter(|row| is_wall(row)).map(primitive);
        let facets = positive_facets(variables, rows, control)?;
        Ok(Self::of_facets(variables, facets.into_iter().map(|row| (row, 0)).collect(), None))
    }

    fn of_facets(variables: usize, mut normals: Vec<(Vec<i32>, u64)>, rays: Option<Rays>) -> Self {
        normals.retain(|(normal, _)| is_wall(normal));
        normals.sort_unstable();
        Self { variables, normals, rays }
    }

    pub(super) fn len(&self) -> usize {
        self.normals.len()
    }

    /// About how much memory they take.
    pub(super) fn bytes(&self) -> usize {
        let rays = self.rays.as_ref().map_or(0, |rays| rays.entries.capacity() + rays.masks.capacity());
        8 * rays + self.normals.len() * (48 + 4 * self.variables)
    }

    pub(super) fn normal(&self, wall: usize) -> &[i32] {
        &self.normals[wall].0
    }

    pub(super) fn normals(&self) -> impl Iterator<Item = &[i32]> {
        self.normals.iter().map(|(normal, _)| normal.as_slice())
    }

    /// A point inside a wall, if one is at hand. It is positive, up to the line of a grading.
    pub(super) fn cheap_point(&self, wall: usize) -> Option<Vec<i64>> {
        let (rays, mut point) = (self.rays.as_ref()?, vec![0; self.variables]);
        for (ray, mask) in rays.entries.chunks_exact(self.variables).zip(&rays.masks) {
            if mask & self.normals[wall].1 != 0 {
                point.iter_mut().zip(ray).for_each(|(sum, entry)| *sum += entry);
            }
        }
        Some(point)
    }

    /// A small positive weight inside `wall`, or without one inside the cone.
    pub(super) fn weight(&self, wall: Option<usize>, control: &Control) -> Result<Vec<Natural>, Error> {
        let (mut cone, mut weight) = (ConeStack::new(self.variables), Vec::new());
        for (index, normal) in self.normals().enumerate() {
            let row: Vec<_> = (0..).zip(normal.iter().copied()).filter(|&(_, entry)| entry != 0).collect();
            if wall == Some(index) { cone.add_equation(&row) } else { cone.add(&row) }
        }
        assert!(cone.solve(control)?, "a cone and its walls hold positive weights");
        cone.integer_point(&mut weight);
        Ok(weight)
    }

    /// The facets of the positive part of the cone, sorted.
    pub(super) fn facets(&self, control: &Control) -> Result<Vec<Vec<i32>>, Error> {
        positive_facets(self.variables, self.normals().map(<[i32]>::to_vec), control)
    }
}

/// A row without a negative entry holds for all positive weights.
fn is_wall(row: &[i32]) -> bool {
    row.iter().any(|&entry| entry < 0)
}

fn primitive(row: &[i32]) -> Vec<i32> {
    let content = row.iter().fold(0, |content, entry| entry.unsigned_abs().gcd(content)).cast_signed();
    row.iter().map(|entry| entry / content).collect()
}

fn unit(variables: usize, index: usize) -> Vec<i32> {
    (0..variables).map(|i| (i == index).into()).collect()
}

fn positive_facets(
    variables: usize,
    rows: impl Iterator<Item = Vec<i32>>,
    control: &Control,
) -> Result<Vec<Vec<i32>>, Error> {
    let rows: BTreeSet<_> = rows.chain((0..variables).map(|index| unit(variables, index))).collect();
    let exact: Vec<Vec<Integer>> =
        rows.iter().map(|row| row.iter().map(|&entry| entry.into()).collect()).collect();
    let kept: BTreeSet<_> = irredundant_cone_rows(&exact, control)?.into_iter().collect();
    Ok(rows.into_iter().enumerate().filter(|(index, _)| kept.contains(index)).map(|(_, row)| row).collect())
}

/// Extreme rays, each with the mask of the rows that vanish on it.
#[derive(Default)]
struct Rays {
    entries: Vec<i64>,
    masks: Vec<u64>,
}

/// A cone of full dimension while rows cut it down. Its methods give `None` when a bound above is passed.
struct Description<'a> {
    variables: usize,
    /// A basis of the lines in the cone.
    lines: Vec<i64>,
    rays: Rays,
    spare: Rays,
    /// The value of the current row on each ray.
    values: Vec<i64>,
    /// The rows that have cut something off, by their bit, and the bits in use.
    rows: [&'a [i32]; 64],
    used: u64,
}

#[inline]
fn dot(row: &[i32], ray: &[i64]) -> i64 {
    row.iter().zip(ray).map(|(&a, b)| i64::from(a) * b).sum()
}

/// Replaces `ray` by the primitive vector along `scale * ray - factor * other`.
fn combine(ray: &mut [i64], scale: i64, factor: i64, other: &[i64]) -> Option<()> {
    ray.iter_mut().zip(other).for_each(|(a, b)| *a = scale * *a - factor * b);
    if ray.iter().all(|entry| entry.abs() != 1) {
        let content = ray.iter().fold(0, |content, entry| entry.unsigned_abs().gcd(content)).cast_signed();
        if content > 1 {
            ray.iter_mut().for_each(|entry| *entry /= content);
        }
    }
    (ray.iter().fold(0, |size, entry| size | entry.unsigned_abs()) < LARGEST_IN_RAY).then_some(())
}

type Facets = Vec<(Vec<i32>, u64)>;

impl<'a> Description<'a> {
    fn of(variables: usize, rows: &'a [i32], is_graded: bool) -> Option<(Rays, Facets)> {
        let size = rows.iter().fold(0, |size, entry| size | entry.unsigned_abs());
        if !(1..=MOST_VARIABLES).contains(&variables) || size >= LARGEST_IN_ROW {
            return None;
        }
        let mut units = vec![0; variables * variables];
        units.iter_mut().step_by(variables + 1).for_each(|entry| *entry = 1);
        let mut cone = Description {
            variables,
            lines: units.iter().map(|&entry| i64::from(entry)).collect(),
            rays: Rays { entries: Vec::with_capacity(32 * variables), masks: Vec::with_capacity(32) },
            spare: Rays { entries: Vec::with_capacity(32 * variables), masks: Vec::with_capacity(32) },
            values: Vec::with_capacity(32),
            rows: [&[]; 64],
            used: 0,
        };
        let orthant: &[i32] = if is_graded { &[] } else { &units };
        orthant
            .chunks_exact(variables)
            .chain(rows.chunks_exact(variables))
            .try_for_each(|row| cone.cut(row))?;
        cone.forget_redundant_rows();
        let kept = (0..64).filter(|bit| cone.used >> bit & 1 == 1);
        let facets = kept.map(|bit| (primitive(cone.rows[bit]), 1 << bit)).collect();
        Some((cone.rays, facets))
    }

    /// A row is a facet if no other one vanishes on all of its rays.
    fn forget_redundant_rows(&mut self) {
        let (used, masks) = (self.used, &mut self.rays.masks);
        for bit in (0..64).map(|bit| 1 << bit).filter(|bit| used & bit != 0) {
            if masks.iter().filter(|&mask| mask & bit != 0).fold(used, |all, mask| all & mask) != bit {
                self.used &= !bit;
            }
        }
        masks.iter_mut().for_each(|mask| *mask &= self.used);
    }

    fn new_bit(&mut self, row: &'a [i32]) -> Option<u64> {
        if self.used == u64::MAX {
            self.forget_redundant_rows();
        }
        let place = self.used.trailing_ones() as usize;
        *self.rows.get_mut(place)? = row;
        self.used |= 1 << place;
        Some(1 << place)
    }

    #[inline]
    fn cut(&mut self, row: &'a [i32]) -> Option<()> {
        let variables = self.variables;
        if let Some(line) = self.lines.chunks_exact(variables).position(|line| dot(row, line) != 0) {
            return self.cut_line(row, line);
        }
        if self.rays.entries.chunks_exact(variables).all(|ray| dot(row, ray) >= 0) {
            return Some(());
        }
        self.cut_rays(row)
    }

    /// Half of a line becomes a ray, and all else is moved along it into the hyperplane of the row.
    fn cut_line(&mut self, row: &'a [i32], line: usize) -> Option<()> {
        let (variables, bit) = (self.variables, self.new_bit(row)?);
        let end = self.rays.entries.len();
        self.rays.entries.extend(self.lines.drain(line * variables..(line + 1) * variables));
        let (others, ray) = self.rays.entries.split_at_mut(end);
        let value = dot(row, ray);
        ray.iter_mut().for_each(|entry| *entry *= value.signum());
        for other in self.lines.chunks_exact_mut(variables).chain(others.chunks_exact_mut(variables)) {
            let factor = dot(row, other);
            if factor != 0 {
                combine(other, value.abs(), factor, ray)?;
            }
        }
        self.rays.masks.iter_mut().for_each(|mask| *mask |= bit);
        self.rays.masks.push(self.used & !bit);
        Some(())
    }

    /// The rays below the hyperplane go, and each edge that crosses it gives a new one.
    fn cut_rays(&mut self, row: &'a [i32]) -> Option<()> {
        let (variables, bit) = (self.variables, self.new_bit(row)?);
        let Self { rays, spare, values, lines, .. } = self;
        let ray = |index: usize| &rays.entries[index * variables..][..variables];
        let least_shared = (variables - lines.len() / variables).saturating_sub(2) as u32;
        values.clear();
        values.extend(rays.entries.chunks_exact(variables).map(|ray| dot(row, ray)));
        spare.entries.clear();
        spare.masks.clear();
        for (index, (&value, &mask)) in values.iter().zip(&rays.masks).enumerate() {
            if value >= 0 {
                spare.entries.extend_from_slice(ray(index));
                spare.masks.push(if value == 0 { mask | bit } else { mask });
                continue;
            }
            for above in (0..values.len()).filter(|&above| values[above] > 0) {
                let shared = mask & rays.masks[above];
                let holders = || rays.masks.iter().filter(|&other| other & shared == shared).count();
                if shared.count_ones() >= least_shared && holders() == 2 {
                    let start = spare.entries.len();
                    spare.entries.extend_from_slice(ray(index));
                    combine(&mut spare.entries[start..], values[above], value, ray(above))?;
                    spare.masks.push(shared | bit);
                }
            }
        }
        std::mem::swap(rays, spare);
        (rays.masks.len() <= MOST_RAYS).then_some(())
    }
}
