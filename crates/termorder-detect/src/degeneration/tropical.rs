//! The toric degeneration that a SAGBI basis gives.
//!
//! Let `I` be the ideal of relations among the generators, `A` the matrix of their leading exponents, and `C`
//! the closed cone of their class. For `w` inside `C`, the initial ideal of `I` at the weight `A^T w` is the
//! toric ideal of the leading terms (Sturmfels, *Gröbner Bases and Convex Polytopes*, Theorem 11.4).
//! So `A^T C` lies in a prime cone of the tropical variety of `I`.
//!
//! Each binomial generator lifts, by subduction, to a relation whose other terms are lighter. Multiplying
//! each term by the power of `t` that makes up its weight gives the family. It is flat because the binomials
//! generate the whole initial ideal.

use malachite::base::num::arithmetic::traits::Lcm;
use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::num::logic::traits::SignificantBits;
use termorder_control::Control;
use termorder_groebner::toric::markov_basis;
use termorder_poly::{Exponent, Integer, MAX_EXPONENT, Natural, Polynomial, Rational, Ring, TermOrder};
use termorder_polyhedra::{Constraints, Polyhedron, Solution};
use termorder_subduction::{Obstruction, obstruction, subduce};

use crate::Error;
use crate::class_cone::closed_class_cone;

/// A weight of the order is used for the family if no entry passes this.
const LARGEST_GIVEN_WEIGHT: u32 = 1 << 12;

/// A coefficient of a binomial may have about this many bits.
const LONGEST_COEFFICIENT: u64 = 1 << 25;

/// The result of [`tropical`].
#[derive(Clone, Debug)]
pub enum Tropical {
    /// The generators are a SAGBI basis.
    Degeneration(Box<Degeneration>),
    /// They are not, and this is why.
    NotBasis(Obstruction),
}

/// A flat degeneration of the variety that the generators parametrise to a toric variety.
///
/// The variables `y1..ys` stand for the generators as given, not made monic. Initial forms keep the
/// heaviest terms.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Degeneration {
    /// The cone `A^T C`. It lies in the nonnegative orthant, so it contains no line.
    pub cone: Polyhedron,
    /// The weight `w` inside the class with which `family` is made.
    pub weight: Vec<Natural>,
    /// `A^T w`: the weight of each generator's leading monomial.
    pub generator_weights: Vec<Natural>,
    /// The ring of `y1..ys`.
    pub ring: Ring,
    /// Minimal generators of the initial ideal, monic for lex.
    pub initial_ideal: Vec<Polynomial>,
    /// The ring of `y1..ys, t`.
    pub family_ring: Ring,
    /// Generators of the family. At `t = 0` they are `initial_ideal`; at `t = 1` they generate the relations.
    pub family: Vec<Polynomial>,
}

/// The cone, initial ideal and flat family of the class of `order`, if the generators are a SAGBI basis there.
///
/// ```
/// use termorder_detect::{Control, Tropical, tropical};
/// use termorder_poly::{Field, Ring, TermOrder};
///
/// let ring = Ring::new(Field::RATIONALS, ["x", "y"])?;
/// let conic = [ring.parse("x^2 + y^2")?, ring.parse("x*y")?, ring.parse("y^2")?];
/// let Tropical::Degeneration(found) = tropical(&ring, &conic, &TermOrder::lex(), &Control::new())? else {
///     panic!("the conic is a SAGBI basis for lex");
/// };
/// assert_eq!(found.family, [found.family_ring.parse("y1*y3 - y2^2 - t^2*y3^2")?]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If the rings or the order do not fit, an exponent passes the limit, and when stopped.
pub fn tropical(
    ring: &Ring,
    generators: &[Polynomial],
    order: &TermOrder,
    control: &Control,
) -> Result<Tropical, Error> {
    if let Some(obstruction) = obstruction(ring, generators, order, control)? {
        return Ok(Tropical::NotBasis(obstruction));
    }
    let origin = vec![0; ring.variable_count()];
    let leads: Vec<&[Exponent]> =
        generators.iter().map(|f| f.leading_exponents(order).unwrap_or(&origin)).collect();
    let TropicalCone { cone, weight, generator_weights } = tropical_cone(ring, generators, order, control)?;

    let symbols = Ring::numbered(ring.field(), "y", generators.len());
    let family_ring = Ring::new(ring.field(), symbols.names().iter().map(String::as_str).chain(["t"]))?;
    let inside = TermOrder::weight(weight.iter().cloned());
    let (mut initial_ideal, mut family) = (Vec::new(), Vec::new());
    for binomial in binomials(&symbols, generators, &leads, order, control)? {
        let value = binomial.substitute(generators, control)?;
        let relation = binomial.sub(&subduce(ring, generators, &value, &inside, control)?.quotient)?;
        family.push(homogenise(&family_ring, &relation, &generator_weights)?);
        initial_ideal.push(binomial);
    }
    let found =
        Degeneration { cone, weight, generator_weights, ring: symbols, initial_ideal, family_ring, family };
    Ok(Tropical::Degeneration(Box::new(found)))
}

/// The part of a [`Degeneration`] that depends on no coefficient.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct TropicalCone {
    /// The cone `A^T C`.
    pub cone: Polyhedron,
    /// A small weight `w` inside the class.
    pub weight: Vec<Natural>,
    /// `A^T w`
    pub generator_weights: Vec<Natural>,
}

/// The cone and the weights that [`tropical`] gives if the generators are a SAGBI basis.
///
/// # Errors
/// If the rings or the order do not fit, and when stopped.
pub fn tropical_cone(
    ring: &Ring,
    generators: &[Polynomial],
    order: &TermOrder,
    control: &Control,
) -> Result<TropicalCone, Error> {
    let origin = vec![0; ring.variable_count()];
    let leads: Vec<&[Exponent]> =
        generators.iter().map(|f| f.leading_exponents(order).unwrap_or(&origin)).collect();
    let class = closed_class_cone(ring, generators, order, control)?;
    let weight = inner_weight(&class, order, control)?;
    let weigh = |lead: &&[Exponent]| lead.iter().zip(&weight).map(|(&e, w)| Natural::from(e) * w).sum();
    let generator_weights: Vec<Natural> = leads.iter().map(weigh).collect();
    Ok(TropicalCone { cone: class.linear_image(&leads, control)?, weight, generator_weights })
}

/// The first weight of `order` if it is small and strictly inside `class`, and otherwise a small one that is.
fn inner_weight(class: &Polyhedron, order: &TermOrder, control: &Control) -> Result<Vec<Natural>, Error> {
    let walls = || class.facets().iter().filter(|facet| facet[0] == 0);
    let is_inside = |weight: &&Vec<Integer>| {
        weight.iter().all(|entry| *entry <= LARGEST_GIVEN_WEIGHT)
            && walls().all(|wall| wall[1..].iter().zip(*weight).map(|(a, w)| a * w).sum::<Integer>() > 0)
    };
    if let Some(weight) = order.weight_rows().first().filter(is_inside) {
        return Ok(weight.iter().map(|entry| entry.unsigned_abs_ref().clone()).collect());
    }
    let mut constraints = Constraints::new(class.ambient_dimension());
    for wall in walls() {
        constraints.inequality(&[&[Integer::from(-1)], &wall[1..]].concat())?;
    }
    let Solution::Optimal { point, .. } =
        constraints.minimize(&vec![1; class.ambient_dimension()], control)?
    else {
        unreachable!("the cone of a class has full dimension and lies in the nonnegative orthant");
    };
    let scale = point.iter().fold(Natural::ONE, |scale, entry| scale.lcm(entry.denominator_ref()));
    Ok(point.iter().map(|entry| entry.numerator_ref() * (&scale / entry.denominator_ref())).collect())
}

/// Minimal generators of the relations among the leading terms, coefficients included.
fn binomials(
    symbols: &Ring,
    generators: &[Polynomial],
    leads: &[&[Exponent]],
    order: &TermOrder,
    control: &Control,
) -> Result<Vec<Polynomial>, Error> {
    let constant = |f: &Polynomial| {
        let coefficient = f.leading_term(order).map_or(Rational::ZERO, |term| f.coefficient(term).clone());
        Polynomial::from_terms(symbols.field(), 0, [([], coefficient)])
    };
    let coefficients = generators.iter().map(constant).collect::<Result<Vec<_>, _>>()?;
    let coefficient_of = |exponents: &[Exponent]| -> Result<Rational, Error> {
        // A product of huge numbers cannot be interrupted, so it is not begun. 1 and -1 have two significant bits.
        let bits = |(c, &e): (&Polynomial, &Exponent)| {
            c.terms().map(|(_, c)| (c.significant_bits() - 2).saturating_mul(e.into())).sum()
        };
        let bits = coefficients.iter().zip(exponents).map(bits).fold(0, u64::saturating_add);
        if symbols.field().characteristic() == 0 && bits > LONGEST_COEFFICIENT {
            return Err(termorder_subduction::Error::TooLarge.into());
        }
        let product = symbols.polynomial([(exponents, Rational::ONE)])?.substitute(&coefficients, control)?;
        Ok(product.terms().next().map_or(Rational::ZERO, |(_, coefficient)| coefficient.clone()))
    };
    let mut binomials = Vec::new();
    for binomial in markov_basis(leads, control)? {
        let [u, v] = binomial.exponents();
        let terms = [(&u, coefficient_of(&v)?), (&v, -coefficient_of(&u)?)];
        binomials.push(symbols.polynomial(terms)?.monic(&TermOrder::lex()));
    }
    binomials.sort_by_cached_key(|f| {
        (f.total_degree(), std::cmp::Reverse(f.leading_exponents(&TermOrder::lex()).map(<[_]>::to_vec)))
    });
    Ok(binomials)
}

/// Multiplies each term by the power of a new last variable that brings it to the largest weight.
fn homogenise(ring: &Ring, f: &Polynomial, weights: &[Natural]) -> Result<Polynomial, Error> {
    let weigh = |term: &[Exponent]| -> Natural {
        term.iter().zip(weights).filter(|(e, _)| **e != 0).map(|(&e, w)| Natural::from(e) * w).sum()
    };
    let top = f.terms().map(|(term, _)| weigh(term)).max().unwrap_or_default();
    let mut terms = Vec::with_capacity(f.len());
    for (term, coefficient) in f.terms() {
        let power = Exponent::try_from(&(&top - weigh(term))).ok().filter(|&power| power <= MAX_EXPONENT);
        let power = power.ok_or(termorder_poly::Error::ExponentOverflow)?;
        terms.push(([term, &[power]].concat(), coefficient.clone()));
    }
    Ok(ring.polynomial(terms)?)
}
