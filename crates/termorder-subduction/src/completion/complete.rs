//! The entry point of completion, with its options and its result.

use termorder_machine::turns::first_to_finish;
use termorder_poly::{Control, Polynomial, Ring, Stopped, TermOrder};

use super::basis::Basis;
use super::hilbert_driven::HilbertDriver;
use crate::Error;
use crate::grading::working_grading;
use crate::meter::Meter;
use crate::thresholds::GRACE;

/// The settings of [`complete`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct CompletionOptions {
    /// Only elements whose leading monomial has at most this total degree are added. Without it the limit is
    /// [`default_degree_limit`].
    pub degree_limit: Option<u64>,
    /// A grading as in [`crate::generator_degrees`], which makes completion faster. Total degree and the
    /// first variable are tried without it.
    pub grading: Option<Vec<u64>>,
}

impl CompletionOptions {
    /// The default settings with this degree limit.
    pub fn up_to(degree_limit: u64) -> Self {
        Self { degree_limit: Some(degree_limit), ..Self::default() }
    }
}

/// The result of [`complete`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Completion {
    /// Monic generators of the same algebra, sorted by the total degree of the leading monomial and then by
    /// the order. Unless `stopped` is set they are reduced: no term of one, but its own leading term, is a
    /// product of leading monomials, and that one is no product of the others.
    pub basis: Vec<Polynomial>,
    /// Whether `basis` is proved to be a SAGBI basis. If not, and `stopped` is `None`, it is proved not to be.
    pub complete: bool,
    /// The degree limit that was in force.
    pub degree_limit: u64,
    /// Why the computation was cut short, if it was.
    pub stopped: Option<Stopped>,
}

/// Four times the largest total degree of a generator, and at least 20.
pub fn default_degree_limit(generators: &[Polynomial]) -> u64 {
    generators
        .iter()
        .filter_map(Polynomial::total_degree)
        .fold(20, |limit, degree| limit.max(degree.saturating_mul(4)))
}

/// The reduced SAGBI basis of the algebra of the generators, or as much of it as the limit allows.
///
/// The basis may be infinite, so there always is a degree limit. For homogeneous generators the result holds
/// exactly the elements of the reduced basis up to the limit, and what is left of the generators above it.
/// When `control` stops, the result is what has been found.
///
/// # Errors
/// If the rings, the order or the grading do not fit, or an exponent or a product is too large.
pub fn complete(
    ring: &Ring,
    generators: &[Polynomial],
    order: &TermOrder,
    options: &CompletionOptions,
    control: &Control,
) -> Result<Completion, Error> {
    let grading = working_grading(ring, generators, options.grading.as_deref())?;
    let degree_limit = options.degree_limit.unwrap_or_else(|| default_degree_limit(generators));
    let mut basis = Basis::new(ring, generators, order, false, &Control::new())?;
    let meter = &mut Meter::new(control);
    let outcome = match &grading {
        Some(grading) => {
            let driver = HilbertDriver::new(ring, generators, grading)?;
            basis.complete_graded(grading, degree_limit, Some(driver), meter)
        }
        None => basis.complete_in_rounds(degree_limit, None, usize::MAX, meter),
    };
    let (complete, stopped) = match outcome {
        Ok(complete) => (complete, None),
        Err(Error::Stopped(stopped)) => {
            // The elements are right whether or not this gets through them.
            let grace = Control::new().with_time_limit(GRACE);
            let _ = basis.reduce_tails(0, None, &mut Meter::new(&grace));
            (false, Some(stopped))
        }
        Err(error) => return Err(error),
    };
    Ok(Completion { basis: basis.polynomials()?, complete, degree_limit, stopped })
}

/// The first result of `from_basis`, on a SAGBI basis for grevlex or lex, or of `by_elimination`.
pub(crate) fn by_either_method<T>(
    ring: &Ring,
    generators: &[Polynomial],
    grading: &[u64],
    keeps_derivations: bool,
    control: &Control,
    from_basis: impl Fn(&mut Basis, &Control) -> Result<T, Error>,
    by_elimination: impl Fn(&Control) -> Result<T, Error>,
) -> Result<T, Error> {
    let orders = [Some(TermOrder::grevlex()), None, Some(TermOrder::lex())];
    first_to_finish(orders.len(), control, |method, control| {
        let Some(order) = &orders[method] else { return by_elimination(control) };
        let mut basis = Basis::new(ring, generators, order, keeps_derivations, control)?;
        basis.complete_graded(grading, u64::MAX, None, &mut Meter::new(control))?;
        from_basis(&mut basis, control)
    })
}
