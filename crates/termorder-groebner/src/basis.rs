//! The entry points for Gröbner bases, elimination and ideal membership.

use termorder_machine::turns::within;
use termorder_poly::{Control, Integer, Polynomial, Ring, TermOrder};

use crate::buchberger::buchberger_within;
use crate::error::Reason;
use crate::f4::{Engine, Task};
use crate::grading::{evident_grading, graph_grading, is_by_degree, order_by_degree};
use crate::monomial::is_homogeneous;
use crate::thresholds::{CHANGE_OF_ORDER_SERIES_TIME, plain_budget};
use crate::{Error, HilbertSeries, Result, buchberger, fglm, normal_form};

/// The reduced Gröbner basis of the ideal of `generators`: monic, and sorted by leading monomial, smallest
/// first. It is empty for the zero ideal and `[1]` for the whole ring.
///
/// Small problems go to [`buchberger()`]. Others go to [`f4()`], mostly for a degree order first and then
/// through [`change_order`]. The result is proved over every field.
///
/// # Errors
/// If the rings or the order do not fit, on exponent overflow, and when stopped.
pub fn groebner_basis(
    ring: &Ring,
    generators: &[Polynomial],
    order: &TermOrder,
    control: &Control,
) -> Result<Vec<Polynomial>> {
    match buchberger_within(ring, generators, order, plain_budget(generators), control) {
        Err(
            Error::GivenUp(Reason::OverBudget) | Error::Polynomial(termorder_poly::Error::ExponentOverflow),
        ) => {}
        result => return result,
    }
    match by_matrices(ring, generators, order, control) {
        Err(error) if error.calls_for_plain_division() => buchberger(ring, generators, order, control),
        result => result,
    }
}

fn by_matrices(
    ring: &Ring,
    generators: &[Polynomial],
    order: &TermOrder,
    control: &Control,
) -> Result<Vec<Polynomial>> {
    let variables = ring.variable_count();
    if let Some(degrees) = graph_grading(variables, generators) {
        return Task { ring, generators, order, degrees: &degrees, leads: None, control }.solve();
    }
    let degrees = evident_grading(variables, generators, order).unwrap_or_else(|| vec![1; variables]);
    let first = order_by_degree(&degrees);
    let basis = Task { ring, generators, order: &first, degrees: &degrees, leads: None, control }.solve()?;
    if first == *order { Ok(basis) } else { convert(ring, &basis, &first, order, &degrees, control) }
}

/// The reduced Gröbner basis as [`groebner_basis`] gives it, by F4 for `order` itself.
///
/// # Errors
/// As for [`groebner_basis`], and [`Error::TooLarge`] if a chain of reductions has thousands of steps.
pub fn f4(
    ring: &Ring,
    generators: &[Polynomial],
    order: &TermOrder,
    control: &Control,
) -> Result<Vec<Polynomial>> {
    let variables = ring.variable_count();
    ring.check(generators)?;
    order.check(variables)?;
    let degrees =
        graph_grading(variables, generators).or_else(|| evident_grading(variables, generators, order));
    let degrees = &degrees.unwrap_or_else(|| vec![1; variables]);
    Task { ring, generators, order, degrees, leads: None, control }.solve().map_err(|error| match error {
        Error::GivenUp(Reason::LongChain) => Error::TooLarge("its reductions are too long for a matrix"),
        other => other,
    })
}

/// The reduced Gröbner basis for the order `to`, from a Gröbner basis for the order `from`. It uses FGLM if
/// there are finitely many solutions, and otherwise F4 driven by the Hilbert series.
///
/// That `basis` is a Gröbner basis is not checked; if it is none, the result means nothing.
///
/// # Errors
/// As for [`groebner_basis`].
pub fn change_order(
    ring: &Ring,
    basis: &[Polynomial],
    from: &TermOrder,
    to: &TermOrder,
    control: &Control,
) -> Result<Vec<Polynomial>> {
    let variables = ring.variable_count();
    ring.check(basis)?;
    from.check(variables).and(to.check(variables))?;
    let degrees = evident_grading(variables, basis, from).unwrap_or_else(|| vec![1; variables]);
    match convert(ring, basis, from, to, &degrees, control) {
        Err(error) if error.calls_for_plain_division() => buchberger(ring, basis, to, control),
        result => result,
    }
}

fn convert(
    ring: &Ring,
    basis: &[Polynomial],
    from: &TermOrder,
    to: &TermOrder,
    degrees: &[u64],
    control: &Control,
) -> Result<Vec<Polynomial>> {
    if basis.iter().all(|f| f.leading_term(from) == f.leading_term(to)) {
        let mut engine = Engine::new(ring, to, None, control);
        let elements = engine.add_all(basis)?;
        let minimal = engine.minimal(elements)?;
        return engine.reduced_basis(&minimal);
    }
    let is_graded = basis.iter().all(|f| is_homogeneous(f, degrees));
    if !is_graded && let Some(basis) = fglm::change_order(ring, basis, from, to, control)? {
        return Ok(basis);
    }
    // A basis for an order by degree homogenises to a basis with the same leading monomials.
    let mut series = None;
    if is_graded || is_by_degree(from, degrees) {
        let leads = basis.iter().filter_map(|f| f.leading_exponents(from));
        series = within(CHANGE_OF_ORDER_SERIES_TIME, control, |control| {
            HilbertSeries::of_monomial_ideal(leads, degrees, control)
        })?;
    }
    Task { ring, generators: basis, order: to, degrees, leads: series.as_ref(), control }.solve()
}

/// The [`normal_form`] of each of `polynomials` modulo a Gröbner basis, all in one matrix.
///
/// # Errors
/// As for [`groebner_basis`].
pub fn normal_forms(
    ring: &Ring,
    polynomials: &[Polynomial],
    basis: &[Polynomial],
    order: &TermOrder,
    control: &Control,
) -> Result<Vec<Polynomial>> {
    ring.check(polynomials).and(ring.check(basis)).and(order.check(ring.variable_count()))?;
    let mut engine = Engine::new(ring, order, None, control);
    let (reducers, rows) = (engine.add_all(basis)?, engine.add_all(polynomials)?);
    let mut of_monic = match engine.element_remainders(&rows, &reducers) {
        Err(error) if error.calls_for_plain_division() => {
            return polynomials.iter().map(|f| normal_form(ring, f, basis, order, control)).collect();
        }
        remainders => remainders?.into_iter(),
    };
    let rescaled =
        |f: &Polynomial| match f.leading_term(order).and_then(|lead| Some((lead, of_monic.next()?))) {
            Some((lead, remainder)) => Ok(remainder.scale(f.coefficient(lead))?),
            None => Ok(ring.zero()),
        };
    polynomials.iter().map(rescaled).collect()
}

/// The reduced Gröbner basis, for `order`, of the elements of the ideal in which none of `variables` occurs.
/// The results stay in `ring`.
///
/// # Errors
/// As for [`groebner_basis`], and if there is no such variable.
pub fn eliminate(
    ring: &Ring,
    generators: &[Polynomial],
    variables: &[usize],
    order: &TermOrder,
    control: &Control,
) -> Result<Vec<Polynomial>> {
    let mut row = vec![Integer::from(0); ring.variable_count()];
    for &variable in variables {
        *row.get_mut(variable).ok_or(Error::IndexOutOfRange(variable))? = Integer::from(1);
    }
    let mut basis = groebner_basis(ring, generators, &order.refining(vec![row])?, control)?;
    basis.retain(|f| f.terms().all(|(exponents, _)| variables.iter().all(|&i| exponents[i] == 0)));
    Ok(basis)
}

/// Whether `polynomial` lies in the ideal of `generators`.
///
/// # Errors
/// As for [`groebner_basis`].
pub fn ideal_contains(
    ring: &Ring,
    generators: &[Polynomial],
    polynomial: &Polynomial,
    control: &Control,
) -> Result<bool> {
    let order = TermOrder::grevlex();
    let basis = groebner_basis(ring, generators, &order, control)?;
    Ok(normal_forms(ring, std::slice::from_ref(polynomial), &basis, &order, control)?
        .iter()
        .all(Polynomial::is_zero))
}
