//! Tables of the products that span an algebra or an ideal in low degrees.
//!
//! A *factor* is a variable or, numbered after the variables, a generator. An algebra is spanned by the
//! products of generators, and an ideal by the products of a monomial and one generator. A *piece* is the
//! set of all such products of one multidegree, which spans the part of that multidegree.

use std::ops::Range;
use std::sync::OnceLock;

use termorder_control::{Control, Stopped};
use termorder_machine::hash::{mix, monomial_hash, variable_hash};
use termorder_poly::Exponent;

use super::sample::{Sampler, Span, generic_degrees};
use super::sparse_rank::sparse_rank;
use crate::Error;
use crate::tree::ChoiceTree;

pub(super) const MAX_FACTORS: usize = 6;
/// This many points in a row that add nothing end the search for a piece's rank.
const IDLE_POINTS: usize = 1;
/// The same in small fields, where a point is often special.
const IDLE_POINTS_IN_SMALL_FIELDS: usize = 24;

/// Which products a table holds, as far as they are few enough.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Reach {
    /// Multiples of a generator, up to the degree of the largest.
    Multiples,
    /// The same up to a somewhat higher degree, in a much larger table.
    HigherMultiples,
    /// Products of generators, up to the degree of two of the largest.
    Pairs,
    /// The same with three, in a much larger table.
    Triples,
}

impl Reach {
    /// Whether the products span an ideal, and not an algebra.
    pub(super) fn spans_ideal(self) -> bool {
        matches!(self, Self::Multiples | Self::HigherMultiples)
    }

    /// The most products in a table, and in one of its pieces.
    fn limits(self) -> (usize, usize) {
        match self {
            Self::Multiples | Self::Pairs => (1 << 15, 256),
            Self::HigherMultiples => (1 << 15, 4096),
            Self::Triples => (1 << 20, 2048),
        }
    }
}

/// A product of a few factors. They are counted from 1 and kept in descending order, and zeros fill the other places.
/// Tables are read whole for many classes, so this is kept small.
#[derive(Clone, Copy, Default)]
pub(super) struct Product([u16; MAX_FACTORS]);

impl Product {
    pub(super) fn factors(&self) -> impl Iterator<Item = usize> {
        self.0.iter().take_while(|&&factor| factor > 0).map(|&factor| usize::from(factor) - 1)
    }

    pub(super) fn last(&self) -> usize {
        usize::from(self.0[0]) - 1
    }

    /// The sum of the hashes of at most `FACTORS` factors. `hashes` has a zero before that of the first factor.
    #[inline]
    pub(super) fn hash<const FACTORS: usize>(&self, hashes: &[u64]) -> u64 {
        self.0[..FACTORS].iter().fold(0, |sum, &factor| sum.wrapping_add(hashes[usize::from(factor)]))
    }

    fn times(mut self, factor: usize) -> Self {
        self.0[MAX_FACTORS - 1] = factor as u16 + 1;
        self.0.sort_unstable_by(|a, b| b.cmp(a));
        self
    }
}

pub(super) struct Piece {
    /// Its degree in the grading, and in the generic one.
    pub(super) degree: (u128, u64),
    products: Range<usize>,
    /// How many products may repeat a leading monomial: their number less a lower bound on their rank.
    pub(super) spare: OnceLock<usize>,
}

/// The pieces of low degree that have more than one product.
pub(super) struct GradedPieces {
    pub(super) pieces: Vec<Piece>,
    products: Vec<Product>,
    pub(super) reach: Reach,
    /// The most factors that a product has.
    pub(super) most_factors: usize,
    sampler: Sampler,
    /// The values of the factors at each point.
    values: Vec<OnceLock<Vec<u64>>>,
}

/// The products of each seed with any number of `factors`, up to the degree `limit`, with their degrees.
/// `None` if there are more than `most`. Each factor comes with its degree, and they ascend by that.
fn multiples(
    seeds: &[(u128, Product)],
    factors: &[(u128, usize)],
    limit: u128,
    most: usize,
) -> Option<Vec<(u128, Product)>> {
    let mut products: Vec<_> = seeds.iter().copied().filter(|(degree, _)| *degree <= limit).collect();
    // For each product, the place in `factors` of its newest factor.
    let (mut newest, mut next) = (vec![0; products.len()], 0);
    while let Some(&(degree, product)) = products.get(next) {
        let later = factors.iter().enumerate().skip(newest[next]);
        for (place, &(more, factor)) in later.take_while(|(_, (more, _))| degree + more <= limit) {
            products.push((degree + more, product.times(factor)));
            newest.push(place);
        }
        if products.len() > most {
            return None;
        }
        next += 1;
    }
    Some(products)
}

/// All products in reach up to some degree, with their degrees.
fn products(reach: Reach, tree: &ChoiceTree, grading: &[u64], most: usize) -> Option<Vec<(u128, Product)>> {
    u16::try_from(tree.variables + tree.generators.len()).ok()?;
    let degree = |exponents: &[Exponent]| -> u128 {
        exponents.iter().zip(grading).map(|(&e, &d)| u128::from(e) * u128::from(d)).sum()
    };
    let degrees = tree.generators.iter().map(|f| degree(f.exponents(0)));
    let mut generators: Vec<(u128, usize)> =
        degrees.zip(tree.variables..).filter(|(degree, _)| *degree > 0).collect();
    generators.sort_unstable();
    let (least, greatest) = (generators.first()?.0, generators.last()?.0);
    let (seeds, factors, top): (Vec<_>, Vec<_>, _) = if reach.spans_ideal() {
        let mut variables: Vec<(u128, usize)> =
            grading.iter().map(|&degree| degree.into()).zip(0..).collect();
        variables.sort_unstable();
        let seeds = generators.iter().map(|&(degree, factor)| (degree, Product::default().times(factor)));
        (seeds.collect(), variables, if reach == Reach::Multiples { greatest } else { 2 * greatest - 1 })
    } else {
        (vec![(0, Product::default())], generators, greatest * if reach == Reach::Pairs { 2 } else { 3 })
    };
    let step = factors.first()?.0;
    // Each of these limits keeps the products within `MAX_FACTORS`.
    let limit = |more: usize| (least + more as u128 * step).min(top);
    let mut limits: Vec<u128> = (0..MAX_FACTORS).rev().map(limit).collect();
    limits.dedup();
    let mut products = limits.into_iter().find_map(|limit| multiples(&seeds, &factors, limit, most))?;
    products.retain(|(degree, _)| *degree > 0);
    Some(products)
}

impl GradedPieces {
    /// `grading` is positive on the nonconstant generators, and for an ideal on the variables.
    pub(super) fn new(
        reach: Reach,
        tree: &ChoiceTree,
        grading: &[u64],
        sampler: Sampler,
        control: &Control,
    ) -> Result<Self, Error> {
        let (most, largest_piece) = reach.limits();
        let (field, generic) = generic_degrees(tree, control)?;
        let multidegree = |product: &Product| product.factors().fold(0, |sum, f| field.add(sum, generic[f]));
        let all = products(reach, tree, grading, most).into_iter().flatten();
        let mut all: Vec<_> =
            all.map(|(degree, product)| ((degree, multidegree(&product)), product)).collect();
        control.check()?;
        all.sort_unstable_by_key(|(degree, product)| (*degree, product.last()));
        let (mut products, mut pieces) = (Vec::new(), Vec::new());
        for piece in
            all.chunk_by(|a, b| a.0 == b.0).filter(|piece| (2..=largest_piece).contains(&piece.len()))
        {
            pieces.push(Piece {
                degree: piece[0].0,
                products: products.len()..products.len() + piece.len(),
                spare: OnceLock::new(),
            });
            products.extend(piece.iter().map(|&(_, product)| product));
        }
        let most_factors = products.iter().map(|product| product.factors().count()).max().unwrap_or(0);
        Ok(Self {
            pieces,
            products,
            reach,
            most_factors,
            sampler,
            values: vec![OnceLock::new(); 2 * largest_piece],
        })
    }

    /// The products of a piece, by their last factor. There are at most 4,096.
    pub(super) fn products(&self, piece: usize) -> &[Product] {
        &self.products[self.pieces[piece].products.clone()]
    }

    /// A lower bound on the rank of products of a monomial and a generator, from their terms. Monomials are told
    /// apart by their hashes, and a collision can only lower the rank.
    pub(super) fn rank_of_multiples(
        &self,
        tree: &ChoiceTree,
        products: &[Product],
        control: &Control,
    ) -> Result<usize, Stopped> {
        let row = |product: &Product| {
            let generator = product.last() - tree.variables;
            let variables = product.factors().filter(|&factor| factor < tree.variables);
            let cofactor = variables.map(variable_hash).fold(0, u64::wrapping_add);
            let columns = tree.generators[generator]
                .terms()
                .map(|(term, _)| monomial_hash(term).wrapping_add(cofactor));
            control
                .check()
                .map(|()| columns.zip(self.sampler.coefficients[generator].iter().copied()).collect())
        };
        sparse_rank(self.sampler.field, products.iter().map(row).collect::<Result<_, _>>()?, control)
    }

    /// A lower bound on the rank of the products `separate` together with one combination of `merged`.
    pub(super) fn rank(
        &self,
        tree: &ChoiceTree,
        separate: &[Product],
        merged: &[Product],
        control: &Control,
    ) -> Result<usize, Stopped> {
        let field = self.sampler.field;
        let most_idle = if field.modulus() < 1 << 12 { IDLE_POINTS_IN_SMALL_FIELDS } else { IDLE_POINTS };
        let (mut span, mut idle, base) = (Span::new(field), 0, 1 + mix(0) % (field.modulus() - 1));
        for (point, slot) in self.values.iter().enumerate() {
            if idle == most_idle || span.rank() == separate.len() + merged.len().min(1) {
                break;
            }
            control.check()?;
            let values = match slot.get() {
                Some(values) => values,
                None => {
                    self.sampler.values(tree, point, control).map(|values| slot.get_or_init(|| values))?
                }
            };
            let value =
                |p: &Product| p.factors().map(|g| values[g]).reduce(|a, b| field.mul(a, b)).unwrap_or(1);
            let combination = merged.iter().fold(0, |sum, p| field.add(field.mul(sum, base), value(p)));
            let row = separate.iter().map(value).chain([combination]);
            idle = if span.insert(row.collect()) { 0 } else { idle + 1 };
        }
        Ok(span.rank())
    }
}
