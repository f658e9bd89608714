//! The far end of a cluster.

use termorder_control::Control;

use crate::Error;
use crate::detection::briefed_blocks;
use crate::fan::{BRIEFING_MARK, Traversal};
use crate::run::cluster::{Server, briefing};
use crate::search::Block;

/// The far end of a [`Cluster`](crate::Cluster). Keep one for each thread and search, since it learns from job to job.
pub struct ClusterWorker {
    server: AnyServer,
}

enum AnyServer {
    Detection(Box<Server<Block>>),
    Fan(Box<Server<Traversal>>),
}

impl ClusterWorker {
    /// Sets up the search that was given to [`Cluster::begin`](crate::Cluster::begin).
    ///
    /// # Errors
    /// If the bytes are damaged or from another version, and when stopped.
    pub fn new(problem: &[u8], control: &Control) -> Result<Self, Error> {
        let briefing = briefing(problem)?;
        let server = match briefing.strip_prefix(BRIEFING_MARK) {
            Some(rest) => AnyServer::Fan(Server::new(vec![Traversal::briefed(rest, control)?]).into()),
            None => AnyServer::Detection(Server::new(briefed_blocks(briefing, control)?).into()),
        };
        Ok(Self { server })
    }

    /// Runs a job on this thread, for the time that the job states unless a single class takes longer.
    ///
    /// # Errors
    /// If the bytes are damaged, a class cannot be judged, or when stopped.
    pub fn run(&mut self, job: &[u8], control: &Control) -> Result<Vec<u8>, Error> {
        match &mut self.server {
            AnyServer::Detection(server) => server.run(job, control),
            AnyServer::Fan(server) => server.run(job, control),
        }
    }
}
