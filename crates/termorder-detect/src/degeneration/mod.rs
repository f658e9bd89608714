//! What one SAGBI basis gives: its Newton-Okounkov body, and its toric degeneration. Also the different
//! degenerations that all classes give.

mod body;
mod kernels;
mod normality;
mod slice;
mod toric_orbits;
mod tropical;

pub use body::{Body, body, body_over};
pub use slice::{Slice, slice};
pub(crate) use toric_orbits::orbits_that_pass;
pub use toric_orbits::{ToricOrbit, ToricOrbits, toric_orbits, toric_orbits_over};
pub use tropical::{Degeneration, Tropical, TropicalCone, tropical, tropical_cone};
