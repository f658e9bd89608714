//! The criterion of Sturmfels ("Gröbner Bases and Convex Polytopes", Theorem 11.4; section 2.2 of the paper).
//!
//! Let `A` hold the leading exponents for a weight `w`. Generators are a SAGBI basis exactly if the initial ideal of
//! their relations for the weight `A^T w` is the toric ideal of their leading terms.

use termorder_groebner::{groebner_basis, normal_form};
use termorder_poly::{Control, Natural, Polynomial, Ring, TermOrder};

use crate::expressions::leading_term_binomial;
use crate::relation::markov_relations;
use crate::weight::weigh;
use crate::{Error, Monoid};

/// Whether the initial ideal of `relations` holds the relations of the leading terms; the other inclusion is
/// always true. Term `leads[i]` leads generator `i` under `weight`, and those terms generate `monoid`.
///
/// The weight `A^T w` has ties, so the initial forms are those of a Gröbner basis for an order that refines it,
/// and they are a Gröbner basis for that order again.
pub(crate) fn degenerates_to_toric(
    (ring, generators): (&Ring, &[Polynomial]),
    relations: &[Polynomial],
    (weight, leads, monoid): (&[Natural], &[usize], &Monoid),
    control: &Control,
) -> Result<bool, Error> {
    let weights: Vec<Natural> = monoid.generators().into_iter().map(|lead| weigh(weight, lead)).collect();
    let order = TermOrder::weight(weights.iter().cloned());
    let symbols = Ring::numbered(ring.field(), "y", generators.len());
    let mut forms = Vec::new();
    for f in groebner_basis(&symbols, relations, &order, control)? {
        let top = f.leading_exponents(&order).map(|lead| weigh(&weights, lead));
        let terms = f.terms().filter(|(monomial, _)| Some(weigh(&weights, monomial)) == top);
        forms.push(symbols.polynomial(terms.map(|(monomial, c)| (monomial, c.clone())))?);
    }
    for relation in markov_relations(monoid, control)? {
        let binomial = leading_term_binomial(ring.field(), generators, leads, &relation, control)?;
        if !normal_form(&symbols, &binomial, &forms, &order, control)?.is_zero() {
            return Ok(false);
        }
    }
    Ok(true)
}
