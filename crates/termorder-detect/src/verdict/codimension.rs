//! Lower bounds for the codimension of the ideal modulo a prime that divides no coefficient.
//!
//! A Gröbner basis stays one modulo such a prime, with the same leading monomials. So these have that codimension,
//! whatever the class. The codimension itself needs a Gröbner basis, which may be out of reach. But the ideal has at
//! least the codimension of its homogenised generators, and these have at least that of their restriction to a linear
//! subspace. A small subspace makes the basis cheap.

use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::{Duration, Instant};

use termorder_control::{Control, Stopped};
use termorder_groebner::{HilbertSeries, groebner_basis};
use termorder_machine::hash::Stream;
use termorder_poly::{Exponent, Field, Polynomial, Ring, TermOrder};

use crate::Error;
use crate::residues::Residues;
use crate::tree::ChoiceTree;

/// Primes for which F4 is at its fastest.
const PRIMES: [u64; 3] = [(1 << 31) - 1, (1 << 31) - 19, (1 << 31) - 61];

/// A generator of a higher degree than this is not restricted to a subspace, where it would have too many terms.
const MAX_DEGREE: Exponent = 12;

/// The least time that an attempt at a bound is given.
const SHORTEST_ATTEMPT: Duration = Duration::from_millis(2);

/// The best bound so far, which all threads share.
pub(super) struct CodimensionBound {
    least: AtomicUsize,
    attempts: Mutex<Attempts>,
}

struct Attempts {
    /// The time of the first failure.
    started: Option<Instant>,
    /// How long after that the next attempt is made.
    due: Duration,
    /// The dimension of the next subspace to try; `None` once a larger one would give no more.
    subspace: Option<usize>,
}

impl CodimensionBound {
    /// The first attempt at a bound is made once the search has gone on for `delay` after a failure.
    pub(super) fn new(delay: Duration) -> Self {
        let attempts = Mutex::new(Attempts { started: None, due: delay, subspace: Some(2) });
        Self { least: AtomicUsize::new(0), attempts }
    }

    #[inline]
    pub(super) fn least(&self) -> usize {
        self.least.load(Ordering::Relaxed)
    }

    /// Raises the bound, if it is time to try. Each attempt gets a share of the time that the search has taken.
    pub(super) fn improve(&self, tree: &ChoiceTree, control: &Control) -> Result<(), Stopped> {
        let Ok(mut attempts) = self.attempts.try_lock() else { return Ok(()) };
        let started = *attempts.started.get_or_insert_with(Instant::now);
        if attempts.due == Duration::MAX || started.elapsed() < attempts.due {
            return Ok(());
        }
        let Some(residues) = Residues::among(&PRIMES, &tree.generators, control)? else {
            attempts.due = Duration::MAX;
            return Ok(());
        };
        let time = SHORTEST_ATTEMPT.max(started.elapsed() / 2);
        // An attempt that is stopped, or refused as too large, only leaves the bound as it is.
        if let Ok(exact) = whole_codimension(tree, &residues, &control.child().with_time_limit(time / 4)) {
            self.least.fetch_max(exact, Ordering::Relaxed);
            attempts.due = Duration::MAX;
            return Ok(());
        }
        let limited = control.child().with_time_limit(2 * time);
        while let Some(dimension) = attempts.subspace
            && let Ok(bound) = restricted_codimension(tree, &residues, dimension, &limited)
        {
            self.least.fetch_max(bound, Ordering::Relaxed);
            let may_grow = bound == dimension && dimension < tree.variables.min(tree.generators.len());
            attempts.subspace = may_grow.then_some(dimension + 1);
        }
        attempts.due = started.elapsed() * 2;
        control.check()
    }
}

/// The codimension of an ideal, which for the whole ring is taken to be infinite.
fn codimension(ring: &Ring, generators: &[Polynomial], control: &Control) -> Result<usize, Error> {
    let order = TermOrder::grevlex();
    let basis = groebner_basis(ring, generators, &order, control)?;
    let leads = basis.iter().filter_map(|f| f.leading_exponents(&order));
    let radical = leads.map(|lead| lead.iter().map(|&exponent| exponent.min(1)).collect::<Vec<_>>());
    let series = HilbertSeries::of_monomial_ideal(radical, &vec![1; ring.variable_count()], control)?;
    Ok(series.dimension().map_or(usize::MAX, |dimension| ring.variable_count() - dimension))
}

fn whole_codimension(tree: &ChoiceTree, residues: &Residues, control: &Control) -> Result<usize, Error> {
    let ring = Ring::numbered(Field::new(residues.field.modulus())?, "x", tree.variables);
    let reduced = tree.generators.iter().zip(&residues.coefficients).map(|(f, coefficients)| {
        ring.polynomial(f.terms().zip(coefficients).map(|((exponents, _), &c)| (exponents, c.into())))
    });
    codimension(&ring, &reduced.collect::<Result<Vec<_>, _>>()?, control)
}

/// The codimension of the homogenised generators within a random subspace. The first variables are its coordinates,
/// and each other one, the new variable included, becomes a linear form in those.
fn restricted_codimension(
    tree: &ChoiceTree,
    residues: &Residues,
    dimension: usize,
    control: &Control,
) -> Result<usize, Error> {
    let (prime, mut stream) = (residues.field.modulus(), Stream::default());
    let ring = Ring::numbered(Field::new(prime)?, "x", dimension);
    let unit = |i: usize| (0..dimension).map(|j| Exponent::from(i == j)).collect::<Vec<_>>();
    let mut images = Vec::new();
    for variable in 0..=tree.variables {
        control.check()?;
        let terms = (0..dimension).filter(|&i| variable >= dimension || i == variable);
        images.push(ring.polynomial(terms.map(|i| (unit(i), (1 + stream.below(prime - 1)).into())))?);
    }
    let mut forms = Vec::new();
    for (f, coefficients) in tree.generators.iter().zip(&residues.coefficients) {
        let degree =
            |exponents: &[Exponent]| exponents.iter().fold(0, |sum: Exponent, &e| sum.saturating_add(e));
        let top = degree(f.exponents(0));
        if top > MAX_DEGREE {
            // Fewer generators have no larger codimension.
            continue;
        }
        let homogenised = |(exponents, _): (&[Exponent], _)| [exponents, &[top - degree(exponents)]].concat();
        let terms = f.terms().map(homogenised).zip(coefficients.iter().map(|&c| c.into()));
        forms.push(
            Polynomial::from_terms(ring.field(), tree.variables + 1, terms)?.substitute(&images, control)?,
        );
    }
    codimension(&ring, &forms, control)
}
