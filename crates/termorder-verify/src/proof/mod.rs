//! Certificates of format 2: proofs that follow a pruned search with symmetry, and proofs about one term order.
//!
//! The proof of a count is the tree in which each generator chooses its leading term. Each leaf of it says why no class below
//! needs to be counted, or is a class that passes. `docs/certificates.md` specifies the format, and proves that a
//! file which [`verify`] accepts states the truth.

mod block;
mod checker;
pub mod format;
mod group;
mod jacobian;
mod lemmas;
mod one_order;
mod pieces;
mod symmetry;
mod theorem;
mod top;
mod walk;

pub use checker::verify;
#[doc(hidden)]
pub use jacobian::jacobian_rank;
pub use theorem::{Claim, Theorem};
