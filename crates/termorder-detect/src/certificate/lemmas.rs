//! The file that all threads write to, and the lemmas that are in it, so that each is written once.

use std::io::{self, Write};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use rustc_hash::FxHashMap;
use termorder_verify::format::Term;
use termorder_verify::proof::format::{Frame, Lemma, Summand};

use super::evidence::Pair;
use crate::Error;

/// The most relations that are remembered for one pair.
const RELATIONS_PER_PAIR: usize = 64;

pub(super) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

pub(super) fn summands(expression: &[Term]) -> Vec<Summand> {
    expression
        .iter()
        .map(|term| (term.coefficient.clone(), term.variables.clone(), term.generators.clone()))
        .collect()
}

pub(super) struct Output<'a> {
    pub(super) file: &'a mut (dyn Write + Send),
    /// The number of lemmas of the current block.
    lemmas: usize,
}

impl<'a> Output<'a> {
    pub(super) fn new(file: &'a mut (dyn Write + Send)) -> Self {
        Self { file, lemmas: 0 }
    }

    pub(super) fn write(&mut self, frame: &Frame) -> Result<(), Error> {
        if matches!(frame, Frame::Block(_)) {
            self.lemmas = 0;
        }
        frame.write(self.file).map_err(|error| match error.kind() {
            io::ErrorKind::FileTooLarge if error.raw_os_error().is_none() => Error::CertificateTooLarge,
            _ => Error::CertificateNotWritten(error),
        })
    }

    /// Writes a lemma, and returns its number.
    pub(super) fn state(&mut self, lemma: Lemma) -> Result<usize, Error> {
        self.write(&Frame::Lemma(lemma))?;
        self.lemmas += 1;
        Ok(self.lemmas - 1)
    }
}

/// The number of a lemma, and its relation.
type Relation = (usize, Arc<[Term]>);

/// The numbers of the lemmas of one block that other classes may use too.
#[derive(Default)]
pub(super) struct KnownLemmas {
    relations: Mutex<FxHashMap<Pair, Arc<Vec<Relation>>>>,
    /// The pieces, by their degree and colour.
    pub(super) pieces: Mutex<FxHashMap<(u64, u64), usize>>,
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
