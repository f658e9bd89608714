//! The search tree of an input.
//!
//! Zero generators are dropped, and multiples of one polynomial are merged. A generator with one possible
//! leading term is *fixed*. Each other one is a *level* of the tree, and each term that can lead it is a
//! *literal*. Literals are numbered level by level. A class is a *path*: one literal from each level.
//!
//! Any order of the levels and literals gives the same classes, but other paths. A [`Layout`] records that order.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use termorder_control::Control;
use termorder_poly::{Exponent, Polynomial, TermOrder};

use super::branching_order::{Shape, branching_order};
use super::newton_vertices::{check_dimension, leading_candidates, varying};
use crate::Error;
use crate::extension::ExactInput;

/// A choice of leading term for one level.
pub(crate) type Literal = u32;

/// The order of the levels and literals of a tree, as checkpoints store it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Layout {
    /// For each generator of the input, its place in the tree.
    places: Vec<Option<usize>>,
    /// The place of the generator and the index of the term for each literal.
    terms: Vec<(usize, usize)>,
}

#[derive(Clone, Debug)]
pub(crate) struct ChoiceTree {
    pub(crate) variables: usize,
    /// The distinct nonzero generators, monic for grevlex: the fixed ones, then the levels.
    pub(crate) generators: Vec<Polynomial>,
    /// For each generator of the input, its place in `generators`.
    pub(crate) places: Vec<Option<usize>>,
    /// The leading term of each fixed generator.
    pub(crate) fixed: Vec<usize>,
    /// The variables on which the class depends. They are the coordinates of the LP.
    pub(crate) coordinates: Vec<usize>,
    /// The true input, if the generators are only a stand-in for one over an extension.
    pub(crate) extension: Option<Arc<ExactInput>>,
    /// The first literal of each level, then the number of literals.
    starts: Vec<Literal>,
    /// The generator and the term of each literal.
    terms: Vec<(usize, usize)>,
}

impl ChoiceTree {
    pub(crate) fn new(variables: usize, input: &[Polynomial], control: &Control) -> Result<Self, Error> {
        let mut index = FxHashMap::default();
        let mut places = Vec::new();
        for f in input {
            control.check()?;
            let next = index.len();
            places.push((!f.is_zero()).then(|| *index.entry(f.monic(&TermOrder::grevlex())).or_insert(next)));
        }
        let mut distinct: Vec<(Polynomial, usize)> = index.into_iter().collect();
        distinct.sort_unstable_by_key(|(_, place)| *place);
        let mut shapes = Vec::new();
        for (f, _) in &distinct {
            control.check()?;
            let vertices = leading_candidates(f, control)?;
            shapes.push(Shape { varying: varying(f, &vertices), vertices });
        }

        let order = branching_order(variables, &shapes, control)?;
        let mut position = vec![0; order.len()];
        order.iter().enumerate().for_each(|(new, &old)| position[old] = new);
        distinct.sort_unstable_by_key(|(_, place)| position[*place]);
        let mut coordinates: Vec<usize> = shapes.iter().flat_map(|shape| &shape.varying).copied().collect();
        coordinates.sort_unstable();
        coordinates.dedup();
        check_dimension(coordinates.len())?;

        let (mut fixed, mut starts, mut terms) = (Vec::new(), vec![0], Vec::new());
        for (generator, &old) in order.iter().enumerate() {
            if let [term] = shapes[old].vertices[..] {
                fixed.push(term);
            } else {
                terms.extend(shapes[old].vertices.iter().map(|&term| (generator, term)));
                starts.push(terms.len() as Literal);
            }
        }
        Ok(Self {
            variables,
            generators: distinct.into_iter().map(|(f, _)| f).collect(),
            places: places.into_iter().map(|place| place.map(|old| position[old])).collect(),
            fixed,
            coordinates,
            extension: None,
            starts,
            terms,
        })
    }

    /// Numbers the literals of each level anew, in ascending order of their monomials under `compare`.
    pub(crate) fn sort_literals(&mut self, compare: impl Fn(&[Exponent], &[Exponent]) -> std::cmp::Ordering) {
        let monomial = |&(generator, term): &(usize, usize)| self.generators[generator].exponents(term);
        for level in self.terms.chunk_by_mut(|a, b| a.0 == b.0) {
            level.sort_unstable_by(|a, b| compare(monomial(a), monomial(b)));
        }
    }

    /// The same tree with the levels of lower degree first, and otherwise in their order.
    pub(crate) fn by_degree(&self) -> Self {
        let mut order: Vec<usize> = (0..self.generators.len()).collect();
        order[self.fixed.len()..].sort_by_cached_key(|&generator| self.generators[generator].total_degree());
        let mut new_places = vec![0; order.len()];
        order.iter().enumerate().for_each(|(new, &old)| new_places[old] = new);
        let places = self.places.iter().map(|place| place.map(|old| new_places[old])).collect();
        Self { places, ..self.selection(&order).expect("the fixed generators stay first") }
    }

    pub(crate) fn layout(&self) -> Layout {
        Layout { places: self.places.clone(), terms: self.terms.clone() }
    }

    /// The same tree in a stored order. Returns `None` if `layout` is not an order of this tree.
    pub(crate) fn rearranged(&self, layout: &Layout) -> Option<Self> {
        // This is the present place of the generator that goes to each new place.
        let mut sources = vec![None; self.generators.len()];
        (layout.places.len() == self.places.len()).then_some(())?;
        for places in self.places.iter().zip(&layout.places) {
            match places {
                (None, None) => {}
                (Some(old), Some(new)) if sources.get_mut(*new)?.get_or_insert(*old) == old => {}
                _ => return None,
            }
        }
        let sources: Vec<usize> = sources.into_iter().collect::<Option<_>>()?;
        let mut tree = self.selection(&sources)?;
        let mut sorted = [tree.terms.clone(), layout.terms.clone()];
        sorted.iter_mut().for_each(|terms| terms.sort_unstable());
        (sorted[0] == sorted[1] && layout.terms.is_sorted_by_key(|term| term.0)).then_some(())?;
        (tree.places, tree.terms) = (layout.places.clone(), layout.terms.clone());
        Some(tree)
    }

    /// The tree whose input is the generators at the places `chosen`, in that order. Returns `None` if one is
    /// repeated, or if the fixed ones do not come first.
    pub(crate) fn selection(&self, chosen: &[usize]) -> Option<Self> {
        let mut is_taken = vec![false; self.generators.len()];
        let (mut fixed, mut starts, mut terms) = (Vec::new(), vec![0], Vec::new());
        for (place, &generator) in chosen.iter().enumerate() {
            let is_repeated = std::mem::replace(&mut is_taken[generator], true);
            match generator.checked_sub(self.fixed.len()) {
                None if !is_repeated && terms.is_empty() => fixed.push(self.fixed[generator]),
                Some(level) if !is_repeated => {
                    terms.extend(self.literals(level).map(|literal| (place, self.term(literal).1)));
                    starts.push(terms.len() as Literal);
                }
                _ => return None,
            }
        }
        Some(Self {
            variables: self.variables,
            generators: chosen.iter().map(|&generator| self.generators[generator].clone()).collect(),
            places: (0..chosen.len()).map(Some).collect(),
            fixed,
            coordinates: self.coordinates.clone(),
            extension: self.extension.clone(),
            starts,
            terms,
        })
    }

    #[inline]
    pub(crate) fn levels(&self) -> usize {
        self.starts.len() - 1
    }

    pub(crate) fn literal_count(&self) -> usize {
        self.terms.len()
    }

    #[inline]
    pub(crate) fn literals(&self, level: usize) -> Range<Literal> {
        self.starts[level]..self.starts[level + 1]
    }

    /// The generator of a literal, and its term there.
    #[inline]
    pub(crate) fn term(&self, literal: Literal) -> (usize, usize) {
        self.terms[literal as usize]
    }

    pub(crate) fn level(&self, literal: Literal) -> usize {
        self.term(literal).0 - self.fixed.len()
    }

    #[inline]
    pub(crate) fn monomial(&self, literal: Literal) -> &[Exponent] {
        let (generator, term) = self.term(literal);
        self.generators[generator].exponents(term)
    }

    /// The leading term of each generator that is fixed or on `path`.
    pub(crate) fn leading_terms<'a>(
        &'a self,
        path: &'a [Literal],
    ) -> impl Iterator<Item = usize> + Clone + 'a {
        self.fixed.iter().copied().chain(path.iter().map(|&literal| self.term(literal).1))
    }

    /// The leading monomial of each generator that is fixed or on `path`.
    pub(crate) fn leading_monomials<'a>(
        &'a self,
        path: &'a [Literal],
    ) -> impl Iterator<Item = &'a [Exponent]> {
        self.generators.iter().zip(self.leading_terms(path)).map(|(f, term)| f.exponents(term))
    }

    /// For each variable, whether it occurs in a generator.
    pub(crate) fn used_variables(&self) -> Vec<bool> {
        let mut is_used = vec![false; self.variables];
        for (exponents, _) in self.generators.iter().flat_map(Polynomial::terms) {
            is_used.iter_mut().zip(exponents).for_each(|(is_used, &exponent)| *is_used |= exponent > 0);
        }
        is_used
    }

    /// The number of levels that settle the leading terms of the generators up to `generator`.
    pub(crate) fn levels_through(&self, generator: usize) -> usize {
        (generator + 1).saturating_sub(self.fixed.len())
    }

    /// Whether `path` holds one literal of each of the first levels.
    pub(crate) fn is_prefix(&self, path: &[Literal]) -> bool {
        path.len() <= self.levels()
            && path.iter().enumerate().all(|(level, l)| self.literals(level).contains(l))
    }
}
