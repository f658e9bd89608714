//! The tree in which each generator chooses its leading term, so that the paths are the classes of term orders.

mod branching_order;
mod choice_tree;
mod directions;
mod newton_vertices;
mod promising_order;

pub(crate) use choice_tree::{ChoiceTree, Layout, Literal};
pub(crate) use directions::{Direction, Directions};
pub(crate) use newton_vertices::leading_candidates;
pub(crate) use promising_order::PromisingOrder;
