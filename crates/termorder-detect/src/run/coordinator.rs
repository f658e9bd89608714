//! The duties of the calling thread during one stage of a run.
//!
//! That thread alone hands out records, saves checkpoints and reports progress. It does so between its own units of
//! work, or while it waits for a cluster.

use std::ops::ControlFlow;
use std::sync::Mutex;
use std::time::{Duration, Instant};

use termorder_control::{Control, Progress, rough_time};

use super::checkpoint::Saver;
use super::forecast::Forecast;
use super::ledger::{Ledger, lock};
use super::work::Work;
use crate::Error;

pub(super) const PROGRESS_INTERVAL: Duration = Duration::from_millis(100);

/// Receives the records in order, each with its stage. The control says for how long it may work.
pub(super) type Sink<'a, R> = &'a mut dyn FnMut(usize, R, &Control) -> Result<ControlFlow<()>, Error>;

pub(super) struct Coordinator<'a, 'save, W: Work> {
    pub(super) stage: usize,
    pub(super) work: &'a W,
    pub(super) ledger: &'a Mutex<Ledger<W::Tally>>,
    pub(super) control: &'a Control,
    pub(super) sink: Sink<'a, W::Record>,
    pub(super) saver: Option<&'a mut Saver<'save, W::Tally>>,
    pub(super) next_report: Instant,
    /// This is present if the reports are to say how much time is left.
    pub(super) forecast: Option<Forecast>,
    /// Whether the sink has missed records, so that it gets no more.
    pub(super) is_cut_off: bool,
}

impl<W: Work> Coordinator<'_, '_, W> {
    /// Does what is due. Breaks when the stage is over.
    pub(super) fn attend(&mut self) -> Result<ControlFlow<()>, Error> {
        self.release(false, self.control)?;
        if self.is_cut_off || lock(self.ledger).is_finished() {
            return Ok(ControlFlow::Break(()));
        }
        self.control.check()?;
        self.save_and_report()?;
        Ok(ControlFlow::Continue(()))
    }

    /// Hands the sink the records whose turn has come, or `regardless` of that all that have been found.
    pub(super) fn release(&mut self, regardless: bool, control: &Control) -> Result<(), Error> {
        while !self.is_cut_off {
            let Some(outcome) = lock(self.ledger).release(regardless) else { break };
            self.is_cut_off = true;
            for (index, record) in outcome.records().enumerate() {
                if index % 256 == 255 {
                    control.check()?;
                }
                if (self.sink)(self.stage, record?, control)?.is_break() {
                    return Ok(());
                }
                if !regardless && index % 16 == 0 {
                    self.save_and_report()?;
                }
            }
            self.is_cut_off = false;
        }
        Ok(())
    }

    fn save_and_report(&mut self) -> Result<(), Error> {
        if self.saver.as_ref().is_some_and(|saver| saver.is_due()) {
            self.note_state();
            self.saver.iter_mut().try_for_each(|saver| saver.save())?;
        }
        let now = Instant::now();
        if now >= self.next_report {
            self.next_report = now + PROGRESS_INTERVAL;
            self.control.report(|| self.progress());
        }
        Ok(())
    }

    fn progress(&mut self) -> Progress {
        let ledger = lock(self.ledger);
        let found = self.work.describe(&ledger.released.tally);
        match self.forecast.as_mut().and_then(|forecast| forecast.outlook(ledger.worked)) {
            Some((share, left)) => {
                Progress::new(format!("an estimated {} left; {found}", rough_time(left))).with_fraction(share)
            }
            None => Progress::new(found),
        }
    }

    /// Tells the saver how far this stage has come.
    pub(super) fn note_state(&mut self) {
        if let Some(saver) = &mut self.saver {
            saver.update(self.stage, lock(self.ledger).snapshot());
        }
    }
}
