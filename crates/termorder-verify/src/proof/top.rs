//! The heaviest terms of an element of the algebra, found without multiplying out its products.
//!
//! Let a weight, whose entries may have any sign, give each generator one heaviest term. If the generators are a SAGBI
//! basis with those leading terms, then each element of the algebra is a combination of products with different leading
//! monomials. The heaviest of these cannot cancel, so each heaviest monomial of the element is generated.

use std::collections::BTreeMap;

use termorder_poly::{Control, Exponent, Integer, Polynomial, TermOrder};

use super::format::Top;
use crate::class::CheckedClass;
use crate::error::{Error, fits, rejected, require};
use crate::expression::{product, words};
use crate::format::{Question, Term};
use crate::input::{Input, integer};
use crate::verdict::is_generated;

/// The terms of a polynomial down to some depth. The key says how much lighter they are than a given weight.
type Layers = BTreeMap<Integer, Polynomial>;

/// Checks that the generators are no SAGBI basis for the class of the weight, and gives its leading monomials.
pub(super) fn check<'a>(
    input: &'a Input,
    top: &Top,
    control: &Control,
) -> Result<Vec<Option<&'a [Exponent]>>, Error> {
    let weight = top.weight.iter().map(|entry| integer(entry)).collect::<Result<Vec<_>, _>>()?;
    require(weight.len() == input.ring.variable_count(), "the weight has the wrong length")?;
    let weigh = |monomial: &[Exponent]| -> Integer {
        monomial.iter().zip(&weight).map(|(&e, w)| Integer::from(e) * w).sum()
    };
    let (mut leads, mut generators) = (Vec::new(), Vec::new());
    for f in &input.generators {
        let mut terms: Vec<_> = f.terms().map(|(monomial, c)| (weigh(monomial), monomial, c)).collect();
        terms.sort_by(|a, b| b.0.cmp(&a.0));
        require(terms.len() < 2 || terms[0].0 > terms[1].0, "a generator has two heaviest terms")?;
        let mut layers = Layers::new();
        for (own, monomial, c) in &terms {
            let c = f.field().mul(c, &f.field().inverse(terms[0].2).expect("it is not zero"));
            add(&mut layers, &terms[0].0 - own, input.ring.polynomial([(monomial, c)])?)?;
        }
        leads.push(terms.first().map(|term| term.1));
        generators.push(layers);
    }

    // The first product is taken as it is. From then on, each cancels the term of its own leading monomial.
    let (class, floor, mut element) =
        (CheckedClass::with_leads(input, leads), integer(&top.floor)?, Layers::new());
    for (index, factors) in top.products.iter().enumerate() {
        let lead = class.lead(&Term::new(String::new(), Vec::new(), factors.clone()))?;
        let depth = weigh(&lead) - &floor;
        let coefficient = match element.get(&-&depth).and_then(|layer| layer.terms().find(|t| t.0 == lead)) {
            _ if index == 0 => 1.into(),
            Some((_, coefficient)) => input.ring.field().neg(coefficient),
            None => continue,
        };
        let mut value = Layers::from([(Integer::from(0), input.ring.one().scale(&coefficient)?)]);
        for &(generator, mut power) in factors {
            let mut square = generators[generator].clone();
            while power > 0 {
                if power % 2 == 1 {
                    value = multiply(&value, &square, &depth, control)?;
                }
                power /= 2;
                if power > 0 {
                    square = multiply(&square, &square, &depth, control)?;
                }
            }
        }
        require(depth >= 0, "a product is below the floor")?;
        value.into_iter().try_for_each(|(drop, layer)| add(&mut element, drop - &depth, layer))?;
        check_size(&element)?;
    }
    let heaviest = element.values().next().ok_or_else(|| rejected("no term is left above the floor"))?;
    let monomial = heaviest.leading_exponents(&TermOrder::grevlex()).expect("a layer is not zero");
    let leads: Vec<&[Exponent]> = class.leads.iter().flatten().copied().collect();
    require(!is_generated(monomial, &leads, Question::Sagbi, control)?, "the heaviest term is generated")?;
    Ok(class.leads)
}

fn add(layers: &mut Layers, key: Integer, terms: Polynomial) -> Result<(), Error> {
    let sum = match layers.remove(&key) {
        Some(layer) => layer.add(&terms)?,
        None => terms,
    };
    layers.extend((!sum.is_zero()).then_some((key, sum)));
    Ok(())
}

fn multiply(f: &Layers, g: &Layers, depth: &Integer, control: &Control) -> Result<Layers, Error> {
    let mut layers = Layers::new();
    for (index, (drop, left)) in f.iter().enumerate() {
        for (more, right) in g.range(..=depth - drop) {
            control.check()?;
            add(&mut layers, drop + more, product(left, right, control)?)?;
        }
        if index.is_power_of_two() || layers.len() > 1 << 20 {
            check_size(&layers)?;
        }
    }
    Ok(layers)
}

fn check_size(layers: &Layers) -> Result<(), Error> {
    let size = layers.values().map(|f| f.len() * (f.variable_count() / 2 + words(f) + 24)).sum();
    fits(size, 1, "the top of a witness")
}
