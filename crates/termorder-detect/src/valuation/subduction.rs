//! Subduction in `K[t][x]` that takes the lowest power of `t` first, and that is sure to end.
//!
//! It may go on for ever, as when `1 / (1 - t)` is written out as a series. But for homogeneous generators only finitely
//! many products `b_1..b_k` are ever subtracted from `w`. They have different leading monomials, so some `k x k` minor of
//! their coefficients is a unit of `K[[t]]`. If the remainder is a multiple of `t^N`, then so is each larger minor of
//! `w, b_1..b_k`. Such a minor has at most the sum of their degrees in `t`. Once `N` is beyond that sum, it is zero: the
//! ranks agree, and the remainder tends to zero.

use std::collections::BTreeMap;
use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;
use termorder_control::Control;
use termorder_poly::coefficients::{Coefficients, Number};
use termorder_poly::{Exponent, Field, Polynomial, Rational, TermOrder};
use termorder_subduction::Monoid;

use crate::Error;

/// For each power of `t` in ascending order, the columns of its monomials with their coefficients.
type Layers = Vec<(u64, Vec<(usize, Number)>)>;

/// Generators in whose ring `t` is the last variable. Each has its leading term at `t^0`, with the coefficient 1.
pub(super) struct Subducer<'a> {
    pub(super) generators: &'a [Polynomial],
    /// The monoid of their leading monomials, without `t`.
    pub(super) monoid: &'a Monoid,
    pub(super) order: &'a TermOrder,
    pub(super) control: &'a Control,
}

/// The monomials that have been met, in that sequence.
#[derive(Default)]
struct Columns {
    monomials: Vec<Vec<Exponent>>,
    places: FxHashMap<Vec<Exponent>, usize>,
}

impl Columns {
    fn layers(&mut self, f: &Polynomial) -> Layers {
        let mut layers = BTreeMap::<u64, Vec<_>>::new();
        for (exponents, coefficient) in f.terms() {
            let (&power, monomial) = exponents.split_last().expect("t is a variable");
            let column = self.places.get(monomial).copied().unwrap_or_else(|| {
                self.places.insert(monomial.to_vec(), self.monomials.len());
                self.monomials.push(monomial.to_vec());
                self.monomials.len() - 1
            });
            layers.entry(power.into()).or_default().push((column, coefficient.clone().into()));
        }
        layers.into_iter().collect()
    }
}

fn degree_in_t(layers: &Layers) -> u64 {
    layers.last().map_or(0, |(power, _)| *power)
}

impl Subducer<'_> {
    /// The product of the generators with these powers.
    pub(super) fn product(&self, powers: &[Exponent]) -> Result<Polynomial, Error> {
        let first = &self.generators[0];
        let one = [(vec![0; first.variable_count()], Rational::from(1))];
        let mut product = Polynomial::from_terms(first.field(), first.variable_count(), one)?;
        for (f, &power) in self.generators.iter().zip(powers).filter(|(_, power)| **power > 0) {
            product = product.mul_with(&f.pow_with(power, self.control)?, self.control)?;
        }
        Ok(product)
    }

    /// Subduces a homogeneous `f`. Unless that tends to zero, the result is the first remainder whose leading monomial
    /// is outside the monoid, divided by its lowest power of `t`.
    pub(super) fn remainder(&self, f: &Polynomial) -> Result<Option<Polynomial>, Error> {
        let (field, mut columns) = (f.field(), Columns::default());
        let mut rest = BTreeMap::<u64, Vec<Number>>::new();
        let add = |rest: &mut BTreeMap<u64, Vec<Number>>, factor: &Number, shift: u64, layers: &Layers| {
            for (power, terms) in layers {
                let layer = rest.entry(power + shift).or_default();
                for (column, coefficient) in terms {
                    if layer.len() <= *column {
                        layer.resize(column + 1, Field::ZERO);
                    }
                    field.add_product(&mut layer[*column], factor, coefficient);
                }
            }
        };
        let start = columns.layers(f);
        add(&mut rest, &Field::ONE, 0, &start);
        let (mut precision, mut products) = (degree_in_t(&start), FxHashMap::<usize, Layers>::default());
        while let Some((&power, layer)) = rest.first_key_value().filter(|(power, _)| **power <= precision) {
            self.control.check()?;
            let used = (0..layer.len()).filter(|&column| !Field::is_zero(&layer[column]));
            let Some(lead) =
                used.max_by(|&a, &b| self.order.compare(&columns.monomials[a], &columns.monomials[b]))
            else {
                rest.pop_first();
                continue;
            };
            let factor = field.cancelling(&layer[lead], &Field::ONE).1;
            let product = match products.entry(lead) {
                Entry::Occupied(known) => known.into_mut(),
                Entry::Vacant(vacant) => {
                    let Some(powers) = self.monoid.factor(&columns.monomials[lead], self.control)? else {
                        return Ok(Some(assemble(f, &columns, power, rest)?));
                    };
                    let layers = columns.layers(&self.product(&powers)?);
                    precision += degree_in_t(&layers);
                    vacant.insert(layers)
                }
            };
            add(&mut rest, &factor, power, product);
        }
        Ok(None)
    }
}

/// The polynomial of `rest` over `t^lowest`, in the ring of `f`.
fn assemble(
    f: &Polynomial,
    columns: &Columns,
    lowest: u64,
    rest: BTreeMap<u64, Vec<Number>>,
) -> Result<Polynomial, Error> {
    let terms = rest.into_iter().flat_map(|(power, layer)| {
        let power = Exponent::try_from(power - lowest).expect("no product has a higher degree");
        columns.monomials.iter().map(move |monomial| [&monomial[..], &[power]].concat()).zip(layer)
    });
    Ok(Polynomial::from_terms(
        f.field(),
        f.variable_count(),
        terms.map(|(monomial, c)| (monomial, c.rational())),
    )?)
}
