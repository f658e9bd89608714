//! Symmetry: changes of variables that map each generator to a multiple of a generator.
//!
//! A symmetry maps classes to classes and keeps their verdicts. So the search visits only the *canonical* path of
//! each orbit, which is the lexicographically least.

mod automorphisms;
mod canonical_path;
mod colour_refinement;
mod cosets;
mod group;
mod mirror;
mod orbit;
mod orbit_test;
mod prefix_images;
mod scalings;
mod stabiliser_chain;
mod symmetry_test;

pub(crate) use cosets::Cosets;
pub(crate) use group::{StoredGroup, Symmetries};
pub(crate) use mirror::Mirrors;
pub(crate) use orbit::OrbitListing;
pub(crate) use orbit_test::OrbitTest;
pub(crate) use stabiliser_chain::order_of_group;
pub(crate) use symmetry_test::SymmetryKind;
