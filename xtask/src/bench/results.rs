//! What became of the runs of a job.

use anyhow::Result;
use serde_json::Value;

use super::job::Job;
use super::measure::TimedOut;

#[derive(Clone, Copy)]
pub struct Timing {
    pub seconds: f64,
    pub peak_bytes: u64,
}

pub enum Outcome {
    Done(Timing),
    /// With the limit in seconds.
    TimedOut(f64),
    /// The program failed, or its answer is not the right one.
    Failed(String),
    Missing,
    NotRun,
}

impl Outcome {
    pub fn of(result: Result<Timing>) -> Self {
        match result.map_err(anyhow::Error::downcast) {
            Ok(timing) => Self::Done(timing),
            Err(Ok(TimedOut(limit))) => Self::TimedOut(limit),
            Err(Err(error)) => Self::Failed(format!("{error:#}")),
        }
    }

    pub fn seconds(&self) -> Option<f64> {
        if let Self::Done(timing) = self { Some(timing.seconds) } else { None }
    }
}

/// What became of one job.
pub struct Row {
    pub job: Job,
    pub ours: Outcome,
    pub one_thread: Outcome,
    /// The run of the binary that `--baseline` names.
    pub baseline: Outcome,
    pub peers: Vec<Outcome>,
    /// Our answer, without its lists.
    pub answer: Value,
}
