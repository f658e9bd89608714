//! Membership in an algebra.

use termorder_poly::{Control, Polynomial, Ring, TermOrder};

use crate::completion::Basis;
use crate::elimination::Graph;
use crate::grading::{degree, working_grading};
use crate::meter::Meter;
use crate::thresholds::SMALL_FOR_ELIMINATION;
use crate::{Error, default_degree_limit, subduce};

/// A polynomial `q`, in one variable for each generator as given, with `q(f1, ..., fs) = polynomial`; or
/// `None` if there is none.
///
/// The answer is exact also if the algebra has no finite SAGBI basis; `order` only affects the time and the
/// choice of `q`. With a grading (see [`crate::relations`]) the basis is completed up to the degree of
/// `polynomial`. Without one, and for very few variables and generators, elimination follows a short
/// completion.
///
/// # Errors
/// If the rings, the order or the grading do not fit, an exponent or a product is too large, and when stopped.
pub fn member(
    ring: &Ring,
    generators: &[Polynomial],
    polynomial: &Polynomial,
    order: &TermOrder,
    grading: Option<&[u64]>,
    control: &Control,
) -> Result<Option<Polynomial>, Error> {
    let grading = working_grading(ring, generators, grading)?;
    let direct = subduce(ring, generators, polynomial, order, control)?;
    if direct.remainder.is_zero() {
        return Ok(Some(direct.quotient));
    }
    let rest = &direct.remainder;
    let mut basis = Basis::new(ring, generators, order, true, control)?;
    let decisive = if let Some(grading) = &grading {
        let top = rest.terms().map(|(monomial, _)| degree(grading, monomial)).max();
        let is_small = ring.variable_count() + generators.len() <= SMALL_FOR_ELIMINATION;
        basis.complete_up_to(grading, top.expect("the remainder is not zero"), is_small, control)?
    } else {
        let limit =
            default_degree_limit(generators).max(rest.total_degree().expect("the remainder is not zero"));
        basis.complete_briefly(limit, control)?
    };
    let (combination, remainder) = basis.subducer.divide(rest, &mut Meter::new(control))?;
    let expression = if remainder.is_zero() {
        basis.expand(&[combination], control)?.pop()
    } else if decisive {
        None
    } else {
        Graph::new(ring, generators, control)?.expression(rest, control)?
    };
    Ok(expression.map(|expression| expression.add(&direct.quotient)).transpose()?)
}
