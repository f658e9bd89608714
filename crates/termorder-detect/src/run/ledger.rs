//! The state of a search: each part of the tree is in one unit that waits or runs, or in one outcome.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use serde::{Deserialize, Serialize};

use super::sampling::Sums;
use super::work::{Outcome, Tally, Unit, Work, check_outcome, check_units};
use crate::Error;

/// When outcomes that wait for their turn take this many bytes, only the units before them are started.
const WINDOW: usize = 1 << 24;

/// In an ordered search all later results wait for a unit that was set aside, so it is taken up after this time.
const LONGEST_DELAY: Duration = Duration::from_secs(1);

pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A ledger as it is stored. Units that run or are set aside count as waiting.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Snapshot<T> {
    pub(crate) units: Vec<Unit>,
    /// Each outcome with the unit that gave it. The empty unit marks the sum of all released outcomes.
    pub(crate) outcomes: Vec<(Unit, Outcome<T>)>,
}

impl<T> Snapshot<T> {
    pub(super) fn new(root: Unit) -> Self {
        Self { units: vec![root], outcomes: Vec::new() }
    }

    pub(super) fn check(&self, work: &impl Work<Tally = T>) -> Result<(), Error> {
        check_units(work, &self.units)?;
        self.outcomes.iter().try_for_each(|(_, outcome)| check_outcome(work, outcome))
    }
}

pub(super) struct Ledger<T> {
    waiting: BTreeSet<Unit>,
    running: BTreeSet<Unit>,
    /// The hard units, each with the time at which it was set aside.
    set_aside: BTreeMap<Unit, Instant>,
    /// Outcomes that have not been released, by the unit that gave them.
    done: BTreeMap<Unit, Outcome<T>>,
    /// The bytes that `done` takes.
    buffered: usize,
    /// The earliest unit that has reached the goal. No later one needs to run.
    goal: Option<Unit>,
    /// The sum of the released outcomes.
    pub(super) released: Outcome<T>,
    /// What the threads of this run have done.
    pub(super) worked: Sums,
    /// Whether outcomes are released in the order of the search.
    is_ordered: bool,
    /// Whether `released` keeps its records, for a checkpoint.
    keeps_records: bool,
}

fn size<T>(outcome: &Outcome<T>) -> usize {
    outcome.records.len() + 1024
}

impl<T: Tally> Ledger<T> {
    pub(super) fn new(snapshot: Snapshot<T>, is_ordered: bool, keeps_records: bool) -> Self {
        let mut ledger = Self {
            waiting: snapshot.units.into_iter().collect(),
            running: BTreeSet::new(),
            set_aside: BTreeMap::new(),
            done: BTreeMap::new(),
            buffered: 0,
            goal: None,
            released: Outcome::default(),
            worked: Sums::default(),
            is_ordered,
            keeps_records,
        };
        for (unit, outcome) in snapshot.outcomes {
            ledger.finish(unit, outcome, Vec::new(), None);
        }
        ledger
    }

    /// What was released is stored first, so that a resumed search releases it again.
    pub(super) fn snapshot(&self) -> Snapshot<T> {
        let released = (!self.released.tally.is_empty()).then(|| (Unit::new(), self.released.clone()));
        let mut outcomes: Vec<_> = released.into_iter().collect();
        if self.released.tally.is_last() {
            return Snapshot { units: Vec::new(), outcomes };
        }
        outcomes.extend(self.done.iter().map(|(unit, outcome)| (unit.clone(), outcome.clone())));
        Snapshot { units: self.units().cloned().collect(), outcomes }
    }

    /// The units that are not finished.
    pub(super) fn units(&self) -> impl Iterator<Item = &Unit> {
        self.waiting.union(&self.running).chain(self.set_aside.keys())
    }

    fn may_start(&self, unit: &Unit) -> bool {
        let blocker = self.done.keys().next().filter(|_| self.buffered >= WINDOW);
        blocker.into_iter().chain(&self.goal).all(|bound| unit < bound)
    }

    fn has_waiting(&self) -> bool {
        self.waiting.first().is_some_and(|unit| self.may_start(unit))
    }

    /// Lets the earliest hard unit wait again, if there is nothing else to do or it has been put off long enough.
    fn take_up_hard_unit(&mut self) {
        let Some((unit, since)) = self.set_aside.first_key_value() else { return };
        let is_due = !self.has_waiting() || self.is_ordered && since.elapsed() >= LONGEST_DELAY;
        if is_due && self.may_start(unit) {
            self.waiting.extend(self.set_aside.pop_first().map(|(unit, _)| unit));
        }
    }

    /// About how many units could be started now. It is zero exactly if none can.
    pub(super) fn available(&self) -> usize {
        let waiting = if self.has_waiting() { self.waiting.len() } else { 0 };
        let has_hard = self.set_aside.keys().next().is_some_and(|unit| self.may_start(unit));
        waiting + if has_hard { self.set_aside.len() } else { 0 }
    }

    /// Starts the earliest unit. Taking them in order keeps few of them waiting.
    pub(super) fn take(&mut self) -> Option<Unit> {
        self.take_up_hard_unit();
        let unit = self.has_waiting().then(|| self.waiting.pop_first()).flatten()?;
        self.running.insert(unit.clone());
        Some(unit)
    }

    /// Starts a unit for a worker that last ran `last`. A count has no order to keep, so there the worker
    /// stays in its own part of the tree, where what it has learnt applies. When that is used up, or another
    /// worker is in the way, it takes the latest unit, which is nearest the root.
    pub(super) fn take_after(&mut self, last: Option<&Unit>) -> Option<Unit> {
        if self.is_ordered {
            return self.take();
        }
        self.take_up_hard_unit();
        let own = last.and_then(|last| {
            let next = self.waiting.range::<Unit, _>(last..).next()?;
            self.running.range::<Unit, _>(last..next).next().is_none().then_some(next)
        });
        let unit = own.or(self.waiting.last())?.clone();
        self.waiting.remove(&unit);
        self.running.insert(unit.clone());
        Some(unit)
    }

    /// Replaces a running unit by its outcome and by what remains of it.
    pub(super) fn finish(&mut self, unit: Unit, outcome: Outcome<T>, rest: Vec<Unit>, hard: Option<Unit>) {
        self.running.remove(&unit);
        self.waiting.extend(rest);
        self.set_aside.extend(hard.map(|unit| (unit, Instant::now())));
        if !self.is_ordered {
            self.released.tally.add(&outcome.tally);
        } else if !outcome.tally.is_empty() {
            if outcome.tally.is_last() && self.goal.as_ref().is_none_or(|goal| unit < *goal) {
                self.goal = Some(unit.clone());
            }
            self.buffered += size(&outcome);
            self.done.insert(unit, outcome);
        }
    }

    /// Takes the next outcome, if all before it is done or `regardless` of that.
    pub(super) fn release(&mut self, regardless: bool) -> Option<Outcome<T>> {
        let first = self.done.first_entry()?;
        let unfinished = [self.waiting.first(), self.running.first(), self.set_aside.keys().next()];
        let is_next = unfinished.into_iter().flatten().all(|unit| first.key() < unit);
        if self.released.tally.is_last() || !(is_next || regardless) {
            return None;
        }
        let outcome = first.remove();
        self.buffered -= size(&outcome);
        self.released.tally.add(&outcome.tally);
        if self.keeps_records {
            self.released.records.extend_from_slice(&outcome.records);
        }
        Some(outcome)
    }

    pub(super) fn has_running(&self) -> bool {
        !self.running.is_empty()
    }

    pub(super) fn is_finished(&self) -> bool {
        let has_units = !(self.waiting.is_empty() && self.running.is_empty() && self.set_aside.is_empty());
        self.released.tally.is_last() || !has_units && self.done.is_empty()
    }
}
