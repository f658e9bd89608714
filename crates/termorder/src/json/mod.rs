//! What serde leaves open: numbers of any size, and the white space of the printed object.

mod layout;
mod numbers;

pub(crate) use layout::Layout;
pub(crate) use numbers::{Exact, exact, minus_one_for_none};
