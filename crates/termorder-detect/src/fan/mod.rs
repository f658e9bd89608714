//! Gröbner fans and SAGBI fans: one cone for each initial ideal or initial algebra.
//!
//! The cones are found by crossing walls. [`reverse_search`] orders that walk so that it needs no memory of where it
//! has been, and [`flip`] crosses the wall of a Gröbner cone.

mod atlas;
mod cone;
mod exploration;
mod extended;
mod flip;
mod frames;
mod line;
mod options;
mod packing;
mod recent;
mod reduction;
mod reverse_search;
mod tally;
mod traversal;
mod walls;

pub use extended::fan_over;
pub use options::{FanCone, FanGoal, FanKind, FanOptions, FanSummary};
pub use traversal::fan;
pub(crate) use traversal::{BRIEFING_MARK, Traversal};
