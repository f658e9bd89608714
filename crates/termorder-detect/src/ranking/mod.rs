//! Which classes come nearest to a basis, by the measures of the paper's section on optimal term orders.

pub(crate) mod class_measure;
pub(crate) mod nicer;
mod preferable;
mod ranker;

pub use class_measure::{Measure, RankBy};
pub use ranker::{Place, Ranker};
