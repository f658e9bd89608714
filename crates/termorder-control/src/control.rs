//! [`Control`], the reasons for which it stops work, and the reports that it passes on.

use std::fmt;
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

/// Nobody is asked whether there is room for less than this many bytes, since measuring takes microseconds.
const SMALL_ALLOCATION: usize = 1 << 20;

/// Why a computation ended before it had its answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stopped {
    /// The time limit passed.
    TimeLimit,
    /// [`Control::cancel`] was called.
    Cancelled,
    /// The computation needs more memory than it may take.
    MemoryLimit,
}

impl fmt::Display for Stopped {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::TimeLimit => "the time limit was reached",
            Self::Cancelled => "interrupted",
            Self::MemoryLimit => "the memory limit was reached",
        })
    }
}

impl std::error::Error for Stopped {}

/// How far a computation has come.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// One line for a person, such as `"degree 12: 40 elements"`.
    pub message: String,
    /// An estimate of the share that is done, from 0 to 1, where there is one.
    pub fraction: Option<f64>,
}

impl Progress {
    /// A report without an estimate.
    pub fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), fraction: None }
    }

    /// Adds an estimate of the share that is done.
    #[must_use]
    pub fn with_fraction(self, fraction: f64) -> Self {
        Self { fraction: Some(fraction), ..self }
    }
}

/// A time as a person would round it, such as `40 s`, `12 min` or `3 days`.
pub fn rough_time(time: Duration) -> String {
    let units = [(100.0, 1.0, "s"), (100.0, 60.0, "min"), (72.0, 3600.0, "h"), (730.0, 86_400.0, "days")];
    let seconds = time.as_secs_f64();
    let unit = units.into_iter().find(|(most, length, _)| seconds < most * length);
    let (_, length, name) = unit.unwrap_or((0.0, 365.25 * 86_400.0, "years"));
    format!("{} {name}", (seconds / length).round().max(1.0))
}

type Listener = dyn Fn(&Progress) + Send + Sync;

#[derive(Default)]
struct Flag {
    raised: OnceLock<Stopped>,
    parent: Option<Arc<Flag>>,
}

impl Flag {
    fn below(parent: &Arc<Self>) -> Arc<Self> {
        Arc::new(Self { raised: OnceLock::new(), parent: Some(Arc::clone(parent)) })
    }

    /// The first reason stands.
    fn raise(&self, reason: Stopped) {
        self.raised.get_or_init(|| reason);
    }

    /// The reason of the outermost task that was stopped, since that explains why its subtasks were.
    #[inline]
    fn reason(&self) -> Option<Stopped> {
        let flags = std::iter::successors(Some(self), |flag| flag.parent.as_deref());
        flags.filter_map(|flag| flag.raised.get().copied()).last()
    }
}

/// Tells whether there is room for some more bytes.
pub(crate) struct MemoryGauge {
    has_room_for: Box<dyn Fn(u64) -> bool + Send + Sync>,
    /// The flag of the whole computation, which a lack of memory in any subtask raises.
    flag: Arc<Flag>,
    outer: Option<Arc<MemoryGauge>>,
}

impl MemoryGauge {
    pub(crate) fn admits(&self, bytes: u64) -> bool {
        (self.has_room_for)(bytes) && self.outer.as_ref().is_none_or(|outer| outer.admits(bytes))
    }

    pub(crate) fn stop_computation(&self) {
        self.flag.raise(Stopped::MemoryLimit);
    }
}

/// A handle that stops a computation and hears of its progress. Clones are cancelled together.
#[derive(Clone, Default)]
pub struct Control {
    flag: Arc<Flag>,
    deadline: Option<Instant>,
    listener: Option<Arc<Listener>>,
    memory: Option<Arc<MemoryGauge>>,
}

impl Control {
    /// No limit and no listener.
    pub fn new() -> Self {
        Self::default()
    }

    /// Stops work once `limit` has passed from now, or at an earlier limit that is already set.
    #[must_use]
    pub fn with_time_limit(self, limit: Duration) -> Self {
        let deadline = self.deadline.into_iter().chain(Instant::now().checked_add(limit)).min();
        Self { deadline, ..self }
    }

    /// Lets `has_room_for` decide whether that many more bytes may be allocated, together with any gauge that
    /// is already set. The result stops when `self` does, but stopping it does not stop the clones of `self`.
    #[must_use]
    pub fn with_memory_gauge(self, has_room_for: impl Fn(u64) -> bool + Send + Sync + 'static) -> Self {
        let flag = Flag::below(&self.flag);
        let gauge =
            MemoryGauge { has_room_for: Box::new(has_room_for), flag: Arc::clone(&flag), outer: self.memory };
        Self { flag, memory: Some(Arc::new(gauge)), ..self }
    }

    /// The gauge that was set last. It lives as long as some control has it.
    #[cfg(feature = "memory-watch")]
    pub(crate) fn memory_gauge(&self) -> std::sync::Weak<MemoryGauge> {
        self.memory.as_ref().map(Arc::downgrade).unwrap_or_default()
    }

    /// Sends progress to `listener`, which may be called from any thread.
    #[must_use]
    pub fn with_progress(self, listener: impl Fn(&Progress) + Send + Sync + 'static) -> Self {
        Self { listener: Some(Arc::new(listener)), ..self }
    }

    /// A control for a subtask. It stops when this one does, can be cancelled alone, and has no listener.
    #[must_use]
    pub fn child(&self) -> Self {
        Self {
            flag: Flag::below(&self.flag),
            deadline: self.deadline,
            listener: None,
            memory: self.memory.clone(),
        }
    }

    /// Asks the computation to stop.
    pub fn cancel(&self) {
        self.stop(Stopped::Cancelled);
    }

    /// Asks the computation to stop for this reason, unless it was given another before.
    pub fn stop(&self, reason: Stopped) {
        self.flag.raise(reason);
    }

    /// Whether work may go on. With a time limit this reads the clock, so hot loops call it every so often.
    ///
    /// # Errors
    /// [`Stopped`], after a cancellation or at a limit.
    #[inline]
    pub fn check(&self) -> Result<(), Stopped> {
        if let Some(reason) = self.flag.reason() {
            Err(reason)
        } else if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            Err(Stopped::TimeLimit)
        } else {
            Ok(())
        }
    }

    /// Whether `bytes` more may be allocated at once. A refusal stops nothing, so this suits a cache, or a
    /// routine that has a leaner method to fall back on. Below a mebibyte the answer is yes, at no cost.
    #[inline]
    pub fn has_room_for(&self, bytes: usize) -> bool {
        bytes < SMALL_ALLOCATION || self.memory.as_ref().is_none_or(|gauge| gauge.admits(bytes as u64))
    }

    /// To be called before an allocation of `bytes` that the computation cannot do without. If there is no
    /// room, the whole computation stops, and not only this subtask.
    ///
    /// # Errors
    /// [`Stopped::MemoryLimit`], if [`Control::has_room_for`] says no.
    #[inline]
    pub fn check_room_for(&self, bytes: usize) -> Result<(), Stopped> {
        match &self.memory {
            Some(gauge) if !self.has_room_for(bytes) => {
                gauge.stop_computation();
                Err(Stopped::MemoryLimit)
            }
            _ => Ok(()),
        }
    }

    /// Whether anybody hears of progress, so that it is worth some work to measure it.
    pub fn has_listener(&self) -> bool {
        self.listener.is_some()
    }

    /// Reports progress. `progress` is only called if somebody listens.
    pub fn report(&self, progress: impl FnOnce() -> Progress) {
        if let Some(listener) = &self.listener {
            listener(&progress());
        }
    }
}

impl fmt::Debug for Control {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Control").field("state", &self.check()).finish_non_exhaustive()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_child_stops_with_its_parent_but_not_the_reverse() {
        let parent = Control::new();
        parent.child().cancel();
        assert_eq!(parent.check(), Ok(()));
        let child = parent.child();
        parent.cancel();
        assert_eq!(child.check(), Err(Stopped::Cancelled));
    }

    #[test]
    fn a_subtask_without_room_stops_the_whole_computation_but_not_its_host() {
        let host = Control::new();
        let computation = host.clone().with_memory_gauge(|bytes| bytes < 1 << 30).with_memory_gauge(|_| true);
        let subtask = computation.child();
        assert_eq!(subtask.check_room_for(1 << 29), Ok(()));
        assert!(!subtask.has_room_for(1 << 30) && computation.check().is_ok());
        assert_eq!(subtask.check_room_for(1 << 30), Err(Stopped::MemoryLimit));
        subtask.cancel();
        computation.cancel();
        assert_eq!([subtask.check(), computation.check()], [Err(Stopped::MemoryLimit); 2]);
        assert_eq!(host.check(), Ok(()));
    }

    #[test]
    fn the_earlier_limit_holds() {
        let control = Control::new().with_time_limit(Duration::ZERO).with_time_limit(Duration::MAX);
        assert_eq!(control.check(), Err(Stopped::TimeLimit));
        assert_eq!(Control::new().with_time_limit(Duration::MAX).check(), Ok(()));
    }
}
