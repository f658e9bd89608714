//! The cone of the weights under which some polynomials keep their leading monomials.
//!
//! For a reduced Gröbner or SAGBI basis these are all the weights with the same initial ideal or algebra, which
//! Borovik, Duff and Shehu call `C[w]`.

use std::collections::BTreeSet;

use malachite::base::num::arithmetic::traits::Gcd;
use termorder_control::Control;
use termorder_poly::{Integer, Polynomial, Ring, TermOrder};
use termorder_polyhedra::{Constraints, Polyhedron, irredundant_cone_rows};

use crate::Error;

/// The facets of the class of `order`: the irredundant primitive rows `a` with `a.w > 0`, those of `w > 0` among them.
///
/// ```
/// use termorder_detect::{Control, Field, Ring, TermOrder, class_cone};
///
/// let ring = Ring::new(Field::RATIONALS, ["x", "y"])?;
/// let facets = class_cone(&ring, &[ring.parse("x^2 + y^4")?], &TermOrder::lex(), &Control::new())?;
/// assert_eq!(facets, [[1, -2], [0, 1]]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If the rings or the order do not fit, and when stopped.
pub fn class_cone(
    ring: &Ring,
    generators: &[Polynomial],
    order: &TermOrder,
    control: &Control,
) -> Result<Vec<Vec<Integer>>, Error> {
    let rows = rows(ring, generators, order, control)?;
    let kept = irredundant_cone_rows(&rows, control)?;
    Ok(kept.into_iter().map(|index| rows[index].iter().map(|&entry| entry.into()).collect()).collect())
}

/// The closure of that class.
pub(crate) fn closed_class_cone(
    ring: &Ring,
    generators: &[Polynomial],
    order: &TermOrder,
    control: &Control,
) -> Result<Polyhedron, Error> {
    let mut constraints = Constraints::new(ring.variable_count());
    for row in rows(ring, generators, order, control)?.iter().rev() {
        constraints.inequality(&[&[0], &row[..]].concat())?;
    }
    Ok(Polyhedron::from_constraints(&constraints, control)?)
}

/// Distinct primitive rows that cut out the class, in descending order.
fn rows(
    ring: &Ring,
    generators: &[Polynomial],
    order: &TermOrder,
    control: &Control,
) -> Result<Vec<Vec<i64>>, Error> {
    ring.check(generators)?;
    order.check(ring.variable_count())?;
    let variables = 0..ring.variable_count();
    let mut rows: BTreeSet<Vec<i64>> =
        variables.clone().map(|i| variables.clone().map(|j| (i == j).into()).collect()).collect();
    for (f, lead) in generators.iter().filter_map(|f| Some((f, f.leading_exponents(order)?))) {
        // The row of a term that divides the leading one follows from `w > 0`.
        for (term, _) in f.terms().filter(|(term, _)| term.iter().zip(lead).any(|(a, b)| a > b)) {
            control.check()?;
            let row = lead.iter().zip(term).map(|(&a, &b)| i64::from(a) - i64::from(b));
            let content =
                row.clone().fold(0, |content, entry| entry.unsigned_abs().gcd(content)).cast_signed();
            rows.insert(row.map(|entry| entry / content).collect());
        }
    }
    Ok(rows.into_iter().rev().collect())
}
