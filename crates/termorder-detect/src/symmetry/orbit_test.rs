//! The test for a canonical path as the search uses it. It picks the plain test or a table, by their costs so far.

use std::ops::Range;
use std::sync::Arc;

use malachite::Natural;
use termorder_control::{Control, Stopped};

use super::canonical_path::{CanonicalPath, Image, Poller};
use super::group::Symmetries;
use super::prefix_images::{PrefixImages, useful_lengths};
use super::stabiliser_chain::Group;
use crate::tree::{ChoiceTree, Literal};

pub(crate) struct OrbitTest {
    group: Arc<Group>,
    path: CanonicalPath,
    table: Option<PrefixImages>,
    /// The lengths of prefix that a table may have, once they have been looked for.
    lengths: Option<Vec<usize>>,
    /// The steps since the last review that went into the table, and those that went into searching cosets.
    table_cost: u64,
    search_cost: u64,
    /// The number of steps from one review of the choice to the next.
    period: u64,
    /// Whether the table is newer than the last review, so that its cost is that of filling it.
    is_fresh: bool,
}

impl OrbitTest {
    /// Returns `None` if every path is canonical. The choice of the test is reviewed every `period` steps.
    pub(crate) fn new(symmetries: &Symmetries, tree: &ChoiceTree, period: u64) -> Option<Self> {
        let group = symmetries.group.clone()?;
        let path = CanonicalPath::new(Arc::clone(&group), tree.literal_count());
        Some(Self {
            group,
            path,
            table: None,
            lengths: None,
            table_cost: 0,
            search_cost: 0,
            period,
            is_fresh: false,
        })
    }

    /// Sorts the literals of the next level into orbits. It comes before `may_follow` and `push` at a node.
    #[inline]
    pub(crate) fn expand(&mut self, siblings: Range<Literal>) {
        self.path.expand(siblings);
    }

    /// Whether `literal` is the least of its orbit under the stabiliser of the path.
    #[inline]
    pub(crate) fn may_follow(&self, literal: Literal) -> bool {
        self.path.may_follow(literal)
    }

    #[inline]
    pub(crate) fn push(&mut self, literal: Literal, control: &Control) -> Result<(), Stopped> {
        self.path.push(literal, control)
    }

    #[inline]
    pub(crate) fn pop(&mut self) {
        self.path.pop();
    }

    /// The size of the orbit of a whole path that has just been found canonical.
    pub(crate) fn orbit_size(&self) -> Natural {
        self.path.orbit_size()
    }

    /// Returns false only if no canonical path begins with this one. For a whole path the answer is exact.
    pub(crate) fn may_be_canonical(&mut self, tree: &ChoiceTree, control: &Control) -> Result<bool, Stopped> {
        // The first review waits longer, since a table does not pay for itself in a short search.
        let periods = if self.lengths.is_none() { 4 } else { 1 };
        if self.table_cost + self.search_cost >= self.period.saturating_mul(periods) {
            self.review(tree, control)?;
        }
        let (path, poller) = (&mut self.path, &mut Poller::new(control));
        let Some(table) = self.table.as_mut().filter(|table| table.levels <= path.steps.len()) else {
            let is_least = path.is_least(tree, 0, poller)?;
            self.search_cost += poller.ticks;
            return Ok(is_least);
        };
        let mut is_least = table.has_least_start(tree, path, poller)?;
        self.table_cost += std::mem::take(&mut poller.ticks);
        is_least = is_least && path.is_least(tree, table.levels, poller)?;
        is_least = is_least
            && match table.least_image(path, poller)? {
                Image::Smaller => false,
                Image::LargerOrUnknown => true,
                // The path has an automorphism that moves its start. The plain test finds all of those.
                Image::Equal => path.is_least(tree, 0, poller)?,
            };
        self.search_cost += poller.ticks;
        Ok(is_least)
    }

    /// A longer prefix leaves fewer cosets to search, but has more patterns. This moves towards the balance.
    #[cold]
    fn review(&mut self, tree: &ChoiceTree, control: &Control) -> Result<(), Stopped> {
        let lengths = match &self.lengths {
            Some(lengths) => lengths,
            None => self.lengths.insert(useful_lengths(tree, &self.group, control)?),
        };
        let present = self.table.as_ref().map_or(0, |table| table.levels);
        let mut wanted = present;
        if self.search_cost > 2 * self.table_cost {
            wanted = lengths.iter().copied().find(|&length| length > present).unwrap_or(present);
        } else if self.table_cost > 8 * self.search_cost && !self.is_fresh {
            wanted = lengths.iter().copied().rfind(|&length| length < present).unwrap_or(0);
            self.period = self.period.saturating_mul(4);
        }
        self.is_fresh = wanted != present;
        if self.is_fresh {
            self.table = (wanted > 0).then(|| PrefixImages::new(tree, &self.group, wanted));
        }
        (self.table_cost, self.search_cost) = (0, 0);
        Ok(())
    }
}
