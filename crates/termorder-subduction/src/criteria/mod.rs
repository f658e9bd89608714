//! The three criteria for a SAGBI basis, one in each file. `docs/mathematics.md` explains them.
//!
//! `pairs` and `proofs` serve the criterion by subduction.

pub(crate) mod hilbert;
pub(crate) mod initial_ideal;
mod pairs;
pub(crate) mod proofs;
pub(crate) mod subduction;
