//! Faugère's F4: all S-pairs of the lowest degree are reduced at once, as the rows of one matrix.
//!
//! The algorithm is the same over every field; only the solver of the matrices differs, and it is exact.

mod elements;
mod engine;
mod hilbert_driven;
mod ranking;
mod run;
mod solve;
mod symbolic;

pub(crate) use self::engine::Engine;
pub(crate) use self::run::Task;
pub(crate) use self::symbolic::Role;
