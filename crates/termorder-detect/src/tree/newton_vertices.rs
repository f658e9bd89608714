//! The terms of one polynomial that lead under some term order: the vertices of its Newton polyhedron.

use malachite::base::num::arithmetic::traits::Gcd;
use termorder_control::Control;
use termorder_poly::{Exponent, Natural, Polynomial, TermOrder};
use termorder_polyhedra::ConeStack;

use crate::Error;

/// The LP takes memory quadratic in the number of variables that tell leading terms apart.
const MAX_COORDINATES: usize = 1 << 14;

/// A sparse row of the LP: pairs of a coordinate and its coefficient.
pub(super) type Row = Vec<(u32, i32)>;

/// The indices of those terms of a nonzero `f`, ascending.
///
/// This is Clarkson's method: a term is compared with the vertices known so far, and a weight that lets it
/// beat them shows a new vertex. So the time is the number of terms times the number of vertices.
pub(crate) fn leading_candidates(f: &Polynomial, control: &Control) -> Result<Vec<usize>, Error> {
    let terms: Vec<usize> = (0..f.len()).collect();
    let norm = |&term: &usize| f.exponents(term).iter().map(|&e| u128::from(e).pow(2)).sum::<u128>();
    // On a sphere, each exponent vector is the heaviest under itself as a weight.
    let radius = norm(&0);
    if terms.iter().all(|term| norm(term) == radius) {
        return Ok(terms);
    }
    let coordinates = varying(f, &terms);
    check_dimension(coordinates.len())?;
    let mut cone = ConeStack::new(coordinates.len());
    // The first term leads for grevlex.
    let mut vertices = vec![0];
    let mut is_vertex = vec![false; f.len()];
    is_vertex[0] = true;
    let (mut point, mut row) = (Vec::new(), Vec::new());
    let mut weight = vec![Natural::from(1u32); f.variable_count()];
    for term in terms {
        control.check()?;
        let monomial = f.exponents(term);
        if is_vertex[term] || vertices.iter().any(|&v| divides(monomial, f.exponents(v))) {
            continue;
        }
        cone.open();
        while !is_vertex[term] && cone.solve(control)? {
            control.check()?;
            cone.integer_point(&mut point);
            coordinates.iter().zip(&point).for_each(|(&variable, w)| weight[variable].clone_from(w));
            let order = TermOrder::weight(weight.iter().cloned());
            let best =
                vertices.iter().copied().max_by(|&a, &b| order.compare(f.exponents(a), f.exponents(b)));
            match best.filter(|&best| order.compare(f.exponents(best), monomial).is_gt()) {
                Some(heavier) => {
                    difference(monomial, f.exponents(heavier), &coordinates, &mut row);
                    cone.add(&row);
                }
                None => {
                    let lead = f.leading_term(&order).expect("the polynomial is not zero");
                    is_vertex[lead] = true;
                    vertices.push(lead);
                }
            }
        }
        cone.close();
    }
    vertices.sort_unstable();
    Ok(vertices)
}

fn divides(a: &[Exponent], b: &[Exponent]) -> bool {
    a.iter().zip(b).all(|(a, b)| a <= b)
}

pub(super) fn check_dimension(dimension: usize) -> Result<(), Error> {
    if dimension > MAX_COORDINATES { Err(Error::TooManyVariables(MAX_COORDINATES)) } else { Ok(()) }
}

/// The variables whose exponent is not the same in all of `terms`.
pub(super) fn varying(f: &Polynomial, terms: &[usize]) -> Vec<usize> {
    let differs = |&i: &usize| terms.iter().any(|&term| f.exponents(term)[i] != f.exponents(terms[0])[i]);
    (0..f.variable_count()).filter(differs).collect()
}

/// Writes the primitive multiple of `a - b`, on the given coordinates, as a sparse row.
pub(super) fn difference(a: &[Exponent], b: &[Exponent], coordinates: &[usize], row: &mut Row) {
    row.clear();
    let entries = coordinates.iter().enumerate().map(|(i, &v)| (i as u32, a[v] as i32 - b[v] as i32));
    row.extend(entries.filter(|(_, value)| *value != 0));
    let content = row.iter().fold(0, |content, (_, value)| value.unsigned_abs().gcd(content));
    row.iter_mut().for_each(|(_, value)| *value /= content as i32);
}
