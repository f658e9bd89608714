//! Minimal generators of a homogeneous ideal, in a form that depends on the ideal alone.
//!
//! In each degree they are the reduced echelon form of the normal forms modulo the ideal of the lower
//! degrees. Mostly few multiples of the lower generators are linked to the candidates by shared monomials,
//! and then linear algebra on those gives the normal forms. Otherwise a Gröbner basis does.

use rustc_hash::{FxHashMap, FxHashSet};
use termorder_groebner::{groebner_basis, normal_form};
use termorder_poly::{Control, Exponent, Polynomial, Ring, TermOrder};

use crate::Error;
use crate::engine::Top;
use crate::factors::{Factorizer, Factors};
use crate::grading::degree;
use crate::meter::Meter;
use crate::subducer::Subducer;
use crate::thresholds::CACHE;

/// The linked multiples are given up when they have this many terms for each term of the candidates.
const GROWTH: usize = 64;

/// `generators` are homogeneous when the variables have these positive degrees.
pub(crate) fn minimal_generators(
    ring: &Ring,
    mut generators: Vec<Polynomial>,
    degrees: &[u64],
    control: &Control,
) -> Result<Vec<Polynomial>, Error> {
    let order = TermOrder::weight(degrees.iter().copied());
    let degree_of = |f: &Polynomial| degree(degrees, f.exponents(0));
    generators.retain(|f| !f.is_zero());
    generators.sort_by_cached_key(degree_of);
    // `basis` is a Gröbner basis of the first `covered` minimal generators.
    let (mut minimal, mut basis, mut covered) = (Vec::new(), Vec::new(), 0);
    for candidates in generators.chunk_by(|f, g| degree_of(f) == degree_of(g)) {
        if let Some(multiples) = linked_multiples(ring, &minimal, candidates, control)? {
            minimal.extend(reduced_echelon_form(ring, &multiples, candidates, control)?);
            continue;
        }
        if covered < minimal.len() {
            basis.extend_from_slice(&minimal[covered..]);
            (basis, covered) = (groebner_basis(ring, &basis, &order, control)?, minimal.len());
        }
        let forms = candidates.iter().map(|f| normal_form(ring, f, &basis, &order, control));
        minimal.extend(reduced_echelon_form(ring, &[], &forms.collect::<Result<Vec<_>, _>>()?, control)?);
    }
    Ok(minimal)
}

/// The monomial multiples of `lower` that are joined to a candidate by a chain of shared monomials, unless
/// they are too many. No other multiple can take part in a reduction of the candidates.
fn linked_multiples(
    ring: &Ring,
    lower: &[Polynomial],
    candidates: &[Polynomial],
    control: &Control,
) -> Result<Option<Vec<Polynomial>>, Error> {
    // The terms of `lower`, as their generator and support, by their first variable.
    let mut terms = vec![Vec::new(); ring.variable_count()];
    for f in lower {
        for (exponents, _) in f.terms() {
            let support: Vec<(usize, Exponent)> =
                exponents.iter().copied().enumerate().filter(|&(_, e)| e > 0).collect();
            terms[support[0].0].push((f, support));
        }
    }
    let monomials = |f: &Polynomial| f.terms().map(|(exponents, _)| exponents.to_vec()).collect::<Vec<_>>();
    let mut seen: FxHashSet<Vec<Exponent>> = candidates.iter().flat_map(monomials).collect();
    let mut waiting: Vec<Vec<Exponent>> = seen.iter().cloned().collect();
    let mut allowance = GROWTH * candidates.iter().map(Polynomial::len).sum::<usize>();
    let (mut shifts, mut multiples) = (FxHashSet::default(), Vec::new());
    while let Some(monomial) = waiting.pop() {
        control.check()?;
        let near = (0..monomial.len()).filter(|&variable| monomial[variable] > 0).flat_map(|v| &terms[v]);
        for (f, support) in near.filter(|(_, support)| support.iter().all(|&(v, e)| e <= monomial[v])) {
            let mut shift = monomial.clone();
            support.iter().for_each(|&(variable, e)| shift[variable] -= e);
            if !shifts.insert((std::ptr::from_ref(*f), shift.clone())) {
                continue;
            }
            let Some(rest) = allowance.checked_sub(f.len()) else { return Ok(None) };
            allowance = rest;
            let shifted =
                |exponents: &[Exponent]| exponents.iter().zip(&shift).map(|(a, b)| a + b).collect::<Vec<_>>();
            let multiple =
                ring.polynomial(f.terms().map(|(exponents, c)| (shifted(exponents), c.clone())))?;
            waiting.extend(monomials(&multiple).into_iter().filter(|monomial| seen.insert(monomial.clone())));
            multiples.push(multiple);
        }
    }
    Ok(Some(multiples))
}

/// Subduction in which a monomial only factors as one pivot is Gaussian elimination.
#[derive(Default)]
struct Pivots(FxHashMap<Vec<Exponent>, u32>);

impl Factorizer for Pivots {
    fn factor(
        &mut self,
        exponents: &[Exponent],
        factors: &mut Factors,
        _: &mut Meter,
    ) -> Result<bool, Error> {
        Ok(self.0.get(exponents).map(|&pivot| *factors = vec![(pivot, 1)]).is_some())
    }
}

/// Those rows of the reduced echelon form of `known` and `rows` whose pivots `known` alone does not have.
fn reduced_echelon_form(
    ring: &Ring,
    known: &[Polynomial],
    rows: &[Polynomial],
    control: &Control,
) -> Result<Vec<Polynomial>, Error> {
    let order = TermOrder::grevlex();
    let mut engine = Subducer::loaded(ring, &[known, rows].concat(), &order, CACHE, control)?.engine;
    let (mut pivots, mut meter, mut new) = (Pivots::default(), Meter::new(control), Vec::new());
    for index in 0..known.len() + rows.len() {
        let row = engine.subduce(&[(index as u32, 1)], Top::Subduce, &mut pivots, &mut meter)?.row;
        if let Some(&lead) = row.monomials.first() {
            let (lead, pivot) = (engine.products.monomials.exponents(lead), engine.products.push(row) as u32);
            new.extend((index >= known.len()).then(|| (lead.clone(), pivot)));
            pivots.0.insert(lead, pivot);
            engine.forget_factorisations();
        }
    }
    new.sort_unstable_by(|(a, _), (b, _)| order.compare(a, b));
    let mut reduced = Vec::new();
    for (_, pivot) in new {
        let row = engine.subduce(&[(pivot, 1)], Top::Keep, &mut pivots, &mut meter)?.row;
        reduced.push(engine.products.polynomial(&row, &row.coefficients[0].rational(), control)?);
    }
    Ok(reduced)
}

#[cfg(test)]
mod tests {
    use termorder_poly::Field;

    use super::*;

    #[test]
    fn the_result_does_not_depend_on_the_generators_or_the_method() {
        let (ring, control) = (Ring::numbered(Field::RATIONALS, "y", 4), Control::new());
        let parse = |texts: &[&str]| texts.iter().map(|text| ring.parse(text).unwrap()).collect::<Vec<_>>();
        let minimal = |generators| minimal_generators(&ring, generators, &[1; 4], &control).unwrap();
        let (quadric, cubic) = ("y1*y2 + y3^2 - y2*y4", "y4^3 + y1*y3^2");
        let few = parse(&[quadric, cubic, "y1^12"]);
        assert_eq!(linked_multiples(&ring, &few[..2], &parse(&["y3^12"]), &control), Ok(None));
        let many = groebner_basis(&ring, &few, &TermOrder::lex(), &control).unwrap();
        assert!(many.len() > 3 && minimal(few.clone()).len() == 3);
        assert_eq!(minimal(many), minimal(few));
    }
}
