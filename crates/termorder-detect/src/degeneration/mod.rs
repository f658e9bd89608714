//! What one SAGBI basis gives: its Newton-Okounkov body, and its toric degeneration. Also the different
//! degenerations that all classes give.

mod body;
mod kernels;
mod normality;
mod toric_orbits;
mod tropical;

pub use body::{Body, body, body_over};
pub use toric_orbits::{ToricOrbit, ToricOrbits, toric_orbits, toric_orbits_over};
pub use tropical::{Degeneration, Tropical, TropicalCone, tropical, tropical_cone};
