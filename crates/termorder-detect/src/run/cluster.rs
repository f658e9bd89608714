//! Runs units elsewhere. The transport and the scheduling belong to whoever implements [`Cluster`].
//!
//! A *job* is a list of units with one budget, long enough to hide a scheduler's cost. Its result enters
//! the ledger once, as a whole, when it comes back; a job that is lost goes back to waiting.

use std::collections::HashMap;
use std::io;
use std::time::{Duration, Instant};

use termorder_control::Control;

use super::coordinator::Coordinator;
use super::ledger::{Ledger, lock};
use super::work::{Budget, Outcome, Tally, Unit, Work, check_outcome, check_units};
use crate::{Error, wire};

const SHORTEST_BUDGET: Duration = Duration::from_millis(20);
/// The full budget on a small cluster.
const BUDGET: Duration = Duration::from_millis(500);
/// One scheduler handles every job, so the full budget grows by this for each job that may be under way.
const BUDGET_PER_JOB: Duration = Duration::from_millis(10);
/// While the client waits for results, it attends to its other duties at least this often.
const LONGEST_WAIT: Duration = Duration::from_millis(100);
/// A job ends when its records take this many bytes.
const RECORD_BYTES: usize = 1 << 21;

/// A briefing begins with this, since jobs mean the same only within one version of the program.
const VERSION: &[u8] = concat!("termorder ", env!("CARGO_PKG_VERSION"), ", jobs 2\n").as_bytes();

/// Carries jobs to [`ClusterWorker`](crate::ClusterWorker)s and their results back. All bytes are opaque.
pub trait Cluster {
    /// Begins a search. Each worker needs `problem` for [`ClusterWorker::new`](crate::ClusterWorker::new).
    ///
    /// # Errors
    /// An error of any method ends the search.
    fn begin(&mut self, problem: &[u8]) -> io::Result<()>;

    /// How many jobs should be under way at once. It is asked again and again, and may change.
    ///
    /// # Errors
    /// As for [`Cluster::begin`].
    fn capacity(&mut self) -> io::Result<usize>;

    /// Has [`ClusterWorker::run`](crate::ClusterWorker::run) called on `job` somewhere.
    ///
    /// # Errors
    /// As for [`Cluster::begin`].
    fn submit(&mut self, id: u64, job: Vec<u8>) -> io::Result<()>;

    /// Waits at most `timeout` for jobs to end, and returns their results; `None` for one that was lost.
    /// A second result for one job is ignored.
    ///
    /// # Errors
    /// As for [`Cluster::begin`].
    fn wait(&mut self, timeout: Duration) -> io::Result<Vec<(u64, Option<Vec<u8>>)>>;
}

/// The stage, the budget and the units.
type Job = (usize, Duration, Vec<Unit>);

/// For each of the first units of a job: its outcome, what remains of it, and a hard unit that was set aside.
type Results<T> = Vec<(Outcome<T>, Vec<Unit>, Option<Unit>)>;

/// The briefing in what was given to [`Cluster::begin`].
pub(crate) fn briefing(problem: &[u8]) -> Result<&[u8], Error> {
    problem.strip_prefix(VERSION).ok_or(Error::ClusterVersion)
}

/// The far end of a cluster: it runs jobs on one thread, and learns from job to job.
pub(crate) struct Server<W: Work> {
    stages: Vec<W>,
    /// The stage of the last job, and its worker.
    worker: Option<(usize, W::Worker)>,
}

impl<W: Work> Server<W> {
    pub(crate) fn new(stages: Vec<W>) -> Self {
        Self { stages, worker: None }
    }

    pub(crate) fn run(&mut self, job: &[u8], control: &Control) -> Result<Vec<u8>, Error> {
        let (stage, budget, units): Job = wire::decode(job)?;
        let work = self.stages.get(stage).ok_or(Error::Damaged("a job is for no part of the search"))?;
        check_units(work, &units)?;
        self.worker.take_if(|(last, _)| *last != stage);
        let (_, worker) = self.worker.get_or_insert_with(|| (stage, work.worker()));
        let (started, mut results, mut bytes) = (Instant::now(), Results::new(), 0);
        for unit in units {
            let (mut total, mut rest, mut set_aside) = (Outcome::<W::Tally>::default(), vec![unit], None);
            let mut is_spent = false;
            while !is_spent && let Some(unit) = rest.pop() {
                let left = Budget::Time(budget.saturating_sub(started.elapsed()));
                let report = work.run(worker, &unit, left, control);
                report.error.map_or(Ok(()), Err)?;
                total.tally.add(&report.outcome.tally);
                total.records.extend(&report.outcome.records);
                bytes += report.outcome.records.len();
                rest.extend(report.rest);
                set_aside = report.set_aside;
                // An outcome has no gaps, so it ends at a unit that is set aside.
                is_spent = set_aside.is_some()
                    || total.tally.is_last()
                    || bytes >= RECORD_BYTES
                    || started.elapsed() >= budget;
            }
            results.push((total, rest, set_aside));
            if is_spent {
                break;
            }
        }
        Ok(wire::encode(&results))
    }
}

/// The units of at most `free` new jobs.
///
/// Most units are tiny, and dealing them out in turn gives each job some large ones. A count deals out all.
/// Any other search releases its results in order, so it keeps the later units back.
fn deal(ledger: &mut Ledger<impl Tally>, free: usize, capacity: usize, is_count: bool) -> Vec<Vec<Unit>> {
    let available = ledger.available();
    let share =
        if is_count { available } else { (available * free).div_ceil(capacity.div_ceil(3)).max(free) };
    let mut batches = vec![Vec::new(); free.min(available)];
    for place in (0..batches.len()).cycle().take(share) {
        let Some(unit) = ledger.take() else { break };
        batches[place].push(unit);
    }
    batches.retain(|units| !units.is_empty());
    batches
}

/// A unit is only split when its job ends. So jobs are short while the search is young or many places are vacant.
fn budget(age: Duration, under_way: usize, capacity: usize) -> Duration {
    let jobs = u32::try_from(under_way).unwrap_or(u32::MAX);
    let full = BUDGET.max(BUDGET_PER_JOB * jobs).min(age / 8);
    SHORTEST_BUDGET.max(if 3 * under_way <= 2 * capacity { full / 4 } else { full })
}

/// The near end of a cluster, for all stages of one run.
pub(super) struct Client<'a> {
    cluster: &'a mut dyn Cluster,
    /// What the workers need to know, until the cluster has been given it.
    briefing: Option<Vec<u8>>,
    next_id: u64,
}

impl<'a> Client<'a> {
    pub(super) fn new(cluster: &'a mut dyn Cluster, briefing: Vec<u8>) -> Self {
        Self { cluster, briefing: Some(briefing), next_id: 0 }
    }

    /// Runs one stage to its end. Results of jobs from an earlier stage are ignored.
    pub(super) fn run<W: Work>(&mut self, coordinator: &mut Coordinator<'_, '_, W>) -> Result<(), Error> {
        let (work, ledger, started) = (coordinator.work, coordinator.ledger, Instant::now());
        if let Some(briefing) = self.briefing.take() {
            self.cluster.begin(&[VERSION, &briefing].concat()).map_err(Error::Cluster)?;
        }
        let mut jobs = HashMap::<u64, Vec<Unit>>::new();
        while coordinator.attend()?.is_continue() {
            let capacity = self.cluster.capacity().map_err(Error::Cluster)?.max(1);
            let free = capacity.saturating_sub(jobs.len());
            let batches = deal(&mut lock(ledger), free, capacity, !work.is_ordered());
            let budget = budget(started.elapsed(), jobs.len() + batches.len(), capacity);
            for units in batches {
                let job = wire::encode(&(coordinator.stage, budget, &units));
                self.cluster.submit(self.next_id, job).map_err(Error::Cluster)?;
                jobs.insert(self.next_id, units);
                self.next_id += 1;
            }
            for (id, result) in self.cluster.wait(LONGEST_WAIT).map_err(Error::Cluster)? {
                let Some(units) = jobs.remove(&id) else { continue };
                let results = result.map_or(Ok(Results::<W::Tally>::new()), |bytes| wire::decode(&bytes))?;
                let mut results = results.into_iter();
                for unit in units {
                    let (outcome, rest, set_aside) =
                        results.next().unwrap_or_else(|| (Outcome::default(), vec![unit.clone()], None));
                    check_outcome(work, &outcome)?;
                    check_units(work, rest.iter().chain(&set_aside))?;
                    lock(ledger).finish(unit, outcome, rest, set_aside);
                }
            }
        }
        Ok(())
    }
}
