//! Threads, checkpoints and clusters for any search through a tree.
//!
//! Nothing here knows what a unit of work means. A search describes itself through the trait [`Work`], and
//! [`drive`] runs it.

pub(crate) mod checkpoint;
pub(crate) mod cluster;
mod coordinator;
mod driver;
mod forecast;
mod ledger;
mod sampling;
mod threads;
mod work;

pub use cluster::Cluster;
pub use driver::Run;
pub(crate) use driver::{Ending, Identity, drive, drive_on_threads, grace};
pub(crate) use ledger::Snapshot;
pub(crate) use ledger::lock;
pub(crate) use sampling::{Pass, Sums};
pub(crate) use work::{Budget, Outcome, Report, Tally, Unit, Work};
