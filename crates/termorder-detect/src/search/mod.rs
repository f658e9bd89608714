//! The depth-first search through the choice tree of one block of generators.

mod block;
mod depth_first;
mod findings;
mod path_cone;
mod units;

pub(crate) use block::Block;
pub(crate) use findings::{Count, Findings, Record};
pub(crate) use path_cone::PathCone;
