//! What a part of a walk found, in the form in which it is stored and sent.

use serde::{Deserialize, Serialize};

use crate::problem::StoredInput;
use crate::run::Tally;
use crate::wire::Number;

/// One cone. This layout is part of format 2 of checkpoints.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Record {
    pub(super) weight: Vec<Number>,
    /// An unfinished cone has none.
    pub(super) basis: Option<StoredInput>,
    pub(super) orbit_size: u64,
    pub(super) facets: Option<Vec<Vec<i32>>>,
}

/// The numbers of cones. This layout is part of format 2 of checkpoints.
#[derive(Clone, Default, Serialize, Deserialize)]
pub(crate) struct Census {
    pub(super) cones: u64,
    pub(super) orbits: u64,
    pub(super) unfinished: u64,
    /// The fewest and the most elements of a basis.
    pub(super) sizes: Option<(usize, usize)>,
    /// If it is asked for, the first cone that has the fewest.
    pub(super) smallest: Option<Record>,
}

impl Tally for Census {
    fn add(&mut self, later: &Self) {
        self.cones = self.cones.saturating_add(later.cones);
        self.orbits = self.orbits.saturating_add(later.orbits);
        self.unfinished = self.unfinished.saturating_add(later.unfinished);
        let Some((fewest, most)) = later.sizes else { return };
        if self.sizes.is_none_or(|(least, _)| fewest < least) {
            self.smallest.clone_from(&later.smallest);
        }
        self.sizes = Some(self.sizes.map_or((fewest, most), |(a, b)| (a.min(fewest), b.max(most))));
    }

    fn is_empty(&self) -> bool {
        self.cones == 0 && self.unfinished == 0
    }

    fn is_last(&self) -> bool {
        false
    }
}
