//! `termorder._native`, the compiled part of the Python package.
//!
//! It holds no mathematics. `command` runs a command line of `termorder-cli` on a thread of its own, and the
//! Python code in `python/termorder` turns arguments into command lines and JSON into objects. `cluster` has
//! the two ends of a search on Dask. `python/termorder/_native.pyi` describes the module for Python.

#![cfg(feature = "python")]

mod cluster;
mod command;
mod pipe;

use std::ffi::OsString;
use std::sync::{Mutex, MutexGuard, PoisonError};

use pyo3::exceptions::PyOSError;
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};
use termorder_control::GuardedAllocator;

use crate::cluster::PythonCluster;

#[global_allocator]
static ALLOCATOR: GuardedAllocator = GuardedAllocator;

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A new pool; 0 gives a thread for each core. The global pool is never used, since its threads would be
/// missing after a `fork`, which `multiprocessing` and Sage's `@parallel` make.
fn pool(threads: usize) -> PyResult<ThreadPool> {
    let pool = ThreadPoolBuilder::new().num_threads(threads).stack_size(8 << 20).build();
    pool.map_err(|error| PyOSError::new_err(format!("cannot start threads: {error}")))
}

/// Runs a command line as the binary does, on the streams of the process, and returns its exit code.
#[pyfunction]
fn main(py: Python<'_>, arguments: Vec<OsString>, cluster: Option<Py<PyAny>>) -> u8 {
    let mut cluster = cluster.map(PythonCluster);
    py.detach(|| {
        termorder_cli::with_process_host(|host| {
            // A new binding, whose lifetime can be as short as the loan of the cluster.
            let mut local = termorder_cli::Host::new(host.output, host.messages).with_control(host.control);
            (local.input, local.piped, local.terminal) = (host.input, host.piped, host.terminal);
            local.cluster = cluster.as_mut().map(|cluster| cluster as _);
            termorder_cli::run(arguments, local)
        })
    })
}

/// The compiled part of termorder.
#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("VERSION", env!("CARGO_PKG_VERSION"))?;
    module.add_function(wrap_pyfunction!(main, module)?)?;
    module.add_class::<command::Command>()?;
    module.add_class::<cluster::Worker>()
}
