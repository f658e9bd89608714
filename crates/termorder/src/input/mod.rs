//! What a command is asked about: the polynomials, and the term order and degrees that go with them.

mod degrees;
mod multigrading;
mod numbers;
mod order;
mod permutations;
mod polynomials;
mod valuation;

pub(crate) use degrees::{are_unequal, stated_degrees};
pub(crate) use multigrading::{Graded, Multigrading};
pub use numbers::Numbers;
pub(crate) use numbers::rational;
pub(crate) use order::from_order;
pub use order::{ChosenOrder, OrderOptions};
pub(crate) use permutations::read_permutations;
pub use polynomials::{Input, InputOptions, read};
