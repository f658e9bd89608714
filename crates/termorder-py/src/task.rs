//! Work that runs in the background.
//!
//! The Python thread only waits, in short spells and without the GIL. So it sees Ctrl-C and draws progress.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyList};
use termorder::libraries::control::set_last_resort;
use termorder::{Control, Progress, Stopped};

use crate::entries::Output;
use crate::mailbox::{self, Ending, Inbox, Letter, Outbox};
use crate::runtime::{abandon_thread, abandoned_threads, lock, pool};

/// The attributes of a `Limits` of `_options.py`, which has checked them.
#[derive(FromPyObject)]
pub(crate) struct Limits {
    threads: usize,
    seconds: Option<f64>,
    memory: Option<u64>,
}

/// The number of bytes in a size such as `4G`, if it is one.
#[pyfunction]
pub(crate) fn memory_size(text: &str) -> Option<u64> {
    termorder::libraries::control::parse_memory_size(text)
}

/// Running work. It is cancelled when it is dropped.
#[pyclass(frozen, weakref, module = "termorder._native")]
pub(crate) struct Task {
    inbox: Mutex<Inbox>,
    progress: Arc<Mutex<Option<Arc<Progress>>>>,
    control: Control,
    /// The number of threads that had been abandoned when the task began.
    abandoned: usize,
}

impl Task {
    /// Starts `work` on a pool of its own, whose threads end when it has.
    pub(crate) fn start(
        limits: &Limits,
        output: Output,
        work: impl FnOnce(Control, &Outbox) -> Ending + Send + 'static,
    ) -> PyResult<Self> {
        set_last_resort(abandon_thread);
        let duration = limits.seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
        let control = Control::new().with_time_limit(duration.unwrap_or(Duration::MAX));
        let control = control.with_memory_watch(limits.memory);
        let (outbox, inbox) = mailbox::channel(output);
        let task =
            Self { inbox: inbox.into(), progress: Arc::default(), control, abandoned: abandoned_threads() };
        let latest = Arc::clone(&task.progress);
        let reporting = task.control.clone().with_progress(move |progress| {
            // Nothing is allocated under the lock, since the thread could be abandoned there.
            let progress = Some(Arc::new(progress.clone()));
            *lock(&latest) = progress;
        });
        pool(limits.threads)?.spawn(move || {
            let ending = catch_unwind(AssertUnwindSafe(|| work(reporting, &outbox)));
            let ending = ending.unwrap_or_else(|_| ("fault", "termorder has a bug, and panicked".into()));
            // Nobody listens to a task that was dropped.
            let _ = outbox.send(Letter::End(ending));
        });
        Ok(task)
    }
}

#[pymethods]
impl Task {
    /// Waits for the end, or if `eager` for some entries of the list, and returns the ending if there is one.
    fn wait(&self, py: Python<'_>, milliseconds: u64, eager: bool) -> Option<Ending> {
        py.detach(|| {
            let mut inbox = lock(&self.inbox);
            inbox.read(Duration::from_millis(milliseconds), eager);
            let is_lost = abandoned_threads() != self.abandoned
                && self.control.check() == Err(Stopped::MemoryLimit)
                && (!eager || inbox.output.entries.is_empty());
            if is_lost {
                let message = "the memory limit was reached in one step, whose memory may stay taken";
                inbox.ending.get_or_insert_with(|| ("stopped", message.into()));
            }
            inbox.ending.clone()
        })
    }

    /// Removes and returns the output, which lacks the entries of the list.
    fn take_output<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyBytes>> {
        bytes(py, std::mem::take(&mut lock(&self.inbox).output.rest))
    }

    /// Moves the entries so far to the end of `list`. As that is one step, no Ctrl-C can lose any.
    fn move_entries(&self, list: &Bound<'_, PyList>) -> PyResult<()> {
        let entries = std::mem::take(&mut lock(&self.inbox).output.entries);
        entries.into_iter().try_for_each(|entry| list.append(bytes(list.py(), entry)?))
    }

    /// The JSON object of the fields before the list, once that has begun.
    fn head(&self) -> Option<Vec<u8>> {
        lock(&self.inbox).output.head.clone()
    }

    /// Removes and returns the notes so far.
    fn take_notes(&self) -> Vec<String> {
        std::mem::take(&mut lock(&self.inbox).notes)
    }

    /// The latest report, and its estimate of the share that is done.
    fn progress(&self) -> Option<(String, Option<f64>)> {
        lock(&self.progress).as_ref().map(|progress| (progress.message.clone(), progress.fraction))
    }

    /// Asks the task to give what it has and end.
    fn cancel(&self) {
        self.control.cancel();
    }
}

/// Raises `MemoryError` where `PyBytes::new` would panic.
fn bytes(py: Python<'_>, contents: Vec<u8>) -> PyResult<Bound<'_, PyBytes>> {
    PyBytes::new_with(py, contents.len(), |bytes| {
        bytes.copy_from_slice(&contents);
        Ok(())
    })
}

impl Drop for Task {
    fn drop(&mut self) {
        self.cancel();
    }
}
