//! The walk of FGLM modulo one prime.
//!
//! Monomials are visited upwards in the new order. Each is either independent of the earlier ones in the
//! quotient, and so standard, or gives an element of the new basis.

use termorder_poly::{Control, Exponent, TermOrder};

use super::quotient::{Product, Quotient};
use crate::Result;
use crate::linear::Fractions;
use crate::linear::kernel::Modulus;
use crate::monomial::divides;

/// A monomial that was visited: `variable` times the standard monomial `parent` of the new order.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Step {
    pub(super) monomial: Vec<Exponent>,
    pub(super) parent: usize,
    pub(super) variable: usize,
}

/// The new standard monomials, ascending from 1, and the new leading monomials.
#[derive(PartialEq, Eq)]
pub(super) struct Shape {
    pub(super) standard: Vec<Step>,
    pub(super) leads: Vec<Step>,
}

/// The shape, and for each leading monomial the coefficients of the smaller standard ones in its element.
pub(super) type Image<W> = (Shape, Vec<Vec<W>>);

/// Walks with the normal forms that `reduce` takes into the field. `None` if it cannot.
pub(super) fn walk<M: Modulus>(
    quotient: &mut Quotient,
    order: &TermOrder,
    modulus: M,
    mut reduce: impl FnMut(&Fractions) -> Option<Vec<M::Word>>,
    control: &Control,
) -> Result<Option<Image<M::Word>>> {
    let (dimension, variables, field) = (quotient.dimension(), quotient.variable_count(), modulus.field());
    let words =
        |sums: &[u64]| -> Vec<M::Word> { sums.iter().map(|&sum| M::word(modulus.residue(sum))).collect() };
    let mut products: Vec<Vec<Product<Vec<M::Word>>>> = (0..variables).map(|_| Vec::new()).collect();
    let (mut shape, mut tails) = (Shape { standard: Vec::new(), leads: Vec::new() }, Vec::new());
    // The coordinates of the new standard monomials, and an echelon form of them: each row has its pivot's
    // place, its coordinates, and after those the combination of monomials that it stands for.
    let (mut vectors, mut rows) = (Vec::<Vec<M::Word>>::new(), Vec::<(usize, Vec<M::Word>)>::new());
    let mut descending = vec![Step { monomial: vec![0; variables], parent: 0, variable: 0 }];
    while let Some(step) = descending.pop() {
        control.check()?;
        if shape.leads.iter().any(|lead| divides(&lead.monomial, &step.monomial)) {
            continue;
        }
        let mut sums = vec![0; dimension + vectors.len()];
        if let Some(parent) = vectors.get(step.parent) {
            let count = parent.iter().rposition(|&c| c.into() != 0).map_or(0, |last| last + 1);
            let known = &mut products[step.variable];
            for product in &quotient.products(step.variable, count)?[known.len()..] {
                control.check()?;
                known.push(match product {
                    Product::Standard(index) => Product::Standard(*index),
                    Product::Form(form) => match reduce(form) {
                        Some(form) => Product::Form(form),
                        None => return Ok(None),
                    },
                });
            }
            for (c, product) in parent.iter().map(|&c| c.into()).zip(known).filter(|(c, _)| *c != 0) {
                match product {
                    Product::Standard(index) => sums[*index] = field.add(modulus.residue(sums[*index]), c),
                    Product::Form(form) => modulus.subtract_dense(&mut sums, field.sub(0, c), form),
                }
            }
        } else {
            sums[0] = 1;
        }
        let vector = words(&sums[..dimension]);
        for (place, row) in &rows {
            match modulus.residue(sums[*place]) {
                0 => {}
                factor => modulus.subtract_dense(&mut sums[*place..], factor, row),
            }
        }
        let Some(place) = sums[..dimension].iter().position(|&sum| modulus.residue(sum) != 0) else {
            tails.push(words(&sums[dimension..]));
            shape.leads.push(step);
            continue;
        };
        sums.push(1);
        let inverse = field.inverse(modulus.residue(sums[place])).expect("a pivot is not zero");
        rows.push((
            place,
            sums[place..].iter().map(|&sum| M::word(field.mul(modulus.residue(sum), inverse))).collect(),
        ));
        for variable in 0..variables {
            let mut monomial = step.monomial.clone();
            monomial[variable] += 1;
            if let Err(slot) = descending.binary_search_by(|other| order.compare(&monomial, &other.monomial))
            {
                descending.insert(slot, Step { monomial, parent: vectors.len(), variable });
            }
        }
        vectors.push(vector);
        shape.standard.push(step);
    }
    Ok(Some((shape, tails)))
}
