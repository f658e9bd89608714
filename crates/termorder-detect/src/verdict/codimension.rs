//! Refutes a Gröbner basis by the codimension of its ideal. This needs no grading.
//!
//! A Gröbner basis stays one, with the same leading monomials, modulo a prime that divides none of its coefficients.
//! So its leading monomials have the codimension `c` of the ideal modulo that prime, and no set of fewer than `c`
//! variables meets them all. If `h` variables meet those on a path, and `r` generators are still to choose, then
//! `h + r` variables meet them all, and the path is refuted when that is below `c`. For a complete intersection this
//! says that the leading monomials are pairwise coprime.
//!
//! Any lower bound for `c` will do. The ideal has at least the codimension of the top-degree forms of its generators,
//! and these have at least the codimension of their restriction to a linear subspace.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use termorder_control::{Control, Stopped};
use termorder_groebner::{HilbertSeries, groebner_basis};
use termorder_machine::hash::Stream;
use termorder_poly::{Exponent, Field, Polynomial, Ring, TermOrder};

use crate::Error;
use crate::residues::Residues;
use crate::tree::{ChoiceTree, Literal};

/// Primes for which F4 is at its fastest.
const PRIMES: [u64; 3] = [(1 << 31) - 1, (1 << 31) - 19, (1 << 31) - 61];

/// The least time that an attempt at a bound is given.
const SHORTEST_ATTEMPT: Duration = Duration::from_millis(2);

/// One thread's use of the bound, which all threads share.
#[derive(Clone)]
pub(super) struct CodimensionCut {
    least: Arc<AtomicUsize>,
    attempts: Arc<Mutex<Attempts>>,
    /// The variables of each fixed leading monomial and then of each literal, as sets of equally many words.
    supports: Vec<u64>,
    /// The leading monomials of a path in groups. Each set holds the variables that all members of a group have.
    groups: Vec<u64>,
}

struct Attempts {
    /// The time of the first failure.
    started: Option<Instant>,
    /// How long after that the next attempt is made.
    due: Duration,
    /// The dimension of the last subspace to which the forms have been restricted.
    subspace: usize,
}

impl CodimensionCut {
    /// The first attempt at a bound is made once the search has gone on for `delay` after a failure.
    pub(super) fn new(delay: Duration) -> Self {
        let attempts = Arc::new(Mutex::new(Attempts { started: None, due: delay, subspace: 1 }));
        Self { least: Arc::default(), attempts, supports: Vec::new(), groups: Vec::new() }
    }

    #[inline]
    pub(super) fn refutes(&mut self, tree: &ChoiceTree, path: &[Literal]) -> bool {
        let needed = self.least.load(Ordering::Relaxed).saturating_sub(tree.levels() - path.len());
        needed > 1 && !self.needs_variables(tree, path, needed)
    }

    /// Returns false if fewer than `needed` variables meet all leading monomials of `path`. It chooses greedily.
    fn needs_variables(&mut self, tree: &ChoiceTree, path: &[Literal], needed: usize) -> bool {
        let words = tree.variables.div_ceil(64);
        if self.supports.is_empty() {
            let literals = (0..tree.literal_count() as Literal).map(|literal| tree.monomial(literal));
            let word = |chunk: &[Exponent]| chunk.iter().rfold(0, |set, &e| set << 1 | u64::from(e > 0));
            let monomials = tree.leading_monomials(&[]).chain(literals);
            self.supports = monomials.flat_map(|monomial| monomial.chunks(64).map(word)).collect();
        }
        self.groups.clear();
        for lead in
            (0..tree.fixed.len()).chain(path.iter().map(|&literal| tree.fixed.len() + literal as usize))
        {
            let support = &self.supports[lead * words..][..words];
            let meets = |group: &&mut [u64]| group.iter().zip(support).any(|(a, b)| a & b != 0);
            match self.groups.chunks_exact_mut(words).find(meets) {
                Some(group) => group.iter_mut().zip(support).for_each(|(a, b)| *a &= b),
                None => self.groups.extend(support),
            }
            if self.groups.len() / words >= needed {
                return true;
            }
        }
        false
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
        if let Ok(exact) = whole_codimension(tree, &residues, &control.child().with_time_limit(time / 2)) {
            self.least.fetch_max(exact, Ordering::Relaxed);
            attempts.due = Duration::MAX;
            return Ok(());
        }
        let limited = control.child().with_time_limit(time);
        while attempts.subspace < tree.variables.min(tree.generators.len())
            && let Ok(bound) = restricted_codimension(tree, &residues, attempts.subspace + 1, &limited)
        {
            self.least.fetch_max(bound, Ordering::Relaxed);
            attempts.subspace += 1;
        }
        attempts.due = started.elapsed() * 3 / 2;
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

/// The codimension of the top-degree forms within a subspace. Each variable becomes a multiple of one coordinate
/// of that subspace, so that no form gains terms.
fn restricted_codimension(
    tree: &ChoiceTree,
    residues: &Residues,
    dimension: usize,
    control: &Control,
) -> Result<usize, Error> {
    let (field, mut stream) = (residues.field, Stream::starting_at(dimension as u64));
    let ring = Ring::numbered(Field::new(field.modulus())?, "x", dimension);
    let factors: Vec<u64> = (0..tree.variables).map(|_| 1 + stream.below(field.modulus() - 1)).collect();
    let mut forms = Vec::new();
    for (f, coefficients) in tree.generators.iter().zip(&residues.coefficients) {
        control.check()?;
        let degree = |exponents: &[Exponent]| exponents.iter().map(|&e| u64::from(e)).sum::<u64>();
        let top = degree(f.exponents(0));
        let terms = f.terms().zip(coefficients).filter(|((exponents, _), _)| degree(exponents) == top);
        let restricted = terms.map(|((exponents, _), &coefficient)| {
            let (mut monomial, mut coefficient) = (vec![0; dimension], coefficient);
            for (variable, &exponent) in exponents.iter().enumerate().filter(|(_, e)| **e > 0) {
                monomial[variable % dimension] = exponent.saturating_add(monomial[variable % dimension]);
                coefficient = field.mul(coefficient, field.pow(factors[variable], exponent.into()));
            }
            (monomial, coefficient.into())
        });
        forms.push(ring.polynomial(restricted)?);
    }
    codimension(&ring, &forms, control)
}
