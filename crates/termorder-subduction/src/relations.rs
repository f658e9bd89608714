//! The relations among generators, and among their leading monomials.

use malachite::base::num::basic::traits::{NegativeOne, One};
use termorder_groebner::toric;
use termorder_poly::{Control, Exponent, Polynomial, Rational, Ring, TermOrder};

use crate::completion::{Basis, by_either_method};
use crate::criteria::subduction::Criterion;
use crate::elimination::Graph;
use crate::engine::Top;
use crate::factors::Combination;
use crate::grading::{degree, working_grading};
use crate::meter::Meter;
use crate::minimal::minimal_generators;
use crate::relation::markov_relations;
use crate::repeats::{last_multiples, ratio};
use crate::subducer::Subducer;
use crate::{Error, generator_degrees};

/// Generators of the ideal of relations, in one variable for each generator as given.
///
/// `grading` is as in [`generator_degrees`]; total degree and the first variable are tried without it. With
/// a grading the relations are minimal, and come from a SAGBI basis or from elimination, whichever is found
/// first; the result is the same.
///
/// # Errors
/// If the rings do not fit, `grading` is not as described, an exponent is too large, and when stopped.
pub fn relations(
    ring: &Ring,
    generators: &[Polynomial],
    grading: Option<&[u64]>,
    control: &Control,
) -> Result<Vec<Polynomial>, Error> {
    let grading = working_grading(ring, generators, grading)?;
    around_constants(ring, generators, control, |generators| match &grading {
        Some(grading) => {
            let mut all = around_repeats(ring, generators, control, |distinct| {
                graded_relations(ring, distinct, grading, control)
            })?;
            let (degrees, order) = (generator_degrees(ring, generators, grading)?, TermOrder::grevlex());
            let degree_of = |f: &Polynomial| degree(&degrees, f.exponents(0));
            all.sort_by(|f, g| {
                degree_of(f).cmp(&degree_of(g)).then_with(|| order.compare(f.exponents(0), g.exponents(0)))
            });
            Ok(all)
        }
        None => {
            around_repeats(ring, generators, control, |distinct| ungraded_relations(ring, distinct, control))
        }
    })
}

/// Generators of the toric ideal of relations among the leading monomials, minimal where it is graded.
///
/// They are binomials with the coefficients 1 and -1, in one variable for each generator; a constant gives
/// `y - 1` and zero gives `y`.
///
/// # Errors
/// If the rings or the order do not fit, an exponent is too large, and when stopped.
pub fn toric_relations(
    ring: &Ring,
    generators: &[Polynomial],
    order: &TermOrder,
    control: &Control,
) -> Result<Vec<Polynomial>, Error> {
    ring.check(generators)?;
    order.check(ring.variable_count())?;
    let lead = |f: &Polynomial| ring.polynomial(f.leading_exponents(order).map(|lead| (lead, Rational::ONE)));
    let monomials: Vec<Polynomial> = generators.iter().map(lead).collect::<Result<_, _>>()?;
    around_constants(ring, &monomials, control, |monomials| {
        let symbols = Ring::numbered(ring.field(), "y", monomials.len());
        let leads: Vec<&[Exponent]> = monomials.iter().map(|f| f.exponents(0)).collect();
        let monic = |binomial: &toric::Binomial| -> Result<Polynomial, Error> {
            control.check()?;
            let f = binomial.to_polynomial(&symbols)?;
            Ok(if *f.coefficient(0) == 1u32 { f } else { f.scale(&Rational::NEGATIVE_ONE)? })
        };
        let binomials = toric::markov_basis(&leads, control)?;
        check_room_for_binomials(binomials.len(), leads.len(), control)?;
        binomials.iter().map(monic).collect()
    })
}

/// The relation `y - c` for each constant, and then those that `others` gives for the other generators.
fn around_constants(
    ring: &Ring,
    generators: &[Polynomial],
    control: &Control,
    others: impl FnOnce(&[Polynomial]) -> Result<Vec<Polynomial>, Error>,
) -> Result<Vec<Polynomial>, Error> {
    let (constants, positions): (Vec<usize>, Vec<usize>) =
        (0..generators.len()).partition(|&index| generators[index].is_constant());
    if constants.is_empty() {
        return others(generators);
    }
    check_room_for_binomials(constants.len(), generators.len(), control)?;
    let symbols = Ring::numbered(ring.field(), "y", generators.len());
    let mut all = Vec::new();
    for index in constants {
        let value = generators[index].terms().map(|(_, c)| (vec![0; generators.len()], c.clone()));
        all.push(symbols.variable(index).sub(&symbols.polynomial(value)?)?);
    }
    all.extend(among(&symbols, generators, &positions, others)?);
    Ok(all)
}

/// The relations that `others` gives for the generators that are no multiple of a later one, and then a linear
/// relation for each repeat. If the former are in reduced echelon form, so are all.
fn around_repeats(
    ring: &Ring,
    generators: &[Polynomial],
    control: &Control,
    others: impl FnOnce(&[Polynomial]) -> Result<Vec<Polynomial>, Error>,
) -> Result<Vec<Polynomial>, Error> {
    let last = last_multiples(generators, control)?;
    let (positions, repeats): (Vec<usize>, Vec<usize>) =
        (0..generators.len()).partition(|&index| last[index] == index);
    if repeats.is_empty() {
        return others(generators);
    }
    check_room_for_binomials(repeats.len(), generators.len(), control)?;
    let symbols = Ring::numbered(ring.field(), "y", generators.len());
    let mut all = among(&symbols, generators, &positions, others)?;
    let distinct = all.len();
    for index in repeats {
        control.check()?;
        let mut value = symbols.variable(last[index]);
        if let Some(linear) = all[..distinct].iter().find(|f| f.exponents(0) == value.exponents(0)) {
            value = value.sub(linear)?;
        }
        all.push(
            symbols
                .variable(index)
                .sub(&value.scale(&ratio(&generators[index], &generators[last[index]]))?)?,
        );
    }
    Ok(all)
}

/// Refuses so many binomials in so many variables if they would take gigabytes, each term having all its exponents.
fn check_room_for_binomials(count: usize, variables: usize, control: &Control) -> Result<(), Error> {
    let bytes = count.saturating_mul(2 * size_of::<Exponent>() * variables);
    if bytes >> 31 != 0 { Err(Error::TooLarge) } else { Ok(control.check_room_for(bytes)?) }
}

/// The relations that `find` gives for the generators at `positions`, in `symbols`, which stand for all of them.
fn among(
    symbols: &Ring,
    generators: &[Polynomial],
    positions: &[usize],
    find: impl FnOnce(&[Polynomial]) -> Result<Vec<Polynomial>, Error>,
) -> Result<Vec<Polynomial>, Error> {
    let spread = |(exponents, coefficient): (&[Exponent], &Rational)| {
        let mut spread = vec![0; generators.len()];
        positions.iter().zip(exponents).for_each(|(&position, &e)| spread[position] = e);
        (spread, coefficient.clone())
    };
    let relations = find(&positions.iter().map(|&index| generators[index].clone()).collect::<Vec<_>>())?;
    relations.iter().map(|relation| Ok(symbols.polynomial(relation.terms().map(spread))?)).collect()
}

/// The lifts of generators of the toric ideal. If the members are a SAGBI basis, these generate their relations.
fn lifts(subducer: &mut Subducer, meter: &mut Meter) -> Result<Vec<Combination>, Error> {
    subducer.engine.keeps_derivations = true;
    let relations = markov_relations(subducer.leads.monoid(), meter.control)?;
    check_room_for_binomials(relations.len(), subducer.multipliers.len(), meter.control)?;
    relations
        .into_iter()
        .map(|relation| Ok(subducer.lift(&subducer.among_elements(relation), meter)?.derivation))
        .collect()
}

fn ungraded_relations(
    ring: &Ring,
    generators: &[Polynomial],
    control: &Control,
) -> Result<Vec<Polynomial>, Error> {
    for order in [TermOrder::grevlex(), TermOrder::lex()] {
        let mut subducer = Subducer::new(ring, generators, &order, control)?;
        let mut criterion = Criterion { subducer: &mut subducer, grading: None, proofs: None };
        if !matches!(Meter::new(control).briefly(|meter| criterion.first_failure(meter))?, Some(None)) {
            continue;
        }
        let expressions = subducer.expressions();
        let expand = |lift: &Combination| Ok(expressions.expand(lift, control)?.monic(&TermOrder::grevlex()));
        return lifts(&mut subducer, &mut Meter::new(control))?.iter().map(expand).collect();
    }
    Graph::new(ring, generators, control)?.relations(None, control)
}

fn graded_relations(
    ring: &Ring,
    generators: &[Polynomial],
    grading: &[u64],
    control: &Control,
) -> Result<Vec<Polynomial>, Error> {
    let degrees = generator_degrees(ring, generators, grading)?;
    // The relations of the basis, and those that write each generator in it, go over into all relations.
    let from_basis = |basis: &mut Basis, control: &Control| {
        let mut meter = Meter::new(control);
        let mut combinations = lifts(&mut basis.subducer, &mut meter)?;
        for generator in 0..generators.len() as u32 {
            combinations
                .push(basis.subducer.subduce(&[(generator, 1)], Top::Subduce, &mut meter)?.derivation);
        }
        basis.expand(&combinations, control)
    };
    let by_elimination =
        |control: &Control| Graph::new(ring, generators, control)?.relations(Some(&degrees), control);
    let relations = by_either_method(ring, generators, grading, true, control, from_basis, by_elimination)?;
    minimal_generators(&Ring::numbered(ring.field(), "y", generators.len()), relations, &degrees, control)
}
