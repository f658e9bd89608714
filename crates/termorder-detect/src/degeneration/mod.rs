//! What one SAGBI basis gives: its Newton-Okounkov body, and its toric degeneration.

mod body;
mod normality;
mod tropical;

pub use body::{Body, body};
pub use tropical::{Degeneration, Tropical, tropical};
