//! The two ends of a search on a cluster. What lies between them is in `python/termorder/_dask.py`.

use std::io;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use rayon::ThreadPool;
use termorder::libraries::detect::Error;
use termorder::{Cluster, ClusterWorker, Control};

use crate::runtime::{lock, pool};

/// How often a running job asks whether it is still wanted.
const ASKING_INTERVAL: Duration = Duration::from_millis(250);

/// A Python object with the four methods of [`Cluster`].
pub(crate) struct PythonCluster(pub(crate) Py<PyAny>);

impl PythonCluster {
    fn call<T>(&self, call: impl FnOnce(&Bound<'_, PyAny>) -> PyResult<T>) -> io::Result<T> {
        let result =
            Python::try_attach(|py| call(self.0.bind(py)).map_err(|error| error.value(py).to_string()));
        result.unwrap_or_else(|| Err("Python is shutting down".into())).map_err(io::Error::other)
    }
}

impl Cluster for PythonCluster {
    fn begin(&mut self, problem: &[u8]) -> io::Result<()> {
        self.call(|cluster| cluster.call_method1("begin", (problem,)).map(drop))
    }

    fn capacity(&mut self) -> io::Result<usize> {
        self.call(|cluster| cluster.call_method0("capacity")?.extract())
    }

    fn submit(&mut self, id: u64, job: Vec<u8>) -> io::Result<()> {
        self.call(|cluster| cluster.call_method1("submit", (id, job)).map(drop))
    }

    fn wait(&mut self, timeout: Duration) -> io::Result<Vec<(u64, Option<Vec<u8>>)>> {
        self.call(|cluster| {
            let ended = cluster.call_method1("wait", (timeout.as_secs_f64(),))?;
            let ended: Vec<(u64, Option<PyBackedBytes>)> = ended.extract()?;
            Ok(ended.into_iter().map(|(id, result)| (id, result.map(|bytes| bytes.to_vec()))).collect())
        })
    }
}

struct Search {
    problem: Vec<u8>,
    /// Made by the first job, and again after one has failed.
    worker: Mutex<Option<ClusterWorker>>,
}

impl Search {
    fn run(&self, job: &[u8], control: &Control) -> Result<Vec<u8>, Error> {
        let kept = lock(&self.worker).take();
        let mut worker = kept.map_or_else(|| ClusterWorker::new(&self.problem, control), Ok)?;
        let result = worker.run(job, control)?;
        *lock(&self.worker) = Some(worker);
        Ok(result)
    }
}

/// Runs the jobs of one search, one at a time and on one thread.
#[pyclass(frozen, module = "termorder._native")]
pub(crate) struct Worker {
    search: Arc<Search>,
    thread: ThreadPool,
}

#[pymethods]
impl Worker {
    #[new]
    fn new(problem: &[u8]) -> PyResult<Self> {
        let search = Search { problem: problem.to_vec(), worker: Mutex::default() };
        Ok(Self { search: Arc::new(search), thread: pool(1)? })
    }

    /// The result of a job, or `None` once `is_wanted()` has turned false.
    fn run(&self, py: Python<'_>, job: &[u8], is_wanted: &Bound<'_, PyAny>) -> PyResult<Option<Vec<u8>>> {
        let (sender, receiver) = mpsc::channel();
        let (receiver, control) = (Mutex::new(receiver), Control::new());
        let (search, job, stop) = (Arc::clone(&self.search), job.to_vec(), control.clone());
        self.thread.spawn(move || {
            // A panic drops the sender, and is reported below.
            let work = || sender.send(search.run(&job, &stop).map_err(|error| error.to_string()));
            drop(std::panic::catch_unwind(std::panic::AssertUnwindSafe(work)));
        });
        let result = loop {
            match py.detach(|| lock(&receiver).recv_timeout(ASKING_INTERVAL)) {
                Ok(result) => break result.map(Some).map_err(PyRuntimeError::new_err),
                Err(RecvTimeoutError::Disconnected) => {
                    break Err(PyRuntimeError::new_err("a worker panicked"));
                }
                Err(RecvTimeoutError::Timeout) => {
                    match is_wanted.call0().and_then(|wanted| wanted.is_truthy()) {
                        Ok(true) => {}
                        other => break other.map(|_| None),
                    }
                }
            }
        };
        control.cancel();
        result
    }
}
