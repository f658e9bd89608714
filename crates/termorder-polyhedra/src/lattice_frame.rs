//! Coordinates on the integer points of a polytope's affine hull, in which to search for them.
//!
//! A search fixes one coordinate after another, so it meets as many dead ends as the projections to the first
//! coordinates have integer points. A Hermite basis gives the points in lexicographic order. For a thin,
//! slanted polytope LLL finds coordinates whose projections are far smaller. Floats only choose between the two.

use malachite::base::num::logic::traits::SignificantBits;
use termorder_lattice::machine::{Number, identity, transpose};
use termorder_lattice::{hermite_form, reduce, unreduced_kernel};

use crate::polyhedron::first_unit_vector;
use crate::scalar::dot;
use crate::{Control, Error, Integer, Polyhedron};

type Matrix = Vec<Vec<Integer>>;

/// The shape of a polytope is taken in fixed point, with at least this many bits after the point.
const PRECISION: u64 = 20;
/// Other coordinates are sought if a projection seems to have this many points.
const MANY_POINTS: f64 = 1e3;
/// They are taken if they make the largest projection smaller by this factor.
const GAIN: f64 = 8.0;

/// The integer points of an affine space, in homogeneous coordinates.
pub(crate) struct Frame {
    /// One such point, and then a basis of their differences.
    pub steps: Matrix,
    /// Linear forms. Each is zero on the later steps and not on its own; the first gives the level.
    pub forms: Matrix,
}

fn side_by_side(left: Matrix, right: &[Vec<Integer>]) -> Matrix {
    left.into_iter().zip(right).map(|(row, rest)| [&row[..], rest].concat()).collect()
}

/// The `X` with `left * X = right`, or if `left` is tall a left inverse of it times `right`. The rows of `left`
/// span all integer vectors.
fn solve(left: Matrix, right: &[Vec<Integer>], control: &Control) -> Result<Matrix, Error> {
    let size = left[0].len();
    let form = hermite_form(&side_by_side(left, right), control)?;
    Ok(form[..size].iter().map(|row| row[size..].to_vec()).collect())
}

/// The sum of `rows`, each times its factor.
pub(crate) fn combination(factors: &[Integer], rows: &[Vec<Integer>]) -> Vec<Integer> {
    let mut sum = vec![Integer::ZERO; rows[0].len()];
    for (factor, row) in factors.iter().zip(rows) {
        let nonzero = sum.iter_mut().zip(row).filter(|(_, entry)| !entry.is_zero());
        nonzero.for_each(|(sum, entry)| *sum += factor * entry);
    }
    sum
}

impl Frame {
    /// The frame of the Hermite basis, unless the affine hull has no integer point.
    pub fn lexicographic(polytope: &Polyhedron, control: &Control) -> Result<Option<Self>, Error> {
        let width = polytope.ambient + 1;
        let steps = hermite_form(&unreduced_kernel(&polytope.equations, width, control)?, control)?;
        let form = |step: &Vec<Integer>| {
            let mut unit = first_unit_vector(polytope.ambient);
            unit.swap(
                0,
                step.iter().position(|entry| !entry.is_zero()).expect("a Hermite form has no zero row"),
            );
            unit
        };
        let has_point = steps.first().is_some_and(|base| base[0] == 1);
        Ok(has_point.then(|| Self { forms: steps.iter().map(form).collect(), steps }))
    }

    /// A frame in which the search through `polytope` should be far shorter, if one is found.
    pub fn reduced(&self, polytope: &Polyhedron, control: &Control) -> Result<Option<Self>, Error> {
        let (steps, width) = (&self.steps[1..], polytope.ambient + 1);
        if steps.len() < 2 {
            return Ok(None);
        }
        let duals = solve(transpose(steps, width), &identity(width), control)?;
        // A slanted polytope needs large factors, which magnify the rounding.
        let size = |vertex: &Vec<Integer>| {
            vertex.iter().map(|entry| entry.significant_bits()).max().unwrap_or(0)
                - vertex[0].significant_bits()
        };
        let extra_bits = 2 * polytope.generators.iter().map(size).max().unwrap_or(0);
        let spreads = spreads(&duals, &polytope.generators, PRECISION + extra_bits, control)?;
        let before = largest_projection(&spreads, extra_bits, control)?;
        if before < MANY_POINTS.ln() {
            return Ok(None);
        }
        let mut shorter = reduce(&side_by_side(spreads, &identity(steps.len())), control)?;
        let change: Matrix = shorter.iter_mut().map(|row| row.split_off(polytope.vertex_count)).collect();
        if largest_projection(&shorter, extra_bits, control)? + GAIN.ln() > before {
            return Ok(None);
        }
        let forms = change.iter().map(|factors| combination(factors, &duals));
        Ok(Some(Self {
            steps: [&self.steps[..1], &solve(transpose(&change, steps.len()), steps, control)?].concat(),
            forms: self.forms[..1].iter().cloned().chain(forms).collect(),
        }))
    }
}

/// For each form, its values at the vertices less their mean, in fixed point.
fn spreads(
    forms: &[Vec<Integer>],
    vertices: &[Vec<Integer>],
    bits: u64,
    control: &Control,
) -> Result<Matrix, Error> {
    let spread = |form: &Vec<Integer>| {
        control.check()?;
        let mut values: Vec<Integer> =
            vertices.iter().map(|vertex| (dot(form, vertex) << bits) / &vertex[0]).collect();
        let mean = values.iter().sum::<Integer>() / Integer::from(values.len());
        values.iter_mut().for_each(|value| *value -= &mean);
        Ok(values)
    };
    forms.iter().map(spread).collect()
}

/// The logarithm of the largest volume, roughly, of a projection to some first coordinates. The length of a
/// row across the earlier ones tells the extent that it adds. The last coordinate has no dead ends below it.
fn largest_projection(spreads: &[Vec<Integer>], extra_bits: u64, control: &Control) -> Result<f64, Error> {
    let product = |x: &[f64], y: &[f64]| x.iter().zip(y).map(|(x, y)| x * y).sum::<f64>();
    let scale = 2.0 / (spreads[0].len() as f64).sqrt() / f64::from(1u32 << PRECISION);
    let (mut units, mut volume, mut largest) = (Vec::<Vec<f64>>::new(), 0.0, 0.0f64);
    for spread in &spreads[..spreads.len() - 1] {
        control.check()?;
        let mut row: Vec<f64> =
            spread.iter().map(|value| (value >> extra_bits).approximate().clamp(-1e100, 1e100)).collect();
        for unit in &units {
            let along = product(&row, unit);
            row.iter_mut().zip(unit).for_each(|(entry, unit)| *entry -= along * unit);
        }
        let length = product(&row, &row).sqrt().max(1.0);
        volume += (length * scale).ln();
        largest = largest.max(volume);
        units.push(row.iter().map(|entry| entry / length).collect());
    }
    Ok(largest)
}
