//! The entry points: a Markov basis, a Gröbner basis and the Hilbert series of a toric ideal.

use termorder_poly::{Control, Exponent, TermOrder};

use super::binomial::{self, Binomial};
use super::columns::Columns;
use super::completion::{Completion, Order, Task};
use super::easy_columns::Core;
use super::lift::{Want, solve};
use super::mask::{Mask, with_width};
use super::moves::{self, Moves};
use super::simplicial;
use crate::thresholds::SIMPLICIAL_COLUMNS_PER_ROW;
use crate::{Error, HilbertSeries, Result};

/// A minimal set of binomials that generates `I_A`. A zero column gives `y - 1`.
///
/// The result is a function of `columns` alone. Its size may be exponential in theirs.
///
/// # Errors
/// If the columns differ in length, an exponent passes the limit, or more than 2,048 columns are left once
/// the repeated, decomposable and free ones are set aside; and when stopped.
pub fn markov_basis(columns: &[impl AsRef<[Exponent]>], control: &Control) -> Result<Vec<Binomial>> {
    let all = Columns::new(columns)?;
    let mut core = Core::new(&all, control)?;
    let moves = solve(&mut core, Want::Generators, control)?;
    let mut basis = Vec::with_capacity(core.relations.len() + moves.len());
    for relation in core.relations.iter() {
        basis.push(Binomial::new(relation, all.len(), |variable| variable)?);
    }
    for relation in moves.iter() {
        basis.push(Binomial::new(relation, all.len(), |variable| core.origin[variable])?);
    }
    Ok(basis)
}

/// The reduced Gröbner basis of `I_A`, by ascending leading monomial, which is [`Binomial::positive`].
///
/// # Errors
/// As for [`markov_basis`], with all columns counted, and if `order` has another number of variables.
pub fn groebner_basis(
    columns: &[impl AsRef<[Exponent]>],
    order: &TermOrder,
    control: &Control,
) -> Result<Vec<Binomial>> {
    order.check(columns.len())?;
    let mut generators = Moves::default();
    for binomial in markov_basis(columns, control)? {
        generators.push(binomial.entries());
    }
    let weights = Columns::new(columns)?.sums();
    let moves = with_width!(columns.len(), W => {
        let all = Mask::<W>::below(columns.len());
        let mut completion = Completion::<W>::new(weights.clone(), control);
        // The variable of a zero column is a unit, which must not be cancelled.
        let cancellable = all.iter().filter(|&variable| weights[variable] > 0).collect();
        completion.start(Task { variables: all, cancellable, order: Order::Given(order) });
        completion.run(&generators)?;
        completion.reduced_basis()
    })?;
    let mut basis = Vec::with_capacity(moves.len());
    for relation in moves.iter() {
        let binomial = Binomial::new(relation, columns.len(), |variable| variable)?;
        let [lead, _] = binomial.exponents();
        basis.push((lead, binomial));
    }
    basis.sort_by(|a, b| order.compare(&a.0, &b.0));
    Ok(basis.into_iter().map(|(_, binomial)| binomial).collect())
}

/// The Hilbert series of the algebra that the monomials generate, where column `j` has degree `degrees[j]`.
/// Zero columns are ignored, whatever their degree.
///
/// # Errors
/// As for [`markov_basis`]; if a nonzero column has degree zero; and if `degrees` is no grading of the
/// algebra, because the two sides of a relation differ in degree.
pub fn hilbert_series(
    columns: &[impl AsRef<[Exponent]>],
    degrees: &[u64],
    control: &Control,
) -> Result<HilbertSeries> {
    Error::check_length(columns.len(), degrees.len())?;
    let all = Columns::new(columns)?;
    let nonzero: Vec<usize> = (0..all.len()).filter(|&j| !all.is_zero(j)).collect();
    if nonzero.iter().any(|&j| degrees[j] == 0) {
        return Err(Error::ZeroDegree);
    }
    if all.rows > 0 && nonzero.len() > SIMPLICIAL_COLUMNS_PER_ROW * all.rows {
        let own: Vec<u64> = nonzero.iter().map(|&j| degrees[j]).collect();
        if let Some(series) = simplicial::hilbert_series(&all.select(&nonzero), &own, control)? {
            return Ok(series);
        }
    }
    let mut core = Core::new(&all, control)?;
    let basis = solve(&mut core, Want::GroebnerBasis, control)?;
    let proper = core.relations.iter().filter(|relation| relation.len() > 1);
    for relation in proper {
        check_homogeneous(relation, degrees, |variable| variable)?;
    }
    let kept: Vec<u64> = core.origin.iter().chain(&core.free).map(|&j| degrees[j]).collect();
    let mut leads = vec![0; basis.len() * kept.len()];
    for (relation, lead) in basis.iter().zip(leads.chunks_mut(kept.len().max(1))) {
        check_homogeneous(relation, degrees, |variable| core.origin[variable])?;
        for entry in relation.iter().filter(|entry| entry.value > 0) {
            lead[entry.variable] = binomial::exponent(entry.value)?;
        }
    }
    HilbertSeries::of_monomial_ideal(leads.chunks(kept.len().max(1)), &kept, control)
}

fn check_homogeneous(
    relation: &[moves::Entry],
    degrees: &[u64],
    column: impl Fn(usize) -> usize,
) -> Result<()> {
    let mut balance = 0;
    for entry in relation {
        binomial::exponent(entry.value)?;
        balance += i128::from(entry.value) * i128::from(degrees[column(entry.variable)]);
    }
    if balance == 0 { Ok(()) } else { Err(Error::NotHomogeneous(column(relation[0].variable))) }
}
