//! The lemmas that are in the file, so that each is written once.

use std::sync::{Arc, Mutex};

use rustc_hash::FxHashMap;
use termorder_verify::format::Term;
use termorder_verify::proof::format::Summand;

use super::evidence::Pair;
use crate::run::lock;

/// The most relations that are remembered for one pair.
const RELATIONS_PER_PAIR: usize = 64;

pub(super) fn summands(expression: &[Term]) -> Vec<Summand> {
    expression
        .iter()
        .map(|term| (term.coefficient.clone(), term.variables.clone(), term.generators.clone()))
        .collect()
}

/// The number of a lemma, and its relation.
type Relation = (usize, Arc<[Term]>);

/// The numbers of the lemmas of one block that other classes may use too.
#[derive(Default)]
pub(super) struct KnownLemmas {
    relations: Mutex<FxHashMap<Pair, Arc<Vec<Relation>>>>,
    /// The pieces, by their degree and colour.
    pub(super) pieces: Mutex<FxHashMap<(u64, u64), usize>>,
    /// The one lemma on the Jacobian matrix, once it has been needed.
    pub(super) jacobian: Mutex<Option<usize>>,
    /// The models, by the name of their relabelled kernel, each with the generator that the relabelling puts in each place.
    #[expect(clippy::type_complexity)]
    pub(super) models: Mutex<FxHashMap<Vec<u8>, (usize, Vec<usize>)>>,
}

impl KnownLemmas {
    /// The number of a relation that begins with `pair` and is accepted.
    pub(super) fn relation(&self, pair: &Pair, accepts: impl Fn(&[Term]) -> bool) -> Option<usize> {
        let known = lock(&self.relations).get(pair).cloned()?;
        known.iter().rev().find(|(_, relation)| accepts(relation)).map(|(number, _)| *number)
    }

    pub(super) fn add_relation(&self, pair: Pair, number: usize, relation: Vec<Term>) {
        let mut relations = lock(&self.relations);
        let known = Arc::make_mut(relations.entry(pair).or_default());
        if known.len() == RELATIONS_PER_PAIR {
            known.remove(0);
        }
        known.push((number, relation.into()));
    }
}
