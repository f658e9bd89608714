//! Threads and memory, as they must be handled inside another program's process.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};

use pyo3::exceptions::PyOSError;
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};
use termorder::libraries::control::GuardedAllocator;

#[global_allocator]
static ALLOCATOR: GuardedAllocator = GuardedAllocator;

static ABANDONED: AtomicUsize = AtomicUsize::new(0);

/// The last resort when memory runs out. The interpreter must live on, so the thread that cannot go on sleeps
/// for good, and its task is reported as stopped.
pub(crate) fn abandon_thread() {
    ABANDONED.fetch_add(1, Ordering::Relaxed);
    while rayon::current_thread_index().is_some() {
        std::thread::sleep(std::time::Duration::from_secs(3600));
    }
}

/// How often [`abandon_thread`] has been called.
pub(crate) fn abandoned_threads() -> usize {
    ABANDONED.load(Ordering::Relaxed)
}

pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A new pool; 0 gives a thread for each core. The global pool is never used, since its threads would be
/// missing after a `fork`, which `multiprocessing` and Sage's `@parallel` make.
pub(crate) fn pool(threads: usize) -> PyResult<ThreadPool> {
    let pool = ThreadPoolBuilder::new().num_threads(threads).stack_size(8 << 20).build();
    pool.map_err(|error| PyOSError::new_err(format!("cannot start threads: {error}")))
}
