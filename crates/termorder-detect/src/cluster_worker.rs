//! The far end of a cluster.

use termorder_control::Control;

use crate::Error;
use crate::detection::briefed_blocks;
use crate::run::cluster::{Server, briefing};
use crate::search::Block;

/// The far end of a [`Cluster`](crate::Cluster). Keep one for each thread and search, since it learns from job to job.
pub struct ClusterWorker {
    server: Server<Block>,
}

impl ClusterWorker {
    /// Sets up the search that was given to [`Cluster::begin`](crate::Cluster::begin).
    ///
    /// # Errors
    /// If the bytes are damaged or from another version, and when stopped.
    pub fn new(problem: &[u8], control: &Control) -> Result<Self, Error> {
        Ok(Self { server: Server::new(briefed_blocks(briefing(problem)?, control)?) })
    }

    /// Runs a job on this thread, for the time that the job states unless a single class takes longer.
    ///
    /// # Errors
    /// If the bytes are damaged, a class cannot be judged, or when stopped.
    pub fn run(&mut self, job: &[u8], control: &Control) -> Result<Vec<u8>, Error> {
        self.server.run(job, control)
    }
}
