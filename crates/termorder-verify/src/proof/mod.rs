//! Certificates of format 2: proofs that follow a pruned search with symmetry.
//!
//! The proof is the tree in which each generator chooses its leading term. Each leaf of it says why no class below
//! needs to be counted, or is a class that passes. `docs/certificates.md` specifies the format, and proves that a
//! file which [`verify`] accepts has the stated number of classes.

mod block;
mod checker;
pub mod format;
mod group;
mod lemmas;
mod symmetry;
mod walk;

pub use checker::{Theorem, verify};
