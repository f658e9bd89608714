//! Prints classes of term orders as they are found; [`Search::list`](crate::Search::list) drives it.
//!
//! A list may have billions of rows, so memory stays flat and a row costs little more than its bytes.

pub mod cells;
mod json;
mod rows;

pub use json::Json;
pub use rows::{Columns, Listing};
