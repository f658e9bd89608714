//! Tests of the polynomial crate.

mod fields;
mod laws;
mod reading;
mod round_trip;
mod samples;
mod scripts;
#[cfg(feature = "serde")]
mod serialization;
mod stated;
mod writers;
