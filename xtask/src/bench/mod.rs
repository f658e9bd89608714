//! `cargo xtask bench`: times termorder beside the installed peers, and checks every answer.
//!
//! Each topic is a file with a `jobs` function; `job` says what a job is.

mod certificates;
mod estimates;
mod job;
pub mod measure;
mod report;
mod results;
mod runner;
mod survey;

// Topics
mod completion;
mod detection;
mod fans;
mod fields;
mod groebner;
mod mixed_volumes;
mod polytopes;
mod stalls;
mod toric;

pub use runner::{Args, run};
