//! What a search must tell about itself to be run on threads, saved, and sent to a cluster.

use std::time::Duration;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use termorder_control::Control;

use crate::{Error, wire};

/// The name of a part of a search. Units compare as lists, in the order in which their results are wanted.
pub(crate) type Unit = Vec<u32>;

/// How long a worker may stay with one unit.
#[derive(Clone, Copy)]
pub(crate) enum Budget {
    Time(Duration),
    /// A number of nodes, which a new worker always spends in the same way.
    Nodes(u64),
}

/// The numbers that a part of a search found.
pub(crate) trait Tally: Clone + Default + Send + Serialize + DeserializeOwned {
    /// Adds what a later part found.
    fn add(&mut self, later: &Self);

    /// Whether adding this tally to another changes nothing.
    fn is_empty(&self) -> bool;

    /// Whether the goal of the search is reached here, so that all later parts are void.
    fn is_last(&self) -> bool;
}

/// What a part of a search found, in the form in which it is buffered, stored and sent.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Outcome<T> {
    /// The encoded records, in order.
    pub(crate) records: Vec<u8>,
    pub(crate) tally: T,
}

impl<T> Outcome<T> {
    pub(crate) fn push(&mut self, record: &impl Serialize) {
        wire::append(record, &mut self.records);
    }

    pub(super) fn records<R: DeserializeOwned>(&self) -> impl Iterator<Item = Result<R, Error>> {
        let mut bytes = self.records.as_slice();
        std::iter::from_fn(move || (!bytes.is_empty()).then(|| wire::take(&mut bytes)))
    }
}

/// The result of running a unit. The outcome and the units together account for all of that unit.
#[derive(Default)]
pub(crate) struct Report<T> {
    pub(crate) outcome: Outcome<T>,
    /// The units that remain, the latest first. They all come after what the outcome covers.
    pub(crate) rest: Vec<Unit>,
    /// One more unit that remains. It has proved hard, and should not hold up the others.
    pub(crate) set_aside: Option<Unit>,
    /// What ended the unit early.
    pub(crate) error: Option<Error>,
    /// The time that it took to get to the unit, which a worker who comes from the one before it does not spend.
    pub(crate) preparation: Duration,
    /// The number of steps that were taken, which a budget of nodes counts.
    pub(crate) nodes: u64,
}

/// A search that can be cut into units. What it finds must not depend on how it is cut.
pub(crate) trait Work: Sync {
    type Tally: Tally;
    /// One of the things that the search lists.
    type Record: Serialize + DeserializeOwned;
    /// The state that one thread keeps from unit to unit.
    type Worker: Send;

    /// The unit of the whole search.
    fn root(&self) -> Unit;

    fn worker(&self) -> Self::Worker;

    fn run(
        &self,
        worker: &mut Self::Worker,
        unit: &[u32],
        budget: Budget,
        control: &Control,
    ) -> Report<Self::Tally>;

    /// Whether outcomes must be taken in the order of their units. A plain count needs no order.
    fn is_ordered(&self) -> bool;

    /// Whether this total of one stage of a run makes its later stages needless.
    fn settles_the_run(&self, total: &Self::Tally) -> bool;

    /// One line for a person about what has been found so far.
    fn describe(&self, total: &Self::Tally) -> String;

    /// Whether samples tell how long the search takes: it runs to its end, and to run a unit twice changes nothing.
    fn can_be_sampled(&self) -> bool {
        false
    }

    /// The two numbers of a tally that an estimate gives: how many things it has found, and in how many orbits.
    fn sizes(&self, _: &Self::Tally) -> [f64; 2] {
        [0.0; 2]
    }

    /// Whether a unit that comes from a file or a network can be run.
    fn accepts_unit(&self, unit: &[u32]) -> bool;

    /// The same for a record.
    fn accepts_record(&self, record: &Self::Record) -> bool;

    /// The same for a tally.
    fn accepts_tally(&self, tally: &Self::Tally) -> bool;
}

/// Refuses units from outside that do not belong to `work`.
pub(super) fn check_units<'a>(
    work: &impl Work,
    units: impl IntoIterator<Item = &'a Unit>,
) -> Result<(), Error> {
    let fit = units.into_iter().all(|unit| work.accepts_unit(unit));
    if fit { Ok(()) } else { Err(Error::Damaged("a unit of work does not fit the input")) }
}

/// Refuses an outcome from outside that does not belong to `work`.
pub(super) fn check_outcome<W: Work>(work: &W, outcome: &Outcome<W::Tally>) -> Result<(), Error> {
    let mut fits = work.accepts_tally(&outcome.tally);
    for record in outcome.records() {
        fits &= work.accepts_record(&record?);
    }
    if fits { Ok(()) } else { Err(Error::Damaged("a result does not fit the input")) }
}
