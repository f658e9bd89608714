//! The time that a running search has left. Between its units, the coordinator samples those that are still to do.

use std::collections::VecDeque;
use std::sync::Mutex;
use std::time::{Duration, Instant};

use termorder_control::Control;

use super::ledger::{Ledger, lock};
use super::sampling::{Pass, Sums};
use super::work::Work;

/// A search that ends sooner than this is not sampled.
const QUIET_TIME: Duration = Duration::from_millis(400);

/// Sampling takes this share of one thread. Beyond that it has a head start, of which it takes up to a sixth of the time.
const SHARE: f64 = 0.02;
const HEAD_START: Duration = Duration::from_millis(800);

/// How long the coordinator samples before it attends to its other duties, and how long it waits for one unit.
const SPELL: Duration = Duration::from_millis(10);
const PATIENCE: Duration = Duration::from_millis(100);

pub(super) struct Forecast {
    started: Instant,
    spent: Duration,
    /// The pass under way, with what had been done when it began.
    pass: Option<(Pass, Sums)>,
    /// For each finished pass, what had been done then, and what it found to be left.
    passes: Vec<(Sums, Sums)>,
    /// What had been done at some times in the second half of the run so far.
    marks: VecDeque<Sums>,
}

impl Forecast {
    pub(super) fn new() -> Self {
        Self {
            started: Instant::now(),
            spent: Duration::ZERO,
            pass: None,
            passes: Vec::new(),
            marks: VecDeque::new(),
        }
    }

    /// Samples for a spell, if that is due. An error is left for the search itself to meet.
    pub(super) fn sample<W: Work>(
        &mut self,
        work: &W,
        worker: &mut W::Worker,
        ledger: &Mutex<Ledger<W::Tally>>,
        control: &Control,
    ) {
        let (spell, elapsed) = (Instant::now(), self.started.elapsed());
        if elapsed < QUIET_TIME || self.spent > elapsed.mul_f64(SHARE) + HEAD_START.min(elapsed / 6) {
            return;
        }
        while spell.elapsed() < SPELL {
            let (pass, done) = self.pass.get_or_insert_with(|| {
                let (ledger, count) = (lock(ledger), self.passes.len());
                (Pass::new(ledger.units().cloned(), 2 + count / 3, count as u64), ledger.worked)
            });
            match pass.step(work, worker, PATIENCE.max(elapsed / 100), control) {
                Ok(None) => continue,
                Ok(Some(sums)) => self.passes.push((*done, sums)),
                Err(_) => {}
            }
            self.pass = None;
            break;
        }
        self.spent += spell.elapsed();
    }

    /// The share of this run that is over and the time that it has left, once so much is `done`.
    pub(super) fn outlook(&mut self, done: Sums) -> Option<(f64, Duration)> {
        if self.marks.back().is_none_or(|mark| done.seconds > 1.05 * mark.seconds) {
            self.marks.push_back(done);
        }
        while self.marks.get(1).is_some_and(|mark| mark.seconds < done.seconds / 2.0) {
            self.marks.pop_front();
        }
        let since = |then: Sums| done.with(then, |now, then| now - then);
        let pace =
            self.marks.front().map(|&mark| since(mark)).filter(|pace| pace.nodes > 0.0).unwrap_or(done);

        // A pass counts the less, the more has been done since, in proportion to what the last one found to be left.
        let horizon = self.passes.last()?.1.time(&pace).clamp(done.seconds / 10.0, 2.0 * done.seconds);
        let (mut sum, mut total) = (Sums::default(), 0.0);
        for &(then, left) in &self.passes {
            let weight = (1.0 + since(then).seconds / horizon).powi(-3);
            let left = left.with(since(then), |left, gone| (left - gone).max(left / 4.0));
            (sum, total) = (sum.with(left, |sum, left| sum + weight * left), total + weight);
        }
        let left = sum.with(sum, |sum, _| sum / total).time(&pace);
        let time =
            Duration::try_from_secs_f64(self.started.elapsed().as_secs_f64() * left / done.seconds).ok()?;
        Some((done.seconds / (done.seconds + left), time))
    }
}
