//! Decides whether a shortcut is worth trying, by the time that it has cost and the time that it has spared.

use std::time::{Duration, Instant};

/// Each shortcut may use this fraction of the time that it could spare, without sparing any.
const FREE_SHARE: f64 = 1.0 / 16.0;
/// The credit, in seconds, with which a shortcut starts, and the most that it can lay by.
const FIRST_CREDIT: f64 = 0.002;
const MOST_CREDIT: f64 = 1.0;

/// The running mean of the time that one class takes, in seconds.
#[derive(Clone, Copy, Default)]
pub(super) struct MeanTime(f64);

impl MeanTime {
    pub(super) fn note(&mut self, time: Duration) {
        self.0 += (time.as_secs_f64() - self.0) * if self.0 == 0.0 { 1.0 } else { 0.125 };
    }
}

/// The account of one shortcut.
#[derive(Clone)]
pub(super) struct Account {
    credit: f64,
    has_run: bool,
}

impl Default for Account {
    fn default() -> Self {
        Self { credit: FIRST_CREDIT, has_run: false }
    }
}

impl Account {
    /// Runs `shortcut` if there is credit for it. Without it a class takes the time `class`, and `classes_spared`
    /// estimates how many of those a result is worth.
    pub(super) fn spend<T, E>(
        &mut self,
        class: MeanTime,
        shortcut: impl FnOnce() -> Result<Option<T>, E>,
        classes_spared: impl FnOnce(&T) -> f64,
    ) -> Result<Option<T>, E> {
        self.credit = MOST_CREDIT.min(self.credit + FREE_SHARE * class.0);
        if self.credit < 0.0 {
            return Ok(None);
        }
        let started = Instant::now();
        let result = shortcut()?;
        // The first run fills a table, which is paid for once and says nothing about the next time.
        if std::mem::replace(&mut self.has_run, true) {
            self.credit -= started.elapsed().as_secs_f64();
        }
        self.credit += result.as_ref().map_or(0.0, classes_spared) * class.0;
        Ok(result)
    }
}

/// A guess at the classes that are spared by a cut at `levels` levels, in place of one at `before`.
pub(super) fn worth_of_cut(before: usize, levels: usize) -> f64 {
    f64::from(1u32 << (before - levels).min(16))
}
