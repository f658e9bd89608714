//! Runs a search from its start, or from a checkpoint, to its end.
//!
//! A run is a list of *stages*, which are searched one after another. Most runs have one.

use std::ops::ControlFlow;
use std::sync::Mutex;
use std::time::{Duration, Instant};

use termorder_control::{Control, Stopped};

use super::checkpoint::{Save, Saver};
use super::cluster::{self, Cluster};
use super::coordinator::{Coordinator, PROGRESS_INTERVAL, Sink};
use super::forecast::Forecast;
use super::ledger::{Ledger, Snapshot, lock};
use super::threads;
use super::work::{Unit, Work};
use crate::Error;

/// Where a search runs and how it is kept. Start from `Run::default()` and set fields.
#[derive(Default)]
#[non_exhaustive]
pub struct Run<'a> {
    /// A checkpoint to go on from. The classes in it are reported again, so the result is that of an
    /// unbroken run.
    pub resume: Option<&'a [u8]>,
    /// Is given a checkpoint at the start, every few seconds and at the end, however that comes. A search
    /// that lists classes then keeps a record of each orbit in memory.
    pub save: Option<Save<'a>>,
    /// Runs the units of work, in place of the rayon pool.
    pub cluster: Option<&'a mut dyn Cluster>,
}

/// How a run is described to checkpoints and to the workers of a cluster.
pub(crate) trait Identity {
    /// The input and the options, in a layout that no release changes.
    fn question(&self) -> Vec<u8>;

    /// The encoded choices that give the units their meaning.
    fn plan(&self) -> Vec<u8>;

    /// All that a worker of this release needs to set up the same stages.
    fn briefing(&self) -> Vec<u8>;
}

/// How a run ended.
pub(crate) struct Ending<T> {
    /// What was found in each stage that was begun.
    pub(crate) totals: Vec<T>,
    /// Whether the goal was reached and the sink has had every record.
    pub(crate) complete: bool,
    pub(crate) stopped: Option<Stopped>,
}

/// How long results that were found before a stop may still be handed out.
pub(crate) fn grace() -> Control {
    Control::new().with_time_limit(Duration::from_millis(300))
}

/// Runs some units to their end on the rayon pool, for what their workers do. Their records are dropped.
pub(crate) fn drive_on_threads<W: Work>(work: &W, units: Vec<Unit>, control: &Control) -> Result<(), Error> {
    threads::run(&mut Coordinator {
        stage: 0,
        work,
        ledger: &Mutex::new(Ledger::new(Snapshot { units, outcomes: Vec::new() }, work.is_ordered(), false)),
        control,
        sink: &mut |_, _, _| Ok(ControlFlow::Continue(())),
        saver: None,
        forecast: None,
        next_report: Instant::now() + PROGRESS_INTERVAL,
        is_cut_off: false,
    })
}

/// Runs `stages` in turn, the first ones from the states in `saved`. The caller has read those from `run.resume`.
pub(crate) fn drive<W: Work>(
    identity: &dyn Identity,
    stages: &[W],
    saved: Vec<Snapshot<W::Tally>>,
    run: Run<'_>,
    control: &Control,
    sink: Sink<'_, W::Record>,
) -> Result<Ending<W::Tally>, Error> {
    if saved.len() > stages.len() {
        return Err(Error::Damaged("it has more parts than the search"));
    }
    saved.iter().zip(stages).try_for_each(|(snapshot, work)| snapshot.check(work))?;
    let mut saver =
        run.save.map(|save| Saver::new(save, &identity.question(), &identity.plan(), saved.clone()));
    let mut client = run.cluster.map(|cluster| cluster::Client::new(cluster, identity.briefing()));
    let mut ending = Ending { totals: Vec::new(), complete: true, stopped: None };
    let mut saved = saved.into_iter();
    for (stage, work) in stages.iter().enumerate() {
        let snapshot = saved.next().unwrap_or_else(|| Snapshot::new(work.root()));
        let ledger = Mutex::new(Ledger::new(snapshot, work.is_ordered(), saver.is_some()));
        let mut coordinator = Coordinator {
            stage,
            work,
            ledger: &ledger,
            control,
            sink,
            saver: saver.as_mut(),
            forecast: (control.has_listener() && work.can_be_sampled() && stage + 1 == stages.len())
                .then(Forecast::new),
            next_report: Instant::now() + PROGRESS_INTERVAL,
            is_cut_off: false,
        };
        let result = match &mut client {
            Some(client) => client.run(&mut coordinator),
            None => threads::run(&mut coordinator),
        };
        ending.complete = result.is_ok() && !coordinator.is_cut_off;
        let is_final = !ending.complete
            || stage + 1 == stages.len()
            || work.settles_the_run(&lock(&ledger).released.tally);
        coordinator.note_state();
        if is_final && !matches!(result, Err(Error::Save(_) | Error::Damaged(_))) {
            coordinator.saver.iter_mut().try_for_each(|saver| saver.save())?;
        }
        if let Err(error) = result {
            ending.stopped = Some(error.stopped().ok_or(error)?);
            match coordinator.release(true, &grace()) {
                Err(error) if error.stopped().is_none() => return Err(error),
                _ => {}
            }
        }
        ending.totals.push(std::mem::take(&mut lock(&ledger).released.tally));
        if is_final {
            break;
        }
    }
    Ok(ending)
}
