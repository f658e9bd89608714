//! The Newton-Okounkov body of a graded algebra.
//!
//! It is the convex hull of the leading exponents of the algebra, each divided by its degree. Those of a
//! SAGBI basis suffice. If the body has dimension `m`, so has the projective variety, whose degree is `m!`
//! times the volume over the lattice index (Kaveh and Khovanskii).

use malachite::base::num::arithmetic::traits::{Factorial, Gcd};
use termorder_control::{Control, Stopped};
use termorder_extension::{Calculation, ExtendedPolynomial, ExtendedSystem};
use termorder_lattice::{hermite_form, saturation_index};
use termorder_poly::{Exponent, Integer, Natural, Polynomial, Rational, Ring, TermOrder};
use termorder_polyhedra::Polyhedron;
use termorder_subduction::{
    Completion, CompletionOptions, complete, default_degree_limit, generator_degrees,
};

use super::normality;
use crate::Error;
use crate::grading::algebra_grading;

/// How long the geometry of an inner bound may still take once the work has been stopped.
const GRACE: std::time::Duration = std::time::Duration::from_millis(300);

/// The result of [`body`]. Unless `completion.complete` holds it is an inner bound, and each field describes
/// the monoid of the leading monomials that were found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Body {
    /// The SAGBI basis, or as much of it as was found.
    pub completion: Completion,
    /// The degrees of the variables.
    pub grading: Vec<u64>,
    /// For each element of the basis, its leading exponent over its degree. The degrees are divided by their
    /// greatest common divisor.
    pub points: Vec<Vec<Rational>>,
    /// The hull of `points`.
    pub polytope: Polyhedron,
    /// Its dimension, which is that of the projective variety.
    pub dimension: usize,
    /// Its volume, where a cell of the integer lattice parallel to it has volume 1.
    pub volume: Rational,
    /// The index in that lattice of the differences of leading exponents of equal degree.
    pub lattice_index: Natural,
    /// The degree of the projective variety.
    pub degree: Rational,
    /// Whether the monoid of leading exponents holds every point of its own lattice in its cone. `None` if
    /// the work was stopped before that was decided.
    pub is_normal: Option<bool>,
    /// Why the work was cut short, if it was.
    pub stopped: Option<Stopped>,
}

/// Completes `generators` to a SAGBI basis for `order`, and gives the Newton-Okounkov body of their algebra.
///
/// The grading is that of `options`, or else [`algebra_grading`]. At the degree limit, and when `control`
/// stops, the result is the inner bound that the basis so far gives.
///
/// ```
/// use termorder_detect::{Control, body};
/// use termorder_poly::{Field, Ring, TermOrder};
///
/// let ring = Ring::new(Field::RATIONALS, ["x", "y"])?;
/// let conic = [ring.parse("x^2 + y^2")?, ring.parse("x*y")?, ring.parse("y^2")?];
/// let body = body(&ring, &conic, &TermOrder::lex(), &Default::default(), &Control::new())?;
/// assert_eq!((body.dimension, body.degree, body.is_normal), (1, 2.into(), Some(true)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If there is no grading or no nonconstant generator, and as for [`complete`]. A stop is an error only if
/// not even the inner bound can be had at once.
pub fn body(
    ring: &Ring,
    generators: &[Polynomial],
    order: &TermOrder,
    options: &CompletionOptions,
    control: &Control,
) -> Result<Body, Error> {
    let grading = grading_of(ring, generators, options, control)?;
    let mut options = options.clone();
    options.grading = Some(grading.clone());
    let completion = complete(ring, generators, order, &options, control)?;
    measure_in_time(ring, order, completion, grading, control)
}

/// [`body`] over an extension, with the SAGBI basis. The completion within the body has only the supports of that.
///
/// # Errors
/// As there.
pub fn body_over(
    calculation: &Calculation,
    system: &ExtendedSystem,
    order: &TermOrder,
    options: &CompletionOptions,
    control: &Control,
) -> Result<(Body, Vec<ExtendedPolynomial>), Error> {
    let (ring, supports) = (system.ring(), &system.supports().polynomials);
    let grading = grading_of(ring, supports, options, control)?;
    let limit = options.degree_limit.unwrap_or_else(|| default_degree_limit(supports));
    let found = calculation.complete(system.polynomials(), order, limit)?;
    let mut completion = complete(ring, &[], order, &CompletionOptions::up_to(limit), &Control::new())?;
    completion.basis = found.basis.iter().map(|f| f.support().clone()).collect();
    (completion.complete, completion.stopped) = (found.complete, found.stopped);
    Ok((measure_in_time(ring, order, completion, grading, control)?, found.basis))
}

fn grading_of(
    ring: &Ring,
    generators: &[Polynomial],
    options: &CompletionOptions,
    control: &Control,
) -> Result<Vec<u64>, Error> {
    let grading = match &options.grading {
        Some(grading) => grading.clone(),
        None => algebra_grading(ring, generators, control)?.ok_or(Error::NotGraded)?,
    };
    if generator_degrees(ring, generators, &grading)?.iter().all(|&degree| degree == 0) {
        return Err(Error::OnlyConstants);
    }
    Ok(grading)
}

/// After a stop, the geometry gets a little more time.
fn measure_in_time(
    ring: &Ring,
    order: &TermOrder,
    completion: Completion,
    grading: Vec<u64>,
    control: &Control,
) -> Result<Body, Error> {
    match completion.stopped {
        None => measure(ring, order, completion, grading, control),
        Some(stopped) => {
            match measure(ring, order, completion, grading, &Control::new().with_time_limit(GRACE)) {
                Ok(body) => Ok(Body { stopped: Some(stopped), ..body }),
                Err(Error::Stopped(_)) => Err(stopped.into()),
                Err(error) => Err(error),
            }
        }
    }
}

fn measure(
    ring: &Ring,
    order: &TermOrder,
    completion: Completion,
    grading: Vec<u64>,
    control: &Control,
) -> Result<Body, Error> {
    let leads: Vec<&[Exponent]> =
        completion.basis.iter().filter_map(|f| f.leading_exponents(order)).collect();
    let mut degrees = generator_degrees(ring, &completion.basis, &grading)?;
    let unit = degrees.iter().fold(0, |unit, &degree| degree.gcd(unit));
    degrees.iter_mut().for_each(|degree| *degree /= unit);

    let point = |(lead, &degree): (&&[Exponent], &u64)| -> Vec<Rational> {
        lead.iter().map(|&exponent| Rational::from_unsigneds(exponent.into(), degree)).collect()
    };
    let points: Vec<_> = leads.iter().zip(&degrees).map(point).collect();
    let polytope = Polyhedron::from_points(&points, control)?;
    let dimension = polytope.dimension().ok_or(Error::OnlyConstants)?;
    let normalised = polytope.lattice_volume(control)?;

    // With the degree in front, the rows of the Hermite form after the first span the part of degree zero.
    let graded = |(lead, &degree): (&&[Exponent], &u64)| -> Vec<Integer> {
        std::iter::once(degree.into()).chain(lead.iter().map(|&exponent| exponent.into())).collect()
    };
    let vectors: Vec<_> = leads.iter().zip(&degrees).map(graded).collect();
    let lattice = hermite_form(&vectors, control)?;
    let lattice_index = saturation_index(&lattice[1..], control)?;
    let degree = &normalised / Rational::from(&lattice_index);
    let volume = normalised / Rational::from(Natural::factorial(dimension as u64));

    let cone = normality::Cone { leads: &leads, vectors: &vectors, lattice: &lattice, points: &points };
    let (is_normal, stopped) = match cone.is_normal(&polytope, &degree, control) {
        Ok(is_normal) => (Some(is_normal), None),
        Err(Error::Stopped(stopped)) => (None, Some(stopped)),
        Err(error) => return Err(error),
    };
    Ok(Body {
        completion,
        grading,
        points,
        polytope,
        dimension,
        volume,
        lattice_index,
        degree,
        is_normal,
        stopped,
    })
}
