//! What a part of the search found. These layouts are part of the formats of checkpoints.

use serde::{Deserialize, Serialize};
use termorder_poly::Natural;

use crate::run::Tally;
use crate::tree::{ChoiceTree, Literal};
use crate::wire::{self, Number};

/// The canonical class of an orbit.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Record {
    pub(crate) path: Vec<Literal>,
    pub(crate) weight: Vec<Number>,
    pub(crate) orbit_size: Number,
    pub(crate) facets: Vec<Vec<Number>>,
    /// What a ranking goes by.
    pub(crate) measure: Vec<Number>,
}

impl Record {
    pub(super) fn fits(&self, tree: &ChoiceTree) -> bool {
        self.path.len() == tree.levels()
            && tree.is_prefix(&self.path)
            && self.facets.iter().chain([&self.weight]).all(|row| row.len() == tree.variables)
    }
}

/// A number of classes, and that of the orbits which they fill.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Count {
    #[serde(with = "wire::natural")]
    pub(crate) classes: Natural,
    pub(crate) orbits: u64,
}

impl Count {
    pub(crate) fn add(&mut self, classes: &Natural, orbits: u64) {
        self.classes += classes;
        self.orbits = self.orbits.saturating_add(orbits);
    }
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Findings {
    pub(crate) passing: Count,
    /// The failing classes that were met one by one. Those in branches that were cut are not among them.
    pub(crate) failing: Count,
    /// Whether some class here fails.
    pub(crate) has_failure: bool,
    /// Whether the goal is reached here.
    pub(crate) is_last: bool,
    pub(crate) counterexample: Option<Record>,
}

impl Tally for Findings {
    fn add(&mut self, later: &Self) {
        self.passing.add(&later.passing.classes, later.passing.orbits);
        self.failing.add(&later.failing.classes, later.failing.orbits);
        self.has_failure |= later.has_failure;
        self.is_last |= later.is_last;
        self.counterexample = self.counterexample.take().or_else(|| later.counterexample.clone());
    }

    fn is_empty(&self) -> bool {
        self.passing.orbits == 0 && !self.has_failure
    }

    fn is_last(&self) -> bool {
        self.is_last
    }
}
